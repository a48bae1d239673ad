#include "worker/pool.h"

#include "base/file.h"
#include "worker/process_table.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_RUNNING = 48, LONGEST_POLL_MILLISECONDS = 1000, EXIT_NOT_STARTED = 127 };

typedef enum { MEMBER_PENDING, MEMBER_RUNNING, MEMBER_ENDED } MemberState;

typedef struct {
    MemberState state;
    bool was_killed;
    double weight, start_time;
    pid_t pid;
    int channel, status;
    uint32_t slot;
    Text reply;
    char note[NOTE_BYTES];
} Member;

struct Pool {
    Worker worker;
    Job *job;
    void *argument;
    ARRAY(Member) members;
    uint32_t running;
    double deadline;
    bool outlasts_deadline;
    bool runs_programs; // whose exit statuses and crashes are not ours to judge
};

Pool *pool_new(const Worker *worker, Job *job, void *argument) {
    assert(worker->processes);
    Pool *pool = NEW(Pool, 1);
    *pool = (Pool){.worker = *worker, .job = job, .argument = argument, .deadline = worker->processes->deadline};
    if (worker->deadline > 0)
        pool_limit(pool, worker->deadline - worker_clock(worker));
    return pool;
}

void pool_limit(Pool *pool, double seconds) { pool->deadline = MIN(pool->deadline, wall_clock() + seconds); }

void pool_outlast_deadline(Pool *pool) { pool->outlasts_deadline = true; }

void pool_add(Pool *pool, double weight, double delay) {
    PUSH(pool->members, (Member){.weight = weight, .start_time = wall_clock() + delay});
}

void pool_level(Pool *pool) {
    Slot *slots = pool->worker.processes->slots;
    EACH (member, pool->members) {
        member->weight = 1;
        if (member->state == MEMBER_RUNNING)
            slots[member->slot].weight = slots[pool->worker.slot].weight;
    }
}

const char *pool_note(const Pool *pool, uint32_t member) { return pool->members.items[member].note; }

static void wake_supervisor(const ProcessTable *processes) { kill(processes->supervisor, SIGCHLD); }

static _Noreturn void work(Pool *pool, uint32_t index, int channel) {
    ProcessTable *processes = pool->worker.processes;
    Worker worker = {.processes = processes,
                     .slot = pool->members.items[index].slot,
                     .channel = channel,
                     .quiet = pool->worker.quiet};
    close(pool->worker.channel);
    processes->slots[worker.slot].pid = getpid();
    wake_supervisor(processes);
    Text reply = {0};
    pool->job(&worker, pool->argument, index, &reply);
    processes->slots[worker.slot].waiting = true;
    file_write_all(channel, reply.items, reply.size);
    _exit(0);
}

static bool start(Pool *pool, uint32_t index) {
    ProcessTable *processes = pool->worker.processes;
    Member *member = &pool->members.items[index];
    member->slot = slot_take(processes, member->weight * processes->slots[pool->worker.slot].weight);
    if (member->slot == NO_INDEX)
        return false;
    int ends[2] = {-1, -1};
    pid_t parent = getpid();
    member->pid = pipe2(ends, O_CLOEXEC) == 0 ? fork() : -1;
    if (member->pid == 0) {
        follow_parent(parent);
        close(ends[0]);
        work(pool, index, ends[1]);
    }
    close(ends[1]);
    if (member->pid < 0) {
        close(ends[0]);
        slot_free(&processes->slots[member->slot]);
        return false;
    }
    member->channel = ends[0];
    member->state = MEMBER_RUNNING;
    pool->running++;
    return true;
}

// With too little address space, a program fails to load or crashes.
static EndingKind judge_program(int status) {
    if (WIFSIGNALED(status) && !signal_is_crash(WTERMSIG(status)))
        return ENDED_KILLED;
    struct rlimit space;
    bool is_cramped = getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY;
    bool broke = WIFSIGNALED(status) || WEXITSTATUS(status) == EXIT_NOT_STARTED;
    return is_cramped && broke ? ENDED_OUT_OF_MEMORY : ENDED_WELL;
}

static EndingKind reap(Pool *pool, Member *member) {
    ProcessTable *processes = pool->worker.processes;
    Slot *slot = &processes->slots[member->slot];
    siginfo_t ignored;
    while (waitid(P_PID, (id_t)member->pid, &ignored, WEXITED | WNOWAIT) < 0 && errno == EINTR)
        continue;
    slot->pid = 0;
    waitpid(member->pid, &member->status, 0);
    EndingKind kind = pool->runs_programs && !slot->over_memory ? judge_program(member->status)
                                                                : slot_judge_exit(processes, slot, member->status);
    memcpy(member->note, slot->note, NOTE_BYTES);
    slot_free(slot);
    wake_supervisor(processes);
    close(member->channel);
    member->state = MEMBER_ENDED;
    pool->running--;
    if (kind == ENDED_BROKEN)
        _exit(EXIT_INTERNAL_ERROR);
    return kind;
}

void pool_cancel(Pool *pool, uint32_t member) {
    Member *cancelled = &pool->members.items[member];
    if (cancelled->state == MEMBER_RUNNING) {
        kill(cancelled->pid, SIGKILL);
        reap(pool, cancelled);
    }
    cancelled->state = MEMBER_ENDED;
}

void pool_free(Pool *pool) {
    EACH (member, pool->members) {
        if (member->state == MEMBER_RUNNING)
            kill(member->pid, SIGKILL);
    }
    for (uint32_t i = 0; i < pool->members.size; i++) {
        pool_cancel(pool, i);
        RELEASE(pool->members.items[i].reply);
    }
    RELEASE(pool->members);
    free(pool);
}

// Starts the members whose turn has come and lowers `next_event` to the next one's. True if one ended instead.
static bool start_due_members(Pool *pool, double *next_event, Ending *ending) {
    const ProcessTable *processes = pool->worker.processes;
    double now = wall_clock();
    for (uint32_t i = 0; i < pool->members.size; i++) {
        const Member *member = &pool->members.items[i];
        bool late = now >= pool->deadline && (member->state == MEMBER_PENDING || !pool->outlasts_deadline);
        if (member->state != MEMBER_ENDED && late) {
            pool_cancel(pool, i);
            *ending = (Ending){.member = i, .kind = ENDED_OUT_OF_TIME};
            return true;
        }
        if (member->state != MEMBER_PENDING || pool->running >= MOST_RUNNING)
            continue;
        if (now < member->start_time && pool->running >= processes->limits.jobs) {
            *next_event = MIN(*next_event, member->start_time);
        } else if (!start(pool, i) && !pool->running) {
            pool_cancel(pool, i);
            *ending = (Ending){.member = i, .kind = ENDED_KILLED};
            return true;
        }
    }
    if (now < pool->deadline)
        *next_event = MIN(*next_event, pool->deadline);
    return false;
}

// Without the one member that can answer, the others might search for ever. A second kill is taken as meant, or as the
// kernel's way to say that memory has run out.
static bool start_again(Pool *pool, const Ending *ending) {
    Member *member = &pool->members.items[ending->member];
    if (ending->kind != ENDED_KILLED || member->was_killed)
        return false;
    member->was_killed = true;
    member->reply.size = 0;
    return start(pool, ending->member);
}

// Collects replies until `next_event`. True if a member ended.
static bool listen(Pool *pool, double next_event, Ending *ending) {
    struct pollfd channels[MOST_RUNNING];
    uint32_t owners[MOST_RUNNING];
    nfds_t count = 0;
    for (uint32_t i = 0; i < pool->members.size; i++) {
        if (pool->members.items[i].state == MEMBER_RUNNING) {
            owners[count] = i;
            channels[count++] = (struct pollfd){.fd = pool->members.items[i].channel, .events = POLLIN};
        }
    }
    if (poll(channels, count, (int)MAX(1 + 1000 * (next_event - wall_clock()), 0)) <= 0)
        return false;
    for (nfds_t i = 0; i < count; i++) {
        if (!channels[i].revents)
            continue;
        Member *member = &pool->members.items[owners[i]];
        char bytes[1 << 14];
        ssize_t length = read(member->channel, bytes, sizeof bytes);
        if (length > 0) {
            text_append(&member->reply, bytes, (size_t)length);
        } else if (length == 0 || errno != EINTR) {
            *ending = (Ending){owners[i], reap(pool, member), member->reply};
            return !start_again(pool, ending);
        }
    }
    return false;
}

bool pool_wait(Pool *pool, Ending *ending) { return pool_wait_until(pool, INFINITY, ending); }

bool pool_wait_until(Pool *pool, double time, Ending *ending) {
    Slot *own = &pool->worker.processes->slots[pool->worker.slot];
    own->waiting = true;
    bool ended = false;
    do {
        double next_event = MIN(time, wall_clock() + LONGEST_POLL_MILLISECONDS / 1000.0);
        ended = start_due_members(pool, &next_event, ending) || (pool->running && listen(pool, next_event, ending));
    } while (!ended && pool->running && wall_clock() < time);
    own->waiting = false;
    return ended;
}

typedef struct {
    const char *const *arguments;
    int input, output; // negative for the usual ones
} Program;

static void become_program(const Worker *worker, void *argument, uint32_t member, Text *reply) {
    (void)member;
    (void)reply;
    const Program *program = argument;
    worker->processes->slots[worker->slot].is_program = true;
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    dup2(program->input < 0 ? open("/dev/null", O_RDONLY | O_CLOEXEC) : program->input, STDIN_FILENO);
    dup2(program->output < 0 ? worker->channel : program->output, STDOUT_FILENO);
    dup2(worker->channel, STDERR_FILENO);
    execvp(program->arguments[0], (char *const *)program->arguments);
    _exit(EXIT_NOT_STARTED);
}

ProgramRun run_program(const Worker *worker, const char *const *arguments) {
    return run_program_between(worker, arguments, -1, -1);
}

ProgramRun run_program_between(const Worker *worker, const char *const *arguments, int input, int output) {
    Program program = {arguments, input, output};
    Pool *pool = pool_new(worker, become_program, &program);
    pool->runs_programs = true;
    pool_add(pool, 1, 0);
    Ending ending = {.kind = ENDED_KILLED};
    pool_wait(pool, &ending);
    int status = pool->members.items[0].status;
    ProgramRun run = {ending.kind, ending.kind == ENDED_WELL && status == 0, {0}};
    text_append(&run.output, ending.reply.items, ending.reply.size);
    pool_free(pool);
    return run;
}

const char *program_last_line(ProgramRun *run) {
    Text *output = &run->output;
    while (output->size && LAST(*output) == '\n')
        output->size--;
    const char *newline = strrchr(text_string(output), '\n');
    return newline ? newline + 1 : output->size ? output->items : "it ended without a message";
}

void program_share_fate(ProgramRun *run) {
    if (run->kind == ENDED_OUT_OF_MEMORY || strstr(text_string(&run->output), "std::bad_alloc"))
        memory_exhausted();
    if (run->kind == ENDED_KILLED)
        (void)raise(SIGKILL);
    while (run->kind == ENDED_OUT_OF_TIME)
        pause();
}
