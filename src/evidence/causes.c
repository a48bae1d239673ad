// The values are justified backwards, as in the lifting of counterexamples (Ravi and Somenzi, "Minimal assignments for
// bounded model checking", TACAS 2004): a gate that is true needs both operands, and one that is false needs only one.
#include "evidence/causes.h"

// Of nodes times steps.
static const uint64_t MOST_VALUES = 1 << 30;
enum { MOST_STEPS_TO_CLOSE = 64 };

// The signals that the blamed subformula reads, and the steps at which it may read them.
typedef struct {
    ARRAY(Term) signals;
    uint32_t first, end;
} Suspects;

static Suspects find_suspects(const Property *property, const Blame *blame, const Timeline *timeline) {
    Lit blamed = cited(&property->wording, blame->subformula)->lit;
    Suspects suspects = {.first = blame->false_at, .end = blame->step + 1};
    bool *part = formula_parts(property->formulas, &(Lits){&blamed, 1, 1});
    EACH (lit, property->formulas->graph->inputs) {
        const Term *term = formula_term(property->formulas, *lit);
        if (part[lit_var(*lit)] && term->kind == TERM_SIGNAL)
            PUSH(suspects.signals, *term);
        else if (part[lit_var(*lit)] && (term->kind == TERM_YESTERDAY || term->kind == TERM_SINCE))
            suspects.first = 0;
    }
    free(part);
    if (blame->kind != BLAME_PREFIX)
        suspects.end += timeline->length;
    return suspects;
}

static void justify_gates(const History *history, bool *is_needed, uint32_t step) {
    const Circuit *circuit = history->circuit;
    for (Var var = (Var)circuit->nodes.size; --var;) {
        const Node *node = &circuit->nodes.items[var];
        if (!is_needed[var] || node->kind != NODE_GATE)
            continue;
        bool left = history_value(history, node->left, step);
        bool right = history_value(history, node->right, step);
        // Of two that would do, an input is the likelier cause: think of a reset.
        bool prefers_right = is_needed[lit_var(node->right)] || circuit_node(circuit, node->left)->kind == NODE_LATCH;
        is_needed[lit_var(node->left)] |= left ? right : right || !prefers_right;
        is_needed[lit_var(node->right)] |= right ? left : left || prefers_right;
    }
}

static bool *justify(const History *history, const Suspects *suspects, TraceIndex trace) {
    const Circuit *circuit = history->circuit;
    bool *leaves = NEW(bool, circuit->nodes.size);
    bool *is_needed = NEW(bool, circuit->nodes.size);
    bool *was_needed = NEW(bool, circuit->nodes.size);
    for (uint32_t step = suspects->end; step--;) {
        EACH (term, suspects->signals)
            is_needed[term->trace == trace && step >= suspects->first ? lit_var(term->signal) : VAR_CONSTANT] = true;
        justify_gates(history, is_needed, step);
        EACH (input, circuit->inputs)
            leaves[lit_var(*input)] |= is_needed[lit_var(*input)];
        memset(was_needed, false, circuit->nodes.size);
        EACH (latch, circuit->latches)
            *(step ? &was_needed[lit_var(latch->next)] : &leaves[lit_var(latch->lit)]) |=
                is_needed[lit_var(latch->lit)];
        SWAP(is_needed, was_needed);
    }
    free(is_needed);
    free(was_needed);
    return leaves;
}

// The signals that may end a path: the observed ones first.
static Indices possible_ends(const Property *property) {
    Indices ends = {0};
    EACH (observed, property->flow.observed)
        PUSH(ends, observed->signal);
    EACH (quantifier, property->quantifiers)
        APPEND(ends, quantifier->mentioned.items, quantifier->mentioned.size);
    return ends;
}

static Path find_path(const Property *property, const Blame *blame, const Suspects *suspects, const History *runs) {
    const Model *model = property->quantifiers.items[0].model;
    bool *is_suspect = NEW(bool, model->circuit->nodes.size);
    EACH (term, suspects->signals)
        is_suspect[lit_var(term->signal)] = true;
    Indices ends = possible_ends(property);
    Path path = {0};
    uint32_t later = suspects->end - blame->false_at;
    for (uint32_t count = 0; count < suspects->end - suspects->first && !path.size; count++) {
        uint32_t step = count < later ? blame->false_at + count : suspects->end - 1 - count;
        for (uint32_t i = 0; i < ends.size && !path.size; i++) {
            const Signal *signal = &model->signals.items[ends.items[i]];
            for (uint32_t position = 0; position < signal->bits.size && !path.size; position++) {
                Lit bit = signal->bits.items[position];
                if (is_suspect[lit_var(bit)] &&
                    history_value(&runs[0], bit, step) != history_value(&runs[1], bit, step))
                    path = path_find(property, runs, (PathElement){.signal = ends.items[i], .step = step}, position);
            }
        }
    }
    RELEASE(ends);
    free(is_suspect);
    return path;
}

// The loop starts after the path, so that no value on it is lost where the latches do not repeat.
static void show_path(const Property *property, const Path *path, Runs *runs, Timeline *timeline) {
    bool *is_mentioned = NEW(bool, property->quantifiers.items[0].model->signals.size);
    EACH (quantifier, property->quantifiers) {
        memset(is_mentioned, false, quantifier->model->signals.size);
        EACH (signal, quantifier->mentioned)
            is_mentioned[*signal] = true;
        EACH (element, *path) {
            if (!is_mentioned[element->signal])
                PUSH(quantifier->mentioned, element->signal);
            is_mentioned[element->signal] = true;
        }
    }
    free(is_mentioned);
    uint32_t loop = MAX(timeline->loop, LAST(*path).step + 1);
    for (uint32_t i = 0; i < runs->size && loop != NO_INDEX; i++)
        run_unroll(&runs->items[i], loop, loop + timeline->length - timeline->loop);
    timeline_free(timeline);
    *timeline = timeline_record(property, runs, &(Lits){0}, runs->items[0].length + MOST_STEPS_TO_CLOSE);
}

Causes causes_find(const Property *property, const Blame *blame, Timeline *timeline) {
    Causes causes = {0};
    if (blame->kind == BLAME_NONE)
        return causes;
    Suspects suspects = find_suspects(property, blame, timeline);
    uint64_t values = 0;
    EACH (quantifier, property->quantifiers)
        values += (uint64_t)suspects.end * quantifier->model->circuit->nodes.size;
    Runs runs = {0};
    ARRAY(History) histories = {0};
    for (TraceIndex trace = TRACE_FIRST; values <= MOST_VALUES && trace < property->quantifiers.size; trace++) {
        const Circuit *circuit = property->quantifiers.items[trace].model->circuit;
        PUSH(runs, timeline_run(timeline, trace, circuit));
        PUSH(histories, history_record(circuit, &LAST(runs), suspects.end));
        PUSH(causes.leaves, justify(&LAST(histories), &suspects, trace));
    }
    if (histories.size == 2 && histories.items[0].circuit == histories.items[1].circuit &&
        property_is_universal(property))
        causes.path = find_path(property, blame, &suspects, histories.items);
    if (causes.path.size)
        show_path(property, &causes.path, &runs, timeline);
    EACH (history, histories)
        free(history->bits);
    RELEASE(histories);
    runs_free(&runs);
    RELEASE(suspects.signals);
    return causes;
}

void causes_free(Causes *causes) {
    EACH (leaves, causes->leaves)
        free(*leaves);
    RELEASE(causes->leaves);
    RELEASE(causes->path);
}
