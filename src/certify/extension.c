// A prefix is a counterexample if it reaches the goal of the product and ends in a recurrent set (Gupta and others,
// "Proving non-termination", POPL 2008). The evidence supplies the set, and the inputs to take in each of its states.
// The product is built again from the user's files, so a forged rule can at worst fail to convince.
#include "certify/extension.h"

#include "certify/checks.h"
#include "circuit/copy.h"
#include "evidence/witness.h"
#include "model/aiger/aiger.h"
#include "product/product.h"

static bool ends_in_set(const Rule *rule, const Simulator *after_prefix) {
    Run state = run_new(rule->circuit, 1);
    for (uint32_t i = 0; i < state.width; i++)
        state.inputs.items[i] = after_prefix->state.items[i] == TRUTH_YES;
    Simulator simulator = simulator_begin(rule->circuit, NULL, &state);
    simulator_step(&simulator, state.inputs.items);
    bool is_within = simulator_value(&simulator, rule->set) == TRUTH_YES;
    simulator_free(&simulator);
    run_free(&state);
    return is_within;
}

static bool set_is_recurrent(const Circuit *product, const Rule *rule, const Worker *worker) {
    Circuit *step = circuit_clone(rule->circuit);
    Copy moved = copy_begin(product, step);
    Copy later = copy_begin(rule->circuit, step);
    for (uint32_t i = 0; i < product->inputs.size; i++)
        copy_bind(&moved, product->inputs.items[i], rule->moves.items[i]);
    for (uint32_t i = 0; i < product->latches.size; i++)
        copy_bind(&moved, product->latches.items[i].lit, step->inputs.items[i]);
    for (uint32_t i = 0; i < product->latches.size; i++)
        copy_bind(&later, rule->circuit->inputs.items[i], copy_lit(&moved, product->latches.items[i].next));
    Lits demands = {0};
    copy_lits(&moved, &product->constraints, &demands);
    copy_lits(&moved, &product->fairness, &demands);
    PUSH(demands, copy_lit(&later, rule->set));
    bool is_recurrent = is_valid(step, circuit_implies(step, rule->set, circuit_all(step, &demands)), worker);
    RELEASE(demands);
    copy_free(&later);
    copy_free(&moved);
    circuit_free(step);
    return is_recurrent;
}

const char *extension_fault(const Question *question, const Run *prefix, const Rule *rule, const Worker *worker) {
    Simulator simulator = simulator_begin(question->circuit, NULL, prefix);
    const char *fault = NULL;
    if (!question_accepts(question, prefix, &simulator))
        fault = "the prefix breaks a premise, or does not reach the violation";
    else if (!ends_in_set(rule, &simulator))
        fault = "the prefix ends outside the states that the rule is for";
    else if (!set_is_recurrent(question->circuit, rule, worker))
        fault = "the rule does not keep the premises for ever";
    simulator_free(&simulator);
    return fault;
}

// Its outputs are the moves, and then the set.
static bool read_rule(const Evidence *evidence, const Circuit *product, Rule *rule) {
    Source *source = evidence_read(evidence, RULE_FILE);
    Aiger aiger = {0};
    bool fine = source && aiger_read(&aiger, source, evidence->refusal);
    if (fine && (aiger.circuit->latches.size || aiger.circuit->inputs.size != product->latches.size ||
                 aiger.ports[PORT_OUTPUT].size != product->inputs.size + 1))
        fine = report_error(evidence->refusal, (Place){0}, RULE_FILE " does not fit this product");
    if (fine) {
        rule->circuit = circuit_clone(aiger.circuit);
        EACH (output, aiger.ports[PORT_OUTPUT])
            PUSH(rule->moves, output->lit);
        rule->set = POP(rule->moves);
    }
    aiger_free(&aiger);
    source_free(source);
    return fine;
}

static bool shows_the_prefix(const Property *subject, const Product *product, Run *prefix, const Runs *shown) {
    Runs own = {0};
    Text expected = {0};
    Text found = {0};
    product_split_lasso(product, subject, prefix, &own);
    for (uint32_t trace = 0; trace < own.size; trace++) {
        witness_print_run(&expected, &own.items[trace]);
        witness_print_run(&found, &shown->items[trace]);
    }
    bool is_same = !strcmp(text_string(&expected), text_string(&found));
    RELEASE(found);
    RELEASE(expected);
    runs_free(&own);
    return is_same;
}

bool check_extension(const Evidence *evidence, const Property *subject, const Runs *shown) {
    Product product = product_of_claim(subject, NULL, NULL);
    const Circuit *circuit = product.question.circuit;
    Source *source = evidence_read(evidence, PREFIX_FILE);
    Run prefix = {0};
    Rule rule = {0};
    bool valid = source &&
                 witness_read(&prefix, source, circuit, evidence->manifest.length, NO_INDEX, evidence->refusal) &&
                 read_rule(evidence, circuit, &rule);
    const char *fault = valid ? extension_fault(&product.question, &prefix, &rule, evidence->worker) : NULL;
    if (valid && !fault && !shows_the_prefix(subject, &product, &prefix, shown))
        fault = "the traces are not those of " PREFIX_FILE;
    valid = valid && (!fault || report_error(evidence->refusal, (Place){0}, "%s", fault));
    rule_free(&rule);
    run_free(&prefix);
    source_free(source);
    product_free(&product);
    return valid;
}
