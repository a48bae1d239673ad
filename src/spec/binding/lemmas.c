#include "spec/binding/lemmas.h"

#include "base/lines.h"
#include "circuit/structure.h"
#include "logic/remember.h"

// For X ... X G p, where p looks a few steps ahead at most: a formula of the present that becomes true where it is
// broken. LIT_NONE for anything else.
static Lit noticed_failure(Formulas *formulas, Lit claim) {
    Lit is_due = LIT_TRUE;
    for (const Term *term; (term = formula_term(formulas, claim)) && term->kind == TERM_NEXT;) {
        claim = lit_not_if(term->right, lit_negated(claim));
        is_due = formula_yesterday(formulas, is_due);
    }
    Lit failure = formula_finally_operand(formulas, lit_not(claim));
    if (failure == LIT_NONE || formula_horizon(formulas, failure) == HORIZON_FAR)
        return LIT_NONE;
    return formula_noticed_later(formulas, circuit_and(formulas->graph, is_due, failure));
}

static void add_lemma(Binder *binder, const LemmaLine *line, Lit claim) {
    Property *property = binder->property;
    Lit holds = LIT_TRUE;
    Lits parts = circuit_conjuncts(property->formulas->graph, &(Lits){&claim, 1, 1});
    for (uint32_t i = 0; i < parts.size && holds != LIT_NONE; i++) {
        Lit failure = parts.items[i] == LIT_FALSE ? LIT_TRUE : noticed_failure(property->formulas, parts.items[i]);
        holds = failure == LIT_NONE ? LIT_NONE : circuit_and(property->formulas->graph, holds, lit_not(failure));
    }
    Lines lines = {0};
    Text place = {0};
    lines_print_place(&lines, &place, line->extent);
    if (property_alternates(property))
        report_warning(binder->diagnostics, line->extent, "this lemma is not used, since the quantifiers alternate");
    else if (holds == LIT_NONE)
        report_warning(
            binder->diagnostics, line->extent,
            "this lemma is not used; write `G p` or `X G p`, where p speaks of the past and of at most %d steps ahead",
            HORIZON_FAR - 1);
    else
        PUSH(property->lemmas, (UserLemma){holds, arena_string(&property->arena, place.items, place.size)});
    RELEASE(place);
    lines_free(&lines);
    RELEASE(parts);
}

bool lemmas_bind(Binder *binder) {
    EACH (line, binder->item->lemmas) {
        Lit claim = LIT_TRUE;
        if (!binder_bind_condition(binder, line->claim, IN_LEMMA, &claim))
            return false;
        add_lemma(binder, line, claim);
    }
    return true;
}
