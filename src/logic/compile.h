// Lets a strategy compute formulas, also of the future, with prophecy variables of its own.
#ifndef HYPERLIVE_LOGIC_COMPILE_H
#define HYPERLIVE_LOGIC_COMPILE_H

#include "logic/strategy.h"

typedef struct {
    const Property *property;
    Strategy *strategy;
    Copy values;  // from the formulas
    Copy *copies; // by trace, from its model
} Compiler;

Compiler compiler_begin(const Property *property, Strategy *strategy);
void compiler_end(Compiler *compiler);
// The literal of the strategy's circuit that has the formula's value at each step. The formula has no prophecy terms.
Lit compile_formula(Compiler *compiler, Lit formula);

#endif
