#include "circuit/samples.h"

#include "base/effort.h"

void samples_evaluate(const Circuit *circuit, uint64_t *samples) {
    effort_count(COUNT_VISITS, circuit->nodes.size);
    for (Var var = 1; var < circuit->nodes.size; var++) {
        const Node *node = &circuit->nodes.items[var];
        if (node->kind == NODE_GATE)
            samples[var] = sample_of(samples, node->left) & sample_of(samples, node->right);
    }
}
