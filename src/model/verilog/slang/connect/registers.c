// Tells the clock of a clocked block from its asynchronous controls, and gives each register its writes.
//
// The text does not say which event is which, so the block's behaviour decides: the clock is the event that the block
// does not look at while another one is active. A control acts by its level, as in hardware. What the block writes
// while some are active is its result with those signals fixed; that is a constant, or an asynchronous load. A
// block is refused if it writes the same as at a clock edge, or if it seems to test a reset the wrong way round.
#include "model/verilog/slang/connect/connector.h"

enum { MOST_EDGES = 5 };

typedef struct {
    Connector *connector;
    const Process *process;
    Lits edges;             // of the process
    uint32_t clocks;        // a set of edges; the others are controls
    uint32_t fixed, levels; // the edges whose signals are fixed, and those of them that are active
    uint32_t read;          // the edges that were met and are not fixed
} Block;

// What one driver does.
typedef struct {
    Lit enable, data;
    Lit override, forced;
    uint32_t clocks; // the first of `clock_count` in `Analysis.clocks`
} Action;

typedef struct {
    Connector *connector;
    ARRAY(Action) actions; // by driver
    ARRAY(Edge) clocks;    // those of each block, and after them one whose literal is LIT_FALSE
} Analysis;

// A placeholder that is only another name for an event's signal is fixed with it.
static Lit fixed_image(void *context, Lit leaf) {
    Block *block = context;
    if (draft_leaf(block->connector->draft, leaf).kind != LEAF_PLACEHOLDER)
        return leaf;
    Lit flat = flatten(block->connector, leaf);
    for (uint32_t i = 0; i < block->edges.size && !lit_is_constant(flat); i++) {
        if (lit_var(flat) != lit_var(block->edges.items[i]))
            continue;
        if (block->fixed >> i & 1)
            return lit_constant((flat == block->edges.items[i]) == (block->levels >> i & 1));
        block->read |= 1U << i;
    }
    return leaf;
}

static void fix(Block *block, uint32_t fixed, uint32_t levels) {
    block->fixed = fixed;
    block->levels = levels;
    block->read = 0;
    substitution_begin(&block->connector->in_draft, fixed_image, block);
}

static Lit fixed_value(const Block *block, Lit lit) {
    return flatten(block->connector, substitute(&block->connector->in_draft, lit));
}

static bool is_register(const Block *block, const Driver *driver) {
    return block->connector->register_of.items[driver->slot] != NO_INDEX;
}

// The edges whose signals the block's results depend on, with some others active.
static uint32_t edges_read(Block *block, uint32_t active) {
    const Draft *draft = block->connector->draft;
    Substitution *substitution = &block->connector->in_draft;
    Lits results = {0};
    fix(block, active, active);
    EACH (index, block->process->drivers) {
        const Driver *driver = &draft->drivers.items[*index];
        PUSH(results, substitute(substitution, driver->enable));
        if (LAST(results) != LIT_FALSE)
            PUSH(results, substitute(substitution, driver->bit.value));
    }
    EACH (index, block->process->obligations)
        PUSH(results, substitute(substitution, draft->obligations.items[*index].lit));
    EACH (test, block->process->tests)
        if (!active)
            PUSH(results, *test);
    fix(block, 0, 0);
    EACH (result, results)
        substitute(substitution, *result);
    RELEASE(results);
    return block->read;
}

static bool refuse_block(const Block *block, const char *why) {
    return draft_fail(block->connector->draft, block->process->place, "this block has no meaning as registers: %s",
                      why);
}

// Its events would then be controls under another name, which a clock's data must not be confused with.
static bool depends_on_edges(Block *block, uint32_t edges) {
    Connector *connector = block->connector;
    Lits roots = {0};
    EACH (index, block->process->drivers) {
        PUSH(roots, flatten(connector, connector->draft->drivers.items[*index].enable));
        PUSH(roots, flatten(connector, connector->draft->drivers.items[*index].bit.value));
    }
    Lits leaves = substitution_leaves(&connector->in_flat, roots.items, roots.size);
    bool depends = false;
    for (uint32_t i = 0; i < block->edges.size; i++) {
        Lits own = substitution_leaves(&connector->in_flat, &block->edges.items[i], edges >> i & 1);
        EACH (leaf, leaves)
            EACH (other, own)
                depends |= *leaf == *other;
        RELEASE(own);
    }
    RELEASE(roots);
    RELEASE(leaves);
    return depends;
}

// An edge that is constant is a control that is always active or never.
static bool find_clocks(Block *block) {
    uint32_t changing = 0;
    for (uint32_t i = 0; i < block->edges.size; i++)
        changing |= (uint32_t)!lit_is_constant(block->edges.items[i]) << i;
    block->clocks = 1;
    if (block->edges.size == 1)
        return true;
    block->clocks = changing & ~edges_read(block, 0);
    if (__builtin_popcount(block->clocks) > 1 && depends_on_edges(block, block->clocks))
        return refuse_block(block, "it waits for several clocks, and reads one of them");
    for (uint32_t i = 0; !block->clocks && i < block->edges.size; i++) {
        uint32_t others = changing & ~(1U << i);
        bool is_tested_last = changing >> i & 1 && changing == (1U << block->edges.size) - 1;
        for (uint32_t other = 0; other < block->edges.size; other++)
            is_tested_last = is_tested_last && !(others >> other & 1 && edges_read(block, 1U << other) >> i & 1);
        block->clocks = (uint32_t)is_tested_last << i;
    }
    return block->clocks || changing != (1U << block->edges.size) - 1 ||
           refuse_block(block, "none of its events is a clock");
}

// Whether exactly the controls in `active` are so.
static Lit controls_are(const Block *block, uint32_t active) {
    Lit holds = LIT_TRUE;
    for (uint32_t i = 0; i < block->edges.size; i++)
        if (!(block->clocks >> i & 1))
            holds = circuit_and(block->connector->flat, holds, lit_not_if(block->edges.items[i], !(active >> i & 1)));
    return holds;
}

static bool add_overrides(Analysis *analysis, Block *block, uint32_t controls, uint32_t active) {
    Connector *connector = block->connector;
    Draft *draft = connector->draft;
    Lit applies = controls_are(block, active);
    if (applies == LIT_FALSE)
        return true;
    fix(block, controls, active);
    bool loads = false;
    EACH (test, block->process->tests)
        loads |= fixed_value(block, *test) == LIT_TRUE;
    EACH (index, block->process->drivers) {
        Driver driver = draft->drivers.items[*index];
        Action *action = &analysis->actions.items[*index];
        Lit enable = is_register(block, &driver) ? fixed_value(block, driver.enable) : LIT_FALSE;
        if (enable == LIT_FALSE)
            continue;
        Lit data = fixed_value(block, driver.bit.value);
        bool is_constant = enable == LIT_TRUE &&
                           (lit_is_constant(data) ||
                            draft_leaf(draft, substitute(&connector->in_draft, driver.bit.value)).kind == LEAF_SPELT_X);
        if (data == flatten(connector, draft->slots.items[driver.slot].shown.value))
            continue;
        bool is_load = loads || (!lit_is_constant(action->data) && data != action->data);
        if (!is_constant && !is_load && draft->slots.items[driver.slot].is_read)
            return draft_fail(draft, block->process->place,
                              "'%s' is assigned at the edge of an asynchronous control, but is not reset by it; "
                              "test each control in the direction of its edge, and assign the rest in the last 'else'",
                              draft_declared(draft, driver.slot)->name);
        Lit acts = is_constant || is_load ? circuit_and(connector->flat, applies, enable) : LIT_FALSE;
        action->forced =
            action->override == LIT_FALSE ? data : circuit_choose(connector->flat, acts, data, action->forced);
        action->override = circuit_or(connector->flat, action->override, acts);
    }
    return true;
}

// One write for each clock of the block.
static void add_writes(Analysis *analysis, uint32_t clocks, Lit enable, Lit data) {
    Connector *connector = analysis->connector;
    for (const Edge *clock = &analysis->clocks.items[clocks]; clock->lit != LIT_FALSE; clock++)
        PUSH(connector->writes, (Write){clock->lit, circuit_and(connector->flat, clock->guard, enable), data});
}

// Samplers and checks see the controls as they are.
static void connect_observers(Analysis *analysis, const Block *block, uint32_t clocks) {
    Connector *connector = analysis->connector;
    const Draft *draft = connector->draft;
    EACH (index, block->process->samplers) {
        Register *target = &connector->registers.items[*index];
        target->override = flatten(connector, draft->samplers.items[*index].clear);
        target->first = connector->writes.size;
        add_writes(analysis, clocks, LIT_TRUE, flatten(connector, draft->samplers.items[*index].data));
        target->count = connector->writes.size - target->first;
    }
    EACH (index, block->process->obligations) {
        const Obligation *obligation = &draft->obligations.items[*index];
        bool is_immediate = obligation->kind == OBLIGATION_SAFETY && block->process->kind == PROCESS_CLOCKED;
        Check check = {obligation, connector->writes.size, .lit = flatten(connector, obligation->lit)};
        if (is_immediate) {
            add_writes(analysis, clocks, lit_not(fixed_value(block, obligation->lit)), LIT_FALSE);
            check.lit = LIT_TRUE;
        } else if (obligation->kind == OBLIGATION_PROGRESS || obligation->kind == OBLIGATION_STEADY) {
            add_writes(analysis, clocks, LIT_TRUE, LIT_FALSE);
        }
        check.count = connector->writes.size - check.first;
        PUSH(connector->checks, check);
    }
}

static bool analyse(Analysis *analysis, Block *block) {
    Connector *connector = analysis->connector;
    const Process *process = block->process;
    if (process->edges.size > MOST_EDGES)
        return refuse_block(block, "it has too many events");
    EACH (edge, process->edges)
        PUSH(block->edges, flatten(connector, edge->lit));
    if (block->edges.size && !find_clocks(block))
        return false;
    uint32_t controls = ((1U << block->edges.size) - 1) & ~block->clocks;
    uint32_t clocks = analysis->clocks.size;
    uint32_t at_clock = __builtin_popcount(block->clocks) == 1 ? block->clocks : 0;
    if (process->kind == PROCESS_EACH_STEP)
        PUSH(analysis->clocks, (Edge){LIT_NONE, LIT_TRUE});
    for (uint32_t i = 0; i < block->edges.size; i++) {
        Edge edge = {block->edges.items[i], flatten(connector, process->edges.items[i].guard)};
        if (controls >> i & 1 && edge.guard != LIT_TRUE)
            return refuse_block(block, "an asynchronous control has an 'iff'");
        if (block->clocks >> i & 1 && !lit_is_constant(edge.lit))
            PUSH(analysis->clocks, edge);
    }
    PUSH(analysis->clocks, (Edge){LIT_FALSE, LIT_FALSE});
    fix(block, at_clock, at_clock);
    connect_observers(analysis, block, clocks);
    fix(block, at_clock | controls, at_clock);
    for (uint32_t i = 0;
         i < process->drivers.size && process->kind != PROCESS_COMBINATIONAL && process->kind != PROCESS_CONTINUOUS;
         i++) {
        Driver driver = connector->draft->drivers.items[process->drivers.items[i]];
        if (!is_register(block, &driver))
            continue;
        Lit enable = circuit_and(connector->flat, controls_are(block, 0), fixed_value(block, driver.enable));
        analysis->actions.items[process->drivers.items[i]] =
            (Action){enable, fixed_value(block, driver.bit.value), LIT_FALSE, LIT_FALSE, clocks};
    }
    bool ok = true;
    for (uint32_t active = controls; ok && active; active = (active - 1) & controls)
        ok = add_overrides(analysis, block, controls, active);
    return ok;
}

static void gather_writes(Analysis *analysis, Register *target) {
    Connector *connector = analysis->connector;
    const Draft *draft = connector->draft;
    target->first = connector->writes.size;
    for (uint32_t driver = draft->slots.items[target->slot].first_driver; driver != NO_INDEX;
         driver = draft->drivers.items[driver].next) {
        Action action = analysis->actions.items[driver];
        uint32_t first = connector->writes.size;
        add_writes(analysis, action.clocks, action.enable, action.data);
        for (uint32_t i = first; i < connector->writes.size; i++)
            connector->writes.items[i].is_blocking = draft->drivers.items[driver].is_blocking;
        target->forced = target->override == LIT_FALSE
                             ? action.forced
                             : circuit_choose(connector->flat, action.override, action.forced, target->forced);
        target->override = circuit_or(connector->flat, target->override, action.override);
    }
    target->count = connector->writes.size - target->first;
}

bool connect_registers(Connector *connector) {
    Analysis analysis = {connector};
    EXTEND(analysis.actions, connector->draft->drivers.size, (Action){0});
    bool ok = true;
    EACH (process, connector->draft->processes) {
        Block block = {connector, process};
        ok = ok && analyse(&analysis, &block);
        RELEASE(block.edges);
    }
    EACH (target, connector->registers)
        if (ok && target->slot != NO_INDEX)
            gather_writes(&analysis, target);
    RELEASE(analysis.actions);
    RELEASE(analysis.clocks);
    return ok && check_free_of_loops(connector);
}

Lits distinct_clocks(const Connector *connector) {
    Lits clocks = {0};
    Table seen = {0};
    EACH (write, connector->writes)
        if (write->clock != LIT_NONE && write->enable != LIT_FALSE &&
            table_add(&seen, &write->clock, sizeof(Lit)) == clocks.size)
            PUSH(clocks, write->clock);
    table_free(&seen);
    return clocks;
}

void define_checks(Connector *connector, const Lit *happens) {
    EACH (check, connector->checks) {
        ObligationKind kind = check->obligation->kind;
        for (uint32_t i = check->first; i < check->first + check->count; i++)
            check->lit = kind == OBLIGATION_SAFETY ? circuit_and(connector->flat, check->lit, lit_not(happens[i]))
                                                   : circuit_or(connector->flat, check->lit, happens[i]);
        if (kind == OBLIGATION_STEADY && check->lit != LIT_TRUE)
            draft_fail(connector->draft, check->obligation->place,
                       "with a clock that can stop, write 's_eventually strong(...)' or 'eventually' without 'strong'");
    }
}
