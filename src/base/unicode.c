#include "base/unicode.h"

enum { BYTE_ORDER_MARK = 0xfeff, REPLACEMENT = 0xfffd, LAST_CHARACTER = 0x10ffff };

typedef struct {
    uint32_t unit; // in bytes
    bool big_endian;
} Encoding;

static bool is_surrogate(uint32_t code) { return code >= 0xd800 && code < 0xe000; }

static Character latin1_character(uint8_t byte) {
    static const uint32_t quotes[] = {0x2018, 0x2019, 0x201c, 0x201d};
    return (Character){byte >= 0x91 && byte <= 0x94 ? quotes[byte - 0x91] : byte, 1};
}

Character utf8_character(const char *bytes, size_t size) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    uint8_t first = (uint8_t)bytes[0];
    uint32_t length = 2U + (first >= 0xe0) + (first >= 0xf0);
    if (first < 0xc0 || first >= 0xf8 || length > size)
        return latin1_character(first);
    uint32_t code = first & (0x7fU >> length);
    for (uint32_t i = 1; i < length; i++) {
        if (((uint8_t)bytes[i] & 0xc0) != 0x80)
            return latin1_character(first);
        code = code << 6 | ((uint8_t)bytes[i] & 0x3fU);
    }
    bool valid = code >= least[length] && code <= LAST_CHARACTER && !is_surrogate(code);
    return valid ? (Character){code, length} : latin1_character(first);
}

static void append_character(Text *text, uint32_t code) {
    static const uint32_t marks[] = {0, 0xc0, 0xe0, 0xf0};
    uint32_t following = (uint32_t)((code >= 0x80) + (code >= 0x800) + (code >= 0x10000));
    PUSH(*text, (char)(marks[following] | code >> 6 * following));
    while (following--)
        PUSH(*text, (char)(0x80 | (code >> 6 * following & 0x3f)));
}

static uint32_t read_unit(const char *bytes, Encoding encoding) {
    uint32_t unit = 0;
    for (uint32_t i = 0; i < encoding.unit; i++)
        unit = unit << 8 | (uint8_t)bytes[encoding.big_endian ? i : encoding.unit - 1 - i];
    return unit;
}

// Wide text starts with a byte-order mark or, having none, with a character of ASCII.
static Encoding detect_encoding(const char *bytes, size_t size) {
    static const Encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < COUNT(wide); i++) {
        uint32_t first = size < wide[i].unit ? 0 : read_unit(bytes, wide[i]);
        if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80))
            return wide[i];
    }
    return (Encoding){1, false};
}

static Character wide_character(const char *bytes, size_t size, Encoding encoding) {
    if (size < encoding.unit)
        return (Character){REPLACEMENT, (uint32_t)size};
    uint32_t code = read_unit(bytes, encoding);
    if (encoding.unit == 2 && size >= 4 && code >> 10 == 0x36) {
        uint32_t low = read_unit(bytes + 2, encoding);
        if (low >> 10 == 0x37)
            return (Character){0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff)), 4};
    }
    return (Character){is_surrogate(code) || code > LAST_CHARACTER ? REPLACEMENT : code, encoding.unit};
}

bool text_is_plain(const char *bytes, size_t size) {
    uint64_t seen = 0;
    size_t at = 0;
    for (uint64_t eight = 0; at + sizeof eight <= size; at += sizeof eight) {
        memcpy(&eight, bytes + at, sizeof eight);
        seen |= eight;
    }
    for (; at < size; at++)
        seen |= (uint8_t)bytes[at];
    return !(seen & 0x8080808080808080ULL) && !memchr(bytes, '\r', size) && !memchr(bytes, '\0', size);
}

void text_append_decoded(Text *text, const char *bytes, size_t size) {
    Encoding encoding = detect_encoding(bytes, size);
    size_t at = 0;
    for (uint32_t previous = 0; at < size;) {
        Character next = encoding.unit == 1 ? utf8_character(bytes + at, size - at)
                                            : wide_character(bytes + at, size - at, encoding);
        if (next.code != BYTE_ORDER_MARK && (next.code != '\n' || previous != '\r'))
            append_character(text, next.code == '\r' ? '\n' : next.code);
        previous = next.code;
        at += next.length;
    }
}

uint32_t unicode_length(const char *bytes, size_t size) {
    uint32_t count = 0;
    for (size_t at = 0; at < size; at += utf8_character(bytes + at, size - at).length)
        count++;
    return count;
}

void unicode_append_printable(Text *text, const char *bytes, size_t size) {
    for (size_t at = 0; at < size;) {
        Character next = utf8_character(bytes + at, size - at);
        bool invalid = (next.length == 1 && next.code >= 0x80) || next.code == 0xfffe || next.code == 0xffff;
        bool reorders = (next.code >= 0x2028 && next.code <= 0x202e) || (next.code >= 0x2066 && next.code <= 0x2069);
        if (invalid || reorders || character_is_control(next.code))
            PUSH(*text, next.code == '\t' ? ' ' : '?');
        else
            text_append(text, bytes + at, next.length);
        at += next.length;
    }
}
