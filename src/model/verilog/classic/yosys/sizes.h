// Widths, signs and values in a syntax tree. A number that is not known is NAN.
#ifndef HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_SIZES_H
#define HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_SIZES_H

#include "model/verilog/classic/yosys/syntax.h"

#define CONSTANTS "PARAMETER LOCALPARAM ENUM_ITEM"
#define ORDERINGS "LT LE GT GE"
#define COMPARISONS ORDERINGS " EQ NE EQX NEX"

enum { INTEGER_BITS = 32 };

// What a declaration, or an identifier with its brackets, stands for.
typedef struct {
    Syntax *declaration; // null if it is not known
    Syntax *base;        // see syntax_base_type
    Syntax *range;       // of a vector or of an array's words, as declared; may be null
    Syntax *words;       // the declared range of an array's first dimension; else null
    uint32_t dimensions;
    Syntax *address; // the first index of an array
    Syntax *slice;   // the brackets that take bits from the vector or word; may be null
    double whole_width, width;
    bool is_typed; // by a range or a named type
} Access;

// An expression, apart from its context.
struct Sizing {
    double width;
    double value;            // with unlimited bits; variables count as 0, which leaves the width of a slice right
    double lowest, highest;  // of the results of its constant operations that grow
    double narrowest_signed; // the width of an operand that may be negative; infinite if there is none
    bool is_signed;
    bool seems_signed; // to Yosys
    bool varies;       // it reads a variable, a counter or a genvar
    bool is_constant;  // see may_be_constant
    bool grows;        // with more bits it would have another value, as a sum or `~` does
    bool folds;        // a constant part of it does
    bool reads_down;   // the new bits could reach the low ones, as through `>>`
    bool fills;        // it has a `'1`
    bool has_wildcard; // it has an x or a z
};

Sizing sizing_of(SyntaxTree *tree, Syntax *expression);
// Of the two as operands of one operator.
Sizing sizing_of_both(Sizing left, Sizing right);
// Whether a constant part of it needs more bits than it has.
bool overflows(Sizing sizing);
// Whether more bits could give it another value.
bool needs_width(Sizing sizing);
double value_of(SyntaxTree *tree, Syntax *expression);
// Whether the node has the width and the sign of its parent, as an operand of `+` does.
bool shares_context(const Syntax *node);

// The first of the ranges that a RANGE or a MULTIRANGE stands for.
Syntax *first_range(Syntax *node);
Access access_of(SyntaxTree *tree, const Syntax *identifier);
Access access_of_declaration(SyntaxTree *tree, Syntax *declaration);
bool ends_in_zero(SyntaxTree *tree, const Syntax *range);

// Sizes are remembered until this gives the module's parameters their default values again.
void sizes_forget(Syntax *module);
// Overrides the default value; null for a value that is not known.
void sizes_set_parameter(SyntaxTree *tree, const Syntax *parameter, const Sizing *value);

#endif
