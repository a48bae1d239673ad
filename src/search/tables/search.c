// Finds a strategy by counterexample-guided inductive synthesis (Solar-Lezama, Tancau, Bodík, Seshia and Saraswat,
// ASPLOS 2006). A template leaves the rows of some tables open (template.c). A SAT solver proposes values for them
// (learner.c), the engines model-check that candidate, and a play that it loses becomes a constraint
// (counterexample.c). Only a candidate that the engines have proved is returned.
//
// Templates grow in what they see, in states and in lookahead. This file shares the effort among them, simplest first,
// so that none that is hard to exhaust keeps the next from its turn.
#include "search/search.h"
#include "search/tables/tables.h"
#include "search/trial.h"

static const Effort HEAD_START_EFFORT = 100 * MEGATICKS;
static const Effort FIRST_PATIENCE_EFFORT = 250 * MEGATICKS;

typedef struct {
    Learner *learner;
    Effort spent, patience;
    Runs play; // the last one that was lost
} Stage;

typedef struct {
    const Property *property;
    const Worker *worker;
    Targets targets;
    Replay replay;
    Bounds bounds;
    Shape next;
    bool has_next;
    ARRAY(Stage) stages;
    uint32_t plays;
    Discovery discovery;
} Tables;

// Shapes go by the sum of states and lookahead, and within that by falling lookahead.
static void advance_shape(Tables *tables) {
    Shape *shape = &tables->next;
    if (++shape->view < VIEW_COUNT)
        return;
    uint64_t sum = (uint64_t)shape->states + shape->lookahead;
    if (shape->lookahead && shape->states < tables->bounds.states) {
        *shape = (Shape){VIEW_RELATIVES, shape->states + 1, shape->lookahead - 1};
        return;
    }
    uint64_t lookahead = MIN(sum, tables->bounds.lookahead);
    *shape = (Shape){VIEW_RELATIVES, (uint32_t)(sum + 1 - lookahead), (uint32_t)lookahead};
    tables->has_next = shape->states <= tables->bounds.states;
}

static void open_stage(Tables *tables) {
    for (bool opened = false; !opened && tables->has_next; advance_shape(tables)) {
        Template template;
        opened = template_make(&template, &tables->targets, tables->next);
        if (opened)
            PUSH(tables->stages, (Stage){learner_new(template), 0, FIRST_PATIENCE_EFFORT, {0}});
    }
}

static double priority(Effort spent, uint32_t rank) { return (spent + HEAD_START_EFFORT) * (rank + 1) * (rank + 1); }

// NO_INDEX if all are exhausted.
static uint32_t pick_stage(Tables *tables) {
    uint32_t best = 0;
    for (uint32_t rank = 1; rank < tables->stages.size; rank++) {
        if (priority(tables->stages.items[rank].spent, rank) < priority(tables->stages.items[best].spent, best))
            best = rank;
    }
    uint32_t count = tables->stages.size;
    if (!count || priority(0, count) < priority(tables->stages.items[best].spent, best))
        open_stage(tables);
    return tables->stages.size > count ? count : count ? best : NO_INDEX;
}

// A play that leaves a whole shape without an answer may have none at all.
static void try_refutation(Tables *tables, const Stage *stage) {
    const Property *property = tables->property;
    if (!stage->play.size || property->quantifiers.items[0].existential || LAST(property->quantifiers).block != 1)
        return;
    Property opposite = property_negated(property);
    Strategy *lassos = strategy_of_runs(&opposite, &stage->play);
    Worker limited = worker_within(tables->worker, HEAD_START_EFFORT + stage->spent / 4);
    Trial trial = trial_play(&opposite, lassos, &limited);
    if (trial.answer == ANSWER_NO_RUN)
        tables->discovery = (Discovery){lassos, true};
    else
        strategy_free(lassos);
    runs_free(&trial.runs);
    RELEASE(opposite.quantifiers);
}

// False if the stage is exhausted.
static bool play_round(Tables *tables, Stage *stage) {
    Learner *learner = stage->learner;
    learner->turn = worker_within(tables->worker, stage->patience);
    SatAnswer proposal = learner_propose(learner);
    if (proposal != SAT_SATISFIABLE) {
        stage->patience *= 2;
        return proposal == SAT_UNDECIDED;
    }
    Strategy *found = learner_candidate(learner, &tables->targets);
    Strategy *candidate = targets_assemble(&tables->targets, found);
    Worker limited = worker_within(tables->worker, stage->patience);
    Trial trial = trial_play(tables->property, candidate, &limited);
    if (trial.answer == ANSWER_NO_RUN) {
        SWAP(tables->discovery.strategy, candidate);
    } else if (trial.answer == ANSWER_RUN) {
        tables->plays++;
        learn_from_play(learner, &tables->replay, &trial.runs);
        SWAP(stage->play, trial.runs);
    } else {
        stage->patience *= 4;
    }
    runs_free(&trial.runs);
    strategy_free(candidate);
    strategy_free(found);
    return true;
}

static void close_stage(Tables *tables, uint32_t rank) {
    Stage *stage = &tables->stages.items[rank];
    Shape shape = stage->learner->template.shape;
    worker_log(tables->worker, "done with view %u of %u, %u states and lookahead %u, after %u plays in all",
               shape.view + 1, VIEW_COUNT, shape.states, shape.lookahead, tables->plays);
    learner_free(stage->learner);
    runs_free(&stage->play);
    memmove(stage, stage + 1, (--tables->stages.size - rank) * sizeof *stage);
}

static void report(const Tables *tables) {
    Shape first = tables->stages.items[0].learner->template.shape;
    worker_note(tables->worker, "strategy tables lost %u plays and have come to %u state%s with lookahead %u",
                tables->plays, first.states, first.states == 1 ? "" : "s", first.lookahead);
}

Discovery search_tables(const Property *property, Bounds bounds, const Worker *worker) {
    Tables tables = {property,        worker, targets_find(property), .bounds = bounds, .next = {VIEW_RELATIVES, 1, 0},
                     .has_next = true};
    tables.replay = replay_new(&tables.targets);
    if (!tables.targets.targets.size)
        tables.bounds = (Bounds){1, 0};
    else if (property->quantifiers.items[LAST(tables.targets.targets).trace].block == 0)
        tables.bounds.lookahead = 0;
    for (uint32_t rank; !tables.discovery.strategy && (rank = pick_stage(&tables)) != NO_INDEX;) {
        report(&tables);
        Stage *stage = &tables.stages.items[rank];
        Effort started = effort_spent();
        bool alive = play_round(&tables, stage);
        stage->spent += effort_spent() - started;
        if (!alive) {
            try_refutation(&tables, stage);
            close_stage(&tables, rank);
        }
    }
    while (tables.stages.size)
        close_stage(&tables, 0);
    RELEASE(tables.stages);
    replay_free(&tables.replay);
    targets_free(&tables.targets);
    return tables.discovery;
}
