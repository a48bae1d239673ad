// What stands around the sections: the head, the style, what was checked, and the list of verdicts.
#include "report/html/markup.h"
#include "report/html/section.h"

static const char HEAD[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" "
    "content=\"default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n";

static const char PAGE_STYLE[] =
    ":root { color-scheme: light dark; --page: #f3f4f7; --card: #fff; --ink: #1d2330; --faint: #5f6878;\n"
    "  --rule: #e1e4ea; --well: #f5f6f9; --holds: #17753c; --fails: #c22b36; --unknown: #8a6100; --amber: #f5b72f40;\n"
    "  --t0: #1f63c6; --t1: #9440b8; --t2: #0b7f7a; --t3: #a85414 }\n"
    "@media (prefers-color-scheme: dark) { :root { --page: #12151b; --card: #1b2029; --ink: #e3e7ee;\n"
    "  --faint: #9aa4b5; --rule: #303847; --well: #222834; --holds: #5cc985; --fails: #ff7c84; --unknown: #e8bb4f;\n"
    "  --t0: #74aefc; --t1: #d29af0; --t2: #56cfc8; --t3: #f0a56a } }\n"
    "body { margin: 0 auto; padding: 16px 24px; max-width: 1200px; background: var(--page); color: var(--ink);\n"
    "  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere }\n"
    "h1 { margin: 0; color: var(--faint); font-size: 14px; font-weight: 600 }\n"
    "h2 { margin: 0; font-size: 21px }\n"
    "h3 { margin: 20px 0 8px; font-size: 15px }\n"
    "section, nav { margin: 12px 0; padding: 16px 22px; background: var(--card); border: 1px solid var(--rule);\n"
    "  border-radius: 10px }\n"
    "nav a { display: block; padding: 2px 0; color: inherit; text-decoration: none }\n"
    ".verdict { margin-left: 6px; padding: 2px 10px; border-radius: 12px; color: var(--card); font-size: 13px;\n"
    "  font-weight: 600; vertical-align: middle }\n"
    ".holds { background: var(--holds) } .fails { background: var(--fails) } .unknown { background: var(--unknown) }\n"
    "p { margin: 10px 0 } p::first-letter { text-transform: uppercase }\n"
    "p.warning::first-letter { text-transform: none }\n"
    ".reason { margin-top: 2px } .reason, .note { color: var(--faint) } .note { font-size: 13px }\n"
    ".warning, .violation { padding: 6px 12px; border-left: 3px solid var(--unknown); background: var(--amber) }\n"
    ".violation { border-color: var(--fails); background: #e5484d1a }\n"
    "pre, code, svg, td { font: 13px/1.5 ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace }\n"
    "pre { margin: 10px 0; padding: 10px 14px; max-height: 24em; overflow: auto; white-space: pre-wrap;\n"
    "  background: var(--well); border-radius: 6px }\n"
    "mark { background: #e5484d2e; color: inherit; border-bottom: 2px solid var(--fails) }\n";

static const char FIGURE_STYLE[] =
    "figure { margin: 12px 0 0; overflow-x: auto } svg { display: block; flex: none }\n"
    "text { fill: currentColor; dominant-baseline: central } .middle { text-anchor: middle }\n"
    ".step { color: var(--faint); font-size: 11px } .rule { stroke: var(--rule) }\n"
    ".t0 { color: var(--t0) } .t1 { color: var(--t1) } .t2 { color: var(--t2) } .t3 { color: var(--t3) }\n"
    ".shared { color: var(--faint) }\n"
    ".wave { fill: none; stroke: currentColor; stroke-width: 1.6; stroke-linejoin: round }\n"
    ".high { fill: currentColor; opacity: .13 }\n"
    ".differs { fill: var(--amber); background: var(--amber) }\n"
    ".loop { fill: #7a869c24; background: #7a869c24 }\n"
    ".blamed { fill: none; stroke: var(--fails); stroke-width: 1.6; border: 1.6px solid var(--fails) }\n"
    ".note i { display: inline-block; box-sizing: border-box; width: 14px; height: 14px; margin-right: 6px;\n"
    "  vertical-align: -2px; border-radius: 3px }\n"
    ".note span { display: inline-block; margin-right: 20px }\n"
    ".machine { display: flex; flex-wrap: wrap; gap: 8px 32px; align-items: flex-start }\n"
    ".state { fill: var(--well); stroke: var(--t0); stroke-width: 2 }\n"
    ".edge { fill: none; stroke: var(--faint); stroke-width: 1.3 } .tip { fill: var(--faint) }\n"
    ".tag { fill: var(--card); stroke: var(--rule) }\n"
    "table { border-collapse: collapse } th { color: var(--faint); font-size: 13px; text-align: left }\n"
    "th, td { padding: 3px 20px 3px 0; vertical-align: top; overflow-wrap: normal }\n"
    "tbody { border-top: 1px solid var(--rule) }\n";

static const char LEAK_STYLE[] =
    "header dl { display: grid; grid-template-columns: max-content 1fr; gap: 0 14px; margin: 4px 0; font-size: 13px }\n"
    "dt { color: var(--faint) } dd { margin: 0 } .carrier { font-weight: 700 }\n"
    ".path { display: flex; flex-wrap: wrap; gap: 10px 0; margin: 0 0 18px; padding: 0 }\n"
    ".path li { display: flex; align-items: center } .path small { display: block; color: var(--faint); font-size: "
    "11px }\n"
    ".hop { padding: 4px 10px; border: 1.5px solid var(--faint); border-radius: 14px; text-align: center }\n"
    ".hop.register, .hop.memory { border-radius: 2px; background: var(--well) }\n"
    ".path li:first-child .hop, .path li:last-child .hop { border-color: var(--fails) }\n"
    ".arrow { min-width: 44px; padding: 0 2px; color: var(--faint); text-align: center }\n"
    ".arrow small { padding: 0 6px } .arrow.control, .arrow.control small { color: var(--unknown) }\n"
    ".arrow i { display: block; position: relative; margin: 3px 7px 3px 0; border-top: 2px solid }\n"
    ".arrow.control i { border-top-style: dashed }\n"
    ".arrow i::after { content: ''; position: absolute; top: -6px; right: -13px; border: 5px solid transparent;\n"
    "  border-left: 8px solid }\n"
    "nav { overflow-x: auto } nav td .verdict { margin: 0 } nav tr + tr { border-top: 1px solid var(--rule) }\n";

static void print_heading(Text *to, const Section *section) {
    markup_print(to, section->name);
    text_print(to, " <span class=\"verdict %s\">%s</span>", verdict_name(section->verdict),
               (section->is_synthesis ? synthesis_verdict_name : verdict_name)(section->verdict));
}

static void print_contents(Text *to, const Sections *sections) {
    text_print(to, "<nav>\n");
    for (uint32_t i = 0; i < sections->size; i++) {
        text_print(to, "<a href=\"#result%u\">", i);
        print_heading(to, &sections->items[i]);
        text_print(to, "</a>\n");
    }
    text_print(to, "</nav>\n");
}

// One leak is found for each output, so nothing is known of the other secrets there.
static void print_index(Text *to, const Sections *sections, const Flow *flow) {
    text_print(to, "<nav>\n<table class=\"leaks\">\n<tr><th>observed</th>");
    EACH (secret, flow->secrets) {
        text_print(to, "<th>secret <code>");
        markup_print(to, secret->name);
        text_print(to, "</code></th>");
    }
    for (uint32_t i = 0; i < sections->size; i++) {
        const Section *section = &sections->items[i];
        text_print(to, "</tr>\n<tr><td><a href=\"#result%u\">", i);
        markup_print(to, section->name);
        text_print(to, "</a></td>");
        for (uint32_t secret = 0; secret < flow->secrets.size; secret++) {
            bool is_leaked = section->leaked == secret || flow->secrets.size == 1;
            if (section->verdict == VERDICT_FAILS && !is_leaked)
                text_print(to, "<td class=\"note\">not examined: another leaks</td>");
            else
                text_print(to, "<td><a href=\"#result%u\"><span class=\"verdict %s\">%s</span></a></td>", i,
                           verdict_name(section->verdict),
                           section->verdict == VERDICT_HOLDS   ? "no flow"
                           : section->verdict == VERDICT_FAILS ? "leaks"
                                                               : "unknown");
        }
    }
    text_print(to, "</tr>\n</table>\n</nav>\n");
}

static void print_subject(Text *to, Subject subject) {
    text_print(to, "<header>\n<h1>hyperlive report</h1>\n<dl>");
    if (subject.inputs->model_count) {
        const Model *model = subject.property->quantifiers.items[0].model;
        text_print(to, "<dt>%s</dt><dd><code>", model->design.top ? "design" : "model");
        markup_print(to, model->design.top ? model->design.top : model->name);
        text_print(to, "</code></dd>");
    }
    text_print(to, "<dt>command</dt><dd><code>");
    markup_print(to, subject.inputs->command);
    text_print(to, "</code></dd><dt>version</dt><dd><code>" HYPERLIVE_VERSION "</code></dd></dl>\n</header>\n");
}

void html_print_page(Text *to, const Sections *sections, Subject subject) {
    text_print(to, "%s<title>", HEAD);
    if (sections->size == 1) {
        markup_print(to, sections->items[0].name);
        text_print(to, " &#183; ");
    }
    text_print(to, "hyperlive report</title>\n<style>\n%s%s%s</style>\n</head>\n<body>\n", PAGE_STYLE, FIGURE_STYLE,
               LEAK_STYLE);
    print_subject(to, subject);
    if (subject.is_index)
        print_index(to, sections, &subject.property->flow);
    else if (sections->size > 1)
        print_contents(to, sections);
    for (uint32_t i = 0; i < sections->size; i++) {
        text_print(to, "<section id=\"result%u\">\n<h2>", i);
        print_heading(to, &sections->items[i]);
        text_print(to, "</h2>\n");
        text_append(to, sections->items[i].body.items, sections->items[i].body.size);
        text_print(to, "</section>\n");
    }
    text_print(to, "</body>\n</html>\n");
}
