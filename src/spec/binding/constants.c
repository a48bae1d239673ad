// Constants as SystemVerilog has them: literals with an apostrophe, parameters, and the names of enumerations.
#include "spec/binding/binder.h"

#include <ctype.h>

enum { UNSIZED_WIDTH = 32 };

static bool collect_digits(Binder *binder, const Syntax *node, const char *at, uint32_t base, Text *digits) {
    for (; *at; at++) {
        const char *known = memchr("0123456789abcdef", tolower((uint8_t)*at), base);
        if (known)
            PUSH(*digits, *known);
        else if (*at != '_')
            return report_error(binder->diagnostics, node->name.place, "'%c' is no digit of this number%s", *at,
                                strchr("xXzZ", *at) ? "; values are 0 or 1 here, so compare the other bits" : "");
    }
    return (digits->size && digits->size <= WORD_WIDTH_LIMIT) ||
           report_error(binder->diagnostics, node->name.place, "a number has from 1 to %d digits", WORD_WIDTH_LIMIT);
}

bool binder_literal(Binder *binder, const Syntax *node, Value *result) {
    const char *at = strchr(node->name.text, '\'') + 1;
    bool has_size = at > node->name.text + 1;
    uint64_t width = has_size ? strtoull(node->name.text, NULL, 10) : UNSIZED_WIDTH;
    bool is_signed = tolower((uint8_t)*at) == 's';
    int letter = tolower((uint8_t)at[is_signed]);
    uint32_t base = letter == 'b' ? 2 : letter == 'o' ? 8 : letter == 'd' ? 10 : 16;
    if (!width || width > WORD_WIDTH_LIMIT)
        return report_error(binder->diagnostics, node->name.place, "a size is from 1 to %d bits", WORD_WIDTH_LIMIT);
    Text digits = {0};
    bool ok = collect_digits(binder, node, at + is_signed + 1, base, &digits);
    if (ok) {
        Word word = word_from_digits(&binder->arithmetic, text_string(&digits), base);
        width = has_size ? width : MAX(width, word.width - 1);
        if (word.width - 1 > width)
            report_warning(binder->diagnostics, node->name.place,
                           "this number does not fit its size, and loses its highest bits as in SystemVerilog");
        Lits bits = {0};
        while (bits.size < width)
            PUSH(bits, word_bit(word, bits.size));
        *result = binder_sized(binder, bits.items, bits.size, is_signed);
        RELEASE(bits);
    }
    RELEASE(digits);
    return ok;
}

// A package's constant also goes by its name alone.
static bool goes_by(const NamedConstant *constant, const char *name) {
    const char *scope = strstr(constant->name, "::");
    return !strcmp(constant->name, name) || (scope && !strcmp(scope + strlen("::"), name));
}

// One of that very name is preferred. `rival` gets another that is as good and has another value.
static const NamedConstant *find_constant(const Binder *binder, const char *name, const NamedConstant **rival) {
    const NamedConstant *found = NULL;
    for (int pass = 0; pass < 2 && !found; pass++) {
        EACH (quantifier, binder->property->quantifiers) {
            const DesignFacts *design = &quantifier->model->design;
            EACH (constant, design->constants) {
                if (pass ? !goes_by(constant, name) : constant->is_foreign || strcmp(constant->name, name) != 0)
                    continue;
                found = found ? found : constant;
                *rival = strcmp(found->digits, constant->digits) != 0 ? constant : *rival;
            }
        }
    }
    return found;
}

bool binder_knows_constant(const Binder *binder, const char *name) {
    const NamedConstant *rival = NULL;
    return find_constant(binder, name, &rival);
}

bool binder_constant(Binder *binder, Name name, Value *result) {
    const NamedConstant *rival = NULL;
    const NamedConstant *constant = find_constant(binder, name.text, &rival);
    uint32_t width = (uint32_t)strlen(constant->digits);
    if (rival)
        return report_error(binder->diagnostics, name.place,
                            "'%s' has different values in the design; name its package, as in pkg::%s, or its instance",
                            name.text, name.text);
    if (strspn(constant->digits, "01") < width)
        return report_error(binder->diagnostics, name.place, "'%s' holds an x or a z, so it is no number", name.text);
    Lits bits = {0};
    for (uint32_t i = width; i--;)
        PUSH(bits, lit_constant(constant->digits[i] == '1'));
    *result = binder_sized(binder, bits.items, width, constant->is_signed);
    RELEASE(bits);
    return true;
}
