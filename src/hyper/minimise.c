// Delta debugging (Zeller and Hildebrandt, "Simplifying and isolating failure-inducing input", IEEE TSE 2002) on a
// lasso. A change is tried on many bits at once, and where the lasso does not survive it, on each half. The changes are
// to leave out steps, to give all runs the value that one has, and to make a bit 0 in all. If the effort suffices, no
// single such change is possible in the end.
#include "hyper/minimise.h"

static const Effort EFFORT_FOR_DESIGNS = 300 * MEGATICKS;
static const Effort EFFORT_FOR_CIRCUITS = 2 * MEGATICKS;
static const double SHARE_FOR_DESIGNS = 0.3;
static const double SHARE_FOR_CIRCUITS = 0.05;

// An input or free latch of a model, in all the copies that have it.
typedef struct {
    Indices places; // among the product's inputs, or its latches
    bool is_latch;
    uint32_t word, position;
} Column;

typedef struct {
    const Column *column;
    uint32_t step;
} Cell;

typedef enum { LIKE_FIRST, LIKE_LAST, QUIET } Change;

typedef struct {
    const Question *question;
    Worker worker;
    Simulator simulator;
    Run *lasso;
    ARRAY(Column) columns;
    ARRAY(Cell) cells;
    bool has_improved;
} Minimiser;

static void add_column(Minimiser *minimiser, const Property *property, const Product *product, const Model *model,
                       Lit leaf) {
    const Circuit *circuit = product->question.circuit;
    Column column = {.is_latch = circuit_node(model->circuit, leaf)->kind == NODE_LATCH,
                     .word = model_leaf_signal(model, leaf)->word,
                     .position = model_leaf_signal(model, leaf)->position};
    for (TraceIndex trace = TRACE_FIRST; trace < property->quantifiers.size; trace++) {
        Lit lit = property->quantifiers.items[trace].model == model
                      ? member_lit(&product->copies.items[trace], model->circuit, leaf)
                      : LIT_NONE;
        if (lit != LIT_NONE)
            PUSH(column.places, circuit_node(circuit, lit)->index);
    }
    if (column.places.size)
        PUSH(minimiser->columns, column);
}

static void find_columns(Minimiser *minimiser, const Property *property, const Product *product) {
    EACH (quantifier, property->quantifiers) {
        const Model *model = quantifier->model;
        const Quantifier *first = property->quantifiers.items;
        while (first->model != model)
            first++;
        if (first != quantifier)
            continue;
        EACH (latch, model->circuit->latches) {
            if (latch->reset == RESET_FREE)
                add_column(minimiser, property, product, model, latch->lit);
        }
        EACH (input, model->circuit->inputs)
            add_column(minimiser, property, product, model, *input);
    }
}

// Takes the candidate over.
static bool adopt(Minimiser *minimiser, Run candidate) {
    bool is_good =
        !worker_expired(&minimiser->worker) && question_accepts(minimiser->question, &candidate, &minimiser->simulator);
    if (is_good)
        SWAP(candidate, *minimiser->lasso);
    minimiser->has_improved |= is_good;
    run_free(&candidate);
    return is_good;
}

static Run copy_of(const Run *lasso) {
    Run copy = run_prefix(lasso, lasso->length);
    copy.loop = lasso->loop;
    return copy;
}

// False if that changes nothing.
static bool change_cell(const Run *run, Cell cell, Change change, bool is_dry) {
    uint8_t *values = cell.column->is_latch ? run->initial.items : run_step(run, cell.step);
    const Indices *places = &cell.column->places;
    uint8_t value = change == QUIET ? 0 : values[change == LIKE_FIRST ? places->items[0] : LAST(*places)];
    bool changes = false;
    EACH (place, *places) {
        changes |= values[*place] != value;
        values[*place] = is_dry ? values[*place] : value;
    }
    return changes;
}

static void collect_cells(Minimiser *minimiser, Change change) {
    minimiser->cells.size = 0;
    EACH (column, minimiser->columns) {
        for (Cell cell = {column, 0}; cell.step < (column->is_latch ? 1 : minimiser->lasso->length); cell.step++)
            if (change_cell(minimiser->lasso, cell, change, true))
                PUSH(minimiser->cells, cell);
    }
}

static bool try_cells(Minimiser *minimiser, uint32_t first, uint32_t end, Change change) {
    Run candidate = copy_of(minimiser->lasso);
    for (uint32_t i = first; i < end; i++)
        change_cell(&candidate, minimiser->cells.items[i], change, false);
    return adopt(minimiser, candidate);
}

static void try_halves(Minimiser *minimiser, uint32_t first, uint32_t end, Change change) {
    if (first == end || worker_expired(&minimiser->worker) || try_cells(minimiser, first, end, change) ||
        first + 1 == end)
        return;
    try_halves(minimiser, first, first + (end - first) / 2, change);
    try_halves(minimiser, first + (end - first) / 2, end, change);
}

// What matters tends to be a word at one step, so its bits stay together.
static int compare_words(const void *left, const void *right) {
    const Cell *a = left;
    const Cell *b = right;
    if (a->column->word != b->column->word)
        return compare_indices(&a->column->word, &b->column->word);
    if (a->step != b->step && a->column->word != NO_INDEX)
        return compare_indices(&a->step, &b->step);
    return a->column != b->column ? (a->column > b->column) - (a->column < b->column)
                                  : compare_indices(&a->step, &b->step);
}

static void try_everywhere(Minimiser *minimiser, Change change) {
    collect_cells(minimiser, change);
    SORT(minimiser->cells, compare_words);
    try_halves(minimiser, 0, minimiser->cells.size, change);
}

static int compare_positions(const void *left, const void *right) {
    return compare_indices(&((const Cell *)left)->column->position, &((const Cell *)right)->column->position);
}

// Where two words are compared, a bit of one can change only together with that of the other.
static void quieten_by_position(Minimiser *minimiser) {
    collect_cells(minimiser, QUIET);
    SORT(minimiser->cells, compare_positions);
    const Cell *cells = minimiser->cells.items;
    for (uint32_t first = 0, end = 0; first < minimiser->cells.size && !worker_expired(&minimiser->worker);
         first = end) {
        while (end < minimiser->cells.size && !compare_positions(&cells[first], &cells[end]))
            end++;
        try_cells(minimiser, first, end, QUIET);
    }
}

static bool try_without(Minimiser *minimiser, uint32_t first, uint32_t count) {
    const Run *lasso = minimiser->lasso;
    bool is_in_stem = first + count <= lasso->loop;
    if (count == lasso->length || (!is_in_stem && (first < lasso->loop || count >= lasso->length - lasso->loop)))
        return false;
    Run candidate = run_prefix(lasso, first);
    for (uint32_t step = first + count; step < lasso->length; step++)
        memcpy(run_add_step(&candidate), run_step(lasso, step), lasso->width);
    candidate.loop = lasso->loop - (is_in_stem && lasso->loop != NO_INDEX ? count : 0);
    return adopt(minimiser, candidate);
}

static void shorten(Minimiser *minimiser) {
    for (uint32_t count = 1U << bits_to_number(minimiser->lasso->length) >> 1; count; count /= 2) {
        for (uint32_t first = 0; first + count <= minimiser->lasso->length && !worker_expired(&minimiser->worker);)
            first += try_without(minimiser, first, count) ? 0 : (count + 1) / 2;
    }
}

// With its first round in the stem, the loop need no longer hold what leads to the violation.
static bool peel_loop(Minimiser *minimiser) {
    Run candidate = copy_of(minimiser->lasso);
    if (candidate.loop != NO_INDEX)
        run_unroll(&candidate, candidate.length, 2 * candidate.length - candidate.loop);
    return adopt(minimiser, candidate);
}

void minimise_lasso(const Property *property, const Product *product, Run *lasso, Effort taken, const Worker *worker) {
    Effort allowed = property->quantifiers.items[0].model->design.top
                         ? EFFORT_FOR_DESIGNS + SHARE_FOR_DESIGNS * taken
                         : EFFORT_FOR_CIRCUITS + SHARE_FOR_CIRCUITS * taken;
    Worker share = worker_in_share(worker, 0.5);
    Minimiser minimiser = {&product->question, worker_within(&share, allowed),
                           simulator_begin(product->question.circuit, NULL, lasso), lasso};
    find_columns(&minimiser, property, product);
    for (bool is_promising = peel_loop(&minimiser); is_promising; is_promising = minimiser.has_improved) {
        minimiser.has_improved = false;
        shorten(&minimiser);
        try_everywhere(&minimiser, LIKE_FIRST);
        try_everywhere(&minimiser, QUIET);
        try_everywhere(&minimiser, LIKE_LAST);
        quieten_by_position(&minimiser);
    }
    EACH (column, minimiser.columns)
        RELEASE(column->places);
    RELEASE(minimiser.columns);
    RELEASE(minimiser.cells);
    simulator_free(&minimiser.simulator);
}
