// Solves the equations one mask at a time, as T-functions are inverted (Klimov and Shamir, "A new class of invertible
// mappings", CHES 2002): if a signal is the exclusive or of a mask and the rest, the mask is the wanted value xor the
// signal with that mask at 0. Each solution is substituted into the later equations. The result repeats the design's
// own gates, carries included, so the engines prove it by local steps, where a subtractor or an inverse multiplier
// would be hard for them.
//
// An equation with a delay is shifted through the registers. The traces are unrolled from their present latches, and
// the universal inputs of the later steps become lookahead.
#include "circuit/unroll.h"
#include "logic/strategy.h"
#include "search/equations/equations.h"

// A system that is not triangular can double in size with each equation.
enum { MOST_GATES_PER_NODE = 20, MOST_FURTHER_GATES = 20000 };

typedef struct {
    const Setting *setting;
    Circuit *steps;
    Unrolling *unrollings; // by trace
} Solver;

static Lit signal_at(Solver *solver, TraceIndex trace, Lit signal, uint32_t step) {
    return unroll(&solver->unrollings[trace], signal, step);
}

static Lit formula_at(Solver *solver, Lit formula, uint32_t step) {
    const Formulas *formulas = solver->setting->property->formulas;
    const Term *only = formula_term(formulas, formula);
    if (only)
        return lit_not_if(signal_at(solver, only->trace, only->signal, step), lit_negated(formula));
    Copy copy = copy_begin(formulas->graph, solver->steps);
    bool *part = formula_parts(formulas, &(Lits){&formula, 1, 1});
    EACH (lit, formulas->graph->inputs) {
        const Term *term = formula_term(formulas, *lit);
        if (part[lit_var(*lit)])
            copy_bind(&copy, *lit, signal_at(solver, term->trace, term->signal, step));
    }
    Lit value = copy_lit(&copy, formula);
    copy_free(&copy);
    free(part);
    return value;
}

// What the later moves will be is not known yet, so they are taken to be the first guesses.
static void bind_later_inputs(Solver *solver, uint32_t last) {
    const Setting *setting = solver->setting;
    for (uint32_t step = 1; step <= last; step++) {
        EACH (input, setting->model->inputs) {
            Lit follows = setting->follows.items[lit_var(*input)];
            unrolling_bind(&solver->unrollings[setting->trace], *input, step,
                           follows == LIT_NONE ? LIT_FALSE : formula_at(solver, follows, step));
        }
    }
}

// By equation: its mask's value, which may read masks that are solved later. Once that grows too large, the masks
// are simply 0.
static Lits eliminate(Solver *solver, const Equations *equations, const Lits *unknowns) {
    const Setting *setting = solver->setting;
    Lits solutions = {0};
    EACH (equation, *equations) {
        uint32_t delay = equation->control.delay;
        Lit wanted = equation->wanted == LIT_NONE ? signal_at(solver, setting->reference, equation->signal, delay)
                                                  : formula_at(solver, equation->wanted, delay);
        Lit signal = signal_at(solver, setting->trace, equation->signal, delay);
        if (solver->steps->gate_count >
            MOST_FURTHER_GATES + (uint64_t)MOST_GATES_PER_NODE * setting->model->nodes.size) {
            solutions.size = 0;
            break;
        }
        Copy copy = copy_begin(solver->steps, solver->steps);
        for (uint32_t i = 0; i <= solutions.size; i++)
            copy_replace(&copy, unknowns->items[i], i < solutions.size ? solutions.items[i] : LIT_FALSE);
        EACH (input, solver->steps->inputs) {
            if (copy.replacement.items[lit_var(*input)] == LIT_NONE)
                copy_bind(&copy, *input, *input);
        }
        PUSH(solutions, circuit_xor(solver->steps, wanted, copy_lit(&copy, signal)));
        copy_free(&copy);
    }
    EXTEND(solutions, equations->size, LIT_FALSE);
    return solutions;
}

// Each input of `steps` that is still unbound is some trace's input at some step, or its latch at the first.
static void read_leaves(const Solver *solver, const bool *is_unknown, Copy *copy, Strategy *strategy) {
    const Property *property = solver->setting->property;
    for (TraceIndex trace = TRACE_FIRST; trace <= solver->setting->trace; trace++) {
        const Unrolling *unrolling = &solver->unrollings[trace];
        uint32_t steps = trace == solver->setting->trace ? MIN(unrolling->images.size, 1U) : unrolling->images.size;
        for (uint32_t step = 0; step < steps; step++) {
            for (Var var = 1; var < unrolling->images.items[step].size; var++) {
                NodeKind kind = unrolling->from->nodes.items[var].kind;
                Lit image = unrolling_image(unrolling, lit_of(var), step);
                if (image != LIT_NONE && kind != NODE_GATE && (kind == NODE_INPUT || !step) &&
                    !is_unknown[lit_var(image)])
                    copy_bind(copy, image,
                              strategy_read(strategy, sense_formula(property->formulas,
                                                                    (Sense){trace, lit_of(var), step, NO_INDEX})));
            }
        }
    }
}

void equations_solve(const Setting *setting, const Equations *equations, Strategy *strategy) {
    const Property *property = setting->property;
    Solver solver = {setting, circuit_new(), NEW(Unrolling, setting->trace + 1)};
    for (TraceIndex trace = TRACE_FIRST; trace <= setting->trace; trace++)
        solver.unrollings[trace] =
            (Unrolling){.from = property->quantifiers.items[trace].model->circuit, .to = solver.steps};
    Lits values = {0};
    EXTEND(values, setting->model->nodes.size, LIT_NONE);
    for (Var var = 1; var < values.size; var++) {
        if (setting->follows.items[var] != LIT_NONE)
            values.items[var] = formula_at(&solver, setting->follows.items[var], 0);
    }
    Lits unknowns = {0};
    uint32_t last = 0;
    EACH (equation, *equations) {
        Lit mask = setting->masks.items[equation->control.mask];
        PUSH(unknowns, values.items[lit_var(mask)] = signal_at(&solver, setting->trace, mask, 0));
        last = MAX(last, equation->control.delay);
    }
    bind_later_inputs(&solver, last);
    Lits solutions = eliminate(&solver, equations, &unknowns);
    Copy copy = copy_begin(solver.steps, strategy->circuit);
    bool *is_unknown = NEW(bool, solver.steps->nodes.size);
    for (uint32_t i = 0; i < unknowns.size; i++) {
        is_unknown[lit_var(unknowns.items[i])] = true;
        copy_replace(&copy, unknowns.items[i], solutions.items[i]);
    }
    read_leaves(&solver, is_unknown, &copy, strategy);
    for (Var var = 1; var < values.size; var++) {
        if (values.items[var] != LIT_NONE)
            PUSH(strategy->moves, (Move){setting->trace, lit_of(var), copy_lit(&copy, values.items[var])});
    }
    for (TraceIndex trace = TRACE_FIRST; trace <= setting->trace; trace++)
        unrolling_free(&solver.unrollings[trace]);
    copy_free(&copy);
    free(is_unknown);
    free(solver.unrollings);
    circuit_free(solver.steps);
    RELEASE(solutions);
    RELEASE(unknowns);
    RELEASE(values);
}
