// Guesses the prophecies that Coenen, Finkbeiner, Sánchez and Tentrup ("Verifying hyperliveness", CAV 2019) leave to
// the user. A strategy most often lacks the value of a temporal subformula that speaks of the outermost traces alone.
// Where the formula has none, it may lack whether one of their signals will ever be true. The tables are searched as if
// the user had declared those prophecies, and what they find is rewritten to define them itself, as prophecy variables.
// Prophecies that no formula can state come from exact/prophecies.c.
#include "circuit/structure.h"
#include "evidence/formula_text.h"
#include "evidence/strategy_lines.h"
#include "search/search.h"
#include "search/trial.h"

enum { MOST_PROPHECIES = 8, MOST_SIGNALS = 4 };

// By variable of the formulas: whether it speaks of a trace after the outermost ones.
static bool *inner_formulas(const Property *property) {
    const Circuit *graph = property->formulas->graph;
    uint32_t outermost = property_outermost(property);
    bool *is_inner = NEW(bool, graph->nodes.size);
    for (Var var = 1; var <= lit_var(property->body); var++) {
        const Term *term = formula_term(property->formulas, lit_of(var));
        const Node *node = &graph->nodes.items[var];
        is_inner[var] = term && term->kind == TERM_SIGNAL ? term->trace >= outermost
                                                          : is_inner[lit_var(term ? term->left : node->left)] ||
                                                                is_inner[lit_var(term ? term->right : node->right)];
    }
    return is_inner;
}

// The largest terms about the outermost traces alone, outside the premise. Lookahead serves for X.
static Lits definitions_to_try(const Property *property) {
    Formulas *formulas = property->formulas;
    bool *is_inner = inner_formulas(property);
    bool *is_met = NEW(bool, formulas->graph->nodes.size);
    Lits disjuncts = circuit_disjuncts(formulas->graph, property->body);
    EACH (disjunct, disjuncts)
        is_met[lit_var(*disjunct)] = is_inner[lit_var(*disjunct)];
    Lits temporal = {0};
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

typedef struct {
    const Property *property;
    Strategy *strategy;
    Copy values;  // from the formulas
    Copy *copies; // by trace, from its model
} Compiler;

static Lit foretell(Strategy *strategy, Lit subject, bool is_eventual) {
    ProphecyVariable *variable = strategy_add_variable(strategy, is_eventual);
    variable->subject = subject;
    return variable->input;
}

// An until is the one solution of its recurrence that is false where its right operand never comes.
static Lit compile_term(Compiler *compiler, Term term) {
    Strategy *strategy = compiler->strategy;
    Circuit *circuit = strategy->circuit;
    if (term.kind == TERM_SIGNAL)
        return strategy_compute(strategy, compiler->property->formulas, (Sense){term.trace, term.signal, 0, NO_INDEX},
                                &compiler->copies[term.trace]);
    Lit left = copy_lit(&compiler->values, term.left);
    Lit right = copy_lit(&compiler->values, term.right);
    if (term.kind == TERM_YESTERDAY)
        return circuit_delay(circuit, right, RESET_ZERO);
    if (term.kind == TERM_NEXT)
        return foretell(strategy, right, false);
    if (term.kind == TERM_SINCE) {
        Lit before = circuit_add_latch(circuit, RESET_ZERO);
        Lit now = circuit_or(circuit, right, circuit_and(circuit, left, before));
        circuit_set_next(circuit, before, now);
        return now;
    }
    Lit comes = foretell(strategy, right, true);
    if (left == LIT_TRUE)
        return comes;
    Lit later = foretell(strategy, LIT_FALSE, false);
    Lit now = circuit_and(circuit, comes, circuit_or(circuit, right, circuit_and(circuit, left, later)));
    LAST(strategy->variables).subject = now;
    return now;
}

static Lit compile(Compiler *compiler, Lit definition) {
    Formulas *formulas = compiler->property->formulas;
    bool *part = formula_parts(formulas, &(Lits){&definition, 1, 1});
    for (Var var = 1; var <= lit_var(definition); var++) {
        const Term *term = formula_term(formulas, lit_of(var));
        if (part[var] && term && copy_image(&compiler->values, lit_of(var)) == LIT_NONE)
            copy_bind(&compiler->values, lit_of(var), compile_term(compiler, *term));
    }
    free(part);
    return copy_lit(&compiler->values, definition);
}

// The strategy for `property` that does what `found` does for `extended`.
static Strategy *with_own_prophecies(const Property *property, const Property *extended, const Strategy *found) {
    Strategy *strategy = strategy_new();
    Compiler compiler = {property, strategy, copy_begin(property->formulas->graph, strategy->circuit),
                         NEW(Copy, property->quantifiers.size)};
    for (uint32_t trace = 0; trace < property->quantifiers.size; trace++)
        compiler.copies[trace] = copy_begin(property->quantifiers.items[trace].model->circuit, strategy->circuit);
    Copy copy = copy_begin(found->circuit, strategy->circuit);
    bool has_lines = true;
    for (uint32_t i = 0; i < found->reads.size; i++) {
        Lit read = found->reads.items[i];
        uint32_t number = sense_of(extended, read).prophecy;
        bool is_guessed = number != NO_INDEX && number >= property->prophecies.size;
        Lit definition = formula_term(property->formulas, read)->right;
        copy_bind(&copy, found->circuit->inputs.items[i],
                  is_guessed ? compile(&compiler, definition) : strategy_read(strategy, read));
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
    for (uint32_t trace = 0; trace < property->quantifiers.size; trace++)
        copy_free(&compiler.copies[trace]);
    free(compiler.copies);
    copy_free(&compiler.values);
    return strategy;
}

Discovery search_with_prophecies(const Property *property, Bounds bounds, const Worker *worker) {
    if (property->quantifiers.items[0].existential || property->is_online || bounds.lookahead != NO_INDEX)
        return (Discovery){0};
    Property extended = *property;
    Arena names = {0};
    memset(&extended.prophecies, 0, sizeof extended.prophecies);
    APPEND(extended.prophecies, property->prophecies.items, property->prophecies.size);
    Lits definitions = definitions_to_try(property);
    bool has_new = false;
    EACH (definition, definitions)
        has_new |= declare(&extended, *definition, &names);
    Discovery discovery = has_new ? search_tables(&extended, bounds, worker) : (Discovery){0};
    if (discovery.strategy && !discovery.refutes) {
        Strategy *found = discovery.strategy;
        discovery.strategy = with_own_prophecies(property, &extended, found);
        strategy_free(found);
        trial_confirm(property, &discovery.strategy, worker);
    }
    RELEASE(definitions);
    RELEASE(extended.prophecies);
    arena_free(&names);
    return discovery;
}
