// Decides in which order things happen in a pool: members start, members end, limits are reached.
//
// Each of these events has a time on the parent's meter. A member's time is the time of its start plus its own ticks,
// divided by its weight. With one job an event takes place only when all running members have passed its time, so that
// none of them can still end before it. That is conservative discrete-event simulation (Chandy and Misra, "Distributed
// simulation", 1979), and it makes the winner of a race the same in every run. Little work is lost to it, since the
// supervisor gives the core to the member that is furthest behind. Meanwhile the parent's meter follows that member,
// which lets pools nest.
//
// With more jobs the members run at different speeds, and waiting for the slowest would waste the other cores. There
// the first to end is reported at once.
#include "worker/member.h"

#include <math.h>
#include <poll.h>

// A young pool looks at its members' meters every millisecond, an old one less often.
enum { MOST_RUNNING = 48, POLLS_PER_MILLISECOND = 16, LONGEST_POLL_MILLISECONDS = 25 };

struct Pool {
    Assignment assignment;
    ARRAY(Member) members;
    uint32_t first_open; // all members before it have ended
    bool is_ordered;
    Effort level_at, limit;
    double wall_limit;
    uint32_t polls;
};

// Where the members stand. Each time is INFINITY if there is no such member.
typedef struct {
    uint32_t running, unreported; // the second counts the finished ones too
    Effort horizon;               // no running member ends before it
    Effort estimate;              // the same on the estimates
    Effort next_start;
    Member *finished; // the one that did so first
    Member *open;     // any that has not ended
} Survey;

static ProcessTable *processes_of(const Pool *pool) { return pool->assignment.parent.processes; }

Pool *pool_new(const Worker *worker, Job *job, void *argument, PoolOptions options) {
    assert(worker->processes);
    Pool *pool = NEW(Pool, 1);
    *pool = (Pool){.assignment = {*worker, job, argument, options},
                   .is_ordered = options.ordered || (worker_jobs(worker) == 1 && !options.unordered),
                   .level_at = options.head_start > 0 ? effort_spent() + options.head_start : INFINITY,
                   .limit = INFINITY,
                   .wall_limit = INFINITY};
    pool_limit(pool, worker);
    return pool;
}

void pool_limit(Pool *pool, const Worker *limited) {
    if (limited->deadline > 0)
        pool->limit = MIN(pool->limit, limited->deadline);
    if (limited->wall_deadline > 0)
        pool->wall_limit = MIN(pool->wall_limit, limited->wall_deadline);
}

void pool_add(Pool *pool, double weight, Effort delay) {
    Member member = {.pace = {effort_spent() + floor(delay), pool->level_at, weight},
                     .ending.member = pool->members.size};
    PUSH(pool->members, member);
}

void pool_add_favourite(Pool *pool, double weight) {
    pool_add(pool, weight, 0);
    LAST(pool->members).pace.level_at = INFINITY;
}

const char *pool_note(const Pool *pool, uint32_t member) { return pool->members.items[member].note; }

uint32_t pool_depth(const Pool *pool, uint32_t member) { return pool->members.items[member].depth; }

void pool_cancel(Pool *pool, uint32_t member) { member_stop(&pool->members.items[member], &pool->assignment); }

void pool_free(Pool *pool) {
    EACH (member, pool->members)
        member_kill(member);
    EACH (member, pool->members) {
        member_stop(member, &pool->assignment);
        RELEASE(member->ending.reply);
    }
    RELEASE(pool->members);
    free(pool);
}

static Survey take_survey(Pool *pool) {
    while (pool->first_open < pool->members.size && pool->members.items[pool->first_open].state == MEMBER_ENDED)
        pool->first_open++;
    Survey survey = {.horizon = INFINITY, .estimate = INFINITY, .next_start = INFINITY};
    for (uint32_t i = pool->first_open; i < pool->members.size; i++) {
        Member *member = &pool->members.items[i];
        survey.open = survey.open ? survey.open : member;
        if (member->state == MEMBER_PENDING && member->pace.origin > effort_spent()) {
            survey.next_start = MIN(survey.next_start, member->pace.origin);
        } else if (member->state == MEMBER_RUNNING) {
            const Slot *slot = &processes_of(pool)->slots[member->slot];
            survey.running++;
            survey.unreported++;
            survey.horizon = fmin(survey.horizon, pace_time(member->pace, (Effort)slot->meter.ticks));
            survey.estimate = fmin(survey.estimate, slot_estimated_time(slot, slot_estimate(slot)));
        } else if (member->state == MEMBER_FINISHED) {
            survey.unreported++;
            if (!survey.finished || member->end_time < survey.finished->end_time)
                survey.finished = member;
        }
    }
    if (!pool->is_ordered)
        survey.horizon = survey.estimate;
    return survey;
}

static bool is_past_deadline(const Pool *pool, const Member *member) {
    const ProcessTable *processes = processes_of(pool);
    bool has_grace = pool->assignment.options.has_grace && member->state == MEMBER_RUNNING;
    bool overtime = pool->assignment.parent.overtime || (has_grace && processes->slots[member->slot].overtime);
    double deadline = fmin(pool->wall_limit, run_deadline(processes, overtime)) + (has_grace ? GRACE_SECONDS : 0);
    return isfinite(deadline) && wall_clock() >= deadline;
}

static Member *find_overdue(Pool *pool) {
    for (uint32_t i = pool->first_open; i < pool->members.size; i++) {
        Member *member = &pool->members.items[i];
        if (member->state != MEMBER_ENDED && is_past_deadline(pool, member))
            return member;
    }
    return NULL;
}

// Returns a member that cannot be started although nothing else runs, or null.
static Member *start_due_members(Pool *pool, uint32_t unreported) {
    for (uint32_t i = pool->first_open; i < pool->members.size && unreported < MOST_RUNNING; i++) {
        Member *member = &pool->members.items[i];
        bool is_due = member->pace.origin <= effort_spent() || unreported < worker_jobs(&pool->assignment.parent);
        if (member->state != MEMBER_PENDING || !is_due)
            continue;
        member->pace.origin = effort_spent();
        if (member_start(member, &pool->assignment))
            unreported++;
        else if (!unreported)
            return member;
    }
    return NULL;
}

static void collect_replies(Pool *pool) {
    struct pollfd channels[MOST_RUNNING];
    Member *owners[MOST_RUNNING];
    nfds_t count = 0;
    for (uint32_t i = pool->first_open; i < pool->members.size; i++) {
        if (pool->members.items[i].state == MEMBER_RUNNING) {
            owners[count] = &pool->members.items[i];
            channels[count++] = (struct pollfd){.fd = pool->members.items[i].channel, .events = POLLIN};
        }
    }
    uint32_t milliseconds = 1 + pool->polls++ / POLLS_PER_MILLISECOND;
    if (poll(channels, count, (int)MIN(milliseconds, (uint32_t)LONGEST_POLL_MILLISECONDS)) <= 0)
        return;
    for (nfds_t i = 0; i < count; i++) {
        if (channels[i].revents)
            member_read(owners[i], &pool->assignment);
    }
}

static Member *end_as(Pool *pool, Member *member, EndingKind kind) {
    member_stop(member, &pool->assignment);
    member->ending.kind = kind;
    return member;
}

// Events of the same time go in this order: a start, the limit, `time`, an ending. Null at `time`, or if none is left.
static Member *await_ending(Pool *pool, Effort time) {
    for (;;) {
        Survey survey = take_survey(pool);
        Member *overdue = find_overdue(pool);
        if (!survey.open)
            return NULL;
        if (survey.finished && (overdue || !pool->is_ordered)) {
            effort_advance(fmin(survey.finished->end_time, survey.horizon));
            return survey.finished;
        }
        if (overdue)
            return end_as(pool, overdue, run_late_ending(processes_of(pool)));
        Member *stranded = effort_spent() < pool->limit ? start_due_members(pool, survey.unreported) : NULL;
        if (stranded)
            return end_as(pool, stranded, ENDED_KILLED);
        survey = take_survey(pool);
        Effort ending = survey.finished ? survey.finished->end_time : INFINITY;
        Effort next = fmin(fmin(survey.next_start, pool->limit), fmin(time, ending));
        effort_advance(fmin(next, survey.horizon));
        if (survey.running)
            processes_of(pool)->slots[pool->assignment.parent.slot].estimate = survey.estimate;
        if (next >= survey.horizon)
            collect_replies(pool);
        else if (next == survey.next_start)
            continue;
        else if (next == pool->limit)
            return end_as(pool, survey.open, ENDED_OUT_OF_TIME);
        else
            return next == time ? NULL : survey.finished;
    }
}

bool pool_wait(Pool *pool, Ending *ending) { return pool_wait_until(pool, INFINITY, ending); }

bool pool_wait_until(Pool *pool, Effort time, Ending *ending) {
    Slot *own = &processes_of(pool)->slots[pool->assignment.parent.slot];
    own->waiting = true;
    Member *member = await_ending(pool, floor(time));
    own->waiting = false;
    if (member) {
        member->state = MEMBER_ENDED;
        *ending = member->ending;
    }
    return member;
}
