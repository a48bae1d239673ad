#include "api/record.h"
#include "api/task.h"
#include "model/files.h"
#include "simulation/opinion.h"

enum { DEFAULT_CYCLES = 1000 };

#define RESULT_NAME "simulation"

static void simulate(const Worker *worker, const hyperlive_task *task, const Model *model) {
    static const char *const WORDS[] = {
        [OPINION_AGREES] = "agrees", [OPINION_DISAGREES] = "disagrees", [OPINION_UNKNOWN] = "unknown"};
    static const hyperlive_status STATUSES[] = {[OPINION_AGREES] = HYPERLIVE_HOLDS,
                                                [OPINION_DISAGREES] = HYPERLIVE_FAILS,
                                                [OPINION_UNKNOWN] = HYPERLIVE_UNKNOWN};
    double started = wall_clock();
    uint32_t cycles = option_bound(task, OPTION_CYCLES);
    Diagnostics diagnostics = {0};
    Text report = {0};
    Opinion opinion =
        second_opinion(model, cycles == NO_INDEX ? DEFAULT_CYCLES : cycles,
                       (SimulatorChoice)task->settings[OPTION_SIMULATOR].number, worker, &report, &diagnostics);
    Text output = {0};
    text_print(&output, RESULT_NAME ": %s\n%s", WORDS[opinion], text_string(&report));
    RecordHead head = {.verdict = STATUSES[opinion], .seconds = wall_clock() - started};
    if (send_diagnostics(worker, &diagnostics))
        record_send(worker, (Record){head, text_string(&report), text_string(&output), NULL, NULL});
    RELEASE(output);
    RELEASE(report);
}

void command_simulate(const Worker *worker, void *argument) {
    const hyperlive_task *task = argument;
    worker_send(worker, MESSAGE_PENDING, RESULT_NAME);
    worker_note(worker, "reading");
    Diagnostics diagnostics = {0};
    VerilogOptions verilog = task_verilog_options(task);
    ModelFiles files = {0};
    Strings paths = {(const char *const *)task->arguments, task->argument_count};
    if (model_files_read(&files, paths, &verilog, worker, &diagnostics)) {
        if (files.given.size > 1)
            report_error(&diagnostics, (Place){0}, "'simulate' takes one MODEL, and these files are %u",
                         files.given.size);
        else if (!files.given.items[0]->design.top)
            report_error(&diagnostics, (Place){0}, "'simulate' takes a Verilog design, and %s is none",
                         files.given.items[0]->name);
    }
    if (send_diagnostics(worker, &diagnostics))
        simulate(worker, task, files.given.items[0]);
    EACH (model, files.distinct)
        model_free(*model);
    RELEASE(files.distinct);
    RELEASE(files.given);
}
