// A prophecy variable is sound if assuming it excludes no trace (Abadi and Lamport, "The existence of refinement
// mappings", 1991). Ours come in two kinds, and both have a literal of the strategy's circuit as their subject. One
// says whether the subject is true now or later. The other says what the subject is in the next step, and since the
// subject may depend on such variables in turn, they are the latches of an automaton that reads the traces backwards.
// With the strategy's ordinary latches that makes a bimachine (Schützenberger, 1961), here on infinite words.
//
// That no trace is excluded is read off the circuit's structure. Take its strongly connected parts in order. A part
// with latches runs forwards, and a variable of the first kind is defined by what came before it. A part with variables
// of the second kind can be run backwards from any step, so it has solutions of every finite length, and by König's
// lemma an infinite one. So it is enough that no cycle mixes the two directions or has a variable of the first kind.
#include "logic/prophecy_variables.h"

#include "base/graph.h"
#include "circuit/structure.h"

bool *cone_with_subjects(const Strategy *strategy, const Lits *roots) {
    Lits all = {0};
    APPEND(all, roots->items, roots->size);
    bool *cone = NULL;
    for (uint32_t before = NO_INDEX; before != all.size;) {
        before = all.size;
        free(cone);
        cone = circuit_cone(strategy->circuit, &all, CONE_ALL_STEPS);
        EACH (variable, strategy->variables) {
            if (cone[lit_var(variable->input)] && !cone[lit_var(variable->subject)] &&
                !lit_is_constant(variable->subject))
                PUSH(all, variable->subject);
        }
    }
    RELEASE(all);
    return cone;
}

// By variable of the circuit: an edge to each that it is defined by.
static Graph dependencies(const Strategy *strategy) {
    const Circuit *circuit = strategy->circuit;
    Lit *subjects = NEW(Lit, circuit->nodes.size);
    EACH (variable, strategy->variables)
        subjects[lit_var(variable->input)] = variable->subject;
    Graph graph = {0};
    for (Var var = 0; var < circuit->nodes.size; var++) {
        const Node *node = &circuit->nodes.items[var];
        if (node->kind == NODE_GATE)
            APPEND(graph.targets, ((uint32_t[]){lit_var(node->left), lit_var(node->right)}), 2);
        else
            PUSH(graph.targets,
                 lit_var(node->kind == NODE_LATCH ? circuit->latches.items[node->index].next : subjects[var]));
        graph_end_node(&graph);
    }
    free(subjects);
    return graph;
}

bool prophecy_variables_are_total(const Strategy *strategy) {
    if (!strategy->variables.size)
        return true;
    Graph graph = dependencies(strategy);
    Indices components = graph_components(&graph);
    bool *runs_forwards = NEW(bool, components.size);
    EACH (latch, strategy->circuit->latches)
        runs_forwards[components.items[lit_var(latch->lit)]] = true;
    bool total = true;
    EACH (variable, strategy->variables) {
        uint32_t component = components.items[lit_var(variable->input)];
        bool is_circular = components.items[lit_var(variable->subject)] == component;
        total &= !is_circular || (!variable->is_eventual && !runs_forwards[component]);
    }
    free(runs_forwards);
    RELEASE(components);
    graph_free(&graph);
    return total;
}

void prophecy_variables_spread(const Strategy *strategy, Indices *marks) {
    const Circuit *circuit = strategy->circuit;
    Graph graph = dependencies(strategy);
    uint32_t *greatest = NEW(uint32_t, circuit->nodes.size);
    for (uint32_t i = 0; i < marks->size; i++)
        greatest[lit_var(circuit->inputs.items[i])] = marks->items[i];
    for (bool grown = true; grown;) {
        grown = false;
        for (uint32_t var = 0; var < circuit->nodes.size; var++) {
            for (uint32_t edge = graph_first_edge(&graph, var); edge < graph.ends.items[var]; edge++) {
                grown |= greatest[graph.targets.items[edge]] > greatest[var];
                greatest[var] = MAX(greatest[var], greatest[graph.targets.items[edge]]);
            }
        }
    }
    for (uint32_t i = 0; i < marks->size; i++)
        marks->items[i] = greatest[lit_var(circuit->inputs.items[i])];
    free(greatest);
    graph_free(&graph);
}

void prophecy_variable_assume(ProphecyVariable variable, Circuit *circuit) {
    if (!variable.is_eventual) {
        Lit foretold = circuit_delay(circuit, variable.input, RESET_FREE);
        PUSH(circuit->constraints, circuit_equal(circuit, foretold, variable.subject));
        return;
    }
    Lit waits = circuit_and(circuit, variable.input, lit_not(variable.subject));
    Lit has_waited = circuit_delay(circuit, waits, RESET_ZERO);
    Lit has_denied = circuit_delay(circuit, lit_not(variable.input), RESET_ZERO);
    PUSH(circuit->constraints, circuit_implies(circuit, variable.subject, variable.input));
    PUSH(circuit->constraints, circuit_implies(circuit, has_waited, variable.input));
    PUSH(circuit->constraints, circuit_implies(circuit, has_denied, lit_not(variable.input)));
    PUSH(circuit->fairness, lit_not(waits));
}
