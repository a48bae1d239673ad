// With one clock, a step is one cycle. The inputs change while the clock rests, the values of the step are those just
// before its active edge, and the registers act at that edge.
//
// That is exact if nothing else can happen within the cycle, which is checked here by comparing the design with the
// clock at rest and with the clock active. A gated clock must rest with the clock, and while the clock is active it
// must not depend on what has just changed; then the gate is an enable. A latch that the clock controls must keep
// nothing from its active phase: like the one in a clock gate, it is closed then, or always open at rest. And no
// register, assumption or output may see the clock.
#include "model/verilog/slang/connect/connector.h"

enum { MOST_CONFLICTS = 10000 };

typedef struct {
    Connector *connector;
    Lit active; // the clock's leaf, negated if its falling edge acts
    Substitution resting, holding, acting;
} Phases;

static Lit resting_image(void *context, Lit leaf) {
    const Phases *phases = context;
    return lit_var(leaf) == lit_var(phases->active) ? lit_constant(lit_negated(phases->active)) : leaf;
}

// While the clock is active, with latches as leaves.
static Lit holding_image(void *context, Lit leaf) {
    const Phases *phases = context;
    return lit_var(leaf) == lit_var(phases->active) ? lit_constant(!lit_negated(phases->active)) : leaf;
}

static bool follows_clock(Phases *phases, Lit lit) { return substitute(&phases->resting, lit) != lit; }

// The same, with what the clock's latches took in while it rested.
static Lit acting_image(void *context, Lit leaf) {
    Phases *phases = context;
    FlatLeaf flat = flat_leaf(phases->connector, leaf);
    const LevelLatch *latch = flat.kind == FLAT_LATCH ? &phases->connector->latches.items[flat.index] : NULL;
    return latch && follows_clock(phases, latch->enable) ? substitute(&phases->resting, latch->shown)
                                                         : holding_image(context, leaf);
}

static bool sees_clock(Phases *phases, Lit lit) {
    return follows_clock(phases, lit) && substitute(&phases->resting, lit) != substitute(&phases->acting, lit);
}

static bool reads_inputs(Connector *connector, Lit lit) {
    Lits leaves = substitution_leaves(&connector->in_flat, &lit, 1);
    bool reads = false;
    EACH (leaf, leaves)
        reads |= flat_leaf(connector, *leaf).kind == FLAT_INPUT;
    RELEASE(leaves);
    return reads;
}

// Other values for the registers.
static Lit changed_image(void *context, Lit leaf) {
    Connector *connector = context;
    return flat_leaf(connector, leaf).kind == FLAT_REGISTER ? circuit_add_input(connector->flat) : leaf;
}

// In a chain of clock gates, the gates read registers whose values cannot get through.
static bool depends_on_registers(Connector *connector, Lit lit) {
    substitution_begin(&connector->in_flat, changed_image, connector);
    Lit differs = circuit_xor(connector->flat, lit, substitute(&connector->in_flat, lit));
    if (differs == LIT_FALSE)
        return false;
    Sat *sat = sat_new(connector->flat, SAT_FOR_HARD_QUERIES, connector->draft->worker);
    sat_assume(sat, differs);
    sat_limit_conflicts(sat, MOST_CONFLICTS);
    bool depends = sat_solve(sat) != SAT_UNSATISFIABLE;
    sat_free(sat);
    return depends;
}

static bool is_free_of_glitches(Phases *phases, Lit clock) {
    Lit resting = substitute(&phases->resting, clock);
    Lit holding = substitute(&phases->holding, clock);
    return (resting == LIT_FALSE && !depends_on_registers(phases->connector, holding)) ||
           (holding == LIT_TRUE && !reads_inputs(phases->connector, resting));
}

static bool outputs_see_clock(Phases *phases) {
    const Draft *draft = phases->connector->draft;
    EACH (port, draft->tree->ports) {
        const Lit *values = phases->connector->values.items + draft->first_slots.items[port->variable];
        for (uint32_t i = 0; i < draft->tree->variables.items[port->variable].type->width; i++)
            if (values[i] != LIT_NONE && lit_var(values[i]) != lit_var(phases->active) && sees_clock(phases, values[i]))
                return true;
    }
    return false;
}

static bool is_one_cycle(Phases *phases, const Lits *clocks) {
    Connector *connector = phases->connector;
    bool is = true;
    substitution_begin(&phases->resting, resting_image, phases);
    substitution_begin(&phases->holding, holding_image, phases);
    substitution_begin(&phases->acting, acting_image, phases);
    EACH (clock, *clocks)
        is = is && is_free_of_glitches(phases, *clock);
    EACH (latch, connector->latches)
        is = is && (follows_clock(phases, latch->enable) ? substitute(&phases->holding, latch->enable) == LIT_FALSE ||
                                                               substitute(&phases->resting, latch->enable) == LIT_TRUE
                                                         : !sees_clock(phases, latch->shown));
    EACH (write, connector->writes)
        is = is && !sees_clock(phases, write->enable) && !sees_clock(phases, write->data);
    EACH (target, connector->registers)
        is = is && !sees_clock(phases, target->override) && !sees_clock(phases, target->forced);
    EACH (check, connector->checks)
        is = is && !sees_clock(phases, check->lit);
    return is && !outputs_see_clock(phases);
}

static bool is_named_like_clock(const Connector *connector, Lit input) {
    const char *name = draft_declared(connector->draft, flat_leaf(connector, input).index)->name;
    return (strcasestr(name, "clk") || strcasestr(name, "clock")) && !strcasestr(name, "en");
}

// Where `a & b` clocks everything, either could be the clock and the other its enable. Then only a name can tell.
static bool choose_clock(Phases *phases, const Lits *clocks) {
    Connector *connector = phases->connector;
    Lits leaves = substitution_leaves(&connector->in_flat, clocks->items, 1);
    Lits fitting = {0};
    Lits named = {0};
    EACH (leaf, leaves) {
        for (int is_falling = 0; is_falling < 2 && flat_leaf(connector, *leaf).kind == FLAT_INPUT; is_falling++) {
            phases->active = lit_not_if(*leaf, is_falling);
            if (!is_one_cycle(phases, clocks))
                continue;
            PUSH(fitting, phases->active);
            if (is_named_like_clock(connector, *leaf))
                PUSH(named, phases->active);
        }
    }
    phases->active = fitting.size == 1 ? fitting.items[0] : named.size == 1 ? named.items[0] : LIT_NONE;
    RELEASE(leaves);
    RELEASE(fitting);
    RELEASE(named);
    return phases->active != LIT_NONE && is_one_cycle(phases, clocks);
}

static void define_steps(Phases *phases) {
    Connector *connector = phases->connector;
    Circuit *flat = connector->flat;
    Lits happens = {0};
    EACH (write, connector->writes) {
        Lit ticks = LIT_TRUE;
        if (write->clock != LIT_NONE && write->enable != LIT_FALSE)
            ticks = circuit_and(flat, lit_not(substitute(&phases->resting, write->clock)),
                                substitute(&phases->acting, write->clock));
        PUSH(happens, circuit_and(flat, ticks, write->enable));
    }
    EACH (target, connector->registers) {
        copy_replace(&connector->finish, target->shown,
                     circuit_choose(flat, target->override, target->forced, target->stored));
        Lit written = target->stored;
        for (uint32_t i = target->first; i < target->first + target->count; i++)
            written = circuit_choose(flat, happens.items[i], connector->writes.items[i].data, written);
        circuit_set_next(flat, target->stored, circuit_choose(flat, target->override, target->forced, written));
    }
    define_checks(connector, happens.items);
    RELEASE(happens);
}

// What changes with the clock has no value in a step.
static void hide_clock(Phases *phases) {
    Connector *connector = phases->connector;
    connector->clocking = lit_negated(phases->active) ? CLOCKING_FALLING : CLOCKING_RISING;
    PUSH(connector->clocks, flat_leaf(connector, phases->active).index);
    copy_bind(&connector->finish, phases->active, LIT_FALSE);
    EACH (value, connector->values)
        if (*value != LIT_NONE && sees_clock(phases, *value))
            *value = LIT_NONE;
}

bool define_by_one_clock(Connector *connector) {
    Phases phases = {connector, LIT_NONE, {connector->flat}, {connector->flat}, {connector->flat}};
    Lits clocks = distinct_clocks(connector);
    EACH (clock, clocks)
        if (flat_leaf(connector, *clock).kind == FLAT_INPUT)
            phases.active = *clock;
    bool fits =
        !clocks.size || (phases.active == LIT_NONE ? choose_clock(&phases, &clocks) : is_one_cycle(&phases, &clocks));
    if (fits)
        define_steps(&phases);
    if (fits && clocks.size)
        hide_clock(&phases);
    RELEASE(clocks);
    substitution_free(&phases.resting);
    substitution_free(&phases.holding);
    substitution_free(&phases.acting);
    return fits;
}
