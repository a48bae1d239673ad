#include "spec/read.h"

#include "base/nearest.h"
#include "model/read.h"
#include "spec/options.h"
#include "spec/syntax/dialects/choose.h"
#include "spec/syntax/hltl.h"

#include <strings.h>
#include <unistd.h>

static bool parse(Spec *spec, const Source *source, bool is_file, Diagnostics *diagnostics) {
    if (model_recognise(source))
        return report_error(diagnostics, (Place){0},
                            "%s is a model, not a specification; the order is models first, then the specification",
                            source->name);
    return dialect_choose(source, is_file, diagnostics)(spec, source, diagnostics);
}

static bool select_property(SpecFile *file, const char *name, Diagnostics *diagnostics) {
    Nearest nearest = {.wanted = name};
    EACH (item, file->spec.properties) {
        if (!strcmp(item->name.text, name)) {
            spec_keep_only(&file->spec, item);
            return true;
        }
        nearest_offer(&nearest, item->name.text);
    }
    return report_error(diagnostics, (Place){0}, "%s has no property '%s'%s", file->source->name, name, nearest.hint);
}

static bool apply_options(SpecFile *file, const Inputs *inputs, Diagnostics *diagnostics) {
    return (!inputs->resets.size || hltl_parse_more(&file->spec, resets_source(inputs->resets), diagnostics)) &&
           (!inputs->property_name || select_property(file, inputs->property_name, diagnostics));
}

bool spec_file_of_hltl(SpecFile *file, const Inputs *inputs, Diagnostics *diagnostics) {
    return hltl_parse(&file->spec, file->source, diagnostics) && apply_options(file, inputs, diagnostics);
}

bool spec_file_of_leaks(SpecFile *file, const Inputs *inputs, const Model *model, Diagnostics *diagnostics) {
    file->source = leaks_source(inputs, model, diagnostics);
    return file->source && spec_file_of_hltl(file, inputs, diagnostics);
}

bool spec_file_read(SpecFile *file, const Inputs *inputs, Diagnostics *diagnostics) {
    const char *dot = inputs->spec_path ? NULL : strrchr(inputs->formula, '.');
    if (dot && !strcasecmp(dot, ".hltl") && access(inputs->formula, F_OK) == 0)
        return report_error(diagnostics, (Place){0}, "-f takes the formula itself; give the file %s without it",
                            inputs->formula);
    file->source = inputs->spec_path ? source_read(inputs->spec_path, diagnostics)
                                     : source_from_text("<formula>", inputs->formula);
    return file->source && parse(&file->spec, file->source, inputs->spec_path != NULL, diagnostics) &&
           apply_options(file, inputs, diagnostics);
}

bool spec_file_read_again(SpecFile *file, const Inputs *inputs, Diagnostics *diagnostics) {
    SpecParser *other = dialect_choose_again(file->source, diagnostics);
    if (!other)
        return false;
    spec_free(&file->spec);
    file->spec = (Spec){0};
    return other(&file->spec, file->source, diagnostics) && apply_options(file, inputs, diagnostics);
}

void spec_file_free(SpecFile *file) {
    spec_free(&file->spec);
    source_free(file->source);
}
