// Finds the traces and signals that a formula names.
#include "base/nearest.h"
#include "spec/binding/binder.h"
#include "spec/binding/positions.h"

uint32_t binder_find_trace(const Binder *binder, const char *name) {
    for (uint32_t i = 0; i < binder->item->quantifiers.size; i++)
        if (binder->item->quantifiers.items[i].trace.text == name)
            return i;
    return NO_INDEX;
}

const Value *scope_argument(const Scope *scope, const char *name) {
    uint32_t position = scope->let ? names_find(&scope->let->parameters, name) : NO_INDEX;
    return position == NO_INDEX ? NULL : &scope->arguments[position];
}

static bool report_unknown_trace(const Binder *binder, Name name, const Scope *scope) {
    Nearest nearest = {.wanted = name.text};
    if (scope->let)
        EACH (parameter, scope->let->parameters)
            nearest_offer(&nearest, parameter->text);
    EACH (quantifier, binder->item->quantifiers)
        nearest_offer(&nearest, quantifier->trace.text);
    return report_error(binder->diagnostics, name.place, "trace '%s' is not quantified%s", name.text, nearest.hint);
}

static bool resolve_trace(const Binder *binder, const Syntax *node, const Scope *scope, TraceIndex *trace) {
    Name name = node->trace;
    *trace = TRACE_FIRST;
    if (!name.text && binder->item->quantifiers.size)
        return report_error(binder->diagnostics, node->name.place, "signal '%s' needs a trace after it, such as [%s]",
                            node->name.text, binder->item->quantifiers.items[0].trace.text);
    if (!name.text)
        return true;
    const Value *argument = scope_argument(scope, name.text);
    if (argument && argument->kind != VALUE_TRACE)
        return report_error(binder->diagnostics, argument->place, "let '%s' needs a trace here, for its parameter '%s'",
                            scope->let->name.text, name.text);
    uint32_t found = argument ? argument->trace : binder_find_trace(binder, name.text);
    if (found == NO_INDEX)
        return report_unknown_trace(binder, name, scope);
    *trace = (TraceIndex)found;
    return true;
}

// The premise of a prophecy can always be met only if no strategy can influence what it speaks of.
bool binder_trace(Binder *binder, const Syntax *node, const Scope *scope, TraceIndex *trace) {
    if (!resolve_trace(binder, node, scope, trace))
        return false;
    const Quantifier *quantifier = &binder->property->quantifiers.items[*trace];
    if (binder->context != IN_PROPHECY || (!quantifier->existential && quantifier->block == 0))
        return true;
    return report_error(binder->diagnostics, node->trace.place,
                        "a prophecy may speak only of universal traces quantified before every existential one, "
                        "and '%s' is %s",
                        quantifier->name, quantifier->existential ? "existential" : "quantified later");
}

bool binder_mention(Binder *binder, TraceIndex trace, uint32_t signal) {
    const uint32_t key[] = {trace, signal};
    uint32_t known = binder->mentions.keys.size;
    if (table_add(&binder->mentions, key, sizeof key) < known)
        return false;
    PUSH(binder->property->quantifiers.items[trace].mentioned, signal);
    return true;
}

bool binder_check_word_limit(const Binder *binder, const Model *model, Name name) {
    size_t length = 0;
    uint32_t position = 0;
    EACH (signal, model->signals)
        if (split_bit_name(signal->name, &length, &position) && position >= WORD_WIDTH_LIMIT &&
            length == strlen(name.text) && !strncmp(signal->name, name.text, length))
            return report_error(binder->diagnostics, name.place, "'%s' would be wider than the limit of %d bits",
                                name.text, WORD_WIDTH_LIMIT);
    return true;
}

static bool report_unknown_signal(const Binder *binder, const Model *model, Name name) {
    if (!binder_check_word_limit(binder, model, name))
        return false;
    size_t length = 0;
    uint32_t position = 0;
    bool is_bit = split_bit_name(name.text, &length, &position);
    uint32_t number = is_bit ? table_find(&model->names, name.text, length) : NO_INDEX;
    const Signal *word = number == NO_INDEX ? NULL : &model->signals.items[model->named.items[number]];
    const char *hint = positions_hint_for_name(binder->property, name.text);
    if (word && !word->has_own_indices && position >= word->bits.size)
        return report_error(binder->diagnostics, name.place, "'%s' has no bit %u: its highest bit is %u%s", word->name,
                            position, word->bits.size - 1, hint);
    Nearest nearest = {.wanted = name.text};
    EACH (signal, model->signals)
        nearest_offer(&nearest, signal->name);
    return report_error(binder->diagnostics, name.place, "%s has no signal '%s'%s", model->name, name.text,
                        *hint ? hint : nearest.hint);
}

// With -zinit, Yosys makes a register without a first value start at 0, and shows the input `init:NAME` in its place.
static void warn_of_separate_first_value(const Binder *binder, const Model *model, const Signal *signal, Place place) {
    Lit lit = LAST(signal->bits);
    if (circuit_node(model->circuit, lit)->kind != NODE_LATCH)
        return;
    Text name = {0};
    text_print(&name, "init:%s", signal->name);
    if (model_find(model, text_string(&name)) != NO_INDEX)
        report_warning(binder->diagnostics, place,
                       "'%s' is not the register's value at step 0, which Yosys -zinit has moved to the input '%s'",
                       signal->name, name.items);
    RELEASE(name);
}

// A signal of that very name comes first.
Selection select_in_any_spelling(const Model *model, const char *name) {
    Selection selection = model_select(model, name);
    const char *end = strrchr(name, '_');
    if (selection.signal != NO_INDEX || !end || end[1])
        return selection;
    const char *digits = end;
    while (digits > name && strchr("0123456789", digits[-1]))
        digits--;
    if (digits - name < 3 || strncmp(digits - 2, "__", 2) != 0)
        return selection;
    Text bit = {0};
    text_print(&bit, "%.*s[%.*s]", (int)(digits - 2 - name), name, (int)(end - digits), digits);
    selection = model_select(model, text_string(&bit));
    RELEASE(bit);
    return selection;
}

bool binder_select(Binder *binder, TraceIndex trace, Name name, Selection *selection) {
    const Model *model = binder_model(binder, trace);
    if (binder->context == IN_BODY && !positions_check_name(model, name.text, name.place, binder->diagnostics))
        return false;
    *selection = select_in_any_spelling(model, name.text);
    const Signal *signal = selection->signal == NO_INDEX ? NULL : &model->signals.items[selection->signal];
    if (!signal || (binder->context != IN_BODY && positions_is_stand_in(model, signal)))
        return report_unknown_signal(binder, model, name);
    if (signal->ambiguous)
        return report_error(binder->diagnostics, name.place,
                            "'%s' is ambiguous: %s gives that name to different signals; 'hyperlive signals' lists "
                            "other names for them",
                            signal->name, model->name);
    if (!binder_mention(binder, trace,
                        binder->spec->bits_only && signal->word != NO_INDEX ? signal->word : selection->signal))
        return true;
    if (signal->has_gaps)
        report_warning(binder->diagnostics, name.place, "%s lacks some bits of '%s'; they read as 0", model->name,
                       signal->name);
    warn_of_separate_first_value(binder, model, signal, name.place);
    return true;
}

bool binder_signal(Binder *binder, const Syntax *node, const Scope *scope, Value *result) {
    TraceIndex trace = TRACE_FIRST;
    Selection selection = {0};
    if (!binder_trace(binder, node, scope, &trace) || !binder_select(binder, trace, node->name, &selection))
        return false;
    const Signal *signal = &binder_model(binder, trace)->signals.items[selection.signal];
    bool is_signed = signal->is_signed && selection.width == signal->bits.size;
    Lit *bits = NEW(Lit, selection.width);
    for (uint32_t i = 0; i < selection.width; i++)
        bits[i] = formula_signal(binder->property->formulas, trace, signal->bits.items[selection.first + i]);
    *result = selection.width == 1 && !is_signed
                  ? bit_value(bits[0])
                  : word_value(word_from_bits(&binder->arithmetic, bits, selection.width, is_signed));
    free(bits);
    return true;
}
