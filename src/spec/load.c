#include "spec/load.h"

#include "base/file.h"
#include "model/files.h"
#include "model/smv/smv.h"
#include "model/verilog/lists/file_list.h"
#include "spec/binding/assume.h"
#include "spec/binding/bind.h"
#include "spec/binding/flow.h"
#include "spec/binding/positions.h"
#include "spec/fingerprint.h"
#include "spec/read.h"

#include <strings.h>

// What is needed only until the properties are bound.
typedef struct {
    const Inputs *inputs;
    Diagnostics *diagnostics;
    Spec *spec;
    uint32_t assumed; // so many of the problem's models have got the specification's resets and assumptions
    Source *strategy_source;
    Aiger strategy;
    Models models[READER_COUNT]; // as given; empty for a reader that no property needs
} Loader;

static const RecordedReader *record_of(const Inputs *inputs, const PropertyItem *item) {
    EACH (record, inputs->recorded)
        if (!strcmp(record->property_name, item->name.text))
            return record;
    return NULL;
}

// A property without evidence goes along with the first one that has some, which spares a second reading.
static VerilogReader reader_for(const Loader *loader, const PropertyItem *item) {
    const Inputs *inputs = loader->inputs;
    if (inputs->verilog.reader != READER_AUTO || !inputs->recorded.size)
        return inputs->verilog.reader;
    const RecordedReader *record = record_of(inputs, item);
    EACH (other, loader->spec->properties)
        record = record ? record : record_of(inputs, other);
    return record ? record->reader : READER_AUTO;
}

static bool read_models_with(Loader *loader, VerilogReader reader, Problem *problem, const Worker *worker) {
    const Inputs *inputs = loader->inputs;
    VerilogOptions options = inputs->verilog;
    options.reader = reader;
    ModelFiles files = {0};
    bool ok = model_files_read(&files, (Strings){inputs->model_paths, inputs->model_count}, &options, worker,
                               loader->diagnostics);
    APPEND(problem->models, files.distinct.items, files.distinct.size);
    APPEND(loader->models[reader], files.given.items, files.given.size);
    RELEASE(files.distinct);
    RELEASE(files.given);
    return ok;
}

static bool has_verilog(const Problem *problem) {
    EACH (model, problem->models)
        if ((*model)->design.top)
            return true;
    return false;
}

static bool read_models(Loader *loader, Problem *problem, const Worker *worker) {
    EACH (item, loader->spec->properties) {
        VerilogReader reader = reader_for(loader, item);
        if (!loader->models[reader].size && !read_models_with(loader, reader, problem, worker))
            return false;
        const RecordedReader *record = record_of(loader->inputs, item);
        if (record && record->reader != reader && has_verilog(problem))
            report_warning(loader->diagnostics, (Place){0},
                           "the evidence was made with --reader %s, and may not fit another reader's circuit",
                           verilog_reader_name(record->reader));
    }
    return true;
}

static bool apply_assumptions(Loader *loader, Problem *problem) {
    bool ok = true;
    while (ok && loader->assumed < problem->models.size)
        ok = model_assume(problem->models.items[loader->assumed++], loader->spec, loader->diagnostics);
    return ok;
}

static bool read_model_with_properties(Loader *loader, SpecFile *file, Problem *problem) {
    Source *source = source_read(loader->inputs->model_paths[0], loader->diagnostics);
    Text properties = {0};
    Model *model = source ? smv_read_with_properties(source, &properties, loader->diagnostics) : NULL;
    if (model) {
        PUSH(problem->models, model);
        for (size_t i = 0; i < READER_COUNT; i++)
            PUSH(loader->models[i], model);
        file->source = source_from_text("<the model's specifications>", text_string(&properties));
    }
    source_free(source);
    RELEASE(properties);
    return model && spec_file_of_hltl(file, loader->inputs, loader->diagnostics);
}

// `leaks` has to see the outputs before it has a specification.
static bool read_specification(Loader *loader, SpecFile *file, Problem *problem, const Worker *worker) {
    const Inputs *inputs = loader->inputs;
    if (!inputs->secrets.size)
        return inputs->spec_path || inputs->formula ? spec_file_read(file, inputs, loader->diagnostics)
                                                    : read_model_with_properties(loader, file, problem);
    VerilogReader reader = inputs->verilog.reader == READER_AUTO && inputs->recorded.size
                               ? inputs->recorded.items[0].reader
                               : inputs->verilog.reader;
    return read_models_with(loader, reader, problem, worker) &&
           spec_file_of_leaks(file, inputs, loader->models[reader].items[0], loader->diagnostics);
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

// A property that was written for the classic reader's names keeps working. Else the error stays as it is.
static Property *bind_to_classic(Loader *loader, const PropertyItem *item, const Aiger *strategy, Problem *problem,
                                 const Worker *worker) {
    Diagnostics *first = loader->diagnostics;
    Diagnostics second = {.warning_count = first->warning_count};
    text_print(&second.warnings, "%s", text_string(&first->warnings));
    report_warning(
        &second, (Place){0},
        "%s names bits as the classic reader does, so that one reads the design for it; --reader slang prevents this",
        item->name.text);
    loader->diagnostics = &second;
    Property *property = NULL;
    if ((loader->models[READER_CLASSIC].size || read_models_with(loader, READER_CLASSIC, problem, worker)) &&
        apply_assumptions(loader, problem))
        property = bind_property(loader->spec, item, &loader->models[READER_CLASSIC], strategy, &second);
    loader->diagnostics = first;
    if (property)
        SWAP(*first, second);
    diagnostics_free(&second);
    return property;
}

static bool write_flow(Loader *loader, PropertyItem *item) {
    const Models *models = &loader->models[reader_for(loader, item)];
    if (!item->flow.secrets.size)
        return true;
    if (models->size > 1)
        return report_error(loader->diagnostics, item->name.place,
                            "`secret` and `observe` compare two runs of one model, but %u models were given; if these "
                            "files are one design, name its --top",
                            models->size);
    return flow_write_formula(loader->spec, item, models->items[0], loader->diagnostics);
}

static bool bind_properties(Loader *loader, Problem *problem, const Worker *worker) {
    EACH (item, loader->spec->properties) {
        if (!write_flow(loader, item))
            return false;
        const Aiger *strategy = uses_strategy_circuit(loader, item) ? &loader->strategy : NULL;
        Property *property =
            bind_property(loader->spec, item, &loader->models[reader_for(loader, item)], strategy, loader->diagnostics);
        if (!property && positions_are_to_blame(loader->diagnostics))
            property = bind_to_classic(loader, item, strategy, problem, worker);
        if (!property)
            return false;
        PUSH(problem->properties, property);
    }
    return true;
}

// HyperQB 2.0 and hyperltl-bmc group `m = n & p = q` differently, and on numbers only one grouping has a meaning. The
// second reading keeps the warnings about the models, which start at `kept`. If it fails too, the error stays as it is.
static bool bind_either_reading(Loader *loader, SpecFile *file, uint32_t kept, Problem *problem, const Worker *worker) {
    Diagnostics *first = loader->diagnostics;
    Diagnostics second = {.warning_count = first->warning_count};
    text_print(&second.warnings, "%s", text_string(&first->warnings) + kept);
    bool ok = bind_properties(loader, problem, worker);
    loader->diagnostics = &second;
    if (!ok && spec_file_read_again(file, loader->inputs, &second) && bind_properties(loader, problem, worker)) {
        SWAP(*first, second);
        ok = true;
    }
    loader->diagnostics = first;
    diagnostics_free(&second);
    return ok;
}

bool path_may_hold_properties(const char *path) {
    const char *extension = strrchr(path, '.');
    return extension && !strcasecmp(extension, ".smv");
}

void inputs_take_lone_model(Inputs *inputs) {
    if (!inputs->model_count && inputs->spec_path && path_may_hold_properties(inputs->spec_path)) {
        inputs->model_count = 1;
        inputs->spec_path = NULL;
    }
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
    Loader loader = {.inputs = inputs, .diagnostics = diagnostics, .spec = &file->spec};
    bool ok = read_specification(&loader, file, problem, worker);
    if (ok && inputs->model_count) {
        uint32_t kept = diagnostics->warnings.size;
        problem->specification = fingerprint_of_specification(file->source);
        ok = read_models(&loader, problem, worker) && apply_assumptions(&loader, problem) && read_strategy(&loader) &&
             bind_either_reading(&loader, file, kept, problem, worker);
    }
    for (size_t i = 0; i < READER_COUNT; i++)
        RELEASE(loader.models[i]);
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
