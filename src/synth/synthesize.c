#include "synth/synthesize.h"

#include "hyper/direct.h"
#include "logic/causality.h"
#include "spec/environment.h"
#include "synth/explore.h"

// The system's literal for a signal of the interface.
static Lit system_signal(const Model *system, const Model *interface, Lit signal) {
    uint32_t number = circuit_node(interface->circuit, signal)->index;
    if (number < system->input_signals.size)
        return system->circuit->inputs.items[number];
    return system->signals.items[system->output_signals.items[number - system->input_signals.size]].bits.items[0];
}

static void add_player(Strategy *strategy, const Player *player, const Property *property, const Model *interface) {
    const Model *system = property->quantifiers.items[0].model;
    Lits reads = {0};
    EACH (sense, player->senses) {
        if (sense->prophecy != NO_INDEX) {
            PUSH(reads, strategy_read(strategy, property->prophecies.items[sense->prophecy].lit));
            continue;
        }
        Sense own = {sense->trace, system_signal(system, interface, sense->signal), sense->ahead, NO_INDEX};
        PUSH(reads, strategy_read(strategy, sense_formula(property->formulas, own)));
    }
    Lits values = machine_build(&player->machine, strategy->circuit, reads.items);
    const Lits *inputs = &system->circuit->inputs;
    for (uint32_t i = 0; i < values.size; i++)
        PUSH(strategy->moves, (Move){(TraceIndex)(player->first_trace + i / inputs->size),
                                     inputs->items[i % inputs->size], values.items[i]});
    RELEASE(values);
    RELEASE(reads);
}

// Takes over the strategy. False if a limit was reached first.
static bool confirm(Synthesis *synthesis, const Property *property, Strategy *strategy, const CheckOptions *options,
                    const Worker *worker) {
    if (strategy && !strategy_is_causal(property, strategy))
        worker_fail(worker, "a synthesised strategy is not causal");
    Result result = check_directly(property, strategy, options, worker);
    if (result.shown_traces)
        worker_fail(worker, "the model checker refutes what was synthesised");
    if (result.verdict != VERDICT_HOLDS)
        text_print(&synthesis->reason, "an answer was found, but while checking it %s", text_string(&result.reason));
    PUSH(synthesis->results, result);
    strategy_free(strategy);
    return result.verdict == VERDICT_HOLDS;
}

static void confirm_system(Synthesis *synthesis, const SynthesisProblem *specification, Exploration *exploration,
                           const CheckOptions *options, const Worker *worker) {
    Diagnostics diagnostics = {0};
    Machine *machine = &exploration->implementation.system;
    Model *system = machine_model(machine, synthesis_interface(specification));
    if (!synthesis_problem_bind(specification, system, &synthesis->problem, &diagnostics) ||
        (specification->moore && !model_is_moore(system)))
        worker_fail(worker, "the synthesised system does not fit its specification");
    diagnostics_free(&diagnostics);
    for (uint32_t number = 0; number < synthesis->problem.properties.size; number++) {
        const Property *property = synthesis->problem.properties.items[number];
        Strategy *strategy = property_is_universal(property) ? NULL : strategy_new();
        EACH (player, exploration->implementation.players) {
            if (player->property == number)
                add_player(strategy, player, property, synthesis_interface(specification));
        }
        if (!confirm(synthesis, property, strategy, options, worker))
            return;
    }
    synthesis->verdict = VERDICT_HOLDS;
    synthesis->is_smallest = exploration->is_smallest;
    text_print(&synthesis->reason, "a %s machine with %u state%s satisfies all properties%s",
               specification->moore ? "Moore" : "Mealy", machine->states, machine->states > 1 ? "s" : "",
               exploration->is_smallest ? ", and it is the smallest" : "");
    SWAP(synthesis->system, *machine);
}

static void confirm_counter(Synthesis *synthesis, const SynthesisProblem *specification, const Exploration *exploration,
                            const CheckOptions *options, const Worker *worker) {
    synthesis->problem = environment_problem(specification, exploration->counter_traces);
    const Property *property = synthesis->problem.properties.items[0];
    Unpacker from = unpacker_of(&exploration->counter);
    if (!confirm(synthesis, property, strategy_unpack(property, &from), options, worker))
        return;
    synthesis->verdict = VERDICT_FAILS;
    text_print(&synthesis->reason, "a counter-strategy that drives the inputs of %u trace%s beats every %s machine",
               exploration->counter_traces, exploration->counter_traces > 1 ? "s" : "",
               specification->moore ? "Moore" : "Mealy");
}

Synthesis synthesize(const SynthesisProblem *specification, uint32_t most_states, const CheckOptions *options,
                     const Worker *worker) {
    Exploration exploration =
        explore_sizes(specification, (Size){most_states, options->bounds.states, options->bounds.lookahead}, worker);
    Synthesis synthesis = {0};
    if (exploration.implementation.system.states)
        confirm_system(&synthesis, specification, &exploration, options, worker);
    else if (exploration.counter_traces)
        confirm_counter(&synthesis, specification, &exploration, options, worker);
    else
        SWAP(synthesis.reason, exploration.reason);
    exploration_free(&exploration);
    return synthesis;
}

void synthesis_free(Synthesis *synthesis) {
    RELEASE(synthesis->reason);
    machine_free(&synthesis->system);
    EACH (result, synthesis->results)
        result_free(result);
    RELEASE(synthesis->results);
    problem_free(&synthesis->problem);
}
