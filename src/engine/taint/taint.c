// Most of a proof that two runs take the same time is about one run: which instructions get where, which words are in
// use. Of the other run it only needs to know where it may differ. So the engine works on one copy with taints, as in
// lazy self-composition (Yang, Vizel, Subramanyan, Gupta and Malik, "Lazy self-composition for security verification",
// CAV 2018). abstraction.c says why its invariant is one of the whole. A bad run of the abstraction is never an answer:
// it either leads to a run of the whole, or splits groups of taints, or ends the attempt.
#include "engine/taint/taint.h"

#include "engine/simplify.h"
#include "engine/taint/abstraction.h"

// Beyond what finding the abstract run took, for each node and step.
static const Effort REALISING_EFFORT = 300;

// False if the groups have been split.
static bool try_groups(Engine *engine, const Abstraction *bitwise, Groups *groups, Finding *finding,
                       const Worker *worker) {
    Effort started = effort_spent();
    Abstraction abstraction = abstraction_new(bitwise->pairing, groups, false);
    worker_log(worker, "%u taints stand for %u twins", groups->count, groups->of_pair.size);
    *finding = simplify_then(engine, &abstraction.safety, worker);
    bool has_split = false;
    if (finding->answer == ANSWER_NO_RUN) {
        effort_count(COUNT_TAINT_PROOFS, 1);
        abstraction_lift(&abstraction, &finding->invariant);
    } else if (finding->answer == ANSWER_RUN) {
        Finding abstract = *finding;
        Worker turn = worker_within(worker, effort_spent() - started +
                                                REALISING_EFFORT * bitwise->pairing->nodes * abstract.run.length);
        has_split = groups_refine(groups, bitwise, &abstraction, &abstract.run);
        *finding = has_split ? (Finding){0} : realise_run(&abstraction, &abstract.run, &turn);
        worker_log(worker, "a run of %u steps with taints %s", abstract.run.length,
                   has_split                       ? "splits them"
                   : finding->answer == ANSWER_RUN ? "is real"
                                                   : "seems not to be real");
        effort_count(COUNT_TAINT_REFINEMENTS, has_split);
        finding_free(&abstract);
    }
    abstraction_free(&abstraction);
    return !has_split;
}

Finding taint_then(Engine *engine, Safety *safety, const Worker *worker) {
    Finding finding = {0};
    if (!safety->twins.size)
        return finding;
    Pairing pairing = pairing_new(safety);
    Groups singles = {.count = pairing.latches.size};
    while (singles.of_pair.size < singles.count)
        PUSH(singles.of_pair, singles.of_pair.size);
    Abstraction bitwise = abstraction_new(&pairing, &singles, true);
    Groups groups = groups_by_simulation(&bitwise);
    for (bool is_done = false; !is_done && !worker_expired(worker);)
        is_done = try_groups(engine, &bitwise, &groups, &finding, worker);
    RELEASE(groups.of_pair);
    abstraction_free(&bitwise);
    RELEASE(singles.of_pair);
    pairing_free(&pairing);
    return finding;
}
