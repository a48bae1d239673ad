#include "worker/member.h"

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static void wake_supervisor(const ProcessTable *processes) { kill(processes->supervisor, SIGCHLD); }

static _Noreturn void work(const Member *member, const Assignment *assignment, int channel) {
    const Worker *parent = &assignment->parent;
    Worker worker = {.processes = parent->processes,
                     .slot = member->slot,
                     .channel = channel,
                     .quiet = parent->quiet,
                     .overtime = parent->overtime,
                     .depth = parent->depth,
                     .horizon = parent->horizon};
    Slot *slot = &worker.processes->slots[worker.slot];
    close(parent->channel);
    slot_enter(slot);
    wake_supervisor(worker.processes);
    Text reply = {0};
    assignment->job(&worker, assignment->argument, member->ending.member, &reply);
    slot->waiting = true;
    file_write_all(channel, reply.items, reply.size);
    _exit(0);
}

bool member_start(Member *member, const Assignment *assignment) {
    ProcessTable *processes = assignment->parent.processes;
    member->slot = slot_take(processes, assignment->parent.slot, member->pace);
    if (member->slot == NO_INDEX)
        return false;
    int ends[2] = {-1, -1};
    pid_t parent = getpid();
    member->pid = pipe2(ends, O_CLOEXEC) == 0 ? fork() : -1;
    if (member->pid == 0) {
        follow_parent(parent);
        close(ends[0]);
        work(member, assignment, ends[1]);
    }
    close(ends[1]);
    if (member->pid < 0) {
        close(ends[0]);
        slot_free(&processes->slots[member->slot]);
        return false;
    }
    member->channel = ends[0];
    member->state = MEMBER_RUNNING;
    return true;
}

static EndingKind judge_program(int status) {
    return WIFSIGNALED(status) && !signal_is_crash(WTERMSIG(status)) ? ENDED_KILLED : ENDED_WELL;
}

static void reap(Member *member, const Assignment *assignment) {
    ProcessTable *processes = assignment->parent.processes;
    Slot *slot = &processes->slots[member->slot];
    Ending *ending = &member->ending;
    siginfo_t ignored;
    while (waitid(P_PID, (id_t)member->pid, &ignored, WEXITED | WNOWAIT) < 0 && errno == EINTR)
        continue;
    slot->pid = 0;
    struct rusage usage = {0};
    wait4(member->pid, &ending->status, 0, &usage);
    ending->kind = assignment->options.runs_programs && !slot->over_memory
                       ? judge_program(ending->status)
                       : slot_judge_exit(processes, slot, ending->status);
    member->end_time = pace_time(member->pace, (Effort)slot->meter.ticks);
    member->depth = slot->depth;
    memcpy(member->note, slot->note, NOTE_BYTES);
    if (!assignment->parent.quiet)
        slot_log_ending(processes, slot, &usage);
    slot_free(slot);
    wake_supervisor(processes);
    close(member->channel);
    member->state = MEMBER_FINISHED;
    if (ending->kind == ENDED_BROKEN)
        _exit(EXIT_INTERNAL_ERROR);
}

// Without the one member that can answer, the others might search for ever. A second kill is taken as meant, or as the
// kernel's way to say that memory has run out.
static void start_again_if_killed(Member *member, const Assignment *assignment) {
    if (member->ending.kind == ENDED_KILLED && !member->was_killed) {
        member->was_killed = true;
        member->ending.reply.size = 0;
        member_start(member, assignment);
    }
}

void member_read(Member *member, const Assignment *assignment) {
    char bytes[1 << 16];
    ssize_t length = read(member->channel, bytes, sizeof bytes);
    if (length > 0) {
        text_append(&member->ending.reply, bytes, (size_t)length);
    } else if (length == 0 || errno != EINTR) {
        reap(member, assignment);
        start_again_if_killed(member, assignment);
    }
}

void member_kill(const Member *member) {
    if (member->state == MEMBER_RUNNING)
        kill(member->pid, SIGKILL);
}

void member_stop(Member *member, const Assignment *assignment) {
    member_kill(member);
    if (member->state == MEMBER_RUNNING)
        reap(member, assignment);
    member->state = MEMBER_ENDED;
}
