#include "spec/syntax/lexer.h"

#include "base/unicode.h"

#include <ctype.h>
#include <stdio.h>

// Longer ones first. Any other punctuation character is a symbol by itself.
static const char *const LONG_SYMBOLS[] = {"<->", "->", "<=", ">=", "==", "!=", "&&", "||", "##"};

static const struct {
    const char *glyph, *spelling;
} MATHEMATICAL_SYMBOLS[] = {
    {"∀", "forall"}, {"∃", "exists"}, {"¬", "!"},   {"∧", "&"},   {"∨", "|"},    {"⊕", "xor"},   {"→", "->"},
    {"⇒", "->"},     {"⟶", "->"},     {"↔", "<->"}, {"⇔", "<->"}, {"⟷", "<->"},  {"□", "G"},     {"◻", "G"},
    {"◇", "F"},      {"◊", "F"},      {"♢", "F"},   {"⋄", "F"},   {"○", "X"},    {"◯", "X"},     {"≠", "!="},
    {"≤", "<="},     {"≥", ">="},     {"−", "-"},   {"×", "*"},   {"⊤", "true"}, {"⊥", "false"},
};

// Its length is 0 at the end.
static Character character_at(const Parser *parser, uint32_t at) {
    return at < parser->end ? utf8_character(parser->bytes + at, parser->end - at) : (Character){0, 0};
}

static bool is_space(uint32_t code) {
    bool typographic = (code >= 0x2000 && code <= 0x200b) || code == 0x202f || code == 0x3000 || code == 0xa0;
    return code == ' ' || (code >= '\t' && code <= '\r') || typographic;
}

// Accented Latin, Greek and Cyrillic letters are letters too.
static bool is_word_start(uint32_t code) {
    if (code < 0x80)
        return isalnum((int)code) || code == '_' || code == '$';
    return (code >= 0xc0 && code < 0x250 && code != 0xd7 && code != 0xf7) || (code >= 0x386 && code < 0x530);
}

static bool continues_word(uint32_t code, WordStyle style) {
    return is_word_start(code) || (code == '.' && style != WORD_OF_TRACE) || (code == '-' && style == WORD_OF_PROPERTY);
}

// Papers tell traces apart by primes and subscripts.
static bool is_mark(uint32_t code) {
    return code == '\'' || code == 0x2019 || code == 0x2032 || code == 0x2033 || (code >= 0x2080 && code <= 0x2089);
}

static bool is_quote(uint32_t code) { return code == '"' || (code >= 0x201c && code <= 0x201e); }

// The length of the backslash and line end with which a shell script continues a line, or 0.
static uint32_t continuation_length(const Parser *parser, uint32_t at) {
    const char *bytes = parser->bytes;
    if (at >= parser->end || bytes[at] != '\\')
        return 0;
    uint32_t after = at + 1 + (uint32_t)strspn(bytes + at + 1, " \t");
    if (after >= parser->end)
        return parser->end - at;
    return bytes[after] == '\n' ? after + 1 - at : 0;
}

static bool spelt_at(const Parser *parser, uint32_t at, const char *text) {
    return strlen(text) <= parser->end - at && !memcmp(parser->bytes + at, text, strlen(text));
}

static const char *dialect_symbol_at(const Parser *parser, uint32_t at) {
    const char *const *symbol = parser->symbols;
    while (*symbol && !spelt_at(parser, at, *symbol))
        symbol++;
    return *symbol;
}

// Editors disagree on Unicode's separators of lines and paragraphs. Ending a comment there makes them an error.
static bool ends_line(uint32_t code) { return code == '\n' || code == 0x2028 || code == 0x2029; }

// As a delay of SVA starts.
static bool is_delay_at(const Parser *parser, uint32_t at) {
    uint32_t next = character_at(parser, at + 2).code;
    return parser->is_hltl && spelt_at(parser, at, "##") && (next == '[' || (next >= '0' && next <= '9'));
}

static bool follows_sva_implication(const Parser *parser, uint32_t at) {
    return at >= 3 && (spelt_at(parser, at - 3, "|->") || spelt_at(parser, at - 3, "|=>"));
}

static uint32_t skip_space(const Parser *parser, uint32_t at) {
    bool takes_delay = follows_sva_implication(parser, at);
    for (bool in_comment = false; at < parser->end;) {
        Character next = character_at(parser, at);
        if (takes_delay && !in_comment && is_delay_at(parser, at))
            break;
        in_comment = (next.code == '#' && !dialect_symbol_at(parser, at)) || (in_comment && !ends_line(next.code));
        uint32_t length = in_comment || is_space(next.code) ? next.length : continuation_length(parser, at);
        if (!length)
            break;
        at += length;
    }
    return at;
}

static Token make_token(const Parser *parser, TokenKind kind, const char *text, uint32_t start, uint32_t end) {
    return (Token){kind, spec_text(parser->spec, text, strlen(text)), {parser->source, start, end - start}};
}

static bool is_number(const char *text) {
    const char *digits = "0123456789";
    if (text[0] == '0' && (text[1] == 'x' || text[1] == 'b') && text[2]) {
        digits = text[1] == 'x' ? "0123456789abcdefABCDEF" : "01";
        text += 2;
    }
    return !text[strspn(text, digits)];
}

static Token lex_word(const Parser *parser, uint32_t start, WordStyle style) {
    uint32_t end = start;
    bool is_name = style != WORD_OF_PROPERTY && !isdigit((uint8_t)parser->bytes[start]);
    for (Character next = character_at(parser, end);
         continues_word(next.code, style) || (is_name && is_mark(next.code)); next = character_at(parser, end))
        end += next.length;
    const char *text = spec_text(parser->spec, parser->bytes + start, end - start);
    return (Token){is_number(text) ? TOKEN_NUMBER : TOKEN_WORD, text, {parser->source, start, end - start}};
}

// A string that was pasted from a shell script stands between \" and \", and may hold \$.
static Token lex_string(const Parser *parser, uint32_t start, bool from_shell) {
    Text text = {0};
    uint32_t at = start + from_shell + character_at(parser, start + from_shell).length;
    bool closed = false;
    while (!closed) {
        at += continuation_length(parser, at);
        Character next = character_at(parser, at);
        uint32_t escaped = next.code == '\\' ? character_at(parser, at + 1).code : 0;
        bool is_escape = escaped == '"' || escaped == '\\' || (escaped == '$' && from_shell);
        if (is_escape)
            next = character_at(parser, ++at);
        if (character_is_control(next.code) && next.code != '\t')
            break;
        closed = is_quote(next.code) && is_escape == from_shell;
        if (!closed)
            text_append(&text, parser->bytes + at, next.length);
        at += next.length;
    }
    Token token = closed ? make_token(parser, TOKEN_STRING, text_string(&text), start, at)
                         : make_token(parser, TOKEN_BROKEN, "this quoted name has no closing quote", start, at);
    RELEASE(text);
    return token;
}

static Token lex_symbol(const Parser *parser, uint32_t start, Character first) {
    for (size_t i = 0; i < COUNT(LONG_SYMBOLS); i++)
        if (spelt_at(parser, start, LONG_SYMBOLS[i]))
            return make_token(parser, TOKEN_SYMBOL, LONG_SYMBOLS[i], start, start + (uint32_t)strlen(LONG_SYMBOLS[i]));
    uint32_t end = start + first.length;
    if (first.code < 0x80 && ispunct((int)first.code))
        return make_token(parser, TOKEN_SYMBOL, (const char[]){(char)first.code, '\0'}, start, end);
    for (size_t i = 0; i < COUNT(MATHEMATICAL_SYMBOLS); i++)
        if (spelt_at(parser, start, MATHEMATICAL_SYMBOLS[i].glyph))
            return make_token(parser, TOKEN_SYMBOL, MATHEMATICAL_SYMBOLS[i].spelling, start, end);
    char message[64];
    (void)snprintf(message, sizeof message, "unexpected character U+%04X", first.code);
    return make_token(parser, TOKEN_BROKEN, message, start, end);
}

// The length of 8'hff or 'sd3 at `start`, or 0.
static uint32_t literal_length(const Parser *parser, uint32_t start) {
    const char *at = parser->bytes + start + strspn(parser->bytes + start, "0123456789");
    if (!parser->is_hltl || *at++ != '\'')
        return 0;
    at += *at == 's' || *at == 'S';
    if (!*at || !strchr("bodhBODH", *at++))
        return 0;
    while (isalnum((uint8_t)*at) || *at == '_')
        at++;
    return (uint32_t)(at - parser->bytes) - start;
}

static Token lex(const Parser *parser, uint32_t from, WordStyle style) {
    uint32_t start = skip_space(parser, from);
    Character first = character_at(parser, start);
    if (!first.length)
        return make_token(parser, TOKEN_END, "", from, from);
    const char *symbol = dialect_symbol_at(parser, start);
    if (symbol)
        return make_token(parser, TOKEN_SYMBOL, symbol, start, start + (uint32_t)strlen(symbol));
    uint32_t length = literal_length(parser, start);
    if (length)
        return (Token){
            TOKEN_LITERAL, spec_text(parser->spec, parser->bytes + start, length), {parser->source, start, length}};
    if (is_word_start(first.code))
        return lex_word(parser, start, style);
    if (is_quote(first.code) || spelt_at(parser, start, "\\\""))
        return lex_string(parser, start, first.code == '\\');
    return lex_symbol(parser, start, first);
}

Parser parser_begin(Spec *spec, const Source *source, uint32_t start, uint32_t end, Diagnostics *diagnostics) {
    static const char *const no_symbols[] = {NULL};
    return parser_begin_embedded(spec, source->bytes, (Place){source, start, end - start}, no_symbols, diagnostics);
}

Parser parser_begin_embedded(Spec *spec, const char *bytes, Place place, const char *const *symbols,
                             Diagnostics *diagnostics) {
    Parser parser = {.spec = spec,
                     .source = place.source,
                     .bytes = bytes,
                     .symbols = symbols,
                     .diagnostics = diagnostics,
                     .end = place.offset + place.length,
                     .consumed_end = place.offset};
    parser.token = lex(&parser, place.offset, WORD_OF_SIGNAL);
    return parser;
}

bool token_is(Token token, const char *text) {
    return (token.kind == TOKEN_WORD || token.kind == TOKEN_SYMBOL) && !strcmp(token.text, text);
}

Token parser_peek(const Parser *parser) {
    return lex(parser, parser->token.place.offset + parser->token.place.length, WORD_OF_SIGNAL);
}

bool parser_at_word(const Parser *parser, const char *word) {
    return token_is(parser->token, word) && !token_is(parser_peek(parser), "[");
}

// `a ##1 b` is `a` and a comment, as it has always been. Between items, a line that starts so is only a comment.
static void warn_of_lost_delay(Parser *parser, Token before) {
    uint32_t end = parser->token.kind == TOKEN_END ? parser->end : parser->token.place.offset;
    bool is_within_formula = !token_is(before, ";") && !token_is(before, "}") && !token_is(before, "{");
    bool is_first_line = true;
    for (uint32_t at = parser->consumed_end; at < end && (is_within_formula || is_first_line); at++) {
        if (is_delay_at(parser, at)) {
            static const char ADVICE[] = "'##' starts a comment here, and the rest of the line is ignored; write "
                                         "`a & X[2] b` for `a ##2 b`, and `a & F[1:3] b` for `a ##[1:3] b`";
            Place place = {parser->source, at, 2};
            if (parser->has_met_sva)
                parser->token = (Token){TOKEN_BROKEN, ADVICE, place};
            else
                report_warning(parser->diagnostics, place, ADVICE);
            return;
        }
        at += parser->bytes[at] == '#' ? (uint32_t)strcspn(parser->bytes + at, "\n") : 0;
        is_first_line &= parser->bytes[at] != '\n';
    }
}

Token parser_skip(Parser *parser) {
    Token token = parser->token;
    parser->consumed_end = token.place.offset + token.place.length;
    parser->token = parser_peek(parser);
    return token;
}

Token parser_advance(Parser *parser) {
    Token token = parser_skip(parser);
    parser->has_met_sva |= token_is(token, "|->") || token_is(token, "|=>");
    warn_of_lost_delay(parser, token);
    return token;
}

void parser_reread(Parser *parser, WordStyle style) { parser->token = lex(parser, parser->token.place.offset, style); }

bool parser_accept(Parser *parser, const char *text) {
    if (!token_is(parser->token, text))
        return false;
    parser_advance(parser);
    return true;
}

bool parser_expect(Parser *parser, const char *text) {
    if (parser_accept(parser, text))
        return true;
    char quoted[32];
    (void)snprintf(quoted, sizeof quoted, "'%s'", text);
    return parser_expected(parser, quoted);
}

static bool follows_word(const Parser *parser, const char *word) {
    uint32_t length = (uint32_t)strlen(word);
    uint32_t start = parser->consumed_end - length;
    return isalpha((uint8_t)*word) && parser->consumed_end >= length && spelt_at(parser, start, word) &&
           (!start || !is_word_start((uint8_t)parser->bytes[start - 1]));
}

// The first characters of the spelling may have been taken for an operator, and a whole word for a signal.
static const char *advice_at(const Parser *parser, uint32_t at) {
    for (const Hint *hint = parser->hints; hint && hint->spelling; hint++) {
        bool is_word = isalpha((uint8_t)*hint->spelling);
        if (is_word && (token_is(parser->token, hint->spelling) || follows_word(parser, hint->spelling)))
            return hint->advice;
        for (uint32_t back = 0; !is_word && back <= at && back < strlen(hint->spelling); back++)
            if (spelt_at(parser, at - back, hint->spelling))
                return hint->advice;
    }
    return "";
}

bool parser_expected(Parser *parser, const char *expected) {
    Place place = parser->token.place;
    if (parser->token.kind == TOKEN_BROKEN)
        return report_error(parser->diagnostics, place, "%s", parser->token.text);
    if (parser->token.kind == TOKEN_END)
        return report_error(parser->diagnostics, place, "expected %s, but the text ends", expected);
    return report_error(parser->diagnostics, place, "expected %s, but found '%.*s'%s", expected, (int)place.length,
                        parser->bytes + place.offset, advice_at(parser, place.offset));
}

Place parser_span(const Parser *parser, Place first) {
    return (Place){parser->source, first.offset, parser->consumed_end - first.offset};
}
