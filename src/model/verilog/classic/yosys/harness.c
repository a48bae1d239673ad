#include "model/verilog/classic/yosys/harness.h"

#define DIGITS "0123456789"

enum { MOST_DECIMALS = 6 }; // Yosys rounds a real parameter to these

static bool is_run_of(const char *text, const char *characters) { return *text && !text[strspn(text, characters)]; }

static bool is_literal(const char *text) {
    if (*text == '"')
        return true;
    text += *text == '-';
    const char *rest = text + strspn(text, DIGITS);
    if (*rest != '\'')
        return rest > text &&
               (!*rest || (*rest == '.' && is_run_of(rest + 1, DIGITS) && strlen(rest + 1) <= MOST_DECIMALS));
    rest += 1 + (rest[1] == 's' || rest[1] == 'S');
    return strspn(rest, "bodhBODH") && is_run_of(rest + 1, DIGITS "abcdefABCDEF_");
}

// Yosys's own way to set a parameter makes every number unsigned, and takes no reals.
bool harness_print(Text *to, const VerilogOptions *options, Diagnostics *diagnostics) {
    text_print(to, "module " HARNESS "; \\%s ", options->top);
    for (uint32_t i = 0; i < options->parameters.size; i++) {
        const char *setting = options->parameters.items[i];
        size_t length = verilog_name_length(setting);
        if (!is_literal(setting + length + 1))
            return report_error(diagnostics, (Place){0},
                                "with the classic reader, --parameter takes NAME=VALUE with a value such as 8, -1, "
                                "4'hf, 0.25 (at most %d decimals) or \"text\", not '%s'",
                                MOST_DECIMALS, setting);
        text_print(to, "%s.\\%.*s (%s)", i ? ", " : "#(", (int)length, setting, setting + length + 1);
    }
    text_print(to, "%s top(); endmodule\n", options->parameters.size ? ")" : "");
    for (uint32_t i = 0; i < options->defines.size; i++) {
        const char *define = options->defines.items[i];
        size_t length = verilog_name_length(define);
        text_print(to, "`define %.*s %s\n", (int)length, define, define[length] ? define + length + 1 : "1");
    }
    return true;
}
