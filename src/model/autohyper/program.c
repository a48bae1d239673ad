// Turns a Boolean program into a circuit: a latch for each bit of its memory, and a counter for its position.
#include "model/autohyper/program.h"

#include "circuit/word.h"
#include "model/autohyper/autohyper.h"
#include "model/autohyper/words.h"

static bool at_declaration(Scanner ahead) {
    return scanner_accept_name(&ahead, &(Place){0}) && scanner_accept(&ahead, ":") && scanner_at_number(&ahead);
}

bool boolean_program_recognise(const Source *source) { return at_declaration(scanner_begin(source, NULL)); }

static bool at_keyword(const Scanner *scanner) {
    static const char *const keywords[] = {"if", "elif", "else", "while", "true", "false", "SKIP"};
    for (size_t i = 0; i < COUNT(keywords); i++)
        if (scanner_at(scanner, keywords[i]))
            return true;
    return false;
}

static bool parse_declaration(Program *program) {
    Scanner *scanner = &program->scanner;
    Place name = {0};
    uint32_t width = 0;
    if (at_keyword(scanner) || !scanner_accept_name(scanner, &name))
        return scanner_expected(scanner, "the name of a variable");
    if (!scanner_expect(scanner, ":") || !scanner_number(scanner, "a width", &width) || !scanner_expect(scanner, ";"))
        return false;
    uint32_t variable = table_add(&program->names, place_text(name), name.length);
    const char *text = program->names.keys.items[variable].bytes;
    if (variable < program->variables.size)
        return report_error(scanner->diagnostics, name, "'%s' is declared twice", text);
    if (!width || width > WORD_WIDTH_LIMIT)
        return report_error(scanner->diagnostics, name, "the width of '%s' must be from 1 to %d", text,
                            WORD_WIDTH_LIMIT);
    Lits latches = {0};
    while (latches.size < width)
        PUSH(latches, circuit_add_latch(program->model->circuit, RESET_ZERO));
    PUSH(program->variables, latches);
    add_variable(program->model, text, SIGNAL_LATCH, &latches);
    return true;
}

static void add_alias(const Program *program, uint32_t word, char separator, uint32_t position) {
    Model *model = program->model;
    Text name = {0};
    text_print(&name, "%s%c%u", model->signals.items[word].name, separator, position);
    if (model_find(model, text_string(&name)) != NO_INDEX) {
        report_warning(program->scanner.diagnostics, (Place){0},
                       "%s has a variable '%s', so formulas cannot use that name for bit %u of '%s' as AutoHyper's do",
                       model->name, name.items, position, model->signals.items[word].name);
    } else {
        model_add_signal(model, name.items, SIGNAL_WIRE, &model->signals.items[word].bits.items[position], 1);
        LAST(model->signals).word = word;
        LAST(model->signals).position = position;
    }
    RELEASE(name);
}

// AutoHyper's formulas call bit 0 of h `h_0`, and in version 2.0 `h@0`.
static void add_aliases(const Program *program) {
    for (uint32_t variable = 0; variable < program->variables.size; variable++) {
        uint32_t word = model_find(program->model, program->names.keys.items[variable].bytes);
        for (uint32_t i = 0; i < program->variables.items[variable].size; i++) {
            add_alias(program, word, '_', i);
            add_alias(program, word, '@', i);
        }
    }
}

static void add_control(const Program *program, const Lits *counter) {
    Circuit *circuit = program->model->circuit;
    Lits entries = {0};
    for (uint32_t bit = 0; bit < counter->size; bit++) {
        entries.size = 0;
        EACH (step, program->steps)
            PUSH(entries, circuit_choose(circuit, step->guard, lit_constant(step->next[0] >> bit & 1),
                                         lit_constant(step->next[1] >> bit & 1)));
        circuit_set_next(circuit, counter->items[bit], circuit_select(circuit, counter, &entries));
    }
    RELEASE(entries);
}

static void add_assignment(const Program *program, const Lits *counter, uint32_t position) {
    Circuit *circuit = program->model->circuit;
    const ProgramStep *step = &program->steps.items[position];
    Lit here = LIT_TRUE;
    for (uint32_t bit = counter->size; bit--;)
        here = circuit_and(circuit, here, lit_not_if(counter->items[bit], !(position >> bit & 1)));
    for (uint32_t i = 0; i < step->value.size; i++) {
        Lit latch = program->variables.items[step->variable].items[i];
        circuit_set_next(circuit, latch,
                         circuit_choose(circuit, here, step->value.items[i], circuit_latch(circuit, latch)->next));
    }
}

static void finish_model(const Program *program) {
    Lits counter = {0};
    while (counter.size < bits_to_number(program->steps.size))
        PUSH(counter, circuit_add_latch(program->model->circuit, RESET_ZERO));
    add_control(program, &counter);
    for (uint32_t position = 0; position < program->steps.size; position++)
        if (program->steps.items[position].variable != NO_INDEX)
            add_assignment(program, &counter, position);
    add_choice_and_position(program->model, &program->choice, "$pc", &counter);
    add_aliases(program);
    RELEASE(counter);
}

Model *boolean_program_read(const Source *source, Diagnostics *diagnostics) {
    Program program = {.scanner = scanner_begin(source, diagnostics), .model = model_new(source->name, circuit_new())};
    bool ok = true;
    while (ok && at_declaration(program.scanner))
        ok = parse_declaration(&program);
    ok = ok && program_parse_steps(&program);
    if (ok)
        finish_model(&program);
    else
        model_free(program.model);
    EACH (latches, program.variables)
        RELEASE(*latches);
    EACH (step, program.steps)
        RELEASE(step->value);
    table_free(&program.names);
    RELEASE(program.variables);
    RELEASE(program.choice);
    RELEASE(program.steps);
    return ok ? program.model : NULL;
}
