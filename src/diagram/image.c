// Computes images with a partitioned transition relation and early quantification (Burch, Clarke and Long, "Symbolic
// model checking with partitioned transition relations", VLSI 1991). Neighbouring parts are joined into clusters of
// limited size, and a variable is quantified as soon as no later cluster reads it.
#include "diagram/image.h"

enum { CLUSTER_NODES = 2500 };

Symbolic symbolic_begin(const Circuit *circuit, Vars leaves) {
    diagrams_begin(2 * leaves.size);
    diagrams_allow_reordering(2 * leaves.size, 2);
    Symbolic symbolic = {leaves, {.circuit = circuit}, bdd_newpair(), bdd_newpair()};
    for (uint32_t leaf = 0; leaf < leaves.size; leaf++) {
        if (leaves.items[leaf] != VAR_CONSTANT)
            functions_bind(&symbolic.functions, lit_of(leaves.items[leaf]),
                           diagram_literal(present_variable(leaf), true));
        bdd_setpair(symbolic.to_present, (int)next_variable(leaf), (int)present_variable(leaf));
        bdd_setpair(symbolic.to_next, (int)present_variable(leaf), (int)next_variable(leaf));
    }
    return symbolic;
}

void symbolic_end(Symbolic *symbolic) {
    functions_free(&symbolic->functions);
    RELEASE(symbolic->leaves);
    diagrams_end();
}

const Latch *symbolic_latch(const Symbolic *symbolic, uint32_t leaf) {
    Lit lit = lit_of(symbolic->leaves.items[leaf]);
    return circuit_node(symbolic->functions.circuit, lit)->kind == NODE_LATCH
               ? circuit_latch(symbolic->functions.circuit, lit)
               : NULL;
}

BDD symbolic_steps(Symbolic *symbolic, const Indices *leaves, Diagrams *parts) {
    BDD initial = BDD_YES;
    EACH (leaf, *leaves) {
        const Latch *latch = symbolic_latch(symbolic, *leaf);
        if (!latch)
            continue;
        PUSH(*parts, function_of(&symbolic->functions, latch->next));
        hold(&LAST(*parts), bdd_biimp(LAST(*parts), diagram_literal(next_variable(*leaf), true)));
        if (latch->reset != RESET_FREE)
            hold(&initial, bdd_and(initial, diagram_literal(present_variable(*leaf), latch->reset == RESET_ONE)));
    }
    return initial;
}

// Neighbours are joined while they stay small.
static Diagrams cluster(const Diagrams *parts) {
    Diagrams clusters = {0};
    EACH (part, *parts) {
        bool may_join = clusters.size && bdd_nodecount(LAST(clusters)) + bdd_nodecount(*part) <= CLUSTER_NODES;
        BDD joined = may_join ? bdd_and(LAST(clusters), *part) : BDD_NONE;
        if (may_join && bdd_nodecount(joined) <= CLUSTER_NODES)
            hold(&LAST(clusters), joined);
        else
            PUSH(clusters, bdd_addref(*part));
    }
    return clusters;
}

// The remaining cluster that lets the most variables go, and brings in the fewest.
static uint32_t best_cluster(const Indices *supports, uint32_t first, uint32_t count, const Indices *readers,
                             const bool *seen) {
    uint32_t best = first;
    int64_t best_gain = INT64_MIN;
    for (uint32_t i = first; i < count; i++) {
        int64_t gain = 0;
        EACH (variable, supports[i])
            gain += 2 * (readers->items[*variable] == 1) - !seen[*variable];
        if (gain > best_gain) {
            best = i;
            best_gain = gain;
        }
    }
    return best;
}

Relation relation_new(const Diagrams *parts, const Indices *quantified) {
    Relation relation = {cluster(parts), {0}};
    uint32_t count = relation.clusters.size;
    Indices *supports = NEW(Indices, count);
    Indices readers = {0}; // by quantified variable: the remaining clusters that have it; else too many to run out
    EXTEND(readers, (size_t)bdd_varnum(), count + 2);
    EACH (variable, *quantified)
        readers.items[*variable] = 0;
    bool *seen = NEW(bool, readers.size);
    for (uint32_t i = 0; i < count; i++) {
        supports[i] = diagram_support(relation.clusters.items[i]);
        EACH (variable, supports[i])
            readers.items[*variable]++;
    }
    Indices done = {0};
    EACH (variable, *quantified) {
        seen[*variable] = true;
        APPEND(done, variable, !readers.items[*variable]);
    }
    PUSH(relation.quantified, diagram_set(&done));
    for (uint32_t i = 0; i < count; i++) {
        uint32_t best = best_cluster(supports, i, count, &readers, seen);
        SWAP(supports[i], supports[best]);
        SWAP(relation.clusters.items[i], relation.clusters.items[best]);
        done.size = 0;
        EACH (variable, supports[i]) {
            seen[*variable] = true;
            APPEND(done, variable, !--readers.items[*variable]);
        }
        PUSH(relation.quantified, diagram_set(&done));
        RELEASE(supports[i]);
    }
    RELEASE(done);
    RELEASE(readers);
    free(supports);
    free(seen);
    return relation;
}

void relation_free(Relation *relation) {
    diagrams_release(&relation->clusters);
    diagrams_release(&relation->quantified);
}

BDD relation_apply(const Relation *relation, BDD from) {
    BDD result = bdd_addref(bdd_exist(from, relation->quantified.items[0]));
    for (uint32_t i = 0; i < relation->clusters.size; i++)
        hold(&result, bdd_appex(result, relation->clusters.items[i], bddop_and, relation->quantified.items[i + 1]));
    return result;
}
