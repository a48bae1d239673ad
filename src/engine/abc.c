#include "engine/abc.h"

#include "base/file.h"
#include "circuit/aiger_write.h"
#include "circuit/plain.h"
#include "worker/program.h"

#include <sys/mman.h>
#include <unistd.h>

const char *abc_program(void) {
    static const char *const NAMES[] = {"berkeley-abc", "yosys-abc", "abc"};
    for (size_t i = 0; i < COUNT(NAMES); i++) {
        if (program_is_on_path(NAMES[i]))
            return NAMES[i];
    }
    return NULL;
}

// `write_cex -a` gives a line of latch values and then a line of input values for each step. The last is the delay.
static bool read_run(int descriptor, Run *run) {
    Text text = {0};
    bool valid = lseek(descriptor, 0, SEEK_SET) == 0 && file_read_all(descriptor, &text);
    const char *line = strchr(text_string(&text), '\n');
    for (; valid && line && line[1] && line[1] != '#'; line = strchr(line + 1, '\n')) {
        valid = strspn(line + 1, "01") == run->width;
        uint8_t *inputs = run_add_step(run);
        for (uint32_t i = 0; valid && i < run->width; i++)
            inputs[i] = line[1 + i] == '1';
    }
    RELEASE(text);
    return valid && run->length-- > 1;
}

static Finding ask(const Safety *safety, const Circuit *plain, int model, int witness, const Worker *worker) {
    Text script = {0};
    text_print(&script, "read_aiger /dev/fd/%d; scorr; dc2; pdr -nct; print_status; write_cex -a /dev/fd/%d", model,
               witness);
    worker_note(worker, "ABC has not finished");
    ProgramRun abc = run_program(worker, (const char *[]){abc_program(), "-s", "-q", text_string(&script), NULL});
    if (abc.kind == ENDED_OUT_OF_MEMORY)
        memory_exhausted();
    Finding finding = {0};
    Run run = run_new(plain, 0);
    if (abc.succeeded && strstr(text_string(&abc.output), "Property proved."))
        finding.answer = ANSWER_NO_RUN;
    else if (abc.succeeded && strstr(text_string(&abc.output), "was asserted") && read_run(witness, &run))
        finding = (Finding){.answer = ANSWER_RUN, .run = safety_run_from_plain(safety, &run)};
    else if (abc.kind == ENDED_WELL)
        worker_note(worker, "ABC gave no answer");
    run_free(&run);
    RELEASE(abc.output);
    RELEASE(script);
    return finding;
}

// The files live in memory, so nothing is left behind however the run ends.
Finding abc_engine(Safety *safety, const Worker *worker) {
    Safety plain = safety_make_plain(safety);
    // ABC wants an input and a latch to be left after its simplification. The run is one step longer for it.
    Lit late = circuit_and(plain.circuit, circuit_delay(plain.circuit, plain.bad, RESET_ZERO),
                           circuit_add_input(plain.circuit));
    Text file = {0};
    aiger_write(&file, &(AigerFile){.circuit = plain.circuit, .outputs = {&late, 1, 1}});
    int model = memfd_create("product", 0);
    int witness = memfd_create("witness", 0);
    if (model < 0 || witness < 0 || !file_write_all(model, file.items, file.size))
        memory_exhausted();
    Finding finding = ask(safety, plain.circuit, model, witness, worker);
    close(model);
    close(witness);
    RELEASE(file);
    circuit_free(plain.circuit);
    return finding;
}
