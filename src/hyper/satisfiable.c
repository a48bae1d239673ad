// The product holds only the cone of influence of the formula, but on a processor that is still most of it. The
// portfolio begins by simplifying all of that and ends by closing a lasso, and neither is affordable here. So it comes
// last in each turn, after three steps whose cost depends on the reason for the answer more than on the circuit's size:
// a recurrent set near the first states, which also finds a shallow contradiction; plain IC3, which finds a local one
// at any depth; and a recurrent set at the end of a long run to the goal.
//
// Most premises of hyperproperties say that traces agree in something, and one trace taken several times meets them.
// That case is tried first, since it has a single copy of the model and none of those equations.
#include "hyper/satisfiable.h"

#include "engine/bounded.h"
#include "engine/ic3/ic3.h"
#include "engine/recurrence.h"
#include "engine/simplify.h"
#include "engine/solve.h"
#include "product/claim.h"
#include "product/product.h"

static const Effort FIRST_TURN_EFFORT = 4 * MEGATICKS;
static const Effort FIRST_TURN_EFFORT_PER_NODE = 1000;
static const double TURN_GROWTH = 3;
// Of what is left of the budget.
static const double DIAGONAL_SHARE = 0.3;
static const double WHOLE_SHARE = 0.4;

// Counting further is left to the portfolio.
enum { MOST_ROUNDS = 6 };

typedef struct {
    const Question *question;
    uint32_t refuting_rounds, searching_rounds; // how far beyond the goal the next turn looks
    bool has_exhausted_start;
} Inquiry;

typedef Answer Step(Inquiry *inquiry, const Worker *worker);

static Answer recur_from_start(Inquiry *inquiry, const Worker *worker) {
    if (inquiry->has_exhausted_start)
        return ANSWER_UNKNOWN;
    Answer answer = find_recurrent_set(inquiry->question, worker);
    inquiry->has_exhausted_start = !worker_expired(worker);
    return answer;
}

// That this one run cannot go on says nothing of the others.
static Answer recur_after(Circuit *observed, const Run *run, const Worker *worker) {
    Question rest = question_after(&(Question){observed, LIT_TRUE, {0}}, run);
    Answer answer = find_recurrent_set(&rest, worker);
    question_free(&rest);
    return answer == ANSWER_RUN ? ANSWER_RUN : ANSWER_UNKNOWN;
}

// Whether a run reaches the goal and then goes through the fairness so often. `beyond` is for that run's continuation,
// and null if it is of no interest.
static Answer reach_rounds(Engine *engine, const Question *question, uint32_t rounds, Answer *beyond,
                           const Worker *worker) {
    Safety safety = {circuit_clone(question->circuit), LIT_NONE};
    safety.bad = observer_attach(&(Observer){OBSERVE_ROUNDS, rounds, {0}}, question, safety.circuit).bad;
    Finding finding = simplify_then(engine, &safety, worker);
    Answer answer = finding.answer;
    if (answer == ANSWER_RUN && beyond)
        *beyond = recur_after(safety.circuit, &finding.run, worker);
    finding_free(&finding);
    circuit_free(safety.circuit);
    return answer;
}

static Answer refute_by_counting(Inquiry *inquiry, const Worker *worker) {
    for (; inquiry->refuting_rounds <= MOST_ROUNDS; inquiry->refuting_rounds = 2 * inquiry->refuting_rounds + 2) {
        Answer answer = reach_rounds(ic3, inquiry->question, inquiry->refuting_rounds, NULL, worker);
        if (answer != ANSWER_RUN)
            return answer;
    }
    return ANSWER_UNKNOWN;
}

static Answer recur_from_goal(Inquiry *inquiry, const Worker *worker) {
    Answer beyond = ANSWER_UNKNOWN;
    Answer answer = reach_rounds(bounded_search, inquiry->question, inquiry->searching_rounds, &beyond, worker);
    // A run that there was no time to continue is worth finding again.
    if (answer == ANSWER_RUN && !worker_expired(worker))
        inquiry->searching_rounds = 2 * inquiry->searching_rounds + 2;
    return answer == ANSWER_RUN ? beyond : answer;
}

static Answer use_portfolio(Inquiry *inquiry, const Worker *worker) {
    return solve_in_one_turn(inquiry->question, worker->deadline - effort_spent(), worker);
}

static Answer take_turns(const Question *question, Effort until, const Worker *worker) {
    static Step *const STEPS[] = {recur_from_start, refute_by_counting, recur_from_goal, use_portfolio};
    Inquiry inquiry = {.question = question};
    Effort effort = FIRST_TURN_EFFORT + FIRST_TURN_EFFORT_PER_NODE * question->circuit->nodes.size;
    for (;; effort *= TURN_GROWTH) {
        for (size_t i = 0; i < COUNT(STEPS); i++) {
            Worker turn = worker_within(worker, MIN(effort, MAX(until - effort_spent(), FIRST_TURN_EFFORT)));
            turn.quiet = true;
            Answer answer = STEPS[i](&inquiry, &turn);
            if (answer != ANSWER_UNKNOWN || effort_spent() >= until || worker_expired(worker))
                return answer;
        }
    }
}

static Answer decide(const Property *property, const Strategy *strategy, Lit formula, double share,
                     const Worker *budget) {
    if (lit_is_constant(formula))
        return formula == LIT_TRUE ? ANSWER_RUN : ANSWER_NO_RUN;
    if (worker_expired(budget))
        return ANSWER_UNKNOWN;
    Effort started = effort_spent();
    Product product = product_build(property, strategy, formula);
    Answer answer = take_turns(&product.question, started + share * (budget->deadline - started), budget);
    product_free(&product);
    return answer;
}

// The formula for the case that all traces of one model are the same.
static Lit on_diagonal(const Property *property, Lit formula) {
    const Quantifier *quantifiers = property->quantifiers.items;
    TraceIndex *firsts = NEW(TraceIndex, property->quantifiers.size);
    for (TraceIndex trace = TRACE_FIRST; trace < property->quantifiers.size; trace++) {
        while (quantifiers[firsts[trace]].model != quantifiers[trace].model)
            firsts[trace]++;
    }
    Lit diagonal = formula_rename(property->formulas, formula, firsts);
    free(firsts);
    return diagonal;
}

Answer formula_is_satisfiable(const Property *property, Lit formula, const Worker *budget) {
    Lit diagonal = worker_expired(budget) ? formula : on_diagonal(property, formula);
    if (diagonal != formula && decide(property, NULL, diagonal, DIAGONAL_SHARE, budget) == ANSWER_RUN)
        return ANSWER_RUN;
    return decide(property, NULL, formula, WHOLE_SHARE, budget);
}

Answer strategy_can_satisfy(const Property *property, const Strategy *strategy, Lit formula, const Worker *budget) {
    Lit played = circuit_and(property->formulas->graph, claim_prophecies(property, strategy), formula);
    return decide(property, strategy, played, WHOLE_SHARE, budget);
}
