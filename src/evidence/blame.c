// The formula is evaluated in three values on a prefix of the traces, with all later steps unknown. A phrase is broken
// at a step if that makes it false, except that a premise which speaks of the far future is judged on the whole traces:
// no prefix could confirm the premise of `G a -> G b`. Traces that are only a prefix meet such a premise unless they
// break it.
#include "evidence/blame.h"

#include "evidence/evaluate.h"

// In values of one subformula at one step.
enum { MOST_WORK_ON_LASSO = 1 << 27, MOST_WORK_ON_PREFIX = 1 << 23 };

typedef struct {
    Formulas *formulas;
    const Wording *wording;
    const Timeline *timeline;
    Lits roots;
    Evaluation whole;
    uint32_t steps;
    bool *broken; // by phrase and step, with one more step at which nothing is broken
} Inquiry;

// How deeply temporal operators nest. NO_INDEX if the timeline lacks a signal, which the body may have simplified away.
static uint32_t temporal_depth(const Inquiry *inquiry) {
    const Circuit *graph = inquiry->formulas->graph;
    bool *part = formula_parts(inquiry->formulas, &inquiry->roots);
    uint32_t *depths = NEW(uint32_t, graph->nodes.size);
    uint32_t deepest = 0;
    for (Var var = 1; var < graph->nodes.size; var++) {
        const Node *node = &graph->nodes.items[var];
        const Term *term = formula_term(inquiry->formulas, lit_of(var));
        if (!part[var])
            continue;
        if (!term)
            depths[var] = MAX(depths[lit_var(node->left)], depths[lit_var(node->right)]);
        else if (term->kind != TERM_SIGNAL)
            depths[var] = MAX(depths[lit_var(term->left)], depths[lit_var(term->right)]) + 1;
        else if (inquiry->timeline->tracks.items[term->trace].columns.items[lit_var(term->signal)] == NO_INDEX)
            deepest = NO_INDEX;
        deepest = MAX(deepest, depths[var]);
    }
    free(depths);
    free(part);
    return deepest;
}

static bool *broken_steps(const Inquiry *inquiry, uint32_t phrase) {
    return inquiry->broken + (size_t)phrase * (inquiry->steps + 1);
}

static bool premise_is_met(const Inquiry *inquiry, const Evaluation *known, const Phrase *implication, uint32_t step) {
    Lit premise = inquiry->wording->phrases.items[implication->left].lit;
    bool is_far = formula_horizon(inquiry->formulas, premise) == HORIZON_FAR;
    Truth value = evaluation_at(is_far ? &inquiry->whole : known, premise, step);
    return value == TRUTH_YES || (value == TRUTH_MAYBE && is_far && inquiry->timeline->loop == NO_INDEX);
}

static bool is_broken(const Inquiry *inquiry, const Evaluation *known, uint32_t index, uint32_t step) {
    const Phrase *phrase = &inquiry->wording->phrases.items[index];
    if (phrase->kind == PHRASE_OTHER || phrase->kind == PHRASE_EVENTUALLY)
        return evaluation_at(known, phrase->lit, step) == TRUTH_NO;
    const bool *right = broken_steps(inquiry, phrase->right);
    switch (phrase->kind) {
    case PHRASE_AND:
        return broken_steps(inquiry, phrase->left)[step] || right[step];
    case PHRASE_IMPLIES:
        return right[step] && premise_is_met(inquiry, known, phrase, step);
    case PHRASE_NEXT:
        return right[step + 1];
    case PHRASE_GLOBALLY:
        return right[step] || broken_steps(inquiry, index)[step + 1];
    default:
        return right[step];
    }
}

// Fills `broken` for the first steps, and says whether the body is.
static bool breaks_body(Inquiry *inquiry, const Evaluation *known, uint32_t steps) {
    uint32_t count = inquiry->wording->phrases.size;
    free(inquiry->broken);
    inquiry->broken = NEW(bool, (size_t)count *(steps + 1));
    inquiry->steps = steps;
    for (uint32_t phrase = 0; phrase < count; phrase++) {
        for (uint32_t step = steps; step--;)
            broken_steps(inquiry, phrase)[step] = is_broken(inquiry, known, phrase, step);
    }
    return broken_steps(inquiry, count - 1)[0];
}

static bool prefix_breaks_body(Inquiry *inquiry, uint32_t steps) {
    const Timeline *timeline = inquiry->timeline;
    Timeline prefix = {.tracks = timeline->tracks, .width = timeline->width, .length = steps, .loop = NO_INDEX};
    for (uint32_t step = 0; step < steps; step++) {
        size_t row = lasso_step(step, timeline->loop, timeline->length);
        APPEND(prefix.rows, timeline->rows.items + row * timeline->width, timeline->width);
    }
    Evaluation known = evaluation_new(inquiry->formulas, &inquiry->roots, &prefix);
    bool breaks = breaks_body(inquiry, &known, steps);
    evaluation_free(&known);
    RELEASE(prefix.rows);
    return breaks;
}

// The length of the shortest prefix that breaks the body, with `broken` filled for it; 0 if none up to `most` does.
static uint32_t shortest_prefix(Inquiry *inquiry, uint32_t most) {
    uint32_t too_short = 0;
    uint32_t enough = 1;
    for (; !prefix_breaks_body(inquiry, enough); enough = MIN(2 * enough, most)) {
        if (enough >= most)
            return 0;
        too_short = enough;
    }
    while (too_short + 1 < enough) {
        uint32_t middle = too_short + (enough - too_short) / 2;
        *(prefix_breaks_body(inquiry, middle) ? &enough : &too_short) = middle;
    }
    if (inquiry->steps != enough)
        prefix_breaks_body(inquiry, enough);
    return enough;
}

static Blame descend(const Inquiry *inquiry, BlameKind kind) {
    const Wording *wording = inquiry->wording;
    Citation at = cite_body(wording);
    uint32_t step = 0;
    for (;;) {
        const Phrase *phrase = cited(wording, at);
        if (phrase->kind == PHRASE_OTHER || phrase->kind == PHRASE_EVENTUALLY)
            return (Blame){kind, at, step, kind == BLAME_PREFIX ? inquiry->steps - 1 : step};
        step += phrase->kind == PHRASE_NEXT;
        while (phrase->kind == PHRASE_GLOBALLY && !broken_steps(inquiry, phrase->right)[step])
            step++;
        bool left = phrase->kind == PHRASE_AND && broken_steps(inquiry, phrase->left)[step];
        at = left ? cite_left(wording, at) : cite_right(wording, at);
    }
}

static Blame blame_loop(const Inquiry *inquiry) {
    Blame blame = descend(inquiry, BLAME_LOOP);
    const Phrase *phrase = cited(inquiry->wording, blame.subformula);
    bool never = phrase->kind == PHRASE_EVENTUALLY;
    for (uint32_t step = blame.step; never && step < blame.step + inquiry->whole.length; step++)
        never = evaluation_at(&inquiry->whole, inquiry->wording->phrases.items[phrase->right].lit, step) == TRUTH_NO;
    blame.kind = never ? BLAME_NEVER : BLAME_LOOP;
    return blame;
}

// If any prefix breaks the body, one of `sufficient` steps does.
static Blame inquire(Inquiry *inquiry, uint32_t sufficient, uint32_t affordable) {
    bool has_loop = inquiry->timeline->loop != NO_INDEX;
    if (has_loop && evaluation_at(&inquiry->whole, LAST(inquiry->roots), 0) != TRUTH_NO)
        return (Blame){0};
    if (shortest_prefix(inquiry, MIN(sufficient, affordable)))
        return descend(inquiry, BLAME_PREFIX);
    if (has_loop && sufficient <= affordable && breaks_body(inquiry, &inquiry->whole, sufficient))
        return blame_loop(inquiry);
    return (Blame){0};
}

Blame blame_find(const Property *property, const Timeline *timeline) {
    Inquiry inquiry = {.formulas = property->formulas, .wording = &property->wording, .timeline = timeline};
    EACH (phrase, property->wording.phrases)
        PUSH(inquiry.roots, phrase->lit);
    uint32_t depth = temporal_depth(&inquiry);
    // Each operator reaches at most one round of the loop further, and one more passes until its operands repeat.
    uint64_t sufficient =
        timeline->length + (uint64_t)depth * 2 * (timeline->length - MIN(timeline->loop, timeline->length));
    uint64_t cost = (uint64_t)property->formulas->graph->nodes.size + inquiry.roots.size + timeline->width;
    Blame blame = {0};
    if (inquiry.roots.size && depth != NO_INDEX && sufficient <= MOST_WORK_ON_LASSO / cost) {
        inquiry.whole = evaluation_new(property->formulas, &inquiry.roots, timeline);
        blame = inquire(&inquiry, (uint32_t)sufficient, (uint32_t)(MOST_WORK_ON_PREFIX / cost));
        evaluation_free(&inquiry.whole);
    }
    free(inquiry.broken);
    RELEASE(inquiry.roots);
    return blame;
}

void blame_describe(Text *to, const Wording *wording, const Blame *blame) {
    if (blame->kind == BLAME_PREFIX)
        text_print(to, "the violation is certain at step %u: ", blame->step);
    else
        text_print(to, "only the loop makes the violation certain: ");
    bool never = blame->kind == BLAME_NEVER;
    wording_print_citation(to, wording, never ? cite_right(wording, blame->subformula) : blame->subformula);
    if (never)
        text_print(to, " never holds from step %u on", blame->false_at);
    else if (blame->kind == BLAME_PREFIX && blame->false_at == blame->step)
        text_print(to, " is false");
    else
        text_print(to, " is false at step %u", blame->false_at);
}
