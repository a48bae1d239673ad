// The suspects are the assumptions of the models and the conjuncts of the premises. Together they are contradictory,
// and a minimal such set is found by deletion: whatever can go without making the rest satisfiable goes. Whole ranges
// are tried before their halves, so a few culprits among hundreds of suspects take few trials. The assumptions are
// tried first, since the cone of influence shrinks with them, and since a premise that contradicts itself should not be
// blamed on one.
#include "hyper/contradiction.h"

#include "base/unicode.h"
#include "product/claim.h"

enum { MOST_CONJUNCTS = 256, MOST_NAMED = 8 };

typedef enum { SUSPECT_CONJUNCT, SUSPECT_ASSUMPTION, SUSPECT_MODEL } SuspectKind;

typedef struct {
    SuspectKind kind;
    Lit lit;
    const char *name;  // an assumption's place, or the model whose constraints and fairness have none
    Citation citation; // of a conjunct
    uint32_t context;  // likewise, among the inquiry's own
    bool is_cleared;
} Suspect;

typedef struct {
    const Property *property;
    const Worker *budget;
    Contexts contexts; // from the outermost to the premise in question
    ARRAY(Suspect) suspects;
    Table names; // numbers the suspects that have one, which come first
} Inquiry;

// A phrase of a premise, under so many X and perhaps a G. Both distribute over `&`, and they commute.
typedef struct {
    Citation citation;
    uint32_t nexts;
    bool always;
} Part;

static void add_named(Inquiry *inquiry, SuspectKind kind, const char *name, Lit lit) {
    if (lit == LIT_TRUE)
        return;
    Text key = {0};
    text_print(&key, "%d %s", (int)kind, name);
    uint32_t index = table_add(&inquiry->names, key.items, key.size);
    RELEASE(key);
    EXTEND(inquiry->suspects, index + 1, ((Suspect){.kind = kind, .lit = LIT_TRUE, .name = name}));
    Suspect *suspect = &inquiry->suspects.items[index];
    suspect->lit = circuit_and(inquiry->property->formulas->graph, suspect->lit, lit);
}

static void note_lits(Table *table, const Lits *lits) {
    EACH (lit, *lits)
        table_add(table, lit, sizeof *lit);
}

// Frees the table.
static Lits lits_not_in(const Lits *lits, Table *table) {
    Lits rest = {0};
    EACH (lit, *lits)
        if (table_find(table, lit, sizeof *lit) == NO_INDEX)
            PUSH(rest, *lit);
    table_free(table);
    return rest;
}

static void add_assumptions(Inquiry *inquiry, TraceIndex trace) {
    Formulas *formulas = inquiry->property->formulas;
    const Model *model = inquiry->property->quantifiers.items[trace].model;
    Table placed_constraints = {0};
    Table placed_fairness = {0};
    EACH (assumption, model->design.assumptions) {
        add_named(inquiry, SUSPECT_ASSUMPTION, assumption->place,
                  claim_keeps(formulas, trace, &assumption->constraints, &assumption->fairness));
        note_lits(&placed_constraints, &assumption->constraints);
        note_lits(&placed_fairness, &assumption->fairness);
    }
    Lits constraints = lits_not_in(&model->circuit->constraints, &placed_constraints);
    Lits fairness = lits_not_in(&model->circuit->fairness, &placed_fairness);
    add_named(inquiry, SUSPECT_MODEL, model->name, claim_keeps(formulas, trace, &constraints, &fairness));
    RELEASE(constraints);
    RELEASE(fairness);
}

static Part below_unary_operators(const Wording *wording, Part part) {
    for (;; part.citation = cite_right(wording, part.citation)) {
        PhraseKind kind = cited(wording, part.citation)->kind;
        if (kind != PHRASE_NEXT && kind != PHRASE_GLOBALLY && kind != PHRASE_CALL)
            return part;
        part.nexts += kind == PHRASE_NEXT;
        part.always |= kind == PHRASE_GLOBALLY;
    }
}

static Lit formula_of_part(const Property *property, Part part) {
    Lit lit = cited(&property->wording, part.citation)->lit;
    lit = part.always ? formula_globally(property->formulas, lit) : lit;
    while (part.nexts--)
        lit = formula_next(property->formulas, lit);
    return lit;
}

static void add_conjuncts(Inquiry *inquiry, uint32_t context) {
    const Wording *wording = &inquiry->property->wording;
    ARRAY(Part) pending = {0};
    PUSH(pending, (Part){.citation = inquiry->contexts.items[context].premise});
    for (uint32_t count = 1; pending.size;) {
        Part part = POP(pending);
        Part inner = below_unary_operators(wording, part);
        if (cited(wording, inner.citation)->kind == PHRASE_AND && count++ < MOST_CONJUNCTS) {
            PUSH(pending, (Part){cite_right(wording, inner.citation), inner.nexts, inner.always});
            PUSH(pending, (Part){cite_left(wording, inner.citation), inner.nexts, inner.always});
        } else {
            PUSH(inquiry->suspects, (Suspect){.kind = SUSPECT_CONJUNCT,
                                              .lit = formula_of_part(inquiry->property, part),
                                              .citation = part.citation,
                                              .context = context});
        }
    }
    RELEASE(pending);
}

static void add_premises(Inquiry *inquiry, const Contexts *contexts, uint32_t innermost) {
    Indices chain = {0};
    for (uint32_t at = innermost; at != NO_INDEX; at = contexts->items[at].outer)
        PUSH(chain, at);
    while (chain.size) {
        Context context = contexts->items[POP(chain)];
        context.outer = inquiry->contexts.size ? inquiry->contexts.size - 1 : NO_INDEX;
        PUSH(inquiry->contexts, context);
        if (context.kind == PHRASE_IMPLIES)
            add_conjuncts(inquiry, inquiry->contexts.size - 1);
    }
    RELEASE(chain);
}

static bool is_contradictory_without(Inquiry *inquiry, uint32_t first, uint32_t end) {
    Formulas *formulas = inquiry->property->formulas;
    Lit all = LIT_TRUE;
    EACH (context, inquiry->contexts)
        context->lit = LIT_TRUE;
    for (uint32_t i = 0; i < inquiry->suspects.size; i++) {
        const Suspect *suspect = &inquiry->suspects.items[i];
        Lit *into = suspect->kind == SUSPECT_CONJUNCT ? &inquiry->contexts.items[suspect->context].lit : &all;
        if (!suspect->is_cleared && (i < first || i >= end))
            *into = circuit_and(formulas->graph, *into, suspect->lit);
    }
    if (inquiry->contexts.size)
        all = circuit_and(formulas->graph, all,
                          context_occasion(formulas, &inquiry->contexts, inquiry->contexts.size - 1));
    return formula_is_satisfiable(inquiry->property, all, inquiry->budget) == ANSWER_NO_RUN;
}

// The recursion halves the range.
static void clear_range(Inquiry *inquiry, uint32_t first, uint32_t end) {
    if (first == end || worker_expired(inquiry->budget))
        return;
    if (is_contradictory_without(inquiry, first, end)) {
        for (uint32_t i = first; i < end; i++)
            inquiry->suspects.items[i].is_cleared = true;
    } else if (end - first > 1) {
        clear_range(inquiry, first, first + (end - first) / 2);
        clear_range(inquiry, first + (end - first) / 2, end);
    }
}

static uint32_t count_culprits(const Inquiry *inquiry, SuspectKind kind) {
    uint32_t count = 0;
    EACH (suspect, inquiry->suspects)
        count += suspect->kind == kind && !suspect->is_cleared;
    return count;
}

static void print_culprits(Text *to, const Inquiry *inquiry, SuspectKind kind) {
    uint32_t count = count_culprits(inquiry, kind);
    uint32_t printed = 0;
    EACH (suspect, inquiry->suspects) {
        if (suspect->kind != kind || suspect->is_cleared || printed == MOST_NAMED)
            continue;
        text_print(to, "%s", !printed ? "" : printed + 1 == count ? " and " : ", ");
        if (kind == SUSPECT_CONJUNCT)
            wording_print_citation(to, &inquiry->property->wording, suspect->citation);
        else
            unicode_append_printable(to, suspect->name, strlen(suspect->name));
        printed++;
    }
    if (printed < count)
        text_print(to, " and %u more", count - printed);
}

static void print_assumptions(Text *to, const Inquiry *inquiry) {
    uint32_t places = count_culprits(inquiry, SUSPECT_ASSUMPTION);
    if (places)
        text_print(to, "the assumption%s at ", places > 1 ? "s" : "");
    print_culprits(to, inquiry, SUSPECT_ASSUMPTION);
    if (count_culprits(inquiry, SUSPECT_MODEL))
        text_print(to, "%sthe constraints and fairness of ", places ? " and " : "");
    print_culprits(to, inquiry, SUSPECT_MODEL);
}

static void inquiry_free(Inquiry *inquiry) {
    RELEASE(inquiry->contexts);
    RELEASE(inquiry->suspects);
    table_free(&inquiry->names);
}

void explain_unmet_premise(Text *to, const Property *property, const Contexts *contexts, uint32_t context,
                           const Worker *budget) {
    Inquiry inquiry = {.property = property, .budget = budget};
    for (TraceIndex trace = TRACE_FIRST; trace < property->quantifiers.size; trace++)
        add_assumptions(&inquiry, trace);
    uint32_t named = inquiry.suspects.size;
    add_premises(&inquiry, contexts, context);
    clear_range(&inquiry, 0, named);
    clear_range(&inquiry, named, inquiry.suspects.size);
    uint32_t conjuncts = count_culprits(&inquiry, SUSPECT_CONJUNCT);
    bool has_assumptions = count_culprits(&inquiry, SUSPECT_ASSUMPTION) || count_culprits(&inquiry, SUSPECT_MODEL);
    if (has_assumptions && conjuncts) {
        text_print(to, "; ");
        print_culprits(to, &inquiry, SUSPECT_CONJUNCT);
        text_print(to, conjuncts > 1 ? " together contradict " : " contradicts ");
        print_assumptions(to, &inquiry);
    } else if (has_assumptions) {
        text_print(to, "; no run meets ");
        print_assumptions(to, &inquiry);
    } else if (inquiry.suspects.size - named > 1) {
        text_print(to, "; no run meets ");
        print_culprits(to, &inquiry, SUSPECT_CONJUNCT);
        text_print(to, "%s", conjuncts > 1 ? " together" : "");
    }
    inquiry_free(&inquiry);
}

void explain_empty_model(Text *to, const Property *property, TraceIndex trace, const Worker *budget) {
    Inquiry inquiry = {.property = property, .budget = budget};
    add_assumptions(&inquiry, trace);
    if (count_culprits(&inquiry, SUSPECT_ASSUMPTION))
        clear_range(&inquiry, 0, inquiry.suspects.size);
    if (count_culprits(&inquiry, SUSPECT_ASSUMPTION)) {
        text_print(to, "; no run meets ");
        print_assumptions(to, &inquiry);
    }
    inquiry_free(&inquiry);
}
