// Assignment patterns become concatenations. For one with keys the dump has the setters and not the elements, so the
// standard's rules for `default` are applied here. They bind its expression anew for each element, and the dump has it
// only once, so it must be one whose value does not depend on the width around it.
#include "model/verilog/slang/yosys/converter.h"

static TypeId type_of_field(const json_t *field) { return (TypeId)json_integer_value(json_array_get(field, 1)); }

static uint64_t length_of(Shape array) { return (uint64_t)llabs((long long)array.left - array.right) + 1; }

// `value` is the node of the default.
static NodeId by_default(Converter *converter, const json_t *setter, NodeId value, TypeId type) {
    Shape shape = shape_of(converter, type);
    const char *digits = node_digits(converter, value);
    if (digits && dump_is(setter, "UnbasedUnsizedIntegerLiteral") && (shape.is_vector || strchr("01", *digits)))
        return constant_resized(converter, digits, type, *digits);
    if (value == NO_INDEX || shape.width > WIDEST_VALUE || !shape.width ||
        is_listed(dump_text(setter, "kind"), "UnaryOp BinaryOp ConditionalOp MinTypMax"))
        return node_unsupported(converter, "this default in a pattern", type);
    TypeId own = convert_type(converter, setter, "type");
    Shape from = shape_of(converter, own);
    bool is_whole = shape.is_vector || shape.is_union || shape.names;
    if (own == type)
        return value;
    if (is_whole && from.kind == TYPE_PACKED)
        return node_resized(converter, value, type, from.is_signed);
    if (is_whole || !from.is_vector || (!shape.fields && shape.element == NO_INDEX) || !dump_descend(converter))
        return node_unsupported(converter, "this default in a pattern", type);
    Indices parts = {0};
    EACH_DUMPED (field, shape.fields)
        PUSH(parts, by_default(converter, setter, value, type_of_field(field)));
    if (!shape.fields) {
        NodeId element = by_default(converter, setter, value, shape.element);
        EXTEND(parts, length_of(shape), element);
    }
    converter->depth--;
    return node_joined(converter, type, &parts);
}

static const json_t *setter_of_member(const json_t *pattern, const char *name) {
    EACH_DUMPED (setter, json_object_get(pattern, "memberSetters")) {
        const char *blank = strchr(dump_text(setter, "member"), ' ');
        if (blank && !strcmp(blank + 1, name))
            return setter;
    }
    return NULL;
}

static void set_elements(Converter *converter, const json_t *pattern, Shape shape, Indices *parts) {
    EXTEND(*parts, length_of(shape), NO_INDEX);
    EACH_DUMPED (setter, json_object_get(pattern, "indexSetters")) {
        int64_t index = 0;
        if (expression_integer(converter, dump_part(converter, setter, "index"), &index) &&
            index >= MIN(shape.left, shape.right) && index <= MAX(shape.left, shape.right))
            parts->items[llabs(index - shape.left)] = convert_part(converter, setter, "expr");
        else
            dump_refuse(converter, "this index in a pattern for", dump_text(pattern, "type"));
    }
}

static NodeId by_keys(Converter *converter, const json_t *pattern, TypeId type) {
    Shape shape = shape_of(converter, type);
    const json_t *setter = json_object_get(pattern, "defaultSetter");
    if (shape.width > WIDEST_VALUE || (!shape.fields && shape.element == NO_INDEX) || dump_is(setter, "Invalid"))
        return node_unsupported(converter, "this pattern", type);
    NodeId value = convert_optional(converter, pattern, "defaultSetter");
    Indices parts = {0};
    EACH_DUMPED (field, shape.fields) {
        const json_t *own = setter_of_member(pattern, json_string_value(json_array_get(field, 0)));
        PUSH(parts,
             own ? convert_part(converter, own, "expr") : by_default(converter, setter, value, type_of_field(field)));
    }
    if (!shape.fields) {
        set_elements(converter, pattern, shape, &parts);
        NodeId rest = setter ? by_default(converter, setter, value, shape.element) : NO_INDEX;
        EACH (part, parts)
            *part = *part != NO_INDEX  ? *part
                    : rest != NO_INDEX ? rest
                                       : node_unsupported(converter, "this pattern", shape.element);
    }
    return node_joined(converter, type, &parts);
}

NodeId convert_pattern(Converter *converter, const json_t *pattern, TypeId type) {
    int64_t count = 1;
    if (!shape_of(converter, type).width)
        return node_unsupported(converter, "a pattern of this type", type);
    if (dump_is(pattern, "StructuredAssignmentPattern"))
        return by_keys(converter, pattern, type);
    if (dump_is(pattern, "ReplicatedAssignmentPattern") &&
        (!expression_integer(converter, dump_part(converter, pattern, "count"), &count) || count > WIDEST_VALUE))
        return node_unsupported(converter, "this pattern", type);
    Indices parts = {0};
    EACH_DUMPED (element, dump_part(converter, pattern, "elements"))
        PUSH(parts, convert_expression(converter, element));
    for (int64_t i = 0, once = parts.size; i < (count - 1) * once; i++)
        PUSH(parts, parts.items[i]);
    return node_joined(converter, type, &parts);
}
