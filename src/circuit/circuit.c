// Gates are shared by structural hashing (Kuehlmann and Krohm, DAC 1997). A new gate is first compared with the gates
// one level below it, by rules that never add a node (Brummayer and Biere, "Local two-level and-inverter graph
// minimization without blowup", MEMICS 2006).
#include "circuit/circuit.h"

#include "base/effort.h"

static Lit add_node(Circuit *circuit, Node node) {
    if (circuit->nodes.size >= LIT_NONE / 2)
        memory_exhausted();
    PUSH(circuit->nodes, node);
    return lit_of((Var)(circuit->nodes.size - 1));
}

Circuit *circuit_new(void) {
    Circuit *circuit = NEW(Circuit, 1);
    add_node(circuit, (Node){.kind = NODE_CONSTANT});
    return circuit;
}

Circuit *circuit_clone(const Circuit *circuit) {
    Circuit *clone = NEW(Circuit, 1);
    APPEND(clone->nodes, circuit->nodes.items, circuit->nodes.size);
    APPEND(clone->inputs, circuit->inputs.items, circuit->inputs.size);
    APPEND(clone->latches, circuit->latches.items, circuit->latches.size);
    APPEND(clone->constraints, circuit->constraints.items, circuit->constraints.size);
    APPEND(clone->fairness, circuit->fairness.items, circuit->fairness.size);
    clone->gate_slots = memory_copy(circuit->gate_slots, circuit->gate_slot_count, sizeof(Var));
    clone->gate_slot_count = circuit->gate_slot_count;
    clone->gate_count = circuit->gate_count;
    return clone;
}

void circuit_free(Circuit *circuit) {
    if (!circuit)
        return;
    RELEASE(circuit->nodes);
    RELEASE(circuit->inputs);
    RELEASE(circuit->latches);
    RELEASE(circuit->constraints);
    RELEASE(circuit->fairness);
    free(circuit->gate_slots);
    free(circuit);
}

Lit circuit_add_input(Circuit *circuit) {
    Lit lit = add_node(circuit, (Node){.kind = NODE_INPUT, .index = circuit->inputs.size});
    PUSH(circuit->inputs, lit);
    return lit;
}

Lit circuit_add_latch(Circuit *circuit, Reset reset) {
    Lit lit = add_node(circuit, (Node){.kind = NODE_LATCH, .index = circuit->latches.size});
    PUSH(circuit->latches, (Latch){.lit = lit, .next = lit, .reset = reset});
    return lit;
}

void circuit_set_next(Circuit *circuit, Lit latch, Lit next) {
    assert(!lit_negated(latch));
    circuit_latch(circuit, latch)->next = next;
}

Lit circuit_delay(Circuit *circuit, Lit lit, Reset reset) {
    Lit latch = circuit_add_latch(circuit, reset);
    circuit_set_next(circuit, latch, lit);
    return latch;
}

static Var *gate_slot(const Circuit *circuit, Lit left, Lit right) {
    uint64_t hash = ((uint64_t)left << 32 | right) * 0x9e3779b97f4a7c15ULL;
    for (uint32_t at = (uint32_t)(hash >> 32 ^ hash >> 11);; at++) {
        Var *slot = &circuit->gate_slots[at & (circuit->gate_slot_count - 1)];
        const Node *node = &circuit->nodes.items[*slot];
        if (*slot == VAR_CONSTANT || (node->left == left && node->right == right))
            return slot;
    }
}

static void enlarge_gate_table(Circuit *circuit) {
    free(circuit->gate_slots);
    circuit->gate_slot_count = 256;
    while (circuit->gate_slot_count / 4 < circuit->gate_count)
        circuit->gate_slot_count *= 2;
    circuit->gate_slots = NEW(Var, circuit->gate_slot_count);
    for (Var var = 1; var < circuit->nodes.size; var++) {
        const Node *node = &circuit->nodes.items[var];
        if (node->kind == NODE_GATE)
            *gate_slot(circuit, node->left, node->right) = var;
    }
}

void circuit_pack(const Circuit *circuit, Text *to) {
    PACK_ARRAY(to, circuit->nodes);
    PACK_ARRAY(to, circuit->inputs);
    PACK_ARRAY(to, circuit->latches);
    PACK_ARRAY(to, circuit->constraints);
    PACK_ARRAY(to, circuit->fairness);
    PACK(to, circuit->gate_count);
}

Circuit *circuit_unpack(Unpacker *from) {
    Circuit *circuit = NEW(Circuit, 1);
    UNPACK_ARRAY(from, circuit->nodes);
    UNPACK_ARRAY(from, circuit->inputs);
    UNPACK_ARRAY(from, circuit->latches);
    UNPACK_ARRAY(from, circuit->constraints);
    UNPACK_ARRAY(from, circuit->fairness);
    UNPACK(from, circuit->gate_count);
    return circuit;
}

// a & b where an operand of the gate `a` settles it without a new gate, else LIT_NONE.
static Lit absorb(const Circuit *circuit, Lit a, Lit b) {
    const Node *gate = circuit_node(circuit, a);
    if (gate->kind != NODE_GATE)
        return LIT_NONE;
    if (gate->left == lit_not(b) || gate->right == lit_not(b))
        return lit_negated(a) ? b : LIT_FALSE;
    return !lit_negated(a) && (gate->left == b || gate->right == b) ? a : LIT_NONE;
}

// !(x & y) & !(x & !y) is !x: a choice between equal values. Else LIT_NONE.
static Lit resolve(const Circuit *circuit, Lit a, Lit b) {
    if (!lit_negated(a) || !lit_negated(b) || !circuit_is_gate(circuit, a) || !circuit_is_gate(circuit, b))
        return LIT_NONE;
    const Node *p = circuit_node(circuit, a);
    const Node *q = circuit_node(circuit, b);
    if (p->left == q->left && p->right == lit_not(q->right))
        return lit_not(p->left);
    return p->right == q->right && p->left == lit_not(q->left) ? lit_not(p->right) : LIT_NONE;
}

static void count_reader(Circuit *circuit, Lit lit) {
    Node *node = &circuit->nodes.items[lit_var(lit)];
    if (node->readers < 2)
        node->readers++;
}

Lit circuit_and(Circuit *circuit, Lit a, Lit b) {
    assert(lit_var(a) < circuit->nodes.size && lit_var(b) < circuit->nodes.size);
    effort_count(COUNT_GATES, 1);
    if (a > b)
        SWAP(a, b);
    if (a == LIT_FALSE || a == lit_not(b))
        return LIT_FALSE;
    if (a == LIT_TRUE || a == b)
        return b;
    Lit simpler = absorb(circuit, b, a);
    if (simpler == LIT_NONE)
        simpler = resolve(circuit, a, b);
    if (simpler != LIT_NONE)
        return simpler;
    if (circuit->gate_count >= circuit->gate_slot_count / 2)
        enlarge_gate_table(circuit);
    Var *slot = gate_slot(circuit, a, b);
    if (*slot == VAR_CONSTANT) {
        *slot = lit_var(add_node(circuit, (Node){.kind = NODE_GATE, .left = a, .right = b}));
        circuit->gate_count++;
        count_reader(circuit, a);
        count_reader(circuit, b);
    }
    return lit_of(*slot);
}

Lit circuit_or(Circuit *circuit, Lit a, Lit b) { return lit_not(circuit_and(circuit, lit_not(a), lit_not(b))); }

Lit circuit_implies(Circuit *circuit, Lit a, Lit b) { return circuit_or(circuit, lit_not(a), b); }

// Built on positive operands, so that all four sign combinations share their gates.
Lit circuit_xor(Circuit *circuit, Lit a, Lit b) {
    bool negate = lit_negated(a) != lit_negated(b);
    a = lit_of(lit_var(a));
    b = lit_of(lit_var(b));
    Lit only_a = circuit_and(circuit, a, lit_not(b));
    Lit only_b = circuit_and(circuit, lit_not(a), b);
    return lit_not_if(circuit_or(circuit, only_a, only_b), negate);
}

Lit circuit_equal(Circuit *circuit, Lit a, Lit b) { return lit_not(circuit_xor(circuit, a, b)); }

Lit circuit_choose(Circuit *circuit, Lit condition, Lit then, Lit otherwise) {
    if (then == otherwise)
        return then;
    if (then == LIT_TRUE)
        return circuit_or(circuit, condition, otherwise);
    if (otherwise == LIT_TRUE)
        return circuit_implies(circuit, condition, then);
    Lit taken = circuit_and(circuit, condition, then);
    return circuit_or(circuit, taken, circuit_and(circuit, lit_not(condition), otherwise));
}

Lit circuit_select(Circuit *circuit, const Lits *address, Lits *entries) {
    Lit *items = entries->items;
    EACH (bit, *address) {
        for (uint32_t i = 0; i < entries->size; i += 2)
            items[i / 2] = i + 1 < entries->size ? circuit_choose(circuit, *bit, items[i + 1], items[i]) : items[i];
        entries->size = (entries->size + 1) / 2;
    }
    return items[0];
}

Lit circuit_all(Circuit *circuit, const Lits *lits) {
    Lit all = LIT_TRUE;
    EACH (lit, *lits)
        all = circuit_and(circuit, all, *lit);
    return all;
}

Lit circuit_any(Circuit *circuit, const Lits *lits) {
    Lit any = LIT_FALSE;
    EACH (lit, *lits)
        any = circuit_or(circuit, any, *lit);
    return any;
}

Lit circuit_spells(Circuit *circuit, const Lits *bits, uint32_t number) {
    Lit matches = LIT_TRUE;
    for (uint32_t i = bits->size; i--;)
        matches = circuit_and(circuit, matches, lit_not_if(bits->items[i], !(number >> i & 1)));
    return matches;
}

Lits circuit_lasso_clock(Circuit *circuit, uint32_t length, uint32_t loop) {
    Lits bits = {0};
    while (bits.size < bits_to_number(length))
        PUSH(bits, circuit_add_latch(circuit, RESET_ZERO));
    Lits clock = {0};
    for (uint32_t step = 0; step < length; step++)
        PUSH(clock, circuit_spells(circuit, &bits, step));
    Lit carry = LIT_TRUE;
    for (uint32_t i = 0; i < bits.size; i++) {
        Lit counted = circuit_xor(circuit, bits.items[i], carry);
        circuit_set_next(circuit, bits.items[i],
                         circuit_choose(circuit, LAST(clock), lit_constant(loop >> i & 1), counted));
        carry = circuit_and(circuit, carry, bits.items[i]);
    }
    RELEASE(bits);
    return clock;
}
