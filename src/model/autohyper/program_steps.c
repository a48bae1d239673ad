// Parses the statements of a Boolean program into steps.
//
// An exit is an entry of some step's `next` that is not known yet: twice the step's position, plus 0 or 1. Each
// function takes the exits that lead to its statement, and leaves in their place those that lead out of it.
#include "model/autohyper/program.h"

static void connect(Program *program, Indices *exits, uint32_t target) {
    EACH (exit, *exits)
        program->steps.items[*exit / 2].next[*exit % 2] = target;
    exits->size = 0;
}

// Leaves the exit that is taken if `guard` holds, and returns the other one.
static uint32_t add_step(Program *program, Indices *exits, Lit guard) {
    uint32_t position = program->steps.size;
    connect(program, exits, position);
    PUSH(program->steps, (ProgramStep){guard, {position, position}, .variable = NO_INDEX});
    PUSH(*exits, 2 * position);
    return 2 * position + 1;
}

static Lit choice_bit(Program *program, uint32_t position) {
    while (program->choice.size <= position)
        PUSH(program->choice, circuit_add_input(program->model->circuit));
    return program->choice.items[position];
}

static bool parse_statement(Program *program, Indices *exits);

static bool parse_block(Program *program, Indices *exits) {
    bool ok = program_descend(program) && scanner_expect(&program->scanner, "{") && parse_statement(program, exits);
    while (ok && !scanner_accept(&program->scanner, "}"))
        ok = scanner_at_end(&program->scanner) ? scanner_expected(&program->scanner, "'}'")
                                               : parse_statement(program, exits);
    program->depth--;
    return ok;
}

static bool parse_guard(Program *program, Lit *guard) {
    Place place = scanner_place(&program->scanner);
    Lits value = {0};
    bool ok = program_parse_expression(program, &value);
    if (ok && value.size == 1)
        *guard = value.items[0];
    else if (ok)
        ok = report_error(program->scanner.diagnostics, scanner_span(&program->scanner, place),
                          "a condition must have width 1, not %u", value.size);
    RELEASE(value);
    return ok;
}

static bool parse_while(Program *program, Indices *exits) {
    Lit guard = LIT_TRUE;
    if (!parse_guard(program, &guard))
        return false;
    uint32_t leaving = add_step(program, exits, guard);
    bool ok = parse_block(program, exits);
    connect(program, exits, leaving / 2);
    PUSH(*exits, leaving);
    return ok;
}

// Adds the exits of the block to `done`, and leaves the one on which the guard is false.
static bool parse_branch(Program *program, Lit guard, Indices *exits, Indices *done) {
    uint32_t otherwise = add_step(program, exits, guard);
    bool ok = parse_block(program, exits);
    APPEND(*done, exits->items, exits->size);
    exits->size = 0;
    PUSH(*exits, otherwise);
    return ok;
}

// Each test takes a step, and so does the SKIP that stands for a missing `else`.
static bool parse_if(Program *program, Indices *exits) {
    Scanner *scanner = &program->scanner;
    Indices done = {0};
    bool ok = true;
    if (scanner_accept(scanner, "*")) {
        ok = parse_branch(program, choice_bit(program, 0), exits, &done) &&
             (scanner_at(scanner, "else") || scanner_expected(scanner, "the 'else' of 'if *'"));
    } else {
        do {
            Lit guard = LIT_TRUE;
            ok = parse_guard(program, &guard) && parse_branch(program, guard, exits, &done);
        } while (ok && scanner_accept(scanner, "elif"));
    }
    if (ok && scanner_accept(scanner, "else"))
        ok = parse_block(program, exits);
    else
        add_step(program, exits, LIT_TRUE);
    APPEND(*exits, done.items, done.size);
    RELEASE(done);
    return ok;
}

static bool parse_assignment(Program *program, Indices *exits) {
    Scanner *scanner = &program->scanner;
    Place place = scanner_place(scanner);
    add_step(program, exits, LIT_TRUE);
    ProgramStep *step = &LAST(program->steps);
    if (!program_parse_variable(program, "a statement", &step->variable) || !scanner_expect(scanner, "="))
        return false;
    uint32_t width = program->variables.items[step->variable].size;
    if (scanner_accept(scanner, "*")) {
        for (uint32_t i = 0; i < width; i++)
            PUSH(step->value, choice_bit(program, i));
    } else if (!program_parse_expression(program, &step->value)) {
        return false;
    }
    return scanner_expect(scanner, ";") &&
           (step->value.size == width ||
            report_error(scanner->diagnostics, place, "'%.*s' has width %u, but is assigned a value of width %u",
                         (int)place.length, place_text(place), width, step->value.size));
}

static bool parse_statement(Program *program, Indices *exits) {
    Scanner *scanner = &program->scanner;
    if (scanner_at(scanner, "{"))
        return parse_block(program, exits);
    if (scanner_accept(scanner, "while"))
        return parse_while(program, exits);
    if (scanner_accept(scanner, "if"))
        return parse_if(program, exits);
    if (!scanner_accept(scanner, "SKIP"))
        return parse_assignment(program, exits);
    add_step(program, exits, LIT_TRUE);
    return scanner_expect(scanner, ";");
}

bool program_parse_steps(Program *program) {
    Indices exits = {0};
    bool ok = parse_statement(program, &exits);
    while (ok && !scanner_at_end(&program->scanner))
        ok = parse_statement(program, &exits);
    add_step(program, &exits, LIT_TRUE);
    RELEASE(exits);
    return ok;
}
