#include "model/smv/lexer.h"

#include "base/unicode.h"

static const char *const SECTIONS[] = {"MODULE",     "VAR",  "IVAR",    "FROZENVAR", "DEFINE",   "CONSTANTS",
                                       "ASSIGN",     "INIT", "TRANS",   "INVAR",     "FAIRNESS", "JUSTICE",
                                       "COMPASSION", "SPEC", "CTLSPEC", "LTLSPEC",   "PSLSPEC",  "INVARSPEC",
                                       "COMPUTE",    "ISA",  "PRED",    "MIRROR",    "MDEFINE"};
static const char *const RESERVED[] = {"case", "esac", "init", "next", "TRUE",  "FALSE",
                                       "mod",  "xor",  "xnor", "in",   "union", "self"};
static const char *const LONG_MARKS[] = {"<->", "->", ":=", "::", "..", "<=", ">=", "!=", "<<", ">>"};

static bool is_digit(char c) { return c >= '0' && c <= '9'; }
static bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

// A hyphen belongs to a name, unless it starts an arrow or a comment.
static bool continues_name(const char *at) {
    return is_letter(*at) || is_digit(*at) || *at == '$' || *at == '#' || (*at == '-' && at[1] != '>' && at[1] != '-');
}

// A block comment without an end is left standing, for the parser to stumble over.
static const char *skip_layout(const char *at) {
    for (;;) {
        at += strspn(at, " \t\n\r\f\v");
        const char *end = strncmp(at, "/--", 3) ? NULL : strstr(at + 3, "--/");
        if (end)
            at = end + 3;
        else if (at[0] == '-' && at[1] == '-')
            at += strcspn(at, "\n");
        else if (!strncmp(at, "\xc2\xa0", 2)) // a no-break space
            at += 2;
        else
            return at;
    }
}

static bool is_among(Place place, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (place_is(place, words[i]))
            return true;
    return false;
}

static uint32_t mark_length(const char *at, size_t available) {
    for (size_t i = 0; i < COUNT(LONG_MARKS); i++)
        if (*at == *LONG_MARKS[i] && !strncmp(at, LONG_MARKS[i], strlen(LONG_MARKS[i])))
            return (uint32_t)strlen(LONG_MARKS[i]);
    return utf8_character(at, available).length;
}

Token smv_token(const Source *source, uint32_t offset) {
    const char *start = skip_layout(source->bytes + offset);
    Place place = {source, (uint32_t)(start - source->bytes), 0};
    if (place.offset == source->size)
        return (Token){TOKEN_END, place};
    if (is_digit(*start)) {
        while (is_digit(start[place.length]) || is_letter(start[place.length]))
            place.length++;
        return (Token){TOKEN_NUMBER, place};
    }
    if (!is_letter(*start)) {
        place.length = mark_length(start, source->size - place.offset);
        return (Token){TOKEN_MARK, place};
    }
    while (continues_name(start + place.length))
        place.length++;
    if (is_among(place, SECTIONS, COUNT(SECTIONS)))
        return (Token){TOKEN_SECTION, place};
    return (Token){is_among(place, RESERVED, COUNT(RESERVED)) ? TOKEN_MARK : TOKEN_NAME, place};
}
