// A processor that has leaked runs on without ever coming back to a state, so no lasso can be shown. But a run that has
// reached the goal is a counterexample as soon as some environment can keep the constraints for ever. The environment
// here is a rule: a short list of moves, of which the first is taken that keeps the constraints in the present state. A
// move gives each input a constant, except where a constraint leaves that input no choice, as in `valid <-> Y request`.
//
// The rule is found by counterexamples (Solar-Lezama and others, "Combinatorial sketching for finite programs", ASPLOS
// 2006). With the rule in place the circuit has no inputs, and IC3 is asked whether it ever breaks a constraint. If so,
// a move for that state joins the list. If not, the invariant is a recurrent set (Gupta and others, "Proving
// non-termination", POPL 2008). Fairness is demanded at every step, which is more than is needed.
#include "engine/extension.h"

#include "circuit/copy.h"
#include "circuit/structure.h"
#include "circuit/stuck.h"
#include "circuit/substitute.h"
#include "engine/ic3/ic3.h"
#include "engine/simplify.h"
#include "sat/sat.h"

enum { MOST_MOVES = 8 };

// An input, and the constraints in which it is the last one to be chosen.
typedef struct {
    Lit input, constraint;
} Definition;

typedef struct {
    Circuit *circuit; // the question's, from the end of the run on
    Lit obligation;   // all constraints and fairness literals
    ARRAY(Definition) definitions;
    Substitution substitution;
    Lits inputs; // by input: its value in the move at hand
    Lits rule;   // likewise, by the moves so far
    Lit is_served;
    const Worker *worker;
} Extender;

static Lit steady_value(void *context, Lit leaf) {
    Truth value = stuck_value(context, leaf);
    return value == TRUTH_MAYBE ? leaf : lit_constant(value == TRUTH_YES);
}

static Lit value_in_move(void *context, Lit leaf) {
    const Extender *extender = context;
    const Node *node = circuit_node(extender->circuit, leaf);
    return node->kind == NODE_INPUT ? extender->inputs.items[node->index] : leaf;
}

static Lit under_move(Extender *extender, Lit lit) {
    substitution_begin(&extender->substitution, value_in_move, extender);
    return substitute(&extender->substitution, lit);
}

// LIT_NONE unless exactly one of the inputs among `leaves` is not defined yet.
static Lit last_input(const Circuit *circuit, const Lits *leaves, const bool *is_defined) {
    Lit last = LIT_NONE;
    EACH (leaf, *leaves) {
        if (circuit_node(circuit, *leaf)->kind != NODE_INPUT || is_defined[lit_var(*leaf)])
            continue;
        if (last != LIT_NONE)
            return LIT_NONE;
        last = *leaf;
    }
    return last;
}

static void find_definitions(Extender *extender) {
    Circuit *circuit = extender->circuit;
    uint8_t *steady = circuit_stuck_values(circuit, &(Lits){0});
    substitution_begin(&extender->substitution, steady_value, steady);
    Lits parts =
        circuit_conjuncts(circuit, &(Lits){(Lit[]){substitute(&extender->substitution, extender->obligation)}, 1, 1});
    ARRAY(Lits) leaves = {0};
    EACH (part, parts)
        PUSH(leaves, substitution_leaves(&extender->substitution, part, 1));
    bool *is_defined = NEW(bool, circuit->nodes.size);
    Indices positions = {0}; // by variable: among the definitions
    EXTEND(positions, circuit->nodes.size, NO_INDEX);
    for (uint32_t known = NO_INDEX; known != extender->definitions.size;) {
        known = extender->definitions.size;
        for (uint32_t i = 0; i < parts.size; i++) {
            Lit input = last_input(circuit, &leaves.items[i], is_defined);
            uint32_t *position = input == LIT_NONE ? NULL : &positions.items[lit_var(input)];
            if (position && *position == NO_INDEX) {
                *position = extender->definitions.size;
                PUSH(extender->definitions, (Definition){input, parts.items[i]});
            } else if (position) {
                Lit *all = &extender->definitions.items[*position].constraint;
                *all = circuit_and(circuit, *all, parts.items[i]);
            }
        }
        for (uint32_t i = known; i < extender->definitions.size; i++)
            is_defined[lit_var(extender->definitions.items[i].input)] = true;
    }
    RELEASE(positions);
    EACH (some, leaves)
        RELEASE(*some);
    RELEASE(leaves);
    RELEASE(parts);
    free(is_defined);
    free(steady);
}

// Inputs for this state, as many of them as is easy with their `liked` values. False if there are none.
static bool choose_inputs(Extender *extender, const Bytes *state, const uint8_t *liked) {
    const Circuit *circuit = extender->circuit;
    Sat *sat = sat_new(circuit, SAT_FOR_EASY_QUERIES, extender->worker);
    SAT_ADD(sat, extender->obligation);
    for (uint32_t i = 0; i < state->size; i++)
        SAT_ADD(sat, lit_not_if(circuit->latches.items[i].lit, state->items[i] != TRUTH_YES));
    Lits wishes = {0};
    for (uint32_t i = 0; i < circuit->inputs.size; i++)
        PUSH(wishes, lit_not_if(circuit->inputs.items[i], !liked[i]));
    SatAnswer answer = SAT_UNSATISFIABLE;
    for (uint32_t before = NO_INDEX; answer == SAT_UNSATISFIABLE && wishes.size < before;) {
        EACH (wish, wishes)
            sat_assume(sat, *wish);
        answer = sat_solve(sat);
        before = wishes.size;
        for (uint32_t i = wishes.size; answer == SAT_UNSATISFIABLE && wishes.size == before && i--;) {
            if (sat_needed(sat, wishes.items[i]))
                wishes.items[i] = POP(wishes);
        }
    }
    extender->inputs.size = 0;
    for (uint32_t i = 0; answer == SAT_SATISFIABLE && i < circuit->inputs.size; i++)
        PUSH(extender->inputs, lit_constant(sat_value(sat, circuit->inputs.items[i]) == TRUTH_YES));
    RELEASE(wishes);
    sat_free(sat);
    return answer == SAT_SATISFIABLE;
}

static void add_move(Extender *extender) {
    Circuit *circuit = extender->circuit;
    EACH (definition, extender->definitions) {
        Lit is_kept = under_move(extender, definition->constraint);
        Lit *value = &extender->inputs.items[circuit_node(circuit, definition->input)->index];
        *value = circuit_equal(circuit, *value, is_kept);
    }
    EXTEND(extender->rule, circuit->inputs.size, LIT_FALSE);
    for (uint32_t i = 0; i < circuit->inputs.size; i++)
        extender->rule.items[i] =
            circuit_choose(circuit, extender->is_served, extender->rule.items[i], extender->inputs.items[i]);
    extender->is_served = circuit_or(circuit, extender->is_served, under_move(extender, extender->obligation));
}

// The circuit with the rule in place of its inputs. `moves` gets the rule in its terms.
static Safety close_by_rule(const Extender *extender, Lits *moves) {
    const Circuit *circuit = extender->circuit;
    Safety closed = {.circuit = circuit_new()};
    Copy copy = copy_begin(circuit, closed.circuit);
    EACH (latch, circuit->latches)
        copy_lit(&copy, latch->lit);
    copy_lits(&copy, &extender->rule, moves);
    for (uint32_t i = 0; i < moves->size; i++)
        copy_bind(&copy, circuit->inputs.items[i], moves->items[i]);
    closed.bad = lit_not(copy_lit(&copy, extender->obligation));
    copy_finish_latches(&copy);
    copy_free(&copy);
    return closed;
}

static Rule rule_of(Safety *closed, const Lits *moves, const Lits *invariant) {
    Rule rule = {.circuit = circuit_new()};
    Copy copy = copy_begin(closed->circuit, rule.circuit);
    EACH (latch, closed->circuit->latches)
        copy_bind(&copy, latch->lit, circuit_add_input(rule.circuit));
    copy_lits(&copy, moves, &rule.moves);
    rule.set =
        copy_lit(&copy, circuit_and(closed->circuit, lit_not(closed->bad), circuit_all(closed->circuit, invariant)));
    copy_free(&copy);
    return rule;
}

static Bytes state_at(const Circuit *circuit, const Run *run, uint32_t step) {
    Simulator simulator = simulator_begin(circuit, NULL, run);
    for (uint32_t at = 0; at < step; at++)
        simulator_step(&simulator, run_step(run, at));
    Bytes state = {0};
    SWAP(state, simulator.state);
    simulator_free(&simulator);
    return state;
}

static bool collect_moves(Extender *extender, const uint8_t *liked, Rule *rule) {
    Run start = run_new(extender->circuit, 0);
    Bytes state = state_at(extender->circuit, &start, 0);
    extender->is_served = LIT_FALSE;
    Answer answer = ANSWER_RUN;
    for (int count = 0; answer == ANSWER_RUN && count < MOST_MOVES && choose_inputs(extender, &state, liked); count++) {
        add_move(extender);
        Lits moves = {0};
        Safety closed = close_by_rule(extender, &moves);
        Finding finding = simplify_then(ic3, &closed, extender->worker);
        answer = finding.answer;
        RELEASE(state);
        if (answer == ANSWER_RUN)
            state = state_at(closed.circuit, &finding.run, finding.run.length - 1);
        if (answer == ANSWER_NO_RUN && rule)
            *rule = rule_of(&closed, &moves, &finding.invariant);
        finding_free(&finding);
        circuit_free(closed.circuit);
        RELEASE(moves);
    }
    RELEASE(state);
    run_free(&start);
    return answer == ANSWER_NO_RUN;
}

// A rule may lead to a dead end, so several are tried: the inputs rest, are all 1, or stay as they were.
bool find_extension(const Question *question, const Run *run, Rule *rule, const Worker *worker) {
    Question rest = question_after(question, run);
    Circuit *circuit = rest.circuit;
    Worker quiet = *worker;
    quiet.quiet = true;
    quiet.depth = NULL;
    Extender extender = {.circuit = circuit, .substitution.circuit = circuit, .worker = &quiet};
    extender.obligation =
        circuit_and(circuit, circuit_all(circuit, &circuit->constraints), circuit_all(circuit, &circuit->fairness));
    find_definitions(&extender);
    bool is_found = false;
    Bytes liked = {0};
    for (uint8_t attempt = 0; attempt < 3 && !is_found; attempt++, liked.size = 0) {
        for (uint32_t i = 0; i < run->width; i++)
            PUSH(liked, attempt < 2 ? attempt : run_step(run, run->length - 1)[i]);
        Worker share = worker_within(&quiet, (quiet.deadline - effort_spent()) / 2);
        extender.worker = quiet.deadline > 0 ? &share : &quiet;
        is_found = collect_moves(&extender, liked.items, rule);
    }
    RELEASE(liked);
    RELEASE(extender.definitions);
    RELEASE(extender.inputs);
    RELEASE(extender.rule);
    substitution_free(&extender.substitution);
    question_free(&rest);
    return is_found;
}
