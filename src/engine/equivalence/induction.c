// Signal correspondence by induction (van Eijk, "Sequential equivalence checking based on structural similarities",
// IEEE TCAD 2000), with speculative reduction of the step before (Mony, Baumgartner, Paruthi and Kanzelman, DAC 2005).
// All equalities are assumed in one step and shown in the next. One that fails splits its class, and the proof starts
// again; it counts only when a whole pass changes nothing.
//
// A step is swept from its inputs on: each signal is compared with its leader and, if equal, replaced by it, so that
// the later comparisons are easy or vanish. We depart from the papers in also assuming that the step before was not
// bad, so the equalities hold only up to the first bad step. No run matters beyond that.
#include "circuit/copy.h"
#include "engine/equivalence/classes.h"
#include "sat/sat.h"

enum { CONFLICT_LIMIT = 2000, PATIENCE = 4 };

typedef enum { FIRST_STEP, LATER_STEP } StepKind;

typedef struct {
    Classes *classes;
    const Circuit *circuit;
    Circuit *steps;
    Sat *sat;
    StepKind kind;
    Lits before; // for a later step, by variable: the step before it, in which the classes are assumed
    Lits merged; // by latch or input: the leader that stands for it in the step before, or its own literal
    Lits leaves; // by latch or input: its value in the step
    Lits swept;  // by variable
} Sweep;

static Lit image_in(const Lits *images, Lit lit) { return lit_not_if(images->items[lit_var(lit)], lit_negated(lit)); }

static Lit gate_in(Sweep *sweep, const Lits *images, Var var) {
    const Node *node = &sweep->circuit->nodes.items[var];
    return circuit_and(sweep->steps, image_in(images, node->left), image_in(images, node->right));
}

// Builds all gates before the first clause, so that the encoder sees who reads each.
static void assume_step_before(Sweep *sweep, Lits *pairs) {
    const Classes *classes = sweep->classes;
    PUSH(sweep->before, LIT_FALSE);
    APPEND(sweep->merged, classes->leaders.items, classes->walk.first_gate);
    for (Var var = 1; var < classes->walk.end; var++) {
        bool is_gate = var >= classes->walk.first_gate;
        if (!classes_has_leader(classes, var)) {
            PUSH(sweep->before, is_gate ? gate_in(sweep, &sweep->before, var) : circuit_add_input(sweep->steps));
            continue;
        }
        Lit leader = image_in(&sweep->before, classes->leaders.items[var]);
        Lit own = is_gate ? gate_in(sweep, &sweep->before, var) : leader;
        PUSH(sweep->before, leader);
        if (own != leader) {
            PUSH(*pairs, own);
            PUSH(*pairs, leader);
        }
    }
}

static void add_leaves(Sweep *sweep) {
    PUSH(sweep->leaves, LIT_FALSE);
    EACH (latch, sweep->circuit->latches) {
        if (sweep->kind == LATER_STEP)
            PUSH(sweep->leaves, image_in(&sweep->before, latch->next));
        else if (latch->reset == RESET_FREE)
            PUSH(sweep->leaves, circuit_add_input(sweep->steps));
        else
            PUSH(sweep->leaves, lit_constant(latch->reset == RESET_ONE));
    }
    while (sweep->leaves.size < sweep->classes->walk.first_gate)
        PUSH(sweep->leaves, circuit_add_input(sweep->steps));
}

// On the step's own gates: equalities that follow from the constraints must not stand in for them.
static void assume_constraints(Sweep *sweep) {
    Copy copy = copy_begin(sweep->circuit, sweep->steps);
    for (Var var = 1; var < sweep->leaves.size; var++)
        copy_bind(&copy, lit_of(var), sweep->leaves.items[var]);
    Lits constraints = {0};
    copy_lits(&copy, &sweep->circuit->constraints, &constraints);
    sat_add_units(sweep->sat, &constraints);
    RELEASE(constraints);
    copy_free(&copy);
}

static Sweep sweep_begin(Classes *classes, StepKind kind, const Worker *worker) {
    Sweep sweep = {.classes = classes, .circuit = classes->safety->circuit, .steps = circuit_new(), .kind = kind};
    sweep.sat = sat_new(sweep.steps, SAT_FOR_EASY_QUERIES, worker);
    if (kind == LATER_STEP) {
        Lits pairs = {0};
        assume_step_before(&sweep, &pairs);
        EACH (constraint, sweep.circuit->constraints)
            SAT_ADD(sweep.sat, image_in(&sweep.before, *constraint));
        SAT_ADD(sweep.sat, lit_not(image_in(&sweep.before, classes->safety->bad)));
        for (uint32_t i = 0; i < pairs.size; i += 2) {
            SAT_ADD(sweep.sat, pairs.items[i], lit_not(pairs.items[i + 1]));
            SAT_ADD(sweep.sat, lit_not(pairs.items[i]), pairs.items[i + 1]);
        }
        RELEASE(pairs);
    }
    add_leaves(&sweep);
    PUSH(sweep.swept, LIT_FALSE);
    return sweep;
}

static void sweep_free(Sweep *sweep) {
    sat_free(sweep->sat);
    circuit_free(sweep->steps);
    RELEASE(sweep->before);
    RELEASE(sweep->merged);
    RELEASE(sweep->leaves);
    RELEASE(sweep->swept);
}

static SatAnswer can_differ(Sweep *sweep, Lit a, Lit b) {
    for (int side = 0; side < 2 && a != b; side++) {
        Lit high = side ? b : a;
        Lit low = side ? a : b;
        if (high == LIT_FALSE || low == LIT_TRUE)
            continue;
        sat_assume(sweep->sat, high);
        sat_assume(sweep->sat, lit_not(low));
        sat_limit_conflicts(sweep->sat, CONFLICT_LIMIT);
        SatAnswer answer = sat_solve(sweep->sat);
        if (answer != SAT_UNSATISFIABLE)
            return answer;
    }
    return SAT_UNSATISFIABLE;
}

// Some lanes follow the solver's model to the end; the others leave it at the last inputs.
static void replay_model(Sweep *sweep) {
    Walk *walk = &sweep->classes->walk;
    const Lanes all = LANES_OF(true);
    const Lanes faithful = {~0ULL};
    walk_restart(walk, sweep->classes->episodes++);
    if (sweep->kind == LATER_STEP) {
        for (Var var = 1; var < walk->first_gate; var++) {
            if (sweep->merged.items[var] == lit_of(var)) {
                walk_random(walk, &walk->values[var]);
                walk_load(walk, lit_of(var), sat_value(sweep->sat, sweep->before.items[var]), &all);
            } else {
                walk->values[var] = WALK_VALUE(walk, sweep->merged.items[var]);
            }
        }
        walk_evaluate(walk);
        walk_advance(walk);
    }
    walk_draw_inputs(walk);
    for (Var var = sweep->kind == LATER_STEP ? 1 + sweep->circuit->latches.size : 1; var < walk->first_gate; var++)
        walk_load(walk, lit_of(var), sat_value(sweep->sat, sweep->leaves.items[var]), &faithful);
    walk_evaluate(walk);
}

static void dismiss(Classes *classes, Var var) { classes->leaders.items[var] = lit_of(var); }

static Lit own_value(Sweep *sweep, Var var) {
    return var < sweep->leaves.size ? sweep->leaves.items[var] : gate_in(sweep, &sweep->swept, var);
}

// True if the classes had to change.
static bool sweep_signal(Sweep *sweep, Var var) {
    Classes *classes = sweep->classes;
    Lit own = own_value(sweep, var);
    bool changed = false;
    while (classes_has_leader(classes, var)) {
        Lit leader = image_in(&sweep->swept, classes->leaders.items[var]);
        SatAnswer answer = can_differ(sweep, own, leader);
        if (answer == SAT_UNSATISFIABLE) {
            own = leader;
            break;
        }
        changed = true;
        if (answer == SAT_UNDECIDED) {
            dismiss(classes, var);
        } else {
            replay_model(sweep);
            bool split = classes_refine(classes);
            assert(split);
            classes_walk_on(classes, PATIENCE);
        }
    }
    PUSH(sweep->swept, own);
    return changed;
}

// True if the classes held as they were.
static bool sweep_step(Classes *classes, StepKind kind, const Worker *worker) {
    Sweep sweep = sweep_begin(classes, kind, worker);
    assume_constraints(&sweep);
    bool changed = false;
    for (Var var = 1; var < classes->walk.end && !(changed && worker_expired(worker)); var++)
        changed |= sweep_signal(&sweep, var);
    sweep_free(&sweep);
    return !changed;
}

// Splitting a class only weakens what is claimed of the first step, once all signs are fixed.
bool classes_make_inductive(Classes *classes, const Worker *worker) {
    for (StepKind kind = FIRST_STEP; kind <= LATER_STEP; kind++) {
        while (!sweep_step(classes, kind, worker)) {
            if (worker_expired(worker))
                return false;
            worker_note(worker, "%u signals still look equal", classes->members.size);
        }
    }
    return true;
}

void classes_keep_unconditional(Classes *classes, bool *wanted, const Worker *worker) {
    for (StepKind kind = FIRST_STEP; kind <= LATER_STEP; kind++) {
        Sweep sweep = sweep_begin(classes, kind, worker);
        for (Var var = 1; var < classes->walk.end; var++) {
            Lit own = own_value(&sweep, var);
            if (wanted[var] && classes_has_leader(classes, var)) {
                Lit leader = image_in(&sweep.swept, classes->leaders.items[var]);
                wanted[var] = can_differ(&sweep, own, leader) == SAT_UNSATISFIABLE;
                own = wanted[var] ? leader : own;
            }
            PUSH(sweep.swept, own);
        }
        sweep_free(&sweep);
    }
}
