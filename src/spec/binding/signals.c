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
    *trace = scope->has_trace ? scope->trace : TRACE_FIRST;
    if (name.text && binder->context == IN_ASSUMPTION)
        return report_error(binder->diagnostics, name.place, "an assumption holds on every trace, so it names none");
    if (!name.text && !scope->has_trace && binder->item->quantifiers.size)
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

bool report_unknown_signal(const Model *model, Name name, const char *hint, Diagnostics *diagnostics) {
    size_t length = 0;
    uint32_t position = 0;
    bool is_bit = split_bit_name(name.text, &length, &position);
    uint32_t number = is_bit ? table_find(&model->names, name.text, length) : NO_INDEX;
    const Signal *word = number == NO_INDEX ? NULL : &model->signals.items[model->named.items[number]];
    if (word && !word->has_own_indices && position >= word->bits.size)
        return report_error(diagnostics, name.place, "'%s' has no bit %u: its highest bit is %u%s", word->name,
                            position, word->bits.size - 1, hint);
    if (strchr(name.text, ':') && name.text[strlen(name.text) - 1] == ']')
        return report_error(
            diagnostics, name.place,
            "'%s' is no slice of %s: each of its bits must exist, and run the way that they are declared", name.text,
            model->name);
    Nearest nearest = {.wanted = name.text};
    EACH (signal, model->signals)
        nearest_offer(&nearest, signal->name);
    return report_error(diagnostics, name.place, "%s has no signal '%s'%s", model->name, name.text,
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
        return binder_check_word_limit(binder, model, name) &&
               report_unknown_signal(model, name, positions_hint_for_name(binder->property, name.text),
                                     binder->diagnostics);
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

// Within one word, the left index has to be the higher bit.
static bool runs_upwards(const Model *model, Selection lower, Selection higher) {
    const Signal *low = &model->signals.items[lower.signal];
    const Signal *high = &model->signals.items[higher.signal];
    if (lower.signal == higher.signal)
        return lower.first < higher.first;
    return low->word == NO_INDEX || low->word != high->word || low->position < high->position;
}

bool select_slice(const Model *model, const char *name, Selections *selections) {
    const char *bracket = strrchr(name, '[');
    char *rest = NULL;
    long left = bracket ? strtol(bracket + 1, &rest, 10) : 0;
    long right = rest && *rest == ':' ? strtol(rest + 1, &rest, 10) : -1;
    if (right < 0 || left < 0 || strcmp(rest, "]") != 0 || model_find(model, name) != NO_INDEX)
        return false;
    Text element = {0};
    uint32_t first = selections->size;
    bool fine = true;
    for (long index = right, step = left < right ? -1 : 1; fine && index - step != left; index += step) {
        element.size = 0;
        text_print(&element, "%.*s[%ld]", (int)(bracket - name), name, index);
        Selection selection = model_select(model, text_string(&element));
        fine = selection.signal != NO_INDEX && !model->signals.items[selection.signal].ambiguous &&
               (selections->size == first || runs_upwards(model, LAST(*selections), selection));
        PUSH(*selections, selection);
    }
    selections->size = fine ? selections->size : first;
    RELEASE(element);
    return fine;
}

bool signal_is_in_group(const Signal *signal, const char *group) {
    size_t length = strlen(group);
    return !strncmp(signal->name, group, length) && (signal->name[length] == '[' || signal->name[length] == '.') &&
           !signal->hidden && !signal->ambiguous;
}

bool binder_select_all(Binder *binder, TraceIndex trace, Name name, bool groups, Selections *selections) {
    const Model *model = binder_model(binder, trace);
    uint32_t first = selections->size;
    if (!select_slice(model, name.text, selections) && groups &&
        select_in_any_spelling(model, name.text).signal == NO_INDEX) {
        for (uint32_t i = 0; i < model->signals.size; i++) {
            const Signal *signal = &model->signals.items[i];
            if (signal->word == NO_INDEX && signal_is_in_group(signal, name.text) &&
                !strchr(signal->name + strlen(name.text), '$'))
                PUSH(*selections, (Selection){i, 0, signal->bits.size});
        }
    }
    for (uint32_t i = first; i < selections->size; i++) {
        uint32_t word = model->signals.items[selections->items[i].signal].word;
        binder_mention(binder, trace, word == NO_INDEX ? selections->items[i].signal : word);
    }
    if (selections->size > first)
        return true;
    PUSH(*selections, (Selection){0});
    return binder_select(binder, trace, name, &LAST(*selections));
}

bool binder_signal(Binder *binder, const Syntax *node, const Scope *scope, Value *result) {
    TraceIndex trace = TRACE_FIRST;
    Selections selections = {0};
    bool ok =
        binder_trace(binder, node, scope, &trace) && binder_select_all(binder, trace, node->name, false, &selections);
    Lits bits = {0};
    bool is_signed = false;
    for (uint32_t part = 0; ok && part < selections.size; part++) {
        Selection selection = selections.items[part];
        const Signal *signal = &binder_model(binder, trace)->signals.items[selection.signal];
        is_signed = signal->is_signed && selection.width == signal->bits.size && selections.size == 1;
        for (uint32_t i = 0; i < selection.width; i++)
            PUSH(bits, formula_signal(binder->property->formulas, trace, signal->bits.items[selection.first + i]));
    }
    if (ok)
        *result = binder_sized(binder, bits.items, bits.size, is_signed);
    RELEASE(bits);
    RELEASE(selections);
    return ok;
}
