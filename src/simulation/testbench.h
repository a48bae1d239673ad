// The testbench that runs a design. It knows nothing of any particular run: at each tick it takes one order from a
// script, such as to set the inputs or to report what it watches. It has no delays of its own besides the tick, so
// Verilator can drive it from C++ without coroutines.
#ifndef HYPERLIVE_SIMULATION_TESTBENCH_H
#define HYPERLIVE_SIMULATION_TESTBENCH_H

#include "simulation/probes.h"
#include "simulation/spelling.h"

#define TESTBENCH_MODULE "hyperlive_testbench"
// True in step 0 only.
#define TESTBENCH_FIRST_STEP TESTBENCH_MODULE ".hl_first"
#define SCRIPT_FILE "script"
#define OBSERVATIONS_FILE "observations"

// Verilator reads and writes no very wide number at once. A wider one is cut up, from its low end, and its pieces
// stand between blanks.
enum { PIECE_BITS = 4096 };

// A script is a series of hexadecimal numbers: an order, and then its operands.
typedef enum {
    ORDER_FINISH,
    ORDER_DRIVE,  // whether this is step 0, and a value for each drive
    ORDER_PRESET, // for each register a mask and a value; bits outside the mask get what was last observed
    // Writes a line "NUMBER BITS" for each probe that has changed, and then a line with a dot. Afterwards it makes each
    // x in a register 0, since it would otherwise spread and stay.
    ORDER_OBSERVE,
} Order;

typedef struct {
    const DesignFacts *design;
    const char *folder; // of the script and the observations
    // Null for a simulator with x and with time, whose inputs start as x. For Verilator, it has a line in hexadecimal
    // for each drive, with the value to start from; the tick is then an input.
    const char *first_inputs;
} TestbenchSetup;

// What one line of the testbench does to the design.
typedef struct {
    uint32_t first, count; // of the watched probes; none for a line that nothing can be done without
    bool writes;
} Access;

typedef struct {
    Text text;
    ARRAY(Access) lines; // by number, from 0
} Testbench;

Testbench testbench_write(const Probes *probes, const Spelling *spelling, const TestbenchSetup *setup);
void testbench_free(Testbench *testbench);

// After a simulator has refused this line, counted from 1: marks its probes, so that the next testbench does without
// it. False if it cannot.
bool testbench_give_up_line(const Testbench *testbench, size_t line, Probes *probes);

#endif
