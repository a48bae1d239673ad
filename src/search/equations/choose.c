// Chooses which equations to solve. To match the outputs themselves may need the inverse of a whole cipher round. It is
// easier to make the trace agree with its reference right where a mask meets what deviates, so that all later logic
// sees equal values. That is the rule by which maskVerif replaces `e + r` by `r` (Barthe, Belaïd, Dupressoir, Fouque,
// Grégoire and Strub, EUROCRYPT 2015), here on single bits.
//
// Deviations spread from the fixed inputs, and from each mask that is solved for. The first signal that carries one
// towards a demand, and that a mask controls, gets that mask. A mask may move on to a later signal, as it has to from
// the half sum of an adder to the sum. It never moves back, so this ends.
#include "base/effort.h"
#include "circuit/structure.h"
#include "search/equations/equations.h"

typedef struct {
    const Setting *setting;
    const Controls *controls;
    Equation *by_mask;                     // the signal is LIT_FALSE while the mask has none
    bool *is_equated, *deviates, *matters; // by variable
} Cut;

static void spread_deviations(Cut *cut) {
    const Setting *setting = cut->setting;
    const Circuit *model = setting->model;
    memset(cut->deviates, false, model->nodes.size);
    EACH (leaf, setting->deviating)
        cut->deviates[lit_var(*leaf)] = true;
    for (uint32_t mask = 0; mask < setting->masks.size; mask++)
        cut->deviates[lit_var(setting->masks.items[mask])] = cut->by_mask[mask].signal != LIT_FALSE;
    for (bool has_spread = true; has_spread;) {
        effort_count(COUNT_VISITS, model->nodes.size);
        for (Var var = 1; var < model->nodes.size; var++) {
            const Node *node = &model->nodes.items[var];
            if (node->kind == NODE_GATE && !cut->is_equated[var])
                cut->deviates[var] = cut->deviates[lit_var(node->left)] || cut->deviates[lit_var(node->right)];
        }
        has_spread = false;
        EACH (latch, model->latches) {
            has_spread |= cut->deviates[lit_var(latch->next)] && !cut->deviates[lit_var(latch->lit)];
            cut->deviates[lit_var(latch->lit)] |= cut->deviates[lit_var(latch->next)];
        }
    }
}

static void trace_back_from_demands(Cut *cut) {
    const Circuit *model = cut->setting->model;
    memset(cut->matters, false, model->nodes.size);
    Lits pending = {0};
    EACH (demand, cut->setting->demands)
        PUSH(pending, demand->signal);
    while (pending.size) {
        Var var = lit_var(POP(pending));
        const Node *node = &model->nodes.items[var];
        if (cut->matters[var] || !cut->deviates[var])
            continue;
        cut->matters[var] = true;
        if (node->kind == NODE_GATE)
            APPEND(pending, ((Lit[]){node->left, node->right}), 2);
        else if (node->kind == NODE_LATCH)
            PUSH(pending, model->latches.items[node->index].next);
    }
    RELEASE(pending);
}

static int compare_equations(const void *left, const void *right) {
    const Equation *a = left;
    const Equation *b = right;
    return a->control.delay != b->control.delay ? compare_indices(&a->control.delay, &b->control.delay)
                                                : compare_indices(&a->signal, &b->signal);
}

// A free mask is best, and then one whose signal lies on the way to this one. Null if none can move here.
static const Control *best_control(const Cut *cut, Lit signal, uint32_t delay) {
    const Control *best = NULL;
    uint64_t best_merit = 0;
    bool *cone = NULL;
    EACH (control, cut->controls[lit_var(signal)]) {
        const Equation *present = &cut->by_mask[control->mask];
        if (control->delay != delay || compare_equations(present, &(Equation){*control, signal, LIT_NONE}) >= 0)
            continue;
        cone = cone ? cone : circuit_cone(cut->setting->model, &(Lits){&signal, 1, 1}, CONE_SAME_STEP);
        bool is_on_the_way = present->control.delay < delay || cone[lit_var(present->signal)];
        uint64_t merit = present->signal == LIT_FALSE ? UINT64_MAX : (uint64_t)is_on_the_way << 32 | present->signal;
        if (merit > best_merit) {
            best = control;
            best_merit = merit;
        }
    }
    free(cone);
    return best;
}

// False if no mask can do anything more.
static bool move_one_mask(Cut *cut) {
    const Circuit *model = cut->setting->model;
    spread_deviations(cut);
    trace_back_from_demands(cut);
    for (uint32_t delay = 0, most_delay = 0; delay <= most_delay; delay++) {
        for (Var var = 1; var < model->nodes.size; var++) {
            if (!cut->matters[var] || !cut->controls[var].size || !circuit_is_gate(model, lit_of(var)))
                continue;
            most_delay = MAX(most_delay, LAST(cut->controls[var]).delay);
            const Control *control = best_control(cut, lit_of(var), delay);
            if (!control)
                continue;
            cut->is_equated[lit_var(cut->by_mask[control->mask].signal)] = false;
            cut->by_mask[control->mask] = (Equation){*control, lit_of(var), LIT_NONE};
            cut->is_equated[var] = true;
            return true;
        }
    }
    return false;
}

typedef struct {
    uint32_t masks; // how many its signal depends on
    Equation equation;
} Ranked;

static int compare_ranked(const void *left, const void *right) {
    const Ranked *a = left;
    const Ranked *b = right;
    return a->masks != b->masks ? compare_indices(&a->masks, &b->masks) : compare_equations(&a->equation, &b->equation);
}

// If the system is triangular, each equation then has only one mask that is not yet solved for.
static void sort_for_solving(const Setting *setting, Equations *equations) {
    ARRAY(Ranked) all = {0};
    EACH (equation, *equations) {
        bool *cone = circuit_cone(setting->model, &(Lits){&equation->signal, 1, 1}, CONE_ALL_STEPS);
        PUSH(all, (Ranked){0, *equation});
        EACH (mask, setting->masks)
            LAST(all).masks += cone[lit_var(*mask)];
        free(cone);
    }
    SORT(all, compare_ranked);
    for (uint32_t i = 0; i < all.size; i++)
        equations->items[i] = all.items[i].equation;
    RELEASE(all);
}

Equations equations_at_cut(const Setting *setting, const Controls *controls) {
    uint32_t size = setting->model->nodes.size;
    Cut cut = {setting,         controls,        NEW(Equation, setting->masks.size),
               NEW(bool, size), NEW(bool, size), NEW(bool, size)};
    for (bool moved = setting->reference != TRACE_NONE; moved;)
        moved = move_one_mask(&cut);
    Equations equations = {0};
    for (uint32_t mask = 0; mask < setting->masks.size; mask++)
        APPEND(equations, &cut.by_mask[mask], cut.by_mask[mask].signal != LIT_FALSE);
    sort_for_solving(setting, &equations);
    free(cut.by_mask);
    free(cut.is_equated);
    free(cut.deviates);
    free(cut.matters);
    return equations;
}

Equations equations_at_demands(const Setting *setting, const Controls *controls) {
    Equations equations = {0};
    EACH (demand, setting->demands) {
        if (controls[lit_var(demand->signal)].size)
            PUSH(equations, (Equation){{0, 0}, demand->signal, demand->wanted});
    }
    sort_for_solving(setting, &equations);
    bool *is_taken = NEW(bool, setting->masks.size);
    uint32_t kept = 0;
    EACH (equation, equations) {
        EACH (control, controls[lit_var(equation->signal)]) {
            if (is_taken[control->mask])
                continue;
            is_taken[control->mask] = true;
            equations.items[kept++] = (Equation){*control, equation->signal, equation->wanted};
            break;
        }
    }
    equations.size = kept;
    free(is_taken);
    return equations;
}
