// Constants as slang prints them: 5, -8'sd3, 4'b1x, 40'hff, '{1,2}, 0.5 or "text". The dump has only those values that
// slang happened to need, so what passes the digits x and z on unchanged is calculated here.
#include "model/verilog/slang/yosys/converter.h"

#include <ctype.h>

// `bits` holds zeros at first, and has the least significant one last.
static void read_decimal(char *bits, size_t width, const char *digits, size_t count) {
    for (size_t i = 0; i < count; i++) {
        int carry = digits[i] - '0';
        for (size_t at = width; at-- > 0 && (carry || width - at <= 4 * (i + 1)); carry /= 2) {
            carry += 10 * (bits[at] - '0');
            bits[at] = (char)('0' + carry % 2);
        }
    }
}

static void read_based(char *bits, size_t width, const char *digits, size_t count, size_t bits_each) {
    for (size_t i = 0; i < MIN(width, count * bits_each); i++) {
        char digit = digits[count - 1 - i / bits_each];
        int value = isdigit((uint8_t)digit) ? digit - '0' : digit - 'a' + 10;
        bits[width - 1 - i] = (char)(digit == 'x' || digit == 'z' ? digit : '0' + (value >> i % bits_each & 1));
    }
}

static bool read_integer(Text *digits, const char **text) {
    bool is_negative = **text == '-';
    const char *at = *text + is_negative;
    size_t width = 32;
    char base = 'd';
    if (at[strspn(at, "0123456789")] == '\'') {
        width = strtoull(at, NULL, 10);
        at = strchr(at, '\'') + 1;
        at += *at == 's';
        base = *at;
        at += base != 0;
    }
    size_t count = strspn(at, base == 'b'   ? "01xz"
                              : base == 'd' ? "0123456789"
                              : base == 'h' ? "0123456789abcdef"
                                            : "");
    if (!count || !width || width > WIDEST_VALUE || digits->size > WIDEST_VALUE)
        return false;
    EXTEND(*digits, digits->size + width, '0');
    char *bits = digits->items + digits->size - width;
    if (base == 'd')
        read_decimal(bits, width, at, count);
    else
        read_based(bits, width, at, count, base == 'b' ? 1 : 4);
    // Negation inverts all above the lowest 1.
    const char *lowest = is_negative ? memrchr(bits, '1', width) : NULL;
    for (char *bit = bits; lowest && bit < lowest; bit++)
        *bit ^= 1;
    *text = at + count;
    return true;
}

bool read_dumped_digits(Text *digits, const char *text) {
    do {
        while (!strncmp(text, "'{", 2))
            text += 2;
        if (!read_integer(digits, &text))
            return false;
        text += strspn(text, "}");
    } while (*text == ',' && *++text);
    return !*text;
}

bool read_dumped_integer(const json_t *object, const char *key, int64_t *integer) {
    const char *text = dump_text(object, key);
    Text digits = {0};
    bool ok = read_dumped_digits(&digits, text) && !strchr(text, '{') && !strpbrk(text_string(&digits), "xz");
    *integer = *text == '-' ? -1 : 0;
    for (uint32_t i = 0; ok && i < digits.size; i++) {
        *integer = 2 * *integer + digits.items[i] - '0';
        ok = *integer >= INT32_MIN && *integer <= INT32_MAX;
    }
    RELEASE(digits);
    return ok;
}

// Releases the digits.
static NodeId constant_of(Converter *converter, TypeId type, Text *digits) {
    NodeId node = LEAF(converter, "Constant", type, json_string(text_string(digits)));
    RELEASE(*digits);
    return node;
}

NodeId constant_of_bytes(Converter *converter, const char *bytes, size_t length) {
    Text digits = {0};
    for (size_t i = 0; i < 8 * MAX(length, 1); i++)
        PUSH(digits, (char)('0' + (length && (uint8_t)bytes[i / 8] >> (7 - i % 8) & 1)));
    return constant_of(converter, type_vector(converter, digits.size, false), &digits);
}

NodeId constant_of_integer(Converter *converter, int64_t integer) {
    Text digits = {0};
    for (int i = 31; i >= 0; i--)
        PUSH(digits, (char)('0' + ((uint64_t)integer >> i & 1)));
    return constant_of(converter, type_vector(converter, 32, true), &digits);
}

NodeId convert_constant(Converter *converter, const json_t *value, TypeId type) {
    const char *text = json_string_value(value);
    Shape shape = shape_of(converter, type);
    NodeId node = NO_INDEX;
    Text read = {0};
    if (!text)
        return NO_INDEX;
    if (shape.kind == TYPE_REAL && !text[strspn(text, "0123456789.e+-")]) {
        node = LEAF(converter, "Real", type, json_string(text));
    } else if (shape.kind == TYPE_OTHER && *text == '"' && json_string_length(value) >= 2) {
        read = dump_bytes(value);
        node = constant_of_bytes(converter, read.items + 1, read.size - 2);
    } else if (shape.kind != TYPE_REAL && read_dumped_digits(&read, text) && read.size == shape.width) {
        node = constant_of(converter, type, &read);
    }
    RELEASE(read);
    return node;
}

NodeId constant_resized(Converter *converter, const char *digits, TypeId type, char filler) {
    Shape shape = shape_of(converter, type);
    if (!shape.width || shape.width > WIDEST_VALUE || shape.kind == TYPE_REAL)
        return node_unsupported(converter, "a constant of this type", type);
    size_t length = strlen(digits);
    size_t kept = MIN(length, shape.width);
    Text resized = {0};
    EXTEND(resized, shape.width - kept, filler);
    text_append(&resized, digits + length - kept, kept);
    EACH (digit, resized)
        *digit = (char)(shape.is_two_state && *digit != '1' ? '0' : *digit);
    return constant_of(converter, type, &resized);
}

NodeId node_resized(Converter *converter, NodeId operand, TypeId type, bool extends_sign) {
    const char *digits = node_digits(converter, operand);
    if (digits && shape_of(converter, type).kind == TYPE_PACKED)
        return constant_resized(converter, digits, type, (char)(extends_sign ? *digits : '0'));
    return NODE(converter, extends_sign ? "SignExtension" : "Conversion", type, NULL, operand);
}

// Strings have no width of their own, so they can be joined only if they are constant.
NodeId node_joined(Converter *converter, TypeId type, Indices *parts) {
    Text digits = {0};
    bool is_constant = true;
    EACH (part, *parts) {
        is_constant = is_constant && node_digits(converter, *part) && digits.size <= WIDEST_VALUE;
        if (is_constant)
            text_print(&digits, "%s", node_digits(converter, *part));
    }
    Shape shape = shape_of(converter, type);
    NodeId node = NO_INDEX;
    if (is_constant && digits.size && (shape.kind == TYPE_OTHER || digits.size == shape.width))
        node = constant_of(converter, shape.kind == TYPE_OTHER ? type_vector(converter, digits.size, false) : type,
                           &digits);
    else
        node = node_of_list(converter, "Concatenation", type, NULL, parts);
    RELEASE(digits);
    RELEASE(*parts);
    return node;
}
