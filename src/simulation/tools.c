#include "simulation/tools.h"

#include "base/file.h"
#include "simulation/stage.h"
#include "simulation/testbench.h"

#include <glob.h>

static ProgramRun icarus_preprocess(const Scratch *scratch, const Worker *worker) {
    return scratch_run(
        scratch, worker,
        (const char *[]){"iverilog", "-g2012", "-E", "-o", DESIGN_FILE, "-f", FOLDERS_FILE, ROOT_FILE, NULL});
}

// Without the strict width, a constant without a size would grow beyond 32 bits.
static ProgramRun icarus_compile(const Scratch *scratch, const Worker *worker) {
    return scratch_run(scratch, worker,
                       (const char *[]){"iverilog", "-g2012", "-gstrict-expr-width", "-gno-xtypes", "-s",
                                        TESTBENCH_MODULE, "-o", "simulation.vvp", DESIGN_FILE, TESTBENCH_FILE, NULL});
}

static ProgramRun icarus_run(const Scratch *scratch, const Worker *worker) {
    Text program = path_join(scratch->path, "simulation.vvp");
    ProgramRun run = run_program(worker, (const char *[]){"vvp", "-n", program.items, NULL});
    RELEASE(program);
    return run;
}

const Tool ICARUS = {.name = "Icarus Verilog",
                     .programs = {"iverilog", "vvp"},
                     .needs_labels = true,
                     .preprocess = icarus_preprocess,
                     .compile = icarus_compile,
                     .run = icarus_run};

// Replaces the run's output by the reason if the file cannot be written.
static void save(const Scratch *scratch, const char *name, const Text *contents, ProgramRun *run) {
    Diagnostics diagnostics = {0};
    if (!scratch_write(scratch, name, contents, &diagnostics)) {
        run->succeeded = false;
        SWAP(run->output, diagnostics.error);
    }
    diagnostics_free(&diagnostics);
}

// Verilator prints the text, and with no warnings nothing else.
static ProgramRun verilator_preprocess(const Scratch *scratch, const Worker *worker) {
    ProgramRun run = scratch_run(
        scratch, worker, (const char *[]){"verilator", "-E", "-Wno-REDEFMACRO", "-f", FOLDERS_FILE, ROOT_FILE, NULL});
    if (run.succeeded)
        save(scratch, DESIGN_FILE, &run.output, &run);
    return run;
}

static ProgramRun verilator_compile(const Scratch *scratch, const Worker *worker) {
    return scratch_run(scratch, worker,
                       (const char *[]){"verilator",
                                        "--cc",
                                        "--Mdir",
                                        "made",
                                        "--prefix",
                                        "Vbench",
                                        "--top-module",
                                        TESTBENCH_MODULE,
                                        "--no-timing",
                                        "--x-assign",
                                        "0",
                                        "--x-initial",
                                        "0",
                                        "--error-limit",
                                        "1000000",
                                        "-Wno-fatal",
                                        "-Wno-lint",
                                        "-Wno-style",
                                        "-Wno-ASSIGNIN",
                                        "-Wno-BLKANDNBLK",
                                        "-Wno-ENUMVALUE",
                                        "-Wno-MULTIDRIVEN",
                                        "-Wno-UNOPTFLAT",
                                        DESIGN_FILE,
                                        TESTBENCH_FILE,
                                        NULL});
}

// One file that includes all that Verilator has made, since each one by itself would spend a second on the headers.
static void write_programs(const Scratch *scratch, ProgramRun *run) {
    Text text = {0};
    text_print(&text, "#include <verilated.cpp>\n#include <verilated_threads.cpp>\n");
    save(scratch, "library.cpp", &text, run);
    text.size = 0;
    Text pattern = path_join(scratch->path, "made/*.cpp");
    glob_t made = {0};
    glob(pattern.items, 0, NULL, &made);
    for (size_t i = 0; i < made.gl_pathc; i++)
        text_print(&text, "#include \"made%s\"\n", strrchr(made.gl_pathv[i], '/'));
    text_print(&text, "int main() {\n"
                      "    Vbench bench;\n"
                      "    for (bench.hl_tick = 0; !Verilated::gotFinish(); bench.hl_tick = !bench.hl_tick)\n"
                      "        bench.eval();\n"
                      "}\n");
    save(scratch, "bench.cpp", &text, run);
    globfree(&made);
    RELEASE(pattern);
    RELEASE(text);
}

// Does nothing after a failure.
static void go_on(ProgramRun *run, const Scratch *scratch, const Worker *worker, const char *const *arguments) {
    if (run->succeeded) {
        RELEASE(run->output);
        *run = scratch_run(scratch, worker, arguments);
    }
}

// The compiler is called directly, without make and without optimisation. Verilator's library is compiled apart, so
// that a compiler cache can keep it.
static ProgramRun verilator_run(const Scratch *scratch, const Worker *worker) {
    ProgramRun run = scratch_run(scratch, worker, (const char *[]){"verilator", "--getenv", "VERILATOR_ROOT", NULL});
    const char *root = text_string(&run.output);
    Text headers = {0};
    Text standard_headers = {0};
    text_print(&headers, "-I%.*s/include", (int)strcspn(root, "\n"), root);
    text_print(&standard_headers, "%s/vltstd", text_string(&headers));
    write_programs(scratch, &run);
    static const char *const UNITS[] = {"library.cpp", "bench.cpp"};
    for (size_t i = 0; i < COUNT(UNITS); i++)
        go_on(&run, scratch, worker,
              (const char *[]){"c++", "-std=gnu++17", "-O0", "-w", "-DVL_TIME_CONTEXT", text_string(&headers),
                               text_string(&standard_headers), "-c", UNITS[i], NULL});
    go_on(&run, scratch, worker, (const char *[]){"c++", "-pthread", "-o", "simulation", "library.o", "bench.o", NULL});
    Text program = path_join(scratch->path, "simulation");
    if (run.succeeded) {
        RELEASE(run.output);
        run = run_program(worker, (const char *[]){program.items, NULL});
    }
    RELEASE(program);
    RELEASE(standard_headers);
    RELEASE(headers);
    return run;
}

const Tool VERILATOR = {.name = "Verilator",
                        .programs = {"verilator", "c++"},
                        .is_two_state = true,
                        .preprocess = verilator_preprocess,
                        .compile = verilator_compile,
                        .run = verilator_run};
