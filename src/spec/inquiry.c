#include "spec/inquiry.h"

#include "logic/instances.h"
#include "spec/binding/bind.h"
#include "spec/binding/free_signals.h"
#include "spec/read.h"

static const struct {
    const char *command;
    const char *property, *inexact_property;
} KINDS[INQUIRY_KINDS] = {
    [INQUIRY_SAT] = {"sat", "has-model", "has-small-model"},
    [INQUIRY_IMPLIES] = {"implies", "has-counterexample", "has-small-counterexample"},
    [INQUIRY_EQUIVALENT] = {"equivalent", "has-difference", "has-small-difference"},
};

InquiryKind inquiry_kind(const char *command) {
    InquiryKind kind = INQUIRY_SAT;
    while (kind < INQUIRY_KINDS && strcmp(KINDS[kind].command, command) != 0)
        kind++;
    return kind;
}

static bool check_one_formula(const Spec *spec, Diagnostics *diagnostics) {
    const PropertyItem *item = spec->properties.items;
    if (spec->properties.size > 1)
        return report_error(diagnostics, item[1].name.place, "without a model, a specification has only one property");
    if (spec->resets.size || spec->assumptions.size || item->flow.secrets.size || item->strategy.size)
        return report_error(diagnostics, item->name.place,
                            "`reset`, `assume`, `secret` and `strategy` speak of a given model, and there is none");
    EACH (quantifier, item->quantifiers)
        if (quantifier->is_proposition)
            return report_error(diagnostics, quantifier->trace.place, "without a model, only traces are quantified");
    return true;
}

static bool add_property(Inquiry *inquiry, Property *const *formulas, Diagnostics *diagnostics) {
    Conjunction alternatives[] = {{{{formulas[0], false}, {formulas[1], true}}, inquiry->kind == INQUIRY_SAT ? 1 : 2},
                                  {{{formulas[1], false}, {formulas[0], true}}, 2}};
    Property *property =
        instances_property(alternatives, inquiry->kind == INQUIRY_EQUIVALENT ? 2 : 1, &inquiry->is_exact);
    if (!property)
        return report_error(diagnostics, (Place){0}, "the quantifiers have more instances than the limit of %d",
                            INSTANCE_LIMIT);
    property->name = inquiry->is_exact ? KINDS[inquiry->kind].property : KINDS[inquiry->kind].inexact_property;
    PUSH(inquiry->problem.properties, property);
    return true;
}

bool inquiry_load(Inquiry *inquiry, const Inputs *inputs, Diagnostics *diagnostics) {
    uint32_t count = inquiry->kind == INQUIRY_SAT ? 1 : 2;
    if (inputs->model_count + 1 != count || inputs->secrets.size)
        return report_error(diagnostics, (Place){0}, "'%s' takes %s", KINDS[inquiry->kind].command,
                            count == 1 ? "one SPEC" : "two SPECs");
    Model *model = model_new("the set of all traces", circuit_new());
    PUSH(inquiry->problem.models, model);
    SpecFile files[2] = {0};
    Property *formulas[2] = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < count; i++) {
        Inputs one = {.spec_path = i + 1 < count ? inputs->model_paths[0] : inputs->spec_path,
                      .formula = inputs->formula};
        ok = spec_file_read(&files[i], &one, diagnostics) && check_one_formula(&files[i].spec, diagnostics) &&
             free_signals_add(model, &files[i].spec, diagnostics);
    }
    for (uint32_t i = 0; ok && i < count; i++)
        ok = free_signals_check(model, &files[i].spec, diagnostics);
    model_form_words(model);
    for (uint32_t i = 0; ok && i < count; i++) {
        const Model *bound = model;
        formulas[i] =
            bind_property(&files[i].spec, files[i].spec.properties.items, &(Models){&bound, 1, 1}, NULL, diagnostics);
        ok = formulas[i];
    }
    ok = ok && add_property(inquiry, formulas, diagnostics);
    for (uint32_t i = 0; i < count; i++) {
        property_free(formulas[i]);
        spec_file_free(&files[i]);
    }
    return ok;
}
