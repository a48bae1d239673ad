// The tree's table of nodes. Each gets the place at which the converter stands.
#include "model/verilog/slang/yosys/converter.h"

enum { KIND, FILE_POSITION, OFFSET, TYPE, VALUE, PARTS };

json_t *json_of_position(uint32_t position) { return position == NO_INDEX ? json_null() : json_integer(position); }

json_t *json_of_origin(Origin origin) { return json_pack("[iI]", origin.file, (json_int_t)origin.offset); }

NodeId node_add(Converter *converter, const char *kind, TypeId type, json_t *value, const NodeId *parts, size_t count) {
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(list, json_of_position(parts[i]));
    json_array_append_new(converter->nodes,
                          json_pack("[siIooo]", kind, converter->origin.file, (json_int_t)converter->origin.offset,
                                    json_of_position(type), value ? value : json_null(), list));
    return (NodeId)json_array_size(converter->nodes) - 1;
}

NodeId node_of_list(Converter *converter, const char *kind, TypeId type, json_t *value, Indices *parts) {
    NodeId node = node_add(converter, kind, type, value, parts->items, parts->size);
    RELEASE(*parts);
    return node;
}

NodeId node_unsupported(Converter *converter, const char *what, TypeId type) {
    converter->refusals++;
    return LEAF(converter, "Unsupported", type, json_sprintf(THROUGH_YOSYS ", %s", what));
}

static const json_t *entry_of(const Converter *converter, NodeId node, size_t entry) {
    return json_array_get(json_array_get(converter->nodes, node), entry);
}

bool node_is(const Converter *converter, NodeId node, const char *kind) {
    const char *own = json_string_value(entry_of(converter, node, KIND));
    return own && !strcmp(own, kind);
}

TypeId node_type(const Converter *converter, NodeId node) {
    return (TypeId)json_integer_value(entry_of(converter, node, TYPE));
}

const char *node_text(const Converter *converter, NodeId node, const char *kind) {
    return node_is(converter, node, kind) ? json_string_value(entry_of(converter, node, VALUE)) : NULL;
}

NodeId node_part(const Converter *converter, NodeId node, size_t position) {
    const json_t *part = json_array_get(entry_of(converter, node, PARTS), position);
    return json_is_integer(part) ? (NodeId)json_integer_value(part) : NO_INDEX;
}
