// Names the signals of a combinational loop.
#include "model/verilog/slang/connect/connector.h"

enum { MOST_NAMES_OF_LOOP = 6 };

static Lit successor(const Copy *copy, Var var, uint32_t which) {
    const Node *node = &copy->from->nodes.items[var];
    if (var < copy->replacement.size && copy->replacement.items[var] != LIT_NONE)
        return which ? LIT_FALSE : copy->replacement.items[var];
    return node->kind != NODE_GATE ? LIT_FALSE : which ? node->right : node->left;
}

// By variable: the one from which a breadth-first search from the loop's first variable has reached it.
static Indices search_loop(const Copy *copy) {
    Indices parents = {0};
    Vars queue = {0};
    EXTEND(parents, copy->from->nodes.size, NO_INDEX);
    PUSH(queue, copy->cycle);
    for (uint32_t i = 0; i < queue.size && parents.items[copy->cycle] == NO_INDEX; i++) {
        for (uint32_t which = 0; which < 2; which++) {
            Var next = lit_var(successor(copy, queue.items[i], which));
            if (parents.items[next] == NO_INDEX) {
                parents.items[next] = queue.items[i];
                PUSH(queue, next);
            }
        }
    }
    RELEASE(queue);
    return parents;
}

bool check_free_of_loops(Connector *connector) {
    Draft *draft = connector->draft;
    Var first = connector->flatten.cycle;
    if (first == VAR_NONE)
        return true;
    Indices parents = search_loop(&connector->flatten);
    Table seen = {0};
    Text names = {0};
    Place place = {0};
    Var var = first;
    do {
        Leaf leaf = draft_leaf(draft, lit_of(var));
        const Declared *declared = leaf.kind == LEAF_PLACEHOLDER ? draft_declared(draft, leaf.index) : NULL;
        uint32_t known = seen.keys.size;
        if (declared && known < MOST_NAMES_OF_LOOP && table_add(&seen, declared->name, strlen(declared->name)) == known)
            text_print(&names, "%s'%s'", known ? ", " : " through ", declared->name);
        place = declared && !known ? declared->place : place;
        var = (Var)parents.items[var];
    } while (var != first);
    draft_fail(draft, place, "there is a combinational loop%s", text_string(&names));
    table_free(&seen);
    RELEASE(names);
    RELEASE(parents);
    return false;
}
