// The tree's table of nets and variables. Each enters it when it is first mentioned.
#include "model/verilog/slang/yosys/converter.h"

static const char *storage_of(Converter *converter, const json_t *symbol, bool is_local) {
    static const char *const nets[][2] = {{"wire tri uwire", "wire"}, {"wand triand", "wand"}, {"wor trior", "wor"},
                                          {"tri0", "tri0"},           {"tri1", "tri1"},        {"supply0", "supply0"},
                                          {"supply1", "supply1"}};
    if (dump_is(symbol, "Net")) {
        for (size_t i = 0; i < COUNT(nets); i++)
            if (is_listed(dump_word(converter, dump_part(converter, symbol, "netType"), "name"), nets[i][0]))
                return nets[i][1];
        return "unsupported";
    }
    const char *lifetime = dump_is(symbol, "Iterator") ? "Automatic" : dump_word(converter, symbol, "lifetime");
    if (!is_listed(lifetime, "Automatic Static"))
        dump_refuse(converter, "the lifetime", lifetime);
    return !strcmp(lifetime, "Automatic") ? "automatic" : is_local ? "local" : "static";
}

uint32_t convert_variable(Converter *converter, const json_t *symbol, bool is_local) {
    static const char *const attributes[] = {"gclk", "anyseq", "anyconst"};
    DumpedSymbol *known = dump_symbol(converter, symbol);
    if (!known || known->position != NO_INDEX)
        return known ? known->position : NO_INDEX;
    uint32_t variable = known->position = (uint32_t)json_array_size(converter->variables);
    const char *storage = storage_of(converter, dump_checked(converter, symbol), is_local);
    Origin origin = feed_mention(converter->feed, known->module, dump_text(symbol, "name"), converter->origin);
    bool is_initialised = dump_is(symbol, "Variable") && is_listed(storage, "static local");
    for (size_t i = 0; i < COUNT(attributes); i++)
        storage = dump_has_attribute(symbol, attributes[i]) ? attributes[i] : storage;
    json_array_append_new(converter->variables,
                          json_pack("{ss so sI ss}", "name", dump_word(converter, symbol, "name"), "place",
                                    json_of_origin(origin), "type", (json_int_t)convert_type(converter, symbol, "type"),
                                    "storage", storage));
    if (is_initialised && json_object_get(symbol, "initializer")) {
        uint32_t effects = converter->effects;
        SWAP(converter->origin, origin);
        NodeId assignment = variable_assignment(converter, variable, json_object_get(symbol, "initializer"));
        json_array_append_new(converter->initialisers, json_integer(assignment));
        SWAP(converter->origin, origin);
        converter->effects = effects;
    }
    return variable;
}

bool variable_is_stored(const Converter *converter, uint32_t variable, const char *storages) {
    return is_listed(dump_text(json_array_get(converter->variables, variable), "storage"), storages);
}

NodeId variable_node(Converter *converter, uint32_t variable) {
    converter->shared_names += !variable_is_stored(converter, variable, "automatic local");
    const json_t *type = json_object_get(json_array_get(converter->variables, variable), "type");
    return LEAF(converter, "Variable", (TypeId)json_integer_value(type), json_integer(variable));
}

NodeId variable_assignment(Converter *converter, uint32_t variable, const json_t *value) {
    NodeId target = variable_node(converter, variable);
    converter->changes++;
    return NODE(converter, "Assignment", node_type(converter, target), NULL, target,
                convert_expression(converter, value));
}
