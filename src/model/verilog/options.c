#include "model/verilog/options.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"
#define DIGITS "0123456789"

const char *verilog_reader_name(VerilogReader reader) {
    return reader == READER_SLANG ? "slang" : reader == READER_CLASSIC ? "classic" : "auto";
}

bool verilog_reader_from_name(const char *name, VerilogReader *reader) {
    for (VerilogReader candidate = READER_AUTO; candidate < READER_COUNT; candidate++) {
        if (!strcmp(verilog_reader_name(candidate), name)) {
            *reader = candidate;
            return true;
        }
    }
    return false;
}

size_t verilog_name_length(const char *text) { return strspn(text, LETTERS) ? strspn(text, LETTERS DIGITS "$") : 0; }

bool verilog_is_name(const char *text) { return *text && !text[verilog_name_length(text)]; }

bool settings_include(Strings settings, const char *setting) {
    size_t length = verilog_name_length(setting);
    for (uint32_t i = 0; i < settings.size; i++)
        if (verilog_name_length(settings.items[i]) == length && !strncmp(settings.items[i], setting, length))
            return true;
    return false;
}

static bool is_one_line(const char *text) { return !strpbrk(text, "\n\r") && !(*text && strchr(text, 0)[-1] == '\\'); }

bool verilog_is_define(const char *text) {
    size_t length = verilog_name_length(text);
    return length && (!text[length] || text[length] == '=') && is_one_line(text);
}

// A string, or an expression that cannot reach beyond the brackets in which a reader may put it.
static bool is_value(const char *text) {
    if (*text == '"')
        return is_one_line(text) && !strcmp(text + 1 + strcspn(text + 1, "\"\\"), "\"");
    int depth = 0;
    for (const char *at = text; *at && depth >= 0; at++) {
        if (*at == ',' && !depth)
            return false;
        depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
    }
    return !depth && text[strspn(text, " ")] && !text[strspn(text, LETTERS DIGITS " '.:,?+-*/%<>&|^~()[]{}")] &&
           !strstr(text, "//") && !strstr(text, "/*");
}

bool verilog_is_parameter(const char *text) {
    size_t length = verilog_name_length(text);
    return length && text[length] == '=' && is_value(text + length + 1);
}

static bool check_parameters(Strings parameters, Diagnostics *diagnostics) {
    for (uint32_t i = 0; i < parameters.size; i++) {
        const char *setting = parameters.items[i];
        if (!verilog_is_parameter(setting))
            return report_error(diagnostics, (Place){0},
                                "--parameter takes NAME=VALUE with a value such as 8, -1, 4'hf, 0.25, pkg::NAME or "
                                "\"text\", not '%s'",
                                setting);
        if (settings_include((Strings){parameters.items, i}, setting))
            return report_error(diagnostics, (Place){0}, "the parameter %.*s is given twice",
                                (int)verilog_name_length(setting), setting);
    }
    return true;
}

bool verilog_check_options(const VerilogOptions *options, Diagnostics *diagnostics) {
    if (options->top && !verilog_is_name(options->top))
        return report_error(diagnostics, (Place){0}, "--top takes the name of a module, not '%s'", options->top);
    for (uint32_t i = 0; i < options->defines.size; i++)
        if (!verilog_is_define(options->defines.items[i]))
            return report_error(diagnostics, (Place){0}, "--define takes NAME or NAME=TEXT on one line, not '%s'",
                                options->defines.items[i]);
    for (uint32_t i = 0; i < options->black_boxes.size; i++)
        if (!verilog_is_name(options->black_boxes.items[i]))
            return report_error(diagnostics, (Place){0}, "--blackbox takes the name of a module, not '%s'",
                                options->black_boxes.items[i]);
    for (uint32_t i = 0; i < options->undefines.size; i++)
        if (!verilog_is_name(options->undefines.items[i]))
            return report_error(diagnostics, (Place){0}, "--undefine takes the name of a macro, not '%s'",
                                options->undefines.items[i]);
    return check_parameters(options->parameters, diagnostics);
}
