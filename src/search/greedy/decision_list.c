// A Skolem function as a decision list, as solvers for two quantifiers extract it from their refinements (Janota and
// Marques-Silva, SAT 2011): the first option that satisfies the obligations is taken. The options here are whole moves
// of other traces, so a few of them serve for all data.
#include "circuit/structure.h"
#include "logic/strategy.h"
#include "sat/sat.h"
#include "search/greedy/greedy.h"

enum { MOST_REFINEMENTS = 64 };

// Constant inputs under which no own latch ever changes, by refinement with states in which some does.
static bool find_standstill(const Conclusion *conclusion, Lits *values, const Worker *worker) {
    Circuit *circuit = conclusion->circuit;
    Lit stays = LIT_TRUE;
    EACH (latch, conclusion->own_latches) {
        Lit next = circuit_latch(circuit, *latch)->next;
        stays = lit_is_constant(next) ? stays : circuit_and(circuit, stays, circuit_equal(circuit, *latch, next));
    }
    Sat *chooser = sat_new(circuit, SAT_FOR_EASY_QUERIES, worker);
    Sat *checker = sat_new(circuit, SAT_FOR_EASY_QUERIES, worker);
    SatAnswer moves = SAT_SATISFIABLE;
    for (uint32_t round = 0;
         moves == SAT_SATISFIABLE && round < MOST_REFINEMENTS && sat_solve(chooser) == SAT_SATISFIABLE; round++) {
        values->size = 0;
        for (uint32_t i = 0; i < conclusion->leaves.size; i++)
            PUSH(*values, is_step_target(conclusion, i)
                              ? lit_constant(sat_value(chooser, conclusion->leaves.items[i]) == TRUTH_YES)
                              : LIT_NONE);
        sat_assume(checker, lit_not(with_values(conclusion, values, stays)));
        moves = sat_solve(checker);
        Copy copy = copy_begin(circuit, circuit);
        EACH (input, circuit->inputs)
            copy_bind(&copy, *input, *input);
        for (uint32_t i = 0; moves == SAT_SATISFIABLE && i < circuit->latches.size; i++)
            copy_bind(&copy, circuit->latches.items[i].lit,
                      lit_constant(sat_value(checker, circuit->latches.items[i].lit) == TRUTH_YES));
        if (moves == SAT_SATISFIABLE)
            SAT_ADD(chooser, copy_lit(&copy, stays));
        copy_free(&copy);
    }
    sat_free(chooser);
    sat_free(checker);
    return moves == SAT_UNSATISFIABLE;
}

Options first_options(const Conclusion *conclusion, TraceIndex leader, const Worker *worker) {
    Options options = {0};
    Option standstill = {{0}, LIT_TRUE};
    if (find_standstill(conclusion, &standstill.values, worker))
        PUSH(options, standstill);
    else
        RELEASE(standstill.values);
    uint32_t outermost = property_outermost(conclusion->targets->property);
    for (uint32_t turn = 0; turn < outermost; turn++) {
        PUSH(options, (Option){{0}, LIT_TRUE});
        for (uint32_t i = 0; i < conclusion->leaves.size; i++)
            PUSH(LAST(options).values, is_step_target(conclusion, i)
                                           ? conclusion->relatives[i].items[(leader + turn) % outermost]
                                           : LIT_NONE);
    }
    return options;
}

void options_free(Options *options) {
    EACH (option, *options)
        RELEASE(option->values);
    RELEASE(*options);
}

// By target: the conjuncts about the first step in which it is the last first value.
static Lits conjuncts_by_last_target(const Conclusion *conclusion) {
    Lits settled = {0};
    EXTEND(settled, conclusion->leaves.size, LIT_TRUE);
    EACH (conjunct, conclusion->at_first) {
        bool *cone = circuit_cone(conclusion->circuit, &(Lits){conjunct, 1, 1}, CONE_SAME_STEP);
        uint32_t last = settled.size;
        while (last && !cone[lit_var(conclusion->leaves.items[last - 1])])
            last--;
        if (last)
            settled.items[last - 1] = circuit_and(conclusion->circuit, settled.items[last - 1], *conjunct);
        free(cone);
    }
    return settled;
}

// One after the other, each is the leader's unless that breaks what it settles.
static Lits first_values(const Conclusion *conclusion, TraceIndex leader) {
    Lits settled = conjuncts_by_last_target(conclusion);
    Lits values = {0};
    EXTEND(values, settled.size, LIT_NONE);
    for (uint32_t i = 0; i < values.size; i++) {
        if (is_step_target(conclusion, i))
            continue;
        Lit wished = values.items[i] = conclusion->relatives[i].items[leader];
        values.items[i] =
            circuit_equal(conclusion->circuit, wished, with_values(conclusion, &values, settled.items[i]));
    }
    RELEASE(settled);
    return values;
}

Strategy *decision_list_strategy(const Conclusion *conclusion, const Options *options, TraceIndex leader) {
    const Targets *targets = conclusion->targets;
    const Property *property = targets->property;
    Circuit *circuit = conclusion->circuit;
    Lits values = first_values(conclusion, leader);
    for (const Option *option = options->items + options->size; option-- > options->items;) {
        Lit is_taken = with_values(conclusion, &option->values, circuit_and(circuit, option->guard, conclusion->keeps));
        for (uint32_t i = 0; i < values.size; i++) {
            Lit value = option->values.items[i];
            if (value != LIT_NONE)
                values.items[i] =
                    values.items[i] == LIT_NONE ? value : circuit_choose(circuit, is_taken, value, values.items[i]);
        }
    }
    Strategy *found = strategy_new();
    Copy copy = copy_begin(circuit, found->circuit);
    for (TraceIndex trace = TRACE_FIRST; trace < property->quantifiers.size; trace++) {
        const Circuit *model = property->quantifiers.items[trace].model->circuit;
        for (Var var = 1; var < model->nodes.size; var++) {
            Lit leaf = lit_of(var);
            Lit image = circuit_is_gate(model, leaf)
                            ? LIT_NONE
                            : member_lit(&conclusion->product.copies.items[trace], model, leaf);
            if (image != LIT_NONE)
                copy_bind(&copy, image, strategy_read(found, formula_signal(property->formulas, trace, leaf)));
        }
    }
    for (uint32_t i = 0; i < values.size; i++)
        PUSH(found->moves, (Move){targets->targets.items[i].trace, targets->targets.items[i].signal,
                                  copy_lit(&copy, values.items[i])});
    copy_finish_latches(&copy);
    Strategy *strategy = targets_assemble(targets, found);
    copy_free(&copy);
    strategy_free(found);
    RELEASE(values);
    return strategy;
}
