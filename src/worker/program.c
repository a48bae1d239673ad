#include "worker/program.h"

#include "worker/pool.h"
#include "worker/process_table.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { EXIT_NOT_STARTED = 127 };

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

// With too little address space, a program fails to load or crashes.
static bool broke_for_lack_of_space(int status) {
    struct rlimit space;
    bool is_cramped = getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY;
    return is_cramped && (WIFSIGNALED(status) || WEXITSTATUS(status) == EXIT_NOT_STARTED);
}

ProgramRun run_program(const Worker *worker, const char *const *arguments) {
    return run_program_between(worker, arguments, -1, -1);
}

ProgramRun run_program_between(const Worker *worker, const char *const *arguments, int input, int output) {
    Program program = {arguments, input, output};
    Pool *pool = pool_new(worker, become_program, &program, (PoolOptions){.runs_programs = true});
    pool_add(pool, 1, 0);
    Ending ending = {.kind = ENDED_KILLED};
    pool_wait(pool, &ending);
    if (ending.kind == ENDED_WELL && broke_for_lack_of_space(ending.status))
        ending.kind = ENDED_OUT_OF_MEMORY;
    ProgramRun run = {ending.kind, ending.kind == ENDED_WELL && ending.status == 0, {0}};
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
    while (ending_is_late(run->kind))
        pause();
}
