// A black box has free outputs, with the premise that they are a function of its inputs so far: any two instances whose
// inputs have always agreed have equal outputs. This is Ackermann's reduction of uninterpreted functions ("Solvable
// cases of the decision problem", 1954). It is exact, since any runs that meet the premise define such a function. But
// the function is chosen for all traces at once and against the property, which an existential trace would be able to
// undo.
#include "logic/black_boxes.h"

typedef struct {
    TraceIndex trace;
    const BlackBox *box;
} Call;

static Lit are_equal(Formulas *formulas, TraceIndex trace, const Lits *bits, TraceIndex other_trace,
                     const Lits *others) {
    Lit equal = LIT_TRUE;
    for (uint32_t i = 0; i < bits->size; i++) {
        Lit bit = formula_signal(formulas, trace, bits->items[i]);
        equal =
            circuit_and(formulas->graph, equal,
                        circuit_equal(formulas->graph, bit, formula_signal(formulas, other_trace, others->items[i])));
    }
    return equal;
}

static Lit are_consistent(Formulas *formulas, Call a, Call b) {
    if (strcmp(a.box->function, b.box->function) != 0 || a.box->inputs.size != b.box->inputs.size ||
        a.box->outputs.size != b.box->outputs.size)
        return LIT_TRUE;
    Lit same_inputs =
        formula_historically(formulas, are_equal(formulas, a.trace, &a.box->inputs, b.trace, &b.box->inputs));
    return circuit_implies(formulas->graph, same_inputs,
                           are_equal(formulas, a.trace, &a.box->outputs, b.trace, &b.box->outputs));
}

Lit black_boxes_premise(const Property *property) {
    ARRAY(Call) calls = {0};
    Lit consistent = LIT_TRUE;
    for (TraceIndex trace = TRACE_FIRST; trace < property->quantifiers.size; trace++) {
        EACH (box, property->quantifiers.items[trace].model->design.boxes) {
            EACH (earlier, calls)
                consistent = circuit_and(property->formulas->graph, consistent,
                                         are_consistent(property->formulas, *earlier, (Call){trace, box}));
            PUSH(calls, (Call){trace, box});
        }
    }
    RELEASE(calls);
    return consistent == LIT_TRUE ? LIT_TRUE : formula_globally(property->formulas, consistent);
}
