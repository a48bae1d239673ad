#include "report/folder/folder.h"

#include "base/file.h"
#include "circuit/aiger_write.h"
#include "evidence/strategy_file.h"
#include "evidence/witness.h"
#include "report/text/machine.h"
#include "report/vcd/save_file.h"
#include "report/vcd/vcd.h"
#include "simulation/replay.h"

static void add_copy(Bundle *bundle, const char *name, const Text *contents) {
    text_append(bundle_add(bundle, name), contents->items, contents->size);
}

static Text *add_for_trace(Bundle *bundle, const Quantifier *quantifier, const char *extension) {
    Text name = {0};
    text_print(&name, "%s.%s", quantifier->name, extension);
    Text *file = bundle_add(bundle, text_string(&name));
    RELEASE(name);
    return file;
}

static void add_replay(Bundle *bundle, const Property *property, const Result *result) {
    uint32_t steps = MAX(result->timeline.length, result->blame.kind == BLAME_NONE ? 0 : result->blame.step + 1);
    ReplayedRuns runs = {0};
    for (TraceIndex trace = TRACE_FIRST; trace < result->shown_traces; trace++) {
        const Quantifier *quantifier = &property->quantifiers.items[trace];
        Run lasso = timeline_run(&result->timeline, trace, quantifier->model->circuit);
        PUSH(runs, (ReplayedRun){quantifier->name, quantifier->model, run_prefix(&lasso, steps),
                                 result->causes.path.size ? LAST(result->causes.path).signal : NO_INDEX});
        run_free(&lasso);
    }
    replay_print(bundle_add(bundle, REPLAY_FILE), &runs,
                 result->causes.path.size ? LAST(result->causes.path).step : NO_INDEX);
    EACH (each, runs)
        run_free(&each->run);
    RELEASE(runs);
}

// A witness claims a justice property, so each comes with its model in a form that has one: "true". So it is with the
// bad property of a prefix.
static void add_traces(Bundle *bundle, const Property *property, const Result *result) {
    bool has_loop = result->timeline.loop != NO_INDEX;
    bundle->manifest.length = result->timeline.length;
    bundle->manifest.loop = result->timeline.loop;
    vcd_print(bundle_add(bundle, VCD_FILE), property, result);
    if (vcd_is_of_designs(property))
        save_file_print(bundle_add(bundle, "traces.gtkw"), property, result);
    if (vcd_is_of_designs(property) && result->verdict == VERDICT_FAILS)
        add_replay(bundle, property, result);
    for (TraceIndex trace = TRACE_FIRST; trace < result->shown_traces; trace++) {
        const Quantifier *quantifier = &property->quantifiers.items[trace];
        witness_print(add_for_trace(bundle, quantifier, "wit"), &result->timeline, trace, quantifier->model->circuit);
        aiger_write(add_for_trace(bundle, quantifier, "model.aig"),
                    &(AigerFile){.circuit = quantifier->model->circuit,
                                 .bad = {(Lit[]){LIT_TRUE}, !has_loop, 1},
                                 .lassos = has_loop});
    }
    if (result->rule.size) {
        add_copy(bundle, PREFIX_FILE, &result->prefix);
        add_copy(bundle, RULE_FILE, &result->rule);
    }
}

static void add_strategy(Bundle *bundle, const Property *property, const Result *result) {
    Property opposite = property_negated(property);
    strategy_file_print(bundle_add(bundle, strategy_file_name(result->verdict)),
                        result->verdict == VERDICT_HOLDS ? property : &opposite, result->strategy);
    RELEASE(opposite.quantifiers);
}

static void add_certificate(Bundle *bundle, const Certificate *certificate) {
    EACH (observer, certificate->observers) {
        Observer copy = {observer->kind, observer->rounds, {0}};
        APPEND(copy.compared, observer->compared.items, observer->compared.size);
        PUSH(bundle->manifest.observers, copy);
    }
    add_copy(bundle, PRODUCT_FILE, &certificate->product);
    add_copy(bundle, CERTIFICATE_FILE, &certificate->witness);
}

// The readers differ only where slang has rejected one of the designs, and `auto` leads to that again.
static void record_reader(Manifest *manifest, const Property *property) {
    EACH (quantifier, property->quantifiers) {
        const char *name = quantifier->model->design.reader;
        VerilogReader reader = READER_AUTO;
        if (name && verilog_reader_from_name(name, &reader)) {
            manifest->reader = manifest->has_verilog && manifest->reader != reader ? READER_AUTO : reader;
            manifest->has_verilog = true;
        }
    }
}

bool folder_save(const char *root, const Property *property, const Result *result, Section *section,
                 const Inputs *inputs, Diagnostics *diagnostics) {
    bool has_strategy = result->strategy && result->certificate.observers.size;
    Bundle bundle = {.manifest = {.verdict = result->verdict,
                                  .has_strategy = has_strategy,
                                  .has_fresh_inputs = property->extended_model && has_strategy}};
    record_reader(&bundle.manifest, property);
    if (has_strategy)
        add_strategy(&bundle, property, result);
    if (result->certificate.observers.size)
        add_certificate(&bundle, &result->certificate);
    if (result->shown_traces)
        add_traces(&bundle, property, result);
    *section = html_section_of_result(property, result);
    html_print_page(bundle_add(&bundle, REPORT_FILE), &(Sections){section, 1, 1}, (Subject){inputs, property, false});
    Text folder = path_join(root, property->name);
    bool saved = bundle_save(&bundle, folder.items, inputs, diagnostics);
    RELEASE(folder);
    bundle_free(&bundle);
    return saved;
}

// A property may have taken the page's name for its folder.
static void add_overview(Bundle *bundle, const Sections *sections, Subject subject) {
    EACH (section, *sections) {
        if (!strcmp(section->name, REPORT_FILE))
            return;
    }
    html_print_page(bundle_add(bundle, REPORT_FILE), sections, subject);
}

bool folder_save_overview(const char *root, const Sections *sections, const Property *first, const Inputs *inputs,
                          Diagnostics *diagnostics) {
    Bundle bundle = {0};
    add_overview(&bundle, sections, (Subject){inputs, first, inputs->secrets.size});
    bool saved = bundle_save(&bundle, root, inputs, diagnostics);
    bundle_free(&bundle);
    return saved;
}

bool folder_save_synthesis(const char *root, const Synthesis *synthesis, const Inputs *inputs,
                           Diagnostics *diagnostics) {
    Bundle bundle = {.manifest = {.verdict = synthesis->verdict, .is_synthesis = true}};
    if (synthesis->verdict == VERDICT_HOLDS) {
        const Model *model = synthesis->problem.models.items[0];
        aiger_write_model(bundle_add(&bundle, SYSTEM_FILE), model);
        machine_print_verilog(bundle_add(&bundle, SYSTEM_VERILOG_FILE), &synthesis->system, model);
        machine_print_dot(bundle_add(&bundle, SYSTEM_GRAPH_FILE), &synthesis->system, model);
    } else if (synthesis->verdict == VERDICT_FAILS) {
        bundle.manifest.counter_traces = property_outermost(synthesis->problem.properties.items[0]);
    }
    Sections sections = {0};
    PUSH(sections, html_section_of_synthesis(synthesis));
    bool saved = true;
    for (uint32_t i = 0; saved && synthesis->verdict != VERDICT_UNKNOWN && i < synthesis->results.size; i++) {
        PUSH(sections, (Section){0});
        saved = folder_save(root, synthesis->problem.properties.items[i], &synthesis->results.items[i], &LAST(sections),
                            inputs, diagnostics);
    }
    // That the environment's own property holds is no news to the reader.
    add_overview(&bundle, synthesis->verdict == VERDICT_FAILS ? &(Sections){sections.items, 1, 1} : &sections,
                 (Subject){.inputs = inputs});
    sections_free(&sections);
    saved = saved && bundle_save(&bundle, root, inputs, diagnostics);
    bundle_free(&bundle);
    return saved;
}
