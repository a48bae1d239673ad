#include "automaton/draft.h"

Automaton draft_finish(Draft *draft, Formulas *formulas, const Lit *meanings) {
    draft_tidy(draft);
    draft_reduce(draft);
    const uint32_t *components = draft->components.items;
    Automaton automaton = {.is_deterministic = true};
    Bytes marks = {0}; // by component: bit 0 for a rejecting edge within it, bit 1 for an accepting one
    for (uint32_t number = 0; number < draft->states.size; number++) {
        State state = {.component = components[number]};
        EXTEND(marks, (size_t)state.component + 1, 0);
        BDD covered = BDD_NO;
        EACH (arc, draft->states.items[number]) {
            automaton.is_deterministic &= bdd_and(covered, arc->guard) == BDD_NO;
            hold(&covered, bdd_or(covered, arc->guard));
            Lit guard = diagram_to_circuit(arc->guard, formulas->graph, meanings);
            PUSH(state.edges, (Edge){arc->target, guard, arc->accepting});
            if (components[arc->target] == state.component)
                marks.items[state.component] |= arc->accepting ? 2 : 1;
            state.accepts_all |= arc->target == number && arc->accepting && guard == LIT_TRUE;
        }
        PUSH(automaton.states, state);
    }
    EACH (state, automaton.states) {
        uint8_t mark = marks.items[state->component];
        state->kind = mark == 3 ? COMPONENT_MIXED : mark == 2 ? COMPONENT_ACCEPTING : COMPONENT_REJECTING;
    }
    RELEASE(marks);
    draft_free(draft);
    return automaton;
}

// Each state is paired with the literal that it waits for; after the last it waits for an accepting edge.
Automaton automaton_with_recurrences(Formulas *formulas, const Automaton *automaton, const Lits *recurring) {
    Automaton product = {0};
    uint32_t count = automaton->states.size;
    for (uint32_t awaited = 0; awaited <= recurring->size; awaited++) {
        EACH (original, automaton->states) {
            State state = {.kind = COMPONENT_MIXED};
            bool is_last = awaited == recurring->size;
            EACH (edge, original->edges) {
                Lit passes = is_last ? lit_constant(edge->accepting) : recurring->items[awaited];
                PUSH(state.edges, (Edge){(is_last ? 0 : awaited + 1) * count + edge->target,
                                         circuit_and(formulas->graph, edge->guard, passes), is_last});
                PUSH(state.edges, (Edge){awaited * count + edge->target,
                                         circuit_and(formulas->graph, edge->guard, lit_not(passes)), false});
            }
            PUSH(product.states, state);
        }
    }
    return product;
}

Lits automaton_guards(const Automaton *automaton) {
    Lits guards = {0};
    EACH (state, automaton->states) {
        EACH (edge, state->edges)
            PUSH(guards, edge->guard);
    }
    return guards;
}

void automaton_free(Automaton *automaton) {
    EACH (state, automaton->states)
        RELEASE(state->edges);
    RELEASE(automaton->states);
}
