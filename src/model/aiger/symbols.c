// The symbol table of an AIGER file.
#include "base/unicode.h"
#include "model/aiger/reader.h"

// The first PORT_KINDS of them are ports.
static const char LETTERS[] = PORT_LETTERS "cjf";
static const Section LETTER_SECTIONS[] = {SECTION_INPUTS,      SECTION_LATCHES, SECTION_OUTPUTS, SECTION_BAD,
                                          SECTION_CONSTRAINTS, SECTION_JUSTICE, SECTION_FAIRNESS};

static bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

static bool is_blank(char byte) { return byte == ' ' || byte == '\t' || byte == '\r'; }

static Place trimmed(const Source *source, uint32_t from, uint32_t to) {
    while (from < to && is_blank(source->bytes[from]))
        from++;
    while (from < to && is_blank(source->bytes[to - 1]))
        to--;
    return (Place){source, from, to - from};
}

static bool is_printable_ascii(const char *bytes, uint32_t size) {
    for (uint32_t at = 0; at < size; at++)
        if (bytes[at] < ' ' || bytes[at] > '~')
            return false;
    return true;
}

// A binary file has not been decoded as a whole. Null if the symbol holds a control character.
static const char *decode_symbol(Arena *arena, const char *bytes, uint32_t size) {
    if (is_printable_ascii(bytes, size))
        return arena_string(arena, bytes, size);
    for (uint32_t at = 0; at < size;) {
        Character next = utf8_character(bytes + at, size - at);
        if (character_is_control(next.code) && next.code != '\t')
            return NULL;
        at += next.length;
    }
    Text decoded = {0};
    text_append_decoded(&decoded, bytes, size);
    const char *symbol = arena_string(arena, decoded.items, decoded.size);
    RELEASE(decoded);
    return symbol;
}

static bool name_port(AigerReader *reader, Port *port, Place place) {
    if (port->symbol)
        return report_error(reader->diagnostics, place, "this signal already has the symbol '%s'", port->symbol);
    const char *symbol = decode_symbol(&reader->aiger->arena, place.source->bytes + place.offset, place.length);
    if (!symbol)
        return report_error(reader->diagnostics, place, "this symbol holds a control character");
    if (symbol[0])
        *port = (Port){port->lit, symbol, place};
    return true;
}

static bool read_symbol(AigerReader *reader, Place line) {
    const char *bytes = line.source->bytes + line.offset;
    if (is_digit(bytes[0]))
        return report_error(reader->diagnostics, line, "the file has more definitions than its header counts");
    const char *letter = memchr(LETTERS, bytes[0], COUNT(LETTER_SECTIONS));
    uint32_t length = letter ? 1 + (uint32_t)strspn(bytes + 1, "0123456789") : 0;
    if (length < 2 || (length < line.length && !is_blank(bytes[length])))
        return report_error(reader->diagnostics, line, "expected a symbol such as 'i0 name', or 'c' before comments");
    unsigned long position = strtoul(bytes + 1, NULL, 10);
    uint32_t count = reader->counts[LETTER_SECTIONS[letter - LETTERS]];
    if (position >= count)
        return report_error(reader->diagnostics, aiger_place(reader, line.offset),
                            "this symbol is out of range: the header counts %u of its kind", count);
    return letter - LETTERS >= PORT_KINDS ||
           name_port(reader, &reader->aiger->ports[letter - LETTERS].items[position],
                     trimmed(line.source, line.offset + length, line.offset + line.length));
}

bool aiger_read_symbols(AigerReader *reader) {
    const Source *source = reader->source;
    while (reader->at < source->size) {
        const char *newline = memchr(source->bytes + reader->at, '\n', source->size - reader->at);
        uint32_t end = newline ? (uint32_t)(newline - source->bytes) : source->size;
        Place line = trimmed(source, reader->at, end);
        if (source->bytes[line.offset] == 'c' && !is_digit(source->bytes[line.offset + 1]))
            break;
        if (line.length && !read_symbol(reader, line))
            return false;
        reader->at = end + 1;
    }
    return true;
}

bool symbol_next_piece(const char **rest, Text *piece) {
    *rest += strspn(*rest, " \t");
    size_t length = strcspn(*rest, " \t");
    piece->size = 0;
    text_append(piece, *rest, length);
    text_string(piece);
    *rest += length;
    return length > 0;
}
