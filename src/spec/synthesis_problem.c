#include "spec/synthesis_problem.h"

#include "spec/binding/bind.h"
#include "spec/binding/interface.h"
#include "spec/read.h"

static void drop_strategy_lines(Spec *spec, Diagnostics *diagnostics) {
    EACH (item, spec->properties) {
        if (item->strategy.size)
            report_warning(diagnostics, item->strategy.items[0].target.name.place,
                           "the strategy lines of '%s' are ignored, because synthesis finds its own strategies",
                           item->name.text);
        RELEASE(item->strategy);
    }
}

static bool check_free_of_latches(const Spec *spec, Diagnostics *diagnostics) {
    EACH (node, spec->nodes)
        if (node->kind == SYNTAX_LATCHES || node->kind == SYNTAX_REGISTERS)
            return report_error(diagnostics, node->name.place,
                                "a specification for synthesis cannot speak of latches, only of inputs and outputs");
    return true;
}

static bool check_free_of_design_lines(const Spec *spec, Diagnostics *diagnostics) {
    Place place = spec->resets.size ? spec->resets.items[0].signal.place : (Place){0};
    place = spec->assumptions.size ? spec->assumptions.items[0].extent : place;
    EACH (item, spec->properties)
        place = item->flow.secrets.size ? item->name.place : place;
    return !place.source ||
           report_error(
               diagnostics, place,
               "`reset`, `assume`, `secret` and `observe` speak of a given design; for synthesis, write the formula");
}

static bool check_free_of_propositions(const Spec *spec, Diagnostics *diagnostics) {
    EACH (item, spec->properties)
        EACH (quantifier, item->quantifiers)
            if (quantifier->is_proposition)
                return report_error(diagnostics, quantifier->trace.place,
                                    "a specification for synthesis quantifies over traces only");
    return true;
}

// To the problem's one model.
static bool bind_properties(const Spec *spec, Problem *problem, Diagnostics *diagnostics) {
    const Model *model = problem->models.items[0];
    EACH (item, spec->properties) {
        Property *property = bind_property(spec, item, &(Models){&model, 1, 1}, NULL, diagnostics);
        if (!property)
            return false;
        PUSH(problem->properties, property);
    }
    return true;
}

bool synthesis_problem_load(SynthesisProblem *specification, const Inputs *inputs, Diagnostics *diagnostics) {
    assert(!inputs->model_count && !inputs->strategy_path);
    specification->file = NEW(SpecFile, 1);
    if (!spec_file_read(specification->file, inputs, diagnostics))
        return false;
    Spec *spec = &specification->file->spec;
    if (!check_free_of_design_lines(spec, diagnostics) || !check_free_of_propositions(spec, diagnostics))
        return false;
    Model *interface = interface_new(spec, specification->file->source, diagnostics);
    if (!interface)
        return false;
    PUSH(specification->problem.models, interface);
    specification->moore = spec->declared.semantics == SEMANTICS_MOORE;
    drop_strategy_lines(spec, diagnostics);
    return check_free_of_latches(spec, diagnostics) && bind_properties(spec, &specification->problem, diagnostics);
}

void synthesis_problem_free(SynthesisProblem *specification) {
    problem_free(&specification->problem);
    if (specification->file)
        spec_file_free(specification->file);
    free(specification->file);
}

bool synthesis_problem_bind(const SynthesisProblem *specification, Model *system, Problem *problem,
                            Diagnostics *diagnostics) {
    PUSH(problem->models, system);
    return interface_check_system(specification->problem.models.items[0], system, diagnostics) &&
           bind_properties(&specification->file->spec, problem, diagnostics);
}
