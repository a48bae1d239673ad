#include "hyper/pitfalls.h"

#include "base/unicode.h"
#include "circuit/copy.h"
#include "circuit/structure.h"
#include "circuit/stuck.h"

static void warn(Result *result, const char *before, const char *name, const char *after) {
    text_print(&result->warnings, "%s '", before);
    unicode_append_printable(&result->warnings, name, strlen(name));
    text_print(&result->warnings, "' %s\n", after);
}

static void add_premises_of_every_step(const Property *property, Lits *pinned) {
    const Formulas *formulas = property->formulas;
    Lits premises = circuit_conjuncts(formulas->graph, &(Lits){(Lit[]){lit_not(property->body)}, 1, 1});
    EACH (premise, premises) {
        Lit never = formula_finally_operand(formulas, lit_not(*premise));
        Lits always =
            never == LIT_NONE ? (Lits){0} : circuit_conjuncts(formulas->graph, &(Lits){(Lit[]){lit_not(never)}, 1, 1});
        EACH (part, always) {
            const Term *term = formula_term(formulas, *part);
            if (term && term->kind == TERM_SIGNAL && term->trace == TRACE_FIRST)
                PUSH(*pinned, lit_not_if(term->signal, lit_negated(*part)));
        }
        RELEASE(always);
    }
    RELEASE(premises);
}

// The inputs of the first trace that never change, each with the sign that makes it true.
static Lits pinned_inputs(const Property *property) {
    const Circuit *circuit = property->quantifiers.items[0].model->circuit;
    Lits pinned = circuit_conjuncts(circuit, &circuit->constraints);
    if (property_is_universal(property))
        add_premises_of_every_step(property, &pinned);
    uint32_t kept = 0;
    EACH (lit, pinned) {
        if (circuit_node(circuit, *lit)->kind == NODE_INPUT)
            pinned.items[kept++] = *lit;
    }
    pinned.size = kept;
    return pinned;
}

static bool includes(const Lits *lits, Lit lit) {
    EACH (member, *lits)
        if (*member == lit)
            return true;
    return false;
}

// How many latches get a constant while `input` is true.
static uint32_t count_cleared(const Circuit *circuit, Lit input) {
    Copy copy = copy_begin(circuit, circuit_new());
    copy_bind(&copy, input, LIT_TRUE);
    uint32_t count = 0;
    EACH (latch, circuit->latches)
        count += !lit_is_constant(latch->next) && lit_is_constant(copy_lit(&copy, latch->next));
    circuit_free(copy.to);
    copy_free(&copy);
    return count;
}

// A reset is an input that is declared as one or named like one. It is active at the value that clears more latches.
static bool warn_of_reset(const Property *property, const Lits *pinned, Lit input, Result *result) {
    const Model *model = property->quantifiers.items[0].model;
    const Signal *signal = model_leaf_signal(model, input);
    bool is_declared = includes(&model->reset.active, input) || includes(&model->reset.active, lit_not(input));
    bool is_named_so =
        signal->word == NO_INDEX && (strcasestr(signal->name, "reset") || strcasestr(signal->name, "rst"));
    bool is_pinned = includes(pinned, input) || includes(pinned, lit_not(input));
    bool may_be_missed = property->flow.secrets.size && result->verdict == VERDICT_FAILS && !model->reset.active.size;
    if (!(is_declared || is_named_so) || !(is_pinned || may_be_missed))
        return false;
    uint32_t by_one = count_cleared(model->circuit, input);
    uint32_t by_zero = count_cleared(model->circuit, lit_not(input));
    bool level = by_one > by_zero;
    bool is_never_released = by_one != by_zero && includes(pinned, lit_not_if(input, !level));
    Text advice = {0};
    if (is_never_released)
        text_print(&advice, "is never released: it clears registers while it is %d, and stays so at every step%s",
                   level, is_declared ? "; declare it with the value at which it is active" : "");
    else if (by_one != by_zero && !is_pinned)
        text_print(&advice,
                   "is not declared, so the runs may start in states that it never leaves; it seems to be "
                   "active at %d, which `reset` or --reset can say",
                   level);
    if (advice.size)
        warn(result, "the reset", signal->name, text_string(&advice));
    RELEASE(advice);
    return is_never_released;
}

// True if no secret can make a difference.
static bool warn_of_secrets(const Property *property, Result *result) {
    const Model *model = property->quantifiers.items[0].model;
    Lits seen = {0};
    EACH (output, model->output_signals)
        PUSH(seen, model->signals.items[*output].bits.items[0]);
    EACH (observed, property->flow.observed)
        APPEND(seen, model->signals.items[observed->signal].bits.items + observed->first, observed->width);
    bool *is_read = circuit_cone(model->circuit, &seen, CONE_ALL_STEPS);
    uint32_t idle = 0;
    EACH (secret, property->flow.secrets) {
        bool is_some_read = false;
        bool is_some_free = false;
        EACH (leaf, secret->leaves) {
            is_some_read |= is_read[lit_var(*leaf)];
            is_some_free |= circuit_node(model->circuit, *leaf)->kind == NODE_INPUT ||
                            circuit_latch(model->circuit, *leaf)->reset == RESET_FREE;
        }
        if (!is_some_free)
            warn(result, "the secret", secret->name,
                 "starts with a fixed value, so it hides nothing; name the input that loads it");
        else if (!is_some_read)
            warn(result, "the secret", secret->name, "is read by nothing that leads to an output");
        idle += !is_some_free || !is_some_read;
    }
    free(is_read);
    RELEASE(seen);
    return idle == property->flow.secrets.size;
}

// True if all observed signals are constant. Of a memory, a single constant word is no news.
static bool warn_of_constants(const Property *property, const Lits *pinned, Result *result) {
    const Model *model = property->quantifiers.items[0].model;
    uint8_t *values = circuit_stuck_values(model->circuit, pinned);
    bool are_all_constant = true;
    EACH (observed, property->flow.observed) {
        const Signal *signal = &model->signals.items[observed->signal];
        bool is_constant = true;
        for (uint32_t i = 0; i < observed->width; i++)
            is_constant &= stuck_value(values, signal->bits.items[observed->first + i]) != TRUTH_MAYBE;
        bool is_part = strchr(signal->name, '[') || observed->width < signal->bits.size;
        are_all_constant &= is_constant;
        if (is_constant && (!is_part || (are_all_constant && observed == &LAST(property->flow.observed))))
            warn(result, "the observed signal", signal->name, "is constant");
    }
    free(values);
    return are_all_constant;
}

void pitfalls_check(const Property *property, Result *result) {
    const Model *model = property->quantifiers.items[0].model;
    bool has_flow = property->flow.secrets.size;
    if (!model->design.top && !model->reset.active.size && !has_flow)
        return;
    Lits pinned = pinned_inputs(property);
    bool is_pointless = false;
    EACH (input, model->circuit->inputs)
        is_pointless |= warn_of_reset(property, &pinned, *input, result);
    if (has_flow) {
        is_pointless |= warn_of_secrets(property, result);
        is_pointless |= warn_of_constants(property, &pinned, result);
    }
    result->is_vacuous |= has_flow && is_pointless && result->verdict == VERDICT_HOLDS;
    RELEASE(pinned);
}
