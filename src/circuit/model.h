// A circuit with the names that formulas use. Every input format becomes a Model.
#ifndef HYPERLIVE_CIRCUIT_MODEL_H
#define HYPERLIVE_CIRCUIT_MODEL_H

#include "base/text.h"
#include "circuit/circuit.h"

typedef enum {
    SIGNAL_INPUT,
    SIGNAL_LATCH,
    SIGNAL_OUTPUT,
    SIGNAL_WIRE,     // any other name, and a word whose bits are of different kinds
    SIGNAL_PROPHECY, // an input that a strategy circuit added; not one of `inputs` in a formula
} SignalKind;

// The value of a symbolic constant is SYMBOL_BASE plus its number, which all models of a problem agree on.
enum { SYMBOL_BIT = 32 };
#define SYMBOL_BASE (INT64_C(1) << SYMBOL_BIT)

typedef struct {
    const char *name;
    SignalKind kind;
    Lits bits; // least significant first; they lie in the model's arena
    bool is_signed;
    // Whether it belongs to the model's main listing, in which each input, latch and output stands exactly once, as a
    // word where it is part of one. Other names of the same bits, and the single bits of words, are not listed.
    // The bits of a word of mixed kinds are listed one by one. A latch and an output may be listed under one name.
    bool listed;
    bool ambiguous;       // the file gives this name to different things, so using it is an error
    bool has_gaps;        // a word for which the file lacks some bits; they are LIT_FALSE
    bool has_own_indices; // a word declared like [4:1] or [0:3], whose bits are found by their names only
    uint32_t word;        // of a single bit: the index of the word that its name makes it part of, or NO_INDEX
    uint32_t position;    // in that word
    bool is_variable;     // the file declares it as a variable, so traces always show it
    bool hidden;          // an input or latch that the translation of the file needs; traces and listings leave it out
    bool is_nameless;     // all the inputs, or all the latches, that the file implies and has no name for
    const Table *symbols; // the model's, if its values may be symbolic constants
} Signal;

// A condition under which the file gives the model no meaning, such as an assignment out of range.
typedef struct {
    Lit lit;
    uint32_t offset, length; // in the model's text
    const char *message;
    uint32_t signal; // it matters only to a formula that names this signal; NO_INDEX if it always does
} Fault;

// What an `assume` or `restrict` of a design adds to the circuit, in all its instances together.
typedef struct {
    const char *place; // FILE:LINE:COLUMN, or as much of it as the reader knows
    Lits constraints;  // some of the circuit's; they lie in the model's arena
    Lits fairness;     // likewise
    bool is_specified; // it stands in the specification, and not in the design
} Assumption;

typedef enum {
    CLOCKING_NONE,    // nothing waits for an edge
    CLOCKING_RISING,  // a step is one cycle of the one clock, which is no signal; registers act at its rising edge
    CLOCKING_FALLING, // the same with the falling edge
    CLOCKING_SEVERAL, // the clocks are inputs, and a register acts in the step in which its clock has changed
} Clocking;

typedef struct {
    const char *name, *digits; // in binary, from the highest
    bool is_signed;
    bool is_foreign; // the name is that of a scope other than the top module's
} NamedConstant;

// Where a word of a design comes from.
typedef struct {
    uint32_t signal;
    const char *place;              // FILE:LINE:COLUMN
    const char *memory;             // the array that it is an element of, or null
    const NamedConstant *constants; // of its enumeration
    uint32_t constant_count;
    // A latch that only keeps the last value of a combinational block's temporary, which nothing reads.
    bool is_leftover;
    bool is_read;      // by a process that has not just written it
    bool is_temporary; // it is read, but only by the process that has just written it, as a loop counter is
    bool is_register;  // also if it only shows its latches, which have another name
} Origin;

typedef enum {
    WORD_ADD,
    WORD_SUBTRACT,
    WORD_MULTIPLY,
    WORD_DIVIDE,
    WORD_REMAINDER,
    WORD_SHIFT_LEFT,
    WORD_SHIFT_RIGHT,
} WordOperatorKind;

// Gates that compute one operator of a design. A bit that the circuit has no use for is LIT_NONE.
typedef struct {
    WordOperatorKind kind;
    bool is_signed;
    Lits left, right, result; // least significant first
} WordOperator;

typedef ARRAY(WordOperator) WordOperators;

// What an `if`, a `case`, a `?:` or an index of a design tests.
typedef struct {
    Lit lit;
    const char *place;
} Condition;

#define BLACK_BOX_OUTPUTS "$blackbox"

// An instance whose body is left out. The literals lie in the model's arena.
typedef struct {
    const char *function; // the module and its parameters
    Lits inputs, outputs;
} BlackBox;

// What a model that was read from Verilog knows of its design. The texts lie in the model's arena.
typedef struct {
    const char *top;    // the name of the top module; null if the model is not from Verilog
    const char *reader; // "slang" or "classic"
    Clocking clocking;
    Texts clocks; // the inputs, or bits of them, that clock something
    ARRAY(Assumption) assumptions;
    ARRAY(BlackBox) boxes;
    bool reader_is_default; // the user has not chosen it
    // What it was read from, with file lists expanded: all that a simulator needs besides the reader's own macros.
    Texts files;      // paths, in the order of reading
    Texts libraries;  // paths of files that only supply the modules that `files` lack; they are read after those
    Texts includes;   // folders
    Texts defines;    // NAME or NAME=TEXT, each name once and none of `undefines`
    Texts undefines;  // names
    Texts parameters; // NAME=VALUE
    // What the gates have forgotten. A clone has none of it, and nor has a model of the classic reader.
    ARRAY(Origin) origins; // in the order of their signals
    WordOperators operators;
    ARRAY(Condition) conditions;
    ARRAY(NamedConstant) constants; // parameters and those of enumerations
} DesignFacts;

#define RESET_CHOICES "$reset"

// What `reset` has done to a model.
typedef struct {
    Lits active; // the inputs, each negated if it is active at 0
    Lits inputs; // RESET_CHOICES: those that stand for the choices made during the reset
    Lits tied;   // the latches whose first values depend on those
} ResetFacts;

typedef struct {
    const char *name; // the path, for messages
    Circuit *circuit;
    ARRAY(Signal) signals;
    // One-bit signals, by position in the circuit: indices of each input's, latch's and output's first name.
    // The bit of such a signal is that input, latch or output itself, never its negation, and model_find of its name
    // gives the same bit.
    Indices input_signals, latch_signals, output_signals;
    Table names;
    Indices named;      // by number in `names`: index of the signal
    bool has_variables; // `inputs`, `latches` and `outputs` are then the listed signals that are not hidden
    Table symbols;      // the names of the symbolic constants, by number
    DesignFacts design;
    ResetFacts reset; // a clone has only its inputs
    // A clone has no faults. The rest is set only if there are any.
    ARRAY(Fault) faults;
    Lit in_range; // all latches spell values of their variables; it holds up to the first fault of a run
    char *text;   // of the file
    uint32_t text_size;
    Arena arena;
} Model;

// A model without signals, which owns `circuit` from now on.
Model *model_new(const char *name, Circuit *circuit) __attribute__((returns_nonnull));
Model *model_clone(const Model *model) __attribute__((returns_nonnull));
void model_free(Model *model);

// A copy that lasts as long as the model.
const char *model_keep_text(Model *model, const char *text);

// Copies the name and the bits, and returns the index of the new signal. If the name is taken, model_find still gives
// the earlier signal.
uint32_t model_add_signal(Model *model, const char *name, SignalKind kind, const Lit *bits, uint32_t width);
// The same for bit `position` of the signal `word`.
uint32_t model_add_bit(Model *model, const char *name, SignalKind kind, uint32_t word, uint32_t position);
// Adds an input to the circuit, with this as its first name.
void model_add_input(Model *model, const char *name);
// Adds an input of kind SIGNAL_PROPHECY to the circuit, and returns the index of its signal.
uint32_t model_add_prophecy_input(Model *model, const char *name);

// Names the inputs and latches that the circuit has gained, as two hidden words.
void model_hide_new_leaves(Model *model, const char *inputs_name, const char *latches_name);

// Notes that these constraints and fairness literals of the circuit come from `place`.
void model_add_assumption(Model *model, const char *place, const Lits *constraints, const Lits *fairness);

void model_add_black_box(Model *model, const char *function, const Lits *inputs, const Lits *outputs);

// The inputs, latches or outputs, by kind.
const Indices *model_signals_of_kind(const Model *model, SignalKind kind);

// The first name of an input or latch.
static inline const Signal *model_leaf_signal(const Model *model, Lit lit) {
    const Node *node = circuit_node(model->circuit, lit);
    return &model->signals
                .items[(node->kind == NODE_INPUT ? model->input_signals : model->latch_signals).items[node->index]];
}

// Null if it is not known.
const Origin *model_origin(const Model *model, uint32_t signal);

// Whether no output reads an input of the same step.
bool model_is_moore(const Model *model);

// The index of the signal with this name, or NO_INDEX. "]i0", "]l0" and "]o0" name signals by their position.
uint32_t model_find(const Model *model, const char *name);

// A whole signal or one bit of it.
typedef struct {
    uint32_t signal; // NO_INDEX if there is none
    uint32_t first, width;
} Selection;

// Like model_find, but "d[3]" also selects a bit of the word d, however the model spells that bit.
Selection model_select(const Model *model, const char *name);

// Whether `name` is spelt `d[3]`, `d<3>` or `d@3`. If so, gives the length of `d` and the position 3.
bool split_bit_name(const char *name, size_t *word_length, uint32_t *position);

// To be called once, when all single bits have their names: adds the unsigned words that those names form, and decides
// what is listed. A name that is taken forms no word.
void model_form_words(Model *model);

#endif
