// Runs a command, and turns its messages into the task's results, output and status.
//
// An error before the first result leaves no output. One that comes later, such as evidence that cannot be written,
// costs no verdict. An internal error leaves none.
#include "api/task.h"

#include <stdio.h>

typedef struct {
    hyperlive_task *task;
    double started;
    char *warnings; // null if there are none
    bool bad_input, short_of_memory;
} Collector;

static void tell(const Collector *collector, hyperlive_message_kind kind, const char *text) {
    if (collector->task->listener)
        collector->task->listener(collector->task->data, kind, text);
}

static bool keep_warning(Collector *collector, const char *text) {
    size_t length = collector->warnings ? strlen(collector->warnings) : 0;
    char *warnings = realloc(collector->warnings, length + strlen(text) + 1);
    if (warnings) {
        collector->warnings = warnings;
        memcpy(warnings + length, text, strlen(text) + 1);
    }
    return warnings;
}

// False if memory is short.
static bool take_message(Collector *collector, MessageKind kind, const char *bytes, size_t length) {
    hyperlive_task *task = collector->task;
    switch (kind) {
    case MESSAGE_ERROR:
        collector->bad_input = true;
        tell(collector, HYPERLIVE_ERROR, bytes);
        return true;
    case MESSAGE_WARNING:
        tell(collector, HYPERLIVE_WARNING, bytes);
        return !task->settings[OPTION_JUNIT].text || keep_warning(collector, bytes);
    case MESSAGE_OUTPUT:
        task->output = strdup(bytes);
        return task->output;
    case MESSAGE_PENDING:
        return entries_announce(task, bytes);
    case MESSAGE_RESULT:
        return entries_receive(task, bytes, length, wall_clock() - collector->started);
    default:
        return true;
    }
}

static void on_message(void *data, uint32_t kind, const char *bytes, size_t length) {
    Collector *collector = data;
    // After a lost announcement the later results would get the wrong names.
    if (!collector->short_of_memory || kind == MESSAGE_ERROR)
        collector->short_of_memory |= !take_message(collector, (MessageKind)kind, bytes, length);
    entries_show(collector->task, false);
}

// A quick run has no progress, and so shows its results in order.
static void on_progress(void *data, double seconds, const char *notes) {
    const Collector *collector = data;
    hyperlive_task *task = collector->task;
    entries_show(task, true);
    char share[64] = "";
    char line[640];
    if (task->entry_count > 1)
        (void)snprintf(share, sizeof share, ", %u of %u done", entries_finished(task), task->entry_count);
    (void)snprintf(line, sizeof line, "%.0f s%s: %s", seconds, share, *notes ? notes : "working");
    tell(collector, HYPERLIVE_PROGRESS, line);
}

static void on_complaint(void *data, const char *text) { tell(data, HYPERLIVE_ERROR, text); }

static void on_log(void *data, const char *text) { tell(data, HYPERLIVE_LOG, text); }

static void save_junit(Collector *collector, const char *suite) {
    atomic_bool never = false;
    RunEnding ending =
        run_supervised((Limits){0}, junit_save, &(JunitFile){collector->task, suite, collector->warnings},
                       &(Listener){on_message, on_progress, on_complaint, collector, &never, NULL});
    if (ending.kind != ENDED_WELL)
        collector->bad_input =
            !task_complain(collector->task, "cannot write %s", collector->task->settings[OPTION_JUNIT].text);
}

// What has no result yet is unknown, for the reason that the run ended with.
static hyperlive_status conclude(Collector *collector, const char *suite, EndingKind ending) {
    hyperlive_task *task = collector->task;
    if (collector->short_of_memory || !entries_close(task, ending_reason(ending), wall_clock() - collector->started)) {
        collector->short_of_memory = true;
        return HYPERLIVE_UNKNOWN;
    }
    entries_show(task, true);
    if (task->settings[OPTION_JUNIT].text)
        save_junit(collector, suite);
    collector->short_of_memory |= !entries_print(task);
    return entries_status(task);
}

hyperlive_status outcome_of(hyperlive_task *task, MainJob *job, const char *suite) {
    Collector collector = {.task = task, .started = wall_clock()};
    const Setting *settings = task->settings;
    Limits limits = {settings[OPTION_TIMEOUT].number, settings[OPTION_MEMORY].number,
                     (uint32_t)settings[OPTION_JOBS].number};
    Listener listener = {on_message, on_progress,      on_complaint,
                         &collector, &task->cancelled, settings[OPTION_VERBOSE].text ? on_log : NULL};
    RunEnding ending = run_supervised(limits, job, task, &listener);
    bool is_refused = collector.bad_input && !entries_finished(task);
    hyperlive_status status = HYPERLIVE_HOLDS;
    if (suite && ending.kind != ENDED_BROKEN && !is_refused)
        status = conclude(&collector, suite, ending.kind);
    bool unfinished = collector.short_of_memory || (!suite && ending.kind != ENDED_WELL);
    if (ending.kind == ENDED_BROKEN) {
        task_complain(task, "internal error: %s", ending.failure);
        status = HYPERLIVE_INTERNAL_ERROR;
    } else if (collector.bad_input) {
        status = HYPERLIVE_BAD_INPUT;
    } else if (unfinished) {
        task_complain(task, "%s", ending_reason(collector.short_of_memory ? ENDED_OUT_OF_MEMORY : ending.kind));
        status = HYPERLIVE_UNKNOWN;
    }
    if (unfinished || is_refused || ending.kind == ENDED_BROKEN)
        entries_clear(task);
    free(collector.warnings);
    return status;
}
