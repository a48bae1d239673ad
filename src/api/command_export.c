#include "api/task.h"
#include "base/file.h"
#include "product/claim.h"
#include "product/export.h"

#include <strings.h>

static bool can_export(const Problem *problem, Diagnostics *diagnostics) {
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
    if (load_inputs(worker, &inputs, &problem) && task_check_not_input(task, path, &diagnostics) &&
        can_export(&problem, &diagnostics) && check_models(worker, &problem)) {
        const char *extension = strrchr(path, '.');
        Text file = {0};
        bool is_output = !strcmp(path, "-");
        export_product(&file, problem.properties.items[0], is_output || (extension && !strcasecmp(extension, ".aag")));
        if (is_output)
            worker_send(worker, MESSAGE_OUTPUT, text_string(&file));
        else
            file_save(path, &file, &diagnostics);
        RELEASE(file);
    }
    send_diagnostics(worker, &diagnostics);
    problem_free(&problem);
}
