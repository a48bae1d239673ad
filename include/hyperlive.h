// hyperlive: model checking and synthesis for HyperLTL.
//
// A task takes the arguments and options of the command line and runs one command. The work happens in child
// processes, which are gone when hyperlive_run returns. The library never prints and never exits, and has no global
// state: different tasks may run in different threads. Pointers may be null only where that is said.
#ifndef HYPERLIVE_H
#define HYPERLIVE_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct hyperlive_task hyperlive_task;

// The exit codes of the command line.
typedef enum {
    HYPERLIVE_HOLDS = 0, // or done, for a command without a verdict
    HYPERLIVE_FAILS = 1,
    HYPERLIVE_BAD_INPUT = 2,
    HYPERLIVE_UNKNOWN = 3,
    HYPERLIVE_INTERNAL_ERROR = 4,
} hyperlive_status;

typedef enum {
    HYPERLIVE_WARNING,    // whole lines
    HYPERLIVE_ERROR,      // whole lines
    HYPERLIVE_PROGRESS,   // one line without its newline, which replaces the one before
    HYPERLIVE_LOG,        // whole lines, with the option "verbose"; their wording may change
} hyperlive_message_kind; // later releases may add kinds

// Called in the thread that uses the task. `text` lives for the call.
typedef void hyperlive_listener(void *data, hyperlive_message_kind kind, const char *text);

// A run of a model: after its last step comes step `loop` again. If `loop` is `steps`, it is only the start of a run.
typedef struct {
    const char *name; // of the trace variable
    size_t steps, loop;
    size_t signal_count;
    const char *const *signals;
    // That of signal i in step t is values[t * signal_count + i]: a decimal number of any size, the name of a symbolic
    // constant, or null if it is not known.
    const char *const *values;
} hyperlive_trace; // later releases may add fields at the end

typedef struct {
    const char *name;         // of the property
    hyperlive_status verdict; // holds, fails or unknown; realizable, valid and agrees count as holds
    const char *reason;
    const char *text; // its part of the output
    double seconds;
    size_t depth; // if it is unknown: so many steps are free of violations
    size_t trace_count;
    const hyperlive_trace *const *traces; // in the order of the quantifiers
} hyperlive_result;                       // later releases may add fields at the end

// Called like the listener, and with its data.
typedef void hyperlive_watcher(void *data, const hyperlive_result *result);

typedef struct {
    const char *name;     // without the dashes
    char letter;          // of its short form, or 0
    const char *argument; // a word for its value, or null if it takes none
    const char *help;
} hyperlive_option;

const char *hyperlive_version(void);
// The options one by one, and then null.
const hyperlive_option *hyperlive_option_at(size_t index);

// Null if memory is short. `listener` may be null.
hyperlive_task *hyperlive_new(hyperlive_listener *listener, void *data);
// `task` may be null.
void hyperlive_free(hyperlive_task *task);

// Both copy their strings, and are false after sending an error to the listener. Neither can be taken back.
// `value` is null for an option that takes none.
bool hyperlive_set_option(hyperlive_task *task, const char *name, const char *value);
bool hyperlive_add_argument(hyperlive_task *task, const char *path);

// `command` is spelt as on the command line, such as "check". A task may be run again, also with another command.
hyperlive_status hyperlive_run(hyperlive_task *task, const char *command);
// What the last run has for standard output: text, or with the option "json" one JSON document. It lasts until
// the task is run again or freed.
const char *hyperlive_output(const hyperlive_task *task);
// The last run's results one by one, and then null. They last as long as its output.
const hyperlive_result *hyperlive_result_at(const hyperlive_task *task, size_t index);
// From now on `watcher`, unless it is null, gets each result once, while the run goes on. They come in order during the
// first second, and later as soon as they are known.
void hyperlive_watch(hyperlive_task *task, hyperlive_watcher *watcher);

// Ends the current run, or else the next one, soon; what is undecided is unknown. Safe in a signal handler and from
// any thread.
void hyperlive_cancel(hyperlive_task *task);

#ifdef __cplusplus
}
#endif

#endif
