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

// Components with lower numbers are settled first.
bool *graph_reaching(const Graph *graph, const Indices *components, bool *marked) {
    uint32_t count = graph->ends.size;
    Indices first = {0};
    Indices next = {0};
    EXTEND(first, count, NO_INDEX);
    for (uint32_t node = 0; node < count; node++) {
        PUSH(next, first.items[components->items[node]]);
        first.items[components->items[node]] = node;
    }
    for (uint32_t component = 0; component < count; component++) {
        for (uint32_t node = first.items[component]; node != NO_INDEX; node = next.items[node]) {
            for (uint32_t edge = graph_first_edge(graph, node); edge < graph->ends.items[node]; edge++)
                marked[component] |= marked[components->items[graph->targets.items[edge]]];
        }
    }
    bool *reaching = NEW(bool, count);
    for (uint32_t node = 0; node < count; node++)
        reaching[node] = marked[components->items[node]];
    free(marked);
    RELEASE(first);
    RELEASE(next);
    return reaching;
}
