// Checks a formula on a model through libhyperlive, and exits as the command line would.
#include <hyperlive.h>
#include <stdio.h>

static void show(void *stream, hyperlive_message_kind kind, const char *text) {
    if (kind != HYPERLIVE_PROGRESS)
        (void)fputs(text, stream);
}

static void print_trace(const hyperlive_trace *trace) {
    for (size_t signal = 0; signal < trace->signal_count; signal++) {
        printf("%s[%s]:", trace->signals[signal], trace->name);
        for (size_t step = 0; step < trace->steps; step++) {
            const char *value = trace->values[step * trace->signal_count + signal];
            printf(" %s%s", step == trace->loop ? "(" : "", value ? value : "?");
        }
        printf(")\n");
    }
}

static void print_result(const hyperlive_result *result) {
    const char *verdict = result->verdict == HYPERLIVE_HOLDS   ? "holds"
                          : result->verdict == HYPERLIVE_FAILS ? "fails"
                                                               : "unknown";
    printf("%s: %s\n  %s\n", result->name, verdict, result->reason);
    for (size_t i = 0; i < result->trace_count; i++)
        print_trace(result->traces[i]);
}

int main(int count, char **arguments) {
    if (count != 3) {
        (void)fputs("usage: check MODEL FORMULA\n", stderr);
        return HYPERLIVE_BAD_INPUT;
    }
    hyperlive_task *task = hyperlive_new(show, stderr);
    if (!task)
        return HYPERLIVE_UNKNOWN;
    hyperlive_status status = HYPERLIVE_BAD_INPUT;
    if (hyperlive_add_argument(task, arguments[1]) && hyperlive_set_option(task, "formula", arguments[2]) &&
        hyperlive_set_option(task, "timeout", "60")) {
        status = hyperlive_run(task, "check");
        for (size_t i = 0; hyperlive_result_at(task, i); i++)
            print_result(hyperlive_result_at(task, i));
    }
    hyperlive_free(task);
    return (int)status;
}
