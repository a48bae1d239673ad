#include "spec/syntax/dialects/hyperlasso.h"

#include "spec/syntax/dialects/common.h"

static const char *const SYMBOLS[] = {"#", NULL};

// The spellings are NuSMV's, but the levels are those of HyperLasso's own grammar. That gives 'xor' and 'mod' none, so
// that they take all that follows as their right operand.
static const Operator OPERATORS[] = {
    {"?", SYNTAX_CHOICE, FIX_CHOICE, 1},
    {"|", SYNTAX_OR, FIX_LEFT, 2},
    {"&", SYNTAX_AND, FIX_LEFT, 3},
    {"->", SYNTAX_IMPLIES, FIX_RIGHT, 4},
    {"<->", SYNTAX_IFF, FIX_RIGHT, 4},
    {"=", SYNTAX_EQUAL, FIX_UNCHAINED, 5},
    {"!=", SYNTAX_NOT_EQUAL, FIX_UNCHAINED, 5},
    {"<", SYNTAX_LESS, FIX_UNCHAINED, 5},
    {"<=", SYNTAX_LESS_EQUAL, FIX_UNCHAINED, 5},
    {">", SYNTAX_GREATER, FIX_UNCHAINED, 5},
    {">=", SYNTAX_GREATER_EQUAL, FIX_UNCHAINED, 5},
    {"U", SYNTAX_UNTIL, FIX_UNCHAINED, 6},
    {"V", SYNTAX_RELEASE, FIX_UNCHAINED, 6},
    {"+", SYNTAX_ADD, FIX_LEFT, 7},
    {"-", SYNTAX_SUBTRACT, FIX_LEFT, 7},
    {"*", SYNTAX_MULTIPLY, FIX_LEFT, 7},
    {"xor", SYNTAX_XOR, FIX_LAST, 8},
    {"mod", SYNTAX_REMAINDER, FIX_LAST, 8},
    {"!", SYNTAX_NOT, FIX_PREFIX, 9},
    {"-", SYNTAX_NEGATE, FIX_PREFIX, 9},
    {"X", SYNTAX_NEXT, FIX_PREFIX, 9},
    {"F", SYNTAX_FINALLY, FIX_PREFIX, 9},
    {"G", SYNTAX_GLOBALLY, FIX_PREFIX, 9},
    {"Y", SYNTAX_YESTERDAY, FIX_PREFIX, 9},
    {"Z", SYNTAX_WEAK_YESTERDAY, FIX_PREFIX, 9},
    {"H", SYNTAX_HISTORICALLY, FIX_PREFIX, 9},
};

static const Grammar GRAMMAR = {OPERATORS, COUNT(OPERATORS), dialect_parse_smv_atom, dialect_warn_of_grouping, NULL};

bool hyperlasso_parse(Spec *spec, const Source *source, Diagnostics *diagnostics) {
    static const Dialect dialect = {"HyperLasso", &GRAMMAR, SYMBOLS, NULL};
    char *bytes = memory_copy(source->bytes, (size_t)source->size + 1, 1);
    for (char *comment = strstr(bytes, "--"); comment; comment = strstr(comment, "--"))
        memset(comment, ' ', strcspn(comment, "\n"));
    bool ok = dialect_parse(&dialect, spec, source, bytes, diagnostics);
    free(bytes);
    return ok;
}
