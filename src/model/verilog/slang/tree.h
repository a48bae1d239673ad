// A design as slang has elaborated it: all instances flattened, parameters and generate blocks resolved, every
// expression typed. Nothing in it has a meaning as a circuit yet.
//
// Every value is a row of bits, numbered from the least significant. The leftmost element of an array and the first
// member of a struct lie highest, whether they are packed or not.
#ifndef HYPERLIVE_MODEL_VERILOG_SLANG_TREE_H
#define HYPERLIVE_MODEL_VERILOG_SLANG_TREE_H

#include "base/source.h"

#include <jansson.h>

typedef enum { TYPE_PACKED, TYPE_ARRAY, TYPE_STRUCT, TYPE_REAL, TYPE_OTHER } TypeKind;

typedef struct DataType DataType;

typedef struct {
    const char *name;
    const DataType *type;
    uint32_t offset;
} Member;

typedef struct {
    const char *name, *digits;
} Enumerator;

struct DataType {
    TypeKind kind;
    uint32_t width; // 0 for TYPE_OTHER, such as a string or a class, and for what is too large
    bool is_signed, is_two_state;
    int32_t left, right;     // the range of TYPE_PACKED and TYPE_ARRAY
    const DataType *element; // null where the elements are single bits of a packed type
    ARRAY(Member) members;
    ARRAY(Enumerator) enumerators;
    const char *name; // of TYPE_OTHER
};

static inline uint32_t type_length(const DataType *type) {
    return (uint32_t)llabs((long long)type->left - type->right) + 1;
}
// The index of the element at this position, counted from the least significant.
static inline int64_t type_index(const DataType *type, int64_t position) {
    return type->left >= type->right ? type->right + position : type->right - position;
}

// clang-format off
#define STORAGE_KINDS(X) \
    X(WIRE, "wire") X(WAND, "wand") X(WOR, "wor") X(TRI0, "tri0") X(TRI1, "tri1") X(SUPPLY0, "supply0") \
    X(SUPPLY1, "supply1") X(OTHER_NET, "unsupported") X(STATIC, "static") X(AUTOMATIC, "automatic") \
    X(LOCAL, "local") /* static, in a subroutine */ \
    X(ANYCONST, "anyconst") X(ANYSEQ, "anyseq") X(GLOBAL_CLOCK, "gclk") /* by the attributes of Yosys's formal flow */

// Each with its name in the front end's reply, and its parts. Those with a question mark may be null.
#define CONSTRUCTS(X) \
    /* Leaves. `text` has the digits from the left, the number, or what is not supported. */ \
    X(CONSTANT, "Constant") X(REAL, "Real") X(UNSUPPORTED, "Unsupported") \
    X(VARIABLE, "Variable")         /* `number` is the variable */ \
    X(TARGET, "LValueReference")    /* what a compound assignment such as += changes */ \
    X(PASSED, "EmptyArgument")      /* what comes out of a port or an argument */ \
    /* Operators of the standard, with their operands */ \
    X(PLUS, "Plus") X(MINUS, "Minus") X(NOT, "BitwiseNot") X(LOGICAL_NOT, "LogicalNot") \
    X(REDUCE_AND, "BitwiseAnd") X(REDUCE_OR, "BitwiseOr") X(REDUCE_XOR, "BitwiseXor") \
    X(REDUCE_NAND, "BitwiseNand") X(REDUCE_NOR, "BitwiseNor") X(REDUCE_XNOR, "BitwiseXnor") \
    X(PREINCREMENT, "Preincrement") X(PREDECREMENT, "Predecrement") \
    X(POSTINCREMENT, "Postincrement") X(POSTDECREMENT, "Postdecrement") \
    X(ADD, "Add") X(SUBTRACT, "Subtract") X(MULTIPLY, "Multiply") X(DIVIDE, "Divide") X(REMAINDER, "Mod") \
    X(POWER, "Power") X(AND, "BinaryAnd") X(OR, "BinaryOr") X(XOR, "BinaryXor") X(XNOR, "BinaryXnor") \
    X(EQUAL, "Equality") X(UNEQUAL, "Inequality") X(IDENTICAL, "CaseEquality") X(DISTINCT, "CaseInequality") \
    X(MATCHES, "WildcardEquality") X(MISMATCHES, "WildcardInequality") \
    X(AT_LEAST, "GreaterThanEqual") X(GREATER, "GreaterThan") X(AT_MOST, "LessThanEqual") X(LESS, "LessThan") \
    X(LOGICAL_AND, "LogicalAnd") X(LOGICAL_OR, "LogicalOr") X(LOGICAL_IMPLIES, "LogicalImplication") \
    X(LOGICAL_IFF, "LogicalEquivalence") X(SHIFT_LEFT, "LogicalShiftLeft") X(SHIFT_RIGHT, "LogicalShiftRight") \
    X(SIGNED_LEFT, "ArithmeticShiftLeft") X(SIGNED_RIGHT, "ArithmeticShiftRight") X(CONDITIONAL, "Conditional") \
    X(INSIDE, "Inside")             /* value, items... */ \
    X(VALUE_RANGE, "ValueRange")    /* low?, high? */ \
    X(CONCATENATION, "Concatenation") \
    X(REPLICATION, "Replication")   /* value; as often as the type needs */ \
    X(STREAMING, "Streaming")       /* value; `number` is the size of the slices to reverse, or 0 */ \
    X(CONVERSION, "Conversion") X(SIGN_EXTENSION, "SignExtension") X(LEFT_ALIGNED, "LeftAligned") \
    X(INDEXED_UP, "IndexedUp") X(INDEXED_DOWN, "IndexedDown") /* value, index; the type says how many elements */ \
    X(MEMBER, "Member")             /* value; `number` is the offset */ \
    X(ASSIGNMENT, "Assignment") X(NONBLOCKING, "Nonblocking") /* target, value; `number` is 1 with a delay over 1 */ \
    X(CALL, "Call")                 /* for each argument its value? and its assignment?; `number` is the subroutine */ \
    X(SYSTEM_CALL, "SystemCall")    /* arguments?...; `text` is the name */ \
    X(GATE, "Gate")                 /* inputs...; `text` is the name */ \
    X(TABLE, "Table")               /* inputs...; `text` has the rows, each ending in its output */ \
    /* Statements. An expression is one too. */ \
    X(BLOCK, "Block") \
    X(IF, "If")                     /* condition, then?, else? */ \
    X(CASE, "Case") X(CASEZ, "CaseZ") X(CASEX, "CaseX") X(CASE_INSIDE, "CaseInside") \
                                    /* value, default?, arms...; `number` is 1 if it claims to be full */ \
    X(ARM, "Arm")                   /* body?, items... */ \
    X(LABELLED, "Labelled") X(JUMP, "Jump") /* body?; `number` is the label, and a jump goes to the body's end */ \
    X(LOOP, "Loop")                 /* body?, counters...; only a jump ends it */ \
    X(REPEAT, "Repeat")             /* body?, count; `number` is the label around it */ \
    X(FOREACH, "Foreach")           /* body?, counter, first, last */ \
    X(DECLARE, "Declare")           /* `number` is an automatic variable without an initialiser */ \
    X(WAIT, "Wait")                 /* `number` is 1 for a plain delay */ \
    X(READ_MEMORY, "ReadMemory")    /* file, memory, and up to two addresses; `number` is the base */ \
    X(ASSUME, "Assume")             /* condition */ \
    X(ASSUME_PROPERTY, "AssumeProperty") /* property, default events?, default disable condition? */ \
    /* Events */ \
    X(EVENTS, "Events") \
    X(RISING, "PosEdge") X(FALLING, "NegEdge") X(BOTH_EDGES, "BothEdges") X(ANY_CHANGE, "AnyChange") /* value, iff? */ \
    /* Sequences. Bounds are constants, and -1 stands for $. */ \
    X(BOOLEAN, "Boolean") \
    X(DELAY, "Delay")               /* first, second, least, most */ \
    X(CONSECUTIVE, "Consecutive") X(NONCONSECUTIVE, "Nonconsecutive") X(GOTO, "GoTo") /* sequence, least, most */ \
    X(BOTH, "And") X(EITHER, "Or") X(INTERSECT, "Intersect") X(THROUGHOUT, "Throughout") X(WITHIN, "Within") \
    X(FIRST_MATCH, "FirstMatch") \
    /* Properties */ \
    X(STRONG, "Strong") X(WEAK, "Weak") X(NEGATION, "Not") \
    X(NEXTTIME, "NextTime") X(S_NEXTTIME, "SNextTime") X(ALWAYS, "Always") X(S_ALWAYS, "SAlways") \
    X(EVENTUALLY, "Eventually") X(S_EVENTUALLY, "SEventually") /* property, least?, most? */ \
    X(UNTIL, "Until") X(S_UNTIL, "SUntil") X(UNTIL_WITH, "UntilWith") X(S_UNTIL_WITH, "SUntilWith") \
    X(IMPLIES, "Implies") X(IFF, "Iff") \
    X(IMPLICATION, "OverlappedImplication") X(NEXT_IMPLICATION, "NonOverlappedImplication") \
    X(FOLLOWED_BY, "OverlappedFollowedBy") X(NEXT_FOLLOWED_BY, "NonOverlappedFollowedBy") \
    X(IF_PROPERTY, "IfProperty")    /* condition, then, else? */ \
    X(CLOCKED, "Clocking")          /* property, events */ \
    X(DISABLE_IFF, "DisableIff")    /* property, condition */ \
    /* Items */ \
    X(CONTINUOUS, "Continuous")     /* assignment; `number` is ten times the strength of a 0 plus that of a 1 */ \
    X(INPUT_PORT, "InputPort")      /* inside, outside */ \
    X(OUTPUT_PORT, "OutputPort")    /* inside, the assignment to the outside */ \
    X(ALIAS, "Alias")               /* names of the same bits */ \
    X(PROCESS, "Process")           /* body?, events? */ \
    X(INITIAL, "Initial")           /* body? */
// clang-format on

#define STORAGE_ENUMERATOR(name, text) STORAGE_##name,
typedef enum { STORAGE_KINDS(STORAGE_ENUMERATOR) } Storage;

#define CONSTRUCT_ENUMERATOR(name, text) SV_##name,
typedef enum { CONSTRUCTS(CONSTRUCT_ENUMERATOR) } ConstructKind;

typedef struct Construct Construct;

struct Construct {
    ConstructKind kind;
    uint32_t number;
    const char *text;
    const DataType *type; // of an expression
    Place place;
    uint32_t part_count;
    const Construct **parts;
};

// A net or a variable of one instance.
typedef struct {
    const char *name;
    bool is_named; // whether the name leads to it from the top module
    Place place;
    const DataType *type;
    Storage storage;
} Declared;

bool storage_is_net(Storage storage);

typedef struct {
    Indices arguments, locals; // variables; the locals include the arguments and the result
    uint32_t result;           // a variable, or NO_INDEX
    const Construct *body;     // may be null
} Subroutine;

// A member of an interface is an input unless the design drives it.
typedef enum { PORT_INPUT, PORT_OUTPUT, PORT_INOUT, PORT_EITHER } PortDirection;

typedef struct {
    uint32_t variable;
    PortDirection direction;
} TopPort;

// A parameter or the constant of an enumeration, by its name from the top module or from its package.
typedef struct {
    const char *name, *digits;
    bool is_signed;
} Constant;

// An instance of which only the ports are there. Its outputs are STORAGE_ANYSEQ.
typedef struct {
    const char *function;    // the module and its parameters
    Indices inputs, outputs; // variables
} Box;

typedef ARRAY(const Construct *) Constructs;
typedef ARRAY(const Source *) Sources;

typedef struct {
    DataType *types;
    uint32_t type_count;
    ARRAY(Declared) variables;
    ARRAY(Subroutine) subroutines;
    Constructs initialisers; // assignments, which come before the initial blocks
    Constructs items;
    ARRAY(TopPort) ports;
    ARRAY(Place) assertions;
    ARRAY(Constant) constants;
    ARRAY(Box) boxes;
    bool spells_z; // some constant or gate can give z, or something pulls a net that floats
    Arena arena;
} Tree;

// `reply` is the front end's, with these keys. A place is a position among `sources`, or -1, and an offset; all else
// is referred to by its position, and a node stands after its parts.
//   types         {kind, width, signed, two_state, left, right, element, fields: [[name, type, offset]],
//                  names: [[name, digits]], name}
//   variables     {name, named, place, type, storage}
//   subroutines   {arguments, locals, result, body}
//   boxes         {function, inputs, outputs}
//   nodes         [kind, file, offset, type, number or text, [parts]]
//   initialisers, items, ports: [[variable, direction]], assertions: [place], constants: [[name, digits, signed]]

// The tree points into both, and is to be released with tree_free. False if the reply is malformed.
bool tree_load(Tree *tree, const json_t *reply, const Sources *sources);
void tree_free(Tree *tree);

// For a JSON array that starts with a place.
Place tree_place(const json_t *array, size_t first, const Sources *sources);

#endif
