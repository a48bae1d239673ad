#include "evidence/timeline.h"

enum { SPARE_STEPS = 48, MOST_EVALUATIONS = 200000000 };

typedef struct {
    const Property *property;
    const Runs *runs;
    Lits *watched;    // by trace
    Indices followed; // by trace: how many of the watched literals are followed when not everything can be
    Timeline timeline;
    ARRAY(Simulator) simulators;
    ARRAY(uint64_t) fingerprints; // by step: of the state
    Bytes state;
} Recorder;

static void watch(Recorder *recorder, TraceIndex trace, Lit lit) {
    uint32_t *column = &recorder->timeline.tracks.items[trace].columns.items[lit_var(lit)];
    if (*column == NO_INDEX) {
        *column = recorder->timeline.width++;
        PUSH(recorder->watched[trace], lit_of(lit_var(lit)));
    }
}

static void choose_columns(Recorder *recorder, const Lits *formulas) {
    const Property *property = recorder->property;
    for (TraceIndex trace = TRACE_FIRST; trace < recorder->runs->size; trace++) {
        const Quantifier *quantifier = &property->quantifiers.items[trace];
        const Bytes *initial = &recorder->runs->items[trace].initial;
        Track track = {0};
        EXTEND(track.columns, quantifier->model->circuit->nodes.size, NO_INDEX);
        APPEND(track.initial, initial->items, initial->size);
        PUSH(recorder->timeline.tracks, track);
        watch(recorder, trace, LIT_FALSE);
        EACH (input, quantifier->model->circuit->inputs)
            watch(recorder, trace, *input);
        EACH (signal, quantifier->mentioned) {
            EACH (bit, quantifier->model->signals.items[*signal].bits)
                watch(recorder, trace, *bit);
        }
    }
    bool *part = formula_parts(property->formulas, formulas);
    EACH (lit, property->formulas->graph->inputs) {
        const Term *term = formula_term(property->formulas, *lit);
        if (part[lit_var(*lit)] && term->kind == TERM_SIGNAL)
            watch(recorder, term->trace, term->signal);
    }
    free(part);
}

// They are only shown, so they must not keep the loop from closing.
static void watch_variables(Recorder *recorder) {
    for (TraceIndex trace = TRACE_FIRST; trace < recorder->runs->size; trace++) {
        PUSH(recorder->followed, recorder->watched[trace].size);
        EACH (signal, recorder->property->quantifiers.items[trace].model->signals)
            for (uint32_t i = 0; signal->is_variable && i < signal->bits.size; i++)
                watch(recorder, trace, signal->bits.items[i]);
    }
}

static void stop_simulators(Recorder *recorder) {
    EACH (simulator, recorder->simulators)
        simulator_free(simulator);
    recorder->simulators.size = 0;
}

static void restart(Recorder *recorder, Closure closure) {
    stop_simulators(recorder);
    for (TraceIndex trace = TRACE_FIRST; trace < recorder->runs->size; trace++) {
        const Circuit *circuit = recorder->property->quantifiers.items[trace].model->circuit;
        Lits followed = {.items = recorder->watched[trace].items, .size = recorder->followed.items[trace]};
        const Lits *roots = closure == CLOSED_WHOLLY ? NULL : &followed;
        PUSH(recorder->simulators, simulator_begin(circuit, roots, &recorder->runs->items[trace]));
    }
    recorder->timeline.closure = closure;
    recorder->timeline.length = recorder->timeline.rows.size = recorder->fingerprints.size = 0;
}

static void gather_state(Recorder *recorder) {
    recorder->state.size = 0;
    EACH (simulator, recorder->simulators)
        APPEND(recorder->state, simulator->state.items, simulator->state.size);
}

static void record_step(Recorder *recorder) {
    Timeline *timeline = &recorder->timeline;
    gather_state(recorder);
    PUSH(recorder->fingerprints, hash_bytes(recorder->state.items, recorder->state.size));
    EXTEND(timeline->rows, (size_t)timeline->rows.size + timeline->width, 0);
    uint8_t *row = timeline->rows.items + (size_t)timeline->length * timeline->width;
    for (TraceIndex trace = TRACE_FIRST; trace < recorder->runs->size; trace++) {
        Simulator *simulator = &recorder->simulators.items[trace];
        simulator_step(simulator, run_step(&recorder->runs->items[trace], timeline->length));
        EACH (lit, recorder->watched[trace])
            row[timeline->tracks.items[trace].columns.items[lit_var(*lit)]] = (uint8_t)simulator_value(simulator, *lit);
    }
    timeline->length++;
}

static void record_until(Recorder *recorder, uint32_t length) {
    while (recorder->timeline.length < length)
        record_step(recorder);
}

// Goes round the inputs' loop until a round starts in the same state as an earlier one.
static bool record_closed(Recorder *recorder, Closure closure, uint32_t most_steps) {
    const Run *run = &recorder->runs->items[0];
    uint32_t period = run->length - run->loop;
    restart(recorder, closure);
    Table states = {0};
    bool closed = false;
    for (uint32_t step = run->loop; !closed && step <= MAX(most_steps, run->length); step += period) {
        record_until(recorder, step);
        gather_state(recorder);
        uint32_t rounds = states.keys.size;
        uint32_t round = table_add(&states, recorder->state.items, recorder->state.size);
        recorder->timeline.loop = run->loop + round * period;
        closed = round < rounds;
    }
    table_free(&states);
    return closed;
}

// Latches that a round changes become unknown, until a round ends within the states that it began with.
static void record_widened(Recorder *recorder) {
    const Run *run = &recorder->runs->items[0];
    Timeline *timeline = &recorder->timeline;
    restart(recorder, CLOSED_PARTLY);
    record_until(recorder, timeline->loop = run->loop);
    Bytes before = {0};
    for (bool widened = true; widened;) {
        gather_state(recorder);
        SWAP(before, recorder->state);
        recorder->fingerprints.size = timeline->length = run->loop;
        timeline->rows.size = run->loop * timeline->width;
        record_until(recorder, run->length);
        widened = false;
        uint32_t at = 0;
        EACH (simulator, recorder->simulators) {
            EACH (value, simulator->state) {
                widened |= *value != before.items[at] && before.items[at] != TRUTH_MAYBE;
                *value = *value == before.items[at++] ? *value : TRUTH_MAYBE;
            }
        }
    }
    RELEASE(before);
}

static bool same_step(const void *data, uint32_t a, uint32_t b) {
    const Recorder *recorder = data;
    const Timeline *timeline = &recorder->timeline;
    return recorder->fingerprints.items[a] == recorder->fingerprints.items[b] &&
           !memcmp(timeline->rows.items + (size_t)a * timeline->width,
                   timeline->rows.items + (size_t)b * timeline->width, timeline->width);
}

static void record_lasso(Recorder *recorder, uint32_t affordable) {
    if (!record_closed(recorder, CLOSED_WHOLLY,
                       MIN(affordable / 16, 3 * recorder->runs->items[0].length + SPARE_STEPS)) &&
        !record_closed(recorder, CLOSED_IN_VIEW, affordable))
        record_widened(recorder);
    lasso_tighten(&recorder->timeline.loop, &recorder->timeline.length, same_step, recorder);
}

Timeline timeline_record(const Property *property, const Runs *runs, const Lits *formulas, uint32_t most_steps) {
    Recorder recorder = {.property = property, .runs = runs, .watched = NEW(Lits, runs->size)};
    choose_columns(&recorder, formulas);
    watch_variables(&recorder);
    size_t cost = property->formulas->graph->nodes.size + (size_t)16 * recorder.timeline.width;
    EACH (quantifier, property->quantifiers)
        cost += quantifier->model->circuit->nodes.size;
    uint32_t affordable = (uint32_t)MIN(MOST_EVALUATIONS / cost, (size_t)most_steps);
    if (runs->items[0].loop == NO_INDEX) {
        restart(&recorder, CLOSED_WHOLLY);
        record_until(&recorder, runs->items[0].length);
        recorder.timeline.loop = NO_INDEX;
    } else {
        record_lasso(&recorder, affordable);
    }
    stop_simulators(&recorder);
    for (uint32_t i = 0; i < runs->size; i++)
        RELEASE(recorder.watched[i]);
    free(recorder.watched);
    RELEASE(recorder.followed);
    RELEASE(recorder.simulators);
    RELEASE(recorder.fingerprints);
    RELEASE(recorder.state);
    return recorder.timeline;
}

void timeline_free(Timeline *timeline) {
    EACH (track, timeline->tracks) {
        RELEASE(track->columns);
        RELEASE(track->initial);
    }
    RELEASE(timeline->tracks);
    RELEASE(timeline->rows);
}

Run timeline_run(const Timeline *timeline, TraceIndex trace, const Circuit *circuit) {
    Run run = run_new(circuit, timeline->length);
    run.loop = timeline->loop;
    for (uint32_t i = 0; i < run.initial.size; i++)
        run.initial.items[i] = timeline->tracks.items[trace].initial.items[i];
    for (uint32_t step = 0; step < run.length; step++) {
        for (uint32_t i = 0; i < run.width; i++)
            run_step(&run, step)[i] = timeline_value(timeline, trace, circuit->inputs.items[i], step) == TRUTH_YES;
    }
    return run;
}

Truth timeline_value(const Timeline *timeline, TraceIndex trace, Lit lit, uint32_t step) {
    uint32_t column = timeline->tracks.items[trace].columns.items[lit_var(lit)];
    assert(column != NO_INDEX);
    if (step >= timeline->length && timeline->loop == NO_INDEX)
        return TRUTH_MAYBE;
    step = lasso_step(step, timeline->loop, timeline->length);
    return truth_not_if((Truth)timeline->rows.items[(size_t)step * timeline->width + column], lit_negated(lit));
}
