// `jobs` and `check --print`, which list what a specification says. With models, it is also bound to them, so that a
// mistake shows at once.
#include "api/task.h"
#include "report/text/specification.h"
#include "spec/read.h"

static void print_jobs(Text *output, const Spec *spec, bool json) {
    text_print(output, "%s", json ? JSON_OPENING("jobs") : "");
    EACH (item, spec->properties) {
        if (json)
            text_print(output, "%s\"%s\"", item == spec->properties.items ? "" : ", ", item->name.text);
        else
            text_print(output, "%s\n", item->name.text);
    }
    text_print(output, "%s", json ? "]}\n" : "");
}

void command_list(const Worker *worker, void *argument) {
    const hyperlive_task *task = argument;
    Inputs inputs = task_inputs(task);
    Diagnostics diagnostics = {0};
    SpecFile file = {0};
    Problem problem = {0};
    Text output = {0};
    if (spec_file_load(&file, &problem, &inputs, worker, &diagnostics)) {
        if (task->settings[OPTION_PRINT].text)
            spec_print(&output, &file.spec, inputs.model_count ? &problem : NULL, &diagnostics);
        else
            print_jobs(&output, &file.spec, task->settings[OPTION_JSON].text);
    }
    if (send_diagnostics(worker, &diagnostics))
        worker_send(worker, MESSAGE_OUTPUT, text_string(&output));
    RELEASE(output);
    problem_free(&problem);
    spec_file_free(&file);
}
