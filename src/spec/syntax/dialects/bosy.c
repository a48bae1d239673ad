#include "spec/syntax/dialects/bosy.h"

#include "base/nearest.h"
#include "spec/syntax/dialects/bosy_formula.h"
#include "spec/syntax/dialects/json_file.h"

typedef enum {
    FIELD_SEMANTICS,
    FIELD_INPUTS,
    FIELD_OUTPUTS,
    FIELD_ASSUMPTIONS,
    FIELD_GUARANTEES,
    FIELD_HYPER,
    FIELD_KINDS,
} FieldKind;

static const char *const KEYS[FIELD_KINDS] = {"semantics", "inputs", "outputs", "assumptions", "guarantees", "hyper"};

typedef struct {
    Spec *spec;
    Diagnostics *diagnostics;
    JsonFile file;
    Names strings[FIELD_KINDS];
} Reader;

bool bosy_recognise(const Source *source) {
    static const char blanks[] = " \t\n";
    const char *brace = source->bytes + strspn(source->bytes, blanks);
    if (*brace != '{')
        return false;
    const char *opening = brace + 1 + strspn(brace + 1, blanks);
    const char *closing = *opening == '"' ? strchr(opening + 1, '"') : NULL;
    return closing && closing[1 + strspn(closing + 1, blanks)] == ':';
}

// A misspelt key would drop a part of the specification, so it is an error.
static bool skip_unknown_field(const Reader *reader, const JsonField *field) {
    Nearest nearest = {.wanted = field->key};
    for (FieldKind kind = 0; kind < FIELD_KINDS; kind++)
        nearest_offer(&nearest, KEYS[kind]);
    if (nearest.hint[0])
        return report_error(reader->diagnostics, field->place, "BoSy has no field '%s'%s", field->key, nearest.hint);
    report_warning(reader->diagnostics, field->place, "BoSy has no field '%s'; it is ignored", field->key);
    return true;
}

static bool is_list_of_strings(const json_t *value) {
    for (size_t i = 0; i < json_array_size(value); i++)
        if (!json_is_string(json_array_get(value, i)))
            return false;
    return json_is_array(value);
}

static bool collect_strings(Reader *reader, const JsonField *field, FieldKind kind) {
    bool single = kind == FIELD_SEMANTICS;
    if (single ? !json_is_string(field->value) : !is_list_of_strings(field->value))
        return report_error(reader->diagnostics, field->place, "'%s' must be %s", field->key,
                            single ? "a string" : "a list of strings");
    for (uint32_t i = 0; i < field->strings.size; i++) {
        const char *text = json_string_value(single ? field->value : json_array_get(field->value, i));
        PUSH(reader->strings[kind], (Name){spec_text(reader->spec, text, strlen(text)), field->strings.items[i]});
    }
    if (kind == FIELD_OUTPUTS)
        reader->spec->declared.place = field->place;
    return true;
}

static bool collect_fields(Reader *reader, const Source *source) {
    EACH (field, reader->file.fields) {
        FieldKind kind = 0;
        while (kind < FIELD_KINDS && strcmp(KEYS[kind], field->key) != 0)
            kind++;
        if (kind == FIELD_KINDS ? !skip_unknown_field(reader, field) : !collect_strings(reader, field, kind))
            return false;
    }
    static const FieldKind required[] = {FIELD_SEMANTICS, FIELD_OUTPUTS, FIELD_GUARANTEES};
    for (size_t i = 0; i < COUNT(required); i++)
        if (!json_object_get(reader->file.root, KEYS[required[i]]))
            return report_error(reader->diagnostics, (Place){source, (uint32_t)strcspn(source->bytes, "{"), 1},
                                "a BoSy specification needs the field '%s'", KEYS[required[i]]);
    return true;
}

static bool declare_signals(const Reader *reader, FieldKind kind, Names *declared) {
    EACH (name, reader->strings[kind]) {
        if (bosy_reserves(name->text))
            return report_error(reader->diagnostics, name->place,
                                "BoSy reads '%s' as an operator or constant; its names start in lower case",
                                name->text);
        PUSH(*declared, *name);
    }
    return true;
}

static bool read_declarations(const Reader *reader) {
    Declarations *declared = &reader->spec->declared;
    EACH (name, reader->strings[FIELD_SEMANTICS])
        if (!spec_declare_semantics(reader->spec, *name, reader->diagnostics))
            return false;
    return declare_signals(reader, FIELD_INPUTS, &declared->inputs) &&
           declare_signals(reader, FIELD_OUTPUTS, &declared->outputs);
}

static bool read_formula(Reader *reader, Name formula, PropertyItem *item) {
    json_file_unescape(&reader->file, formula.place, formula.text);
    return bosy_parse_formula(reader->spec, reader->file.bytes, formula.place, item, reader->diagnostics);
}

static bool read_conjunction(Reader *reader, FieldKind kind, Place whole) {
    PUSH(reader->spec->nodes, (Syntax){.kind = SYNTAX_TRUE, .name = {"true", whole}});
    EACH (formula, reader->strings[kind]) {
        if (!read_formula(reader, *formula, NULL))
            return false;
        uint32_t opening = reader->strings[kind].items[0].place.offset - 1;
        Place quoted = {whole.source, opening, formula->place.offset + formula->place.length + 1 - opening};
        PUSH(reader->spec->nodes, (Syntax){.kind = SYNTAX_AND, .name = {"&&", formula->place}, .extent = quoted});
    }
    return true;
}

static bool read_ltl(Reader *reader, Place whole) {
    Spec *spec = reader->spec;
    uint32_t first = spec->nodes.size;
    if (!read_conjunction(reader, FIELD_ASSUMPTIONS, whole) || !read_conjunction(reader, FIELD_GUARANTEES, whole))
        return false;
    PUSH(spec->nodes, (Syntax){.kind = SYNTAX_IMPLIES, .name = {"->", whole}});
    spec_add_property(spec, (Name){"ltl", whole})->body = (Expression){first, spec->nodes.size};
    return true;
}

static bool read_hyper(Reader *reader) {
    EACH (formula, reader->strings[FIELD_HYPER]) {
        Text text = {0};
        text_print(&text, "hyper%u", reader->spec->properties.size);
        Name name = {spec_text(reader->spec, text.items, text.size), formula->place};
        RELEASE(text);
        PropertyItem *item = spec_add_property(reader->spec, name);
        item->extent = formula->place;
        if (!read_formula(reader, *formula, item))
            return false;
    }
    return true;
}

bool bosy_parse(Spec *spec, const Source *source, Diagnostics *diagnostics) {
    Reader reader = {.spec = spec, .diagnostics = diagnostics};
    bool ok = json_file_read(&reader.file, source, diagnostics) && collect_fields(&reader, source) &&
              read_declarations(&reader) && read_ltl(&reader, (Place){source, 0, 0}) && read_hyper(&reader);
    for (FieldKind kind = 0; kind < FIELD_KINDS; kind++)
        RELEASE(reader.strings[kind]);
    json_file_free(&reader.file);
    return ok;
}
