// A task on the terminal: messages, the progress line, Ctrl-C, and the output.
#ifndef HYPERLIVE_CLI_CONSOLE_H
#define HYPERLIVE_CLI_CONSOLE_H

#include <hyperlive.h>

// The one task of this process, whose messages go to standard error. Exits if memory is short.
hyperlive_task *console_task(void);
// Runs it until it ends or a signal asks it to. After such a signal, console_exit dies by it.
hyperlive_status console_run(const char *command);
// The same, and prints the output: each result as it comes, unless they make one document.
hyperlive_status console_run_and_print(const char *command, bool is_one_document);
// Flushes standard output, frees the task, and gives the exit code.
int console_exit(int status);

#endif
