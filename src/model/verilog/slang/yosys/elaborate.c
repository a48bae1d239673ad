// The design reaches Yosys as a here-document on its standard input, and the dump and slang's messages come back on its
// standard output. So Yosys opens no file, which also suits its build for WebAssembly, and nothing is left behind. Of
// the user's text only the parameters and the names of macros and of the top module stand in the command, each as one
// word.
//
// The attempts are those of ../export/compilation.py: a .v file with errors is tried with the keywords of Verilog-2005,
// then the rules are relaxed, and at last YOSYS is left undefined.
#include "model/verilog/slang/yosys/elaborate.h"

#include "base/file.h"
#include "model/verilog/slang/yosys/converter.h"
#include "worker/program.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

// To Verilog a form feed is a blank, but Yosys does not split words at it.
#define BLANK "\f"
#define FUNCTION(type, name) " --define-system-task function" BLANK type BLANK name "(int" BLANK "width=1);" BLANK

static const char COMMAND[] =
    "read_slang -j 1 --dump-ast --ast-compilation-only --diag-json - --diag-source=false --diag-column-unit byte "
    "--error-limit 0 --no-synthesis-define --no-default-translate-off-format --disable-local-includes "
    "--disable-instance-caching --allow-toplevel-iface-ports --allow-genblk-reference --max-constexpr-steps 67108864 "
    "--max-generate-steps 4194304" FUNCTION("logic", "$anyseq") FUNCTION("logic", "$anyconst")
        FUNCTION("logic", "$initstate") FUNCTION("logic", "$at_each_step") FUNCTION("int", "$__LINE__")
            FUNCTION("string", "$__FILE__");
static const char LENIENT[] = " --allow-use-before-declare --relax-enum-conversions --allow-hierarchical-const "
                              "--relax-string-conversions --allow-bare-value-param-assigment "
                              "--allow-merging-ansi-ports --allow-recursive-implicit-call";
// slang only warns of these, and goes on with a guess.
static const char FATAL[] = "DuplicateDefinition Redefinition RedefinitionDifferentType UnknownSystemName "
                            "RangeSelectReversed DuplicateDefparam ProtectedEnvelope";

typedef struct {
    Elaboration *elaboration;
    bool *is_old; // for each given file
    bool is_lenient, defines_yosys;
    Feed feed;
    Text output;
    json_t *messages;
    // Of the first errors of all attempts, the one that came latest.
    Text error;
    Origin error_origin;
    uint64_t error_line;
} Attempts;

typedef enum { ACCEPTED, REJECTED, BROKEN } Outcome;

bool yosys_has_slang(const Worker *worker) {
    if (!program_is_on_path("yosys"))
        return false;
    ProgramRun run = run_program(worker, (const char *[]){"yosys", "-p", "help read_slang", NULL});
    program_share_fate(&run);
    const char *help = text_string(&run.output);
    bool has_slang = strstr(help, "--ast-compilation-only") && strstr(help, "--define-system-task") &&
                     strstr(help, "--allow-genblk-reference");
    RELEASE(run.output);
    return has_slang;
}

// Outside strings, verilog_is_parameter admits nothing that means something to Yosys, apart from blanks.
static void print_parameter(Text *command, const char *setting) {
    bool is_string = strchr(setting, '"');
    text_print(command, " -G ");
    for (const char *at = setting; *at; at++) {
        if (is_string && at > strchr(setting, '"') && *at != '"' && !isalnum((uint8_t)*at))
            text_print(command, "\\%03o", (uint8_t)*at);
        else
            PUSH(*command, (char)(*at == ' ' ? *BLANK : *at));
    }
}

// slang lets a macro of its command line prevail over a definition in a file.
static void print_macros(const Attempts *attempts, Text *command) {
    Strings defines = attempts->elaboration->options->defines;
    for (uint32_t i = 0; i < defines.size; i++) {
        int length = (int)verilog_name_length(defines.items[i]);
        text_print(command, " -D %.*s=`" OPTION_MACRO "%.*s", length, defines.items[i], length, defines.items[i]);
    }
    text_print(command, "%s%s", elaboration_defines(attempts->elaboration, "FORMAL") ? " -D FORMAL" : "",
               attempts->defines_yosys ? " -D YOSYS" : "");
}

// The dump and the messages are each one value, whose brackets alone stand at the start of a line. Null if there is
// none. Strings may hold any bytes, so each byte is taken for one character; dump_bytes undoes that.
static json_t *parse_output(const Text *output, const char *opening, const char *closing) {
    const char *start = strstr(output->items, opening);
    const char *end = start ? strstr(start, closing) : NULL;
    if (!end)
        return NULL;
    Text json = {0};
    for (const char *at = start; at < end + strlen(closing); at++) {
        if (*at == '\n')
            at += strspn(at + 1, " ");
        else if ((uint8_t)*at < 0x80)
            PUSH(json, *at);
        else
            text_print(&json, "\\u%04x", (uint8_t)*at);
    }
    json_t *value = json_loadb(json.items, json.size, JSON_ALLOW_NUL, NULL);
    RELEASE(json);
    return value;
}

static Place place_of(const Attempts *attempts, Origin origin) {
    const Source *source = origin.file < 0 ? NULL : attempts->elaboration->sources.items[origin.file];
    return source ? (Place){source, MIN(origin.offset, source->size), 1} : (Place){0};
}

static bool call_yosys(Attempts *attempts, const char *command, int input, int output) {
    ProgramRun run = run_program_between(attempts->elaboration->worker,
                                         (const char *[]){"yosys", "-q", "-p", command, NULL}, input, output);
    program_share_fate(&run);
    attempts->output.size = 0;
    PUSH(attempts->output, '\n');
    if (lseek(output, 0, SEEK_SET) != 0 || !file_read_all(output, &attempts->output))
        memory_exhausted();
    json_decref(attempts->messages);
    attempts->messages =
        strstr(text_string(&attempts->output), "\n[\n") ? parse_output(&attempts->output, "\n[\n", "\n]") : NULL;
    // Yosys also fails on what are mere warnings here, and then there are messages.
    bool ok =
        json_array_size(attempts->messages) || (run.succeeded && !strstr(attempts->output.items, "\"severity\": "));
    if (!ok)
        report_error(attempts->elaboration->diagnostics, (Place){0}, "Yosys's read_slang has failed: %s",
                     program_last_line(&run));
    RELEASE(run.output);
    return ok;
}

static bool run_once(Attempts *attempts) {
    const VerilogOptions *options = attempts->elaboration->options;
    Text *text = &attempts->feed.text;
    char ending[32];
    uint64_t seed = 0;
    do
        (void)snprintf(ending, sizeof ending, "END%" PRIx64, random_next(&seed));
    while (strstr(text_string(text), ending));
    text_print(text, "%s\n", ending);
    text_string(text);
    Text command = {0};
    text_print(&command, "%s%s --top %s", COMMAND, attempts->is_lenient ? LENIENT : "", options->top);
    for (uint32_t i = 0; i < options->parameters.size; i++)
        print_parameter(&command, options->parameters.items[i]);
    print_macros(attempts, &command);
    text_print(&command, " <<%s", ending);
    int files[] = {memfd_create("design", MFD_CLOEXEC), memfd_create("dump", MFD_CLOEXEC)};
    bool ok = files[0] >= 0 && files[1] >= 0 && file_write_all(files[0], text->items, text->size) &&
              lseek(files[0], 0, SEEK_SET) == 0;
    if (!ok)
        report_error(attempts->elaboration->diagnostics, (Place){0}, "cannot hand the design to slang: %s",
                     strerror(errno));
    ok = ok && call_yosys(attempts, text_string(&command), files[0], files[1]);
    for (size_t i = 0; i < COUNT(files); i++)
        if (files[i] >= 0)
            close(files[i]);
    RELEASE(command);
    return ok;
}

// Its location reads NAME:LINE:COLUMN. Within a macro, that is where the macro is used.
static Stretch locate(const Attempts *attempts, const json_t *message, uint64_t *line) {
    static const char name[] = "<inlined>:";
    const char *location = strstr(dump_text(message, "location"), name);
    char *rest = NULL;
    *line = location ? strtoull(location + strlen(name), &rest, 10) : 0;
    return feed_locate(&attempts->feed, *line, rest && *rest ? strtoull(rest + 1, NULL, 10) : 0);
}

// What has the name of an option is a warning to slang itself, even where Yosys makes it an error.
static bool is_error(const json_t *message) {
    const char *code = dump_text(message, "code");
    return !*code || is_listed(code, FATAL) ||
           (!json_object_get(message, "optionName") && !is_listed(dump_text(message, "severity"), "warning note"));
}

// Notes the first error, and sets `*may_retry` if there are more files to take for Verilog-2005.
static Outcome judge(Attempts *attempts, bool *may_retry) {
    Outcome outcome = ACCEPTED;
    size_t i = 0;
    const json_t *message = NULL;
    json_array_foreach(attempts->messages, i, message) {
        bool is_overflow = !strcmp(dump_text(message, "code"), "SignedIntegerOverflow");
        if (!is_error(message) && !is_overflow)
            continue;
        uint64_t line = 0;
        Stretch stretch = locate(attempts, message, &line);
        bool is_refusal = strstr(dump_text(message, "message"), REFUSAL_MACRO);
        if (is_refusal || is_overflow) {
            report_error(attempts->elaboration->diagnostics, place_of(attempts, stretch.origin),
                         "%s is not supported " THROUGH_YOSYS,
                         is_overflow ? "a number this large without a size" : "this use of the preprocessor");
            return BROKEN;
        }
        if (outcome == ACCEPTED && line >= attempts->error_line) {
            RELEASE(attempts->error);
            attempts->error = dump_bytes(json_object_get(message, "message"));
            const char *top = attempts->elaboration->options->top;
            if (!strcmp(dump_text(message, "code"), "InvalidTopModule") &&
                feed_definition(&attempts->feed, top).origin.file < 0) {
                attempts->error.size = 0;
                text_print(&attempts->error, "the design has no module %s", top);
            }
            attempts->error_origin = stretch.origin;
            attempts->error_line = line;
        }
        outcome = REJECTED;
        if (stretch.given != NO_INDEX && !attempts->is_old[stretch.given] &&
            source_has_extension(attempts->elaboration->sources.items[stretch.given], "v"))
            *may_retry = attempts->is_old[stretch.given] = true;
    }
    return outcome;
}

static Outcome try_keywords(Attempts *attempts) {
    memset(attempts->is_old, 0, attempts->elaboration->given * sizeof(bool));
    for (;;) {
        feed_end(&attempts->feed);
        if (!feed_begin(&attempts->feed, attempts->elaboration, attempts->is_old) || !run_once(attempts))
            return BROKEN;
        bool may_retry = false;
        Outcome outcome = judge(attempts, &may_retry);
        if (outcome != REJECTED || !may_retry)
            return outcome;
    }
}

static Outcome try_rules(Attempts *attempts) {
    attempts->is_lenient = false;
    Outcome outcome = try_keywords(attempts);
    attempts->is_lenient = true;
    return outcome == REJECTED ? try_keywords(attempts) : outcome;
}

static bool mentions_yosys(const Elaboration *elaboration) {
    EACH (source, elaboration->sources)
        if (strstr((*source)->bytes, "YOSYS"))
            return true;
    return false;
}

static void pass_on_warnings(const Attempts *attempts) {
    size_t i = 0;
    const json_t *message = NULL;
    json_array_foreach(attempts->messages, i, message) {
        uint64_t line = 0;
        Text text = dump_bytes(json_object_get(message, "message"));
        if (!strcmp(dump_text(message, "code"), "WarningTask"))
            report_warning(attempts->elaboration->diagnostics,
                           place_of(attempts, locate(attempts, message, &line).origin), "%s", text_string(&text));
        RELEASE(text);
    }
}

static json_t *convert(Attempts *attempts) {
    pass_on_warnings(attempts);
    json_t *dump = parse_output(&attempts->output, "\n{\n", "\n}");
    RELEASE(attempts->output);
    if (!dump)
        report_error(attempts->elaboration->diagnostics, (Place){0},
                     "Yosys's read_slang has given no tree, or one that nests too deeply");
    json_t *reply = dump ? convert_design(dump, &attempts->feed, attempts->elaboration) : NULL;
    json_decref(dump);
    return reply;
}

json_t *yosys_slang_elaborate(Elaboration *elaboration) {
    Attempts attempts = {elaboration, NEW(bool, elaboration->given),
                         .defines_yosys = elaboration_defines(elaboration, "YOSYS")};
    Outcome outcome = try_rules(&attempts);
    if (outcome == REJECTED && attempts.defines_yosys && mentions_yosys(elaboration)) {
        attempts.defines_yosys = false;
        outcome = try_rules(&attempts);
    }
    elaboration->is_rejected = outcome == REJECTED;
    if (outcome == REJECTED)
        report_error(elaboration->diagnostics, place_of(&attempts, attempts.error_origin), "%s",
                     text_string(&attempts.error));
    json_t *reply = outcome == ACCEPTED ? convert(&attempts) : NULL;
    if (reply && attempts.defines_yosys != elaboration_defines(elaboration, "YOSYS"))
        json_object_set_new(reply, "lacks_yosys", json_true());
    free(attempts.is_old);
    feed_end(&attempts.feed);
    RELEASE(attempts.output);
    RELEASE(attempts.error);
    json_decref(attempts.messages);
    return reply;
}
