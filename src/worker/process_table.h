// Memory that all processes of one run share. Private to this folder.
#ifndef HYPERLIVE_WORKER_PROCESS_TABLE_H
#define HYPERLIVE_WORKER_PROCESS_TABLE_H

#include "worker/worker.h"

#include <stdatomic.h>
#include <sys/types.h>

enum { MOST_PROCESSES = 4096, NOTE_BYTES = 120, EXIT_INTERNAL_ERROR = 102 };

// One process. Whoever reaps the process frees the slot first, so a pid in the table is never stale.
typedef struct {
    atomic_bool taken;
    atomic_bool waiting;      // for other workers, so it needs no core
    atomic_bool over_memory;  // the supervisor killed it
    atomic_bool is_program;   // so it may start processes that are not in the table
    bool stopped;             // the supervisor's
    _Atomic pid_t pid;        // 0 until the process runs
    double weight;            // its claim to the cores
    double served;            // the supervisor's: seconds on a core, divided by the weight; negative at first
    _Atomic double suspended; // seconds spent stopped
    char note[NOTE_BYTES];    // read while it is written; the last byte stays zero
} Slot;

struct ProcessTable {
    Limits limits;
    double deadline; // on the wall clock
    pid_t supervisor;
    atomic_bool cancelled;
    atomic_bool failed; // an internal error, described in `failure`
    char failure[256];
    _Atomic EndingKind ending; // of the main job
    _Atomic uint32_t slots_used;
    Slot slots[MOST_PROCESSES];
};

// NO_INDEX if the table is full.
uint32_t slot_take(ProcessTable *processes, double weight);
void slot_free(Slot *slot);
bool signal_is_crash(int signal);
// What a wait status means. A crash is recorded as a failure.
EndingKind slot_judge_exit(ProcessTable *processes, const Slot *slot, int status);
// To be called in a new process, which from then on dies with its parent.
void follow_parent(pid_t parent);

// Runs `job` in a new process and shares the cores and the memory among all its descendants until they are gone.
_Noreturn void supervise(ProcessTable *processes, int channel, MainJob *job, void *argument);

#endif
