// Each property is checked in a worker of its own, so they share one reading of the models and run side by side.
#include "api/task.h"
#include "hyper/faults.h"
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
    Section section = {0};
    if (checks->folder && !folder_save(checks->folder, property, &result, &section, &checks->inputs, &diagnostics)) {
        kind = MESSAGE_ERROR;
        SWAP(output, diagnostics.error);
    }
    diagnostics_free(&diagnostics);
    Text warnings = {0};
    summary_print_warnings(&warnings, property, &result);
    PACK(reply, kind);
    PACK_ARRAY(reply, warnings);
    PACK_ARRAY(reply, output);
    PACK(reply, section.verdict);
    PACK_ARRAY(reply, section.body);
    RELEASE(section.body);
    RELEASE(warnings);
    RELEASE(output);
    result_free(&result);
}

// False after an error.
static bool pass_on(const Worker *worker, const Property *property, const Ending *ending, Section *section) {
    if (ending->kind != ENDED_WELL) {
        worker_send(worker, ending->member * MESSAGE_KINDS + MESSAGE_ENDED, ending_reason(ending->kind));
        *section = html_section_of_ending(property, ending->kind);
        return true;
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
    section->name = property->name;
    UNPACK(&reply, section->verdict);
    UNPACK_ARRAY(&reply, section->body);
    return kind != MESSAGE_ERROR;
}

static void check_all(const Worker *worker, Checks *checks) {
    Property **properties = checks->problem.properties.items;
    Pool *pool = pool_new(worker, check_one, checks);
    pool_outlast_deadline(pool);
    Sections sections = {0};
    for (uint32_t i = 0; i < checks->problem.properties.size; i++) {
        worker_send(worker, MESSAGE_PENDING, properties[i]->name);
        pool_add(pool, 1, i * TURN_SECONDS);
        PUSH(sections, (Section){0});
    }
    bool fine = true;
    for (Ending ending; pool_wait(pool, &ending);)
        fine &= pass_on(worker, properties[ending.member], &ending, &sections.items[ending.member]);
    pool_free(pool);
    Diagnostics diagnostics = {0};
    if (checks->folder && fine)
        folder_save_overview(checks->folder, &sections, &checks->inputs, &diagnostics);
    send_diagnostics(worker, &diagnostics);
    sections_free(&sections);
}

// With no other property and no overview to survive it, a worker of its own would only cost time.
static void check_here(const Worker *worker, Checks *checks) {
    const Property *property = checks->problem.properties.items[0];
    worker_send(worker, MESSAGE_PENDING, property->name);
    Ending ending = {0};
    Section section = {0};
    check_one(worker, checks, 0, &ending.reply);
    pass_on(worker, property, &ending, &section);
    RELEASE(section.body);
    RELEASE(ending.reply);
}

static bool check_models(const Worker *worker, const Problem *problem) {
    Diagnostics diagnostics = {0};
    bool fine = problem_is_faultless(problem, worker, &diagnostics);
    return send_diagnostics(worker, &diagnostics) && fine;
}

void command_check(const Worker *worker, void *argument) {
    const hyperlive_task *task = argument;
    Checks checks = {.inputs = task_inputs(task),
                     .json = task->settings[OPTION_JSON].text,
                     .folder = task->settings[OPTION_OUT].text};
    if (task_check_options(worker, task, &checks.options) && load_inputs(worker, &checks.inputs, &checks.problem) &&
        prepare_folder(worker, task, &checks.problem) && check_models(worker, &checks.problem))
        (checks.problem.properties.size == 1 && !checks.folder ? check_here : check_all)(worker, &checks);
    problem_free(&checks.problem);
}
