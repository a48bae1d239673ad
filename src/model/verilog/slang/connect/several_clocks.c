// With several clocks, the clocks are inputs like any other, and a register acts in the step in which its clock has
// risen. It takes what its data were in the step before, as in Yosys's clk2fflogic, and step 0 has no edge.
//
// A clock that registers derive can rise later within the step, once those have acted. As in a simulator, its registers
// then see the new values of the earlier ones. Events are ranked for this, as the standard's scheduler would order
// them. A clock that reads no register has rank 0, and any other comes just after the registers that it reads. A
// blocking assignment acts at the rank of its clock, and a nonblocking one when the round of that rank is over.
#include "model/verilog/slang/connect/connector.h"

enum { ROUND = 1 << 12 }; // how many ranks it has

static const uint32_t BEING_RANKED = NO_INDEX - 1;

typedef struct {
    Connector *connector;
    Circuit *flat;
    Lits clocks;
    Indices clock_numbers; // by literal
    Indices ranks;         // by number of the clock
    Lits before;           // by literal: a latch with its value of the step before, or LIT_NONE
    Lits early;            // by register: its value once the inputs' edges have acted
    Lits happens, data;    // by write
    uint32_t rank;         // that is being defined
    Substitution clock_view, data_view;
} Timing;

static Lit before(Timing *timing, Lit lit) {
    if (lit == LIT_FALSE)
        return lit;
    EXTEND(timing->before, (size_t)lit + 1, LIT_NONE);
    if (timing->before.items[lit] == LIT_NONE)
        timing->before.items[lit] = circuit_delay(timing->flat, lit, RESET_ZERO);
    return timing->before.items[lit];
}

static bool is_by_clock(const Write *write) { return write->clock != LIT_NONE && write->enable != LIT_FALSE; }

static uint32_t rank_of_clock(Timing *timing, Lit clock);

// BEING_RANKED if one of its clocks depends on itself.
static uint32_t rank_of_register(Timing *timing, uint32_t index) {
    const Register *target = &timing->connector->registers.items[index];
    uint32_t rank = 0;
    for (uint32_t i = target->first; i < target->first + target->count; i++) {
        const Write *write = &timing->connector->writes.items[i];
        uint32_t own = is_by_clock(write) ? rank_of_clock(timing, write->clock) : 0;
        if (is_by_clock(write) && !write->is_blocking && own != BEING_RANKED)
            own += ROUND - own % ROUND;
        rank = MAX(rank, own);
    }
    return rank;
}

static uint32_t rank_of_clock(Timing *timing, Lit clock) {
    uint32_t number = timing->clock_numbers.items[clock];
    if (timing->ranks.items[number] != NO_INDEX)
        return timing->ranks.items[number];
    timing->ranks.items[number] = BEING_RANKED;
    Lits leaves = substitution_leaves(&timing->connector->in_flat, &clock, 1);
    uint32_t rank = 0;
    EACH (leaf, leaves) {
        FlatLeaf flat = flat_leaf(timing->connector, *leaf);
        uint32_t earlier = flat.kind == FLAT_REGISTER ? rank_of_register(timing, flat.index) : NO_INDEX;
        if (earlier != NO_INDEX)
            rank = MAX(rank, earlier == BEING_RANKED ? ROUND + 1 : earlier + 1);
    }
    RELEASE(leaves);
    return timing->ranks.items[number] = rank;
}

// A block on the global clock acts between steps.
static Lit after_writes(Timing *timing, const Register *target, Lit value, bool by_clock) {
    for (uint32_t i = target->first; i < target->first + target->count; i++)
        if (is_by_clock(&timing->connector->writes.items[i]) == by_clock)
            value = circuit_choose(timing->flat, timing->happens.items[i], timing->data.items[i], value);
    return value;
}

// New inputs, and registers that have not yet acted.
static Lit unchanged_image(void *context, Lit leaf) {
    const Timing *timing = context;
    FlatLeaf flat = flat_leaf(timing->connector, leaf);
    return flat.kind == FLAT_REGISTER ? timing->connector->registers.items[flat.index].stored : leaf;
}

// Of a register whose own rank has not come. Its clock may still have risen with an input.
static Lit value_so_far(const Timing *timing, uint32_t index) {
    return timing->rank > ROUND ? timing->early.items[index] : timing->connector->registers.items[index].stored;
}

// Registers of lower ranks have their final values.
static Lit late_clock_image(void *context, Lit leaf) {
    Timing *timing = context;
    FlatLeaf flat = flat_leaf(timing->connector, leaf);
    return flat.kind != FLAT_REGISTER || rank_of_register(timing, flat.index) < timing->rank
               ? leaf
               : value_so_far(timing, flat.index);
}

// The same, with the inputs as they were before the edge.
static Lit late_data_image(void *context, Lit leaf) {
    Timing *timing = context;
    FlatLeaf flat = flat_leaf(timing->connector, leaf);
    if (flat.kind == FLAT_REGISTER && rank_of_register(timing, flat.index) < timing->rank) {
        const Register *earlier = &timing->connector->registers.items[flat.index];
        return after_writes(timing, earlier, earlier->stored, true);
    }
    if (flat.kind == FLAT_REGISTER)
        return value_so_far(timing, flat.index);
    return circuit_node(timing->flat, leaf)->kind == NODE_LATCH ? leaf : before(timing, leaf);
}

static Lit level_at_first(Timing *timing, Lit clock) { return substitute(&timing->connector->in_flat, clock); }

static void define_early_writes(Timing *timing) {
    Connector *connector = timing->connector;
    substitution_begin(&connector->in_flat, unchanged_image, timing);
    EACH (write, connector->writes) {
        Lit happens = write->enable;
        if (is_by_clock(write))
            happens = circuit_and(timing->flat, level_at_first(timing, write->clock),
                                  before(timing, circuit_and(timing->flat, lit_not(write->clock), write->enable)));
        PUSH(timing->happens, happens);
        PUSH(timing->data,
             is_by_clock(write) && !lit_is_constant(write->data) ? before(timing, write->data) : write->data);
    }
}

static void add_late_writes(Timing *timing) {
    Circuit *flat = timing->flat;
    substitution_begin(&timing->clock_view, late_clock_image, timing);
    substitution_begin(&timing->data_view, late_data_image, timing);
    for (uint32_t i = 0; i < timing->connector->writes.size; i++) {
        const Write *write = &timing->connector->writes.items[i];
        if (!is_by_clock(write) || rank_of_clock(timing, write->clock) != timing->rank)
            continue;
        Lit was_low = circuit_and(flat, before(timing, LIT_TRUE), lit_not(level_at_first(timing, write->clock)));
        Lit rises = circuit_and(flat, was_low, substitute(&timing->clock_view, write->clock));
        Lit happens = circuit_and(flat, rises, substitute(&timing->data_view, write->enable));
        Lit data = substitute(&timing->data_view, write->data);
        timing->data.items[i] =
            timing->happens.items[i] == LIT_FALSE ? data : circuit_choose(flat, rises, data, timing->data.items[i]);
        timing->happens.items[i] = circuit_or(flat, timing->happens.items[i], happens);
    }
}

// What a clock gate's latch takes in is data.
static void note_clock_inputs(Timing *timing) {
    Connector *connector = timing->connector;
    Lits enables = {0}; // by variable, of the latch that shows it
    Lits pending = {0};
    bool *is_seen = NEW(bool, timing->flat->nodes.size);
    EXTEND(enables, timing->flat->nodes.size, LIT_NONE);
    EACH (latch, connector->latches)
        if (!lit_is_constant(latch->enable))
            enables.items[lit_var(latch->shown)] = latch->enable;
    APPEND(pending, timing->clocks.items, timing->clocks.size);
    while (pending.size) {
        Lit lit = POP(pending);
        const Node *node = circuit_node(timing->flat, lit);
        if (is_seen[lit_var(lit)])
            continue;
        is_seen[lit_var(lit)] = true;
        if (flat_leaf(connector, lit).kind == FLAT_INPUT)
            PUSH(connector->clocks, flat_leaf(connector, lit).index);
        else if (enables.items[lit_var(lit)] != LIT_NONE)
            PUSH(pending, enables.items[lit_var(lit)]);
        else if (node->kind == NODE_GATE)
            APPEND(pending, ((Lit[]){node->left, node->right}), 2);
    }
    SORT(connector->clocks, compare_indices);
    connector->clocking = CLOCKING_SEVERAL;
    free(is_seen);
    RELEASE(enables);
    RELEASE(pending);
}

void define_by_several_clocks(Connector *connector) {
    Circuit *flat = connector->flat;
    Timing timing = {connector, flat, distinct_clocks(connector), .clock_view = {flat}, .data_view = {flat}};
    EXTEND(timing.clock_numbers, (size_t)2 * flat->nodes.size, NO_INDEX);
    EXTEND(timing.ranks, timing.clocks.size, NO_INDEX);
    for (uint32_t i = 0; i < timing.clocks.size; i++)
        timing.clock_numbers.items[timing.clocks.items[i]] = i;
    Indices ranks = {0};
    EACH (clock, timing.clocks)
        PUSH(ranks, rank_of_clock(&timing, *clock));
    SORT(ranks, compare_indices);
    note_clock_inputs(&timing);
    define_early_writes(&timing);
    EACH (target, connector->registers)
        PUSH(timing.early, after_writes(&timing, target, target->stored, true));
    EACH (rank, ranks) {
        if (*rank > timing.rank) {
            timing.rank = *rank;
            add_late_writes(&timing);
        }
    }
    RELEASE(ranks);
    EACH (target, connector->registers) {
        Lit shown =
            circuit_choose(flat, target->override, target->forced, after_writes(&timing, target, target->stored, true));
        copy_replace(&connector->finish, target->shown, shown);
        circuit_set_next(flat, target->stored, after_writes(&timing, target, shown, false));
    }
    define_checks(connector, timing.happens.items);
    RELEASE(timing.clocks);
    RELEASE(timing.clock_numbers);
    RELEASE(timing.ranks);
    RELEASE(timing.before);
    RELEASE(timing.early);
    RELEASE(timing.happens);
    RELEASE(timing.data);
    substitution_free(&timing.clock_view);
    substitution_free(&timing.data_view);
}
