#include "hyper/premises.h"

enum { MOST_VISITS = 1 << 20 };

Lit context_occasion(Formulas *formulas, const Contexts *contexts, uint32_t context) {
    Lit met = LIT_TRUE;
    for (; context != NO_INDEX; context = contexts->items[context].outer) {
        const Context *around = &contexts->items[context];
        met = around->kind == PHRASE_GLOBALLY ? formula_finally(formulas, met)
              : around->kind == PHRASE_NEXT   ? formula_next(formulas, met)
                                              : circuit_and(formulas->graph, around->lit, met);
    }
    return met;
}

PremiseWalk premise_walk_begin(const Wording *wording) {
    PremiseWalk walk = {.wording = wording};
    EACH (phrase, wording->phrases) {
        bool is_entered = phrase->kind != PHRASE_OTHER && phrase->kind != PHRASE_EVENTUALLY;
        PUSH(walk.has_premise,
             phrase->kind == PHRASE_IMPLIES ||
                 (is_entered && (walk.has_premise.items[phrase->left] || walk.has_premise.items[phrase->right])));
    }
    PUSH(walk.pending, (Visit){cite_body(wording), NO_INDEX});
    return walk;
}

void premise_walk_free(PremiseWalk *walk) {
    RELEASE(walk->contexts);
    RELEASE(walk->pending);
    table_free(&walk->visited);
    RELEASE(walk->has_premise);
}

// True if the phrase is an implication, which has then made the last context.
static bool enter(PremiseWalk *walk, Visit visit) {
    const Phrase *phrase = cited(walk->wording, visit.citation);
    if (!walk->has_premise.items[visit.citation.phrase]) {
        walk->has_obligation |= phrase->lit != LIT_TRUE;
        return false;
    }
    Citation left = cite_left(walk->wording, visit.citation);
    Visit right = {cite_right(walk->wording, visit.citation), visit.context};
    if (phrase->kind != PHRASE_AND && phrase->kind != PHRASE_CALL) {
        Lit premise = phrase->kind == PHRASE_IMPLIES ? cited(walk->wording, left)->lit : LIT_TRUE;
        right.context = walk->contexts.size;
        PUSH(walk->contexts, (Context){phrase->kind, left, premise, visit.context});
    }
    PUSH(walk->pending, right);
    if (phrase->kind == PHRASE_AND)
        PUSH(walk->pending, (Visit){left, visit.context});
    return phrase->kind == PHRASE_IMPLIES;
}

uint32_t premise_walk_next(PremiseWalk *walk) {
    while (walk->pending.size && walk->visited.keys.size < MOST_VISITS) {
        Visit visit = POP(walk->pending);
        uint32_t known = walk->visited.keys.size;
        uint32_t key[] = {visit.citation.phrase, visit.context};
        if (table_add(&walk->visited, key, sizeof key) == known && enter(walk, visit) &&
            LAST(walk->contexts).lit != LIT_TRUE)
            return walk->contexts.size - 1;
    }
    walk->is_cut_short = walk->pending.size;
    return NO_INDEX;
}

void premise_walk_skip(PremiseWalk *walk) { walk->pending.size--; }
