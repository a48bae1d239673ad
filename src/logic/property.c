#include "logic/property.h"

Strategy *strategy_new(void) {
    Strategy *strategy = NEW(Strategy, 1);
    strategy->circuit = circuit_new();
    return strategy;
}

Strategy *strategy_clone(const Strategy *strategy) {
    Strategy *clone = NEW(Strategy, 1);
    clone->circuit = circuit_clone(strategy->circuit);
    APPEND(clone->reads, strategy->reads.items, strategy->reads.size);
    APPEND(clone->moves, strategy->moves.items, strategy->moves.size);
    APPEND(clone->variables, strategy->variables.items, strategy->variables.size);
    APPEND(clone->lines, strategy->lines.items, strategy->lines.size);
    EACH (key, strategy->read_numbers.keys)
        table_add(&clone->read_numbers, key->bytes, key->length);
    return clone;
}

void strategy_free(Strategy *strategy) {
    if (!strategy)
        return;
    circuit_free(strategy->circuit);
    RELEASE(strategy->reads);
    table_free(&strategy->read_numbers);
    RELEASE(strategy->moves);
    RELEASE(strategy->variables);
    RELEASE(strategy->lines);
    free(strategy);
}

Lits flow_secret_leaves(const Flow *flow) {
    Lits leaves = {0};
    EACH (secret, flow->secrets)
        APPEND(leaves, secret->leaves.items, secret->leaves.size);
    return leaves;
}

void flow_free(Flow *flow) {
    EACH (secret, flow->secrets) {
        RELEASE(secret->leaves);
        RELEASE(secret->signals);
    }
    RELEASE(flow->secrets);
    RELEASE(flow->observed);
}

void property_free(Property *property) {
    if (!property)
        return;
    flow_free(&property->flow);
    EACH (quantifier, property->quantifiers)
        RELEASE(quantifier->mentioned);
    RELEASE(property->quantifiers);
    formulas_free(property->formulas);
    wording_free(&property->wording);
    RELEASE(property->prophecies);
    RELEASE(property->lemmas);
    RELEASE(property->reactions);
    strategy_free(property->given);
    model_free(property->extended_model);
    EACH (model, property->free_bits)
        model_free(*model);
    RELEASE(property->free_bits);
    arena_free(&property->arena);
    free(property);
}

Property property_negated(const Property *property) {
    Property negated = {.name = property->name, .formulas = property->formulas, .body = lit_not(property->body)};
    APPEND(negated.quantifiers, property->quantifiers.items, property->quantifiers.size);
    EACH (quantifier, negated.quantifiers)
        quantifier->existential = !quantifier->existential;
    return negated;
}

uint32_t property_outermost(const Property *property) {
    uint32_t count = 0;
    while (count < property->quantifiers.size && property->quantifiers.items[count].block == 0)
        count++;
    return count;
}

bool *property_inner_formulas(const Property *property) {
    const Circuit *graph = property->formulas->graph;
    uint32_t outermost = property_outermost(property);
    bool *is_inner = NEW(bool, graph->nodes.size);
    for (Var var = 1; var <= lit_var(property->body); var++) {
        const Term *term = formula_term(property->formulas, lit_of(var));
        const Node *node = &graph->nodes.items[var];
        is_inner[var] = term && term->kind == TERM_SIGNAL ? term->trace >= outermost
                                                          : is_inner[lit_var(term ? term->left : node->left)] ||
                                                                is_inner[lit_var(term ? term->right : node->right)];
    }
    return is_inner;
}
