#include "model/smv/smv.h"

#include "model/smv/translator.h"

bool smv_recognise(const Source *source) {
    Place first = smv_first_token(source, false).place;
    return !source->binary && (place_is(first, "MODULE") || place_is(first, "ODULE"));
}

static Model *translate(const Program *program, const Source *source, Table *symbols, Text *properties,
                        Diagnostics *diagnostics) {
    EACH (symbol, program->symbols.keys)
        table_add(symbols, symbol->bytes, symbol->length);
    Circuit *draft = circuit_new();
    Translator translator = {.program = program,
                             .symbols = symbols,
                             .diagnostics = diagnostics,
                             .draft = draft,
                             .arithmetic = {.circuit = draft},
                             .first = circuit_add_input(draft)};
    PUSH(translator.hazards, (HazardNode){0});
    Model *model = smv_declare(&translator) && (!properties || smv_print_specifications(&translator, properties)) &&
                           smv_translate(&translator)
                       ? smv_assemble(&translator, source)
                       : NULL;
    circuit_free(draft);
    arena_free(&translator.arithmetic.arena);
    table_free(&translator.names);
    RELEASE(translator.entities);
    RELEASE(translator.variables);
    RELEASE(translator.instances);
    RELEASE(translator.processes);
    RELEASE(translator.turns);
    RELEASE(translator.hazards);
    RELEASE(translator.sets);
    RELEASE(translator.missing);
    RELEASE(translator.initial);
    RELEASE(translator.scratch);
    return model;
}

static Model *read_program(const Source *source, Table *symbols, Text *properties, Diagnostics *diagnostics) {
    Program program = {.with_specifications = properties};
    Model *model = smv_parse(&program, source, diagnostics) && smv_include(&program, diagnostics)
                       ? translate(&program, source, symbols, properties, diagnostics)
                       : NULL;
    smv_program_free(&program);
    return model;
}

Model *smv_read(const Source *source, Table *symbols, Diagnostics *diagnostics) {
    return read_program(source, symbols, NULL, diagnostics);
}

Model *smv_read_with_properties(const Source *source, Text *properties, Diagnostics *diagnostics) {
    Table symbols = {0};
    Model *model = read_program(source, &symbols, properties, diagnostics);
    table_free(&symbols);
    return model;
}
