#include "base/graph.h"

typedef struct {
    uint32_t node, edge, low;
} Visit;

void graph_free(Graph *graph) {
    RELEASE(graph->targets);
    RELEASE(graph->ends);
}

// Tarjan's algorithm, with positions on the stack as visit numbers.
Indices graph_components(const Graph *graph) {
    Indices components = {0};
    Indices positions = {0};
    Indices stack = {0};
    ARRAY(Visit) path = {0};
    EXTEND(components, graph->ends.size, NO_INDEX);
    EXTEND(positions, graph->ends.size, NO_INDEX);
    uint32_t count = 0;
    for (uint32_t root = 0; root < graph->ends.size; root++) {
        for (uint32_t next = positions.items[root] == NO_INDEX ? root : NO_INDEX; next != NO_INDEX || path.size;) {
            if (next != NO_INDEX) {
                PUSH(path, (Visit){next, graph_first_edge(graph, next), positions.items[next] = stack.size});
                PUSH(stack, next);
                next = NO_INDEX;
            }
            Visit *visit = &LAST(path);
            if (visit->edge < graph->ends.items[visit->node]) {
                uint32_t target = graph->targets.items[visit->edge++];
                if (positions.items[target] == NO_INDEX)
                    next = target;
                else if (components.items[target] == NO_INDEX)
                    visit->low = MIN(visit->low, positions.items[target]);
            } else if (POP(path).low < positions.items[visit->node]) {
                LAST(path).low = MIN(LAST(path).low, visit->low);
            } else {
                while (stack.size > visit->low)
                    components.items[POP(stack)] = count;
                count++;
            }
        }
    }
    RELEASE(positions);
    RELEASE(stack);
    RELEASE(path);
    return components;
}
