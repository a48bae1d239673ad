// Proposes the next candidate: one that meets all constraints so far and differs from the last in few rows, which are
// found from unsatisfiable cores. A row exists only once a play has visited it; all others follow the first guess.
#include "search/tables/tables.h"

enum { ROW_HEADER = 2 * sizeof(uint32_t) };

Learner *learner_new(Template template) {
    Learner *learner = NEW(Learner, 1);
    learner->template = template;
    learner->circuit = circuit_new();
    learner->sat = sat_new(learner->circuit, SAT_FOR_HARD_QUERIES, &learner->turn);
    return learner;
}

void learner_free(Learner *learner) {
    template_free(&learner->template);
    sat_free(learner->sat);
    circuit_free(learner->circuit);
    table_free(&learner->rows);
    RELEASE(learner->values);
    free(learner);
}

static Text row_key(uint32_t table, uint32_t state, const Bytes *seen) {
    Text key = {0};
    PACK(&key, table);
    PACK(&key, state);
    text_append(&key, seen->items, seen->size);
    return key;
}

Lit learner_row(Learner *learner, uint32_t table, uint32_t state, const Bytes *seen) {
    Text key = row_key(table, state, seen);
    uint32_t row = table_add(&learner->rows, key.items, key.size);
    RELEASE(key);
    if (row == learner->values.size) {
        PUSH(learner->values, false);
        circuit_add_input(learner->circuit);
    }
    return learner->circuit->inputs.items[row];
}

static Lit as_before(const Learner *learner, uint32_t row) {
    return lit_not_if(learner->circuit->inputs.items[row], !learner->values.items[row]);
}

static SatAnswer solve_keeping(Learner *learner, const bool *released) {
    for (uint32_t row = 0; row < learner->values.size; row++) {
        if (!released[row])
            sat_assume(learner->sat, as_before(learner, row));
    }
    return sat_solve(learner->sat);
}

// Holds again the released rows that the model has left as they were.
static void keep_unchanged(const Learner *learner, bool *released) {
    for (uint32_t row = 0; row < learner->values.size; row++)
        released[row] &= sat_value(learner->sat, as_before(learner, row)) == TRUTH_NO;
}

// Releases the rows of each core until a model exists, and then takes back as many changes as it can.
SatAnswer learner_propose(Learner *learner) {
    bool *released = NEW(bool, learner->values.size);
    SatAnswer answer = SAT_UNSATISFIABLE;
    for (bool progress = true; progress && answer == SAT_UNSATISFIABLE;) {
        answer = solve_keeping(learner, released);
        progress = false;
        for (uint32_t row = 0; answer == SAT_UNSATISFIABLE && row < learner->values.size; row++) {
            if (!released[row] && sat_needed(learner->sat, as_before(learner, row)))
                released[row] = progress = true;
        }
    }
    if (answer == SAT_SATISFIABLE) {
        keep_unchanged(learner, released);
        for (uint32_t row = 0; row < learner->values.size; row++) {
            if (!released[row])
                continue;
            released[row] = false;
            if (solve_keeping(learner, released) == SAT_SATISFIABLE)
                keep_unchanged(learner, released);
            else
                released[row] = true;
        }
        for (uint32_t row = 0; row < learner->values.size; row++)
            learner->values.items[row] ^= released[row];
    }
    free(released);
    return answer;
}

typedef struct {
    const Learner *learner;
    Strategy *strategy;
    Lits in_state; // by machine and state
    Indices *rows; // by table: those that say yes
} Builder;

static Lit build_rule(Builder *builder, Rule rule) {
    const Template *template = &builder->learner->template;
    const Lits *sight = &template->sights.items[rule.sight];
    Circuit *circuit = builder->strategy->circuit;
    Lit yes = LIT_FALSE;
    EACH (row, builder->rows[rule.table]) {
        const void *key = builder->learner->rows.keys.items[*row].bytes;
        const uint8_t *seen = (const uint8_t *)key + ROW_HEADER;
        Lit matches = LIT_TRUE;
        for (uint32_t i = 0; i < sight->size; i++)
            matches =
                circuit_and(circuit, matches, lit_not_if(strategy_read(builder->strategy, sight->items[i]), !seen[i]));
        Lit in_state = builder->in_state.items[rule.machine * template->shape.states + ((const uint32_t *)key)[1]];
        yes = circuit_or(circuit, yes, circuit_and(circuit, in_state, matches));
    }
    return yes;
}

static Lit row_of_candidate(void *data, uint32_t table, uint32_t state, const Bytes *seen) {
    const Learner *learner = data;
    Text key = row_key(table, state, seen);
    uint32_t row = table_find(&learner->rows, key.items, key.size);
    RELEASE(key);
    return lit_constant(row != NO_INDEX && learner->values.items[row]);
}

static Lit build_move(Builder *builder, const Target *target, Rule rule) {
    Strategy *strategy = builder->strategy;
    const Template *template = &builder->learner->template;
    if (template->shape.view != VIEW_CHOICE) {
        Lit guess = strategy_read(strategy, target_guess(target));
        return circuit_xor(strategy->circuit, guess, build_rule(builder, rule));
    }
    Lits seen = {0};
    EACH (read, template->sights.items[rule.sight])
        PUSH(seen, strategy_read(strategy, *read));
    Lit value = choice_value(strategy->circuit, rule, &seen, row_of_candidate, (void *)builder->learner);
    RELEASE(seen);
    return value;
}

// One latch for each state but state 0.
static void build_machines(Builder *builder) {
    const Template *template = &builder->learner->template;
    Circuit *circuit = builder->strategy->circuit;
    uint32_t states = template->shape.states;
    for (uint32_t machine = 0; machine < template->machines; machine++) {
        PUSH(builder->in_state, LIT_TRUE);
        for (uint32_t state = 1; state < states; state++) {
            PUSH(builder->in_state, circuit_add_latch(circuit, RESET_ZERO));
            Lit *in_first = &builder->in_state.items[(size_t)machine * states];
            *in_first = circuit_and(circuit, *in_first, lit_not(LAST(builder->in_state)));
        }
    }
    Lit taken = LIT_FALSE;
    for (uint32_t i = 0; i < template->steps.size; i++) {
        taken = i % (states - 1) ? taken : LIT_FALSE;
        Lit yes = build_rule(builder, template->steps.items[i]);
        circuit->latches.items[i].next = circuit_and(circuit, yes, lit_not(taken));
        taken = circuit_or(circuit, taken, yes);
    }
}

Strategy *learner_candidate(const Learner *learner, const Targets *targets) {
    Builder builder = {learner, strategy_new(), {0}, NEW(Indices, learner->template.tables)};
    for (uint32_t row = 0; row < learner->values.size; row++) {
        if (learner->values.items[row])
            PUSH(builder.rows[*(const uint32_t *)learner->rows.keys.items[row].bytes], row);
    }
    build_machines(&builder);
    for (uint32_t i = 0; i < targets->targets.size; i++) {
        const Target *target = &targets->targets.items[i];
        Lit value = build_move(&builder, target, learner->template.moves.items[i]);
        PUSH(builder.strategy->moves, (Move){target->trace, target->signal, value});
    }
    for (uint32_t table = 0; table < learner->template.tables; table++)
        RELEASE(builder.rows[table]);
    free(builder.rows);
    RELEASE(builder.in_state);
    return builder.strategy;
}
