// From slang's dump of a design to the tree of ../tree.h, with the same normalisations as the program in ../export/.
//
// The dump's form is not pinned. A key that is unknown or missing ends the conversion with an error, and a construct
// whose meaning the dump leaves open becomes a node that is refused when it is executed.
#ifndef HYPERLIVE_MODEL_VERILOG_SLANG_YOSYS_CONVERTER_H
#define HYPERLIVE_MODEL_VERILOG_SLANG_YOSYS_CONVERTER_H

#include "model/verilog/slang/yosys/feed.h"

#define THROUGH_YOSYS "without the bundled front end for slang"

#define EACH_STEP "$at_each_step" // ../prepare.c spells $global_clock so

// Positions in the tree's tables. NO_INDEX stands for no node.
typedef uint32_t NodeId;
typedef uint32_t TypeId;

enum { WIDEST_VALUE = 1 << 24 };

typedef struct {
    TypeKind kind;
    uint64_t width;
    bool is_signed, is_two_state, is_union;
    bool is_scalar, is_vector; // a vector is a scalar, an integer, or a packed array of scalars
    int32_t left, right;
    TypeId element;         // of an array, else NO_INDEX
    json_t *fields, *names; // as the tree has them, or null
} Shape;

// What has an address in the dump.
typedef struct {
    const json_t *json;
    const char *module; // the name of the definition around it
    uint32_t position;  // of the variable, the subroutine or the constant's node, or NO_INDEX so far
    bool has_effects;   // of a subroutine
} DumpedSymbol;

// Of a scope. Each may be null.
typedef struct {
    const json_t *clock, *disable, *global_clock;
} Defaults;

typedef struct {
    const Feed *feed;
    Elaboration *elaboration;
    bool has_failed;
    uint32_t depth;
    Origin origin; // of the innermost thing around that has one
    Table known_keys;

    Table addresses; // numbers the symbols
    ARRAY(DumpedSymbol) symbols;
    Table linked_types; // the addresses that occur in types
    Indices type_parameters;
    ARRAY(const json_t *) casts; // those whose operands could be calculated in a wider context
    bool names_signed_vector;    // by a typedef or a type parameter
    Table type_texts;
    Indices text_types;
    ARRAY(Shape) shapes;

    json_t *types, *variables, *subroutines, *nodes, *initialisers, *items, *ports, *assertions;

    uint32_t effects;      // how often something was met that changes the design's behaviour
    uint32_t changes;      // how often any variable was assigned
    uint32_t shared_names; // how often a variable was named that is not of a subroutine or an automatic block
    uint32_t refusals;     // how many nodes stand for something that is not supported
    uint32_t instances;    // of named sequences and properties, around what is being converted
    Table labels, assertion_origins, used_definitions;
    const json_t *loop, *subroutine;
    Defaults defaults;
    bool has_clock; // within a clocked block or a concurrent assumption
} Converter;

// hierarchy.c. Null after an error.
json_t *convert_design(const json_t *dump, const Feed *feed, Elaboration *elaboration);

// dump.c
// Whether the word is in a list whose words are separated by blanks.
bool is_listed(const char *word, const char *list);
// Empty if the key has no string.
const char *dump_text(const json_t *object, const char *key);
bool dump_is(const json_t *object, const char *kind);
// The bytes that slang had in a string; release them with RELEASE.
Text dump_bytes(const json_t *string);
void dump_index(Converter *converter, const json_t *dump);
// Reports that `what` is not supported, and fails the conversion.
void dump_refuse(Converter *converter, const char *what, const char *detail);
// False, after an error, if links nest too deeply or the conversion has failed. Else `depth` has grown by one.
bool dump_descend(Converter *converter);
// These fail the conversion if the key is missing. dump_part also does if its object has a key that is not known.
const json_t *dump_part(Converter *converter, const json_t *object, const char *key);
const char *dump_word(Converter *converter, const json_t *object, const char *key);
const json_t *dump_checked(Converter *converter, const json_t *object);
// Null if there is no such symbol in the dump.
DumpedSymbol *dump_at(const Converter *converter, uint64_t address);
DumpedSymbol *dump_link(Converter *converter, const json_t *object, const char *key);
DumpedSymbol *dump_symbol(Converter *converter, const json_t *json);
bool dump_has_attribute(const json_t *object, const char *name);
// Moves to the object's mark, if it has one, and returns the origin to come back to.
Origin dump_enter(Converter *converter, const json_t *object);

#define EACH_DUMPED(item, array)                                                                                       \
    for (size_t item##_at = 0, item##_once = 1; item##_once; item##_once = 0)                                          \
        for (const json_t *item = NULL; (item = json_array_get(array, item##_at)); item##_at++)

// nodes.c
// Takes over `value`, which may be null.
NodeId node_add(Converter *converter, const char *kind, TypeId type, json_t *value, const NodeId *parts, size_t count);
// Also releases the parts.
NodeId node_of_list(Converter *converter, const char *kind, TypeId type, json_t *value, Indices *parts);
#define NODE(converter, kind, type, value, ...)                                                                        \
    node_add(converter, kind, type, value, (NodeId[]){__VA_ARGS__}, sizeof((NodeId[]){__VA_ARGS__}) / sizeof(NodeId))
#define LEAF(converter, kind, type, value) node_add(converter, kind, type, value, NULL, 0)
NodeId node_unsupported(Converter *converter, const char *what, TypeId type);
bool node_is(const Converter *converter, NodeId node, const char *kind);
TypeId node_type(const Converter *converter, NodeId node);
NodeId node_part(const Converter *converter, NodeId node, size_t position);
// Null unless the node is of that kind.
const char *node_text(const Converter *converter, NodeId node, const char *kind);
static inline const char *node_digits(const Converter *converter, NodeId node) {
    return node_text(converter, node, "Constant");
}
json_t *json_of_position(uint32_t position);
json_t *json_of_origin(Origin origin);

// types.c
TypeId convert_type(Converter *converter, const json_t *object, const char *key);
TypeId type_vector(Converter *converter, uint64_t width, bool is_signed);
// Refuses what some versions of slang get wrong, wherever it stands: slang may have calculated parameters from it.
void refuse_unsure_types(Converter *converter);
// Reads [LEFT:RIGHT] and moves on. False if that is not there.
bool read_dumped_range(const char **text, int32_t *left, int32_t *right);
static inline Shape shape_of(const Converter *converter, TypeId type) { return converter->shapes.items[type]; }

// constants.c
// Appends the bits of an integer or an aggregate as slang prints it. False if it is something else.
bool read_dumped_digits(Text *digits, const char *text);
// The integer that the key's text stands for. False if there is none, or it is beyond 32 bits.
bool read_dumped_integer(const json_t *object, const char *key, int64_t *integer);
// NO_INDEX if `value` is null, or no constant of that type.
NodeId convert_constant(Converter *converter, const json_t *value, TypeId type);
NodeId constant_of_bytes(Converter *converter, const char *bytes, size_t length);
NodeId constant_of_integer(Converter *converter, int64_t integer);
// The digits, cut or extended on the left with `filler`.
NodeId constant_resized(Converter *converter, const char *digits, TypeId type, char filler);
// Both calculate the result if the operands are constant. The second releases the parts.
NodeId node_resized(Converter *converter, NodeId operand, TypeId type, bool extends_sign);
NodeId node_joined(Converter *converter, TypeId type, Indices *parts);

// variables.c
uint32_t convert_variable(Converter *converter, const json_t *symbol, bool is_local);
bool variable_is_stored(const Converter *converter, uint32_t variable, const char *storages);
NodeId variable_node(Converter *converter, uint32_t variable);
NodeId variable_assignment(Converter *converter, uint32_t variable, const json_t *value);

// expressions.c
NodeId convert_expression(Converter *converter, const json_t *expression);
NodeId convert_part(Converter *converter, const json_t *object, const char *key);
// NO_INDEX if the key is missing.
NodeId convert_optional(Converter *converter, const json_t *object, const char *key);
// Only slang knows what operators make of strings, and of constants with x or z, so these two refuse that. The first
// appends to the parts, and the second releases them.
void convert_operand(Converter *converter, Indices *parts, const json_t *operand);
NodeId node_operation(Converter *converter, const char *kind, TypeId type, json_t *value, Indices *parts);
NodeId convert_target(Converter *converter, const json_t *expression);
NodeId convert_events(Converter *converter, const json_t *timing);
// False if slang has not calculated it.
bool expression_integer(Converter *converter, const json_t *expression, int64_t *integer);

// patterns.c
NodeId convert_pattern(Converter *converter, const json_t *pattern, TypeId type);

// calls.c
NodeId convert_call(Converter *converter, const json_t *call, TypeId type);
// The variable that holds it, or null.
const json_t *subroutine_result(const json_t *subroutine);

// statements.c. NO_INDEX for null, and for a statement that cannot change the design's behaviour.
NodeId convert_statement(Converter *converter, const json_t *statement);
// The body, with a label if something jumps to the end of `target`.
NodeId statement_labelled(Converter *converter, const void *target, NodeId body);

// properties.c
NodeId convert_property(Converter *converter, const json_t *property);

#endif
