// The state of a running process, and how it is kept across branches.
//
// This is symbolic execution with state merging (King, "Symbolic execution and program testing", 1976, merged at each
// join as in bounded model checkers for software). Each way through a branching statement runs on the real cells, and a
// trail takes its changes back. At the join, every cell that some way changed becomes a choice between the ways.
//
// A jump is a way that ends early: its changes wait at its label. The code after `if (found) break;` thus runs on cells
// that know nothing of the jump, so that a loop's counter stays a constant.
#include "model/verilog/slang/execute/executor.h"

enum { LONGEST_TIE = 1000 };

static Cell cell_choose(Circuit *circuit, Lit condition, Cell then, Cell otherwise) {
    Cell cell = {then.assigned == LIT_FALSE ? otherwise.bit : then.bit};
    if (then.assigned != LIT_FALSE && otherwise.assigned != LIT_FALSE)
        cell.bit = bit_choose(circuit, condition, then.bit, otherwise.bit);
    cell.assigned = circuit_choose(circuit, condition, then.assigned, otherwise.assigned);
    return cell;
}

static void cell_set(Executor *executor, uint32_t index, Cell content) {
    Change *cell = &executor->cells.items[index];
    if (cell->scope != executor->scope)
        PUSH(executor->trail, (Change){index, cell->scope, cell->content});
    *cell = (Change){index, executor->scope, content};
}

static bool is_counter(const Executor *executor, uint32_t variable) {
    EACH (counter, executor->counters)
        if (*counter == variable)
            return true;
    return false;
}

// Whether the slot's value at time 0 is that of its drivers, whatever an initial block writes.
static bool is_combinational(Draft *draft, uint32_t slot) {
    uint32_t driver = draft->slots.items[draft_net_of(draft, slot)].first_driver;
    ProcessKind kind =
        driver == NO_INDEX ? PROCESS_INITIAL : draft->processes.items[draft->drivers.items[driver].process].kind;
    return kind == PROCESS_CONTINUOUS || kind == PROCESS_COMBINATIONAL;
}

// The constant that ports and assignments tie the slot to, or LIT_NONE.
static Lit tied_constant(Draft *draft, uint32_t slot) {
    for (uint32_t steps = 0; steps < LONGEST_TIE; steps++) {
        const Slot *net = &draft->slots.items[draft_net_of(draft, slot)];
        const Driver *driver = net->first_driver == NO_INDEX ? NULL : &draft->drivers.items[net->first_driver];
        if (!driver || driver->next != NO_INDEX || driver->enable != LIT_TRUE || !is_combinational(draft, slot))
            break;
        if (lit_is_constant(driver->bit.value) && driver->bit.floating == LIT_FALSE)
            return driver->bit.value;
        Leaf leaf = draft_leaf(draft, driver->bit.value);
        if (leaf.kind != LEAF_PLACEHOLDER || lit_negated(driver->bit.value))
            break;
        slot = leaf.index;
    }
    return LIT_NONE;
}

// What the slot held when the process began.
static Bit found(Executor *executor, uint32_t slot) {
    Draft *draft = executor->draft;
    const Declared *declared = draft_declared(draft, slot);
    uint32_t variable = draft->slots.items[slot].variable;
    if (declared->storage == STORAGE_GLOBAL_CLOCK)
        draft_fail(draft, declared->place, "a global clock may only be waited for, and only in its own module");
    if (declared->storage == STORAGE_AUTOMATIC)
        return bit_of(draft_unknown(draft));
    if (process_kind(executor) == PROCESS_INITIAL && !executor->is_sampling &&
        (declared->storage == STORAGE_STATIC || declared->storage == STORAGE_LOCAL) &&
        type_is_two_state_at(declared->type, slot - draft->first_slots.items[variable]) &&
        !is_combinational(draft, slot))
        return bit_of(LIT_FALSE);
    if (process_kind(executor) == PROCESS_INITIAL && declared->storage != STORAGE_LOCAL &&
        tied_constant(draft, slot) != LIT_NONE)
        return bit_of(tied_constant(draft, slot));
    if (declared->storage == STORAGE_LOCAL) {
        PUSH(draft->kept_reads, (KeptRead){slot, draft_unknown(draft)});
        return bit_of(LAST(draft->kept_reads).leaf);
    }
    if (!executor->read.size || LAST(executor->read) != variable)
        PUSH(executor->read, variable);
    draft->slots.items[slot].is_read = true;
    draft->slots.items[slot].last_reader = executor->process;
    return draft->slots.items[slot].shown;
}

Bit cell_read(Executor *executor, uint32_t slot) {
    Cell cell = executor->cells.items[(size_t)2 * slot].content;
    Storage storage = draft_declared(executor->draft, slot)->storage;
    if (executor->is_sampling && storage != STORAGE_AUTOMATIC && storage != STORAGE_LOCAL &&
        !is_counter(executor, executor->draft->slots.items[slot].variable))
        cell.assigned = LIT_FALSE;
    executor->draft->slots.items[slot].is_reread |= cell.assigned != LIT_FALSE;
    if (!draft_is_possible(executor->draft, lit_not(cell.assigned)))
        return cell.bit;
    return bit_choose(executor->circuit, cell.assigned, cell.bit, found(executor, slot));
}

void cell_write(Executor *executor, uint32_t slot, bool is_nonblocking, Lit guard, Bit bit) {
    uint32_t index = 2 * slot + is_nonblocking;
    Cell cell = {bit, LIT_TRUE};
    if (guard != LIT_TRUE)
        cell = cell_choose(executor->circuit, guard, cell, executor->cells.items[index].content);
    cell_set(executor, index, cell);
}

Cell cell_outcome(Executor *executor, uint32_t slot) {
    Cell later = executor->cells.items[2 * slot + 1].content;
    return cell_choose(executor->circuit, later.assigned, (Cell){later.bit, lit_constant(later.assigned != LIT_FALSE)},
                       executor->cells.items[(size_t)2 * slot].content);
}

Mark cells_mark(Executor *executor) {
    Mark mark = {executor->trail.size, executor->scope};
    executor->scope = ++executor->scope_count;
    return mark;
}

void cells_roll_back(Executor *executor, Mark mark) {
    while (executor->trail.size > mark.trail_size) {
        Change change = POP(executor->trail);
        executor->cells.items[change.cell] = change;
    }
    executor->scope = mark.scope;
}

// The present content of each cell that has changed since the fork's mark becomes a way.
static void add_way(Executor *executor, Fork *fork, Lit condition) {
    uint32_t start = fork->changes.size;
    for (uint32_t i = fork->mark.trail_size; i < executor->trail.size; i++) {
        uint32_t cell = executor->trail.items[i].cell;
        if (!executor->touches.items[cell]++)
            PUSH(fork->changes, executor->cells.items[cell]);
    }
    for (uint32_t i = start; i < fork->changes.size; i++)
        executor->touches.items[fork->changes.items[i].cell] = 0;
    PUSH(fork->ways, (Way){condition, fork->changes.size});
}

Fork fork_begin(const Executor *executor) { return (Fork){.reach = executor->reach, .reached = LIT_FALSE}; }

bool fork_enter(Executor *executor, Fork *fork, Lit condition) {
    Lit reach = circuit_and(executor->circuit, fork->reach, condition);
    if (reach == LIT_FALSE || executor->draft->has_failed)
        return false;
    executor->reach = reach;
    fork->entered = condition;
    fork->mark = cells_mark(executor);
    return true;
}

void fork_leave(Executor *executor, Fork *fork) {
    fork->has_jumps |= executor->reach != circuit_and(executor->circuit, fork->reach, fork->entered);
    fork->reached = circuit_or(executor->circuit, fork->reached, executor->reach);
    if (executor->reach != LIT_FALSE)
        add_way(executor, fork, fork->entered);
    cells_roll_back(executor, fork->mark);
}

// A cell that all ways write does not depend on what it held before.
void fork_join(Executor *executor, Fork *fork) {
    uint32_t *touches = executor->touches.items;
    EACH (change, fork->changes)
        touches[change->cell]++;
    for (uint32_t way = fork->ways.size; way--;) {
        for (uint32_t i = way ? fork->ways.items[way - 1].end : 0; i < fork->ways.items[way].end; i++) {
            Change change = fork->changes.items[i];
            if (touches[change.cell] != fork->ways.size)
                change.content = cell_choose(executor->circuit, fork->ways.items[way].condition, change.content,
                                             executor->cells.items[change.cell].content);
            touches[change.cell] = 0;
            cell_set(executor, change.cell, change.content);
        }
    }
    executor->reach = fork->has_jumps ? fork->reached : fork->reach;
    RELEASE(fork->ways);
    RELEASE(fork->changes);
}

// Within a label, `reach` starts again from true, so that a function's result does not depend on where it is called.
void label_begin(Executor *executor, uint32_t label) {
    PUSH(executor->labels, (Label){label, fork_begin(executor)});
    LAST(executor->labels).fork.mark = cells_mark(executor);
    executor->reach = LIT_TRUE;
}

void label_end(Executor *executor) {
    Fork fork = POP(executor->labels).fork;
    if (executor->reach != LIT_FALSE)
        add_way(executor, &fork, executor->reach);
    cells_roll_back(executor, fork.mark);
    EACH (way, fork.ways)
        fork.reached = circuit_or(executor->circuit, fork.reached, way->condition);
    fork.reached = circuit_and(executor->circuit, fork.reach, fork.reached);
    fork_join(executor, &fork);
}

bool label_jump(Executor *executor, uint32_t label, Lit condition) {
    Lit taken = circuit_and(executor->circuit, executor->reach, condition);
    for (uint32_t i = executor->labels.size; i--;) {
        Fork *fork = &executor->labels.items[i].fork;
        if (executor->labels.items[i].label == label) {
            if (taken != LIT_FALSE)
                add_way(executor, fork, taken);
            executor->reach = circuit_and(executor->circuit, executor->reach, lit_not(condition));
            return true;
        }
        fork->has_jumps = true;
        taken = circuit_and(executor->circuit, taken, fork->reach);
    }
    return false;
}

Lit path_condition(const Executor *executor) {
    Lit condition = executor->reach;
    EACH (label, executor->labels)
        condition = circuit_and(executor->circuit, condition, label->fork.reach);
    return condition;
}
