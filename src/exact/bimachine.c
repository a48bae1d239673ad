// Turns the determinised automaton of "some inner traces satisfy the body" into a strategy that builds such traces.
// This is the uniformisation of ω-regular relations (Siefkes, 1975; Choffrut and Grigorieff, 1999), and it makes
// prophecies complete in the sense of Beutner and Finkbeiner ("Prophecy variables for hyperproperty verification", CSF
// 2022). They take one prophecy for each state; we take one for each bit of a state.
//
// The strategy's latches run the deterministic automaton, and so know the set of states that the inner copies and their
// automaton could be in. Its prophecy variables spell the state that they will be in after this step. From that a
// parent in the present set is computed, together with the inputs that lead from one to the other. Any infinite chain
// of parents is a run. To make it an accepting one, further variables foretell which subtree of slices will be green
// for ever, and the chain is kept within that.
#include "diagram/skolem.h"
#include "exact/ranked_slices.h"
#include "exact/subsets.h"
#include "logic/strategy.h"

typedef struct {
    const Subsets *subsets;
    const Relations *relations;
    Strategy *strategy;
    Circuit *circuit;
    Lits leaves;    // by diagram variable
    Indices states; // the present variables of the inner latches and of the automaton's state
    Indices inputs; // those of the inner inputs
    Lits is_in;     // by macro state
    Lits is_good;   // by rank: from now on its subtree lasts, and is green again and again
} Bimachine;

static Lit literal_of(const Bimachine *machine, BDD diagram) {
    return diagram_to_circuit(diagram, machine->circuit, machine->leaves.items);
}

static void add_case(const Bimachine *machine, Lit *sum, Lit when, Lit value) {
    *sum = circuit_or(machine->circuit, *sum, circuit_and(machine->circuit, when, value));
}

static void declare_leaves(Bimachine *machine) {
    const Relations *relations = machine->relations;
    EACH (meaning, relations->meanings)
        PUSH(machine->leaves, *meaning == LIT_NONE ? LIT_NONE : strategy_read(machine->strategy, *meaning));
    EACH (leaf, relations->inner_leaves) {
        bool is_state =
            relations->symbolic.leaves.items[*leaf] == VAR_CONSTANT || symbolic_latch(&relations->symbolic, *leaf);
        PUSH(*(is_state ? &machine->states : &machine->inputs), present_variable(*leaf));
        if (is_state)
            machine->leaves.items[next_variable(*leaf)] = strategy_add_variable(machine->strategy, false)->input;
    }
}

// The root needs no prophecy, since its subtree is everything.
static void foretell_good_ranks(Bimachine *machine, const Lits *taken, const Indices *priorities) {
    PUSH(machine->is_good, LIT_FALSE);
    uint32_t highest = 0;
    EACH (priority, *priorities)
        highest = MAX(highest, *priority == PRIORITY_OF_NOTHING ? 0 : *priority);
    for (uint32_t rank = 1; priority_of_green(rank) <= highest; rank++) {
        Lit green = LIT_FALSE;
        Lit lasts = LIT_FALSE;
        for (uint32_t i = 0; i < taken->size; i++) {
            add_case(machine, &green, taken->items[i], lit_constant(priorities->items[i] == priority_of_green(rank)));
            add_case(machine, &lasts, taken->items[i], lit_constant(priorities->items[i] >= priority_of_green(rank)));
        }
        Lit goes_on = green == LIT_FALSE
                          ? LIT_FALSE
                          : circuit_and(machine->circuit, lasts, strategy_foretell(machine->strategy, green, true));
        PUSH(machine->is_good,
             goes_on == LIT_FALSE ? LIT_FALSE : lit_not(strategy_foretell(machine->strategy, lit_not(goes_on), true)));
    }
}

// The latches spell the number of the macro state plus one, and 0 once nothing more is to be gained.
static void add_forward_automaton(Bimachine *machine) {
    const Subsets *subsets = machine->subsets;
    Lits bits = {0};
    while (bits.size < bits_to_number((uint64_t)subsets->macros.size + 1))
        PUSH(bits, circuit_delay(machine->circuit, LIT_FALSE, bits.size ? RESET_ZERO : RESET_ONE));
    Lits taken = {0};
    Indices priorities = {0};
    EACH (macro, subsets->macros) {
        PUSH(machine->is_in, circuit_spells(machine->circuit, &bits, machine->is_in.size + 1));
        EACH (passage, macro->passages) {
            if (passage->hop.target == EVERYTHING)
                continue;
            BDD guard = bdd_addref(bdd_simplify(passage->guard, macro->covered));
            PUSH(taken, circuit_and(machine->circuit, LAST(machine->is_in), literal_of(machine, guard)));
            PUSH(priorities, passage->priority);
            bdd_delref(guard);
            for (uint32_t i = 0; i < bits.size; i++)
                add_case(machine, &circuit_latch(machine->circuit, bits.items[i])->next, LAST(taken),
                         lit_constant((passage->hop.target + 1) >> i & 1));
        }
    }
    foretell_good_ranks(machine, &taken, &priorities);
    RELEASE(priorities);
    RELEASE(taken);
    RELEASE(bits);
}

// Held. It relates a letter and a next state to the states and inputs that lead there from the first slice that can, by
// an accepting edge if there is one. Where a step can make acceptance certain, it relates the letter to such steps.
static BDD best_parents(const Bimachine *machine, uint32_t state, BDD present) {
    const Relations *relations = machine->relations;
    const Complement *complement = &machine->subsets->complement;
    BDD parents = BDD_NO;
    BDD unreached = bdd_addref(bdd_and(relations->live, machine->subsets->macros.items[state].covered));
    BDD steps = BDD_NO;
    for (uint32_t position = 0; position < complement_set_count(complement, state); position++) {
        for (EdgeSet edges = machine->subsets->is_ranked ? EDGE_SETS : ACCEPTING_EDGES; edges--;) {
            hold(&steps, (BDD)complement_set(complement, state, position));
            hold(&steps, bdd_and(steps, machine->subsets->macros.items[state].covered));
            EACH (cluster, relations->inner_steps[edges].clusters)
                hold(&steps, bdd_and(steps, *cluster));
            hold(&steps, bdd_and(steps, unreached));
            hold(&parents, bdd_or(parents, steps));
            hold(&steps, bdd_exist(steps, present));
            hold(&unreached, bdd_apply(unreached, steps, bddop_diff));
        }
    }
    hold(&steps, bdd_appex(parents, relations->accepts_all, bddop_and, relations->inner_next));
    hold(&unreached, bdd_exist(steps, present));
    hold(&parents, bdd_ite(unreached, steps, parents));
    bdd_delref(steps);
    bdd_delref(unreached);
    return parents;
}

// Held; empty if the state has no slice of that rank.
static BDD subtree_of(const Complement *complement, uint32_t state, uint32_t rank) {
    const Slice *slices = complement->states.keys.items[state].bytes;
    BDD subtree = BDD_NO;
    bool is_inside = false;
    for (uint32_t position = complement_set_count(complement, state); position--;) {
        is_inside = slices[position].mark == rank || (is_inside && slices[position].mark > rank);
        if (is_inside)
            hold(&subtree, bdd_or(subtree, (BDD)slices[position].set));
    }
    return subtree;
}

// With `when`, a present state outside the set gives way to one within it.
static void keep_within(Bimachine *machine, BDD set, Lit when) {
    Lit strays = circuit_and(machine->circuit, when, lit_not(literal_of(machine, set)));
    BDD member = bdd_addref(bdd_fullsatone(set));
    EACH (variable, machine->states) {
        Lit *leaf = &machine->leaves.items[*variable];
        Lit value = lit_constant(diagram_implies(member, diagram_literal(*variable, true)));
        *leaf = circuit_choose(machine->circuit, strays, value, *leaf);
    }
    bdd_delref(member);
}

// Leaves the present state and the inputs in `leaves`.
static void add_backward_automaton(Bimachine *machine) {
    Indices outputs = {0};
    APPEND(outputs, machine->states.items, machine->states.size);
    APPEND(outputs, machine->inputs.items, machine->inputs.size);
    BDD present = diagram_set(&outputs);
    Lit *sums = NEW(Lit, outputs.size);
    for (uint32_t state = 0; state < machine->is_in.size; state++) {
        BDD parents = best_parents(machine, state, present);
        diagram_skolemize(parents, &outputs, machine->circuit, machine->leaves.items);
        bdd_delref(parents);
        for (uint32_t rank = 0; rank < machine->is_good.size; rank++) {
            BDD subtree = subtree_of(&machine->subsets->complement, state, rank);
            if (subtree != BDD_NO)
                keep_within(machine, subtree, rank ? machine->is_good.items[rank] : LIT_TRUE);
            bdd_delref(subtree);
        }
        for (uint32_t i = 0; i < outputs.size; i++)
            add_case(machine, &sums[i], machine->is_in.items[state], machine->leaves.items[outputs.items[i]]);
    }
    for (uint32_t i = 0; i < outputs.size; i++)
        machine->leaves.items[outputs.items[i]] = sums[i];
    free(sums);
    RELEASE(outputs);
}

// Held: the inner states and inputs that keep the constraints now and leave a way to go on.
static BDD viable_steps(Relations *relations) {
    Symbolic *symbolic = &relations->symbolic;
    bddPair *step = bdd_newpair();
    EACH (leaf, relations->inner_leaves) {
        const Latch *latch = symbolic_latch(symbolic, *leaf);
        if (latch)
            bdd_setbddpair(step, (int)next_variable(*leaf), function_of(&symbolic->functions, latch->next));
    }
    BDD viable = bdd_addref(bdd_veccompose(relations->live, step));
    EACH (constraint, relations->inner_constraints)
        hold(&viable, bdd_and(viable, function_of(&symbolic->functions, *constraint)));
    return viable;
}

// By diagram variable of an inner input or latch: its trace, and its literal in that trace's model as the target.
static Move *inner_targets(const Relations *relations) {
    const Property *property = relations->property;
    const Vars *leaves = &relations->symbolic.leaves;
    uint32_t *numbers = NEW(uint32_t, relations->product.question.circuit->nodes.size);
    for (uint32_t leaf = 0; leaf < leaves->size; leaf++)
        numbers[leaves->items[leaf]] = leaf + 1;
    Move *targets = NEW(Move, present_variable(leaves->size));
    for (TraceIndex trace = (TraceIndex)property_outermost(property); trace < property->quantifiers.size; trace++) {
        const Circuit *model = property->quantifiers.items[trace].model->circuit;
        for (Var var = 1; var < model->nodes.size; var++) {
            Lit lit = lit_of(var);
            Lit image = circuit_is_gate(model, lit) ? LIT_NONE
                                                    : member_lit(&relations->product.copies.items[trace], model, lit);
            if (image != LIT_NONE && numbers[lit_var(image)])
                targets[present_variable(numbers[lit_var(image)] - 1)] = (Move){trace, lit, LIT_FALSE};
        }
    }
    free(numbers);
    return targets;
}

// Where the chain of parents ends, because the word is rejected or sure to be accepted, the copies must still go on.
static void add_moves(Bimachine *machine) {
    const Property *property = machine->relations->property;
    Move *targets = inner_targets(machine->relations);
    Lit *leaves = machine->leaves.items;
    EACH (variable, machine->states) {
        Move move = {targets[*variable].trace, targets[*variable].target, leaves[*variable]};
        if (move.target == LIT_FALSE)
            continue;
        if (circuit_latch(property->quantifiers.items[move.trace].model->circuit, move.target)->reset == RESET_FREE)
            PUSH(machine->strategy->moves, move);
        leaves[*variable] =
            strategy_read(machine->strategy, formula_signal(property->formulas, move.trace, move.target));
    }
    BDD viable = viable_steps(machine->subsets->relations);
    Lit is_viable = literal_of(machine, viable);
    EACH (variable, machine->inputs)
        targets[*variable].value = leaves[*variable];
    diagram_skolemize(viable, &machine->inputs, machine->circuit, leaves);
    EACH (variable, machine->inputs) {
        Move move = targets[*variable];
        move.value = circuit_choose(machine->circuit, is_viable, move.value, leaves[*variable]);
        PUSH(machine->strategy->moves, move);
    }
    free(targets);
}

void add_bimachine(Strategy *strategy, const Subsets *subsets) {
    Bimachine machine = {subsets, subsets->relations, strategy, strategy->circuit, .leaves = {0}};
    uint32_t first = strategy->variables.size;
    declare_leaves(&machine);
    add_forward_automaton(&machine);
    add_backward_automaton(&machine);
    EACH (variable, machine.states)
        strategy->variables.items[first++].subject = machine.leaves.items[*variable];
    add_moves(&machine);
    RELEASE(machine.leaves);
    RELEASE(machine.states);
    RELEASE(machine.inputs);
    RELEASE(machine.is_in);
    RELEASE(machine.is_good);
}
