// `check --print`. With models, the specification is also bound to them, so that its names are checked.
#include "api/task.h"
#include "report/text/specification.h"
#include "spec/read.h"

void command_print(const Worker *worker, void *argument) {
    Inputs inputs = task_inputs(argument);
    Diagnostics diagnostics = {0};
    SpecFile file = {0};
    Problem problem = {0};
    Text output = {0};
    if (spec_file_load(&file, &problem, &inputs, worker, &diagnostics))
        spec_print(&output, &file.spec, inputs.model_count ? &problem : NULL, &diagnostics);
    if (send_diagnostics(worker, &diagnostics))
        worker_send(worker, MESSAGE_OUTPUT, text_string(&output));
    RELEASE(output);
    problem_free(&problem);
    spec_file_free(&file);
}
