// The annotation of the run graph from bounded synthesis (see bounded.c), in the propositional form of Faymonville,
// Finkbeiner, Rabe and Tentrup, "Encodings of bounded synthesis", TACAS 2017.
//
// The product of the copies, the players and the automaton of violations must have no accepting cycle. Each vertex gets
// a variable for "reachable" and, within components that accept, a binary number that accepting edges increase and no
// edge decreases. Such numbers cannot go round a cycle with an accepting edge.
#include "circuit/stuck.h"
#include "synth/copies.h"

#include <math.h>

enum { FEWEST_STATES_TO_STAGGER = 4, NARROW_BITS = 2 };
static const double MOST_VERTICES = 5e7;
static const double MOST_CLAUSES = 3e8;

typedef struct {
    Lit reached;
    uint32_t number; // where its bits start in `bits`
} Vertex;

typedef struct {
    Copies copies;
    Encoding *encoding;
    const Automaton *automaton;
    uint32_t tuples, queues; // of the components' states; of what lookahead has seen already
    Indices widths;          // by state of the automaton: of the numbers
    Vertex *vertices;
    Lits bits;
    Table comparisons, halves;
    Lits comparison_lits, half_lits;
    Lits values; // by variable of the formulas
    Lits clause;
    Indices bit_of; // by term: its bit in the word, or NO_INDEX
    Indices words;  // those under which some edge needs a clause
    bool staggers;
} RunGraph;

// One edge of the automaton under one word.
typedef struct {
    size_t from;
    const Edge *edge;
    bool counted;
    uint32_t word, last_state;
} Passage;

static size_t vertex_index(const RunGraph *graph, uint32_t tuple, uint32_t queue, uint32_t state) {
    return ((size_t)tuple * graph->queues + queue) * graph->automaton->states.size + state;
}

static const Vertex *vertex_at(RunGraph *graph, size_t index) {
    Vertex *vertex = &graph->vertices[index];
    if (vertex->reached == LIT_FALSE) {
        *vertex = (Vertex){new_variable(graph->encoding), graph->bits.size};
        for (uint32_t i = 0; i < graph->widths.items[index % graph->automaton->states.size]; i++) {
            PUSH(graph->bits, new_variable(graph->encoding));
            if (i >= NARROW_BITS)
                SAT_ADD(graph->encoding->sat, lit_not(graph->encoding->narrow), lit_not(LAST(graph->bits)));
        }
    }
    return vertex;
}

// Implies that `to` is reached, with a number at least as high, or with `strict` higher.
static Lit comparison(RunGraph *graph, size_t from, size_t to, bool strict) {
    if (from == to)
        return lit_constant(!strict);
    const uint64_t key[] = {from, 2 * to + strict};
    uint32_t number = table_add(&graph->comparisons, key, sizeof key);
    if (number < graph->comparison_lits.size)
        return graph->comparison_lits.items[number];
    Sat *sat = graph->encoding->sat;
    Vertex target = *vertex_at(graph, to);
    Lit holds = lit_constant(!strict);
    for (uint32_t i = 0; i < graph->widths.items[to % graph->automaton->states.size]; i++) {
        Lit high = graph->bits.items[target.number + i];
        Lit low = graph->bits.items[graph->vertices[from].number + i];
        Lit so_far = new_variable(graph->encoding);
        SAT_ADD(sat, lit_not(so_far), high, lit_not(low));
        SAT_ADD(sat, lit_not(so_far), high, holds);
        SAT_ADD(sat, lit_not(so_far), lit_not(low), holds);
        holds = so_far;
    }
    SAT_ADD(sat, lit_not(holds), target.reached);
    PUSH(graph->comparison_lits, holds);
    return holds;
}

// All copies but the last have moved to `tuple`. Splitting the step so saves a factor of the system's size.
static Lit half_step(RunGraph *graph, const Passage *passage, uint32_t tuple) {
    const Copies *copies = &graph->copies;
    uint32_t last = copies->traces - 1;
    const uint32_t key[] = {tuple, passage->edge->target, passage->last_state,
                            copies_part(copies, last, passage->word)};
    uint32_t number = table_add(&graph->halves, key, sizeof key);
    if (number < graph->half_lits.size)
        return graph->half_lits.items[number];
    PUSH(graph->half_lits, new_variable(graph->encoding));
    for (uint32_t next = 0, count = copies->successors[last].size; next < count; next++)
        SAT_ADD(graph->encoding->sat, lit_not(LAST(graph->half_lits)), lit_not(copies->successors[last].items[next]),
                vertex_at(graph, vertex_index(graph, tuple * count + next, 0, passage->edge->target))->reached);
    return LAST(graph->half_lits);
}

static void conclude(RunGraph *graph, Lit consequence) {
    PUSH(graph->clause, consequence);
    if (consequence != LIT_TRUE)
        sat_add(graph->encoding->sat, graph->clause.items, graph->clause.size);
    graph->clause.size--;
}

// Extends the clause by each next state of each component from `component` on.
static void follow(RunGraph *graph, const Passage *passage, uint32_t component, uint32_t tuple) {
    const Copies *copies = &graph->copies;
    bool is_fatal = graph->automaton->states.items[passage->edge->target].accepts_all;
    while (is_fatal && component < copies->components &&
           (component >= copies->traces || !copies->plans[component].shows.size))
        component++;
    if (component == copies->components) {
        size_t to =
            is_fatal ? 0 : vertex_index(graph, tuple, passage->word >> copies->letter_bits, passage->edge->target);
        conclude(graph, is_fatal           ? LIT_FALSE
                        : passage->counted ? comparison(graph, passage->from, to, passage->edge->accepting)
                                           : vertex_at(graph, to)->reached);
    } else if (graph->staggers && !is_fatal && !passage->counted && component == copies->components - 1) {
        conclude(graph, half_step(graph, passage, tuple));
    } else {
        const Lits *successors = &copies->successors[component];
        for (uint32_t next = 0; next < successors->size; next++) {
            PUSH(graph->clause, lit_not(successors->items[next]));
            follow(graph, passage, component + 1, tuple * successors->size + next);
            graph->clause.size--;
        }
    }
}

static Lit value_of(const RunGraph *graph, Lit formula) {
    return lit_not_if(graph->values.items[lit_var(formula)], lit_negated(formula));
}

static void evaluate_guards(RunGraph *graph, uint32_t state) {
    const Formulas *formulas = graph->copies.obligation->property->formulas;
    EACH (var, graph->copies.obligation->guard_cones.items[state]) {
        const Node *node = &formulas->graph->nodes.items[*var];
        graph->values.items[*var] =
            node->kind == NODE_GATE
                ? circuit_and(graph->encoding->circuit, value_of(graph, node->left), value_of(graph, node->right))
                : copies_signal(&graph->copies, &formulas->terms.items[node->index]);
    }
}

// The outermost block's parts for this step and all but the last one ahead.
static uint32_t queue_of(const RunGraph *graph, uint32_t word) {
    const Copies *copies = &graph->copies;
    uint32_t present = word & ((1U << copies->outermost_bits) - 1);
    return (present | word >> copies->letter_bits << copies->outermost_bits) & (graph->queues - 1);
}

// With one tuple, staying in a state that counts nothing demands nothing.
static bool is_idle(const RunGraph *graph, uint32_t state, const Edge *edge) {
    return edge->target == state && graph->tuples * graph->queues == 1 &&
           graph->automaton->states.items[state].kind == COMPONENT_REJECTING;
}

static void encode_step(RunGraph *graph, uint32_t tuple, const uint32_t *states, uint32_t word) {
    const Automaton *automaton = graph->automaton;
    copies_step(&graph->copies, states, word);
    for (uint32_t number = 0; number < automaton->states.size; number++) {
        const State *state = &automaton->states.items[number];
        if (state->accepts_all && number)
            continue;
        evaluate_guards(graph, number);
        EACH (edge, state->edges) {
            if (value_of(graph, edge->guard) == LIT_FALSE || is_idle(graph, number, edge))
                continue;
            Passage passage = {vertex_index(graph, tuple, queue_of(graph, word), number), edge,
                               state->kind != COMPONENT_REJECTING &&
                                   automaton->states.items[edge->target].component == state->component,
                               word, states[graph->copies.traces - 1]};
            graph->clause.size = 0;
            PUSH(graph->clause, lit_not(vertex_at(graph, passage.from)->reached));
            PUSH(graph->clause, lit_not(value_of(graph, edge->guard)));
            follow(graph, &passage, 0, 0);
        }
    }
}

// A number never has to exceed the count of vertices in its component.
static void choose_widths(RunGraph *graph) {
    EACH (state, graph->automaton->states) {
        double vertices = 0;
        EACH (other, graph->automaton->states)
            vertices += other->component == state->component ? (double)graph->tuples * graph->queues : 0;
        bool counted = state->kind != COMPONENT_REJECTING && !state->accepts_all;
        PUSH(graph->widths, counted ? MAX((uint32_t)ceil(log2(vertices)), 1U) : 0);
    }
}

// Whether a word whose low `bits` are those of `word` may enable an edge.
static bool may_matter(const RunGraph *graph, uint8_t *truths, uint32_t word, uint32_t bits) {
    const Obligation *obligation = graph->copies.obligation;
    for (uint32_t state = 0; state < graph->automaton->states.size; state++) {
        if (state && graph->automaton->states.items[state].accepts_all)
            continue;
        EACH (var, obligation->guard_cones.items[state]) {
            const Node *node = &obligation->property->formulas->graph->nodes.items[*var];
            uint32_t bit = node->kind == NODE_GATE ? NO_INDEX : graph->bit_of.items[node->index];
            truths[*var] = (uint8_t)(node->kind == NODE_GATE ? stuck_gate_value(truths, node)
                                     : bit < bits            ? truth_of(word >> bit & 1)
                                                             : TRUTH_MAYBE);
        }
        EACH (edge, graph->automaton->states.items[state].edges) {
            if (!is_idle(graph, state, edge) && stuck_value(truths, edge->guard) != TRUTH_NO)
                return true;
        }
    }
    return false;
}

static void collect_words(RunGraph *graph, uint8_t *truths, uint32_t word, uint32_t bits) {
    if (!may_matter(graph, truths, word, bits))
        return;
    if (bits == copies_word_bits(&graph->copies)) {
        PUSH(graph->words, word);
        return;
    }
    collect_words(graph, truths, word, bits + 1);
    if (!(graph->copies.ignored_bits >> bits & 1))
        collect_words(graph, truths, word | 1U << bits, bits + 1);
}

static void find_words(RunGraph *graph) {
    const Formulas *formulas = graph->copies.obligation->property->formulas;
    EACH (term, formulas->terms)
        PUSH(graph->bit_of, copies_bit(&graph->copies, term));
    uint8_t *truths = NEW(uint8_t, formulas->graph->nodes.size);
    collect_words(graph, truths, 0, 0);
    free(truths);
}

static bool measure(RunGraph *graph) {
    const Copies *copies = &graph->copies;
    double tuples = 1;
    for (uint32_t component = 0; component < copies->components; component++)
        tuples *= component_states(copies, component);
    graph->queues = 1U << copies->lookahead * copies->outermost_bits;
    graph->staggers = copies->obligation->is_universal && copies->traces > 1 &&
                      graph->encoding->size.states >= FEWEST_STATES_TO_STAGGER;
    double states = graph->automaton->states.size;
    double successors = graph->staggers ? tuples / graph->encoding->size.states : tuples;
    graph->tuples = (uint32_t)MIN(tuples, MOST_VERTICES);
    if (tuples * graph->queues * MAX(states, 1) > MOST_VERTICES)
        return false;
    find_words(graph);
    return tuples * successors * states * graph->words.size <= MOST_CLAUSES;
}

static void encode_steps(RunGraph *graph) {
    const Copies *copies = &graph->copies;
    uint32_t *states = NEW(uint32_t, copies->components);
    for (uint32_t queue = 0; queue < graph->queues; queue++)
        SAT_ADD(graph->encoding->sat, vertex_at(graph, vertex_index(graph, 0, queue, 0))->reached);
    for (uint32_t tuple = 0; tuple < graph->tuples; tuple++) {
        for (uint32_t component = copies->components, rest = tuple; component--;) {
            states[component] = rest % component_states(copies, component);
            rest /= component_states(copies, component);
        }
        EACH (word, graph->words)
            encode_step(graph, tuple, states, *word);
    }
    free(states);
}

bool encode_obligation(Encoding *encoding, const Obligation *obligation, uint32_t number) {
    RunGraph graph = {.encoding = encoding, .automaton = &obligation->violations};
    bool fits = copies_begin(&graph.copies, encoding, obligation, number) && measure(&graph);
    if (fits && obligation->violations.states.size) {
        choose_widths(&graph);
        graph.vertices = NEW(Vertex, vertex_index(&graph, graph.tuples, 0, 0));
        EXTEND(graph.values, obligation->property->formulas->graph->nodes.size, LIT_FALSE);
        encode_steps(&graph);
    }
    copies_free(&graph.copies);
    free(graph.vertices);
    table_free(&graph.comparisons);
    table_free(&graph.halves);
    RELEASE(graph.widths);
    RELEASE(graph.bit_of);
    RELEASE(graph.words);
    Lits *lists[] = {&graph.bits, &graph.comparison_lits, &graph.half_lits, &graph.values, &graph.clause};
    for (size_t i = 0; i < COUNT(lists); i++)
        RELEASE(*lists[i]);
    return fits;
}
