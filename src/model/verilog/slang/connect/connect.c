#include "model/verilog/slang/connect/connect.h"

#include "model/verilog/slang/connect/connector.h"

typedef struct {
    Lits constraints, fairness;
} Assumed;

// In the order of the ports, whether or not anything reads them.
static void copy_inputs(Connector *connector) {
    const Draft *draft = connector->draft;
    EACH (port, draft->tree->ports) {
        const Slot *slots = draft->slots.items + draft->first_slots.items[port->variable];
        for (uint32_t i = 0; i < draft->tree->variables.items[port->variable].type->width; i++)
            if (slots[i].input != LIT_NONE)
                copy_lit(&connector->finish, flatten(connector, slots[i].input));
    }
}

// All instances of one assumption are reported together.
static void copy_assumptions(Connector *connector, Model *model, Lines *lines) {
    Table places = {0};
    ARRAY(Assumed) assumed = {0};
    Text place = {0};
    EACH (check, connector->checks) {
        Lit lit = copy_lit(&connector->finish, check->lit);
        bool is_fairness = check->obligation->kind != OBLIGATION_SAFETY;
        if (lit == LIT_TRUE)
            continue;
        place.size = 0;
        lines_print_place(lines, &place, check->obligation->place);
        uint32_t number = table_add(&places, place.items, place.size);
        EXTEND(assumed, (size_t)number + 1, (Assumed){0});
        PUSH(*(is_fairness ? &assumed.items[number].fairness : &assumed.items[number].constraints), lit);
        PUSH(*(is_fairness ? &model->circuit->fairness : &model->circuit->constraints), lit);
    }
    for (uint32_t i = 0; i < assumed.size; i++) {
        model_add_assumption(model, places.keys.items[i].bytes, &assumed.items[i].constraints,
                             &assumed.items[i].fairness);
        RELEASE(assumed.items[i].constraints);
        RELEASE(assumed.items[i].fairness);
    }
    RELEASE(assumed);
    RELEASE(place);
    table_free(&places);
}

// Of literals of the draft. `is_used` is raised if one of them has become a gate.
static Lits lits_in_model(const Connector *connector, Model *model, Lits lits, bool *is_used) {
    Lit *images = arena_allocate(&model->arena, lits.size, sizeof(Lit));
    for (uint32_t i = 0; i < lits.size; i++) {
        Lit flat = copy_image(&connector->flatten, lits.items[i]);
        images[i] = flat == LIT_NONE ? LIT_NONE : copy_image(&connector->finish, flat);
        *is_used |= images[i] != LIT_NONE && circuit_is_gate(model->circuit, images[i]);
    }
    return (Lits){images, lits.size, lits.size};
}

static void copy_operators(const Connector *connector, Model *model) {
    EACH (entry, connector->draft->operators) {
        bool is_used = false;
        WordOperator copy = {entry->kind, entry->is_signed,
                             .result = lits_in_model(connector, model, entry->result, &is_used)};
        if (!is_used)
            continue;
        copy.left = lits_in_model(connector, model, entry->left, &is_used);
        copy.right = lits_in_model(connector, model, entry->right, &is_used);
        PUSH(model->design.operators, copy);
    }
}

static void copy_conditions(const Connector *connector, Model *model, Lines *lines) {
    bool *is_known = NEW(bool, model->circuit->nodes.size);
    Text place = {0};
    EACH (test, connector->draft->tests) {
        Lit flat = copy_image(&connector->flatten, test->lit);
        Lit lit = flat == LIT_NONE ? LIT_NONE : copy_image(&connector->finish, flat);
        if (lit == LIT_NONE || is_known[lit_var(lit)])
            continue;
        is_known[lit_var(lit)] = true;
        place.size = 0;
        lines_print_place(lines, &place, test->place);
        PUSH(model->design.conditions, (Condition){lit, model_keep_text(model, text_string(&place))});
    }
    RELEASE(place);
    free(is_known);
}

static void add_constant(Model *model, const char *name, const char *digits, bool is_signed, bool is_foreign) {
    PUSH(model->design.constants,
         (NamedConstant){model_keep_text(model, name), model_keep_text(model, digits), is_signed, is_foreign});
}

static void copy_constants(const Tree *tree, Model *model) {
    EACH (constant, tree->constants)
        add_constant(model, constant->name, constant->digits, constant->is_signed, false);
    for (const DataType *type = tree->types; type < tree->types + tree->type_count; type++) {
        EACH (enumerator, type->enumerators)
            add_constant(model, enumerator->name, enumerator->digits, type->is_signed, true);
    }
}

static void name_clocks(const Connector *connector, Model *model) {
    model->design.clocking = connector->clocking;
    Text names = {0};
    EACH (slot, connector->clocks) {
        Text name = name_of_slot(connector->draft, *slot);
        PUSH(model->design.clocks, model_keep_text(model, name.items));
        text_print(&names, "%s%s", names.size ? ", " : " (", name.items);
        RELEASE(name);
    }
    if (connector->clocking == CLOCKING_SEVERAL)
        report_note(connector->draft->diagnostics, (Place){0},
                    "a step of %s is no cycle of one clock: its clocks%s%s are inputs, and a register acts in the step "
                    "in which its clock has changed",
                    model->name, text_string(&names), names.size ? ")" : "");
    RELEASE(names);
}

static bool report_loop_of_register(Connector *connector) {
    Draft *draft = connector->draft;
    const Register *target = &connector->registers.items[flat_leaf(connector, lit_of(connector->finish.cycle)).index];
    return draft_fail(draft, draft->processes.items[target->process].place,
                      "there is a combinational loop through the asynchronous control or the clock of '%s'",
                      target->slot == NO_INDEX ? "an assumption" : draft_declared(draft, target->slot)->name);
}

static bool finish_model(Connector *connector, Model *model) {
    Lines lines = {0};
    if (!define_by_one_clock(connector))
        define_by_several_clocks(connector);
    copy_inputs(connector);
    EACH (value, connector->values)
        if (*value != LIT_NONE)
            copy_lit(&connector->finish, *value);
    copy_assumptions(connector, model, &lines);
    copy_finish_latches(&connector->finish);
    bool ok =
        !connector->draft->has_failed && (connector->finish.cycle == VAR_NONE || report_loop_of_register(connector));
    if (ok) {
        name_signals(connector, model, &lines);
        name_clocks(connector, model);
        copy_operators(connector, model);
        copy_conditions(connector, model, &lines);
        copy_constants(connector->draft->tree, model);
    }
    lines_free(&lines);
    return ok;
}

Model *connect_design(Draft *draft, const char *name) {
    Model *model = model_new(name, circuit_new());
    Circuit *flat = circuit_new();
    Connector connector = {
        draft, flat, copy_begin(draft->circuit, flat), copy_begin(flat, model->circuit), {draft->circuit}, {flat}};
    bool ok = connect_nets(&connector) && connect_registers(&connector) && finish_model(&connector, model);
    copy_free(&connector.flatten);
    copy_free(&connector.finish);
    substitution_free(&connector.in_draft);
    substitution_free(&connector.in_flat);
    RELEASE(connector.leaves);
    RELEASE(connector.values);
    RELEASE(connector.stored);
    RELEASE(connector.register_of);
    RELEASE(connector.registers);
    RELEASE(connector.writes);
    RELEASE(connector.latches);
    RELEASE(connector.checks);
    RELEASE(connector.clocks);
    circuit_free(flat);
    if (!ok)
        model_free(model);
    return ok ? model : NULL;
}
