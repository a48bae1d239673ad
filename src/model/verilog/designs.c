#include "model/verilog/designs.h"

#include "model/verilog/outline.h"
#include "model/verilog/reader.h"

typedef struct {
    const Source *source;
    Outline outline;
    bool is_design;
} File;

typedef ARRAY(File) Files;

static bool has(const Table *names, const char *name) { return table_find(names, name, strlen(name)) != NO_INDEX; }

// Whether another file instantiates one of its modules, and has none of that name itself.
static bool is_needed(const Files *files, const File *file) {
    EACH (module, file->outline.defined.keys)
        EACH (other, *files)
            if (has(&other->outline.used, module->bytes) && !has(&other->outline.defined, module->bytes))
                return true;
    return false;
}

// The user may have meant the file as a model, and would otherwise compare the other one with itself.
static void warn_of_lost_top(const Files *files, const File *part, Diagnostics *diagnostics) {
    EACH (module, part->outline.defined.keys) {
        bool used = false;
        EACH (file, *files)
            used |= has(&file->outline.used, module->bytes);
        if (!used) {
            report_warning(diagnostics, (Place){0},
                           "%s is read as a part and not as a model, since another file uses it, so its module %s is "
                           "not checked; --top says that this is meant",
                           part->source->name, (const char *)module->bytes);
            return;
        }
    }
}

static bool mark_designs(Files *files, const char *top, Diagnostics *diagnostics) {
    bool any = false;
    EACH (file, *files) {
        file->is_design =
            top ? has(&file->outline.defined, top) : file->outline.defined.keys.size && !is_needed(files, file);
        any |= file->is_design;
    }
    if (!any && !top)
        return report_error(diagnostics, (Place){0}, "no top module was found in %s; name it with --top",
                            files->items[0].source->name);
    // The top module may still come from an include or a macro.
    files->items[0].is_design |= !any;
    EACH (file, *files)
        if (any && !file->is_design && file->outline.defined.keys.size && !is_needed(files, file))
            report_warning(diagnostics, (Place){0},
                           "%s has no module %s, so it is read as a part and not as a model, but no other file "
                           "seems to use it",
                           file->source->name, top);
    EACH (file, *files)
        if (!top && !file->is_design)
            warn_of_lost_top(files, file, diagnostics);
    return true;
}

// The one module of the file that nothing in its design instantiates. Null after an error.
static const char *infer_top(const Files *files, const File *design, Diagnostics *diagnostics) {
    const char *top = NULL;
    uint32_t count = 0;
    Text names = {0};
    EACH (module, design->outline.defined.keys) {
        bool used = false;
        EACH (file, *files)
            used |= (file == design || !file->is_design) && has(&file->outline.used, module->bytes);
        if (!used) {
            top = module->bytes;
            text_print(&names, "%s%s", count++ ? ", " : ": ", top);
        }
    }
    if (count != 1)
        report_error(diagnostics, (Place){0}, "%s has %s%s; choose one with --top", design->source->name,
                     count ? "several top modules" : "no module that is plainly the top", text_string(&names));
    RELEASE(names);
    return count == 1 ? top : NULL;
}

static Model *read_design(const Files *files, const File *design, VerilogOptions options, const Worker *worker,
                          Diagnostics *diagnostics) {
    options.top = options.top ? options.top : infer_top(files, design, diagnostics);
    if (!options.top)
        return NULL;
    Design whole = {.name = design->source->name, .options = options};
    EACH (file, *files)
        if (file == design || !file->is_design)
            PUSH(whole.sources, file->source);
    Model *model = design_read(&whole, worker, diagnostics);
    RELEASE(whole.sources);
    return model;
}

bool verilog_read(const Source *const *sources, uint32_t count, const VerilogOptions *options, const Worker *worker,
                  Model **models, Diagnostics *diagnostics) {
    Files files = {0};
    for (uint32_t i = 0; i < count; i++)
        PUSH(files, (File){.source = sources[i], .outline = outline_of(sources[i])});
    bool ok = verilog_check_options(options, diagnostics) && mark_designs(&files, options->top, diagnostics);
    for (uint32_t i = 0; ok && i < count; i++) {
        if (files.items[i].is_design) {
            models[i] = read_design(&files, &files.items[i], *options, worker, diagnostics);
            ok = models[i] != NULL;
        }
    }
    EACH (file, files)
        outline_free(&file->outline);
    RELEASE(files);
    return ok;
}
