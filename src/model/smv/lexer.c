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
static bool continues_name(const char *at, bool joins_dashes) {
    return is_letter(*at) || is_digit(*at) || *at == '$' || *at == '#' ||
           (*at == '-' && at[1] != '>' && (joins_dashes || at[1] != '-'));
}

// As the C preprocessor leaves them: # 7 "design.smv"
static bool is_line_marker(const char *at) { return *at == '#' && is_digit(at[1 + strspn(at + 1, " \t")]); }

// A block comment without an end is left standing, for the parser to stumble over.
static const char *skip_layout(const char *at) {
    for (;;) {
        at += strspn(at, " \t\n\r\f\v");
        const char *end = strncmp(at, "/--", 3) ? NULL : strstr(at + 3, "--/");
        if (end)
            at = end + 3;
        else if ((at[0] == '-' && at[1] == '-') || is_line_marker(at))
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

// Sets the length of a place that starts at a token.
static TokenKind measure(Place *place, bool joins_dashes) {
    const char *start = place_text(*place);
    if (place->offset == place->source->size)
        return TOKEN_END;
    if (is_digit(*start)) {
        while (is_digit(start[place->length]) || is_letter(start[place->length]))
            place->length++;
        return TOKEN_NUMBER;
    }
    size_t quoted = *start == '"' ? 1 + strcspn(start + 1, "\"\n") : 0;
    if (quoted && start[quoted] == '"') {
        place->length = (uint32_t)quoted + 1;
        return TOKEN_NAME;
    }
    if (!is_letter(*start)) {
        place->length = mark_length(start, place->source->size - place->offset);
        return TOKEN_MARK;
    }
    while (continues_name(start + place->length, joins_dashes))
        place->length++;
    if (is_among(*place, SECTIONS, COUNT(SECTIONS)))
        return TOKEN_SECTION;
    return is_among(*place, RESERVED, COUNT(RESERVED)) ? TOKEN_MARK : TOKEN_NAME;
}

Token token_after(Token token) {
    const char *bytes = token.place.source->bytes;
    token.place.offset = (uint32_t)(skip_layout(bytes + token.place.offset + token.place.length) - bytes);
    token.place.length = 0;
    token.kind = measure(&token.place, token.joins_dashes);
    return token;
}

Token smv_first_token(const Source *source, bool joins_dashes) {
    return token_after((Token){.place = {source, 0, 0}, .joins_dashes = joins_dashes});
}
