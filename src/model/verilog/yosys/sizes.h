// Widths and signs in a syntax tree. Parameters have their default values, and a number that is not known is NAN.
#ifndef HYPERLIVE_MODEL_VERILOG_YOSYS_SIZES_H
#define HYPERLIVE_MODEL_VERILOG_YOSYS_SIZES_H

#include "model/verilog/yosys/syntax.h"

// What an identifier with its brackets stands for.
typedef struct {
    Syntax *declaration; // null if it is not known
    Syntax *base;        // see syntax_base_type
    Syntax *range;       // of a vector or of an array's words, as declared; may be null
    Syntax *words;       // the declared range of an array's first dimension; else null
    uint32_t dimensions;
    Syntax *address; // the first index of an array
    Syntax *slice;   // the brackets that take bits from the vector or word; may be null
    double whole_width, width;
} Access;

// An expression, apart from its context.
typedef struct {
    double width;
    double narrowest_signed; // the width of an operand that may be negative; infinite if there is none
    bool is_signed;
    bool grows;      // with more bits it would have another value, as a sum or `~` does
    bool reads_down; // those bits could reach the low ones, as through `>>`
    bool fills;      // it has a `'1`
} Sizing;

// Variables count as 0, which leaves the width of a slice right.
double value_of(const SyntaxTree *tree, Syntax *expression);
double range_width(const SyntaxTree *tree, const Syntax *range);
Access access_of(const SyntaxTree *tree, const Syntax *identifier);
Sizing sizing_of(const SyntaxTree *tree, Syntax *expression);

#endif
