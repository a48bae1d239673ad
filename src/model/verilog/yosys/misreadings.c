#include "model/verilog/yosys/misreadings.h"

#include "model/verilog/lexeme.h"
#include "model/verilog/yosys/sizes.h"

#include <math.h>

#define PROCEDURAL "ASSIGN_EQ ASSIGN_LE"

void note_shifted_names(Table *names, const Source *source) {
    bool declares = false; // the next name
    bool in_range = false;
    bool in_list = false;
    Lexeme earlier = {"", 0};
    Lexeme last = {"", 0};
    for (Lexeme next = lexeme_at(source->bytes); next.length; earlier = last, last = next, next = lexeme_after(next)) {
        if (lexeme_is(next, "[") || (in_range && !lexeme_is(next, "]"))) {
            in_range = true;
        } else if (in_range) {
            in_range = false;
            declares |= !lexeme_is(earlier, ":") || !lexeme_is(last, "0");
        } else if (lexeme_is_name(next)) {
            in_list = declares;
            if (declares)
                table_add(names, next.start, next.length);
            declares = !in_list && table_find(names, next.start, next.length) != NO_INDEX;
        } else {
            declares = in_list && lexeme_is(next, ",");
            in_list = false;
        }
    }
}

typedef struct {
    SyntaxTree tree;
    const Table *shifted_names;
} Survey;

static bool counts_loop(const Syntax *identifier) {
    for (const Syntax *loop = syntax_around(identifier, "FOR"); loop; loop = syntax_around(loop, "FOR")) {
        const Syntax *counter = syntax_child(loop->first, 0);
        if (counter && !strcmp(counter->name, identifier->name))
            return true;
    }
    return false;
}

static bool asks_for_size(const Syntax *call) {
    static const char *const NAMES[] = {"$bits", "$size", "$left", "$right", "$low", "$high"};
    for (size_t i = 0; syntax_is(call, "FCALL") && i < COUNT(NAMES); i++)
        if (!strcmp(call->name, NAMES[i]))
            return true;
    return false;
}

// The declaration of the signal that the node reads; else null. Loops are unrolled, so their counters are none.
static const Syntax *signal_of(const Survey *survey, const Syntax *node) {
    const Syntax *declaration = syntax_is(node, "IDENTIFIER") ? syntax_declaration(&survey->tree, node) : NULL;
    bool is_signal = syntax_is(declaration, "WIRE MEMORY STRUCT UNION STRUCT_ITEM");
    return is_signal && !asks_for_size(node->parent) && !counts_loop(node) ? declaration : NULL;
}

static bool reads_signal(const Survey *survey, const Syntax *expression) {
    for (const Syntax *node = expression; node; node = syntax_next(node, expression))
        if (signal_of(survey, node))
            return true;
    return false;
}

// Notes how the identifiers on the left side of an assignment get their values.
static void note_assignment(Survey *survey, const Syntax *assignment) {
    const Syntax *block = syntax_around(assignment, "INITIAL ALWAYS TASK");
    bool is_steady = syntax_is(assignment, "ASSIGN") && !reads_signal(survey, assignment->last) &&
                     strcmp(assignment->last->name, "$anyseq") != 0;
    for (const Syntax *node = assignment->first; node; node = syntax_next(node, assignment->first)) {
        bool is_target =
            syntax_is(node, "IDENTIFIER") && (node->parent == assignment || syntax_is(node->parent, "CONCAT"));
        Syntax *declaration = is_target ? syntax_declaration(&survey->tree, node) : NULL;
        if (declaration && (is_steady || syntax_is(block, "INITIAL")))
            declaration->initial = is_steady ? assignment : block;
        else if (declaration && block)
            declaration->changes = true;
    }
}

static const char *check_declaration(const Survey *survey, Syntax *node) {
    if (node->is_input && node->is_output && syntax_around(node, "TASK FUNCTION"))
        return "an inout argument; use an input and an output";
    Syntax *type = syntax_type(&survey->tree, node);
    const Syntax *range = type ? node->first->next : NULL;
    if (!syntax_is(range, "RANGE MULTIRANGE"))
        return NULL;
    bool is_packed = !syntax_is(node, "MEMORY") || range->next;
    if (is_packed || syntax_is(syntax_base_type(&survey->tree, type), "STRUCT UNION MEMORY"))
        return is_packed ? "a packed array of a named type; declare a vector or an unpacked array"
                         : "an array of structs or of arrays; declare an array of vectors";
    return NULL;
}

static bool ends_in_zero(const Survey *survey, const Syntax *range) {
    return !range || value_of(&survey->tree, range->last) == 0;
}

static const char *check_member(const Survey *survey, const Syntax *node, const Access *access) {
    const char *name = access->declaration->name;
    if (access->slice && table_find(survey->shifted_names, name, strlen(name)) != NO_INDEX)
        return "bits of a member whose range does not end in 0; copy the member to a variable first";
    bool is_target = syntax_is(node->parent, "ASSIGN " PROCEDURAL) && node->parent->first == node;
    if (access->declaration->is_signed && !access->slice && !is_target && !asks_for_size(node->parent) &&
        !syntax_is(node->parent, "TO_SIGNED TO_UNSIGNED CONCAT"))
        return "a signed member as unsigned; put $signed() around it";
    return NULL;
}

static const char *check_identifier(const Survey *survey, const Syntax *node) {
    Access access = access_of(&survey->tree, node);
    if (syntax_is(access.declaration, "STRUCT_ITEM"))
        return check_member(survey, node, &access);
    if (access.words && access.slice && !ends_in_zero(survey, access.range))
        return "bits of an array's word whose range does not end in 0; copy the word to a variable first";
    if (access.dimensions != 1 || !access.address)
        return NULL;
    Sizing address = sizing_of(&survey->tree, access.address);
    double highest = fmax(value_of(&survey->tree, access.words->first), value_of(&survey->tree, access.words->last));
    if (address.grows && exp2(address.width) <= highest && reads_signal(survey, access.address))
        return "a calculated index that is narrower than the array needs; assign it to a variable first";
    return NULL;
}

// Whether Yosys takes a vector for a latch, and then writes its bits by a method that expects them to start at 0.
static bool may_be_latch(const Syntax *assignment) {
    const Syntax *always = syntax_around(assignment, "ALWAYS");
    for (const Syntax *node = always; node; node = syntax_next(node, always))
        if (syntax_is(node, "POSEDGE NEGEDGE") || (syntax_is(node, PROCEDURAL) && node->first && !node->first->first &&
                                                   !strcmp(node->first->name, assignment->first->name)))
            return false;
    return always;
}

// For a slice at a variable place, Yosys evaluates the value unsigned and as wide as the whole vector. For a slice of
// an array's word, it may also evaluate it apart from any context.
static const char *check_slice(const Survey *survey, const Syntax *assignment) {
    Access target = access_of(&survey->tree, assignment->first);
    if (!target.slice || (!target.words && !reads_signal(survey, target.slice)))
        return NULL;
    Sizing value = sizing_of(&survey->tree, assignment->last);
    bool is_signed = value.is_signed && isfinite(value.narrowest_signed);
    if ((value.fills && target.width != 1) || (is_signed && !(value.narrowest_signed >= target.width)) ||
        (value.reads_down && (is_signed || !(value.width >= target.whole_width))) ||
        (target.words && value.grows && !(value.width >= target.width)))
        return "the width or the sign of the value for this slice; assign it to an unsigned variable of the slice's "
               "width first";
    if (!target.words && !ends_in_zero(survey, target.range) && value_of(&survey->tree, target.range->first) != 0 &&
        may_be_latch(assignment))
        return "a variable slice of a latch whose range does not include 0; number its bits from 0";
    return NULL;
}

static bool reads_changing_signal(const Survey *survey, const Syntax *expression, const Syntax *initial) {
    for (const Syntax *node = expression; node; node = syntax_next(node, expression)) {
        const Syntax *signal = signal_of(survey, node);
        if (signal && signal->initial != initial && (signal->changes || !signal->initial))
            return true;
    }
    return false;
}

// Yosys makes a continuous assignment of it, unless an always block assigns the variable too.
static const char *check_initial(const Survey *survey, const Syntax *assignment) {
    const Syntax *initial = syntax_around(assignment, "INITIAL");
    const Syntax *target = initial ? signal_of(survey, assignment->first) : NULL;
    if (!target || target->changes)
        return NULL;
    bool follows = reads_changing_signal(survey, assignment->last, initial);
    for (const Syntax *choice = syntax_around(assignment, "CASE"); choice; choice = syntax_around(choice, "CASE"))
        follows |= reads_changing_signal(survey, choice->first, initial);
    return follows ? "an initial value that is no constant as a continuous assignment; if that is meant, use 'assign'"
                   : NULL;
}

static const char *check(const Survey *survey, Syntax *node) {
    if (syntax_is(node, "WIRE MEMORY"))
        return check_declaration(survey, node);
    if (syntax_is(node, "IDENTIFIER"))
        return check_identifier(survey, node);
    if (!syntax_is(node, PROCEDURAL) || !syntax_is(node->first, "IDENTIFIER"))
        return NULL;
    const char *wrong = check_slice(survey, node);
    return wrong ? wrong : check_initial(survey, node);
}

static void check_module(Survey *survey, Syntax *module, Text *finding) {
    if (!module || module->is_visited)
        return;
    module->is_visited = true;
    for (const Syntax *node = module; node; node = syntax_next(node, module))
        if (syntax_is(node, "ASSIGN " PROCEDURAL) && node->first)
            note_assignment(survey, node);
    for (Syntax *node = module; node && !finding->size; node = syntax_next(node, module)) {
        const char *wrong = check(survey, node);
        const char *name = syntax_is(node, PROCEDURAL) && node->first ? node->first->name : node->name;
        if (wrong)
            text_print(finding, "%s: %s%s%sYosys would misread %s", node->place, *name ? "'" : "", name,
                       *name ? "': " : "", wrong);
        if (syntax_is(node, "CELLTYPE"))
            check_module(survey,
                         syntax_declaration(&survey->tree, &(Syntax){.name = node->name, .scope = module->scope}),
                         finding);
    }
}

Text find_misreading(char *dump, const char *top, const Table *shifted_names) {
    Survey survey = {.shifted_names = shifted_names};
    syntax_read(&survey.tree, dump);
    Text finding = {0};
    check_module(&survey, syntax_declaration(&survey.tree, &(Syntax){.name = top, .scope = &survey.tree.root}),
                 &finding);
    syntax_free(&survey.tree);
    return finding;
}
