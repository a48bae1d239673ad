#include "model/verilog/classic/yosys/usage.h"

const Syntax *loop_of(const Syntax *identifier) {
    for (const Syntax *loop = syntax_around(identifier, "FOR"); loop; loop = syntax_around(loop, "FOR")) {
        const Syntax *counter = syntax_child(loop->first, 0);
        if (counter && !strcmp(counter->name, identifier->name))
            return loop;
    }
    return NULL;
}

const Syntax *assignment_to(const Syntax *identifier) {
    const Syntax *side = identifier;
    while (syntax_is(side->parent, "CONCAT"))
        side = side->parent;
    bool is_left = syntax_is(side->parent, "ASSIGN " PROCEDURAL) && side->parent->first == side;
    return is_left && syntax_is(identifier, "IDENTIFIER") ? side->parent : NULL;
}

bool is_inlined(const Syntax *node) {
    const Syntax *function = syntax_around(node, "FUNCTION");
    return !function || function->is_inlined;
}

// Within a function, its name is also that of its result.
Syntax *callee_of(const SyntaxTree *tree, const Syntax *call) {
    Syntax *found = syntax_is(call, "FCALL TCALL") ? syntax_declaration(tree, call) : NULL;
    return syntax_is(found, "FUNCTION TASK")               ? found
           : found && syntax_is(found->parent, "FUNCTION") ? found->parent
                                                           : NULL;
}

bool asks_for_size(const Syntax *call) {
    static const char *const NAMES[] = {"$bits", "$size", "$left", "$right", "$low", "$high"};
    for (size_t i = 0; syntax_is(call, "FCALL") && i < COUNT(NAMES); i++)
        if (!strcmp(call->name, NAMES[i]))
            return true;
    return false;
}

const Syntax *signal_of(const SyntaxTree *tree, const Syntax *node) {
    const Syntax *declaration = syntax_is(node, "IDENTIFIER") ? syntax_declaration(tree, node) : NULL;
    bool is_signal = syntax_is(declaration, "WIRE MEMORY STRUCT UNION STRUCT_ITEM");
    return is_signal && !asks_for_size(node->parent) && !loop_of(node) ? declaration : NULL;
}

bool reads_signal(const SyntaxTree *tree, const Syntax *expression) {
    for (const Syntax *node = expression; node; node = syntax_next(node, expression))
        if (signal_of(tree, node))
            return true;
    return false;
}

// What is not declared here, such as a member of an interface, is a signal too.
bool may_be_constant(const SyntaxTree *tree, const Syntax *expression) {
    for (const Syntax *node = expression; node; node = syntax_next(node, expression)) {
        const Syntax *signal = signal_of(tree, node);
        if (signal ? !signal->may_be_constant : syntax_is(node, "IDENTIFIER") && !syntax_declaration(tree, node))
            return false;
    }
    return true;
}

static void note_assignment(const SyntaxTree *tree, const Syntax *identifier) {
    const Syntax *assignment = assignment_to(identifier);
    Syntax *declaration = assignment ? syntax_declaration(tree, identifier) : NULL;
    if (!declaration)
        return;
    const Syntax *block = syntax_around(assignment, "INITIAL ALWAYS TASK");
    bool is_steady = syntax_is(assignment, "ASSIGN") && !reads_signal(tree, assignment->last) &&
                     strcmp(assignment->last->name, "$anyseq") != 0;
    if (is_steady || syntax_is(block, "INITIAL"))
        declaration->initial = is_steady ? assignment : block;
    else if (block)
        declaration->changes = true;
}

// Whether that was news.
static bool raise_flag(bool *flag, bool condition) {
    bool is_news = condition && !*flag;
    *flag |= condition;
    return is_news;
}

// Whether Yosys can run the function itself, given constants.
static bool is_runnable(const SyntaxTree *tree, const Syntax *callee) {
    for (const Syntax *node = callee; node; node = syntax_next(node, callee)) {
        const Syntax *signal = signal_of(tree, node);
        if (syntax_is(node, "TASK MEMORY") || (signal && syntax_around(signal, "FUNCTION") != callee) ||
            (syntax_is(node->parent, "CONCAT") && assignment_to(node)))
            return false;
    }
    return true;
}

static bool is_fixed(const SyntaxTree *tree, const Syntax *argument) {
    for (const Syntax *node = argument; node; node = syntax_next(node, argument)) {
        const Syntax *signal = signal_of(tree, node);
        if (signal && !signal->is_fixed)
            return false;
    }
    return may_be_constant(tree, argument);
}

// Yosys runs a function itself if all its arguments are constant. Else it inlines the call, and makes a parameter of
// each constant argument.
static bool note_call(const SyntaxTree *tree, const Syntax *call) {
    Syntax *callee = callee_of(tree, call);
    const Syntax *caller = callee ? syntax_around(call, "FUNCTION TASK") : NULL;
    if (!callee || (caller && !caller->is_called))
        return false;
    bool inlines = is_inlined(call) && (reads_signal(tree, call) || !is_runnable(tree, callee));
    bool is_news = raise_flag(&callee->is_called, true);
    is_news |= raise_flag(&callee->is_inlined, inlines);
    uint32_t position = 0;
    for (const Syntax *argument = call->first; argument; argument = argument->next) {
        Syntax *port = syntax_port(callee, position++);
        is_news |= port && raise_flag(&port->may_be_constant, may_be_constant(tree, argument));
        is_news |= port && raise_flag(&port->is_fixed, inlines && is_fixed(tree, argument));
    }
    if (!raise_flag(&callee->may_be_constant, syntax_is(callee, "FUNCTION") && may_be_constant(tree, call)))
        return is_news;
    for (Syntax *node = callee; node; node = syntax_next(node, callee))
        node->may_be_constant = true;
    return true;
}

void note_usage(const SyntaxTree *tree, Syntax *module) {
    if (!raise_flag(&module->is_noted, true))
        return;
    for (const Syntax *node = module; node; node = syntax_next(node, module))
        note_assignment(tree, node);
    for (bool is_news = true; is_news;) {
        is_news = false;
        for (const Syntax *node = module; node; node = syntax_next(node, module))
            is_news |= note_call(tree, node);
    }
}
