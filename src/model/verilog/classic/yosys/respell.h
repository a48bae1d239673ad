// Other words, of the same meaning, for what Yosys 0.23 would misread.
#ifndef HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_RESPELL_H
#define HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_RESPELL_H

#include "base/text.h"
#include "model/verilog/lexeme.h"

typedef struct {
    uint32_t depth; // of parentheses, from those of a call, a cast or a port on
    bool in_function, in_constants;
    bool is_untyped; // the parameters that are being declared
} Surroundings;

// Where in a text the next lexeme stands. Zeroed at first.
typedef struct {
    Lexeme before[3]; // the nearest first
    Surroundings now, around_macro;
    const char *macro_end; // within a `define; else null
} Speller;

// Appends the lexeme or what replaces it, and gives the last lexeme that this covers.
Lexeme respell(Speller *speller, Text *to, Lexeme next);

#endif
