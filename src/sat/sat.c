// Turns gates into clauses on demand, by Tseitin's encoding. Choices and wide conjunctions get one variable each.
#include "circuit/structure.h"
#include "sat/backend.h"

enum { WIDEST_CONJUNCTION = 24 };

struct Sat {
    const Circuit *circuit;
    const Backend *backend;
    void *solver;
    Indices codes; // by variable of the circuit; NO_INDEX until it is loaded
    uint32_t variables;
    Query query;
    Lits pending, operands;
    Indices clause, operand_codes;
};

static Code code_of(const Sat *sat, Lit lit) {
    Code code = lit_var(lit) < sat->codes.size ? sat->codes.items[lit_var(lit)] : NO_INDEX;
    return code == NO_INDEX ? NO_INDEX : code ^ lit_negated(lit);
}

// An inner gate that nothing else reads is folded into its reader.
static bool is_private(const Sat *sat, Lit lit) {
    const Node *node = circuit_node(sat->circuit, lit);
    return node->kind == NODE_GATE && node->readers == 1 && code_of(sat, lit) == NO_INDEX;
}

static bool match_choice(const Sat *sat, Lit gate, Choice *choice) {
    const Node *node = circuit_node(sat->circuit, gate);
    return circuit_match_choice(sat->circuit, gate, choice) &&
           (choice->then == lit_not(choice->otherwise) || is_private(sat, node->left) || is_private(sat, node->right));
}

// Fills `operands`. True for a choice, false for a conjunction.
static bool collect_operands(Sat *sat, Lit gate) {
    Lits *operands = &sat->operands;
    Choice choice;
    if (match_choice(sat, gate, &choice)) {
        PUSH(*operands, choice.condition);
        PUSH(*operands, choice.then);
        PUSH(*operands, choice.otherwise);
        return true;
    }
    PUSH(*operands, circuit_node(sat->circuit, gate)->left);
    PUSH(*operands, circuit_node(sat->circuit, gate)->right);
    for (uint32_t i = 0; i < operands->size && operands->size < WIDEST_CONJUNCTION;) {
        Lit lit = operands->items[i];
        if (lit_negated(lit) || !is_private(sat, lit) || match_choice(sat, lit, &choice)) {
            i++;
            continue;
        }
        operands->items[i] = circuit_node(sat->circuit, lit)->left;
        PUSH(*operands, circuit_node(sat->circuit, lit)->right);
    }
    return false;
}

#define DEFINE(sat, ...)                                                                                               \
    (sat)->backend->add_clause((sat)->solver, (const Code[]){__VA_ARGS__}, COUNT(((const Code[]){__VA_ARGS__})), true)

static void define_choice(Sat *sat, Code gate, Code condition, Code then, Code otherwise) {
    DEFINE(sat, gate, condition ^ 1, then ^ 1);
    DEFINE(sat, gate ^ 1, condition ^ 1, then);
    DEFINE(sat, gate, condition, otherwise ^ 1);
    DEFINE(sat, gate ^ 1, condition, otherwise);
}

static void define_conjunction(Sat *sat, Code gate) {
    Indices *codes = &sat->operand_codes;
    EACH (code, *codes) {
        DEFINE(sat, gate ^ 1, *code);
        *code ^= 1;
    }
    PUSH(*codes, gate);
    SWAP(codes->items[0], LAST(*codes));
    sat->backend->add_clause(sat->solver, codes->items, codes->size, true);
}

// Defines `lit`, or else puts the operands that have to come first on the stack.
static void try_define(Sat *sat, Lit lit) {
    Indices *codes = &sat->operand_codes;
    sat->operands.size = codes->size = 0;
    bool is_gate = circuit_is_gate(sat->circuit, lit);
    bool is_choice = is_gate && collect_operands(sat, lit);
    EACH (operand, sat->operands) {
        if (code_of(sat, *operand) == NO_INDEX)
            PUSH(sat->pending, *operand);
        else
            PUSH(*codes, code_of(sat, *operand));
    }
    if (codes->size < sat->operands.size)
        return;
    Code code = sat->codes.items[lit_var(lit)] = 2 * sat->variables++;
    sat->backend->add_variable(sat->solver, codes->items, codes->size);
    if (is_choice)
        define_choice(sat, code, codes->items[0], codes->items[1], codes->items[2]);
    else if (is_gate)
        define_conjunction(sat, code);
    else if (lit == LIT_FALSE)
        DEFINE(sat, code ^ 1);
}

static Code load(Sat *sat, Lit lit) {
    if (code_of(sat, lit) != NO_INDEX)
        return code_of(sat, lit);
    EXTEND(sat->codes, sat->circuit->nodes.size, NO_INDEX);
    PUSH(sat->pending, lit);
    while (sat->pending.size) {
        if (code_of(sat, LAST(sat->pending)) != NO_INDEX)
            sat->pending.size--;
        else
            try_define(sat, lit_of(lit_var(LAST(sat->pending))));
    }
    return code_of(sat, lit);
}

static void load_clause(Sat *sat, const Lit *clause, uint32_t size, Indices *codes) {
    codes->size = 0;
    for (uint32_t i = 0; i < size; i++) {
        if (clause[i] != LIT_FALSE || (i + 1 == size && !codes->size))
            PUSH(*codes, load(sat, clause[i]));
    }
}

Sat *sat_new(const Circuit *circuit, SatKind kind, const Worker *worker) {
    Sat *sat = NEW(Sat, 1);
    sat->circuit = circuit;
    sat->backend = kind == SAT_FOR_HARD_QUERIES ? &CADICAL_BACKEND : &CDCL_BACKEND;
    sat->solver = sat->backend->create(worker);
    return sat;
}

void sat_free(Sat *sat) {
    if (!sat)
        return;
    sat->backend->destroy(sat->solver);
    RELEASE(sat->codes);
    RELEASE(sat->query.assumptions);
    RELEASE(sat->query.clause);
    RELEASE(sat->pending);
    RELEASE(sat->operands);
    RELEASE(sat->clause);
    RELEASE(sat->operand_codes);
    free(sat);
}

void sat_add(Sat *sat, const Lit *clause, uint32_t size) {
    for (uint32_t i = 0; i < size; i++) {
        if (clause[i] == LIT_TRUE)
            return;
    }
    load_clause(sat, clause, size, &sat->clause);
    sat->backend->add_clause(sat->solver, sat->clause.items, sat->clause.size, false);
}

void sat_add_units(Sat *sat, const Lits *units) {
    EACH (unit, *units)
        sat_add(sat, unit, 1);
}

void sat_assume(Sat *sat, Lit lit) { PUSH(sat->query.assumptions, load(sat, lit)); }

void sat_assume_clause(Sat *sat, const Lit *clause, uint32_t size) {
    assert(!sat->query.has_clause);
    load_clause(sat, clause, size, &sat->query.clause);
    sat->query.has_clause = true;
}

void sat_limit_conflicts(Sat *sat, uint32_t conflicts) { sat->query.conflicts = conflicts; }

SatAnswer sat_solve(Sat *sat) {
    SatAnswer answer = sat->backend->solve(sat->solver, &sat->query);
    sat->query.assumptions.size = sat->query.clause.size = sat->query.conflicts = 0;
    sat->query.has_clause = false;
    return answer;
}

Truth sat_value(const Sat *sat, Lit lit) {
    if (lit_is_constant(lit))
        return truth_of(lit == LIT_TRUE);
    Code code = code_of(sat, lit);
    return code == NO_INDEX ? TRUTH_MAYBE : sat->backend->value(sat->solver, code);
}

bool sat_needed(const Sat *sat, Lit assumption) { return sat->backend->needed(sat->solver, code_of(sat, assumption)); }
