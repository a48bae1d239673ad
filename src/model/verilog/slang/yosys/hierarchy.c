// The instances of a design, flattened into one list of variables and one of items. Jansson's limit on nesting bounds
// the recursion.
#include "model/verilog/slang/yosys/converter.h"

#define DEFAULT_DISABLE "disable$" // ../prepare.c spells `default disable iff` as a variable of this name

// They declare nothing that acts or has a value of its own.
static const char PASSIVE[] =
    "EmptyMember TypeAlias EnumType ForwardingTypedef Parameter TypeParameter Genvar Port MultiPort InterfacePort "
    "Modport ExplicitImport WildcardImport Subroutine DefParam Specparam SpecifyBlock Sequence Property LetDecl "
    "Checker "
    "AssertionPort ClockingBlock ElabSystemTask ClassType GenericClassDef CovergroupType NetType MethodPrototype "
    "Iterator Definition Primitive EnumValue PatternVar";
static const char GATES[] = "and nand or nor xor xnor buf not bufif0 bufif1 notif0 notif1 pullup pulldown";

// A path is a symbol's name from the top module on, or null if it has none.
static void convert_member(Converter *converter, const json_t *symbol, const char *path);

static void add_item(Converter *converter, NodeId item) { json_array_append_new(converter->items, json_integer(item)); }

static void refuse_item(Converter *converter, const char *what) {
    add_item(converter, node_unsupported(converter, what, NO_INDEX));
}

// Ten times the strength of a 0, plus that of a 1.
static json_t *strengths_of(Converter *converter, const json_t *symbol, const char *usual) {
    static const char *const names[] = {"HighZ", "Weak", "Pull", "Strong", "Supply"};
    static const char *const keys[] = {"driveStrength0", "driveStrength1"};
    size_t both = 0;
    for (size_t i = 0; i < COUNT(keys); i++) {
        const char *name = json_object_get(symbol, keys[i]) ? dump_text(symbol, keys[i]) : usual;
        size_t strength = 0;
        while (strength < COUNT(names) && strcmp(names[strength], name) != 0)
            strength++;
        if (strength == COUNT(names))
            dump_refuse(converter, "the strength", name);
        both = 10 * both + strength;
    }
    return json_integer((json_int_t)both);
}

static void drive(Converter *converter, NodeId target, NodeId value, json_t *strengths) {
    NodeId assignment = NODE(converter, "Assignment", node_type(converter, target), NULL, target, value);
    add_item(converter, NODE(converter, "Continuous", NO_INDEX, strengths, assignment));
}

static void declare(Converter *converter, const json_t *symbol, const char *path) {
    if (!strcmp(dump_text(symbol, "name"), DEFAULT_DISABLE))
        return;
    uint32_t variable = convert_variable(converter, symbol, false);
    json_t *entry = json_array_get(converter->variables, variable);
    if (path && !variable_is_stored(converter, variable, "automatic")) {
        json_object_set_new(entry, "name", json_string(path));
        json_object_set_new(entry, "named", json_true());
    }
    if (dump_is(symbol, "Net") && json_object_get(symbol, "initializer")) {
        NodeId target = variable_node(converter, variable);
        NodeId value = convert_part(converter, symbol, "initializer");
        drive(converter, target, value, strengths_of(converter, symbol, "Strong"));
    }
}

// The net or variable behind a port. Of a port such as .a(b[1:0]) the dump shows only b, and the types tell it apart.
static const json_t *symbol_of_port(Converter *converter, const json_t *port) {
    const DumpedSymbol *symbol =
        json_object_get(port, "internalSymbol") ? dump_link(converter, port, "internalSymbol") : NULL;
    if (symbol && !strcmp(dump_word(converter, port, "type"), dump_word(converter, symbol->json, "type")))
        return symbol->json;
    dump_refuse(converter, "an interface or an expression as the port", dump_text(port, "name"));
    return NULL;
}

static uint32_t variable_of_port(Converter *converter, const json_t *port) {
    const json_t *symbol = symbol_of_port(converter, port);
    return symbol ? convert_variable(converter, symbol, false) : NO_INDEX;
}

static const char *direction_of(Converter *converter, const json_t *port) {
    const char *direction = dump_word(converter, port, "direction");
    if (!is_listed(direction, "In Out InOut Ref"))
        dump_refuse(converter, "the direction", direction);
    return !strcmp(direction, "In") ? "input" : !strcmp(direction, "Out") ? "output" : "inout";
}

// slang keeps the initialiser of an output with the port.
static void initialise_port(Converter *converter, const json_t *port) {
    const json_t *value = json_object_get(port, "initializer");
    const json_t *symbol =
        value && strcmp(direction_of(converter, port), "input") != 0 ? symbol_of_port(converter, port) : NULL;
    if (!symbol || json_object_get(symbol, "initializer"))
        return;
    uint32_t variable = convert_variable(converter, symbol, false);
    if (dump_is(symbol, "Net")) {
        NodeId target = variable_node(converter, variable);
        drive(converter, target, convert_expression(converter, value), strengths_of(converter, NULL, "Strong"));
    } else {
        json_array_append_new(converter->initialisers, json_integer(variable_assignment(converter, variable, value)));
    }
}

static void connect_port(Converter *converter, const json_t *connection) {
    const json_t *port = dump_part(converter, dump_checked(converter, connection), "port");
    const json_t *outside = json_object_get(connection, "expr");
    if (dump_is(port, "InterfacePort") || json_is_true(json_object_get(port, "isNullPort")) || !outside)
        return;
    const char *direction = direction_of(converter, port);
    bool is_alias = !strcmp(direction, "inout");
    if (is_alias && dump_is(outside, "Assignment"))
        outside = dump_part(converter, outside, "left");
    add_item(converter, NODE(converter,
                             is_alias            ? "Alias"
                             : *direction == 'i' ? "InputPort"
                                                 : "OutputPort",
                             NO_INDEX, NULL, variable_node(converter, variable_of_port(converter, port)),
                             convert_expression(converter, outside)));
}

static void find_defaults(Converter *converter, const json_t *members) {
    EACH_DUMPED (member, members) {
        if (dump_is(member, "ClockingBlock")) {
            if (json_is_true(json_object_get(member, "isDefault")))
                converter->defaults.clock = dump_part(converter, member, "event");
            if (json_is_true(json_object_get(member, "isGlobal")))
                converter->defaults.global_clock = dump_part(converter, member, "event");
        } else if (!strcmp(dump_text(member, "name"), DEFAULT_DISABLE)) {
            // The conversion to the variable's one bit is taken off. Below a cast stands the feed's mark.
            const json_t *condition = dump_part(converter, member, "initializer");
            while (dump_is(condition, "Conversion") && !dump_is(json_object_get(condition, "operand"), "MinTypMax"))
                condition = dump_part(converter, condition, "operand");
            converter->defaults.disable = condition;
        }
    }
}

// The path of the top module is empty.
static void convert_scope(Converter *converter, const json_t *scope, const char *path) {
    const json_t *members = json_object_get(scope, "members");
    Defaults outer = converter->defaults;
    find_defaults(converter, members);
    Text below = {0};
    EACH_DUMPED (member, members) {
        const char *name = dump_text(member, "name");
        below.size = 0;
        text_print(&below, "%s%s%s", path ? path : "", path && *path ? "." : "", name);
        if (!is_listed(dump_text(member, "kind"), PASSIVE))
            convert_member(converter, member, path && *name ? text_string(&below) : NULL);
        if (dump_is(member, "Port"))
            initialise_port(converter, member);
        EACH_DUMPED (port, dump_is(member, "MultiPort") ? json_object_get(member, "ports") : NULL)
            initialise_port(converter, port);
    }
    RELEASE(below);
    converter->defaults = outer;
}

static void convert_body(Converter *converter, const json_t *body, const char *path) {
    Defaults outer = converter->defaults;
    Origin around = converter->origin;
    const char *name = dump_word(converter, body, "name");
    Definition definition = feed_definition(converter->feed, name);
    converter->origin = definition.origin.file < 0 ? around : definition.origin;
    if (definition.is_black_box)
        dump_refuse(converter, "the black box", name);
    if (definition.outer != NO_INDEX && (outer.clock || outer.disable))
        dump_refuse(converter, "a default for assumptions around the nested module", name);
    table_add(&converter->used_definitions, name, strlen(name));
    converter->defaults = (Defaults){.global_clock = outer.global_clock};
    convert_scope(converter, body, path);
    converter->defaults = outer;
    converter->origin = around;
}

static NodeId gate_value(Converter *converter, const json_t *instance, Indices *inputs) {
    const DumpedSymbol *own = dump_link(converter, instance, "primitiveType");
    const char *name = strchrnul(dump_text(instance, "primitiveType"), ' ');
    TypeId bit = type_vector(converter, 1, false);
    if (!own && *name && is_listed(name + 1, GATES))
        return node_of_list(converter, "Gate", bit, json_string(name + 1), inputs);
    if (!own || !json_is_false(json_object_get(own->json, "isSequential")))
        return node_unsupported(converter, "this primitive", bit);
    Text rows = {0};
    EACH_DUMPED (row, dump_part(converter, own->json, "table"))
        text_print(&rows, "%s%s", dump_word(converter, row, "inputs"), dump_word(converter, row, "output"));
    NodeId table = node_of_list(converter, "Table", bit, json_string(text_string(&rows)), inputs);
    RELEASE(rows);
    return table;
}

static void convert_gate(Converter *converter, const json_t *instance) {
    const json_t *ports = dump_part(converter, instance, "ports");
    Indices inputs = {0};
    EACH_DUMPED (port, ports)
        if (!dump_is(port, "Assignment"))
            PUSH(inputs, convert_expression(converter, port));
    NodeId value = gate_value(converter, instance, &inputs);
    RELEASE(inputs);
    if (node_is(converter, value, "Unsupported"))
        add_item(converter, value);
    const char *gate = node_text(converter, value, "Gate");
    EACH_DUMPED (port, ports) {
        if (!dump_is(port, "Assignment"))
            continue;
        NodeId target = convert_part(converter, port, "left");
        drive(converter, target, node_resized(converter, value, node_type(converter, target), false),
              strengths_of(converter, instance, gate && strstr(gate, "pull") ? "Pull" : "Strong"));
    }
}

// An assertion that stands among the items of a module arrives as an `always` block.
static bool is_assertion_item(const json_t *body) {
    body = dump_is(body, "Block") ? json_object_get(body, "body") : body;
    return dump_is(body, "ConcurrentAssertion") || json_is_true(json_object_get(body, "isDeferred"));
}

// A clocking block may stand for the events, so this looks at their nodes.
static bool has_tick(const Converter *converter, NodeId events) {
    NodeId event = NO_INDEX;
    for (size_t i = 0; (event = node_part(converter, events, i)) != NO_INDEX; i++) {
        const char *called = node_text(converter, node_part(converter, event, 0), "SystemCall");
        if (!node_is(converter, event, "AnyChange") || (called && !strcmp(called, EACH_STEP)))
            return true;
    }
    return false;
}

static void convert_process(Converter *converter, const json_t *block) {
    const char *kind = dump_word(converter, block, "procedureKind");
    const json_t *body = dump_part(converter, block, "body");
    bool is_always = is_listed(kind, "Always AlwaysFF AlwaysComb AlwaysLatch");
    if (!is_always && !is_listed(kind, "Initial Final"))
        dump_refuse(converter, "a process of the kind", kind);
    uint32_t effects = converter->effects;
    if (is_always && dump_is(body, "Block") && dump_is(json_object_get(body, "body"), "Timed"))
        body = dump_part(converter, body, "body");
    const json_t *timing = is_always && dump_is(body, "Timed") ? dump_part(converter, body, "timing") : NULL;
    bool is_triggered = timing && !dump_is(timing, "Delay");
    NodeId events = is_triggered && !dump_is(timing, "ImplicitEvent") ? convert_events(converter, timing) : NO_INDEX;
    converter->has_clock = has_tick(converter, events);
    NodeId statement = convert_statement(converter, is_triggered ? dump_part(converter, body, "stmt") : body);
    converter->has_clock = false;
    if (converter->effects == effects || !strcmp(kind, "Final"))
        return;
    if (!is_triggered && is_listed(kind, "Always AlwaysFF") && !is_assertion_item(body))
        refuse_item(converter, "an always block that does not begin with an event control");
    else
        add_item(converter, NODE(converter, is_always ? "Process" : "Initial", NO_INDEX, NULL, statement, events));
}

// The elements of an array of instances count up from its lower bound. A pass of a loop begins with its counter.
static void convert_elements(Converter *converter, const json_t *array, const char *path) {
    const char *range = dump_text(array, "range");
    int32_t bounds[2] = {0};
    bool has_range = read_dumped_range(&range, &bounds[0], &bounds[1]);
    int64_t index = (int64_t)MIN(bounds[0], bounds[1]) - 1;
    Text below = {0};
    EACH_DUMPED (element, json_object_get(array, "members")) {
        if (dump_is(element, "Genvar"))
            continue;
        index++;
        if (!has_range && !read_dumped_integer(json_array_get(json_object_get(element, "members"), 0), "value", &index))
            dump_refuse(converter, "this element of", dump_text(array, "name"));
        below.size = 0;
        text_print(&below, "%s[%lld]", path ? path : "", (long long)index);
        convert_member(converter, element, path ? text_string(&below) : NULL);
    }
    RELEASE(below);
}

static void convert_member(Converter *converter, const json_t *symbol, const char *path) {
    const char *kind = dump_word(converter, dump_checked(converter, symbol), "kind");
    Origin outer = dump_enter(converter, symbol);
    const DumpedSymbol *known = dump_symbol(converter, symbol);
    if (known && *dump_text(symbol, "name"))
        converter->origin = feed_mention(converter->feed, known->module, dump_text(symbol, "name"), outer);
    if (is_listed(kind, "Net Variable")) {
        declare(converter, symbol, path);
    } else if (dump_is(symbol, "ContinuousAssign")) {
        add_item(converter, NODE(converter, "Continuous", NO_INDEX, strengths_of(converter, symbol, "Strong"),
                                 convert_part(converter, symbol, "assignment")));
    } else if (dump_is(symbol, "ProceduralBlock")) {
        convert_process(converter, symbol);
    } else if (dump_is(symbol, "Instance")) {
        convert_body(converter, dump_part(converter, symbol, "body"), path);
        EACH_DUMPED (connection, dump_part(converter, symbol, "connections"))
            connect_port(converter, connection);
    } else if (is_listed(kind, "InstanceArray GenerateBlockArray")) {
        convert_elements(converter, symbol, path);
    } else if (dump_is(symbol, "PrimitiveInstance")) {
        convert_gate(converter, symbol);
    } else if (is_listed(kind, "StatementBlock GenerateBlock")) {
        if (!json_is_true(json_object_get(symbol, "isUninstantiated")))
            convert_scope(converter, symbol, path);
    } else if (dump_is(symbol, "NetAlias")) {
        Indices names = {0};
        EACH_DUMPED (name, dump_part(converter, symbol, "netReferences"))
            PUSH(names, convert_expression(converter, name));
        add_item(converter, node_of_list(converter, "Alias", NO_INDEX, NULL, &names));
    } else {
        dump_refuse(converter, "an item of the kind", kind);
    }
    converter->origin = outer;
}

static void add_top_port(Converter *converter, const json_t *port) {
    EACH_DUMPED (part, json_object_get(dump_checked(converter, port), "ports"))
        add_top_port(converter, part);
    if (dump_is(port, "MultiPort") || json_is_true(json_object_get(port, "isNullPort")))
        return;
    uint32_t variable = variable_of_port(converter, port);
    json_t *entry = json_array_get(converter->variables, variable);
    if (!entry || json_object_get(entry, "port"))
        return;
    json_object_set_new(entry, "port", json_true());
    json_array_append_new(converter->ports, json_pack("[Is]", (json_int_t)variable, direction_of(converter, port)));
}

static bool has_parameter(const json_t *body, const char *setting) {
    EACH_DUMPED (member, json_object_get(body, "members")) {
        const char *name = dump_text(member, "name");
        if (json_is_false(json_object_get(member, "isLocal")) && strlen(name) == verilog_name_length(setting) &&
            !strncmp(name, setting, strlen(name)))
            return true;
    }
    return false;
}

// Null after an error.
static const json_t *find_top(Converter *converter, const json_t *dump) {
    const VerilogOptions *options = converter->elaboration->options;
    Diagnostics *diagnostics = converter->elaboration->diagnostics;
    const json_t *body = NULL;
    EACH_DUMPED (member, json_object_get(dump, "members"))
        if (dump_is(member, "Instance") && !strcmp(dump_text(member, "name"), options->top))
            body = dump_part(converter, member, "body");
    if (!body)
        report_error(diagnostics, (Place){0}, "the design has no module %s", options->top);
    for (uint32_t i = 0; body && i < options->parameters.size; i++) {
        const char *setting = options->parameters.items[i];
        if (!has_parameter(body, setting)) {
            report_error(diagnostics, (Place){0}, "-P names %.*s, which is no parameter of %s",
                         (int)verilog_name_length(setting), setting, options->top);
            return NULL;
        }
    }
    return body;
}

// slang obeys a `bind` only in a module that is instantiated, and a simulator in any.
static void refuse_idle_binds(Converter *converter) {
    const Feed *feed = converter->feed;
    for (uint32_t i = 0; i < feed->definitions.size; i++) {
        Key name = feed->definition_names.keys.items[i];
        converter->origin = feed->definitions.items[i].origin;
        if (feed->definitions.items[i].has_bind &&
            table_find(&converter->used_definitions, name.bytes, name.length) == NO_INDEX)
            dump_refuse(converter, "a bind in the unused module", name.bytes);
    }
}

json_t *convert_design(const json_t *dump, const Feed *feed, Elaboration *elaboration) {
    Converter converter = {feed, elaboration, .origin = feed_definition(feed, elaboration->options->top).origin};
    json_t *reply = json_pack("{so so so so so so so so}", "types", converter.types = json_array(), "variables",
                              converter.variables = json_array(), "subroutines", converter.subroutines = json_array(),
                              "nodes", converter.nodes = json_array(), "initialisers",
                              converter.initialisers = json_array(), "items", converter.items = json_array(), "ports",
                              converter.ports = json_array(), "assertions", converter.assertions = json_array());
    dump_index(&converter, dump);
    refuse_unsure_types(&converter);
    const json_t *top = find_top(&converter, dump);
    EACH_DUMPED (member, json_object_get(top, "members"))
        if (is_listed(dump_text(member, "kind"), "Port MultiPort InterfacePort"))
            add_top_port(&converter, member);
    if (top)
        convert_body(&converter, top, "");
    refuse_idle_binds(&converter);
    Table *tables[] = {&converter.known_keys,      &converter.addresses, &converter.linked_types,
                       &converter.type_texts,      &converter.labels,    &converter.assertion_origins,
                       &converter.used_definitions};
    for (size_t i = 0; i < COUNT(tables); i++)
        table_free(tables[i]);
    RELEASE(converter.symbols);
    RELEASE(converter.casts);
    RELEASE(converter.type_parameters);
    RELEASE(converter.text_types);
    RELEASE(converter.shapes);
    if (top && !converter.has_failed)
        return reply;
    json_decref(reply);
    return NULL;
}
