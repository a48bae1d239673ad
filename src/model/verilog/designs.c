#include "model/verilog/designs.h"

#include "base/file.h"
#include "model/verilog/lexeme.h"
#include "model/verilog/lists/libraries.h"
#include "model/verilog/reader.h"
#include "model/verilog/tops.h"

// What a unit stands for, if it is a list.
typedef struct {
    FileList list;
    OwnedSources sources;
} Contents;

// The arrays run in parallel.
typedef struct {
    const Source *const *arguments;
    Contents *contents;
    Units units;
    const VerilogOptions *options;
    const Worker *worker;
    Diagnostics *diagnostics;
} Reading;

// The options of one design: the command line's, and those of its list.
typedef struct {
    Texts parameters, defines, includes, undefines;
} Settings;

static bool add_unit(Reading *reading, const Source *source, Contents *contents) {
    PUSH(reading->units, (Unit){.name = source->name, .is_list = !verilog_recognise(source)});
    Unit *unit = &LAST(reading->units);
    if (!unit->is_list) {
        unit->outline = outline_of(source);
        return check_free_of_zeros(source, reading->diagnostics);
    }
    if (!file_list_read(&contents->list, source, reading->diagnostics))
        return false;
    EACH (path, contents->list.files) {
        Source *file = source_read(*path, reading->diagnostics);
        if (!file)
            return false;
        PUSH(contents->sources, file);
        if (!check_free_of_zeros(file, reading->diagnostics))
            return false;
        outline_extend(&unit->outline, file);
    }
    return true;
}

// A file that is named twice, as by a list and by the command line, is read where it stands first.
static void add_source(Design *design, const Source *source) {
    EACH (earlier, design->sources)
        if (!strcmp(basename((*earlier)->name), basename(source->name)) && file_is_same((*earlier)->name, source->name))
            return;
    PUSH(design->sources, source);
}

// The command line has the last word: its macros come last, and its folders first.
static Settings settings_of(const VerilogOptions *options, const FileList *list) {
    Settings settings = {0};
    APPEND(settings.parameters, options->parameters.items, options->parameters.size);
    APPEND(settings.includes, options->includes.items, options->includes.size);
    APPEND(settings.undefines, options->undefines.items, options->undefines.size);
    for (uint32_t last = list->parameters.size; last-- > 0;)
        if (!settings_include(strings_of(&settings.parameters), list->parameters.items[last]))
            PUSH(settings.parameters, list->parameters.items[last]);
    APPEND(settings.defines, list->defines.items, list->defines.size);
    APPEND(settings.includes, list->includes.items, list->includes.size);
    APPEND(settings.undefines, list->undefines.items, list->undefines.size);
    APPEND(settings.defines, options->defines.items, options->defines.size);
    return settings;
}

// Adds the libraries and the options of its list, which is empty if it has none.
static Model *complete_and_read(const Reading *reading, Design *design, const FileList *list) {
    OwnedSources libraries = {0};
    bool ok = libraries_read(&libraries, list, design->sources.items, design->sources.size, reading->diagnostics);
    APPEND(design->sources, libraries.items, libraries.size);
    design->library_count = libraries.size;
    Settings settings = settings_of(reading->options, list);
    design->options.parameters = strings_of(&settings.parameters);
    design->options.defines = strings_of(&settings.defines);
    design->options.includes = strings_of(&settings.includes);
    design->options.undefines = strings_of(&settings.undefines);
    Model *model = ok ? design_read(design, reading->worker, reading->diagnostics) : NULL;
    RELEASE(settings.parameters);
    RELEASE(settings.defines);
    RELEASE(settings.includes);
    RELEASE(settings.undefines);
    EACH (source, libraries)
        source_free(*source);
    RELEASE(libraries);
    return model;
}

static Model *read_design(const Reading *reading, uint32_t position) {
    const Unit *unit = &reading->units.items[position];
    const FileList *list = &reading->contents[position].list;
    Design design = {.name = unit->name, .options = *reading->options};
    if (!design.options.top)
        design.options.top = list->top ? list->top : units_infer_top(&reading->units, unit, reading->diagnostics);
    if (!design.options.top)
        return NULL;
    for (uint32_t i = 0; i < reading->units.size; i++) {
        const Unit *other = &reading->units.items[i];
        if (other != unit && (other->is_design || (other->is_list && unit->is_list)))
            continue;
        if (other->is_list)
            list = &reading->contents[i].list;
        else
            add_source(&design, reading->arguments[i]);
        EACH (source, reading->contents[i].sources)
            add_source(&design, *source);
    }
    Model *model = complete_and_read(reading, &design, list);
    RELEASE(design.sources);
    return model;
}

bool verilog_read(const Source *const *sources, uint32_t count, const VerilogOptions *options, const Worker *worker,
                  Model **models, Diagnostics *diagnostics) {
    Reading reading = {sources, NEW(Contents, count), {0}, options, worker, diagnostics};
    bool ok = verilog_check_options(options, diagnostics);
    for (uint32_t i = 0; ok && i < count; i++)
        ok = add_unit(&reading, sources[i], &reading.contents[i]);
    ok = ok && units_mark_designs(&reading.units, options->top, diagnostics);
    for (uint32_t i = 0; ok && i < count; i++) {
        if (reading.units.items[i].is_design) {
            models[i] = read_design(&reading, i);
            ok = models[i] != NULL;
        }
    }
    for (uint32_t i = 0; i < reading.units.size; i++) {
        outline_free(&reading.units.items[i].outline);
        file_list_free(&reading.contents[i].list);
        EACH (source, reading.contents[i].sources)
            source_free(*source);
        RELEASE(reading.contents[i].sources);
    }
    RELEASE(reading.units);
    free(reading.contents);
    return ok;
}
