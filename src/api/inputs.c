#include "api/task.h"

bool send_diagnostics(const Worker *worker, Diagnostics *diagnostics) {
    bool fine = !diagnostics->error.size;
    if (diagnostics->warnings.size)
        worker_send(worker, MESSAGE_WARNING, text_string(&diagnostics->warnings));
    if (!fine)
        worker_send(worker, MESSAGE_ERROR, text_string(&diagnostics->error));
    diagnostics_free(diagnostics);
    return fine;
}

bool load_task(const Worker *worker, const hyperlive_task *task, Problem *problem) {
    const char *formula = task->settings[OPTION_FORMULA].text;
    Inputs inputs = {.model_paths = (const char *const *)task->arguments,
                     .model_count = task->argument_count - !formula,
                     .spec_path = formula ? NULL : task->arguments[task->argument_count - 1],
                     .formula = formula,
                     .strategy_path = task->settings[OPTION_STRATEGY].text,
                     .property_name = task->settings[OPTION_PROPERTY].text};
    Diagnostics diagnostics = {0};
    worker_note(worker, "reading");
    problem_load(problem, &inputs, &diagnostics);
    return send_diagnostics(worker, &diagnostics);
}
