#include "evidence/history.h"

History history_record(const Circuit *circuit, const Run *run, uint32_t length) {
    size_t words = circuit->nodes.size / 64 + 1;
    History history = {circuit, NEW(uint64_t, words * length), words, length};
    Simulator simulator = simulator_begin(circuit, NULL, run);
    for (uint32_t step = 0; step < length; step++) {
        simulator_step(&simulator, run_step(run, step));
        for (Var var = 1; var < circuit->nodes.size; var++)
            history.bits[step * words + var / 64] |= (uint64_t)(simulator.values[var] == TRUTH_YES) << var % 64;
    }
    simulator_free(&simulator);
    return history;
}
