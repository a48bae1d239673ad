// Bounded model checking (Biere, Cimatti, Clarke and Zhu, "Symbolic model checking without BDDs", TACAS 1999): the
// circuit is unrolled step by step into one incremental solver, which is asked for a run that is bad in the newest
// step. It proves nothing, so it can only be wrong about a run, and every run is replayed.
//
// Deep and likely bugs are found sooner by random simulation, so the two take turns of doubling length. The first turns
// use the solver of sat/cdcl/, which starts faster; from a certain length on, CaDiCaL takes over.
#include "engine/bounded.h"

#include "engine/unrolled.h"
#include "engine/walk.h"

enum { SHORTEST_EPISODE = 32, EPISODE_LENGTHS = 5 };
static const Effort FIRST_TURN_EFFORT = 2 * MEGATICKS;
static const Effort SIMULATION_EFFORT =
    10 * MEGATICKS; // up to here it gets as much time as SAT, and from then on less and less
static const Effort HARD_TURN_EFFORT = 2000 * MEGATICKS; // from the first turn this long, CaDiCaL takes over

typedef struct {
    const Safety *safety;
    Unrolling unrolling;
    Sat *sat;
    Worker turn;
    uint32_t depth;       // no run is bad before this step
    uint32_t constrained; // steps whose constraints the solver has
    bool exhausted;       // the constraints or the horizon end every run before that step
} Search;

static bool deepen(Search *search, Run *run) {
    const Circuit *circuit = search->safety->circuit;
    while (!search->exhausted && !worker_expired(&search->turn)) {
        for (; search->constrained <= search->depth; search->constrained++) {
            EACH (constraint, circuit->constraints)
                SAT_ADD(search->sat, unroll(&search->unrolling, *constraint, search->constrained));
        }
        Lit bad = unroll(&search->unrolling, search->safety->bad, search->depth);
        sat_assume(search->sat, bad);
        SatAnswer answer = sat_solve(search->sat);
        if (answer == SAT_SATISFIABLE)
            *run = unrolled_run(&search->unrolling, search->sat, search->depth + 1);
        if (answer != SAT_UNSATISFIABLE)
            return answer == SAT_SATISFIABLE;
        search->exhausted = !sat_needed(search->sat, bad);
        SAT_ADD(search->sat, lit_not(bad));
        search->depth = search->exhausted ? MAX(search->depth + 1, search->turn.horizon) : search->depth + 1;
        search->exhausted |= search->depth == search->turn.horizon;
        worker_note_depth(&search->turn, search->depth);
        worker_note(&search->turn, search->turn.depth ? "no violation within %u steps" : "no lasso within %u steps",
                    search->depth);
    }
    return false;
}

static void change_to_cadical(Search *search) {
    effort_count(COUNT_HAND_OVERS, 1);
    sat_free(search->sat);
    search->sat = sat_new(search->unrolling.to, SAT_FOR_HARD_QUERIES, &search->turn);
    search->constrained = 0;
    for (uint32_t step = 0; step < search->depth; step++)
        SAT_ADD(search->sat, lit_not(unroll(&search->unrolling, search->safety->bad, step)));
}

Finding bounded_search(Safety *safety, const Worker *worker) {
    Search search = {.safety = safety, .unrolling = {.from = safety->circuit, .to = circuit_new(), .from_reset = true}};
    search.sat = sat_new(search.unrolling.to, SAT_FOR_EASY_QUERIES, &search.turn);
    Walk walk = walk_new(safety->circuit);
    Finding finding = {0};
    bool found = false;
    uint64_t episode = worker->seed << 32;
    Effort effort = FIRST_TURN_EFFORT;
    while (!found && !search.exhausted && !worker_expired(worker)) {
        search.turn = worker_within(worker, effort);
        if (effort >= HARD_TURN_EFFORT && effort < 2 * HARD_TURN_EFFORT)
            change_to_cadical(&search);
        if (!worker->seed || effort > FIRST_TURN_EFFORT)
            found = deepen(&search, &finding.run);
        Worker turn = worker_within(worker, MIN(effort, SIMULATION_EFFORT + effort / 8));
        for (; !found && !search.exhausted && !worker_expired(&turn); episode++) {
            uint32_t steps = (uint32_t)SHORTEST_EPISODE << MIN(__builtin_ctzll(episode + 1), EPISODE_LENGTHS);
            found = walk_hunt(&walk, safety->bad, episode, worker->horizon ? MIN(steps, worker->horizon) : steps,
                              &finding.run);
        }
        effort *= 2;
    }
    finding.answer = found ? ANSWER_RUN : ANSWER_UNKNOWN;
    walk_free(&walk);
    sat_free(search.sat);
    circuit_free(search.unrolling.to);
    unrolling_free(&search.unrolling);
    return finding;
}
