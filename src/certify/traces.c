// Simulates the witnesses on the models and evaluates formulas on them.
#include "certify/checks.h"
#include "evidence/evaluate.h"
#include "evidence/witness.h"
#include "logic/strategy.h"
#include "product/claim.h"

enum { MOST_ROUNDS = 1 << 16 };

static bool read_runs(const Evidence *evidence, const Property *subject, Runs *runs) {
    bool fine = true;
    for (TraceIndex trace = TRACE_FIRST; fine && trace < property_outermost(subject); trace++) {
        const Quantifier *quantifier = &subject->quantifiers.items[trace];
        Text name = {0};
        text_print(&name, "%s.wit", quantifier->name);
        Source *source = evidence_read(evidence, text_string(&name));
        PUSH(*runs, (Run){0});
        fine = source && witness_read(&LAST(*runs), source, quantifier->model->circuit, evidence->manifest.length,
                                      evidence->manifest.loop, evidence->refusal);
        source_free(source);
        RELEASE(name);
    }
    return fine;
}

// The strategy's part for the outermost traces. It reads only those, since it is causal.
static Strategy *outermost_moves(const Property *subject) {
    Strategy part = {
        .circuit = subject->given->circuit, .reads = subject->given->reads, .variables = subject->given->variables};
    EACH (move, subject->given->moves) {
        if (move->trace < property_outermost(subject))
            PUSH(part.moves, *move);
    }
    Strategy *strategy = strategy_new();
    strategy_include(strategy, &part, subject->formulas, NULL);
    RELEASE(part.moves);
    return strategy;
}

static bool follows_at(const Property *subject, const Strategy *strategy, const Timeline *timeline,
                       Simulator *simulator, uint32_t step) {
    Bytes inputs = {0};
    bool follows = true;
    EACH (read, strategy->reads) {
        const Term *term = formula_term(subject->formulas, *read);
        Truth value = timeline_value(timeline, term->trace, term->signal, step);
        follows &= value != TRUTH_MAYBE;
        PUSH(inputs, value == TRUTH_YES);
    }
    simulator_step(simulator, inputs.items);
    EACH (move, strategy->moves) {
        const Node *node = circuit_node(subject->quantifiers.items[move->trace].model->circuit, move->target);
        Truth value = simulator_value(simulator, move->value);
        if (node->kind == NODE_INPUT)
            follows &= value == timeline_value(timeline, move->trace, move->target, step);
        else if (step == 0)
            follows &= value == truth_of(timeline->tracks.items[move->trace].initial.items[node->index]);
    }
    RELEASE(inputs);
    return follows;
}

// Until the strategy starts a round of the loop in a state in which it has started one before.
static bool follows_strategy(const Property *subject, const Strategy *strategy, const Timeline *timeline) {
    Run start = run_new(strategy->circuit, 0);
    Simulator simulator = simulator_begin(strategy->circuit, NULL, &start);
    Table states = {0};
    bool follows = true;
    for (uint32_t step = 0; follows; step++) {
        uint32_t rounds = states.keys.size;
        if (lasso_step(step, timeline->loop, timeline->length) == timeline->loop &&
            table_add(&states, simulator.state.items, simulator.state.size) < rounds)
            break;
        follows = rounds < MOST_ROUNDS && follows_at(subject, strategy, timeline, &simulator, step);
    }
    table_free(&states);
    simulator_free(&simulator);
    run_free(&start);
    return follows;
}

static bool check_runs(const Evidence *evidence, const Property *subject, const Runs *runs) {
    Strategy *strategy = subject->given ? outermost_moves(subject) : strategy_new();
    Lit are_traces = claim_outermost_are_traces(subject);
    Lit body = subject->given ? LIT_TRUE : subject->body;
    Lits recorded = {0};
    APPEND(recorded, ((Lit[]){are_traces, body}), 2);
    APPEND(recorded, strategy->reads.items, strategy->reads.size);
    Timeline timeline = timeline_record(subject, runs, &recorded, LONGEST_TIMELINE);
    const char *fault = NULL;
    if (evaluate_on_timeline(subject->formulas, are_traces, &timeline) != TRUTH_YES)
        fault = "break the constraints or the fairness of their models";
    else if (evaluate_on_timeline(subject->formulas, body, &timeline) != TRUTH_YES)
        fault =
            evidence->manifest.verdict == VERDICT_FAILS ? "do not violate the formula" : "do not satisfy the formula";
    else if (!follows_strategy(subject, strategy, &timeline))
        fault = "are not the ones that the certificate is about";
    timeline_free(&timeline);
    RELEASE(recorded);
    strategy_free(strategy);
    return !fault || report_error(evidence->refusal, (Place){0}, "the traces %s", fault);
}

bool check_traces(const Evidence *evidence, const Property *subject) {
    Runs runs = {0};
    bool valid = read_runs(evidence, subject, &runs) &&
                 (evidence->manifest.loop == NO_INDEX ? check_extension : check_runs)(evidence, subject, &runs);
    runs_free(&runs);
    return valid;
}
