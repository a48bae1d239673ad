// Calls of system functions, and of the design's own subroutines. Each of those is converted at its first call.
#include "model/verilog/slang/yosys/converter.h"

// They look at the type of their argument, and do not evaluate it.
static const char QUERIES[] = "$bits $size $left $right $low $high $increment $dimensions $unpacked_dimensions "
                              "$typename $isunbounded first last num";

static NodeId query(Converter *converter, const char *name, const json_t *arguments, TypeId type) {
    Shape shape = shape_of(converter, convert_type(converter, json_array_get(arguments, 0), "type"));
    int64_t low = MIN(shape.left, shape.right);
    int64_t high = MAX(shape.left, shape.right);
    const struct {
        const char *name;
        bool applies;
        int64_t value;
    } answers[] = {{"$bits", shape.width && shape.width <= WIDEST_VALUE, (int64_t)shape.width},
                   {"$size", shape.element != NO_INDEX, high - low + 1},
                   {"$left", shape.element != NO_INDEX, shape.left},
                   {"$right", shape.element != NO_INDEX, shape.right},
                   {"$low", shape.element != NO_INDEX, low},
                   {"$high", shape.element != NO_INDEX, high},
                   {"num", shape.names, (int64_t)json_array_size(shape.names)}};
    for (size_t i = 0; i < COUNT(answers) && json_array_size(arguments) == 1; i++)
        if (!strcmp(name, answers[i].name) && answers[i].applies)
            return node_resized(converter, constant_of_integer(converter, answers[i].value), type, true);
    if (!shape.names || !is_listed(name, "first last"))
        return node_unsupported(converter, name, type);
    const json_t *entry = json_array_get(shape.names, *name == 'f' ? 0 : json_array_size(shape.names) - 1);
    return entry ? constant_resized(converter, json_string_value(json_array_get(entry, 1)), type, '0') : NO_INDEX;
}

static NodeId system_call(Converter *converter, const char *name, const json_t *arguments, TypeId type) {
    int64_t width = 1;
    if (strstr(name, "$plusargs"))
        return constant_of_integer(converter, 0); // as in a simulator that is given none
    if (is_listed(name, QUERIES))
        return query(converter, name, arguments, type);
    if (is_listed(name, "$anyseq $anyconst")) {
        if (json_array_size(arguments) && !expression_integer(converter, json_array_get(arguments, 0), &width))
            return node_unsupported(converter, "a width that is no number or parameter", type);
        return LEAF(converter, "SystemCall", type_vector(converter, (uint64_t)MAX(width, 1), false), json_string(name));
    }
    Indices parts = {0};
    EACH_DUMPED (argument, arguments) {
        if (dump_is(argument, "EmptyArgument"))
            PUSH(parts, NO_INDEX);
        else
            convert_operand(converter, &parts, argument);
    }
    if (is_listed(name, "$past $rose $fell $stable $changed") && converter->defaults.clock && !converter->has_clock) {
        EXTEND(parts, strcmp(name, "$past") ? 2 : 4, NO_INDEX);
        if (LAST(parts) == NO_INDEX)
            LAST(parts) = convert_events(converter, converter->defaults.clock);
    }
    if (parts.size == 1 && is_listed(name, "$signed $unsigned") && node_digits(converter, parts.items[0])) {
        NodeId constant = node_resized(converter, parts.items[0], type, false);
        RELEASE(parts);
        return constant;
    }
    return node_operation(converter, "SystemCall", type, json_string(name), &parts);
}

static void declare_locals(Converter *converter, const json_t *scope, json_t *locals) {
    EACH_DUMPED (member, json_object_get(scope, "members")) {
        if (dump_is(member, "Variable") || dump_is(member, "FormalArgument"))
            json_array_append_new(locals, json_integer(convert_variable(converter, member, true)));
        else if (dump_is(member, "StatementBlock"))
            declare_locals(converter, member, locals);
    }
}

static void convert_subroutine(Converter *converter, DumpedSymbol *symbol) {
    const json_t *json = dump_checked(converter, symbol->json);
    json_t *entry = json_pack("{s[] s[]}", "locals", "arguments");
    symbol->position = (uint32_t)json_array_size(converter->subroutines);
    json_array_append_new(converter->subroutines, entry);
    declare_locals(converter, json, json_object_get(entry, "locals"));
    EACH_DUMPED (argument, dump_part(converter, json, "arguments"))
        json_array_append_new(json_object_get(entry, "arguments"),
                              json_integer(convert_variable(converter, argument, true)));
    const json_t *result = subroutine_result(json);
    if (result)
        json_object_set_new(entry, "result", json_integer(convert_variable(converter, result, true)));
    else if (strcmp(dump_word(converter, json, "returnType"), "void") != 0)
        dump_refuse(converter, "the result of", dump_text(json, "name"));
    const json_t *outer = converter->subroutine;
    uint32_t effects = converter->effects;
    converter->subroutine = json;
    NodeId body = convert_statement(converter, dump_part(converter, json, "body"));
    json_object_set_new(entry, "body", json_of_position(statement_labelled(converter, json, body)));
    symbol->has_effects = converter->effects != effects;
    converter->subroutine = outer;
}

const json_t *subroutine_result(const json_t *subroutine) {
    EACH_DUMPED (member, json_object_get(subroutine, "members"))
        if (dump_is(member, "Variable") && !strcmp(dump_text(member, "name"), dump_text(subroutine, "name")) &&
            strstr(dump_text(member, "flags"), "compiler_generated") && strcmp(dump_text(member, "type"), "void") != 0)
            return member;
    return NULL;
}

// Appends what goes in, and the assignment of what comes out.
static void pass_argument(Converter *converter, const json_t *formal, const json_t *actual, Indices *parts) {
    const char *direction = dump_word(converter, formal, "direction");
    NodeId going_in = NO_INDEX;
    if (!strcmp(direction, "In")) {
        going_in = convert_expression(converter, actual);
    } else if (!strcmp(direction, "InOut")) {
        NodeId value = convert_part(converter, actual, "left");
        going_in = node_resized(converter, value, convert_type(converter, formal, "type"),
                                shape_of(converter, node_type(converter, value)).is_signed);
    } else if (strcmp(direction, "Out") != 0) {
        dump_refuse(converter, "passing by reference to", dump_text(formal, "name"));
    }
    PUSH(*parts, going_in);
    PUSH(*parts, strcmp(direction, "In") ? convert_expression(converter, actual) : NO_INDEX);
}

NodeId convert_call(Converter *converter, const json_t *call, TypeId type) {
    const char *name = dump_word(converter, call, "subroutine");
    const json_t *actuals = json_object_get(call, "arguments");
    if (!strchr(name, ' '))
        return system_call(converter, name, actuals, type);
    DumpedSymbol *symbol = dump_link(converter, call, "subroutine");
    const json_t *formals = symbol ? json_object_get(symbol->json, "arguments") : NULL;
    if (!symbol || !dump_is(symbol->json, "Subroutine") || json_object_get(symbol->json, "flags") ||
        json_array_size(formals) != json_array_size(actuals)) {
        converter->effects++;
        return node_unsupported(converter, "a call of a method or of DPI", type);
    }
    if (symbol->position == NO_INDEX)
        convert_subroutine(converter, symbol);
    converter->effects += symbol->has_effects;
    Indices parts = {0};
    for (size_t i = 0; i < json_array_size(formals); i++)
        pass_argument(converter, json_array_get(formals, i), json_array_get(actuals, i), &parts);
    return node_of_list(converter, "Call", type, json_integer(symbol->position), &parts);
}
