#include "model/files.h"

#include "model/read.h"
#include "model/verilog/designs.h"
#include "model/verilog/lists/file_list.h"
#include "model/verilog/outline.h"

// The position at which this path stands first.
static uint32_t first_mention(Strings paths, uint32_t position) {
    uint32_t first = 0;
    while (strcmp(paths.items[first], paths.items[position]) != 0)
        first++;
    return first;
}

// What a file holds counts for more than that its name ends in .f.
static bool is_verilog_or_list(const Source *source) {
    return verilog_recognise(source) || (file_list_has_name(source->name) && !model_recognise(source));
}

// Sets models[i] for the first mention of each path that stands for a model.
static bool read_distinct(Model **models, Strings paths, const VerilogOptions *options, const Worker *worker,
                          Diagnostics *diagnostics) {
    ARRAY(Source *) verilog = {0};
    Indices positions = {0};
    Table symbols = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < paths.size; i++) {
        if (first_mention(paths, i) != i)
            continue;
        Source *source = source_read(paths.items[i], diagnostics);
        if (source && is_verilog_or_list(source)) {
            PUSH(verilog, source);
            PUSH(positions, i);
            continue;
        }
        models[i] = source ? model_from_source(source, &symbols, diagnostics) : NULL;
        ok = models[i] != NULL;
        source_free(source);
    }
    Model **designs = NEW(Model *, verilog.size);
    if (ok && verilog.size)
        ok = verilog_read((const Source *const *)verilog.items, verilog.size, options, worker, designs, diagnostics);
    else if (ok && (options->top || options->parameters.size || options->defines.size || options->includes.size ||
                    options->undefines.size || options->black_boxes.size))
        report_warning(diagnostics, (Place){0}, "no model is Verilog, so the options for Verilog have no effect");
    for (uint32_t i = 0; i < verilog.size; i++) {
        models[positions.items[i]] = designs[i];
        source_free(verilog.items[i]);
    }
    free(designs);
    RELEASE(verilog);
    RELEASE(positions);
    table_free(&symbols);
    return ok;
}

bool model_files_read(ModelFiles *files, Strings paths, const VerilogOptions *options, const Worker *worker,
                      Diagnostics *diagnostics) {
    Model **models = NEW(Model *, paths.size);
    bool ok = read_distinct(models, paths, options, worker, diagnostics);
    for (uint32_t i = 0; i < paths.size; i++) {
        if (models[i])
            PUSH(files->distinct, models[i]);
        if (models[first_mention(paths, i)])
            PUSH(files->given, models[first_mention(paths, i)]);
    }
    free(models);
    return ok;
}
