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

typedef ARRAY(Selection) Selections;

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
    uint32_t width;        // of a word that has one, as signals and sized literals do; else 0
    bool is_signed;        // if it has a width
    Place sva_implication; // a `|->` in it that no G encloses, if there is one
    const char *constant;  // the name of a symbolic constant, or "true" or "false", if it is written so; else null
    Place place;           // of the node that gave it
    uint32_t phrase;       // of a condition in the body: its position in the property's wording; else NO_INDEX
} Value;

// What an expression is for, which decides what it may hold.
typedef enum { IN_BODY, IN_PROPHECY, IN_STRATEGY, IN_ASSUMPTION, IN_LEMMA } Context;

// The let whose body is being evaluated, with its arguments. Zeroed outside all lets.
typedef struct {
    const LetItem *let;
    const Value *arguments;
    uint32_t depth;
    bool has_trace; // for the signals that name none
    TraceIndex trace;
} Scope;

// A condition or a word, in a formula and in a strategy.
typedef struct {
    Value definition, foretold;
} BoundProphecy;

typedef struct {
    const Spec *spec;
    const PropertyItem *item;
    Property *property;
    Diagnostics *diagnostics;
    Arithmetic arithmetic; // on the formula graph
    Context context;
    ARRAY(BoundProphecy) prophecies; // so far
    Table mentions;                  // pairs of trace and signal
    // Each let is evaluated once for each list of arguments and each context, or nested lets would take exponential
    // time.
    Table calls;
    ARRAY(Value) results; // by number in `calls`
    Indices let_starts;   // by let: where its text stands in the wording, or 0
} Binder;

static inline Value bit_value(Lit bit) { return (Value){.kind = VALUE_BIT, .bit = bit, .width = 1}; }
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

// bind.c. The binder makes a property, which the caller takes.
Binder binder_begin(const Spec *spec, const PropertyItem *item, Diagnostics *diagnostics);
void binder_end(Binder *binder);
bool binder_bind_condition(Binder *binder, Expression expression, Context context, Lit *condition);

// secrets.c
// Appends the inputs and latches of the model that the name makes secret, and the signals that hold them.
bool find_secret(const Model *model, Name name, Lits *leaves, Indices *signals, Diagnostics *diagnostics);

// evaluate.c
// False, without an error, if no model has such a symbolic constant.
bool binder_find_symbol(Binder *binder, const char *name, Value *result);
bool binder_evaluate(Binder *binder, Expression expression, const Scope *scope, Value *result);

// operators.c
bool binder_apply(Binder *binder, const Syntax *node, const Value *operands, Value *result);
// The value as a truth value, or as a number.
bool binder_condition(Binder *binder, const Value *value, Lit *condition);
bool binder_number(Binder *binder, const Value *value, Word *number);

// bits.c
// Whether the operator is one on the bits of words, with these operands.
bool is_bitwise(const Syntax *node, const Value *operands);
bool binder_apply_bitwise(Binder *binder, const Syntax *node, const Value *operands, Value *result);
// A word or a bit with this width.
Value binder_sized(Binder *binder, const Lit *bits, uint32_t width, bool is_signed);

// constants.c
bool binder_literal(Binder *binder, const Syntax *node, Value *result);
// Whether a design has a parameter or an enumeration constant of this name.
bool binder_knows_constant(const Binder *binder, const char *name);
bool binder_constant(Binder *binder, Name name, Value *result);

// sampled.c. The functions of SystemVerilog, such as $past.
bool is_system_function(const char *name);
bool binder_call_system_function(Binder *binder, const Syntax *node, const Value *arguments, Value *result);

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
// Returns false.
bool report_unknown_signal(const Model *model, Name name, const char *hint, Diagnostics *diagnostics);
// False, without an error, unless the name is a slice whose bits all exist.
bool select_slice(const Model *model, const char *name, Selections *selections);
bool signal_is_in_group(const Signal *signal, const char *group);
// Finds a signal, and notes that the specification mentions it.
bool binder_select(Binder *binder, TraceIndex trace, Name name, Selection *selection);
// Whether this is the first mention; it never fails.
bool binder_mention(Binder *binder, TraceIndex trace, uint32_t signal);
// The same for a name that may also be a slice, lowest bit first. With `groups` it may also be a memory, a struct or an
// instance, and then stands for all signals in it.
bool binder_select_all(Binder *binder, TraceIndex trace, Name name, bool groups, Selections *selections);
// False after an error, if the model's bits of that name are too many to form a word.
bool binder_check_word_limit(const Binder *binder, const Model *model, Name name);
bool binder_signal(Binder *binder, const Syntax *node, const Scope *scope, Value *result);

// sets.c
bool binder_set(Binder *binder, const Syntax *node, const Scope *scope, Value *result);
bool binder_sets_equal(Binder *binder, Set left, Set right, Place place, Lit *equal);

#endif
