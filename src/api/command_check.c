// Each property is checked in a worker of its own, so they share one reading of the models and run side by side.
#include "api/record.h"
#include "api/task.h"
#include "base/file.h"
#include "report/assumptions.h"
#include "report/folder/folder.h"
#include "report/json/json.h"
#include "report/text/mchyper.h"
#include "report/text/summary.h"
#include "spec/fingerprint.h"
#include "worker/pool.h"

// A property starts when a core is free, or after this long for each one before it, so that none waits for ever.
static const Effort TURN_EFFORT = 500 * MEGATICKS;

typedef struct {
    Inputs inputs;
    Problem problem;
    CheckOptions options;
    bool json;
    Fingerprint design; // for JSON
    const char *folder;
    bool as_mchyper;
    const char *counterexample_path;
    Table warnings; // of `leaks`: those that have been given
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

static void send_result(const Worker *worker, const Checks *checks, uint32_t index, Result *result,
                        Diagnostics *diagnostics) {
    const Property *property = checks->problem.properties.items[index];
    Text text = {0};
    summary_print_warnings(&text, property, result);
    if (text.size)
        worker_send(worker, MESSAGE_WARNING, text_string(&text));
    text.size = 0;
    if (checks->as_mchyper)
        report_as_mchyper(&text, checks->counterexample_path, property, result, diagnostics);
    if (checks->json)
        json_print_result(&text, property, result, checks->design, checks->problem.specification);
    else
        summary_print(&text, property, result);
    RecordHead head = {index, status_of_verdict(result->verdict), result->seconds, result->depth, 0};
    record_send(worker, (Record){head, text_string(&result->reason), text_string(&text), property, result});
    RELEASE(text);
}

static void save_evidence(const Worker *worker, const Checks *checks, const Property *property, const Result *result,
                          Diagnostics *diagnostics) {
    Section section = {0};
    folder_save(checks->folder, property, result, &section, &checks->inputs, diagnostics);
    Text bytes = {0};
    PACK(&bytes, section.verdict);
    PACK(&bytes, section.leaked);
    PACK_ARRAY(&bytes, section.body);
    if (!diagnostics->error.size)
        worker_send_bytes(worker, MESSAGE_SECTION, &bytes);
    RELEASE(bytes);
    RELEASE(section.body);
}

// The verdict goes first, so that it does not depend on the evidence.
static void check_one(const Worker *worker, void *argument, uint32_t member, Text *reply) {
    (void)reply;
    const Checks *checks = argument;
    const Property *property = checks->problem.properties.items[member];
    worker_log_as(worker, "%s", property->name);
    Result result = check_property(property, &checks->options, worker);
    Diagnostics diagnostics = {0};
    send_result(worker, checks, member, &result, &diagnostics);
    if (checks->folder)
        save_evidence(worker, checks, property, &result, &diagnostics);
    send_diagnostics(worker, &diagnostics);
    result_free(&result);
}

// What is wrong with a secret or the reset is so for every output, and is said once.
static void pass_on_new_warnings(const Worker *worker, Checks *checks, const Property *property, const Text *lines) {
    size_t head = strlen("warning: ") + strlen(property->name);
    for (uint32_t start = 0, end; start < lines->size; start = end) {
        char *line = lines->items + start;
        end = (uint32_t)((char *)memchr(line, '\n', lines->size - start) + 1 - lines->items);
        uint32_t known = checks->warnings.keys.size;
        if (line[head] != ':' || table_add(&checks->warnings, line + head, end - start - head) == known)
            worker_send_bytes(worker, MESSAGE_WARNING, &(Text){line, end - start, end - start});
    }
}

// False if the property's evidence could not be written.
static bool pass_on(const Worker *worker, Checks *checks, const Ending *ending, Section *section) {
    const Property *property = checks->problem.properties.items[ending->member];
    bool has_result = false;
    bool has_error = false;
    Unpacker reply = unpacker_of(&ending->reply);
    for (Message message; message_take(&reply, &message);) {
        has_result |= message.kind == MESSAGE_RESULT;
        has_error |= message.kind == MESSAGE_ERROR;
        if (message.kind == MESSAGE_SECTION) {
            Unpacker from = unpacker_of(&message.bytes);
            section->name = property->name;
            UNPACK(&from, section->verdict);
            UNPACK(&from, section->leaked);
            UNPACK_ARRAY(&from, section->body);
        } else if (message.kind == MESSAGE_WARNING && checks->inputs.secrets.size) {
            pass_on_new_warnings(worker, checks, property, &message.bytes);
        } else {
            worker_send_bytes(worker, message.kind, &message.bytes);
        }
    }
    Diagnostics diagnostics = {0};
    if (!has_result) {
        record_send(worker, (Record){.head.index = ending->member, .reason = ending_reason(ending->kind)});
        *section = html_section_of_ending(property, ending->kind);
    } else if (checks->folder && !section->name && !has_error) {
        report_error(&diagnostics, (Place){0}, "the evidence for %s is not written, because %s", property->name,
                     ending_reason(ending->kind));
    }
    return send_diagnostics(worker, &diagnostics) && !has_error;
}

static void check_in_pool(const Worker *worker, Checks *checks) {
    Pool *pool = pool_new(worker, check_one, checks, (PoolOptions){.unordered = true, .has_grace = true});
    Sections sections = {0};
    for (uint32_t i = 0; i < checks->problem.properties.size; i++) {
        pool_add(pool, 1, i * TURN_EFFORT);
        PUSH(sections, (Section){0});
    }
    bool fine = true;
    for (Ending ending; pool_wait(pool, &ending);)
        fine &= pass_on(worker, checks, &ending, &sections.items[ending.member]);
    pool_free(pool);
    worker_in_overtime(worker);
    Diagnostics diagnostics = {0};
    if (checks->folder && fine)
        folder_save_overview(checks->folder, &sections, checks->problem.properties.items[0], &checks->inputs,
                             &diagnostics);
    send_diagnostics(worker, &diagnostics);
    sections_free(&sections);
}

static void check_all(const Worker *worker, Checks *checks) {
    EACH (property, checks->problem.properties)
        worker_send(worker, MESSAGE_PENDING, (*property)->name);
    if (checks->json)
        checks->design = fingerprint_of_design(&checks->problem);
    // With no other property and no overview to survive it, a worker of its own would only cost time.
    if (checks->problem.properties.size == 1 && !checks->folder)
        check_one(worker, checks, 0, NULL);
    else
        check_in_pool(worker, checks);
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
    inputs_take_lone_model(&checks.inputs);
    Text command = task_command_line(task, checks.inputs.secrets.size ? "leaks" : "check");
    checks.inputs.command = command.items;
    if (check_paths(worker, task) && task_check_options(worker, task, &checks.options) &&
        load_inputs(worker, &checks.inputs, &checks.problem) && prepare_folder(worker, task, &checks.problem) &&
        check_models(worker, &checks.problem)) {
        note_assumptions(worker, &checks);
        check_all(worker, &checks);
    }
    problem_free(&checks.problem);
    table_free(&checks.warnings);
    RELEASE(command);
}

void command_check(const Worker *worker, void *argument) { run_checks(worker, argument, false); }

void command_mchyper(const Worker *worker, void *argument) { run_checks(worker, argument, true); }
