#include "exact/layers.h"

#include "circuit/stuck.h"
#include "exact/split.h"

typedef enum { LAYER_AUTOMATON, LAYER_PROJECTED, LAYER_COMPLEMENTED } LayerKind;

struct Layer {
    LayerKind kind;
    Letter *letter;
    uint32_t traces;
    Strength strength;
    Layer *inner;
    // What has been computed: for a state and a letter, a range of `known_hops`.
    Table known;
    Indices known_ends;
    Hops known_hops, scratch;
    Indices key;
    // Of an automaton.
    const Automaton *automaton;
    Vars cone;
    Indices positions; // by term: among the observed signals of its trace
    uint8_t *values;
    // Of a projection: keys are the copy's state, the inner state, and whose acceptance is awaited.
    Table pairs;
    // Of a complement: sets are sorted lists of inner states.
    Complement complement;
    Table sets;
    Indices members, bitmap;
};

typedef struct {
    uint32_t copy, inner, awaits_copy;
} Pair;

static Layer *layer_new(LayerKind kind, Letter *letter, uint32_t traces, Strength strength, Layer *inner) {
    Layer *layer = NEW(Layer, 1);
    *layer = (Layer){kind, letter, traces, strength, inner, .automaton = NULL};
    return layer;
}

Layer *layer_of_automaton(Letter *letter, const Automaton *automaton, uint32_t traces) {
    const Formulas *formulas = letter->property->formulas;
    Layer *layer = layer_new(LAYER_AUTOMATON, letter, traces, automaton_strength(automaton), NULL);
    layer->automaton = automaton;
    layer->values = NEW(uint8_t, formulas->graph->nodes.size);
    Lits guards = automaton_guards(automaton);
    bool *part = formula_parts(formulas, &guards);
    EXTEND(layer->positions, formulas->terms.size, 0);
    for (Var var = 1; var < formulas->graph->nodes.size; var++) {
        const Term *term = formula_term(formulas, lit_of(var));
        if (!part[var])
            continue;
        PUSH(layer->cone, var);
        uint32_t *position = &layer->positions.items[formulas->graph->nodes.items[var].index];
        while (term && letter->listings[term->trace]->observed.items[*position] != term->signal)
            ++*position;
    }
    free(part);
    RELEASE(guards);
    return layer;
}

static void step_automaton(Layer *layer, uint32_t state, Hops *hops) {
    const Letter *letter = layer->letter;
    const Formulas *formulas = letter->property->formulas;
    EACH (var, layer->cone) {
        const Node *node = &formulas->graph->nodes.items[*var];
        if (node->kind == NODE_GATE) {
            layer->values[*var] = (uint8_t)stuck_gate_value(layer->values, node);
            continue;
        }
        TraceIndex trace = formulas->terms.items[node->index].trace;
        const uint8_t *label = letter->listings[trace]->labels.keys.items[letter->labels[trace]].bytes;
        uint32_t position = layer->positions.items[node->index];
        layer->values[*var] = (uint8_t)truth_of(label[position / 8] >> position % 8 & 1);
    }
    for (uint32_t i = 0; layer->automaton->states.size && i < layer->automaton->states.items[state].edges.size; i++) {
        Edge edge = layer->automaton->states.items[state].edges.items[i];
        if (stuck_value(layer->values, edge.guard) == TRUTH_YES)
            PUSH(*hops, (Hop){layer->automaton->states.items[edge.target].accepts_all ? EVERYTHING : edge.target,
                              edge.accepting});
    }
}

// A trace goes on from every state of the copy, so reaching EVERYTHING is enough whatever its fairness.
static bool minds_fairness(const Layer *inner) {
    return inner->letter->listings[inner->traces - 1]->model->fairness.size && inner->strength != STRENGTH_TERMINAL;
}

Layer *layer_projected(Layer *inner) {
    Layer *layer = layer_new(LAYER_PROJECTED, inner->letter, inner->traces - 1,
                             minds_fairness(inner) ? STRENGTH_GENERAL : inner->strength, inner);
    table_add(&layer->pairs, &(Pair){0}, sizeof(Pair));
    return layer;
}

static void step_projected(Layer *layer, uint32_t state, Hops *hops) {
    Pair pair = *(const Pair *)layer->pairs.keys.items[state].bytes;
    const Steps *steps = &layer->letter->listings[layer->traces]->reduced;
    const Step *first = steps_begin(steps, pair.copy);
    for (const Step *step = first; step < steps_end(steps, pair.copy); step++) {
        if (step == first || step->label != step[-1].label) {
            layer->letter->labels[layer->traces] = step->label;
            layer->scratch.size = 0;
            layer_step(layer->inner, pair.inner, &layer->scratch);
        }
        EACH (hop, layer->scratch) {
            bool inner_done = pair.awaits_copy || hop->accepting || layer->inner->strength == STRENGTH_SAFETY;
            Pair next = {step->target, hop->target, minds_fairness(layer->inner) && inner_done && !step->fair};
            bool accepting = minds_fairness(layer->inner) ? inner_done && step->fair : hop->accepting;
            PUSH(*hops, (Hop){hop->target == EVERYTHING ? EVERYTHING : table_add(&layer->pairs, &next, sizeof next),
                              accepting});
        }
    }
}

static Indices members_of(const Layer *layer, Set set) {
    Key key = layer->sets.keys.items[set];
    return (Indices){(uint32_t *)key.bytes, key.length / sizeof(uint32_t), 0};
}

// Sorts through a bitmap where that is the shorter way.
static Set set_of_members(Layer *layer) {
    Indices *members = &layer->members;
    uint32_t words = 0;
    EACH (member, *members)
        words = MAX(words, *member / 32 + 1);
    uint32_t kept = 0;
    if (words / 16 < members->size) {
        EXTEND(layer->bitmap, words, 0);
        EACH (member, *members)
            layer->bitmap.items[*member / 32] |= 1U << *member % 32;
        for (uint32_t word = 0; word < words; word++) {
            for (uint32_t *bits = &layer->bitmap.items[word]; *bits; *bits &= *bits - 1)
                members->items[kept++] = 32 * word + (uint32_t)__builtin_ctz(*bits);
        }
    } else {
        SORT(*members, compare_indices);
        EACH (member, *members) {
            if (!kept || members->items[kept - 1] != *member)
                members->items[kept++] = *member;
        }
    }
    members->size = 0;
    return table_add(&layer->sets, members->items, kept * sizeof(uint32_t));
}

static Set set_successors(void *data, Set set, bool accepting_only) {
    Layer *layer = data;
    Indices members = members_of(layer, set);
    layer->scratch.size = 0;
    EACH (member, members)
        layer_step(layer->inner, *member, &layer->scratch);
    EACH (hop, layer->scratch) {
        if (hop->target == EVERYTHING) {
            layer->members.size = 0;
            return EVERYTHING;
        }
        if (hop->accepting || !accepting_only)
            PUSH(layer->members, hop->target);
    }
    return set_of_members(layer);
}

static Set set_without(void *data, Set set, Set removed) {
    Layer *layer = data;
    Indices members = members_of(layer, set);
    Indices others = members_of(layer, removed);
    EACH (member, members) {
        if (!bsearch(member, others.items, others.size, sizeof *member, compare_indices))
            PUSH(layer->members, *member);
    }
    return set_of_members(layer);
}

static Set set_joined(void *data, Set a, Set b) {
    Layer *layer = data;
    for (int side = 0; side < 2; side++) {
        Indices members = members_of(layer, side ? b : a);
        APPEND(layer->members, members.items, members.size);
    }
    return set_of_members(layer);
}

Layer *layer_complemented(Layer *inner) {
    Layer *layer =
        layer_new(LAYER_COMPLEMENTED, inner->letter, inner->traces, complement_strength(inner->strength), inner);
    set_of_members(layer);
    PUSH(layer->members, 0);
    layer->complement = complement_new(inner->strength, set_of_members(layer));
    return layer;
}

void layer_free(Layer *layer) {
    while (layer) {
        Layer *inner = layer->inner;
        table_free(&layer->known);
        table_free(&layer->pairs);
        table_free(&layer->sets);
        complement_free(&layer->complement);
        RELEASE(layer->known_ends);
        RELEASE(layer->known_hops);
        RELEASE(layer->scratch);
        RELEASE(layer->key);
        RELEASE(layer->cone);
        RELEASE(layer->positions);
        RELEASE(layer->members);
        RELEASE(layer->bitmap);
        free(layer->values);
        free(layer);
        layer = inner;
    }
}

void layer_step(Layer *layer, uint32_t state, Hops *hops) {
    if (state == EVERYTHING) {
        PUSH(*hops, (Hop){EVERYTHING, true});
        return;
    }
    layer->key.size = 0;
    bool idles = layer->letter->is_early && layer->traces == property_outermost(layer->letter->property) &&
                 complement_tells_edges_apart(&layer->complement);
    PUSH(layer->key, 2 * state + idles);
    APPEND(layer->key, layer->letter->labels, layer->traces);
    uint32_t number = table_add(&layer->known, layer->key.items, layer->key.size * sizeof(uint32_t));
    if (number == layer->known_ends.size) {
        if (layer->kind == LAYER_COMPLEMENTED)
            (idles ? complement_idle : complement_step)(&layer->complement, state,
                                                        &(SetAlgebra){layer, set_successors, set_without, set_joined},
                                                        &layer->known_hops);
        else
            (layer->kind == LAYER_AUTOMATON ? step_automaton : step_projected)(layer, state, &layer->known_hops);
        PUSH(layer->known_ends, layer->known_hops.size);
    }
    uint32_t first = number ? layer->known_ends.items[number - 1] : 0;
    APPEND(*hops, layer->known_hops.items + first, layer->known_ends.items[number] - first);
}

bool layer_is_transient(const Layer *layer, uint32_t state) {
    const Automaton *automaton = layer->automaton;
    return state < automaton->states.size && automaton->states.items[state].kind == COMPONENT_REJECTING;
}

bool layer_has_antichains(const Layer *layer) {
    return layer->kind == LAYER_COMPLEMENTED && layer->inner->strength == STRENGTH_SAFETY;
}

bool layer_covers(const Layer *layer, uint32_t a, uint32_t b) {
    Indices small = members_of(layer, complement_set(&layer->complement, a, 0));
    Indices large = members_of(layer, complement_set(&layer->complement, b, 0));
    uint32_t found = 0;
    for (uint32_t at = 0;
         found < small.size && small.size - found <= large.size - at && large.items[at] <= small.items[found]; at++)
        found += large.items[at] == small.items[found];
    return found == small.size;
}
