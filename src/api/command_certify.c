#include "api/record.h"
#include "api/task.h"
#include "base/file.h"
#include "certify/certify.h"
#include "evidence/answer.h"
#include "report/json/json.h"

#include <dirent.h>
#include <sys/stat.h>

// Without the word "error", since the evidence is what was asked about, and without the last newline.
static Text reason_of(Judgement *judgement, const char *verdict) {
    Text reason = {0};
    if (judgement->validity == EVIDENCE_VALID) {
        text_print(&reason, "the evidence proves the verdict '%s'", verdict);
        return reason;
    }
    const char *message = text_string(&judgement->refusal.error);
    const char *label = strstr(message, "error: ");
    text_append(&reason, message, label ? (size_t)(label - message) : 0);
    text_print(&reason, "%s", label ? label + strlen("error: ") : message);
    reason.size -= reason.size && LAST(reason) == '\n';
    return reason;
}

static void send_judgement(const Worker *worker, const hyperlive_task *task, uint32_t index, const char *name,
                           Judgement judgement, const char *verdict, double started) {
    static const char *const WORDS[] = {
        [EVIDENCE_VALID] = "valid", [EVIDENCE_INVALID] = "invalid", [EVIDENCE_MISSING] = "unknown"};
    static const hyperlive_status STATUSES[] = {[EVIDENCE_VALID] = HYPERLIVE_HOLDS,
                                                [EVIDENCE_INVALID] = HYPERLIVE_FAILS,
                                                [EVIDENCE_MISSING] = HYPERLIVE_UNKNOWN};
    RecordHead head = {.index = index, .verdict = STATUSES[judgement.validity], .seconds = wall_clock() - started};
    Text reason = reason_of(&judgement, verdict);
    Text output = {0};
    if (task->settings[OPTION_JSON].text) {
        json_print_head(&output, name, WORDS[judgement.validity], &reason, head.seconds);
        text_print(&output, ", \"claim\": \"%s\"}", verdict);
    } else {
        text_print(&output, "%s: %s\n  %s\n", name, WORDS[judgement.validity], text_string(&reason));
    }
    record_send(worker, (Record){head, text_string(&reason), text_string(&output), NULL, NULL});
    RELEASE(output);
    RELEASE(reason);
    diagnostics_free(&judgement.refusal);
}

static void certify_synthesised(const Worker *worker, const hyperlive_task *task, const char *root,
                                const Inputs *inputs) {
    double started = wall_clock();
    Diagnostics diagnostics = {0};
    SynthesisProblem specification = {0};
    if (inputs->strategy_path)
        report_error(&diagnostics, (Place){0}, "--strategy needs a model");
    else
        synthesis_problem_load(&specification, inputs, &diagnostics);
    if (send_diagnostics(worker, &diagnostics)) {
        worker_send(worker, MESSAGE_PENDING, "main");
        Judgement judgement = certify_synthesis(root, &specification, worker);
        send_judgement(worker, task, 0, "main", judgement, synthesis_verdict_name(judgement.verdict), started);
    }
    synthesis_problem_free(&specification);
}

// The name of a command stands in place of a model, unless there is such a file.
static bool names_inquiry(const Inputs *inputs) {
    struct stat status;
    return inputs->model_count && inquiry_kind(inputs->model_paths[0]) != INQUIRY_KINDS &&
           (stat(inputs->model_paths[0], &status) != 0 || S_ISDIR(status.st_mode));
}

static void certify_inquiry(const Worker *worker, const hyperlive_task *task, const char *root, Inputs inputs) {
    double started = wall_clock();
    Inquiry inquiry = {.kind = inquiry_kind(*inputs.model_paths++)};
    inputs.model_count--;
    Diagnostics diagnostics = {0};
    inquiry_load(&inquiry, &inputs, &diagnostics);
    if (send_diagnostics(worker, &diagnostics)) {
        worker_send(worker, MESSAGE_PENDING, "main");
        Judgement judgement = certify_property(root, inquiry.problem.properties.items[0], worker);
        Verdict answer = inquiry_answer(&inquiry, judgement.verdict);
        if (judgement.validity == EVIDENCE_VALID && answer == VERDICT_UNKNOWN) {
            judgement.validity = EVIDENCE_MISSING;
            report_error(&judgement.refusal, (Place){0}, "the evidence rules out only small sets of traces");
        }
        send_judgement(worker, task, 0, "main", judgement, inquiry_answer_name(inquiry.kind, answer), started);
    }
    problem_free(&inquiry.problem);
}

// What the evidence says about how the problem is to be read.
typedef struct {
    Text strategy; // a formula that names a strategy's fresh inputs cannot be read without the strategy
    RecordedReaders readers;
    Arena names;
} Survey;

static void survey_property(Survey *survey, const char *root, const char *name) {
    Text folder = path_join(root, name);
    Manifest manifest = {0};
    Diagnostics ignored = {0};
    if (manifest_read(&manifest, folder.items, &ignored) == MANIFEST_READ) {
        if (manifest.has_fresh_inputs && !survey->strategy.size)
            survey->strategy = path_join(folder.items, strategy_file_name(manifest.verdict));
        if (manifest.verdict != VERDICT_UNKNOWN)
            PUSH(survey->readers, (RecordedReader){arena_string(&survey->names, name, strlen(name)), manifest.reader});
    }
    diagnostics_free(&ignored);
    manifest_free(&manifest);
    RELEASE(folder);
}

static Survey survey_evidence(const char *root, const Inputs *inputs) {
    Survey survey = {0};
    if (inputs->property_name) {
        survey_property(&survey, root, inputs->property_name);
        return survey;
    }
    DIR *listing = opendir(root);
    for (const struct dirent *entry; listing && (entry = readdir(listing));) {
        if (entry->d_name[0] != '.')
            survey_property(&survey, root, entry->d_name);
    }
    if (listing)
        closedir(listing);
    return survey;
}

static void certify_problem(const Worker *worker, const hyperlive_task *task, const char *root, Inputs inputs) {
    Problem problem = {0};
    Survey survey = survey_evidence(root, &inputs);
    inputs.strategy_path = inputs.strategy_path ? inputs.strategy_path : survey.strategy.items;
    inputs.recorded = survey.readers;
    if (load_inputs(worker, &inputs, &problem) && check_models(worker, &problem)) {
        EACH (property, problem.properties)
            worker_send(worker, MESSAGE_PENDING, (*property)->name);
        for (uint32_t i = 0; i < problem.properties.size; i++) {
            double started = wall_clock();
            const Property *property = problem.properties.items[i];
            worker_note(worker, "certifying %s", property->name);
            Judgement judgement = certify_property(root, property, worker);
            send_judgement(worker, task, i, property->name, judgement, verdict_name(judgement.verdict), started);
        }
    }
    RELEASE(survey.strategy);
    RELEASE(survey.readers);
    arena_free(&survey.names);
    problem_free(&problem);
}

void command_certify(const Worker *worker, void *argument) {
    const hyperlive_task *task = argument;
    const char *root = task->arguments[0];
    Inputs inputs = task_inputs(task);
    inputs.model_paths++;
    inputs.model_count--;
    inputs_take_lone_model(&inputs);
    struct stat status;
    Diagnostics diagnostics = {0};
    if (stat(root, &status) != 0 || !S_ISDIR(status.st_mode))
        report_error(&diagnostics, (Place){0}, "%s is no folder; 'certify' takes the folder of --out first", root);
    if (!send_diagnostics(worker, &diagnostics))
        return;
    if (!inputs.model_count && inputs.secrets.size)
        worker_send(worker, MESSAGE_ERROR, "error: 'certify' takes DIR MODEL... --secret NAME\n");
    else if (names_inquiry(&inputs))
        certify_inquiry(worker, task, root, inputs);
    else if (inputs.model_count)
        certify_problem(worker, task, root, inputs);
    else
        certify_synthesised(worker, task, root, &inputs);
}
