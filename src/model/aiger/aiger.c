// The header and the sections of an AIGER file.
#include "model/aiger/reader.h"

static const char *const SECTION_ITEMS[SECTIONS] = {
    "an input",    "a latch",      "an output",          "a gate",
    "a bad state", "a constraint", "a justice property", "a fairness literal"};

static uint32_t header_offset(const Source *source) { return (uint32_t)strspn(source->bytes, " \t\n"); }

bool aiger_recognise(const Source *source) {
    const char *header = source->bytes + header_offset(source);
    if (strncmp(header, "aag", 3) != 0 && strncmp(header, "aig", 3) != 0)
        return false;
    size_t blanks = strspn(header + 3, " \t");
    return blanks > 0 && header[3 + blanks] >= '0' && header[3 + blanks] <= '9';
}

Place aiger_place(const AigerReader *reader, uint32_t offset) {
    return (Place){reader->source, offset, (uint32_t)strcspn(reader->source->bytes + offset, " \t\n")};
}

Variable *aiger_variable(AigerReader *reader, uint32_t literal) {
    uint32_t number = literal / 2;
    if (reader->sparse)
        number = table_add(&reader->sparse_numbers, &number, sizeof number);
    if (number >= reader->variables.size)
        EXTEND(reader->variables, number + 1, (Variable){0});
    return &reader->variables.items[number];
}

static char peek(const AigerReader *reader) { return reader->source->bytes[reader->at]; }

static bool at_number(AigerReader *reader) {
    while (peek(reader) == ' ' || peek(reader) == '\t')
        reader->at++;
    return peek(reader) >= '0' && peek(reader) <= '9';
}

static void skip_empty_lines(AigerReader *reader) {
    while (!at_number(reader) && peek(reader) == '\n')
        reader->at++;
}

// `what` names the thing that the number belongs to.
static bool read_number(AigerReader *reader, const char *what, Use *number) {
    if (!at_number(reader))
        return report_error(reader->diagnostics, aiger_place(reader, reader->at),
                            reader->at == reader->source->size ? "the file ends where %s should follow"
                                                               : "expected a number for %s",
                            what);
    uint32_t offset = reader->at;
    uint64_t value = 0;
    const char *digit = reader->source->bytes + offset;
    for (; *digit >= '0' && *digit <= '9'; digit++) {
        value = 10 * value + (uint64_t)(*digit - '0');
        if (value > UINT32_MAX)
            return report_error(reader->diagnostics, aiger_place(reader, offset), "this number is too large");
    }
    reader->at = (uint32_t)(digit - reader->source->bytes);
    *number = (Use){(uint32_t)value, offset};
    return true;
}

static bool read_literal(AigerReader *reader, Section section, Use *use) {
    if (!read_number(reader, SECTION_ITEMS[section], use))
        return false;
    return use->literal / 2 <= reader->last_variable ||
           report_error(reader->diagnostics, aiger_place(reader, use->offset),
                        "literal %u is too large: the header says that the last variable is %u", use->literal,
                        reader->last_variable);
}

static bool end_line(AigerReader *reader, const char *what) {
    if (at_number(reader) || (peek(reader) != '\n' && reader->at < reader->source->size))
        return report_error(reader->diagnostics, aiger_place(reader, reader->at),
                            "expected the end of the line after %s", what);
    reader->at += reader->at < reader->source->size;
    return true;
}

// Nothing is allocated on the word of a header that the size of the file proves wrong.
static bool check_header(AigerReader *reader) {
    const uint32_t *counts = reader->counts;
    Place header = reader->aiger->header;
    bool binary = reader->source->binary;
    uint64_t defined = (uint64_t)counts[SECTION_INPUTS] + counts[SECTION_LATCHES] + counts[SECTION_GATES];
    if (defined > reader->last_variable || (binary && defined != reader->last_variable))
        return report_error(reader->diagnostics, header,
                            "the header counts %llu inputs, latches and gates, but %u variables",
                            (unsigned long long)defined, reader->last_variable);
    uint64_t items = 0;
    for (Section section = binary ? SECTION_LATCHES : SECTION_INPUTS; section < SECTIONS; section++)
        items += counts[section];
    if (2 * items > reader->source->size)
        return report_error(reader->diagnostics, header,
                            "the header promises %llu definitions, more than a file of %u bytes can hold",
                            (unsigned long long)items, reader->source->size);
    if (counts[SECTION_INPUTS] > AIGER_INPUT_LIMIT)
        return report_error(reader->diagnostics, header, "the circuit has more inputs than the limit of %d",
                            AIGER_INPUT_LIMIT);
    reader->sparse = reader->last_variable > 4 * defined;
    return true;
}

static bool read_header(AigerReader *reader) {
    const Source *source = reader->source;
    uint32_t start = header_offset(source);
    Place header = {source, start, (uint32_t)strcspn(source->bytes + start, "\n")};
    reader->aiger->header = header;
    if (!aiger_recognise(source))
        return report_error(reader->diagnostics, header,
                            "expected an AIGER circuit, which starts with 'aag' or 'aig' and five numbers");
    if (source->bytes[start + 1] == 'i' && !source->binary)
        return report_error(reader->diagnostics, header, "this binary AIGER file was damaged by being saved as text");
    reader->at = start + 3;
    Use number = {0};
    if (!read_number(reader, "the header", &number))
        return false;
    reader->last_variable = number.literal;
    for (Section section = 0; section < SECTIONS && (section <= SECTION_GATES || at_number(reader)); section++) {
        if (!read_number(reader, "the header", &number))
            return false;
        reader->counts[section] = number.literal;
    }
    return end_line(reader, "the header") && check_header(reader);
}

// Reads the literal that a line defines. In a binary file it is implied by the line's position.
static bool read_defined(AigerReader *reader, Section section, uint32_t position, Use *defined) {
    if (reader->source->binary) {
        uint32_t before = section == SECTION_INPUTS ? 0 : reader->counts[SECTION_INPUTS];
        before += section == SECTION_GATES ? reader->counts[SECTION_LATCHES] : 0;
        *defined = (Use){2 * (before + position + 1), reader->at};
        return true;
    }
    skip_empty_lines(reader);
    if (!read_literal(reader, section, defined))
        return false;
    if (defined->literal < 2 || defined->literal % 2)
        return report_error(reader->diagnostics, aiger_place(reader, defined->offset),
                            "%s needs an even literal from 2 on, not %u", SECTION_ITEMS[section], defined->literal);
    return aiger_variable(reader, defined->literal)->state == VARIABLE_UNDEFINED ||
           report_error(reader->diagnostics, aiger_place(reader, defined->offset), "literal %u is defined twice",
                        defined->literal);
}

static void define_port(AigerReader *reader, PortKind kind, Use defined, Lit lit) {
    *aiger_variable(reader, defined.literal) = (Variable){.state = VARIABLE_BUILT, .lit = lit};
    PUSH(reader->aiger->ports[kind], (Port){.lit = lit, .place = {reader->source, defined.offset, 1}});
}

static bool read_input(AigerReader *reader, uint32_t position) {
    Use defined = {0};
    if (!read_defined(reader, SECTION_INPUTS, position, &defined))
        return false;
    define_port(reader, PORT_INPUT, defined, circuit_add_input(reader->aiger->circuit));
    return reader->source->binary || end_line(reader, SECTION_ITEMS[SECTION_INPUTS]);
}

static bool read_latch(AigerReader *reader, uint32_t position) {
    Use defined = {0};
    Use next = {0};
    Use first = {0};
    if (!read_defined(reader, SECTION_LATCHES, position, &defined) || !read_literal(reader, SECTION_LATCHES, &next) ||
        (at_number(reader) && !read_number(reader, SECTION_ITEMS[SECTION_LATCHES], &first)))
        return false;
    bool has_function = first.literal > 1 && first.literal != defined.literal;
    if (has_function && (!reader->aiger->takes_reset_functions || first.literal / 2 > reader->last_variable))
        return report_error(reader->diagnostics, aiger_place(reader, first.offset),
                            "a latch starts as 0, as 1, or uninitialised, which is written as its own literal %u",
                            defined.literal);
    static const Reset resets[] = {RESET_ZERO, RESET_ONE, RESET_FREE};
    define_port(reader, PORT_LATCH, defined, circuit_add_latch(reader->aiger->circuit, resets[MIN(first.literal, 2)]));
    PUSH(reader->uses[SECTION_LATCHES], next);
    if (has_function) {
        PUSH(reader->first_values, first);
        PUSH(reader->aiger->reset_functions, (ResetFunction){.latch = LAST(reader->aiger->circuit->latches).lit,
                                                             .place = aiger_place(reader, first.offset)});
    }
    return end_line(reader, SECTION_ITEMS[SECTION_LATCHES]);
}

static bool read_uses(AigerReader *reader, Section section, uint64_t count) {
    for (uint64_t i = 0; i < count; i++) {
        Use use = {0};
        skip_empty_lines(reader);
        if (!read_literal(reader, section, &use) || !end_line(reader, SECTION_ITEMS[section]))
            return false;
        PUSH(reader->uses[section], use);
    }
    return true;
}

static bool read_justice(AigerReader *reader) {
    uint64_t literals = 0;
    for (uint32_t i = 0; i < reader->counts[SECTION_JUSTICE]; i++) {
        Use size = {0};
        skip_empty_lines(reader);
        if (!read_number(reader, SECTION_ITEMS[SECTION_JUSTICE], &size) ||
            !end_line(reader, SECTION_ITEMS[SECTION_JUSTICE]))
            return false;
        literals += size.literal;
    }
    return read_uses(reader, SECTION_JUSTICE, literals);
}

// An operand of a binary gate: its distance below `from`, seven bits to a byte.
static bool read_difference(AigerReader *reader, uint32_t from, Use *operand) {
    Place place = {reader->source, reader->at, 1};
    uint64_t difference = 0;
    bool more = true;
    for (uint32_t shift = 0; more && shift < 35; shift += 7) {
        if (reader->at == reader->source->size)
            return report_error(reader->diagnostics, place, "the file ends in the middle of its gates");
        uint8_t byte = (uint8_t)reader->source->bytes[reader->at++];
        difference |= (uint64_t)(byte & 0x7f) << shift;
        more = byte & 0x80;
    }
    if (more || difference > from)
        return report_error(reader->diagnostics, place, "the operand of a gate is out of range");
    *operand = (Use){from - (uint32_t)difference, place.offset};
    return true;
}

static bool read_gate(AigerReader *reader, uint32_t position) {
    Use defined = {0};
    Use left = {0};
    Use right = {0};
    if (!read_defined(reader, SECTION_GATES, position, &defined))
        return false;
    bool ok = reader->source->binary
                  ? read_difference(reader, defined.literal, &left) && read_difference(reader, left.literal, &right)
                  : read_literal(reader, SECTION_GATES, &left) && read_literal(reader, SECTION_GATES, &right) &&
                        end_line(reader, SECTION_ITEMS[SECTION_GATES]);
    *aiger_variable(reader, defined.literal) = (Variable){.state = VARIABLE_GATE, .operands = {left, right}};
    PUSH(reader->uses[SECTION_GATES], defined);
    return ok;
}

static bool read_each(AigerReader *reader, Section section, bool (*read)(AigerReader *, uint32_t)) {
    for (uint32_t position = 0; position < reader->counts[section]; position++)
        if (!read(reader, position))
            return false;
    return true;
}

static bool read_sections(AigerReader *reader) {
    const uint32_t *counts = reader->counts;
    *aiger_variable(reader, 0) = (Variable){.state = VARIABLE_BUILT, .lit = LIT_FALSE};
    return read_each(reader, SECTION_INPUTS, read_input) && read_each(reader, SECTION_LATCHES, read_latch) &&
           read_uses(reader, SECTION_OUTPUTS, counts[SECTION_OUTPUTS]) &&
           read_uses(reader, SECTION_BAD, counts[SECTION_BAD]) &&
           read_uses(reader, SECTION_CONSTRAINTS, counts[SECTION_CONSTRAINTS]) && read_justice(reader) &&
           read_uses(reader, SECTION_FAIRNESS, counts[SECTION_FAIRNESS]) && read_each(reader, SECTION_GATES, read_gate);
}

bool aiger_read(Aiger *aiger, const Source *source, Diagnostics *diagnostics) {
    aiger->circuit = circuit_new();
    AigerReader reader = {.aiger = aiger, .source = source, .diagnostics = diagnostics};
    bool ok = read_header(&reader) && read_sections(&reader) && aiger_build(&reader) && aiger_read_symbols(&reader);
    table_free(&reader.sparse_numbers);
    RELEASE(reader.variables);
    RELEASE(reader.first_values);
    for (Section section = 0; section < SECTIONS; section++)
        RELEASE(reader.uses[section]);
    return ok;
}

void aiger_free(Aiger *aiger) {
    circuit_free(aiger->circuit);
    for (PortKind kind = 0; kind < PORT_KINDS; kind++)
        RELEASE(aiger->ports[kind]);
    RELEASE(aiger->reset_functions);
    arena_free(&aiger->arena);
}
