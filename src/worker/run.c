#include "worker/run.h"

#include "base/file.h"
#include "worker/defaults.h"
#include "worker/process_table.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { POLL_MILLISECONDS = 50 };
static const double FIRST_PROGRESS_SECONDS = 1;
static const double PROGRESS_SECONDS = 0.2;

typedef struct {
    uint32_t kind, length;
} Header;

typedef struct {
    int descriptor; // negative after its end
    void (*deliver)(void *data, const char *lines);
    char text[PIPE_BUF + 1];
    size_t size;
} LineStream;

typedef struct {
    ProcessTable *processes;
    const Listener *listener;
    int channel;
    LineStream complaints; // the workers' standard error
    LineStream log;
    pid_t supervisor;
    double next_progress;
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

bool message_take(Unpacker *reply, Message *message) {
    Header header;
    if (reply->remaining < sizeof header)
        return false;
    UNPACK(reply, header);
    if (reply->remaining < header.length)
        return false;
    *message = (Message){header.kind, {(char *)reply->bytes, header.length, header.length}};
    *reply = (Unpacker){reply->bytes + header.length, reply->remaining - header.length};
    return true;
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
    run->listener->on_progress(run->listener->data, now - run->processes->started, notes);
}

// A process that another thread has forked may hold the channel open, so the end of the stream can come late.
static bool is_over(const Run *run) {
    siginfo_t ended = {0};
    return (waitid(P_PID, (id_t)run->supervisor, &ended, WEXITED | WNOHANG | WNOWAIT) != 0 || ended.si_pid) &&
           poll(&(struct pollfd){.fd = run->channel, .events = POLLIN}, 1, 0) == 0;
}

// Passes on the whole lines that have come, and the rest too if no more will come or fit. False if there was nothing.
static bool relay_lines(LineStream *stream, void *data) {
    if (poll(&(struct pollfd){.fd = stream->descriptor, .events = POLLIN}, 1, 0) <= 0)
        return false;
    ssize_t length = read(stream->descriptor, stream->text + stream->size, PIPE_BUF - stream->size);
    if (length <= 0) {
        close(stream->descriptor);
        stream->descriptor = -1;
    }
    stream->size += length > 0 ? (size_t)length : 0;
    const char *newline = memrchr(stream->text, '\n', stream->size);
    if (!newline && stream->size && (length <= 0 || stream->size == PIPE_BUF)) {
        newline = stream->text + stream->size;
        stream->text[stream->size++] = '\n';
    }
    if (newline) {
        size_t whole = (size_t)(newline + 1 - stream->text);
        char lines[sizeof stream->text + 1];
        memcpy(lines, stream->text, whole);
        lines[whole] = '\0';
        memmove(stream->text, stream->text + whole, stream->size -= whole);
        stream->deliver(data, lines);
    }
    return length > 0;
}

static void relay_all_lines(Run *run) {
    while (relay_lines(&run->log, run->listener->data) || relay_lines(&run->complaints, run->listener->data))
        continue;
}

// False at the end of the stream.
static bool receive(Run *run, void *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        if (*run->listener->cancelled)
            run->processes->cancelled = true;
        show_progress(run);
        struct pollfd streams[] = {{.fd = run->channel, .events = POLLIN},
                                   {.fd = run->complaints.descriptor, .events = POLLIN},
                                   {.fd = run->log.descriptor, .events = POLLIN}};
        if (poll(streams, COUNT(streams), POLL_MILLISECONDS) > 0 && (streams[1].revents || streams[2].revents))
            relay_all_lines(run);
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

static int beyond_standard_streams(int descriptor) {
    if (descriptor <= STDERR_FILENO)
        descriptor = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (descriptor < 0)
        _exit(EXIT_FAILURE);
    return descriptor;
}

// Makes `complaints` the standard error of a new process. If the caller has closed its standard streams, their numbers
// are filled, since a file that got one would be lost when a program is started.
static void arrange_streams(int complaints) {
    for (int stream = 0; stream <= STDERR_FILENO; stream++)
        if (stream == STDERR_FILENO || fcntl(stream, F_GETFD) < 0)
            dup2(complaints, stream);
    if (complaints > STDERR_FILENO)
        close(complaints);
}

static EndingKind run_on(ProcessTable *processes, MainJob *job, void *argument, const Listener *listener) {
    int ends[2] = {-1, -1};
    int errors[2] = {-1, -1};
    int log[2] = {-1, -1};
    bool connected = pipe2(ends, O_CLOEXEC) == 0 && pipe2(errors, O_CLOEXEC) == 0 &&
                     (!listener->on_log || pipe2(log, O_CLOEXEC) == 0);
    processes->started = wall_clock();
    processes->deadline = processes->limits.seconds > 0 ? processes->started + processes->limits.seconds : INFINITY;
    Run run = {.processes = processes,
               .listener = listener,
               .channel = ends[0],
               .complaints = {errors[0], listener->on_complaint},
               .log = {log[0], listener->on_log},
               .next_progress = processes->started + FIRST_PROGRESS_SECONDS};
    pid_t caller = getpid();
    pid_t supervisor = run.supervisor = connected ? fork() : -1;
    if (supervisor == 0) {
        follow_parent(caller);
        close(ends[0]);
        close(errors[0]);
        close(log[0]);
        int channel = beyond_standard_streams(ends[1]);
        processes->log = listener->on_log ? beyond_standard_streams(log[1]) : -1;
        arrange_streams(errors[1]);
        supervise(processes, channel, job, argument);
    }
    close(log[1]);
    close(ends[1]);
    close(errors[1]);
    if (supervisor > 0)
        relay_messages(&run);
    relay_all_lines(&run);
    close(run.channel);
    int status = 0;
    while (supervisor > 0 && waitpid(supervisor, &status, 0) < 0 && errno == EINTR)
        continue;
    relay_all_lines(&run);
    close(run.complaints.descriptor);
    close(run.log.descriptor);
    if (processes->failed)
        return ENDED_BROKEN;
    return supervisor < 0 || status != 0 ? ENDED_KILLED : processes->ending;
}

RunEnding run_supervised(Limits limits, MainJob *job, void *argument, const Listener *listener) {
    ProcessTable *processes = mmap(NULL, sizeof *processes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (processes == MAP_FAILED)
        return (RunEnding){.kind = ENDED_OUT_OF_MEMORY};
    processes->limits = limits_with_defaults(limits);
    RunEnding ending = {.kind = run_on(processes, job, argument, listener)};
    memcpy(ending.failure, processes->failure, sizeof ending.failure);
    munmap(processes, sizeof *processes);
    return ending;
}
