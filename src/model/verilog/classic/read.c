#include "model/verilog/classic/read.h"

#include "model/verilog/classic/translate.h"
#include "model/verilog/classic/yosys/elaborate.h"
#include "model/verilog/outline.h"

static bool check_free_of_bind(const Source *source, Diagnostics *diagnostics) {
    Outline outline = outline_of(source);
    Place bind = outline.bind;
    outline_free(&outline);
    return !bind.source || source_has_extension(source, "v") ||
           report_error(diagnostics, bind,
                        "'bind' is not supported, since Yosys ignores it; instantiate the module instead");
}

Model *classic_read(const Source *const *sources, uint32_t count, const char *name, const VerilogOptions *options,
                    const Worker *worker, Diagnostics *diagnostics) {
    for (uint32_t i = 0; i < count; i++)
        if (!check_free_of_bind(sources[i], diagnostics))
            return NULL;
    json_t *module = yosys_elaborate(sources, count, options, worker, diagnostics);
    Model *model = module ? model_from_netlist(module, name, diagnostics) : NULL;
    json_decref(module);
    return model;
}
