#include "model/verilog/slang/draft.h"

enum { MOST_CONFLICTS = 1000 };

typedef enum { NOT_ASKED, POSSIBLE, IMPOSSIBLE } Possibility;

static void add_slots(Draft *draft, uint32_t variable) {
    const Declared *declared = &draft->tree->variables.items[variable];
    PUSH(draft->first_slots, draft->slots.size);
    for (uint32_t i = 0; i < declared->type->width; i++) {
        uint32_t slot = draft->slots.size;
        Bit shown = {LIT_FALSE, LIT_FALSE};
        if (declared->storage != STORAGE_AUTOMATIC)
            shown.value = draft_add_leaf(draft, LEAF_PLACEHOLDER, slot);
        if (declared->storage != STORAGE_AUTOMATIC && draft->tree->spells_z)
            shown.floating = draft_add_leaf(draft, LEAF_FLOATING, slot);
        PUSH(draft->slots,
             (Slot){shown, variable, slot, NO_INDEX, NO_INDEX, RESET_FREE, .last_reader = NO_INDEX, .input = LIT_NONE});
    }
}

Draft draft_begin(const Tree *tree, const Worker *worker, Diagnostics *diagnostics) {
    Draft draft = {.tree = tree, .worker = worker, .diagnostics = diagnostics, .circuit = circuit_new()};
    draft.sat = sat_new(draft.circuit, SAT_FOR_EASY_QUERIES, worker);
    for (uint32_t variable = 0; variable < tree->variables.size; variable++)
        add_slots(&draft, variable);
    return draft;
}

void draft_end(Draft *draft) {
    EACH (process, draft->processes) {
        RELEASE(process->edges);
        RELEASE(process->tests);
        RELEASE(process->drivers);
        RELEASE(process->samplers);
        RELEASE(process->obligations);
    }
    sat_free(draft->sat);
    circuit_free(draft->circuit);
    RELEASE(draft->leaves);
    RELEASE(draft->possible);
    RELEASE(draft->first_slots);
    RELEASE(draft->slots);
    RELEASE(draft->processes);
    RELEASE(draft->drivers);
    RELEASE(draft->samplers);
    RELEASE(draft->obligations);
    RELEASE(draft->kept_reads);
    RELEASE(draft->operators);
    RELEASE(draft->tests);
    arena_free(&draft->arena);
}

bool draft_fail(Draft *draft, Place place, const char *format, ...) {
    if (draft->has_failed)
        return false;
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_print_list(&message, format, arguments);
    va_end(arguments);
    report_error(draft->diagnostics, place, "%s", text_string(&message));
    RELEASE(message);
    draft->has_failed = true;
    return false;
}

Lit draft_add_leaf(Draft *draft, LeafKind kind, uint32_t index) {
    PUSH(draft->leaves, (Leaf){kind, index});
    return circuit_add_input(draft->circuit);
}

Leaf draft_leaf(const Draft *draft, Lit lit) {
    const Node *node = circuit_node(draft->circuit, lit);
    return node->kind == NODE_INPUT ? draft->leaves.items[node->index] : (Leaf){LEAF_OTHER, 0};
}

bool draft_is_possible(Draft *draft, Lit lit) {
    if (!circuit_is_gate(draft->circuit, lit))
        return lit != LIT_FALSE;
    EXTEND(draft->possible, (size_t)lit + 1, NOT_ASKED);
    if (draft->possible.items[lit] == NOT_ASKED) {
        sat_assume(draft->sat, lit);
        sat_limit_conflicts(draft->sat, MOST_CONFLICTS);
        draft->possible.items[lit] = sat_solve(draft->sat) == SAT_UNSATISFIABLE ? IMPOSSIBLE : POSSIBLE;
    }
    return draft->possible.items[lit] == POSSIBLE;
}

Lit draft_note_test(Draft *draft, Lit lit, Place place) {
    if (!lit_is_constant(lit))
        PUSH(draft->tests, (Test){lit, place});
    return lit;
}

uint32_t draft_add_process(Draft *draft, ProcessKind kind, Place place) {
    PUSH(draft->processes, (Process){kind, place, {STRENGTH_STRONG, STRENGTH_STRONG}});
    return draft->processes.size - 1;
}

void draft_add_driver(Draft *draft, uint32_t process, uint32_t slot, Bit bit, Lit enable) {
    uint32_t driver = draft->drivers.size;
    slot = draft_net_of(draft, slot);
    PUSH(draft->drivers,
         (Driver){slot, process, bit, enable, draft->slots.items[slot].last_reader == process, NO_INDEX});
    PUSH(draft->processes.items[process].drivers, driver);
    Slot *driven = &draft->slots.items[slot];
    *(driven->first_driver == NO_INDEX ? &driven->first_driver : &draft->drivers.items[driven->last_driver].next) =
        driver;
    driven->last_driver = driver;
}

uint32_t draft_add_sampler(Draft *draft, uint32_t process, Lit clear, Reset initial) {
    PUSH(draft->processes.items[process].samplers, draft->samplers.size);
    PUSH(draft->samplers, (Sampler){process, draft_add_leaf(draft, LEAF_OTHER, 0), LIT_FALSE, clear, initial});
    return draft->samplers.size - 1;
}

void draft_add_obligation(Draft *draft, Obligation obligation) {
    PUSH(draft->processes.items[obligation.process].obligations, draft->obligations.size);
    PUSH(draft->obligations, obligation);
}

// Union-find, with path halving.
uint32_t draft_net_of(Draft *draft, uint32_t slot) {
    Slot *slots = draft->slots.items;
    while (slots[slot].joined != slot) {
        slots[slot].joined = slots[slots[slot].joined].joined;
        slot = slots[slot].joined;
    }
    return slot;
}

bool type_is_two_state_at(const DataType *type, uint32_t offset) {
    while (type->kind == TYPE_ARRAY || type->kind == TYPE_STRUCT) {
        const Member *member = type->members.items;
        while (member && member->offset > offset)
            member++;
        offset = member ? offset - member->offset : offset % type->element->width;
        type = member ? member->type : type->element;
    }
    return type->is_two_state;
}
