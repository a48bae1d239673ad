// Sorts operators and items into groups. The switches have no default, so the compiler asks for each new kind.
#include "model/smv/syntax.h"

OperatorFamily smv_family(Operator op) {
    switch (op) {
    case OP_NAME:
    case OP_SELF:
    case OP_FIELD:
    case OP_INDEX:
        return FAMILY_NAME;
    case OP_FALSE:
    case OP_TRUE:
        return FAMILY_TRUTH;
    case OP_NUMBER:
        return FAMILY_NUMBER;
    case OP_NEXT:
        return FAMILY_NEXT;
    case OP_CASE:
    case OP_CHOOSE:
        return FAMILY_CASE;
    case OP_UNION:
    case OP_RANGE:
    case OP_IN:
        return FAMILY_SET;
    case OP_NOT:
    case OP_AND:
    case OP_OR:
    case OP_XOR:
    case OP_IFF:
    case OP_IMPLIES:
    case OP_TEMPORAL:
        return FAMILY_CONNECTIVE;
    case OP_EQUAL:
    case OP_UNEQUAL:
    case OP_LESS:
    case OP_AT_MOST:
    case OP_GREATER:
    case OP_AT_LEAST:
        return FAMILY_COMPARISON;
    case OP_NEGATE:
    case OP_ABS:
    case OP_ADD:
    case OP_SUBTRACT:
    case OP_MULTIPLY:
    case OP_DIVIDE:
    case OP_MOD:
    case OP_MIN:
    case OP_MAX:
        return FAMILY_ARITHMETIC;
    case OP_COUNT:
        return FAMILY_COUNT;
    case OP_TOINT:
    case OP_BOOL:
        return FAMILY_CONVERSION;
    case OP_WORD1:
    case OP_UWCONST:
    case OP_SWCONST:
    case OP_SIGNED:
    case OP_UNSIGNED:
    case OP_SIZEOF:
    case OP_EXTEND:
    case OP_RESIZE:
    case OP_BITS:
    case OP_CONCATENATE:
    case OP_SHIFT_LEFT:
    case OP_SHIFT_RIGHT:
        return FAMILY_WORD;
    }
    abort();
}

ItemRole smv_role(ItemKind kind) {
    switch (kind) {
    case ITEM_VAR:
    case ITEM_IVAR:
    case ITEM_FROZENVAR:
        return ROLE_VARIABLE;
    case ITEM_DEFINE:
    case ITEM_TABLE:
        return ROLE_DEFINITION;
    case ITEM_ASSIGN_INIT:
    case ITEM_ASSIGN_NEXT:
    case ITEM_ASSIGN_ALWAYS:
        return ROLE_ASSIGNMENT;
    case ITEM_INIT:
    case ITEM_TRANS:
    case ITEM_INVAR:
    case ITEM_FAIRNESS:
        return ROLE_CONDITION;
    }
    abort();
}
