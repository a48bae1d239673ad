// Gate-level information flow tracking (Tiwari and others, "Complete information flow tracking from the gates up",
// ASPLOS 2009) as an abstraction of a self-composition. Each signal has an image, which is the same function of the
// first copy's latches and inputs, and a taint, which holds wherever the signal may differ from its image. A gate
// passes on the taint of an operand unless the other one masks it. So logic that gets equal inputs gives equal outputs,
// whatever it computes, and no solver has to compare two multipliers.
//
// The twins disappear. In their place, each group of them has one latch that says whether any differs from its
// original. It may become true if a next state is tainted. Where the monitor reads a later copy, it reads the image,
// which a free input may flip while it is tainted. Every run of the whole is therefore a run of the abstraction, and an
// invariant of the abstraction is one of the whole, with "some twin differs" for each group's latch.
#include "engine/taint/abstraction.h"

#include "circuit/structure.h"

static uint8_t sides_of(const Pairing *pairing, Lit lit) { return pairing->sides[lit_var(lit)]; }

static bool is_twin(const Pairing *pairing, Lit leaf) { return pairing->originals.items[lit_var(leaf)] != LIT_NONE; }

static Lit image_of(Abstraction *abstraction, Lit lit) { return copy_lit(&abstraction->images, lit); }

static Lit taint_of(const Abstraction *abstraction, Lit lit) {
    return sides_of(abstraction->pairing, lit) & SIDE_TWIN ? abstraction->taints.items[lit_var(lit)] : LIT_FALSE;
}

// By variable: the values that the constraints, `bad` and the next states need. Logic that reads both sides is the
// monitor's.
static bool *find_needed_values(Abstraction *abstraction) {
    const Pairing *pairing = abstraction->pairing;
    const Circuit *circuit = pairing->whole->circuit;
    bool *is_needed = NEW(bool, pairing->nodes);
    is_needed[lit_var(pairing->whole->bad)] = true;
    EACH (constraint, circuit->constraints)
        is_needed[lit_var(*constraint)] = true;
    EACH (latch, circuit->latches)
        is_needed[lit_var(latch->next)] |= !is_twin(pairing, latch->lit);
    for (Var var = (Var)pairing->nodes; --var;) {
        const Node *node = &circuit->nodes.items[var];
        if (is_needed[var] && pairing->sides[var] == SIDE_TWIN)
            PUSH(abstraction->guessed, var);
        else if (is_needed[var] && pairing->sides[var] & SIDE_TWIN)
            is_needed[lit_var(node->left)] = is_needed[lit_var(node->right)] = true;
    }
    return is_needed;
}

static void add_leaves(Abstraction *abstraction, bool is_eager) {
    const Pairing *pairing = abstraction->pairing;
    const Circuit *whole = pairing->whole->circuit;
    Circuit *circuit = abstraction->safety.circuit;
    EACH (latch, whole->latches) {
        if (!is_twin(pairing, latch->lit)) {
            copy_bind(&abstraction->images, latch->lit, circuit_add_latch(circuit, latch->reset));
            PUSH(abstraction->latch_origins, latch->lit);
        }
    }
    for (uint32_t group = 0; group < abstraction->groups->count; group++)
        circuit_add_latch(circuit, RESET_ZERO);
    EACH (input, whole->inputs) {
        if (is_twin(pairing, *input)) {
            abstraction->taints.items[lit_var(*input)] = LIT_TRUE;
        } else {
            copy_bind(&abstraction->images, *input, circuit_add_input(circuit));
            PUSH(abstraction->input_origins, *input);
        }
    }
    for (uint32_t i = 0; i < abstraction->groups->count + abstraction->guessed.size; i++)
        circuit_add_input(circuit);
    EACH (pair, pairing->whole->twins)
        copy_bind(&abstraction->images, pair->twin, image_of(abstraction, pair->original));
    for (uint32_t i = 0; i < pairing->latches.size; i++) {
        Latch *taint = &circuit->latches.items[abstraction->latch_origins.size + abstraction->groups->of_pair.items[i]];
        abstraction->taints.items[lit_var(pairing->latches.items[i].twin)] = taint->lit;
        if (pairing->may_start_apart.items[i])
            taint->reset = is_eager ? RESET_ONE : RESET_FREE;
    }
}

// The taint of an exclusive or reads no values, which keeps them out of the cone.
static Lit taint_of_gate(Abstraction *abstraction, Lit gate) {
    const Circuit *whole = abstraction->pairing->whole->circuit;
    Circuit *circuit = abstraction->safety.circuit;
    Choice choice;
    if (!circuit_match_choice(whole, gate, &choice)) {
        Node node = *circuit_node(whole, gate);
        Lit left = taint_of(abstraction, node.left);
        Lit right = taint_of(abstraction, node.right);
        Lit left_lets_through = circuit_and(circuit, right, image_of(abstraction, node.left));
        return circuit_choose(circuit, left, circuit_or(circuit, right, image_of(abstraction, node.right)),
                              left_lets_through);
    }
    Lit condition = taint_of(abstraction, choice.condition);
    Lit then = taint_of(abstraction, choice.then);
    if (choice.then == lit_not(choice.otherwise))
        return circuit_or(circuit, condition, then);
    Lit chosen =
        circuit_choose(circuit, image_of(abstraction, choice.condition), then, taint_of(abstraction, choice.otherwise));
    return circuit_or(circuit, condition, chosen);
}

// By variable: the taints that the guessed values and the twins' next states need.
static bool *find_needed_taints(const Abstraction *abstraction) {
    const Pairing *pairing = abstraction->pairing;
    const Circuit *whole = pairing->whole->circuit;
    bool *is_needed = NEW(bool, pairing->nodes);
    EACH (var, abstraction->guessed)
        is_needed[*var] = true;
    EACH (pair, pairing->latches)
        is_needed[lit_var(circuit_latch(whole, pair->original)->next)] =
            is_needed[lit_var(circuit_latch(whole, pair->twin)->next)] = true;
    for (Var var = (Var)pairing->nodes; --var;) {
        const Node *node = &whole->nodes.items[var];
        Choice choice = {node->left, node->right, node->right};
        is_needed[var] &= (bool)(pairing->sides[var] & SIDE_TWIN);
        if (is_needed[var] && node->kind == NODE_GATE) {
            circuit_match_choice(whole, lit_of(var), &choice);
            is_needed[lit_var(choice.condition)] = is_needed[lit_var(choice.then)] =
                is_needed[lit_var(choice.otherwise)] = true;
        }
    }
    return is_needed;
}

static void add_taints(Abstraction *abstraction) {
    const Pairing *pairing = abstraction->pairing;
    bool *is_needed = find_needed_taints(abstraction);
    for (Var var = 1; var < pairing->nodes; var++) {
        if (!is_needed[var])
            continue;
        Lit taint = circuit_is_gate(pairing->whole->circuit, lit_of(var)) ? taint_of_gate(abstraction, lit_of(var))
                                                                          : abstraction->taints.items[var];
        Lit partner = pairing->partners.items[var];
        if (partner != LIT_NONE && image_of(abstraction, partner) == image_of(abstraction, lit_of(var)))
            taint = circuit_and(abstraction->safety.circuit, taint,
                                lit_not(image_of(abstraction, pairing->guards.items[var])));
        abstraction->taints.items[var] = taint;
    }
    free(is_needed);
}

static void add_next_taints(Abstraction *abstraction, bool is_eager) {
    const Pairing *pairing = abstraction->pairing;
    const Circuit *whole = pairing->whole->circuit;
    Circuit *circuit = abstraction->safety.circuit;
    Latch *taints = circuit->latches.items + abstraction->latch_origins.size;
    for (uint32_t group = 0; group < abstraction->groups->count; group++)
        taints[group].next = LIT_FALSE;
    for (uint32_t i = 0; i < pairing->latches.size; i++) {
        Lit original = circuit_latch(whole, pairing->latches.items[i].original)->next;
        Lit twin = circuit_latch(whole, pairing->latches.items[i].twin)->next;
        Lit image = image_of(abstraction, original);
        Lit differs = circuit_xor(circuit, image, image_of(abstraction, twin));
        differs = circuit_or(circuit, differs,
                             circuit_or(circuit, taint_of(abstraction, original), taint_of(abstraction, twin)));
        Lit *next = &taints[abstraction->groups->of_pair.items[i]].next;
        *next = circuit_or(circuit, *next, differs);
    }
    for (uint32_t group = 0; group < abstraction->groups->count && !is_eager; group++)
        taints[group].next =
            circuit_and(circuit, taints[group].next, circuit->inputs.items[abstraction->input_origins.size + group]);
}

static Lit guess_input(const Abstraction *abstraction, uint32_t position) {
    return abstraction->safety.circuit->inputs
        .items[abstraction->input_origins.size + abstraction->groups->count + position];
}

static void add_values(Abstraction *abstraction, const bool *is_needed) {
    const Pairing *pairing = abstraction->pairing;
    Circuit *circuit = abstraction->safety.circuit;
    Copy values = copy_begin(pairing->whole->circuit, circuit);
    for (Var var = 1; var < pairing->nodes; var++) {
        if (is_needed[var] && !(pairing->sides[var] & SIDE_TWIN))
            copy_bind(&values, lit_of(var), image_of(abstraction, lit_of(var)));
    }
    for (uint32_t i = 0; i < abstraction->guessed.size; i++) {
        Lit lit = lit_of(abstraction->guessed.items[i]);
        Lit flips = circuit_and(circuit, taint_of(abstraction, lit), guess_input(abstraction, i));
        copy_bind(&values, lit, circuit_xor(circuit, image_of(abstraction, lit), flips));
    }
    for (uint32_t i = 0; i < abstraction->latch_origins.size; i++)
        circuit->latches.items[i].next =
            copy_lit(&values, circuit_latch(values.from, abstraction->latch_origins.items[i])->next);
    copy_lits(&values, &values.from->constraints, &circuit->constraints);
    abstraction->safety.bad = copy_lit(&values, pairing->whole->bad);
    copy_free(&values);
}

Abstraction abstraction_new(const Pairing *pairing, const Groups *groups, bool is_eager) {
    Abstraction abstraction = {.pairing = pairing, .groups = groups, .safety.circuit = circuit_new()};
    abstraction.images = copy_begin(pairing->whole->circuit, abstraction.safety.circuit);
    EXTEND(abstraction.taints, pairing->nodes, LIT_NONE);
    bool *is_needed = find_needed_values(&abstraction);
    add_leaves(&abstraction, is_eager);
    add_taints(&abstraction);
    add_next_taints(&abstraction, is_eager);
    add_values(&abstraction, is_needed);
    free(is_needed);
    return abstraction;
}

void abstraction_free(Abstraction *abstraction) {
    copy_free(&abstraction->images);
    circuit_free(abstraction->safety.circuit);
    RELEASE(abstraction->latch_origins);
    RELEASE(abstraction->input_origins);
    RELEASE(abstraction->guessed);
    RELEASE(abstraction->taints);
}

// Gives each latch and input of the abstraction the value that makes it follow the whole.
static Copy way_back(const Abstraction *abstraction) {
    const Pairing *pairing = abstraction->pairing;
    const Circuit *circuit = abstraction->safety.circuit;
    Circuit *whole = pairing->whole->circuit;
    Copy back = copy_begin(circuit, whole);
    Lits latches = {0};
    Lits inputs = {0};
    APPEND(latches, abstraction->latch_origins.items, abstraction->latch_origins.size);
    APPEND(inputs, abstraction->input_origins.items, abstraction->input_origins.size);
    EXTEND(latches, circuit->latches.size, LIT_FALSE);
    EXTEND(inputs, inputs.size + abstraction->groups->count, LIT_FALSE);
    for (uint32_t i = 0; i < pairing->latches.size; i++) {
        LeafPair pair = pairing->latches.items[i];
        Lit *now = &latches.items[abstraction->latch_origins.size + abstraction->groups->of_pair.items[i]];
        Lit *next = &inputs.items[abstraction->input_origins.size + abstraction->groups->of_pair.items[i]];
        *now = circuit_or(whole, *now, circuit_xor(whole, pair.original, pair.twin));
        *next = circuit_or(
            whole, *next,
            circuit_xor(whole, circuit_latch(whole, pair.original)->next, circuit_latch(whole, pair.twin)->next));
    }
    for (uint32_t i = 0; i < latches.size; i++)
        copy_bind(&back, circuit->latches.items[i].lit, latches.items[i]);
    for (uint32_t i = 0; i < inputs.size; i++)
        copy_bind(&back, circuit->inputs.items[i], inputs.items[i]);
    for (uint32_t i = 0; i < abstraction->guessed.size; i++) {
        Lit lit = lit_of(abstraction->guessed.items[i]);
        copy_bind(&back, guess_input(abstraction, i),
                  circuit_xor(whole, lit, copy_lit(&back, copy_image(&abstraction->images, lit))));
    }
    RELEASE(inputs);
    RELEASE(latches);
    return back;
}

void abstraction_lift(const Abstraction *abstraction, Lits *invariant) {
    Copy back = way_back(abstraction);
    Lits lifted = {0};
    copy_lits(&back, invariant, &lifted);
    SWAP(lifted, *invariant);
    RELEASE(lifted);
    copy_free(&back);
}
