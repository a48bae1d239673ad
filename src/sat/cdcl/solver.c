// Variables, domains and the life of a query. IC3 asks many easy questions about small parts of a large circuit, so a
// query is confined to the cones that it mentions, as in GipSAT (Su, Yang, Ci, Li, Bu and Huang, "Deeply optimizing the
// SAT solver for the IC3 algorithm", CAV 2025). solver.h says why that is sound.
#include "sat/cdcl/solver.h"

static void set_both(Cdcl *solver, uint32_t variable, int8_t value) {
    solver->values.items[(size_t)2 * variable] = solver->values.items[(size_t)2 * variable + 1] = value;
}

static void add_variable(void *handle, const Code *operands, uint32_t count) {
    Cdcl *solver = handle;
    uint32_t variable = solver->variables.size;
    PUSH(solver->variables, (Variable){.first_operand = solver->operands.size, .phase = 1});
    for (uint32_t i = 0; i < count; i++)
        PUSH(solver->operands, (operands[i] + CODE_OFFSET) / 2);
    EXTEND(solver->values, (size_t)2 * variable + 2, OUTSIDE);
    EXTEND(solver->facts, (size_t)2 * variable + 2, UNASSIGNED);
    EXTEND(solver->watches, (size_t)2 * variable + 2, (Watches){0});
    RESERVE(solver->trail, solver->variables.size);
    PUSH(solver->links, (Link){.behind = NO_INDEX, .ahead = NO_INDEX});
    cdcl_move_to_front(solver, variable);
}

static void *create(const Worker *worker) {
    Cdcl *solver = NEW(Cdcl, 1);
    solver->worker = worker;
    solver->learnt_limit = 1000;
    add_variable(solver, NULL, 0);
    return solver;
}

static void destroy(void *handle) {
    Cdcl *solver = handle;
    EACH (watches, solver->watches)
        RELEASE(*watches);
    RELEASE(solver->watches);
    RELEASE(solver->values);
    RELEASE(solver->facts);
    RELEASE(solver->variables);
    RELEASE(solver->links);
    Indices *lists[] = {&solver->operands, &solver->clauses, &solver->temporary,   &solver->domain,
                        &solver->trail,    &solver->levels,  &solver->learnt,      &solver->marked,
                        &solver->core,     &solver->stack,   &solver->assumptions, &solver->codes};
    for (size_t i = 0; i < COUNT(lists); i++)
        RELEASE(*lists[i]);
    free(solver);
}

static void end_query(Cdcl *solver) {
    cdcl_backtrack(solver, 0);
    while (solver->core.size)
        solver->variables.items[POP(solver->core) / 2].mark = 0;
    EACH (variable, solver->domain) {
        if (solver->values.items[(size_t)2 * *variable] == UNASSIGNED)
            set_both(solver, *variable, OUTSIDE);
    }
    solver->domain.size = 0;
    cdcl_drop_temporary(solver);
    // The activation literal occurs only negated, so nothing follows from its being false.
    solver->facts.items[0] = solver->facts.items[1] = UNASSIGNED;
    set_both(solver, ACTIVATION, OUTSIDE);
}

static uint32_t operands_end(const Cdcl *solver, uint32_t variable) {
    return variable + 1 < solver->variables.size ? solver->variables.items[variable + 1].first_operand
                                                 : solver->operands.size;
}

// Goes through facts too: one may hold only because a clause demands it, and then its cone has to deliver it.
static void add_permanent_cone(Cdcl *solver, uint32_t root) {
    solver->stack.size = 0;
    PUSH(solver->stack, root);
    while (solver->stack.size) {
        uint32_t index = POP(solver->stack);
        Variable *variable = &solver->variables.items[index];
        if (variable->permanent)
            continue;
        variable->permanent = true;
        if (solver->values.items[(size_t)2 * index] == OUTSIDE)
            set_both(solver, index, UNASSIGNED);
        for (uint32_t at = variable->first_operand; at < operands_end(solver, index); at++)
            PUSH(solver->stack, solver->operands.items[at]);
    }
}

static inline void enter(Cdcl *solver, uint32_t variable) {
    if (solver->values.items[(size_t)2 * variable] == OUTSIDE) {
        set_both(solver, variable, UNASSIGNED);
        solver->domain.items[solver->domain.size++] = variable;
    }
}

static void mark_domain(Cdcl *solver, const Indices *assumptions, const Indices *clause) {
    RESERVE(solver->domain, solver->variables.size);
    EACH (code, *assumptions)
        enter(solver, *code / 2);
    EACH (code, *clause)
        enter(solver, *code / 2);
    for (uint32_t i = 0; i < solver->domain.size; i++) {
        uint32_t variable = solver->domain.items[i];
        for (uint32_t at = solver->variables.items[variable].first_operand, end = operands_end(solver, variable);
             at < end; at++)
            enter(solver, solver->operands.items[at]);
    }
}

// Appends the clause to `codes` without repeated and false literals. False if it is satisfied anyway.
static bool import_clause(Cdcl *solver, const Code *clause, uint32_t size, Indices *codes) {
    bool satisfied = false;
    effort_count(COUNT_LITERALS, size);
    for (uint32_t i = 0; i < size; i++) {
        Code code = clause[i] + CODE_OFFSET;
        uint8_t *signs = &solver->variables.items[code / 2].mark;
        uint8_t sign = (uint8_t)(1 << (code & 1));
        satisfied |= solver->facts.items[code] == IS_TRUE || (*signs & ~sign);
        if (solver->facts.items[code] == UNASSIGNED && !*signs) {
            *signs = sign;
            PUSH(*codes, code);
        }
    }
    EACH (code, *codes)
        solver->variables.items[*code / 2].mark = 0;
    return !satisfied;
}

static void commit_clause(Cdcl *solver, const Indices *codes) {
    if (codes->size == 0)
        solver->refuted = true;
    else if (codes->size == 1)
        cdcl_add_fact(solver, codes->items[0]);
    else
        cdcl_store(solver, codes->items, codes->size, false);
}

static void add_clause(void *handle, const Code *clause, uint32_t size, bool defining) {
    Cdcl *solver = handle;
    end_query(solver);
    solver->codes.size = 0;
    if (solver->refuted || !import_clause(solver, clause, size, &solver->codes))
        return;
    for (uint32_t i = 0; !defining && i < solver->codes.size; i++)
        add_permanent_cone(solver, solver->codes.items[i] / 2);
    commit_clause(solver, &solver->codes);
}

static SatAnswer solve(void *handle, const Query *query) {
    Cdcl *solver = handle;
    end_query(solver);
    if (solver->refuted)
        return SAT_UNSATISFIABLE;
    cdcl_collect_garbage(solver);
    solver->assumptions.size = solver->codes.size = 0;
    if (query->has_clause && import_clause(solver, query->clause.items, query->clause.size, &solver->codes)) {
        PUSH(solver->codes, 2 * ACTIVATION + 1);
        commit_clause(solver, &solver->codes);
        PUSH(solver->assumptions, 2 * ACTIVATION);
    } else {
        solver->codes.size = 0;
    }
    EACH (code, query->assumptions)
        PUSH(solver->assumptions, *code + CODE_OFFSET);
    mark_domain(solver, &solver->assumptions, &solver->codes);
    effort_count(COUNT_QUERIES, 1);
    effort_count(COUNT_DOMAIN, solver->domain.size + solver->assumptions.size);
    return cdcl_search(solver, &solver->assumptions, query->conflicts);
}

static Truth value(void *solver, Code code) {
    int8_t known = ((const Cdcl *)solver)->values.items[code + CODE_OFFSET];
    return known == OUTSIDE ? TRUTH_MAYBE : truth_of(known == IS_TRUE);
}

static bool needed(void *solver, Code assumption) {
    return ((const Cdcl *)solver)->variables.items[(assumption + CODE_OFFSET) / 2].mark >> (assumption & 1) & 1;
}

const Backend CDCL_BACKEND = {create, destroy, add_variable, add_clause, solve, value, needed};
