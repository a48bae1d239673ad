#include "engine/reduction.h"

#include "circuit/structure.h"

void finding_free(Finding *finding) {
    run_free(&finding->run);
    RELEASE(finding->invariant);
    RELEASE(finding->passes);
}

Reduction reduction_begin(Safety *whole, const bool *kept, Copy *copy) {
    Reduction reduction = {.whole = whole, .reduced = {circuit_new(), LIT_FALSE}};
    *copy = copy_begin(whole->circuit, reduction.reduced.circuit);
    EACH (latch, whole->circuit->latches) {
        PUSH(reduction.latches, kept[lit_var(latch->lit)] ? copy_lit(copy, latch->lit) : LIT_NONE);
        if (kept[lit_var(latch->lit)])
            PUSH(reduction.latch_origins, latch->lit);
    }
    EACH (input, whole->circuit->inputs) {
        PUSH(reduction.inputs, kept[lit_var(*input)] ? copy_lit(copy, *input) : LIT_NONE);
        if (kept[lit_var(*input)])
            PUSH(reduction.input_origins, *input);
    }
    EACH (pair, whole->twins) {
        if (kept[lit_var(pair->original)] && kept[lit_var(pair->twin)])
            PUSH(reduction.reduced.twins,
                 (LeafPair){copy_lit(copy, pair->original), copy_lit(copy, pair->twin), pair->word});
    }
    return reduction;
}

void reduction_copy_logic(Reduction *reduction, Copy *copy) {
    Circuit *circuit = reduction->reduced.circuit;
    for (uint32_t i = 0; i < reduction->latch_origins.size; i++) {
        Lit next = copy_lit(copy, circuit_latch(copy->from, reduction->latch_origins.items[i])->next);
        circuit->latches.items[i].next = next;
    }
    reduction->reduced.bad = copy_lit(copy, reduction->whole->bad);
    assert(circuit->latches.size == reduction->latch_origins.size);
}

void reduction_copy_constraints(Reduction *reduction, Copy *copy) {
    Circuit *circuit = reduction->reduced.circuit;
    Lits constraints = {0};
    copy_lits(copy, &copy->from->constraints, &constraints);
    circuit->constraints = circuit_conjuncts(circuit, &constraints);
    RELEASE(constraints);
    copy_lits(copy, &copy->from->fairness, &circuit->fairness);
}

void reduction_log(const Reduction *reduction, const char *name, const Worker *worker) {
    const Circuit *before = reduction->whole->circuit;
    const Circuit *after = reduction->reduced.circuit;
    if (after->nodes.size < before->nodes.size)
        worker_log(worker, "%s leaves %u of %u latches, %u of %u inputs and %u of %u gates", name, after->latches.size,
                   before->latches.size, after->inputs.size, before->inputs.size, after->gate_count,
                   before->gate_count);
}

static void lift_invariant(const Reduction *reduction, Lits *invariant) {
    const Circuit *circuit = reduction->reduced.circuit;
    Copy copy = copy_begin(circuit, reduction->whole->circuit);
    for (uint32_t i = 0; i < circuit->inputs.size; i++)
        copy_bind(&copy, circuit->inputs.items[i], reduction->input_origins.items[i]);
    for (uint32_t i = 0; i < circuit->latches.size; i++)
        copy_bind(&copy, circuit->latches.items[i].lit, reduction->latch_origins.items[i]);
    Lits lifted = {0};
    APPEND(lifted, reduction->facts.items, reduction->facts.size);
    copy_lits(&copy, invariant, &lifted);
    copy_free(&copy);
    RELEASE(*invariant);
    *invariant = lifted;
}

// The facts of a reduction may hold only until the first bad step, so nothing after that step maps back.
static void end_at_first_bad_step(const Safety *safety, Run *run) {
    Lit bad = safety->bad;
    Simulator simulator = simulator_begin(safety->circuit, &(Lits){.items = &bad, .size = 1}, run);
    uint32_t length = 0;
    do
        simulator_step(&simulator, run_step(run, length++));
    while (length < run->length && simulator_value(&simulator, bad) != TRUTH_YES);
    simulator_free(&simulator);
    Run prefix = run_prefix(run, length);
    run_free(run);
    *run = prefix;
}

void reduction_lift(Reduction *reduction, Finding *finding) {
    if (finding->answer == ANSWER_NO_RUN) {
        lift_invariant(reduction, &finding->invariant);
    } else if (finding->answer == ANSWER_RUN) {
        if (finding->run.loop == NO_INDEX)
            end_at_first_bad_step(&reduction->reduced, &finding->run);
        Run run = run_project(&finding->run, reduction->reduced.circuit, reduction->whole->circuit, &reduction->inputs,
                              &reduction->latches);
        run_free(&finding->run);
        finding->run = run;
    }
}

Finding reduction_solve(Reduction *reduction, Engine *engine, const Worker *worker) {
    Finding finding = engine(&reduction->reduced, worker);
    reduction_lift(reduction, &finding);
    reduction_free(reduction);
    return finding;
}

void reduction_free(Reduction *reduction) {
    circuit_free(reduction->reduced.circuit);
    RELEASE(reduction->reduced.twins);
    RELEASE(reduction->inputs);
    RELEASE(reduction->latches);
    RELEASE(reduction->input_origins);
    RELEASE(reduction->latch_origins);
    RELEASE(reduction->facts);
}
