// report.html: a page that needs no other file, no network and no script.
#ifndef HYPERLIVE_REPORT_HTML_SECTION_H
#define HYPERLIVE_REPORT_HTML_SECTION_H

#include "synth/synthesize.h"

#define REPORT_FILE "report.html"

typedef struct {
    const char *name;
    Verdict verdict;
    bool is_synthesis;
    uint32_t leaked; // the position of the secret that its path starts from, or NO_INDEX
    Text body;       // HTML
} Section;

typedef ARRAY(Section) Sections;

Section html_section_of_result(const Property *property, const Result *result);
// The system or the counter-strategy, without the sections of the properties.
Section html_section_of_synthesis(const Synthesis *synthesis);
// For a check that ended without a result.
Section html_section_of_ending(const Property *property, EndingKind kind);

// What a page is about.
typedef struct {
    const Inputs *inputs;
    const Property *property; // any of those in its sections; synthesis needs none
    bool is_index;            // of `leaks`: it has a table of the secrets against the properties
} Subject;

void html_print_page(Text *to, const Sections *sections, Subject subject);
void sections_free(Sections *sections);

#endif
