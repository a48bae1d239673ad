#include "hyper/faults.h"

#include "engine/bounded.h"
#include "engine/ic3/ic3.h"
#include "engine/simplify.h"
#include "sat/sat.h"

enum { QUICK_CONFLICTS = 2000 };
static const Effort FIRST_TURN_EFFORT = 100 * MEGATICKS;

typedef ARRAY(Fault) Faults;

// By signal: whether a property names it or one of its bits. Release with free().
static bool *named_signals(const Problem *problem, const Model *model) {
    bool *named = NEW(bool, model->signals.size);
    EACH (property, problem->properties) {
        EACH (quantifier, (*property)->quantifiers) {
            // A property with prophecy inputs has a clone, in which the model's signals come first.
            if (strcmp(quantifier->model->name, model->name) != 0)
                continue;
            EACH (index, quantifier->mentioned) {
                uint32_t word = quantifier->model->signals.items[*index].word;
                if (*index < model->signals.size)
                    named[word == NO_INDEX ? *index : word] = true;
            }
        }
    }
    return named;
}

static Faults relevant_faults(const Problem *problem, const Model *model) {
    Faults faults = {0};
    bool *named = named_signals(problem, model);
    EACH (fault, model->faults)
        if (fault->signal == NO_INDEX || named[fault->signal])
            PUSH(faults, *fault);
    free(named);
    return faults;
}

// Most faults cannot happen in any state, reachable or not.
static bool is_impossible(const Safety *safety, const Worker *worker) {
    Sat *sat = sat_new(safety->circuit, SAT_FOR_HARD_QUERIES, worker);
    sat_add_units(sat, &safety->circuit->constraints);
    sat_assume(sat, safety->bad);
    sat_limit_conflicts(sat, QUICK_CONFLICTS);
    bool impossible = sat_solve(sat) == SAT_UNSATISFIABLE;
    sat_free(sat);
    return impossible;
}

// IC3 is slow to find a counter's overflow, and simulation is quick.
static Finding decide(Safety *safety, const Worker *worker) {
    Effort effort = FIRST_TURN_EFFORT;
    for (uint32_t turn = 0; !worker_expired(worker); turn++) {
        Worker limited = worker_within(worker, turn % 2 ? effort / 2 : effort);
        Finding finding = simplify_then(turn % 2 ? bounded_search : ic3, safety, &limited);
        if (finding.answer != ANSWER_UNKNOWN)
            return finding;
        finding_free(&finding);
        effort *= turn % 2 ? 4 : 1;
    }
    return (Finding){0};
}

static void report_first(const Model *model, const Faults *faults, const Run *run, Diagnostics *diagnostics) {
    Source source = {.name = (char *)model->name, .bytes = model->text, .size = model->text_size};
    Simulator simulator = simulator_begin(model->circuit, NULL, run);
    for (uint32_t step = 0; step < run->length && !diagnostics->error.size; step++) {
        simulator_step(&simulator, run_step(run, step));
        EACH (fault, *faults)
            if (simulator_value(&simulator, fault->lit) == TRUTH_YES)
                report_error(diagnostics, (Place){&source, fault->offset, fault->length}, "%s, in step %u of a run",
                             fault->message, step);
    }
    assert(diagnostics->error.size);
    simulator_free(&simulator);
}

// Up to the first fault of a run every variable is in its range, so that may be assumed.
static bool is_faultless(const Model *model, const Faults *faults, const Worker *worker, Diagnostics *diagnostics) {
    Safety safety = {circuit_clone(model->circuit), LIT_FALSE};
    PUSH(safety.circuit->constraints, model->in_range);
    EACH (fault, *faults)
        safety.bad = circuit_or(safety.circuit, safety.bad, fault->lit);
    worker_note(worker, "checking that %s keeps to its ranges and cases", model->name);
    Finding finding = is_impossible(&safety, worker) ? (Finding){.answer = ANSWER_NO_RUN} : decide(&safety, worker);
    Answer answer = finding.answer;
    if (answer == ANSWER_RUN)
        report_first(model, faults, &finding.run, diagnostics);
    finding_free(&finding);
    circuit_free(safety.circuit);
    return answer == ANSWER_NO_RUN;
}

bool problem_is_faultless(const Problem *problem, const Worker *worker, Diagnostics *diagnostics) {
    bool fine = true;
    for (uint32_t i = 0; fine && i < problem->models.size; i++) {
        const Model *model = problem->models.items[i];
        Faults faults = relevant_faults(problem, model);
        fine = !faults.size || is_faultless(model, &faults, worker, diagnostics);
        RELEASE(faults);
    }
    worker_note(worker, "%s", "");
    return fine;
}
