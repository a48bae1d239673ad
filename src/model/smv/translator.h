// What the parts of the translation share. It works on a draft circuit in which the bits of every variable are
// inputs. Only at the end is it known which of them need latches, and assemble.c makes the model's circuit.
#ifndef HYPERLIVE_MODEL_SMV_TRANSLATOR_H
#define HYPERLIVE_MODEL_SMV_TRANSLATOR_H

#include "circuit/model.h"
#include "circuit/word.h"
#include "model/smv/syntax.h"

enum {
    SMV_WORD_LIMIT = 1024,    // in bits
    SMV_NAME_LIMIT = 1 << 20, // on the declared names of all instances, with the elements of arrays
};

// TYPE_SYMBOLIC takes in the integers, as {idle, 1, 2} does.
typedef enum { TYPE_BOOLEAN, TYPE_INTEGER, TYPE_SYMBOLIC, TYPE_UNSIGNED, TYPE_SIGNED } TypeKind;

typedef struct {
    TypeKind kind;
    uint32_t width; // of a word, else 0
} Type;

typedef struct {
    int64_t low, high;
} Interval;

// The values of a variable, and how they are spelt with as few of its own bits, the leaves, as is plain to see.
typedef struct {
    Type type;
    const Interval *intervals; // ascending, with gaps between them; none for a word
    uint32_t interval_count;
    bool is_signed;
    bool is_full; // whether every setting of the leaves spells a value
    uint32_t width, leaf_count;
    const Lit *spelling;       // by bit: a constant, or variable 1 + i for leaf i
    const uint32_t *positions; // by leaf: the bit that equals it
} Domain;

// When an expression has no value, and why. An index of `hazards`; the zero stands for never.
typedef enum { HAZARD_NONE } Hazard;

typedef struct {
    Lit guard; // it counts only while this holds
    Lit any;   // whether it, or something below it, strikes
    Lit used;  // whether the model needs the value
    Hazard below[2];
    Place place;
    const char *message; // null if it only joins those below
} HazardNode;

// The sets are nodes of one graph, and each comes after its parts.
typedef struct {
    enum { SET_ELEMENT, SET_RANGE, SET_UNION, SET_CHOICE } kind;
    Word element;
    Interval range;
    Lit condition; // of a choice, for its first part
    uint32_t parts[2];
    uint32_t choice_bits; // how many it takes to pick a member
    uint32_t visit;       // the last walk that came by
    Word result;          // of that walk
} SetNode;

// One of the things that a name with variable subscripts may stand for.
typedef struct {
    Lit guard;
    uint32_t entity;
} Referent;

typedef struct {
    enum { VALUE_SCALAR, VALUE_SET, VALUE_NAME } kind;
    Type type;
    union {
        Word word; // a Boolean is 0 or 1, and a symbolic constant SYMBOL_BASE plus its number
        uint32_t set;
        struct {
            const Referent *referents;
            uint32_t referent_count;
        };
    };
    Hazard hazard;
    bool reads_next;
    Place place;
} Value;

typedef enum { STEP_NOW, STEP_NEXT } Step;

// An expression and the instance that it is read in.
typedef struct {
    Phrase phrase;
    uint32_t scope;
} Closure;

typedef enum {
    ENTITY_UNDECLARED,
    ENTITY_VARIABLE,
    ENTITY_DEFINE,
    ENTITY_PARAMETER,
    ENTITY_ARRAY,
    ENTITY_INSTANCE
} EntityKind;

// What a full name stands for.
typedef struct {
    EntityKind kind;
    Place place;
    union {
        uint32_t variable;
        Closure body;
        Interval bounds;
    };
    const Value *values[2]; // by Step, once they are known
    bool started[2];
} Entity;

typedef struct {
    const char *name;
    const Domain *domain;
    ItemKind section;
    uint32_t entity;        // NO_INDEX for a hidden one, which the translation has made
    Closure assignments[3]; // init, next and plain; the phrases are empty where there is none
    uint32_t choice;        // the hidden variable that resolves its sets, or NO_INDEX
    const Lit *leaves;      // null with a plain assignment
    const Lit *next;        // of the leaves; null unless it needs latches
    const Lit *init_reads;  // all that the value of its init assignment is made of
    uint32_t init_read_count;
    uint32_t turn; // with a next assignment: the last of them, among the turns
} Variable;

typedef struct {
    uint32_t scope;
    const Module *module;
    uint32_t process; // the one that it belongs to
} Instance;

// The first one is the main module.
typedef struct {
    uint32_t scope;
    Lit running;
} Process;

// What one process assigns to next(x).
typedef struct {
    Closure value;
    uint32_t process;
    uint32_t earlier; // another turn of the same variable, or NO_INDEX
} Turn;

typedef struct {
    uint32_t entity; // NO_INDEX for an expression that stands by itself
    Step step;
} Demand;

typedef struct {
    const Program *program;
    Table *symbols;
    Diagnostics *diagnostics;
    Circuit *draft;
    Arithmetic arithmetic;  // on the draft; its arena holds all that is small
    Table names;            // full names; that of the main instance is empty
    ARRAY(Entity) entities; // by number in `names`
    ARRAY(Variable) variables;
    ARRAY(Instance) instances;
    ARRAY(Process) processes;
    ARRAY(Turn) turns;
    ARRAY(HazardNode) hazards;
    ARRAY(SetNode) sets;
    ARRAY(Demand) missing;   // values that the current term has to wait for
    Lit first;               // an input of the draft that stands for "this is step 0"
    Lits initial;            // what holds then
    bool has_initial_hazard; // whether a hazard reads `first`
    uint32_t walks;
    bool declaring; // variables have no values yet
    bool warned_of_mixing;
    Text scratch;
} Translator;

#define ALLOCATE(translator, type, count) ((type *)arena_allocate(&(translator)->arithmetic.arena, count, sizeof(type)))

static inline bool type_is_word(Type type) { return type.kind >= TYPE_UNSIGNED; }
static inline Value scalar_value(Type type, Word word) { return (Value){.type = type, .word = word}; }
static inline const char *entity_name(const Translator *translator, uint32_t entity) {
    return translator->names.keys.items[entity].bytes;
}
static inline size_t assignment_slot(ItemKind kind) {
    return kind == ITEM_ASSIGN_INIT ? 0 : kind == ITEM_ASSIGN_NEXT ? 1 : 2;
}

static inline const Closure *assignment_of(const Variable *variable, ItemKind kind) {
    const Closure *closure = &variable->assignments[assignment_slot(kind)];
    return closure->phrase.end ? closure : NULL;
}
static inline Lit hazard_strikes(const Translator *translator, Hazard hazard) {
    return translator->hazards.items[hazard].any;
}

// Every function that returns false has reported an error, unless it says otherwise.

// values.c
Word smv_number(Translator *translator, int64_t number);
Value smv_boolean(Translator *translator, Lit lit);
// The value of a word's type that is congruent to `word`.
Value smv_wrap(Translator *translator, Type type, Word word);
bool smv_mistyped(Translator *translator, const Value *value, const char *wanted);
bool smv_as_boolean(Translator *translator, const Value *value, Lit *lit);
bool smv_as_integer(Translator *translator, const Value *value);
bool smv_as_constant(Translator *translator, const Value *value, int64_t low, int64_t high, int64_t *number);
// Widens `type` to take in that of the value.
bool smv_unify(Translator *translator, Type *type, const Value *value);
// `then` if the condition holds. The types are to be unified by the caller.
Value smv_choose(Translator *translator, Lit condition, const Value *then, const Value *otherwise);

// hazards.c
Hazard smv_hazard(Translator *translator, Lit lit, Place place, const char *message);
Hazard smv_hazard_if(Translator *translator, Lit guard, Hazard hazard);
Hazard smv_hazard_join(Translator *translator, Hazard a, Hazard b);
// The model needs the value while `when` holds.
void smv_hazard_use(Translator *translator, Hazard hazard, Lit when);
// Passes `used` down, so that a node with a message is a fault where it is used and its guard holds.
void smv_hazards_settle(Translator *translator);

// domain.c
const Domain *smv_domain_of_word(Translator *translator, Type type);
// The intervals may come in any order; they are used up.
const Domain *smv_domain_of_values(Translator *translator, TypeKind kind, Interval *intervals, uint32_t count);
Lit smv_within(Translator *translator, Word word, Interval interval);
Lit smv_domain_has(Translator *translator, const Domain *domain, Word word);
const Lit *smv_domain_bits(Translator *translator, const Domain *domain, const Lit *leaves);
Word smv_domain_decode(Translator *translator, const Domain *domain, const Lit *leaves);
const Lit *smv_domain_encode(Translator *translator, const Domain *domain, Word word);
// Whether the leaves spell a value.
Lit smv_domain_valid(Translator *translator, const Domain *domain, const Lit *leaves);

// sets.c. A scalar serves as the set that holds only it.
Value smv_set_range(Translator *translator, Interval range);
Value smv_set_union(Translator *translator, const Value *members, uint32_t count);
Value smv_set_choice(Translator *translator, Lit condition, const Value *then, const Value *otherwise);
// Some member, whatever the choice bits are, and each member for some of them.
Word smv_set_pick(Translator *translator, const Value *set, const Lit *choice);
Lit smv_set_has(Translator *translator, const Value *set, Word word);
Lit smv_set_is_subset(Translator *translator, const Value *set, const Value *other);
Lit smv_set_fits(Translator *translator, const Value *set, const Domain *domain);
// The bits of its elements, and the conditions that choose between them.
Lits smv_set_bits(Translator *translator, const Value *set);

// operators.c and words.c. No operand is a name.
bool smv_apply(Translator *translator, const Term *term, const Value *operands, Value *result);
bool smv_apply_to_word(Translator *translator, const Term *term, const Value *operands, Value *result);
bool smv_read_word_constant(Translator *translator, Place place, Value *result);

// names.c. These add to `missing` if they lack a value; their results then mean nothing.
// The entity for `name` within an instance, or for an element of an array.
uint32_t smv_member(Translator *translator, uint32_t scope, const char *name, size_t length);
uint32_t smv_element(Translator *translator, uint32_t array, int64_t index);
bool smv_resolve(Translator *translator, const Term *term, uint32_t scope, Step step, const Value *operands,
                 Value *result);
bool smv_report_undeclared(const Translator *translator, uint32_t entity, Place place);
bool smv_is_array(const Translator *translator, const Value *value);
// A `case` or `?:` whose values are names of arrays, and whose guards are no names.
bool smv_choose_array(Translator *translator, const Term *term, const Value *operands, Value *result);
// Replaces a name by its value.
bool smv_dereference(Translator *translator, Step step, Value *value);

// variables.c
uint32_t smv_add_variable(Translator *translator, const char *name, const Domain *domain, ItemKind section);
// The leaves of a variable that no assignment gives a value in this step.
const Lit *smv_free_leaves(Translator *translator, uint32_t variable, Step step);
// Checks the type, and gives what goes wrong if the value is not one of the variable's.
bool smv_check_assigned(Translator *translator, uint32_t variable, const Value *value, Place place, Hazard *outside);
// Turns the right side of a plain or next assignment into the variable's value in that step.
bool smv_assign(Translator *translator, uint32_t variable, Step step, Value *value);

// evaluate.c
// The result is a name only if `as_name` is set.
bool smv_evaluate(Translator *translator, Closure closure, bool as_name, Value *result);
// Sets the entity's value. That of a DEFINE is a name only if it is an array, an instance or a variable.
bool smv_evaluate_entity(Translator *translator, uint32_t entity, Step step);

// declare.c: the instances, with their names and the assignments of their variables.
bool smv_declare(Translator *translator);

bool smv_declare_entity(Translator *translator, uint32_t index, Entity entity);

// processes.c
// Adds the selector and each `running`, if there is any `process`.
bool smv_declare_processes(Translator *translator);
// Records a next assignment. False, without an error, if the process has one for that variable already.
bool smv_add_turn(Translator *translator, Variable *variable, Closure value, uint32_t process);
// Joins the values of all turns of a variable, the last turn first, in `values[0]`.
bool smv_join_turns(Translator *translator, uint32_t variable, Value *values);

// specifications.c: appends those of all instances as .hltl, and declares the DEFINEs that stand for their atoms.
bool smv_print_specifications(Translator *translator, Text *to);

// behaviour.c: all values, and the draft's constraints and fairness.
bool smv_translate(Translator *translator);

// first_values.c: no init assignment depends on itself.
bool smv_check_first_values(const Translator *translator);

// assemble.c
Model *smv_assemble(Translator *translator, const Source *source);

#endif
