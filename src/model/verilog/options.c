#include "model/verilog/options.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"
#define DIGITS "0123456789"

enum { MOST_DECIMALS = 6 }; // Yosys rounds a real parameter to these

size_t verilog_name_length(const char *text) { return strspn(text, LETTERS) ? strspn(text, LETTERS DIGITS "$") : 0; }

static bool is_one_line(const char *text) { return !strpbrk(text, "\n\r") && !(*text && strchr(text, 0)[-1] == '\\'); }

bool verilog_print_defines(Text *to, const VerilogOptions *options, Diagnostics *diagnostics) {
    for (uint32_t i = 0; i < options->defines.size; i++) {
        const char *define = options->defines.items[i];
        size_t length = verilog_name_length(define);
        if (!length || (define[length] && define[length] != '=') || !is_one_line(define))
            return report_error(diagnostics, (Place){0}, "--define takes NAME or NAME=TEXT on one line, not '%s'",
                                define);
        text_print(to, "`define %.*s %s\n", (int)length, define, define[length] ? define + length + 1 : "1");
    }
    return true;
}

static bool is_run_of(const char *text, const char *characters) { return *text && !text[strspn(text, characters)]; }

static bool is_literal(const char *text) {
    if (*text == '"')
        return is_one_line(text) && !strcmp(text + 1 + strcspn(text + 1, "\"\\"), "\"");
    text += *text == '-';
    const char *rest = text + strspn(text, DIGITS);
    if (*rest != '\'')
        return rest > text &&
               (!*rest || (*rest == '.' && is_run_of(rest + 1, DIGITS) && strlen(rest + 1) <= MOST_DECIMALS));
    rest += 1 + (rest[1] == 's' || rest[1] == 'S');
    return strspn(rest, "bodhBODH") && is_run_of(rest + 1, DIGITS "abcdefABCDEF_");
}

// Yosys's own way to set a parameter makes every number unsigned, and takes no reals.
bool verilog_print_harness(Text *to, const char *name, const char *top, const VerilogOptions *options,
                           Diagnostics *diagnostics) {
    if (!*top || top[verilog_name_length(top)])
        return report_error(diagnostics, (Place){0}, "--top takes the name of a module, not '%s'", top);
    text_print(to, "module %s; \\%s ", name, top);
    for (uint32_t i = 0; i < options->parameters.size; i++) {
        const char *setting = options->parameters.items[i];
        size_t length = verilog_name_length(setting);
        if (!length || setting[length] != '=' || !is_literal(setting + length + 1))
            return report_error(diagnostics, (Place){0},
                                "--parameter takes NAME=VALUE with a value such as 8, -1, 4'hf, 0.25 (at most %d "
                                "decimals) or \"text\", not '%s'",
                                MOST_DECIMALS, setting);
        for (uint32_t earlier = 0; earlier < i; earlier++)
            if (!strncmp(options->parameters.items[earlier], setting, length + 1))
                return report_error(diagnostics, (Place){0}, "the parameter %.*s is given twice", (int)length, setting);
        text_print(to, "%s.\\%.*s (%s)", i ? ", " : "#(", (int)length, setting, setting + length + 1);
    }
    text_print(to, "%s top(); endmodule\n", options->parameters.size ? ")" : "");
    return true;
}
