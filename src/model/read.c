#include "model/read.h"

#include "model/aiger/model.h"
#include "model/aiger/resets.h"
#include "model/autohyper/autohyper.h"
#include "model/smv/smv.h"
#include "model/verilog/outline.h"

static Model *read_aiger(const Source *source, Table *symbols, Diagnostics *diagnostics) {
    (void)symbols;
    Aiger aiger = {.takes_reset_functions = true};
    Model *model = aiger_read(&aiger, source, diagnostics) ? model_from_aiger(&aiger, source->name) : NULL;
    if (model && !aiger_apply_reset_functions(&aiger, model, diagnostics)) {
        model_free(model);
        model = NULL;
    }
    aiger_free(&aiger);
    return model;
}

static Model *read_explicit_system(const Source *source, Table *symbols, Diagnostics *diagnostics) {
    (void)symbols;
    return explicit_system_read(source, diagnostics);
}

static Model *read_boolean_program(const Source *source, Table *symbols, Diagnostics *diagnostics) {
    (void)symbols;
    return boolean_program_read(source, diagnostics);
}

typedef struct {
    bool (*recognise)(const Source *source);
    Model *(*read)(const Source *source, Table *symbols, Diagnostics *diagnostics);
    const char *extensions[2]; // for a file that no format recognises, so that it gets this reader's message
} Format;

static const Format FORMATS[] = {
    {smv_recognise, smv_read, {"smv"}},
    {explicit_system_recognise, read_explicit_system},
    {boolean_program_recognise, read_boolean_program},
    {aiger_recognise, read_aiger, {"aag", "aig"}},
};

static const Format *format_by_content(const Source *source) {
    for (const Format *format = FORMATS; format < FORMATS + COUNT(FORMATS); format++)
        if (format->recognise(source))
            return format;
    return NULL;
}

static const Format *format_by_extension(const Source *source) {
    for (const Format *format = FORMATS; format < FORMATS + COUNT(FORMATS); format++)
        for (size_t i = 0; i < COUNT(format->extensions); i++)
            if (format->extensions[i] && source_has_extension(source, format->extensions[i]))
                return format;
    return NULL;
}

bool model_recognise(const Source *source) { return verilog_recognise(source) || format_by_content(source); }

static bool looks_like_specification(const Source *source) {
    static const char *const openings[] = {"forall ", "exists ", "Forall", "Exists", "property ", "let "};
    const char *start = source->bytes + strspn(source->bytes, " \t\n(");
    for (size_t i = 0; i < COUNT(openings); i++)
        if (!strncmp(start, openings[i], strlen(openings[i])))
            return true;
    return source_has_extension(source, "hltl") || source_has_extension(source, "mch");
}

Model *model_from_source(const Source *source, Table *symbols, Diagnostics *diagnostics) {
    const Format *format = format_by_content(source);
    if (!format && looks_like_specification(source)) {
        report_error(diagnostics, (Place){0},
                     "%s is a specification, not a model; the order is models first, then the specification",
                     source->name);
        return NULL;
    }
    format = format ? format : format_by_extension(source);
    if (!format)
        report_error(diagnostics, (Place){source, 0, 0},
                     "expected a model: AIGER, Verilog, SMV, or an explicit system or Boolean program of AutoHyper");
    return format ? format->read(source, symbols, diagnostics) : NULL;
}

Model *model_read(const char *path, Diagnostics *diagnostics) {
    Source *source = source_read(path, diagnostics);
    Table symbols = {0};
    Model *model = source ? model_from_source(source, &symbols, diagnostics) : NULL;
    table_free(&symbols);
    source_free(source);
    return model;
}
