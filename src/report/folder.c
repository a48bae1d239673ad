#include "report/folder.h"

#include "base/file.h"
#include "report/strategy_file.h"

bool folder_save(const char *root, const Property *property, const Result *result, Diagnostics *diagnostics) {
    if (!result->strategy || result->verdict != VERDICT_HOLDS)
        return true;
    Text path = {0};
    Text file = {0};
    text_print(&path, "%s/%s", root, property->name);
    bool saved = folder_make(text_string(&path), diagnostics);
    text_print(&path, "/strategy.aag");
    strategy_file_print(&file, property, result->strategy);
    saved = saved && file_save(text_string(&path), &file, diagnostics);
    RELEASE(path);
    RELEASE(file);
    return saved;
}
