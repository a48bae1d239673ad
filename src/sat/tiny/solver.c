// Variables, domains and the life of a query.
#include "sat/tiny/solver.h"

typedef struct {
    Tiny tiny;
    Indices assumptions, codes;
} Solver;

static void set_both(Tiny *tiny, uint32_t variable, int8_t value) {
    tiny->values.items[(size_t)2 * variable] = tiny->values.items[(size_t)2 * variable + 1] = value;
}

static void add_variable(void *solver, const Code *operands, uint32_t count) {
    Tiny *tiny = solver;
    uint32_t variable = tiny->variables.size;
    PUSH(tiny->variables, (Variable){.first_operand = tiny->operands.size, .phase = 1});
    for (uint32_t i = 0; i < count; i++)
        PUSH(tiny->operands, (operands[i] + CODE_OFFSET) / 2);
    EXTEND(tiny->values, (size_t)2 * variable + 2, OUTSIDE);
    EXTEND(tiny->facts, (size_t)2 * variable + 2, UNASSIGNED);
    EXTEND(tiny->watches, (size_t)2 * variable + 2, (Watches){0});
    RESERVE(tiny->trail, tiny->variables.size);
    PUSH(tiny->links, (Link){.behind = NO_INDEX, .ahead = NO_INDEX});
    tiny_move_to_front(tiny, variable);
}

static void *create(const Worker *worker) {
    Solver *solver = NEW(Solver, 1);
    solver->tiny.worker = worker;
    solver->tiny.learnt_limit = 1000;
    add_variable(&solver->tiny, NULL, 0);
    return solver;
}

static void destroy(void *handle) {
    Solver *solver = handle;
    Tiny *tiny = &solver->tiny;
    EACH (watches, tiny->watches)
        RELEASE(*watches);
    RELEASE(tiny->watches);
    RELEASE(tiny->values);
    RELEASE(tiny->facts);
    RELEASE(tiny->variables);
    RELEASE(tiny->links);
    Indices *lists[] = {&tiny->operands, &tiny->clauses, &tiny->temporary,     &tiny->domain,
                        &tiny->trail,    &tiny->levels,  &tiny->learnt,        &tiny->marked,
                        &tiny->core,     &tiny->stack,   &solver->assumptions, &solver->codes};
    for (size_t i = 0; i < COUNT(lists); i++)
        RELEASE(*lists[i]);
    free(solver);
}

static void end_query(Tiny *tiny) {
    tiny_backtrack(tiny, 0);
    while (tiny->core.size)
        tiny->variables.items[POP(tiny->core) / 2].mark = 0;
    EACH (variable, tiny->domain) {
        if (tiny->values.items[(size_t)2 * *variable] == UNASSIGNED)
            set_both(tiny, *variable, OUTSIDE);
    }
    tiny->domain.size = 0;
    tiny_drop_temporary(tiny);
    // The activation literal occurs only negated, so nothing follows from its being false.
    tiny->facts.items[0] = tiny->facts.items[1] = UNASSIGNED;
    set_both(tiny, ACTIVATION, OUTSIDE);
}

static uint32_t operands_end(const Tiny *tiny, uint32_t variable) {
    return variable + 1 < tiny->variables.size ? tiny->variables.items[variable + 1].first_operand
                                               : tiny->operands.size;
}

// Goes through facts too: one may hold only because a clause demands it, and then its cone has to deliver it.
static void add_permanent_cone(Tiny *tiny, uint32_t root) {
    tiny->stack.size = 0;
    PUSH(tiny->stack, root);
    while (tiny->stack.size) {
        uint32_t index = POP(tiny->stack);
        Variable *variable = &tiny->variables.items[index];
        if (variable->permanent)
            continue;
        variable->permanent = true;
        if (tiny->values.items[(size_t)2 * index] == OUTSIDE)
            set_both(tiny, index, UNASSIGNED);
        for (uint32_t at = variable->first_operand; at < operands_end(tiny, index); at++)
            PUSH(tiny->stack, tiny->operands.items[at]);
    }
}

static inline void enter(Tiny *tiny, uint32_t variable) {
    if (tiny->values.items[(size_t)2 * variable] == OUTSIDE) {
        set_both(tiny, variable, UNASSIGNED);
        tiny->domain.items[tiny->domain.size++] = variable;
    }
}

static void mark_domain(Tiny *tiny, const Indices *assumptions, const Indices *clause) {
    RESERVE(tiny->domain, tiny->variables.size);
    EACH (code, *assumptions)
        enter(tiny, *code / 2);
    EACH (code, *clause)
        enter(tiny, *code / 2);
    for (uint32_t i = 0; i < tiny->domain.size; i++) {
        uint32_t variable = tiny->domain.items[i];
        for (uint32_t at = tiny->variables.items[variable].first_operand, end = operands_end(tiny, variable); at < end;
             at++)
            enter(tiny, tiny->operands.items[at]);
    }
}

// Appends the clause to `codes` without repeated and false literals. False if it is satisfied anyway.
static bool import_clause(Tiny *tiny, const Code *clause, uint32_t size, Indices *codes) {
    bool satisfied = false;
    for (uint32_t i = 0; i < size; i++) {
        Code code = clause[i] + CODE_OFFSET;
        uint8_t *signs = &tiny->variables.items[code / 2].mark;
        uint8_t sign = (uint8_t)(1 << (code & 1));
        satisfied |= tiny->facts.items[code] == IS_TRUE || (*signs & ~sign);
        if (tiny->facts.items[code] == UNASSIGNED && !*signs) {
            *signs = sign;
            PUSH(*codes, code);
        }
    }
    EACH (code, *codes)
        tiny->variables.items[*code / 2].mark = 0;
    return !satisfied;
}

static void commit_clause(Tiny *tiny, const Indices *codes) {
    if (codes->size == 0)
        tiny->refuted = true;
    else if (codes->size == 1)
        tiny_add_fact(tiny, codes->items[0]);
    else
        tiny_store(tiny, codes->items, codes->size, false);
}

static void add_clause(void *handle, const Code *clause, uint32_t size, bool defining) {
    Solver *solver = handle;
    Tiny *tiny = &solver->tiny;
    end_query(tiny);
    solver->codes.size = 0;
    if (tiny->refuted || !import_clause(tiny, clause, size, &solver->codes))
        return;
    for (uint32_t i = 0; !defining && i < solver->codes.size; i++)
        add_permanent_cone(tiny, solver->codes.items[i] / 2);
    commit_clause(tiny, &solver->codes);
}

static SatAnswer solve(void *handle, const Query *query) {
    Solver *solver = handle;
    Tiny *tiny = &solver->tiny;
    end_query(tiny);
    if (tiny->refuted)
        return SAT_UNSATISFIABLE;
    tiny_collect_garbage(tiny);
    solver->assumptions.size = solver->codes.size = 0;
    if (query->has_clause && import_clause(tiny, query->clause.items, query->clause.size, &solver->codes)) {
        PUSH(solver->codes, 2 * ACTIVATION + 1);
        commit_clause(tiny, &solver->codes);
        PUSH(solver->assumptions, 2 * ACTIVATION);
    } else {
        solver->codes.size = 0;
    }
    EACH (code, query->assumptions)
        PUSH(solver->assumptions, *code + CODE_OFFSET);
    mark_domain(tiny, &solver->assumptions, &solver->codes);
    return tiny_search(tiny, &solver->assumptions, query->conflicts);
}

static Truth value(void *solver, Code code) {
    int8_t known = ((const Tiny *)solver)->values.items[code + CODE_OFFSET];
    return known == OUTSIDE ? TRUTH_MAYBE : truth_of(known == IS_TRUE);
}

static bool needed(void *solver, Code assumption) {
    return ((const Tiny *)solver)->variables.items[(assumption + CODE_OFFSET) / 2].mark >> (assumption & 1) & 1;
}

const Backend TINY_BACKEND = {create, destroy, add_variable, add_clause, solve, value, needed};
