#include "report/json/json.h"

#include "logic/strategy.h"
#include "report/assumptions.h"
#include "report/traces/values.h"

#include <jansson.h>

static json_t *string_from_latin1(const char *string) {
    Text converted = {0};
    for (const unsigned char *byte = (const unsigned char *)string; *byte; byte++) {
        if (*byte >= 0x80)
            PUSH(converted, (char)(0xc0 | *byte >> 6));
        PUSH(converted, (char)(*byte >= 0x80 ? 0x80 | (*byte & 0x3f) : *byte));
    }
    json_t *value = json_string(text_string(&converted));
    RELEASE(converted);
    return value;
}

void json_print_string(Text *to, const char *string) {
    json_t *value = json_string(string);
    if (!value)
        value = string_from_latin1(string);
    char *quoted = value ? json_dumps(value, JSON_ENCODE_ANY) : NULL;
    if (!quoted)
        memory_exhausted();
    text_append(to, quoted, strlen(quoted));
    free(quoted);
    json_decref(value);
}

static void print_key(Text *to, bool first, const char *key) {
    text_print(to, "%s", first ? "" : ", ");
    json_print_string(to, key);
    text_print(to, ": ");
}

// The value that starts at `start` becomes a string if it is a symbolic constant, which needs no escapes.
static void quote_symbol(Text *to, uint32_t start) {
    if (strchr("-0123456789", to->items[start]))
        return;
    text_append(to, "\"\"", 2);
    memmove(to->items + start + 1, to->items + start, to->size - start - 2);
    to->items[start] = '"';
}

static void print_first_values(Text *to, const Model *model, const Track *track) {
    uint32_t count = 0;
    Text value = {0};
    EACH (signal, model->signals) {
        value.size = 0;
        if (!print_first_value(&value, model, track, signal))
            continue;
        text_print(to, "%s", count ? "" : "\"initial\": {");
        print_key(to, !count++, signal->name);
        quote_symbol(&value, 0);
        text_append(to, value.items, value.size);
    }
    text_print(to, "%s", count ? "}, " : "");
    RELEASE(value);
}

static void print_trace(Text *to, const Quantifier *quantifier, const Timeline *timeline, TraceIndex trace) {
    const Signal *signals = quantifier->model->signals.items;
    Indices shown = shown_signals(quantifier, true);
    Text keys = {0};
    Indices ends = {0};
    for (uint32_t i = 0; i < shown.size; i++) {
        print_key(&keys, i == 0, signals[shown.items[i]].name);
        PUSH(ends, keys.size);
    }
    text_print(to, timeline->loop == NO_INDEX ? "{\"loop\": null, " : "{\"loop\": %u, ", timeline->loop);
    print_first_values(to, quantifier->model, &timeline->tracks.items[trace]);
    text_print(to, "\"steps\": [");
    for (uint32_t step = 0; step < timeline->length; step++) {
        text_print(to, "%s\n    {", step ? "," : "");
        for (uint32_t i = 0, start = 0; i < ends.size; start = ends.items[i++]) {
            text_append(to, keys.items + start, ends.items[i] - start);
            uint32_t value = to->size;
            if (print_signal_value(to, timeline, trace, &signals[shown.items[i]], step))
                quote_symbol(to, value);
            else
                text_print(to, "null");
        }
        PUSH(*to, '}');
    }
    text_print(to, "]}");
    RELEASE(shown);
    RELEASE(keys);
    RELEASE(ends);
}

static void print_traces(Text *to, const char *key, const Property *property, const Result *result, uint32_t first,
                         uint32_t end) {
    for (TraceIndex trace = (TraceIndex)first; trace < end; trace++) {
        if (trace == first)
            text_print(to, ",\n  \"%s\": {", key);
        print_key(to, trace == first, property->quantifiers.items[trace].name);
        print_trace(to, &property->quantifiers.items[trace], &result->timeline, trace);
    }
    text_print(to, "%s", first < end ? "}" : "");
}

void json_print_head(Text *to, const char *name, const char *verdict, Text *reason, double seconds) {
    text_print(to, "{\"property\": ");
    json_print_string(to, name);
    text_print(to, ", \"verdict\": \"%s\", \"reason\": ", verdict);
    json_print_string(to, text_string(reason));
    text_print(to, ", \"seconds\": %.3f", seconds);
}

static void print_size(Text *to, bool first, const char *key, double states, uint32_t lookahead) {
    print_key(to, first, key);
    text_print(to, "{\"states\": %.0f, \"lookahead\": %u}", states, lookahead);
}

// "strategy" has the most states and the most lookahead among the strategies.
static void print_strategies(Text *to, const Synthesis *synthesis) {
    double most_states = 0;
    uint32_t most_lookahead = 0;
    for (uint32_t i = 0; i < synthesis->results.size; i++) {
        const Property *property = synthesis->problem.properties.items[i];
        const Strategy *strategy = synthesis->results.items[i].strategy;
        if (!strategy)
            continue;
        double states = strategy_states(strategy);
        uint32_t lookahead = strategy_lookahead(property, strategy);
        text_print(to, "%s", most_states > 0 ? "" : ", \"strategies\": {");
        print_size(to, most_states == 0, property->name, states, lookahead);
        most_states = MAX(most_states, states);
        most_lookahead = MAX(most_lookahead, lookahead);
    }
    if (most_states > 0) {
        PUSH(*to, '}');
        print_size(to, false, "strategy", most_states, most_lookahead);
    }
}

void json_print_synthesis(Text *to, Synthesis *synthesis, double seconds) {
    json_print_head(to, "main", synthesis_verdict_name(synthesis->verdict), &synthesis->reason, seconds);
    if (synthesis->verdict == VERDICT_HOLDS) {
        text_print(to, ", \"system\": {\"states\": %u, \"smallest\": %s}", synthesis->system.states,
                   synthesis->is_smallest ? "true" : "false");
        print_strategies(to, synthesis);
    } else if (synthesis->verdict == VERDICT_FAILS) {
        print_size(to, false, "counter_strategy", strategy_states(synthesis->results.items[0].strategy), 0);
    }
    PUSH(*to, '}');
}

static void print_phrase(Text *to, const char *key, const Wording *wording, uint32_t phrase) {
    Text text = {0};
    wording_print_phrase(&text, wording, phrase);
    print_key(to, false, key);
    json_print_string(to, text_string(&text));
    RELEASE(text);
}

static void print_violation(Text *to, const Wording *wording, const Blame *blame) {
    text_print(to, ",\n  \"violation\": {\"step\": %u", blame->step);
    print_phrase(to, "subformula", wording, blame->subformula.phrase);
    if (blame->subformula.call != NO_INDEX)
        print_phrase(to, "within", wording, blame->subformula.call);
    text_print(to, ", \"false_at\": %u, \"needs_loop\": %s", blame->false_at,
               blame->kind == BLAME_PREFIX ? "false" : "true");
    if (blame->kind == BLAME_NEVER)
        print_phrase(to, "never", wording, cited(wording, blame->subformula)->right);
    PUSH(*to, '}');
}

static void print_path(Text *to, const Model *model, const Path *path) {
    text_print(to, ",\n  \"flow\": \"%s\", \"path\": [", path_has_control(path) ? "control" : "data");
    EACH (element, *path) {
        text_print(to, "%s{\"signal\": ", element == path->items ? "" : ", ");
        json_print_string(to, model->signals.items[element->signal].name);
        text_print(to, ", \"step\": %u}", element->step);
    }
    PUSH(*to, ']');
}

static void print_warnings(Text *to, const Result *result) {
    text_print(to, "%s", result->is_vacuous ? ", \"vacuous\": true" : "");
    text_print(to, "%s", result->is_vacuity_undecided ? ", \"vacuity_undecided\": true" : "");
    for (uint32_t offset = 0; offset < result->warnings.size;) {
        text_print(to, offset ? ", " : ",\n  \"warnings\": [");
        Text warning = result_warning(result, &offset);
        json_print_string(to, warning.items);
        RELEASE(warning);
    }
    text_print(to, "%s", result->warnings.size ? "]" : "");
}

static void print_assumptions(Text *to, const Property *property) {
    Table places = assumptions_of_property(property);
    for (uint32_t i = 0; i < places.keys.size; i++) {
        text_print(to, i ? ", " : ",\n  \"assumptions\": [");
        json_print_string(to, places.keys.items[i].bytes);
    }
    text_print(to, "%s", places.keys.size ? "]" : "");
    table_free(&places);
}

void json_print_result(Text *to, const Property *property, Result *result, Fingerprint design,
                       Fingerprint specification) {
    json_print_head(to, property->name, verdict_name(result->verdict), &result->reason, result->seconds);
    if (result->depth)
        text_print(to, ", \"depth\": %u", result->depth);
    if (result->strategy)
        print_size(to, false, result->verdict == VERDICT_HOLDS ? "strategy" : "counter_strategy",
                   strategy_states(result->strategy), strategy_lookahead(property, result->strategy));
    text_print(to, ",\n  \"design\": \"%s\", \"specification\": \"%s\"", design.digits, specification.digits);
    print_warnings(to, result);
    print_assumptions(to, property);
    if (result->blame.kind != BLAME_NONE)
        print_violation(to, &property->wording, &result->blame);
    if (result->causes.path.size)
        print_path(to, property->quantifiers.items[0].model, &result->causes.path);
    json_print_traces_and_close(to, property, result);
}

void json_print_traces_and_close(Text *to, const Property *property, Result *result) {
    uint32_t outermost = MIN(result->shown_traces, property_outermost(property));
    print_traces(to, "traces", property, result, 0, outermost);
    print_traces(to, "inner_traces", property, result, outermost, result->shown_traces);
    PUSH(*to, '}');
}
