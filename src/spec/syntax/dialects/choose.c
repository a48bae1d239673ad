#include "spec/syntax/dialects/choose.h"

#include "spec/syntax/dialects/autohyper.h"
#include "spec/syntax/dialects/bosy.h"
#include "spec/syntax/dialects/eahyper.h"
#include "spec/syntax/dialects/hyperlasso.h"
#include "spec/syntax/dialects/hyperltl_bmc.h"
#include "spec/syntax/dialects/hyperqb.h"
#include "spec/syntax/dialects/hyperqb1.h"
#include "spec/syntax/dialects/mchyper.h"
#include "spec/syntax/hltl.h"

typedef enum { READING_REFUSED, READING_WARNED, READING_PLAIN } Reading;

static Reading try_reading(SpecParser *parse, const Source *source) {
    Spec spec = {0};
    Diagnostics diagnostics = {0};
    Reading reading = READING_REFUSED;
    if (parse(&spec, source, &diagnostics))
        reading = diagnostics.warning_count ? READING_WARNED : READING_PLAIN;
    diagnostics_free(&diagnostics);
    spec_free(&spec);
    return reading;
}

SpecParser *dialect_choose_again(const Source *source, Diagnostics *diagnostics) {
    if (source_has_extension(source, "hp") || source_has_extension(source, "ea") || !hyperqb_recognise(source) ||
        try_reading(hyperltl_bmc_parse, source) == READING_REFUSED)
        return NULL;
    report_warning(diagnostics, (Place){0}, "%s is not valid for HyperQB 2.0, and is read as a formula of hyperltl-bmc",
                   source->name);
    return hyperltl_bmc_parse;
}

// Where both refuse it, the operators tell whose error will help.
static SpecParser *choose_for_capitals(const Source *source, Diagnostics *diagnostics) {
    if (try_reading(hyperqb_parse, source) != READING_REFUSED)
        return hyperqb_parse;
    return dialect_choose_again(source, diagnostics) || strpbrk(source->bytes, "!<") ? hyperltl_bmc_parse
                                                                                     : hyperqb_parse;
}

// Several tools use this extension. Capitalised quantifiers have been ruled out.
static SpecParser *choose_for_hq(const Source *source, Diagnostics *diagnostics) {
    if (autohyper_recognise(source) || !strchr(source->bytes, '['))
        return autohyper_parse;
    if (try_reading(hyperqb_parse, source) == READING_REFUSED)
        return try_reading(hyperqb1_parse, source) == READING_REFUSED && strpbrk(source->bytes, "&|") ? hyperqb_parse
                                                                                                      : hyperqb1_parse;
    report_warning(diagnostics, (Place){0},
                   "%s is read with the precedence of HyperQB 2.0, although that needs 'Forall A .' in capitals",
                   source->name);
    return hyperqb_parse;
}

// HyperLasso's parser warns exactly where it groups operators unlike .hltl.
static SpecParser *choose_by_content(const Source *source, bool is_file, Diagnostics *diagnostics) {
    bool may_be_foreign = !source_has_extension(source, "hltl");
    if (may_be_foreign && try_reading(eahyper_parse, source) != READING_REFUSED)
        return eahyper_parse;
    if (try_reading(hltl_parse, source) != READING_REFUSED) {
        if (is_file && may_be_foreign && try_reading(hyperlasso_parse, source) == READING_WARNED)
            report_warning(diagnostics, (Place){0},
                           "%s is read as .hltl, but HyperLasso would group its operators differently; let its name "
                           "end in .hltl or .hp",
                           source->name);
        return hltl_parse;
    }
    if (autohyper_recognise(source))
        return autohyper_parse;
    if (!may_be_foreign || try_reading(hyperlasso_parse, source) == READING_REFUSED)
        return hltl_parse;
    report_warning(diagnostics, (Place){0}, "%s is not valid .hltl, and is read as a formula of HyperLasso",
                   source->name);
    return hyperlasso_parse;
}

SpecParser *dialect_choose(const Source *source, bool is_file, Diagnostics *diagnostics) {
    if (source_has_extension(source, "bosy") || source_has_extension(source, "json") || bosy_recognise(source))
        return bosy_parse;
    if (source_has_extension(source, "ea"))
        return eahyper_parse;
    if (source_has_extension(source, "mch"))
        return mchyper_parse;
    if (source_has_extension(source, "hp"))
        return hyperlasso_parse;
    if (hyperqb_recognise(source))
        return choose_for_capitals(source, diagnostics);
    if (mchyper_recognise(source))
        return mchyper_parse;
    if (source_has_extension(source, "hq") || source_has_extension(source, "ah"))
        return choose_for_hq(source, diagnostics);
    return choose_by_content(source, is_file, diagnostics);
}
