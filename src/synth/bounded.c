// Bounded synthesis (Finkbeiner and Schewe, "Bounded synthesis", STTT 2013), for HyperLTL as in Finkbeiner, Hahn,
// Lukert, Stenger and Tentrup (CAV 2018), and with strategies for the existential traces as in Coenen, Finkbeiner,
// Sánchez and Tentrup (CAV 2019). The tables of a machine of one size are the unknowns of a SAT problem; run_graph.c
// says that no run violates a property. We depart from those papers in using SAT and not SMT or QBF, and in solving the
// universal properties first: if they fail alone, no strategy can help at this size. What is found is model-checked in
// synthesize.c.
#include "spec/reactions.h"
#include "synth/encoding.h"

enum { SHRINKING_CONFLICTS = 20000 };

void implementation_free(Implementation *implementation) {
    machine_free(&implementation->system);
    EACH (player, implementation->players) {
        RELEASE(player->senses);
        machine_free(&player->machine);
    }
    RELEASE(implementation->players);
}

void implementation_pack(const Implementation *implementation, Text *to) {
    PACK(to, implementation->answer);
    machine_pack(&implementation->system, to);
    EACH (player, implementation->players) {
        PACK(to, player->property);
        PACK(to, player->first_trace);
        PACK_ARRAY(to, player->senses);
        machine_pack(&player->machine, to);
    }
}

Implementation implementation_unpack(Unpacker *from) {
    Implementation implementation = {0};
    UNPACK(from, implementation.answer);
    implementation.system = machine_unpack(from);
    while (from->remaining) {
        Player player = {0};
        UNPACK(from, player.property);
        UNPACK(from, player.first_trace);
        UNPACK_ARRAY(from, player.senses);
        player.machine = machine_unpack(from);
        PUSH(implementation.players, player);
    }
    return implementation;
}

static Implementation read_solution(const Encoding *encoding) {
    Implementation implementation = {SIZE_SUFFICES, unknown_machine_solution(encoding, &encoding->system), {0}};
    EACH (unknown, encoding->players) {
        Player player = {unknown->player.property,
                         unknown->player.first_trace,
                         {0},
                         unknown_machine_solution(encoding, &unknown->machine)};
        APPEND(player.senses, unknown->player.senses.items, unknown->player.senses.size);
        PUSH(implementation.players, player);
    }
    return implementation;
}

// Implies that the machine never enters a state from `states` on.
static Lit stays_below(Encoding *encoding, const UnknownMachine *unknown, uint32_t states) {
    Lit stays = new_variable(encoding);
    for (uint32_t i = 0; i < unknown->goes.size; i++) {
        if (i % unknown->states >= states)
            SAT_ADD(encoding->sat, lit_not(stays), lit_not(unknown->goes.items[i]));
    }
    return stays;
}

static void shrink_players(Encoding *encoding, Implementation *implementation) {
    EACH (player, encoding->players) {
        for (uint32_t states = 1; states < player->machine.states; states++) {
            Lit small = stays_below(encoding, &player->machine, states);
            sat_assume(encoding->sat, small);
            sat_limit_conflicts(encoding->sat, SHRINKING_CONFLICTS);
            if (sat_solve(encoding->sat) != SAT_SATISFIABLE)
                continue;
            implementation_free(implementation);
            *implementation = read_solution(encoding);
            SAT_ADD(encoding->sat, small);
            break;
        }
    }
}

// Most systems need only small numbers, and are found far sooner with them.
static bool is_satisfiable(Encoding *encoding) {
    sat_assume(encoding->sat, encoding->narrow);
    if (sat_solve(encoding->sat) == SAT_SATISFIABLE)
        return true;
    return sat_needed(encoding->sat, encoding->narrow) && sat_solve(encoding->sat) == SAT_SATISFIABLE;
}

static SizeAnswer solve_obligations(Encoding *encoding, const Obligations *obligations, bool universal) {
    bool any = universal;
    for (uint32_t number = 0; number < obligations->size; number++) {
        if (obligations->items[number].is_universal != universal)
            continue;
        any = true;
        if (!encode_obligation(encoding, &obligations->items[number], number))
            return SIZE_TOO_LARGE;
    }
    if (!any || is_satisfiable(encoding))
        return SIZE_SUFFICES;
    return universal ? SIZE_TOO_SMALL : SIZE_HAS_NO_STRATEGY;
}

// Fixing an input only takes traces away, so if all properties are universal, one that none mentions is of no use.
static uint32_t needless_inputs(const Obligations *obligations, uint32_t inputs) {
    uint32_t needless = (1U << inputs) - 1;
    EACH (obligation, *obligations) {
        needless = obligation->is_universal ? needless : 0;
        EACH (signals, obligation->mentioned) {
            EACH (signal, *signals)
                needless &= *signal < inputs ? ~(1U << *signal) : needless;
        }
    }
    return needless;
}

Implementation synthesize_size(const SynthesisProblem *specification, const Obligations *obligations, Size size,
                               const Worker *worker) {
    assert(worker->deadline == 0);
    const Model *interface = synthesis_interface(specification);
    Encoding encoding = {.circuit = circuit_new(), .size = size};
    encoding.sat = sat_new(encoding.circuit, SAT_FOR_HARD_QUERIES, worker);
    encoding.narrow = new_variable(&encoding);
    Indices reactions = specification_reactions(specification);
    encoding.system =
        unknown_machine_new(&encoding, size.states, interface->input_signals.size, interface->output_signals.size,
                            (Blindness){needless_inputs(obligations, interface->input_signals.size),
                                        specification->moore, reactions.items});
    RELEASE(reactions);
    unknown_machine_order_states(&encoding, &encoding.system);
    Implementation implementation = {.answer = solve_obligations(&encoding, obligations, true)};
    if (implementation.answer == SIZE_SUFFICES)
        implementation.answer = solve_obligations(&encoding, obligations, false);
    if (implementation.answer == SIZE_SUFFICES) {
        implementation = read_solution(&encoding);
        shrink_players(&encoding, &implementation);
    }
    EACH (player, encoding.players) {
        RELEASE(player->player.senses);
        unknown_machine_free(&player->machine);
    }
    RELEASE(encoding.players);
    unknown_machine_free(&encoding.system);
    sat_free(encoding.sat);
    circuit_free(encoding.circuit);
    return implementation;
}
