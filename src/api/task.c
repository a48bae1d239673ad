#include "api/task.h"

#include <stdio.h>

typedef struct {
    const char *name;
    MainJob *job;
    const char *usage;
    uint32_t fewest, most; // arguments, counting a formula or the secrets as one
    bool has_results;
} Command;

static const Command COMMANDS[COMMAND_COUNT] = {
    [COMMAND_CHECK] = {"check", command_check, "MODEL... SPEC, or MODEL... -f FORMULA", 2, UINT32_MAX, true},
    [COMMAND_LEAKS] = {"leaks", command_check, "MODEL... --secret NAME", 2, UINT32_MAX, true},
    [COMMAND_SYNTH] = {"synth", command_synth, "one SPEC, or -f SPECIFICATION", 1, 1, true},
    [COMMAND_CERTIFY] = {"certify", command_certify, "DIR MODEL... SPEC, or after synth DIR SPEC", 2, UINT32_MAX, true},
    [COMMAND_EXPORT] = {"export", command_export, "MODEL... SPEC -o FILE", 2, UINT32_MAX, false},
    [COMMAND_SIGNALS] = {"signals", command_signals, "one MODEL", 1, UINT32_MAX, false},
    [COMMAND_SIMULATE] = {"simulate", command_simulate, "one MODEL", 1, UINT32_MAX, true},
    [COMMAND_JOBS] = {"jobs", command_list, "[MODEL...] SPEC", 1, UINT32_MAX, false},
    [COMMAND_MERGE] = {"merge", command_merge, "SPEC RESULT...", 1, UINT32_MAX, true},
    [COMMAND_SAT] = {"sat", command_sat, "one SPEC", 1, 1, true},
    [COMMAND_IMPLIES] = {"implies", command_implies, "two SPECs", 2, 2, true},
    [COMMAND_EQUIVALENT] = {"equivalent", command_equivalent, "two SPECs", 2, 2, true},
    // Private to the program of that name.
    [COMMAND_MCHYPER] = {"(mchyper)", command_mchyper, "MODEL -f FORMULA", 2, 2, true},
};

// What `check` becomes with --print.
static const Command PRINT = {"check", command_list, "[MODEL...] SPEC with --print", 1, UINT32_MAX, false};

const char *hyperlive_version(void) { return HYPERLIVE_VERSION; }

hyperlive_task *hyperlive_new(hyperlive_listener *listener, void *data) {
    hyperlive_task *task = calloc(1, sizeof *task);
    if (task) {
        task->listener = listener;
        task->data = data;
    }
    return task;
}

static void free_texts(char **texts, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        free(texts[i]);
    free(texts);
}

void hyperlive_free(hyperlive_task *task) {
    if (!task)
        return;
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        free(task->settings[i].text);
        free_texts(task->settings[i].values, task->settings[i].value_count);
    }
    free_texts(task->arguments, task->argument_count);
    entries_clear(task);
    free(task);
}

bool task_complain(const hyperlive_task *task, const char *format, ...) {
    char message[512];
    char line[sizeof message + 16];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    (void)snprintf(line, sizeof line, "error: %s\n", message);
    if (task->listener)
        task->listener(task->data, HYPERLIVE_ERROR, line);
    return false;
}

bool task_keep(const hyperlive_task *task, char ***texts, uint32_t *count, const char *text) {
    char **grown = realloc(*texts, ((size_t)*count + 1) * sizeof *grown);
    if (grown)
        *texts = grown;
    char *copy = grown ? strdup(text) : NULL;
    if (!copy)
        return task_complain(task, "out of memory");
    grown[(*count)++] = copy;
    return true;
}

bool hyperlive_add_argument(hyperlive_task *task, const char *path) {
    return task_keep(task, &task->arguments, &task->argument_count, path);
}

static const Command *find_command(const hyperlive_task *task, const char *name) {
    for (CommandId id = 0; id < COMMAND_COUNT; id++) {
        const Command *command = &COMMANDS[id];
        if (strcmp(command->name, name) != 0)
            continue;
        uint32_t count =
            task->argument_count + (task->settings[OPTION_FORMULA].text || task->settings[OPTION_SECRET].text);
        if (!options_fit_command(task, id, name))
            return NULL;
        bool is_complete = (id != COMMAND_EXPORT || task->settings[OPTION_OUTPUT].text) &&
                           (id != COMMAND_LEAKS || (task->settings[OPTION_SECRET].text && task->argument_count));
        command = task->settings[OPTION_PRINT].text && is_complete ? &PRINT : command;
        count += command == &COMMANDS[COMMAND_CHECK] && task->argument_count == 1 && count == 1 &&
                 path_may_hold_properties(task->arguments[0]);
        if (count >= command->fewest && count <= command->most && is_complete)
            return command;
        task_complain(task, "'%s' takes %s", name, command->usage);
        return NULL;
    }
    task_complain(task, "there is no command '%s'; see --help", name);
    return NULL;
}

// The path of the specification.
static const char *suite_of(const hyperlive_task *task, const Command *command) {
    if (task->settings[OPTION_FORMULA].text)
        return "formula";
    return task->arguments[command == &COMMANDS[COMMAND_MERGE] ? 0 : task->argument_count - 1];
}

hyperlive_status hyperlive_run(hyperlive_task *task, const char *command) {
    entries_clear(task);
    const Command *found = find_command(task, command);
    hyperlive_status status = HYPERLIVE_BAD_INPUT;
    if (found)
        status = outcome_of(task, found->job, found->has_results ? suite_of(task, found) : NULL);
    task->cancelled = false;
    return status;
}

const char *hyperlive_output(const hyperlive_task *task) { return task->output ? task->output : ""; }

void hyperlive_cancel(hyperlive_task *task) { task->cancelled = true; }
