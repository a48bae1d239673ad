// Careful access to slang's dump. A symbol has an address there, and a link to it reads "ADDRESS NAME".
#include "model/verilog/slang/yosys/converter.h"

#include <ctype.h>

enum { DEEPEST_LINKS = 5000 };

// Each is either read, or says nothing about the circuit. An object with any other key is not converted.
static const char KEYS[] =
    "addr arguments arrayRef assertionKind assignment attributes block blockKind body branchKind caseItemExpressions "
    "check clocking concat cond condition conditionExpression conditions connections constant constructIndex count "
    "defaultCase defaultLifetime defaultSetter defaultValue definition delay direction driveStrength0 driveStrength1 "
    "edge elements else event events expansionHint expr expr1 expr2 expr3 expressions flags if ifFalse ifTrue iff "
    "ifaceInstance index indexSetters initialExpression initializer initializers internalSymbol isDeferred isFinal "
    "isGeneric isImplicit isNonBlocking isNullPort isRecursiveProperty isUninstantiated interfaceDef items "
    "iterExpression kind left lifetime list literal localVars loopDims loopVariable matchItems max member "
    "memberSetters members min modport name netReferences netType op operand operands port ports primitiveType "
    "procedureKind propertySpec range rangeKind rangeList repetition returnType right selected selectionKind selector "
    "seq sequence sliceSize steps stmt stopExpr stopExpression streams strength subroutine subroutineKind symbol "
    "target timing timingControl type value var visibility";

bool is_listed(const char *word, const char *list) {
    size_t length = strlen(word);
    for (const char *at = list; length && (at = strstr(at, word)); at += length)
        if ((at == list || at[-1] == ' ') && (!at[length] || at[length] == ' '))
            return true;
    return false;
}

const char *dump_text(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

bool dump_is(const json_t *object, const char *kind) { return !strcmp(dump_text(object, "kind"), kind); }

Text dump_bytes(const json_t *string) {
    Text bytes = {0};
    const uint8_t *text = (const uint8_t *)json_string_value(string);
    for (size_t i = 0; i < json_string_length(string); i += text[i] < 0x80 ? 1 : 2)
        PUSH(bytes, (char)(text[i] < 0x80 ? text[i] : text[i] << 6 | (text[i + 1] & 0x3f)));
    return bytes;
}

static void note_linked_types(Converter *converter, const char *type) {
    for (const char *at = type; at; at = strpbrk(at, "{;")) {
        at += *at == '{' || *at == ';';
        uint64_t address = isdigit((uint8_t)*at) ? strtoull(at, NULL, 10) : 0;
        if (address)
            table_add(&converter->linked_types, &address, sizeof address);
    }
}

// Jansson limits how deeply this nests.
static void index_below(Converter *converter, const json_t *json, const char *module) {
    uint64_t address = (uint64_t)json_integer_value(json_object_get(json, "addr"));
    if (address && table_add(&converter->addresses, &address, sizeof address) == converter->symbols.size) {
        if (dump_is(json, "InstanceBody") || dump_is(json, "Package"))
            module = dump_text(json, "name");
        const char *named = dump_text(json, dump_is(json, "TypeParameter") ? "type" : "target");
        converter->names_signed_vector |= strstr(named, " signed[") && !strchr(named, '{');
        if (dump_is(json, "TypeParameter"))
            PUSH(converter->type_parameters, converter->symbols.size);
        PUSH(converter->symbols, (DumpedSymbol){json, module, NO_INDEX, true});
    }
    const json_t *cast =
        dump_is(json, "Conversion") ? json_object_get(json_object_get(json, "operand"), "selected") : NULL;
    if (is_listed(dump_text(cast, "kind"), "UnaryOp BinaryOp ConditionalOp MinTypMax") ||
        (dump_is(cast, "UnbasedUnsizedIntegerLiteral") && strcmp(dump_text(cast, "value"), "1'b0") != 0))
        PUSH(converter->casts, json);
    EACH_DUMPED (item, json)
        index_below(converter, item, module);
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach((json_t *)json, key, value) {
        if (!json_is_string(value))
            index_below(converter, value, module);
        else if (!strcmp(key, "type") || !strcmp(key, "target") || strstr(key, "Type"))
            note_linked_types(converter, json_string_value(value));
    }
}

void dump_index(Converter *converter, const json_t *dump) {
    for (const char *at = KEYS; *at; at += strspn(at, " ")) {
        table_add(&converter->known_keys, at, strcspn(at, " "));
        at += strcspn(at, " ");
    }
    index_below(converter, dump, "");
}

void dump_refuse(Converter *converter, const char *what, const char *detail) {
    json_t *origin = json_of_origin(converter->origin);
    report_error(converter->elaboration->diagnostics, tree_place(origin, 0, &converter->elaboration->sources),
                 "%s '%s' is not supported " THROUGH_YOSYS, what, detail);
    json_decref(origin);
    converter->has_failed = true;
}

bool dump_descend(Converter *converter) {
    if (converter->depth >= DEEPEST_LINKS)
        dump_refuse(converter, "so deep a nesting in", converter->elaboration->options->top);
    converter->depth += !converter->has_failed;
    return !converter->has_failed;
}

const json_t *dump_checked(Converter *converter, const json_t *object) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach((json_t *)object, key, value) {
        if (table_find(&converter->known_keys, key, strlen(key)) == NO_INDEX)
            dump_refuse(converter, "a construct for which slang gives", key);
    }
    return object;
}

const json_t *dump_part(Converter *converter, const json_t *object, const char *key) {
    const json_t *part = json_object_get(object, key);
    if (!part)
        dump_refuse(converter, "a construct for which slang does not give", key);
    return dump_checked(converter, part);
}

const char *dump_word(Converter *converter, const json_t *object, const char *key) {
    if (!json_is_string(json_object_get(object, key)))
        dump_refuse(converter, "a construct for which slang does not give", key);
    return dump_text(object, key);
}

DumpedSymbol *dump_at(const Converter *converter, uint64_t address) {
    uint32_t number = table_find(&converter->addresses, &address, sizeof address);
    return number == NO_INDEX ? NULL : &converter->symbols.items[number];
}

DumpedSymbol *dump_link(Converter *converter, const json_t *object, const char *key) {
    return dump_at(converter, strtoull(dump_word(converter, object, key), NULL, 10));
}

DumpedSymbol *dump_symbol(Converter *converter, const json_t *json) {
    return dump_at(converter, (uint64_t)json_integer_value(dump_part(converter, json, "addr")));
}

static const json_t *attribute_of(const json_t *object, const char *name) {
    EACH_DUMPED (attribute, json_object_get(object, "attributes"))
        if (!strcmp(dump_text(attribute, "name"), name))
            return attribute;
    return NULL;
}

bool dump_has_attribute(const json_t *object, const char *name) {
    Text digits = {0};
    bool is_true = read_dumped_digits(&digits, dump_text(attribute_of(object, name), "value")) &&
                   strchr(text_string(&digits), '1');
    RELEASE(digits);
    return is_true;
}

Origin dump_enter(Converter *converter, const json_t *object) {
    Origin outer = converter->origin;
    int64_t mark = 0;
    if (read_dumped_integer(attribute_of(object, PLACE_ATTRIBUTE), "value", &mark))
        converter->origin = feed_marked(converter->feed, mark);
    return outer;
}
