// Sorts the conjuncts of a formula's conclusion into what must hold at first, always, and some time. Any other conjunct
// is left to the check of the whole strategy.
#include "circuit/structure.h"
#include "product/claim.h"
#include "search/greedy/greedy.h"

typedef enum { PART_FIRST, PART_ALWAYS, PART_GOAL, PART_DUE, PART_IS_FIRST, PART_COUNT } Part;

static void add_part(Formulas *formulas, Lit *part, Lit formula) {
    if (formula != LIT_NONE && formula_horizon(formulas, formula) == 0)
        *part = circuit_and(formulas->graph, *part, formula);
}

static void add_conclusion(Formulas *formulas, Lit formula, Lit *parts) {
    Lits conjuncts = circuit_conjuncts(formulas->graph, &(Lits){&formula, 1, 1});
    EACH (conjunct, conjuncts) {
        Lit avoided = formula_finally_operand(formulas, lit_not(*conjunct));
        add_part(formulas, &parts[PART_FIRST], *conjunct);
        add_part(formulas, &parts[PART_ALWAYS], avoided == LIT_NONE ? LIT_NONE : lit_not(avoided));
        add_part(formulas, &parts[PART_GOAL], formula_finally_operand(formulas, *conjunct));
    }
    RELEASE(conjuncts);
}

static void split_claim(const Property *property, Lit *parts) {
    Formulas *formulas = property->formulas;
    bool *is_inner = property_inner_formulas(property);
    Lits disjuncts = circuit_disjuncts(formulas->graph, property->body);
    EACH (disjunct, disjuncts) {
        Lit awaited = formula_finally_operand(formulas, lit_not(*disjunct));
        if (is_inner[lit_var(*disjunct)])
            add_conclusion(formulas, *disjunct, parts);
        else if (awaited != LIT_NONE)
            add_part(formulas, &parts[PART_DUE], formula_once(formulas, awaited));
    }
    for (TraceIndex trace = (TraceIndex)property_outermost(property); trace < property->quantifiers.size; trace++)
        add_conclusion(formulas, claim_is_trace(property, trace), parts);
    parts[PART_IS_FIRST] = lit_not(formula_yesterday(formulas, LIT_TRUE));
    RELEASE(disjuncts);
    free(is_inner);
}

static bool reads_input(const Circuit *circuit, Lit lit) {
    bool *cone = circuit_cone(circuit, &(Lits){&lit, 1, 1}, CONE_SAME_STEP);
    bool reads = false;
    EACH (input, circuit->inputs)
        reads |= cone[lit_var(*input)];
    free(cone);
    return reads;
}

static void sort_conjuncts(Conclusion *conclusion, const Lit *parts) {
    Circuit *circuit = conclusion->circuit;
    Copy next = copy_begin(circuit, circuit);
    EACH (latch, circuit->latches)
        copy_bind(&next, latch->lit, latch->next);
    for (Part part = PART_FIRST; part <= PART_ALWAYS; part++) {
        Lits conjuncts = circuit_guarded_conjuncts(circuit, &(Lits){(Lit[]){parts[part]}, 1, 1});
        EACH (conjunct, conjuncts) {
            Lit kept = part == PART_FIRST ? circuit_implies(circuit, parts[PART_IS_FIRST], *conjunct) : *conjunct;
            if (!reads_input(circuit, *conjunct)) {
                PUSH(conclusion->at_first, *conjunct);
                kept = part == PART_FIRST ? LIT_TRUE : copy_lit(&next, *conjunct);
            }
            conclusion->keeps = circuit_and(circuit, conclusion->keeps, kept);
        }
        RELEASE(conjuncts);
    }
    copy_free(&next);
    conclusion->goals = circuit_conjuncts(circuit, &(Lits){(Lit[]){parts[PART_GOAL]}, 1, 1});
    conclusion->is_due = parts[PART_DUE];
}

static Lit namesake_on(const Property *property, const Target *target, TraceIndex trace) {
    const Model *model = property->quantifiers.items[trace].model;
    uint32_t index = model_find(model, target->named->name);
    return index == NO_INDEX || model->signals.items[index].bits.size != 1
               ? target_guess(target)
               : formula_signal(property->formulas, trace, model->signals.items[index].bits.items[0]);
}

Conclusion conclusion_find(const Targets *targets) {
    const Property *property = targets->property;
    uint32_t outermost = property_outermost(property);
    Lits observed = {0};
    EXTEND(observed, PART_COUNT, LIT_TRUE);
    split_claim(property, observed.items);
    EACH (target, targets->targets) {
        PUSH(observed, formula_signal(property->formulas, target->trace, target->signal));
        for (TraceIndex trace = TRACE_FIRST; trace < outermost; trace++)
            PUSH(observed, namesake_on(property, target, trace));
    }
    Lits images = {0};
    Conclusion conclusion = {targets, product_compose(property, NULL, LIT_TRUE, &observed, &images), .keeps = LIT_TRUE};
    conclusion.circuit = conclusion.product.question.circuit;
    conclusion.relatives = NEW(Lits, targets->targets.size);
    for (uint32_t i = 0, at = PART_COUNT; i < targets->targets.size; i++, at += 1 + outermost) {
        PUSH(conclusion.leaves, images.items[at]);
        APPEND(conclusion.relatives[i], images.items + at + 1, outermost);
    }
    for (uint32_t trace = outermost; trace < property->quantifiers.size; trace++) {
        EACH (latch, conclusion.product.copies.items[trace].latches)
            APPEND(conclusion.own_latches, latch, *latch != LIT_NONE);
    }
    sort_conjuncts(&conclusion, images.items);
    RELEASE(images);
    RELEASE(observed);
    return conclusion;
}

void conclusion_free(Conclusion *conclusion) {
    for (uint32_t i = 0; i < conclusion->leaves.size; i++)
        RELEASE(conclusion->relatives[i]);
    free(conclusion->relatives);
    RELEASE(conclusion->leaves);
    RELEASE(conclusion->at_first);
    RELEASE(conclusion->goals);
    RELEASE(conclusion->own_latches);
    product_free(&conclusion->product);
}

Lit with_values(const Conclusion *conclusion, const Lits *values, Lit lit) {
    Circuit *circuit = conclusion->circuit;
    Copy copy = copy_begin(circuit, circuit);
    copy_bind_by_position(&copy);
    for (uint32_t i = 0; i < values->size; i++) {
        if (values->items[i] != LIT_NONE)
            copy_bind(&copy, conclusion->leaves.items[i], values->items[i]);
    }
    Lit result = copy_lit(&copy, lit);
    copy_free(&copy);
    return result;
}
