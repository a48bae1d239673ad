// Says what each placeholder stands for: the net that its drivers make, a latch, a register, or x.
#include "model/verilog/slang/connect/connector.h"

// A latch, in literals of the draft.
typedef struct {
    uint32_t slot;
    Lit enable;
} DraftLatch;

typedef struct {
    Connector *connector;
    Draft *draft;
    ARRAY(DraftLatch) latches;
    Bytes is_nameless;       // by slot: a temporary of several processes
    Bytes stores_z;          // by slot: its `floating` is the value of another slot
    Bytes is_noted;          // by variable: whether a warning has named it
    Indices net_storage;     // by slot: the Storage that decides how its net resolves
    uint32_t declared_slots; // how many are bits of variables
    uint32_t undriven, undriven_count;
} Nets;

Lit flatten(Connector *connector, Lit lit) { return copy_lit(&connector->flatten, lit); }

static void mark_leaf(Connector *connector, Lit lit, FlatLeafKind kind, uint32_t index) {
    EXTEND(connector->leaves, (size_t)lit_var(lit) + 1, (FlatLeaf){0});
    connector->leaves.items[lit_var(lit)] = (FlatLeaf){kind, index};
}

static void define(Nets *nets, uint32_t slot, Bit bit) {
    Bit shown = nets->draft->slots.items[slot].shown;
    if (bit.value != shown.value)
        copy_replace(&nets->connector->flatten, shown.value, bit.value);
    if (shown.floating != LIT_FALSE && !nets->stores_z.items[slot])
        copy_replace(&nets->connector->flatten, shown.floating, bit.floating);
}

static const Process *process_of(const Draft *draft, uint32_t driver) {
    return &draft->processes.items[draft->drivers.items[driver].process];
}

static Reset first_value(const Draft *draft, uint32_t slot) {
    const Slot *facts = &draft->slots.items[slot];
    const Declared *declared = draft_declared(draft, slot);
    bool starts_as_zero = declared->storage != STORAGE_ANYCONST && !facts->has_initial &&
                          type_is_two_state_at(declared->type, slot - draft->first_slots.items[facts->variable]);
    return starts_as_zero ? RESET_ZERO : facts->initial;
}

// A leaf of the draft for a new latch of the flat circuit, which keeps its value until it is told otherwise.
static Lit add_stored(Nets *nets, uint32_t slot) {
    Connector *connector = nets->connector;
    Lit leaf = draft_add_leaf(nets->draft, LEAF_OTHER, 0);
    connector->stored.items[slot] = circuit_add_latch(connector->flat, first_value(nets->draft, slot));
    copy_bind(&connector->flatten, leaf, connector->stored.items[slot]);
    return leaf;
}

static void add_register(Connector *connector, uint32_t slot, uint32_t process, Lit leaf, Reset initial) {
    Register added = {slot, process, circuit_add_input(connector->flat), .override = LIT_FALSE};
    added.stored = circuit_add_latch(connector->flat, initial);
    copy_bind(&connector->flatten, leaf, added.shown);
    mark_leaf(connector, added.shown, FLAT_REGISTER, connector->registers.size);
    PUSH(connector->registers, added);
}

static bool is_first_mention(Nets *nets, uint32_t slot) {
    uint8_t *is_noted = &nets->is_noted.items[nets->draft->slots.items[slot].variable];
    bool is_first = !*is_noted;
    *is_noted = true;
    return is_first;
}

static void define_undriven(Nets *nets, uint32_t slot) {
    Draft *draft = nets->draft;
    const Declared *declared = draft_declared(draft, slot);
    Storage storage = declared->storage;
    Reset first = storage_is_net(storage) || storage == STORAGE_ANYSEQ ? RESET_FREE : first_value(draft, slot);
    if (first != RESET_FREE) {
        define(nets, slot, (Bit){lit_constant(first == RESET_ONE), LIT_FALSE});
    } else if (storage == STORAGE_ANYCONST || (storage == STORAGE_STATIC && declared->type->kind == TYPE_ARRAY)) {
        define(nets, slot, (Bit){add_stored(nets, slot), LIT_FALSE});
    } else {
        define(nets, slot, (Bit){draft->slots.items[slot].shown.value, LIT_FALSE});
        bool is_meant =
            storage == STORAGE_ANYSEQ || storage == STORAGE_GLOBAL_CLOCK || draft->slots.items[slot].has_initial;
        if (draft->slots.items[slot].is_read && !is_meant && is_first_mention(nets, slot) && !nets->undriven_count++)
            nets->undriven = slot;
    }
}

typedef struct {
    Lit leaf, value;
} Cofactor;

static Lit cofactor_image(void *context, Lit leaf) {
    const Cofactor *cofactor = context;
    return leaf == cofactor->leaf ? cofactor->value : leaf;
}

static Lit cofactor(Connector *connector, Lit lit, Lit leaf, Lit value) {
    Cofactor context = {leaf, value};
    substitution_begin(&connector->in_draft, cofactor_image, &context);
    return substitute(&connector->in_draft, lit);
}

// A block may keep a bit by assigning it to itself, as in `q = open ? d : q`. One that can invert it is a loop.
static void find_feedback(Nets *nets, uint32_t slot, Driver *driver) {
    Circuit *circuit = nets->draft->circuit;
    Lit own = nets->draft->slots.items[slot].shown.value;
    Lit written = circuit_and(circuit, driver->enable, driver->bit.value);
    Lit from_zero = cofactor(nets->connector, written, own, LIT_FALSE);
    if (from_zero == written && substitute(&nets->connector->in_draft, driver->enable) == driver->enable)
        return;
    Lit from_one =
        cofactor(nets->connector, circuit_implies(circuit, driver->enable, driver->bit.value), own, LIT_TRUE);
    if (draft_is_possible(nets->draft, circuit_and(circuit, from_zero, lit_not(from_one))))
        return;
    driver->enable = circuit_implies(circuit, from_one, from_zero);
    driver->bit.value = from_zero;
}

static void define_combinational(Nets *nets, uint32_t slot, Driver driver) {
    Circuit *circuit = nets->draft->circuit;
    if (driver.reads_itself)
        find_feedback(nets, slot, &driver);
    if (draft_is_possible(nets->draft, lit_not(driver.enable))) {
        PUSH(nets->latches, (DraftLatch){slot, driver.enable});
        driver.bit.value = circuit_choose(circuit, driver.enable, driver.bit.value, add_stored(nets, slot));
        driver.bit.floating = circuit_and(circuit, driver.enable, driver.bit.floating);
    }
    define(nets, slot, driver.bit);
}

static bool is_clocked(const Process *process) {
    return process->kind == PROCESS_CLOCKED || process->kind == PROCESS_EACH_STEP;
}

static bool is_plain(const Draft *draft, uint32_t driver) {
    const Strength *strengths = process_of(draft, driver)->strengths;
    return strengths[0] == STRENGTH_STRONG && strengths[1] == STRENGTH_STRONG &&
           draft->drivers.items[driver].enable == LIT_TRUE;
}

static bool report_drivers(Draft *draft, uint32_t slot) {
    return draft_fail(draft, process_of(draft, draft->slots.items[slot].last_driver)->place,
                      "'%s' has more than one driver", draft_declared(draft, slot)->name);
}

// Two drivers that never let go are a mistake, and no bus.
static bool define_net(Nets *nets, uint32_t slot) {
    Draft *draft = nets->draft;
    const Slot *facts = &draft->slots.items[slot];
    Storage storage = nets->net_storage.items[slot];
    uint32_t constant_drivers = 0;
    for (uint32_t driver = facts->first_driver; driver != NO_INDEX; driver = draft->drivers.items[driver].next)
        constant_drivers += is_plain(draft, driver) && draft->drivers.items[driver].bit.floating == LIT_FALSE;
    if (storage == STORAGE_OTHER_NET)
        return draft_fail(draft, draft_declared(draft, slot)->place, "this kind of net is not supported");
    if (constant_drivers > 1 && storage != STORAGE_WAND && storage != STORAGE_WOR)
        return report_drivers(draft, slot);
    bool is_simple =
        storage == STORAGE_WIRE || storage == STORAGE_WAND || storage == STORAGE_WOR || !storage_is_net(storage);
    if (is_simple && facts->first_driver == NO_INDEX) {
        define_undriven(nets, slot);
        if (facts->shown.floating != LIT_FALSE)
            copy_replace(&nets->connector->flatten, facts->shown.floating, LIT_TRUE);
    } else if (is_simple && facts->first_driver == facts->last_driver && is_plain(draft, facts->first_driver)) {
        copy_replace(&nets->connector->flatten, facts->shown.value,
                     draft->drivers.items[facts->first_driver].bit.value);
        define(nets, slot, draft->drivers.items[facts->first_driver].bit);
    } else {
        define(nets, slot, resolve_drivers(draft, slot, storage));
    }
    return true;
}

// Several blocks may share a temporary, and several clocked ones a register.
static bool define_variable(Nets *nets, uint32_t slot) {
    Draft *draft = nets->draft;
    const Slot *facts = &draft->slots.items[slot];
    const Declared *declared = draft_declared(draft, slot);
    uint32_t count = 0;
    uint32_t clocked = 0;
    for (uint32_t driver = facts->first_driver; driver != NO_INDEX;
         driver = draft->drivers.items[driver].next, count++) {
        clocked += is_clocked(process_of(draft, driver));
    }
    bool is_local = declared->storage == STORAGE_LOCAL;
    if (count > 1 && !facts->is_read && !is_local && (clocked < count || declared->type->kind != TYPE_ARRAY))
        nets->is_nameless.items[slot] = true;
    if (nets->is_nameless.items[slot] || (is_local && (count > 1 || clocked < count || !facts->is_read)))
        return true;
    if (!count) {
        define_undriven(nets, slot);
    } else if (clocked == count) {
        nets->connector->register_of.items[slot] = nets->connector->registers.size;
        add_register(nets->connector, slot, draft->drivers.items[facts->first_driver].process, facts->shown.value,
                     first_value(draft, slot));
        nets->connector->stored.items[slot] = LAST(nets->connector->registers).stored;
        define(nets, slot, (Bit){facts->shown.value, LIT_FALSE});
        if (count > 1 && is_first_mention(nets, slot))
            report_warning(draft->diagnostics, declared->place,
                           "several blocks write '%s'; where they do so at once, the last one in the text wins",
                           declared->name);
    } else if (count > 1) {
        return report_drivers(draft, slot);
    } else if (process_of(draft, facts->first_driver)->kind == PROCESS_CONTINUOUS) {
        return define_net(nets, slot);
    } else {
        define_combinational(nets, slot, draft->drivers.items[facts->first_driver]);
    }
    return true;
}

// A static variable of a subroutine is a register if one clocked block makes all the calls, and a constant if nothing
// writes it. Else the order of the calls is open, and what a call finds in it is x.
static void define_kept_reads(Nets *nets) {
    Draft *draft = nets->draft;
    EACH (read, draft->kept_reads) {
        Slot *slot = &draft->slots.items[read->slot];
        if (slot->first_driver != slot->last_driver ||
            (slot->first_driver != NO_INDEX && !is_clocked(process_of(draft, slot->first_driver))))
            continue;
        slot->is_read = true;
        copy_replace(&nets->connector->flatten, read->leaf, slot->shown.value);
    }
}

static Lit never_floating(void *context, Lit leaf) {
    return draft_leaf(context, leaf).kind == LEAF_FLOATING ? LIT_FALSE : leaf;
}

static bool is_given_z(Nets *nets, uint32_t slot) {
    const Draft *draft = nets->draft;
    bool is_given = false;
    for (uint32_t driver = draft->slots.items[slot].first_driver; driver != NO_INDEX;
         driver = draft->drivers.items[driver].next) {
        const Process *process = process_of(draft, driver);
        if (!is_clocked(process) &&
            (process->kind != PROCESS_COMBINATIONAL || draft->drivers.items[driver].enable == LIT_TRUE))
            return false;
        is_given |= substitute(&nets->connector->in_draft, draft->drivers.items[driver].bit.floating) != LIT_FALSE;
    }
    return is_given;
}

// A register or latch whose own block gives it z gets a second, nameless slot that remembers this. In any other, z
// becomes x.
static void add_slots_for_z(Nets *nets) {
    Draft *draft = nets->draft;
    substitution_begin(&nets->connector->in_draft, never_floating, draft);
    for (uint32_t slot = 0; slot < nets->declared_slots; slot++) {
        Slot own = draft->slots.items[slot];
        PUSH(nets->stores_z, own.shown.floating != LIT_FALSE && is_given_z(nets, slot));
        if (!LAST(nets->stores_z))
            continue;
        uint32_t added = draft->slots.size;
        PUSH(draft->slots, (Slot){{own.shown.floating, LIT_FALSE},
                                  own.variable,
                                  added,
                                  NO_INDEX,
                                  NO_INDEX,
                                  own.starts_floating ? RESET_ONE : RESET_ZERO,
                                  .has_initial = true,
                                  .is_read = true,
                                  .last_reader = NO_INDEX,
                                  .input = LIT_NONE});
        for (uint32_t index = own.first_driver; index != NO_INDEX; index = draft->drivers.items[index].next) {
            Driver driver = draft->drivers.items[index];
            draft_add_driver(draft, driver.process, added, (Bit){driver.bit.floating, LIT_FALSE}, driver.enable);
        }
    }
    EXTEND(nets->stores_z, draft->slots.size, false);
}

// The slot that stands for a net learns what its other names are declared as, and whether they are read.
static void gather_nets(Nets *nets) {
    Draft *draft = nets->draft;
    for (uint32_t slot = 0; slot < draft->slots.size; slot++)
        PUSH(nets->net_storage, draft_declared(draft, slot)->storage);
    for (uint32_t slot = 0; slot < draft->slots.size; slot++) {
        uint32_t net = draft_net_of(draft, slot);
        Storage storage = draft_declared(draft, slot)->storage;
        draft->slots.items[net].is_read |= draft->slots.items[slot].is_read;
        if (nets->net_storage.items[net] == STORAGE_WIRE && storage_is_net(storage))
            nets->net_storage.items[net] = storage;
    }
}

static bool define_slot(Nets *nets, uint32_t slot) {
    Draft *draft = nets->draft;
    Connector *connector = nets->connector;
    Storage storage = draft_declared(draft, slot)->storage;
    uint32_t net = draft_net_of(draft, slot);
    if (draft->slots.items[slot].input != LIT_NONE) {
        Lit input = circuit_add_input(connector->flat);
        copy_bind(&connector->flatten, draft->slots.items[slot].input, input);
        mark_leaf(connector, input, FLAT_INPUT, slot);
    }
    if (net != slot)
        define(nets, slot, draft->slots.items[net].shown);
    if (net != slot || storage == STORAGE_AUTOMATIC)
        return true;
    uint32_t driver = draft->slots.items[slot].first_driver;
    bool has_block = driver != NO_INDEX && process_of(draft, driver)->kind != PROCESS_CONTINUOUS;
    return storage_is_net(storage) && !has_block ? define_net(nets, slot) : define_variable(nets, slot);
}

// A register that is never assigned is easily taken for a constant.
static void warn_of_undriven(const Nets *nets) {
    const Declared *declared = draft_declared(nets->draft, nets->undriven);
    Text others = {0};
    if (nets->undriven_count > 1)
        text_print(&others, ", as do %u more signals", nets->undriven_count - 1);
    report_warning(
        nets->draft->diagnostics, declared->place,
        "nothing drives all of '%s', so it takes any value at each step%s; (* anyconst *) declares a constant",
        declared->name, text_string(&others));
    RELEASE(others);
}

static void flatten_values(Nets *nets) {
    Connector *connector = nets->connector;
    Draft *draft = nets->draft;
    for (uint32_t slot = 0; slot < nets->declared_slots; slot++) {
        const Declared *declared = draft_declared(draft, slot);
        bool is_signal =
            declared->is_named && !nets->is_nameless.items[slot] && declared->storage != STORAGE_GLOBAL_CLOCK;
        PUSH(connector->values, is_signal ? flatten(connector, draft->slots.items[slot].shown.value) : LIT_NONE);
    }
    EACH (latch, nets->latches) {
        LevelLatch flat = {latch->slot, flatten(connector, draft->slots.items[latch->slot].shown.value),
                           .stored = connector->stored.items[latch->slot]};
        flat.enable = flatten(connector, latch->enable);
        circuit_set_next(connector->flat, flat.stored, flat.shown);
        mark_leaf(connector, flat.stored, FLAT_LATCH, connector->latches.size);
        PUSH(connector->latches, flat);
    }
}

bool connect_nets(Connector *connector) {
    Draft *draft = connector->draft;
    Nets nets = {connector, draft, .declared_slots = draft->slots.size};
    add_slots_for_z(&nets);
    EXTEND(nets.is_nameless, draft->slots.size, false);
    EXTEND(nets.is_noted, draft->tree->variables.size, false);
    EXTEND(connector->stored, draft->slots.size, LIT_NONE);
    EXTEND(connector->register_of, draft->slots.size, NO_INDEX);
    EACH (sampler, draft->samplers)
        add_register(connector, NO_INDEX, sampler->process, sampler->leaf, sampler->initial);
    gather_nets(&nets);
    define_kept_reads(&nets);
    bool ok = true;
    for (uint32_t slot = 0; ok && slot < draft->slots.size; slot++)
        ok = define_slot(&nets, slot);
    if (ok)
        flatten_values(&nets);
    if (ok && nets.undriven_count)
        warn_of_undriven(&nets);
    RELEASE(nets.latches);
    RELEASE(nets.is_nameless);
    RELEASE(nets.is_noted);
    RELEASE(nets.stores_z);
    RELEASE(nets.net_storage);
    return ok && check_free_of_loops(connector);
}
