#include "model/verilog/classic/yosys/rules/rules.h"
#include "model/verilog/classic/yosys/usage.h"

#include <math.h>

// Yosys evaluates it with `width` bits, and not on its own.
static bool index_is_widened(SyntaxTree *tree, Syntax *index, double width) {
    Sizing sizing = sizing_of(tree, index);
    return sizing.width < width && needs_width(sizing);
}

// It becomes part of a sum of integers.
static bool has_narrow_index(SyntaxTree *tree, const Syntax *identifier, uint32_t count) {
    for (const Syntax *range = first_range(identifier->first); range && count--; range = range->next)
        if (index_is_widened(tree, range->first, INTEGER_BITS))
            return true;
    return false;
}

static const char *check_member(SyntaxTree *tree, const Syntax *node, const Access *access, const Table *shifted) {
    const char *name = access->declaration->name;
    if (access->slice && table_find(shifted, name, strlen(name)) != NO_INDEX)
        return "bits of a member whose range does not end in 0; copy the member to a variable first";
    bool is_plain = syntax_around(access->declaration, "TYPEDEF") && !access->declaration->is_signed;
    if (!is_plain && access->slice && assignment_to(node) && reads_signal(tree, node->first))
        return "an assignment at a variable place of a member that is signed or whose struct has no typedef";
    if (has_narrow_index(tree, node, UINT32_MAX))
        return "a calculated index of a member; assign it to a variable first";
    return NULL;
}

static const char *check_word(SyntaxTree *tree, const Syntax *node, const Access *access) {
    if (access->slice && !ends_in_zero(tree, access->range))
        return "bits of an array's word whose range does not end in 0; copy the word to a variable first";
    double highest = fmax(value_of(tree, access->words->first), value_of(tree, access->words->last));
    if (access->dimensions > 1 ? has_narrow_index(tree, node, access->dimensions)
                               : index_is_widened(tree, access->address, ceil(log2(highest + 1))))
        return "a calculated index that is narrower than the array needs; assign it to a variable first";
    return NULL;
}

// Whether Yosys takes a vector for a latch, and then writes its bits by a method that expects them to start at 0.
static bool may_be_latch(const Syntax *assignment) {
    const Syntax *always = syntax_around(assignment, "ALWAYS");
    for (const Syntax *node = always; node; node = syntax_next(node, always)) {
        bool sets_whole = assignment_to(node) && !node->first && !strcmp(node->name, assignment->first->name);
        if (syntax_is(node, "POSEDGE NEGEDGE") || (sets_whole && !syntax_around(node, "CASE")))
            return false;
    }
    return always;
}

// For a slice at a variable place, Yosys evaluates the value unsigned and as wide as the whole vector. For a slice of
// an array's word, it may also evaluate it apart from any context.
static const char *check_slice(SyntaxTree *tree, const Syntax *assignment) {
    Access target = access_of(tree, assignment->first);
    if (!target.slice || (!target.words && !reads_signal(tree, target.slice)) || !is_inlined(assignment))
        return NULL;
    Sizing value = sizing_of(tree, assignment->last);
    bool is_signed = value.is_signed && isfinite(value.narrowest_signed);
    if ((value.fills && target.width != 1) || (is_signed && !(value.narrowest_signed >= target.width)) ||
        (value.reads_down && (is_signed || !(value.width >= target.whole_width))) ||
        (target.words && value.grows && !(value.width >= target.width)))
        return "the width or the sign of the value for this slice; assign it to an unsigned variable of the slice's "
               "width first";
    if (!target.words && !ends_in_zero(tree, target.range) && value_of(tree, target.range->first) != 0 &&
        may_be_latch(assignment))
        return "a variable slice of a latch whose range does not include 0; number its bits from 0";
    return NULL;
}

const char *check_selection(SyntaxTree *tree, Syntax *node, const Table *shifted_names) {
    if (syntax_is(node, PROCEDURAL) && syntax_is(node->first, "IDENTIFIER"))
        return check_slice(tree, node);
    if (!syntax_is(node, "IDENTIFIER"))
        return NULL;
    Access access = access_of(tree, node);
    if (syntax_is(access.declaration, "STRUCT_ITEM"))
        return check_member(tree, node, &access, shifted_names);
    return access.words ? check_word(tree, node, &access) : NULL;
}
