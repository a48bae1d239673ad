// The text that Yosys gets: respelt, and with the files that a design names decoded like all others.
#ifndef HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_FEED_H
#define HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_FEED_H

#include "base/hash.h"
#include "model/verilog/classic/yosys/handover.h"
#include "model/verilog/options.h"

// The first three are the caller's, and the rest is zeroed at first.
typedef struct {
    Handover *handover;
    Strings includes, undefines;
    Table shifted_names; // see note_shifted_names
    Table files;         // those that the design names, by device and inode
    ARRAY(int) descriptors;
} Feed;

// The descriptor of the source's text; negative after an error.
int feed_source(Feed *feed, const Source *source);
void feed_free(Feed *feed);

// Yosys itself opens a file whose name comes from a macro or a parameter. `rule` lists those, as `yosys -E` does.
// False after an error about one that it cannot decode.
bool feed_check_other_files(const Feed *feed, const char *rule);

#endif
