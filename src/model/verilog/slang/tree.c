#include "model/verilog/slang/tree.h"

#include "base/hash.h"

// Of any one value.
enum { MOST_BITS = 1 << 24 };

#define NAME_OF(name, text) text,
static const char *const STORAGE_NAMES[] = {STORAGE_KINDS(NAME_OF)};
static const char *const CONSTRUCT_NAMES[] = {CONSTRUCTS(NAME_OF)};
static const char *const TYPE_NAMES[] = {[TYPE_PACKED] = "packed",
                                         [TYPE_ARRAY] = "array",
                                         [TYPE_STRUCT] = "struct",
                                         [TYPE_REAL] = "real",
                                         [TYPE_OTHER] = "other"};
static const char *const DIRECTION_NAMES[] = {
    [PORT_INPUT] = "input", [PORT_OUTPUT] = "output", [PORT_INOUT] = "inout", [PORT_EITHER] = "either"};

typedef struct {
    Tree *tree;
    const Sources *sources;
    Construct *nodes;
    uint32_t node_count;
    bool is_malformed;
} Loader;

bool storage_is_net(Storage storage) {
    return storage == STORAGE_WIRE || storage == STORAGE_WAND || storage == STORAGE_WOR || storage == STORAGE_TRI0 ||
           storage == STORAGE_TRI1 || storage == STORAGE_SUPPLY0 || storage == STORAGE_SUPPLY1 ||
           storage == STORAGE_OTHER_NET;
}

static const char *text_of(const json_t *json) { return json_is_string(json) ? json_string_value(json) : ""; }

static json_int_t integer_at(const json_t *object, const char *key) {
    return json_integer_value(json_object_get(object, key));
}

static uint32_t position_in(Loader *loader, const char *const *names, size_t count, const json_t *name) {
    for (uint32_t i = 0; i < count; i++)
        if (!strcmp(names[i], text_of(name)))
            return i;
    loader->is_malformed = true;
    return 0;
}

// NO_INDEX for null.
static uint32_t position_below(Loader *loader, const json_t *json, uint32_t count) {
    bool fits = json_is_integer(json) && json_integer_value(json) >= 0 && json_integer_value(json) < count;
    loader->is_malformed |= !fits && json && !json_is_null(json);
    return fits ? (uint32_t)json_integer_value(json) : NO_INDEX;
}

static const DataType *type_at(Loader *loader, const json_t *json) {
    uint32_t position = position_below(loader, json, loader->tree->type_count);
    return position == NO_INDEX ? NULL : &loader->tree->types[position];
}

static const Construct *node_at(Loader *loader, const json_t *json) {
    uint32_t position = position_below(loader, json, loader->node_count);
    return position == NO_INDEX ? NULL : &loader->nodes[position];
}

Place tree_place(const json_t *array, size_t first, const Sources *sources) {
    json_int_t file = json_integer_value(json_array_get(array, first));
    json_int_t offset = json_integer_value(json_array_get(array, first + 1));
    if (file < 0 || file >= sources->size || offset < 0 || offset > sources->items[file]->size)
        return (Place){0};
    return (Place){sources->items[file], (uint32_t)offset, 1};
}

static void load_type(Loader *loader, DataType *type, const json_t *json) {
    if (integer_at(json, "width") > MOST_BITS) {
        *type = (DataType){.kind = TYPE_OTHER, .name = "with more than 2^24 bits"};
        return;
    }
    *type = (DataType){.kind = position_in(loader, TYPE_NAMES, COUNT(TYPE_NAMES), json_object_get(json, "kind")),
                       .width = (uint32_t)integer_at(json, "width"),
                       .is_signed = json_is_true(json_object_get(json, "signed")),
                       .is_two_state = json_is_true(json_object_get(json, "two_state")),
                       .left = (int32_t)integer_at(json, "left"),
                       .right = (int32_t)integer_at(json, "right"),
                       .element = type_at(loader, json_object_get(json, "element")),
                       .name = text_of(json_object_get(json, "name"))};
    size_t i = 0;
    const json_t *entry = NULL;
    json_array_foreach(json_object_get(json, "fields"), i, entry) {
        PUSH(type->members, (Member){text_of(json_array_get(entry, 0)), type_at(loader, json_array_get(entry, 1)),
                                     (uint32_t)json_integer_value(json_array_get(entry, 2))});
    }
    json_array_foreach(json_object_get(json, "names"), i, entry) {
        PUSH(type->enumerators, (Enumerator){text_of(json_array_get(entry, 0)), text_of(json_array_get(entry, 1))});
    }
}

static void load_variable(Loader *loader, const json_t *json) {
    Declared variable = {text_of(json_object_get(json, "name")), json_is_true(json_object_get(json, "named")),
                         tree_place(json_object_get(json, "place"), 0, loader->sources),
                         type_at(loader, json_object_get(json, "type")),
                         position_in(loader, STORAGE_NAMES, COUNT(STORAGE_NAMES), json_object_get(json, "storage"))};
    loader->is_malformed |= !variable.type;
    loader->tree->spells_z |= variable.storage == STORAGE_TRI0 || variable.storage == STORAGE_TRI1;
    PUSH(loader->tree->variables, variable);
}

static void load_node(Loader *loader, const Table *kinds, const json_t *json) {
    const char *name = text_of(json_array_get(json, 0));
    const json_t *value = json_array_get(json, 4);
    const json_t *parts = json_array_get(json, 5);
    uint32_t kind = table_find(kinds, name, strlen(name));
    loader->is_malformed |= kind == NO_INDEX;
    Construct node = {.kind = kind,
                      .number = (uint32_t)json_integer_value(value),
                      .text = text_of(value),
                      .type = type_at(loader, json_array_get(json, 3)),
                      .place = tree_place(json, 1, loader->sources),
                      .part_count = (uint32_t)json_array_size(parts)};
    node.parts = arena_allocate(&loader->tree->arena, node.part_count, sizeof *node.parts);
    for (uint32_t i = 0; i < node.part_count; i++)
        node.parts[i] = node_at(loader, json_array_get(parts, i));
    loader->nodes[loader->node_count++] = node;
}

// Wildcards in the items of a `case`, of `inside` and of `==?` are no values.
static bool passes_z(const Construct *node) {
    if (node->kind == SV_GATE)
        return strstr(node->text, "if") || strstr(node->text, "pull");
    bool compares = node->kind == SV_INSIDE || node->kind == SV_MATCHES || node->kind == SV_MISMATCHES;
    for (uint32_t i = 0; i < node->part_count && node->kind != SV_ARM && !compares; i++)
        if (node->parts[i] && node->parts[i]->kind == SV_CONSTANT && strchr(node->parts[i]->text, 'z'))
            return true;
    return false;
}

static void load_nodes(Loader *loader, const json_t *nodes) {
    Table kinds = {0};
    for (size_t i = 0; i < COUNT(CONSTRUCT_NAMES); i++)
        table_add(&kinds, CONSTRUCT_NAMES[i], strlen(CONSTRUCT_NAMES[i]));
    loader->nodes = arena_allocate(&loader->tree->arena, json_array_size(nodes), sizeof(Construct));
    for (size_t i = 0; i < json_array_size(nodes) && !loader->is_malformed; i++) {
        load_node(loader, &kinds, json_array_get(nodes, i));
        loader->tree->spells_z = loader->tree->spells_z || passes_z(&loader->nodes[i]);
    }
    table_free(&kinds);
}

static Indices load_variables(Loader *loader, const json_t *list) {
    Indices variables = {0};
    for (size_t i = 0; i < json_array_size(list); i++)
        PUSH(variables, position_below(loader, json_array_get(list, i), loader->tree->variables.size));
    return variables;
}

static void load_constructs(Loader *loader, Constructs *constructs, const json_t *list) {
    for (size_t i = 0; i < json_array_size(list); i++) {
        PUSH(*constructs, node_at(loader, json_array_get(list, i)));
        loader->is_malformed |= !LAST(*constructs);
    }
}

bool tree_load(Tree *tree, const json_t *reply, const Sources *sources) {
    *tree = (Tree){0};
    Loader loader = {tree, sources, .is_malformed = !json_is_array(json_object_get(reply, "nodes"))};
    size_t i = 0;
    const json_t *entry = NULL;
    tree->types = NEW(DataType, json_array_size(json_object_get(reply, "types")));
    json_array_foreach(json_object_get(reply, "types"), i, entry) {
        load_type(&loader, &tree->types[i], entry);
        tree->type_count++;
    }
    json_array_foreach(json_object_get(reply, "variables"), i, entry) { load_variable(&loader, entry); }
    load_nodes(&loader, json_object_get(reply, "nodes"));
    json_array_foreach(json_object_get(reply, "subroutines"), i, entry) {
        PUSH(tree->subroutines,
             (Subroutine){load_variables(&loader, json_object_get(entry, "arguments")),
                          load_variables(&loader, json_object_get(entry, "locals")),
                          position_below(&loader, json_object_get(entry, "result"), tree->variables.size),
                          node_at(&loader, json_object_get(entry, "body"))});
    }
    load_constructs(&loader, &tree->initialisers, json_object_get(reply, "initialisers"));
    load_constructs(&loader, &tree->items, json_object_get(reply, "items"));
    json_array_foreach(json_object_get(reply, "ports"), i, entry) {
        PUSH(tree->ports,
             (TopPort){position_below(&loader, json_array_get(entry, 0), tree->variables.size),
                       position_in(&loader, DIRECTION_NAMES, COUNT(DIRECTION_NAMES), json_array_get(entry, 1))});
    }
    json_array_foreach(json_object_get(reply, "assertions"), i, entry) {
        PUSH(tree->assertions, tree_place(entry, 0, sources));
    }
    json_array_foreach(json_object_get(reply, "constants"), i, entry) {
        PUSH(tree->constants, (Constant){text_of(json_array_get(entry, 0)), text_of(json_array_get(entry, 1)),
                                         json_is_true(json_array_get(entry, 2))});
        loader.is_malformed |= !*LAST(tree->constants).digits;
    }
    json_array_foreach(json_object_get(reply, "boxes"), i, entry) {
        PUSH(tree->boxes, (Box){text_of(json_object_get(entry, "function")),
                                load_variables(&loader, json_object_get(entry, "inputs")),
                                load_variables(&loader, json_object_get(entry, "outputs"))});
    }
    return !loader.is_malformed;
}

void tree_free(Tree *tree) {
    for (uint32_t i = 0; i < tree->type_count; i++) {
        RELEASE(tree->types[i].members);
        RELEASE(tree->types[i].enumerators);
    }
    free(tree->types);
    EACH (subroutine, tree->subroutines) {
        RELEASE(subroutine->arguments);
        RELEASE(subroutine->locals);
    }
    EACH (box, tree->boxes) {
        RELEASE(box->inputs);
        RELEASE(box->outputs);
    }
    RELEASE(tree->boxes);
    RELEASE(tree->variables);
    RELEASE(tree->subroutines);
    RELEASE(tree->initialisers);
    RELEASE(tree->items);
    RELEASE(tree->ports);
    RELEASE(tree->assertions);
    RELEASE(tree->constants);
    arena_free(&tree->arena);
}
