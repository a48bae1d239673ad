#include "synth/encoding.h"

enum { SHRINKING_CONFLICTS = 20000 };

void blueprint_free(Blueprint *blueprint) {
    machine_free(&blueprint->system);
    EACH (player, blueprint->players) {
        RELEASE(player->senses);
        machine_free(&player->machine);
    }
    RELEASE(blueprint->players);
}

void blueprint_pack(const Blueprint *blueprint, Text *to) {
    PACK(to, blueprint->answer);
    machine_pack(&blueprint->system, to);
    EACH (player, blueprint->players) {
        PACK(to, player->property);
        PACK(to, player->first_trace);
        PACK_ARRAY(to, player->senses);
        machine_pack(&player->machine, to);
    }
}

Blueprint blueprint_unpack(Unpacker *from) {
    Blueprint blueprint = {0};
    UNPACK(from, blueprint.answer);
    blueprint.system = machine_unpack(from);
    while (from->remaining) {
        Player player = {0};
        UNPACK(from, player.property);
        UNPACK(from, player.first_trace);
        UNPACK_ARRAY(from, player.senses);
        player.machine = machine_unpack(from);
        PUSH(blueprint.players, player);
    }
    return blueprint;
}

static Blueprint read_solution(const Encoding *encoding) {
    Blueprint blueprint = {SIZE_SUFFICES, sketch_solution(encoding, &encoding->system), {0}};
    EACH (sketch, encoding->players) {
        Player player = {
            sketch->player.property, sketch->player.first_trace, {0}, sketch_solution(encoding, &sketch->sketch)};
        APPEND(player.senses, sketch->player.senses.items, sketch->player.senses.size);
        PUSH(blueprint.players, player);
    }
    return blueprint;
}

// Implies that the machine never enters a state from `states` on.
static Lit stays_below(Encoding *encoding, const Sketch *sketch, uint32_t states) {
    Lit stays = new_variable(encoding);
    for (uint32_t i = 0; i < sketch->goes.size; i++) {
        if (i % sketch->states >= states)
            SAT_ADD(encoding->sat, lit_not(stays), lit_not(sketch->goes.items[i]));
    }
    return stays;
}

static void shrink_players(Encoding *encoding, Blueprint *blueprint) {
    EACH (player, encoding->players) {
        for (uint32_t states = 1; states < player->sketch.states; states++) {
            Lit small = stays_below(encoding, &player->sketch, states);
            sat_assume(encoding->sat, small);
            sat_limit_conflicts(encoding->sat, SHRINKING_CONFLICTS);
            if (sat_solve(encoding->sat) != SAT_SATISFIABLE)
                continue;
            blueprint_free(blueprint);
            *blueprint = read_solution(encoding);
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

static SizeAnswer solve_duties(Encoding *encoding, const Duties *duties, bool universal) {
    bool any = universal;
    for (uint32_t number = 0; number < duties->size; number++) {
        if (duties->items[number].is_universal != universal)
            continue;
        any = true;
        if (!encode_duty(encoding, &duties->items[number], number))
            return SIZE_TOO_LARGE;
    }
    if (!any || is_satisfiable(encoding))
        return SIZE_SUFFICES;
    return universal ? SIZE_TOO_SMALL : SIZE_HAS_NO_STRATEGY;
}

// Fixing an input only takes traces away, so if all properties are universal, one that none mentions is of no use.
static uint32_t needless_inputs(const Duties *duties, uint32_t inputs) {
    uint32_t needless = (1U << inputs) - 1;
    EACH (duty, *duties) {
        needless = duty->is_universal ? needless : 0;
        EACH (signals, duty->mentioned) {
            EACH (signal, *signals)
                needless &= *signal < inputs ? ~(1U << *signal) : needless;
        }
    }
    return needless;
}

Blueprint synthesize_size(const Brief *brief, const Duties *duties, Size size, const Worker *worker) {
    assert(worker->deadline == 0);
    const Model *interface = brief_interface(brief);
    Encoding encoding = {.circuit = circuit_new(), .size = size};
    encoding.sat = sat_new(encoding.circuit, SAT_FOR_HARD_QUERIES, worker);
    encoding.narrow = new_variable(&encoding);
    encoding.system = sketch_new(&encoding, size.states, interface->input_signals.size, interface->output_signals.size,
                                 (Blindness){needless_inputs(duties, interface->input_signals.size), brief->moore});
    sketch_order_states(&encoding, &encoding.system);
    Blueprint blueprint = {.answer = solve_duties(&encoding, duties, true)};
    if (blueprint.answer == SIZE_SUFFICES)
        blueprint.answer = solve_duties(&encoding, duties, false);
    if (blueprint.answer == SIZE_SUFFICES) {
        blueprint = read_solution(&encoding);
        shrink_players(&encoding, &blueprint);
    }
    EACH (player, encoding.players) {
        RELEASE(player->player.senses);
        sketch_free(&player->sketch);
    }
    RELEASE(encoding.players);
    sketch_free(&encoding.system);
    sat_free(encoding.sat);
    circuit_free(encoding.circuit);
    return blueprint;
}
