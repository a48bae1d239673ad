// `sat`, `implies` and `equivalent`.
#include "api/record.h"
#include "api/task.h"
#include "evidence/answer.h"
#include "report/folder/folder.h"
#include "report/json/json.h"
#include "report/text/table.h"

static Text reason_of(const Inquiry *inquiry, Result *result) {
    static const char *const SOUGHT[INQUIRY_KINDS] = {[INQUIRY_SAT] = "satisfies the formula",
                                                      [INQUIRY_IMPLIES] =
                                                          "satisfies the first formula and not the second",
                                                      [INQUIRY_EQUIVALENT] = "satisfies one formula and not the other"};
    const char *sought = SOUGHT[inquiry->kind];
    Text reason = {0};
    if (result->verdict == VERDICT_UNKNOWN)
        text_print(&reason, "%s", text_string(&result->reason));
    else if (result->verdict == VERDICT_HOLDS)
        text_print(&reason, "the set of these traces %s", sought);
    else if (inquiry->is_exact)
        text_print(&reason, "no non-empty set of traces %s, where each signal is one bit", sought);
    else
        text_print(&reason, "no set of at most %u traces %s; with `exists` after `forall` a larger one may",
                   inquiry->problem.properties.items[0]->quantifiers.size, sought);
    return reason;
}

static void send_answer(const Worker *worker, const hyperlive_task *task, const Inquiry *inquiry, Result *result) {
    const Property *property = inquiry->problem.properties.items[0];
    Verdict answer = inquiry_answer(inquiry, result->verdict);
    const char *word = inquiry_answer_name(inquiry->kind, answer);
    Text reason = reason_of(inquiry, result);
    Text text = {0};
    if (task->settings[OPTION_JSON].text) {
        json_print_head(&text, "main", word, &reason, result->seconds);
        json_print_traces_and_close(&text, property, result);
    } else {
        text_print(&text, "main: %s\n  %s\n", word, text_string(&reason));
        if (result->shown_traces)
            table_print(&text, property, result);
    }
    RecordHead head = {.verdict = status_of_verdict(answer), .seconds = result->seconds};
    record_send(worker, (Record){head, text_string(&reason), text_string(&text), property, result});
    RELEASE(text);
    RELEASE(reason);
}

static void inquire(const Worker *worker, const hyperlive_task *task, const char *name) {
    Inputs inputs = task_inputs(task);
    Text command = task_command_line(task, name);
    inputs.command = command.items;
    Inquiry inquiry = {.kind = inquiry_kind(name)};
    CheckOptions options;
    Diagnostics diagnostics = {0};
    worker_note(worker, "reading");
    inquiry_load(&inquiry, &inputs, &diagnostics);
    if (send_diagnostics(worker, &diagnostics) && task_check_options(worker, task, &options) &&
        prepare_folder(worker, task, &inquiry.problem)) {
        const Property *property = inquiry.problem.properties.items[0];
        worker_send(worker, MESSAGE_PENDING, "main");
        Result result = check_property(property, &options, worker);
        send_answer(worker, task, &inquiry, &result);
        worker_in_overtime(worker);
        Section section = {0};
        Diagnostics of_saving = {0};
        if (task->settings[OPTION_OUT].text)
            folder_save(task->settings[OPTION_OUT].text, property, &result, &section, &inputs, &of_saving);
        send_diagnostics(worker, &of_saving);
        RELEASE(section.body);
        result_free(&result);
    }
    problem_free(&inquiry.problem);
    RELEASE(command);
}

void command_sat(const Worker *worker, void *argument) { inquire(worker, argument, "sat"); }

void command_implies(const Worker *worker, void *argument) { inquire(worker, argument, "implies"); }

void command_equivalent(const Worker *worker, void *argument) { inquire(worker, argument, "equivalent"); }
