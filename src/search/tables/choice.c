// Witnesses such as "take the visible steps of A and the hidden ones of B". A table would need a row for each value of
// the data that is only copied. Here the unknowns select instead, as in a sketch: which flags make up a word's
// condition, and which relative the word follows in either case. They are kept as rows, so they are learnt like any
// others.
#include "search/tables/tables.h"

enum { WHEN_CLEAR, WHEN_SET, IS_CONDITION };

static Lit selector(Rule rule, uint32_t purpose, uint32_t index, RowLiteral *row, void *data) {
    return row(data, rule.table, purpose, &(Bytes){(uint8_t[]){(uint8_t)index}, 1, 1});
}

Lit choice_value(Circuit *circuit, Rule rule, const Lits *seen, RowLiteral *row, void *data) {
    Lit branches[2];
    for (uint32_t branch = WHEN_CLEAR; branch <= WHEN_SET; branch++) {
        branches[branch] = rule.relatives ? seen->items[0] : LIT_FALSE;
        for (uint32_t i = 1; i < rule.relatives; i++)
            branches[branch] =
                circuit_choose(circuit, selector(rule, branch, i, row, data), seen->items[i], branches[branch]);
    }
    Lit condition = LIT_FALSE;
    for (uint32_t i = rule.relatives; rule.relatives > 1 && i < seen->size; i++) {
        Lit counts = selector(rule, IS_CONDITION, i - rule.relatives, row, data);
        condition = circuit_or(circuit, condition, circuit_and(circuit, counts, seen->items[i]));
    }
    return circuit_choose(circuit, condition, branches[WHEN_SET], branches[WHEN_CLEAR]);
}
