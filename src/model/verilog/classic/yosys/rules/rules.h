// The kinds of misreading. Each rule looks at one node, and says what Yosys would misread there; null if nothing.
#ifndef HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_RULES_RULES_H
#define HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_RULES_RULES_H

#include "model/verilog/classic/yosys/sizes.h"

#define UNFITTED_ONES "the width of '1 here; write {N{1'b1}}"
#define LACKS_BITS "a value that depends on the width of its destination; give it that width"

// Types, and initial values.
const char *check_declaration(SyntaxTree *tree, Syntax *node);
// Bits of vectors, words of arrays and members of structs.
const char *check_selection(SyntaxTree *tree, Syntax *node, const Table *shifted_names);
// What Yosys calculates in advance: constants, loops, and calls with constant arguments.
const char *check_folding(SyntaxTree *tree, Syntax *node);
// Operands to which Yosys gives another type than they have.
const char *check_operand(SyntaxTree *tree, Syntax *node);

#endif
