// Directed graphs on the numbers 0, 1, ...
#ifndef HYPERLIVE_BASE_GRAPH_H
#define HYPERLIVE_BASE_GRAPH_H

#include "base/hash.h"

// Built node by node: push a node's successors on `targets`, then call graph_end_node. A zeroed Graph is empty.
typedef struct {
    Indices targets;
    Indices ends; // by node: where its successors end
} Graph;

static inline void graph_end_node(Graph *graph) { PUSH(graph->ends, graph->targets.size); }
static inline uint32_t graph_first_edge(const Graph *graph, uint32_t node) {
    return node ? graph->ends.items[node - 1] : 0;
}
void graph_free(Graph *graph);

// By node: the number of its strongly connected component. No edge leads to a higher number.
Indices graph_components(const Graph *graph);

// By node: whether a path leads from it into a component in `marked`, which is by component and is used up.
bool *graph_reaching(const Graph *graph, const Indices *components, bool *marked);

#endif
