// Checks a formula on a model through libhyperlive, and exits as the command line would.
#include <hyperlive.h>
#include <stdio.h>

static void show(void *stream, hyperlive_message_kind kind, const char *text) {
    if (kind != HYPERLIVE_PROGRESS)
        (void)fputs(text, stream);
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
        (void)fputs(hyperlive_output(task), stdout);
    }
    hyperlive_free(task);
    return (int)status;
}
