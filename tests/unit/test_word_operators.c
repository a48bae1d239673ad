// The operators that a model of Verilog remembers are what its gates compute.
#include "model/verilog/slang/read.h"
#include "random_circuit.h"
#include "worker/run.h"

#include <sys/mman.h>

static const char DESIGN[] =
    "module part(input [3:0] x, y, output [3:0] o); assign o = x * y; endmodule\n"
    "module m(input clk, reset, input [3:0] a, b, output [3:0] p, q, r, output reg [3:0] s);\n"
    "  part u(a + b, a - b, p); assign q = a / (b | 4'd1), r = a % (b | 4'd2) ^ (a >> b) ^ (b << a) ^ (4'd1 + 4'd2);\n"
    "  always @(posedge clk, posedge reset) if (reset) s <= 0; else s <= s + a;\n"
    "endmodule\n";

enum { KINDS = WORD_SHIFT_RIGHT + 1, WIDTH = 4, TRIALS = 200 };

typedef struct {
    uint32_t operators[KINDS];
    uint32_t mismatches;
} Findings;

static uint32_t number_of(const bool *values, const Lits *bits) {
    uint32_t number = 0;
    for (uint32_t i = 0; i < bits->size; i++)
        number |= (uint32_t)value_of(values, bits->items[i]) << i;
    return number;
}

static bool computes(const WordOperator *entry, const bool *values) {
    uint32_t left = number_of(values, &entry->left);
    uint32_t right = number_of(values, &entry->right);
    uint32_t divisor = MAX(right, 1);
    const uint32_t results[KINDS] = {
        [WORD_ADD] = left + right,         [WORD_SUBTRACT] = left - right,    [WORD_MULTIPLY] = left * right,
        [WORD_DIVIDE] = left / divisor,    [WORD_REMAINDER] = left % divisor, [WORD_SHIFT_LEFT] = left << right,
        [WORD_SHIFT_RIGHT] = left >> right};
    return results[entry->kind] % (1U << WIDTH) == number_of(values, &entry->result);
}

static void examine(const Worker *worker, void *argument) {
    Findings *findings = argument;
    Diagnostics diagnostics = {0};
    bool rejected = false;
    const Source *source = source_from_text("m.v", DESIGN);
    const Model *model = slang_read(&source, 1, "m.v", &(VerilogOptions){.top = "m"}, worker, &diagnostics, &rejected);
    assert(model);
    bool *values = NEW(bool, model->circuit->nodes.size);
    uint64_t seed = 1;
    EACH (entry, model->design.operators) {
        findings->operators[entry->kind]++;
        for (int trial = 0; trial < TRIALS; trial++) {
            uint64_t inputs = random_next(&seed);
            evaluate_circuit(model->circuit, inputs, random_next(&seed), values);
            findings->mismatches += !computes(entry, values);
        }
    }
    free(values);
}

static void ignore_progress(void *data, double seconds, const char *notes) {
    (void)data;
    (void)seconds;
    (void)notes;
}

static void show_complaint(void *data, const char *text) {
    (void)data;
    print_error("%s", text);
}

static void each_operator_on_signals_is_remembered_with_its_bits(void **state) {
    (void)state;
    Findings *findings = mmap(NULL, sizeof *findings, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    assert_ptr_not_equal(findings, MAP_FAILED);
    atomic_bool never = false;
    Listener listener = {NULL, ignore_progress, show_complaint, NULL, &never, NULL};
    assert_int_equal(run_supervised((Limits){0}, examine, findings, &listener).kind, ENDED_WELL);
    for (int kind = 0; kind < KINDS; kind++)
        assert_int_equal(findings->operators[kind], kind == WORD_ADD ? 2 : 1);
    assert_int_equal(findings->mismatches, 0);
    munmap(findings, sizeof *findings);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_operator_on_signals_is_remembered_with_its_bits)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
