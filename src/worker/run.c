#include "worker/run.h"

#include "base/file.h"
#include "worker/board.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <sched.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { POLL_MILLISECONDS = 50 };
static const double FIRST_PROGRESS_SECONDS = 1;
static const double PROGRESS_SECONDS = 0.2;
static const double USABLE_MEMORY = 0.8;

typedef struct {
    uint32_t kind, length;
} Header;

typedef struct {
    Board *board;
    const Listener *listener;
    int channel;
    pid_t supervisor;
    double started, next_progress;
} Run;

void worker_send(const Worker *worker, uint32_t kind, const char *text) {
    Header header = {kind, (uint32_t)strlen(text)};
    if (file_write_all(worker->channel, &header, sizeof header))
        file_write_all(worker->channel, text, header.length);
}

static Limits with_defaults(Limits limits) {
    cpu_set_t cores;
    if (!limits.jobs)
        limits.jobs = sched_getaffinity(0, sizeof cores, &cores) == 0 ? (uint32_t)CPU_COUNT(&cores) : 1;
    if (limits.megabytes <= 0)
        limits.megabytes = USABLE_MEMORY * (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE) / 1048576;
    return limits;
}

static void show_progress(Run *run) {
    double now = wall_clock();
    if (now < run->next_progress)
        return;
    run->next_progress = now + PROGRESS_SECONDS;
    char notes[4 * NOTE_BYTES] = "";
    for (const Slot *slot = run->board->slots; slot < run->board->slots + run->board->slots_used; slot++) {
        size_t length = strlen(notes);
        if (slot->pid && !slot->waiting && slot->note[0] && length + NOTE_BYTES + 2 < sizeof notes)
            (void)snprintf(notes + length, NOTE_BYTES + 2, "%s%s", length ? "; " : "", slot->note);
    }
    run->listener->on_progress(run->listener->data, now - run->started, notes);
}

// A process that another thread has forked may hold the channel open, so the end of the stream can come late.
static bool is_over(const Run *run) {
    siginfo_t ended = {0};
    return (waitid(P_PID, (id_t)run->supervisor, &ended, WEXITED | WNOHANG | WNOWAIT) != 0 || ended.si_pid) &&
           poll(&(struct pollfd){.fd = run->channel, .events = POLLIN}, 1, 0) == 0;
}

// False at the end of the stream.
static bool receive(Run *run, void *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        if (*run->listener->cancelled)
            run->board->cancelled = true;
        show_progress(run);
        if (poll(&(struct pollfd){.fd = run->channel, .events = POLLIN}, 1, POLL_MILLISECONDS) <= 0) {
            if (is_over(run))
                return false;
            continue;
        }
        ssize_t count = read(run->channel, (char *)bytes + done, length - done);
        if (count == 0 || (count < 0 && errno != EINTR))
            return false;
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

static void relay_messages(Run *run) {
    Header header;
    while (receive(run, &header, sizeof header)) {
        char *text = calloc((size_t)header.length + 1, 1);
        if (!text) {
            run->board->ending = ENDED_OUT_OF_MEMORY;
            run->board->cancelled = true;
            return;
        }
        if (receive(run, text, header.length))
            run->listener->on_message(run->listener->data, header.kind, text);
        free(text);
    }
}

static EndingKind run_on(Board *board, MainJob *job, void *argument, const Listener *listener) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return ENDED_KILLED;
    Run run = {board, listener, ends[0], 0, wall_clock(), wall_clock() + FIRST_PROGRESS_SECONDS};
    board->deadline = board->limits.seconds > 0 ? run.started + board->limits.seconds : INFINITY;
    pid_t caller = getpid();
    pid_t supervisor = run.supervisor = fork();
    if (supervisor == 0) {
        follow_parent(caller);
        close(ends[0]);
        supervise(board, ends[1], job, argument);
    }
    close(ends[1]);
    relay_messages(&run);
    close(ends[0]);
    int status = 0;
    while (supervisor > 0 && waitpid(supervisor, &status, 0) < 0 && errno == EINTR)
        continue;
    if (board->failed)
        return ENDED_BROKEN;
    return supervisor < 0 || status != 0 ? ENDED_KILLED : board->ending;
}

RunEnding run_supervised(Limits limits, MainJob *job, void *argument, const Listener *listener) {
    Board *board = mmap(NULL, sizeof *board, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (board == MAP_FAILED)
        return (RunEnding){.kind = ENDED_OUT_OF_MEMORY};
    board->limits = with_defaults(limits);
    RunEnding ending = {.kind = run_on(board, job, argument, listener)};
    memcpy(ending.failure, board->failure, sizeof ending.failure);
    munmap(board, sizeof *board);
    return ending;
}
