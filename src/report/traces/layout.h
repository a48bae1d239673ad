// Which signals and steps of the traces a reader gets to see, and their values. Of very many it picks those that matter
// most.
#ifndef HYPERLIVE_REPORT_TRACES_LAYOUT_H
#define HYPERLIVE_REPORT_TRACES_LAYOUT_H

#include "hyper/result.h"

// One name, on all the traces that show it.
typedef struct {
    const char *name;
    const Signal **signals; // by trace; null where it is not shown
    const char **cells;     // by trace and column
    uint32_t position;
    uint32_t on_path; // the first element of the path that it is, or NO_INDEX
    bool is_input, differs, changes;
} Group;

typedef struct {
    const Property *property;
    const Timeline *timeline;
    const Causes *causes;
    uint32_t traces;
    uint32_t violation;  // the step of the lasso that is to blame, or NO_INDEX
    Indices steps;       // by column
    ARRAY(Group) groups; // those on the path first, and then the inputs
    uint32_t hidden_groups;
    Text quiet; // the names of a design's inputs that have no group, since they are 0 throughout
    bool differs;
    Text continuation;
    Arena arena;
} Layout;

// By variable, to be freed: the inputs and first values that have led to the violation, on any trace of that trace's
// model. Without a violation, all that the named signals, the constraints and the fairness depend on.
bool *layout_causes(const Layout *layout, TraceIndex trace);

// For a result with traces.
Layout layout_new(const Property *property, const Result *result);
void layout_free(Layout *layout);

// As print_readable_value gives it, or "?". Null if the trace does not show the signal.
static inline const char *layout_cell(const Layout *layout, const Group *group, uint32_t trace, uint32_t column) {
    return group->cells[(size_t)trace * layout->steps.size + column];
}
bool layout_differs_at(const Layout *layout, const Group *group, uint32_t column);
// Whether steps are left out just before the column.
static inline bool layout_skips_to(const Layout *layout, uint32_t column) {
    return column && layout->steps.items[column - 1] + 1 < layout->steps.items[column];
}

#endif
