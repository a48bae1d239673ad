// A processor that is left running never returns to a state, so a lasso is out of reach even where it is plain that
// the constraints can be kept for ever. A recurrent set shows the same, as in proofs of non-termination (Gupta,
// Henzinger, Majumdar, Rybalchenko and Xu, "Proving non-termination"): it is reachable, and from each of its states
// some inputs keep the constraints, meet all fairness literals and lead back into it.
//
// Here the set is a cube. Bounded search finds a candidate: a run on which the latches of the cube, at first none,
// return to earlier values. That all states of the cube can return is a formula with two quantifiers, which is decided
// by collecting moves: a state that no move so far serves either gets a move of its own, or shows which latches the
// cube still lacks. The cube only grows, and with all latches the candidate is a lasso. The circuit is unrolled on
// demand, so the work stays within what the constraints read in those few steps.
//
// As in k-induction, only those states of the cube count that have a predecessor which keeps the constraints. A state
// that has returned has one, so this is sound, and it supplies relations between latches that no cube can state.
#include "engine/recurrence.h"

#include "circuit/copy.h"
#include "circuit/structure.h"
#include "engine/unrolled.h"

enum { LONGEST_CANDIDATE = 16, MOST_MOVES = 8 };

typedef struct {
    const Question *question;
    const Worker *worker;
    Indices cube;     // its latches
    Bytes is_in_cube; // by latch
    Indices costs;    // by latch; NO_INDEX until it is needed
    Unrolling unrolling;
    Sat *sat;
    uint32_t length; // the steps whose constraints the solver has
} Search;

// Whether all states of the cube can do what the loop of one candidate does. The inputs of the unrolled circuit are
// the latches, then the inputs of each step, and then those of the step before.
typedef struct {
    Search *search;
    Bytes start, end; // by latch: the candidate's state before and after its loop
    uint32_t period;
    Unrolling unrolling, before;
    Bytes is_read; // by latch: whether `returns` reads it, which ties it to the step before
    Sat *sat;
    Lit returns;        // the steps keep the constraints, are fair, and end in the cube
    ARRAY(Bytes) moves; // the inputs of all steps; the first is the candidate's own
    Lits state;         // one that no move serves, with the literals that it shares with `start` first
} Trial;

typedef enum { TRIAL_OPEN, TRIAL_RECURRENT, TRIAL_REFUTED, TRIAL_UNDECIDED } Outcome;

static Lit latch_at(Unrolling *unrolling, uint32_t index, uint32_t step) {
    return unroll(unrolling, unrolling->from->latches.items[index].lit, step);
}

static Lit is_fair_within(Unrolling *unrolling, uint32_t first, uint32_t end) {
    Lit all = LIT_TRUE;
    EACH (fair, unrolling->from->fairness) {
        Lit once = LIT_FALSE;
        for (uint32_t step = first; step < end; step++)
            once = circuit_or(unrolling->to, once, unroll(unrolling, *fair, step));
        all = circuit_and(unrolling->to, all, once);
    }
    return all;
}

static Lit keeps_constraints(Unrolling *unrolling, uint32_t step) {
    Lit all = LIT_TRUE;
    EACH (constraint, unrolling->from->constraints)
        all = circuit_and(unrolling->to, all, unroll(unrolling, *constraint, step));
    return all;
}

static SatAnswer find_candidate(Search *search, uint32_t loop) {
    Unrolling *unrolling = &search->unrolling;
    sat_assume(search->sat, unroll(unrolling, search->question->goal, loop));
    sat_assume(search->sat, is_fair_within(unrolling, loop, search->length));
    EACH (index, search->cube) {
        Lit before = latch_at(unrolling, *index, loop);
        sat_assume(search->sat, circuit_equal(unrolling->to, before, latch_at(unrolling, *index, search->length)));
    }
    return sat_solve(search->sat);
}

static void record_state(const Simulator *simulator, Bytes *state) {
    EXTEND(*state, simulator->circuit->latches.size, 0);
    for (uint32_t i = 0; i < simulator->latches.size; i++)
        state->items[simulator->latches.items[i]] = simulator->state.items[i] == TRUTH_YES;
}

static Lit as_at_start(Trial *trial, uint32_t index, uint32_t step) {
    return lit_not_if(latch_at(&trial->unrolling, index, step), !trial->start.items[index]);
}

static void demand_return(Trial *trial, uint32_t index) {
    trial->returns = circuit_and(trial->unrolling.to, trial->returns, as_at_start(trial, index, trial->period));
    SAT_ADD(trial->sat, as_at_start(trial, index, 0));
}

static Trial trial_begin(Search *search, const Run *candidate) {
    const Circuit *circuit = search->question->circuit;
    Trial trial = {.search = search,
                   .period = candidate->length - candidate->loop,
                   .unrolling = {.from = circuit, .to = circuit_new()}};
    trial.sat = sat_new(trial.unrolling.to, SAT_FOR_EASY_QUERIES, search->worker);
    Simulator simulator = simulator_begin(circuit, NULL, candidate);
    for (uint32_t step = 0; step < candidate->length; step++) {
        if (step == candidate->loop)
            record_state(&simulator, &trial.start);
        simulator_step(&simulator, run_step(candidate, step));
    }
    record_state(&simulator, &trial.end);
    simulator_free(&simulator);
    EACH (latch, circuit->latches)
        unroll(&trial.unrolling, latch->lit, 0);
    PUSH(trial.moves, (Bytes){0});
    for (uint32_t step = 0; step < trial.period; step++) {
        EACH (input, circuit->inputs)
            unroll(&trial.unrolling, *input, step);
        APPEND(trial.moves.items[0], run_step(candidate, candidate->loop + step), candidate->width);
    }
    trial.before = (Unrolling){.from = circuit, .to = trial.unrolling.to};
    SAT_ADD(trial.sat, keeps_constraints(&trial.before, 0));
    EXTEND(trial.is_read, circuit->latches.size, false);
    trial.returns = is_fair_within(&trial.unrolling, 0, trial.period);
    for (uint32_t step = 0; step < trial.period; step++)
        trial.returns = circuit_and(trial.unrolling.to, trial.returns, keeps_constraints(&trial.unrolling, step));
    EACH (index, search->cube)
        demand_return(&trial, *index);
    return trial;
}

static void trial_free(Trial *trial) {
    RELEASE(trial->start);
    RELEASE(trial->end);
    EACH (move, trial->moves)
        RELEASE(*move);
    RELEASE(trial->moves);
    RELEASE(trial->state);
    RELEASE(trial->is_read);
    unrolling_free(&trial->before);
    sat_free(trial->sat);
    circuit_free(trial->unrolling.to);
    unrolling_free(&trial->unrolling);
}

// True of the states that return by this move.
static Lit served_by(Trial *trial, const Bytes *move) {
    Circuit *steps = trial->unrolling.to;
    Copy copy = copy_begin(steps, steps);
    for (uint32_t i = 0; i < trial->start.size + move->size; i++) {
        Lit leaf = steps->inputs.items[i];
        copy_bind(&copy, leaf, i < trial->start.size ? leaf : lit_constant(move->items[i - trial->start.size]));
    }
    Lit served = copy_lit(&copy, trial->returns);
    copy_free(&copy);
    return served;
}

static void tie_read_latches(Trial *trial) {
    Circuit *steps = trial->unrolling.to;
    bool *cone = circuit_cone(steps, &(Lits){&trial->returns, 1, 1}, CONE_SAME_STEP);
    for (uint32_t index = 0; index < trial->is_read.size; index++) {
        Lit latch = steps->inputs.items[index];
        if (cone[lit_var(latch)] && !trial->is_read.items[index]) {
            trial->is_read.items[index] = true;
            SAT_ADD(trial->sat, circuit_equal(steps, latch, latch_at(&trial->before, index, 1)));
        }
    }
    free(cone);
}

// The solver takes its assumptions in order, so a refutation leans on what the state shares with the start if it can.
static void take_state(Trial *trial) {
    Lits differing = {0};
    trial->state.size = 0;
    for (uint32_t index = 0; index < trial->start.size; index++) {
        Lit same = as_at_start(trial, index, 0);
        if (trial->is_read.items[index] && sat_value(trial->sat, same) == TRUTH_NO)
            PUSH(differing, lit_not(same));
        else if (trial->is_read.items[index])
            PUSH(trial->state, same);
    }
    APPEND(trial->state, differing.items, differing.size);
    RELEASE(differing);
}

static SatAnswer solve_in_state(Trial *trial, Lit wanted) {
    sat_assume(trial->sat, wanted);
    EACH (lit, trial->state)
        sat_assume(trial->sat, *lit);
    return sat_solve(trial->sat);
}

static void add_move(Trial *trial) {
    const Lits *leaves = &trial->unrolling.to->inputs;
    Bytes move = {0};
    for (uint32_t i = 0; i < trial->moves.items[0].size; i++)
        PUSH(move, sat_value(trial->sat, leaves->items[trial->start.size + i]) == TRUTH_YES);
    PUSH(trial->moves, move);
}

// How hard it is likely to be to bring the latch back: the size of the logic that feeds it.
static uint32_t cost_of_latch(const Circuit *circuit, uint32_t index) {
    bool *cone = circuit_cone(circuit, &(Lits){&circuit->latches.items[index].next, 1, 1}, CONE_ALL_STEPS);
    uint32_t cost = 0;
    for (Var var = 1; var < circuit->nodes.size; var++)
        cost += cone[var];
    free(cone);
    return cost;
}

// The start returns, so the refutation of the state has used a latch outside the cube.
static uint32_t cheapest_missing_latch(Trial *trial) {
    Search *search = trial->search;
    uint32_t *costs = search->costs.items;
    uint32_t cheapest = NO_INDEX;
    EACH (lit, trial->state) {
        uint32_t index = circuit_node(trial->unrolling.to, *lit)->index;
        if (search->is_in_cube.items[index] || !sat_needed(trial->sat, *lit))
            continue;
        if (costs[index] == NO_INDEX)
            costs[index] = cost_of_latch(search->question->circuit, index);
        if (cheapest == NO_INDEX || costs[index] <= costs[cheapest])
            cheapest = index;
    }
    assert(cheapest != NO_INDEX);
    return cheapest;
}

static bool delays_an_input(const Circuit *circuit, uint32_t index) {
    return circuit_node(circuit, circuit->latches.items[index].next)->kind == NODE_INPUT;
}

// Delayed inputs come in whole words, as where data has to stay stable, and they repeat whenever the inputs do. So they
// are taken all at once.
static Indices latches_to_add(Trial *trial) {
    const Circuit *circuit = trial->unrolling.from;
    uint32_t cheapest = cheapest_missing_latch(trial);
    Indices latches = {0};
    for (uint32_t index = 0; index < circuit->latches.size; index++) {
        bool is_missing = trial->is_read.items[index] && !trial->search->is_in_cube.items[index];
        if (index == cheapest || (is_missing && delays_an_input(circuit, cheapest) && delays_an_input(circuit, index)))
            PUSH(latches, index);
    }
    return latches;
}

// The moves were not chosen to bring the new latches back, so only the candidate's own is kept.
static Outcome narrow_cube(Trial *trial) {
    Indices added = latches_to_add(trial);
    Outcome outcome = TRIAL_OPEN;
    EACH (index, added) {
        PUSH(trial->search->cube, *index);
        trial->search->is_in_cube.items[*index] = true;
        demand_return(trial, *index);
        outcome = trial->start.items[*index] == trial->end.items[*index] ? outcome : TRIAL_REFUTED;
    }
    for (; trial->moves.size > 1; trial->moves.size--)
        RELEASE(LAST(trial->moves));
    RELEASE(added);
    return outcome;
}

static Outcome refine(Trial *trial) {
    tie_read_latches(trial);
    Lit served = LIT_FALSE;
    EACH (move, trial->moves)
        served = circuit_or(trial->unrolling.to, served, served_by(trial, move));
    sat_assume(trial->sat, lit_not(served));
    SatAnswer answer = sat_solve(trial->sat);
    if (answer != SAT_SATISFIABLE)
        return answer == SAT_UNSATISFIABLE ? TRIAL_RECURRENT : TRIAL_UNDECIDED;
    take_state(trial);
    answer = solve_in_state(trial, trial->returns);
    if (answer == SAT_SATISFIABLE && trial->moves.size < MOST_MOVES) {
        add_move(trial);
        return TRIAL_OPEN;
    }
    if (answer == SAT_SATISFIABLE)
        answer = solve_in_state(trial, served);
    return answer == SAT_UNSATISFIABLE ? narrow_cube(trial) : TRIAL_UNDECIDED;
}

// TRIAL_REFUTED if no candidate with this loop is left.
static Outcome try_loop(Search *search, uint32_t loop) {
    Outcome outcome = TRIAL_REFUTED;
    while (outcome == TRIAL_REFUTED) {
        SatAnswer answer = find_candidate(search, loop);
        if (answer != SAT_SATISFIABLE)
            return answer == SAT_UNSATISFIABLE ? TRIAL_REFUTED : TRIAL_UNDECIDED;
        Run candidate = unrolled_run(&search->unrolling, search->sat, search->length);
        candidate.loop = loop;
        Trial trial = trial_begin(search, &candidate);
        do
            outcome = worker_expired(search->worker) ? TRIAL_UNDECIDED : refine(&trial);
        while (outcome == TRIAL_OPEN);
        trial_free(&trial);
        run_free(&candidate);
    }
    return outcome;
}

static Answer deepen(Search *search) {
    while (search->length < LONGEST_CANDIDATE && !worker_expired(search->worker)) {
        SAT_ADD(search->sat, keeps_constraints(&search->unrolling, search->length++));
        SatAnswer goes_on = sat_solve(search->sat);
        if (goes_on != SAT_SATISFIABLE)
            return goes_on == SAT_UNSATISFIABLE ? ANSWER_NO_RUN : ANSWER_UNKNOWN;
        // The start of the loop needs a step before it.
        for (uint32_t loop = search->length; --loop;) {
            Outcome outcome = try_loop(search, loop);
            if (outcome != TRIAL_REFUTED)
                return outcome == TRIAL_RECURRENT ? ANSWER_RUN : ANSWER_UNKNOWN;
        }
    }
    return ANSWER_UNKNOWN;
}

Answer find_recurrent_set(const Question *question, const Worker *worker) {
    Search search = {.question = question,
                     .worker = worker,
                     .unrolling = {.from = question->circuit, .to = circuit_new(), .from_reset = true}};
    search.sat = sat_new(search.unrolling.to, SAT_FOR_EASY_QUERIES, worker);
    EXTEND(search.costs, question->circuit->latches.size, NO_INDEX);
    EXTEND(search.is_in_cube, question->circuit->latches.size, false);
    Answer answer = deepen(&search);
    RELEASE(search.cube);
    RELEASE(search.is_in_cube);
    RELEASE(search.costs);
    sat_free(search.sat);
    circuit_free(search.unrolling.to);
    unrolling_free(&search.unrolling);
    return answer;
}
