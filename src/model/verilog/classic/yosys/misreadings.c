#include "model/verilog/classic/yosys/misreadings.h"

#include "model/verilog/classic/yosys/rules/rules.h"
#include "model/verilog/classic/yosys/usage.h"

#include <math.h>

// Of one module. Further ones count as one whose parameters are not known, which also ends a recursion.
enum { MOST_VARIANTS = 64 };

// What an instance gives to a parameter or a port.
typedef struct {
    const Syntax *from;
    Syntax *to;
    Sizing sizing;
} Connection;

typedef struct {
    Syntax *module;
    ARRAY(Connection) connections;
    bool is_known;
} Instance;

typedef struct {
    SyntaxTree tree;
    const Table *shifted_names;
    ARRAY(Instance) waiting;
    Table variants;   // the instances so far, by what their connections say
    Table modules;    // by address
    Indices counts;   // of each module's variants
    Table interfaces; // the names of their instances and ports
    Text finding;
} Survey;

static void report(Survey *survey, const Syntax *node, const char *wrong) {
    const char *name = syntax_is(node, PROCEDURAL) && node->first ? node->first->name : node->name;
    if (wrong && !survey->finding.size)
        text_print(&survey->finding, "%s: %s%s%sYosys would misread %s", node->place, *name ? "'" : "", name,
                   *name ? "': " : "", wrong);
}

static Syntax *destination(const SyntaxTree *tree, Syntax *module, const Syntax *from, uint32_t position) {
    if (*from->name)
        return syntax_declaration(tree, &(Syntax){.name = from->name, .scope = module});
    if (syntax_is(from, "ARGUMENT"))
        return syntax_port(module, position);
    Syntax *parameter = module->first;
    while (parameter && (!syntax_is(parameter, "PARAMETER") || position--))
        parameter = parameter->next;
    return parameter;
}

// Whether no instance like it was there before.
static bool add_variant(Survey *survey, Instance *instance) {
    uint32_t module = table_add(&survey->modules, &instance->module, sizeof(Syntax *));
    EXTEND(survey->counts, module + 1, 0);
    instance->is_known = survey->counts.items[module] < MOST_VARIANTS;
    Text key = {0};
    text_print(&key, "%u", module);
    EACH (connection, instance->connections) {
        Sizing sizing = connection->sizing;
        text_print(&key, " %p", (void *)connection->to);
        if (instance->is_known)
            text_print(&key, "%a%a %d%d%d%d%d", sizing.value, sizing.width, sizing.is_signed, sizing.varies,
                       sizing.fills, sizing.has_wildcard, needs_width(sizing));
    }
    uint32_t before = survey->variants.keys.size;
    bool is_new = table_add(&survey->variants, key.items, key.size) == before;
    survey->counts.items[module] += is_new;
    RELEASE(key);
    return is_new;
}

static void add_instance(Survey *survey, const Syntax *cell) {
    Instance instance = {.module = syntax_module(&survey->tree, cell->first->name)};
    if (syntax_is(instance.module, "INTERFACE"))
        table_add(&survey->interfaces, cell->name, strlen(cell->name));
    uint32_t positions[2] = {0};
    for (const Syntax *from = cell->first->next; instance.module && from; from = from->next) {
        bool is_port = syntax_is(from, "ARGUMENT");
        Syntax *to = destination(&survey->tree, instance.module, from, positions[is_port]++);
        if (syntax_is(to, "INTERFACEPORT"))
            report(survey, cell, "ports by position where one is an interface; connect them by name");
        Sizing sizing = sizing_of(&survey->tree, from->first);
        bool lacks_context = needs_width(sizing) && !sizing.fills; // for '1, Yosys looks the port up
        if (is_port ? syntax_is(to, "WIRE") && lacks_context : syntax_is(to, "PARAMETER") && from->first)
            PUSH(instance.connections, (Connection){from, to, sizing});
    }
    if (instance.module && add_variant(survey, &instance))
        PUSH(survey->waiting, instance);
    else
        RELEASE(instance.connections);
}

// Yosys evaluates what an instance connects apart from the parameter or port that gets it.
static void connect(Survey *survey, const Instance *instance) {
    sizes_forget(instance->module);
    EACH (connection, instance->connections)
        if (syntax_is(connection->to, "PARAMETER"))
            sizes_set_parameter(&survey->tree, connection->to, instance->is_known ? &connection->sizing : NULL);
    EACH (connection, instance->connections) {
        Access access = access_of_declaration(&survey->tree, connection->to);
        bool is_parameter = syntax_is(connection->to, "PARAMETER");
        if (is_parameter && access.is_typed && connection->sizing.fills && access.width != 1)
            report(survey, connection->from, UNFITTED_ONES);
        if (access.is_typed && connection->sizing.width < access.width && needs_width(connection->sizing))
            report(survey, connection->from, LACKS_BITS);
    }
}

static bool is_left_out(Survey *survey, const Syntax *node) {
    if (syntax_is(node, "FUNCTION TASK"))
        return !node->is_called;
    if (!syntax_is(node->parent, "GENIF") || node == node->parent->first)
        return false;
    Sizing condition = sizing_of(&survey->tree, node->parent->first);
    bool is_known = !condition.varies && !isnan(condition.value) && !overflows(condition);
    return is_known && (condition.value != 0) != (node == node->parent->first->next);
}

static void check_instance(Survey *survey, const Instance *instance) {
    SyntaxTree *tree = &survey->tree;
    Syntax *module = instance->module;
    note_usage(tree, module);
    connect(survey, instance);
    for (Syntax *node = module; node && !survey->finding.size;) {
        if (is_left_out(survey, node)) {
            node = syntax_after(node, module);
            continue;
        }
        report(survey, node, check_declaration(tree, node));
        report(survey, node, check_selection(tree, node, survey->shifted_names));
        report(survey, node, check_folding(tree, node));
        report(survey, node, check_operand(tree, node));
        if (syntax_is(node, "INTERFACEPORT"))
            table_add(&survey->interfaces, node->name, strlen(node->name));
        if (syntax_is(node, "CELL") && node->first)
            add_instance(survey, node);
        node = syntax_next(node, module);
    }
}

static bool names_interface(const Survey *survey, const char *name, const char *end) {
    for (const char *dot = NULL; (dot = memchr(name, '.', (size_t)(end - name))); name = dot + 1)
        if (table_find(&survey->interfaces, name, (size_t)(dot - name)) != NO_INDEX)
            return true;
    return false;
}

// Of a name with `.` or `::` that it cannot follow, Yosys makes a new wire. It does so for an interface's members too,
// until it has seen the interface.
static void check_new_wires(Survey *survey, const char *log) {
    static const char BEFORE[] = ": Warning: Identifier `";
    static const char AFTER[] = "' is implicitly declared";
    for (const char *at = strstr(log, BEFORE); at && !survey->finding.size; at = strstr(at + 1, BEFORE)) {
        const char *line = at;
        while (line > log && line[-1] != '\n')
            line--;
        const char *name = at + strlen(BEFORE);
        name += *name == '\\';
        const char *end = name + strcspn(name, "'\n");
        if (!strncmp(end, AFTER, strlen(AFTER)) && name + strcspn(name, ".:") < end &&
            !names_interface(survey, name, end))
            text_print(&survey->finding,
                       "%.*s: '%.*s': Yosys would misread this name as a new wire; it finds nothing within an "
                       "instance, in a package that comes later, or in a struct that a block declares",
                       (int)(at - line), line, (int)(end - name), name);
    }
}

Text find_misreading(char *dump, const char *log, const char *top, const Table *shifted_names) {
    Survey survey = {.shifted_names = shifted_names};
    syntax_read(&survey.tree, dump);
    if (syntax_module(&survey.tree, top))
        PUSH(survey.waiting, (Instance){.module = syntax_module(&survey.tree, top)});
    while (survey.waiting.size) {
        Instance instance = POP(survey.waiting);
        check_instance(&survey, &instance);
        RELEASE(instance.connections);
    }
    check_new_wires(&survey, log);
    syntax_free(&survey.tree);
    RELEASE(survey.waiting);
    RELEASE(survey.counts);
    table_free(&survey.variants);
    table_free(&survey.modules);
    table_free(&survey.interfaces);
    return survey.finding;
}
