// Sets of values. They are never listed: each question about a set is one walk over its nodes.
#include "model/smv/translator.h"

static bool has_parts(const SetNode *node) { return node->kind == SET_UNION || node->kind == SET_CHOICE; }

static Value add(Translator *translator, SetNode node) {
    PUSH(translator->sets, node);
    return (Value){.kind = VALUE_SET, .set = translator->sets.size - 1};
}

static uint32_t node_of(Translator *translator, const Value *value) {
    return value->kind == VALUE_SET ? value->set
                                    : add(translator, (SetNode){.kind = SET_ELEMENT, .element = value->word}).set;
}

Value smv_set_range(Translator *translator, Interval range) {
    uint32_t bits = 63 - (uint32_t)__builtin_clrsbll(range.high - range.low);
    return add(translator, (SetNode){.kind = SET_RANGE, .range = range, .choice_bits = bits});
}

// Both parts use the same choice bits; a union takes one more, to choose between them.
static Value combine(Translator *translator, SetNode node, const Value *first, const Value *second) {
    node.parts[0] = node_of(translator, first);
    node.parts[1] = node_of(translator, second);
    const SetNode *nodes = translator->sets.items;
    node.choice_bits =
        MAX(nodes[node.parts[0]].choice_bits, nodes[node.parts[1]].choice_bits) + (node.kind == SET_UNION);
    return add(translator, node);
}

// A balanced tree, in which choice i picks member i.
Value smv_set_union(Translator *translator, const Value *members, uint32_t count) {
    if (count == 1)
        return members[0];
    uint32_t half = 1U << (31 - __builtin_clz(count - 1));
    Value first = smv_set_union(translator, members, half);
    Value second = smv_set_union(translator, members + half, count - half);
    return combine(translator, (SetNode){.kind = SET_UNION}, &first, &second);
}

Value smv_set_choice(Translator *translator, Lit condition, const Value *then, const Value *otherwise) {
    return combine(translator, (SetNode){.kind = SET_CHOICE, .condition = condition}, then, otherwise);
}

// The nodes of a set, parts first.
static Indices nodes_below(Translator *translator, const Value *set) {
    Indices found = {0};
    uint32_t walk = ++translator->walks;
    PUSH(found, node_of(translator, set));
    SetNode *nodes = translator->sets.items;
    for (uint32_t i = 0; i < found.size; i++) {
        const SetNode *node = &nodes[found.items[i]];
        for (int side = 0; has_parts(node) && side < 2; side++) {
            if (nodes[node->parts[side]].visit != walk)
                PUSH(found, node->parts[side]);
            nodes[node->parts[side]].visit = walk;
        }
    }
    SORT(found, compare_indices);
    return found;
}

Lits smv_set_bits(Translator *translator, const Value *set) {
    Indices order = nodes_below(translator, set);
    Lits bits = {0};
    EACH (index, order) {
        const SetNode *node = &translator->sets.items[*index];
        if (node->kind == SET_CHOICE)
            PUSH(bits, node->condition);
        for (uint32_t i = 0; node->kind == SET_ELEMENT && i < node->element.width; i++)
            PUSH(bits, node->element.bits[i]);
    }
    RELEASE(order);
    return bits;
}

static Word pick_in_range(Translator *translator, const SetNode *node, const Lit *choice) {
    Arithmetic *arithmetic = &translator->arithmetic;
    Word offset = word_from_bits(arithmetic, choice, node->choice_bits, false);
    Lit fits = smv_within(translator, offset, (Interval){0, node->range.high - node->range.low});
    offset = word_choose(arithmetic, fits, offset, smv_number(translator, 0));
    return word_add(arithmetic, offset, smv_number(translator, node->range.low));
}

Word smv_set_pick(Translator *translator, const Value *set, const Lit *choice) {
    Indices order = nodes_below(translator, set);
    SetNode *nodes = translator->sets.items;
    EACH (index, order) {
        SetNode *node = &nodes[*index];
        if (!has_parts(node)) {
            node->result = node->kind == SET_ELEMENT ? node->element : pick_in_range(translator, node, choice);
            continue;
        }
        Lit first = node->kind == SET_CHOICE ? node->condition : lit_not(choice[node->choice_bits - 1]);
        node->result =
            word_choose(&translator->arithmetic, first, nodes[node->parts[0]].result, nodes[node->parts[1]].result);
    }
    RELEASE(order);
    return nodes[set->set].result;
}

// A question about an element or a range.
typedef Lit Test(Translator *translator, SetNode node, const void *argument);

// Whether the test holds of all elements and ranges of the set, or else of some. A test may walk sets itself.
static Lit quantify(Translator *translator, const Value *set, bool of_all, Test *test, const void *argument) {
    Indices order = nodes_below(translator, set);
    Lits answers = {0};
    EACH (index, order) {
        SetNode node = translator->sets.items[*index];
        if (!has_parts(&node)) {
            PUSH(answers, test(translator, node, argument));
            continue;
        }
        Lit parts[2];
        for (int side = 0; side < 2; side++) {
            const uint32_t *found = bsearch(&node.parts[side], order.items, order.size, sizeof *found, compare_indices);
            assert(found && found - order.items < answers.size);
            parts[side] = answers.items[found - order.items];
        }
        PUSH(answers, node.kind == SET_CHOICE
                          ? circuit_choose(translator->draft, node.condition, parts[0], parts[1])
                          : (of_all ? circuit_and : circuit_or)(translator->draft, parts[0], parts[1]));
    }
    assert(answers.size);
    Lit answer = LAST(answers);
    RELEASE(answers);
    RELEASE(order);
    return answer;
}

static Lit holds_word(Translator *translator, SetNode node, const void *argument) {
    const Word *word = argument;
    return node.kind == SET_RANGE ? smv_within(translator, *word, node.range)
                                  : word_equal(&translator->arithmetic, *word, node.element);
}

Lit smv_set_has(Translator *translator, const Value *set, Word word) {
    return quantify(translator, set, false, holds_word, &word);
}

static Lit lies_in_domain(Translator *translator, SetNode node, const void *argument) {
    const Domain *domain = argument;
    if (node.kind == SET_ELEMENT)
        return smv_domain_has(translator, domain, node.element);
    bool covered = false;
    for (uint32_t i = 0; i < domain->interval_count; i++)
        covered |= domain->intervals[i].low <= node.range.low && node.range.high <= domain->intervals[i].high;
    return lit_constant(covered);
}

Lit smv_set_fits(Translator *translator, const Value *set, const Domain *domain) {
    return quantify(translator, set, true, lies_in_domain, domain);
}

typedef struct {
    const Value *set;
    Interval range;
} Cover;

static Lit has_successor(Translator *translator, SetNode node, const void *argument) {
    const Cover *cover = argument;
    Word after = node.kind == SET_RANGE ? smv_number(translator, node.range.high + 1)
                                        : word_add(&translator->arithmetic, node.element, smv_number(translator, 1));
    Lit matters = smv_within(translator, after, cover->range);
    return circuit_implies(translator->draft, matters, smv_set_has(translator, cover->set, after));
}

// The least number of a range that a set lacks is the range's first, or follows an element or a range of the set.
static Lit lies_in_set(Translator *translator, SetNode node, const void *argument) {
    const Value *set = argument;
    if (node.kind == SET_ELEMENT)
        return smv_set_has(translator, set, node.element);
    Lit has_first = smv_set_has(translator, set, smv_number(translator, node.range.low));
    return circuit_and(translator->draft, has_first,
                       quantify(translator, set, true, has_successor, &(Cover){set, node.range}));
}

Lit smv_set_is_subset(Translator *translator, const Value *set, const Value *other) {
    return quantify(translator, set, true, lies_in_set, other);
}
