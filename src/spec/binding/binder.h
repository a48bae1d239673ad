// What the parts of the binder share. It evaluates expressions on the models of one property, into that property's
// formula graph.
#ifndef HYPERLIVE_SPEC_BINDING_BINDER_H
#define HYPERLIVE_SPEC_BINDING_BINDER_H

#include "circuit/word.h"
#include "logic/property.h"
#include "spec/syntax/tree.h"

// One bit of a set. Two sets are compared by name and position, so that `d[3]` of one model meets `d<3>` of another.
typedef struct {
    const char *name; // of its word if it has one
    uint32_t position;
    bool in_word;
    bool is_sign; // it weighs -2^position
    Lit lit;
} Member;

typedef struct {
    const Member *members;
    uint32_t count;
} Set;

typedef enum { VALUE_BIT, VALUE_WORD, VALUE_SET, VALUE_TRACE } ValueKind;

// What it points to lies in the binder's arena.
typedef struct {
    ValueKind kind;
    union {
        Lit bit;
        Word word;
        Set set;
        TraceIndex trace;
    };
    const char *constant; // the name of a symbolic constant, or "true" or "false", if it is written so; else null
    Place place;          // of the node that gave it
    uint32_t phrase;      // of a condition in the body: its position in the property's wording; else NO_INDEX
} Value;

// What an expression is for, which decides what it may hold.
typedef enum { IN_BODY, IN_PROPHECY, IN_STRATEGY } Context;

// The let whose body is being evaluated, with its arguments. Zeroed outside all lets.
typedef struct {
    const LetItem *let;
    const Value *arguments;
    uint32_t depth;
} Scope;

typedef struct {
    const Spec *spec;
    const PropertyItem *item;
    Property *property;
    Diagnostics *diagnostics;
    Arithmetic arithmetic; // on the formula graph
    Context context;
    Lits definitions; // of the prophecies that have been bound so far
    Table mentions;   // pairs of trace and signal
    // Each let is evaluated once for each list of arguments and each context, or nested lets would take exponential
    // time.
    Table calls;
    ARRAY(Value) results; // by number in `calls`
    Indices let_starts;   // by let: where its text stands in the wording, or 0
} Binder;

static inline Value bit_value(Lit bit) { return (Value){.kind = VALUE_BIT, .bit = bit}; }
static inline Value word_value(Word word) { return (Value){.kind = VALUE_WORD, .word = word}; }

static inline bool value_is_condition(const Value *value) {
    return value->kind == VALUE_BIT || (value->kind == VALUE_WORD && word_is_bit(value->word));
}
static inline Lit value_condition(const Value *value) {
    return value->kind == VALUE_BIT ? value->bit : value->word.bits[0];
}

static inline const Model *binder_model(const Binder *binder, TraceIndex trace) {
    return binder->property->quantifiers.items[trace].model;
}

// Every function that returns false has reported an error.

// evaluate.c
// False, without an error, if no model has such a symbolic constant.
bool binder_find_symbol(Binder *binder, const char *name, Value *result);
bool binder_evaluate(Binder *binder, Expression expression, const Scope *scope, Value *result);

// operators.c
bool binder_apply(Binder *binder, const Syntax *node, const Value *operands, Value *result);
// The value as a truth value, or as a number.
bool binder_condition(Binder *binder, const Value *value, Lit *condition);
bool binder_number(Binder *binder, const Value *value, Word *number);

// phrases.c
// The property comes first, and a let before its body is evaluated.
void binder_quote_property(Binder *binder);
void binder_quote_let(Binder *binder, uint32_t let);
// Sets the phrase of the value that `node` has given. For a call that is the phrase of the let's body until then.
void binder_note_phrase(Binder *binder, const Syntax *node, const Value *operands, const Scope *scope, Value *value);

// signals.c
// The index of the quantifier with this name, or NO_INDEX.
uint32_t binder_find_trace(const Binder *binder, const char *name);
// The argument for the parameter with this name, or null.
const Value *scope_argument(const Scope *scope, const char *name);
// The trace of a signal or set.
bool binder_trace(Binder *binder, const Syntax *node, const Scope *scope, TraceIndex *trace);
// Like model_select, but HyperQB's `x__3_` is bit 3 of x too.
Selection select_in_any_spelling(const Model *model, const char *name);
// Finds a signal, and notes that the specification mentions it.
bool binder_select(Binder *binder, TraceIndex trace, Name name, Selection *selection);
// Whether this is the first mention; it never fails.
bool binder_mention(Binder *binder, TraceIndex trace, uint32_t signal);
// False after an error, if the model's bits of that name are too many to form a word.
bool binder_check_word_limit(const Binder *binder, const Model *model, Name name);
bool binder_signal(Binder *binder, const Syntax *node, const Scope *scope, Value *result);

// sets.c
bool binder_set(Binder *binder, const Syntax *node, const Scope *scope, Value *result);
bool binder_sets_equal(Binder *binder, Set left, Set right, Place place, Lit *equal);

#endif
