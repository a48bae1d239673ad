#include "model/read.h"

#include "model/aiger_model.h"
#include "model/autohyper/autohyper.h"
#include "model/smv/smv.h"
#include "model/verilog/outline.h"

bool model_recognise(const Source *source) {
    return verilog_recognise(source) || aiger_recognise(source) || explicit_system_recognise(source) ||
           boolean_program_recognise(source) || smv_recognise(source);
}

static bool looks_like_specification(const Source *source) {
    static const char *const openings[] = {"forall ", "exists ", "Forall", "Exists", "property ", "let "};
    const char *start = source->bytes + strspn(source->bytes, " \t\n(");
    for (size_t i = 0; i < COUNT(openings); i++)
        if (!strncmp(start, openings[i], strlen(openings[i])))
            return true;
    return source_has_extension(source, "hltl") || source_has_extension(source, "mch");
}

Model *model_from_source(const Source *source, Table *symbols, Diagnostics *diagnostics) {
    if (!model_recognise(source) && looks_like_specification(source)) {
        report_error(diagnostics, (Place){0},
                     "%s is a specification, not a model; the order is models first, then the specification",
                     source->name);
        return NULL;
    }
    if (smv_recognise(source) || (source_has_extension(source, "smv") && !model_recognise(source)))
        return smv_read(source, symbols, diagnostics);
    if (explicit_system_recognise(source))
        return explicit_system_read(source, diagnostics);
    if (boolean_program_recognise(source))
        return boolean_program_read(source, diagnostics);
    Aiger aiger = {0};
    Model *model = aiger_read(&aiger, source, diagnostics) ? model_from_aiger(&aiger, source->name) : NULL;
    aiger_free(&aiger);
    return model;
}

Model *model_read(const char *path, Diagnostics *diagnostics) {
    Source *source = source_read(path, diagnostics);
    Table symbols = {0};
    Model *model = source ? model_from_source(source, &symbols, diagnostics) : NULL;
    table_free(&symbols);
    source_free(source);
    return model;
}
