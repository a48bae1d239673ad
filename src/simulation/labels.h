// The standard calls a generate block without a label genblkN, where N counts the generate constructs of its scope, and
// so does the model. Icarus Verilog 11 counts otherwise, so a testbench would miss the registers in such a block, or
// take those of another block for them. The cure is to write the labels out.
#ifndef HYPERLIVE_SIMULATION_LABELS_H
#define HYPERLIVE_SIMULATION_LABELS_H

#include "base/text.h"

// The design is preprocessed, and keeps its lines.
void label_generate_blocks(Text *design);

#endif
