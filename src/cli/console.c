#include "console.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { USUAL_COLUMNS = 80 };

// A signal handler can reach nothing else.
static hyperlive_task *task;
static volatile sig_atomic_t received_signal;

static void show_message(void *data, hyperlive_message_kind kind, const char *text) {
    bool *progress_shown = data;
    if (*progress_shown)
        (void)fputs("\r\033[K", stderr);
    *progress_shown = kind == HYPERLIVE_PROGRESS && isatty(STDERR_FILENO);
    struct winsize size = {0};
    if (kind != HYPERLIVE_PROGRESS)
        (void)fputs(text, stderr);
    else if (*progress_shown)
        (void)fprintf(stderr, "\r%.*s",
                      (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : USUAL_COLUMNS) - 1,
                      text);
}

static bool progress_shown, results_shown;
static int output_error;

static void show_result(void *data, const hyperlive_result *result) {
    show_message(data, HYPERLIVE_WARNING, "");
    (void)fputs(result->text, stdout);
    if (fflush(stdout) != 0)
        output_error = errno;
    results_shown = true;
}

hyperlive_task *console_task(void) {
    task = hyperlive_new(show_message, &progress_shown);
    if (!task) {
        (void)fputs("error: out of memory\n", stderr);
        exit(HYPERLIVE_UNKNOWN);
    }
    return task;
}

static void on_signal(int number) {
    received_signal = number;
    hyperlive_cancel(task);
}

hyperlive_status console_run(const char *command) {
    static const int ENDINGS[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof ENDINGS / sizeof *ENDINGS; i++) {
        struct sigaction before;
        if (sigaction(ENDINGS[i], NULL, &before) == 0 && (before.sa_handler != SIG_IGN || ENDINGS[i] == SIGINT))
            sigaction(ENDINGS[i], &(struct sigaction){.sa_handler = on_signal}, NULL);
    }
    hyperlive_status status = hyperlive_run(task, command);
    show_message(&progress_shown, HYPERLIVE_WARNING, "");
    return status;
}

hyperlive_status console_run_and_print(const char *command, bool is_one_document) {
    hyperlive_watch(task, is_one_document ? NULL : show_result);
    hyperlive_status status = console_run(command);
    if (!results_shown)
        (void)fputs(hyperlive_output(task), stdout);
    return status;
}

int console_exit(int status) {
    if (fflush(stdout) != 0 || ferror(stdout)) {
        (void)fprintf(stderr, "error: cannot write to standard output: %s\n",
                      strerror(output_error ? output_error : errno));
        status = HYPERLIVE_BAD_INPUT;
    }
    if (received_signal) {
        (void)signal(received_signal, SIG_DFL);
        (void)raise(received_signal);
    }
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, NULL);
    hyperlive_free(task);
    return status;
}
