// Collects a command's messages into its output and status. The output is complete or absent: after an error or an
// internal error no verdict is shown.
#include "api/task.h"

#include <stdio.h>

typedef struct {
    char *name;
    char *text; // null while it is pending
    char *reason;
    int milliseconds;
    hyperlive_status status;
    bool is_finished;
} Entry;

typedef struct {
    hyperlive_task *task;
    Entry *entries;
    uint32_t count, finished;
    char *warnings; // null if there are none
    bool bad_input, short_of_memory;
} Collector;

static void tell(const Collector *collector, hyperlive_message_kind kind, const char *text) {
    if (collector->task->listener)
        collector->task->listener(collector->task->data, kind, text);
}

static char *keep(Collector *collector, const char *text) {
    char *copy = strdup(text);
    collector->short_of_memory |= !copy;
    return copy;
}

static void keep_warning(Collector *collector, const char *text) {
    size_t length = collector->warnings ? strlen(collector->warnings) : 0;
    char *warnings = realloc(collector->warnings, length + strlen(text) + 1);
    collector->short_of_memory |= !warnings;
    if (warnings) {
        collector->warnings = warnings;
        memcpy(warnings + length, text, strlen(text) + 1);
    }
}

static void announce(Collector *collector, const char *name) {
    Entry *entries = realloc(collector->entries, ((size_t)collector->count + 1) * sizeof *entries);
    collector->short_of_memory |= !entries;
    if (entries) {
        collector->entries = entries;
        entries[collector->count++] = (Entry){.name = keep(collector, name), .status = HYPERLIVE_UNKNOWN};
    }
}

static void fill_in(Collector *collector, Entry *entry, MessageKind kind, const char *text) {
    if (kind == MESSAGE_SUMMARY) {
        char *blank = NULL;
        entry->milliseconds = (int)strtol(text, &blank, 10);
        entry->reason = keep(collector, blank + 1);
        return;
    }
    *(kind == MESSAGE_ENDED ? &entry->reason : &entry->text) = keep(collector, text);
    entry->status = kind == MESSAGE_ENDED ? HYPERLIVE_UNKNOWN : (hyperlive_status)kind;
    entry->is_finished = true;
    collector->finished++;
}

static void on_message(void *data, uint32_t number, const char *text, size_t length) {
    (void)length;
    Collector *collector = data;
    MessageKind kind = (MessageKind)(number % MESSAGE_KINDS);
    uint32_t index = number / MESSAGE_KINDS;
    collector->bad_input |= kind == MESSAGE_ERROR;
    if (kind == MESSAGE_WARNING && collector->task->settings[OPTION_JUNIT].text)
        keep_warning(collector, text);
    if (kind == MESSAGE_ERROR || kind == MESSAGE_WARNING) {
        tell(collector, kind == MESSAGE_ERROR ? HYPERLIVE_ERROR : HYPERLIVE_WARNING, text);
    } else if (kind == MESSAGE_OUTPUT) {
        collector->task->output = keep(collector, text);
    } else if (kind == MESSAGE_PENDING) {
        announce(collector, text);
    } else if (index < collector->count) {
        fill_in(collector, &collector->entries[index], kind, text);
    }
}

static void on_progress(void *data, double seconds, const char *notes) {
    const Collector *collector = data;
    char share[64] = "";
    char line[640];
    if (collector->count > 1)
        (void)snprintf(share, sizeof share, ", %u of %u done", collector->finished, collector->count);
    (void)snprintf(line, sizeof line, "%.0f s%s: %s", seconds, share, *notes ? notes : "working");
    tell(collector, HYPERLIVE_PROGRESS, line);
}

static void on_complaint(void *data, const char *text) { tell(data, HYPERLIVE_ERROR, text); }

static void on_log(void *data, const char *text) { tell(data, HYPERLIVE_LOG, text); }

// What never got its text is unknown, for the reason that the run ended with unless it has its own.
static void close_entries(Collector *collector, EndingKind ending, double seconds) {
    if (!collector->count)
        announce(collector, "main");
    for (Entry *entry = collector->entries; entry < collector->entries + collector->count; entry++) {
        if (!entry->is_finished) {
            free(entry->reason);
            entry->reason = keep(collector, ending_reason(ending));
        }
        if (!entry->text)
            entry->milliseconds = (int)MIN(seconds * 1000, INT32_MAX);
    }
}

// Names of results and reasons of endings hold nothing that JSON would have to escape.
static void print_entry(FILE *output, const Entry *entry, bool json) {
    if (entry->text)
        (void)fputs(entry->text, output);
    else if (json)
        (void)fprintf(output,
                      "{\"property\": \"%s\", \"verdict\": \"unknown\", \"reason\": \"%s\", \"seconds\": %d.%03d}",
                      entry->name, entry->reason, entry->milliseconds / 1000, entry->milliseconds % 1000);
    else
        (void)fprintf(output, "%s: unknown\n  %s\n", entry->name, entry->reason);
}

static hyperlive_status print_results(Collector *collector) {
    size_t size = 0;
    FILE *output = collector->short_of_memory ? NULL : open_memstream(&collector->task->output, &size);
    if (!output) {
        collector->short_of_memory = true;
        return HYPERLIVE_UNKNOWN;
    }
    bool json = collector->task->settings[OPTION_JSON].text;
    hyperlive_status status = HYPERLIVE_HOLDS;
    (void)fputs(json ? JSON_OPENING("results") "\n " : "", output);
    for (uint32_t i = 0; i < collector->count; i++) {
        (void)fputs(json && i ? ",\n " : "", output);
        print_entry(output, &collector->entries[i], json);
        if (status != HYPERLIVE_FAILS && collector->entries[i].status != HYPERLIVE_HOLDS)
            status = collector->entries[i].status;
    }
    (void)fputs(json ? "]}\n" : "", output);
    collector->short_of_memory |= ferror(output) != 0;
    collector->short_of_memory |= fclose(output) != 0;
    return status;
}

static void save_junit(Collector *collector, const char *path, const char *suite) {
    static const Verdict VERDICTS[] = {
        [HYPERLIVE_HOLDS] = VERDICT_HOLDS, [HYPERLIVE_FAILS] = VERDICT_FAILS, [HYPERLIVE_UNKNOWN] = VERDICT_UNKNOWN};
    TestCase *cases = collector->short_of_memory ? NULL : calloc(collector->count, sizeof *cases);
    collector->short_of_memory |= !cases;
    if (!cases)
        return;
    for (uint32_t i = 0; i < collector->count; i++) {
        const Entry *entry = &collector->entries[i];
        cases[i] = (TestCase){entry->name, VERDICTS[entry->status], entry->reason, entry->text ? entry->text : "",
                              entry->milliseconds / 1000.0};
    }
    atomic_bool never = false;
    RunEnding ending =
        run_supervised((Limits){0}, junit_save, &(JunitFile){path, suite, cases, collector->count, collector->warnings},
                       &(Listener){on_message, on_progress, on_complaint, collector, &never, NULL});
    if (ending.kind != ENDED_WELL)
        collector->bad_input = !task_complain(collector->task, "cannot write %s", path);
    free(cases);
}

static hyperlive_status conclude(Collector *collector, const char *suite, EndingKind ending, double seconds) {
    close_entries(collector, ending, seconds);
    if (collector->task->settings[OPTION_JUNIT].text)
        save_junit(collector, collector->task->settings[OPTION_JUNIT].text, suite);
    return collector->bad_input ? HYPERLIVE_BAD_INPUT : print_results(collector);
}

hyperlive_status outcome_of(hyperlive_task *task, MainJob *job, const char *suite) {
    Collector collector = {.task = task};
    const Setting *settings = task->settings;
    Limits limits = {settings[OPTION_TIMEOUT].number, settings[OPTION_MEMORY].number,
                     (uint32_t)settings[OPTION_JOBS].number};
    double started = wall_clock();
    Listener listener = {on_message, on_progress,      on_complaint,
                         &collector, &task->cancelled, settings[OPTION_VERBOSE].text ? on_log : NULL};
    RunEnding ending = run_supervised(limits, job, task, &listener);
    hyperlive_status status = HYPERLIVE_HOLDS;
    if (ending.kind == ENDED_BROKEN) {
        task_complain(task, "internal error: %s", ending.failure);
        status = HYPERLIVE_INTERNAL_ERROR;
    } else if (collector.bad_input) {
        status = HYPERLIVE_BAD_INPUT;
    } else if (suite) {
        status = conclude(&collector, suite, ending.kind, wall_clock() - started);
    }
    bool unfinished = collector.short_of_memory || (!suite && ending.kind != ENDED_WELL);
    if (unfinished && status != HYPERLIVE_INTERNAL_ERROR && status != HYPERLIVE_BAD_INPUT) {
        task_complain(task, "%s", ending_reason(collector.short_of_memory ? ENDED_OUT_OF_MEMORY : ending.kind));
        status = HYPERLIVE_UNKNOWN;
    }
    if (unfinished || ending.kind == ENDED_BROKEN) {
        free(task->output);
        task->output = NULL;
    }
    for (uint32_t i = 0; i < collector.count; i++) {
        free(collector.entries[i].name);
        free(collector.entries[i].text);
        free(collector.entries[i].reason);
    }
    free(collector.entries);
    free(collector.warnings);
    return status;
}
