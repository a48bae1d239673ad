// The specification says which results there must be. Whatever is missing or broken counts as unknown.
#include "api/record.h"
#include "api/task.h"
#include "base/unicode.h"
#include "batch/results.h"
#include "report/assumptions.h"
#include "spec/fingerprint.h"
#include "spec/read.h"

static void read_report(JobResults *reports, const char *path, Diagnostics *diagnostics) {
    Diagnostics own = {0};
    Source *source = source_read(path, &own);
    if (!source || !job_results_read(reports, source, &own))
        report_warning(diagnostics, (Place){0}, "%s %s, so it counts for nothing", path,
                       !source         ? "cannot be read"
                       : !source->size ? "is empty"
                                       : "is not the whole output of 'check --json'");
    source_free(source);
    diagnostics_free(&own);
}

// Results of version 0.1, and those of jobs that were cut short, do not say what they are about.
static bool check_fingerprints(const JobResults *reports, const SpecFile *file, Diagnostics *diagnostics) {
    Fingerprint specification = fingerprint_of_specification(file->source);
    const JobResult *first = NULL;
    EACH (reported, reports->all) {
        if (*reported->specification && strcmp(reported->specification, specification.digits) != 0)
            return report_error(diagnostics, (Place){0}, "%s has results for another specification than %s",
                                reported->file, file->source->name);
        if (first && *reported->design && strcmp(reported->design, first->design) != 0)
            return report_error(diagnostics, (Place){0},
                                "%s and %s are not from the same design, or it was not read the same way", first->file,
                                reported->file);
        first = first || !*reported->design ? first : reported;
    }
    return true;
}

// By property: a verdict outranks `unknown`, so that a job may be run again.
static const JobResult **choose(const Spec *spec, const JobResults *reports, bool is_whole, Diagnostics *diagnostics) {
    Table names = {0};
    EACH (item, spec->properties)
        table_add(&names, item->name.text, strlen(item->name.text));
    const JobResult **chosen = NEW(const JobResult *, spec->properties.size);
    EACH (reported, reports->all) {
        uint32_t index = table_find(&names, reported->property, strlen(reported->property));
        if (index == NO_INDEX && !is_whole)
            continue;
        if (index == NO_INDEX)
            report_warning(diagnostics, (Place){0}, "%s has a result for '%s', which is no property to merge",
                           reported->file, reported->property);
        else if (!chosen[index] || chosen[index]->verdict == VERDICT_UNKNOWN)
            chosen[index] = reported;
        else if (reported->verdict != VERDICT_UNKNOWN && reported->verdict != chosen[index]->verdict)
            report_error(diagnostics, (Place){0}, "%s and %s disagree on '%s', so they are not from the same design",
                         chosen[index]->file, reported->file, reported->property);
    }
    table_free(&names);
    return chosen;
}

static void send_reported(const Worker *worker, uint32_t index, const JobResult *reported, bool json) {
    Text text = {0};
    if (json) {
        text_print(&text, "%s", reported->json);
    } else {
        text_print(&text, "%s: %s\n  ", reported->property, verdict_name(reported->verdict));
        unicode_append_printable(&text, reported->reason, strlen(reported->reason));
        PUSH(text, '\n');
    }
    if (*reported->warnings)
        worker_send(worker, MESSAGE_WARNING, reported->warnings);
    RecordHead head = {index, status_of_verdict(reported->verdict), reported->seconds, reported->depth, 0};
    record_send(worker, (Record){head, reported->reason, text_string(&text), NULL, NULL});
    RELEASE(text);
}

// Results are JSON, so the reader would complain of a bad specification for BoSy.
static void explain_swap(const Source *source, Diagnostics *diagnostics) {
    JobResults reports = {0};
    Diagnostics ignored = {0};
    if (source && job_results_read(&reports, source, &ignored)) {
        diagnostics_free(diagnostics);
        report_error(diagnostics, (Place){0},
                     "%s holds results; the order is the specification first, then the results", source->name);
    }
    diagnostics_free(&ignored);
    job_results_free(&reports);
}

void command_merge(const Worker *worker, void *argument) {
    const hyperlive_task *task = argument;
    const char *formula = task->settings[OPTION_FORMULA].text;
    Inputs inputs = {.spec_path = formula ? NULL : task->arguments[0],
                     .formula = formula,
                     .property_name = task->settings[OPTION_PROPERTY].text};
    Diagnostics diagnostics = {0};
    SpecFile file = {0};
    JobResults reports = {0};
    const JobResult **chosen = NULL;
    if (junit_check_path(task, &diagnostics) && spec_file_read(&file, &inputs, &diagnostics)) {
        for (uint32_t i = !formula; i < task->argument_count; i++)
            read_report(&reports, task->arguments[i], &diagnostics);
        if (check_fingerprints(&reports, &file, &diagnostics))
            chosen = choose(&file.spec, &reports, !inputs.property_name, &diagnostics);
    } else {
        explain_swap(file.source, &diagnostics);
    }
    assumptions_print_note(&diagnostics.warnings, &reports.assumptions, false);
    bool fine = send_diagnostics(worker, &diagnostics) && chosen;
    for (uint32_t i = 0; fine && i < file.spec.properties.size; i++)
        worker_send(worker, MESSAGE_PENDING, file.spec.properties.items[i].name.text);
    for (uint32_t i = 0; fine && i < file.spec.properties.size; i++) {
        if (chosen[i])
            send_reported(worker, i, chosen[i], task->settings[OPTION_JSON].text);
        else
            record_send(worker, (Record){.head.index = i, .reason = "no job has reported on it"});
    }
    free(chosen);
    job_results_free(&reports);
    spec_file_free(&file);
}
