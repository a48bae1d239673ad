#include "model/verilog/classic/yosys/rules/rules.h"
#include "model/verilog/classic/yosys/usage.h"

static const char *check_variable(SyntaxTree *tree, Syntax *node) {
    if (node->is_input && node->is_output && syntax_around(node, "TASK FUNCTION"))
        return "an inout argument; use an input and an output";
    Access access = access_of_declaration(tree, node);
    if (syntax_is(node->parent, "INTERFACE") && (access.base->is_signed || !ends_in_zero(tree, access.range)))
        return "a member of an interface that is signed or whose range does not end in 0";
    Syntax *type = syntax_type(tree, node);
    const Syntax *range = type ? node->first->next : NULL;
    if (!syntax_is(range, "RANGE MULTIRANGE"))
        return NULL;
    if (!syntax_is(node, "MEMORY") || range->next)
        return "a packed array of a named type; declare a vector or an unpacked array";
    if (syntax_is(syntax_base_type(tree, type), "STRUCT UNION MEMORY"))
        return "an array of structs or of arrays; declare an array of vectors";
    return NULL;
}

static bool reads_changing_signal(const SyntaxTree *tree, const Syntax *expression, const Syntax *initial) {
    for (const Syntax *node = expression; node; node = syntax_next(node, expression)) {
        const Syntax *signal = signal_of(tree, node);
        if (signal && signal->initial != initial && (signal->changes || !signal->initial))
            return true;
    }
    return false;
}

// Yosys makes a continuous assignment of it, unless an always block assigns the variable too.
static const char *check_initial(const SyntaxTree *tree, const Syntax *assignment) {
    const Syntax *initial = syntax_around(assignment, "INITIAL");
    const Syntax *target = initial ? signal_of(tree, assignment->first) : NULL;
    if (!target || target->changes)
        return NULL;
    bool follows = reads_changing_signal(tree, assignment->last, initial);
    for (const Syntax *choice = syntax_around(assignment, "CASE"); choice; choice = syntax_around(choice, "CASE"))
        follows |= reads_changing_signal(tree, choice->first, initial);
    return follows ? "an initial value that is no constant as a continuous assignment; if that is meant, use 'assign'"
                   : NULL;
}

const char *check_declaration(SyntaxTree *tree, Syntax *node) {
    if (syntax_is(node, "WIRE MEMORY"))
        return check_variable(tree, node);
    return syntax_is(node, PROCEDURAL) ? check_initial(tree, node) : NULL;
}
