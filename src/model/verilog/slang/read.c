#include "model/verilog/slang/read.h"

#include "model/verilog/slang/connect/connect.h"
#include "model/verilog/slang/execute/execute.h"
#include "model/verilog/slang/pyslang.h"
#include "model/verilog/slang/yosys/elaborate.h"

bool slang_is_installed(const Worker *worker) { return pyslang_is_installed() || yosys_has_slang(worker); }

static void note_assertions(const Tree *tree, Diagnostics *diagnostics) {
    if (tree->assertions.size == 1)
        report_note(diagnostics, tree->assertions.items[0], "this assertion of the design is not checked");
    else if (tree->assertions.size)
        report_note(diagnostics, tree->assertions.items[0],
                    "the design's %u assertions, such as this one, are not checked", tree->assertions.size);
}

static Model *model_of_tree(const Tree *tree, const char *name, const Worker *worker, Diagnostics *diagnostics) {
    Draft draft = draft_begin(tree, worker, diagnostics);
    Model *model = execute_design(&draft) ? connect_design(&draft, name) : NULL;
    if (model)
        note_assertions(tree, diagnostics);
    draft_end(&draft);
    return model;
}

Model *slang_read(const Source *const *sources, uint32_t count, const char *name, const VerilogOptions *options,
                  const Worker *worker, Diagnostics *diagnostics, bool *rejected) {
    Elaboration elaboration = {.options = options, .worker = worker, .diagnostics = diagnostics, .given = count};
    APPEND(elaboration.sources, sources, count);
    json_t *reply = pyslang_is_installed() ? pyslang_elaborate(&elaboration) : yosys_slang_elaborate(&elaboration);
    Tree tree = {0};
    Model *model = NULL;
    if (reply && tree_load(&tree, reply, &elaboration.sources))
        model = model_of_tree(&tree, name, worker, diagnostics);
    else if (reply)
        report_error(diagnostics, (Place){0}, "the front end for slang gave a reply that this version cannot read");
    if (model && json_is_true(json_object_get(reply, "lacks_yosys")))
        PUSH(model->design.undefines, "YOSYS");
    *rejected = elaboration.is_rejected;
    tree_free(&tree);
    json_decref(reply);
    for (uint32_t i = count; i < elaboration.sources.size; i++)
        source_free((Source *)elaboration.sources.items[i]);
    RELEASE(elaboration.sources);
    return model;
}
