// Decides exists-forall by counterexample-guided abstraction refinement, as solvers for formulas with two quantifiers
// do (Janota and Marques-Silva, "Abstraction-based algorithm for 2QBF", SAT 2011), but with lassos for values. Lassos
// are returned only once the engines have shown that they beat all universal traces.
//
// Each round asks the engines for existential lassos that beat all counter-strategies so far at once, and then for
// universal traces that beat those lassos. Such traces become a counter-strategy that follows the existential traces
// where it can, so that it stops more than the one candidate.
#include "evidence/timeline.h"
#include "product/claim.h"
#include "search/search.h"
#include "search/targets.h"
#include "search/trial.h"

// The property with one block of inner traces for each counter-strategy, all driven.
typedef struct {
    Property property;
    Strategy *strategy;
    Lit formula;
} Abstraction;

static void abstraction_add(Abstraction *abstraction, const Property *property, const Strategy *counter) {
    uint32_t outermost = property_outermost(property);
    TraceIndex *renamed = NEW(TraceIndex, property->quantifiers.size);
    for (TraceIndex trace = TRACE_FIRST; trace < property->quantifiers.size; trace++) {
        renamed[trace] = trace < outermost ? trace : (TraceIndex)abstraction->property.quantifiers.size;
        if (trace >= outermost)
            PUSH(abstraction->property.quantifiers, property->quantifiers.items[trace]);
    }
    strategy_include(abstraction->strategy, counter, property->formulas, renamed);
    Lit survives = formula_rename(property->formulas, claim_body(property), renamed);
    abstraction->formula = circuit_and(property->formulas->graph, abstraction->formula, survives);
    free(renamed);
}

typedef struct {
    const Property *property;
    Timeline timeline;
    Strategy *strategy;
    Lits clock;
} Imitation;

static bool value_at(const Imitation *imitation, Lit formula, uint32_t step) {
    const Term *term = formula_term(imitation->property->formulas, formula);
    bool value = term && timeline_value(&imitation->timeline, term->trace, term->signal, step) == TRUTH_YES;
    return value != lit_negated(formula);
}

// What has to be added to `model`, a signal or a constant, to give the target's values. Often a constant.
static Lit deviation(Imitation *imitation, const Target *target, Lit model) {
    const Circuit *circuit = imitation->property->quantifiers.items[target->trace].model->circuit;
    Lit own = formula_signal(imitation->property->formulas, target->trace, target->signal);
    bool first = value_at(imitation, own, 0) != value_at(imitation, model, 0);
    Lit changed = LIT_FALSE;
    for (uint32_t step = 1; circuit_node(circuit, target->signal)->kind == NODE_INPUT && step < imitation->clock.size;
         step++) {
        if ((value_at(imitation, own, step) != value_at(imitation, model, step)) != first)
            changed = circuit_or(imitation->strategy->circuit, changed, imitation->clock.items[step]);
    }
    return lit_not_if(changed, first);
}

static Lit imitate(Imitation *imitation, const Target *target, bool relative) {
    EACH (other, target->relatives) {
        if (deviation(imitation, target, *other) == LIT_FALSE)
            return strategy_read(imitation->strategy, *other);
    }
    Lit model = relative ? target_guess(target) : LIT_FALSE;
    Lit read = strategy_read(imitation->strategy, model);
    return circuit_xor(imitation->strategy->circuit, read, deviation(imitation, target, model));
}

// On the lassos of `runs` it repeats their inner traces. A target that kept to a relative follows it always; another
// one replays its values or, with `relative`, its differences from the first guess.
static Strategy *generalize(const Targets *targets, const Runs *runs, bool relative) {
    const Property *property = targets->property;
    Lits formulas = {0};
    EACH (target, targets->targets) {
        APPEND(formulas, target->relatives.items, target->relatives.size);
        PUSH(formulas, formula_signal(property->formulas, target->trace, target->signal));
    }
    Imitation imitation = {property, timeline_record(property, runs, &formulas, LONGEST_PLAY), strategy_new(), {0}};
    imitation.clock =
        circuit_lasso_clock(imitation.strategy->circuit, imitation.timeline.length, imitation.timeline.loop);
    EACH (target, targets->targets)
        PUSH(imitation.strategy->moves, (Move){target->trace, target->signal, imitate(&imitation, target, relative)});
    Strategy *strategy = targets_assemble(targets, imitation.strategy);
    strategy_free(imitation.strategy);
    timeline_free(&imitation.timeline);
    RELEASE(imitation.clock);
    RELEASE(formulas);
    return strategy;
}

Discovery search_witness(const Property *property, Bounds bounds, const Worker *worker) {
    Property opposite = property_negated(property);
    Targets targets = targets_find(&opposite);
    Abstraction abstraction = {{.formulas = property->formulas}, strategy_new(), LIT_TRUE};
    APPEND(abstraction.property.quantifiers, property->quantifiers.items, property_outermost(property));
    strategy_include(abstraction.strategy, property->given, property->formulas, NULL);
    Discovery discovery = {0};
    Strategy *counter = targets_first_guesses(&targets);
    for (uint32_t round = 0; counter; round++) {
        worker_note(worker, "candidate lasso %u", round + 1);
        abstraction_add(&abstraction, property, counter);
        Worker varied = *worker;
        varied.seed = round % 2 ? round : 0;
        Trial candidate = trial_find(&abstraction.property, abstraction.strategy, abstraction.formula, &varied);
        if (candidate.answer == ANSWER_NO_RUN && round == 0 && !property->given)
            discovery = (Discovery){counter, true};
        else
            strategy_free(counter);
        counter = NULL;
        Strategy *lassos = candidate.answer == ANSWER_RUN ? strategy_of_runs(property, &candidate.runs) : NULL;
        Trial answer = lassos ? trial_play(property, lassos, worker) : (Trial){0};
        if (answer.answer == ANSWER_RUN)
            counter = generalize(&targets, &answer.runs, round / 2 % 2);
        if (answer.answer == ANSWER_NO_RUN && strategy_states(lassos) <= bounds.states)
            discovery.strategy = lassos;
        else
            strategy_free(lassos);
        runs_free(&candidate.runs);
        runs_free(&answer.runs);
    }
    strategy_free(abstraction.strategy);
    RELEASE(abstraction.property.quantifiers);
    targets_free(&targets);
    RELEASE(opposite.quantifiers);
    return discovery;
}
