// Constrained random simulation, with one run in each bit of a vector. Hardware mostly acts on inputs that stay put for
// a while, so each input has a usual value in each run and leaves it only now and then. Where a constraint fails, the
// inputs to blame are drawn again. A run that still breaks one is dead and counts no more.
#include "engine/walk.h"

#include "base/effort.h"
#include "circuit/structure.h"

enum { FEWEST_REPAIRS = 2, MOST_REPAIRS = 24, CALMNESS = 4 };

Walk walk_new(const Circuit *circuit) {
    Walk walk = {.circuit = circuit,
                 .first_gate = (Var)(1 + circuit->latches.size + circuit->inputs.size),
                 .end = (Var)circuit->nodes.size,
                 .storage = NEW(Lanes, (size_t)circuit->nodes.size + 1),
                 .next = NEW(Lanes, circuit->latches.size),
                 .habits = NEW(Habit, circuit->inputs.size),
                 .blame = NEW(Lanes, circuit->nodes.size)};
    walk.values = (Lanes *)((char *)walk.storage + -(uintptr_t)walk.storage % sizeof(Lanes));
    bool *in_cone = circuit_cone(circuit, &circuit->constraints, CONE_SAME_STEP);
    for (Var var = 1; var < walk.end; var++) {
        assert((var >= walk.first_gate) == circuit_is_gate(circuit, lit_of(var)));
        if (in_cone[var])
            PUSH(walk.constraint_cone, var);
    }
    free(in_cone);
    uint32_t affordable = (walk.end + 1000) / (walk.constraint_cone.size + 1);
    walk.repair_rounds = MIN(MAX(affordable, (uint32_t)FEWEST_REPAIRS), (uint32_t)MOST_REPAIRS);
    return walk;
}

void walk_free(Walk *walk) {
    free(walk->storage);
    free(walk->next);
    free(walk->habits);
    free(walk->blame);
    RELEASE(walk->constraint_cone);
}

// Xorshift in each word.
void walk_random(Walk *walk, Lanes *lanes) {
    walk->random ^= walk->random << 13;
    walk->random ^= walk->random >> 7;
    walk->random ^= walk->random << 17;
    *lanes = walk->random;
}

void walk_load(Walk *walk, Lit leaf, Truth value, const Lanes *lanes) {
    Lanes *values = &walk->values[lit_var(leaf)];
    if (value != TRUTH_MAYBE)
        *values = (*values & ~*lanes) | (LANES_OF(value == TRUTH_YES) & *lanes);
}

void walk_restart(Walk *walk, uint64_t seed) {
    for (int i = 0; i < LANE_WORDS; i++)
        walk->random[i] = random_next(&seed) | 1;
    EACH (latch, walk->circuit->latches) {
        Lanes *value = &walk->values[lit_var(latch->lit)];
        *value = LANES_OF(latch->reset == RESET_ONE);
        if (latch->reset == RESET_FREE)
            walk_random(walk, value);
    }
    for (uint32_t i = 0; i < walk->circuit->inputs.size; i++) {
        Habit *habit = &walk->habits[i];
        walk_random(walk, &habit->usual);
        walk_random(walk, &habit->calm);
        habit->calm[0] = 0;
        habit->previous = habit->usual;
    }
    walk->alive = LANES_OF(true);
    walk->at_start = true;
}

static void find_broken_lanes(Walk *walk, Lanes *broken) {
    effort_count(COUNT_VISITS, 2 * (uint64_t)walk->constraint_cone.size);
    EACH (var, walk->constraint_cone) {
        const Node *node = &walk->circuit->nodes.items[*var];
        if (*var >= walk->first_gate)
            walk->values[*var] = WALK_VALUE(walk, node->left) & WALK_VALUE(walk, node->right);
    }
    *broken = LANES_OF(false);
    EACH (constraint, walk->circuit->constraints)
        *broken |= walk->alive & ~WALK_VALUE(walk, *constraint);
}

// Follows each broken constraint back to the inputs that made it so, and draws those again.
static void redraw_culprits(Walk *walk) {
    const Circuit *circuit = walk->circuit;
    EACH (constraint, circuit->constraints)
        walk->blame[lit_var(*constraint)] |= ~WALK_VALUE(walk, *constraint);
    for (uint32_t i = walk->constraint_cone.size; i--;) {
        Var var = walk->constraint_cone.items[i];
        const Node *node = &circuit->nodes.items[var];
        Lanes blame = walk->blame[var];
        walk->blame[var] = LANES_OF(false);
        if (node->kind == NODE_GATE) {
            walk->blame[lit_var(node->left)] |= blame & (walk->values[var] | ~WALK_VALUE(walk, node->left));
            walk->blame[lit_var(node->right)] |= blame & (walk->values[var] | ~WALK_VALUE(walk, node->right));
        } else if (node->kind == NODE_INPUT ||
                   (walk->at_start && circuit->latches.items[node->index].reset == RESET_FREE)) {
            Lanes coin;
            walk_random(walk, &coin);
            walk->values[var] ^= blame & coin;
        }
    }
}

WITH_WIDE_VECTORS static void draw_inputs(Walk *walk) {
    // In these lanes a calm input never changes, as a reset must not.
    static const Lanes STEADY = {0, 0, 0, 0, ~0ULL, ~0ULL, ~0ULL, ~0ULL};
    const Lits *inputs = &walk->circuit->inputs;
    for (uint32_t i = 0; i < inputs->size; i++) {
        Lanes noise;
        walk_random(walk, &noise);
        for (int round = 0; round < CALMNESS; round++) {
            Lanes coin;
            walk_random(walk, &coin);
            noise &= coin | ~walk->habits[i].calm;
        }
        walk->values[lit_var(inputs->items[i])] = walk->habits[i].usual ^ (noise & ~(walk->habits[i].calm & STEADY));
    }
    Lanes broken;
    find_broken_lanes(walk, &broken);
    for (uint32_t round = 0; round < walk->repair_rounds && lanes_any(&broken); round++) {
        redraw_culprits(walk);
        find_broken_lanes(walk, &broken);
    }
    // What kept the constraints a step ago is the best remaining guess.
    for (uint32_t i = 0; i < inputs->size; i++) {
        Lanes *value = &walk->values[lit_var(inputs->items[i])];
        *value = (*value & ~broken) | (walk->habits[i].previous & broken);
    }
}

void walk_draw_inputs(Walk *walk) { draw_inputs(walk); }

WITH_WIDE_VECTORS static void evaluate_gates(const Node *nodes, Lanes *values, Var first, Var end) {
    static const Lanes SIGNS[2] = {{0}, {~0ULL, ~0ULL, ~0ULL, ~0ULL, ~0ULL, ~0ULL, ~0ULL, ~0ULL}};
    for (Var var = first; var < end; var++) {
        Lit left = nodes[var].left;
        Lit right = nodes[var].right;
        values[var] = (values[left / 2] ^ SIGNS[left & 1]) & (values[right / 2] ^ SIGNS[right & 1]);
    }
}

void walk_evaluate(Walk *walk) {
    effort_count(COUNT_WALKED, walk->end);
    effort_count(COUNT_VISITS, 1 + walk->first_gate + (uint64_t)CALMNESS * walk->circuit->inputs.size);
    evaluate_gates(walk->circuit->nodes.items, walk->values, walk->first_gate, walk->end);
    EACH (constraint, walk->circuit->constraints)
        walk->alive &= WALK_VALUE(walk, *constraint);
}

void walk_advance(Walk *walk) {
    const Circuit *circuit = walk->circuit;
    for (uint32_t i = 0; i < circuit->latches.size; i++)
        walk->next[i] = WALK_VALUE(walk, circuit->latches.items[i].next);
    for (uint32_t i = 0; i < circuit->latches.size; i++)
        walk->values[lit_var(circuit->latches.items[i].lit)] = walk->next[i];
    for (uint32_t i = 0; i < circuit->inputs.size; i++)
        walk->habits[i].previous = walk->values[lit_var(circuit->inputs.items[i])];
    walk->at_start = false;
}

static Run record_lane(Walk *walk, uint64_t seed, uint32_t lane, uint32_t length) {
    const Circuit *circuit = walk->circuit;
    Run run = run_new(circuit, length);
    walk_restart(walk, seed);
    for (uint32_t step = 0; step < length; step++) {
        walk_draw_inputs(walk);
        for (uint32_t i = 0; step == 0 && i < circuit->latches.size; i++)
            run.initial.items[i] = lanes_get(&walk->values[lit_var(circuit->latches.items[i].lit)], lane);
        for (uint32_t i = 0; i < circuit->inputs.size; i++)
            run_step(&run, step)[i] = lanes_get(&walk->values[lit_var(circuit->inputs.items[i])], lane);
        walk_evaluate(walk);
        walk_advance(walk);
    }
    return run;
}

bool walk_hunt(Walk *walk, Lit bad, uint64_t seed, uint32_t steps, Run *run) {
    walk_restart(walk, seed);
    for (uint32_t step = 0; step < steps && lanes_any(&walk->alive); step++) {
        walk_draw_inputs(walk);
        walk_evaluate(walk);
        Lanes hits = walk->alive & WALK_VALUE(walk, bad);
        if (lanes_any(&hits)) {
            uint32_t lane = LANE_COUNT - 1;
            while (!lanes_get(&hits, lane))
                lane--;
            *run = record_lane(walk, seed, lane, step + 1);
            return true;
        }
        walk_advance(walk);
    }
    return false;
}
