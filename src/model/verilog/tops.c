#include "model/verilog/tops.h"

enum { TOPS_SHOWN = 10 };

// Whether `user` has one of the names among its `uses`, and does not define it itself.
static bool takes_any(const Unit *user, const Table *uses, const Table *names) {
    EACH (name, names->keys)
        if (names_include(uses, name->bytes) && !outline_defines(&user->outline, name->bytes))
            return true;
    return false;
}

static bool takes_module(const Unit *user, const Unit *unit) {
    return takes_any(user, &user->outline.instantiated, &unit->outline.modules);
}

static bool takes_other(const Unit *user, const Unit *unit) {
    return takes_any(user, &user->outline.mentioned, &unit->outline.others);
}

// Null if all its modules are instantiated somewhere.
static const char *idle_module(const Units *units, const Unit *unit) {
    EACH (module, unit->outline.modules.keys) {
        bool used = false;
        EACH (user, *units)
            used |= names_include(&user->outline.instantiated, module->bytes);
        if (!used)
            return module->bytes;
    }
    return NULL;
}

// A file that binds its modules into others serves those, although nothing names it.
static bool is_needed_for_modules(const Units *units, const Unit *file) {
    EACH (user, *units)
        if (takes_module(user, file))
            return true;
    return file->outline.bind.source && !idle_module(units, file);
}

// The file of a top module may also hold the package of its parts, so only what another design takes counts.
static void demote_suppliers(Units *units) {
    bool *supplies = NEW(bool, units->size);
    for (uint32_t i = 0; i < units->size; i++)
        EACH (user, *units)
            supplies[i] |=
                units->items[i].is_design && (user->is_design || user->is_list) && takes_other(user, &units->items[i]);
    for (uint32_t i = 0; i < units->size; i++)
        units->items[i].is_design &= !supplies[i];
    free(supplies);
}

static bool serves_file(const Units *units, const Unit *list, const char *top) {
    if (top && names_include(&list->outline.modules, top))
        return false;
    EACH (file, *units)
        if (!file->is_list && file->is_design && (top || takes_module(file, list) || takes_other(file, list)))
            return true;
    return false;
}

// The macros and modules of two lists are never mixed: they may well be two versions of one design.
static bool mark_lists(Units *units, const char *top, Diagnostics *diagnostics) {
    const Unit *part = NULL;
    EACH (list, *units) {
        if (!list->is_list)
            continue;
        list->is_design = !serves_file(units, list, top);
        if (part && !list->is_design)
            return report_error(diagnostics, (Place){0},
                                "%s and %s would be parts of one design; name the files of each design in one list, "
                                "which may include others with -F",
                                part->name, list->name);
        part = list->is_design ? part : list;
    }
    return true;
}

// The user may have meant the unit as a model, and would otherwise compare the other one with itself.
static void warn_of_lost_tops(const Units *units, Diagnostics *diagnostics) {
    EACH (part, *units)
        if (!part->is_design && idle_module(units, part))
            report_warning(diagnostics, (Place){0},
                           "%s is read as a part and not as a model, since another file uses it, so its module %s is "
                           "not checked; --top says that this is meant",
                           part->name, idle_module(units, part));
}

static bool is_unused(const Units *units, const Unit *unit) {
    if (unit->is_design || !unit->outline.modules.keys.size || is_needed_for_modules(units, unit))
        return false;
    EACH (user, *units)
        if (takes_other(user, unit))
            return false;
    return true;
}

static void warn_of_unused(const Units *units, const char *top, Diagnostics *diagnostics) {
    const Unit *first = NULL;
    uint32_t count = 0;
    EACH (unit, *units)
        if (is_unused(units, unit) && !count++)
            first = unit;
    if (count == 1)
        report_warning(diagnostics, (Place){0},
                       "%s has no module %s, so it is read as a part and not as a model, but no other file seems to "
                       "use it",
                       first->name, top);
    else if (count)
        report_warning(diagnostics, (Place){0}, "%s and %u more have no module %s, and no other file seems to use them",
                       first->name, count - 1, top);
}

bool units_mark_designs(Units *units, const char *top, Diagnostics *diagnostics) {
    EACH (file, *units)
        file->is_design =
            !file->is_list && (top ? names_include(&file->outline.modules, top)
                                   : file->outline.modules.keys.size && !is_needed_for_modules(units, file));
    if (!top)
        demote_suppliers(units);
    if (!mark_lists(units, top, diagnostics))
        return false;
    bool any = false;
    EACH (unit, *units)
        any |= unit->is_design;
    if (!any && !top)
        return report_error(diagnostics, (Place){0}, "no top module was found in %s; name it with --top",
                            units->items[0].name);
    if (!any)
        units->items[0].is_design = true; // the top module may still come from an include or a macro
    else if (top)
        warn_of_unused(units, top, diagnostics);
    else
        warn_of_lost_tops(units, diagnostics);
    return true;
}

const char *units_infer_top(const Units *units, const Unit *design, Diagnostics *diagnostics) {
    const char *top = NULL;
    uint32_t count = 0;
    Text names = {0};
    EACH (module, design->outline.modules.keys) {
        bool used = false;
        EACH (unit, *units)
            used |= (unit == design || !unit->is_design) && names_include(&unit->outline.instantiated, module->bytes);
        if (used)
            continue;
        top = module->bytes;
        if (++count <= TOPS_SHOWN)
            text_print(&names, "%s%s", count > 1 ? ", " : ": ", top);
    }
    if (count > TOPS_SHOWN)
        text_print(&names, " and %u more", count - TOPS_SHOWN);
    if (count != 1)
        report_error(diagnostics, (Place){0}, "%s has %s%s; choose one with --top", design->name,
                     count ? "several top modules" : "no module that is plainly the top", text_string(&names));
    RELEASE(names);
    return count == 1 ? top : NULL;
}
