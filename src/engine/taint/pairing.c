// Finds out where the constraints say that a signal of a later copy equals one of the first.
// Premises mostly have the form `guard -> a[A] = a[B] & b[A] = b[B]`, so the constraints are taken apart from the top,
// through conjunctions and through implications whose left side reads no twin.
#include "circuit/structure.h"
#include "engine/taint/abstraction.h"

// A part of a constraint, and when it has to hold.
typedef struct {
    Lit lit, guard;
} Demand;

static void find_originals(Pairing *pairing) {
    EXTEND(pairing->originals, pairing->nodes, LIT_NONE);
    EACH (pair, pairing->whole->twins) {
        pairing->originals.items[lit_var(pair->twin)] = pair->original;
        if (circuit_node(pairing->whole->circuit, pair->twin)->kind == NODE_LATCH)
            PUSH(pairing->latches, *pair);
    }
}

static bool reads_twin(const Pairing *pairing, Lit lit) { return pairing->sides[lit_var(lit)] & SIDE_TWIN; }

static void note_equality(Pairing *pairing, Lit a, Lit b, Lit guard) {
    if (reads_twin(pairing, a))
        SWAP(a, b);
    Lit partner = lit_not_if(a, lit_negated(b));
    Lit *known = &pairing->partners.items[lit_var(b)];
    if (reads_twin(pairing, a) || (*known != LIT_NONE && *known != partner))
        return;
    *known = partner;
    pairing->guards.items[lit_var(b)] = circuit_or(pairing->whole->circuit, pairing->guards.items[lit_var(b)], guard);
}

static void find_equalities(Pairing *pairing) {
    Circuit *circuit = pairing->whole->circuit;
    EXTEND(pairing->partners, pairing->nodes, LIT_NONE);
    EXTEND(pairing->guards, pairing->nodes, LIT_FALSE);
    ARRAY(Demand) pending = {0};
    Table implications = {0};
    EACH (constraint, circuit->constraints)
        PUSH(pending, (Demand){*constraint, LIT_TRUE});
    for (uint32_t left = 2 * pairing->nodes; pending.size && left; left--) {
        Demand demand = POP(pending);
        Node node = *circuit_node(circuit, demand.lit);
        Choice choice;
        if (node.kind != NODE_GATE || pairing->sides[lit_var(demand.lit)] != (SIDE_ORIGINAL | SIDE_TWIN))
            continue;
        if (circuit_match_choice(circuit, demand.lit, &choice) && choice.then == lit_not(choice.otherwise)) {
            note_equality(pairing, choice.condition, choice.then, demand.guard);
        } else if (!lit_negated(demand.lit)) {
            PUSH(pending, (Demand){node.left, demand.guard});
            PUSH(pending, (Demand){node.right, demand.guard});
        } else if (!reads_twin(pairing, node.left) || !reads_twin(pairing, node.right)) {
            if (reads_twin(pairing, node.left))
                SWAP(node.left, node.right);
            // An equation may have been split into two implications.
            table_add(&implications, (Lit[]){demand.guard, node.left, node.right}, 3 * sizeof(Lit));
            if (table_find(&implications, (Lit[]){demand.guard, lit_not(node.left), lit_not(node.right)},
                           3 * sizeof(Lit)) != NO_INDEX)
                note_equality(pairing, node.left, lit_not(node.right), demand.guard);
            if (pairing->sides[lit_var(node.right)] == SIDE_TWIN)
                continue;
            Lit guard = circuit_and(circuit, demand.guard, node.left);
            PUSH(pending, (Demand){lit_not(node.right), guard});
        }
    }
    RELEASE(pending);
    table_free(&implications);
}

static void find_first_differences(Pairing *pairing) {
    const Circuit *circuit = pairing->whole->circuit;
    Run first = run_new(circuit, 1);
    Simulator simulator = simulator_begin(circuit, NULL, &first);
    for (uint32_t i = 0; i < circuit->latches.size; i++)
        simulator.state.items[i] = (uint8_t)reset_truth(circuit->latches.items[i].reset);
    for (uint32_t i = 0; i < first.width; i++)
        first.inputs.items[i] = TRUTH_MAYBE;
    simulator_step(&simulator, first.inputs.items);
    EACH (pair, pairing->latches) {
        Truth value = simulator_value(&simulator, pair->twin);
        bool is_equated = pairing->partners.items[lit_var(pair->twin)] == pair->original &&
                          simulator_value(&simulator, pairing->guards.items[lit_var(pair->twin)]) == TRUTH_YES;
        PUSH(pairing->may_start_apart,
             !is_equated && (value == TRUTH_MAYBE || value != simulator_value(&simulator, pair->original)));
    }
    simulator_free(&simulator);
    run_free(&first);
}

Pairing pairing_new(Safety *safety) {
    Pairing pairing = {.whole = safety, .nodes = safety->circuit->nodes.size};
    pairing.sides = circuit_sides(safety->circuit, &safety->twins);
    find_originals(&pairing);
    find_equalities(&pairing);
    find_first_differences(&pairing);
    return pairing;
}

void pairing_free(Pairing *pairing) {
    RELEASE(pairing->latches);
    RELEASE(pairing->may_start_apart);
    RELEASE(pairing->originals);
    free(pairing->sides);
    RELEASE(pairing->partners);
    RELEASE(pairing->guards);
}
