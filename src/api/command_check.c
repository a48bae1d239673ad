// Each property is checked in a worker of its own, so they share one reading of the models and run side by side.
#include "api/task.h"
#include "base/file.h"
#include "hyper/faults.h"
#include "report/assumptions.h"
#include "report/folder/folder.h"
#include "report/json/json.h"
#include "report/text/mchyper.h"
#include "report/text/summary.h"
#include "worker/pool.h"

// A property starts when a core is free, or after this long for each one before it, so that none waits for ever.
static const Effort TURN_EFFORT = 500 * MEGATICKS;

typedef struct {
    Inputs inputs;
    Problem problem;
    CheckOptions options;
    bool json;
    const char *folder;
    bool as_mchyper;
    const char *counterexample_path;
} Checks;

static void report_as_mchyper(Text *output, const char *path, const Property *property, const Result *result,
                              Diagnostics *diagnostics) {
    if (!mchyper_print_finding(output, property, result) || !path)
        return;
    text_print(output, "Writing counterexample to: %s\n", path);
    Text file = {0};
    mchyper_print_counterexample(&file, property, result);
    file_save(path, &file, diagnostics);
    RELEASE(file);
}

static void check_one(const Worker *worker, void *argument, uint32_t member, Text *reply) {
    const Checks *checks = argument;
    const Property *property = checks->problem.properties.items[member];
    double started = wall_clock();
    Result result = check_property(property, &checks->options, worker);
    double seconds = wall_clock() - started;
    Text output = {0};
    Diagnostics diagnostics = {0};
    if (checks->as_mchyper)
        report_as_mchyper(&output, checks->counterexample_path, property, &result, &diagnostics);
    if (checks->json)
        json_print_result(&output, property, &result, seconds);
    else
        summary_print(&output, property, &result);
    Section section = {0};
    if (checks->folder)
        folder_save(checks->folder, property, &result, &section, &checks->inputs, &diagnostics);
    MessageKind kind = diagnostics.error.size ? MESSAGE_ERROR : message_of(result.verdict);
    if (diagnostics.error.size)
        SWAP(output, diagnostics.error);
    diagnostics_free(&diagnostics);
    Text warnings = {0};
    summary_print_warnings(&warnings, property, &result);
    PACK(reply, kind);
    PACK_ARRAY(reply, warnings);
    PACK(reply, seconds);
    PACK_ARRAY(reply, result.reason);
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
    double seconds = 0;
    UNPACK(&reply, seconds);
    UNPACK_ARRAY(&reply, text);
    send_summary(worker, ending->member, text_string(&text), seconds);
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
    Pool *pool = pool_new(worker, check_one, checks, (PoolOptions){.unordered = true, .has_grace = true});
    Sections sections = {0};
    for (uint32_t i = 0; i < checks->problem.properties.size; i++) {
        worker_send(worker, MESSAGE_PENDING, properties[i]->name);
        pool_add(pool, 1, i * TURN_EFFORT);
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

static void note_assumptions(const Worker *worker, const Checks *checks) {
    Table places = {0};
    EACH (model, checks->problem.models)
        assumptions_collect(&places, *model);
    Text note = {0};
    assumptions_print_note(&note, &places, !settings_include(checks->inputs.verilog.undefines, "FORMAL"));
    if (note.size)
        worker_send(worker, MESSAGE_WARNING, text_string(&note));
    RELEASE(note);
    table_free(&places);
}

static bool check_paths(const Worker *worker, const hyperlive_task *task) {
    Diagnostics diagnostics = {0};
    junit_check_path(task, &diagnostics);
    if (task->settings[OPTION_OUTPUT].text)
        task_check_not_input(task, task->settings[OPTION_OUTPUT].text, &diagnostics);
    return send_diagnostics(worker, &diagnostics);
}

static void run_checks(const Worker *worker, const hyperlive_task *task, bool as_mchyper) {
    Checks checks = {.inputs = task_inputs(task),
                     .json = task->settings[OPTION_JSON].text,
                     .folder = task->settings[OPTION_OUT].text,
                     .as_mchyper = as_mchyper,
                     .counterexample_path = task->settings[OPTION_OUTPUT].text};
    if (check_paths(worker, task) && task_check_options(worker, task, &checks.options) &&
        load_inputs(worker, &checks.inputs, &checks.problem) && prepare_folder(worker, task, &checks.problem) &&
        check_models(worker, &checks.problem)) {
        note_assumptions(worker, &checks);
        (checks.problem.properties.size == 1 && !checks.folder ? check_here : check_all)(worker, &checks);
    }
    problem_free(&checks.problem);
}

void command_check(const Worker *worker, void *argument) { run_checks(worker, argument, false); }

void command_mchyper(const Worker *worker, void *argument) { run_checks(worker, argument, true); }
