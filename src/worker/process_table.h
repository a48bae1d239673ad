// Memory that all processes of one run share. Private to this folder.
#ifndef HYPERLIVE_WORKER_PROCESS_TABLE_H
#define HYPERLIVE_WORKER_PROCESS_TABLE_H

#include "worker/worker.h"

#include <stdatomic.h>
#include <sys/resource.h>
#include <sys/types.h>

enum { MOST_PROCESSES = 4096, MAIN_SLOT = 0, NOTE_BYTES = 120, EXIT_INTERNAL_ERROR = 102 };

// After the deadline a worker has this long to say how far it got, and its parent as long again to pass that on.
#define GRACE_SECONDS 0.2

// How a member's ticks become time on its parent's meter. The member starts at `origin`. It gets `weight` ticks for
// each of its parent's until `level_at`, and one from then on.
typedef struct {
    Effort origin, level_at;
    double weight;
} Pace;

Effort pace_time(Pace pace, Effort ticks);

// One process. Whoever reaps the process frees the slot first, so a pid in the table is never stale.
typedef struct {
    _Alignas(64) Meter meter;
    atomic_bool taken;
    atomic_bool waiting;     // for other workers, so it needs no core
    atomic_bool over_memory; // the supervisor killed it
    atomic_bool is_program;  // so it may start processes that are not in the table
    atomic_bool overtime;    // it or a descendant has asked for it
    _Atomic pid_t pid;       // 0 until the process runs
    uint32_t parent;         // NO_INDEX for the main job
    Pace pace;
    // Programs count no ticks, and some loops too few. So that these do not keep a core for ever, the estimate also
    // grows with the time on a core. `lag` is how far the parent's was ahead of its meter when this process started.
    _Atomic Effort estimate;
    Effort lag;
    _Atomic uint32_t depth;
    char note[NOTE_BYTES]; // read while it is written; the last byte stays zero
    char label[NOTE_BYTES];
} Slot;

struct ProcessTable {
    Limits limits;
    double started;          // on the wall clock
    _Atomic double deadline; // likewise; cancelling brings it forward
    pid_t supervisor;
    int log; // a descriptor, or negative
    atomic_bool cancelled;
    atomic_bool failed; // an internal error, described in `failure`
    char failure[256];
    _Atomic EndingKind ending; // of the main job
    _Atomic uint32_t slots_used;
    Slot slots[MOST_PROCESSES];
};

// When the work has to end, on the wall clock.
double run_deadline(const ProcessTable *processes, bool overtime);
EndingKind run_late_ending(const ProcessTable *processes);

// NO_INDEX if the table is full.
uint32_t slot_take(ProcessTable *processes, uint32_t parent, Pace pace);
// To be called by the slot's new process.
void slot_enter(Slot *slot);
void slot_free(Slot *slot);
Effort slot_estimate(const Slot *slot);
// The time on the parent's estimate that corresponds to `estimate` on the slot's.
Effort slot_estimated_time(const Slot *slot, Effort estimate);
bool signal_is_crash(int signal);
// What a wait status means. A crash is recorded as a failure.
EndingKind slot_judge_exit(ProcessTable *processes, const Slot *slot, int status);
void run_record_failure(ProcessTable *processes, const char *message);
// To be called in a new process, which from then on dies with its parent.
void follow_parent(pid_t parent);

// log.c
void slot_log(const ProcessTable *processes, const Slot *slot, const char *text);
// The last note and the counters of a process that has ended, and the processor time that it took.
void slot_log_ending(const ProcessTable *processes, const Slot *slot, const struct rusage *usage);

// memory_limit.c. Kills the largest worker if all together are over the limit.
void enforce_memory_limit(ProcessTable *processes);

// supervisor.c. Runs `job` in a new process and shares the cores and the memory among all its descendants until they
// are gone.
_Noreturn void supervise(ProcessTable *processes, int channel, MainJob *job, void *argument);

#endif
