// What the parts of symbolic execution share. Private to this folder.
#ifndef HYPERLIVE_MODEL_VERILOG_SLANG_EXECUTE_EXECUTOR_H
#define HYPERLIVE_MODEL_VERILOG_SLANG_EXECUTE_EXECUTOR_H

#include "circuit/word.h"
#include "model/verilog/slang/draft.h"

// Valid until the end of the process, or of the loop's pass, in which it was made.
typedef struct {
    Bit *bits;
    uint32_t width;
} Value;

// What the running process has written to a slot, at once or by nonblocking assignments. Where it is not `assigned`,
// the bit means nothing.
typedef struct {
    Bit bit;
    Lit assigned;
} Cell;

typedef struct {
    uint32_t cell; // twice the slot, plus one for nonblocking assignments
    uint32_t scope;
    Cell content;
} Change;

typedef ARRAY(Change) Changes;

// A point that the cells can go back to.
typedef struct {
    uint32_t trail_size, scope;
} Mark;

// The ways through one statement. Their conditions exclude each other.
typedef struct {
    Lit condition;
    uint32_t end; // of its changes
} Way;

typedef struct {
    Mark mark;
    Lit reach;   // before the statement
    Lit reached; // the disjunction of the ways' own `reach`
    Lit entered; // of the way that is being run
    bool has_jumps;
    ARRAY(Way) ways;
    Changes changes;
} Fork;

typedef struct {
    uint32_t label;
    Fork fork;
} Label;

// Part of what is assigned: while `guard` holds, `width` bits of the value from `offset` go to the slots from `slot`.
typedef struct {
    Lit guard;
    uint32_t slot, offset, width;
} Piece;

typedef ARRAY(Piece) Pieces;

typedef struct {
    Draft *draft;
    Circuit *circuit;
    Arithmetic arithmetic; // its arena holds the values

    ARRAY(Change) cells; // `scope` is the last one in which the cell's old content was put on the trail
    Changes trail;
    uint32_t scope, scope_count;
    Indices touches; // by cell; zero outside fork_join
    Lit reach;       // the condition under which the innermost labelled statement gets this far
    ARRAY(Label) labels;

    uint32_t process;
    uint32_t clock;       // the process whose edges $past counts, or NO_INDEX
    bool is_sampling;     // variables are read as they were before the process began
    bool has_waited;      // an initial block has left time 0
    Indices counters;     // the variables of the `for` loops that are running
    Indices read;         // variables whose placeholders the process has read, some of them repeatedly
    Indices activations;  // by subroutine: how many of its calls are running
    uint32_t depth;       // of constructs within each other
    const Pieces *target; // of the assignment that is being evaluated
    Value passed;
    Table delays; // numbers the samplers of $past by clock, data and gate
    Lits delayed;
    Lit first_step; // LIT_NONE until it is needed
} Executor;

static inline ProcessKind process_kind(const Executor *executor) {
    return executor->draft->processes.items[executor->process].kind;
}

static inline bool is_running(const Executor *executor) {
    return executor->reach != LIT_FALSE && !executor->draft->has_failed;
}

// values.c
static inline Bit bit_of(Lit lit) { return (Bit){lit, LIT_FALSE}; }
Bit bit_choose(Circuit *circuit, Lit condition, Bit then, Bit otherwise);
// All zeros.
Value value_new(Executor *executor, uint32_t width);
Value value_of_lit(Executor *executor, Lit lit, uint32_t width);
Value value_of_word(Executor *executor, Word word, uint32_t width);
// `count` digits of a constant, from its bit `offset`.
Value value_of_digits(Executor *executor, const char *digits, uint32_t width, uint32_t offset, uint32_t count);
// What a variable of the type has without an initialiser: x, or 0 where it has two states.
Value value_default(Executor *executor, const DataType *type);
Value value_resize(Executor *executor, Value value, uint32_t width, bool is_signed);
Value value_choose(Executor *executor, Lit condition, Value then, Value otherwise);
Lits value_lits(Executor *executor, Value value);
Word value_word(Executor *executor, Value value, bool is_signed);
Word word_of_integer(Executor *executor, int64_t integer);
Lit value_any(Executor *executor, Value value);
Lit value_equal(Executor *executor, Value a, Value b);
// False unless it is a constant without x that fits.
bool value_integer(Value value, bool is_signed, int64_t *integer);

// cells.c
Bit cell_read(Executor *executor, uint32_t slot);
void cell_write(Executor *executor, uint32_t slot, bool is_nonblocking, Lit guard, Bit bit);
// What a process leaves behind: the blocking and the nonblocking assignments together.
Cell cell_outcome(Executor *executor, uint32_t slot);
Mark cells_mark(Executor *executor);
void cells_roll_back(Executor *executor, Mark mark);

// For each way: `if (fork_enter(...)) { run it; fork_leave(...); }`. The conditions must cover all cases.
Fork fork_begin(const Executor *executor);
bool fork_enter(Executor *executor, Fork *fork, Lit condition);
void fork_leave(Executor *executor, Fork *fork);
void fork_join(Executor *executor, Fork *fork);

void label_begin(Executor *executor, uint32_t label);
void label_end(Executor *executor);
// Where the condition holds, goes on at the label's end. False if no such label is open.
bool label_jump(Executor *executor, uint32_t label, Lit condition);
// The condition under which the process gets here.
Lit path_condition(const Executor *executor);

// expressions.c
// False after an error, if constructs nest too deeply. Else `depth` is to be lowered again.
bool descend(Executor *executor, const Construct *construct);
Value evaluate(Executor *executor, const Construct *expression);
Lit evaluate_condition(Executor *executor, const Construct *expression);
// False after an error that says that `what` must be constant.
bool evaluate_integer(Executor *executor, const Construct *expression, const char *what, int64_t *integer);
// Reports that `what` is not supported, and gives a value of the construct's width.
Value refuse(Executor *executor, const Construct *construct, const char *what);
// Runs an assignment in which SV_PASSED stands for the value.
void assign_passed(Executor *executor, const Construct *assignment, Value passed);

// operators.c
Value operate_unary(Executor *executor, const Construct *expression, Value operand);
Value operate_binary(Executor *executor, const Construct *expression, Value left, Value right);
// Reverses the order of the slices. A last, short slice is cut from the top, or when undoing from the bottom.
Value stream(Executor *executor, Value value, uint32_t slice, bool is_undoing);

// matches.c
// An operand of a comparison in which x counts as a digit of its own. It does so only where the operand spells it.
typedef struct {
    Value value;
    Var spelt_from; // earlier leaves come out of variables
    const DataType *type;
} Operand;

Operand evaluate_operand(Executor *executor, const Construct *expression);
// `kind` is that of the `case` statement whose rules apply.
Lit match_item(Executor *executor, ConstructKind kind, const Operand *selector, const Construct *item);
// For ===, !==, ==?, !=? and `inside`.
Value evaluate_match(Executor *executor, const Construct *expression);
void execute_case(Executor *executor, const Construct *statement);

// selections.c
// For a variable, a constant, and selections from anything.
Value evaluate_selection(Executor *executor, const Construct *expression);
// The caller releases them.
Pieces resolve_target(Executor *executor, const Construct *target);
Value read_pieces(Executor *executor, const Pieces *pieces, uint32_t width);
void write_pieces(Executor *executor, const Pieces *pieces, Value value, bool is_nonblocking);
Value read_variable(Executor *executor, uint32_t variable);
void write_variable(Executor *executor, uint32_t variable, Value value);

// reals.c. Real numbers must be constant.
bool involves_reals(const Construct *expression);
Value evaluate_real(Executor *executor, const Construct *expression);

// system_calls.c
Value evaluate_system_call(Executor *executor, const Construct *call);
Lit is_first_step(Executor *executor);

// gates.c
Value evaluate_gate(Executor *executor, const Construct *gate);

// statements.c
// The statement may be null.
void execute(Executor *executor, const Construct *statement);
Value evaluate_call(Executor *executor, const Construct *call);

// read_memory.c
void execute_read_memory(Executor *executor, const Construct *statement);

// ports.c
// Joins the nets on both sides of a port or an alias. False if the item is another one, or has to be run instead.
bool collapse_port(Executor *executor, const Construct *item);
void run_input_port(Executor *executor, const Construct *item);
// For when all else that may drive the port has run.
void drive_from_outside(Draft *draft, const TopPort *port);

// processes.c
// A new process that runs at these events.
uint32_t add_clocked_process(Executor *executor, const Construct *events);

// properties.c
void execute_assumption(Executor *executor, const Construct *statement);

#endif
