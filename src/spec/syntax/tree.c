#include "spec/syntax/tree.h"

uint32_t syntax_arity(const Syntax *node) {
    switch (node->kind) {
    case SYNTAX_FALSE:
    case SYNTAX_TRUE:
    case SYNTAX_NUMBER:
    case SYNTAX_LITERAL:
    case SYNTAX_NAME:
    case SYNTAX_SIGNAL:
    case SYNTAX_SET:
    case SYNTAX_INPUTS:
    case SYNTAX_LATCHES:
    case SYNTAX_OUTPUTS:
    case SYNTAX_CHOICES:
    case SYNTAX_REGISTERS:
        return 0;
    case SYNTAX_CALL:
    case SYNTAX_CONCATENATION:
        return node->count;
    case SYNTAX_NOT:
    case SYNTAX_COMPLEMENT:
    case SYNTAX_FINALLY_WITHIN:
    case SYNTAX_GLOBALLY_WITHIN:
    case SYNTAX_NEXT:
    case SYNTAX_FINALLY:
    case SYNTAX_GLOBALLY:
    case SYNTAX_YESTERDAY:
    case SYNTAX_WEAK_YESTERDAY:
    case SYNTAX_ONCE:
    case SYNTAX_HISTORICALLY:
    case SYNTAX_NEGATE:
    case SYNTAX_ABSOLUTE:
        return 1;
    case SYNTAX_AND:
    case SYNTAX_OR:
    case SYNTAX_XOR:
    case SYNTAX_IMPLIES:
    case SYNTAX_IFF:
    case SYNTAX_UNTIL:
    case SYNTAX_WEAK_UNTIL:
    case SYNTAX_RELEASE:
    case SYNTAX_STRONG_RELEASE:
    case SYNTAX_SINCE:
    case SYNTAX_TRIGGER:
    case SYNTAX_EQUAL:
    case SYNTAX_NOT_EQUAL:
    case SYNTAX_LESS:
    case SYNTAX_LESS_EQUAL:
    case SYNTAX_GREATER:
    case SYNTAX_GREATER_EQUAL:
    case SYNTAX_ADD:
    case SYNTAX_SUBTRACT:
    case SYNTAX_MULTIPLY:
    case SYNTAX_DIVIDE:
    case SYNTAX_REMAINDER:
    case SYNTAX_SHIFT_LEFT:
    case SYNTAX_SHIFT_RIGHT:
    case SYNTAX_SHIFT_SIGNED:
        return 2;
    case SYNTAX_CHOICE:
        return 3;
    }
    abort();
}

const char *spec_text(Spec *spec, const char *text, size_t length) {
    uint32_t number = table_add(&spec->texts, text, length);
    return spec->texts.keys.items[number].bytes;
}

PropertyItem *spec_add_property(Spec *spec, Name name) {
    PUSH(spec->properties, (PropertyItem){.name = name});
    return &LAST(spec->properties);
}

static void property_item_free(PropertyItem *item) {
    RELEASE(item->quantifiers);
    RELEASE(item->prophecies);
    RELEASE(item->lemmas);
    RELEASE(item->strategy);
    RELEASE(item->flow.secrets);
    RELEASE(item->flow.publics);
    EACH (line, item->flow.observed)
        RELEASE(line->signals);
    RELEASE(item->flow.observed);
}

void spec_keep_only(Spec *spec, const PropertyItem *kept) {
    EACH (item, spec->properties)
        if (item != kept)
            property_item_free(item);
    spec->properties.items[0] = *kept;
    spec->properties.size = 1;
}

bool spec_declare_semantics(Spec *spec, Name name, Diagnostics *diagnostics) {
    Semantics semantics = strcasecmp(name.text, "moore") ? SEMANTICS_MEALY : SEMANTICS_MOORE;
    if (semantics == SEMANTICS_MEALY && strcasecmp(name.text, "mealy") != 0)
        return report_error(diagnostics, name.place, "the semantics is 'mealy' or 'moore', not '%s'", name.text);
    if (spec->declared.semantics != SEMANTICS_UNDECLARED && spec->declared.semantics != semantics)
        return report_error(diagnostics, name.place, "the semantics is declared as both 'mealy' and 'moore'");
    spec->declared.semantics = semantics;
    return true;
}

bool property_item_quantify(PropertyItem *item, QuantifierItem quantifier, Diagnostics *diagnostics) {
    Name trace = quantifier.trace;
    if (item->quantifiers.size == QUANTIFIER_LIMIT)
        return report_error(diagnostics, trace.place, "more quantifiers than the limit of %d", QUANTIFIER_LIMIT);
    EACH (earlier, item->quantifiers)
        if (earlier->trace.text == trace.text)
            return report_error(diagnostics, trace.place, "trace '%s' is quantified twice", trace.text);
    PUSH(item->quantifiers, quantifier);
    return true;
}

uint32_t spec_find_let(const Spec *spec, const char *name) { return table_find(&spec->let_names, name, strlen(name)); }

uint32_t names_find(const Names *names, const char *text) {
    for (uint32_t i = 0; i < names->size; i++)
        if (names->items[i].text == text)
            return i;
    return NO_INDEX;
}

bool report_deep_lets(Diagnostics *diagnostics, Place place) {
    return report_error(diagnostics, place, "lets are nested more deeply than the limit of %d", LET_NESTING_LIMIT);
}

typedef enum { LET_UNCHECKED, LET_ON_PATH, LET_CHECKED } LetState;

// Recurses up to LET_NESTING_LIMIT.
static bool check_let(const Spec *spec, uint32_t index, LetState *states, uint32_t depth, Diagnostics *diagnostics) {
    const LetItem *let = &spec->lets.items[index];
    if (states[index] == LET_CHECKED)
        return true;
    if (depth > LET_NESTING_LIMIT)
        return report_deep_lets(diagnostics, let->name.place);
    states[index] = LET_ON_PATH;
    for (uint32_t at = let->body.first; at < let->body.end; at++) {
        const Syntax *node = &spec->nodes.items[at];
        bool may_be_let = node->kind == SYNTAX_CALL ||
                          (node->kind == SYNTAX_NAME && names_find(&let->parameters, node->name.text) == NO_INDEX);
        uint32_t used = may_be_let ? spec_find_let(spec, node->name.text) : NO_INDEX;
        if (used == NO_INDEX)
            continue;
        if (states[used] == LET_ON_PATH)
            return report_error(diagnostics, node->name.place, "let '%s' is defined in terms of itself",
                                node->name.text);
        if (!check_let(spec, used, states, depth + 1, diagnostics))
            return false;
    }
    states[index] = LET_CHECKED;
    return true;
}

bool spec_check_lets(const Spec *spec, Diagnostics *diagnostics) {
    LetState *states = NEW(LetState, spec->lets.size);
    bool ok = true;
    for (uint32_t index = 0; ok && index < spec->lets.size; index++)
        ok = check_let(spec, index, states, 1, diagnostics);
    free(states);
    return ok;
}

void spec_free(Spec *spec) {
    EACH (let, spec->lets)
        RELEASE(let->parameters);
    EACH (item, spec->properties)
        property_item_free(item);
    RELEASE(spec->declared.inputs);
    RELEASE(spec->declared.outputs);
    RELEASE(spec->resets);
    RELEASE(spec->assumptions);
    EACH (source, spec->written)
        source_free(*source);
    RELEASE(spec->written);
    RELEASE(spec->nodes);
    RELEASE(spec->members);
    RELEASE(spec->lets);
    table_free(&spec->let_names);
    RELEASE(spec->properties);
    table_free(&spec->texts);
}
