// Turns a model's own LTLSPECs and INVARSPECs into properties. Each largest part without a temporal operator becomes a
// DEFINE that is named after its text, so it has the meaning that the model's expressions have.
#include "model/smv/translator.h"

typedef struct {
    uint32_t first; // of its terms
    bool is_temporal;
    Text text; // as .hltl, if it is temporal
} Part;

// The operators that .hltl lacks are the duals of some that it has.
static const struct {
    const char *spelling, *opening, *between, *closing;
} FRAMES[] = {
    {"!", "(!", "", ")"},       {"X", "(X ", "", ")"},       {"F", "(F ", "", ")"},      {"G", "(G ", "", ")"},
    {"Y", "(Y ", "", ")"},      {"O", "(O ", "", ")"},       {"H", "(H ", "", ")"},      {"Z", "(!Y !", "", ")"},
    {"&", "(", " & ", ")"},     {"|", "(", " | ", ")"},      {"xor", "(", " xor ", ")"}, {"xnor", "(", " <-> ", ")"},
    {"<->", "(", " <-> ", ")"}, {"->", "(", " -> ", ")"},    {"U", "(", " U ", ")"},     {"V", "(", " R ", ")"},
    {"S", "(", " S ", ")"},     {"T", "(!(!", " S !", "))"},
};

static int nesting_of(Place token) {
    return (place_is(token, "(") || place_is(token, "[") || place_is(token, "{") || place_is(token, "case")) -
           (place_is(token, ")") || place_is(token, "]") || place_is(token, "}") || place_is(token, "esac"));
}

// On one line and in parentheses, which no declared name has. The brackets around its outermost terms are not among the
// terms, and are made up for.
static void print_phrase(Text *to, const Program *program, Phrase phrase) {
    Place first = program->terms.items[phrase.first].place;
    uint32_t last = first.offset;
    for (const Term *term = &program->terms.items[phrase.first]; term < program->terms.items + phrase.end; term++) {
        first = term->place.offset < first.offset ? term->place : first;
        last = MAX(last, term->place.offset);
    }
    Text text = {0};
    int depth = 0;
    PUSH(*to, '(');
    for (Token token = {.kind = TOKEN_MARK, .place = first, .joins_dashes = program->joins_dashes};
         token.place.offset <= last || (depth && token.kind != TOKEN_END);) {
        text_append(&text, place_text(token.place), token.place.length);
        depth += nesting_of(token.place);
        text_append(to, "(", depth < 0);
        depth = MAX(depth, 0);
        uint32_t end = token.place.offset + token.place.length;
        token = token_after(token);
        text_append(&text, " ", token.place.offset > end && (token.place.offset <= last || depth));
    }
    text_print(to, "%s)", text_string(&text));
    RELEASE(text);
}

static void print_atom(Translator *translator, Text *to, Closure closure) {
    Text name = {0};
    print_phrase(&name, translator->program, closure.phrase);
    uint32_t entity = smv_member(translator, closure.scope, name.items, name.size);
    RELEASE(name);
    translator->entities.items[entity] =
        (Entity){.kind = ENTITY_DEFINE, .place = closure.phrase.place, .body = closure};
    PUSH(*to, '"');
    for (const char *at = entity_name(translator, entity); *at; at++)
        text_print(to, "%s%c", *at == '"' || *at == '\\' ? "\\" : "", *at);
    PUSH(*to, '"');
}

// `end` is that of its terms.
static void print_part(Translator *translator, Text *to, Part *part, uint32_t end, uint32_t scope) {
    if (part->is_temporal)
        text_append(to, part->text.items, part->text.size);
    else
        print_atom(translator, to,
                   (Closure){{part->first, end, translator->program->terms.items[end - 1].place}, scope});
}

static bool print_operator(Translator *translator, Text *to, Part *operands, uint32_t at, uint32_t scope) {
    const Term *term = &translator->program->terms.items[at];
    size_t row = 0;
    while (row < COUNT(FRAMES) && !place_is(term->place, FRAMES[row].spelling))
        row++;
    if (row == COUNT(FRAMES) || smv_family(term->op) != FAMILY_CONNECTIVE)
        return report_error(translator->diagnostics, term->place, "'%.*s' cannot take a temporal formula",
                            SPELLING(term->place));
    for (uint32_t i = 0; i < term->count; i++) {
        text_print(to, "%s", i ? FRAMES[row].between : FRAMES[row].opening);
        print_part(translator, to, &operands[i], i + 1 < term->count ? operands[i + 1].first : at, scope);
    }
    text_print(to, "%s", FRAMES[row].closing);
    return true;
}

static bool print_formula(Translator *translator, Text *to, Closure formula) {
    ARRAY(Part) parts = {0};
    RESERVE(parts, 1);
    bool ok = true;
    for (uint32_t at = formula.phrase.first; ok && at < formula.phrase.end; at++) {
        const Term *term = &translator->program->terms.items[at];
        Part *operands = parts.items + parts.size - term->count;
        Part whole = {term->count ? operands->first : at, term->op == OP_TEMPORAL, {0}};
        for (uint32_t i = 0; i < term->count; i++)
            whole.is_temporal |= operands[i].is_temporal;
        ok = !whole.is_temporal || print_operator(translator, &whole.text, operands, at, formula.scope);
        for (uint32_t i = 0; i < term->count; i++)
            RELEASE(operands[i].text);
        parts.size -= term->count;
        PUSH(parts, whole);
    }
    if (ok && parts.size)
        print_part(translator, to, parts.items, formula.phrase.end, formula.scope);
    EACH (part, parts)
        RELEASE(part->text);
    RELEASE(parts);
    return ok;
}

static bool all_runs_are_traces(const Translator *translator) {
    EACH (instance, translator->instances)
        EACH (item, instance->module->items)
            if (smv_role(item->kind) == ROLE_CONDITION && item->kind != ITEM_INIT)
                return false;
    return true;
}

// The number keeps the instances of a module apart.
static void print_name(Text *to, const Specification *specification, uint32_t number) {
    Place name = specification->name;
    bool is_plain = name.length && strcspn(place_text(name), "#\"") >= name.length;
    text_print(to, "property spec%u%s%.*s { ", number, is_plain ? "-" : "", is_plain ? (int)name.length : 0,
               is_plain ? place_text(name) : "");
}

bool smv_print_specifications(Translator *translator, Text *to) {
    bool takes_invariants = all_runs_are_traces(translator);
    uint32_t number = 0;
    EACH (instance, translator->instances) {
        EACH (specification, instance->module->specifications) {
            Place keyword = specification->keyword;
            bool is_invariant = place_is(keyword, "INVARSPEC");
            number++;
            if (!specification->body.end || (is_invariant && !takes_invariants)) {
                report_warning(translator->diagnostics, keyword, "this %.*s is skipped: %s", SPELLING(keyword),
                               is_invariant ? "it also speaks of runs that TRANS, INVAR or FAIRNESS keep from being "
                                              "traces; write LTLSPEC G for the traces"
                                            : "only LTLSPEC and INVARSPEC are checked");
                continue;
            }
            print_name(to, specification, number);
            text_print(to, "%s", is_invariant ? "G " : "");
            if (!print_formula(translator, to, (Closure){specification->body, instance->scope}))
                return false;
            text_print(to, " }\n");
        }
    }
    return to->size || report_error(translator->diagnostics, translator->program->modules.items[0].name,
                                    "the model has no LTLSPEC or INVARSPEC to check; give a specification after it");
}
