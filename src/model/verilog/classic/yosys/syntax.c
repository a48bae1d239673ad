#include "model/verilog/classic/yosys/syntax.h"

#include "base/text.h"

#include <math.h>

#define SCOPES "MODULE INTERFACE FUNCTION TASK BLOCK GENBLOCK STRUCT UNION"
#define DECLARATIONS "WIRE MEMORY GENVAR PARAMETER LOCALPARAM ENUM_ITEM STRUCT_ITEM TYPEDEF " SCOPES

enum { MOST_TYPEDEFS = 100 }; // in a row; this ends a cycle

bool syntax_is(const Syntax *node, const char *kinds) {
    size_t length = node && node->kind ? strlen(node->kind) : 0;
    for (const char *at = length ? strstr(kinds, node->kind) : NULL; at; at = strstr(at + 1, node->kind))
        if ((at == kinds || at[-1] == ' ') && (!at[length] || at[length] == ' '))
            return true;
    return false;
}

Syntax *syntax_child(const Syntax *node, uint32_t position) {
    Syntax *child = node ? node->first : NULL;
    while (child && position--)
        child = child->next;
    return child;
}

Syntax *syntax_next(const Syntax *node, const Syntax *top) {
    return node->first ? node->first : syntax_after(node, top);
}

Syntax *syntax_after(const Syntax *node, const Syntax *top) {
    while (node != top && !node->next)
        node = node->parent;
    return node == top ? NULL : node->next;
}

Syntax *syntax_around(const Syntax *node, const char *kinds) {
    Syntax *around = node->parent;
    while (around && !syntax_is(around, kinds))
        around = around->parent;
    return around;
}

static Text key_of(const Syntax *scope, const char *name, size_t length) {
    Text key = {0};
    text_append(&key, &scope, sizeof scope);
    text_append(&key, name, length);
    return key;
}

// A port may be declared a second time, as a net or a variable.
static void declare(SyntaxTree *tree, Syntax *node) {
    Text key = key_of(node->scope, node->name, strlen(node->name));
    uint32_t index = table_add(&tree->keys, key.items, key.size);
    if (index == tree->declarations.size)
        PUSH(tree->declarations, node);
    tree->declarations.items[index]->is_signed |= node->is_signed;
    RELEASE(key);
}

static Syntax *find(const SyntaxTree *tree, const Syntax *scope, const char *name, size_t length) {
    Text key = key_of(scope, name, length);
    uint32_t index = table_find(&tree->keys, key.items, key.size);
    RELEASE(key);
    return index == NO_INDEX ? NULL : tree->declarations.items[index];
}

// Without members, so that a type cannot depend on itself.
static Syntax *find_outwards(const SyntaxTree *tree, const Syntax *node, size_t length) {
    Syntax *found = NULL;
    for (const Syntax *scope = node->scope; scope && !found; scope = scope->scope)
        found = find(tree, scope, node->name, length);
    return found;
}

Syntax *syntax_declaration(const SyntaxTree *tree, const Syntax *node) {
    const char *name = node->name + strcspn(node->name, ".");
    Syntax *found = find_outwards(tree, node, (size_t)(name - node->name));
    for (size_t length = 0; found && *name++; name += length) {
        length = strcspn(name, ".");
        found = find(tree, syntax_base_type(tree, found), name, length);
    }
    return found;
}

Syntax *syntax_module(const SyntaxTree *tree, const char *name) {
    Syntax *module = find(tree, &tree->root, name, strlen(name));
    return syntax_is(module, "MODULE INTERFACE") ? module : NULL;
}

Syntax *syntax_port(const Syntax *owner, uint32_t position) {
    Syntax *port = syntax_child(owner, 0);
    while (port && port->port != position + 1)
        port = port->next;
    return port;
}

Syntax *syntax_type(const SyntaxTree *tree, const Syntax *declaration) {
    const Syntax *named = syntax_child(declaration, 0);
    while (named && !syntax_is(named, "WIRETYPE"))
        named = syntax_is(declaration, "PARAMETER LOCALPARAM") ? named->next : NULL;
    const Syntax *definition = named ? find_outwards(tree, named, strlen(named->name)) : NULL;
    return syntax_is(definition, "TYPEDEF") ? definition->first : NULL;
}

Syntax *syntax_base_type(const SyntaxTree *tree, Syntax *declaration) {
    for (uint32_t i = 0; i < MOST_TYPEDEFS && syntax_type(tree, declaration); i++)
        declaration = syntax_type(tree, declaration);
    return declaration;
}

static void read_property(Syntax *node, char *word) {
    char *quoted = strchr(word, '\'');
    char *end = quoted ? strrchr(quoted, '\'') : NULL;
    if (end > quoted)
        *end = '\0';
    if (!strncmp(word, "str='", strlen("str='"))) {
        node->name = quoted + 1 + (quoted[1] == '\\');
        node->name += strncmp(node->name, "$abstract\\", strlen("$abstract\\")) ? 0 : strlen("$abstract\\");
    } else if (!strncmp(word, "bits='", strlen("bits='")) && !*node->name) {
        node->bits = quoted + 1;
    } else if (!strncmp(word, "range=[", strlen("range=[")) && strchr(word, ':')) {
        node->width = fabs(strtod(strchr(word, '[') + 1, NULL) - strtod(strchr(word, ':') + 1, NULL)) + 1;
    } else if (!strncmp(word, "port=", strlen("port="))) {
        node->port = (uint32_t)strtoul(word + strlen("port="), NULL, 10);
    }
    node->is_input |= !strcmp(word, "input");
    node->is_output |= !strcmp(word, "output");
    node->is_array |= !strcmp(word, "multirange=[");
    node->is_signed |= !strcmp(word, "signed");
    node->is_unsized |= !strcmp(word, "unsized");
}

// Ends `<FILE:LINE.COLUMN-LINE.COLUMN>` after the first line number, and gives what follows; null if it is not there.
static char *read_place(Syntax *node, char *text) {
    for (char *colon = strchr(text, ':'); colon; colon = strchr(colon + 1, ':')) {
        char *end = colon + 1 + strspn(colon + 1, "0123456789.-");
        if (*end != '>' || !strchr(colon, '.') || strchr(colon, '.') > end)
            continue;
        *strchr(colon, '.') = '\0';
        node->place = strcmp(colon, ":0") ? text + 1 : node->place;
        return end + 1;
    }
    return NULL;
}

static Syntax *read_node(SyntaxTree *tree, Syntax *parent, char *line) {
    Syntax *node = arena_allocate(&tree->arena, 1, sizeof *node);
    *node = (Syntax){.kind = line, .name = "", .place = parent->place, .parent = parent};
    node->scope = !parent->parent || syntax_is(parent, SCOPES) ? parent : parent->scope;
    *(parent->last ? &parent->last->next : &parent->first) = node;
    parent->last = node;
    char *rest = strchr(line, ' ');
    if (rest) {
        *rest = '\0';
        rest = read_place(node, rest + 1);
    }
    for (char *word = rest ? strsep(&rest, " ") : NULL; word; word = strsep(&rest, " "))
        read_property(node, word);
    if (*node->name && syntax_is(node, DECLARATIONS))
        declare(tree, node);
    return node;
}

void syntax_read(SyntaxTree *tree, char *dump) {
    ARRAY(Syntax *) open = {0};
    Indices indents = {0};
    tree->root.place = "";
    uint32_t attribute_indent = UINT32_MAX;
    for (char *line = strsep(&dump, "\n"); line; line = strsep(&dump, "\n")) {
        uint32_t indent = (uint32_t)strspn(line, " ");
        bool is_attribute = !strncmp(line + indent, "ATTR ", strlen("ATTR "));
        if (indent > attribute_indent || (!is_attribute && strncmp(line + indent, "AST_", strlen("AST_")) != 0))
            continue;
        attribute_indent = is_attribute ? indent : UINT32_MAX;
        if (is_attribute)
            continue;
        for (; open.size && LAST(indents) >= indent; indents.size--)
            open.size--;
        PUSH(open, read_node(tree, open.size ? LAST(open) : &tree->root, line + indent + strlen("AST_")));
        PUSH(indents, indent);
    }
    RELEASE(open);
    RELEASE(indents);
}

void syntax_free(SyntaxTree *tree) {
    arena_free(&tree->arena);
    table_free(&tree->keys);
    RELEASE(tree->declarations);
}
