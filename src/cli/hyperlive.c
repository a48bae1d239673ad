#include "console.h"
#include "help.h"

#include <string.h>

enum { LONGEST_NAME = 64 };

typedef struct {
    char **next;
    const char *command;
    bool help, version, json;
} CommandLine;

static const hyperlive_option *find_option(const char *name, char letter) {
    for (size_t i = 0; hyperlive_option_at(i); i++) {
        const hyperlive_option *option = hyperlive_option_at(i);
        if (name ? !strcmp(option->name, name) : option->letter == letter)
            return option;
    }
    return NULL;
}

// Takes --name, --name VALUE, --name=VALUE, -x VALUE and -xVALUE.
static bool take_option(hyperlive_task *task, CommandLine *line, const char *word) {
    bool is_long = word[1] == '-';
    const char *value = is_long ? strchr(word, '=') : word[2] ? word + 1 : NULL;
    char name[LONGEST_NAME];
    (void)snprintf(name, sizeof name, "%.*s", (int)strcspn(word + 2, "="), word + 2);
    const hyperlive_option *option = find_option(is_long ? name : NULL, word[1]);
    if (!is_long && word[2] && find_option(word + 1, 0)) {
        (void)fprintf(stderr, "error: there is no option %s; did you mean -%s?\n", word, word);
        return false;
    }
    if (!option) {
        (void)fprintf(stderr, "error: there is no option %s; see --help\n", word);
        return false;
    }
    if (value)
        value++;
    else if (option->argument && *line->next)
        value = *line->next++;
    line->json |= !strcmp(option->name, "json");
    return hyperlive_set_option(task, option->name, value);
}

static bool parse(hyperlive_task *task, CommandLine *line) {
    bool fine = true;
    for (bool options = true; fine && *line->next;) {
        const char *word = *line->next++;
        bool is_option = options && word[0] == '-' && word[1];
        if (!is_option && !line->command)
            line->command = word;
        else if (!is_option)
            fine = hyperlive_add_argument(task, word);
        else if (!strcmp(word, "--"))
            options = false;
        else if (!strcmp(word, "--help") || !strcmp(word, "-h"))
            line->help = true;
        else if (!strcmp(word, "--version"))
            line->version = true;
        else
            fine = take_option(task, line, word);
    }
    return fine;
}

int main(int count, char **arguments) {
    hyperlive_task *task = console_task();
    CommandLine line = {.next = arguments + (count > 0)};
    hyperlive_status status = HYPERLIVE_HOLDS;
    if (!parse(task, &line)) {
        status = HYPERLIVE_BAD_INPUT;
    } else if (line.help || (line.command && !strcmp(line.command, "help"))) {
        print_help(stdout);
    } else if (line.version) {
        printf("hyperlive %s\n", hyperlive_version());
    } else if (!line.command) {
        print_help(stderr);
        status = HYPERLIVE_BAD_INPUT;
    } else {
        status = console_run_and_print(line.command, line.json);
    }
    return console_exit((int)status);
}
