#include "exact/subsets.h"

#include "exact/ranked_slices.h"

// A set's handle is its diagram, which is held for good.
typedef struct {
    Subsets *subsets;
    uint32_t state;
    Diagrams images; // by set of the state and by whether through accepting edges only: successors under each letter
    Diagrams chosen; // likewise, under the letter at hand
} Expansion;

static Set set_successors(void *data, Set set, bool accepting_only) {
    const Expansion *expansion = data;
    uint32_t position = 0;
    while (complement_set(&expansion->subsets->complement, expansion->state, position) != set)
        position++;
    BDD next = expansion->chosen.items[2 * position + accepting_only];
    return (Set)bdd_addref(bdd_replace(next, expansion->subsets->relations->symbolic.to_present));
}

static Set set_without(void *data, Set set, Set removed) {
    (void)data;
    return (Set)bdd_addref(bdd_apply((BDD)set, (BDD)removed, bddop_diff));
}

static Set set_joined(void *data, Set a, Set b) {
    (void)data;
    return (Set)bdd_addref(bdd_or((BDD)a, (BDD)b));
}

static void add_images(Expansion *expansion, BDD letters) {
    const Complement *complement = &expansion->subsets->complement;
    const Relations *relations = expansion->subsets->relations;
    for (uint32_t position = 0; position < complement_set_count(complement, expansion->state); position++) {
        BDD from = bdd_addref(bdd_and((BDD)complement_set(complement, expansion->state, position), letters));
        for (EdgeSet set = ALL_EDGES; set < EDGE_SETS; set++) {
            BDD image = set == ACCEPTING_EDGES && !complement_tells_edges_apart(complement)
                            ? BDD_NO
                            : relation_apply(&relations->inner_steps[set], from);
            hold(&image, bdd_and(image, relations->live));
            PUSH(expansion->images, image);
        }
        bdd_delref(from);
    }
}

// Picks one of `letters`, fills `chosen`, and returns all the letters that have the same successors.
static BDD choose_letter(Expansion *expansion, BDD letters) {
    const Relations *relations = expansion->subsets->relations;
    BDD letter = bdd_addref(bdd_satoneset(letters, relations->observed, BDD_NO));
    BDD alike = bdd_addref(letters);
    diagrams_release(&expansion->chosen);
    EACH (image, expansion->images) {
        PUSH(expansion->chosen, bdd_addref(bdd_restrict(*image, letter)));
        BDD same = bdd_addref(bdd_appall(*image, LAST(expansion->chosen), bddop_biimp, relations->inner_next));
        hold(&alike, bdd_and(alike, same));
        bdd_delref(same);
    }
    bdd_delref(letter);
    return alike;
}

static void add_passage(Macro *macro, Hop hop, uint32_t priority, BDD guard) {
    EACH (passage, macro->passages) {
        if (passage->hop.target == hop.target && passage->hop.accepting == hop.accepting &&
            passage->priority == priority) {
            hold(&passage->guard, bdd_or(passage->guard, guard));
            return;
        }
    }
    PUSH(macro->passages, (Passage){hop, priority, bdd_addref(guard)});
}

// Letters on which a violation is certain lead nowhere, however their successors differ.
static void drop_hopeless(const Expansion *expansion, BDD *letters) {
    const Relations *relations = expansion->subsets->relations;
    EACH (image, expansion->images) {
        BDD hopeless = bdd_addref(bdd_appex(*image, relations->accepts_all, bddop_and, relations->inner_next));
        hold(letters, bdd_apply(*letters, hopeless, bddop_diff));
        bdd_delref(hopeless);
    }
}

static void cover_letters(Subsets *subsets, uint32_t state, BDD outer_states) {
    Macro *macro = &subsets->macros.items[state];
    BDD letters = relation_apply(&subsets->relations->outer_letters, outer_states);
    hold(&letters, bdd_apply(letters, macro->covered, bddop_diff));
    hold(&macro->covered, bdd_or(macro->covered, letters));
    Expansion expansion = {subsets, state, {0}, {0}};
    if (letters != BDD_NO)
        add_images(&expansion, letters);
    drop_hopeless(&expansion, &letters);
    Hops hops = {0};
    while (letters != BDD_NO) {
        BDD alike = choose_letter(&expansion, letters);
        hops.size = 0;
        SetAlgebra sets = {&expansion, set_successors, set_without, set_joined};
        uint32_t priority = 0;
        if (subsets->is_ranked)
            PUSH(hops, (Hop){ranked_step(&subsets->complement, state, &sets, &priority), false});
        else
            complement_step(&subsets->complement, state, &sets, &hops);
        EACH (hop, hops) {
            add_passage(macro, *hop, priority, alike);
            subsets->reaches_everything |= hop->target == EVERYTHING;
        }
        hold(&letters, bdd_apply(letters, alike, bddop_diff));
        bdd_delref(alike);
    }
    EXTEND(subsets->macros, subsets->complement.states.keys.size, (Macro){0});
    diagrams_release(&expansion.images);
    diagrams_release(&expansion.chosen);
    RELEASE(hops);
}

static void arrive(Subsets *subsets, uint32_t state, BDD outer_states) {
    Macro *macro = &subsets->macros.items[state];
    BDD fresh = bdd_addref(bdd_apply(outer_states, macro->reached, bddop_diff));
    if (macro->pending == BDD_NO && fresh != BDD_NO)
        PUSH(subsets->queue, state);
    hold(&macro->pending, bdd_or(macro->pending, fresh));
    hold(&macro->reached, bdd_or(macro->reached, fresh));
    bdd_delref(fresh);
}

bool subsets_advance(Subsets *subsets) {
    if (subsets->head == subsets->queue.size)
        return false;
    uint32_t state = subsets->queue.items[subsets->head++];
    BDD outer_states = BDD_NO;
    SWAP(outer_states, subsets->macros.items[state].pending);
    cover_letters(subsets, state, outer_states);
    EACH (passage, subsets->macros.items[state].passages) {
        if (passage->hop.target == EVERYTHING)
            continue;
        BDD next = relations_outer_successors(subsets->relations, outer_states, passage->guard, ALL_EDGES);
        arrive(subsets, passage->hop.target, next);
        bdd_delref(next);
    }
    bdd_delref(outer_states);
    return true;
}

Subsets subsets_new(Relations *relations, bool deterministic) {
    bool is_ranked = deterministic && relations->strength >= STRENGTH_WEAK;
    Strength strength = is_ranked ? STRENGTH_GENERAL : relations->strength;
    BDD first = bdd_addref(bdd_replace(relations->live, relations->symbolic.to_present));
    hold(&first, bdd_and(first, relations->inner_first));
    Subsets subsets = {relations, complement_new(strength, (Set)first), is_ranked, .head = 0};
    PUSH(subsets.macros, (Macro){0});
    arrive(&subsets, 0, relations->outer_first);
    return subsets;
}

void subsets_free(Subsets *subsets) {
    EACH (macro, subsets->macros)
        RELEASE(macro->passages);
    RELEASE(subsets->macros);
    RELEASE(subsets->queue);
    complement_free(&subsets->complement);
}
