// Finds witnesses that compute, such as "the mask is the wanted output minus the secret". Tables and decision diagrams
// cannot hold those at the width of a real word, but the design's own gates can: the formula's equalities are turned
// into equations for the free inputs (choose.c), and those are solved (solve.c). There are only a few candidates, and
// the engines check each of them.
#include "search/search.h"
#include "logic/causality.h"
#include "search/equations/equations.h"
#include "search/trial.h"

enum { MOST_DELAY = 8 };
static const Effort PATIENCE_EFFORT = 2000 * MEGATICKS;

static EquationChoice *const CHOICES[] = {equations_at_cut, equations_at_demands};
enum { CANDIDATES = COUNT(CHOICES) };

// Null where there is no equation to solve.
static void build_candidates(const Targets *targets, Bounds bounds, Strategy **candidates, const Worker *worker) {
    const Property *property = targets->property;
    bool has_equations[CANDIDATES] = {false};
    for (uint32_t i = 0; i < CANDIDATES; i++)
        candidates[i] = strategy_new();
    for (TraceIndex trace = TRACE_FIRST; trace < property->quantifiers.size; trace++) {
        if (!property->quantifiers.items[trace].existential)
            continue;
        Setting setting = setting_find(targets, trace);
        Controls *controls = setting.demands.size ? controls_find(&setting, MOST_DELAY) : NULL;
        for (uint32_t i = 0; i < CANDIDATES; i++) {
            Equations equations = controls ? CHOICES[i](&setting, controls) : (Equations){0};
            has_equations[i] |= equations.size;
            worker_log(worker, "%u equations for the %u free bits of %s", equations.size, setting.masks.size,
                       property->quantifiers.items[trace].name);
            equations_solve(&setting, &equations, candidates[i]);
            RELEASE(equations);
        }
        controls_free(controls, &setting);
        setting_free(&setting);
    }
    for (uint32_t i = 0; i < CANDIDATES; i++) {
        Strategy *strategy = targets_assemble(targets, candidates[i]);
        strategy_free(candidates[i]);
        bool will_do = has_equations[i] && strategy_is_causal(property, strategy) &&
                       strategy_is_within(property, strategy, bounds);
        candidates[i] = will_do ? strategy : NULL;
        if (!will_do)
            strategy_free(strategy);
    }
}

Discovery search_equations(const Property *property, Bounds bounds, const Worker *worker) {
    Targets targets = targets_find(property);
    Strategy *candidates[CANDIDATES];
    build_candidates(&targets, bounds, candidates, worker);
    Discovery discovery = {0};
    for (uint32_t i = 0; i < CANDIDATES; i++) {
        Worker limited = worker_within(worker, PATIENCE_EFFORT);
        bool is_open = candidates[i] && (!discovery.strategy || discovery.is_candidate);
        Trial trial = is_open ? trial_play(property, candidates[i], &limited) : (Trial){.answer = ANSWER_RUN};
        if (trial.answer == ANSWER_NO_RUN || (trial.answer == ANSWER_UNKNOWN && !discovery.strategy)) {
            SWAP(discovery.strategy, candidates[i]);
            discovery.is_candidate = trial.answer == ANSWER_UNKNOWN;
        }
        runs_free(&trial.runs);
        strategy_free(candidates[i]);
    }
    targets_free(&targets);
    return discovery;
}
