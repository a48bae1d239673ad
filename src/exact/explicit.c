// The automata-theoretic procedure for HyperLTL (Finkbeiner, Rabe and Sánchez, "Algorithms for model checking HyperLTL
// and HyperCTL*", CAV 2015), on listed states as in AutoHyper (Beutner and Finkbeiner, TACAS 2023). The body becomes an
// automaton. From the inside out, each block of copies is multiplied in and projected away, and the automaton is
// complemented at each alternation. We depart from AutoHyper in building nothing before the search for a lasso asks for
// it, and in reducing each copy to what the formula observes.
#include "exact/lasso.h"
#include "exact/split.h"

// With one alternation.
static const uint64_t MOST_LISTING_WORK = 40000000;

// By variable: whether it is part of an operand of a temporal operator of the body.
static bool *lasting_parts(const Formulas *formulas, const bool *part) {
    Lits operands = {0};
    EACH (lit, formulas->graph->inputs) {
        const Term *term = formula_term(formulas, *lit);
        if (part[lit_var(*lit)] && term->kind != TERM_SIGNAL)
            APPEND(operands, ((Lit[]){term->left, term->right}), 2);
    }
    bool *lasting = formula_parts(formulas, &operands);
    RELEASE(operands);
    return lasting;
}

static Listing view_of(const Property *property, TraceIndex trace) {
    Formulas *formulas = property->formulas;
    Listing listing = {.model = property->quantifiers.items[trace].model->circuit};
    bool *part = formula_parts(formulas, &(Lits){(Lit[]){property->body}, 1, 1});
    bool *lasting = lasting_parts(formulas, part);
    EACH (lit, formulas->graph->inputs) {
        const Term *term = formula_term(formulas, *lit);
        if (part[lit_var(*lit)] && term->kind == TERM_SIGNAL && term->trace == trace)
            PUSH(listing.observed, term->signal);
    }
    SORT(listing.observed, compare_indices);
    EACH (signal, listing.observed)
        PUSH(listing.lasting, lasting[lit_var(formula_signal(formulas, trace, *signal))]);
    free(lasting);
    free(part);
    return listing;
}

static bool same_view(const Listing *a, const Listing *b) {
    uint32_t count = a->observed.size;
    return a->model == b->model && count == b->observed.size &&
           (!count || (!memcmp(a->observed.items, b->observed.items, count * sizeof(Lit)) &&
                       !memcmp(a->lasting.items, b->lasting.items, count)));
}

// Copies of which the same is observed share a listing.
static bool list_copies(const Property *property, Listing *listings, Letter *letter, const Worker *worker) {
    bool listed = true;
    for (TraceIndex trace = TRACE_FIRST; listed && trace < property->quantifiers.size; trace++) {
        Listing *listing = &listings[trace];
        *listing = view_of(property, trace);
        const Listing *same = listings;
        while (!same_view(same, listing))
            same++;
        letter->listings[trace] = same;
        if (same != listing)
            continue;
        worker_note(worker, "the exact procedure is listing the states of %s", property->quantifiers.items[trace].name);
        listed = listing_enumerate(listing, LAST(property->quantifiers).block > 1 ? UINT64_MAX : MOST_LISTING_WORK);
        if (listed)
            listing_reduce(listing);
    }
    return listed;
}

// `forall` is `not exists not`, and the negations within a block cancel.
static Layer *stack_layers(Letter *letter, const Automaton *automaton) {
    const Property *property = letter->property;
    Layer *layer = layer_of_automaton(letter, automaton, property->quantifiers.size);
    for (uint32_t trace = property->quantifiers.size; trace-- > property_outermost(property);) {
        layer = layer_projected(layer);
        if (property->quantifiers.items[trace].block != property->quantifiers.items[trace - 1].block)
            layer = layer_complemented(layer);
    }
    return layer;
}

// An outer part is false for all inner traces only if there are some.
static bool all_have_traces(const Letter *letter) {
    for (uint32_t trace = 0; trace < letter->property->quantifiers.size; trace++) {
        if (!letter->listings[trace]->reduced.ends.items[0])
            return false;
    }
    return true;
}

Decision decide_explicitly(const Property *property, const Worker *worker) {
    uint32_t traces = property->quantifiers.size;
    Listing *listings = NEW(Listing, traces);
    Letter letter = {property, NEW(const Listing *, traces), false, NEW(uint32_t, traces)};
    Decision decision = {0};
    if (list_copies(property, listings, &letter, worker)) {
        Split split = all_have_traces(&letter) ? split_body(property) : (Split){LIT_TRUE, property->body};
        worker_note(worker, "the exact procedure is building automata");
        Automaton automata[] = {automaton_translate(property->formulas, split.outer, PAST_IN_STATES),
                                automaton_translate(property->formulas,
                                                    lit_not_if(split.inner, !LAST(property->quantifiers).existential),
                                                    PAST_IN_STATES)};
        Layer *outer = layer_of_automaton(&letter, &automata[0], property_outermost(property));
        Layer *inner = stack_layers(&letter, &automata[1]);
        decision = find_accepted_lasso(&letter, outer, inner, worker);
        layer_free(outer);
        layer_free(inner);
        automaton_free(&automata[0]);
        automaton_free(&automata[1]);
    }
    for (uint32_t trace = 0; trace < traces; trace++)
        listing_free(&listings[trace]);
    free(listings);
    free(letter.listings);
    free(letter.labels);
    return decision;
}
