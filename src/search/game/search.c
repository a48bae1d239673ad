// Finds a strategy by solving the game between the universal and the existential traces (Coenen, Finkbeiner, Sánchez
// and Tentrup, "Verifying hyperliveness", CAV 2019). In place of determinising the automaton, it bounds the visits to
// accepting edges and raises the bound (Kupferman and Vardi, "Safraless decision procedures", FOCS 2005; Filiot, Jin
// and Raskin, CAV 2009); arena.h has our variant. The strategy is model-checked afterwards, so a verdict does not rest
// on the game.
#include "search/search.h"
#include "product/claim.h"
#include "search/game/arena.h"
#include "search/trial.h"

enum { MOST_DOUBLINGS = 9 };

// All declared prophecies are true and the claim is false.
static Lit losing_plays(const Targets *targets) {
    const Property *property = targets->property;
    Strategy *reader = strategy_new();
    EACH (prophecy, property->prophecies)
        strategy_read(reader, prophecy->lit);
    Lit losing = claim_sought(property, reader);
    strategy_free(reader);
    return losing;
}

static bool needs_counting(const Automaton *automaton) {
    EACH (state, automaton->states) {
        if (state->kind != COMPONENT_REJECTING && !state->accepts_all && !automaton->is_deterministic)
            return true;
    }
    return false;
}

static Strategy *play(const Rules *rules, uint32_t lookahead, uint32_t visits) {
    Game game = game_new(rules, lookahead, visits);
    Strategy *found = game_solve(&game, rules->targets);
    Strategy *strategy = found ? targets_assemble(rules->targets, found) : NULL;
    strategy_free(found);
    game_free(&game);
    return strategy;
}

// Each round doubles the count for every lookahead so far, and starts on one more lookahead.
static Strategy *play_all(const Rules *rules, Bounds bounds, const Worker *worker) {
    uint32_t doublings = needs_counting(rules->automaton) ? MOST_DOUBLINGS : 0;
    Strategy *strategy = NULL;
    for (uint64_t round = 0; !strategy && round <= (uint64_t)bounds.lookahead + (uint64_t)doublings; round++) {
        for (uint32_t lookahead = 0; !strategy && lookahead <= MIN(round, bounds.lookahead); lookahead++) {
            if (round - lookahead > doublings)
                continue;
            worker_note(worker, "the game has come to lookahead %u", (uint32_t)MIN(round, bounds.lookahead));
            strategy = play(rules, lookahead, (1U << (round - lookahead)) / 2);
        }
    }
    return strategy;
}

Discovery search_game(const Property *property, Bounds bounds, const Worker *worker) {
    worker_note(worker, "the game's automaton is not built yet");
    Targets targets = targets_find(property);
    Automaton automaton = automaton_translate(property->formulas, losing_plays(&targets), PAST_IN_GUARDS);
    Rules rules = rules_new(&targets, &automaton);
    Discovery discovery = {play_all(&rules, bounds, worker), false};
    if (discovery.strategy) {
        worker_note(worker, "the game is won, but its strategy is not checked yet");
        trial_confirm(property, bounds, &discovery.strategy, worker);
    }
    if (!discovery.strategy)
        worker_note(worker, "the game gave no strategy within the bounds");
    rules_free(&rules);
    automaton_free(&automaton);
    targets_free(&targets);
    return discovery;
}
