#include "api/task.h"
#include "report/folder/folder.h"
#include "report/json/json.h"
#include "report/text/summary.h"

void command_synth(const Worker *worker, void *argument) {
    const hyperlive_task *task = argument;
    const char *folder = task->settings[OPTION_OUT].text;
    double started = wall_clock();
    Inputs inputs = task_inputs(task);
    Diagnostics diagnostics = {0};
    SynthesisProblem specification = {0};
    CheckOptions options;
    synthesis_problem_load(&specification, &inputs, &diagnostics);
    if (send_diagnostics(worker, &diagnostics) && task_check_options(worker, task, &options) &&
        prepare_folder(worker, task, &specification.problem)) {
        worker_send(worker, MESSAGE_PENDING, "main");
        Synthesis synthesis = synthesize(&specification, option_bound(task, OPTION_STATES), &options, worker);
        Text output = {0};
        if (task->settings[OPTION_JSON].text)
            json_print_synthesis(&output, &synthesis, wall_clock() - started);
        else
            summary_print_synthesis(&output, &synthesis);
        if (folder)
            folder_save_synthesis(folder, &synthesis, &inputs, &diagnostics);
        if (send_diagnostics(worker, &diagnostics))
            worker_send(worker, message_of(synthesis.verdict), text_string(&output));
        RELEASE(output);
        synthesis_free(&synthesis);
    }
    synthesis_problem_free(&specification);
}
