#include "api/record.h"
#include "api/task.h"
#include "report/folder/folder.h"
#include "report/json/json.h"
#include "report/text/summary.h"

void command_synth(const Worker *worker, void *argument) {
    const hyperlive_task *task = argument;
    const char *folder = task->settings[OPTION_OUT].text;
    double started = wall_clock();
    Inputs inputs = task_inputs(task);
    Text command = task_command_line(task, "synth");
    inputs.command = command.items;
    Diagnostics diagnostics = {0};
    SynthesisProblem specification = {0};
    CheckOptions options;
    synthesis_problem_load(&specification, &inputs, &diagnostics);
    if (send_diagnostics(worker, &diagnostics) && task_check_options(worker, task, &options) &&
        prepare_folder(worker, task, &specification.problem)) {
        worker_send(worker, MESSAGE_PENDING, "main");
        Synthesis synthesis = synthesize(&specification, option_bound(task, OPTION_STATES), &options, worker);
        Text output = {0};
        RecordHead head = {.verdict = status_of_verdict(synthesis.verdict), .seconds = wall_clock() - started};
        if (task->settings[OPTION_JSON].text)
            json_print_synthesis(&output, &synthesis, head.seconds);
        else
            summary_print_synthesis(&output, &synthesis);
        record_send(worker, (Record){head, text_string(&synthesis.reason), text_string(&output), NULL, NULL});
        if (folder)
            folder_save_synthesis(folder, &synthesis, &inputs, &diagnostics);
        send_diagnostics(worker, &diagnostics);
        RELEASE(output);
        synthesis_free(&synthesis);
    }
    synthesis_problem_free(&specification);
    RELEASE(command);
}
