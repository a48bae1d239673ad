// The engines know by structure that equal operands give equal results. A SAT solver that checks their invariant does
// not, and on arithmetic it would have to enumerate. So for each gate of such logic the certificate says that it equals
// its twin if its operands do: the axioms of congruence, as in Ackermann's reduction. Each is trivial to check, and
// with them the solver only has to propagate. They are true in every state, so they change nothing about which
// certificates are valid.
#include "hyper/congruences.h"

#include "circuit/copy.h"
#include "circuit/structure.h"

// A few adders are no trouble.
enum { FEWEST_EXCLUSIVE_ORS = 400, MOST_CONGRUENCES = 200000 };

// The exclusive ors of the later copies on which the invariant depends a step later.
static Lits find_arithmetic(const Circuit *circuit, const uint8_t *sides, Lit invariant) {
    bool *is_read = circuit_cone(circuit, &(Lits){&invariant, 1, 1}, CONE_SAME_STEP);
    Lits roots = {0};
    PUSH(roots, invariant);
    EACH (latch, circuit->latches)
        PUSH(roots, is_read[lit_var(latch->lit)] ? latch->next : LIT_FALSE);
    bool *matters = circuit_cone(circuit, &roots, CONE_SAME_STEP);
    Lits gates = {0};
    Choice choice;
    for (Var var = 1; var < circuit->nodes.size; var++) {
        if (matters[var] && sides[var] == SIDE_TWIN && circuit_match_choice(circuit, lit_of(var), &choice) &&
            choice.then == lit_not(choice.otherwise))
            PUSH(gates, lit_of(var));
    }
    free(matters);
    free(is_read);
    RELEASE(roots);
    return gates;
}

static Lit equals_image(Copy *images, Lit lit) { return circuit_equal(images->to, lit, copy_lit(images, lit)); }

// The gate's operands are appended to `operands`.
static Lit congruence(Copy *images, Lit gate, Lits *operands) {
    Circuit *circuit = images->to;
    Choice choice = {circuit_node(circuit, gate)->left, circuit_node(circuit, gate)->right, LIT_FALSE};
    circuit_match_choice(circuit, gate, &choice);
    APPEND(*operands, ((Lit[]){choice.condition, choice.then, choice.otherwise}), 3);
    Lit are_equal = LIT_TRUE;
    for (uint32_t i = operands->size - 3; i < operands->size; i++)
        are_equal = circuit_and(circuit, are_equal, equals_image(images, operands->items[i]));
    return circuit_implies(circuit, are_equal, equals_image(images, gate));
}

Lit with_congruences(Circuit *circuit, const LeafPairs *twins, Lit invariant) {
    uint8_t *sides = circuit_sides(circuit, twins);
    Lits pending = find_arithmetic(circuit, sides, invariant);
    pending.size = pending.size < FEWEST_EXCLUSIVE_ORS ? 0 : pending.size;
    Copy images = copy_begin(circuit, circuit);
    for (Var var = 1; var < circuit->nodes.size; var++) {
        if (!(sides[var] & SIDE_TWIN))
            copy_bind(&images, lit_of(var), lit_of(var));
    }
    EACH (pair, *twins)
        copy_bind(&images, pair->twin, pair->original);
    for (uint32_t count = 0; pending.size && count < MOST_CONGRUENCES;) {
        Lit gate = POP(pending);
        if (sides[lit_var(gate)] & SIDE_TWIN && circuit_is_gate(circuit, gate)) {
            sides[lit_var(gate)] = 0;
            invariant = circuit_and(circuit, invariant, congruence(&images, gate, &pending));
            count++;
        }
    }
    copy_free(&images);
    RELEASE(pending);
    free(sides);
    return invariant;
}
