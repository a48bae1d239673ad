// Adds up the memory of all processes of a run.
#include "worker/process_table.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

enum { PROC_BYTES = 2048, LARGEST_FAMILY = 32 };

// The start of a file about the process; empty if it is gone.
static void read_about(pid_t pid, const char *file, char text[static PROC_BYTES]) {
    (void)snprintf(text, PROC_BYTES, "/proc/%d/%s", (int)pid, file);
    int descriptor = open(text, O_RDONLY);
    ssize_t length = descriptor < 0 ? 0 : read(descriptor, text, PROC_BYTES - 1);
    if (descriptor >= 0)
        close(descriptor);
    text[length > 0 ? length : 0] = '\0';
}

typedef struct {
    pid_t pids[LARGEST_FAMILY];
    size_t size;
} Family;

// The slot's process, and what a program has started, such as the passes of a compiler.
static Family family_of(const Slot *slot) {
    Family family = {{slot->pid}, 1};
    for (size_t i = 0; slot->is_program && i < family.size; i++) {
        char file[64];
        char children[PROC_BYTES];
        (void)snprintf(file, sizeof file, "task/%d/children", (int)family.pids[i]);
        read_about(family.pids[i], file, children);
        char *rest = children;
        for (long child; family.size < LARGEST_FAMILY && (child = strtol(rest, &rest, 10)) > 0;)
            family.pids[family.size++] = (pid_t)child;
    }
    return family;
}

static double read_kilobytes(const Slot *slot, const char *file, const char *field) {
    Family family = family_of(slot);
    double total = 0;
    for (size_t i = 0; i < family.size; i++) {
        char text[PROC_BYTES];
        read_about(family.pids[i], file, text);
        const char *line = strstr(text, field);
        total += line ? strtod(line + strlen(field), NULL) : 0;
    }
    return total;
}

// The largest worker if all together are over the limit, else null.
static Slot *find_excess(ProcessTable *processes, const char *file, const char *field) {
    double total = 0;
    double most = 0;
    Slot *largest = NULL;
    for (Slot *slot = processes->slots; slot < processes->slots + processes->slots_used; slot++) {
        double kilobytes = slot->pid && !slot->over_memory ? read_kilobytes(slot, file, field) : 0;
        total += kilobytes;
        if (kilobytes > most) {
            most = kilobytes;
            largest = slot;
        }
    }
    return total > processes->limits.megabytes * 1024 ? largest : NULL;
}

// Resident sizes are cheap to read but count shared pages many times; proportional sizes have the last word.
void enforce_memory_limit(ProcessTable *processes) {
    Slot *largest = find_excess(processes, "status", "VmRSS:") ? find_excess(processes, "smaps_rollup", "Pss:") : NULL;
    if (largest) {
        largest->over_memory = true;
        Family family = family_of(largest);
        for (size_t i = 0; i < family.size && family.pids[i] > 0; i++)
            kill(family.pids[i], SIGKILL);
    }
}
