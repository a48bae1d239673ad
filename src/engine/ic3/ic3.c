// IC3 (Bradley, "SAT-based model checking without unrolling", VMCAI 2011), arranged as in Een, Mishchenko and Brayton,
// "Efficient implementation of property directed reachability", FMCAD 2011. This file has the main loop. It takes a bad
// state of the top frame as a proof obligation, and either blocks it with a lemma or follows its predecessors down to a
// first state. generalize.c makes the lemmas, frames.c stores and propagates them, and queries.c asks the solvers.
//
// Each frame holds in the first states and implies the next frame one step later. So once two neighbours are equal,
// they are an inductive invariant. We depart from the papers in allowing invariant constraints, which every query
// assumes, and latches without a first value.
#include "engine/ic3/ic3.h"

#include "circuit/copy.h"
#include "circuit/duplicate_latches.h"
#include "engine/ic3/frames.h"

// A proof that needs so many frames is likely to wait for something deep. Mining may then take half as long as IC3 has
// so far.
enum { FRAMES_BEFORE_MINING = 12 };

// States that lead to a bad step and have to be shown unreachable.
typedef struct {
    Lits cube, inputs;
    uint32_t successor; // NO_INDEX if the states are bad themselves
} Obligation;

typedef struct {
    ARRAY(Obligation) all;
    ARRAY(Indices) waiting; // by level; the newest is taken first
} Obligations;

// Constraints that read no input restrict the successor state as well.
static void constrain_successors(Ic3 *ic3) {
    Circuit *circuit = ic3->circuit;
    bool *reads_input = NEW(bool, circuit->nodes.size);
    for (Var var = 1; var < circuit->nodes.size; var++) {
        const Node *node = &circuit->nodes.items[var];
        reads_input[var] =
            node->kind == NODE_INPUT || reads_input[lit_var(node->left)] || reads_input[lit_var(node->right)];
    }
    Copy shift = copy_begin(circuit, circuit);
    EACH (latch, circuit->latches)
        copy_bind(&shift, latch->lit, latch->next);
    EACH (constraint, circuit->constraints) {
        if (!reads_input[lit_var(*constraint)])
            PUSH(ic3->successor_constraints, copy_lit(&shift, *constraint));
    }
    copy_free(&shift);
    free(reads_input);
}

static Ic3 ic3_begin(Safety *safety, const Worker *worker) {
    Circuit *circuit = safety->circuit;
    Ic3 ic3 = {.circuit = circuit, .bad = safety->bad, .worker = worker, .bump = 1};
    ic3.constrained = circuit_all(circuit, &circuit->constraints);
    EXTEND(ic3.state, circuit->nodes.size, (StateVariable){0});
    Indices lookalikes = circuit_lookalikes(circuit);
    EACH (latch, circuit->latches) {
        Lit mirror = circuit->latches.items[lookalikes.items[latch - circuit->latches.items]].lit;
        ic3.state.items[lit_var(latch->lit)] = (StateVariable){latch->next, mirror, reset_truth(latch->reset), 0};
        ic3.has_free_latches |= latch->reset == RESET_FREE;
    }
    RELEASE(lookalikes);
    constrain_successors(&ic3);
    ic3.lifter = sat_new(circuit, SAT_FOR_EASY_QUERIES, worker);
    frames_add(&ic3);
    return ic3;
}

static void ic3_free(Ic3 *ic3, Obligations *obligations) {
    EACH (obligation, obligations->all) {
        RELEASE(obligation->cube);
        RELEASE(obligation->inputs);
    }
    RELEASE(obligations->all);
    EACH (waiting, obligations->waiting)
        RELEASE(*waiting);
    RELEASE(obligations->waiting);
    frames_free(ic3);
    sat_free(ic3->lifter);
    RELEASE(ic3->state);
    RELEASE(ic3->mined);
    RELEASE(ic3->successor_constraints);
    RELEASE(ic3->ordered);
    RELEASE(ic3->clause);
}

static void enqueue(Obligations *obligations, uint32_t index, uint32_t level) {
    EXTEND(obligations->waiting, (size_t)level + 1, (Indices){0});
    PUSH(obligations->waiting.items[level], index);
}

// From the model of the solver at `level`. True if the new obligation holds a first state.
static bool add_obligation(Ic3 *ic3, Obligations *obligations, uint32_t level, uint32_t successor) {
    Obligation obligation = {.successor = successor};
    const Lits *target = successor == NO_INDEX ? NULL : &obligations->all.items[successor].cube;
    obligation.cube = query_predecessor(ic3, ic3->frames.items[level].sat, target, &obligation.inputs);
    PUSH(obligations->all, obligation);
    enqueue(obligations, obligations->all.size - 1, level);
    return !level || query_meets_first_states(ic3, &obligation.cube);
}

// Works until the top frame has no bad state. False if the newest obligation starts a bad run, or time ran out.
static bool block_bad_states(Ic3 *ic3, Obligations *obligations) {
    Lits cube = {0};
    bool reached = false;
    EXTEND(obligations->waiting, ic3->frames.size, (Indices){0});
    for (uint32_t level = 0; !reached && !ic3->out_of_time;) {
        if (level > top_level(ic3)) {
            Sat *sat = ic3->frames.items[--level].sat;
            sat_assume(sat, ic3->bad);
            if (!query_satisfiable(ic3, sat) || ic3->out_of_time)
                break;
            reached = add_obligation(ic3, obligations, level, NO_INDEX);
            continue;
        }
        if (!obligations->waiting.items[level].size) {
            level++;
            continue;
        }
        uint32_t index = POP(obligations->waiting.items[level]);
        cube.size = 0;
        APPEND(cube, obligations->all.items[index].cube.items, obligations->all.items[index].cube.size);
        uint32_t excluded = frames_excluding_level(ic3, &cube, level);
        if (!excluded && query_blocked(ic3, &cube, level))
            excluded = learn_lemma(ic3, &cube, level);
        if (!excluded || excluded < top_level(ic3))
            enqueue(obligations, index, excluded ? excluded + 1 : level);
        if (!excluded && !ic3->out_of_time)
            reached = add_obligation(ic3, obligations, --level, index);
    }
    RELEASE(cube);
    return !reached && !ic3->out_of_time;
}

static void write_values(const Circuit *circuit, const Lits *lits, NodeKind kind, uint8_t *values) {
    EACH (lit, *lits) {
        if (circuit_node(circuit, *lit)->kind == kind)
            values[circuit_node(circuit, *lit)->index] = !lit_negated(*lit);
    }
}

static Run extract_run(const Ic3 *ic3, const Obligations *obligations) {
    Run run = run_new(ic3->circuit, 0);
    write_values(ic3->circuit, &LAST(obligations->all).cube, NODE_LATCH, run.initial.items);
    for (uint32_t at = obligations->all.size - 1; at != NO_INDEX; at = obligations->all.items[at].successor)
        write_values(ic3->circuit, &obligations->all.items[at].inputs, NODE_INPUT, run_add_step(&run));
    return run;
}

static Lits extract_invariant(Ic3 *ic3, uint32_t level) {
    Lits invariant = {0};
    EACH (mined, ic3->mined)
        PUSH(invariant, lit_not(exclusion_cube(ic3->circuit, *mined)));
    for (; level < ic3->frames.size; level++) {
        EACH (lemma, ic3->frames.items[level].lemmas)
            PUSH(invariant, lit_not(circuit_all(ic3->circuit, &lemma->cube)));
    }
    return invariant;
}

// Gives the number of frames at which to try again.
static uint32_t mine(Ic3 *ic3, Safety *safety, Effort effort) {
    Worker turn = worker_within(ic3->worker, effort);
    if (!mine_invariants(safety, &ic3->mined, &turn))
        return 2 * top_level(ic3);
    if (ic3->mined.size)
        frames_renew(ic3);
    return NO_INDEX;
}

Finding ic3(Safety *safety, const Worker *worker) {
    Effort started = effort_spent();
    uint32_t mining_level = FRAMES_BEFORE_MINING;
    Ic3 state = ic3_begin(safety, worker);
    Obligations obligations = {0};
    uint32_t inductive = 0;
    while (!inductive && block_bad_states(&state, &obligations)) {
        frames_add(&state);
        worker_note_depth(worker, top_level(&state));
        worker_note(worker, "no proof with %u frames", top_level(&state));
        if (top_level(&state) == mining_level)
            mining_level = mine(&state, safety, (effort_spent() - started) / 2);
        inductive = frames_propagate(&state);
    }
    Finding finding = {0};
    if (inductive)
        finding = (Finding){.answer = ANSWER_NO_RUN, .invariant = extract_invariant(&state, inductive)};
    else if (!state.out_of_time)
        finding = (Finding){.answer = ANSWER_RUN, .run = extract_run(&state, &obligations)};
    ic3_free(&state, &obligations);
    return finding;
}
