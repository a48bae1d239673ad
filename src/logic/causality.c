#include "logic/causality.h"

#include "circuit/structure.h"
#include "logic/prophecy_variables.h"

enum { NO_BLOCK = INT32_MAX };

// By variable of the formula graph: the first block that may know its value, future included.
static uint32_t *first_blocks_to_foresee(const Property *property) {
    const Circuit *graph = property->formulas->graph;
    uint32_t *first = NEW(uint32_t, graph->nodes.size);
    for (Var var = 1; var < graph->nodes.size; var++) {
        const Node *node = &graph->nodes.items[var];
        const Term *term = formula_term(property->formulas, lit_of(var));
        if (!term) {
            first[var] = MAX(first[lit_var(node->left)], first[lit_var(node->right)]);
        } else if (term->kind == TERM_SIGNAL) {
            // The graph may also hold formulas of derived properties, which have more traces.
            const Quantifier *quantifier =
                term->trace < property->quantifiers.size ? &property->quantifiers.items[term->trace] : NULL;
            first[var] = !quantifier || quantifier->existential ? NO_BLOCK : quantifier->block + 1;
        } else {
            first[var] = MAX(first[lit_var(term->left)], first[lit_var(term->right)]);
        }
    }
    return first;
}

static uint32_t first_block_to_read(const Property *property, const uint32_t *first_to_foresee, Lit read) {
    if (lit_is_constant(read))
        return 0;
    const Term *term = formula_term(property->formulas, read);
    if (term && term->kind == TERM_SIGNAL)
        return property->quantifiers.items[term->trace].block;
    return term && term->kind == TERM_PROPHECY && !property->is_online ? first_to_foresee[lit_var(read)] : NO_BLOCK;
}

// A prophecy variable tells the future of all that it depends on, which therefore has to be complete.
static void set_first_blocks_of_variables(const Property *property, const Strategy *strategy, Indices *first_blocks) {
    Indices foreseeing = {0};
    for (uint32_t i = 0; i < strategy->reads.size; i++) {
        const Term *term = formula_term(property->formulas, strategy->reads.items[i]);
        bool is_prophecy = term && term->kind == TERM_PROPHECY;
        PUSH(foreseeing, property->is_online ? NO_BLOCK : first_blocks->items[i] + !is_prophecy);
    }
    prophecy_variables_spread(strategy, &foreseeing);
    EACH (variable, strategy->variables) {
        uint32_t index = circuit_node(strategy->circuit, variable->input)->index;
        first_blocks->items[index] = foreseeing.items[index];
    }
    RELEASE(foreseeing);
}

// The index of a read on which one of `values` depends although it is hidden from `block`, or NO_INDEX.
static uint32_t find_hidden_read(const Strategy *strategy, const Indices *first_blocks, const Lits *values,
                                 uint32_t block) {
    bool *cone = circuit_cone(strategy->circuit, values, CONE_ALL_STEPS);
    uint32_t hidden = NO_INDEX;
    for (uint32_t i = 0; i < first_blocks->size && hidden == NO_INDEX; i++)
        if (first_blocks->items[i] > block && cone[lit_var(strategy->circuit->inputs.items[i])])
            hidden = i;
    free(cone);
    return hidden;
}

// Looks at all moves of the block at once, and at each of them only to name the one at fault.
static bool block_peeks(const Property *property, const Strategy *strategy, const Indices *first_blocks, uint32_t block,
                        Peek *peek) {
    Indices moves = {0};
    Lits values = {0};
    for (uint32_t i = 0; i < strategy->moves.size; i++) {
        if (property->quantifiers.items[strategy->moves.items[i].trace].block == block) {
            PUSH(moves, i);
            PUSH(values, strategy->moves.items[i].value);
        }
    }
    bool peeks = values.size && find_hidden_read(strategy, first_blocks, &values, block) != NO_INDEX;
    for (uint32_t i = 0; peeks && i < values.size; i++) {
        *peek =
            (Peek){moves.items[i], find_hidden_read(strategy, first_blocks, &(Lits){&values.items[i], 1, 1}, block)};
        if (peek->read != NO_INDEX)
            break;
    }
    RELEASE(moves);
    RELEASE(values);
    return peeks;
}

bool strategy_peeks(const Property *property, const Strategy *strategy, Peek *peek) {
    assert(strategy->reads.size == strategy->circuit->inputs.size);
    EACH (move, strategy->moves)
        assert(property->quantifiers.items[move->trace].existential);
    uint32_t *first_to_foresee = first_blocks_to_foresee(property);
    Indices first_blocks = {0};
    EACH (read, strategy->reads)
        PUSH(first_blocks, first_block_to_read(property, first_to_foresee, *read));
    if (strategy->variables.size)
        set_first_blocks_of_variables(property, strategy, &first_blocks);
    bool peeks = false;
    for (uint32_t block = 0; !peeks && block <= LAST(property->quantifiers).block; block++)
        peeks = block_peeks(property, strategy, &first_blocks, block, peek);
    RELEASE(first_blocks);
    free(first_to_foresee);
    return peeks;
}

// A variable of a trace's model or, with the number of traces as `owner`, of the strategy's circuit.
typedef struct {
    uint32_t owner;
    Var var;
} Wire;

typedef enum { WIRE_NEW, WIRE_ON_PATH, WIRE_DONE } WireState;

typedef struct {
    WireState state;
    uint32_t driver; // the index of the move that drives it plus one, or 0
} Mark;

typedef struct {
    const Property *property;
    const Strategy *strategy;
    Mark **marks; // by owner and variable; null for universal traces, where nothing is driven
    ARRAY(Wire) path;
} CycleSearch;

static const Circuit *circuit_of(const CycleSearch *search, uint32_t owner) {
    const Property *property = search->property;
    return owner < property->quantifiers.size ? property->quantifiers.items[owner].model->circuit
                                              : search->strategy->circuit;
}

static Mark *mark_of(const CycleSearch *search, Wire wire) { return &search->marks[wire.owner][wire.var]; }

// Fills `sources` with what the wire reads in the same step, and returns their number.
static uint32_t sources_of(const CycleSearch *search, Wire wire, Wire sources[2]) {
    uint32_t strategy_owner = search->property->quantifiers.size;
    const Node *node = circuit_node(circuit_of(search, wire.owner), lit_of(wire.var));
    uint32_t driver = mark_of(search, wire)->driver;
    if (driver) {
        sources[0] = (Wire){strategy_owner, lit_var(search->strategy->moves.items[driver - 1].value)};
        return 1;
    }
    if (node->kind == NODE_GATE) {
        sources[0] = (Wire){wire.owner, lit_var(node->left)};
        sources[1] = (Wire){wire.owner, lit_var(node->right)};
        return 2;
    }
    if (node->kind != NODE_INPUT || wire.owner != strategy_owner)
        return 0;
    const Term *term = formula_term(search->property->formulas, search->strategy->reads.items[node->index]);
    if (!term || term->kind != TERM_SIGNAL || !search->marks[term->trace])
        return 0;
    sources[0] = (Wire){term->trace, lit_var(term->signal)};
    return 1;
}

// Each circuit is free of cycles by itself, so the last move on the path lies on the cycle that was just closed.
static uint32_t last_move_on_path(const CycleSearch *search) {
    uint32_t at = search->path.size - 1;
    while (!mark_of(search, search->path.items[at])->driver)
        at--;
    return mark_of(search, search->path.items[at])->driver - 1;
}

static uint32_t search_from(CycleSearch *search, Wire root) {
    PUSH(search->path, root);
    while (search->path.size) {
        Wire wire = LAST(search->path);
        mark_of(search, wire)->state = WIRE_ON_PATH;
        Wire sources[2];
        uint32_t open = sources_of(search, wire, sources);
        while (open && mark_of(search, sources[open - 1])->state == WIRE_DONE)
            open--;
        if (!open)
            mark_of(search, POP(search->path))->state = WIRE_DONE;
        else if (mark_of(search, sources[open - 1])->state == WIRE_ON_PATH)
            return last_move_on_path(search);
        else
            PUSH(search->path, sources[open - 1]);
    }
    return NO_INDEX;
}

uint32_t strategy_find_cycle(const Property *property, const Strategy *strategy) {
    uint32_t traces = property->quantifiers.size;
    CycleSearch search = {.property = property, .strategy = strategy, .marks = NEW(Mark *, traces + 1)};
    for (uint32_t owner = 0; owner <= traces; owner++)
        if (owner == traces || property->quantifiers.items[owner].existential)
            search.marks[owner] = NEW(Mark, circuit_of(&search, owner)->nodes.size);
    const Move *moves = strategy->moves.items;
    for (uint32_t i = 0; i < strategy->moves.size; i++)
        mark_of(&search, (Wire){moves[i].trace, lit_var(moves[i].target)})->driver = i + 1;
    uint32_t found = NO_INDEX;
    for (uint32_t i = 0; i < strategy->moves.size && found == NO_INDEX; i++)
        found = search_from(&search, (Wire){moves[i].trace, lit_var(moves[i].target)});
    for (uint32_t owner = 0; owner <= traces; owner++)
        free(search.marks[owner]);
    free((void *)search.marks);
    RELEASE(search.path);
    return found;
}

// The mask of the inputs that the answers which `value` reads in the same step may react to.
static uint32_t reactions_read(const Property *property, const Strategy *strategy, Lit value) {
    bool *cone = circuit_cone(strategy->circuit, &(Lits){&value, 1, 1}, CONE_SAME_STEP);
    uint32_t mask = 0;
    for (uint32_t i = 0; i < strategy->reads.size; i++) {
        const Term *term = formula_term(property->formulas, strategy->reads.items[i]);
        if (!cone[lit_var(strategy->circuit->inputs.items[i])])
            continue;
        const Quantifier *quantifier =
            term && term->kind == TERM_SIGNAL ? &property->quantifiers.items[term->trace] : NULL;
        mask |= quantifier && !quantifier->existential
                    ? property->reactions.items[circuit_node(quantifier->model->circuit, term->signal)->index]
                    : UINT32_MAX;
    }
    free(cone);
    return mask;
}

// Whether the inputs can be put in an order in which each waits only for earlier ones, on all traces alike.
static bool awaits_only_earlier_moves(const Property *property, const Strategy *strategy) {
    uint32_t awaited[32] = {0};
    EACH (move, strategy->moves) {
        const Circuit *model = property->quantifiers.items[move->trace].model->circuit;
        awaited[circuit_node(model, move->target)->index] |= reactions_read(property, strategy, move->value);
    }
    uint32_t settled = 0;
    for (uint32_t turn = 0; turn < COUNT(awaited) * COUNT(awaited); turn++)
        settled |= (uint32_t) !(awaited[turn % COUNT(awaited)] & ~settled) << turn % COUNT(awaited);
    return settled == UINT32_MAX;
}

bool strategy_is_causal(const Property *property, const Strategy *strategy) {
    Peek peek;
    return !strategy_peeks(property, strategy, &peek) && strategy_find_cycle(property, strategy) == NO_INDEX &&
           prophecy_variables_are_total(strategy) &&
           (!property->moves_first || awaits_only_earlier_moves(property, strategy));
}
