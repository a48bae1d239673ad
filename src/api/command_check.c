// Each property is checked in a worker of its own, so they share one reading of the models and run side by side.
#include "api/task.h"
#include "report/folder.h"
#include "report/json.h"
#include "report/summary.h"
#include "worker/pool.h"

// A property starts when a core is free, or after this long for each one before it, so that none waits for ever.
static const double TURN_SECONDS = 0.5;

typedef struct {
    Inputs inputs;
    Problem problem;
    CheckOptions options;
    bool json;
    const char *folder;
} Checks;

static void check_one(const Worker *worker, void *argument, uint32_t member, Text *reply) {
    const Checks *checks = argument;
    const Property *property = checks->problem.properties.items[member];
    double started = wall_clock();
    Result result = check_property(property, &checks->options, worker);
    Text output = {0};
    if (checks->json)
        json_print_result(&output, property, &result, wall_clock() - started);
    else
        summary_print(&output, property, &result);
    MessageKind kind = message_of(result.verdict);
    Diagnostics diagnostics = {0};
    if (checks->folder && !folder_save(checks->folder, property, &result, &checks->inputs, &diagnostics)) {
        kind = MESSAGE_ERROR;
        SWAP(output, diagnostics.error);
    }
    diagnostics_free(&diagnostics);
    PACK(reply, kind);
    PACK_ARRAY(reply, result.warnings);
    PACK_ARRAY(reply, output);
    RELEASE(output);
    result_free(&result);
}

static void pass_on(const Worker *worker, const Ending *ending) {
    if (ending->kind != ENDED_WELL) {
        worker_send(worker, ending->member * MESSAGE_KINDS + MESSAGE_ENDED, ending_reason(ending->kind));
        return;
    }
    Unpacker reply = unpacker_of(&ending->reply);
    MessageKind kind = MESSAGE_UNKNOWN;
    Text text = {0};
    UNPACK(&reply, kind);
    UNPACK_ARRAY(&reply, text);
    if (text.size)
        worker_send(worker, MESSAGE_WARNING, text_string(&text));
    UNPACK_ARRAY(&reply, text);
    worker_send(worker, ending->member * MESSAGE_KINDS + kind, text_string(&text));
    RELEASE(text);
}

void command_check(const Worker *worker, void *argument) {
    const hyperlive_task *task = argument;
    Checks checks = {.inputs = task_inputs(task),
                     .json = task->settings[OPTION_JSON].text,
                     .folder = task->settings[OPTION_OUT].text};
    if (task_check_options(worker, task, &checks.options) && load_inputs(worker, &checks.inputs, &checks.problem) &&
        prepare_folder(worker, task, &checks.problem)) {
        Pool *pool = pool_new(worker, check_one, &checks);
        pool_outlast_deadline(pool);
        for (uint32_t i = 0; i < checks.problem.properties.size; i++) {
            worker_send(worker, MESSAGE_PENDING, checks.problem.properties.items[i]->name);
            pool_add(pool, 1, i * TURN_SECONDS);
        }
        for (Ending ending; pool_wait(pool, &ending);)
            pass_on(worker, &ending);
        pool_free(pool);
    }
    problem_free(&checks.problem);
}
