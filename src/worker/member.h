// The process behind one member of a pool. Private to this folder.
#ifndef HYPERLIVE_WORKER_MEMBER_H
#define HYPERLIVE_WORKER_MEMBER_H

#include "worker/pool.h"
#include "worker/process_table.h"

// A finished member has been reaped, but its ending has not been reported yet.
typedef enum { MEMBER_PENDING, MEMBER_RUNNING, MEMBER_FINISHED, MEMBER_ENDED } MemberState;

typedef struct {
    MemberState state;
    bool was_killed;
    Pace pace;       // its origin is the time at which the member is due, until it starts
    Effort end_time; // once it has finished
    pid_t pid;
    int channel;
    uint32_t slot, depth;
    Ending ending;
    char note[NOTE_BYTES];
} Member;

// What all members of a pool have in common.
typedef struct {
    Worker parent;
    Job *job;
    void *argument;
    PoolOptions options;
} Assignment;

// False if there is no slot, pipe or process to be had.
bool member_start(Member *member, const Assignment *assignment);
// Takes what the running member has written. At the end of its reply it is reaped, and finishes or starts once more.
void member_read(Member *member, const Assignment *assignment);
void member_kill(const Member *member);
// Whatever its state.
void member_stop(Member *member, const Assignment *assignment);

#endif
