// An operation on decision diagrams cannot be interrupted, and may take any amount of memory. So an engine that uses
// them runs in a process of its own, which can be killed.
#include "engine/reach/reach.h"
#include "worker/pool.h"

enum { MOST_LEAVES = 2500, MOST_GATES = 300000 };

// Diagrams often win on up to this many latches, and ever more rarely beyond.
static const double FEW_LATCHES = 60;
static const double MOST_WEIGHT = 3;
static const double LEAST_WEIGHT = 0.3;

// No order is good for all circuits, and trying one is the only way to tell.
enum { FEWEST_LATCHES_FOR_TWO_ORDERS = 32 };
static const Effort SECOND_ORDER_DELAY = 30 * MEGATICKS;
// What they have not decided by then, they seldom do.
static const Effort HEAD_START = 2000 * MEGATICKS;

static double weight_for(const Circuit *circuit) {
    double excess = MAX(circuit->latches.size / FEW_LATCHES, 1);
    return MAX(MOST_WEIGHT / (excess * excess * excess), LEAST_WEIGHT);
}

typedef struct {
    DiagramEngine *engine;
    Safety *safety;
} Call;

static void run_and_reply(const Worker *worker, void *argument, uint32_t member, Text *reply) {
    const Call *call = argument;
    worker_log_as(worker, "%u latches%s", call->safety->circuit->latches.size,
                  member == ORDER_DECLARED ? " as declared" : "");
    Finding finding = call->engine(call->safety, (VariableOrder)member, worker);
    PACK(reply, finding.answer);
    run_pack(&finding.run, reply);
    PACK_ARRAY(reply, finding.invariant);
    PACK_ARRAY(reply, finding.passes);
    circuit_pack(call->safety->circuit, reply);
}

Finding reach_isolated(DiagramEngine *engine, Safety *safety, const Worker *worker) {
    Finding finding = {0};
    if (safety->circuit->inputs.size + safety->circuit->latches.size > MOST_LEAVES ||
        safety->circuit->gate_count > MOST_GATES)
        return finding;
    if (!worker->processes)
        return engine(safety, ORDER_DEPTH_FIRST, worker);
    Call call = {engine, safety};
    Pool *pool = pool_new(worker, run_and_reply, &call,
                          (PoolOptions){.head_start = HEAD_START, .ordered = worker->deadline > 0});
    // A deadline is a number of ticks, whoever spends them.
    double weight = worker->deadline > 0 ? 1 : weight_for(safety->circuit);
    pool_add(pool, weight, 0);
    if (safety->circuit->latches.size >= FEWEST_LATCHES_FOR_TWO_ORDERS)
        pool_add(pool, weight, SECOND_ORDER_DELAY);
    for (Ending ending; finding.answer == ANSWER_UNKNOWN && pool_wait(pool, &ending);) {
        if (ending.kind != ENDED_WELL)
            continue;
        Unpacker reply = unpacker_of(&ending.reply);
        UNPACK(&reply, finding.answer);
        finding.run = run_unpack(&reply);
        UNPACK_ARRAY(&reply, finding.invariant);
        UNPACK_ARRAY(&reply, finding.passes);
        circuit_free(safety->circuit);
        safety->circuit = circuit_unpack(&reply);
    }
    pool_free(pool);
    return finding;
}
