// Translates a formula into an explicit Büchi automaton, for the game, the exact procedure and synthesis. It is the
// tableau construction with a counter in place of several acceptance sets (Gerth, Peled, Vardi and Wolper, "Simple
// on-the-fly automatic verification of linear temporal logic", PSTV 1995), but the tableau is not built again:
// logic/monitor.c has it as a circuit.
//
// The automaton's states are the reachable states of the formula's monitor, each with the next fairness literal that is
// waited for. The monitor's own inputs become nondeterminism.
#include "automaton/draft.h"
#include "circuit/structure.h"
#include "diagram/order.h"
#include "logic/monitor.h"
#include "logic/remember.h"

// With more signals than this, each largest subformula of the present is one opaque letter variable.
enum { MOST_TRANSPARENT_SIGNALS = 20 };

// The monitor of one case.
typedef struct {
    Lits constraints;
    Lits milestones; // to be passed in turn, again and again
    Lits latches;
} Part;

typedef struct {
    Formulas *formulas;
    Circuit *circuit;
    Lits letters; // the circuit's first inputs stand for these formulas
    ARRAY(Part) parts;
    Lits roots;
    Functions functions;
    Lits meanings; // by diagram variable of a letter: its formula
    BDD guesses;
    Table states; // keys: the part, the awaited milestone, and the latches
    Draft draft;
} Translator;

static void bind_letters(Translator *translator, const Lits *conjuncts, PastTreatment past, Copy *values) {
    Formulas *formulas = translator->formulas;
    bool *part = formula_parts(formulas, conjuncts);
    EACH (lit, formulas->graph->inputs) {
        TermKind kind = formula_term(formulas, *lit)->kind;
        bool is_letter = kind == TERM_SIGNAL || kind == TERM_PROPHECY ||
                         (past == PAST_IN_GUARDS && formula_horizon(formulas, *lit) == 0);
        if (part[lit_var(*lit)] && is_letter && copy_image(values, *lit) == LIT_NONE) {
            copy_bind(values, *lit, circuit_add_input(translator->circuit));
            PUSH(translator->letters, *lit);
        }
    }
    free(part);
}

static void add_part(Translator *translator, Lits *conjuncts, Copy *values) {
    Circuit *circuit = translator->circuit;
    Question question = monitor_build(translator->formulas, &(Cases){conjuncts, 1, 1}, values);
    Part part = {0};
    SWAP(part.constraints, circuit->constraints);
    while (circuit->fairness.size)
        PUSH(part.milestones, circuit_and(circuit, question.goal, POP(circuit->fairness)));
    if (!part.milestones.size)
        PUSH(part.milestones, question.goal);
    Lits roots = {0};
    APPEND(roots, part.constraints.items, part.constraints.size);
    APPEND(roots, part.milestones.items, part.milestones.size);
    bool *used = circuit_cone(circuit, &roots, CONE_ALL_STEPS);
    EACH (latch, circuit->latches) {
        if (used[lit_var(latch->lit)])
            PUSH(part.latches, latch->lit);
    }
    APPEND(translator->roots, roots.items, roots.size);
    PUSH(translator->parts, part);
    RELEASE(roots);
    free(used);
}

static void build_monitors(Translator *translator, Lit formula, PastTreatment past) {
    if (past == PAST_IN_GUARDS)
        formula = formula_as_recurrences(translator->formulas, formula);
    Cases cases = formula_cases(translator->formulas, formula);
    Copy values = copy_begin(translator->formulas->graph, translator->circuit);
    EACH (conjuncts, cases)
        bind_letters(translator, conjuncts, past, &values);
    EACH (conjuncts, cases)
        add_part(translator, conjuncts, &values);
    copy_free(&values);
    cases_free(&cases);
}

// By variable: whether it reads nothing but letters.
static bool *letter_logic(const Translator *translator) {
    const Circuit *circuit = translator->circuit;
    bool *pure = NEW(bool, circuit->nodes.size);
    for (Var var = 1; var < circuit->nodes.size; var++) {
        const Node *node = &circuit->nodes.items[var];
        pure[var] = node->kind == NODE_GATE ? pure[lit_var(node->left)] && pure[lit_var(node->right)]
                                            : node->kind == NODE_INPUT && node->index < translator->letters.size;
    }
    return pure;
}

// What becomes a diagram variable: latches, guesses, and letters or the largest gates over letters.
static Vars choose_variables(const Translator *translator, const bool *pure) {
    const Circuit *circuit = translator->circuit;
    if (translator->letters.size <= MOST_TRANSPARENT_SIGNALS)
        return order_leaves(circuit, &translator->roots, NULL);
    Circuit *cut = circuit_clone(circuit);
    for (Var var = 1; var < cut->nodes.size; var++) {
        if (pure[var])
            cut->nodes.items[var].kind = NODE_INPUT;
    }
    Vars variables = order_leaves(cut, &translator->roots, NULL);
    circuit_free(cut);
    return variables;
}

static void declare_variables(Translator *translator) {
    const Circuit *circuit = translator->circuit;
    bool *pure = letter_logic(translator);
    Vars variables = choose_variables(translator, pure);
    diagrams_begin(variables.size);
    Copy back = copy_begin(circuit, translator->formulas->graph);
    for (uint32_t i = 0; i < translator->letters.size; i++)
        copy_bind(&back, circuit->inputs.items[i], translator->letters.items[i]);
    Indices guesses = {0};
    for (uint32_t i = 0; i < variables.size; i++) {
        Lit lit = lit_of(variables.items[i]);
        functions_bind(&translator->functions, lit, diagram_literal(i, true));
        PUSH(translator->meanings, pure[lit_var(lit)] ? copy_lit(&back, lit) : LIT_NONE);
        if (!pure[lit_var(lit)] && circuit_node(circuit, lit)->kind == NODE_INPUT)
            PUSH(guesses, i);
    }
    translator->guesses = diagram_set(&guesses);
    RELEASE(guesses);
    copy_free(&back);
    RELEASE(variables);
    free(pure);
}

static BDD function_at(Translator *translator, Lit lit, BDD state) {
    BDD function = function_of(&translator->functions, lit);
    hold(&function, bdd_restrict(function, state));
    return function;
}

// Follows the condition apart by the value of each next-state function, depth first.
static void add_successors(Translator *translator, const Diagrams *next, Indices *key, Arc arc, Arcs *arcs) {
    Diagrams conditions = {0}; // by latch decided so far: the part of the condition that is still to be tried
    BDD condition = bdd_addref(arc.guard);
    while (condition != BDD_NO || conditions.size) {
        if (condition == BDD_NO) {
            SWAP(condition, LAST(conditions));
            key->items[1 + conditions.size] = 1;
            conditions.size -= condition == BDD_NO;
        } else if (conditions.size < next->size) {
            BDD function = next->items[conditions.size];
            PUSH(conditions, bdd_addref(bdd_and(condition, function)));
            hold(&condition, bdd_apply(condition, function, bddop_diff));
            key->items[1 + conditions.size] = 0;
        } else {
            arc.target = table_add(&translator->states, key->items, key->size * sizeof(uint32_t));
            arc.guard = bdd_addref(bdd_exist(condition, translator->guesses));
            PUSH(*arcs, arc);
            hold(&condition, BDD_NO);
        }
    }
    RELEASE(conditions);
}

static void explore(Translator *translator, Indices *key, Arcs *arcs) {
    const Part *part = &translator->parts.items[key->items[0]];
    BDD state = BDD_YES;
    for (uint32_t i = 0; i < part->latches.size; i++) {
        BDD latch = translator->functions.of.items[lit_var(part->latches.items[i])];
        hold(&state, bdd_apply(state, latch, key->items[2 + i] ? bddop_and : bddop_diff));
    }
    Diagrams next = {0};
    EACH (latch, part->latches)
        PUSH(next, function_at(translator, circuit_latch(translator->circuit, *latch)->next, state));
    BDD remaining = BDD_YES;
    EACH (constraint, part->constraints) {
        BDD allowed = function_at(translator, *constraint, state);
        hold(&remaining, bdd_and(remaining, allowed));
        bdd_delref(allowed);
    }
    for (uint32_t awaited = key->items[1]; remaining != BDD_NO; awaited++) {
        bool accepting = awaited == part->milestones.size;
        BDD passes = accepting ? BDD_NO : function_at(translator, part->milestones.items[awaited], state);
        BDD stops = bdd_addref(bdd_apply(remaining, passes, bddop_diff));
        hold(&remaining, bdd_and(remaining, passes));
        key->items[1] = accepting ? 0 : awaited;
        add_successors(translator, &next, key, (Arc){0, stops, accepting}, arcs);
        bdd_delref(stops);
        bdd_delref(passes);
    }
    diagrams_release(&next);
    bdd_delref(state);
}

// State 0 has the edges of each part's first state.
static void explore_all(Translator *translator) {
    Indices key = {0};
    Arcs arcs = {0};
    table_add(&translator->states, "", 0);
    for (uint32_t index = 0; index < translator->parts.size; index++) {
        key.size = 0;
        PUSH(key, index);
        PUSH(key, 0);
        EACH (latch, translator->parts.items[index].latches)
            PUSH(key, circuit_latch(translator->circuit, *latch)->reset == RESET_ONE);
        explore(translator, &key, &arcs);
    }
    PUSH(translator->draft.states, arcs);
    for (uint32_t state = 1; state < translator->states.keys.size; state++) {
        Key known = translator->states.keys.items[state];
        key.size = 0;
        APPEND(key, (const uint32_t *)known.bytes, known.length / sizeof(uint32_t));
        arcs = (Arcs){0};
        explore(translator, &key, &arcs);
        PUSH(translator->draft.states, arcs);
    }
    RELEASE(key);
}

Automaton automaton_translate(Formulas *formulas, Lit formula, PastTreatment past) {
    Translator translator = {.formulas = formulas, .circuit = circuit_new()};
    translator.functions.circuit = translator.circuit;
    build_monitors(&translator, formula, past);
    declare_variables(&translator);
    explore_all(&translator);
    Automaton automaton = draft_finish(&translator.draft, formulas, translator.meanings.items);
    functions_free(&translator.functions);
    diagrams_end();
    EACH (part, translator.parts) {
        RELEASE(part->constraints);
        RELEASE(part->milestones);
        RELEASE(part->latches);
    }
    RELEASE(translator.parts);
    RELEASE(translator.letters);
    RELEASE(translator.roots);
    RELEASE(translator.meanings);
    table_free(&translator.states);
    circuit_free(translator.circuit);
    return automaton;
}
