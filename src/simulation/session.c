#include "simulation/session.h"

#include "base/file.h"
#include "base/unicode.h"
#include "simulation/disarm.h"
#include "simulation/labels.h"
#include "simulation/script.h"
#include "simulation/testbench.h"

enum { MOST_QUOTED_LINES = 8, LONGEST_QUOTED_LINE = 300 };

static size_t line_length(const char *line) { return strcspn(line, "\n"); }

static const char *next_line(const char *line) { return line + line_length(line) + (line[line_length(line)] == '\n'); }

static const char *find_in_line(const char *line, const char *text) {
    return memmem(line, line_length(line), text, strlen(text));
}

static bool is_error(const char *line) {
    return !strncmp(line, "%Error", strlen("%Error")) || find_in_line(line, " error") ||
           find_in_line(line, " sorry:") || find_in_line(line, "Error: ");
}

// Only the first complaint is kept, since later attempts are further from what the user has asked for.
static void complain(Session *session, const Experiment *experiment, const char *output) {
    if (session->complaint.size)
        return;
    const char *line = output;
    while (*line && !is_error(line))
        line = next_line(line);
    line = *line ? line : *output ? output : "it ended without a message";
    Text restored = {0};
    for (int count = 0; *line && count < MOST_QUOTED_LINES; count++, line = next_line(line)) {
        restored.size = 0;
        stage_restore_paths(experiment->stage, &restored, line, MIN(line_length(line), LONGEST_QUOTED_LINE));
        text_print(&session->complaint, "    ");
        unicode_append_printable(&session->complaint, text_string(&restored), restored.size);
        text_print(&session->complaint, "\n");
    }
    RELEASE(restored);
}

// Takes the run over. False after a complaint.
static bool judge(Session *session, const Experiment *experiment, ProgramRun run) {
    session->ending = run.kind;
    if (!run.succeeded)
        complain(session, experiment, text_string(&run.output));
    RELEASE(run.output);
    return run.succeeded;
}

static bool save(Session *session, const Experiment *experiment, const char *name, const Text *contents) {
    Diagnostics diagnostics = {0};
    return scratch_write(experiment->scratch, name, contents, &diagnostics) ||
           judge(session, experiment, (ProgramRun){.output = diagnostics.error});
}

// Leaves the design, preprocessed and disarmed, in `design` and in DESIGN_FILE.
static bool prepare_design(Session *session, const Experiment *experiment, Text *design) {
    Text root = {0};
    Text preprocessed = {0};
    Diagnostics diagnostics = {0};
    stage_print_root(experiment->stage, &root, &experiment->model->design, session->dialect);
    bool ok = save(session, experiment, ROOT_FILE, &root) &&
              judge(session, experiment, session->tool->preprocess(experiment->scratch, experiment->worker));
    if (ok && !(scratch_read(experiment->scratch, DESIGN_FILE, &preprocessed, &diagnostics) &&
                disarm(design, text_string(&preprocessed), TESTBENCH_FIRST_STEP, &diagnostics.error)))
        ok = judge(session, experiment, (ProgramRun){.output = diagnostics.error});
    if (ok && session->tool->needs_labels)
        label_generate_blocks(design);
    RELEASE(preprocessed);
    RELEASE(root);
    return ok && save(session, experiment, DESIGN_FILE, design);
}

// False if the simulator has refused no line that the testbench can do without.
static bool give_up_refused_lines(const Testbench *testbench, const char *output, Probes *probes) {
    bool any = false;
    for (const char *line = output; *line; line = next_line(line)) {
        const char *place = find_in_line(line, TESTBENCH_FILE ":");
        if (place && is_error(line))
            any |= testbench_give_up_line(testbench, strtoul(place + strlen(TESTBENCH_FILE ":"), NULL, 10), probes);
    }
    return any;
}

// A simulator may know a register by another name than the model, or not let a testbench write it. Each failure takes
// such lines out of the testbench, until it compiles or none is to blame.
static bool compile(Session *session, const Experiment *experiment, const char *design) {
    Probes *probes = experiment->probes;
    EACH (probe, probes->watched)
        probe->is_unreadable = probe->is_unwritable = false;
    Text first_inputs = {0};
    script_print_first_inputs(&first_inputs, experiment->model, probes, experiment->run);
    TestbenchSetup setup = {&experiment->model->design, experiment->scratch->path,
                            session->tool->is_two_state ? text_string(&first_inputs) : NULL};
    Spelling spelling = spelling_of(design, setup.design->top);
    bool ok = false;
    for (bool again = true; again;) {
        Testbench testbench = testbench_write(probes, &spelling, &setup);
        again = save(session, experiment, TESTBENCH_FILE, &testbench.text);
        if (again) {
            ProgramRun run = session->tool->compile(experiment->scratch, experiment->worker);
            again = run.kind == ENDED_WELL && !run.succeeded &&
                    give_up_refused_lines(&testbench, text_string(&run.output), probes);
            if (again)
                RELEASE(run.output);
            else
                ok = judge(session, experiment, run);
        }
        testbench_free(&testbench);
    }
    spelling_free(&spelling);
    RELEASE(first_inputs);
    return ok;
}

// With each kind of macros, `.v` files are first taken for Verilog-2005. No text is compiled twice.
static bool compile_in_some_dialect(Session *session, const Experiment *experiment) {
    Table tried = {0};
    bool ok = false;
    for (int i = 0; i < 2 * MACROS_COUNT && !ok && session->ending == ENDED_WELL; i++) {
        session->dialect = (Dialect){(Macros)(i / 2), i % 2};
        Text design = {0};
        uint32_t known = tried.keys.size;
        ok = prepare_design(session, experiment, &design) && table_add(&tried, design.items, design.size) == known &&
             compile(session, experiment, text_string(&design));
        RELEASE(design);
    }
    table_free(&tried);
    return ok;
}

// Both simulators go on without the contents of a memory that they cannot find.
static bool simulate(Session *session, const Experiment *experiment) {
    ProgramRun run = session->tool->run(experiment->scratch, experiment->worker);
    const char *output = text_string(&run.output);
    run.succeeded &= !strstr(output, "Unable to open") && !strstr(output, "file not found");
    return judge(session, experiment, run);
}

static bool compare(Session *session, const Experiment *experiment) {
    Text path = path_join(experiment->scratch->path, OBSERVATIONS_FILE);
    FILE *observations = fopen(path.items, "re");
    RELEASE(path);
    if (observations) {
        session->comparison =
            compare_run(experiment->model->circuit, experiment->probes, experiment->run, observations);
        (void)fclose(observations);
    }
    bool is_complete = session->comparison.steps == experiment->run->length || session->comparison.differences.size;
    if (!is_complete)
        complain(session, experiment, "its record of the run ends early; is the temporary folder full?");
    return is_complete;
}

Session session_run(const Experiment *experiment, const Tool *tool) {
    Session session = {tool};
    worker_note(experiment->worker, "compiling with %s", tool->name);
    if (!compile_in_some_dialect(&session, experiment))
        return session;
    RELEASE(session.complaint);
    worker_note(experiment->worker, "simulating with %s", tool->name);
    session.has_run = simulate(&session, experiment) && compare(&session, experiment);
    return session;
}

void session_free(Session *session) {
    comparison_free(&session->comparison);
    RELEASE(session->complaint);
}
