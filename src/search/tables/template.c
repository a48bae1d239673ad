// Lays out the template of one shape: which signals each move and each step of the memory may see, and which moves
// share a table.
#include "search/tables/tables.h"

// A view that is only worth trying because it is small.
enum { WIDEST_NARROW_SIGHT = 12, MOST_FLAGS = 64 };

typedef struct {
    const Targets *targets;
    const Property *property;
    Template *template;
    Table sights, tables;
} Layout;

static void see(const Layout *layout, Lits *sight, TraceIndex trace, Lit signal) {
    const Circuit *model = layout->property->quantifiers.items[trace].model->circuit;
    uint32_t lookahead = circuit_node(model, signal)->kind == NODE_INPUT ? layout->template->shape.lookahead : 0;
    for (uint32_t ahead = 0; ahead <= lookahead && !lit_is_constant(signal); ahead++)
        PUSH(*sight,
             sense_formula(layout->property->formulas, (Sense){trace, lit_of(lit_var(signal)), ahead, NO_INDEX}));
}

static void see_relatives(const Layout *layout, Lits *sight, const Target *target) {
    EACH (relative, target->relatives) {
        Term term = *formula_term(layout->property->formulas, *relative);
        see(layout, sight, term.trace, term.signal);
    }
}

static const Signal *word_of(const Layout *layout, const Target *target) {
    const Model *model = layout->property->quantifiers.items[target->trace].model;
    return target->named->word == NO_INDEX ? NULL : &model->signals.items[target->named->word];
}

static void see_slice(const Layout *layout, Lits *sight, const Target *target, TraceIndex trace) {
    const Signal *word = word_of(layout, target);
    EACH (signal, layout->property->quantifiers.items[trace].model->signals) {
        if (signal->listed && signal->kind == SIGNAL_INPUT && signal->bits.size == word->bits.size && !signal->has_gaps)
            see(layout, sight, trace, signal->bits.items[target->named->position]);
    }
}

static void see_all(const Layout *layout, Lits *sight, TraceIndex trace) {
    const Circuit *model = layout->property->quantifiers.items[trace].model->circuit;
    for (Var var = 1; var < model->nodes.size; var++) {
        NodeKind kind = model->nodes.items[var].kind;
        if (layout->targets->matters[trace][var] &&
            (kind == NODE_INPUT || (kind == NODE_LATCH && layout->template->shape.view == VIEW_LATCHES)))
            see(layout, sight, trace, lit_of(var));
    }
}

// Inputs and latches that are no part of a word.
static void see_flags(const Layout *layout, Lits *sight, TraceIndex trace) {
    const Model *model = layout->property->quantifiers.items[trace].model;
    for (Var var = 1; var < model->circuit->nodes.size && sight->size < MOST_FLAGS; var++) {
        if (!layout->targets->matters[trace][var] || circuit_is_gate(model->circuit, lit_of(var)))
            continue;
        uint32_t word = model_leaf_signal(model, lit_of(var))->word;
        if (word == NO_INDEX || model->signals.items[word].bits.size == 1)
            see(layout, sight, trace, lit_of(var));
    }
}

static void see_prophecies(const Layout *layout, Lits *sight) {
    EACH (prophecy, layout->property->prophecies) {
        if (!lit_is_constant(prophecy->lit))
            PUSH(*sight, prophecy->lit);
    }
}

static Lits sight_of(const Layout *layout, const Target *target) {
    View view = layout->template->shape.view;
    const Signal *word = word_of(layout, target);
    Lits sight = {0};
    if (view == VIEW_WORD) {
        EACH (other, layout->targets->targets) {
            if (other->group == target->group && sight.size <= WIDEST_NARROW_SIGHT)
                see_relatives(layout, &sight, other);
        }
    }
    if (view < VIEW_INPUTS && (!sight.size || sight.size > WIDEST_NARROW_SIGHT)) {
        sight.size = 0;
        see_relatives(layout, &sight, target);
    }
    for (TraceIndex trace = TRACE_FIRST; trace < target->trace; trace++) {
        if (trace_sees(layout->property, target->trace, trace) && view >= VIEW_INPUTS)
            see_all(layout, &sight, trace);
        else if (trace_sees(layout->property, target->trace, trace) && view == VIEW_SLICE && word)
            see_slice(layout, &sight, target, trace);
        else if (trace_sees(layout->property, target->trace, trace) && view == VIEW_CHOICE &&
                 target->relatives.size > 1)
            see_flags(layout, &sight, trace);
    }
    see_prophecies(layout, &sight);
    return sight;
}

// Takes over the sight, and drops what stands in it twice.
static uint32_t add_sight(Layout *layout, Lits sight) {
    Table seen = {0};
    uint32_t kept = 0;
    EACH (formula, sight) {
        if (table_add(&seen, formula, sizeof *formula) == kept)
            sight.items[kept++] = *formula;
    }
    sight.size = kept;
    table_free(&seen);
    uint32_t number = table_add(&layout->sights, sight.items, sight.size * sizeof(Lit));
    if (number == layout->template->sights.size)
        PUSH(layout->template->sights, sight);
    else
        RELEASE(sight);
    return number;
}

static void add_moves(Layout *layout) {
    Template *template = layout->template;
    uint32_t block = NO_INDEX;
    EACH (target, layout->targets->targets) {
        bool new_block = layout->property->quantifiers.items[target->trace].block != block;
        block = layout->property->quantifiers.items[target->trace].block;
        template->machines += new_block;
        uint32_t sight = template->shape.view >= VIEW_INPUTS && !new_block
                             ? LAST(template->moves).sight
                             : add_sight(layout, sight_of(layout, target));
        bool shared = template->shape.view <= VIEW_CHOICE && word_of(layout, target) && target->relatives.size;
        const uint32_t key[] = {target->trace, shared ? target->named->word : NO_INDEX,
                                shared ? template->sights.items[sight].size : template->moves.size};
        PUSH(template->moves, (Rule){sight, table_add(&layout->tables, key, sizeof key), template->machines - 1,
                                     target->relatives.size});
    }
    template->tables = layout->tables.keys.size;
}

// A machine sees all that its moves see.
static void add_steps(Layout *layout) {
    Template *template = layout->template;
    for (uint32_t machine = 0; machine<template->machines &&template->shape.states> 1; machine++) {
        Lits all = {0};
        uint32_t previous = NO_INDEX;
        EACH (rule, template->moves) {
            if (rule->machine == machine && rule->sight != previous)
                APPEND(all, template->sights.items[rule->sight].items, template->sights.items[rule->sight].size);
            previous = rule->machine == machine ? rule->sight : previous;
        }
        uint32_t sight = add_sight(layout, all);
        for (uint32_t state = 1; state < template->shape.states; state++)
            PUSH(template->steps, (Rule){sight, template->tables++, machine});
    }
}

static Template draw(const Targets *targets, Shape shape) {
    Template template = {.shape = shape};
    Layout layout = {.targets = targets, .property = targets->property, .template = &template};
    add_moves(&layout);
    add_steps(&layout);
    table_free(&layout.sights);
    table_free(&layout.tables);
    return template;
}

static bool same_lits(const Lits *a, const Lits *b) {
    return a->size == b->size && (!a->size || !memcmp(a->items, b->items, a->size * sizeof(Lit)));
}

static bool same_moves(const Template *a, const Template *b) {
    bool same = a->tables == b->tables;
    for (uint32_t i = 0; same && i < a->moves.size; i++)
        same = same_lits(&a->sights.items[a->moves.items[i].sight], &b->sights.items[b->moves.items[i].sight]);
    return same;
}

static bool is_narrow(const Template *template) {
    EACH (sight, template->sights) {
        if (sight->size > WIDEST_NARROW_SIGHT)
            return false;
    }
    return true;
}

static bool has_choice(const Template *template) {
    EACH (rule, template->moves) {
        if (rule->relatives > 1)
            return true;
    }
    return false;
}

// Slices, choices and words are tried for memoryless moves without lookahead only. The last view is never skipped for
// being wide, nor in favour of a view that was.
bool template_make(Template *template, const Targets *targets, Shape shape) {
    bool plain = shape.states == 1 && shape.lookahead == 0;
    if (!plain && (shape.view > VIEW_RELATIVES && shape.view < VIEW_INPUTS))
        return false;
    *template = draw(targets, shape);
    bool useful = shape.view == VIEW_CHOICE ? has_choice(template) : shape.view >= VIEW_INPUTS || is_narrow(template);
    if (useful && shape.view != VIEW_RELATIVES && shape.view != VIEW_CHOICE) {
        View lesser = shape.view == VIEW_LATCHES ? VIEW_INPUTS : VIEW_RELATIVES;
        Template before = draw(targets, (Shape){lesser, shape.states, shape.lookahead});
        useful = !same_moves(&before, template) || (lesser == VIEW_RELATIVES && !is_narrow(&before));
        template_free(&before);
    }
    if (!useful)
        template_free(template);
    return useful;
}

void template_free(Template *template) {
    EACH (sight, template->sights)
        RELEASE(*sight);
    RELEASE(template->sights);
    RELEASE(template->moves);
    RELEASE(template->steps);
}
