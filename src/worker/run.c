#include "worker/run.h"

#include "base/file.h"
#include "worker/process_table.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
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
    ProcessTable *processes;
    const Listener *listener;
    int channel;
    int complaints; // the workers' standard error; negative after its end
    pid_t supervisor;
    double started, next_progress;
} Run;

static void send_message(const Worker *worker, Header header, const char *bytes) {
    if (file_write_all(worker->channel, &header, sizeof header))
        file_write_all(worker->channel, bytes, header.length);
}

void worker_send_bytes(const Worker *worker, uint32_t kind, const Text *bytes) {
    send_message(worker, (Header){kind, bytes->size}, bytes->items);
}

void worker_send(const Worker *worker, uint32_t kind, const char *text) {
    send_message(worker, (Header){kind, (uint32_t)strlen(text)}, text);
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
    for (const Slot *slot = run->processes->slots; slot < run->processes->slots + run->processes->slots_used; slot++) {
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

// False if there is nothing to read.
static bool relay_complaint(Run *run) {
    if (poll(&(struct pollfd){.fd = run->complaints, .events = POLLIN}, 1, 0) <= 0)
        return false;
    char text[PIPE_BUF + sizeof "\n"];
    ssize_t length = read(run->complaints, text, PIPE_BUF);
    if (length <= 0) {
        close(run->complaints);
        run->complaints = -1;
        return false;
    }
    (void)snprintf(text + length, sizeof "\n", "%s", text[length - 1] == '\n' ? "" : "\n");
    run->listener->on_complaint(run->listener->data, text);
    return true;
}

// False at the end of the stream.
static bool receive(Run *run, void *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        if (*run->listener->cancelled)
            run->processes->cancelled = true;
        show_progress(run);
        struct pollfd streams[] = {{.fd = run->channel, .events = POLLIN}, {.fd = run->complaints, .events = POLLIN}};
        if (poll(streams, COUNT(streams), POLL_MILLISECONDS) > 0 && streams[1].revents)
            relay_complaint(run);
        if (!streams[0].revents) {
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
            run->processes->ending = ENDED_OUT_OF_MEMORY;
            run->processes->cancelled = true;
            return;
        }
        if (receive(run, text, header.length))
            run->listener->on_message(run->listener->data, header.kind, text, header.length);
        free(text);
    }
}

// Makes `complaints` the standard error of a new process, and gives the channel's descriptor. If the caller has closed
// its standard streams, their numbers are filled, since a file that got one would be lost when a program is started.
static int arrange_streams(int channel, int complaints) {
    if (channel <= STDERR_FILENO)
        channel = fcntl(channel, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (channel < 0)
        _exit(EXIT_FAILURE);
    for (int stream = 0; stream <= STDERR_FILENO; stream++)
        if (stream == STDERR_FILENO || fcntl(stream, F_GETFD) < 0)
            dup2(complaints, stream);
    if (complaints > STDERR_FILENO)
        close(complaints);
    return channel;
}

static EndingKind run_on(ProcessTable *processes, MainJob *job, void *argument, const Listener *listener) {
    int ends[2] = {-1, -1};
    int errors[2] = {-1, -1};
    bool connected = pipe2(ends, O_CLOEXEC) == 0 && pipe2(errors, O_CLOEXEC) == 0;
    Run run = {processes, listener, ends[0], errors[0], 0, wall_clock(), wall_clock() + FIRST_PROGRESS_SECONDS};
    processes->deadline = processes->limits.seconds > 0 ? run.started + processes->limits.seconds : INFINITY;
    pid_t caller = getpid();
    pid_t supervisor = run.supervisor = connected ? fork() : -1;
    if (supervisor == 0) {
        follow_parent(caller);
        close(ends[0]);
        close(errors[0]);
        supervise(processes, arrange_streams(ends[1], errors[1]), job, argument);
    }
    close(ends[1]);
    close(errors[1]);
    if (supervisor > 0)
        relay_messages(&run);
    while (relay_complaint(&run))
        continue;
    close(run.channel);
    close(run.complaints);
    int status = 0;
    while (supervisor > 0 && waitpid(supervisor, &status, 0) < 0 && errno == EINTR)
        continue;
    if (processes->failed)
        return ENDED_BROKEN;
    return supervisor < 0 || status != 0 ? ENDED_KILLED : processes->ending;
}

RunEnding run_supervised(Limits limits, MainJob *job, void *argument, const Listener *listener) {
    ProcessTable *processes = mmap(NULL, sizeof *processes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (processes == MAP_FAILED)
        return (RunEnding){.kind = ENDED_OUT_OF_MEMORY};
    processes->limits = with_defaults(limits);
    RunEnding ending = {.kind = run_on(processes, job, argument, listener)};
    memcpy(ending.failure, processes->failure, sizeof ending.failure);
    munmap(processes, sizeof *processes);
    return ending;
}
