#include "spec/load.h"

#include "base/file.h"
#include "model/files.h"
#include "model/verilog/lists/file_list.h"
#include "spec/bind.h"
#include "spec/read.h"

// What is needed only until the properties are bound.
typedef struct {
    const Inputs *inputs;
    Diagnostics *diagnostics;
    const Spec *spec;
    Source *strategy_source;
    Aiger strategy;
    Models models; // as given
} Loader;

static bool read_models(Loader *loader, Problem *problem, const Worker *worker) {
    const Inputs *inputs = loader->inputs;
    ModelFiles files = {0};
    bool ok = model_files_read(&files, (Strings){inputs->model_paths, inputs->model_count}, &inputs->verilog, worker,
                               loader->diagnostics);
    APPEND(problem->models, files.distinct.items, files.distinct.size);
    APPEND(loader->models, files.given.items, files.given.size);
    RELEASE(files.distinct);
    RELEASE(files.given);
    return ok;
}

static bool uses_strategy_circuit(const Loader *loader, const PropertyItem *item) {
    EACH (quantifier, item->quantifiers)
        if (quantifier->existential)
            return loader->inputs->strategy_path != NULL;
    return false;
}

static bool read_strategy(Loader *loader) {
    const char *path = loader->inputs->strategy_path;
    if (!path)
        return true;
    bool used = false;
    EACH (item, loader->spec->properties)
        used = used || uses_strategy_circuit(loader, item);
    if (!used)
        return report_error(loader->diagnostics, (Place){0},
                            "the strategy %s has nothing to drive: no property to check has an existential quantifier",
                            path);
    loader->strategy_source = source_read(path, loader->diagnostics);
    return loader->strategy_source && aiger_read(&loader->strategy, loader->strategy_source, loader->diagnostics);
}

static bool bind_properties(const Loader *loader, Problem *problem) {
    EACH (item, loader->spec->properties) {
        const Aiger *strategy = uses_strategy_circuit(loader, item) ? &loader->strategy : NULL;
        Property *property = bind_property(loader->spec, item, &loader->models, strategy, loader->diagnostics);
        if (!property)
            return false;
        PUSH(problem->properties, property);
    }
    return true;
}

bool inputs_include(const Inputs *inputs, const char *path) {
    bool included = (inputs->spec_path && file_is_same(path, inputs->spec_path)) ||
                    (inputs->strategy_path && file_is_same(path, inputs->strategy_path));
    for (uint32_t i = 0; i < inputs->model_count; i++)
        included |= file_is_same(path, inputs->model_paths[i]) || file_list_includes(inputs->model_paths[i], path);
    return included;
}

bool spec_file_load(SpecFile *file, Problem *problem, const Inputs *inputs, const Worker *worker,
                    Diagnostics *diagnostics) {
    if (!spec_file_read(file, inputs, diagnostics))
        return false;
    if (!inputs->model_count)
        return true;
    Loader loader = {.inputs = inputs, .diagnostics = diagnostics, .spec = &file->spec};
    bool ok = read_models(&loader, problem, worker) && read_strategy(&loader) && bind_properties(&loader, problem);
    RELEASE(loader.models);
    aiger_free(&loader.strategy);
    source_free(loader.strategy_source);
    return ok;
}

bool problem_load(Problem *problem, const Inputs *inputs, const Worker *worker, Diagnostics *diagnostics) {
    SpecFile file = {0};
    assert(inputs->model_count);
    bool ok = spec_file_load(&file, problem, inputs, worker, diagnostics);
    spec_file_free(&file);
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
