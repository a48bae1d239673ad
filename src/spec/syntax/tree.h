// A specification as it was written, in any dialect.
#ifndef HYPERLIVE_SPEC_SYNTAX_TREE_H
#define HYPERLIVE_SPEC_SYNTAX_TREE_H

#include "base/hash.h"
#include "base/source.h"

enum {
    QUANTIFIER_LIMIT = 1000,
    STEP_LIMIT = 1000,        // on the bounds of an operator, and on the length of a reset
    LET_NESTING_LIMIT = 2000, // how deeply lets may use other lets; nothing else in a specification recurses
};

// Equal texts within one Spec are the same pointer.
typedef struct {
    const char *text;
    Place place;
} Name;

typedef ARRAY(Name) Names;

typedef enum {
    // Without operands.
    SYNTAX_FALSE,
    SYNTAX_TRUE,
    SYNTAX_NUMBER,
    SYNTAX_LITERAL, // as in Verilog, with an apostrophe
    SYNTAX_NAME,    // on its own: a parameter, trace, prophecy or let, or in plain LTL a signal
    SYNTAX_SIGNAL,  // in plain LTL it has no trace
    SYNTAX_SET,     // {members}[trace]
    SYNTAX_INPUTS,  // inputs except {members}[trace]
    SYNTAX_LATCHES,
    SYNTAX_OUTPUTS,
    SYNTAX_CHOICES,   // $choices except {members}[trace]: all that a run picks at each step, also what has no name
    SYNTAX_REGISTERS, // likewise, all that it remembers
    // With `count` operands.
    SYNTAX_CALL,
    SYNTAX_CONCATENATION,
    // With one operand.
    SYNTAX_NOT,
    SYNTAX_COMPLEMENT, // of a condition, or of each bit of a word
    SYNTAX_NEXT,
    SYNTAX_FINALLY,
    SYNTAX_GLOBALLY,
    SYNTAX_FINALLY_WITHIN,
    SYNTAX_GLOBALLY_WITHIN,
    SYNTAX_YESTERDAY,
    SYNTAX_WEAK_YESTERDAY, // true at step 0
    SYNTAX_ONCE,
    SYNTAX_HISTORICALLY,
    SYNTAX_NEGATE,
    SYNTAX_ABSOLUTE,
    // With two.
    SYNTAX_AND,
    SYNTAX_OR,
    SYNTAX_XOR,
    SYNTAX_IMPLIES,
    SYNTAX_IFF,
    SYNTAX_UNTIL,
    SYNTAX_WEAK_UNTIL,
    SYNTAX_RELEASE,
    SYNTAX_STRONG_RELEASE,
    SYNTAX_SINCE,
    SYNTAX_TRIGGER,
    SYNTAX_EQUAL,
    SYNTAX_NOT_EQUAL,
    SYNTAX_LESS,
    SYNTAX_LESS_EQUAL,
    SYNTAX_GREATER,
    SYNTAX_GREATER_EQUAL,
    SYNTAX_ADD,
    SYNTAX_SUBTRACT,
    SYNTAX_MULTIPLY,
    SYNTAX_DIVIDE,
    SYNTAX_REMAINDER,
    SYNTAX_SHIFT_LEFT,
    SYNTAX_SHIFT_RIGHT,
    SYNTAX_SHIFT_SIGNED,
    // With three.
    SYNTAX_CHOICE,
} SyntaxKind;

typedef struct {
    SyntaxKind kind;
    uint32_t count;        // of a call's arguments or a set's members
    uint32_t first_member; // of a set: an index into the specification's members
    uint32_t base;         // of a number
    uint32_t low, high;    // of a bounded operator: the steps ahead that it speaks of
    bool quoted;           // of a signal
    Name name;             // of an operator, its spelling; of a number, its digits
    Name trace;            // of a signal or set; of a name or call, that of the signals which have none
    Place extent;          // with its operands and without parentheses around it; if empty, the name stands for it
} Syntax;

// Nodes of the specification, each after its operands: the last is the root, and one pass with a stack evaluates it.
typedef struct {
    uint32_t first, end;
} Expression;

typedef struct {
    Name name;
    Names parameters;
    Expression body;
    Place extent;
} LetItem;

typedef struct {
    Name trace;
    bool existential;
    bool is_proposition; // it ranges over all sequences of one bit, and not over the traces of a model
} QuantifierItem;

typedef struct {
    Name name;
    Expression definition;
} ProphecyLine;

typedef struct {
    Syntax target; // a signal
    Expression value;
} StrategyLine;

typedef struct {
    Names signals;
    Expression condition; // empty without `when`
    Place extent;
} ObserveLine;

// What `secret`, `public` and `observe` say. spec/binding/flow.c makes a formula of it.
typedef struct {
    Names secrets, publics;
    ARRAY(ObserveLine) observed;
} FlowLines;

typedef struct {
    Name signal;
    bool value;
    uint32_t steps;
} ResetItem;

typedef struct {
    Expression condition;
    bool is_initial;
    Place extent;
} AssumeItem;

typedef struct {
    Expression claim;
    Place extent;
} LemmaLine;

typedef struct {
    Name name;
    ARRAY(QuantifierItem) quantifiers; // none in plain LTL
    Expression body;
    ARRAY(ProphecyLine) prophecies;
    ARRAY(StrategyLine) strategy;
    ARRAY(LemmaLine) lemmas;
    FlowLines flow;
    Place extent; // empty if it takes up the whole source
} PropertyItem;

typedef enum { SEMANTICS_UNDECLARED, SEMANTICS_MEALY, SEMANTICS_MOORE } Semantics;

// What only synthesis needs. The names are as they were written, and may repeat.
typedef struct {
    Names inputs, outputs;
    Semantics semantics;
    Place place; // of one of the lists of signals, if there is any
} Declarations;

// Zeroed at first. Its places point into the source that it was read from.
typedef struct {
    ARRAY(Syntax) nodes;
    Names members;
    ARRAY(LetItem) lets;
    Table let_names; // numbered like `lets`
    ARRAY(PropertyItem) properties;
    ARRAY(ResetItem) resets;
    ARRAY(AssumeItem) assumptions;
    ARRAY(Source *) written; // its own: the texts that were made from options or from other lines
    Declarations declared;
    // The dialect knows single bits only: a bit counts as a mention of its word, and a list of members is a list of
    // bits in which other names are skipped.
    bool bits_only;
    bool conditions_only; // the dialect's `&`, `|` and `xor` take no words
    Table texts;
} Spec;

uint32_t syntax_arity(const Syntax *node);

// The specification's one terminated copy of the text.
const char *spec_text(Spec *spec, const char *text, size_t length) __attribute__((returns_nonnull));
// Appends a property without a formula. Valid until the next one is added.
PropertyItem *spec_add_property(Spec *spec, Name name) __attribute__((returns_nonnull));
// Drops all other properties.
void spec_keep_only(Spec *spec, const PropertyItem *kept);
// Refuses anything but mealy and moore, and a contradiction of an earlier declaration.
bool spec_declare_semantics(Spec *spec, Name name, Diagnostics *diagnostics);
// Refuses a trace name that is taken, and a quantifier past the limit.
bool property_item_quantify(PropertyItem *item, QuantifierItem quantifier, Diagnostics *diagnostics);
// The index of the let with this name, or NO_INDEX.
uint32_t spec_find_let(const Spec *spec, const char *name);
// The position of the name with this text, or NO_INDEX.
uint32_t names_find(const Names *names, const char *text);
// Refuses a let that is defined in terms of itself, whether it is used or not.
bool spec_check_lets(const Spec *spec, Diagnostics *diagnostics);
bool report_deep_lets(Diagnostics *diagnostics, Place place);
void spec_free(Spec *spec);

#endif
