// Guesses the prophecies that Coenen, Finkbeiner, Sánchez and Tentrup ("Verifying hyperliveness", CAV 2019) leave to
// the user. A strategy most often lacks the value of a temporal subformula that speaks of the outermost traces alone.
// Where the formula has none, it may lack whether one of their signals will ever be true. A search runs as if the user
// had declared those prophecies, and what it finds is rewritten to define them itself, as prophecy variables.
//
// One more prophecy is the premise itself. An existential copy has to be a trace even where the premise fails, and a
// strategy that mixes two traces is none there. So the search is excused from those plays, and the strategy foresees
// them and plays the first guesses.
//
// Prophecies that no formula can state come from exact/prophecies.c.
#include "circuit/structure.h"
#include "evidence/formula_text.h"
#include "evidence/strategy_lines.h"
#include "logic/compile.h"
#include "product/claim.h"
#include "search/targets.h"
#include "search/trial.h"

enum { MOST_PROPHECIES = 8, MOST_SIGNALS = 4 };

// The largest terms about the outermost traces alone, outside the premise; and of a premise `F G p`, the `G p`.
// Lookahead serves for X. `excuse` gets the negation of the premise.
static Lits definitions_to_try(const Property *property, Lit *excuse) {
    Formulas *formulas = property->formulas;
    bool *is_inner = property_inner_formulas(property);
    bool *is_met = NEW(bool, formulas->graph->nodes.size);
    Lits disjuncts = circuit_disjuncts(formulas->graph, property->body);
    Lits temporal = {0};
    EACH (disjunct, disjuncts) {
        is_met[lit_var(*disjunct)] = is_inner[lit_var(*disjunct)];
        if (is_inner[lit_var(*disjunct)])
            continue;
        *excuse = circuit_or(formulas->graph, *excuse, *disjunct);
        Lit comes = formula_finally_operand(formulas, lit_not(*disjunct));
        if (comes != LIT_NONE && formula_finally_operand(formulas, lit_not(comes)) != LIT_NONE)
            PUSH(temporal, comes);
    }
    Lits signals = {0};
    for (Var var = lit_var(property->body); var; var--) {
        const Term *term = formula_term(formulas, lit_of(var));
        const Node *node = circuit_node(formulas->graph, lit_of(var));
        if (is_met[var] && (!term || is_inner[var]))
            is_met[lit_var(term ? term->left : node->left)] = is_met[lit_var(term ? term->right : node->right)] = true;
        else if (is_met[var] && formula_horizon(formulas, lit_of(var)) == HORIZON_FAR)
            PUSH(temporal, lit_not_if(lit_of(var), term->left == LIT_TRUE && lit_negated(term->right)));
        else if (is_met[var] && term->kind == TERM_SIGNAL)
            PUSH(signals, lit_of(var));
    }
    for (uint32_t i = temporal.size || signals.size > MOST_SIGNALS ? 0 : signals.size; i--;)
        PUSH(temporal, formula_finally(formulas, signals.items[i]));
    temporal.size = MIN(temporal.size, (uint32_t)MOST_PROPHECIES);
    RELEASE(signals);
    RELEASE(disjuncts);
    free(is_met);
    free(is_inner);
    return temporal;
}

// False if the user has declared it.
static bool declare(Property *property, Lit definition, Arena *names) {
    Text name = {0};
    text_print(&name, "future_%u", property->prophecies.size);
    Prophecy prophecy = {NULL, formula_prophecy(property->formulas, definition)};
    bool is_new = true;
    EACH (other, property->prophecies) {
        is_new &= other->lit != prophecy.lit;
        while (!strncmp(other->name, text_string(&name), name.size))
            PUSH(name, '_');
    }
    prophecy.name = arena_string(names, name.items, name.size);
    APPEND(property->prophecies, &prophecy, is_new);
    RELEASE(name);
    return is_new;
}

// The strategy for `property` that does what `found` does for `extended`.
static Strategy *with_own_prophecies(const Property *property, const Property *extended, const Strategy *found) {
    Strategy *strategy = strategy_new();
    Compiler compiler = compiler_begin(property, strategy);
    Copy copy = copy_begin(found->circuit, strategy->circuit);
    bool has_lines = true;
    for (uint32_t i = 0; i < found->reads.size; i++) {
        Lit read = found->reads.items[i];
        uint32_t number = sense_of(extended, read).prophecy;
        bool is_guessed = number != NO_INDEX && number >= property->prophecies.size;
        Lit definition = formula_term(property->formulas, read)->right;
        copy_bind(&copy, found->circuit->inputs.items[i],
                  is_guessed ? compile_formula(&compiler, definition) : strategy_read(strategy, read));
        if (is_guessed) {
            text_print(&strategy->lines, "  prophecy %s = ", extended->prophecies.items[number].name);
            has_lines &= formula_print(&strategy->lines, property, definition);
            text_print(&strategy->lines, ";\n");
        }
    }
    EACH (move, found->moves)
        PUSH(strategy->moves, (Move){move->trace, move->target, copy_lit(&copy, move->value)});
    copy_finish_latches(&copy);
    copy_free(&copy);
    if (has_lines)
        lines_from_gates(&strategy->lines, extended, found);
    else
        strategy->lines.size = 0;
    compiler_end(&compiler);
    return strategy;
}

// The first guesses, if they always make the existential copies traces and that is worth knowing; else null.
static Strategy *find_fallback(const Property *property, const Worker *worker) {
    Property bare = *property;
    bare.body = LIT_TRUE;
    if (property->given || LAST(property->quantifiers).block != 1 || claim_body(&bare) == LIT_TRUE)
        return NULL;
    Targets targets = targets_find(&bare);
    Strategy *fallback = targets_first_guesses(&targets);
    Trial trial = trial_play(&bare, fallback, worker);
    runs_free(&trial.runs);
    targets_free(&targets);
    if (trial.answer == ANSWER_NO_RUN)
        return fallback;
    strategy_free(fallback);
    return NULL;
}

// Both strategies drive all targets.
static void fall_back_when(const Property *property, Strategy *strategy, Lit excuse, const Strategy *fallback) {
    Circuit *circuit = strategy->circuit;
    Compiler compiler = compiler_begin(property, strategy);
    Lit is_first = circuit_delay(circuit, LIT_FALSE, RESET_ONE);
    Lit was_excused = circuit_add_latch(circuit, RESET_ZERO);
    Lit is_excused = circuit_choose(circuit, is_first, compile_formula(&compiler, excuse), was_excused);
    circuit_set_next(circuit, was_excused, is_excused);
    compiler_end(&compiler);
    uint32_t count = strategy->moves.size;
    strategy_include(strategy, fallback, property->formulas, NULL);
    for (Move *move = strategy->moves.items; move < strategy->moves.items + count; move++) {
        const Move *other = strategy->moves.items + count;
        while (other->trace != move->trace || other->target != move->target)
            other++;
        move->value = circuit_choose(circuit, is_excused, other->value, move->value);
    }
    strategy->moves.size = count;
    strategy->lines.size = 0;
}

static Discovery search_with_prophecies(Search *search, const Property *property, Bounds bounds, const Worker *worker) {
    if (property->quantifiers.items[0].existential || property->is_online || bounds.lookahead != NO_INDEX)
        return (Discovery){0};
    Property extended = *property;
    Arena names = {0};
    memset(&extended.prophecies, 0, sizeof extended.prophecies);
    APPEND(extended.prophecies, property->prophecies.items, property->prophecies.size);
    Lit excuse = LIT_FALSE;
    Lits definitions = definitions_to_try(property, &excuse);
    Strategy *fallback = excuse == LIT_FALSE ? NULL : find_fallback(property, worker);
    extended.excuse = fallback ? excuse : LIT_FALSE;
    bool has_new = fallback;
    EACH (definition, definitions)
        has_new |= declare(&extended, *definition, &names);
    Discovery discovery = has_new ? search(&extended, bounds, worker) : (Discovery){0};
    if (discovery.strategy && !discovery.refutes) {
        Strategy *found = discovery.strategy;
        discovery.strategy = with_own_prophecies(property, &extended, found);
        strategy_free(found);
        if (fallback)
            fall_back_when(property, discovery.strategy, excuse, fallback);
        trial_confirm(property, bounds, &discovery.strategy, worker);
    }
    strategy_free(fallback);
    RELEASE(definitions);
    RELEASE(extended.prophecies);
    arena_free(&names);
    return discovery;
}

Discovery search_tables_with_prophecies(const Property *property, Bounds bounds, const Worker *worker) {
    return search_with_prophecies(search_tables, property, bounds, worker);
}

Discovery search_game_with_prophecies(const Property *property, Bounds bounds, const Worker *worker) {
    return search_with_prophecies(search_game, property, bounds, worker);
}
