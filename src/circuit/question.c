// The two observers are those of k-liveness and of the reduction of liveness to safety. engine/liveness/ has their
// sources, and says why a proof that an observer is never bad rules out every fair run.
#include "circuit/question.h"

#include "circuit/stuck.h"

uint8_t *circuit_sides(const Circuit *circuit, const LeafPairs *twins) {
    uint8_t *sides = NEW(uint8_t, circuit->nodes.size);
    EACH (pair, *twins) {
        sides[lit_var(pair->original)] = SIDE_ORIGINAL;
        sides[lit_var(pair->twin)] = SIDE_TWIN;
    }
    for (Var var = 1; var < circuit->nodes.size; var++) {
        const Node *node = &circuit->nodes.items[var];
        if (node->kind == NODE_GATE)
            sides[var] = sides[lit_var(node->left)] | sides[lit_var(node->right)];
    }
    return sides;
}

void question_free(Question *question) {
    circuit_free(question->circuit);
    RELEASE(question->selectors);
    RELEASE(question->twins);
}

Lits question_case(const Question *question, uint32_t index) {
    Lits choices = {0};
    for (uint32_t i = 0; i <= index && i < question->selectors.size; i++)
        PUSH(choices, lit_not_if(question->selectors.items[i], i < index));
    return choices;
}

// Marks in `fair` the fairness literals that hold. False if a constraint may not.
static bool keeps_constraints(const Circuit *circuit, const Run *run, uint32_t first, uint32_t end,
                              Simulator *simulator, bool *fair) {
    for (uint32_t step = first; step < end; step++) {
        simulator_step(simulator, run_step(run, step));
        EACH (constraint, circuit->constraints)
            if (simulator_value(simulator, *constraint) != TRUTH_YES)
                return false;
        for (uint32_t i = 0; fair && i < circuit->fairness.size; i++)
            fair[i] |= simulator_value(simulator, circuit->fairness.items[i]) == TRUTH_YES;
    }
    return true;
}

// The last round starts from a set of states that it ends within, so it stands for all later ones.
bool question_accepts(const Question *question, const Run *lasso, Simulator *simulator) {
    const Circuit *circuit = question->circuit;
    Bytes *state = &simulator->state;
    for (uint32_t i = 0; i < state->size; i++)
        state->items[i] = (uint8_t)truth_of(lasso->initial.items[simulator->latches.items[i]]);
    bool accepts = keeps_constraints(circuit, lasso, 0, MIN(lasso->loop, lasso->length), simulator, NULL);
    if (lasso->loop == NO_INDEX)
        return accepts && simulator_value(simulator, question->goal) == TRUTH_YES;
    bool *fair = NEW(bool, circuit->fairness.size);
    Bytes before = {0};
    for (bool is_widened = true, is_first = true; accepts && is_widened; is_first = false) {
        before.size = 0;
        APPEND(before, state->items, state->size);
        memset(fair, false, circuit->fairness.size);
        accepts = keeps_constraints(circuit, lasso, lasso->loop, lasso->length, simulator, fair) &&
                  (!is_first || simulator_value(simulator, question->goal) == TRUTH_YES);
        is_widened = false;
        for (uint32_t i = 0; i < state->size; i++) {
            is_widened |= state->items[i] != before.items[i] && before.items[i] != TRUTH_MAYBE;
            state->items[i] = state->items[i] == before.items[i] ? state->items[i] : TRUTH_MAYBE;
        }
    }
    accepts = accepts && !memchr(fair, false, circuit->fairness.size);
    RELEASE(before);
    free(fair);
    return accepts;
}

Question question_after(const Question *question, const Run *run) {
    Question rest = {circuit_clone(question->circuit), LIT_TRUE, {0}};
    Simulator simulator = simulator_begin(question->circuit, NULL, run);
    for (uint32_t step = 0; step < run->length; step++)
        simulator_step(&simulator, run_step(run, step));
    for (uint32_t i = 0; i < simulator.latches.size; i++) {
        Latch *latch = &rest.circuit->latches.items[simulator.latches.items[i]];
        latch->reset = simulator.state.items[i] == TRUTH_YES ? RESET_ONE : RESET_ZERO;
    }
    simulator_free(&simulator);
    return rest;
}

// True when every fairness literal has held since `active` became true; with `restart`, since the last such step.
static Lit watch_fairness(const Question *question, Circuit *circuit, Lit active, bool restart) {
    Lits latches = {0};
    Lits seen = {0};
    for (uint32_t i = 0; i < question->circuit->fairness.size; i++) {
        PUSH(latches, circuit_add_latch(circuit, RESET_ZERO));
        PUSH(seen, circuit_or(circuit, LAST(latches), question->circuit->fairness.items[i]));
    }
    Lit round = circuit_and(circuit, active, circuit_all(circuit, &seen));
    Lit keep = restart ? circuit_and(circuit, active, lit_not(round)) : active;
    for (uint32_t i = 0; i < latches.size; i++)
        circuit_set_next(circuit, latches.items[i], circuit_and(circuit, keep, seen.items[i]));
    RELEASE(latches);
    RELEASE(seen);
    return round;
}

static Lit count_rounds(const Question *question, Circuit *circuit, uint32_t rounds) {
    if (!rounds)
        return question->goal;
    Lit round = watch_fairness(question, circuit, question->goal, true);
    Lit reached = round;
    for (uint32_t i = 1; i < rounds; i++) {
        Lit done = circuit_add_latch(circuit, RESET_ZERO);
        circuit_set_next(circuit, done, circuit_or(circuit, done, reached));
        reached = circuit_and(circuit, done, round);
    }
    return reached;
}

static Observation detect_loop(const Question *question, Circuit *circuit, const Indices *compared) {
    Lit in_loop = circuit_delay(circuit, question->goal, RESET_ZERO);
    Lit returns = LIT_TRUE;
    if (compared->size) {
        Lit saved = circuit_add_latch(circuit, RESET_ZERO);
        in_loop = circuit_or(circuit, saved, circuit_and(circuit, in_loop, circuit_add_input(circuit)));
        circuit_set_next(circuit, saved, in_loop);
        EACH (index, *compared) {
            Latch latch = circuit->latches.items[*index];
            Lit shadow = circuit_add_latch(circuit, latch.reset == RESET_ONE ? RESET_ONE : RESET_ZERO);
            Lit remembered = circuit_choose(circuit, saved, shadow, latch.lit);
            circuit_set_next(circuit, shadow, remembered);
            returns = circuit_and(circuit, returns, circuit_equal(circuit, latch.next, remembered));
        }
    }
    return (Observation){circuit_and(circuit, watch_fairness(question, circuit, in_loop, false), returns), in_loop};
}

Observation observer_attach(const Observer *observer, const Question *question, Circuit *circuit) {
    if (observer->kind == OBSERVE_LOOP)
        return detect_loop(question, circuit, &observer->compared);
    return (Observation){count_rounds(question, circuit, observer->rounds), LIT_NONE};
}

Run observed_lasso(const Question *question, const Circuit *observed, Lit in_loop, const Run *run) {
    Run own = run_new(question->circuit, 0);
    memcpy(own.initial.items, run->initial.items, own.initial.size);
    for (uint32_t step = 0; step < run->length; step++)
        memcpy(run_add_step(&own), run_step(run, step), own.width);
    if (in_loop == LIT_NONE)
        return own;
    Simulator simulator = simulator_begin(observed, &(Lits){&in_loop, 1, 1}, run);
    for (uint32_t step = 0; step < run->length && own.loop == NO_INDEX; step++) {
        simulator_step(&simulator, run_step(run, step));
        if (simulator_value(&simulator, in_loop) == TRUTH_YES)
            own.loop = step;
    }
    assert(own.loop != NO_INDEX);
    simulator_free(&simulator);
    return own;
}

void observers_free(Observers *observers) {
    EACH (observer, *observers)
        RELEASE(observer->compared);
    RELEASE(*observers);
}

Safety question_observed(const Question *question, const Observers *observers, ObservedCase *cases) {
    assert(observers->size == question_case_count(question));
    Circuit *circuit = circuit_clone(question->circuit);
    Lit bad = LIT_FALSE;
    for (uint32_t index = 0; index < observers->size; index++) {
        Lits choices = question_case(question, index);
        Lit is_case = circuit_all(circuit, &choices);
        if (cases)
            cases[index] = (ObservedCase){circuit->inputs.size, circuit->latches.size, is_case};
        Lit seen = observer_attach(&observers->items[index], question, circuit).bad;
        bad = circuit_or(circuit, bad, circuit_and(circuit, is_case, seen));
        RELEASE(choices);
    }
    return (Safety){circuit, bad};
}

static void assume_goal(const Question *question, uint8_t *values) {
    const Circuit *circuit = question->circuit;
    for (Var var = 1; var < circuit->nodes.size; var++) {
        if (var == lit_var(question->goal))
            values[var] = (uint8_t)truth_of(!lit_negated(question->goal));
        else if (circuit->nodes.items[var].kind == NODE_GATE)
            values[var] = (uint8_t)stuck_gate_value(values, &circuit->nodes.items[var]);
    }
}

// What is constant from the step after the goal on.
static uint8_t *values_beyond_goal(const Question *question, const Lits *choices) {
    const Circuit *circuit = question->circuit;
    uint8_t *values = circuit_stuck_values(circuit, choices);
    assume_goal(question, values);
    Bytes next = {0};
    EACH (latch, circuit->latches)
        PUSH(next, (uint8_t)stuck_value(values, latch->next));
    for (uint32_t i = 0; i < next.size; i++)
        values[lit_var(circuit->latches.items[i].lit)] = next.items[i];
    assume_goal(question, values);
    RELEASE(next);
    return values;
}

Observer observer_for_loops(const Question *question, const Lits *choices) {
    const Circuit *circuit = question->circuit;
    Observer observer = {.kind = OBSERVE_LOOP};
    uint8_t *values = values_beyond_goal(question, choices);
    Lits pending = {0};
    APPEND(pending, circuit->constraints.items, circuit->constraints.size);
    APPEND(pending, circuit->fairness.items, circuit->fairness.size);
    while (pending.size) {
        Var var = lit_var(POP(pending));
        const Node *node = &circuit->nodes.items[var];
        if (values[var] != TRUTH_MAYBE)
            continue;
        values[var] = TRUTH_NO;
        if (node->kind == NODE_GATE) {
            PUSH(pending, node->left);
            PUSH(pending, node->right);
        } else if (node->kind == NODE_LATCH) {
            PUSH(observer.compared, node->index);
            PUSH(pending, circuit->latches.items[node->index].next);
        }
    }
    SORT(observer.compared, compare_indices);
    RELEASE(pending);
    free(values);
    return observer;
}
