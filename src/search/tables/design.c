#include "search/tables/tables.h"

// A view that is only worth trying because it is small.
enum { WIDEST_NARROW_SIGHT = 12 };

typedef struct {
    const Targets *targets;
    const Property *property;
    Design *design;
    Table sights, tables;
} Designer;

static void see(const Designer *designer, Lits *sight, TraceIndex trace, Lit signal) {
    const Circuit *model = designer->property->quantifiers.items[trace].model->circuit;
    uint32_t lookahead = circuit_node(model, signal)->kind == NODE_INPUT ? designer->design->shape.lookahead : 0;
    for (uint32_t ahead = 0; ahead <= lookahead && !lit_is_constant(signal); ahead++)
        PUSH(*sight,
             sense_formula(designer->property->formulas, (Sense){trace, lit_of(lit_var(signal)), ahead, NO_INDEX}));
}

static void see_relatives(const Designer *designer, Lits *sight, const Target *target) {
    EACH (relative, target->relatives) {
        Term term = *formula_term(designer->property->formulas, *relative);
        see(designer, sight, term.trace, term.signal);
    }
}

static const Signal *word_of(const Designer *designer, const Target *target) {
    const Model *model = designer->property->quantifiers.items[target->trace].model;
    return target->named->word == NO_INDEX ? NULL : &model->signals.items[target->named->word];
}

static void see_slice(const Designer *designer, Lits *sight, const Target *target, TraceIndex trace) {
    const Signal *word = word_of(designer, target);
    EACH (signal, designer->property->quantifiers.items[trace].model->signals) {
        if (signal->listed && signal->kind == SIGNAL_INPUT && signal->bits.size == word->bits.size && !signal->has_gaps)
            see(designer, sight, trace, signal->bits.items[target->named->position]);
    }
}

static void see_all(const Designer *designer, Lits *sight, TraceIndex trace) {
    const Circuit *model = designer->property->quantifiers.items[trace].model->circuit;
    for (Var var = 1; var < model->nodes.size; var++) {
        NodeKind kind = model->nodes.items[var].kind;
        if (designer->targets->matters[trace][var] &&
            (kind == NODE_INPUT || (kind == NODE_LATCH && designer->design->shape.view == VIEW_LATCHES)))
            see(designer, sight, trace, lit_of(var));
    }
}

static void see_prophecies(const Designer *designer, Lits *sight) {
    EACH (prophecy, designer->property->prophecies) {
        if (!lit_is_constant(prophecy->lit))
            PUSH(*sight, prophecy->lit);
    }
}

static Lits sight_of(const Designer *designer, const Target *target) {
    View view = designer->design->shape.view;
    const Signal *word = word_of(designer, target);
    Lits sight = {0};
    if (view == VIEW_WORD) {
        EACH (other, designer->targets->targets) {
            if (other->group == target->group && sight.size <= WIDEST_NARROW_SIGHT)
                see_relatives(designer, &sight, other);
        }
    }
    if (view < VIEW_INPUTS && (!sight.size || sight.size > WIDEST_NARROW_SIGHT)) {
        sight.size = 0;
        see_relatives(designer, &sight, target);
    }
    for (TraceIndex trace = TRACE_FIRST; trace < target->trace; trace++) {
        if (trace_sees(designer->property, target->trace, trace) && view >= VIEW_INPUTS)
            see_all(designer, &sight, trace);
        else if (trace_sees(designer->property, target->trace, trace) && view == VIEW_SLICE && word)
            see_slice(designer, &sight, target, trace);
    }
    see_prophecies(designer, &sight);
    return sight;
}

// Takes over the sight, and drops what stands in it twice.
static uint32_t add_sight(Designer *designer, Lits sight) {
    Table seen = {0};
    uint32_t kept = 0;
    EACH (formula, sight) {
        if (table_add(&seen, formula, sizeof *formula) == kept)
            sight.items[kept++] = *formula;
    }
    sight.size = kept;
    table_free(&seen);
    uint32_t number = table_add(&designer->sights, sight.items, sight.size * sizeof(Lit));
    if (number == designer->design->sights.size)
        PUSH(designer->design->sights, sight);
    else
        RELEASE(sight);
    return number;
}

static void add_moves(Designer *designer) {
    Design *design = designer->design;
    uint32_t block = NO_INDEX;
    EACH (target, designer->targets->targets) {
        bool new_block = designer->property->quantifiers.items[target->trace].block != block;
        block = designer->property->quantifiers.items[target->trace].block;
        design->machines += new_block;
        uint32_t sight = design->shape.view >= VIEW_INPUTS && !new_block
                             ? LAST(design->moves).sight
                             : add_sight(designer, sight_of(designer, target));
        bool shared = design->shape.view <= VIEW_SLICE && word_of(designer, target) && target->relatives.size;
        const uint32_t key[] = {target->trace, shared ? target->named->word : NO_INDEX,
                                shared ? design->sights.items[sight].size : design->moves.size};
        PUSH(design->moves, (Rule){sight, table_add(&designer->tables, key, sizeof key), design->machines - 1});
    }
    design->tables = designer->tables.keys.size;
}

// A machine sees all that its moves see.
static void add_steps(Designer *designer) {
    Design *design = designer->design;
    for (uint32_t machine = 0; machine < design->machines && design->shape.states > 1; machine++) {
        Lits all = {0};
        uint32_t previous = NO_INDEX;
        EACH (rule, design->moves) {
            if (rule->machine == machine && rule->sight != previous)
                APPEND(all, design->sights.items[rule->sight].items, design->sights.items[rule->sight].size);
            previous = rule->machine == machine ? rule->sight : previous;
        }
        uint32_t sight = add_sight(designer, all);
        for (uint32_t state = 1; state < design->shape.states; state++)
            PUSH(design->steps, (Rule){sight, design->tables++, machine});
    }
}

static Design draw(const Targets *targets, Shape shape) {
    Design design = {.shape = shape};
    Designer designer = {.targets = targets, .property = targets->property, .design = &design};
    add_moves(&designer);
    add_steps(&designer);
    table_free(&designer.sights);
    table_free(&designer.tables);
    return design;
}

static bool same_lits(const Lits *a, const Lits *b) {
    return a->size == b->size && (!a->size || !memcmp(a->items, b->items, a->size * sizeof(Lit)));
}

static bool same_moves(const Design *a, const Design *b) {
    bool same = a->tables == b->tables;
    for (uint32_t i = 0; same && i < a->moves.size; i++)
        same = same_lits(&a->sights.items[a->moves.items[i].sight], &b->sights.items[b->moves.items[i].sight]);
    return same;
}

static bool is_narrow(const Design *design) {
    EACH (sight, design->sights) {
        if (sight->size > WIDEST_NARROW_SIGHT)
            return false;
    }
    return true;
}

// Slices and words are tried for memoryless moves without lookahead only. The last view is never skipped for being
// wide, nor in favour of a view that was.
bool design_make(Design *design, const Targets *targets, Shape shape) {
    bool plain = shape.states == 1 && shape.lookahead == 0;
    if (!plain && (shape.view == VIEW_SLICE || shape.view == VIEW_WORD))
        return false;
    *design = draw(targets, shape);
    bool useful = shape.view >= VIEW_INPUTS || is_narrow(design);
    if (useful && shape.view != VIEW_RELATIVES) {
        View lesser = shape.view == VIEW_LATCHES ? VIEW_INPUTS : VIEW_RELATIVES;
        Design before = draw(targets, (Shape){lesser, shape.states, shape.lookahead});
        useful = !same_moves(&before, design) || (lesser == VIEW_RELATIVES && !is_narrow(&before));
        design_free(&before);
    }
    if (!useful)
        design_free(design);
    return useful;
}

void design_free(Design *design) {
    EACH (sight, design->sights)
        RELEASE(*sight);
    RELEASE(design->sights);
    RELEASE(design->moves);
    RELEASE(design->steps);
}
