// Replays the universal traces of a lost play against all tables at once: the copies are unrolled with the rows as
// unknowns, and the claim is evaluated on them. Beyond the last step anything may happen, unless the state has come
// round to an earlier one; so the constraint never excludes a table that wins.
#include "circuit/unroll.h"
#include "evidence/evaluate.h"
#include "search/tables/tables.h"
#include "search/trial.h"

// A value that may depend on what lies beyond the last step.
typedef struct {
    Lit certain, possible;
} PartialTruth;

typedef struct {
    Learner *learner;
    const Replay *replay;
    const Property *property;
    const Runs *play;
    Timeline timeline;
    Evaluation known; // of all that speaks of universal traces only
    Unrolling unrolling;
    ARRAY(Lits) in_state; // by step, and then by machine and state
    uint32_t steps;       // that have their moves
    Bytes values;         // by variable of the learner's circuit: under the candidate
} Counterexample;

static Lit meaning_of(const Formulas *formulas, Lit read) {
    const Term *term = formula_term(formulas, read);
    return term && term->kind == TERM_PROPHECY ? lit_not_if(term->right, lit_negated(read)) : read;
}

static Truth seen_at(const Counterexample *counterexample, Lit read, uint32_t step) {
    return evaluation_at(&counterexample->known, meaning_of(counterexample->property->formulas, read), step);
}

static void evaluate_known(Counterexample *counterexample) {
    const Formulas *formulas = counterexample->property->formulas;
    Lits roots = {0};
    APPEND(roots, counterexample->replay->foreign.items, counterexample->replay->foreign.size);
    EACH (sight, counterexample->learner->template.sights) {
        EACH (read, *sight)
            PUSH(roots, meaning_of(formulas, *read));
    }
    EACH (target, counterexample->replay->targets->targets)
        PUSH(roots, target_guess(target));
    EACH (prophecy, counterexample->property->prophecies)
        PUSH(roots, meaning_of(formulas, prophecy->lit));
    counterexample->timeline = timeline_record(counterexample->property, counterexample->play, &roots, LONGEST_PLAY);
    counterexample->known = evaluation_new(formulas, &roots, &counterexample->timeline);
    RELEASE(roots);
}

static void bind(Counterexample *counterexample, Lit lit, uint32_t step, Lit value) {
    if (lit != LIT_NONE)
        unrolling_bind(&counterexample->unrolling, lit, step, value);
}

static void bind_universal(Counterexample *counterexample, uint32_t step) {
    for (TraceIndex trace = TRACE_FIRST; trace < counterexample->play->size; trace++) {
        const Member *member = &counterexample->replay->product.copies.items[trace];
        const Run *run = &counterexample->play->items[trace];
        if (counterexample->property->quantifiers.items[trace].existential)
            continue;
        for (uint32_t i = 0; i < member->inputs.size; i++)
            bind(counterexample, member->inputs.items[i], step, lit_constant(run_step(run, step)[i]));
        for (uint32_t i = 0; step == 0 && i < member->latches.size; i++)
            bind(counterexample, member->latches.items[i], 0, lit_constant(run->initial.items[i]));
    }
}

static Lit apply_rule(Counterexample *counterexample, Rule rule, const Bytes *seen) {
    Learner *learner = counterexample->learner;
    uint32_t states = learner->template.shape.states;
    Lit yes = LIT_FALSE;
    for (uint32_t state = 0; state < states; state++) {
        Lit in_state = counterexample->in_state.items[counterexample->steps].items[rule.machine * states + state];
        if (in_state != LIT_FALSE)
            yes = circuit_or(
                learner->circuit, yes,
                circuit_and(learner->circuit, in_state, learner_row(learner, rule.table, state, &seen[rule.sight])));
    }
    return yes;
}

static void move_machines(Counterexample *counterexample, const Bytes *seen) {
    const Template *template = &counterexample->learner->template;
    Circuit *circuit = counterexample->learner->circuit;
    Lits next = {0};
    const Rule *rule = template->steps.items;
    for (uint32_t machine = 0; machine < template->machines; machine++) {
        uint32_t first = next.size;
        PUSH(next, LIT_TRUE);
        for (uint32_t state = 1; state < template->shape.states; state++) {
            Lit yes = apply_rule(counterexample, *rule++, seen);
            PUSH(next, circuit_and(circuit, next.items[first], yes));
            next.items[first] = circuit_and(circuit, next.items[first], lit_not(yes));
        }
    }
    PUSH(counterexample->in_state, next);
}

// False if something that the strategy reads is unknown at this step.
static bool look(Counterexample *counterexample, Bytes *seen) {
    const Template *template = &counterexample->learner->template;
    bool known = true;
    for (uint32_t i = 0; i < template->sights.size; i++) {
        EACH (read, template->sights.items[i]) {
            known &= seen_at(counterexample, *read, counterexample->steps) != TRUTH_MAYBE;
            PUSH(seen[i], seen_at(counterexample, *read, counterexample->steps) == TRUTH_YES);
        }
    }
    EACH (target, counterexample->replay->targets->targets)
        known &= seen_at(counterexample, target_guess(target), counterexample->steps) != TRUTH_MAYBE;
    EACH (prophecy, counterexample->property->prophecies) {
        Truth value = seen_at(counterexample, prophecy->lit, counterexample->steps);
        known &= value != TRUTH_MAYBE;
        if (!lit_is_constant(prophecy->lit))
            bind(counterexample, counterexample->replay->images.items[lit_var(prophecy->lit)], counterexample->steps,
                 lit_constant(value == TRUTH_YES));
    }
    return known;
}

static Lit unknown_row(void *learner, uint32_t table, uint32_t state, const Bytes *key) {
    return learner_row(learner, table, state, key);
}

static Lit move_value(Counterexample *counterexample, const Target *target, Rule rule, const Bytes *seen) {
    Learner *learner = counterexample->learner;
    if (learner->template.shape.view != VIEW_CHOICE)
        return lit_not_if(apply_rule(counterexample, rule, seen),
                          seen_at(counterexample, target_guess(target), counterexample->steps) == TRUTH_YES);
    Lits constants = {0};
    EACH (value, seen[rule.sight])
        PUSH(constants, lit_constant(*value));
    Lit value = choice_value(learner->circuit, rule, &constants, unknown_row, learner);
    RELEASE(constants);
    return value;
}

static void make_moves(Counterexample *counterexample, const Bytes *seen) {
    const Targets *targets = counterexample->replay->targets;
    for (uint32_t i = 0; i < targets->targets.size; i++) {
        const Target *target = &targets->targets.items[i];
        const Circuit *model = counterexample->property->quantifiers.items[target->trace].model->circuit;
        if (counterexample->steps && circuit_node(model, target->signal)->kind == NODE_LATCH)
            continue;
        Lit value = move_value(counterexample, target, counterexample->learner->template.moves.items[i], seen);
        bind(counterexample,
             member_lit(&counterexample->replay->product.copies.items[target->trace], model, target->signal),
             counterexample->steps, value);
    }
}

static bool play_until(Counterexample *counterexample, uint32_t length) {
    uint32_t sights = counterexample->learner->template.sights.size;
    bool known = true;
    while (known && counterexample->steps < length) {
        Bytes *seen = NEW(Bytes, sights);
        known = look(counterexample, seen);
        if (known) {
            bind_universal(counterexample, counterexample->steps);
            make_moves(counterexample, seen);
            move_machines(counterexample, seen);
            counterexample->steps++;
        }
        for (uint32_t i = 0; i < sights; i++)
            RELEASE(seen[i]);
        free(seen);
    }
    return known;
}

static bool under_candidate(Counterexample *counterexample, Lit lit) {
    const Circuit *circuit = counterexample->learner->circuit;
    assert(circuit->inputs.size == counterexample->learner->values.size);
    Bytes *values = &counterexample->values;
    while (values->size <= lit_var(lit)) {
        const Node *node = &circuit->nodes.items[values->size];
        PUSH(*values, node->kind == NODE_GATE
                          ? under_candidate(counterexample, node->left) && under_candidate(counterexample, node->right)
                          : node->kind == NODE_INPUT && counterexample->learner->values.items[node->index]);
    }
    return values->items[lit_var(lit)] != lit_negated(lit);
}

static Lits state_at(Counterexample *counterexample, uint32_t step) {
    Lits state = {0};
    APPEND(state, counterexample->in_state.items[step].items, counterexample->in_state.items[step].size);
    EACH (latch, counterexample->replay->product.question.circuit->latches)
        PUSH(state, unroll(&counterexample->unrolling, latch->lit, step));
    return state;
}

// The steps that the claim is evaluated on, and when the one after the last is the same as step `loop`.
typedef struct {
    uint32_t length, loop;
    Lit closed;
    PartialTruth **values; // by variable of the formulas and step
} Window;

static PartialTruth truth_at(const Window *window, Lit lit, uint32_t step) {
    PartialTruth value =
        lit_is_constant(lit) ? (PartialTruth){LIT_FALSE, LIT_FALSE} : window->values[lit_var(lit)][step];
    return lit_negated(lit) ? (PartialTruth){lit_not(value.possible), lit_not(value.certain)} : value;
}

static PartialTruth both(Circuit *circuit, PartialTruth a, PartialTruth b) {
    return (PartialTruth){circuit_and(circuit, a.certain, b.certain), circuit_and(circuit, a.possible, b.possible)};
}

static PartialTruth extend(Circuit *circuit, const Window *window, const Term *term, uint32_t step,
                           PartialTruth neighbour) {
    PartialTruth right = truth_at(window, term->right, step);
    PartialTruth rest = both(circuit, truth_at(window, term->left, step), neighbour);
    return (PartialTruth){circuit_or(circuit, right.certain, rest.certain),
                          circuit_or(circuit, right.possible, rest.possible)};
}

static PartialTruth beyond(Circuit *circuit, const Window *window, PartialTruth at_loop) {
    return (PartialTruth){circuit_and(circuit, window->closed, at_loop.certain),
                          circuit_implies(circuit, window->closed, at_loop.possible)};
}

static void evaluate_term(Circuit *circuit, const Window *window, const Term *term, PartialTruth *values) {
    PartialTruth value = {LIT_FALSE, LIT_FALSE};
    if (term->kind == TERM_UNTIL) {
        for (uint32_t step = window->length; window->closed != LIT_FALSE && step-- > window->loop;)
            value = extend(circuit, window, term, step, value);
        value = beyond(circuit, window, value);
        for (uint32_t step = window->length; step--;)
            values[step] = value = extend(circuit, window, term, step, value);
        return;
    }
    for (uint32_t step = 0; step < window->length; step++) {
        if (term->kind == TERM_SINCE)
            value = extend(circuit, window, term, step, value);
        else if (term->kind == TERM_YESTERDAY && step)
            value = truth_at(window, term->right, step - 1);
        else if (term->kind == TERM_NEXT && step + 1 < window->length)
            value = truth_at(window, term->right, step + 1);
        else if (term->kind == TERM_NEXT)
            value = beyond(circuit, window, truth_at(window, term->right, window->loop));
        values[step] = value;
    }
}

static PartialTruth evaluate_plain(Counterexample *counterexample, const Window *window, Var var, uint32_t step) {
    if (!counterexample->replay->own[var]) {
        Truth value = evaluation_at(&counterexample->known, lit_of(var), step);
        return (PartialTruth){lit_constant(value == TRUTH_YES), lit_constant(value != TRUTH_NO)};
    }
    if (counterexample->replay->images.items[var] != LIT_NONE) {
        Lit value = unroll(&counterexample->unrolling, counterexample->replay->images.items[var], step);
        return (PartialTruth){value, value};
    }
    const Node *gate = &counterexample->property->formulas->graph->nodes.items[var];
    return both(counterexample->learner->circuit, truth_at(window, gate->left, step),
                truth_at(window, gate->right, step));
}

// True if the constraint excludes the candidate; only then is it added.
static bool demand_claim(Counterexample *counterexample, Window window) {
    const Replay *replay = counterexample->replay;
    Lit claim = replay->targets->claim;
    Arena arena = {0};
    window.values = arena_allocate(&arena, (size_t)lit_var(claim) + 1, sizeof *window.values);
    for (Var var = 1; var <= lit_var(claim); var++) {
        if (!replay->part[var])
            continue;
        window.values[var] = arena_allocate(&arena, window.length, sizeof(PartialTruth));
        const Term *term = formula_term(counterexample->property->formulas, lit_of(var));
        bool is_temporal = term && replay->own[var] && replay->images.items[var] == LIT_NONE;
        if (is_temporal)
            evaluate_term(counterexample->learner->circuit, &window, term, window.values[var]);
        for (uint32_t step = 0; !is_temporal && step < window.length; step++)
            window.values[var][step] = evaluate_plain(counterexample, &window, var, step);
    }
    Lit possible = truth_at(&window, claim, 0).possible;
    arena_free(&arena);
    bool excludes = !under_candidate(counterexample, possible);
    if (excludes)
        SAT_ADD(counterexample->learner->sat, possible);
    return excludes;
}

// Plays round after round until the candidate's state repeats.
static bool demand_claim_on_loop(Counterexample *counterexample) {
    uint32_t period = counterexample->known.length - counterexample->known.loop;
    Table states = {0};
    Window window = {.length = counterexample->known.loop, .closed = LIT_FALSE};
    for (; window.length <= LONGEST_PLAY + counterexample->known.length &&
           play_until(counterexample, MAX(window.length, 1U));
         window.length += period) {
        Lits state = state_at(counterexample, window.length);
        Bytes values = {0};
        EACH (lit, state)
            PUSH(values, under_candidate(counterexample, *lit));
        uint32_t rounds = states.keys.size;
        uint32_t round = table_add(&states, values.items, values.size);
        RELEASE(values);
        if (round < rounds) {
            window.loop = counterexample->known.loop + round * period;
            Lits earlier = state_at(counterexample, window.loop);
            window.closed = LIT_TRUE;
            for (uint32_t i = 0; i < state.size; i++)
                window.closed =
                    circuit_and(counterexample->learner->circuit, window.closed,
                                circuit_equal(counterexample->learner->circuit, state.items[i], earlier.items[i]));
            RELEASE(earlier);
        }
        RELEASE(state);
        if (round < rounds)
            break;
    }
    table_free(&states);
    if (window.closed == LIT_FALSE || !counterexample->replay->can_close)
        window = (Window){.length = counterexample->steps, .closed = LIT_FALSE};
    return window.length && demand_claim(counterexample, window);
}

// The last resort, for a play too long to follow. It may also exclude tables that differ in rows not yet touched.
static void exclude_candidate(Learner *learner) {
    Lits differs = {0};
    for (uint32_t row = 0; row < learner->values.size; row++)
        PUSH(differs, lit_not_if(learner->circuit->inputs.items[row], learner->values.items[row]));
    sat_add(learner->sat, differs.items, differs.size);
    RELEASE(differs);
}

void learn_from_play(Learner *learner, const Replay *replay, const Runs *play) {
    Counterexample counterexample = {
        .learner = learner,
        .replay = replay,
        .property = replay->targets->property,
        .play = play,
        .unrolling = {.from = replay->product.question.circuit, .to = learner->circuit, .from_reset = true}};
    evaluate_known(&counterexample);
    Lits first = {0};
    for (uint32_t i = 0; i < learner->template.machines * learner->template.shape.states; i++)
        PUSH(first, lit_constant(i % learner->template.shape.states == 0));
    PUSH(counterexample.in_state, first);
    play_until(&counterexample, MAX(play->items[0].loop, 1U));
    bool learnt = counterexample.steps &&
                  demand_claim(&counterexample, (Window){.length = counterexample.steps, .closed = LIT_FALSE});
    if (!learnt && !demand_claim_on_loop(&counterexample))
        exclude_candidate(learner);
    EACH (in_state, counterexample.in_state)
        RELEASE(*in_state);
    RELEASE(counterexample.in_state);
    RELEASE(counterexample.values);
    unrolling_free(&counterexample.unrolling);
    evaluation_free(&counterexample.known);
    timeline_free(&counterexample.timeline);
}
