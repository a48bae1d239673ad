// Solves the co-Büchi game of arena.h on decision diagrams, by the usual nested fixed point over controllable
// predecessors (Emerson and Jutla, FOCS 1991). Then it picks moves that stay in the winning region and read as little
// as they can.
#include "circuit/copy.h"
#include "circuit/structure.h"
#include "diagram/diagram.h"
#include "diagram/order.h"
#include "search/game/arena.h"

// Up to this many variables of a move are tried one by one for whether it can do without them.
enum { MOST_TRIED_VARIABLES = 48 };

// From the most wanted to the least.
typedef enum { ROLE_OPPONENT, ROLE_MOVE, ROLE_READABLE, ROLE_MEMORY, ROLE_COUNT } Role;

typedef struct {
    const Game *game;
    Vars leaves;    // by diagram variable
    Indices number; // by variable of the game: its diagram variable, or NO_INDEX
    Bytes roles;    // by diagram variable
    BDD sets[ROLE_COUNT];
    BDD early_answers, late_moves; // where the strategy moves first: parts of those sets that come between the rest
    bddPair *step;
    BDD initial, safe, calm; // calm: safe and without a setback
    BDD winning, allowed;
} Solver;

// The copies' latches that the formula reads. Starting from these puts each input beside the state that it feeds, even
// if the formula also compares it directly.
static Lits state_read_by(const Game *game) {
    Lits ends = {0};
    PUSH(ends, game->lost);
    PUSH(ends, game->setback);
    EACH (leader, game->leaders)
        PUSH(ends, circuit_latch(game->circuit, *leader)->next);
    bool *needed = circuit_cone(game->circuit, &(Lits){ends.items, 2, 2}, CONE_ALL_STEPS);
    bool *read = circuit_cone(game->circuit, &ends, CONE_SAME_STEP);
    Lits latches = {0};
    EACH (latch, game->circuit->latches) {
        Var var = lit_var(latch->lit);
        if (needed[var] && read[var] && game->reads.items[var] != LIT_NONE)
            PUSH(latches, latch->lit);
    }
    free(needed);
    free(read);
    RELEASE(ends);
    return latches;
}

static void choose_order(Solver *solver) {
    const Game *game = solver->game;
    Lits roots = state_read_by(game);
    PUSH(roots, game->lost);
    PUSH(roots, game->setback);
    Vars order = order_leaves(game->circuit, &roots, &game->twins);
    RELEASE(roots);
    bool *leads = NEW(bool, game->circuit->nodes.size);
    EACH (latch, game->leaders)
        leads[lit_var(*latch)] = true;
    EXTEND(solver->number, game->circuit->nodes.size, NO_INDEX);
    for (int pass = 0; pass < 2; pass++) {
        EACH (var, order) {
            if (leads[*var] == (pass == 0)) {
                solver->number.items[*var] = solver->leaves.size;
                PUSH(solver->leaves, *var);
            }
        }
    }
    free(leads);
    RELEASE(order);
}

static uint32_t move_variable(const Solver *solver, uint32_t target) {
    Lit move = solver->game->moves.items[target];
    return move == LIT_NONE ? NO_INDEX : solver->number.items[lit_var(move)];
}

static void assign_roles(Solver *solver) {
    const Game *game = solver->game;
    EACH (var, solver->leaves) {
        bool is_input = game->circuit->nodes.items[*var].kind == NODE_INPUT;
        bool readable = game->reads.items[*var] != LIT_NONE;
        PUSH(solver->roles, is_input ? (readable ? ROLE_OPPONENT : ROLE_MOVE) : readable ? ROLE_READABLE : ROLE_MEMORY);
    }
    for (uint32_t variable = solver->leaves.size; variable--;) {
        BDD *set = &solver->sets[solver->roles.items[variable]];
        hold(set, bdd_and(*set, diagram_literal(variable, true)));
    }
}

static bool is_late(const Property *property, const Target *target) {
    return property->late_moves >>
               circuit_node(property->quantifiers.items[target->trace].model->circuit, target->signal)->index &
           1;
}

// Takes the early answers out of the opponent's set.
static void split_step(Solver *solver, const Targets *targets) {
    const Property *property = targets->property;
    for (uint32_t i = 0; property->late_moves && i < targets->targets.size; i++) {
        if (move_variable(solver, i) != NO_INDEX && is_late(property, &targets->targets.items[i]))
            hold(&solver->late_moves, bdd_and(solver->late_moves, diagram_literal(move_variable(solver, i), true)));
    }
    for (uint32_t variable = 0; property->late_moves && variable < solver->leaves.size; variable++) {
        if (solver->roles.items[variable] != ROLE_OPPONENT)
            continue;
        const Term *term = formula_term(property->formulas, solver->game->reads.items[solver->leaves.items[variable]]);
        uint32_t answer = circuit_node(property->quantifiers.items[term->trace].model->circuit, term->signal)->index;
        if (!(property->reactions.items[answer] & property->late_moves))
            hold(&solver->early_answers, bdd_and(solver->early_answers, diagram_literal(variable, true)));
    }
    hold(&solver->sets[ROLE_OPPONENT], bdd_exist(solver->sets[ROLE_OPPONENT], solver->early_answers));
}

static void translate_game(Solver *solver) {
    const Circuit *circuit = solver->game->circuit;
    Functions functions = {.circuit = circuit};
    for (uint32_t variable = 0; variable < solver->leaves.size; variable++)
        functions_bind(&functions, lit_of(solver->leaves.items[variable]), diagram_literal(variable, true));
    solver->step = bdd_newpair();
    EACH (latch, circuit->latches) {
        uint32_t variable = solver->number.items[lit_var(latch->lit)];
        if (variable == NO_INDEX)
            continue;
        bdd_setbddpair(solver->step, (int)variable, function_of(&functions, latch->next));
        if (latch->reset != RESET_FREE)
            hold(&solver->initial, bdd_and(solver->initial, diagram_literal(variable, latch->reset == RESET_ONE)));
    }
    solver->safe = function_of(&functions, lit_not(solver->game->lost));
    solver->calm = function_of(&functions, lit_not(solver->game->setback));
    hold(&solver->calm, bdd_and(solver->calm, solver->safe));
    functions_free(&functions);
}

// The states from which the strategy can go on calmly for ever, or until it can take a step of `escape`. Gives those
// steps in `steps`. Without setbacks this is the last word, so it stops once a first state is lost.
static BDD find_layer(const Solver *solver, BDD escape, bool moves_first, BDD *steps) {
    BDD layer = BDD_YES;
    BDD before = BDD_NO;
    while (layer != before && (solver->calm != solver->safe || diagram_implies(solver->initial, layer))) {
        hold(&before, layer);
        hold(steps, bdd_veccompose(layer, solver->step));
        hold(steps, bdd_and(*steps, solver->calm));
        hold(steps, bdd_or(*steps, escape));
        if (moves_first)
            hold(steps, bdd_forall(*steps, solver->sets[ROLE_OPPONENT]));
        hold(&layer, bdd_exist(*steps, solver->late_moves));
        hold(&layer, bdd_forall(layer, solver->early_answers));
        hold(&layer, bdd_exist(layer, solver->sets[ROLE_MOVE]));
        hold(&layer, bdd_forall(layer, solver->sets[ROLE_OPPONENT]));
    }
    bdd_delref(before);
    return layer;
}

// Layer by layer; a setback is allowed only on the way to an earlier one.
static bool find_winning_region(Solver *solver, bool moves_first) {
    BDD escape = BDD_NO;
    BDD steps = BDD_NO;
    for (bool grown = true; grown && !diagram_implies(solver->initial, solver->winning);) {
        hold(&escape, bdd_veccompose(solver->winning, solver->step));
        hold(&escape, bdd_and(escape, solver->safe));
        BDD layer = find_layer(solver, escape, moves_first, &steps);
        grown = layer != solver->winning && solver->calm != solver->safe;
        hold(&solver->allowed, bdd_ite(solver->winning, solver->allowed, steps));
        hold(&solver->winning, layer);
        bdd_delref(layer);
    }
    return diagram_implies(solver->initial, solver->winning);
}

// Where a move has to be true and where false.
typedef struct {
    BDD on, off;
} Obligation;

static bool try_without(Obligation *obligation, BDD variables) {
    BDD on = bdd_addref(bdd_exist(obligation->on, variables));
    bool possible = bdd_and(on, obligation->off) == BDD_NO;
    if (possible) {
        hold(&obligation->on, on);
        hold(&obligation->off, bdd_exist(obligation->off, variables));
    }
    bdd_delref(on);
    return possible;
}

static BDD any_function(Obligation obligation) {
    BDD function = bdd_addref(bdd_or(obligation.on, obligation.off));
    hold(&function, bdd_simplify(obligation.on, function));
    return function;
}

static BDD plain_function(const Solver *solver, Obligation *obligation) {
    if (try_without(obligation, solver->sets[ROLE_MEMORY]))
        try_without(obligation, solver->sets[ROLE_READABLE]);
    BDD function = any_function(*obligation);
    Indices support = diagram_support(function);
    if (support.size <= MOST_TRIED_VARIABLES) {
        BDD others = BDD_YES;
        for (uint32_t variable = solver->leaves.size, at = support.size; variable--;) {
            if (at && support.items[at - 1] == variable)
                at--;
            else
                hold(&others, bdd_and(others, diagram_literal(variable, true)));
        }
        try_without(obligation, others);
        for (Role role = ROLE_COUNT; role--;) {
            EACH (variable, support) {
                if (solver->roles.items[*variable] == role)
                    try_without(obligation, diagram_literal(*variable, true));
            }
        }
        bdd_delref(others);
        bdd_delref(function);
        function = any_function(*obligation);
    }
    RELEASE(support);
    return function;
}

// The target's first guess if that will do, else BDD_NONE.
static BDD guessed_function(const Solver *solver, const Target *target, Obligation obligation) {
    for (uint32_t variable = 0; variable < solver->leaves.size; variable++) {
        BDD guess = diagram_literal(variable, true);
        if (solver->game->reads.items[solver->leaves.items[variable]] == target_guess(target) &&
            diagram_implies(obligation.on, guess) && bdd_and(obligation.off, guess) == BDD_NO)
            return guess;
    }
    return BDD_NONE;
}

// Indices of targets, with the late ones last.
static Indices order_of_moves(const Targets *targets) {
    Indices order = {0};
    for (int late = 0; late < 2; late++) {
        for (uint32_t i = 0; i < targets->targets.size; i++)
            APPEND(order, &i,
                   (targets->property->late_moves && is_late(targets->property, &targets->targets.items[i])) == late);
    }
    return order;
}

// In that order. Each move may read the ones before it, and leaves the later ones a way to stay in the region.
static Diagrams choose_moves(const Solver *solver, const Targets *targets, const Indices *order) {
    uint32_t count = order->size;
    Diagrams options = {0}; // for move i, at count - 1 - i
    BDD option = bdd_addref(solver->allowed);
    for (uint32_t i = count; i--;) {
        uint32_t target = order->items[i];
        if (targets->property->late_moves && !is_late(targets->property, &targets->targets.items[target]))
            hold(&option, bdd_forall(option, solver->early_answers));
        PUSH(options, bdd_addref(option));
        if (move_variable(solver, target) != NO_INDEX)
            hold(&option, bdd_exist(option, diagram_literal(move_variable(solver, target), true)));
    }
    Diagrams functions = {0};
    BDD care = bdd_addref(solver->winning);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t variable = move_variable(solver, order->items[i]);
        PUSH(functions, BDD_NO);
        if (variable == NO_INDEX)
            continue;
        Obligation obligation = {
            bdd_addref(bdd_restrict(options.items[count - 1 - i], diagram_literal(variable, false))), BDD_NO};
        hold(&obligation.off, bdd_restrict(options.items[count - 1 - i], diagram_literal(variable, true)));
        hold(&obligation.on, bdd_apply(care, obligation.on, bddop_diff));
        hold(&obligation.off, bdd_apply(care, obligation.off, bddop_diff));
        BDD function = targets->property->moves_first
                           ? BDD_NONE
                           : guessed_function(solver, &targets->targets.items[order->items[i]], obligation);
        LAST(functions) = function != BDD_NONE ? function : plain_function(solver, &obligation);
        hold(&option, bdd_biimp(diagram_literal(variable, true), LAST(functions)));
        hold(&care, bdd_and(care, option));
        bdd_delref(obligation.on);
        bdd_delref(obligation.off);
    }
    diagrams_release(&options);
    return functions;
}

// What the strategy cannot read, it computes itself: it takes over those latches of the game.
static Strategy *build_strategy(const Solver *solver, const Targets *targets, const Indices *order,
                                const Diagrams *functions) {
    const Game *game = solver->game;
    Strategy *strategy = strategy_new();
    Copy copy = copy_begin(game->circuit, strategy->circuit);
    Lits leaves = {0};
    EACH (var, solver->leaves) {
        if (game->reads.items[*var] != LIT_NONE)
            copy_bind(&copy, lit_of(*var), strategy_read(strategy, game->reads.items[*var]));
        PUSH(leaves, solver->roles.items[leaves.size] == ROLE_MOVE ? LIT_NONE : copy_lit(&copy, lit_of(*var)));
    }
    for (uint32_t i = 0; i < functions->size; i++) {
        uint32_t target = order->items[i];
        Lit value = diagram_to_circuit(functions->items[i], strategy->circuit, leaves.items);
        PUSH(strategy->moves,
             (Move){targets->targets.items[target].trace, targets->targets.items[target].signal, value});
        if (move_variable(solver, target) != NO_INDEX) {
            leaves.items[move_variable(solver, target)] = value;
            copy_bind(&copy, game->moves.items[target], value);
        }
    }
    copy_finish_latches(&copy);
    copy_free(&copy);
    RELEASE(leaves);
    return strategy;
}

Strategy *game_solve(const Game *game, const Targets *targets) {
    Solver solver = {.game = game,
                     .sets = {BDD_YES, BDD_YES, BDD_YES, BDD_YES},
                     .early_answers = BDD_YES,
                     .late_moves = BDD_YES,
                     .initial = BDD_YES};
    choose_order(&solver);
    diagrams_begin(solver.leaves.size);
    diagrams_allow_reordering(solver.leaves.size, 1);
    assign_roles(&solver);
    split_step(&solver, targets);
    translate_game(&solver);
    Strategy *strategy = NULL;
    if (find_winning_region(&solver, targets->property->moves_first)) {
        Indices order = order_of_moves(targets);
        Diagrams functions = choose_moves(&solver, targets, &order);
        strategy = build_strategy(&solver, targets, &order, &functions);
        RELEASE(order);
        diagrams_release(&functions);
    }
    diagrams_end();
    RELEASE(solver.leaves);
    RELEASE(solver.number);
    RELEASE(solver.roles);
    return strategy;
}
