#include "model/verilog/classic/yosys/sizes.h"

#include "model/verilog/classic/yosys/usage.h"

#include <math.h>

#define SHIFTS "SHIFT_LEFT SHIFT_SLEFT SHIFT_RIGHT SHIFT_SRIGHT POW"
#define GROWING "ADD SUB MUL NEG BIT_NOT BIT_XNOR SHIFT_LEFT SHIFT_SLEFT POW"
#define READING_DOWN "SHIFT_RIGHT SHIFT_SRIGHT DIV MOD"
#define CONTEXTUAL GROWING " " READING_DOWN " POS BIT_AND BIT_OR BIT_XOR TERNARY"

static const Sizing UNKNOWN = {.width = NAN, .value = NAN, .narrowest_signed = INFINITY, .is_constant = true};

double value_of(SyntaxTree *tree, Syntax *expression) { return sizing_of(tree, expression).value; }

bool ends_in_zero(SyntaxTree *tree, const Syntax *range) { return !range || value_of(tree, range->last) == 0; }

bool shares_context(const Syntax *node) {
    const Syntax *parent = node->parent;
    bool is_first = syntax_child(parent, 0) == node;
    return syntax_is(parent, CONTEXTUAL) && (is_first ? !syntax_is(parent, "TERNARY") : !syntax_is(parent, SHIFTS));
}

bool overflows(Sizing sizing) {
    double limit = exp2(sizing.width - sizing.is_signed);
    return sizing.highest >= limit || sizing.lowest < (sizing.is_signed ? -limit : 0);
}

bool needs_width(Sizing sizing) { return sizing.grows && (!sizing.is_constant || overflows(sizing)); }

static double range_width(SyntaxTree *tree, const Syntax *range) {
    return syntax_child(range, 1) ? fabs(value_of(tree, range->first) - value_of(tree, range->last)) + 1 : 1;
}

Syntax *first_range(Syntax *node) { return syntax_is(node, "MULTIRANGE") ? node->first : node; }

Access access_of_declaration(SyntaxTree *tree, Syntax *declaration) {
    if (!declaration)
        return (Access){.whole_width = NAN, .width = NAN};
    Syntax *base = syntax_base_type(tree, declaration);
    Syntax *array = syntax_is(declaration, "MEMORY") ? declaration : base;
    Syntax *range = syntax_is(base, CONSTANTS) ? base->last : base->first;
    Access access = {.declaration = declaration,
                     .base = base,
                     .range = syntax_is(range, "RANGE") ? range : NULL,
                     .words = syntax_is(array, "MEMORY") ? first_range(array->last) : NULL};
    access.is_typed = access.range || base != declaration;
    for (const Syntax *dimension = access.words; dimension; dimension = dimension->next)
        access.dimensions++;
    access.width = access.whole_width = access.range                                     ? range_width(tree, range)
                                        : base->width > 0                                ? base->width
                                        : base->first && !syntax_is(base, "WIRE MEMORY") ? NAN
                                                                                         : 1;
    return access;
}

Access access_of(SyntaxTree *tree, const Syntax *identifier) {
    Syntax *declaration = syntax_declaration(tree, identifier);
    Access access = access_of_declaration(tree, syntax_is(declaration, "FUNCTION") ? declaration->first : declaration);
    access.slice = syntax_is(identifier, "IDENTIFIER") ? first_range(identifier->first) : NULL;
    access.address = access.words ? syntax_child(access.slice, 0) : NULL;
    for (uint32_t i = 0; i < access.dimensions && access.slice; i++)
        access.slice = access.slice->next;
    const Syntax *member = syntax_is(declaration, "STRUCT_ITEM") ? declaration : NULL;
    bool has_elements =
        member && (member->is_array || syntax_is(member->first, "MULTIRANGE") || member->first != member->last);
    if (access.slice)
        access.width = has_elements ? NAN : range_width(tree, access.slice);
    return access;
}

// An operand with that value, cut to its width. `like` gives all else.
static Sizing operand(Sizing like, double width, bool is_signed) {
    double value = like.value;
    double half = is_signed ? exp2(width - 1) : 0;
    if (value + half < 0 || value + half >= exp2(width))
        value -= exp2(width) * floor((value + half) / exp2(width));
    bool may_be_negative = is_signed && (like.is_constant ? value < 0 : true);
    return (Sizing){.width = width,
                    .value = value,
                    .narrowest_signed = may_be_negative ? fmax(width, 1) : INFINITY,
                    .is_signed = is_signed,
                    .seems_signed = is_signed,
                    .varies = like.varies,
                    .is_constant = like.is_constant,
                    .has_wildcard = like.has_wildcard};
}

static Sizing sizing_of_literal(const Syntax *node) {
    if (!node->bits)
        return UNKNOWN;
    Sizing like = {.is_constant = true, .has_wildcard = node->bits[strspn(node->bits, "01")]};
    for (const char *bit = node->bits; *bit; bit++)
        like.value = 2 * like.value + (*bit == '1');
    Sizing sizing = operand(like, (double)strlen(node->bits), node->is_signed);
    sizing.fills = node->is_unsized && *node->bits == '1';
    return sizing;
}

static Sizing sizing_of_parameter(SyntaxTree *tree, const Access *access) {
    Sizing value = sizing_of(tree, access->declaration->first);
    if (access->slice)
        value.value = NAN;
    if (access->slice || access->is_typed)
        return operand(value, access->width, !access->slice && access->base->is_signed);
    return operand(value, value.width, value.is_signed || access->base->is_signed);
}

// To Yosys it has the type of the value that it got last.
static bool counter_seems_signed(SyntaxTree *tree, const Syntax *loop, bool is_signed) {
    Syntax *step = syntax_child(syntax_child(syntax_child(loop, 2), 1), 1);
    return sizing_of(tree, loop->first->last).is_signed && (!is_signed || !step || sizing_of(tree, step).is_signed);
}

static Sizing sizing_of_name(SyntaxTree *tree, Syntax *node) {
    Access access = access_of(tree, node);
    if (syntax_is(access.declaration, CONSTANTS))
        return sizing_of_parameter(tree, &access);
    bool is_signed = access.base && access.base->is_signed;
    const Syntax *loop = loop_of(node);
    // Bits of a signed member stay signed for Yosys, and so do those of a variable in a function that it runs.
    bool keeps_sign = syntax_is(access.declaration, "STRUCT_ITEM") || (access.base && node->may_be_constant);
    Sizing like = {.value = syntax_is(node, "FCALL") ? NAN : 0,
                   .varies = true,
                   .is_constant = loop || syntax_is(access.declaration, "GENVAR")};
    Sizing sizing = operand(like, access.width, is_signed && (!access.slice || keeps_sign));
    sizing.is_signed &= !access.slice;
    sizing.is_constant = may_be_constant(tree, node);
    if (loop && !access.slice && !node->may_be_constant)
        sizing.seems_signed = counter_seems_signed(tree, loop, is_signed);
    return sizing;
}

// Whether its value with unlimited bits may differ from the one that an operator sees.
static bool wraps(Sizing sizing) { return !sizing.varies && overflows(sizing); }

static Sizing sizing_of_call(SyntaxTree *tree, Syntax *node) {
    if (!strcmp(node->name, "$clog2")) {
        Sizing argument = sizing_of(tree, node->first);
        argument.value = wraps(argument) ? NAN : argument.value == 0 ? 0 : ceil(log2(argument.value));
        return operand(argument, INTEGER_BITS, true);
    }
    if (!asks_for_size(node))
        return sizing_of_name(tree, node);
    Sizing size = UNKNOWN;
    if (!strcmp(node->name, "$bits") && node->first && !access_of(tree, node->first).words)
        size.value = sizing_of(tree, node->first).width;
    return operand(size, INTEGER_BITS, true);
}

static double compare(const Syntax *node, double a, double b) {
    bool holds = a < b   ? syntax_is(node, "LT LE NE NEX")
                 : a > b ? syntax_is(node, "GT GE NE NEX")
                         : syntax_is(node, "LE GE EQ EQX");
    return holds;
}

static double calculate(SyntaxTree *tree, const Syntax *node) {
    double a = value_of(tree, node->first);
    double b = syntax_child(node, 1) ? value_of(tree, node->first->next) : 0;
    if (syntax_is(node, "TERNARY") && !isnan(a))
        return a != 0 ? b : value_of(tree, node->last);
    return isnan(a) || isnan(b)                                ? NAN
           : syntax_is(node, "POS")                            ? a
           : syntax_is(node, "NEG")                            ? -a
           : syntax_is(node, "BIT_NOT")                        ? -a - 1
           : syntax_is(node, "ADD")                            ? a + b
           : syntax_is(node, "SUB")                            ? a - b
           : syntax_is(node, "MUL")                            ? a * b
           : syntax_is(node, "DIV")                            ? trunc(a / b)
           : syntax_is(node, "MOD")                            ? fmod(a, b)
           : syntax_is(node, "POW")                            ? pow(a, b)
           : syntax_is(node, "SHIFT_LEFT SHIFT_SLEFT")         ? a * exp2(b)
           : syntax_is(node, "SHIFT_RIGHT SHIFT_SRIGHT")       ? (a < 0 ? NAN : floor(a / exp2(b)))
           : syntax_is(node, COMPARISONS)                      ? (a < 0 || b < 0 ? NAN : compare(node, a, b))
           : syntax_is(node, "REDUCE_BOOL REDUCE_OR LOGIC_OR") ? (double)(a != 0 || b != 0)
           : syntax_is(node, "LOGIC_AND")                      ? (double)(a != 0 && b != 0)
           : syntax_is(node, "LOGIC_NOT")                      ? (double)(a == 0)
                                                               : NAN;
}

Sizing sizing_of_both(Sizing left, Sizing right) {
    return (Sizing){.width = isnan(left.width) || isnan(right.width) ? NAN : fmax(left.width, right.width),
                    .value = NAN,
                    .lowest = fmin(left.lowest, right.lowest),
                    .highest = fmax(left.highest, right.highest),
                    .narrowest_signed = fmin(left.narrowest_signed, right.narrowest_signed),
                    .is_signed = left.is_signed && right.is_signed,
                    .seems_signed = left.seems_signed && right.seems_signed,
                    .varies = left.varies || right.varies,
                    .is_constant = left.is_constant && right.is_constant,
                    .grows = left.grows || right.grows,
                    .folds = left.folds || right.folds,
                    .reads_down = left.reads_down || right.reads_down,
                    .fills = left.fills || right.fills,
                    .has_wildcard = left.has_wildcard || right.has_wildcard};
}

// Sums and products of counters are taken to fit an integer.
static void note_result(SyntaxTree *tree, const Syntax *node, Sizing *sizing) {
    bool is_known = !sizing->varies && !isnan(sizing->value);
    bool descends = syntax_is(node, "SUB NEG BIT_NOT") && sizing_of(tree, node->first).varies;
    double bound = syntax_is(node, "ADD SUB MUL NEG") ? (double)INT32_MAX : INFINITY;
    sizing->folds = true;
    sizing->lowest = fmin(sizing->lowest, is_known ? sizing->value : -(double)descends);
    sizing->highest = fmax(sizing->highest, is_known ? sizing->value : bound);
}

static Sizing sizing_of_operator(SyntaxTree *tree, Syntax *node) {
    Sizing all = operand(UNKNOWN, 1, true);
    double total_width = 0;
    bool reads_wrapped = false;
    for (Syntax *child = node->first; child; child = child->next) {
        Sizing one = sizing_of(tree, child);
        total_width += one.width;
        reads_wrapped |= wraps(one) && (!shares_context(child) || syntax_is(node, READING_DOWN));
        all = sizing_of_both(all, shares_context(child) ? one : operand((Sizing){.is_constant = true}, 1, true));
        all.varies |= one.varies;
        all.is_constant &= one.is_constant;
        all.has_wildcard |= one.has_wildcard;
    }
    bool loses_sign = !all.is_signed && isfinite(all.narrowest_signed);
    all.value = loses_sign || reads_wrapped ? NAN : calculate(tree, node);
    if (syntax_is(node, CONTEXTUAL)) {
        bool may_be_negative = all.seems_signed && isfinite(all.narrowest_signed);
        all.reads_down |= syntax_is(node, READING_DOWN) && (all.grows || may_be_negative);
        bool grows =
            syntax_is(node, GROWING) || (syntax_is(node, "SHIFT_RIGHT") && (may_be_negative || all.lowest < 0));
        all.grows |= grows;
        if (all.is_constant && grows)
            note_result(tree, node, &all);
        if (all.folds && loses_sign)
            all.highest = fmax(all.highest, INT32_MAX);
        return all;
    }
    Sizing last = sizing_of(tree, node->last);
    if (syntax_is(node, "SELFSZ TO_SIGNED TO_UNSIGNED"))
        return operand(last, last.width, syntax_is(node, "SELFSZ") ? last.is_signed : syntax_is(node, "TO_SIGNED"));
    if (syntax_is(node, "CAST_SIZE"))
        return operand(last, value_of(tree, node->first), last.is_signed);
    if (syntax_is(node, "REPLICATE"))
        return operand(all, value_of(tree, node->first) * last.width, false);
    return operand(all, syntax_is(node, "CONCAT") ? total_width : syntax_is(node, "PREFIX") ? NAN : 1, false);
}

static void remember(SyntaxTree *tree, Syntax *expression, Sizing sizing) {
    if (!expression->sizing)
        expression->sizing = arena_allocate(&tree->arena, 1, sizeof sizing);
    *expression->sizing = sizing;
    expression->is_sized = true;
}

Sizing sizing_of(SyntaxTree *tree, Syntax *expression) {
    if (expression && !expression->is_sized) {
        remember(tree, expression, UNKNOWN); // for a parameter that depends on itself
        remember(tree, expression,
                 syntax_is(expression, "CONSTANT")     ? sizing_of_literal(expression)
                 : syntax_is(expression, "IDENTIFIER") ? sizing_of_name(tree, expression)
                 : syntax_is(expression, "FCALL")      ? sizing_of_call(tree, expression)
                 : expression->first                   ? sizing_of_operator(tree, expression)
                                                       : UNKNOWN);
    }
    return expression ? *expression->sizing : UNKNOWN;
}

void sizes_forget(Syntax *module) {
    for (Syntax *node = module; node; node = syntax_next(node, module))
        node->is_sized = false;
}

void sizes_set_parameter(SyntaxTree *tree, const Syntax *parameter, const Sizing *value) {
    if (parameter->first)
        remember(tree, parameter->first, value ? operand(*value, value->width, value->is_signed) : UNKNOWN);
}
