// The one text that read_slang gets: the macros of the options, and all files with their includes filled in.
//
// slang's dump leaves out some things that decide a design's meaning, and all places. So the text says them in ways
// that change nothing, but show in the dump:
//   - Processes, continuous assignments, assertions and $readmem get the attribute PLACE_ATTRIBUTE.
//   - A cast T'(e) becomes T'((0:e:0)). slang then widens e apart from the cast, and so a single conversion that both
//     widens and drops the sign is never a cast.
//   - A literal such as 'bx, whose x fills any width, becomes (0:(0:'bx:0):0).
//   - The comment `synopsys full_case` becomes the attribute.
#ifndef HYPERLIVE_MODEL_VERILOG_SLANG_YOSYS_FEED_H
#define HYPERLIVE_MODEL_VERILOG_SLANG_YOSYS_FEED_H

#include "base/hash.h"
#include "model/verilog/slang/elaboration.h"

// Its value is for feed_marked.
#define PLACE_ATTRIBUTE "hyperlive$place"
// A macro that is never defined. It stands before what cannot be handed over, so that this is an error only where the
// conditions of the preprocessor let it count.
#define REFUSAL_MACRO "`hyperlive$refusal"

// Before the name of a macro of the options, it gives that of the macro which holds its text.
#define OPTION_MACRO "hyperlive$option$"

// A place as tree.h has it.
typedef struct {
    int32_t file;
    uint32_t offset;
} Origin;

#define NO_ORIGIN ((Origin){-1, 0})

// From `start` on, the text is a copy of what stands at `origin`, within the given file `given`.
typedef struct {
    uint32_t start, given;
    Origin origin;
} Stretch;

typedef struct {
    Origin origin;
    uint32_t outer; // the definition that it stands in, or NO_INDEX
    bool is_black_box, has_bind;
} Definition;

typedef struct {
    Text text;
    ARRAY(Stretch) stretches;
    Indices line_starts;
    ARRAY(Origin) marks;
    Table definition_names;
    ARRAY(Definition) definitions;
    uint32_t last_definition; // NO_INDEX between definitions
    Table mention_keys;
    ARRAY(Origin) mentions;
    bool has_let;       // the arguments of a `let` are cast without a mark
    const char *hidden; // something that changes concurrent assumptions and does not show in the dump, or null
} Feed;

// `is_old` says for each given file whether it has only the keywords of Verilog-2005. Included files are added to the
// sources. False after an error; release the feed in either case.
bool feed_begin(Feed *feed, Elaboration *elaboration, const bool *is_old);
void feed_end(Feed *feed);

// For a line and a column of the text, both from 1. Outside all files, `given` is NO_INDEX.
Stretch feed_locate(const Feed *feed, uint64_t line, uint64_t column);
Origin feed_marked(const Feed *feed, int64_t mark);
// Where a name first stands in a module, an interface or a package, which is mostly its declaration.
Origin feed_mention(const Feed *feed, const char *definition, const char *name, Origin otherwise);
Definition feed_definition(const Feed *feed, const char *name);

#endif
