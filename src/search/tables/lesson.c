// Replays the universal traces of a lost play against all tables at once: the copies are unrolled with the rows as
// unknowns, and the claim is evaluated on them. Beyond the last step anything may happen, unless the state has come
// round to an earlier one; so the constraint never excludes a table that wins.
#include "circuit/unroll.h"
#include "evidence/evaluate.h"
#include "search/tables/tables.h"
#include "search/trial.h"

// A value that may depend on what lies beyond the last step.
typedef struct {
    Lit certain, possible;
} Prospect;

typedef struct {
    Learner *learner;
    const Field *field;
    const Property *property;
    const Runs *play;
    Timeline timeline;
    Evaluation known; // of all that speaks of universal traces only
    Unrolling unrolling;
    ARRAY(Lits) in_state; // by step, and then by machine and state
    uint32_t steps;       // that have their moves
    Bytes values;         // by variable of the learner's circuit: under the candidate
} Lesson;

static Lit meaning_of(const Formulas *formulas, Lit read) {
    const Term *term = formula_term(formulas, read);
    return term && term->kind == TERM_PROPHECY ? lit_not_if(term->right, lit_negated(read)) : read;
}

static Truth seen_at(const Lesson *lesson, Lit read, uint32_t step) {
    return evaluation_at(&lesson->known, meaning_of(lesson->property->formulas, read), step);
}

static void evaluate_known(Lesson *lesson) {
    const Formulas *formulas = lesson->property->formulas;
    Lits roots = {0};
    APPEND(roots, lesson->field->foreign.items, lesson->field->foreign.size);
    EACH (sight, lesson->learner->design.sights) {
        EACH (read, *sight)
            PUSH(roots, meaning_of(formulas, *read));
    }
    EACH (target, lesson->field->targets->targets)
        PUSH(roots, target_guess(target));
    EACH (prophecy, lesson->property->prophecies)
        PUSH(roots, meaning_of(formulas, prophecy->lit));
    lesson->timeline = timeline_record(lesson->property, lesson->play, &roots, LONGEST_PLAY);
    lesson->known = evaluation_new(formulas, &roots, &lesson->timeline);
    RELEASE(roots);
}

static void bind(Lesson *lesson, Lit lit, uint32_t step, Lit value) {
    if (lit != LIT_NONE)
        unrolling_bind(&lesson->unrolling, lit, step, value);
}

static void bind_universal(Lesson *lesson, uint32_t step) {
    for (TraceIndex trace = TRACE_FIRST; trace < lesson->play->size; trace++) {
        const Member *member = &lesson->field->product.copies.items[trace];
        const Run *run = &lesson->play->items[trace];
        if (lesson->property->quantifiers.items[trace].existential)
            continue;
        for (uint32_t i = 0; i < member->inputs.size; i++)
            bind(lesson, member->inputs.items[i], step, lit_constant(run_step(run, step)[i]));
        for (uint32_t i = 0; step == 0 && i < member->latches.size; i++)
            bind(lesson, member->latches.items[i], 0, lit_constant(run->initial.items[i]));
    }
}

static Lit apply_rule(Lesson *lesson, Rule rule, const Bytes *seen) {
    Learner *learner = lesson->learner;
    uint32_t states = learner->design.shape.states;
    Lit yes = LIT_FALSE;
    for (uint32_t state = 0; state < states; state++) {
        Lit in_state = lesson->in_state.items[lesson->steps].items[rule.machine * states + state];
        if (in_state != LIT_FALSE)
            yes = circuit_or(
                learner->circuit, yes,
                circuit_and(learner->circuit, in_state, learner_row(learner, rule.table, state, &seen[rule.sight])));
    }
    return yes;
}

static void move_machines(Lesson *lesson, const Bytes *seen) {
    const Design *design = &lesson->learner->design;
    Circuit *circuit = lesson->learner->circuit;
    Lits next = {0};
    const Rule *rule = design->steps.items;
    for (uint32_t machine = 0; machine < design->machines; machine++) {
        uint32_t first = next.size;
        PUSH(next, LIT_TRUE);
        for (uint32_t state = 1; state < design->shape.states; state++) {
            Lit yes = apply_rule(lesson, *rule++, seen);
            PUSH(next, circuit_and(circuit, next.items[first], yes));
            next.items[first] = circuit_and(circuit, next.items[first], lit_not(yes));
        }
    }
    PUSH(lesson->in_state, next);
}

// False if something that the strategy reads is unknown at this step.
static bool look(Lesson *lesson, Bytes *seen) {
    const Design *design = &lesson->learner->design;
    bool known = true;
    for (uint32_t i = 0; i < design->sights.size; i++) {
        EACH (read, design->sights.items[i]) {
            known &= seen_at(lesson, *read, lesson->steps) != TRUTH_MAYBE;
            PUSH(seen[i], seen_at(lesson, *read, lesson->steps) == TRUTH_YES);
        }
    }
    EACH (target, lesson->field->targets->targets)
        known &= seen_at(lesson, target_guess(target), lesson->steps) != TRUTH_MAYBE;
    EACH (prophecy, lesson->property->prophecies) {
        Truth value = seen_at(lesson, prophecy->lit, lesson->steps);
        known &= value != TRUTH_MAYBE;
        if (!lit_is_constant(prophecy->lit))
            bind(lesson, lesson->field->images.items[lit_var(prophecy->lit)], lesson->steps,
                 lit_constant(value == TRUTH_YES));
    }
    return known;
}

static void make_moves(Lesson *lesson, const Bytes *seen) {
    const Targets *targets = lesson->field->targets;
    for (uint32_t i = 0; i < targets->targets.size; i++) {
        const Target *target = &targets->targets.items[i];
        const Circuit *model = lesson->property->quantifiers.items[target->trace].model->circuit;
        if (lesson->steps && circuit_node(model, target->signal)->kind == NODE_LATCH)
            continue;
        Lit inverts = apply_rule(lesson, lesson->learner->design.moves.items[i], seen);
        bind(lesson, member_lit(&lesson->field->product.copies.items[target->trace], model, target->signal),
             lesson->steps, lit_not_if(inverts, seen_at(lesson, target_guess(target), lesson->steps) == TRUTH_YES));
    }
}

static bool play_until(Lesson *lesson, uint32_t length) {
    uint32_t sights = lesson->learner->design.sights.size;
    bool known = true;
    while (known && lesson->steps < length) {
        Bytes *seen = NEW(Bytes, sights);
        known = look(lesson, seen);
        if (known) {
            bind_universal(lesson, lesson->steps);
            make_moves(lesson, seen);
            move_machines(lesson, seen);
            lesson->steps++;
        }
        for (uint32_t i = 0; i < sights; i++)
            RELEASE(seen[i]);
        free(seen);
    }
    return known;
}

static bool under_candidate(Lesson *lesson, Lit lit) {
    const Circuit *circuit = lesson->learner->circuit;
    assert(circuit->inputs.size == lesson->learner->values.size);
    Bytes *values = &lesson->values;
    while (values->size <= lit_var(lit)) {
        const Node *node = &circuit->nodes.items[values->size];
        PUSH(*values, node->kind == NODE_GATE
                          ? under_candidate(lesson, node->left) && under_candidate(lesson, node->right)
                          : node->kind == NODE_INPUT && lesson->learner->values.items[node->index]);
    }
    return values->items[lit_var(lit)] != lit_negated(lit);
}

static Lits state_at(Lesson *lesson, uint32_t step) {
    Lits state = {0};
    APPEND(state, lesson->in_state.items[step].items, lesson->in_state.items[step].size);
    EACH (latch, lesson->field->product.question.circuit->latches)
        PUSH(state, unroll(&lesson->unrolling, latch->lit, step));
    return state;
}

// The steps that the claim is evaluated on, and when the one after the last is the same as step `loop`.
typedef struct {
    uint32_t length, loop;
    Lit closed;
    Prospect **values; // by variable of the formulas and step
} Window;

static Prospect prospect_of(const Window *window, Lit lit, uint32_t step) {
    Prospect value = lit_is_constant(lit) ? (Prospect){LIT_FALSE, LIT_FALSE} : window->values[lit_var(lit)][step];
    return lit_negated(lit) ? (Prospect){lit_not(value.possible), lit_not(value.certain)} : value;
}

static Prospect both(Circuit *circuit, Prospect a, Prospect b) {
    return (Prospect){circuit_and(circuit, a.certain, b.certain), circuit_and(circuit, a.possible, b.possible)};
}

static Prospect extend(Circuit *circuit, const Window *window, const Term *term, uint32_t step, Prospect neighbour) {
    Prospect right = prospect_of(window, term->right, step);
    Prospect rest = both(circuit, prospect_of(window, term->left, step), neighbour);
    return (Prospect){circuit_or(circuit, right.certain, rest.certain),
                      circuit_or(circuit, right.possible, rest.possible)};
}

static Prospect beyond(Circuit *circuit, const Window *window, Prospect at_loop) {
    return (Prospect){circuit_and(circuit, window->closed, at_loop.certain),
                      circuit_implies(circuit, window->closed, at_loop.possible)};
}

static void evaluate_term(Circuit *circuit, const Window *window, const Term *term, Prospect *values) {
    Prospect value = {LIT_FALSE, LIT_FALSE};
    if (term->kind == TERM_UNTIL) {
        for (uint32_t step = window->length; window->closed != LIT_FALSE && step-- > window->loop;)
            value = extend(circuit, window, term, step, value);
        value = beyond(circuit, window, value);
        for (uint32_t step = window->length; step--;)
            values[step] = value = extend(circuit, window, term, step, value);
        return;
    }
    for (uint32_t step = 0; step < window->length; step++) {
        if (term->kind == TERM_SINCE)
            value = extend(circuit, window, term, step, value);
        else if (term->kind == TERM_YESTERDAY && step)
            value = prospect_of(window, term->right, step - 1);
        else if (term->kind == TERM_NEXT && step + 1 < window->length)
            value = prospect_of(window, term->right, step + 1);
        else if (term->kind == TERM_NEXT)
            value = beyond(circuit, window, prospect_of(window, term->right, window->loop));
        values[step] = value;
    }
}

static Prospect evaluate_plain(Lesson *lesson, const Window *window, Var var, uint32_t step) {
    if (!lesson->field->own[var]) {
        Truth value = evaluation_at(&lesson->known, lit_of(var), step);
        return (Prospect){lit_constant(value == TRUTH_YES), lit_constant(value != TRUTH_NO)};
    }
    if (lesson->field->images.items[var] != LIT_NONE) {
        Lit value = unroll(&lesson->unrolling, lesson->field->images.items[var], step);
        return (Prospect){value, value};
    }
    const Node *gate = &lesson->property->formulas->graph->nodes.items[var];
    return both(lesson->learner->circuit, prospect_of(window, gate->left, step),
                prospect_of(window, gate->right, step));
}

// True if the constraint excludes the candidate; only then is it added.
static bool demand_claim(Lesson *lesson, Window window) {
    const Field *field = lesson->field;
    Lit claim = field->targets->claim;
    Arena arena = {0};
    window.values = arena_allocate(&arena, (size_t)lit_var(claim) + 1, sizeof *window.values);
    for (Var var = 1; var <= lit_var(claim); var++) {
        if (!field->part[var])
            continue;
        window.values[var] = arena_allocate(&arena, window.length, sizeof(Prospect));
        const Term *term = formula_term(lesson->property->formulas, lit_of(var));
        bool is_temporal = term && field->own[var] && field->images.items[var] == LIT_NONE;
        if (is_temporal)
            evaluate_term(lesson->learner->circuit, &window, term, window.values[var]);
        for (uint32_t step = 0; !is_temporal && step < window.length; step++)
            window.values[var][step] = evaluate_plain(lesson, &window, var, step);
    }
    Lit possible = prospect_of(&window, claim, 0).possible;
    arena_free(&arena);
    bool excludes = !under_candidate(lesson, possible);
    if (excludes)
        SAT_ADD(lesson->learner->sat, possible);
    return excludes;
}

// Plays round after round until the candidate's state repeats.
static bool demand_claim_on_loop(Lesson *lesson) {
    uint32_t period = lesson->known.length - lesson->known.loop;
    Table states = {0};
    Window window = {.length = lesson->known.loop, .closed = LIT_FALSE};
    for (; window.length <= LONGEST_PLAY + lesson->known.length && play_until(lesson, MAX(window.length, 1U));
         window.length += period) {
        Lits state = state_at(lesson, window.length);
        Bytes values = {0};
        EACH (lit, state)
            PUSH(values, under_candidate(lesson, *lit));
        uint32_t rounds = states.keys.size;
        uint32_t round = table_add(&states, values.items, values.size);
        RELEASE(values);
        if (round < rounds) {
            window.loop = lesson->known.loop + round * period;
            Lits earlier = state_at(lesson, window.loop);
            window.closed = LIT_TRUE;
            for (uint32_t i = 0; i < state.size; i++)
                window.closed = circuit_and(lesson->learner->circuit, window.closed,
                                            circuit_equal(lesson->learner->circuit, state.items[i], earlier.items[i]));
            RELEASE(earlier);
        }
        RELEASE(state);
        if (round < rounds)
            break;
    }
    table_free(&states);
    if (window.closed == LIT_FALSE || !lesson->field->can_close)
        window = (Window){.length = lesson->steps, .closed = LIT_FALSE};
    return window.length && demand_claim(lesson, window);
}

// The last resort, for a play too long to follow. It may also exclude tables that differ in rows not yet touched.
static void exclude_candidate(Learner *learner) {
    Lits differs = {0};
    for (uint32_t row = 0; row < learner->values.size; row++)
        PUSH(differs, lit_not_if(learner->circuit->inputs.items[row], learner->values.items[row]));
    sat_add(learner->sat, differs.items, differs.size);
    RELEASE(differs);
}

void learn_from_play(Learner *learner, const Field *field, const Runs *play) {
    Lesson lesson = {
        .learner = learner,
        .field = field,
        .property = field->targets->property,
        .play = play,
        .unrolling = {.from = field->product.question.circuit, .to = learner->circuit, .from_reset = true}};
    evaluate_known(&lesson);
    Lits first = {0};
    for (uint32_t i = 0; i < learner->design.machines * learner->design.shape.states; i++)
        PUSH(first, lit_constant(i % learner->design.shape.states == 0));
    PUSH(lesson.in_state, first);
    play_until(&lesson, MAX(play->items[0].loop, 1U));
    bool learnt = lesson.steps && demand_claim(&lesson, (Window){.length = lesson.steps, .closed = LIT_FALSE});
    if (!learnt && !demand_claim_on_loop(&lesson))
        exclude_candidate(learner);
    EACH (in_state, lesson.in_state)
        RELEASE(*in_state);
    RELEASE(lesson.in_state);
    RELEASE(lesson.values);
    unrolling_free(&lesson.unrolling);
    evaluation_free(&lesson.known);
    timeline_free(&lesson.timeline);
}
