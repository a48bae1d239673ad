#include "report/html/section.h"

#include "evidence/strategy_lines.h"
#include "report/assumptions.h"
#include "report/html/machine.h"
#include "report/html/markup.h"
#include "report/html/path.h"
#include "report/html/waves.h"
#include "report/strategy_machine.h"

enum { LONGEST_FORMULA = 1 << 14 };

static void print_warnings(Text *to, const Result *result) {
    if (result->is_vacuous)
        text_print(to, "<p class=\"warning\"><b>It holds vacuously.</b></p>\n");
    for (uint32_t offset = 0; offset < result->warnings.size;) {
        Text warning = result_warning(result, &offset);
        markup_print_paragraph(to, "warning", &warning);
        RELEASE(warning);
    }
}

static void print_assumptions(Text *to, const Property *property) {
    Table places = assumptions_of_property(property);
    Text sentence = {0};
    if (places.keys.size) {
        assumptions_describe(&sentence, &places);
        markup_print_paragraph(to, "reason", &sentence);
    }
    RELEASE(sentence);
    table_free(&places);
}

static void print_formula(Text *to, const Wording *wording, const Blame *blame) {
    const char *text = wording->text.items;
    uint32_t size = MIN(wording->text.size, (uint32_t)LONGEST_FORMULA);
    Span blamed = blame->kind == BLAME_NONE ? (Span){0, 0} : cited(wording, blame->subformula)->span;
    uint32_t start = MIN(blamed.start, size);
    uint32_t end = MIN(blamed.start + blamed.length, size);
    text_print(to, "<pre class=\"formula\">\n");
    markup_append(to, text, start);
    if (start < end) {
        text_print(to, "<mark>");
        markup_append(to, text + start, end - start);
        text_print(to, "</mark>");
    }
    markup_append(to, text + end, size - end);
    text_print(to, "%s</pre>\n", size < wording->text.size ? " &#8230;" : "");
}

static void print_violation(Text *to, const Wording *wording, const Blame *blame) {
    Text sentence = {0};
    blame_describe(&sentence, wording, blame);
    markup_print_paragraph(to, "violation", &sentence);
    RELEASE(sentence);
}

static void print_strategy(Text *to, const Property *property, const Result *result, bool is_counter) {
    Text text = {0};
    strategy_describe(&text, property, result->strategy);
    text_print(to, "<h3>%s with %s</h3>\n", is_counter ? "Counter-strategy" : "Strategy", text_string(&text));
    text.size = 0;
    if (result->strategy_was_found && !is_counter)
        lines_print(&text, property, result->strategy);
    // Lines have semicolons; the remark that stands in for them is meant for the terminal.
    if (strstr(text_string(&text), ";\n")) {
        text_print(to, "<pre>\n");
        markup_append(to, text.items, text.size);
        text_print(to, "</pre>\n");
    }
    Machine machine = {0};
    Model *ports = strategy_machine(property, result->strategy, &machine);
    if (ports)
        html_print_machine(to, &machine, ports);
    else
        html_print_too_large(to);
    model_free(ports);
    machine_free(&machine);
    RELEASE(text);
}

Section html_section_of_result(const Property *property, const Result *result) {
    Section section = {
        .name = property->name, .verdict = result->verdict, .leaked = path_secret(property, &result->causes.path)};
    Text *to = &section.body;
    markup_print_paragraph(to, "reason", &result->reason);
    print_warnings(to, result);
    print_assumptions(to, property);
    if (property->wording.text.size)
        print_formula(to, &property->wording, &result->blame);
    if (result->blame.kind != BLAME_NONE)
        print_violation(to, &property->wording, &result->blame);
    html_print_path(to, property, &result->causes.path);
    if (result->shown_traces)
        html_print_waves(to, property, result);
    // With one alternation, a strategy for the outermost traces only plays those that are shown.
    if (result->strategy && result->strategy->moves.size &&
        (!result->shown_traces || LAST(property->quantifiers).block > 1))
        print_strategy(to, property, result, result->verdict == VERDICT_FAILS);
    return section;
}

Section html_section_of_synthesis(const Synthesis *synthesis) {
    Section section = {.name = "main", .verdict = synthesis->verdict, .is_synthesis = true};
    markup_print_paragraph(&section.body, "reason", &synthesis->reason);
    if (synthesis->verdict == VERDICT_HOLDS) {
        text_print(&section.body, "<h3>System</h3>\n");
        html_print_machine(&section.body, &synthesis->system, synthesis->problem.models.items[0]);
    } else if (synthesis->verdict == VERDICT_FAILS) {
        print_strategy(&section.body, synthesis->problem.properties.items[0], &synthesis->results.items[0], true);
    }
    return section;
}

Section html_section_of_ending(const Property *property, EndingKind kind) {
    Result result = {0};
    result_conclude(&result, VERDICT_UNKNOWN, ending_reason(kind));
    Section section = html_section_of_result(property, &result);
    result_free(&result);
    return section;
}

void sections_free(Sections *sections) {
    EACH (section, *sections)
        RELEASE(section->body);
    RELEASE(*sections);
}
