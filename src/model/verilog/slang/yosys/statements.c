// Statements. One that cannot change the design's behaviour, such as $display, is left out. Every way to leave a
// statement early becomes a jump to the end of a labelled one. A label is known by the address of what is left: a
// block's or a subroutine's symbol, a loop for `break`, and the string of the loop's kind for `continue`.
#include "model/verilog/slang/yosys/converter.h"

typedef NodeId Conversion(Converter *converter, const json_t *statement);

// System tasks and functions that change a variable, or what is assumed.
static const char INTERFERING[] = "$cast $deposit $sscanf $fscanf $fread $fgets $assertoff $assertkill $assertcontrol";

// Releases the parts.
static NodeId block_of(Converter *converter, Indices *parts) {
    Indices kept = {0};
    EACH (part, *parts)
        if (*part != NO_INDEX)
            PUSH(kept, *part);
    RELEASE(*parts);
    NodeId node = kept.size > 1 ? node_of_list(converter, "Block", NO_INDEX, NULL, &kept)
                  : kept.size   ? kept.items[0]
                                : NO_INDEX;
    RELEASE(kept);
    return node;
}

static NodeId both(Converter *converter, NodeId first, NodeId second) {
    return first == NO_INDEX    ? second
           : second == NO_INDEX ? first
                                : NODE(converter, "Block", NO_INDEX, NULL, first, second);
}

static json_t *label_of(Converter *converter, const void *target) {
    return json_integer(table_add(&converter->labels, &target, sizeof target));
}

static NodeId jump(Converter *converter, const void *target) {
    return LEAF(converter, "Jump", NO_INDEX, label_of(converter, target));
}

NodeId statement_labelled(Converter *converter, const void *target, NodeId body) {
    if (table_find(&converter->labels, &target, sizeof target) == NO_INDEX)
        return body;
    return NODE(converter, "Labelled", NO_INDEX, label_of(converter, target), body);
}

static NodeId refuse_statement(Converter *converter, const char *what) {
    converter->effects++;
    return node_unsupported(converter, what, NO_INDEX);
}

static NodeId part_of(Converter *converter, const json_t *statement, const char *key) {
    return convert_statement(converter, dump_part(converter, statement, key));
}

static NodeId optional(Converter *converter, const json_t *statement, const char *key) {
    return convert_statement(converter, json_object_get(statement, key));
}

static bool is_system_call(const json_t *expression) {
    return dump_is(expression, "Call") && !strchr(dump_text(expression, "subroutine"), ' ');
}

// An expression whose value is not needed.
static NodeId for_effects(Converter *converter, const json_t *expression) {
    uint32_t before = converter->effects + converter->changes;
    NodeId node = convert_expression(converter, expression);
    bool is_call = dump_is(expression, "Call") && !is_system_call(expression);
    return converter->effects + converter->changes != before || is_call ? node : NO_INDEX;
}

static NodeId expression_statement(Converter *converter, const json_t *statement) {
    const json_t *expression = dump_part(converter, statement, "expr");
    while (dump_is(expression, "Conversion") && !strcmp(dump_text(expression, "type"), "void"))
        expression = dump_part(converter, expression, "operand");
    if (!is_system_call(expression))
        return convert_expression(converter, expression);
    const char *name = dump_word(converter, expression, "subroutine");
    const json_t *arguments = json_object_get(expression, "arguments");
    Indices parts = {0};
    if (is_listed(name, "$readmemh $readmemb")) {
        EACH_DUMPED (argument, arguments)
            PUSH(parts, parts.size == 1 ? convert_target(converter, dump_part(converter, argument, "left"))
                                        : convert_expression(converter, argument));
        return node_of_list(converter, "ReadMemory", NO_INDEX, json_integer(strcmp(name, "$readmemh") ? 2 : 16),
                            &parts);
    }
    if (strstr(name, "$plusargs"))
        return NO_INDEX;
    if (is_listed(name, INTERFERING) ||
        (*name != '$' && shape_of(converter, convert_type(converter, json_array_get(arguments, 0), "type")).width))
        return refuse_statement(converter, name);
    EACH_DUMPED (argument, arguments)
        PUSH(parts, for_effects(converter, argument));
    return block_of(converter, &parts);
}

static NodeId list(Converter *converter, const json_t *statement) {
    Indices parts = {0};
    EACH_DUMPED (part, dump_part(converter, statement, "list"))
        PUSH(parts, convert_statement(converter, part));
    return block_of(converter, &parts);
}

static NodeId block(Converter *converter, const json_t *statement) {
    if (strcmp(dump_word(converter, statement, "blockKind"), "Sequential") != 0)
        return refuse_statement(converter, "fork");
    NodeId body = part_of(converter, statement, "body");
    const DumpedSymbol *symbol = json_object_get(statement, "block") ? dump_link(converter, statement, "block") : NULL;
    return symbol ? statement_labelled(converter, symbol->json, body) : body;
}

static NodeId branch(Converter *converter, const json_t *condition, NodeId then, NodeId otherwise) {
    if (then == NO_INDEX && otherwise == NO_INDEX)
        return for_effects(converter, condition);
    return NODE(converter, "If", NO_INDEX, NULL, convert_expression(converter, condition), then, otherwise);
}

static NodeId conditional(Converter *converter, const json_t *statement) {
    const json_t *conditions = dump_part(converter, statement, "conditions");
    if (json_array_size(conditions) != 1)
        return refuse_statement(converter, "a pattern in a condition");
    const json_t *condition = dump_part(converter, dump_checked(converter, json_array_get(conditions, 0)), "expr");
    NodeId then = part_of(converter, statement, "ifTrue");
    return branch(converter, condition, then, optional(converter, statement, "ifFalse"));
}

static NodeId case_statement(Converter *converter, const json_t *statement) {
    static const char *const kinds[][2] = {
        {"Normal", "Case"}, {"WildcardJustZ", "CaseZ"}, {"WildcardXOrZ", "CaseX"}, {"Inside", "CaseInside"}};
    const char *kind = NULL;
    for (size_t i = 0; i < COUNT(kinds); i++)
        kind = strcmp(dump_word(converter, statement, "condition"), kinds[i][0]) ? kind : kinds[i][1];
    const json_t *items = dump_part(converter, statement, "items");
    const char *check = dump_word(converter, statement, "check");
    if (!kind || !is_listed(check, "None Unique Unique0 Priority"))
        return refuse_statement(converter, "this kind of case");
    Indices parts = {0};
    EXTEND(parts, 2, NO_INDEX);
    EACH_DUMPED (item, items)
        PUSH(parts, part_of(converter, dump_checked(converter, item), "stmt"));
    parts.items[1] = optional(converter, statement, "defaultCase");
    bool is_idle = true;
    EACH (body, parts)
        is_idle = is_idle && *body == NO_INDEX;
    is_idle = is_idle && for_effects(converter, dump_part(converter, statement, "expr")) == NO_INDEX;
    EACH_DUMPED (item, items)
        EACH_DUMPED (value, dump_part(converter, item, "expressions"))
            is_idle = is_idle && for_effects(converter, value) == NO_INDEX;
    if (is_idle) {
        RELEASE(parts);
        return NO_INDEX;
    }
    for (uint32_t i = 2; i < parts.size; i++) {
        Indices arm = {0};
        PUSH(arm, parts.items[i]);
        EACH_DUMPED (value, dump_part(converter, json_array_get(items, i - 2), "expressions"))
            convert_operand(converter, &arm, value);
        parts.items[i] = node_of_list(converter, "Arm", NO_INDEX, NULL, &arm);
    }
    parts.items[0] = convert_part(converter, statement, "expr");
    bool is_full = is_listed(check, "Unique Priority") || dump_has_attribute(statement, "full_case");
    return node_of_list(converter, kind, NO_INDEX, json_integer(is_full && !json_object_get(statement, "defaultCase")),
                        &parts);
}

static NodeId over_dimensions(Converter *converter, const json_t *statement, NodeId body) {
    const json_t *dimensions = dump_part(converter, statement, "loopDims");
    for (size_t i = json_array_size(dimensions); i-- > 0;) {
        const json_t *dimension = dump_checked(converter, json_array_get(dimensions, i));
        const char *range = dump_word(converter, dimension, "range");
        int32_t left = 0;
        int32_t right = 0;
        if (!json_object_get(dimension, "var"))
            continue;
        if (!read_dumped_range(&range, &left, &right))
            return refuse_statement(converter, "foreach over something of varying size");
        body = NODE(converter, "Foreach", NO_INDEX, NULL, body,
                    variable_node(converter, convert_variable(converter, json_object_get(dimension, "var"), false)),
                    constant_of_integer(converter, left), constant_of_integer(converter, right));
    }
    return body;
}

// `starts` are the assignments before a `for`.
static NodeId until_jump(Converter *converter, const json_t *statement, NodeId body, const Indices *starts) {
    bool is_for = dump_is(statement, "ForLoop");
    const json_t *condition = is_for || dump_is(statement, "ForeverLoop") ? json_object_get(statement, "stopExpr")
                                                                          : dump_part(converter, statement, "cond");
    NodeId test = condition ? branch(converter, condition, NO_INDEX, jump(converter, statement)) : NO_INDEX;
    Indices pass = {0};
    PUSH(pass, dump_is(statement, "DoWhileLoop") ? body : test);
    PUSH(pass, dump_is(statement, "DoWhileLoop") ? test : body);
    EACH_DUMPED (step, is_for ? dump_part(converter, statement, "steps") : NULL)
        PUSH(pass, convert_expression(converter, step));
    Indices parts = {0};
    PUSH(parts, block_of(converter, &pass));
    EACH (start, *starts)
        if (node_is(converter, *start, "Assignment"))
            PUSH(parts, node_part(converter, *start, 0));
    return node_of_list(converter, "Loop", NO_INDEX, NULL, &parts);
}

static NodeId loop(Converter *converter, const json_t *statement) {
    const json_t *outer = converter->loop;
    uint32_t effects = converter->effects;
    converter->loop = statement;
    NodeId body = part_of(converter, statement, "body");
    converter->loop = outer;
    bool is_idle = body == NO_INDEX;
    body = statement_labelled(converter, dump_part(converter, statement, "kind"), body);
    Indices parts = {0};
    EACH_DUMPED (start, json_object_get(statement, "initializers"))
        PUSH(parts, convert_expression(converter, start));
    NodeId whole = dump_is(statement, "ForeachLoop") ? over_dimensions(converter, statement, body)
                   : dump_is(statement, "RepeatLoop")
                       ? NODE(converter, "Repeat", NO_INDEX, label_of(converter, statement), body,
                              convert_part(converter, statement, "count"))
                       : until_jump(converter, statement, body, &parts);
    if (!is_idle || converter->effects != effects ||
        is_listed(dump_text(statement, "kind"), "ForLoop WhileLoop DoWhileLoop"))
        PUSH(parts, statement_labelled(converter, statement, whole));
    return block_of(converter, &parts);
}

// The feed has marked one of the actions. True for an assumption; any other assertion is noted.
static bool enter_assertion(Converter *converter, const json_t *statement) {
    dump_enter(converter, json_object_get(statement, "ifFalse"));
    dump_enter(converter, json_object_get(statement, "ifTrue"));
    const char *kind = dump_word(converter, statement, "assertionKind");
    if (is_listed(kind, "Assume Restrict"))
        return true;
    if (!is_listed(kind, "Assert CoverProperty CoverSequence"))
        dump_refuse(converter, "an assertion of the kind", kind);
    if (table_add(&converter->assertion_origins, &converter->origin, sizeof converter->origin) ==
        json_array_size(converter->assertions))
        json_array_append_new(converter->assertions, json_of_origin(converter->origin));
    return false;
}

static NodeId immediate_assertion(Converter *converter, const json_t *statement) {
    bool assumes = enter_assertion(converter, statement);
    NodeId then = optional(converter, statement, "ifTrue");
    if (!assumes)
        return branch(converter, dump_part(converter, statement, "cond"), then,
                      optional(converter, statement, "ifFalse"));
    converter->effects++;
    return both(converter, NODE(converter, "Assume", NO_INDEX, NULL, convert_part(converter, statement, "cond")), then);
}

static NodeId concurrent_assertion(Converter *converter, const json_t *statement) {
    uint32_t effects = converter->effects;
    bool assumes = enter_assertion(converter, statement);
    optional(converter, statement, "ifTrue");
    if (!assumes)
        optional(converter, statement, "ifFalse");
    if (converter->effects != effects)
        return refuse_statement(converter, "a concurrent assertion whose action changes the design");
    if (!assumes)
        return NO_INDEX;
    if (converter->feed->hidden)
        return refuse_statement(converter, converter->feed->hidden);
    converter->effects++;
    bool had_clock = converter->has_clock;
    converter->has_clock = true;
    NodeId assumed = convert_property(converter, dump_part(converter, statement, "propertySpec"));
    converter->has_clock = had_clock;
    return NODE(converter, "AssumeProperty", NO_INDEX, NULL, assumed,
                converter->defaults.clock ? convert_events(converter, converter->defaults.clock) : NO_INDEX,
                converter->defaults.disable ? convert_expression(converter, converter->defaults.disable) : NO_INDEX);
}

static NodeId declaration(Converter *converter, const json_t *statement) {
    const DumpedSymbol *symbol = dump_link(converter, statement, "symbol");
    if (!symbol)
        return refuse_statement(converter, "this declaration");
    uint32_t variable = convert_variable(converter, symbol->json, false);
    const json_t *value = json_object_get(symbol->json, "initializer");
    if (!variable_is_stored(converter, variable, "automatic"))
        return NO_INDEX;
    return value ? variable_assignment(converter, variable, value)
                 : LEAF(converter, "Declare", NO_INDEX, json_integer(variable));
}

static NodeId return_statement(Converter *converter, const json_t *statement) {
    const json_t *value = json_object_get(statement, "expr");
    const json_t *result = subroutine_result(converter->subroutine);
    if (value && !result)
        return refuse_statement(converter, "this return");
    NodeId assignment =
        value ? variable_assignment(converter, convert_variable(converter, result, true), value) : NO_INDEX;
    return both(converter, assignment, jump(converter, converter->subroutine));
}

static NodeId leave_loop(Converter *converter, const json_t *statement) {
    return jump(converter, dump_is(statement, "Break") ? converter->loop : json_object_get(converter->loop, "kind"));
}

static NodeId disable(Converter *converter, const json_t *statement) {
    const DumpedSymbol *symbol = dump_link(converter, dump_part(converter, statement, "target"), "symbol");
    return symbol ? jump(converter, symbol->json) : refuse_statement(converter, "this disable");
}

static NodeId waiting(Converter *converter, const json_t *statement) {
    NodeId wait =
        LEAF(converter, "Wait", NO_INDEX, json_integer(dump_is(json_object_get(statement, "timing"), "Delay")));
    return both(converter, wait, part_of(converter, statement, "stmt"));
}

static const struct {
    const char *kinds;
    Conversion *convert;
} CONVERSIONS[] = {
    {"ExpressionStatement", expression_statement},
    {"List", list},
    {"Block", block},
    {"Conditional", conditional},
    {"Case", case_statement},
    {"ForLoop RepeatLoop ForeachLoop WhileLoop DoWhileLoop ForeverLoop", loop},
    {"VariableDeclaration", declaration},
    {"ImmediateAssertion", immediate_assertion},
    {"ConcurrentAssertion", concurrent_assertion},
    {"Return", return_statement},
    {"Break Continue", leave_loop},
    {"Disable", disable},
    {"Timed Wait", waiting},
};

NodeId convert_statement(Converter *converter, const json_t *statement) {
    if (!statement || dump_is(statement, "Empty") || !dump_descend(converter))
        return NO_INDEX;
    Origin outer = dump_enter(converter, statement);
    Conversion *convert = NULL;
    for (size_t i = 0; !convert && i < COUNT(CONVERSIONS); i++)
        if (is_listed(dump_word(converter, statement, "kind"), CONVERSIONS[i].kinds))
            convert = CONVERSIONS[i].convert;
    NodeId node = convert ? convert(converter, dump_checked(converter, statement))
                          : refuse_statement(converter, "a statement in here");
    converter->origin = outer;
    converter->depth--;
    return node;
}
