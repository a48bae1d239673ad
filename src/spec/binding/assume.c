#include "spec/binding/assume.h"

#include "base/lines.h"
#include "circuit/reset.h"
#include "logic/monitor.h"
#include "logic/remember.h"
#include "spec/binding/binder.h"

// The constraints from `first` on come from this place.
static void note_assumption(Model *model, Place place, uint32_t first) {
    Lines lines = {0};
    Text text = {0};
    lines_print_place(&lines, &text, place);
    uint32_t count = model->circuit->constraints.size - first;
    model_add_assumption(model, text_string(&text), &(Lits){model->circuit->constraints.items + first, count, count},
                         &(Lits){0});
    LAST(model->design.assumptions).is_specified = true;
    RELEASE(text);
    lines_free(&lines);
}

static bool add_reset(const Model *model, const ResetItem *item, Resets *resets, Diagnostics *diagnostics) {
    Name name = item->signal;
    Selection selection = select_in_any_spelling(model, name.text);
    if (selection.signal == NO_INDEX)
        return report_unknown_signal(model, name, "", diagnostics);
    const Signal *signal = &model->signals.items[selection.signal];
    ResetInput reset = {lit_not_if(signal->bits.items[selection.first], !item->value), item->steps};
    if (selection.width != 1 || signal->ambiguous || circuit_node(model->circuit, reset.active)->kind != NODE_INPUT)
        return report_error(diagnostics, name.place, "a reset is an input of one bit, and '%s' is not", name.text);
    EACH (other, *resets) {
        if (lit_var(other->active) == lit_var(reset.active) &&
            (other->active != reset.active || other->steps != reset.steps))
            return report_error(diagnostics, name.place, "the reset '%s' is declared twice, and differently",
                                name.text);
    }
    PUSH(*resets, reset);
    return true;
}

static bool apply_resets(Model *model, const Spec *spec, Diagnostics *diagnostics) {
    Resets resets = {0};
    bool ok = true;
    EACH (item, spec->resets)
        ok = ok && add_reset(model, item, &resets, diagnostics);
    Circuit *circuit = model->circuit;
    uint32_t first = circuit->constraints.size;
    uint32_t inputs = circuit->inputs.size;
    if (ok && resets.size) {
        model->reset.tied = circuit_start_after_reset(circuit, &resets);
        APPEND(model->reset.inputs, circuit->inputs.items + inputs, circuit->inputs.size - inputs);
    }
    for (uint32_t i = 0; ok && i < resets.size; i++, first = circuit->constraints.size) {
        PUSH(model->reset.active, resets.items[i].active);
        PUSH(circuit->constraints, lit_not(resets.items[i].active));
        note_assumption(model, spec->resets.items[i].signal.place, first);
    }
    RELEASE(resets);
    return ok;
}

// What it says of later steps is noticed when those have come.
static bool add_constraint(Model *model, Formulas *formulas, Lit condition, const AssumeItem *item,
                           Diagnostics *diagnostics) {
    if (formula_horizon(formulas, condition) == HORIZON_FAR)
        return report_error(
            diagnostics, item->extent,
            "an assumption may look into the past, and up to %d steps ahead; put this into the premise of a formula",
            HORIZON_FAR - 1);
    Lit is_due = item->is_initial ? lit_not(formula_yesterday(formulas, LIT_TRUE)) : LIT_TRUE;
    Lit broken = formula_noticed_later(formulas, circuit_and(formulas->graph, is_due, lit_not(condition)));
    Copy values = copy_begin(formulas->graph, model->circuit);
    EACH (lit, formulas->graph->inputs) {
        const Term *term = formula_term(formulas, *lit);
        if (term->kind == TERM_SIGNAL)
            copy_bind(&values, *lit, term->signal);
    }
    monitor_past(formulas, &(Lits){&broken, 1, 1}, &values);
    Lit kept = lit_not(copy_lit(&values, broken));
    PUSH(model->circuit->constraints, kept);
    note_assumption(model, item->extent, model->circuit->constraints.size - 1);
    copy_free(&values);
    return true;
}

static bool apply_assumption(Model *model, const Spec *spec, const AssumeItem *item, Diagnostics *diagnostics) {
    Binder binder = binder_begin(spec, &(PropertyItem){.name = {"assume", item->extent}}, diagnostics);
    PUSH(binder.property->quantifiers, (Quantifier){.name = "A", .model = model});
    Lit condition = LIT_TRUE;
    bool ok = binder_bind_condition(&binder, item->condition, IN_ASSUMPTION, &condition) &&
              add_constraint(model, binder.property->formulas, condition, item, diagnostics);
    binder_end(&binder);
    property_free(binder.property);
    return ok;
}

// The resets come first, since the past of an assumption begins at step 0.
bool model_assume(Model *model, const Spec *spec, Diagnostics *diagnostics) {
    bool ok = apply_resets(model, spec, diagnostics);
    model_hide_new_leaves(model, RESET_CHOICES, "$first");
    EACH (item, spec->assumptions)
        ok = ok && apply_assumption(model, spec, item, diagnostics);
    model_hide_new_leaves(model, "", "$assumed");
    return ok;
}
