// The procedure of explicit.c for one alternation, with the inner copies' sets of states as decision diagrams, so that
// the copies may be too large to list.
//
// The complement, as far as it is known, becomes a monitor of the outermost copies, and the engines look for a lasso.
// One that they find is a true one at any time; that there is none counts only at the end.
#include "engine/solve.h"
#include "exact/exact.h"
#include "exact/subsets.h"
#include "product/claim.h"

static const Effort FIRST_LOOK_EFFORT = 200 * MEGATICKS;
static const double LOOK_GROWTH = 3;

typedef struct {
    uint32_t source;
    Hop hop;
} Link;

// The useful part of the complement, numbered afresh.
typedef struct {
    uint32_t states;
    ARRAY(Link) links;
    Lits guards; // by link: a formula
} Trimmed;

static Trimmed trim(const Subsets *subsets, const Worker *worker) {
    const Relations *relations = subsets->relations;
    bool *useful = subsets_useful(subsets, worker);
    uint32_t *number = NEW(uint32_t, subsets->macros.size);
    Trimmed trimmed = {0};
    for (uint32_t state = 0; state < subsets->macros.size; state++)
        number[state] = useful[state] ? trimmed.states++ : NO_INDEX;
    for (uint32_t state = 0; state < subsets->macros.size; state++) {
        EACH (passage, subsets->macros.items[state].passages) {
            uint32_t target = passage->hop.target;
            if (target != EVERYTHING && !useful[target])
                continue;
            PUSH(trimmed.links,
                 (Link){number[state],
                        {target == EVERYTHING ? trimmed.states : number[target], passage->hop.accepting}});
            PUSH(trimmed.guards,
                 diagram_to_circuit(passage->guard, relations->property->formulas->graph, relations->meanings.items));
        }
    }
    free(number);
    free(useful);
    return trimmed;
}

// The state after the last stands for EVERYTHING. On one letter at most two passages are open, of which one accepts.
static void add_monitor(Question *question, const Trimmed *trimmed, Strength strength, const Lit *guard) {
    Circuit *circuit = question->circuit;
    uint32_t last = trimmed->states;
    Lits bits = {0};
    while (bits.size < bits_to_number((uint64_t)last + 1))
        PUSH(bits, circuit_add_latch(circuit, RESET_ZERO));
    Lit prefers_accepting = strength == STRENGTH_GENERAL ? circuit_add_input(circuit) : LIT_NONE;
    Lit done = circuit_spells(circuit, &bits, last);
    Lits next = {0};
    for (uint32_t i = 0; i < bits.size; i++)
        PUSH(next, last >> i & 1 ? done : LIT_FALSE);
    Lit moves = done;
    Lit accepts = done;
    EACH (link, trimmed->links) {
        Lit taken = circuit_and(circuit, circuit_spells(circuit, &bits, link->source), *guard++);
        if (prefers_accepting != LIT_NONE)
            taken = circuit_and(circuit, taken, lit_not_if(prefers_accepting, !link->hop.accepting));
        moves = circuit_or(circuit, moves, taken);
        accepts = link->hop.accepting ? circuit_or(circuit, accepts, taken) : accepts;
        for (uint32_t i = 0; i < bits.size; i++) {
            if (link->hop.target >> i & 1)
                next.items[i] = circuit_or(circuit, next.items[i], taken);
        }
    }
    for (uint32_t i = 0; i < bits.size; i++)
        circuit_set_next(circuit, bits.items[i], next.items[i]);
    PUSH(circuit->constraints, moves);
    if (strength == STRENGTH_SAFETY)
        question->goal = circuit_and(circuit, question->goal, done);
    else if (strength != STRENGTH_TERMINAL)
        PUSH(circuit->fairness, accepts);
    RELEASE(next);
    RELEASE(bits);
}

static Decision look_for_lasso(const Property *property, Lit outer, const Subsets *subsets, const Worker *worker) {
    Trimmed trimmed = trim(subsets, worker);
    if (!trimmed.states)
        return (Decision){ANSWER_NO_RUN, {0}};
    Lits images = {0};
    Product product = product_compose(property, NULL, outer, &trimmed.guards, &images);
    add_monitor(&product.question, &trimmed, subsets->complement.strength, images.items);
    Worker quiet = *worker;
    quiet.quiet = true;
    Solution solution = solve_in_parallel(&product.question, ENGINE_NATIVE, false, &quiet);
    Decision decision = {solution.answer, {0}};
    if (solution.answer == ANSWER_RUN && !product_split_lasso(&product, property, &solution.lasso, &decision.runs))
        decision.answer = ANSWER_UNKNOWN;
    while (decision.runs.size > property_outermost(property))
        run_free(&POP(decision.runs));
    solution_free(&solution);
    product_free(&product);
    RELEASE(images);
    RELEASE(trimmed.guards);
    RELEASE(trimmed.links);
    return decision;
}

// An outer part is false for all inner traces only if there are some.
static Split split_if_sound(const Property *property, const Worker *worker) {
    Lit are_traces = LIT_TRUE;
    for (TraceIndex trace = (TraceIndex)property_outermost(property); trace < property->quantifiers.size; trace++)
        are_traces = circuit_and(property->formulas->graph, are_traces, claim_is_trace(property, trace));
    Product product = product_build(property, NULL, are_traces);
    Solution solution =
        are_traces == LIT_TRUE ? (Solution){.answer = ANSWER_RUN} : solve_here(&product.question, worker);
    Split split = solution.answer == ANSWER_RUN ? split_body(property) : (Split){LIT_TRUE, property->body};
    solution_free(&solution);
    product_free(&product);
    return split;
}

Decision decide_symbolically(const Property *property, const Worker *worker) {
    Split split = split_if_sound(property, worker);
    Lit outer = circuit_and(property->formulas->graph, split.outer, claim_outermost_are_traces(property));
    worker_note(worker, "the exact procedure is building decision diagrams");
    Effort started = effort_spent();
    Automaton of_outer = automaton_with_fairness(property, 0, split.outer);
    Relations relations = relations_new(property, of_outer, automaton_with_fairness(property, 1, lit_not(split.inner)));
    Subsets subsets = subsets_new(&relations, false);
    Decision decision = {0};
    Effort next_look = FIRST_LOOK_EFFORT;
    bool reached_before = false;
    while (decision.answer != ANSWER_RUN && subsets_advance(&subsets)) {
        worker_note(worker, "the exact procedure has met %u sets of states", subsets.macros.size);
        Effort elapsed = effort_spent() - started;
        bool can_accept = subsets.reaches_everything || relations.strength != STRENGTH_SAFETY;
        if (can_accept && (elapsed >= next_look || subsets.reaches_everything != reached_before)) {
            Worker limited = worker_within(worker, FIRST_LOOK_EFFORT + elapsed / 2);
            decision = look_for_lasso(property, outer, &subsets, &limited);
            next_look = FIRST_LOOK_EFFORT + LOOK_GROWTH * elapsed;
        }
        reached_before = subsets.reaches_everything;
    }
    if (decision.answer != ANSWER_RUN) {
        worker_note(worker, "the exact procedure has all %u sets of states, and looks for a lasso",
                    subsets.macros.size);
        decision = look_for_lasso(property, outer, &subsets, worker);
    }
    subsets_free(&subsets);
    relations_free(&relations);
    return decision;
}
