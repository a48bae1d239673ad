#include "model/verilog/yosys/sizes.h"

#include <math.h>

#define CONSTANTS "PARAMETER LOCALPARAM ENUM_ITEM"
#define SHIFTS "SHIFT_LEFT SHIFT_SLEFT SHIFT_RIGHT SHIFT_SRIGHT POW"
#define GROWING "ADD SUB MUL NEG BIT_NOT BIT_XNOR SHIFT_LEFT SHIFT_SLEFT POW"
#define READING_DOWN "SHIFT_RIGHT SHIFT_SRIGHT DIV MOD"
// The operators whose operands take the width and the sign of their context.
#define CONTEXTUAL GROWING " " READING_DOWN " POS BIT_AND BIT_OR BIT_XOR TERNARY"

enum { INTEGER_BITS = 32 };

static double number_of(const Syntax *constant) {
    double value = constant->bits ? 0 : NAN;
    for (const char *bit = constant->bits; bit && *bit; bit++)
        value = 2 * value + (*bit == '1');
    return value;
}

static double calculate(const SyntaxTree *tree, Syntax *node) {
    if (syntax_is(node, "CONSTANT"))
        return number_of(node);
    if (syntax_is(node, "IDENTIFIER")) {
        Syntax *declaration = syntax_declaration(tree, node);
        return !syntax_is(declaration, CONSTANTS) ? 0 : node->first ? NAN : value_of(tree, declaration->first);
    }
    double a = value_of(tree, node->first);
    double b = value_of(tree, syntax_child(node, 1));
    return syntax_is(node, "SELFSZ")                                   ? a
           : syntax_is(node, "NEG")                                    ? -a
           : syntax_is(node, "ADD")                                    ? a + b
           : syntax_is(node, "SUB")                                    ? a - b
           : syntax_is(node, "MUL")                                    ? a * b
           : syntax_is(node, "DIV")                                    ? trunc(a / b)
           : syntax_is(node, "POW")                                    ? pow(a, b)
           : syntax_is(node, "SHIFT_LEFT")                             ? a * exp2(b)
           : syntax_is(node, "FCALL") && !strcmp(node->name, "$clog2") ? ceil(log2(a))
                                                                       : NAN;
}

double value_of(const SyntaxTree *tree, Syntax *expression) {
    if (expression && !expression->is_evaluated) {
        expression->is_evaluated = true;
        expression->value = NAN; // for a parameter that depends on itself
        expression->value = calculate(tree, expression);
    }
    return expression ? expression->value : NAN;
}

double range_width(const SyntaxTree *tree, const Syntax *range) {
    return syntax_child(range, 1) ? fabs(value_of(tree, range->first) - value_of(tree, range->last)) + 1 : 1;
}

// The first of the ranges that a RANGE or a MULTIRANGE stands for.
static Syntax *first_range(Syntax *node) { return syntax_is(node, "MULTIRANGE") ? node->first : node; }

static void read_declaration(const SyntaxTree *tree, Access *access) {
    Syntax *base = access->base = syntax_base_type(tree, access->declaration);
    Syntax *array = syntax_is(access->declaration, "MEMORY") ? access->declaration : base;
    Syntax *range = syntax_child(base, syntax_is(base, CONSTANTS));
    access->range = syntax_is(range, "RANGE") ? range : NULL;
    access->words = syntax_is(array, "MEMORY") ? first_range(array->last) : NULL;
    for (const Syntax *dimension = access->words; dimension; dimension = dimension->next)
        access->dimensions++;
    access->whole_width = access->range                                    ? range_width(tree, access->range)
                          : base->width > 0                                ? base->width
                          : base->first && !syntax_is(base, "WIRE MEMORY") ? NAN
                                                                           : 1;
}

Access access_of(const SyntaxTree *tree, const Syntax *identifier) {
    Access access = {.declaration = syntax_declaration(tree, identifier), .whole_width = NAN};
    if (syntax_is(access.declaration, "FUNCTION"))
        access.declaration = access.declaration->first;
    if (access.declaration)
        read_declaration(tree, &access);
    access.slice = syntax_is(identifier, "IDENTIFIER") ? first_range(identifier->first) : NULL;
    access.address = access.words ? syntax_child(access.slice, 0) : NULL;
    for (uint32_t i = 0; i < access.dimensions && access.slice; i++)
        access.slice = access.slice->next;
    // A member may have several packed dimensions.
    access.width = !access.slice ? access.whole_width
                   : syntax_is(access.declaration, "STRUCT_ITEM") && !syntax_child(access.slice, 1)
                       ? NAN
                       : range_width(tree, access.slice);
    return access;
}

static Sizing operand(double width, bool is_signed, bool may_be_negative) {
    width = isnan(width) ? 1 : width;
    return (Sizing){width, is_signed && may_be_negative ? width : INFINITY, is_signed, false, false, false};
}

static Sizing sizing_of_name(const SyntaxTree *tree, Syntax *node) {
    Access access = access_of(tree, node);
    if (!access.declaration || access.slice)
        return operand(access.width, false, false);
    bool is_integer =
        syntax_is(access.base, "PARAMETER LOCALPARAM") && !access.range && !syntax_is(access.base->first, "CONSTANT");
    bool is_literal = syntax_is(access.base, "PARAMETER LOCALPARAM") && !access.range && !is_integer;
    if (is_literal)
        return sizing_of(tree, access.base->first);
    bool is_natural = syntax_is(access.declaration, "GENVAR") ||
                      (syntax_is(access.declaration, CONSTANTS) && value_of(tree, node) >= 0);
    return operand(is_integer ? INTEGER_BITS : access.width, is_integer || access.base->is_signed, !is_natural);
}

static Sizing sizing_of_operator(const SyntaxTree *tree, Syntax *node) {
    Sizing all = operand(1, true, false);
    for (Syntax *child = syntax_child(node, syntax_is(node, "TERNARY")); child;
         child = syntax_is(node, SHIFTS) ? NULL : child->next) {
        Sizing one = sizing_of(tree, child);
        all = (Sizing){fmax(all.width, one.width),       fmin(all.narrowest_signed, one.narrowest_signed),
                       all.is_signed && one.is_signed,   all.grows || one.grows,
                       all.reads_down || one.reads_down, all.fills || one.fills};
    }
    all.reads_down |= syntax_is(node, READING_DOWN) && (all.grows || (all.is_signed && isfinite(all.narrowest_signed)));
    all.grows |= syntax_is(node, GROWING);
    return all;
}

Sizing sizing_of(const SyntaxTree *tree, Syntax *expression) {
    if (syntax_is(expression, CONTEXTUAL))
        return sizing_of_operator(tree, expression);
    if (syntax_is(expression, "IDENTIFIER FCALL"))
        return sizing_of_name(tree, expression);
    if (syntax_is(expression, "CONSTANT") && expression->bits) {
        Sizing sizing = operand((double)strlen(expression->bits), expression->is_signed, *expression->bits != '0');
        sizing.fills = expression->is_unsized && *expression->bits == '1';
        return sizing;
    }
    if (syntax_is(expression, "TO_SIGNED TO_UNSIGNED"))
        return operand(sizing_of(tree, expression->first).width, syntax_is(expression, "TO_SIGNED"), true);
    if (syntax_is(expression, "CAST_SIZE"))
        return operand(value_of(tree, expression->first), sizing_of(tree, expression->last).is_signed, true);
    if (syntax_is(expression, "REPLICATE"))
        return operand(value_of(tree, expression->first) * sizing_of(tree, expression->last).width, false, false);
    double width = 0;
    for (Syntax *part = syntax_is(expression, "CONCAT") ? expression->first : NULL; part; part = part->next)
        width += sizing_of(tree, part).width;
    return operand(fmax(width, 1), false, false);
}
