#include "simulation/opinion.h"

#include "base/file.h"
#include "simulation/findings.h"
#include "simulation/script.h"
#include "simulation/stimulus.h"
#include "simulation/testbench.h"

typedef ARRAY(const Tool *) Tools;
typedef ARRAY(Session) Sessions;

// Icarus Verilog comes first, since it starts at once.
static bool find_tools(Tools *tools, SimulatorChoice choice, Diagnostics *diagnostics) {
    static const Tool *const TOOLS[] = {[SIMULATOR_ICARUS] = &ICARUS, [SIMULATOR_VERILATOR] = &VERILATOR};
    static const char *const NEEDS[] = {
        [SIMULATOR_AUTO] =
            "Icarus Verilog, or Verilator and a C++ compiler, on the PATH (Debian: iverilog, verilator g++)",
        [SIMULATOR_ICARUS] = "Icarus Verilog on the PATH (Debian: iverilog)",
        [SIMULATOR_VERILATOR] = "Verilator and a C++ compiler on the PATH (Debian: verilator g++)"};
    for (SimulatorChoice each = SIMULATOR_ICARUS; each <= SIMULATOR_VERILATOR; each++)
        if ((choice == SIMULATOR_AUTO || choice == each) && program_is_on_path(TOOLS[each]->programs[0]) &&
            program_is_on_path(TOOLS[each]->programs[1]))
            PUSH(*tools, TOOLS[each]);
    return tools->size || report_error(diagnostics, (Place){0}, "'simulate' needs %s", NEEDS[choice]);
}

// Whether another simulator could add nothing.
static bool is_final(const Session *session) {
    const Comparison *comparison = &session->comparison;
    return session->ending != ENDED_WELL ||
           (session->has_run && (comparison->differences.size || (comparison->defined && !comparison->unread.size)));
}

// The last one if it is final, and else the one that has compared most. Null if none has run.
static const Session *most_telling(const Sessions *sessions) {
    if (is_final(&LAST(*sessions)))
        return &LAST(*sessions);
    const Session *best = NULL;
    EACH (session, *sessions)
        if (session->has_run && (!best || session->comparison.defined > best->comparison.defined))
            best = session;
    return best;
}

static Opinion conclude(const Experiment *experiment, const Sessions *sessions, Text *report,
                        Diagnostics *diagnostics) {
    const Session *session = most_telling(sessions);
    if (!session) {
        report_error(diagnostics, (Place){0}, "no simulator at hand runs %s", experiment->model->design.top);
        EACH (failed, *sessions)
            text_print(&diagnostics->error, "  %s:\n%s", failed->tool->name, text_string(&failed->complaint));
        return OPINION_UNKNOWN;
    }
    if (session->ending != ENDED_WELL) {
        text_print(report, "  %s\n", ending_reason(session->ending));
        return OPINION_UNKNOWN;
    }
    bool differs = session->comparison.differences.size;
    if (!differs && !session->comparison.defined)
        text_print(report, "  nothing could be compared\n");
    findings_print(report, experiment, session);
    return differs ? OPINION_DISAGREES : session->comparison.defined ? OPINION_AGREES : OPINION_UNKNOWN;
}

static Opinion ask(const Experiment *experiment, const Tools *tools, Text *report, Diagnostics *diagnostics) {
    Text script = {0};
    script_print(&script, experiment->model, experiment->probes, experiment->run);
    bool ok = scratch_write(experiment->scratch, SCRIPT_FILE, &script, diagnostics);
    RELEASE(script);
    if (!ok)
        return OPINION_UNKNOWN;
    Sessions sessions = {0};
    do
        PUSH(sessions, session_run(experiment, tools->items[sessions.size]));
    while (sessions.size < tools->size && !is_final(&LAST(sessions)));
    Opinion opinion = conclude(experiment, &sessions, report, diagnostics);
    EACH (session, sessions)
        session_free(session);
    RELEASE(sessions);
    return opinion;
}

Opinion second_opinion(const Model *model, uint32_t steps, SimulatorChoice choice, const Worker *worker, Text *report,
                       Diagnostics *diagnostics) {
    Opinion opinion = OPINION_UNKNOWN;
    Tools tools = {0};
    Scratch scratch = {0};
    Stage stage = {0};
    if (find_tools(&tools, choice, diagnostics) && scratch_open(&scratch, diagnostics) &&
        stage_design(&stage, &model->design, &scratch, diagnostics)) {
        worker_note(worker, "choosing inputs");
        Probes probes = probes_of(model);
        Run run = stimulus_choose(model->circuit, &probes, steps);
        opinion = ask(&(Experiment){model, &probes, &run, &scratch, &stage, worker}, &tools, report, diagnostics);
        run_free(&run);
        probes_free(&probes);
    }
    stage_free(&stage);
    RELEASE(tools);
    return opinion;
}
