// The log of `--verbose`. All workers write to one pipe, each line in one piece.
#include "base/file.h"
#include "worker/process_table.h"

#include <inttypes.h>
#include <stdio.h>

// Shorter than what a pipe takes at once.
enum { LINE_BYTES = 1500 };

static bool is_logging(const ProcessTable *processes) { return processes && processes->log >= 0; }

void slot_log(const ProcessTable *processes, const Slot *slot, const char *text) {
    if (!is_logging(processes))
        return;
    char line[LINE_BYTES + 2 * NOTE_BYTES];
    int length = snprintf(line, sizeof line, "[%8.3f] %.*s%s%.*s\n", wall_clock() - processes->started, NOTE_BYTES,
                          slot->label, slot->label[0] ? ": " : "", LINE_BYTES, text);
    file_write_all(processes->log, line, (size_t)length);
}

static double seconds_of(struct timeval time) { return (double)time.tv_sec + (double)time.tv_usec * 1e-6; }

void slot_log_ending(const ProcessTable *processes, const Slot *slot, const struct rusage *usage) {
    if (!is_logging(processes) || slot->is_program)
        return;
    if (slot->note[0])
        slot_log(processes, slot, slot->note);
    char text[LINE_BYTES];
    double seconds = seconds_of(usage->ru_utime) + seconds_of(usage->ru_stime);
    size_t length = (size_t)snprintf(text, sizeof text, "took %.3f s and %.1f megaticks", seconds,
                                     (double)slot->meter.ticks / MEGATICKS);
    const char *separator = ": ";
    for (Counter counter = 0; counter < COUNTER_KINDS && length < sizeof text; counter++) {
        if (slot->meter.counts[counter]) {
            length += (size_t)snprintf(text + length, sizeof text - length, "%s%" PRIu64 " %s", separator,
                                       slot->meter.counts[counter], counter_words(counter));
            separator = ", ";
        }
    }
    slot_log(processes, slot, text);
}

void worker_log(const Worker *worker, const char *format, ...) {
    if (!is_logging(worker->processes) || worker->quiet)
        return;
    char text[LINE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    slot_log(worker->processes, &worker->processes->slots[worker->slot], text);
}

void worker_log_as(const Worker *worker, const char *format, ...) {
    if (!is_logging(worker->processes))
        return;
    char *label = worker->processes->slots[worker->slot].label;
    size_t length = strlen(label);
    length += length ? (size_t)snprintf(label + length, NOTE_BYTES - length, ", ") : 0;
    va_list arguments;
    va_start(arguments, format);
    if (length < NOTE_BYTES)
        (void)vsnprintf(label + length, NOTE_BYTES - length, format, arguments);
    va_end(arguments);
}
