#include "model/verilog/classic/yosys/rules/rules.h"
#include "model/verilog/classic/yosys/usage.h"

#include <math.h>

// Yosys calculates a constant before it knows where the value goes.
static const char *check_value(SyntaxTree *tree, Syntax *value, double width) {
    Sizing sizing = sizing_of(tree, value);
    if (sizing.fills && sizing.is_constant && !(width <= 1))
        return UNFITTED_ONES;
    return sizing.width < width && overflows(sizing) ? LACKS_BITS : NULL;
}

static const char *check_call(SyntaxTree *tree, const Syntax *call) {
    const Syntax *callee = callee_of(tree, call);
    const char *wrong = NULL;
    uint32_t position = 0;
    for (Syntax *argument = call->first; callee && argument && !wrong; argument = argument->next)
        wrong = check_value(tree, argument, access_of_declaration(tree, syntax_port(callee, position++)).width);
    return wrong;
}

static const char *check_parameter(SyntaxTree *tree, Syntax *node) {
    Access access = access_of_declaration(tree, node);
    if (access.base != node)
        return check_value(tree, node->first, access.width);
    return sizing_of(tree, node->first).fills && access.width != 1 ? UNFITTED_ONES : NULL;
}

static Syntax *next_item(const Syntax *choice, const Syntax *item) {
    Syntax *next = item == choice->first ? NULL : item->next;
    const Syntax *arm = item == choice->first ? item : item->parent;
    while (arm->next && (!next || syntax_is(next, "BLOCK GENBLOCK DEFAULT")))
        next = (arm = arm->next)->first;
    return syntax_is(next, "BLOCK GENBLOCK DEFAULT") ? NULL : next;
}

static bool item_needs_context(const Syntax *item, Sizing sizing, Sizing all) {
    bool may_be_negative = sizing.lowest < 0 || isfinite(sizing.narrowest_signed);
    bool loses_sign = sizing.is_signed && !all.is_signed && sizing.is_constant && item->first;
    if (loses_sign && (sizing.narrowest_signed < all.width || (sizing.reads_down && may_be_negative)))
        return true;
    sizing.is_signed = all.is_signed;
    return sizing.width < all.width && overflows(sizing);
}

static const char *check_case(SyntaxTree *tree, const Syntax *choice) {
    Sizing selector = sizing_of(tree, choice->first);
    Sizing all = selector;
    for (Syntax *item = choice->first; item; item = next_item(choice, item))
        all = sizing_of_both(all, sizing_of(tree, item));
    for (Syntax *item = next_item(choice, choice->first); item; item = next_item(choice, item)) {
        Sizing sizing = sizing_of(tree, item);
        if (item_needs_context(item, sizing, all))
            return "an item that depends on the width or the sign of its case; give it those";
        if (sizing.fills && selector.is_constant && all.width != 1)
            return UNFITTED_ONES;
        if (!sizing.has_wildcard || !syntax_is(item->parent, "CONDX CONDZ"))
            continue;
        if (selector.is_constant)
            return "wildcards in a case that selects by a constant; compare under a mask";
        if (item != item->parent->first && !syntax_is(item, "CONSTANT"))
            return "a parameter with wildcards that is not the first item of its arm; give it its own arm";
    }
    return NULL;
}

// Most of these never get here: see respell.h.
static const char *check_fill(SyntaxTree *tree, Syntax *node) {
    if (!sizing_of(tree, node).fills)
        return NULL;
    Syntax *parent = node->parent;
    bool is_operand = shares_context(node) || syntax_is(parent, COMPARISONS);
    bool is_folded =
        is_operand ? sizing_of(tree, syntax_is(parent, "TERNARY") ? parent->first : parent).is_constant
                   : syntax_is(parent, "DEFPARAM") ||
                         (syntax_is(parent, PROCEDURAL) && (node->may_be_constant || syntax_is(parent->parent, "FOR")));
    return is_folded ? UNFITTED_ONES : NULL;
}

static const char *check_size(SyntaxTree *tree, const Syntax *call) {
    Access access = access_of(tree, call->first);
    bool is_bits = !strcmp(call->name, "$bits");
    if (access.slice || syntax_is(access.declaration, "STRUCT_ITEM") || (is_bits && access.address))
        return "the size of a part of a variable; use $bits({...})";
    bool is_plain = syntax_is(access.declaration, "WIRE MEMORY") && syntax_is(call->first, "IDENTIFIER");
    bool is_side = !strcmp(call->name, "$left") || !strcmp(call->name, "$right");
    if (!is_bits && strcmp(call->name, "$size") != 0 && (!is_plain || (is_side && access.words)))
        return "this bound; it is right for a vector only";
    return NULL;
}

// Yosys looks neither into braces nor into blocks with a name, which those of loops have too.
static bool is_seen_assigned(const Syntax *argument) {
    const Syntax *callee = argument->parent;
    for (const Syntax *node = callee; node;
         node = syntax_is(node, "BLOCK") && *node->name ? syntax_after(node, callee) : syntax_next(node, callee))
        if (syntax_is(node, PROCEDURAL) && node->first && !strcmp(node->first->name, argument->name))
            return true;
    return false;
}

static const char *check_identifier(SyntaxTree *tree, const Syntax *node) {
    Access access = access_of(tree, node);
    const Syntax *assignment = assignment_to(node);
    const Syntax *loop = assignment ? loop_of(node) : NULL;
    if (loop && assignment->parent != loop && is_inlined(node))
        return "an assignment to the counter within its loop; use a flag";
    if (assignment && access.declaration && access.declaration->is_fixed && !is_seen_assigned(access.declaration))
        return "this assignment to an argument that a call makes constant; copy the argument to a variable first";
    if (node->may_be_constant && access.slice && !ends_in_zero(tree, access.range))
        return "bits of a variable whose range does not end in 0, in a call with constant arguments";
    return NULL;
}

const char *check_folding(SyntaxTree *tree, Syntax *node) {
    if (syntax_is(node->parent, "DEFPARAM") && overflows(sizing_of(tree, node)))
        return LACKS_BITS;
    if (syntax_is(node, "CONSTANT"))
        return check_fill(tree, node);
    if (syntax_is(node, "IDENTIFIER"))
        return check_identifier(tree, node);
    if (!node->first)
        return NULL;
    if (syntax_is(node, "CAST_SIZE"))
        return syntax_is(node->last, "CONSTANT") ? NULL : check_value(tree, node->last, value_of(tree, node->first));
    if (syntax_is(node, CONSTANTS))
        return check_parameter(tree, node);
    if (syntax_is(node, "CASE GENCASE"))
        return check_case(tree, node);
    return asks_for_size(node) ? check_size(tree, node) : check_call(tree, node);
}
