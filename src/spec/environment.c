#include "spec/environment.h"

#include "spec/reactions.h"

// A property is applied to at most this many tuples of the runs. Leaving some out only weakens the environment.
enum { MOST_INSTANCES = 256 };

typedef struct {
    const Model *interface;
    Property *property;
    uint32_t runs;
    const uint32_t *run_of; // by trace of the property at hand
} Environment;

static Model *free_signals(const Model *interface, const Indices *signals, const char *name) {
    Model *model = model_new(name, circuit_new());
    EACH (index, *signals)
        model_add_input(model, interface->signals.items[*index].name);
    model_form_words(model);
    return model;
}

// `number` counts the inputs and then the outputs.
static Lit signal_on_run(const Environment *environment, uint32_t run, uint32_t number) {
    uint32_t inputs = environment->interface->input_signals.size;
    TraceIndex trace = (TraceIndex)(number < inputs ? environment->runs + run : run);
    const Circuit *circuit = environment->property->quantifiers.items[trace].model->circuit;
    return formula_signal(environment->property->formulas, trace,
                          circuit->inputs.items[number < inputs ? number : number - inputs]);
}

static Lit move_signal(void *data, TraceIndex trace, Lit signal) {
    const Environment *environment = data;
    return signal_on_run(environment, environment->run_of[trace],
                         circuit_node(environment->interface->circuit, signal)->index);
}

static Lit all_instances(Environment *environment, const Property *property) {
    Formulas *formulas = environment->property->formulas;
    uint32_t *run_of = NEW(uint32_t, property->quantifiers.size);
    environment->run_of = run_of;
    Lit all = LIT_TRUE;
    for (uint32_t count = 0, carry = 0; carry < property->quantifiers.size && count < MOST_INSTANCES; count++) {
        all = circuit_and(formulas->graph, all,
                          formula_transfer(property->formulas, property->body, formulas, move_signal, environment));
        for (carry = 0; carry < property->quantifiers.size && ++run_of[carry] == environment->runs; carry++)
            run_of[carry] = 0;
    }
    free(run_of);
    return all;
}

// Outputs differ only once inputs have: in a Moore machine, in an earlier step.
static Lit is_deterministic(const Environment *environment, uint32_t a, uint32_t b, bool moore) {
    Formulas *formulas = environment->property->formulas;
    Lit differ[2] = {LIT_FALSE, LIT_FALSE};
    for (uint32_t number = 0; number < environment->interface->circuit->inputs.size; number++) {
        Lit *any = &differ[number >= environment->interface->input_signals.size];
        Lit on_a = signal_on_run(environment, a, number);
        *any = circuit_or(formulas->graph, *any,
                          circuit_xor(formulas->graph, on_a, signal_on_run(environment, b, number)));
    }
    Lit parted = formula_once(formulas, differ[0]);
    return formula_globally(
        formulas, circuit_implies(formulas->graph, differ[1], moore ? formula_yesterday(formulas, parted) : parted));
}

Problem environment_problem(const SynthesisProblem *specification, uint32_t traces) {
    const Model *interface = synthesis_interface(specification);
    Problem problem = {0};
    PUSH(problem.models, free_signals(interface, &interface->output_signals, "the outputs"));
    PUSH(problem.models, free_signals(interface, &interface->input_signals, "the inputs"));
    Property *property = NEW(Property, 1);
    *property = (Property){
        .name = "environment", .formulas = formulas_new(), .is_online = true, .moves_first = !specification->moore};
    property->reactions = specification_reactions(specification);
    for (uint32_t trace = 0; trace < 2 * traces; trace++) {
        uint32_t block = trace >= traces;
        PUSH(property->quantifiers,
             (Quantifier){block ? "inputs" : "outputs", block, block, problem.models.items[block], {0}});
    }
    Environment environment = {interface, property, traces, NULL};
    Lit consistent = LIT_TRUE;
    EACH (wanted, specification->problem.properties) {
        if (property_is_universal(*wanted))
            consistent = circuit_and(property->formulas->graph, consistent, all_instances(&environment, *wanted));
    }
    for (uint32_t a = 0; a < traces; a++) {
        for (uint32_t b = 0; b < a; b++)
            consistent = circuit_and(property->formulas->graph, consistent,
                                     is_deterministic(&environment, a, b, specification->moore));
    }
    property->body = lit_not(consistent);
    PUSH(problem.properties, property);
    return problem;
}
