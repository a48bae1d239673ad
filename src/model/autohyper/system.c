// Parses explicit-state systems: those of 2023 with "AP:", and those of version 2.0 with "Variables:".
#include "model/autohyper/system.h"

#include "model/autohyper/autohyper.h"
#include "model/autohyper/scanner.h"

typedef struct {
    Scanner scanner;
    ExplicitSystem system;
    bool typed;              // in the syntax of version 2.0
    bool warned;             // of a missing value
    Table ids;               // the numbers that the file gives its states, in order
    ARRAY(Place) references; // to states; until they are resolved, the system's lists hold indices into this
} Reader;

bool explicit_system_recognise(const Source *source) {
    Scanner scanner = scanner_begin(source, NULL);
    return (scanner_accept(&scanner, "AP") || scanner_accept(&scanner, "Variables")) && scanner_accept(&scanner, ":") &&
           !scanner_at_number(&scanner);
}

static bool parse_variable(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    SystemVariable variable = {0};
    if (!scanner_string(scanner, "a name in double quotes", &variable.name))
        return false;
    const char *name = place_text(variable.name);
    if (*name == '$' || *name == ']')
        return report_error(scanner->diagnostics, variable.name, "names that start with '%c' are reserved", *name);
    if (table_add(&reader->system.names, name, variable.name.length) < reader->system.variables.size)
        return report_error(scanner->diagnostics, variable.name, "'%.*s' is declared twice", (int)variable.name.length,
                            name);
    variable.is_integer = reader->typed && scanner_accept(scanner, "Int");
    PUSH(reader->system.variables, variable);
    if (reader->typed && !variable.is_integer && !scanner_accept(scanner, "Bool"))
        return scanner_expected(scanner, "'Int' or 'Bool'");
    return !reader->typed || scanner_expect(scanner, ")");
}

static void parse_states(Reader *reader, Indices *states) {
    uint32_t id = 0;
    Place place = scanner_place(&reader->scanner);
    while (scanner_at_number(&reader->scanner) && scanner_number(&reader->scanner, "a state", &id)) {
        PUSH(*states, reader->references.size);
        PUSH(reader->references, scanner_span(&reader->scanner, place));
        place = scanner_place(&reader->scanner);
    }
}

static bool parse_header(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    ExplicitSystem *system = &reader->system;
    reader->typed = scanner_accept(scanner, "Variables");
    if ((!reader->typed && !scanner_expect(scanner, "AP")) || !scanner_expect(scanner, ":"))
        return false;
    while (reader->typed ? scanner_accept(scanner, "(") : scanner_at(scanner, "\""))
        if (!parse_variable(reader))
            return false;
    if (!scanner_expect(scanner, "Init:"))
        return false;
    parse_states(reader, &system->initial);
    if (!system->initial.size)
        return scanner_expected(scanner, "an initial state");
    system->has_acceptance = scanner_accept(scanner, "Accepting:");
    if (system->has_acceptance)
        parse_states(reader, &system->accepting);
    return scanner_expect(scanner, "--BODY--");
}

static bool parse_true_proposition(Reader *reader) {
    Place place = scanner_place(&reader->scanner);
    uint32_t index = 0;
    if (!scanner_number(&reader->scanner, "the number of a proposition, or '}'", &index))
        return false;
    if (index >= reader->system.variables.size)
        return report_error(reader->scanner.diagnostics, place,
                            "there is no proposition %u: 'AP:' lists %u, and they are counted from 0", index,
                            reader->system.variables.size);
    SystemVariable *variable = &reader->system.variables.items[index];
    EXTEND(variable->values, reader->system.successors.size, 1);
    return true;
}

static bool parse_value(Scanner *scanner, bool is_integer, int64_t *value) {
    if (is_integer)
        return scanner_integer(scanner, "an integer", value);
    *value = scanner_accept(scanner, "true") || scanner_accept(scanner, "t");
    return *value || scanner_accept(scanner, "false") || scanner_accept(scanner, "f") ||
           scanner_expected(scanner, "'true' or 'false'");
}

// A Boolean's name on its own makes it true.
static bool parse_assignment(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    bool paired = scanner_accept(scanner, "(");
    Place name = {0};
    if (!scanner_string(scanner, paired ? "a name in double quotes" : "a value such as (\"x\" 1), or '}'", &name))
        return false;
    uint32_t index = table_find(&reader->system.names, place_text(name), name.length);
    if (index == NO_INDEX)
        return report_error(scanner->diagnostics, name, "'%.*s' is not declared", (int)name.length, place_text(name));
    SystemVariable *variable = &reader->system.variables.items[index];
    if (variable->values.size == reader->system.successors.size)
        return report_error(scanner->diagnostics, name, "this state gives '%.*s' two values", (int)name.length,
                            place_text(name));
    if (!paired && variable->is_integer)
        return report_error(scanner->diagnostics, name, "'%.*s' is an integer and needs a value", (int)name.length,
                            place_text(name));
    int64_t value = 1;
    if (paired && (!parse_value(scanner, variable->is_integer, &value) || !scanner_expect(scanner, ")")))
        return false;
    PUSH(variable->values, (int32_t)value);
    return true;
}

static bool complete_label(Reader *reader, Place state) {
    EACH (variable, reader->system.variables) {
        if (variable->values.size == reader->system.successors.size)
            continue;
        if (variable->is_integer)
            return report_error(reader->scanner.diagnostics, state, "this state gives '%.*s' no value",
                                (int)variable->name.length, place_text(variable->name));
        if (reader->typed && !reader->warned)
            report_warning(reader->scanner.diagnostics, state,
                           "this state gives '%.*s' no value; Booleans without one are taken to be false",
                           (int)variable->name.length, place_text(variable->name));
        reader->warned = true;
        PUSH(variable->values, 0);
    }
    return true;
}

static bool parse_state(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    ExplicitSystem *system = &reader->system;
    Place place = scanner_place(scanner);
    uint32_t id = 0;
    if (!scanner_number(scanner, "the number of a state", &id) || !scanner_expect(scanner, "{"))
        return false;
    if (table_add(&reader->ids, &id, sizeof id) < system->successors.size)
        return report_error(scanner->diagnostics, place, "state %u is defined twice", id);
    PUSH(system->successors, (Indices){0});
    if ((uint64_t)system->successors.size * system->variables.size > SYSTEM_VALUE_LIMIT)
        return report_error(scanner->diagnostics, place, "states times variables pass the limit of %d",
                            SYSTEM_VALUE_LIMIT);
    while (!scanner_accept(scanner, "}"))
        if (!(reader->typed ? parse_assignment : parse_true_proposition)(reader))
            return false;
    parse_states(reader, &LAST(system->successors));
    return complete_label(reader, place) &&
           (LAST(system->successors).size ||
            report_error(scanner->diagnostics, place, "state %u has no successor", id));
}

static bool parse_body(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    while (scanner_accept(scanner, "State:"))
        if (!parse_state(reader))
            return false;
    return (scanner_accept(scanner, "--END--") || scanner_expected(scanner, "'State:' or '--END--'")) &&
           (scanner_at_end(scanner) || scanner_expected(scanner, "nothing after '--END--'"));
}

static bool resolve(const Reader *reader, Indices *states) {
    EACH (state, *states) {
        Place place = reader->references.items[*state];
        uint32_t id = (uint32_t)strtoul(place_text(place), NULL, 10);
        *state = table_find(&reader->ids, &id, sizeof id);
        if (*state == NO_INDEX)
            return report_error(reader->scanner.diagnostics, place, "state %u is not defined", id);
    }
    return true;
}

Model *explicit_system_read(const Source *source, Diagnostics *diagnostics) {
    Reader reader = {.scanner = scanner_begin(source, diagnostics)};
    ExplicitSystem *system = &reader.system;
    bool ok = parse_header(&reader) && parse_body(&reader) && resolve(&reader, &system->initial) &&
              resolve(&reader, &system->accepting);
    EACH (successors, system->successors)
        ok = ok && resolve(&reader, successors);
    Model *model = ok ? model_from_system(system, source->name, diagnostics) : NULL;
    EACH (variable, system->variables)
        RELEASE(variable->values);
    EACH (successors, system->successors)
        RELEASE(*successors);
    table_free(&system->names);
    RELEASE(system->variables);
    RELEASE(system->successors);
    RELEASE(system->initial);
    RELEASE(system->accepting);
    table_free(&reader.ids);
    RELEASE(reader.references);
    return model;
}
