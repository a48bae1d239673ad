// An implication whose premise no traces meet holds whatever it implies; Beer, Ben-David, Eisner and Rodeh call this
// antecedent failure. Each premise is tried together with those around it and with all that the models assume. A
// property that holds gets a warning for each premise that is not shown to be met, be it refuted or undecided.
//
// With alternation a premise may be satisfiable and the property still say nothing, because the existential traces are
// free to break it. That is noticed where the strategy that proves the property does so.
#include "hyper/vacuity.h"

#include "base/unicode.h"
#include "hyper/contradiction.h"
#include "logic/black_boxes.h"
#include "product/claim.h"

// The budget is spent only on what stays undecided; explaining what was found may go on for as long again. Refuting a
// premise is often as hard as the vacuous proof was, so a quick verdict adds a multiple of its time, and a slow one a
// share.
static const Effort LEAST_EFFORT = 2000 * MEGATICKS;
static const Effort EFFORT_PER_NODE = 40000;
static const double MULTIPLE_OF_VERDICT = 20;
static const Effort MOST_EFFORT_BY_MULTIPLE = 4000 * MEGATICKS;
static const double SHARE_OF_VERDICT = 0.5;

enum { MOST_UNMET = 64 };

typedef struct {
    const Property *property;
    Result *result;
    Worker deciding, explaining;
    Lit are_traces;
    Table occasions;       // those that were tried
    ARRAY(Answer) answers; // by number in `occasions`
    uint32_t unmet, undecided;
    Text doubt; // the first thing that stayed undecided
} Audit;

static bool is_first_of_its_model(const Property *property, TraceIndex trace) {
    const Quantifier *quantifiers = property->quantifiers.items;
    TraceIndex first = TRACE_FIRST;
    while (strcmp(quantifiers[first].model->name, quantifiers[trace].model->name) != 0)
        first++;
    return first == trace;
}

static bool warn_of_empty_models(Audit *audit) {
    const Property *property = audit->property;
    Result *result = audit->result;
    bool any = false;
    for (TraceIndex trace = TRACE_FIRST; trace < property->quantifiers.size; trace++) {
        const char *name = property->quantifiers.items[trace].model->name;
        bool is_shown = trace < result->shown_traces && result->verdict != VERDICT_UNKNOWN;
        if (is_shown || !is_first_of_its_model(property, trace))
            continue;
        Answer answer = formula_is_satisfiable(property, claim_is_trace(property, trace), &audit->deciding);
        if (answer == ANSWER_UNKNOWN && !audit->undecided++) {
            unicode_append_printable(&audit->doubt, name, strlen(name));
            text_print(&audit->doubt, " has a trace");
        } else if (answer == ANSWER_NO_RUN) {
            any = true;
            unicode_append_printable(&result->warnings, name, strlen(name));
            text_print(&result->warnings, " has no trace, since no infinite run meets its constraints and fairness; it "
                                          "satisfies every forall and no exists");
            explain_empty_model(&result->warnings, property, trace, &audit->explaining);
            PUSH(result->warnings, '\n');
        }
    }
    return any;
}

static void warn_of_premise(Audit *audit, const Contexts *contexts, uint32_t context) {
    Text *warnings = &audit->result->warnings;
    bool nested = false;
    for (uint32_t at = contexts->items[context].outer; at != NO_INDEX; at = contexts->items[at].outer)
        nested |= contexts->items[at].lit != LIT_TRUE;
    text_print(warnings, "the premise ");
    wording_print_citation(warnings, &audit->property->wording, contexts->items[context].premise);
    text_print(warnings, " can never be met%s, so what it implies was not put to the test",
               nested ? " together with the premises before it" : "");
    explain_unmet_premise(warnings, audit->property, contexts, context, &audit->explaining);
    PUSH(*warnings, '\n');
}

static Answer try_occasion(Audit *audit, Lit occasion) {
    uint32_t index = table_add(&audit->occasions, &occasion, sizeof occasion);
    Lit met = circuit_and(audit->property->formulas->graph, audit->are_traces, occasion);
    if (index == audit->answers.size)
        PUSH(audit->answers, formula_is_satisfiable(audit->property, met, &audit->deciding));
    return audit->answers.items[index];
}

static Answer try_premise(Audit *audit, const Contexts *contexts, uint32_t context) {
    return worker_expired(&audit->deciding)
               ? ANSWER_UNKNOWN
               : try_occasion(audit, context_occasion(audit->property->formulas, contexts, context));
}

static bool reads_existential_trace(const Property *property, Lit formula) {
    bool *part = formula_parts(property->formulas, &(Lits){&formula, 1, 1});
    bool reads = false;
    EACH (lit, property->formulas->graph->inputs) {
        const Term *term = formula_term(property->formulas, *lit);
        reads |=
            part[lit_var(*lit)] && term->kind == TERM_SIGNAL && property->quantifiers.items[term->trace].existential;
    }
    free(part);
    return reads;
}

static Answer try_premise_in_play(Audit *audit, const Contexts *contexts, uint32_t context) {
    const Property *property = audit->property;
    Answer answer = try_premise(audit, contexts, context);
    if (answer != ANSWER_RUN)
        return answer;
    Lit occasion = context_occasion(property->formulas, contexts, context);
    Lit met = circuit_and(property->formulas->graph, audit->are_traces, occasion);
    return reads_existential_trace(property, occasion)
               ? strategy_can_satisfy(property, audit->result->strategy, met, &audit->deciding)
               : ANSWER_RUN;
}

// True if all that the body demands lies behind premises that no play of the strategy meets. To avoid only some is an
// ordinary way to win.
static bool warn_of_avoidance(Audit *audit) {
    PremiseWalk walk = premise_walk_begin(&audit->property->wording);
    uint32_t avoided = NO_INDEX;
    bool is_undecided = false;
    for (uint32_t context = 0; (context = premise_walk_next(&walk)) != NO_INDEX && !walk.has_obligation;) {
        Answer answer = try_premise_in_play(audit, &walk.contexts, context);
        if (answer == ANSWER_RUN)
            continue;
        is_undecided |= answer == ANSWER_UNKNOWN;
        avoided = MIN(avoided, context);
        premise_walk_skip(&walk);
    }
    bool may_avoid_all = avoided != NO_INDEX && !walk.has_obligation && !walk.is_cut_short;
    if (may_avoid_all && !is_undecided) {
        Text *warnings = &audit->result->warnings;
        text_print(warnings, "the strategy wins by never meeting the premise ");
        wording_print_citation(warnings, &audit->property->wording, walk.contexts.items[avoided].premise);
        text_print(warnings, "; what an existential trace has to meet belongs before `&`, not before `->`\n");
    } else if (may_avoid_all && !audit->undecided++) {
        text_print(&audit->doubt, "the strategy ever meets the premises");
    }
    premise_walk_free(&walk);
    return may_avoid_all && !is_undecided;
}

// True if unmet premises alone make the body hold.
static bool warn_of_premises(Audit *audit) {
    const Property *property = audit->property;
    for (TraceIndex trace = TRACE_FIRST; trace < property->quantifiers.size; trace++)
        audit->are_traces = circuit_and(property->formulas->graph, audit->are_traces, claim_is_trace(property, trace));
    audit->are_traces = circuit_and(property->formulas->graph, audit->are_traces, black_boxes_premise(property));
    PremiseWalk walk = premise_walk_begin(&property->wording);
    for (uint32_t context = 0; (context = premise_walk_next(&walk)) != NO_INDEX;) {
        Answer answer = try_premise(audit, &walk.contexts, context);
        if (answer == ANSWER_NO_RUN) {
            if (audit->unmet++ < MOST_UNMET)
                warn_of_premise(audit, &walk.contexts, context);
            premise_walk_skip(&walk);
        } else if (answer == ANSWER_UNKNOWN && !audit->undecided++) {
            text_print(&audit->doubt, "the premise ");
            wording_print_citation(&audit->doubt, &property->wording, walk.contexts.items[context].premise);
            text_print(&audit->doubt, " can be met");
        }
    }
    if (walk.is_cut_short && !audit->undecided++)
        text_print(&audit->doubt, "all the premises can be met");
    bool is_vacuous = audit->unmet && !walk.has_obligation && !walk.is_cut_short;
    premise_walk_free(&walk);
    return is_vacuous;
}

static void warn_of_doubt(Audit *audit) {
    Text *warnings = &audit->result->warnings;
    audit->result->is_vacuity_undecided = true;
    text_print(warnings, "the check for vacuity did not finish: it is not known whether %s",
               text_string(&audit->doubt));
    if (audit->undecided > 1)
        text_print(warnings, ", and %u more of its questions stayed open", audit->undecided - 1);
    PUSH(*warnings, '\n');
}

static Effort effort_allowed(const Property *property, Effort taken) {
    Effort effort = LEAST_EFFORT + MIN(MULTIPLE_OF_VERDICT * taken, MOST_EFFORT_BY_MULTIPLE) + SHARE_OF_VERDICT * taken;
    EACH (quantifier, property->quantifiers)
        effort += EFFORT_PER_NODE * quantifier->model->circuit->nodes.size;
    return effort;
}

void vacuity_check(const Property *property, Result *result, Effort effort, const Worker *worker) {
    bool holds = result->verdict == VERDICT_HOLDS;
    Effort allowed = effort_allowed(property, holds ? effort : 0);
    // The run's time limit must not cost the verdict.
    Worker limited = worker_in_share(worker, 0.5);
    Audit audit = {.property = property,
                   .result = result,
                   .deciding = worker_within(&limited, allowed),
                   .explaining = worker_within(&limited, 2 * allowed),
                   .are_traces = LIT_TRUE};
    bool has_empty_model = warn_of_empty_models(&audit);
    // Where the property holds, the first quantifier over an empty model is a forall, and the body does not matter.
    result->is_vacuous =
        holds && (has_empty_model || warn_of_premises(&audit) || (result->strategy && warn_of_avoidance(&audit)));
    if (holds && audit.undecided && !result->is_vacuous)
        warn_of_doubt(&audit);
    table_free(&audit.occasions);
    RELEASE(audit.answers);
    RELEASE(audit.doubt);
}
