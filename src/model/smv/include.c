// `ISA m` stands for the whole body of the module m.
#include "model/smv/translator.h"

// `open` is by module: whether it is waiting for the items of another.
static bool complete(Program *program, uint32_t number, bool *open, uint32_t depth, Diagnostics *diagnostics) {
    Module *module = &program->modules.items[number];
    open[number] = true;
    EACH (name, module->included) {
        uint32_t other = table_find(&program->module_names, place_text(*name), name->length);
        if (other == NO_INDEX)
            return report_error(diagnostics, *name, "there is no module '%.*s'", SPELLING(*name));
        const Module *base = &program->modules.items[other];
        if (open[other] || base->parameters.size)
            return report_error(diagnostics, *name, "module '%.*s' %s", SPELLING(*name),
                                open[other] ? "contains itself" : "has parameters, so ISA cannot include it");
        if (depth == SMV_NESTING_LIMIT)
            return report_error(diagnostics, *name, "this is nested deeper than the limit of %d", SMV_NESTING_LIMIT);
        if (!complete(program, other, open, depth + 1, diagnostics))
            return false;
        if (module->items.size + base->items.size + module->specifications.size + base->specifications.size >
            SMV_NAME_LIMIT)
            return report_error(diagnostics, *name, "this makes more items than the limit of %d", SMV_NAME_LIMIT);
        APPEND(module->items, base->items.items, base->items.size);
        APPEND(module->specifications, base->specifications.items, base->specifications.size);
    }
    RELEASE(module->included);
    open[number] = false;
    return true;
}

bool smv_include(Program *program, Diagnostics *diagnostics) {
    bool *open = NEW(bool, program->modules.size);
    bool ok = true;
    for (uint32_t i = 0; ok && i < program->modules.size; i++)
        ok = complete(program, i, open, 0, diagnostics);
    free(open);
    return ok;
}
