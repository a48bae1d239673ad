// Gives the verdicts of the exact procedure their evidence. The quantifier blocks are taken from the inside out, as in
// explicit.c. Before each, an automaton accepts the traces up to that block which are good for whoever chooses it. For
// an existential block that automaton is determinised and becomes the block's moves (bimachine.c). The complement of
// its projection is the automaton for the block before. The engines check the result like any other strategy.
#include "automaton/draft.h"
#include "exact/exact.h"
#include "exact/subsets.h"
#include "logic/strategy.h"
#include "search/trial.h"

// The traces up to `block`, in two blocks. Release only its quantifiers.
static Property up_to_block(const Property *property, uint32_t block) {
    Property part = {.formulas = property->formulas};
    EACH (quantifier, property->quantifiers) {
        if (quantifier->block <= block) {
            PUSH(part.quantifiers, *quantifier);
            LAST(part.quantifiers).block = quantifier->block == block;
        }
    }
    return part;
}

static Subsets explore(Relations *relations, bool deterministic, const Worker *worker) {
    Subsets subsets = subsets_new(relations, deterministic);
    while (subsets_advance(&subsets))
        worker_note(worker, "the automaton for the prophecies has %u states so far", subsets.macros.size);
    return subsets;
}

// The state after the last stands for EVERYTHING.
static Automaton complement_of(Relations *relations, const Worker *worker) {
    Subsets subsets = explore(relations, false, worker);
    uint32_t last = subsets.macros.size;
    Draft draft = {0};
    EXTEND(draft.states, last + 1, (Arcs){0});
    for (uint32_t state = 0; state < last; state++) {
        EACH (passage, subsets.macros.items[state].passages)
            PUSH(draft.states.items[state],
                 (Arc){MIN(passage->hop.target, last), bdd_addref(passage->guard), passage->hop.accepting});
    }
    PUSH(draft.states.items[last], (Arc){last, BDD_YES, true});
    subsets_free(&subsets);
    return draft_finish(&draft, relations->property->formulas, relations->meanings.items);
}

static void demand_fairness(Automaton *automaton, const Property *property, uint32_t block) {
    Lits fairness = fairness_of_block(property, block);
    if (fairness.size) {
        Automaton fair = automaton_with_recurrences(property->formulas, automaton, &fairness);
        automaton_free(automaton);
        *automaton = fair;
    }
    RELEASE(fairness);
}

// Where the premise of forall-exists is false, any trace will do, and without fairness the moves always give one.
static Split split_off_premise(const Property *property) {
    Property opposite = property_negated(property);
    Lits fairness = fairness_of_block(property, 1);
    Split split = LAST(property->quantifiers).block == 1 && !fairness.size ? split_body(&opposite)
                                                                           : (Split){LIT_TRUE, opposite.body};
    RELEASE(fairness);
    RELEASE(opposite.quantifiers);
    return split;
}

Strategy *strategy_from_automata(const Property *property, const Runs *outermost, const Worker *worker) {
    bool starts_existential = property->quantifiers.items[0].existential;
    Strategy *found = starts_existential ? strategy_of_runs(property, outermost) : strategy_new();
    Split split = split_off_premise(property);
    uint32_t block = LAST(property->quantifiers).block;
    bool existential = LAST(property->quantifiers).existential;
    Automaton automaton = automaton_with_fairness(property, block, lit_not_if(split.inner, existential));
    for (uint32_t first = 1 + starts_existential; block >= first; block--, existential = !existential) {
        Property part = up_to_block(property, block);
        Relations relations =
            relations_new(&part, automaton_translate(property->formulas, split.outer, PAST_IN_STATES), automaton);
        if (existential) {
            Subsets subsets = explore(&relations, true, worker);
            worker_log(worker, "the prophecies of block %u follow an automaton of %u states", block + 1,
                       subsets.macros.size);
            add_bimachine(found, &subsets);
            subsets_free(&subsets);
        }
        automaton = block > first ? complement_of(&relations, worker) : (Automaton){0};
        demand_fairness(&automaton, property, block - 1);
        relations_free(&relations);
        RELEASE(part.quantifiers);
    }
    automaton_free(&automaton);
    Strategy *strategy = strategy_new();
    strategy_include(strategy, found, property->formulas, NULL);
    strategy_complete(strategy, property);
    strategy_free(found);
    return strategy;
}
