#include "api/task.h"
#include "base/file.h"
#include "product/claim.h"
#include "product/export.h"

#include <strings.h>

static bool can_export(const Inputs *inputs, const Problem *problem, const char *path, Diagnostics *diagnostics) {
    if (inputs_include(inputs, path))
        return report_error(diagnostics, (Place){0}, "%s is an input and is not overwritten", path);
    if (problem->properties.size > 1)
        return report_error(diagnostics, (Place){0}, "there are %u properties; choose one with --property",
                            problem->properties.size);
    const Property *property = problem->properties.items[0];
    if (property_alternates(property) && !property->given)
        return report_error(diagnostics, (Place){0},
                            "the quantifiers of %s alternate, so its product needs a strategy: give --strategy or "
                            "`strategy` lines",
                            property->name);
    return true;
}

void command_export(const Worker *worker, void *argument) {
    const hyperlive_task *task = argument;
    const char *path = task->settings[OPTION_OUTPUT].text;
    Inputs inputs = task_inputs(task);
    Problem problem = {0};
    Diagnostics diagnostics = {0};
    if (load_inputs(worker, &inputs, &problem) && can_export(&inputs, &problem, path, &diagnostics)) {
        const char *extension = strrchr(path, '.');
        Text file = {0};
        export_product(&file, problem.properties.items[0], extension && !strcasecmp(extension, ".aag"));
        file_save(path, &file, &diagnostics);
        RELEASE(file);
    }
    send_diagnostics(worker, &diagnostics);
    problem_free(&problem);
}
