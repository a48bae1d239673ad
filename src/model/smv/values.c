// Values and their types.
#include "model/smv/translator.h"

#include <inttypes.h>

Word smv_number(Translator *translator, int64_t number) {
    Lit bits[64];
    uint32_t width = 64 - (uint32_t)__builtin_clrsbll(number);
    for (uint32_t i = 0; i < width; i++)
        bits[i] = lit_constant((uint64_t)number >> i & 1);
    return word_from_bits(&translator->arithmetic, bits, width, true);
}

Value smv_boolean(Translator *translator, Lit lit) {
    return scalar_value((Type){TYPE_BOOLEAN, 0}, word_from_bits(&translator->arithmetic, &lit, 1, false));
}

Value smv_wrap(Translator *translator, Type type, Word word) {
    Lit *bits = ALLOCATE(translator, Lit, type.width);
    for (uint32_t i = 0; i < type.width; i++)
        bits[i] = word_bit(word, i);
    return scalar_value(type, word_from_bits(&translator->arithmetic, bits, type.width, type.kind == TYPE_SIGNED));
}

static void describe(Text *text, Type type) {
    static const char *const names[] = {"a Boolean", "an integer", "a symbolic value", "an unsigned word",
                                        "a signed word"};
    text_print(text, "%s", names[type.kind]);
    if (type_is_word(type))
        text_print(text, "[%u]", type.width);
}

bool smv_mistyped(Translator *translator, const Value *value, const char *wanted) {
    Text found = {0};
    if (value->kind == VALUE_SET)
        text_print(&found, "a set");
    else
        describe(&found, value->type);
    report_error(translator->diagnostics, value->place, "this is %s, where %s is needed", text_string(&found), wanted);
    RELEASE(found);
    return false;
}

// NuSMV did this up to version 2.4.
static void warn_of_mixing(Translator *translator, Place place) {
    if (!translator->warned_of_mixing)
        report_warning(translator->diagnostics, place,
                       "Booleans and integers are mixed, here and perhaps elsewhere; FALSE is read as 0 and TRUE as 1");
    translator->warned_of_mixing = true;
}

static bool is_number(TypeKind kind) { return kind == TYPE_BOOLEAN || kind == TYPE_INTEGER; }

bool smv_as_boolean(Translator *translator, const Value *value, Lit *lit) {
    if (value->kind != VALUE_SCALAR || !is_number(value->type.kind) || !word_is_bit(value->word))
        return smv_mistyped(translator, value, "a Boolean");
    if (value->type.kind == TYPE_INTEGER)
        warn_of_mixing(translator, value->place);
    *lit = value->word.bits[0];
    return true;
}

bool smv_as_integer(Translator *translator, const Value *value) {
    if (value->kind != VALUE_SCALAR || !is_number(value->type.kind))
        return smv_mistyped(translator, value, "an integer");
    if (value->type.kind == TYPE_BOOLEAN)
        warn_of_mixing(translator, value->place);
    return true;
}

bool smv_as_constant(Translator *translator, const Value *value, int64_t low, int64_t high, int64_t *number) {
    if (!smv_as_integer(translator, value))
        return false;
    Range range = value->word.range;
    if (!range.known || range.low != range.high || value->hazard || range.low < low || range.low > high)
        return report_error(translator->diagnostics, value->place,
                            "a constant from %" PRId64 " to %" PRId64 " is needed here", low, high);
    *number = range.low;
    return true;
}

static bool takes_in(TypeKind wide, TypeKind narrow) {
    return (wide == TYPE_INTEGER && narrow == TYPE_BOOLEAN) || (wide == TYPE_SYMBOLIC && narrow == TYPE_INTEGER);
}

bool smv_unify(Translator *translator, Type *type, const Value *value) {
    TypeKind lesser = type->kind;
    TypeKind greater = value->type.kind;
    if (takes_in(type->kind, value->type.kind))
        SWAP(lesser, greater);
    if (lesser == greater ? type->width != value->type.width : !takes_in(greater, lesser)) {
        Text wanted = {0};
        describe(&wanted, *type);
        Value member = {.type = value->type, .place = value->place};
        smv_mistyped(translator, &member, text_string(&wanted));
        RELEASE(wanted);
        return false;
    }
    if (lesser == TYPE_BOOLEAN && greater == TYPE_INTEGER)
        warn_of_mixing(translator, value->place);
    type->kind = greater;
    return true;
}

Value smv_choose(Translator *translator, Lit condition, const Value *then, const Value *otherwise) {
    Value result =
        then->kind == VALUE_SET || otherwise->kind == VALUE_SET
            ? smv_set_choice(translator, condition, then, otherwise)
            : scalar_value(then->type, word_choose(&translator->arithmetic, condition, then->word, otherwise->word));
    Hazard if_true = smv_hazard_if(translator, condition, then->hazard);
    result.hazard =
        smv_hazard_join(translator, if_true, smv_hazard_if(translator, lit_not(condition), otherwise->hazard));
    return result;
}
