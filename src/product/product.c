// Builds the circuit of Finkbeiner, Rabe and Sánchez ("Algorithms for model checking HyperLTL and HyperCTL*", CAV
// 2015): a copy of the model for each quantifier, side by side with the monitor of a formula. A strategy takes the
// place of the existential copies' inputs, and its prophecies are further inputs, as in Coenen, Finkbeiner, Sánchez and
// Tentrup, "Verifying hyperliveness", CAV 2019. Only what the formula can see is copied.
#include "product/product.h"

#include "logic/monitor.h"
#include "logic/prophecy_variables.h"
#include "logic/remember.h"
#include "product/claim.h"

enum { MOST_UNROLLED_STEPS = 1 << 16 };

typedef struct {
    const Property *property;
    Circuit *circuit;
    Copy *copies; // by trace
    Copy values;  // from the formulas
} Composer;

static void bind_leaves(Composer *composer, const Lits *roots) {
    const Formulas *formulas = composer->property->formulas;
    bool *part = formula_parts(formulas, roots);
    EACH (lit, formulas->graph->inputs) {
        const Term *term = formula_term(formulas, *lit);
        if (part[lit_var(*lit)] && term->kind == TERM_SIGNAL)
            copy_bind(&composer->values, *lit, copy_lit(&composer->copies[term->trace], term->signal));
        else if (part[lit_var(*lit)] && term->kind == TERM_PROPHECY)
            copy_bind(&composer->values, *lit, circuit_add_input(composer->circuit));
    }
    free(part);
}

// Pairs of a target and its move, both in the composed circuit.
static Lits add_strategy(Composer *composer, const Strategy *strategy) {
    Copy copy = copy_begin(strategy->circuit, composer->circuit);
    for (uint32_t i = 0; i < strategy->reads.size; i++) {
        if (!lit_is_constant(strategy->reads.items[i]))
            copy_bind(&copy, strategy->circuit->inputs.items[i], copy_lit(&composer->values, strategy->reads.items[i]));
    }
    EACH (variable, strategy->variables) {
        Lit input = copy_lit(&copy, variable->input);
        prophecy_variable_assume((ProphecyVariable){input, copy_lit(&copy, variable->subject), variable->is_eventual},
                                 composer->circuit);
    }
    Lits wires = {0};
    EACH (move, strategy->moves) {
        PUSH(wires, copy_lit(&composer->copies[move->trace], move->target));
        PUSH(wires, copy_lit(&copy, move->value));
    }
    copy_finish_latches(&copy);
    copy_free(&copy);
    return wires;
}

static Member finish_copy(Copy *copy) {
    copy_finish_latches(copy);
    Member member = {0};
    EACH (input, copy->from->inputs)
        PUSH(member.inputs, copy_image(copy, *input));
    EACH (latch, copy->from->latches)
        PUSH(member.latches, copy_image(copy, latch->lit));
    copy_free(copy);
    return member;
}

// Wider ones are likely to be arrays.
enum { WIDEST_WORD = 64 };

static void pair_leaf(Product *product, const Model *model, Lit leaf, uint32_t first, uint32_t trace) {
    LeafPair pair = {member_lit(&product->copies.items[first], model->circuit, leaf),
                     member_lit(&product->copies.items[trace], model->circuit, leaf),
                     model_leaf_signal(model, leaf)->word};
    if (pair.word != NO_INDEX)
        pair.word = model->signals.items[pair.word].bits.size > WIDEST_WORD ? NO_INDEX
                                                                            : pair.word * product->copies.size + trace;
    if (pair.original != LIT_NONE && pair.twin != LIT_NONE)
        PUSH(product->question.twins, pair);
}

static void find_twins(Product *product, const Property *property) {
    for (uint32_t trace = 1; trace < product->copies.size; trace++) {
        const Model *model = property->quantifiers.items[trace].model;
        uint32_t first = 0;
        while (property->quantifiers.items[first].model != model)
            first++;
        if (first == trace)
            continue;
        EACH (input, model->circuit->inputs)
            pair_leaf(product, model, *input, first, trace);
        EACH (latch, model->circuit->latches)
            pair_leaf(product, model, latch->lit, first, trace);
    }
}

// `successors` has by variable what takes the part of a leaf that a strategy drives, or LIT_NONE if nothing does.
static void move_twins(LeafPairs *twins, const Lits *successors, const Copy *copy) {
    uint32_t kept = 0;
    EACH (pair, *twins) {
        Lit original = successors->items[lit_var(pair->original)];
        Lit twin = successors->items[lit_var(pair->twin)];
        if (original != LIT_NONE && twin != LIT_NONE && copy_image(copy, original) != LIT_NONE &&
            copy_image(copy, twin) != LIT_NONE)
            twins->items[kept++] = (LeafPair){copy_image(copy, original), copy_image(copy, twin), pair->word};
    }
    twins->size = kept;
}

static void move_lits(Copy *copy, Lits *lits) {
    EACH (lit, *lits)
        *lit = *lit == LIT_NONE ? LIT_NONE : copy_lit(copy, *lit);
}

// Rebuilds the product with each target replaced by its move.
static void connect(Product *product, const Lits *wires, Lits *images) {
    Question *question = &product->question;
    Circuit *open = question->circuit;
    question->circuit = circuit_new();
    Copy copy = copy_begin(open, question->circuit);
    Lit first = circuit_delay(open, LIT_FALSE, RESET_ONE);
    Lits successors = {0};
    while (successors.size < open->nodes.size)
        PUSH(successors, lit_of((Var)successors.size));
    for (uint32_t i = 0; i < wires->size; i += 2) {
        Lit target = wires->items[i];
        Lit value = wires->items[i + 1];
        bool is_latch = circuit_node(open, target)->kind == NODE_LATCH;
        // A free latch shows the move in the first step, and a latch of its own from then on.
        Lit later = is_latch ? circuit_delay(open, circuit_latch(open, target)->next, RESET_ZERO) : LIT_NONE;
        copy_replace(&copy, target, is_latch ? circuit_choose(open, first, value, later) : value);
        successors.items[lit_var(target)] = later;
    }
    EACH (member, product->copies) {
        move_lits(&copy, &member->inputs);
        move_lits(&copy, &member->latches);
    }
    move_lits(&copy, images);
    move_lits(&copy, &question->selectors);
    copy_lits(&copy, &open->constraints, &question->circuit->constraints);
    copy_lits(&copy, &open->fairness, &question->circuit->fairness);
    question->goal = copy_lit(&copy, question->goal);
    copy_finish_latches(&copy);
    assert(copy.cycle == VAR_NONE);
    move_twins(&question->twins, &successors, &copy);
    RELEASE(successors);
    copy_free(&copy);
    circuit_free(open);
}

Product product_compose(const Property *property, const Strategy *strategy, Lit formula, const Lits *observed,
                        Lits *images) {
    Circuit *circuit = circuit_new();
    Composer composer = {property, circuit, NEW(Copy, property->quantifiers.size),
                         copy_begin(property->formulas->graph, circuit)};
    for (TraceIndex trace = TRACE_FIRST; trace < property->quantifiers.size; trace++)
        composer.copies[trace] = copy_begin(property->quantifiers.items[trace].model->circuit, circuit);
    Lits roots = {0};
    PUSH(roots, formula);
    APPEND(roots, observed->items, observed->size);
    if (strategy)
        APPEND(roots, strategy->reads.items, strategy->reads.size);
    bind_leaves(&composer, &roots);
    Lits wires = strategy ? add_strategy(&composer, strategy) : (Lits){0};
    Product product = {.question = {circuit, LIT_TRUE, {0}}};
    for (TraceIndex trace = TRACE_FIRST; trace < property->quantifiers.size; trace++)
        PUSH(product.copies, finish_copy(&composer.copies[trace]));
    monitor_past(property->formulas, observed, &composer.values);
    copy_lits(&composer.values, observed, images);
    if (formula != LIT_TRUE) {
        Cases cases = formula_cases(property->formulas, formula_without_guessing(property->formulas, formula));
        product.question = monitor_build(property->formulas, &cases, &composer.values);
        cases_free(&cases);
    }
    find_twins(&product, property);
    if (wires.size)
        connect(&product, &wires, images);
    copy_free(&composer.values);
    free(composer.copies);
    RELEASE(roots);
    RELEASE(wires);
    return product;
}

Product product_build(const Property *property, const Strategy *strategy, Lit formula) {
    return product_compose(property, strategy, formula, &(Lits){0}, &(Lits){0});
}

Product product_of_claim(const Property *property, const Strategy *strategy, Lits *lemmas) {
    Lits observed = {0};
    Lits images = {0};
    EACH (lemma, property->lemmas)
        PUSH(observed, lemma->lit);
    Product product =
        product_compose(property, strategy, claim_sought(property, strategy), &observed, lemmas ? lemmas : &images);
    RELEASE(images);
    RELEASE(observed);
    return product;
}

void product_free(Product *product) {
    question_free(&product->question);
    EACH (member, product->copies) {
        RELEASE(member->inputs);
        RELEASE(member->latches);
    }
    RELEASE(product->copies);
}

bool product_split_lasso(const Product *product, const Property *property, Run *lasso, Runs *runs) {
    const Circuit *circuit = product->question.circuit;
    Lits inputs = {0};
    EACH (member, product->copies) {
        EACH (input, member->inputs)
            PUSH(inputs, *input == LIT_NONE ? LIT_FALSE : *input);
    }
    bool closed = lasso->loop == NO_INDEX || run_close(lasso, circuit, &inputs, MOST_UNROLLED_STEPS);
    for (TraceIndex trace = TRACE_FIRST; closed && trace < product->copies.size; trace++) {
        const Member *member = &product->copies.items[trace];
        const Circuit *model = property->quantifiers.items[trace].model->circuit;
        PUSH(*runs, run_project(lasso, circuit, model, &member->inputs, &member->latches));
    }
    RELEASE(inputs);
    return closed;
}

void runs_align(Runs *runs) {
    uint64_t loop = 0;
    uint64_t period = 1;
    EACH (run, *runs) {
        loop = MAX(loop, run->loop);
        for (uint64_t step = period; period % (run->length - run->loop);)
            period += step;
        if (loop + period > INT32_MAX)
            memory_exhausted();
    }
    EACH (run, *runs)
        run_unroll(run, (uint32_t)loop, (uint32_t)(loop + period));
}

void runs_free(Runs *runs) {
    EACH (run, *runs)
        run_free(run);
    RELEASE(*runs);
}
