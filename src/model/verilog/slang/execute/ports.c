// The ports between instances, and those of the top module.
#include "model/verilog/slang/execute/executor.h"

// Whether the expression names fixed bits of nets, and nothing else.
static bool names_nets(const Tree *tree, const Construct *expression, bool may_be_variables) {
    switch (expression->kind) {
    case SV_VARIABLE:
        return may_be_variables || storage_is_net(tree->variables.items[expression->number].storage);
    case SV_CONVERSION:
    case SV_SIGN_EXTENSION:
        return expression->type->width == expression->parts[0]->type->width && !expression->type->is_two_state &&
               expression->type->kind == TYPE_PACKED && expression->parts[0]->type->kind == TYPE_PACKED &&
               names_nets(tree, expression->parts[0], may_be_variables);
    case SV_INDEXED_UP:
    case SV_INDEXED_DOWN:
        return expression->parts[1]->kind == SV_CONSTANT && !strpbrk(expression->parts[1]->text, "xz") &&
               names_nets(tree, expression->parts[0], may_be_variables);
    case SV_MEMBER:
    case SV_CONCATENATION:
        for (uint32_t i = 0; i < expression->part_count; i++)
            if (!names_nets(tree, expression->parts[i], may_be_variables))
                return false;
        return true;
    default:
        return false;
    }
}

// By bit; NO_INDEX for one that is out of range.
static Indices slots_of(Executor *executor, const Construct *expression) {
    Pieces pieces = resolve_target(executor, expression);
    Indices slots = {0};
    EXTEND(slots, expression->type->width, NO_INDEX);
    EACH (piece, pieces)
        for (uint32_t i = 0; i < piece->width; i++)
            slots.items[piece->offset + i] = piece->slot + i;
    RELEASE(pieces);
    return slots;
}

// The outer slot stands for both.
static void join(Executor *executor, const Construct *inside, const Construct *outside) {
    Draft *draft = executor->draft;
    Indices inner = slots_of(executor, inside);
    Indices outer = slots_of(executor, outside);
    for (uint32_t i = 0; i < MIN(inner.size, outer.size); i++)
        if (inner.items[i] != NO_INDEX && outer.items[i] != NO_INDEX)
            draft->slots.items[draft_net_of(draft, inner.items[i])].joined = draft_net_of(draft, outer.items[i]);
    RELEASE(inner);
    RELEASE(outer);
}

static bool passes_unchanged(const Construct *assignment) {
    const Construct *value = assignment->parts[1];
    while ((value->kind == SV_CONVERSION || value->kind == SV_SIGN_EXTENSION) &&
           value->type->width == value->parts[0]->type->width)
        value = value->parts[0];
    return value->kind == SV_PASSED;
}

// As in a simulator, a port between two nets makes them one, so that all their drivers and pull-ups meet.
bool collapse_port(Executor *executor, const Construct *item) {
    const Tree *tree = executor->draft->tree;
    const Construct *outside = item->part_count > 1 ? item->parts[1] : NULL;
    if (item->kind == SV_OUTPUT_PORT)
        outside = outside->kind == SV_ASSIGNMENT && passes_unchanged(outside) ? outside->parts[0] : NULL;
    else if (item->kind != SV_INPUT_PORT && item->kind != SV_ALIAS)
        return false;
    bool is_alias = item->kind == SV_ALIAS;
    for (uint32_t i = 1; i < item->part_count; i++) {
        outside = is_alias ? item->parts[i] : outside;
        if (outside && names_nets(tree, item->parts[0], is_alias) && names_nets(tree, outside, is_alias))
            join(executor, item->parts[0], outside);
        else if (is_alias)
            refuse(executor, item, "an inout or ref port that is connected to anything but fixed bits");
        else
            return false;
    }
    return true;
}

void run_input_port(Executor *executor, const Construct *item) {
    const Construct *inside = item->parts[0];
    if (inside->type->kind == TYPE_OTHER)
        return;
    Pieces pieces = resolve_target(executor, inside);
    Value value = evaluate(executor, item->parts[1]);
    if (value.width == inside->type->width)
        write_pieces(executor, &pieces, value, false);
    else
        refuse(executor, item, "this connection");
    RELEASE(pieces);
}

void drive_from_outside(Draft *draft, const TopPort *port) {
    const Declared *declared = &draft->tree->variables.items[port->variable];
    uint32_t process = draft_add_process(draft, PROCESS_CONTINUOUS, declared->place);
    if (port->direction == PORT_INOUT)
        draft->processes.items[process].strengths[0] = draft->processes.items[process].strengths[1] = STRENGTH_OUTSIDE;
    if (!declared->type->width || declared->type->kind == TYPE_REAL)
        draft_fail(draft, declared->place, "a port of this type is not supported for the top module");
    for (uint32_t i = 0; i < declared->type->width; i++) {
        uint32_t slot = draft->first_slots.items[port->variable] + i;
        bool is_driven = draft->slots.items[draft_net_of(draft, slot)].first_driver != NO_INDEX;
        draft->slots.items[slot].is_read |= port->direction == PORT_OUTPUT && is_driven;
        if (port->direction == PORT_OUTPUT || (port->direction == PORT_EITHER && is_driven) ||
            declared->storage == STORAGE_GLOBAL_CLOCK)
            continue;
        draft->slots.items[slot].input = draft_add_leaf(draft, LEAF_OTHER, 0);
        draft_add_driver(draft, process, slot, bit_of(draft->slots.items[slot].input), LIT_TRUE);
    }
}
