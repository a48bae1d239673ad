// Makes a Büchi automaton smaller by simulation (Somenzi and Bloem, "Efficient Büchi automata from LTL formulae", CAV
// 2000).
//
// Direct simulation: q simulates p if it can answer every edge of p on the same letter, accepting whenever p does, into
// a state that again simulates p's target. The simulating state then accepts every word that the other does, so the
// language stays the same when states that simulate each other are merged, or when an edge gives way to one into a
// simulating state.
#include "automaton/draft.h"

enum { MOST_WORK = 4000000 }; // states times edges

typedef struct {
    const Draft *draft;
    bool *simulates; // [q * count + p]
    uint32_t count;
} Simulation;

static bool simulates(const Simulation *simulation, uint32_t q, uint32_t p) {
    return simulation->simulates[(size_t)q * simulation->count + p];
}

static bool at_least(const Simulation *simulation, const Arc *better, const Arc *arc) {
    return better->accepting >= arc->accepting && simulates(simulation, better->target, arc->target);
}

// `answers` remembers, by target and mark, the letters on which q has an edge at least as good.
static bool answers_all(const Simulation *simulation, uint32_t q, uint32_t p, Diagrams *answers) {
    EACH (arc, simulation->draft->states.items[p]) {
        BDD *answer = &answers->items[2 * arc->target + arc->accepting];
        if (*answer == BDD_NONE) {
            *answer = BDD_NO;
            EACH (own, simulation->draft->states.items[q]) {
                if (at_least(simulation, own, arc))
                    hold(answer, bdd_or(*answer, own->guard));
            }
        }
        if (!diagram_implies(arc->guard, *answer))
            return false;
    }
    return true;
}

static Simulation find_simulation(const Draft *draft) {
    uint32_t count = draft->states.size;
    Simulation simulation = {draft, NEW(bool, (size_t)count *count), count};
    memset(simulation.simulates, true, (size_t)count * count);
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t q = count; q--;) {
            Diagrams answers = {0};
            EXTEND(answers, (size_t)2 * count, BDD_NONE);
            for (uint32_t p = 0; p < count; p++) {
                if (p != q && simulates(&simulation, q, p) && !answers_all(&simulation, q, p, &answers)) {
                    simulation.simulates[(size_t)q * count + p] = false;
                    changed = true;
                }
            }
            diagrams_release(&answers);
        }
    }
    return simulation;
}

static void redirect(Draft *draft, const Indices *representatives) {
    EACH (arcs, draft->states) {
        EACH (arc, *arcs)
            arc->target = representatives->items[arc->target];
    }
}

// Afterwards the order among targets is strict, so of several edges on a letter a best one stays.
static void merge_equivalent(Draft *draft, const Simulation *simulation) {
    Indices representatives = {0};
    for (uint32_t p = 0; p < simulation->count; p++) {
        uint32_t q = 0;
        while (!simulates(simulation, q, p) || !simulates(simulation, p, q))
            q++;
        PUSH(representatives, q);
    }
    redirect(draft, &representatives);
    RELEASE(representatives);
}

static void drop_dominated(Draft *draft, const Simulation *simulation) {
    EACH (arcs, draft->states) {
        EACH (arc, *arcs) {
            EACH (better, *arcs) {
                if (at_least(simulation, better, arc) && !at_least(simulation, arc, better))
                    hold(&arc->guard, bdd_apply(arc->guard, better->guard, bddop_diff));
            }
        }
    }
}

// For automata too large for simulation: merges states with the very same edges.
static void merge_identical(Draft *draft) {
    Table signatures = {0};
    Indices first = {0};
    Indices representatives = {0};
    Indices signature = {0};
    EACH (arcs, draft->states) {
        signature.size = 0;
        EACH (arc, *arcs) {
            PUSH(signature, 2 * arc->target + arc->accepting);
            PUSH(signature, (uint32_t)arc->guard);
        }
        uint32_t number = table_add(&signatures, signature.items, signature.size * sizeof(uint32_t));
        EXTEND(first, signatures.keys.size, representatives.size);
        PUSH(representatives, first.items[number]);
    }
    redirect(draft, &representatives);
    table_free(&signatures);
    RELEASE(first);
    RELEASE(representatives);
    RELEASE(signature);
}

static bool same_letters(const Arcs *a, const Arcs *b, uint32_t target) {
    BDD letters[2] = {BDD_NO, BDD_NO};
    for (int side = 0; side < 2; side++) {
        EACH (arc, *(side ? b : a)) {
            if (arc->target == target)
                hold(&letters[side], bdd_or(letters[side], arc->guard));
        }
    }
    bdd_delref(letters[0]);
    bdd_delref(letters[1]);
    return letters[0] == letters[1];
}

static bool same_but_for_marks(const Arcs *a, const Arcs *b) {
    bool same = true;
    for (uint32_t i = 0; same && i < a->size + b->size; i++)
        same = same_letters(a, b, i < a->size ? a->items[i].target : b->items[i - a->size].target);
    return same;
}

// The marks of the very first step mean nothing, so runs can as well start in a later state with the same edges.
static void start_later(Draft *draft) {
    for (uint32_t state = 1; state < draft->states.size; state++) {
        if (draft->components.items[state] == draft->components.items[0] ||
            !same_but_for_marks(&draft->states.items[0], &draft->states.items[state]))
            continue;
        SWAP(draft->states.items[0], draft->states.items[state]);
        EACH (arcs, draft->states) {
            EACH (arc, *arcs)
                arc->target = arc->target == state ? 0 : arc->target;
        }
        draft_tidy(draft);
        return;
    }
}

static size_t count_arcs(const Draft *draft) {
    size_t count = 0;
    EACH (arcs, draft->states)
        count += arcs->size;
    return count;
}

void draft_reduce(Draft *draft) {
    for (size_t before = SIZE_MAX, arcs = count_arcs(draft); arcs && arcs < before; arcs = count_arcs(draft)) {
        before = arcs;
        if (arcs * draft->states.size > MOST_WORK) {
            merge_identical(draft);
        } else {
            Simulation simulation = find_simulation(draft);
            merge_equivalent(draft, &simulation);
            drop_dominated(draft, &simulation);
            free(simulation.simulates);
        }
        draft_tidy(draft);
    }
    start_later(draft);
}
