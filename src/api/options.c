// The one table of options.
#include "api/task.h"

#include <locale.h>
#include <math.h>

typedef enum { VALUE_NONE, VALUE_TEXT, VALUE_TEXTS, VALUE_CHOICE, VALUE_NUMBER, VALUE_INTEGER } ValueKind;

// `certify` and `jobs` take what `check` took, so that the same command line will do.
enum {
    CHECK = 1 << COMMAND_CHECK | 1 << COMMAND_CERTIFY | 1 << COMMAND_JOBS,
    LEAKS = 1 << COMMAND_LEAKS | 1 << COMMAND_CERTIFY,
    SYNTH = 1 << COMMAND_SYNTH,
    EXPORT = 1 << COMMAND_EXPORT,
    SIGNALS = 1 << COMMAND_SIGNALS,
    SIMULATE = 1 << COMMAND_SIMULATE,
    MERGE = 1 << COMMAND_MERGE,
    INQUIRIES = 1 << COMMAND_SAT | 1 << COMMAND_IMPLIES | 1 << COMMAND_EQUIVALENT,
    MCHYPER = 1 << COMMAND_MCHYPER,
    MODELS = CHECK | LEAKS | EXPORT | SIGNALS | SIMULATE,
    ALL = ~0
};

typedef struct {
    hyperlive_option shown; // the argument of a choice lists its values between bars, in the order of their enum
    int commands;
    ValueKind kind;
    double least, most;
} Option;

static const Option OPTIONS[OPTION_COUNT] = {
    [OPTION_FORMULA] = {{"formula", 'f', "FORMULA", "the specification itself, in place of SPEC"},
                        CHECK | SYNTH | EXPORT | MERGE | INQUIRIES | MCHYPER,
                        VALUE_TEXT},
    [OPTION_SECRET] = {{"secret", 0, "NAME", "for leaks: a secret input, register or memory; repeatable"},
                       LEAKS,
                       VALUE_TEXTS},
    [OPTION_OBSERVE] = {{"observe", 0, "NAME", "for leaks: what is seen (default: each output); repeatable"},
                        LEAKS,
                        VALUE_TEXTS},
    [OPTION_RESET] = {{"reset", 0, "NAME=VALUE", "runs start after a step with this reset; repeatable"},
                      CHECK | LEAKS | EXPORT,
                      VALUE_TEXTS},
    [OPTION_DEPTH] =
        {{"depth", 0, "N", "only look for violations, and only up to step N"}, CHECK | LEAKS, VALUE_INTEGER, 0, 1e6},
    [OPTION_STRATEGY] = {{"strategy", 0, "FILE", "an AIGER strategy circuit; only this strategy is tried"},
                         CHECK | EXPORT | MCHYPER,
                         VALUE_TEXT},
    [OPTION_METHOD] = {{"method", 0, "auto|strategy|exact", "how to decide alternation (default: auto)"},
                       CHECK,
                       VALUE_CHOICE},
    [OPTION_LOOKAHEAD] = {{"lookahead", 0, "K", "strategies see at most K steps ahead (default: no bound)"},
                          CHECK | SYNTH,
                          VALUE_INTEGER,
                          0,
                          1000},
    [OPTION_STRATEGY_STATES] = {{"max-strategy-states", 0, "N", "strategies have at most N states (default: no bound)"},
                                CHECK | SYNTH,
                                VALUE_INTEGER,
                                1,
                                1e9},
    [OPTION_STATES] = {{"max-states", 0, "N", "synthesised systems have at most N states (default: no bound)"},
                       CHECK | SYNTH,
                       VALUE_INTEGER,
                       1,
                       1e9},
    [OPTION_ENGINE] = {{"engine", 0, "native|abc", "who decides the product circuit (default: native)"},
                       CHECK | LEAKS | SYNTH,
                       VALUE_CHOICE},
    [OPTION_PROPERTY] = {{"property", 0, "NAME", "only this property"},
                         CHECK | LEAKS | SYNTH | EXPORT | MERGE,
                         VALUE_TEXT},
    [OPTION_TOP] = {{"top", 0, "MODULE", "the top module of Verilog, if it cannot be inferred"}, MODELS, VALUE_TEXT},
    [OPTION_PARAMETER] = {{"parameter", 'P', "NAME=VALUE", "sets a parameter of the top module; repeatable"},
                          MODELS,
                          VALUE_TEXTS},
    [OPTION_DEFINE] = {{"define", 'D', "NAME[=TEXT]", "defines a Verilog macro; repeatable"}, MODELS, VALUE_TEXTS},
    [OPTION_UNDEFINE] = {{"undefine", 'U', "NAME", "leaves a Verilog macro undefined, also FORMAL; repeatable"},
                         MODELS,
                         VALUE_TEXTS},
    [OPTION_INCLUDE] = {{"include", 'I', "DIR", "a folder in which `include looks; repeatable"}, MODELS, VALUE_TEXTS},
    [OPTION_BLACKBOX] = {{"blackbox", 0, "MODULE", "takes any function for the body of a module; repeatable"},
                         MODELS & ~SIMULATE,
                         VALUE_TEXTS},
    [OPTION_READER] = {{"reader", 0, "auto|slang|classic", "who reads Verilog (default: auto, slang if installed)"},
                       MODELS,
                       VALUE_CHOICE},
    [OPTION_CYCLES] =
        {{"cycles", 0, "N", "how many steps simulate compares (default: 1000)"}, SIMULATE, VALUE_INTEGER, 1, 1e7},
    [OPTION_SIMULATOR] = {{"simulator", 0, "auto|icarus|verilator", "whom simulate asks (default: auto)"},
                          SIMULATE,
                          VALUE_CHOICE},
    [OPTION_TIMEOUT] =
        {{"timeout", 0, "SECONDS", "time limit for the whole run (default: none)"}, ALL, VALUE_NUMBER, 0.001, 1e9},
    [OPTION_MEMORY] = {{"memory", 0, "MB", "memory limit for the whole run (default: 80% of what there is)"},
                       ALL,
                       VALUE_NUMBER,
                       1,
                       1e9},
    [OPTION_JOBS] = {{"jobs", 'j', "N", "cores to use (default: all)"}, ALL, VALUE_INTEGER, 1, 4096},
    [OPTION_VERBOSE] = {{"verbose", 'v', NULL, "log sizes, reductions and engines on standard error"}, ALL, VALUE_NONE},
    [OPTION_JSON] = {{"json", 0, NULL, "one JSON document on standard output"},
                     CHECK | LEAKS | SYNTH | SIGNALS | MERGE | INQUIRIES,
                     VALUE_NONE},
    [OPTION_JUNIT] = {{"junit", 0, "FILE", "also write the results as JUnit XML"},
                      1 << COMMAND_CHECK | 1 << COMMAND_LEAKS | MERGE,
                      VALUE_TEXT},
    [OPTION_PRINT] = {{"print", 0, NULL, "print the specification as parenthesised .hltl; MODEL is optional"},
                      1 << COMMAND_CHECK | 1 << COMMAND_LEAKS,
                      VALUE_NONE},
    [OPTION_OUT] = {{"out", 0, "DIR", "write evidence to DIR/PROPERTY/, and a synthesised system to DIR/"},
                    CHECK | LEAKS | SYNTH | INQUIRIES,
                    VALUE_TEXT},
    [OPTION_OUTPUT] = {{"output", 'o', "FILE", "the file that export writes; ASCII if it ends in .aag or is -"},
                       EXPORT | MCHYPER,
                       VALUE_TEXT},
};

const hyperlive_option *hyperlive_option_at(size_t index) {
    return index < OPTION_COUNT ? &OPTIONS[index].shown : NULL;
}

static bool parse_choice(const char *choices, const char *value, double *position) {
    for (*position = 0; *choices; ++*position) {
        size_t length = strcspn(choices, "|");
        if (strlen(value) == length && !strncmp(choices, value, length))
            return true;
        choices += length + (choices[length] == '|');
    }
    return false;
}

static bool parse_number(const Option *option, const char *value, double *number) {
    locale_t plain = newlocale(LC_NUMERIC_MASK, "C", (locale_t)0);
    char *end = NULL;
    *number = plain ? strtod_l(value, &end, plain) : strtod(value, &end);
    if (plain)
        freelocale(plain);
    return end != value && !*end && *number >= option->least && *number <= option->most &&
           (option->kind == VALUE_NUMBER || *number == floor(*number));
}

static bool parse_value(const hyperlive_task *task, const Option *option, const char *value, double *number) {
    const hyperlive_option *shown = &option->shown;
    if (option->kind == VALUE_NONE)
        return !value || task_complain(task, "--%s takes no value", shown->name);
    if (!value)
        return task_complain(task, "--%s needs a value: %s", shown->name, shown->argument);
    if (option->kind == VALUE_CHOICE)
        return parse_choice(shown->argument, value, number) ||
               task_complain(task, "--%s takes %s, not '%s'", shown->name, shown->argument, value);
    return option->kind == VALUE_TEXT || option->kind == VALUE_TEXTS || parse_number(option, value, number) ||
           task_complain(task, "--%s takes a %s from %.10g to %.10g, not '%s'", shown->name,
                         option->kind == VALUE_INTEGER ? "whole number" : "number", option->least, option->most, value);
}

bool hyperlive_set_option(hyperlive_task *task, const char *name, const char *value) {
    for (size_t id = 0; id < OPTION_COUNT; id++) {
        if (strcmp(OPTIONS[id].shown.name, name) != 0)
            continue;
        Setting setting = task->settings[id];
        if (!parse_value(task, &OPTIONS[id], value, &setting.number))
            return false;
        if (OPTIONS[id].kind == VALUE_TEXT && task->settings[id].text)
            return task_complain(task, "--%s is given twice", name);
        setting.text = strdup(value ? value : "");
        if (!setting.text)
            return task_complain(task, "out of memory");
        free(task->settings[id].text);
        task->settings[id] = setting;
        return OPTIONS[id].kind != VALUE_TEXTS ||
               task_keep(task, &task->settings[id].values, &task->settings[id].value_count, setting.text);
    }
    return task_complain(task, "there is no option --%s; see --help", name);
}

static const char *hint_for(size_t id, CommandId command) {
    if (id == OPTION_OUTPUT && OPTIONS[OPTION_OUT].commands >> command & 1)
        return "; did you mean --out?";
    return id == OPTION_OUT && command == COMMAND_EXPORT ? "; did you mean --output?" : "";
}

bool options_fit_command(const hyperlive_task *task, CommandId command, const char *name) {
    for (size_t id = 0; id < OPTION_COUNT; id++) {
        if (task->settings[id].text && !(OPTIONS[id].commands >> command & 1))
            return task_complain(task, "--%s does not apply to '%s'%s", OPTIONS[id].shown.name, name,
                                 hint_for(id, command));
    }
    const Setting *settings = task->settings;
    if (settings[OPTION_SECRET].text ? settings[OPTION_FORMULA].text != NULL
                                     : settings[OPTION_OBSERVE].text && command != COMMAND_LEAKS)
        return task_complain(task, "--secret and --observe stand in place of a specification");
    return !settings[OPTION_PRINT].text || (!settings[OPTION_JSON].text && !settings[OPTION_JUNIT].text) ||
           task_complain(task, "--print writes .hltl, so it does not go with --json, nor with --junit");
}

uint32_t option_bound(const hyperlive_task *task, OptionId id) {
    return task->settings[id].text ? (uint32_t)task->settings[id].number : NO_INDEX;
}
