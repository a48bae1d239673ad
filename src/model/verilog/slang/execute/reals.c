// Real numbers, as they are used to fill a table. A value of the type is the 64 bits of a double, and an operation on
// one that is not constant is refused.
#include "model/verilog/slang/execute/executor.h"

#include <locale.h>
#include <math.h>

enum { EXACT_BITS = 53 }; // of an integer that a double holds

static const struct {
    const char *name;
    double (*unary)(double);
    double (*binary)(double, double);
} FUNCTIONS[] = {
    {"$rtoi", trunc},        {"$itor", round},        {"$ln", log},
    {"$log10", log10},       {"$exp", exp},           {"$sqrt", sqrt},
    {"$floor", floor},       {"$ceil", ceil},         {"$sin", sin},
    {"$cos", cos},           {"$tan", tan},           {"$asin", asin},
    {"$acos", acos},         {"$atan", atan},         {"$sinh", sinh},
    {"$cosh", cosh},         {"$tanh", tanh},         {"$asinh", asinh},
    {"$acosh", acosh},       {"$atanh", atanh},       {"$pow", NULL, pow},
    {"$atan2", NULL, atan2}, {"$hypot", NULL, hypot},
};

static bool is_real(const Construct *expression) {
    return expression && expression->type && expression->type->kind == TYPE_REAL;
}

bool involves_reals(const Construct *expression) {
    bool involves = is_real(expression);
    for (uint32_t i = 0; i < expression->part_count; i++)
        involves |= is_real(expression->parts[i]);
    return involves;
}

static double number_of(Executor *executor, const Construct *expression) {
    Value value = evaluate(executor, expression);
    int64_t low = 0;
    int64_t high = 0;
    if (!is_real(expression) && value_integer(value, expression->type && expression->type->is_signed, &low))
        return (double)low;
    if (!is_real(expression) || !value_integer((Value){value.bits, 32}, false, &low) ||
        !value_integer((Value){value.bits + 32, 32}, false, &high))
        refuse(executor, expression, "a real number that is not constant");
    uint64_t bits = (uint64_t)high << 32 | (uint64_t)low;
    double number = 0;
    memcpy(&number, &bits, sizeof number);
    return number;
}

// An integer takes the nearest value.
static Value value_of_number(Executor *executor, const Construct *expression, double number) {
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    if (!is_real(expression) && !(fabs(number) < 0x1p62))
        return refuse(executor, expression, "so large a real number as an integer");
    return value_of_word(executor, word_of_integer(executor, is_real(expression) ? (int64_t)bits : llround(number)),
                         expression->type->width);
}

static double parse(const char *text) {
    locale_t plain = newlocale(LC_NUMERIC_MASK, "C", (locale_t)0);
    if (!plain)
        memory_exhausted();
    double number = strtod_l(text, NULL, plain);
    freelocale(plain);
    return number;
}

static bool call(const char *name, double a, double b, double *result) {
    for (size_t i = 0; i < COUNT(FUNCTIONS); i++) {
        if (!strcmp(FUNCTIONS[i].name, name)) {
            *result = FUNCTIONS[i].unary ? FUNCTIONS[i].unary(a) : FUNCTIONS[i].binary(a, b);
            return true;
        }
    }
    return false;
}

static bool calculate(const Construct *expression, double a, double b, double *result) {
    const struct {
        ConstructKind kind;
        double result;
    } results[] = {
        {SV_CONVERSION, a},    {SV_SIGN_EXTENSION, a}, {SV_PLUS, a},          {SV_MINUS, -a},
        {SV_ADD, a + b},       {SV_SUBTRACT, a - b},   {SV_MULTIPLY, a * b},  {SV_DIVIDE, a / b},
        {SV_POWER, pow(a, b)}, {SV_EQUAL, a == b},     {SV_UNEQUAL, a != b},  {SV_LESS, a < b},
        {SV_AT_MOST, a <= b},  {SV_GREATER, a > b},    {SV_AT_LEAST, a >= b}, {SV_LOGICAL_NOT, a == 0},
    };
    for (size_t i = 0; i < COUNT(results); i++) {
        *result = results[i].result;
        if (results[i].kind == expression->kind)
            return true;
    }
    return expression->kind == SV_SYSTEM_CALL && call(expression->text, a, b, result);
}

static bool is_converted_integer(const Construct *expression) {
    return (expression->kind == SV_CONVERSION || expression->kind == SV_SIGN_EXTENSION) && is_real(expression) &&
           expression->parts[0]->type->kind == TYPE_PACKED && expression->parts[0]->type->width <= EXACT_BITS;
}

static bool is_comparison(ConstructKind kind) {
    return kind == SV_LESS || kind == SV_AT_MOST || kind == SV_GREATER || kind == SV_AT_LEAST || kind == SV_EQUAL ||
           kind == SV_UNEQUAL;
}

// An integer may be a signal where it is compared with a real number. `side` is its position.
static Value compare_integer(Executor *executor, const Construct *comparison, int side) {
    const Construct *operand = comparison->parts[side]->parts[0];
    Word integer = value_word(executor, evaluate(executor, operand), operand->type->is_signed);
    double number = fmax(-0x1p60, fmin(number_of(executor, comparison->parts[!side]), 0x1p60));
    Lit orders[] = {word_less(&executor->arithmetic, integer, word_of_integer(executor, (int64_t)ceil(number))),
                    word_less(&executor->arithmetic, word_of_integer(executor, (int64_t)floor(number)), integer)};
    Lit less = orders[side];
    Lit greater = orders[!side];
    ConstructKind kind = comparison->kind;
    Lit holds = kind == SV_LESS || kind == SV_AT_LEAST     ? less
                : kind == SV_GREATER || kind == SV_AT_MOST ? greater
                                                           : circuit_or(executor->circuit, less, greater);
    return value_of_lit(executor, lit_not_if(holds, kind == SV_AT_LEAST || kind == SV_AT_MOST || kind == SV_EQUAL),
                        comparison->type->width);
}

Value evaluate_real(Executor *executor, const Construct *expression) {
    if (expression->kind == SV_REAL)
        return value_of_number(executor, expression, parse(expression->text));
    for (int side = 0; side < 2 && is_comparison(expression->kind); side++)
        if (is_converted_integer(expression->parts[side]))
            return compare_integer(executor, expression, side);
    double operands[2] = {0, 0};
    for (uint32_t i = 0; i < MIN(expression->part_count, 2); i++)
        operands[i] = expression->parts[i] ? number_of(executor, expression->parts[i]) : 0;
    double result = 0;
    if (!calculate(expression, operands[0], operands[1], &result))
        return refuse(executor, expression,
                      expression->kind == SV_SYSTEM_CALL ? expression->text : "this operation on real numbers");
    return value_of_number(executor, expression, result);
}
