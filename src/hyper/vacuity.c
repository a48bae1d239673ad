// A premise is the left side of an implication that is reached from the body through `&`, `G`, lets and the right sides
// of other implications.
#include "hyper/vacuity.h"

#include "base/unicode.h"
#include "product/claim.h"
#include "search/trial.h"

#include <time.h>

static const double MOST_SECONDS = 1;
static const double LEAST_SECONDS = 0.1;

enum { MOST_PREMISES = 64, MOST_VISITS = 1 << 20 };

// What encloses a phrase: a premise, or a G if that is LIT_NONE.
typedef struct {
    Lit premise;
    uint32_t outer; // an earlier context, or NO_INDEX
} Context;

typedef struct {
    Citation citation;
    uint32_t context;
} Visit;

typedef struct {
    const Property *property;
    Result *result;
    const Worker *worker;
    double seconds; // of processor time, left for trials
    Lit are_traces;
    ARRAY(Context) contexts;
    ARRAY(Visit) pending;
    Table visited;
    uint32_t tried, unmet;
    bool has_duty; // some part of the body lies behind no unmet premise
} Audit;

static Answer find_runs(const Property *property, Lit formula, const Worker *worker) {
    if (lit_is_constant(formula))
        return formula == LIT_TRUE ? ANSWER_RUN : ANSWER_NO_RUN;
    if (worker_expired(worker))
        return ANSWER_UNKNOWN;
    Trial trial = trial_find(property, NULL, formula, worker);
    runs_free(&trial.runs);
    return trial.answer;
}

static bool warn_of_empty_models(const Property *property, Result *result, const Worker *worker) {
    const Quantifier *quantifiers = property->quantifiers.items;
    bool any = false;
    for (TraceIndex trace = TRACE_FIRST; trace < property->quantifiers.size; trace++) {
        const Model *model = quantifiers[trace].model;
        TraceIndex first = TRACE_FIRST;
        while (quantifiers[first].model != model)
            first++;
        bool is_shown = trace < result->shown_traces && result->verdict != VERDICT_UNKNOWN;
        if (first != trace || is_shown || find_runs(property, claim_is_trace(property, trace), worker) != ANSWER_NO_RUN)
            continue;
        any = true;
        unicode_append_printable(&result->warnings, model->name, strlen(model->name));
        text_print(&result->warnings, " has no trace, since no infinite run meets its constraints and fairness; it "
                                      "satisfies every forall and no exists\n");
    }
    return any;
}

static uint32_t enclose(Audit *audit, Lit premise, uint32_t outer) {
    PUSH(audit->contexts, (Context){premise, outer});
    return audit->contexts.size - 1;
}

// True of the traces that meet all premises of the context, each at a step at which it counts.
static Lit occasion(const Audit *audit, uint32_t context) {
    Formulas *formulas = audit->property->formulas;
    Lit met = LIT_TRUE;
    for (; context != NO_INDEX; context = audit->contexts.items[context].outer) {
        Lit premise = audit->contexts.items[context].premise;
        met = premise == LIT_NONE ? formula_finally(formulas, met) : circuit_and(formulas->graph, premise, met);
    }
    return met;
}

static void warn_of_premise(Audit *audit, Visit implication) {
    const Wording *wording = &audit->property->wording;
    Text *warnings = &audit->result->warnings;
    bool nested = false;
    for (uint32_t at = implication.context; at != NO_INDEX; at = audit->contexts.items[at].outer)
        nested |= audit->contexts.items[at].premise != LIT_NONE && audit->contexts.items[at].premise != LIT_TRUE;
    text_print(warnings, "the premise ");
    wording_print_citation(warnings, wording, cite_left(wording, implication.citation));
    text_print(warnings, " can never be met%s, so what it implies was not put to the test\n",
               nested ? " together with the premises before it" : "");
    audit->unmet++;
}

static bool premise_is_unmet(Audit *audit, uint32_t context) {
    if (audit->contexts.items[context].premise == LIT_TRUE || audit->tried == MOST_PREMISES)
        return false;
    audit->tried++;
    Lit met = circuit_and(audit->property->formulas->graph, audit->are_traces, occasion(audit, context));
    // A trial that a busy machine has cut short is repeated, so that the warnings depend little on the load.
    for (;;) {
        clock_t started = clock();
        Worker limited = worker_within(audit->worker, audit->seconds);
        Answer answer = find_runs(audit->property, met, &limited);
        audit->seconds -= (double)(clock() - started) / CLOCKS_PER_SEC;
        if (answer != ANSWER_UNKNOWN || !worker_expired(&limited) || audit->seconds <= 0 ||
            worker_expired(audit->worker))
            return answer == ANSWER_NO_RUN;
    }
}

static void examine(Audit *audit, Visit visit) {
    const Wording *wording = &audit->property->wording;
    const Phrase *phrase = cited(wording, visit.citation);
    Visit right = {cite_right(wording, visit.citation), visit.context};
    switch (phrase->kind) {
    case PHRASE_AND:
        PUSH(audit->pending, right);
        PUSH(audit->pending, (Visit){cite_left(wording, visit.citation), visit.context});
        break;
    case PHRASE_IMPLIES:
        right.context = enclose(audit, wording->phrases.items[phrase->left].lit, visit.context);
        if (premise_is_unmet(audit, right.context))
            warn_of_premise(audit, visit);
        else
            PUSH(audit->pending, right);
        break;
    case PHRASE_GLOBALLY:
        right.context = enclose(audit, LIT_NONE, visit.context);
        PUSH(audit->pending, right);
        break;
    case PHRASE_CALL:
        PUSH(audit->pending, right);
        break;
    default:
        audit->has_duty |= phrase->lit != LIT_TRUE;
    }
}

// True if unmet premises alone make the body hold.
static bool warn_of_premises(const Property *property, Result *result, double seconds, const Worker *worker) {
    Audit audit = {
        .property = property, .result = result, .worker = worker, .seconds = seconds, .are_traces = LIT_TRUE};
    for (TraceIndex trace = TRACE_FIRST; trace < property->quantifiers.size; trace++)
        audit.are_traces = circuit_and(property->formulas->graph, audit.are_traces, claim_is_trace(property, trace));
    PUSH(audit.pending, (Visit){cite_body(&property->wording), NO_INDEX});
    while (audit.pending.size && audit.visited.keys.size < MOST_VISITS) {
        Visit visit = POP(audit.pending);
        uint32_t known = audit.visited.keys.size;
        if (table_add(&audit.visited, (uint32_t[]){visit.citation.phrase, visit.context}, 2 * sizeof known) == known)
            examine(&audit, visit);
    }
    bool is_vacuous = audit.unmet && !audit.has_duty && !audit.pending.size;
    RELEASE(audit.contexts);
    RELEASE(audit.pending);
    table_free(&audit.visited);
    return is_vacuous;
}

void vacuity_check(const Property *property, Result *result, double seconds, const Worker *worker) {
    // The run's time limit must not cost the verdict.
    Worker limited = worker_within(worker, MIN(MOST_SECONDS, (worker_run_deadline(worker) - wall_clock()) / 2));
    bool has_empty_model = warn_of_empty_models(property, result, &limited);
    // Where the property holds, the first quantifier over an empty model is a forall, and the body does not matter.
    if (result->verdict == VERDICT_HOLDS)
        result->is_vacuous =
            has_empty_model || warn_of_premises(property, result, LEAST_SECONDS + seconds / 4, &limited);
}
