#include "evidence/formula_text.h"

#include "evidence/names.h"
#include "spec/syntax/hltl.h"

// Each level of the recursion prints something first, so this bounds its depth as well.
enum { LONGEST_TEXT = 120 };

static bool print_part(Text *to, const Property *property, Lit lit);

static bool print_infix(Text *to, const Property *property, Lit left, const char *spelling, Lit right) {
    PUSH(*to, '(');
    bool fine = print_part(to, property, left);
    text_print(to, " %s ", spelling);
    fine = fine && print_part(to, property, right);
    PUSH(*to, ')');
    return fine;
}

static bool print_prefix(Text *to, const Property *property, const char *spelling, Lit operand) {
    text_print(to, "%s", spelling);
    return print_part(to, property, operand);
}

static bool print_signal(Text *to, const Quantifier *quantifier, Lit lit) {
    const Signal *signal = signal_of_bit_if_any(quantifier->model, lit);
    if (signal) {
        text_print(to, "%s", signal->bits.items[0] == lit ? "" : "!");
        print_signal_name(to, signal->name);
        text_print(to, "[%s]", quantifier->name);
    }
    return signal;
}

static bool print_part(Text *to, const Property *property, Lit lit) {
    const Term *term = formula_term(property->formulas, lit);
    const Node *node = circuit_node(property->formulas->graph, lit);
    bool negated = lit_negated(lit);
    if (to->size > LONGEST_TEXT || lit_is_constant(lit))
        return false;
    if (!term)
        return print_infix(to, property, lit_not_if(node->left, negated), negated ? "|" : "&",
                           lit_not_if(node->right, negated));
    if (term->kind == TERM_SIGNAL)
        return print_signal(to, &property->quantifiers.items[term->trace], lit_not_if(term->signal, negated));
    bool is_future = term->kind == TERM_UNTIL;
    if ((is_future || term->kind == TERM_SINCE) && term->left == LIT_TRUE)
        return print_prefix(to, property, is_future ? (negated ? "G " : "F ") : (negated ? "H " : "O "),
                            lit_not_if(term->right, negated));
    if (negated)
        return print_prefix(to, property, "!", lit_not(lit));
    if (is_future || term->kind == TERM_SINCE)
        return print_infix(to, property, term->left, is_future ? "U" : "S", term->right);
    return print_prefix(to, property, term->kind == TERM_NEXT ? "X " : "Y ", term->right);
}

bool formula_print(Text *to, const Property *property, Lit formula) {
    Text text = {0};
    bool fine = print_part(&text, property, formula);
    const Wording *wording = &property->wording;
    for (uint32_t i = 0; !fine && i < wording->phrases.size; i++) {
        fine = lit_var(wording->phrases.items[i].lit) == lit_var(formula);
        text.size = 0;
        text_print(&text, "%s(", wording->phrases.items[i].lit == formula ? "" : "!");
        wording_print_phrase(&text, wording, i);
        PUSH(text, ')');
    }
    text_append(to, text.items, fine ? text.size : 0);
    RELEASE(text);
    return fine;
}
