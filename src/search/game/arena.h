// The game behind a forall-exists property. Private to this folder.
//
// The automaton of the negated claim runs on all its paths at once, and each path counts its accepting edges within one
// component. When a count passes a bound, that is a setback and all counts start again. The strategy wins with finitely
// many setbacks. Some bound is enough for every finite-state strategy that wins; for a deterministic automaton, 0 is.
#ifndef HYPERLIVE_SEARCH_GAME_ARENA_H
#define HYPERLIVE_SEARCH_GAME_ARENA_H

#include "automaton/automaton.h"
#include "diagram/order.h"
#include "product/product.h"
#include "search/targets.h"

typedef struct {
    const Targets *targets;
    const Automaton *automaton;
    Product product;
    Lits guards;     // the product's literal for each edge, state by state
    Lits prophecies; // and for each declared prophecy
} Rules;

// In each step the opponent sets its inputs and then the strategy its moves, unless the property says
// that it moves first. The opponent picks the free latches.
typedef struct {
    Circuit *circuit;
    Lit lost; // beyond recovery
    Lit setback;
    Lits moves;   // by target: an input, or LIT_NONE if nothing depends on it
    Lits reads;   // by variable: the formula by which a strategy can read that input or latch, or LIT_NONE
    Lits leaders; // the latches of the automaton
    Twins twins;
} Game;

// arena.c
Rules rules_new(const Targets *targets, const Automaton *automaton);
void rules_free(Rules *rules);
Game game_new(const Rules *rules, uint32_t lookahead, uint32_t visits);
void game_free(Game *game);

// solve.c
// Moves for the targets that win, or null if there are none.
Strategy *game_solve(const Game *game, const Targets *targets);

#endif
