#include "spec/binding/free_signals.h"

static bool is_defined_name(const Spec *spec, const char *name) {
    const PropertyItem *item = spec->properties.items;
    bool is_defined = spec_find_let(spec, name) != NO_INDEX;
    EACH (let, spec->lets)
        is_defined |= names_find(&let->parameters, name) != NO_INDEX;
    EACH (quantifier, item->quantifiers)
        is_defined |= quantifier->trace.text == name;
    EACH (line, item->prophecies)
        is_defined |= line->name.text == name;
    return is_defined;
}

static Names signals_of(const Spec *spec) {
    Names names = {0};
    EACH (node, spec->nodes)
        if (node->kind == SYNTAX_SIGNAL || (node->kind == SYNTAX_NAME && !is_defined_name(spec, node->name.text)))
            PUSH(names, node->name);
    APPEND(names, spec->members.items, spec->members.size);
    return names;
}

// A bit would pass for a number, and the verdict would then be about another formula than the one that was meant.
static bool speaks_of_words(const Syntax *node) {
    static const SyntaxKind KINDS[] = {SYNTAX_LITERAL,    SYNTAX_NEGATE,      SYNTAX_ABSOLUTE,      SYNTAX_LESS,
                                       SYNTAX_LESS_EQUAL, SYNTAX_GREATER,     SYNTAX_GREATER_EQUAL, SYNTAX_ADD,
                                       SYNTAX_SUBTRACT,   SYNTAX_MULTIPLY,    SYNTAX_DIVIDE,        SYNTAX_REMAINDER,
                                       SYNTAX_SHIFT_LEFT, SYNTAX_SHIFT_RIGHT, SYNTAX_SHIFT_SIGNED};
    for (size_t i = 0; i < COUNT(KINDS); i++)
        if (node->kind == KINDS[i])
            return true;
    return node->kind == SYNTAX_NUMBER && strcmp(node->name.text, "0") != 0 && strcmp(node->name.text, "1") != 0;
}

static bool speaks_of_all_signals(SyntaxKind kind) {
    return kind == SYNTAX_INPUTS || kind == SYNTAX_LATCHES || kind == SYNTAX_OUTPUTS || kind == SYNTAX_CHOICES ||
           kind == SYNTAX_REGISTERS;
}

bool free_signals_add(Model *model, const Spec *spec, Diagnostics *diagnostics) {
    EACH (node, spec->nodes) {
        if (speaks_of_words(node))
            return report_error(diagnostics, node->name.place,
                                "without a model each signal is one bit, and there are no numbers; name the bits");
        if (speaks_of_all_signals(node->kind))
            return report_error(diagnostics, node->name.place, "this set needs a model; list its signals in braces");
    }
    Names names = signals_of(spec);
    bool ok = true;
    EACH (name, names) {
        ok = ok && ((*name->text != ']' && !strchr(name->text, ':')) ||
                    report_error(diagnostics, name->place, "a slice or a position needs a model; name each bit"));
        if (ok && model_find(model, name->text) == NO_INDEX)
            model_add_input(model, name->text);
    }
    RELEASE(names);
    return ok;
}

bool free_signals_check(const Model *model, const Spec *spec, Diagnostics *diagnostics) {
    Names names = signals_of(spec);
    bool ok = true;
    EACH (name, names) {
        size_t length = 0;
        uint32_t position = 0;
        if (ok && split_bit_name(name->text, &length, &position) &&
            table_find(&model->names, name->text, length) != NO_INDEX)
            ok = report_error(diagnostics, name->place, "without a model '%.*s' is one bit, so it has no '%s'",
                              (int)length, name->text, name->text);
    }
    RELEASE(names);
    return ok;
}
