#include "engine/reach/space.h"

#include "circuit/structure.h"
#include "diagram/order.h"

enum { MOST_NODES = 4000000 };

Space space_begin(const Safety *safety, VariableOrder order) {
    const Circuit *circuit = safety->circuit;
    Lits constraints = circuit_guarded_conjuncts(safety->circuit, &circuit->constraints);
    Lits roots = {0};
    APPEND(roots, constraints.items, constraints.size);
    APPEND(roots, circuit->fairness.items, circuit->fairness.size);
    PUSH(roots, safety->bad);
    Twins twins = twins_by_shape(circuit);
    Vars leaves_in_order = order == ORDER_DECLARED ? order_as_declared(circuit) : order_leaves(circuit, &roots, &twins);
    Space space = {.circuit = safety->circuit, .symbolic = symbolic_begin(circuit, leaves_in_order)};
    twins_free(&twins);
    bdd_setmaxnodenum(MOST_NODES);
    Functions *functions = &space.symbolic.functions;
    space.bad = function_of(functions, safety->bad);
    Diagrams steps = {0};
    EACH (constraint, constraints) {
        PUSH(steps, function_of(functions, *constraint));
        hold(&space.bad, circuit->fairness.size ? BDD_NO : bdd_and(space.bad, LAST(steps)));
    }
    EACH (fair, circuit->fairness)
        PUSH(space.fair, function_of(functions, *fair));
    Indices leaves = {0};
    Indices present = {0};
    for (uint32_t leaf = 0; leaf < space.symbolic.leaves.size; leaf++) {
        PUSH(leaves, leaf);
        PUSH(present, present_variable(leaf));
    }
    space.initial = symbolic_steps(&space.symbolic, &leaves, &steps);
    functions_forget_gates(functions);
    space.forward = relation_new(&steps, &present);
    diagrams_release(&steps);
    RELEASE(leaves);
    RELEASE(present);
    RELEASE(roots);
    RELEASE(constraints);
    return space;
}

void space_end(Space *space) {
    relation_free(&space->forward);
    diagrams_release(&space->fair);
    symbolic_end(&space->symbolic);
}

BDD space_successors(const Space *space, BDD from) {
    BDD next = relation_apply(&space->forward, from);
    hold(&next, bdd_replace(next, space->symbolic.to_present));
    return next;
}

Lit space_literal(const Space *space, BDD states) {
    Lits leaves = {0};
    EACH (leaf, space->symbolic.leaves)
        APPEND(leaves, ((Lit[]){lit_of(*leaf), LIT_NONE}), 2);
    Lit lit = diagram_to_circuit(states, space->circuit, leaves.items);
    RELEASE(leaves);
    return lit;
}
