// Computes images with a partitioned transition relation and early quantification (Burch, Clarke and Long, "Symbolic
// model checking with partitioned transition relations", VLSI 1991). The parts are put in order greedily (Ranjan,
// Aziz, Brayton, Plessier and Pixley, IWLS 1995), neighbours are joined into clusters of limited size, and a variable
// is quantified as soon as no later cluster reads it.
#include "diagram/image.h"

#include "base/effort.h"

#include <math.h>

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

// Who still has which variable, while parts are put in order.
typedef struct {
    Indices *supports; // by part
    Indices readers;   // by quantified variable: the remaining parts that have it; else too many to run out
    bool *is_alive;    // by variable: the product so far may have it
} Schedule;

static Schedule schedule_begin(const Diagrams *parts, const Indices *quantified) {
    Schedule schedule = {.supports = NEW(Indices, parts->size), .is_alive = NEW(bool, (size_t)bdd_varnum())};
    EXTEND(schedule.readers, (size_t)bdd_varnum(), parts->size + 2);
    EACH (variable, *quantified)
        schedule.readers.items[*variable] = 0;
    for (uint32_t i = 0; i < parts->size; i++) {
        schedule.supports[i] = diagram_support(parts->items[i]);
        EACH (variable, schedule.supports[i])
            schedule.readers.items[*variable]++;
    }
    return schedule;
}

static void schedule_end(Schedule *schedule) {
    RELEASE(schedule->readers);
    free(schedule->supports);
    free(schedule->is_alive);
}

// Takes part `index`, and returns the held set of the variables that no other has.
static BDD schedule_take(Schedule *schedule, uint32_t index) {
    Indices done = {0};
    EACH (variable, schedule->supports[index]) {
        schedule->is_alive[*variable] = true;
        APPEND(done, variable, !--schedule->readers.items[*variable]);
    }
    BDD set = diagram_set(&done);
    RELEASE(done);
    RELEASE(schedule->supports[index]);
    return set;
}

// A part is good if it comes close to letting its variables go, and brings in few.
static double gain_of(const Schedule *schedule, uint32_t index) {
    double gain = 0;
    EACH (variable, schedule->supports[index])
        gain += 1.0 / schedule->readers.items[*variable] - !schedule->is_alive[*variable];
    effort_count(COUNT_COMPARISONS, schedule->supports[index].size);
    return gain;
}

static void put_in_order(Diagrams *parts, const Indices *quantified) {
    Schedule schedule = schedule_begin(parts, quantified);
    for (uint32_t i = 0; i < parts->size; i++) {
        uint32_t best = i;
        double best_gain = -INFINITY;
        for (uint32_t other = i; other < parts->size; other++) {
            double gain = gain_of(&schedule, other);
            best = gain > best_gain ? other : best;
            best_gain = MAX(best_gain, gain);
        }
        SWAP(schedule.supports[i], schedule.supports[best]);
        SWAP(parts->items[i], parts->items[best]);
        bdd_delref(schedule_take(&schedule, i));
    }
    schedule_end(&schedule);
}

Relation relation_new(const Diagrams *parts, const Indices *quantified) {
    Diagrams ordered = {0};
    APPEND(ordered, parts->items, parts->size);
    put_in_order(&ordered, quantified);
    Relation relation = {cluster(&ordered), {0}};
    RELEASE(ordered);
    Schedule schedule = schedule_begin(&relation.clusters, quantified);
    Indices unread = {0};
    EACH (variable, *quantified)
        APPEND(unread, variable, !schedule.readers.items[*variable]);
    PUSH(relation.quantified, diagram_set(&unread));
    for (uint32_t i = 0; i < relation.clusters.size; i++)
        PUSH(relation.quantified, schedule_take(&schedule, i));
    RELEASE(unread);
    schedule_end(&schedule);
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
