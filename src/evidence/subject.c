#include "evidence/subject.h"

#include "logic/causality.h"
#include "spec/binding/given_strategy.h"

static Lit same_signal(void *formulas, TraceIndex trace, Lit signal) { return formula_signal(formulas, trace, signal); }

static Property *fresh_copy(const Property *property, bool negated) {
    Property *copy = NEW(Property, 1);
    *copy = (Property){.name = property->name,
                       .formulas = formulas_new(),
                       .is_online = property->is_online,
                       .moves_first = property->moves_first};
    APPEND(copy->reactions, property->reactions.items, property->reactions.size);
    EACH (original, property->quantifiers) {
        Quantifier quantifier = {
            original->name, original->existential != negated, original->block, original->model, {0}};
        APPEND(quantifier.mentioned, original->mentioned.items, original->mentioned.size);
        PUSH(copy->quantifiers, quantifier);
    }
    copy->body = lit_not_if(
        formula_transfer(property->formulas, property->body, copy->formulas, same_signal, copy->formulas), negated);
    EACH (lemma, property->lemmas)
        PUSH(copy->lemmas,
             (UserLemma){formula_transfer(property->formulas, lemma->lit, copy->formulas, same_signal, copy->formulas),
                         lemma->place});
    for (uint32_t i = 0; !negated && i < property->prophecies.size; i++) {
        Prophecy prophecy = property->prophecies.items[i];
        const Term *term = formula_term(property->formulas, prophecy.lit);
        Lit definition = formula_transfer(property->formulas, term ? term->right : prophecy.lit, copy->formulas,
                                          same_signal, copy->formulas);
        PUSH(copy->prophecies, (Prophecy){prophecy.name, formula_prophecy(copy->formulas, definition)});
    }
    return copy;
}

Property *subject_new(const Property *property, bool negated, const Aiger *strategy, Diagnostics *diagnostics) {
    Property *subject = fresh_copy(property, negated);
    bool fine =
        !strategy || (given_from_circuit(subject, strategy, diagnostics) &&
                      (strategy_is_causal(subject, subject->given) ||
                       report_error(diagnostics, strategy->header, "the strategy reads outputs before it may")));
    if (fine)
        return subject;
    property_free(subject);
    return NULL;
}
