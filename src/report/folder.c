#include "report/folder.h"

#include "base/file.h"
#include "circuit/aiger_write.h"
#include "report/machine_text.h"
#include "report/strategy_file.h"

bool folder_save(const char *root, const Property *property, const Result *result, Diagnostics *diagnostics) {
    if (!result->strategy || result->verdict != VERDICT_HOLDS)
        return true;
    Text path = {0};
    Text file = {0};
    text_print(&path, "%s/%s", root, property->name);
    bool saved = folder_make(text_string(&path), diagnostics);
    text_print(&path, "/strategy.aag");
    strategy_file_print(&file, property, result->strategy);
    saved = saved && file_save(text_string(&path), &file, diagnostics);
    RELEASE(path);
    RELEASE(file);
    return saved;
}

static bool save_in(const char *folder, const char *name, Text *file, Diagnostics *diagnostics) {
    Text path = {0};
    text_print(&path, "%s/%s", folder, name);
    bool saved = file_save(text_string(&path), file, diagnostics);
    RELEASE(path);
    RELEASE(*file);
    return saved;
}

bool folder_save_synthesis(const char *root, const Synthesis *synthesis, Diagnostics *diagnostics) {
    bool saved = folder_make(root, diagnostics);
    if (saved && synthesis->verdict == VERDICT_HOLDS) {
        const Model *model = synthesis->problem.models.items[0];
        Text file = {0};
        aiger_write_model(&file, model);
        saved = save_in(root, "system.aag", &file, diagnostics);
        machine_print_verilog(&file, &synthesis->system, model);
        saved &= save_in(root, "system.v", &file, diagnostics);
        machine_print_dot(&file, &synthesis->system, model);
        saved &= save_in(root, "system.dot", &file, diagnostics);
    }
    for (uint32_t i = 0; saved && i < synthesis->results.size; i++)
        saved = folder_save(root, synthesis->problem.properties.items[i], &synthesis->results.items[i], diagnostics);
    return saved;
}
