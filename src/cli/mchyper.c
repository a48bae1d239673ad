// MCHyper's command line, on the library.
#include "console.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

static const char USAGE[] =
    "Usage: mchyper -f FORMULA [MODEL] [-s STRATEGY] [OPTIONS]\n"
    "Takes MCHyper's arguments and checks with hyperlive. Without MODEL it reads standard input.\n"
    "\n"
    "  -pdr, -bmc, -bmc2, -bmc3, -int   accepted; hyperlive's own engines run for each\n"
    "  -cex                             write a counterexample to a file\n"
    "  --cex_file FILE                  that file (default: tmp.cex)\n"
    "  -aig                             write the product to FILE (default: tmp) and check nothing\n"
    "  -aag                             print the product, or write it to FILE.aag, and check nothing\n"
    "  -o, --out_file FILE              that file\n"
    "  -v LEVEL                         accepted; reasons and traces are always shown\n"
    "\n"
    "Exit: 0 for every verdict, 2 bad usage or input, 4 internal error.\n";

typedef struct {
    const char *formula, *strategy, *model, *out_file, *cex_file, *verbosity;
    bool cex, aig, aag, help;
} Request;

static bool is_among(const char *word, const char *const *words) {
    while (*words && strcmp(word, *words) != 0)
        words++;
    return *words;
}

#define IS(word, ...) is_among(word, (const char *[]){__VA_ARGS__, NULL})

static const char **value_of(Request *request, const char *word) {
    return IS(word, "-f")                 ? &request->formula
           : IS(word, "-s")               ? &request->strategy
           : IS(word, "-o", "--out_file") ? &request->out_file
           : IS(word, "--cex_file")       ? &request->cex_file
           : IS(word, "-v")               ? &request->verbosity
                                          : NULL;
}

static bool *flag_of(Request *request, const char *word) {
    return IS(word, "-cex")           ? &request->cex
           : IS(word, "-aig")         ? &request->aig
           : IS(word, "-aag")         ? &request->aag
           : IS(word, "-h", "--help") ? &request->help
                                      : NULL;
}

static bool refuse(const char *word, const char *why) {
    (void)fprintf(stderr, "error: %s %s; see mchyper --help\n", word, why);
    return false;
}

static bool parse(Request *request, char **words) {
    for (; *words; words++) {
        const char **value = value_of(request, *words);
        bool *flag = flag_of(request, *words);
        if (value && !words[1])
            return refuse(*words, "needs a value");
        if (value)
            *value = *++words;
        else if (flag)
            *flag = true;
        else if (IS(*words, "-dot", "-aagdot", "-show"))
            return refuse(*words, "is not supported: draw the product of -aig with ABC or aigtodot");
        else if (**words == '-' && !IS(*words, "-pdr", "-bmc", "-bmc2", "-bmc3", "-int"))
            return refuse(*words, "is no option");
        else if (**words != '-' && request->model)
            return refuse(*words, "is a second model");
        else if (**words != '-')
            request->model = *words;
    }
    return request->help || request->formula || refuse("-f FORMULA", "is missing");
}

static hyperlive_status export_product(hyperlive_task *task, const Request *request) {
    bool printed = request->aag && !request->out_file;
    const char *stem = printed ? "-" : request->out_file ? request->out_file : "tmp";
    char path[PATH_MAX + sizeof ".aag"];
    (void)snprintf(path, sizeof path, "%s%s", stem, request->aag && !printed ? ".aag" : "");
    hyperlive_status status = hyperlive_set_option(task, "output", path) ? console_run("export") : HYPERLIVE_BAD_INPUT;
    if (status == HYPERLIVE_HOLDS && printed)
        printf("Tool output (-aag):\n%s-------------------\n", hyperlive_output(task));
    else if (status == HYPERLIVE_HOLDS)
        printf("Product written to: %s\n", path);
    return status;
}

// MCHyper exits with 0 whatever it finds, and scripts under `set -e` rely on that.
static hyperlive_status check(hyperlive_task *task, const Request *request) {
    if (request->cex && !hyperlive_set_option(task, "output", request->cex_file))
        return HYPERLIVE_BAD_INPUT;
    hyperlive_status status = console_run("(mchyper)");
    (void)fputs(hyperlive_output(task), stdout);
    return *hyperlive_output(task) && status != HYPERLIVE_BAD_INPUT ? HYPERLIVE_HOLDS : status;
}

static hyperlive_status run(hyperlive_task *task, const Request *request) {
    if (!hyperlive_add_argument(task, request->model ? request->model : "-") ||
        !hyperlive_set_option(task, "formula", request->formula) ||
        (request->strategy && !hyperlive_set_option(task, "strategy", request->strategy)))
        return HYPERLIVE_BAD_INPUT;
    return request->aig || request->aag ? export_product(task, request) : check(task, request);
}

int main(int count, char **arguments) {
    hyperlive_task *task = console_task();
    Request request = {.cex_file = "tmp.cex", .help = count < 2};
    hyperlive_status status = HYPERLIVE_HOLDS;
    if (!parse(&request, arguments + (count > 0)))
        status = HYPERLIVE_BAD_INPUT;
    else if (request.help)
        (void)fputs(USAGE, stdout);
    else
        status = run(task, &request);
    return console_exit((int)status);
}
