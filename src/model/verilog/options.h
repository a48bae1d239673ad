// What the user says about Verilog designs besides their files.
#ifndef HYPERLIVE_MODEL_VERILOG_OPTIONS_H
#define HYPERLIVE_MODEL_VERILOG_OPTIONS_H

#include "base/source.h"

typedef struct {
    const char *const *items;
    uint32_t size;
} Strings;

static inline Strings strings_of(const Texts *texts) { return (Strings){texts->items, texts->size}; }

typedef enum { READER_AUTO, READER_SLANG, READER_CLASSIC, READER_COUNT } VerilogReader;

typedef struct {
    const char *top;     // null if it is to be inferred
    Strings parameters;  // NAME=VALUE
    Strings defines;     // NAME or NAME=TEXT
    Strings includes;    // folders
    Strings undefines;   // names of macros that are left undefined, whether a reader or `defines` has them
    Strings black_boxes; // names of modules
    VerilogReader reader;
} VerilogOptions;

// As --reader spells it.
const char *verilog_reader_name(VerilogReader reader);
// False if there is none of that name.
bool verilog_reader_from_name(const char *name, VerilogReader *reader);

// The length of the simple identifier that `text` starts with; 0 if there is none.
size_t verilog_name_length(const char *text);
// Whether one of the settings, each NAME or NAME=TEXT, has the same name as `setting`.
bool settings_include(Strings settings, const char *setting);

// Whether the text is fit for --top or --undefine, for --define, and for --parameter.
bool verilog_is_name(const char *text);
bool verilog_is_define(const char *text);
bool verilog_is_parameter(const char *text);

// What either reader may take for granted. False after an error.
bool verilog_check_options(const VerilogOptions *options, Diagnostics *diagnostics);

#endif
