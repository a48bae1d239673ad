// How a module uses its variables and functions.
#ifndef HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_USAGE_H
#define HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_USAGE_H

#include "model/verilog/classic/yosys/syntax.h"

#define PROCEDURAL "ASSIGN_EQ ASSIGN_LE"

// Fills in the fields of the module's nodes that say so.
void note_usage(const SyntaxTree *tree, Syntax *module);

// The `for` around the identifier that has it as its counter, or null.
const Syntax *loop_of(const Syntax *identifier);
// The assignment that has the identifier on its left, also within braces; else null.
const Syntax *assignment_to(const Syntax *identifier);
// False within a function whose every call Yosys runs itself.
bool is_inlined(const Syntax *node);
// The function or task that it calls; null for one of the system.
Syntax *callee_of(const SyntaxTree *tree, const Syntax *call);
// Whether it is a call of $bits, $size or the like.
bool asks_for_size(const Syntax *call);

// The declaration of the signal that the node reads; else null. Loops are unrolled, so their counters are none.
const Syntax *signal_of(const SyntaxTree *tree, const Syntax *node);
bool reads_signal(const SyntaxTree *tree, const Syntax *expression);
// Whether Yosys may calculate it in advance. Within a function, that depends on the call.
bool may_be_constant(const SyntaxTree *tree, const Syntax *expression);

#endif
