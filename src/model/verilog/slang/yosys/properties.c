// The sequences and properties of concurrent assumptions. Named ones arrive with their arguments filled in.
#include "model/verilog/slang/yosys/converter.h"

// -1 stands for $.
static NodeId bound(Converter *converter, const json_t *range, const char *key) {
    const json_t *value = dump_part(converter, range, key);
    if (!json_is_integer(value) && strcmp(dump_text(range, key), "$") != 0)
        dump_refuse(converter, "the bound", dump_text(range, key));
    return constant_of_integer(converter, json_is_integer(value) ? json_integer_value(value) : -1);
}

static NodeId part_of(Converter *converter, const json_t *property, const char *key) {
    return convert_property(converter, dump_part(converter, property, key));
}

static NodeId repeated(Converter *converter, const json_t *property, NodeId node) {
    const json_t *repetition = dump_checked(converter, json_object_get(property, "repetition"));
    if (!repetition)
        return node;
    return NODE(converter, dump_word(converter, repetition, "kind"), NO_INDEX, NULL, node,
                bound(converter, repetition, "min"), bound(converter, repetition, "max"));
}

static NodeId simple(Converter *converter, const json_t *expression) {
    if (!dump_is(expression, "AssertionInstance"))
        return NODE(converter, "Boolean", NO_INDEX, NULL, convert_expression(converter, expression));
    if (json_is_true(dump_part(converter, expression, "isRecursiveProperty")) ||
        json_array_size(dump_part(converter, expression, "localVars")))
        return node_unsupported(converter, "a property that is recursive or has variables", NO_INDEX);
    converter->instances++;
    NodeId body = part_of(converter, expression, "body");
    converter->instances--;
    return body;
}

// At the start, `##[m:n] s` is `1[*m:n] ##1 s`.
static NodeId concatenated(Converter *converter, const json_t *elements) {
    NodeId sequence = NO_INDEX;
    EACH_DUMPED (element, elements) {
        NodeId part = part_of(converter, dump_checked(converter, element), "sequence");
        const json_t *most = dump_part(converter, element, "max");
        NodeId bounds[] = {bound(converter, element, "min"), bound(converter, element, "max")};
        if (sequence != NO_INDEX) {
            sequence = NODE(converter, "Delay", NO_INDEX, NULL, sequence, part, bounds[0], bounds[1]);
        } else if (json_is_integer(most) && !json_integer_value(most)) {
            sequence = part;
        } else {
            NodeId one = constant_of_integer(converter, 1);
            NodeId wait = NODE(converter, "Consecutive", NO_INDEX, NULL,
                               NODE(converter, "Boolean", NO_INDEX, NULL, one), bounds[0], bounds[1]);
            sequence = NODE(converter, "Delay", NO_INDEX, NULL, wait, part, one, one);
        }
    }
    return sequence;
}

NodeId convert_property(Converter *converter, const json_t *property) {
    bool has_actions = json_array_size(json_object_get(property, "matchItems"));
    bool has_range = json_object_get(property, "min");
    if (dump_is(property, "Simple"))
        return repeated(converter, property, simple(converter, dump_part(converter, property, "expr")));
    if (dump_is(property, "SequenceWithMatch") && !has_actions)
        return repeated(converter, property, part_of(converter, property, "expr"));
    if (dump_is(property, "SequenceConcat") && json_array_size(json_object_get(property, "elements")))
        return concatenated(converter, json_object_get(property, "elements"));
    if (dump_is(property, "FirstMatch") && !has_actions)
        return NODE(converter, "FirstMatch", NO_INDEX, NULL, part_of(converter, property, "seq"));
    if (dump_is(property, "Unary"))
        return NODE(converter, dump_word(converter, property, "op"), NO_INDEX, NULL,
                    part_of(converter, property, "expr"), has_range ? bound(converter, property, "min") : NO_INDEX,
                    has_range ? bound(converter, property, "max") : NO_INDEX);
    if (dump_is(property, "Binary"))
        return NODE(converter, dump_word(converter, property, "op"), NO_INDEX, NULL,
                    part_of(converter, property, "left"), part_of(converter, property, "right"));
    if (dump_is(property, "StrongWeak") && is_listed(dump_text(property, "strength"), "strong weak"))
        return NODE(converter, *dump_text(property, "strength") == 's' ? "Strong" : "Weak", NO_INDEX, NULL,
                    part_of(converter, property, "expr"));
    if (dump_is(property, "Clocking"))
        return NODE(converter, "Clocking", NO_INDEX, NULL, part_of(converter, property, "expr"),
                    convert_events(converter, dump_part(converter, property, "clocking")));
    if (dump_is(property, "DisableIff"))
        return NODE(converter, "DisableIff", NO_INDEX, NULL, part_of(converter, property, "expr"),
                    convert_part(converter, property, "condition"));
    if (dump_is(property, "Conditional"))
        return NODE(converter, "IfProperty", NO_INDEX, NULL, convert_part(converter, property, "condition"),
                    part_of(converter, property, "if"),
                    json_object_get(property, "else") ? part_of(converter, property, "else") : NO_INDEX);
    return node_unsupported(converter, "this form of property", NO_INDEX);
}
