// An autarky is an assignment that satisfies every clause that it touches (Monien and Speckenmeyer, 1985). Here it is
// an input that nothing but constraints depend on, with one value for all steps that makes each of those constraints
// true. Translated models are full of them: the tableau of each property that is not being checked has a switch.
// Without those constraints the circuit has more runs, so its invariants stay true; and any run of it becomes one of
// the whole if the input is given that value.
#include "circuit/structure.h"
#include "circuit/stuck.h"
#include "engine/liveness/algorithms.h"

// Inputs times nodes.
static const uint64_t MOST_WORK = 10000000;

typedef struct {
    const Circuit *circuit;
    Lits constraints;
    uint8_t *first, *later; // a Truth by variable: in the first step, and in all others
    bool *is_touched;       // by variable
} Finder;

// From the second step on, a latch is known if its next state is whatever the latches are.
static void assume_always(const Finder *finder, Lit input) {
    const Circuit *circuit = finder->circuit;
    memset(finder->first + 1, TRUTH_MAYBE, circuit->nodes.size - 1);
    finder->first[lit_var(input)] = (uint8_t)truth_of(!lit_negated(input));
    stuck_evaluate_gates(circuit, finder->first);
    memcpy(finder->later, finder->first, circuit->nodes.size);
    EACH (latch, circuit->latches)
        finder->later[lit_var(latch->lit)] = (uint8_t)stuck_value(finder->first, latch->next);
    EACH (latch, circuit->latches)
        finder->first[lit_var(latch->lit)] = (uint8_t)reset_truth(latch->reset);
    stuck_evaluate_gates(circuit, finder->first);
    stuck_evaluate_gates(circuit, finder->later);
}

static void touch(const Finder *finder, Lit input) {
    const Circuit *circuit = finder->circuit;
    bool *is_touched = finder->is_touched;
    memset(is_touched, false, circuit->nodes.size);
    is_touched[lit_var(input)] = true;
    for (bool has_spread = true; has_spread;) {
        effort_count(COUNT_VISITS, circuit->nodes.size);
        for (Var var = 1; var < circuit->nodes.size; var++) {
            const Node *node = &circuit->nodes.items[var];
            is_touched[var] |=
                node->kind == NODE_GATE && (is_touched[lit_var(node->left)] || is_touched[lit_var(node->right)]);
        }
        has_spread = false;
        EACH (latch, circuit->latches) {
            has_spread |= is_touched[lit_var(latch->next)] && !is_touched[lit_var(latch->lit)];
            is_touched[lit_var(latch->lit)] |= is_touched[lit_var(latch->next)];
        }
    }
}

// If the literal is an autarky that touches anything, that becomes true.
static bool try_autarky(Finder *finder, Lit input) {
    assume_always(finder, input);
    bool is_autarky = false;
    EACH (constraint, finder->constraints) {
        if (!finder->is_touched[lit_var(*constraint)])
            continue;
        is_autarky = stuck_value(finder->first, *constraint) == TRUTH_YES &&
                     stuck_value(finder->later, *constraint) == TRUTH_YES;
        if (!is_autarky)
            return false;
    }
    EACH (constraint, finder->constraints)
        *constraint = finder->is_touched[lit_var(*constraint)] ? LIT_TRUE : *constraint;
    return is_autarky;
}

Lits remove_autarkies(Question *question) {
    Circuit *circuit = question->circuit;
    if (!circuit->constraints.size || (uint64_t)circuit->inputs.size * circuit->nodes.size > MOST_WORK)
        return (Lits){0};
    Finder finder = {.circuit = circuit, .constraints = circuit_guarded_conjuncts(circuit, &circuit->constraints)};
    finder.first = NEW(uint8_t, circuit->nodes.size);
    finder.later = NEW(uint8_t, circuit->nodes.size);
    finder.is_touched = NEW(bool, circuit->nodes.size);
    Lits roots = {0};
    APPEND(roots, circuit->fairness.items, circuit->fairness.size);
    PUSH(roots, question->goal);
    bool *matters = circuit_cone(circuit, &roots, CONE_ALL_STEPS);
    Lits autarkies = {0};
    EACH (input, circuit->inputs) {
        if (matters[lit_var(*input)])
            continue;
        touch(&finder, *input);
        if (try_autarky(&finder, *input))
            PUSH(autarkies, *input);
        else if (try_autarky(&finder, lit_not(*input)))
            PUSH(autarkies, lit_not(*input));
    }
    effort_count(COUNT_AUTARKIES, autarkies.size);
    if (autarkies.size)
        SWAP(circuit->constraints, finder.constraints);
    RELEASE(finder.constraints);
    free(matters);
    RELEASE(roots);
    free(finder.first);
    free(finder.later);
    free(finder.is_touched);
    return autarkies;
}
