// In a self-composition, all that the secret does not reach is equal in both copies. Merging those signals often leaves
// a small circuit, or a trivial one. They are guessed in classes.c and proved in induction.c, and the equalities become
// part of the invariant. The proof may be the harder problem, so it takes turns with the engine on the circuit as it
// is.
#include "engine/equivalence/merge.h"

#include "circuit/structure.h"
#include "engine/equivalence/classes.h"
#include "engine/equivalence/retime.h"
#include "engine/reduction.h"

#include <math.h>

enum { FIRST_PATIENCE = 24, MOST_EPISODES = 4 };
static const Effort FIRST_TURN_EFFORT = 500 * MEGATICKS;
static const double UNMERGED_SHARE = 0.3;

static void guess_classes(Classes *classes) {
    Walk *walk = &classes->walk;
    for (bool split = true; split && classes->episodes < MOST_EPISODES;) {
        walk_restart(walk, classes->episodes++);
        walk_draw_inputs(walk);
        walk_evaluate(walk);
        split = classes_refine(classes);
        split |= classes_walk_on(classes, FIRST_PATIENCE);
    }
}

// Starts a copy in which signals become their leaders: all of them, or with `allowed` only those.
static Copy merging_copy(const Classes *classes, const Copy *leaves, const bool *allowed) {
    Copy copy = copy_begin(leaves->from, leaves->to);
    for (Var var = 1; var < classes->walk.end; var++) {
        if (classes_has_leader(classes, var) && (!allowed || allowed[var]))
            copy_replace(&copy, lit_of(var), classes->leaders.items[var]);
        else if (var < classes->walk.first_gate)
            copy_bind(&copy, lit_of(var), copy_image(leaves, lit_of(var)));
    }
    return copy;
}

// The constraints must go on excluding what they excluded, so they use only equalities that do not rest on them.
static Reduction merge(Classes *classes, Safety *safety, const Worker *worker) {
    Circuit *circuit = safety->circuit;
    bool *flags = NEW(bool, circuit->nodes.size);
    memset(flags, true, circuit->nodes.size);
    Copy leaves;
    Reduction reduction = reduction_begin(safety, flags, &leaves);
    free(flags);
    Copy logic = merging_copy(classes, &leaves, NULL);
    reduction_copy_logic(&reduction, &logic);
    if (reduction.reduced.bad != LIT_FALSE && circuit->constraints.size) {
        bool *unconditional = circuit_cone(circuit, &circuit->constraints, CONE_SAME_STEP);
        classes_keep_unconditional(classes, unconditional, worker);
        Copy constraints = merging_copy(classes, &leaves, unconditional);
        reduction_copy_constraints(&reduction, &constraints);
        copy_free(&constraints);
        free(unconditional);
    }
    for (Var var = 1; var < classes->walk.end; var++) {
        if (classes_has_leader(classes, var))
            PUSH(reduction.facts, circuit_equal(circuit, lit_of(var), classes->leaders.items[var]));
    }
    effort_count(COUNT_MERGED_SIGNALS, reduction.facts.size);
    reduction_log(&reduction, "merging equal signals", worker);
    copy_free(&logic);
    copy_free(&leaves);
    return reduction;
}

Finding merge_then(Engine *engine, Safety *safety, const Worker *worker) {
    add_retimed_gates(safety->circuit);
    Classes classes = classes_new(safety);
    guess_classes(&classes);
    for (uint32_t turns = 0;; turns++) {
        Effort effort = ldexp(FIRST_TURN_EFFORT, (int)turns);
        Worker turn = worker_within(worker, effort);
        if (classes_make_inductive(&classes, &turn))
            break;
        turn = worker_within(worker, UNMERGED_SHARE * effort);
        Finding finding = worker_expired(worker) ? (Finding){0} : engine(safety, &turn);
        if (finding.answer != ANSWER_UNKNOWN || worker_expired(worker)) {
            classes_free(&classes);
            return finding;
        }
    }
    Reduction reduction = merge(&classes, safety, worker);
    classes_free(&classes);
    return reduction_solve(&reduction, engine, worker);
}
