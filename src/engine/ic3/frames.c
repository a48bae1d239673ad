// The frames of IC3, in the delta encoding of Een, Mishchenko and Brayton (see ic3.c): a lemma is stored only at the
// highest level at which it holds, and each frame has a solver of its own. Propagation moves a lemma up when the frame
// below implies it a step later.
#include "engine/ic3/frames.h"

enum { SPARE_CLAUSES = 100 };

static void add_clause(Ic3 *ic3, Frame *frame, const Lits *cube) {
    ic3->clause.size = 0;
    EACH (lit, *cube)
        PUSH(ic3->clause, lit_not(*lit));
    sat_add(frame->sat, ic3->clause.items, ic3->clause.size);
    frame->clauses++;
}

static void renew_solver(Ic3 *ic3, uint32_t level) {
    Frame *frame = &ic3->frames.items[level];
    sat_free(frame->sat);
    frame->sat = sat_new(ic3->circuit, SAT_FOR_EASY_QUERIES, ic3->worker);
    frame->clauses = 0;
    for (uint32_t i = 0; !level && i < ic3->circuit->latches.size; i++) {
        const Latch *latch = &ic3->circuit->latches.items[i];
        if (latch->reset != RESET_FREE)
            SAT_ADD(frame->sat, lit_not_if(latch->lit, latch->reset == RESET_ZERO));
    }
    sat_add_units(frame->sat, &ic3->circuit->constraints);
    EACH (mined, ic3->mined)
        SAT_ADD(frame->sat, lit_not(mined->lits[0]), lit_not(mined->lits[1]), lit_not(mined->lits[2]));
    for (uint32_t above = level; above < ic3->frames.size; above++) {
        EACH (lemma, ic3->frames.items[above].lemmas)
            add_clause(ic3, frame, &lemma->cube);
    }
}

void frames_add(Ic3 *ic3) {
    PUSH(ic3->frames, (Frame){0});
    renew_solver(ic3, top_level(ic3));
}

void frames_renew(Ic3 *ic3) {
    for (uint32_t level = 1; level < ic3->frames.size; level++)
        renew_solver(ic3, level);
    ic3->lowest_changed = 1;
}

void frames_free(Ic3 *ic3) {
    EACH (frame, ic3->frames) {
        EACH (lemma, frame->lemmas)
            RELEASE(lemma->cube);
        RELEASE(frame->lemmas);
        sat_free(frame->sat);
    }
    RELEASE(ic3->frames);
}

uint64_t cube_signature(const Lits *cube) {
    uint64_t signature = 0;
    EACH (lit, *cube)
        signature |= 1ULL << ((*lit * 0x9e3779b1U) >> 26);
    return signature;
}

bool lemma_excludes(const Lemma *lemma, const Lits *cube, uint64_t signature) {
    if (lemma->signature & ~signature || lemma->cube.size > cube->size)
        return false;
    uint32_t at = 0;
    EACH (lit, lemma->cube) {
        while (at < cube->size && cube->items[at] < *lit)
            at++;
        if (at == cube->size || cube->items[at] != *lit)
            return false;
    }
    return true;
}

uint32_t frames_excluding_level(const Ic3 *ic3, const Lits *cube, uint32_t level) {
    uint64_t signature = cube_signature(cube);
    for (uint32_t above = top_level(ic3); above && above >= level; above--) {
        effort_count(COUNT_COMPARISONS, ic3->frames.items[above].lemmas.size);
        EACH (lemma, ic3->frames.items[above].lemmas) {
            if (!(lemma->signature & ~signature) && lemma_excludes(lemma, cube, signature))
                return above;
        }
    }
    return 0;
}

// True if the frame held this very lemma.
static bool remove_subsumed(Frame *frame, const Lemma *stronger) {
    bool same = false;
    uint32_t kept = 0;
    effort_count(COUNT_COMPARISONS, 2 * (uint64_t)frame->lemmas.size);
    EACH (lemma, frame->lemmas) {
        if (!(stronger->signature & ~lemma->signature) && lemma_excludes(stronger, &lemma->cube, lemma->signature)) {
            same |= lemma->cube.size == stronger->cube.size;
            RELEASE(lemma->cube);
        } else {
            frame->lemmas.items[kept++] = *lemma;
        }
    }
    frame->lemmas.size = kept;
    return same;
}

void frames_add_lemma(Ic3 *ic3, const Lits *cube, uint32_t from, uint32_t level) {
    Lemma lemma = {.signature = cube_signature(cube)};
    APPEND(lemma.cube, cube->items, cube->size);
    for (uint32_t below = level; below >= from; below--) {
        if (remove_subsumed(&ic3->frames.items[below], &lemma))
            break;
        add_clause(ic3, &ic3->frames.items[below], cube);
        ic3->lowest_changed = MIN(ic3->lowest_changed, below);
    }
    PUSH(ic3->frames.items[level].lemmas, lemma);
}

static int compare_sizes(const void *left, const void *right) {
    const Lemma *a = left;
    const Lemma *b = right;
    if (a->cube.size != b->cube.size)
        return a->cube.size < b->cube.size ? -1 : 1;
    return (a->signature > b->signature) - (a->signature < b->signature);
}

static void propagate_frame(Ic3 *ic3, uint32_t level) {
    Frame *frame = &ic3->frames.items[level];
    SORT(frame->lemmas, compare_sizes);
    Lits cube = {0};
    for (uint32_t i = 0; i < frame->lemmas.size && !ic3->out_of_time;) {
        uint32_t size = frame->lemmas.items[i].cube.size;
        cube.size = 0;
        APPEND(cube, frame->lemmas.items[i].cube.items, size);
        if (query_blocked(ic3, &cube, level + 1))
            frames_add_lemma(ic3, &cube, 1, level + 1);
        else
            i++;
    }
    RELEASE(cube);
}

static void renew_crowded_solvers(Ic3 *ic3) {
    uint32_t lemmas = 0;
    for (uint32_t level = top_level(ic3); level; level--) {
        lemmas += ic3->frames.items[level].lemmas.size;
        if (ic3->frames.items[level].clauses > 2 * lemmas + SPARE_CLAUSES)
            renew_solver(ic3, level);
    }
}

uint32_t frames_propagate(Ic3 *ic3) {
    renew_crowded_solvers(ic3);
    for (uint32_t level = MAX(ic3->lowest_changed, 1U); level < top_level(ic3); level++) {
        propagate_frame(ic3, level);
        if (!ic3->frames.items[level].lemmas.size)
            return level;
    }
    ic3->lowest_changed = top_level(ic3);
    return 0;
}
