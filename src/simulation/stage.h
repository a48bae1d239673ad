// Copies a design's files into the scratch folder under plain names, so that no text of the user's stands in a command
// line, and so that a simulator finds the same included files and memory contents as the reader did. The copies are
// decoded like every file that hyperlive reads.
#ifndef HYPERLIVE_SIMULATION_STAGE_H
#define HYPERLIVE_SIMULATION_STAGE_H

#include "circuit/model.h"
#include "simulation/scratch.h"

// In the scratch folder: options for either simulator that say where an `include may look whose name comes from a
// macro.
#define FOLDERS_FILE "folders.f"

typedef struct {
    const char *path; // as the user knows it
    bool is_verilog;  // else it has the contents of a memory
    bool is_plain;    // it is Verilog-2005, by its extension
} StagedFile;

typedef struct {
    ARRAY(StagedFile) files;
    Indices given;    // those that the design consists of, in order; the others are named within them
    Table identities; // of the files, by device and inode
    Arena arena;
} Stage;

// Each kind takes the simulator's text further from the model's.
typedef enum {
    MACROS_OF_MODEL,
    MACROS_OF_SIMULATOR, // also those by which a design can tell the simulator
    MACROS_OF_SYNTHESIS, // and SYNTHESIS, under which designs leave out what only serves verification
    MACROS_COUNT
} Macros;

// What a simulator is told about the design besides its text.
typedef struct {
    Macros macros;
    bool all_systemverilog; // also the files that are Verilog-2005 by their extension
} Dialect;

// False after an error. Either way the stage, zeroed at first, is to be freed.
bool stage_design(Stage *stage, const DesignFacts *design, const Scratch *scratch, Diagnostics *diagnostics);
void stage_free(Stage *stage);

// Appends Verilog that defines the macros and includes the design's files.
void stage_print_root(const Stage *stage, Text *to, const DesignFacts *design, Dialect dialect);

// Appends `length` bytes of a simulator's message, with the user's paths in place of those of the copies.
void stage_restore_paths(const Stage *stage, Text *to, const char *message, size_t length);

#endif
