// Makes the model from the draft: a variable with a next value becomes latches, and any other becomes inputs.
#include "circuit/copy.h"
#include "circuit/structure.h"
#include "model/smv/signals.h"
#include "model/smv/translator.h"

typedef struct {
    Translator *translator;
    Model *model;
    Copy always;   // from the draft
    Copy at_first; // the same in step 0, where latches with a reset are constants
    Reset *resets; // by variable of the draft
    Lit first;     // the latch that marks step 0, or LIT_NONE while nothing needs it
    Lits bits;
} Assembler;

// An initial condition that is just one bit of a variable becomes a reset.
static Reset *find_resets(Translator *translator) {
    uint32_t size = translator->draft->nodes.size;
    Reset *resets = NEW(Reset, size);
    for (uint32_t i = 0; i < size; i++)
        resets[i] = RESET_FREE;
    Lits conjuncts = circuit_conjuncts(translator->draft, &translator->initial);
    EACH (lit, conjuncts)
        resets[lit_var(*lit)] = lit_negated(*lit) ? RESET_ZERO : RESET_ONE;
    RELEASE(conjuncts);
    return resets;
}

static void give_latches_to_initialised(Translator *translator, const Reset *resets) {
    for (uint32_t i = 0, count = translator->variables.size; i < count; i++) {
        Variable variable = translator->variables.items[i];
        bool is_state = variable.leaves && variable.entity != NO_INDEX && variable.section != ITEM_IVAR;
        for (uint32_t leaf = 0; is_state && leaf < variable.domain->leaf_count; leaf++)
            if (resets[lit_var(variable.leaves[leaf])] != RESET_FREE)
                smv_free_leaves(translator, i, STEP_NEXT);
    }
}

static void bind_leaf(Assembler *assembler, Lit leaf, Lit image) {
    copy_bind(&assembler->always, leaf, image);
    copy_bind(&assembler->at_first, leaf, image);
}

static void add_latches(Assembler *assembler, const Variable *variable) {
    for (uint32_t i = 0; i < variable->domain->leaf_count; i++) {
        Lit leaf = variable->leaves[i];
        Reset reset = assembler->resets[lit_var(leaf)];
        Lit latch = circuit_add_latch(assembler->model->circuit, reset);
        copy_bind(&assembler->always, leaf, latch);
        copy_bind(&assembler->at_first, leaf, reset == RESET_FREE ? latch : lit_constant(reset == RESET_ONE));
    }
}

// Inputs that spell no value stand for the least one, so that they need no constraint. Gives the inputs.
static const Lit *add_inputs(Assembler *assembler, const Variable *variable) {
    Translator *translator = assembler->translator;
    const Domain *domain = variable->domain;
    Lit *raw = ALLOCATE(translator, Lit, domain->leaf_count);
    for (uint32_t i = 0; i < domain->leaf_count; i++) {
        raw[i] = domain->is_full ? variable->leaves[i] : circuit_add_input(translator->draft);
        bind_leaf(assembler, raw[i], circuit_add_input(assembler->model->circuit));
    }
    if (domain->is_full)
        return raw;
    Lit valid = smv_domain_valid(translator, domain, raw);
    const Lit *least = smv_domain_encode(translator, domain, smv_number(translator, domain->intervals[0].low));
    for (uint32_t i = 0; i < domain->leaf_count; i++)
        bind_leaf(assembler, variable->leaves[i],
                  copy_lit(&assembler->always, circuit_choose(translator->draft, valid, raw[i], least[i])));
    return raw;
}

static Signal *add_signal(Assembler *assembler, const char *name, SignalKind kind, const Lit *bits, uint32_t width) {
    assembler->bits.size = 0;
    for (uint32_t i = 0; i < width; i++)
        PUSH(assembler->bits, copy_lit(&assembler->always, bits[i]));
    return smv_add_signal(assembler->model, name, kind, assembler->bits.items, width);
}

static void add_variable_signal(Assembler *assembler, const Variable *variable) {
    Translator *translator = assembler->translator;
    const Domain *domain = variable->domain;
    const Lit *leaves = variable->leaves;
    SignalKind kind = variable->next ? SIGNAL_LATCH : SIGNAL_INPUT;
    if (!leaves) {
        leaves =
            smv_domain_encode(translator, domain, translator->entities.items[variable->entity].values[STEP_NOW]->word);
        kind = SIGNAL_OUTPUT;
    }
    Signal *signal =
        add_signal(assembler, variable->name, kind, smv_domain_bits(translator, domain, leaves), domain->width);
    signal->is_signed = domain->is_signed;
    signal->is_variable = true;
    signal->symbols = domain->type.kind == TYPE_SYMBOLIC ? &assembler->model->symbols : NULL;
}

static void add_fault(Assembler *assembler, Lit lit, Place place, const char *message, uint32_t signal) {
    Model *model = assembler->model;
    lit = copy_lit(&assembler->always, lit);
    if (lit != LIT_FALSE)
        PUSH(model->faults,
             (Fault){lit, place.offset, place.length, arena_string(&model->arena, message, strlen(message)), signal});
}

static void add_define_signal(Assembler *assembler, uint32_t index) {
    Translator *translator = assembler->translator;
    const Entity *entity = &translator->entities.items[index];
    const Value *value = entity->values[STEP_NOW];
    if (value->kind != VALUE_SCALAR)
        return;
    bool is_word = type_is_word(value->type);
    bool is_signed = is_word ? value->type.kind == TYPE_SIGNED : word_sign(value->word) != LIT_FALSE;
    uint32_t width = is_word ? value->type.width : MAX(value->word.width - !is_signed, 1);
    Lit *bits = ALLOCATE(translator, Lit, width);
    for (uint32_t i = 0; i < width; i++)
        bits[i] = word_bit(value->word, i);
    Signal *signal = add_signal(assembler, entity_name(translator, index), SIGNAL_OUTPUT, bits, width);
    signal->is_signed = is_signed;
    signal->symbols = value->type.kind == TYPE_SYMBOLIC ? &assembler->model->symbols : NULL;
    add_fault(assembler, hazard_strikes(translator, value->hazard), entity->place,
              "the specification names this DEFINE, which has no value (no arm matches, an index or a shift is out of "
              "bounds, or a divisor is zero)",
              assembler->model->signals.size - 1);
}

// A variable whose bits are not simply its inputs has those under the name `x.choice`.
static void add_hidden_signal(Assembler *assembler, const Variable *variable, const Lit *raw) {
    const Domain *domain = variable->domain;
    bool is_hidden = variable->entity == NO_INDEX;
    bool is_plain = !raw || (domain->is_full && domain->leaf_count == domain->width);
    if (!domain->leaf_count || (!is_hidden && is_plain))
        return;
    Text name = {0};
    text_print(&name, "%s%s", variable->name, is_hidden ? "" : ".choice");
    add_signal(assembler, text_string(&name), raw ? SIGNAL_INPUT : SIGNAL_LATCH, raw ? raw : variable->leaves,
               domain->leaf_count)
        ->hidden = true;
    RELEASE(name);
}

static Lit first_step(Assembler *assembler) {
    if (assembler->first == LIT_NONE)
        assembler->first = circuit_delay(assembler->model->circuit, LIT_FALSE, RESET_ONE);
    return assembler->first;
}

// Appends the conjuncts of what the literals of the draft become.
static void copy_conjuncts(Copy *copy, const Lits *lits, Lits *conjuncts) {
    Lits images = {0};
    copy_lits(copy, lits, &images);
    Lits found = circuit_conjuncts(copy->to, &images);
    APPEND(*conjuncts, found.items, found.size);
    RELEASE(found);
    RELEASE(images);
}

static void add_behaviour(Assembler *assembler) {
    Translator *translator = assembler->translator;
    Circuit *circuit = assembler->model->circuit;
    Lits valid = {0};
    EACH (variable, translator->variables) {
        if (!variable->next)
            continue;
        for (uint32_t i = 0; i < variable->domain->leaf_count; i++) {
            Lit next = copy_lit(&assembler->always, variable->next[i]);
            circuit_set_next(circuit, copy_lit(&assembler->always, variable->leaves[i]), next);
        }
        PUSH(valid, smv_domain_valid(translator, variable->domain, variable->leaves));
    }
    copy_conjuncts(&assembler->always, &translator->draft->constraints, &circuit->constraints);
    EACH (lit, translator->draft->fairness)
        PUSH(circuit->fairness, copy_lit(&assembler->always, *lit));
    Lits initial = {0};
    APPEND(translator->initial, valid.items, valid.size);
    copy_conjuncts(&assembler->at_first, &translator->initial, &initial);
    EACH (lit, initial)
        PUSH(circuit->constraints, circuit_implies(circuit, first_step(assembler), *lit));
    assembler->model->in_range = copy_lit(&assembler->always, circuit_all(translator->draft, &valid));
    RELEASE(initial);
    RELEASE(valid);
}

static void add_faults(Assembler *assembler) {
    Translator *translator = assembler->translator;
    if (translator->has_initial_hazard)
        copy_bind(&assembler->always, translator->first, first_step(assembler));
    EACH (node, translator->hazards)
        if (node->message)
            add_fault(assembler, circuit_and(translator->draft, node->used, node->guard), node->place, node->message,
                      NO_INDEX);
}

// The user's names come first, so that they are never the ones to give way.
static void add_signals(Assembler *assembler, const Lit *const *inputs) {
    Translator *translator = assembler->translator;
    EACH (variable, translator->variables)
        if (variable->entity != NO_INDEX)
            add_variable_signal(assembler, variable);
    for (uint32_t i = 0; i < translator->entities.size; i++)
        if (translator->entities.items[i].kind == ENTITY_DEFINE)
            add_define_signal(assembler, i);
    for (uint32_t i = 0; i < translator->variables.size; i++)
        add_hidden_signal(assembler, &translator->variables.items[i], inputs[i]);
    if (assembler->first != LIT_NONE)
        smv_add_signal(assembler->model, "step.first", SIGNAL_LATCH, &assembler->first, 1)->hidden = true;
    smv_name_bits(assembler->model);
}

Model *smv_assemble(Translator *translator, const Source *source) {
    Model *model = model_new(source->name, circuit_new());
    Assembler assembler = {.translator = translator,
                           .model = model,
                           .always = copy_begin(translator->draft, model->circuit),
                           .at_first = copy_begin(translator->draft, model->circuit),
                           .resets = find_resets(translator),
                           .first = LIT_NONE};
    give_latches_to_initialised(translator, assembler.resets);
    const Lit **inputs = NEW(const Lit *, translator->variables.size);
    for (uint32_t i = 0; i < translator->variables.size; i++) {
        const Variable *variable = &translator->variables.items[i];
        if (variable->next)
            add_latches(&assembler, variable);
        else if (variable->leaves)
            inputs[i] = add_inputs(&assembler, variable);
    }
    add_behaviour(&assembler);
    add_faults(&assembler);
    add_signals(&assembler, inputs);
    model->has_variables = true;
    EACH (symbol, translator->symbols->keys)
        table_add(&model->symbols, symbol->bytes, symbol->length);
    model->text_size = model->faults.size ? source->size : 0;
    model->text = arena_string(&model->arena, source->bytes, model->text_size);
    free((void *)inputs);
    free(assembler.resets);
    RELEASE(assembler.bits);
    copy_free(&assembler.always);
    copy_free(&assembler.at_first);
    return model;
}
