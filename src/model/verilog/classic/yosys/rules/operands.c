#include "model/verilog/classic/yosys/rules/rules.h"
#include "model/verilog/classic/yosys/usage.h"

#include <math.h>

#define BLIND_TO_SIGNS                                                                                                 \
    "CONCAT REPLICATE TO_SIGNED TO_UNSIGNED TERNARY SHIFT_LEFT SHIFT_SLEFT SHIFT_RIGHT SHIFT_SRIGHT LOGIC_AND "        \
    "LOGIC_OR LOGIC_NOT REDUCE_AND REDUCE_OR REDUCE_XOR REDUCE_XNOR REDUCE_BOOL " COMPARISONS

// All that has one width and sign with an operand.
typedef struct {
    Sizing sizing;
    const Syntax *reader;
} Context;

static Context context_of(SyntaxTree *tree, Syntax *operand) {
    while (shares_context(operand))
        operand = operand->parent;
    const Syntax *reader = operand->parent;
    if (syntax_is(reader, COMPARISONS))
        return (Context){sizing_of_both(sizing_of(tree, reader->first), sizing_of(tree, reader->last)), reader};
    return (Context){sizing_of(tree, operand), reader};
}

static bool depends_on_sign(SyntaxTree *tree, const Context *context) {
    Sizing sizing = context->sizing;
    bool may_be_negative = isfinite(sizing.narrowest_signed);
    double width = syntax_is(context->reader, "ASSIGN " PROCEDURAL) ? sizing_of(tree, context->reader->first).width
                   : syntax_is(context->reader, BLIND_TO_SIGNS)     ? 0
                                                                    : INTEGER_BITS;
    return sizing.narrowest_signed < fmax(width, sizing.width) || (may_be_negative && sizing.reads_down) ||
           (syntax_is(context->reader, ORDERINGS) && (may_be_negative || sizing.lowest < 0));
}

static bool depends_on_width(const Context *context) {
    bool is_cut = syntax_is(context->reader, "ASSIGN " PROCEDURAL) && !context->sizing.reads_down;
    return syntax_is(context->reader, "CONCAT REPLICATE REDUCE_AND TO_SIGNED") || asks_for_size(context->reader) ||
           (context->sizing.grows && !is_cut);
}

const char *check_operand(SyntaxTree *tree, Syntax *node) {
    if (!syntax_is(node, "IDENTIFIER") || assignment_to(node))
        return NULL;
    Sizing own = sizing_of(tree, node);
    bool is_counter = loop_of(node) && !node->first && is_inlined(node);
    bool is_narrow = is_counter && own.width < INTEGER_BITS;
    if (own.is_signed == own.seems_signed && !is_narrow)
        return NULL;
    Context context = context_of(tree, node);
    if ((context.sizing.is_signed == context.sizing.seems_signed || !depends_on_sign(tree, &context)) &&
        !(is_narrow && context.sizing.width < INTEGER_BITS && depends_on_width(&context)))
        return NULL;
    return is_counter ? "the type of this counter; make it an integer, with signed numbers in the loop's head"
                      : "these bits as signed; put them in braces";
}
