// Expressions. slang has given each its width and sign, and some their values.
#include "model/verilog/slang/yosys/converter.h"

typedef NodeId Conversion(Converter *converter, const json_t *expression, TypeId type);

NodeId convert_part(Converter *converter, const json_t *object, const char *key) {
    return convert_expression(converter, dump_part(converter, object, key));
}

NodeId convert_optional(Converter *converter, const json_t *object, const char *key) {
    return json_object_get(object, key) ? convert_part(converter, object, key) : NO_INDEX;
}

bool expression_integer(Converter *converter, const json_t *expression, int64_t *integer) {
    if (json_object_get(expression, "constant"))
        return read_dumped_integer(expression, "constant", integer);
    const DumpedSymbol *symbol = dump_is(expression, "NamedValue") ? dump_link(converter, expression, "symbol") : NULL;
    return read_dumped_integer(symbol ? symbol->json : expression, "value", integer);
}

// The literal such as 'bx that the feed has marked here, or null.
static const json_t *open_ended_literal(const json_t *expression) {
    const json_t *inner = json_object_get(expression, "selected");
    if (!dump_is(expression, "MinTypMax") || !dump_is(inner, "MinTypMax"))
        return NULL;
    for (inner = json_object_get(inner, "selected"); dump_is(inner, "Conversion");)
        inner = json_object_get(inner, "operand");
    return dump_is(inner, "IntegerLiteral") ? inner : NULL;
}

// slang fills such a literal with zeros beyond 32 bits, so the values that it calculates from one are not used.
static bool has_open_end(Converter *converter, const json_t *json) {
    const DumpedSymbol *named = json_object_get(json, "symbol") ? dump_link(converter, json, "symbol") : NULL;
    if (named && strpbrk(dump_text(named->json, "value"), "xz") && dump_descend(converter)) {
        bool is_open = has_open_end(converter, json_object_get(named->json, "initializer"));
        converter->depth--;
        return is_open;
    }
    const char *key = NULL;
    json_t *part = NULL;
    json_object_foreach((json_t *)json, key, part) {
        if (has_open_end(converter, part))
            return true;
    }
    EACH_DUMPED (item, json)
        if (has_open_end(converter, item))
            return true;
    return open_ended_literal(json);
}

static NodeId sure_constant(Converter *converter, const json_t *value, const json_t *expression, TypeId type) {
    bool is_unsure =
        json_is_string(value) && strpbrk(json_string_value(value), "xz") && has_open_end(converter, expression);
    return is_unsure ? NO_INDEX : convert_constant(converter, value, type);
}

NodeId node_operation(Converter *converter, const char *kind, TypeId type, json_t *value, Indices *parts) {
    bool is_constant = true;
    bool has_unknown = false;
    EACH (part, *parts) {
        const char *digits = node_digits(converter, *part);
        is_constant = is_constant && digits;
        has_unknown = has_unknown || (digits && strpbrk(digits, "xz"));
    }
    NodeId node = node_of_list(converter, kind, type, value, parts);
    return is_constant && has_unknown ? node_unsupported(converter, "calculating with a constant x or z", type) : node;
}

void convert_operand(Converter *converter, Indices *parts, const json_t *operand) {
    NodeId node = convert_expression(converter, operand);
    TypeId type = convert_type(converter, operand, "type");
    bool is_string = shape_of(converter, type).kind == TYPE_OTHER && node_digits(converter, node);
    PUSH(*parts, is_string ? node_unsupported(converter, "calculating with a string", type) : node);
}

// The operands are under the keys, of which the second may be null.
static NodeId operation_on(Converter *converter, const char *kind, const json_t *expression, TypeId type,
                           const char *first, const char *second) {
    Indices parts = {0};
    convert_operand(converter, &parts, dump_part(converter, expression, first));
    if (second)
        convert_operand(converter, &parts, dump_part(converter, expression, second));
    return node_operation(converter, kind, type, NULL, &parts);
}

static NodeId literal(Converter *converter, const json_t *expression, TypeId type) {
    const json_t *value = dump_part(converter, expression, "value");
    NodeId node = json_is_number(value) && shape_of(converter, type).kind == TYPE_REAL
                      ? LEAF(converter, "Real", type, json_sprintf("%.17g", json_number_value(value)))
                      : convert_constant(converter, value, type);
    return node == NO_INDEX ? node_unsupported(converter, "this literal", type) : node;
}

static NodeId string_literal(Converter *converter, const json_t *expression, TypeId type) {
    Text bytes = dump_bytes(dump_part(converter, expression, "literal"));
    NodeId node = node_resized(converter, constant_of_bytes(converter, bytes.items, bytes.size), type, false);
    RELEASE(bytes);
    return node;
}

static NodeId parameter(Converter *converter, DumpedSymbol *symbol, TypeId type) {
    const json_t *initialiser = json_object_get(symbol->json, "initializer");
    if (symbol->position == NO_INDEX)
        symbol->position = sure_constant(converter, json_object_get(symbol->json, "value"), initialiser, type);
    if (symbol->position == NO_INDEX && initialiser && has_open_end(converter, initialiser))
        symbol->position = convert_expression(converter, initialiser);
    return symbol->position != NO_INDEX ? symbol->position
                                        : node_unsupported(converter, "a parameter of this type", type);
}

static NodeId name(Converter *converter, const json_t *expression, TypeId type) {
    DumpedSymbol *symbol = dump_link(converter, expression, "symbol");
    if (symbol && dump_is(symbol->json, "ModportPort")) {
        if (json_object_get(symbol->json, "explicitConnection") && !json_object_get(symbol->json, "internalSymbol"))
            return convert_part(converter, symbol->json, "explicitConnection");
        symbol = dump_link(converter, symbol->json, "internalSymbol");
    }
    const char *kind = symbol ? dump_text(symbol->json, "kind") : "";
    if (symbol && is_listed(kind, "Parameter EnumValue Specparam"))
        return parameter(converter, symbol, type);
    if (symbol && dump_is(expression, "HierarchicalValue") && variable_is_stored(converter, symbol->position, "local"))
        return node_unsupported(converter, "naming a subroutine's variable from outside", type);
    if (symbol && is_listed(kind, "Net Variable FormalArgument Iterator"))
        return variable_node(converter, convert_variable(converter, symbol->json, false));
    return node_unsupported(converter, "this name as a value", type);
}

static NodeId selected(Converter *converter, const json_t *expression, TypeId type) {
    const json_t *open = open_ended_literal(expression);
    const char *digits = open ? node_digits(converter, convert_expression(converter, open)) : NULL;
    return digits ? constant_resized(converter, digits, type, *digits)
                  : convert_part(converter, expression, "selected");
}

// The dump does not say why a value is converted, which matters if it is signed and becomes wider and unsigned. An
// assignment widens first and drops the sign in a second step, and with the feed's mark so does a cast. That leaves the
// operand of an unsigned operator, which is extended with zeros; the relaxed assignment to an enumeration; and the
// typed arguments of a `let`, a sequence or a property, which cannot be told from the first.
static NodeId conversion(Converter *converter, const json_t *expression, TypeId type) {
    const json_t *operand = dump_part(converter, expression, "operand");
    NodeId part = convert_expression(converter, operand);
    const char *called = node_text(converter, part, "SystemCall");
    if (called && is_listed(called, "$anyseq $anyconst"))
        return LEAF(converter, "SystemCall", type, json_string(called));
    if (dump_is(operand, "Streaming"))
        return NODE(converter, "LeftAligned", type, NULL, part);
    Shape from = shape_of(converter, convert_type(converter, operand, "type"));
    Shape to = shape_of(converter, type);
    const char *digits = node_digits(converter, part);
    if (digits && !strcmp(dump_text(expression, "type"), "string"))
        return part;
    if (digits && from.kind == TYPE_OTHER)
        return node_unsupported(converter, "calculating with a string", type);
    bool is_open = from.is_signed && !to.is_signed && to.width > from.width && to.kind == TYPE_PACKED && !to.names;
    if (is_open && (converter->feed->has_let || converter->instances) && !(digits && *digits == '0'))
        return node_unsupported(converter, "mixing signs and widths beside a let or in a named property", type);
    return node_resized(converter, part, type, from.is_signed && !is_open);
}

static NodeId unary(Converter *converter, const json_t *expression, TypeId type) {
    const char *kind = dump_word(converter, expression, "op");
    if (!strstr(kind, "crement"))
        return operation_on(converter, kind, expression, type, "operand", NULL);
    converter->changes++;
    return NODE(converter, kind, type, NULL, convert_target(converter, dump_part(converter, expression, "operand")));
}

static NodeId binary(Converter *converter, const json_t *expression, TypeId type) {
    return operation_on(converter, dump_word(converter, expression, "op"), expression, type, "left", "right");
}

static NodeId conditional(Converter *converter, const json_t *expression, TypeId type) {
    const json_t *conditions = dump_part(converter, expression, "conditions");
    if (json_array_size(conditions) != 1)
        dump_refuse(converter, "the operator", "&&&");
    NodeId parts[] = {convert_part(converter, dump_checked(converter, json_array_get(conditions, 0)), "expr"),
                      convert_part(converter, expression, "left"), convert_part(converter, expression, "right")};
    const char *digits = node_digits(converter, parts[0]);
    if (digits && !strpbrk(digits, "xz") && node_digits(converter, parts[1]) && node_digits(converter, parts[2]))
        return parts[strchr(digits, '1') ? 1 : 2];
    if (shape_of(converter, type).kind == TYPE_OTHER)
        return node_unsupported(converter, "a choice between values of this type", type);
    return node_add(converter, "Conditional", type, NULL, parts, COUNT(parts));
}

static NodeId element_select(Converter *converter, const json_t *expression, TypeId type) {
    return operation_on(converter, "IndexedUp", expression, type, "value", "selector");
}

static NodeId range_select(Converter *converter, const json_t *expression, TypeId type) {
    const char *kind = dump_word(converter, expression, "selectionKind");
    if (strcmp(kind, "Simple") != 0)
        return operation_on(converter, kind, expression, type, "value", "left");
    Indices parts = {0};
    int64_t left = 0;
    int64_t right = 0;
    convert_operand(converter, &parts, dump_part(converter, expression, "value"));
    bool is_known = expression_integer(converter, dump_part(converter, expression, "left"), &left) &&
                    expression_integer(converter, dump_part(converter, expression, "right"), &right);
    PUSH(parts, is_known ? constant_of_integer(converter, MIN(left, right))
                         : node_unsupported(converter, "this range", type_vector(converter, 32, true)));
    return node_operation(converter, "IndexedUp", type, NULL, &parts);
}

static NodeId member_access(Converter *converter, const json_t *expression, TypeId type) {
    const json_t *value = dump_part(converter, expression, "value");
    const char *member = strchrnul(dump_word(converter, expression, "member"), ' ');
    const json_t *fields = shape_of(converter, convert_type(converter, value, "type")).fields;
    Indices parts = {0};
    EACH_DUMPED (field, fields) {
        if (*member && !strcmp(json_string_value(json_array_get(field, 0)), member + 1)) {
            convert_operand(converter, &parts, value);
            return node_operation(converter, "Member", type, json_incref(json_array_get(field, 2)), &parts);
        }
    }
    return node_unsupported(converter, "a member of this type", type);
}

// What is repeated no times has the type void.
static NodeId concatenation(Converter *converter, const json_t *expression, TypeId type) {
    Indices parts = {0};
    EACH_DUMPED (operand, dump_part(converter, expression, "operands"))
        if (strcmp(dump_text(operand, "type"), "void") != 0 || dump_is(operand, "Streaming"))
            PUSH(parts, convert_expression(converter, operand));
    return node_joined(converter, type, &parts);
}

static NodeId replication(Converter *converter, const json_t *expression, TypeId type) {
    NodeId part = convert_part(converter, expression, "concat");
    const char *digits = node_digits(converter, part);
    uint64_t width = shape_of(converter, type).width;
    if (!digits || !width || width > WIDEST_VALUE)
        return NODE(converter, "Replication", type, NULL, part);
    Indices parts = {0};
    EXTEND(parts, width / strlen(digits), part);
    return node_joined(converter, type, &parts);
}

static NodeId inside(Converter *converter, const json_t *expression, TypeId type) {
    Indices parts = {0};
    convert_operand(converter, &parts, dump_part(converter, expression, "left"));
    EACH_DUMPED (item, dump_part(converter, expression, "rangeList"))
        convert_operand(converter, &parts, item);
    return node_operation(converter, "Inside", type, NULL, &parts);
}

static NodeId bound(Converter *converter, const json_t *range, const char *key) {
    const json_t *inner = dump_part(converter, range, key);
    while (dump_is(inner, "Conversion"))
        inner = json_object_get(inner, "operand");
    return dump_is(inner, "UnboundedLiteral") ? NO_INDEX : convert_part(converter, range, key);
}

static NodeId value_range(Converter *converter, const json_t *expression, TypeId type) {
    if (strcmp(dump_word(converter, expression, "rangeKind"), "Simple") != 0)
        return node_unsupported(converter, "a range with a tolerance", type);
    return NODE(converter, "ValueRange", NO_INDEX, NULL, bound(converter, expression, "left"),
                bound(converter, expression, "right"));
}

static NodeId streaming(Converter *converter, const json_t *expression, TypeId type) {
    Indices parts = {0};
    uint64_t width = 0;
    EACH_DUMPED (stream, dump_part(converter, expression, "streams")) {
        const json_t *operand = dump_part(converter, dump_checked(converter, stream), "operand");
        convert_operand(converter, &parts, operand);
        uint64_t own = shape_of(converter, node_type(converter, LAST(parts))).width;
        if (!own)
            dump_refuse(converter, "a stream of the type", dump_text(operand, "type"));
        width += own;
    }
    type = type_vector(converter, width, false);
    return NODE(converter, "Streaming", type,
                json_integer(json_integer_value(dump_part(converter, expression, "sliceSize"))),
                node_of_list(converter, "Concatenation", type, NULL, &parts));
}

// A pattern on the left holds an assignment for each of its elements.
NodeId convert_target(Converter *converter, const json_t *expression) {
    if (dump_is(expression, "SimpleAssignmentPattern")) {
        Indices parts = {0};
        EACH_DUMPED (element, dump_part(converter, expression, "elements")) {
            PUSH(parts, convert_target(converter, dump_part(converter, element, "left")));
            if (!dump_is(dump_part(converter, element, "right"), "EmptyArgument"))
                dump_refuse(converter, "a pattern that converts what it assigns to", dump_text(element, "type"));
        }
        return node_of_list(converter, "Concatenation", convert_type(converter, expression, "type"), NULL, &parts);
    }
    uint32_t before = converter->shared_names + converter->refusals;
    NodeId node = convert_expression(converter, expression);
    converter->effects += converter->shared_names + converter->refusals != before;
    return node;
}

static NodeId assignment(Converter *converter, const json_t *expression, TypeId type) {
    const json_t *timing = json_object_get(expression, "timingControl");
    NodeId left = convert_target(converter, dump_part(converter, expression, "left"));
    type = node_type(converter, left);
    converter->changes++;
    if (timing && !dump_is(timing, "Delay"))
        return node_unsupported(converter, "an event control within an assignment", type);
    bool is_nonblocking = json_is_true(dump_part(converter, expression, "isNonBlocking"));
    return NODE(converter, is_nonblocking ? "Nonblocking" : "Assignment", type, json_integer(timing != NULL), left,
                convert_part(converter, expression, "right"));
}

static void add_events(Converter *converter, Indices *events, const json_t *timing) {
    const json_t *value = json_object_get(dump_checked(converter, timing), "expr");
    const DumpedSymbol *named = dump_is(value, "ArbitrarySymbol") ? dump_link(converter, value, "symbol") : NULL;
    const json_t *meant = named && dump_is(named->json, "ClockingBlock") ? dump_part(converter, named->json, "event")
                          : !strcmp(dump_text(value, "subroutine"), EACH_STEP) ? converter->defaults.global_clock
                                                                               : NULL;
    if (dump_is(timing, "EventList")) {
        EACH_DUMPED (event, dump_part(converter, timing, "events"))
            add_events(converter, events, event);
    } else if (!dump_is(timing, "SignalEvent")) {
        PUSH(*events, node_unsupported(converter, "this kind of event", NO_INDEX));
    } else if (meant && dump_descend(converter)) {
        add_events(converter, events, meant);
        converter->depth--;
    } else {
        const char *edge = dump_word(converter, timing, "edge");
        NodeId condition = convert_optional(converter, timing, "iff");
        PUSH(*events, NODE(converter, strcmp(edge, "None") ? edge : "AnyChange", NO_INDEX, NULL,
                           convert_expression(converter, value), condition));
    }
}

NodeId convert_events(Converter *converter, const json_t *timing) {
    Indices events = {0};
    add_events(converter, &events, timing);
    return node_of_list(converter, "Events", NO_INDEX, NULL, &events);
}

static NodeId clocking_event(Converter *converter, const json_t *expression, TypeId type) {
    (void)type;
    return convert_events(converter, dump_part(converter, expression, "timingControl"));
}

static NodeId placeholder(Converter *converter, const json_t *expression, TypeId type) {
    return LEAF(converter, dump_text(expression, "kind"), type, NULL);
}

static const struct {
    const char *kinds;
    Conversion *convert;
} CONVERSIONS[] = {
    {"NamedValue HierarchicalValue", name},
    {"IntegerLiteral UnbasedUnsizedIntegerLiteral RealLiteral", literal},
    {"Conversion", conversion},
    {"BinaryOp", binary},
    {"UnaryOp", unary},
    {"ElementSelect", element_select},
    {"RangeSelect", range_select},
    {"MemberAccess", member_access},
    {"Assignment", assignment},
    {"ConditionalOp", conditional},
    {"Concatenation", concatenation},
    {"Replication", replication},
    {"Call", convert_call},
    {"StringLiteral", string_literal},
    {"MinTypMax", selected},
    {"Inside", inside},
    {"ValueRange", value_range},
    {"Streaming", streaming},
    {"SimpleAssignmentPattern StructuredAssignmentPattern ReplicatedAssignmentPattern", convert_pattern},
    {"LValueReference EmptyArgument", placeholder},
    {"ClockingEvent", clocking_event},
};

NodeId convert_expression(Converter *converter, const json_t *expression) {
    TypeId type = convert_type(converter, expression, "type");
    if (!dump_descend(converter))
        return node_unsupported(converter, "this expression", type);
    const char *kind = dump_word(converter, expression, "kind");
    NodeId node = sure_constant(converter, json_object_get(expression, "constant"), expression, type);
    for (size_t i = 0; node == NO_INDEX && i < COUNT(CONVERSIONS); i++)
        if (is_listed(kind, CONVERSIONS[i].kinds))
            node = CONVERSIONS[i].convert(converter, dump_checked(converter, expression), type);
    converter->depth--;
    if (node != NO_INDEX)
        return node;
    converter->effects += !is_listed(kind, "TimeLiteral DataType ArbitrarySymbol");
    return node_unsupported(converter, "this expression", type);
}
