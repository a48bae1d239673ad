// An SMV file as it is written.
#ifndef HYPERLIVE_MODEL_SMV_SYNTAX_H
#define HYPERLIVE_MODEL_SMV_SYNTAX_H

#include "base/hash.h"
#include "model/smv/lexer.h"

enum { SMV_NESTING_LIMIT = 4000 }; // of brackets, cases, prefix operators, arrays and instances

typedef enum {
    // Names; the place is the last identifier
    OP_NAME,
    OP_SELF,
    OP_FIELD,
    OP_INDEX,
    // Constants
    OP_FALSE,
    OP_TRUE,
    OP_NUMBER,
    // What may give a set. A case has its guards and values in turn.
    OP_NEXT,
    OP_CASE,
    OP_CHOOSE,
    OP_UNION,
    OP_RANGE,
    OP_IN,
    // On Booleans, and bit by bit on words
    OP_NOT,
    OP_AND,
    OP_OR,
    OP_XOR,
    OP_IFF,
    OP_IMPLIES,
    // On integers and words
    OP_EQUAL,
    OP_UNEQUAL,
    OP_LESS,
    OP_AT_MOST,
    OP_GREATER,
    OP_AT_LEAST,
    OP_NEGATE,
    OP_ABS,
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_MOD,
    OP_MIN,
    OP_MAX,
    // Conversions
    OP_COUNT,
    OP_TOINT,
    OP_BOOL,
    // What makes a word or takes it apart
    OP_WORD1,
    OP_UWCONST,
    OP_SWCONST,
    OP_SIGNED,
    OP_UNSIGNED,
    OP_SIZEOF,
    OP_EXTEND,
    OP_RESIZE,
    OP_BITS,
    OP_CONCATENATE,
    OP_SHIFT_LEFT,
    OP_SHIFT_RIGHT,
    // In an LTLSPEC. Its place tells which one it is, and it is never evaluated.
    OP_TEMPORAL,
} Operator;

// Which function applies an operator.
typedef enum {
    FAMILY_NAME,
    FAMILY_TRUTH,
    FAMILY_NUMBER,
    FAMILY_NEXT,
    FAMILY_CASE,
    FAMILY_SET,
    FAMILY_CONNECTIVE,
    FAMILY_COMPARISON,
    FAMILY_ARITHMETIC,
    FAMILY_COUNT,
    FAMILY_CONVERSION,
    FAMILY_WORD
} OperatorFamily;

OperatorFamily smv_family(Operator op);

// It follows its operands.
typedef struct {
    Place place;
    Operator op;
    uint32_t count;  // of operands
    bool under_next; // true of OP_NEXT itself too
    bool has_field;  // a '.' follows it
} Term;

// A stretch of the terms. It may be empty.
typedef struct {
    uint32_t first, end;
    Place place; // of its first token
} Phrase;

typedef ARRAY(Phrase) Phrases;

typedef enum { FORM_BOOLEAN, FORM_RANGE, FORM_ENUMERATION, FORM_UNSIGNED, FORM_SIGNED, FORM_ARRAY, FORM_INSTANCE } Form;

// A type. That of an array's elements is the next one in the file's list.
typedef struct {
    Form form;
    Place place;     // for an instance, the module's name
    Phrases phrases; // two bounds, the values, the width or the arguments
    bool is_process;
} TypeSyntax;

typedef enum {
    ITEM_VAR,
    ITEM_IVAR,
    ITEM_FROZENVAR,
    ITEM_DEFINE,
    ITEM_TABLE, // a DEFINE of an array; each element is an item of its own
    ITEM_ASSIGN_INIT,
    ITEM_ASSIGN_NEXT,
    ITEM_ASSIGN_ALWAYS,
    ITEM_INIT,
    ITEM_TRANS,
    ITEM_INVAR,
    ITEM_FAIRNESS,
} ItemKind;

typedef enum { ROLE_VARIABLE, ROLE_DEFINITION, ROLE_ASSIGNMENT, ROLE_CONDITION } ItemRole;

ItemRole smv_role(ItemKind kind);

typedef struct {
    ItemKind kind;
    Place place;
    const char *name; // of a declaration
    uint32_t type;    // of a variable
    uint32_t length;  // of a table
    Phrase target, body;
} Item;

typedef struct {
    Place keyword;
    Place name;  // empty unless it has one
    Phrase body; // empty unless it is an LTLSPEC or an INVARSPEC
} Specification;

typedef struct {
    Place name;
    ARRAY(Place) parameters;
    ARRAY(Specification) specifications;
    ARRAY(Item) items;
    ARRAY(Place) included; // by ISA: the modules whose items are still to be added
} Module;

typedef struct {
    ARRAY(Term) terms;
    ARRAY(TypeSyntax) types;
    ARRAY(Module) modules;
    Table module_names; // numbered like the modules
    Table symbols;      // the symbolic constants
    Arena arena;
    bool joins_dashes;        // as its tokens do
    bool with_specifications; // set by the caller; else they are skipped
} Program;

// False after an error. Either way the program, zeroed at first, is to be freed.
bool smv_parse(Program *program, const Source *source, Diagnostics *diagnostics);
// In include.c: gives each module the items of those that it names after ISA.
bool smv_include(Program *program, Diagnostics *diagnostics);
void smv_program_free(Program *program);

#endif
