// Each state is simulated once with unknown inputs. What stays unknown is a small circuit, and only the inputs that it
// reads are split on, so that many inputs cost nothing where few of them matter.
#include "base/effort.h"
#include "circuit/structure.h"
#include "circuit/stuck.h"
#include "exact/listing.h"

enum { DEEPEST_SPLIT = 4000 };

typedef struct {
    Listing *listing;
    const Circuit *circuit;
    Vars latches;
    Lits outputs; // the constraints, the observed signals, the fairness, and the next states
    uint8_t *values;
    uint8_t *wanted;
    Vars open_gates; // a stack of lists: those that are unknown and matter, at each depth of splitting
    Lits open_outputs;
    Vars chosen;          // set to true
    Table states;         // keys: the awaited fairness literal and the latches; state 0 is apart
    Indices last_step_to; // by state: one more than the number of a step, or 0
    uint32_t awaited;
    Bytes key;
    uint64_t budget;
} Enumerator;

static void pack_values(Enumerator *enumerator, const Lit *lits, uint32_t count) {
    effort_count(COUNT_VISITS, count);
    for (uint32_t i = 0; i < count; i++) {
        if (i % 8 == 0)
            PUSH(enumerator->key, 0);
        LAST(enumerator->key) |= (uint8_t)((stuck_value(enumerator->values, lits[i]) == TRUTH_YES) << i % 8);
    }
}

static void add_step(Enumerator *enumerator) {
    Listing *listing = enumerator->listing;
    const Lits *fairness = &enumerator->circuit->fairness;
    uint32_t awaited = enumerator->awaited;
    while (awaited < fairness->size && stuck_value(enumerator->values, fairness->items[awaited]) == TRUTH_YES)
        awaited++;
    Step step = {.fair = awaited == fairness->size};
    awaited = step.fair ? 0 : awaited;
    enumerator->key.size = 0;
    pack_values(enumerator, listing->observed.items, listing->observed.size);
    for (uint32_t i = 0; listing->concrete.ends.size && i < listing->lasting.size; i++)
        enumerator->key.items[i / 8] &= (uint8_t) ~(!listing->lasting.items[i] << i % 8);
    step.label = table_add(&listing->labels, enumerator->key.items, enumerator->key.size);
    enumerator->key.size = 0;
    APPEND(enumerator->key, (const uint8_t *)&awaited, sizeof awaited);
    pack_values(enumerator, enumerator->outputs.items + enumerator->outputs.size - enumerator->latches.size,
                enumerator->latches.size);
    step.target = table_add(&enumerator->states, enumerator->key.items, enumerator->key.size);
    EXTEND(enumerator->last_step_to, enumerator->states.keys.size, 0);
    uint32_t *last = &enumerator->last_step_to.items[step.target];
    const Step *twin = listing->concrete.steps.items + *last;
    bool is_recent = *last > (listing->concrete.ends.size ? LAST(listing->concrete.ends) : 0);
    if (is_recent && twin[-1].label == step.label && twin[-1].fair == step.fair)
        return;
    step.cause = table_add(&listing->causes, enumerator->chosen.items, enumerator->chosen.size * sizeof(Var));
    PUSH(listing->concrete.steps, step);
    *last = listing->concrete.steps.size;
}

// An unknown input or latch that the unknown `lit` depends on.
static Var find_cause(const Enumerator *enumerator, Lit lit) {
    while (circuit_is_gate(enumerator->circuit, lit)) {
        const Node *node = circuit_node(enumerator->circuit, lit);
        lit = enumerator->values[lit_var(node->left)] == TRUTH_MAYBE ? node->left : node->right;
    }
    return lit_var(lit);
}

static void evaluate(Enumerator *enumerator, const Var *gates, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        enumerator->values[gates[i]] =
            (uint8_t)stuck_gate_value(enumerator->values, &enumerator->circuit->nodes.items[gates[i]]);
}

// The part of a list of gates, or of outputs, that is still open.
typedef struct {
    uint32_t gates, gates_end, outputs, outputs_end;
} Residue;

static Residue narrow(Enumerator *enumerator, Residue wide) {
    Residue residue = {enumerator->open_gates.size, 0, enumerator->open_outputs.size, 0};
    for (uint32_t i = wide.outputs; i < wide.outputs_end; i++) {
        Lit output = enumerator->open_outputs.items[i];
        if (enumerator->values[lit_var(output)] == TRUTH_MAYBE) {
            PUSH(enumerator->open_outputs, output);
            enumerator->wanted[lit_var(output)] = true;
        }
    }
    for (uint32_t i = wide.gates_end; i-- > wide.gates;) {
        Var gate = enumerator->open_gates.items[i];
        if (enumerator->wanted[gate] && enumerator->values[gate] == TRUTH_MAYBE) {
            const Node *node = &enumerator->circuit->nodes.items[gate];
            enumerator->wanted[lit_var(node->left)] |= enumerator->values[lit_var(node->left)] == TRUTH_MAYBE;
            enumerator->wanted[lit_var(node->right)] |= enumerator->values[lit_var(node->right)] == TRUTH_MAYBE;
            PUSH(enumerator->open_gates, gate);
        }
        enumerator->wanted[gate] = false;
    }
    residue.gates_end = enumerator->open_gates.size;
    residue.outputs_end = enumerator->open_outputs.size;
    for (uint32_t low = residue.gates, high = residue.gates_end; low + 1 < high; low++, high--)
        SWAP(enumerator->open_gates.items[low], enumerator->open_gates.items[high - 1]);
    return residue;
}

// Deeper than DEEPEST_SPLIT it gives up.
static void split(Enumerator *enumerator, Residue wide, uint32_t depth) {
    enumerator->budget = depth < DEEPEST_SPLIT ? enumerator->budget : 0;
    if (!enumerator->budget)
        return;
    enumerator->budget--;
    effort_count(COUNT_VISITS, 2 * ((uint64_t)wide.gates_end - wide.gates + wide.outputs_end - wide.outputs));
    evaluate(enumerator, enumerator->open_gates.items + wide.gates, wide.gates_end - wide.gates);
    EACH (constraint, enumerator->circuit->constraints) {
        if (stuck_value(enumerator->values, *constraint) == TRUTH_NO)
            return;
    }
    Residue residue = narrow(enumerator, wide);
    if (residue.outputs == residue.outputs_end) {
        add_step(enumerator);
    } else {
        Var cause = find_cause(enumerator, enumerator->open_outputs.items[residue.outputs]);
        enumerator->values[cause] = TRUTH_NO;
        split(enumerator, residue, depth + 1);
        enumerator->values[cause] = TRUTH_YES;
        PUSH(enumerator->chosen, cause);
        split(enumerator, residue, depth + 1);
        enumerator->chosen.size--;
        enumerator->values[cause] = TRUTH_MAYBE;
    }
    enumerator->open_gates.size = residue.gates;
    enumerator->open_outputs.size = residue.outputs;
}

static void load_state(Enumerator *enumerator, uint32_t state) {
    const uint8_t *key = enumerator->states.keys.items[state].bytes;
    if (state)
        memcpy(&enumerator->awaited, key, sizeof enumerator->awaited);
    for (uint32_t i = 0; i < enumerator->latches.size; i++) {
        Var latch = enumerator->latches.items[i];
        enumerator->values[latch] =
            (uint8_t)(state ? truth_of(key[sizeof enumerator->awaited + i / 8] >> i % 8 & 1)
                            : reset_truth(circuit_latch(enumerator->circuit, lit_of(latch))->reset));
    }
}

static void prepare(Enumerator *enumerator) {
    const Circuit *circuit = enumerator->circuit;
    Lits *outputs = &enumerator->outputs;
    APPEND(*outputs, circuit->constraints.items, circuit->constraints.size);
    APPEND(*outputs, enumerator->listing->observed.items, enumerator->listing->observed.size);
    APPEND(*outputs, circuit->fairness.items, circuit->fairness.size);
    bool *needed = circuit_cone(circuit, outputs, CONE_ALL_STEPS);
    for (Var var = 1; var < circuit->nodes.size; var++) {
        enumerator->values[var] = TRUTH_MAYBE;
        if (needed[var] && circuit->nodes.items[var].kind == NODE_GATE)
            PUSH(enumerator->open_gates, var);
        if (needed[var] && circuit->nodes.items[var].kind == NODE_LATCH) {
            PUSH(enumerator->latches, var);
            PUSH(*outputs, circuit_latch(circuit, lit_of(var))->next);
        }
    }
    APPEND(enumerator->open_outputs, outputs->items, outputs->size);
    RESERVE(enumerator->open_gates, 1);
    free(needed);
}

bool listing_enumerate(Listing *listing, uint64_t most_work) {
    const Circuit *circuit = listing->model;
    Enumerator enumerator = {listing, circuit, .values = NEW(uint8_t, circuit->nodes.size),
                             .wanted = NEW(uint8_t, circuit->nodes.size), .budget = most_work};
    prepare(&enumerator);
    table_add(&enumerator.states, "", 0);
    for (uint32_t state = 0; enumerator.budget && state < enumerator.states.keys.size; state++) {
        load_state(&enumerator, state);
        split(&enumerator, (Residue){0, enumerator.open_gates.size, 0, enumerator.open_outputs.size}, 0);
        PUSH(listing->concrete.ends, listing->concrete.steps.size);
    }
    RELEASE(enumerator.latches);
    RELEASE(enumerator.outputs);
    RELEASE(enumerator.open_gates);
    RELEASE(enumerator.open_outputs);
    RELEASE(enumerator.chosen);
    RELEASE(enumerator.key);
    RELEASE(enumerator.last_step_to);
    table_free(&enumerator.states);
    free(enumerator.values);
    free(enumerator.wanted);
    return enumerator.budget;
}

void listing_free(Listing *listing) {
    RELEASE(listing->observed);
    RELEASE(listing->lasting);
    table_free(&listing->labels);
    table_free(&listing->causes);
    RELEASE(listing->concrete.steps);
    RELEASE(listing->concrete.ends);
    RELEASE(listing->reduced.steps);
    RELEASE(listing->reduced.ends);
    RELEASE(listing->classes);
}
