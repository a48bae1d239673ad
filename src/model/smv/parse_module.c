// Modules, their sections, and types.
#include "model/smv/parser.h"

static bool refuse(const Parser *parser, const char *reason) {
    return report_error(parser->diagnostics, parser->token.place, "'%.*s' is not supported%s",
                        SPELLING(parser->token.place), reason);
}

static void add_item(Parser *parser, Item item) { PUSH(LAST(parser->program->modules).items, item); }

static bool add_phrase(Parser *parser, bool parse(Parser *, Phrase *)) {
    Phrase phrase = {0};
    bool ok = parse(parser, &phrase);
    PUSH(LAST(parser->program->types).phrases, phrase);
    return ok;
}

static bool parse_bounds(Parser *parser) {
    return add_phrase(parser, smv_parse_bound) && smv_expect(parser, "..") && add_phrase(parser, smv_parse_bound);
}

static bool parse_symbol(Parser *parser) {
    if (parser->token.kind != TOKEN_NAME)
        return smv_expected(parser, "a name");
    table_add(&parser->program->symbols, place_text(parser->token.place), parser->token.place.length);
    return true;
}

static bool parse_enumeration(Parser *parser) {
    do {
        if (parser->token.kind == TOKEN_NAME)
            parse_symbol(parser);
        if (!add_phrase(parser, smv_parse_bound))
            return false;
    } while (accept(parser, ","));
    return smv_expect(parser, "}");
}

static bool parse_arguments(Parser *parser) {
    if (!accept(parser, "(") || accept(parser, ")"))
        return true;
    do {
        if (!add_phrase(parser, smv_parse_expression))
            return false;
    } while (accept(parser, ","));
    return smv_expect(parser, ")");
}

// A range may start with a name too, as in `low..high` and `max(1, n)..4`.
static bool at_instance(const Parser *parser) {
    Token next = token_after(parser->token);
    if (parser->token.kind != TOKEN_NAME)
        return false;
    for (uint32_t depth = 0; place_is(next.place, "(") || (depth && next.kind != TOKEN_END); next = token_after(next))
        depth += (uint32_t)place_is(next.place, "(") - (uint32_t)place_is(next.place, ")");
    return next.kind != TOKEN_MARK || place_is(next.place, ";");
}

static void begin_type(Parser *parser, Form form, Place place) {
    PUSH(parser->program->types, (TypeSyntax){.form = form, .place = place});
}

static bool parse_element_type(Parser *parser) {
    Place place = parser->token.place;
    if (accept(parser, "process")) {
        if (parser->token.kind != TOKEN_NAME)
            return smv_expected(parser, "the name of a module");
        begin_type(parser, FORM_INSTANCE, advance(parser));
        LAST(parser->program->types).is_process = true;
        return parse_arguments(parser);
    }
    if (looking_at(parser, "integer") || looking_at(parser, "real"))
        return refuse(parser, ": a type must be finite, such as 0..255");
    if (accept(parser, "boolean")) {
        begin_type(parser, FORM_BOOLEAN, place);
        return true;
    }
    if (accept(parser, "{")) {
        begin_type(parser, FORM_ENUMERATION, place);
        return parse_enumeration(parser);
    }
    bool is_signed = accept(parser, "signed");
    if (is_signed || accept(parser, "unsigned") || looking_at(parser, "word")) {
        begin_type(parser, is_signed ? FORM_SIGNED : FORM_UNSIGNED, place);
        return smv_expect(parser, "word") && smv_expect(parser, "[") && add_phrase(parser, smv_parse_bound) &&
               smv_expect(parser, "]");
    }
    if (at_instance(parser)) {
        begin_type(parser, FORM_INSTANCE, advance(parser));
        return parse_arguments(parser);
    }
    begin_type(parser, FORM_RANGE, place);
    return parse_bounds(parser);
}

static bool parse_type(Parser *parser) {
    while (looking_at(parser, "array")) {
        begin_type(parser, FORM_ARRAY, advance(parser));
        if (looking_at(parser, "word") || looking_at(parser, "integer"))
            return refuse(parser, " as the index of an array: give a range");
        if (!parse_bounds(parser) || !smv_expect(parser, "of"))
            return false;
    }
    return parse_element_type(parser);
}

static bool parse_name_part(Parser *parser, Text *name) {
    if (parser->token.kind != TOKEN_NAME && (!name->size || !at_field_number(parser)))
        return smv_expected(parser, "a name");
    text_print(name, "%.*s", SPELLING(parser->token.place));
    advance(parser);
    while (accept(parser, "[")) {
        const char *sign = accept(parser, "-") ? "-" : "";
        if (parser->token.kind != TOKEN_NUMBER)
            return smv_expected(parser, "a number");
        text_print(name, "[%s%.*s]", sign, SPELLING(parser->token.place));
        advance(parser);
        if (!smv_expect(parser, "]"))
            return false;
    }
    return true;
}

// It may hold dots and constant subscripts, as the names in a flattened model do.
static bool parse_declared_name(Parser *parser, Item *item) {
    Text name = {0};
    item->place = parser->token.place;
    bool ok = parse_name_part(parser, &name);
    while (ok && accept(parser, ".")) {
        PUSH(name, '.');
        ok = parse_name_part(parser, &name);
    }
    item->name = arena_string(&parser->program->arena, text_string(&name), name.size);
    RELEASE(name);
    return ok;
}

static bool parse_variable(Parser *parser, ItemKind kind) {
    Item item = {.kind = kind, .type = parser->program->types.size};
    bool ok = parse_declared_name(parser, &item) && smv_expect(parser, ":") && parse_type(parser);
    add_item(parser, item);
    return ok && smv_expect(parser, ";");
}

static bool parse_defined_value(Parser *parser, Item item) {
    if (!accept(parser, "[")) {
        bool parsed = smv_parse_expression(parser, &item.body);
        add_item(parser, item);
        return parsed;
    }
    bool ok = smv_descend(parser);
    Text name = {0};
    for (bool more = true; ok && more; more = accept(parser, ",")) {
        name.size = 0;
        text_print(&name, "%s[%u]", item.name, item.length++);
        ok = parse_defined_value(parser, (Item){.kind = ITEM_DEFINE,
                                                .place = parser->token.place,
                                                .name = arena_string(&parser->program->arena, name.items, name.size)});
    }
    RELEASE(name);
    parser->depth--;
    item.kind = ITEM_TABLE;
    add_item(parser, item);
    return ok && smv_expect(parser, "]");
}

static bool parse_define(Parser *parser, ItemKind kind) {
    Item item = {.kind = kind};
    return parse_declared_name(parser, &item) && smv_expect(parser, ":=") && parse_defined_value(parser, item) &&
           smv_expect(parser, ";");
}

static bool parse_assignment(Parser *parser, ItemKind kind) {
    if (accept(parser, "init"))
        kind = ITEM_ASSIGN_INIT;
    else if (accept(parser, "next"))
        kind = ITEM_ASSIGN_NEXT;
    Item item = {.kind = kind};
    bool plain = kind == ITEM_ASSIGN_ALWAYS;
    bool ok = (plain || smv_expect(parser, "(")) && smv_parse_bound(parser, &item.target) &&
              (plain || smv_expect(parser, ")")) && smv_expect(parser, ":=") &&
              smv_parse_expression(parser, &item.body);
    item.place = item.target.place;
    add_item(parser, item);
    return ok && smv_expect(parser, ";");
}

static bool parse_condition(Parser *parser, ItemKind kind) {
    Item item = {.kind = kind, .place = parser->token.place};
    bool ok = smv_parse_expression(parser, &item.body);
    add_item(parser, item);
    return ok && (parser->token.kind == TOKEN_SECTION || parser->token.kind == TOKEN_END || smv_expect(parser, ";"));
}

static bool parse_constants(Parser *parser) {
    if (accept(parser, ";"))
        return true;
    do {
        if (!parse_symbol(parser))
            return false;
        advance(parser);
    } while (accept(parser, ","));
    return smv_expect(parser, ";");
}

static bool parse_header(Parser *parser) {
    Program *program = parser->program;
    if (parser->token.kind != TOKEN_NAME)
        return smv_expected(parser, "the name of the module");
    Place name = advance(parser);
    if (table_add(&program->module_names, place_text(name), name.length) < program->modules.size)
        return report_error(parser->diagnostics, name, "there is already a module '%.*s'", SPELLING(name));
    PUSH(program->modules, (Module){.name = name});
    if (!accept(parser, "(") || accept(parser, ")"))
        return true;
    do {
        if (parser->token.kind != TOKEN_NAME)
            return smv_expected(parser, "a parameter");
        PUSH(LAST(program->modules).parameters, advance(parser));
    } while (accept(parser, ","));
    return smv_expect(parser, ")");
}

static const struct {
    const char *keyword;
    bool (*parse)(Parser *, ItemKind);
    ItemKind kind;
} SECTIONS[] = {
    {"VAR", parse_variable, ITEM_VAR},
    {"IVAR", parse_variable, ITEM_IVAR},
    {"FROZENVAR", parse_variable, ITEM_FROZENVAR},
    {"DEFINE", parse_define, ITEM_DEFINE},
    {"ASSIGN", parse_assignment, ITEM_ASSIGN_ALWAYS},
    {"INIT", parse_condition, ITEM_INIT},
    {"TRANS", parse_condition, ITEM_TRANS},
    {"INVAR", parse_condition, ITEM_INVAR},
    {"FAIRNESS", parse_condition, ITEM_FAIRNESS},
    {"JUSTICE", parse_condition, ITEM_FAIRNESS},
};

static const char *const SPECIFICATIONS[] = {"SPEC", "CTLSPEC", "LTLSPEC", "PSLSPEC", "INVARSPEC", "COMPUTE"};

static bool within_section(const Parser *parser) {
    return parser->token.kind != TOKEN_SECTION && parser->token.kind != TOKEN_END;
}

static bool parse_specification(Parser *parser) {
    parser->in_ltl = looking_at(parser, "LTLSPEC");
    bool is_read = parser->program->with_specifications && (parser->in_ltl || looking_at(parser, "INVARSPEC"));
    Specification specification = {.keyword = advance(parser)};
    bool ok = true;
    if (is_read && accept(parser, "NAME")) {
        specification.name = advance(parser);
        ok = smv_expect(parser, ":=");
    }
    if (is_read)
        ok = ok && smv_parse_expression(parser, &specification.body) &&
             (!within_section(parser) || smv_expect(parser, ";"));
    parser->in_ltl = false;
    while (!is_read && within_section(parser))
        advance(parser);
    PUSH(LAST(parser->program->modules).specifications, specification);
    return ok;
}

static bool parse_section(Parser *parser) {
    if (accept(parser, "MODULE"))
        return parse_header(parser);
    if (accept(parser, "CONSTANTS"))
        return parse_constants(parser);
    if (accept(parser, "ISA")) {
        if (parser->token.kind != TOKEN_NAME)
            return smv_expected(parser, "the name of a module");
        PUSH(LAST(parser->program->modules).included, advance(parser));
        return true;
    }
    for (size_t i = 0; i < COUNT(SECTIONS); i++) {
        if (!accept(parser, SECTIONS[i].keyword))
            continue;
        bool ok = true;
        while (ok && within_section(parser))
            ok = SECTIONS[i].parse(parser, SECTIONS[i].kind);
        return ok;
    }
    for (size_t i = 0; i < COUNT(SPECIFICATIONS); i++)
        if (looking_at(parser, SPECIFICATIONS[i]))
            return parse_specification(parser);
    if (looking_at(parser, "COMPASSION"))
        return refuse(parser, ": write it into the formula, as G F p -> G F q");
    return within_section(parser) ? smv_expected(parser, "a section such as VAR or ASSIGN") : refuse(parser, "");
}

static bool parse_program(Program *program, const Source *source, Diagnostics *diagnostics) {
    Parser parser = {
        .program = program, .diagnostics = diagnostics, .token = smv_first_token(source, program->joins_dashes)};
    if (looking_at(&parser, "ODULE"))
        report_warning(diagnostics, advance(&parser), "'ODULE' is read as 'MODULE'");
    else if (!smv_expect(&parser, "MODULE"))
        return false;
    bool ok = parse_header(&parser);
    while (ok && parser.token.kind != TOKEN_END)
        ok = parse_section(&parser);
    return ok;
}

// To NuSMV `a--b` is one name, and to other tools `a` and a comment. A file that declares such a name is not valid for
// the latter. If it is valid for neither, the first error stays.
bool smv_parse(Program *program, const Source *source, Diagnostics *diagnostics) {
    Program joined = {.joins_dashes = true, .with_specifications = program->with_specifications};
    Diagnostics of_joined = {.warning_count = diagnostics->warning_count};
    text_append(&of_joined.warnings, diagnostics->warnings.items, diagnostics->warnings.size);
    bool ok = parse_program(program, source, diagnostics);
    if (!ok && parse_program(&joined, source, &of_joined)) {
        SWAP(*program, joined);
        SWAP(*diagnostics, of_joined);
        ok = true;
    }
    smv_program_free(&joined);
    diagnostics_free(&of_joined);
    return ok;
}

void smv_program_free(Program *program) {
    EACH (type, program->types)
        RELEASE(type->phrases);
    EACH (module, program->modules) {
        RELEASE(module->parameters);
        RELEASE(module->items);
        RELEASE(module->included);
        RELEASE(module->specifications);
    }
    RELEASE(program->terms);
    RELEASE(program->types);
    RELEASE(program->modules);
    table_free(&program->module_names);
    table_free(&program->symbols);
    arena_free(&program->arena);
}
