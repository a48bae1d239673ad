// With models, the specification is also bound to them, so that a mistake shows before any job starts.
#include "api/task.h"
#include "spec/read.h"

void command_jobs(const Worker *worker, void *argument) {
    const hyperlive_task *task = argument;
    bool json = task->settings[OPTION_JSON].text;
    Inputs inputs = task_inputs(task);
    Diagnostics diagnostics = {0};
    SpecFile file = {0};
    Problem problem = {0};
    spec_file_load(&file, &problem, &inputs, worker, &diagnostics);
    if (send_diagnostics(worker, &diagnostics)) {
        Text output = {0};
        text_print(&output, "%s", json ? JSON_OPENING("jobs") : "");
        EACH (item, file.spec.properties) {
            if (json)
                text_print(&output, "%s\"%s\"", item == file.spec.properties.items ? "" : ", ", item->name.text);
            else
                text_print(&output, "%s\n", item->name.text);
        }
        text_print(&output, "%s", json ? "]}\n" : "");
        worker_send(worker, MESSAGE_OUTPUT, text_string(&output));
        RELEASE(output);
    }
    problem_free(&problem);
    spec_file_free(&file);
}
