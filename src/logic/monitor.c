// Translates LTL with past into a circuit of linear size, after Claessen, Een and Sterin, "A circuit approach to LTL
// model checking", FMCAD 2013.
//
// Each subformula, in either sign, gets a signal that says "this is owed now". It flows from the root to the leaves,
// through a latch where it concerns the next step, and ends as a constraint. Fresh inputs settle a disjunction only
// where the present cannot. A run that keeps these constraints and is fair has met all that it owes, so it satisfies
// the formula; and a run that satisfies the formula can choose the fresh inputs so.
#include "logic/monitor.h"

#include "circuit/structure.h"

typedef struct {
    Lit at_start; // the cases in which it is owed at step 0; the same at every step
    Lit now;
    Lit next;       // of an until or release: X of it is owed now
    bool recurring; // it may be owed infinitely often
} Debt;

typedef struct {
    Lit latch, owing;
} Carry;

typedef struct {
    Formulas *formulas;
    Copy *values;
    Circuit *circuit;
    Debt *debts; // by literal of the formulas; LIT_FALSE is 0
    Lit first;
    ARRAY(Carry) finite; // latches whose debts must all be paid some time, and then never return
} Monitor;

// `left` since `right`, or with `sign` its negation from those of the operands.
static Lit since(Circuit *circuit, Lit left, Lit right, bool sign) {
    Lit before = circuit_add_latch(circuit, RESET_ZERO);
    Lit now = circuit_or(circuit, lit_not_if(right, sign), circuit_and(circuit, lit_not_if(left, sign), before));
    circuit_set_next(circuit, before, now);
    return lit_not_if(now, sign);
}

static Lit past_value(Circuit *circuit, TermKind kind, Lit left, Lit right, bool sign) {
    if (kind == TERM_SINCE)
        return since(circuit, left, right, sign);
    return lit_not_if(circuit_delay(circuit, lit_not_if(right, sign), RESET_ZERO), sign);
}

void monitor_past(Formulas *formulas, const Lits *roots, Copy *values) {
    bool *part = formula_parts(formulas, roots);
    EACH (lit, formulas->graph->inputs) {
        const Term *term = formula_term(formulas, *lit);
        if (part[lit_var(*lit)] && (term->kind == TERM_YESTERDAY || term->kind == TERM_SINCE) &&
            formula_horizon(formulas, *lit) == 0 && copy_image(values, *lit) == LIT_NONE) {
            Lit left = copy_lit(values, term->left);
            copy_bind(values, *lit, past_value(values->to, term->kind, left, copy_lit(values, term->right), false));
        }
    }
    free(part);
}

static bool is_present(Monitor *monitor, Lit formula) { return formula_horizon(monitor->formulas, formula) == 0; }

static void demand(Monitor *monitor, Lit when, Lit value) {
    Lit constraint = circuit_implies(monitor->circuit, when, value);
    if (constraint != LIT_TRUE)
        PUSH(monitor->circuit->constraints, constraint);
}

static void owe(Monitor *monitor, Lit formula, Lit when, bool recurring) {
    Debt *debt = &monitor->debts[formula];
    debt->now = circuit_or(monitor->circuit, debt->now, when);
    debt->recurring |= recurring;
}

// A signal that implies `formula` whenever `when` holds, and can be true whenever the formula is.
static Lit promise(Monitor *monitor, Lit formula, Lit when, bool recurring) {
    if (is_present(monitor, formula))
        return copy_lit(monitor->values, formula);
    Lit guess = circuit_add_input(monitor->circuit);
    owe(monitor, formula, circuit_and(monitor->circuit, when, guess), recurring);
    return guess;
}

static void pay_gate(Monitor *monitor, Lit formula, Debt debt) {
    Circuit *circuit = monitor->circuit;
    Node gate = *circuit_node(monitor->formulas->graph, formula);
    Choice choice;
    if (circuit_match_choice(monitor->formulas->graph, formula, &choice)) {
        if (is_present(monitor, choice.then) && choice.then == lit_not(choice.otherwise))
            choice = (Choice){choice.then, choice.condition, lit_not(choice.condition)};
        if (is_present(monitor, choice.condition)) {
            Lit condition = copy_lit(monitor->values, choice.condition);
            owe(monitor, choice.then, circuit_and(circuit, debt.now, condition), debt.recurring);
            owe(monitor, choice.otherwise, circuit_and(circuit, debt.now, lit_not(condition)), debt.recurring);
            return;
        }
    }
    if (!lit_negated(formula)) {
        owe(monitor, gate.left, debt.now, debt.recurring);
        owe(monitor, gate.right, debt.now, debt.recurring);
        return;
    }
    if (is_present(monitor, gate.right))
        SWAP(gate.left, gate.right);
    Lit left_pays = promise(monitor, lit_not(gate.left), debt.now, debt.recurring);
    owe(monitor, lit_not(gate.right), circuit_and(circuit, debt.now, lit_not(left_pays)), debt.recurring);
}

static void carry(Monitor *monitor, Lit latch, Lit owing, bool finite) {
    circuit_set_next(monitor->circuit, latch, owing);
    if (finite)
        PUSH(monitor->finite, (Carry){latch, owing});
}

static void pay_next(Monitor *monitor, Lit operand, Debt debt) {
    const Term *term = formula_term(monitor->formulas, operand);
    if (term && term->kind == TERM_UNTIL) {
        Debt *later = &monitor->debts[operand];
        later->next = circuit_or(monitor->circuit, later->next, debt.now);
        later->recurring |= debt.recurring;
        return;
    }
    Lit latch = circuit_add_latch(monitor->circuit, RESET_ZERO);
    carry(monitor, latch, debt.now, !debt.recurring);
    owe(monitor, operand, latch, debt.recurring);
}

// With `sign` it is the release of the negated operands.
static void pay_until(Monitor *monitor, Term term, bool sign, Debt debt) {
    Circuit *circuit = monitor->circuit;
    bool from_start = debt.at_start != LIT_FALSE;
    if (sign && from_start && term.left == LIT_TRUE) {
        owe(monitor, lit_not(term.right), debt.at_start, true);
        return;
    }
    Lit latch = circuit_add_latch(circuit, from_start ? RESET_ONE : RESET_ZERO);
    Lit active = from_start ? circuit_and(circuit, debt.at_start, latch) : circuit_or(circuit, debt.now, latch);
    Lit ends = promise(monitor, sign ? lit_not(term.left) : term.right, active, debt.recurring || sign);
    Lit goes_on = circuit_and(circuit, active, lit_not(ends));
    carry(monitor, latch, circuit_or(circuit, goes_on, debt.next), !sign && !debt.recurring);
    if (sign) {
        owe(monitor, lit_not(term.right), active, true);
        return;
    }
    owe(monitor, term.left, goes_on, debt.recurring);
    if (debt.recurring)
        PUSH(circuit->fairness, lit_not(goes_on));
}

// Past operators are monotone, so promises may stand in for operands that speak of the future.
static void pay_past(Monitor *monitor, Term term, bool sign, Debt debt) {
    Lit left = promise(monitor, lit_not_if(term.left, sign), LIT_TRUE, true);
    Lit right = promise(monitor, lit_not_if(term.right, sign), LIT_TRUE, true);
    demand(monitor, debt.now, past_value(monitor->circuit, term.kind, left, right, sign));
}

static void pay(Monitor *monitor, Lit formula) {
    Debt debt = monitor->debts[formula];
    const Term *term = formula_term(monitor->formulas, formula);
    bool is_until = term && term->kind == TERM_UNTIL;
    if (debt.at_start != LIT_FALSE && (!is_until || debt.now != LIT_FALSE || debt.next != LIT_FALSE)) {
        debt.now = circuit_or(monitor->circuit, debt.now, circuit_and(monitor->circuit, debt.at_start, monitor->first));
        debt.at_start = LIT_FALSE;
    }
    if (debt.at_start == LIT_FALSE && debt.now == LIT_FALSE && debt.next == LIT_FALSE)
        return;
    if (is_present(monitor, formula))
        demand(monitor, debt.now, copy_lit(monitor->values, formula));
    else if (!term)
        pay_gate(monitor, formula, debt);
    else if (term->kind == TERM_NEXT)
        pay_next(monitor, lit_not_if(term->right, lit_negated(formula)), debt);
    else if (is_until)
        pay_until(monitor, *term, lit_negated(formula), debt);
    else
        pay_past(monitor, *term, lit_negated(formula), debt);
}

static void owe_cases(Monitor *monitor, const Cases *cases, Lits *selectors) {
    Circuit *circuit = monitor->circuit;
    Lit remaining = LIT_TRUE;
    for (uint32_t index = 0; index < cases->size; index++) {
        Lit chosen = remaining;
        if (index + 1 < cases->size) {
            PUSH(*selectors, circuit_add_latch(circuit, RESET_FREE));
            chosen = circuit_and(circuit, remaining, LAST(*selectors));
            remaining = circuit_and(circuit, remaining, lit_not(LAST(*selectors)));
        }
        EACH (conjunct, cases->items[index])
            monitor->debts[*conjunct].at_start = circuit_or(circuit, monitor->debts[*conjunct].at_start, chosen);
    }
}

// Reading the goal changes no latch's behaviour, but shows by structure alone that it is clear beyond the goal.
static Lit build_goal(Monitor *monitor) {
    Circuit *circuit = monitor->circuit;
    Lit goal = LIT_TRUE;
    EACH (finite, monitor->finite)
        goal = circuit_and(circuit, goal, lit_not(finite->owing));
    EACH (finite, monitor->finite)
        circuit_set_next(circuit, finite->latch, circuit_and(circuit, finite->owing, lit_not(goal)));
    return goal;
}

Question monitor_build(Formulas *formulas, const Cases *cases, Copy *values) {
    EACH (conjuncts, *cases)
        monitor_past(formulas, conjuncts, values);
    uint32_t literals = 2 * formulas->graph->nodes.size;
    Monitor monitor = {formulas, values, values->to, NEW(Debt, literals), LIT_NONE, {0}};
    monitor.first = circuit_delay(values->to, LIT_FALSE, RESET_ONE);
    Question question = {.circuit = values->to};
    owe_cases(&monitor, cases, &question.selectors);
    while (literals--)
        pay(&monitor, (Lit)literals);
    question.goal = build_goal(&monitor);
    free(monitor.debts);
    RELEASE(monitor.finite);
    return question;
}
