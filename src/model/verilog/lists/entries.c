#include "model/verilog/lists/entries.h"

#include "model/verilog/lists/words.h"
#include "model/verilog/options.h"

#include <fnmatch.h>
#include <strings.h>

typedef struct {
    const char *spelling;
    EntryKind kind;
} Option;

// Each takes any number of values, with a plus between them.
static const Option PLUS_OPTIONS[] = {
    {"+incdir+", ENTRY_INCLUDE},        {"+define+", ENTRY_DEFINE},    {"+undefine+", ENTRY_UNDEFINE},
    {"+libdir+", ENTRY_LIBRARY_FOLDER}, {"+libext+", ENTRY_EXTENSION},
};

// The value is the next word. It may also follow a capital letter other than F at once.
static const Option DASH_OPTIONS[] = {
    {"-f", ENTRY_LIST_FROM_RUN}, {"-F", ENTRY_LIST_FROM_ITSELF},
    {"-v", ENTRY_LIBRARY_FILE},  {"-y", ENTRY_LIBRARY_FOLDER},
    {"-I", ENTRY_INCLUDE},       {"-incdir", ENTRY_INCLUDE},
    {"-D", ENTRY_DEFINE},        {"-define", ENTRY_DEFINE},
    {"-U", ENTRY_UNDEFINE},      {"-G", ENTRY_PARAMETER},
    {"-top", ENTRY_TOP},         {"--top", ENTRY_TOP},
    {"--top-module", ENTRY_TOP},
};

// These are patterns for fnmatch. An unknown option with a plus is, to a simulator too, an argument for the testbench.
// clang-format off
static const char *const HARMLESS[] = {
    "+*", "-sv", "--sv", "-sverilog", "-g20[01][0-9]", "-mfcu", "-64", "-64bit", "-full64", "-lca", "-kdb", "-R", "-q",
    "-quiet", "-nologo", "-notice", "-line", "-lint", "-incr", "-optimize", "-debug*", "-W*", "-O[0-9]", "-timescale=*",
    "-override_timescale=*", "-access=*", "-error=*", "--cc", "--exe", "--main", "--build", "--binary", "--lint-only",
    "--assert", "--timing", "--no-timing", "--trace", "--trace-fst", "--trace-structs", "--coverage", "--single-unit",
    "*.c", "*.cc", "*.cpp", "*.h", "*.o", "*.so", "*.vlt", NULL};
static const char *const HARMLESS_WITH_VALUE[] = {
    "-timescale", "--timescale", "-l", "-o", "-j", "-work", "-access", "-assert", "-suppress", "-nowarn", "-ntb_opts",
    "-uvmhome", "-cuname", "-Mdir", "--Mdir", "-CFLAGS", "-LDFLAGS", NULL};
static const char *const CHANGING_THE_DESIGN[] = {"+parameter+*", "+integer-width+*", "+to*-filename", NULL};
static const char *const VHDL[] = {"*.vhd", "*.vhdl", NULL};
// clang-format on

typedef struct {
    Entries *entries;
    Arena *arena;
    Diagnostics *diagnostics;
    const ListWord *next, *end;
} Parser;

static bool matches(const char *const *patterns, const char *text) {
    while (*patterns && fnmatch(*patterns, text, 0) != 0)
        patterns++;
    return *patterns;
}

// What the text should have been; null if it is fit.
static const char *expectation(EntryKind kind, const char *text) {
    if (kind == ENTRY_DEFINE && !verilog_is_define(text))
        return "a macro as NAME or NAME=TEXT";
    if (kind == ENTRY_PARAMETER && !verilog_is_parameter(text))
        return "a parameter as NAME=VALUE";
    return (kind == ENTRY_UNDEFINE || kind == ENTRY_TOP) && !verilog_is_name(text) ? "a name" : NULL;
}

static bool add_entry(const Parser *parser, EntryKind kind, const char *text, Place place) {
    if (expectation(kind, text))
        return report_error(parser->diagnostics, place, "expected %s, not '%s'", expectation(kind, text), text);
    PUSH(*parser->entries, (Entry){kind, text, place});
    return true;
}

static bool add_plus_values(const Parser *parser, const Option *option, const ListWord *word) {
    bool ok = true;
    for (size_t at = strlen(option->spelling); word->text[at];) {
        size_t length = strcspn(word->unquoted + at, "+");
        if (length)
            ok &= add_entry(parser, option->kind, arena_string(parser->arena, word->text + at, length), word->place);
        at += length + (word->text[at + length] != 0);
    }
    return ok;
}

// Null after an error.
static const ListWord *take_value(Parser *parser, const ListWord *option) {
    if (parser->next != parser->end)
        return parser->next++;
    report_error(parser->diagnostics, option->place, "%s needs a value", option->text);
    return NULL;
}

static bool pass_over(const Parser *parser, const ListWord *word) {
    report_warning(parser->diagnostics, word->place, "%s is passed over, since it is not about the design", word->text);
    return true;
}

static bool add_other(Parser *parser, const ListWord *word) {
    if (matches(HARMLESS_WITH_VALUE, word->text))
        return take_value(parser, word) && pass_over(parser, word);
    if (matches(HARMLESS, word->text) && !matches(CHANGING_THE_DESIGN, word->text))
        return pass_over(parser, word);
    if (strchr("-+", *word->text))
        return report_error(parser->diagnostics, word->place,
                            "the option %s is not supported, and may change the design; take it out of the list",
                            word->text);
    if (matches(VHDL, word->text))
        return report_error(parser->diagnostics, word->place, "VHDL is not supported");
    return add_entry(parser, fnmatch("*.[fF]", word->text, 0) ? ENTRY_FILE : ENTRY_LIST, word->text, word->place);
}

static bool add_next(Parser *parser) {
    const ListWord *word = parser->next++;
    for (const Option *option = PLUS_OPTIONS; option < PLUS_OPTIONS + COUNT(PLUS_OPTIONS); option++)
        if (!strncasecmp(word->text, option->spelling, strlen(option->spelling)))
            return add_plus_values(parser, option, word);
    for (const Option *option = DASH_OPTIONS; option < DASH_OPTIONS + COUNT(DASH_OPTIONS); option++) {
        if (!strcmp(word->text, option->spelling)) {
            const ListWord *value = take_value(parser, word);
            return value && add_entry(parser, option->kind, value->text, value->place);
        }
        if (strchr("IDUG", option->spelling[1]) && !strncmp(word->text, option->spelling, 2))
            return add_entry(parser, option->kind, word->text + 2, word->place);
    }
    return add_other(parser, word);
}

bool list_entries_read(Entries *entries, const Source *source, Arena *arena, Diagnostics *diagnostics) {
    ListWords words = {0};
    bool ok = list_words_read(&words, source, arena, diagnostics);
    Parser parser = {entries, arena, diagnostics, words.items, words.items + words.size};
    while (parser.next != parser.end)
        ok &= add_next(&parser);
    RELEASE(words);
    return ok;
}
