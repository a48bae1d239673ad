#include "engine/reach.h"

#include "diagram/image.h"
#include "diagram/order.h"
#include "worker/pool.h"

enum { MOST_LEAVES = 2500, MOST_GATES = 300000, MOST_NODES = 4000000 };

typedef struct {
    Safety *safety;
    Symbolic symbolic;
    Diagrams steps; // and constraints
    BDD bad;        // with the constraints
    Diagrams rings; // by step: the states that are first reached in it
} Reach;

// One state and input within `choices`, written into the run. Returns the state over the next-state variables, held.
static BDD pick(const Reach *reach, BDD choices, Run *run, uint32_t step) {
    const Symbolic *symbolic = &reach->symbolic;
    bool *values = NEW(bool, (size_t)bdd_varnum());
    for (BDD node = choices; node != BDD_YES;) {
        values[bdd_var(node)] = bdd_low(node) == BDD_NO;
        node = values[bdd_var(node)] ? bdd_high(node) : bdd_low(node);
    }
    BDD state = BDD_YES;
    for (uint32_t leaf = symbolic->leaves.size; leaf--;) {
        const Node *node = &reach->safety->circuit->nodes.items[symbolic->leaves.items[leaf]];
        bool value = values[present_variable(leaf)];
        (node->kind == NODE_INPUT ? run_step(run, step) : run->initial.items)[node->index] = value;
        if (node->kind == NODE_LATCH)
            hold(&state, bdd_and(state, diagram_literal(next_variable(leaf), value)));
    }
    free(values);
    return state;
}

static Run trace_back(const Reach *reach, const Relation *forward) {
    Run run = run_new(reach->safety->circuit, reach->rings.size);
    BDD choices = bdd_addref(bdd_and(LAST(reach->rings), reach->bad));
    for (uint32_t step = run.length; step--;) {
        BDD state = pick(reach, choices, &run, step);
        hold(&choices, step ? reach->rings.items[step - 1] : BDD_NO);
        EACH (cluster, forward->clusters) {
            BDD leads_there = bdd_addref(bdd_restrict(*cluster, state));
            hold(&choices, bdd_and(choices, leads_there));
            bdd_delref(leads_there);
        }
        bdd_delref(state);
    }
    return run;
}

static Finding explore(Reach *reach, const Relation *forward, BDD initial, const Worker *worker) {
    BDD reached = bdd_addref(initial);
    for (BDD ring = initial; ring != BDD_NO;) {
        PUSH(reach->rings, ring);
        if (bdd_and(ring, reach->bad) != BDD_NO)
            return (Finding){.answer = ANSWER_RUN, .run = trace_back(reach, forward)};
        worker_note(worker, "all states within %u steps are safe", reach->rings.size);
        ring = relation_apply(forward, ring);
        hold(&ring, bdd_replace(ring, reach->symbolic.to_present));
        hold(&ring, bdd_apply(ring, reached, bddop_diff));
        hold(&reached, bdd_or(reached, ring));
    }
    Lits leaves = {0};
    EACH (leaf, reach->symbolic.leaves)
        APPEND(leaves, ((Lit[]){lit_of(*leaf), LIT_NONE}), 2);
    Finding finding = {.answer = ANSWER_NO_RUN};
    PUSH(finding.invariant, diagram_to_circuit(reached, reach->safety->circuit, leaves.items));
    RELEASE(leaves);
    return finding;
}

Finding reach(Safety *safety, const Worker *worker) {
    const Circuit *circuit = safety->circuit;
    Lits roots = {0};
    APPEND(roots, circuit->constraints.items, circuit->constraints.size);
    PUSH(roots, safety->bad);
    Twins twins = twins_by_shape(circuit);
    Reach state = {.safety = safety, .symbolic = symbolic_begin(circuit, order_leaves(circuit, &roots, &twins))};
    twins_free(&twins);
    bdd_setmaxnodenum(MOST_NODES);
    state.bad = function_of(&state.symbolic.functions, safety->bad);
    EACH (constraint, circuit->constraints) {
        PUSH(state.steps, function_of(&state.symbolic.functions, *constraint));
        hold(&state.bad, bdd_and(state.bad, LAST(state.steps)));
    }
    Indices leaves = {0};
    Indices present = {0};
    for (uint32_t leaf = 0; leaf < state.symbolic.leaves.size; leaf++) {
        PUSH(leaves, leaf);
        PUSH(present, present_variable(leaf));
    }
    BDD initial = symbolic_steps(&state.symbolic, &leaves, &state.steps);
    functions_forget_gates(&state.symbolic.functions);
    Relation forward = relation_new(&state.steps, &present);
    diagrams_release(&state.steps);
    Finding finding = explore(&state, &forward, initial, worker);
    relation_free(&forward);
    diagrams_release(&state.rings);
    symbolic_end(&state.symbolic);
    RELEASE(leaves);
    RELEASE(present);
    RELEASE(roots);
    return finding;
}

static void reach_and_reply(const Worker *worker, void *argument, uint32_t member, Text *reply) {
    (void)member;
    Safety *safety = argument;
    Finding finding = reach(safety, worker);
    PACK(reply, finding.answer);
    run_pack(&finding.run, reply);
    PACK_ARRAY(reply, finding.invariant);
    circuit_pack(safety->circuit, reply);
}

Finding reach_apart(Safety *safety, const Worker *worker) {
    Finding finding = {0};
    if (safety->circuit->inputs.size + safety->circuit->latches.size > MOST_LEAVES ||
        safety->circuit->gate_count > MOST_GATES)
        return finding;
    Pool *pool = pool_new(worker, reach_and_reply, safety);
    pool_add(pool, 1, 0);
    Ending ending;
    if (pool_wait(pool, &ending) && ending.kind == ENDED_WELL) {
        Unpacker reply = unpacker_of(&ending.reply);
        UNPACK(&reply, finding.answer);
        finding.run = run_unpack(&reply);
        UNPACK_ARRAY(&reply, finding.invariant);
        circuit_free(safety->circuit);
        safety->circuit = circuit_unpack(&reply);
    }
    pool_free(pool);
    return finding;
}
