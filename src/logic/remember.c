#include "logic/remember.h"

#include "circuit/copy.h"
#include "circuit/structure.h"

// Fewer untils make a small automaton anyway, and one that shows at once when all is decided.
enum { FEWEST_UNTILS_TO_JOIN = 3 };

typedef struct {
    Formulas *formulas;
    Lits delayed; // by variable with a near horizon h: a formula of the present that has its value h steps later
} Delayer;

static Lit delayed_by(Delayer *delayer, Lit lit, uint32_t steps) {
    Lit delayed = delayer->delayed.items[lit_var(lit)];
    for (uint32_t step = formula_horizon(delayer->formulas, lit); step < steps; step++)
        delayed = formula_yesterday(delayer->formulas, delayed);
    return lit_not_if(delayed, lit_negated(lit));
}

static Lit delay_variable(Delayer *delayer, Lit lit) {
    Formulas *formulas = delayer->formulas;
    uint32_t horizon = formula_horizon(formulas, lit);
    if (horizon == 0 || horizon == HORIZON_FAR)
        return lit;
    if (!circuit_is_gate(formulas->graph, lit))
        return delayed_by(delayer, formula_term(formulas, lit)->right, horizon - 1);
    Node gate = *circuit_node(formulas->graph, lit);
    Lit left = delayed_by(delayer, gate.left, horizon);
    return circuit_and(formulas->graph, left, delayed_by(delayer, gate.right, horizon));
}

// A formula that needs no guessing and becomes true at some step if and only if `lit` does.
static Lit noticed_later(Delayer *delayer, Lit lit) {
    uint32_t horizon = formula_horizon(delayer->formulas, lit);
    if (horizon == 0 || horizon == HORIZON_FAR)
        return lit;
    while (delayer->delayed.size <= lit_var(lit))
        PUSH(delayer->delayed, delay_variable(delayer, lit_of((Var)delayer->delayed.size)));
    Lit late_enough = LIT_TRUE;
    for (uint32_t step = 0; step < horizon; step++)
        late_enough = formula_yesterday(delayer->formulas, late_enough);
    return circuit_and(delayer->formulas->graph, late_enough, delayed_by(delayer, lit, horizon));
}

Lit formula_noticed_later(Formulas *formulas, Lit formula) {
    Delayer delayer = {formulas, {0}};
    Lit noticed = noticed_later(&delayer, formula);
    RELEASE(delayer.delayed);
    return noticed;
}

static Lit without_guessing(Delayer *delayer, Lit lit) {
    Formulas *formulas = delayer->formulas;
    Lit operand = formula_finally_operand(formulas, lit_of(lit_var(lit)));
    if (operand == LIT_NONE || formula_horizon(formulas, operand) == 0)
        return lit;
    Lits disjuncts = circuit_disjuncts(formulas->graph, operand);
    EACH (disjunct, disjuncts)
        *disjunct = noticed_later(delayer, *disjunct);
    Lit finally = formula_finally(formulas, circuit_any(formulas->graph, &disjuncts));
    RELEASE(disjuncts);
    return lit_not_if(finally, lit_negated(lit));
}

// The operands of the Boolean structure at the top: temporal operators, and largest formulas of the present.
static Lits outermost_parts(Formulas *formulas, Lit formula) {
    Table seen = {0};
    Lits parts = {0};
    table_add(&seen, &(Var){lit_var(formula)}, sizeof(Var));
    for (uint32_t i = 0; i < seen.keys.size; i++) {
        Lit lit = lit_of(*(const Var *)seen.keys.items[i].bytes);
        if (circuit_is_gate(formulas->graph, lit) && formula_horizon(formulas, lit)) {
            table_add(&seen, &(Var){lit_var(circuit_node(formulas->graph, lit)->left)}, sizeof(Var));
            table_add(&seen, &(Var){lit_var(circuit_node(formulas->graph, lit)->right)}, sizeof(Var));
        } else if (lit != LIT_FALSE) {
            PUSH(parts, lit);
        }
    }
    table_free(&seen);
    return parts;
}

Lit formula_without_guessing(Formulas *formulas, Lit formula) {
    Delayer delayer = {formulas, {0}};
    Copy copy = copy_begin(formulas->graph, formulas->graph);
    Lits parts = outermost_parts(formulas, formula);
    EACH (part, parts)
        copy_bind(&copy, *part, without_guessing(&delayer, *part));
    Lit result = copy_lit(&copy, formula);
    copy_free(&copy);
    RELEASE(parts);
    RELEASE(delayer.delayed);
    return result;
}

// A formula of the present that in the long run has the value which `part` has at step 0, or LIT_NONE.
static Lit settled_value(Delayer *delayer, Lit part) {
    Formulas *formulas = delayer->formulas;
    uint32_t horizon = formula_horizon(formulas, part);
    if (horizon < HORIZON_FAR) {
        Lit is_time = lit_not(formula_yesterday(formulas, LIT_TRUE));
        for (uint32_t step = 0; step < horizon; step++)
            is_time = formula_yesterday(formulas, is_time);
        return formula_once(formulas, circuit_and(formulas->graph, is_time, noticed_later(delayer, part)));
    }
    Term term = *formula_term(formulas, part);
    if (term.kind != TERM_UNTIL || formula_horizon(formulas, term.left) || formula_horizon(formulas, term.right))
        return LIT_NONE;
    Lit broken = formula_yesterday(formulas, formula_once(formulas, lit_not(term.left)));
    return formula_once(formulas, circuit_and(formulas->graph, term.right, lit_not(broken)));
}

// LIT_NONE unless all outermost parts of `conjunct` have such values. Adds the number of untils among them.
static Lit settled_conjunct(Delayer *delayer, Copy *settled, Lit conjunct, uint32_t *untils) {
    Lits parts = outermost_parts(delayer->formulas, conjunct);
    bool settles = true;
    uint32_t count = 0;
    EACH (part, parts) {
        Lit value = settles ? settled_value(delayer, *part) : LIT_NONE;
        settles = value != LIT_NONE;
        if (settles)
            copy_bind(settled, *part, value);
        count += formula_horizon(delayer->formulas, *part) == HORIZON_FAR;
    }
    RELEASE(parts);
    *untils += settles ? count : 0;
    return settles ? copy_lit(settled, conjunct) : LIT_NONE;
}

static Lit again_and_again(Formulas *formulas, Lit lit) {
    return formula_globally(formulas, formula_finally(formulas, lit));
}

// G of `demand`. Where that is p | F q: again and again, no step without p is still waiting for q.
static Lit always(Formulas *formulas, Lit demand) {
    Lits disjuncts = circuit_disjuncts(formulas->graph, demand);
    Lit excused = LIT_FALSE;
    Lit answered = LIT_FALSE;
    bool is_response = formula_horizon(formulas, demand);
    EACH (disjunct, disjuncts) {
        Lit awaited = formula_finally_operand(formulas, *disjunct);
        Lit *any = awaited == LIT_NONE ? &excused : &answered;
        *any = circuit_or(formulas->graph, *any, awaited == LIT_NONE ? *disjunct : awaited);
        is_response &= formula_horizon(formulas, *any) == 0;
    }
    RELEASE(disjuncts);
    if (!is_response || excused == LIT_FALSE)
        return formula_globally(formulas, demand);
    Lit asked = circuit_and(formulas->graph, lit_not(excused), lit_not(answered));
    return again_and_again(formulas, lit_not(formula_since(formulas, lit_not(answered), asked)));
}

static Lit with_responses(Formulas *formulas, Lit conjunct) {
    Lit avoided = formula_finally_operand(formulas, lit_not(conjunct));
    if (avoided == LIT_NONE || !formula_horizon(formulas, avoided))
        return conjunct;
    Lits demands = circuit_conjuncts(formulas->graph, &(Lits){(Lit[]){lit_not(avoided)}, 1, 1});
    EACH (demand, demands)
        *demand = always(formulas, *demand);
    Lit all = circuit_all(formulas->graph, &demands);
    RELEASE(demands);
    return all;
}

Lit formula_as_recurrences(Formulas *formulas, Lit formula) {
    Circuit *graph = formulas->graph;
    Delayer delayer = {formulas, {0}};
    Lits conjuncts = circuit_conjuncts(graph, &(Lits){(Lit[]){formula_without_guessing(formulas, formula)}, 1, 1});
    Copy settled = copy_begin(graph, graph);
    Lit kept = LIT_TRUE;
    Lit joined = LIT_TRUE;
    Lit joined_value = LIT_TRUE;
    uint32_t untils = 0;
    EACH (conjunct, conjuncts) {
        bool is_plain =
            !formula_horizon(formulas, *conjunct) || formula_finally_operand(formulas, lit_not(*conjunct)) != LIT_NONE;
        Lit value = is_plain ? LIT_NONE : settled_conjunct(&delayer, &settled, *conjunct, &untils);
        if (value == LIT_NONE) {
            kept = circuit_and(graph, kept, with_responses(formulas, *conjunct));
        } else {
            joined = circuit_and(graph, joined, *conjunct);
            joined_value = circuit_and(graph, joined_value, value);
        }
    }
    copy_free(&settled);
    RELEASE(conjuncts);
    RELEASE(delayer.delayed);
    return circuit_and(graph, kept, untils < FEWEST_UNTILS_TO_JOIN ? joined : again_and_again(formulas, joined_value));
}
