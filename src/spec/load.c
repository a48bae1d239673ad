#include "spec/load.h"

#include "base/nearest.h"
#include "model/read.h"
#include "spec/bind.h"
#include "spec/hltl.h"
#include "spec/mchyper.h"

// What is needed only until the properties are bound.
typedef struct {
    const Inputs *inputs;
    Diagnostics *diagnostics;
    Source *spec_source, *strategy_source;
    Spec spec;
    Aiger strategy;
    Models models; // by path
} Loader;

static bool read_spec(Loader *loader) {
    const Inputs *inputs = loader->inputs;
    Source *source = inputs->spec_path ? source_read(inputs->spec_path, loader->diagnostics)
                                       : source_from_text("<formula>", inputs->formula);
    loader->spec_source = source;
    if (!source)
        return false;
    if (model_recognise(source))
        return report_error(loader->diagnostics, (Place){0},
                            "%s is a model, not a specification; the order is models first, then the specification",
                            source->name);
    bool mchyper = source_has_extension(source, "mch") || mchyper_recognise(source);
    return (mchyper ? mchyper_parse : hltl_parse)(&loader->spec, source, loader->diagnostics);
}

static bool read_models(Loader *loader, Problem *problem) {
    const char *const *paths = loader->inputs->model_paths;
    for (uint32_t i = 0; i < loader->inputs->model_count; i++) {
        uint32_t first = 0;
        while (strcmp(paths[first], paths[i]) != 0)
            first++;
        if (first == i) {
            Model *model = model_read(paths[i], loader->diagnostics);
            if (!model)
                return false;
            PUSH(problem->models, model);
        }
        PUSH(loader->models, first == i ? LAST(problem->models) : loader->models.items[first]);
    }
    return true;
}

static bool is_selected(const Loader *loader, const PropertyItem *item) {
    return !loader->inputs->property_name || !strcmp(loader->inputs->property_name, item->name.text);
}

static bool check_selection(const Loader *loader) {
    Nearest nearest = {.wanted = loader->inputs->property_name};
    EACH (item, loader->spec.properties) {
        if (is_selected(loader, item))
            return true;
        nearest_offer(&nearest, item->name.text);
    }
    return report_error(loader->diagnostics, (Place){0}, "%s has no property '%s'%s", loader->spec_source->name,
                        nearest.wanted, nearest.hint);
}

static bool uses_strategy_circuit(const Loader *loader, const PropertyItem *item) {
    EACH (quantifier, item->quantifiers)
        if (quantifier->existential)
            return loader->inputs->strategy_path && is_selected(loader, item);
    return false;
}

static bool read_strategy(Loader *loader) {
    const char *path = loader->inputs->strategy_path;
    if (!path)
        return true;
    bool used = false;
    EACH (item, loader->spec.properties)
        used = used || uses_strategy_circuit(loader, item);
    if (!used)
        return report_error(loader->diagnostics, (Place){0},
                            "the strategy %s has nothing to drive: no property to check has an existential quantifier",
                            path);
    loader->strategy_source = source_read(path, loader->diagnostics);
    return loader->strategy_source && aiger_read(&loader->strategy, loader->strategy_source, loader->diagnostics);
}

static bool bind_properties(const Loader *loader, Problem *problem) {
    EACH (item, loader->spec.properties) {
        if (!is_selected(loader, item))
            continue;
        const Aiger *strategy = uses_strategy_circuit(loader, item) ? &loader->strategy : NULL;
        Property *property = bind_property(&loader->spec, item, &loader->models, strategy, loader->diagnostics);
        if (!property)
            return false;
        PUSH(problem->properties, property);
    }
    return true;
}

bool problem_load(Problem *problem, const Inputs *inputs, Diagnostics *diagnostics) {
    Loader loader = {.inputs = inputs, .diagnostics = diagnostics};
    bool ok = read_spec(&loader) && check_selection(&loader) && read_models(&loader, problem) &&
              read_strategy(&loader) && bind_properties(&loader, problem);
    RELEASE(loader.models);
    aiger_free(&loader.strategy);
    spec_free(&loader.spec);
    source_free(loader.strategy_source);
    source_free(loader.spec_source);
    return ok;
}

void problem_free(Problem *problem) {
    EACH (property, problem->properties)
        property_free(*property);
    EACH (model, problem->models)
        model_free(*model);
    RELEASE(problem->properties);
    RELEASE(problem->models);
}
