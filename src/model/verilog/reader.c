#include "model/verilog/reader.h"

#include "model/verilog/classic/read.h"
#include "model/verilog/slang/pyslang.h"
#include "model/verilog/slang/read.h"

#define HOW_TO_GET_SLANG                                                                                               \
    "`make install` and the Debian package bring it, `make slang` adds it to a build, and a Yosys with read_slang on " \
    "the PATH serves as well"

static Model *read_with_classic(const Design *design, const char *remark, const Worker *worker,
                                Diagnostics *diagnostics) {
    report_warning(diagnostics, (Place){0}, "the classic reader is less sure than slang: Yosys misreads some Verilog%s",
                   remark);
    Model *model =
        classic_read(design->sources.items, design->sources.size, design->name, &design->options, worker, diagnostics);
    if (model)
        model->design.reader = verilog_reader_name(READER_CLASSIC);
    return model;
}

// Yosys accepts some text that the standard forbids, and designs that rely on this have to keep their verdicts.
static Model *read_with_slang(const Design *design, const Worker *worker, Diagnostics *diagnostics) {
    Diagnostics second = {.warning_count = diagnostics->warning_count};
    text_print(&second.warnings, "%s", text_string(&diagnostics->warnings));
    bool rejected = false;
    Model *model = slang_read(design->sources.items, design->sources.size, design->name, &design->options, worker,
                              diagnostics, &rejected);
    if (model) {
        model->design.reader = verilog_reader_name(READER_SLANG);
    } else if (rejected && design->options.reader == READER_AUTO && !design->options.black_boxes.size) {
        const char *error = text_string(&diagnostics->error);
        const char *label = strstr(error, "error: ");
        const char *message = label ? label + strlen("error: ") : error;
        report_warning(&second, (Place){0}, "slang rejects %s, so the classic reader reads it: %.*s%.*s", design->name,
                       label ? (int)(label - error) : 0, error, (int)strcspn(message, "\n"), message);
        model = read_with_classic(design, "", worker, &second);
        if (model)
            SWAP(*diagnostics, second);
    }
    diagnostics_free(&second);
    return model;
}

static Model *read_as_chosen(const Design *design, const Worker *worker, Diagnostics *diagnostics) {
    if (design->options.black_boxes.size && (design->options.reader == READER_CLASSIC || !pyslang_is_installed())) {
        report_error(diagnostics, (Place){0},
                     "--blackbox needs the reader slang with its own front end; `make slang` adds that to a build");
        return NULL;
    }
    if (design->options.reader == READER_CLASSIC)
        return read_with_classic(design, "", worker, diagnostics);
    if (slang_is_installed(worker))
        return read_with_slang(design, worker, diagnostics);
    if (design->options.reader == READER_AUTO)
        return read_with_classic(design, ". slang is not installed; " HOW_TO_GET_SLANG, worker, diagnostics);
    report_error(diagnostics, (Place){0}, "the reader slang is not installed; " HOW_TO_GET_SLANG);
    return NULL;
}

static void keep_all(Model *model, Texts *kept, Strings texts) {
    for (uint32_t i = 0; i < texts.size; i++)
        PUSH(*kept, model_keep_text(model, texts.items[i]));
}

static void record_origin(Model *model, const Design *design) {
    DesignFacts *facts = &model->design;
    facts->top = model_keep_text(model, design->options.top);
    facts->reader_is_default = design->options.reader == READER_AUTO;
    for (uint32_t i = 0; i < design->sources.size; i++) {
        Texts *paths = i + design->library_count < design->sources.size ? &facts->files : &facts->libraries;
        PUSH(*paths, model_keep_text(model, design->sources.items[i]->name));
    }
    keep_all(model, &facts->includes, design->options.includes);
    keep_all(model, &facts->defines, design->options.defines);
    keep_all(model, &facts->undefines, design->options.undefines);
    keep_all(model, &facts->parameters, design->options.parameters);
}

Model *design_read(const Design *design, const Worker *worker, Diagnostics *diagnostics) {
    Strings all = design->options.defines;
    Texts in_force = {0};
    for (uint32_t i = 0; i < all.size; i++)
        if (!settings_include(design->options.undefines, all.items[i]) &&
            !settings_include((Strings){all.items + i + 1, all.size - i - 1}, all.items[i]))
            PUSH(in_force, all.items[i]);
    Design settled = *design;
    settled.options.defines = strings_of(&in_force);
    Model *model = read_as_chosen(&settled, worker, diagnostics);
    if (model)
        record_origin(model, &settled);
    RELEASE(in_force);
    return model;
}
