// --junit.
#include "api/task.h"
#include "base/file.h"
#include "batch/junit.h"

#include <errno.h>
#include <libgen.h>
#include <sys/stat.h>
#include <unistd.h>

bool junit_check_path(const hyperlive_task *task, Diagnostics *diagnostics) {
    const char *path = task->settings[OPTION_JUNIT].text;
    if (!path)
        return true;
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        return report_error(diagnostics, (Place){0}, "cannot write %s: %s", path, strerror(EISDIR));
    char *copy = memory_copy(path, strlen(path) + 1, 1);
    bool fine = access(path, W_OK) == 0 || access(dirname(copy), W_OK) == 0 ||
                report_error(diagnostics, (Place){0}, "cannot write %s: %s", path, strerror(errno));
    free(copy);
    return fine && task_check_not_input(task, path, diagnostics);
}

void junit_save(const Worker *worker, void *argument) {
    const JunitFile *file = argument;
    static const Verdict VERDICTS[] = {
        [HYPERLIVE_HOLDS] = VERDICT_HOLDS, [HYPERLIVE_FAILS] = VERDICT_FAILS, [HYPERLIVE_UNKNOWN] = VERDICT_UNKNOWN};
    ARRAY(TestCase) cases = {0};
    for (const hyperlive_result *result; (result = hyperlive_result_at(file->task, cases.size));)
        PUSH(cases, (TestCase){result->name, VERDICTS[result->verdict], result->reason, result->text, result->seconds});
    Text xml = {0};
    Diagnostics diagnostics = {0};
    junit_print(&xml, file->suite, cases.items, cases.size, file->warnings);
    file_save(file->task->settings[OPTION_JUNIT].text, &xml, &diagnostics);
    send_diagnostics(worker, &diagnostics);
    RELEASE(xml);
    RELEASE(cases);
}
