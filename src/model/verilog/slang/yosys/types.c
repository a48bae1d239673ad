// The dump gives a type as text, such as `struct packed{4711 p::e_t e;logic signed[2:0] x;}p::s$1[1:0]$[0:7]`. Packed
// dimensions follow the base type, and unpacked ones a dollar sign. A number links to a typedef or an enumeration.
#include "model/verilog/slang/yosys/converter.h"

#include <ctype.h>

enum { LARGEST_SYMBOL = 256 };
#define SATURATED ((uint64_t)1 << 30)

static const struct {
    const char *name;
    uint32_t width;
    bool is_signed, is_two_state;
} INTEGERS[] = {{"logic", 1, false, false}, {"reg", 1, false, false},     {"bit", 1, false, true},
                {"byte", 8, true, true},    {"shortint", 16, true, true}, {"integer", 32, true, false},
                {"int", 32, true, true},    {"longint", 64, true, true},  {"time", 64, false, false}};

static TypeId read_type(Converter *converter, const char **text);

static TypeId add_type(Converter *converter, Shape shape, const char *name) {
    static const char *const kinds[] = {[TYPE_PACKED] = "packed",
                                        [TYPE_ARRAY] = "array",
                                        [TYPE_STRUCT] = "struct",
                                        [TYPE_REAL] = "real",
                                        [TYPE_OTHER] = "other"};
    shape.width = MIN(shape.width, SATURATED);
    if (shape.kind == TYPE_PACKED && shape.element == NO_INDEX)
        shape.left = (int32_t)shape.width - 1;
    bool shows_element =
        shape.element != NO_INDEX && (shape.kind == TYPE_ARRAY || shape_of(converter, shape.element).width > 1);
    json_array_append_new(converter->types,
                          json_pack("{ss sI sb sb si si so so* so* ss}", "kind", kinds[shape.kind], "width",
                                    (json_int_t)shape.width, "signed", shape.is_signed, "two_state", shape.is_two_state,
                                    "left", shape.left, "right", shape.right, "element",
                                    json_of_position(shows_element ? shape.element : NO_INDEX), "fields", shape.fields,
                                    "names", shape.names, "name", name));
    PUSH(converter->shapes, shape);
    return converter->shapes.size - 1;
}

static TypeId other_type(Converter *converter, const char *name) {
    return add_type(converter, (Shape){TYPE_OTHER, .element = NO_INDEX}, name);
}

static TypeId refuse_type(Converter *converter, const char *text) {
    dump_refuse(converter, "the type", text + strspn(text, "0123456789 "));
    return other_type(converter, "");
}

static TypeId type_of_text(Converter *converter, const char *text) {
    uint32_t number = table_add(&converter->type_texts, text, strlen(text));
    EXTEND(converter->text_types, (size_t)number + 1, NO_INDEX);
    if (converter->text_types.items[number] == NO_INDEX) {
        const char *rest = text;
        TypeId type = read_type(converter, &rest);
        converter->text_types.items[number] = *rest ? refuse_type(converter, text) : type;
    }
    return converter->text_types.items[number];
}

static bool skip(const char **text, const char *word) {
    size_t length = strlen(word);
    bool is_there = !strncmp(*text, word, length) && !(isalpha((uint8_t)word[length - 1]) &&
                                                       (isalnum((uint8_t)(*text)[length]) || (*text)[length] == '_'));
    *text += is_there ? length : 0;
    return is_there;
}

bool read_dumped_range(const char **text, int32_t *left, int32_t *right) {
    char *rest = NULL;
    if (**text != '[')
        return false;
    *left = (int32_t)strtol(*text + 1, &rest, 10);
    if (rest == *text + 1 || *rest != ':')
        return false;
    *right = (int32_t)strtol(rest + 1, &rest, 10);
    *text = *rest == ']' ? rest + 1 : *text;
    return *rest == ']';
}

// Passes over a name with its scopes, which may have indices such as [0].
static void skip_path(const char **text) {
    int32_t bound = 0;
    for (const char *at = *text; *at && *at != ' ' && *at != '\\'; at = ++*text)
        if (!strncmp(at, "$[", 2) || read_dumped_range(&at, &bound, &bound))
            return;
}

static TypeId enumeration(Converter *converter, const json_t *symbol) {
    Shape base = shape_of(converter, convert_type(converter, symbol, "baseType"));
    json_t *names = json_array();
    EACH_DUMPED (member, dump_part(converter, symbol, "members")) {
        Text digits = {0};
        if (!read_dumped_digits(&digits, dump_word(converter, member, "value")) || digits.size != base.width)
            dump_refuse(converter, "the value of", dump_text(member, "name"));
        json_array_append_new(names, json_pack("[ss]", dump_word(converter, member, "name"), text_string(&digits)));
        RELEASE(digits);
    }
    return add_type(
        converter,
        (Shape){TYPE_PACKED, base.width, base.is_signed, base.is_two_state, .element = NO_INDEX, .names = names}, "");
}

static bool is_dangling(const Converter *converter, uint64_t address) {
    return table_find(&converter->linked_types, &address, sizeof address) != NO_INDEX && !dump_at(converter, address);
}

static uint64_t address_of(const Converter *converter, uint32_t symbol) {
    return *(const uint64_t *)converter->addresses.keys.items[symbol].bytes;
}

// The size of a type parameter in slang's memory, or 0 if it does not show.
static uint64_t parameter_size(const Converter *converter) {
    for (uint64_t size = 4; size <= LARGEST_SYMBOL; size += 4)
        EACH (parameter, converter->type_parameters)
            if (is_dangling(converter, address_of(converter, *parameter) + size))
                return size;
    return 0;
}

// A link to a type parameter leads to an alias that the dump leaves out. slang allocates that alias right behind the
// parameter, unless a block of memory ends there. Then it belongs to one of the parameters of that name and module that
// have no alias behind them, and the type is known if all those agree.
static TypeId type_parameter(Converter *converter, uint64_t address, const char *path) {
    const char *name = strchr(path, 0);
    while (name > path && name[-1] != '.' && name[-1] != ':')
        name--;
    uint64_t size = parameter_size(converter);
    const DumpedSymbol *before = dump_at(converter, address - size);
    if (before && dump_is(before->json, "TypeParameter") && !strcmp(dump_text(before->json, "name"), name))
        return convert_type(converter, before->json, "type");
    TypeId found = NO_INDEX;
    EACH (number, converter->type_parameters) {
        const DumpedSymbol *parameter = &converter->symbols.items[*number];
        if (strcmp(dump_text(parameter->json, "name"), name) != 0 || strcspn(path, ".:") != strlen(parameter->module) ||
            strncmp(path, parameter->module, strlen(parameter->module)) != 0 ||
            is_dangling(converter, address_of(converter, *number) + size))
            continue;
        // One that merely passes this alias on cannot be its owner.
        if (strtoull(dump_text(parameter->json, "type"), NULL, 10) == address)
            continue;
        TypeId type = convert_type(converter, parameter->json, "type");
        if (found != NO_INDEX && found != type)
            return refuse_type(converter, path);
        found = type;
    }
    return found == NO_INDEX ? refuse_type(converter, path) : found;
}

static TypeId read_link(Converter *converter, const char **text) {
    char *start = NULL;
    uint64_t address = strtoull(*text, &start, 10);
    *text = start += *start == ' ';
    skip_path(text);
    Text path = {0};
    text_append(&path, start, (size_t)(*text - start));
    DumpedSymbol *symbol = dump_at(converter, address);
    const char *name = symbol ? dump_text(symbol->json, "name") : "";
    TypeId type = symbol ? symbol->position : NO_INDEX;
    if (!symbol)
        type = type_parameter(converter, address, text_string(&path));
    else if (name[verilog_name_length(name)])
        type = refuse_type(converter, name);
    else if (type == NO_INDEX)
        type = symbol->position = dump_is(symbol->json, "TypeAlias")  ? convert_type(converter, symbol->json, "target")
                                  : dump_is(symbol->json, "EnumType") ? enumeration(converter, symbol->json)
                                                                      : other_type(converter, name);
    RELEASE(path);
    return type;
}

// The first member lies highest, and all members of a union lie lowest.
static TypeId read_members(Converter *converter, const char **text, bool is_union) {
    bool is_packed = skip(text, " packed");
    Shape shape = {is_packed ? TYPE_PACKED : TYPE_STRUCT,
                   0,
                   skip(text, " signed"),
                   is_packed,
                   is_union,
                   .element = NO_INDEX,
                   .fields = json_array()};
    bool has_bits = !skip(text, " tagged") && (is_packed || !is_union);
    bool ok = skip(text, "{");
    while (ok && !converter->has_failed && !skip(text, "}")) {
        TypeId type = read_type(converter, text);
        size_t length = skip(text, " ") ? verilog_name_length(*text) : 0;
        json_array_append_new(shape.fields, json_pack("[s%I]", *text, length, (json_int_t)type));
        *text += length;
        ok = length && skip(text, ";");
    }
    for (size_t i = json_array_size(shape.fields); i-- > 0;) {
        json_t *field = json_array_get(shape.fields, i);
        Shape member = shape_of(converter, (TypeId)json_integer_value(json_array_get(field, 1)));
        json_array_append_new(field, json_integer(is_union ? 0 : (json_int_t)shape.width));
        shape.width = is_union ? MAX(shape.width, member.width) : shape.width + member.width;
        shape.is_two_state &= member.is_two_state;
        has_bits = has_bits && member.width;
    }
    skip_path(text);
    if (ok && has_bits)
        return add_type(converter, shape, "");
    json_decref(shape.fields);
    return ok ? other_type(converter, is_union ? "union" : "struct") : refuse_type(converter, *text);
}

static TypeId read_base(Converter *converter, const char **text) {
    static const char *const others[] = {"string",    "void", "event",    "chandle",
                                         "shortreal", "null", "sequence", "property"};
    if (isdigit((uint8_t) * *text))
        return read_link(converter, text);
    bool is_union = skip(text, "union");
    if (is_union || skip(text, "struct"))
        return read_members(converter, text, is_union);
    if (skip(text, "real") || skip(text, "realtime"))
        return add_type(converter, (Shape){TYPE_REAL, 64, .is_two_state = true, .element = NO_INDEX}, "");
    for (size_t i = 0; i < COUNT(INTEGERS); i++) {
        if (!skip(text, INTEGERS[i].name))
            continue;
        bool is_signed = skip(text, " signed") || (!skip(text, " unsigned") && INTEGERS[i].is_signed);
        return add_type(converter,
                        (Shape){TYPE_PACKED, INTEGERS[i].width, is_signed, INTEGERS[i].is_two_state,
                                .is_scalar = INTEGERS[i].width == 1, .is_vector = true, .element = NO_INDEX},
                        "");
    }
    for (size_t i = 0; i < COUNT(others); i++)
        if (skip(text, others[i]))
            return other_type(converter, others[i]);
    return refuse_type(converter, *text);
}

// The first dimension is the outermost.
static TypeId read_dimensions(Converter *converter, const char **text, TypeId type, TypeKind kind) {
    ARRAY(Shape) arrays = {0};
    Shape next = {kind};
    while (read_dumped_range(text, &next.left, &next.right))
        PUSH(arrays, next);
    while (arrays.size) {
        Shape array = POP(arrays);
        Shape element = shape_of(converter, type);
        array.element = type;
        array.width = element.width * (uint64_t)(llabs((long long)array.left - array.right) + 1);
        array.is_signed = kind == TYPE_PACKED && element.is_signed;
        array.is_two_state = kind == TYPE_PACKED && element.is_two_state;
        array.is_vector = kind == TYPE_PACKED && element.is_scalar;
        type = element.width ? add_type(converter, array, "") : other_type(converter, "array of values without bits");
    }
    RELEASE(arrays);
    return type;
}

// A packed array of a named signed type is unsigned, and some versions of slang take it for signed. They also print an
// array of a named vector like one that is declared with all its dimensions.
static bool has_unsure_sign(const Converter *converter, TypeId type, TypeId base, bool is_named) {
    Shape shape = shape_of(converter, type);
    return type != base && shape.is_signed && (is_named || (shape.element != base && converter->names_signed_vector));
}

static TypeId read_type(Converter *converter, const char **text) {
    if (!dump_descend(converter))
        return other_type(converter, "");
    const char *start = *text;
    TypeId base = read_base(converter, text);
    TypeId type = read_dimensions(converter, text, base, TYPE_PACKED);
    if (has_unsure_sign(converter, type, base, isdigit((uint8_t)*start)))
        type = refuse_type(converter, start);
    if (skip(text, "$"))
        type = read_dimensions(converter, text, type, TYPE_ARRAY);
    for (; **text == '[' && strchr(*text, ']'); *text = strchr(*text, ']') + 1)
        type = other_type(converter, "array of varying size");
    converter->depth--;
    return type;
}

TypeId convert_type(Converter *converter, const json_t *object, const char *key) {
    return type_of_text(converter, dump_word(converter, object, key));
}

// The operand of a cast is calculated as if it were assigned. For an enumeration, some versions do not widen it first.
void refuse_unsure_types(Converter *converter) {
    EACH (cast, converter->casts) {
        const char *text = dump_text(*cast, "type");
        if (!isdigit((uint8_t)*text))
            continue;
        Shape to = shape_of(converter, convert_type(converter, *cast, "type"));
        if (to.names &&
            shape_of(converter, convert_type(converter, json_object_get(*cast, "operand"), "type")).width < to.width)
            dump_refuse(converter, "a cast that widens a calculation to", text + strspn(text, "0123456789 "));
    }
    EACH (symbol, converter->symbols)
        if (dump_is(symbol->json, "Parameter") && strchr(dump_text(symbol->json, "type"), '['))
            convert_type(converter, symbol->json, "type");
}

TypeId type_vector(Converter *converter, uint64_t width, bool is_signed) {
    Text text = {0};
    text_print(&text, "logic%s[%d:0]", is_signed ? " signed" : "", (int)MIN(MAX(width, 1), SATURATED) - 1);
    TypeId type = type_of_text(converter, text_string(&text));
    RELEASE(text);
    return type;
}
