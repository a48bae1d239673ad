#include "simulation/scratch.h"

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

enum { OPEN_FOLDERS = 8, MOST_WAITS = 500, WAIT_NANOSECONDS = 2000000 };

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status;
    (void)kind;
    (void)place;
    (void)remove(path);
    return 0;
}

// Links are removed, and not followed.
static void remove_tree(const char *path) { nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS); }

// Nothing is ever written to `lifeline`, so reading ends when the worker does.
static _Noreturn void tidy_up_after(pid_t group, int lifeline, const char *path) {
    char byte = 0;
    while (read(lifeline, &byte, 1) < 0 && errno == EINTR)
        continue;
    for (int waits = 0; waits < MOST_WAITS && kill(-group, SIGKILL) == 0; waits++)
        nanosleep(&(struct timespec){.tv_nsec = WAIT_NANOSECONDS}, NULL);
    remove_tree(path);
    _exit(0);
}

// The worker and the janitor each get a process group of their own.
static bool start_janitor(const char *path) {
    int lifeline[2];
    pid_t worker = getpid();
    if (setpgid(0, 0) != 0 || pipe2(lifeline, O_CLOEXEC) != 0)
        return false;
    pid_t janitor = fork();
    if (janitor == 0) {
        setpgid(0, 0);
        close(lifeline[1]);
        tidy_up_after(worker, lifeline[0], path);
    }
    close(lifeline[0]);
    return janitor > 0;
}

bool scratch_open(Scratch *scratch, Diagnostics *diagnostics) {
    const char *parent = getenv("TMPDIR");
    parent = parent && *parent ? parent : "/tmp";
    Text path = path_join(parent, "hyperlive-XXXXXX");
    bool made = mkdtemp(path.items);
    bool ok = made && start_janitor(path.items) && (scratch->descriptor = open(path.items, O_PATH)) >= 0 &&
              (scratch->home = open(".", O_PATH | O_CLOEXEC)) >= 0;
    if (!ok)
        report_error(diagnostics, (Place){0}, "cannot make a temporary folder in %s: %s", parent, strerror(errno));
    if (!ok && made)
        remove_tree(path.items);
    RELEASE(path);
    (void)snprintf(scratch->path, sizeof scratch->path, "/dev/fd/%d", scratch->descriptor);
    // Icarus Verilog hands these to a shell. Its files, and the compiler's, are to go with the folder.
    setenv("TMP", scratch->path, true);
    setenv("TMPDIR", scratch->path, true);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    return ok;
}

bool scratch_write(const Scratch *scratch, const char *name, const Text *contents, Diagnostics *diagnostics) {
    int file = openat(scratch->descriptor, name, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    bool ok = (file >= 0 && file_write_all(file, contents->items, contents->size)) ||
              report_error(diagnostics, (Place){0}, "cannot write a temporary file: %s", strerror(errno));
    if (file >= 0)
        close(file);
    return ok;
}

bool scratch_read(const Scratch *scratch, const char *name, Text *contents, Diagnostics *diagnostics) {
    int file = openat(scratch->descriptor, name, O_RDONLY | O_CLOEXEC);
    bool ok = (file >= 0 && file_read_all(file, contents)) ||
              report_error(diagnostics, (Place){0}, "cannot read the temporary file %s: %s", name, strerror(errno));
    if (file >= 0)
        close(file);
    return ok;
}

ProgramRun scratch_run(const Scratch *scratch, const Worker *worker, const char *const *arguments) {
    if (fchdir(scratch->descriptor) != 0)
        return (ProgramRun){.kind = ENDED_KILLED};
    ProgramRun run = run_program(worker, arguments);
    if (fchdir(scratch->home) != 0)
        run = (ProgramRun){.kind = ENDED_KILLED, .output = run.output};
    return run;
}
