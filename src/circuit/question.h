// The two questions that engines answer, and the observers that turn the first into the second.
#ifndef HYPERLIVE_CIRCUIT_QUESTION_H
#define HYPERLIVE_CIRCUIT_QUESTION_H

#include "circuit/simulate.h"

// An input or latch, and the same one in a later copy of its model. It is only a hint: any pairs are sound, as long as
// no leaf is a twin twice, or both a twin and an original.
typedef struct {
    Lit original, twin;
    uint32_t word; // the same number for the bits of one word, or NO_INDEX
} LeafPair;

typedef ARRAY(LeafPair) LeafPairs;

enum { SIDE_ORIGINAL = 1, SIDE_TWIN = 2 };

// By variable: the sides whose leaves it reads in the same step. Release with free().
uint8_t *circuit_sides(const Circuit *circuit, const LeafPairs *twins);

// What will do as the answer "yes".
typedef enum {
    WANTS_LASSO,
    WANTS_EXTENSIBLE, // also a finite run to the goal that is proved to go on for ever
    WANTS_PREFIX,     // any finite run to the goal, so that the question is one of safety
} Wanted;

// Does the circuit have an infinite run that keeps its constraints, is fair, and reaches the goal?
typedef struct {
    Circuit *circuit;
    Lit goal;       // once true it stays true
    Lits selectors; // free latches that never change; the first true one, or none, says which case a run belongs to
    LeafPairs twins;
    Wanted wanted;
} Question;

// Is there a finite run that keeps the constraints, in its last step too, and ends with `bad`? The circuit's
// fairness is carried along through reductions, for the one engine that asks about it instead (reach_fair_states).
typedef struct {
    Circuit *circuit;
    Lit bad;
    LeafPairs twins; // they belong to whoever has made the question
} Safety;

void question_free(Question *question);

static inline uint32_t question_case_count(const Question *question) { return question->selectors.size + 1; }
// The selector literals that hold in a case.
Lits question_case(const Question *question, uint32_t index);

// Whether the lasso is sure to be a run of the question. Its latches need not repeat with it: those that change from
// round to round count as unknown. A finite run only has to keep the constraints and reach the goal. The simulator
// follows the whole circuit, and is started afresh.
bool question_accepts(const Question *question, const Run *lasso, Simulator *simulator);

// The question of how the finite `run`, which has reached the goal, can go on.
Question question_after(const Question *question, const Run *run);

typedef enum {
    OBSERVE_ROUNDS, // bad after `rounds` rounds through all fairness literals beyond the goal; with 0, at the goal
    OBSERVE_LOOP,   // bad when, beyond the goal, the `compared` latches return to earlier values after such a round
} ObserverKind;

// Whatever its parameters, a run of the question can be made to trigger it. So if it is never bad there is none.
typedef struct {
    ObserverKind kind;
    uint32_t rounds;
    Indices compared;
} Observer;

typedef struct {
    Lit bad;
    Lit in_loop; // of OBSERVE_LOOP: from the step whose state is to come back
} Observation;

// Adds the observer to `circuit`, which is the question's or a clone of it, with inputs and latches after its own.
// For rounds those are a latch for each fairness literal, set once it has held in this round, and then one for each
// round but the last, set once it is finished.
Observation observer_attach(const Observer *observer, const Question *question, Circuit *circuit);

// The question's part of a run of the observed circuit, as a lasso unless `in_loop` is LIT_NONE.
Run observed_lasso(const Question *question, const Circuit *observed, Lit in_loop, const Run *run);

typedef ARRAY(Observer) Observers;

void observers_free(Observers *observers);

// Where an observer's own inputs and latches start, and when it is the one that counts.
typedef struct {
    uint32_t input, latch;
    Lit is_case;
} ObservedCase;

// The question with one observer for each case: bad when that of a run's own case is. `cases` may be null.
Safety question_observed(const Question *question, const Observers *observers, ObservedCase *cases);

// An observer whose bad runs, within the case that the selector literals `choices` pick, are lassos of the question.
// It compares only the latches that the constraints and the fairness still depend on beyond the goal.
Observer observer_for_loops(const Question *question, const Lits *choices);

#endif
