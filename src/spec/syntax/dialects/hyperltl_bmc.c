#include "spec/syntax/dialects/hyperltl_bmc.h"

#include "spec/syntax/dialects/common.h"

static const char *const SYMBOLS[] = {"#", NULL};

static const Operator OPERATORS[] = {
    {"<->", SYNTAX_IFF, FIX_LEFT, 1},       {"->", SYNTAX_IMPLIES, FIX_LEFT, 2},
    {"|", SYNTAX_OR, FIX_LEFT, 3},          {"&", SYNTAX_AND, FIX_LEFT, 4},
    {"=", SYNTAX_EQUAL, FIX_LEFT, 5},       {"!=", SYNTAX_NOT_EQUAL, FIX_LEFT, 5},
    {"<", SYNTAX_LESS, FIX_LEFT, 5},        {"<=", SYNTAX_LESS_EQUAL, FIX_LEFT, 5},
    {">", SYNTAX_GREATER, FIX_LEFT, 5},     {">=", SYNTAX_GREATER_EQUAL, FIX_LEFT, 5},
    {"+", SYNTAX_ADD, FIX_LEFT, 6},         {"-", SYNTAX_SUBTRACT, FIX_LEFT, 6},
    {"*", SYNTAX_MULTIPLY, FIX_LEFT, 7},    {"/", SYNTAX_DIVIDE, FIX_LEFT, 7},
    {"mod", SYNTAX_REMAINDER, FIX_LEFT, 7}, {"!", SYNTAX_NOT, FIX_PREFIX, 8},
    {"-", SYNTAX_NEGATE, FIX_PREFIX, 8},    {"X", SYNTAX_NEXT, FIX_PREFIX, 8},
    {"F", SYNTAX_FINALLY, FIX_PREFIX, 8},   {"G", SYNTAX_GLOBALLY, FIX_PREFIX, 8},
};

static const Grammar GRAMMAR = {OPERATORS, COUNT(OPERATORS), dialect_parse_smv_atom, dialect_warn_of_grouping, NULL};

bool hyperltl_bmc_parse(Spec *spec, const Source *source, Diagnostics *diagnostics) {
    static const Dialect dialect = {"hyperltl-bmc", &GRAMMAR, SYMBOLS, NULL};
    return dialect_parse(&dialect, spec, source, source->bytes, diagnostics);
}
