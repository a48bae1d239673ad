#include "report/text/specification.h"

#include "spec/syntax/hltl.h"

// What is still to be written: a node with its operands, or text.
typedef struct {
    uint32_t node;
    const char *text;
} Piece;

typedef struct {
    Text *to;
    const Spec *spec;
    const Problem *problem;
    Diagnostics *diagnostics;
    uint32_t *starts;     // by node: the first node of its subexpression
    ARRAY(Piece) pending; // the next one is last
} Printer;

static bool is_keyword(const char *name) {
    static const char *const words[] = {"let", "property", "prophecy", "strategy", "semantics"};
    for (size_t i = 0; i < COUNT(words); i++)
        if (!strcmp(name, words[i]))
            return true;
    return hltl_reserves(name);
}

static void print_name(Text *to, const char *name, bool quoted) {
    Text spelt = {0};
    print_signal_name(&spelt, name);
    const char *quote = (quoted || is_keyword(name)) && text_string(&spelt)[0] != '"' ? "\"" : "";
    text_print(to, "%s%s%s", quote, text_string(&spelt), quote);
    RELEASE(spelt);
}

static void print_signal(Text *to, const Syntax *node) {
    print_name(to, node->name.text, node->quoted);
    if (node->trace.text)
        text_print(to, "[%s]", node->trace.text);
}

// MCHyper skips what is no single bit, and among exceptions what is no input. It has one property.
static bool is_skipped(const Printer *printer, const Syntax *set, Name member) {
    if (!printer->spec->bits_only || !printer->problem)
        return false;
    const Quantifier *quantifier = printer->problem->properties.items[0]->quantifiers.items;
    while (strcmp(quantifier->name, set->trace.text) != 0)
        quantifier++;
    const Model *model = quantifier->model;
    uint32_t found = model_find(model, member.text);
    if (found == NO_INDEX || model->signals.items[found].bits.size > 1)
        return true;
    const Signal *signal = &model->signals.items[found];
    if (circuit_node(model->circuit, signal->bits.items[0])->kind == NODE_INPUT && signal->kind != SIGNAL_INPUT)
        signal = model_leaf_signal(model, signal->bits.items[0]);
    return set->kind == SYNTAX_INPUTS && signal->kind != SIGNAL_INPUT;
}

static void print_set(const Printer *printer, const Syntax *set) {
    static const char *const words[] = {[SYNTAX_SET] = "",
                                        [SYNTAX_INPUTS] = "inputs",
                                        [SYNTAX_LATCHES] = "latches",
                                        [SYNTAX_OUTPUTS] = "outputs",
                                        [SYNTAX_CHOICES] = "$choices",
                                        [SYNTAX_REGISTERS] = "$registers"};
    Text members = {0};
    for (uint32_t i = 0; i < set->count; i++) {
        Name member = printer->spec->members.items[set->first_member + i];
        if (is_skipped(printer, set, member))
            continue;
        text_print(&members, "%s", members.size ? ", " : "");
        print_name(&members, member.text, false);
    }
    if (members.size && printer->spec->bits_only && !printer->problem)
        report_warning(printer->diagnostics, set->name.place,
                       "MCHyper skips names in this list that are no single bits, but .hltl does not; give the model "
                       "to have them left out");
    text_print(printer->to, "%s", words[set->kind]);
    if (set->kind == SYNTAX_SET || members.size || words[set->kind][0] == '$')
        text_print(printer->to, "%s{%s}", set->kind == SYNTAX_SET ? "" : " except ", text_string(&members));
    text_print(printer->to, "[%s]", set->trace.text);
    RELEASE(members);
}

static void print_atom(const Printer *printer, const Syntax *node) {
    if (node->kind == SYNTAX_FALSE || node->kind == SYNTAX_TRUE)
        text_print(printer->to, "%s", node->kind == SYNTAX_TRUE ? "true" : "false");
    else if (node->kind == SYNTAX_NUMBER)
        text_print(printer->to, "%s%s", node->base == 10 ? "" : node->base == 16 ? "0x" : "0b", node->name.text);
    else if (node->kind == SYNTAX_NAME && node->trace.text)
        text_print(printer->to, "(%s)[%s]", node->name.text, node->trace.text);
    else if (node->kind == SYNTAX_NAME || node->kind == SYNTAX_LITERAL)
        text_print(printer->to, "%s", node->name.text);
    else if (node->kind == SYNTAX_SIGNAL)
        print_signal(printer->to, node);
    else
        print_set(printer, node);
}

// The text around the operands. That between the first two may be an operator, which gets a blank on each side.
typedef struct {
    const char *opening, *between, *closing;
    const char *spelling; // of an operator
} Frame;

// The operators that .hltl lacks are the duals of some that it has.
static Frame frame_of(SyntaxKind kind) {
    switch (kind) {
    case SYNTAX_CALL:
        return (Frame){"(", ", ", ")", NULL};
    case SYNTAX_CONCATENATION:
        return (Frame){"{", ", ", "}", NULL};
    case SYNTAX_FINALLY_WITHIN:
    case SYNTAX_GLOBALLY_WITHIN:
        return (Frame){"(", "", ")", NULL};
    case SYNTAX_COMPLEMENT:
        return (Frame){"(~", "", ")", NULL};
    case SYNTAX_ABSOLUTE:
        return (Frame){"abs(", "", ")", NULL};
    case SYNTAX_NOT:
        return (Frame){"(!", "", ")", NULL};
    case SYNTAX_NEGATE:
        return (Frame){"(-", "", ")", NULL};
    case SYNTAX_WEAK_YESTERDAY:
        return (Frame){"(!(Y (!", "", ")))", NULL};
    case SYNTAX_STRONG_RELEASE:
        return (Frame){"(!((!", ") W (!", ")))", NULL};
    case SYNTAX_TRIGGER:
        return (Frame){"(!((!", ") S (!", ")))", NULL};
    case SYNTAX_CHOICE:
        return (Frame){"(", " : ", ")", "?"};
    default:
        return (Frame){"(", "", ")", hltl_operator(kind)->spelling};
    }
}

static void postpone(Printer *printer, const char *text) { PUSH(printer->pending, (Piece){.text = text}); }

// Writes what stands before the first operand, and postpones the rest.
static void open_operator(Printer *printer, uint32_t at) {
    const Syntax *node = &printer->spec->nodes.items[at];
    Frame frame = frame_of(node->kind);
    uint32_t arity = syntax_arity(node);
    if (node->trace.text) {
        PUSH(*printer->to, '(');
        postpone(printer, "]");
        postpone(printer, node->trace.text);
        postpone(printer, ")[");
    }
    text_print(printer->to, "%s%s", node->kind == SYNTAX_CALL ? node->name.text : "", frame.opening);
    if (frame.spelling && arity == 1)
        text_print(printer->to, "%s ", frame.spelling);
    if (node->kind == SYNTAX_FINALLY_WITHIN || node->kind == SYNTAX_GLOBALLY_WITHIN)
        text_print(printer->to, "%c[%u:%u] ", node->kind == SYNTAX_FINALLY_WITHIN ? 'F' : 'G', node->low, node->high);
    postpone(printer, frame.closing);
    for (uint32_t end = at; arity--; end = printer->starts[end - 1]) {
        PUSH(printer->pending, (Piece){.node = end - 1});
        if (arity == 1 && frame.spelling) {
            postpone(printer, " ");
            postpone(printer, frame.spelling);
            postpone(printer, " ");
        } else if (arity) {
            postpone(printer, frame.between);
        }
    }
}

static void print_expression(Printer *printer, Expression expression) {
    const Syntax *nodes = printer->spec->nodes.items;
    for (uint32_t at = expression.first; at < expression.end; at++) {
        printer->starts[at] = at;
        for (uint32_t i = 0; i < syntax_arity(&nodes[at]); i++)
            printer->starts[at] = printer->starts[printer->starts[at] - 1];
    }
    PUSH(printer->pending, (Piece){.node = expression.end - 1});
    while (printer->pending.size) {
        Piece piece = POP(printer->pending);
        if (piece.text)
            text_print(printer->to, "%s", piece.text);
        else if (nodes[piece.node].kind != SYNTAX_CALL && !syntax_arity(&nodes[piece.node]))
            print_atom(printer, &nodes[piece.node]);
        else
            open_operator(printer, piece.node);
    }
}

static void print_formula(Printer *printer, const PropertyItem *item) {
    EACH (quantifier, item->quantifiers)
        text_print(printer->to, "%s %s%s. ", quantifier->existential ? "exists" : "forall", quantifier->trace.text,
                   quantifier->is_proposition ? ": bit" : "");
    print_expression(printer, item->body);
}

static void print_names(Text *to, const char *keyword, const Names *names) {
    text_print(to, "  %s {", keyword);
    EACH (name, *names) {
        text_print(to, "%s", name == names->items ? "" : ", ");
        print_name(to, name->text, false);
    }
    PUSH(*to, '}');
}

// Without a model the lines have not become a formula.
static void print_flow(Printer *printer, const PropertyItem *item) {
    text_print(printer->to, "property %s {\n", item->name.text);
    print_names(printer->to, "secret", &item->flow.secrets);
    if (item->flow.publics.size) {
        text_print(printer->to, ";\n");
        print_names(printer->to, "public", &item->flow.publics);
    }
    EACH (line, item->flow.observed) {
        text_print(printer->to, ";\n");
        print_names(printer->to, "observe", &line->signals);
        if (line->condition.end) {
            text_print(printer->to, " when ");
            print_expression(printer, line->condition);
        }
    }
    text_print(printer->to, ";\n}\n");
}

static void print_environment(Printer *printer) {
    EACH (reset, printer->spec->resets) {
        text_print(printer->to, "reset ");
        print_name(printer->to, reset->signal.text, false);
        text_print(printer->to, " = %d for %u;\n", reset->value, reset->steps);
    }
    EACH (item, printer->spec->assumptions) {
        text_print(printer->to, "%sassume ", item->is_initial ? "initial " : "");
        print_expression(printer, item->condition);
        text_print(printer->to, ";\n");
    }
}

static void print_property(Printer *printer, const PropertyItem *item) {
    text_print(printer->to, "property %s {\n  ", item->name.text);
    print_formula(printer, item);
    EACH (line, item->lemmas) {
        text_print(printer->to, ";\n  lemma ");
        print_expression(printer, line->claim);
    }
    EACH (line, item->prophecies) {
        text_print(printer->to, ";\n  prophecy %s = ", line->name.text);
        print_expression(printer, line->definition);
    }
    EACH (line, item->strategy) {
        text_print(printer->to, ";\n  strategy ");
        print_signal(printer->to, &line->target);
        text_print(printer->to, " = ");
        print_expression(printer, line->value);
    }
    text_print(printer->to, ";\n}\n");
}

static void print_let(Printer *printer, const LetItem *let) {
    text_print(printer->to, "let %s", let->name.text);
    EACH (parameter, let->parameters)
        text_print(printer->to, "%s%s", parameter == let->parameters.items ? "(" : ", ", parameter->text);
    text_print(printer->to, "%s = ", let->parameters.size ? ")" : "");
    print_expression(printer, let->body);
    text_print(printer->to, ";\n");
}

static void print_declaration(Text *to, const char *keyword, const Names *names) {
    if (!names->size)
        return;
    text_print(to, "%s", keyword);
    EACH (name, *names) {
        PUSH(*to, ' ');
        print_name(to, name->text, !strcmp(name->text, "except"));
    }
    text_print(to, ";\n");
}

static bool is_bare_formula(const Spec *spec) {
    const PropertyItem *item = spec->properties.items;
    return spec->properties.size == 1 && !strcmp(item->name.text, "main") && !spec->lets.size && item->body.end &&
           !item->lemmas.size && !item->prophecies.size && !item->strategy.size;
}

void spec_print(Text *to, const Spec *spec, const Problem *problem, Diagnostics *diagnostics) {
    Printer printer = {to, spec, problem, diagnostics, .starts = NEW(uint32_t, spec->nodes.size)};
    print_declaration(to, "inputs", &spec->declared.inputs);
    print_declaration(to, "outputs", &spec->declared.outputs);
    if (spec->declared.semantics != SEMANTICS_UNDECLARED)
        text_print(to, "semantics %s;\n", spec->declared.semantics == SEMANTICS_MOORE ? "moore" : "mealy");
    print_environment(&printer);
    EACH (let, spec->lets)
        print_let(&printer, let);
    if (is_bare_formula(spec)) {
        print_formula(&printer, spec->properties.items);
        PUSH(*to, '\n');
    } else {
        EACH (item, spec->properties)
            (item->body.end ? print_property : print_flow)(&printer, item);
    }
    RELEASE(printer.pending);
    free(printer.starts);
}
