#include "logic/property.h"

Strategy *strategy_new(void) {
    Strategy *strategy = NEW(Strategy, 1);
    strategy->circuit = circuit_new();
    return strategy;
}

void strategy_free(Strategy *strategy) {
    if (!strategy)
        return;
    circuit_free(strategy->circuit);
    RELEASE(strategy->reads);
    RELEASE(strategy->moves);
    free(strategy);
}

void property_free(Property *property) {
    if (!property)
        return;
    EACH (quantifier, property->quantifiers)
        RELEASE(quantifier->mentioned);
    RELEASE(property->quantifiers);
    formulas_free(property->formulas);
    RELEASE(property->prophecies);
    strategy_free(property->given);
    model_free(property->extended_model);
    arena_free(&property->arena);
    free(property);
}
