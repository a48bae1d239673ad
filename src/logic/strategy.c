#include "logic/strategy.h"

#include "circuit/structure.h"
#include "logic/prophecy_variables.h"

#include <math.h>

enum { MOST_COUNTING_WORK = 1 << 24, MOST_COUNTED_INPUTS = 16 };

Lit sense_formula(Formulas *formulas, Sense sense) {
    Lit formula = formula_signal(formulas, sense.trace, sense.signal);
    for (uint32_t step = 0; step < sense.ahead; step++)
        formula = formula_next(formulas, formula);
    return sense.ahead ? formula_prophecy(formulas, formula) : formula;
}

Sense sense_of(const Property *property, Lit read) {
    Sense sense = {.prophecy = NO_INDEX};
    for (uint32_t i = 0; i < property->prophecies.size; i++) {
        if (property->prophecies.items[i].lit == read)
            return (Sense){.prophecy = i};
    }
    const Term *term = formula_term(property->formulas, read);
    for (; term->kind != TERM_SIGNAL; term = formula_term(property->formulas, term->right)) {
        assert(term->kind == TERM_PROPHECY || term->kind == TERM_NEXT);
        sense.ahead += term->kind == TERM_NEXT;
        sense.signal = lit_not_if(sense.signal, lit_negated(term->right));
    }
    sense.trace = term->trace;
    sense.signal = lit_not_if(term->signal, lit_negated(sense.signal));
    return sense;
}

Lit strategy_read(Strategy *strategy, Lit formula) {
    if (lit_is_constant(formula))
        return formula;
    Lit positive = lit_of(lit_var(formula));
    uint32_t number = table_add(&strategy->read_numbers, &positive, sizeof positive);
    if (number == strategy->reads.size) {
        PUSH(strategy->reads, positive);
        circuit_add_input(strategy->circuit);
    }
    return lit_not_if(strategy->circuit->inputs.items[number], lit_negated(formula));
}

// The key is longer than that of any read.
static void number_variable(Strategy *strategy) {
    const uint32_t key[] = {strategy->reads.size, 0};
    table_add(&strategy->read_numbers, key, sizeof key);
    PUSH(strategy->reads, LIT_FALSE);
}

ProphecyVariable *strategy_add_variable(Strategy *strategy, bool is_eventual) {
    number_variable(strategy);
    PUSH(strategy->variables, (ProphecyVariable){circuit_add_input(strategy->circuit), LIT_FALSE, is_eventual});
    return &LAST(strategy->variables);
}

Lit strategy_foretell(Strategy *strategy, Lit subject, bool is_eventual) {
    ProphecyVariable *variable = strategy_add_variable(strategy, is_eventual);
    variable->subject = subject;
    return variable->input;
}

Lit strategy_compute(Strategy *strategy, Formulas *formulas, Sense sense, Copy *copy) {
    Lits pending = {0};
    Table seen = {0};
    PUSH(pending, sense.signal);
    while (pending.size) {
        Lit lit = lit_of(lit_var(POP(pending)));
        uint32_t known = seen.keys.size;
        if (lit_is_constant(lit) || copy_image(copy, lit) != LIT_NONE || table_add(&seen, &lit, sizeof lit) < known)
            continue;
        const Node *node = circuit_node(copy->from, lit);
        if (node->kind == NODE_GATE)
            APPEND(pending, ((Lit[]){node->left, node->right}), 2);
        else
            copy_bind(
                copy, lit,
                strategy_read(strategy, sense_formula(formulas, (Sense){sense.trace, lit, sense.ahead, NO_INDEX})));
    }
    RELEASE(pending);
    table_free(&seen);
    return copy_lit(copy, sense.signal);
}

void strategy_include(Strategy *strategy, const Strategy *other, Formulas *formulas, const TraceIndex *renamed) {
    if (!other)
        return;
    Lits values = {0};
    EACH (move, other->moves)
        PUSH(values, move->value);
    bool *needed = cone_with_subjects(other, &values);
    Copy copy = copy_begin(other->circuit, strategy->circuit);
    for (uint32_t i = 0; i < other->reads.size; i++) {
        Lit read = other->reads.items[i];
        const Term *term = formula_term(formulas, read);
        if (!term || !needed[lit_var(other->circuit->inputs.items[i])])
            continue;
        if (renamed && term->kind == TERM_SIGNAL)
            read = formula_signal(formulas, renamed[term->trace], term->signal);
        copy_bind(&copy, other->circuit->inputs.items[i], strategy_read(strategy, read));
    }
    uint32_t next = strategy->variables.size;
    EACH (variable, other->variables) {
        if (needed[lit_var(variable->input)])
            copy_bind(&copy, variable->input, strategy_add_variable(strategy, variable->is_eventual)->input);
    }
    EACH (variable, other->variables) {
        if (needed[lit_var(variable->input)])
            strategy->variables.items[next++].subject = copy_lit(&copy, variable->subject);
    }
    EACH (move, other->moves)
        PUSH(strategy->moves,
             (Move){renamed ? renamed[move->trace] : move->trace, move->target, copy_lit(&copy, move->value)});
    copy_finish_latches(&copy);
    copy_free(&copy);
    free(needed);
    RELEASE(values);
}

Moves strategy_open_targets(const Property *property, const Strategy *strategy) {
    Moves open = {0};
    for (TraceIndex trace = TRACE_FIRST; trace < property->quantifiers.size; trace++) {
        if (!property->quantifiers.items[trace].existential)
            continue;
        const Circuit *model = property->quantifiers.items[trace].model->circuit;
        bool *driven = NEW(bool, model->nodes.size);
        for (uint32_t i = 0; strategy && i < strategy->moves.size; i++) {
            if (strategy->moves.items[i].trace == trace)
                driven[lit_var(strategy->moves.items[i].target)] = true;
        }
        EACH (input, model->inputs) {
            if (!driven[lit_var(*input)])
                PUSH(open, (Move){trace, *input, LIT_FALSE});
        }
        EACH (latch, model->latches) {
            if (latch->reset == RESET_FREE && !driven[lit_var(latch->lit)])
                PUSH(open, (Move){trace, latch->lit, LIT_FALSE});
        }
        free(driven);
    }
    return open;
}

void strategy_complete(Strategy *strategy, const Property *property) {
    Moves open = strategy_open_targets(property, strategy);
    APPEND(strategy->moves, open.items, open.size);
    RELEASE(open);
}

double strategy_states(const Strategy *strategy) {
    const Circuit *circuit = strategy->circuit;
    Lits latches = {0};
    EACH (latch, circuit->latches)
        PUSH(latches, latch->lit);
    bool *read = circuit_cone(circuit, &latches, CONE_ALL_STEPS);
    Indices inputs = {0};
    for (uint32_t i = 0; i < circuit->inputs.size; i++) {
        if (read[lit_var(circuit->inputs.items[i])])
            PUSH(inputs, i);
    }
    Run run = run_new(circuit, 1);
    Simulator simulator = simulator_begin(circuit, &latches, &run);
    Table states = {0};
    table_add(&states, simulator.state.items, simulator.state.size);
    uint32_t done = 0;
    size_t cost = (size_t)(simulator.gates.size + circuit->inputs.size + 1) << MIN(inputs.size, MOST_COUNTED_INPUTS);
    for (; inputs.size < MOST_COUNTED_INPUTS && done < states.keys.size && done * cost < MOST_COUNTING_WORK; done++) {
        for (uint32_t letter = 0; latches.size && letter >> inputs.size == 0; letter++) {
            for (uint32_t i = 0; i < inputs.size; i++)
                run_step(&run, 0)[inputs.items[i]] = letter >> i & 1;
            memcpy(simulator.state.items, states.keys.items[done].bytes, simulator.state.size);
            simulator_step(&simulator, run_step(&run, 0));
            table_add(&states, simulator.state.items, simulator.state.size);
        }
    }
    double count = done == states.keys.size ? done : ldexp(1, (int)MIN(latches.size, 1000U));
    table_free(&states);
    simulator_free(&simulator);
    run_free(&run);
    RELEASE(inputs);
    RELEASE(latches);
    free(read);
    return count;
}

uint32_t strategy_lookahead(const Property *property, const Strategy *strategy) {
    uint32_t lookahead = 0;
    EACH (read, strategy->reads)
        lookahead = MAX(lookahead, lit_is_constant(*read) ? 0 : sense_of(property, *read).ahead);
    return lookahead;
}

void strategy_describe(Text *to, const Property *property, const Strategy *strategy) {
    double states = strategy_states(strategy);
    text_print(to, "%.6g state%s and lookahead %u", states, states > 1 ? "s" : "",
               strategy_lookahead(property, strategy));
    if (strategy->variables.size)
        text_print(to, " that reads %u prophecy variable%s", strategy->variables.size,
                   strategy->variables.size > 1 ? "s" : "");
}

void strategy_pack(const Property *property, const Strategy *strategy, Text *to) {
    circuit_pack(strategy->circuit, to);
    PACK_ARRAY(to, strategy->moves);
    PACK_ARRAY(to, strategy->variables);
    PACK_ARRAY(to, strategy->lines);
    EACH (read, strategy->reads) {
        Sense sense = lit_is_constant(*read) ? (Sense){.trace = TRACE_NONE} : sense_of(property, *read);
        PACK(to, sense);
    }
}

Strategy *strategy_unpack(const Property *property, Unpacker *from) {
    Strategy *strategy = NEW(Strategy, 1);
    strategy->circuit = circuit_unpack(from);
    UNPACK_ARRAY(from, strategy->moves);
    UNPACK_ARRAY(from, strategy->variables);
    UNPACK_ARRAY(from, strategy->lines);
    while (strategy->reads.size < strategy->circuit->inputs.size) {
        Sense sense;
        UNPACK(from, sense);
        if (sense.trace == TRACE_NONE) {
            number_variable(strategy);
            continue;
        }
        PUSH(strategy->reads, sense.prophecy == NO_INDEX ? sense_formula(property->formulas, sense)
                                                         : property->prophecies.items[sense.prophecy].lit);
        table_add(&strategy->read_numbers, &LAST(strategy->reads), sizeof(Lit));
    }
    return strategy;
}
