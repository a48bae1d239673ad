// Refuses init assignments that depend on each other in a circle, as NuSMV does. Each becomes an equation for step 0,
// and only without a circle do these have a solution for all values of the other variables. `init(a) := b & !a` would
// silently force b to be false. The circle is found by a depth-first search of the draft's gates.
#include "model/smv/translator.h"

typedef enum { MARK_NEW, MARK_OPEN, MARK_DONE } Mark;

// The vertices are the variables of the model, and after them the nodes of the draft.
typedef struct {
    const Translator *translator;
    Indices owners; // by input of the draft: the variable whose leaf it is, or NO_INDEX
    Mark *marks;
} Dependencies;

typedef struct {
    uint32_t vertex, edges_taken;
} Visit;

// NO_INDEX after the last one.
static uint32_t successor(const Dependencies *graph, Visit visit) {
    uint32_t variables = graph->translator->variables.size;
    if (visit.vertex < variables) {
        const Variable *variable = &graph->translator->variables.items[visit.vertex];
        return visit.edges_taken < variable->init_read_count
                   ? variables + lit_var(variable->init_reads[visit.edges_taken])
                   : NO_INDEX;
    }
    const Node *node = &graph->translator->draft->nodes.items[visit.vertex - variables];
    if (node->kind == NODE_GATE && visit.edges_taken < 2)
        return variables + lit_var(visit.edges_taken ? node->right : node->left);
    return node->kind == NODE_INPUT && !visit.edges_taken ? graph->owners.items[node->index] : NO_INDEX;
}

// A variable on a circle that can be reached from the root, or NO_INDEX.
static uint32_t circle_from(Dependencies *graph, uint32_t root) {
    ARRAY(Visit) path = {0};
    PUSH(path, (Visit){root, 0});
    graph->marks[root] = MARK_OPEN;
    while (path.size) {
        uint32_t next = successor(graph, LAST(path));
        LAST(path).edges_taken++;
        if (next == NO_INDEX) {
            graph->marks[POP(path).vertex] = MARK_DONE;
        } else if (graph->marks[next] == MARK_NEW) {
            graph->marks[next] = MARK_OPEN;
            PUSH(path, (Visit){next, 0});
        } else if (graph->marks[next] == MARK_OPEN) {
            break;
        }
    }
    // Gates alone form no circle, so the last variable of the path lies on it.
    uint32_t found = NO_INDEX;
    EACH (visit, path)
        if (visit->vertex < graph->translator->variables.size)
            found = visit->vertex;
    RELEASE(path);
    return found;
}

bool smv_check_first_values(const Translator *translator) {
    const Circuit *draft = translator->draft;
    const Variable *variables = translator->variables.items;
    uint32_t count = translator->variables.size;
    Dependencies graph = {.translator = translator, .marks = NEW(Mark, count + draft->nodes.size)};
    EXTEND(graph.owners, draft->inputs.size, NO_INDEX);
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t leaf = 0; variables[i].leaves && leaf < variables[i].domain->leaf_count; leaf++)
            graph.owners.items[circuit_node(draft, variables[i].leaves[leaf])->index] = i;
    uint32_t circular = NO_INDEX;
    for (uint32_t i = 0; i < count && circular == NO_INDEX; i++)
        if (graph.marks[i] == MARK_NEW)
            circular = circle_from(&graph, i);
    RELEASE(graph.owners);
    free(graph.marks);
    return circular == NO_INDEX ||
           report_error(translator->diagnostics, assignment_of(&variables[circular], ITEM_ASSIGN_INIT)->phrase.place,
                        "the first value of '%s' is defined in terms of itself; an equation belongs under INIT",
                        variables[circular].name);
}
