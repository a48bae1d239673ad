// The inside of a task. Private to this folder.
//
// task.c, options.c, outcome.c and entries.c run in the caller's process, so they check each allocation. The commands
// run in a worker, and talk back by messages.
#ifndef HYPERLIVE_API_TASK_H
#define HYPERLIVE_API_TASK_H

#include "hyper/check.h"
#include "hyperlive.h"
#include "spec/load.h"
#include "worker/run.h"

// Of every JSON document, up to its one list.
#define JSON_OPENING(key) "{\"format\": 1, \"" key "\": ["

typedef enum {
    OPTION_FORMULA,
    OPTION_SECRET,
    OPTION_OBSERVE,
    OPTION_RESET,
    OPTION_DEPTH,
    OPTION_STRATEGY,
    OPTION_METHOD,
    OPTION_LOOKAHEAD,
    OPTION_STRATEGY_STATES,
    OPTION_STATES,
    OPTION_ENGINE,
    OPTION_PROPERTY,
    OPTION_TOP,
    OPTION_PARAMETER,
    OPTION_DEFINE,
    OPTION_UNDEFINE,
    OPTION_INCLUDE,
    OPTION_BLACKBOX,
    OPTION_READER,
    OPTION_CYCLES,
    OPTION_SIMULATOR,
    OPTION_TIMEOUT,
    OPTION_MEMORY,
    OPTION_JOBS,
    OPTION_VERBOSE,
    OPTION_JSON,
    OPTION_JUNIT,
    OPTION_PRINT,
    OPTION_OUT,
    OPTION_OUTPUT,
    OPTION_COUNT
} OptionId;

typedef enum {
    COMMAND_CHECK,
    COMMAND_LEAKS,
    COMMAND_SYNTH,
    COMMAND_CERTIFY,
    COMMAND_EXPORT,
    COMMAND_SIGNALS,
    COMMAND_SIMULATE,
    COMMAND_JOBS,
    COMMAND_MERGE,
    COMMAND_SAT,
    COMMAND_IMPLIES,
    COMMAND_EQUIVALENT,
    COMMAND_MCHYPER,
    COMMAND_COUNT
} CommandId;

typedef struct {
    char *text;    // null if the option was not given
    double number; // its value, or the position of its choice
    char **values; // of an option that may be repeated; `text` is then the last one
    uint32_t value_count;
} Setting;

typedef struct {
    char *name;
    hyperlive_result *result; // null while it is pending
    bool is_shown;            // to the watcher
} Entry;

struct hyperlive_task {
    hyperlive_listener *listener;
    hyperlive_watcher *watcher;
    void *data;
    Setting settings[OPTION_COUNT];
    char **arguments;
    uint32_t argument_count;
    atomic_bool cancelled;
    char *output;
    Entry *entries;
    uint32_t entry_count;
    uint32_t entries_shown; // all before it are
};

typedef enum {
    MESSAGE_ERROR,
    MESSAGE_WARNING,
    MESSAGE_PENDING, // the name of a result to come; they are announced in order
    MESSAGE_RESULT,  // see record.h
    MESSAGE_OUTPUT,  // all the output of a command without results
    MESSAGE_SECTION, // only from a property's worker to the command's: its part of the report on all properties
} MessageKind;

// task.c. Returns false.
bool task_complain(const hyperlive_task *task, const char *format, ...) __attribute__((format(printf, 2, 3)));

// Appends a copy of `text`. False after a complaint.
bool task_keep(const hyperlive_task *task, char ***texts, uint32_t *count, const char *text);

// options.c
bool options_fit_command(const hyperlive_task *task, CommandId command, const char *name);

// The value of a whole-number option, or NO_INDEX if it was not given.
uint32_t option_bound(const hyperlive_task *task, OptionId id);

// entries.c. Those that return a truth value are false if memory is short.
bool entries_announce(hyperlive_task *task, const char *name);
// The bytes of a record. `seconds` counts from the start of the run.
bool entries_receive(hyperlive_task *task, const char *bytes, size_t length, double seconds);
// Makes those without a result unknown.
bool entries_close(hyperlive_task *task, const char *reason, double seconds);
uint32_t entries_finished(const hyperlive_task *task);
// Gives the watcher the new results: all, or only those with nothing pending before them.
void entries_show(hyperlive_task *task, bool may_overtake);
// These two come after entries_close.
hyperlive_status entries_status(const hyperlive_task *task);
bool entries_print(hyperlive_task *task);
// Also drops the output.
void entries_clear(hyperlive_task *task);

// outcome.c. Runs the job and leaves its output in the task. `suite` names its results, and is null if it has none.
hyperlive_status outcome_of(hyperlive_task *task, MainJob *job, const char *suite);

// inputs.c
// Sends the warnings and the error, and frees them. False if there was an error.
bool send_diagnostics(const Worker *worker, Diagnostics *diagnostics);
// Refuses to write a file that the task reads.
bool task_check_not_input(const hyperlive_task *task, const char *path, Diagnostics *diagnostics);
VerilogOptions task_verilog_options(const hyperlive_task *task);
// The command as a user could type it again, without the options that leave the results as they are.
Text task_command_line(const hyperlive_task *task, const char *command);
// From the arguments MODEL... SPEC, or MODEL... with a formula or with secrets.
Inputs task_inputs(const hyperlive_task *task);
// These are false after sending an error.
bool task_check_options(const Worker *worker, const hyperlive_task *task, CheckOptions *options);
bool load_inputs(const Worker *worker, const Inputs *inputs, Problem *problem);
// Refuses a model with a fault.
bool check_models(const Worker *worker, const Problem *problem);

// With --out: withdraws the evidence of earlier runs, so that none is left if this one is cut short.
bool prepare_folder(const Worker *worker, const hyperlive_task *task, const Problem *problem);

// junit_file.c
typedef struct {
    const hyperlive_task *task; // all its entries have results
    const char *suite;
    const char *warnings; // may be null
} JunitFile;

// Before the work starts: refuses a file that could not be written after it.
bool junit_check_path(const hyperlive_task *task, Diagnostics *diagnostics);
// Its argument is a JunitFile. It is a run of its own, since the results outlast a run that is killed.
MainJob junit_save;

// Their argument is the task.
MainJob command_check, command_mchyper, command_synth, command_certify, command_export, command_signals,
    command_simulate, command_list, command_merge, command_sat, command_implies, command_equivalent;

#endif
