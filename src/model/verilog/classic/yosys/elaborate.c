#include "model/verilog/classic/yosys/elaborate.h"

#include "base/file.h"
#include "model/verilog/classic/yosys/feed.h"
#include "model/verilog/classic/yosys/harness.h"
#include "model/verilog/classic/yosys/misreadings.h"
#include "worker/program.h"

#include <stdio.h>

// Yosys's optimisations choose values for x and for missing initial values, so none of them runs. Under parallel_case
// several arms would act at once. Flattening mixes the places of the instances into `src`, so an assumption's own is
// set aside.
static const char PASSES[] =
    "hierarchy -check -top " HARNESS "; delete " HARNESS "; hierarchy -auto-top; attrmap -remove parallel_case; "
    "proc -noopt -norom; setattr -mod -unset keep_hierarchy; setattr -unset keep_hierarchy; "
    "attrmap -rename src " ASSUMPTION_PLACE " t:$assume t:$fair; flatten -wb; insbuf; ";

typedef struct {
    Handover handover;
    Feed feed;
    const VerilogOptions *options;
    Text script, includes, log;
    int netlist, syntax, files; // what Yosys writes
} Call;

// With DPI, a design could call any function of the C library.
static bool add_file(Call *call, int file, bool system_verilog) {
    text_print(&call->script,
               "tee -q -%c " DESCRIPTORS
               "%d read_verilog -formal -defer -nodpi -noblackbox -dump_ast1 -no_dump_ptr%s%s " DESCRIPTORS "%d; ",
               call->script.size ? 'a' : 'o', call->syntax, system_verilog ? " -sv" : "", text_string(&call->includes),
               file);
    return file >= 0;
}

static bool add_options(Call *call) {
    const VerilogOptions *options = call->options;
    Handover *handover = &call->handover;
    Text text = {0};
    int file = handover_empty_file(handover, "<options>");
    bool ok = harness_print(&text, options, handover->diagnostics) &&
              handover_write(handover, file, text.items, text.size) && add_file(call, file, false);
    RELEASE(text);
    for (uint32_t i = 0; ok && i < options->includes.size; i++) {
        int folder = handover_folder(handover, options->includes.items[i]);
        text_print(&call->includes, " -I" DESCRIPTORS "%d", folder);
        ok = folder >= 0;
    }
    return ok;
}

static bool write_script(Call *call, const Source *const *sources, uint32_t count) {
    call->netlist = handover_empty_file(&call->handover, "<netlist>");
    call->syntax = handover_empty_file(&call->handover, "<syntax>");
    call->files = handover_empty_file(&call->handover, "<files>");
    bool ok = call->netlist >= 0 && call->syntax >= 0 && call->files >= 0 && add_options(call);
    for (uint32_t i = 0; ok && i < count; i++)
        ok = add_file(call, feed_source(&call->feed, sources[i]), !source_has_extension(sources[i], "v"));
    text_print(&call->script, "%swrite_json " DESCRIPTORS "%d", PASSES, call->netlist);
    return ok;
}

// Takes `label` out of the line. False if it is not there.
static bool remove_label(char *line, const char *label) {
    char *found = strstr(line, label);
    if (found)
        memmove(found, found + strlen(label), strlen(found + strlen(label)) + 1);
    return found;
}

static void pass_on_line(const Handover *handover, const char *line, const char *top) {
    Text message = handover_restore_paths(handover, line);
    bool is_error = remove_label(message.items, "ERROR: ");
    if (is_error && strstr(line, HARNESS) && strstr(line, "is not part of the design"))
        report_error(handover->diagnostics, (Place){0}, "the design has no module %s", top);
    else if (is_error && strstr(message.items, "<options>") && strstr(line, "defparam"))
        report_error(handover->diagnostics, (Place){0}, "-P names something that is no parameter of %s (Yosys: %s)",
                     top, message.items);
    else if (is_error && strstr(line, "arg->is_signed == sig.as_wire()->is_signed"))
        report_error(handover->diagnostics, (Place){0},
                     "Yosys cannot connect to a port a variable whose sign is changed, as by {x} or $signed(x); put a "
                     "+ before it");
    else if (is_error)
        report_error(handover->diagnostics, (Place){0}, "Yosys: %s", message.items);
    else if (remove_label(message.items, "Warning: ") && !strstr(line, "Replacing floating point parameter top."))
        report_warning(handover->diagnostics, (Place){0}, "Yosys: %s%s", message.items,
                       strstr(line, "Replacing memory") ? "; an address that is wider than it needs then wraps around"
                                                        : "");
    RELEASE(message);
}

static bool run_script(Call *call, const Worker *worker) {
    if (!program_is_on_path("yosys"))
        return report_error(call->handover.diagnostics, (Place){0},
                            "reading Verilog needs Yosys on the PATH (Debian: yosys)");
    char files[32];
    (void)snprintf(files, sizeof files, DESCRIPTORS "%d", call->files);
    ProgramRun run =
        run_program(worker, (const char *[]){"yosys", "-q", "-E", files, "-p", text_string(&call->script), NULL});
    program_share_fate(&run);
    text_print(&call->log, "%s", text_string(&run.output));
    const char *last = "it was ended without a message";
    char *rest = NULL;
    for (char *line = strtok_r(run.output.items, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        pass_on_line(&call->handover, line, call->options->top);
        last = line;
    }
    if (!run.succeeded)
        report_error(call->handover.diagnostics, (Place){0}, "Yosys failed: %s", last);
    RELEASE(run.output);
    return run.succeeded;
}

static bool check_reading(Call *call) {
    Text files = {0};
    Text syntax = {0};
    Text finding = {0};
    bool ok = handover_read(&call->handover, call->files, &files) && feed_check_other_files(&call->feed, files.items) &&
              handover_read(&call->handover, call->syntax, &syntax);
    if (ok)
        finding = find_misreading(syntax.items, text_string(&call->log), HARNESS, &call->feed.shifted_names);
    if (finding.size) {
        Text message = handover_restore_paths(&call->handover, text_string(&finding));
        ok = report_error(call->handover.diagnostics, (Place){0}, "%s", message.items);
        RELEASE(message);
    }
    RELEASE(files);
    RELEASE(syntax);
    RELEASE(finding);
    return ok;
}

// Yosys gives FILE:LINE.COLUMN-LINE.COLUMN, and starts where the statement before has ended. So only the last line is
// the assumption's.
static void restore_place(const Handover *handover, json_t *attributes) {
    const char *range = json_string_value(json_object_get(attributes, ASSUMPTION_PLACE));
    if (!range)
        return;
    Text place = handover_restore_paths(handover, range);
    const char *colon = strrchr(place.items, ':');
    const char *dash = colon ? strchr(colon, '-') : NULL;
    if (dash) {
        unsigned long line = strtoul(dash + 1, NULL, 10);
        place.size = (uint32_t)(colon - place.items);
        text_print(&place, ":%lu", line);
    }
    json_object_set_new(attributes, ASSUMPTION_PLACE, json_string_nocheck(text_string(&place)));
    RELEASE(place);
}

static json_t *read_top(const Call *call) {
    Text text = {0};
    json_error_t error = {0};
    json_t *netlist =
        handover_read(&call->handover, call->netlist, &text) ? json_loadb(text.items, text.size, 0, &error) : NULL;
    json_t *top = NULL;
    const char *name = NULL;
    json_t *module = NULL;
    json_object_foreach(json_object_get(netlist, "modules"), name, module) {
        if (!top && json_object_get(json_object_get(module, "attributes"), "top"))
            top = json_incref(module);
    }
    json_t *cell = NULL;
    json_object_foreach(json_object_get(top, "cells"), name, cell) {
        restore_place(&call->handover, json_object_get(cell, "attributes"));
    }
    if (!top)
        report_error(call->handover.diagnostics, (Place){0}, "Yosys gave no netlist of a top module%s%s",
                     *error.text ? ": " : "", error.text);
    json_decref(netlist);
    RELEASE(text);
    return top;
}

json_t *yosys_elaborate(const Source *const *sources, uint32_t count, const VerilogOptions *options,
                        const Worker *worker, Diagnostics *diagnostics) {
    Call call = {.handover = handover_begin(diagnostics), .options = options};
    call.feed = (Feed){.handover = &call.handover, .includes = options->includes, .undefines = options->undefines};
    bool ok = write_script(&call, sources, count) && run_script(&call, worker) && check_reading(&call);
    json_t *top = ok ? read_top(&call) : NULL;
    feed_free(&call.feed);
    handover_end(&call.handover);
    RELEASE(call.script);
    RELEASE(call.includes);
    RELEASE(call.log);
    return top;
}
