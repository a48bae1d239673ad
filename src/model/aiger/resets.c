#include "model/aiger/resets.h"

typedef enum { MARK_NEW, MARK_OPEN, MARK_DONE } Mark;

// What the value of a variable in step 0 is made of, or NO_INDEX.
static uint32_t unfinished_operand(const Circuit *circuit, const Lits *values, const Mark *marks, uint32_t variable) {
    const Node *node = &circuit->nodes.items[variable];
    Lit operand = values->items[variable];
    if (node->kind == NODE_GATE)
        operand = marks[lit_var(node->left)] == MARK_DONE ? node->right : node->left;
    return operand == LIT_NONE || marks[lit_var(operand)] == MARK_DONE ? NO_INDEX : lit_var(operand);
}

// In a circle the equations may have no solution, and would then remove traces in silence. Null if there is none.
static const ResetFunction *first_to_reach_a_circle(const Aiger *aiger, const Circuit *circuit) {
    Lits values = {0};
    EXTEND(values, circuit->nodes.size, LIT_NONE);
    EACH (function, aiger->reset_functions)
        values.items[lit_var(function->latch)] = function->value;
    Mark *marks = NEW(Mark, circuit->nodes.size);
    Indices path = {0};
    const ResetFunction *found = NULL;
    EACH (function, aiger->reset_functions) {
        PUSH(path, lit_var(function->latch));
        while (path.size && !found) {
            marks[LAST(path)] = MARK_OPEN;
            uint32_t next = unfinished_operand(circuit, &values, marks, LAST(path));
            if (next == NO_INDEX)
                marks[POP(path)] = MARK_DONE;
            else if (marks[next] == MARK_OPEN)
                found = function;
            else
                PUSH(path, next);
        }
    }
    RELEASE(path);
    free(marks);
    RELEASE(values);
    return found;
}

bool aiger_apply_reset_functions(const Aiger *aiger, Model *model, Diagnostics *diagnostics) {
    if (!aiger->reset_functions.size)
        return true;
    Circuit *circuit = model->circuit;
    const ResetFunction *circular = first_to_reach_a_circle(aiger, circuit);
    if (circular)
        return report_error(diagnostics, circular->place, "this first value rests on one that depends on itself");
    Lit first = circuit_add_latch(circuit, RESET_ONE);
    circuit_set_next(circuit, first, LIT_FALSE);
    EACH (function, aiger->reset_functions)
        PUSH(circuit->constraints,
             circuit_implies(circuit, first, circuit_equal(circuit, function->latch, function->value)));
    model_hide_new_leaves(model, "$first_inputs", "$first");
    return true;
}
