// Each file is copied word by word, without expanding macros or deciding conditions. An include is filled in whether it
// counts or not, since the preprocessor skips its text just as it would have skipped the directive. A mark that lands
// in a wrong place makes a syntax error, and never another meaning.
#include "model/verilog/slang/yosys/feed.h"

#include "base/file.h"
#include "model/verilog/lexeme.h"
#include "model/verilog/slang/prepare.h"

#include <ctype.h>
#include <sys/stat.h>

enum { DEEPEST_INCLUDE = 64, LONGEST_TEXT = 1 << 28 };

// What is to be inserted further on: a mark for `marked`, or else the end of a cast.
typedef struct {
    const char *at, *marked;
} Pending;

typedef struct Copy {
    Feed *feed;
    Elaboration *elaboration;
    const struct Copy *includer;
    uint32_t file, given;
    bool is_old;
    const char *text, *copied; // the prepared text, and how far it has been copied
    const char *macro_end;     // of the last definition of a macro
    ARRAY(Pending) pending;    // the nearest one last
    int depth;                 // in round brackets
    bool takes_no_attributes;  // within a property or a primitive
    bool follows_black_box;
    bool has_declared_property; // or a sequence, since the last `clocking`
} Copy;

static bool copy_file(Copy copy);

static const char *end_of(Lexeme lexeme) { return lexeme.start + lexeme.length; }

static Origin origin_of(const Copy *copy, const char *at) {
    return (Origin){(int32_t)copy->file, (uint32_t)(at - copy->text)};
}

static bool is_in_macro(const Copy *copy, const char *at) { return copy->macro_end && at <= copy->macro_end; }

static void copy_until(Copy *copy, const char *end) {
    PUSH(copy->feed->stretches, (Stretch){copy->feed->text.size, copy->given, origin_of(copy, copy->copied)});
    text_append(&copy->feed->text, copy->copied, (size_t)(end - copy->copied));
    copy->copied = end;
}

static void insert(Copy *copy, const char *at, const char *text) {
    copy_until(copy, at);
    text_print(&copy->feed->text, "%s", text);
}

// Within a macro, the mark is the negated line where that is used.
static void mark(Copy *copy, const char *at, const char *marked) {
    insert(copy, at, " (* " PLACE_ATTRIBUTE " = ");
    if (is_in_macro(copy, at)) {
        text_print(&copy->feed->text, "-`__LINE__ *) ");
        return;
    }
    text_print(&copy->feed->text, "%u *) ", copy->feed->marks.size);
    PUSH(copy->feed->marks, origin_of(copy, marked));
}

static bool is_among(Lexeme lexeme, const char *const *words) {
    while (*words && !lexeme_is(lexeme, *words))
        words++;
    return *words;
}
#define IS_AMONG(lexeme, ...) is_among(lexeme, (const char *const[]){__VA_ARGS__, NULL})

// It passes over the backslashes that continue a macro.
static Lexeme next_word(Lexeme lexeme) {
    do
        lexeme = lexeme_after(lexeme);
    while (lexeme_is(lexeme, "\\"));
    return lexeme;
}

// Empty unless `opening` is a round bracket that is closed.
static Lexeme closing_of(Lexeme opening) {
    int depth = 0;
    for (Lexeme at = opening; at.length && lexeme_is(opening, "("); at = lexeme_after(at)) {
        depth += lexeme_is(at, "(") - lexeme_is(at, ")");
        if (!depth)
            return at;
    }
    return (Lexeme){opening.start, 0};
}

// A label may stand before the keyword, so the attribute goes to the action.
static void mark_assertion(Copy *copy, Lexeme keyword) {
    Lexeme opening = next_word(keyword);
    while (IS_AMONG(opening, "property", "sequence", "final", "#", "0"))
        opening = next_word(opening);
    Lexeme last = closing_of(opening);
    if (last.length && lexeme_is(next_word(last), "else"))
        last = next_word(last);
    Lexeme action = next_word(last);
    if (last.length && *action.start != '`' &&
        !(lexeme_is_name(action) && lexeme_is(next_word(action), ":") && !lexeme_is(action, "begin")))
        PUSH(copy->pending, (Pending){end_of(last), keyword.start});
}

static void mark_full_case(Copy *copy, Lexeme before, Lexeme keyword) {
    Lexeme closing = closing_of(next_word(keyword));
    size_t gap = closing.length ? (size_t)(lexeme_after(closing).start - closing.start) : 0;
    const char *claim = memmem(closing.start, gap, "full_case", strlen("full_case"));
    if (!claim || IS_AMONG(before, "unique", "priority") || isalnum((uint8_t)claim[strlen("full_case")]))
        return;
    const char *start = claim;
    while (isalnum((uint8_t)start[-1]) || isspace((uint8_t)start[-1]) || start[-1] == '_')
        start--;
    if (start[-2] == '/' && isspace((uint8_t)claim[-1]) && IS_AMONG(lexeme_at(start), "synopsys", "synthesis"))
        insert(copy, keyword.start, "(* full_case *) ");
}

static void mark_cast(Copy *copy, Lexeme opening) {
    Lexeme first = next_word(opening);
    Lexeme closing = closing_of(opening);
    bool is_stream = lexeme_is(first, "{") && IS_AMONG(next_word(first), "<", ">");
    if (is_stream || (lexeme_is(first, "'") && lexeme_is(next_word(first), "{")))
        return;
    insert(copy, end_of(opening), closing.length ? "(0:" : REFUSAL_MACRO " ");
    if (closing.length)
        PUSH(copy->pending, (Pending){closing.start, NULL});
}

static void mark_apostrophe(Copy *copy, Lexeme before, Lexeme apostrophe) {
    Lexeme next = next_word(apostrophe);
    const char *base = end_of(apostrophe) + (tolower((uint8_t)*end_of(apostrophe)) == 's');
    bool has_base = *base && strchr("bodhBODH", *base);
    if (lexeme_is(next, "(") && !lexeme_is(before, "void"))
        mark_cast(copy, next);
    else if (!has_base && !strchr("({01xXzZ", *next.start))
        insert(copy, apostrophe.start, REFUSAL_MACRO " ");
    bool may_be_size = *before.start == '`' || (lexeme_is_name(before) && is_in_macro(copy, before.start));
    bool is_sized = isdigit((uint8_t)*before.start) || (may_be_size && end_of(before) == apostrophe.start);
    if (!has_base || is_sized)
        return;
    const char *digits = base + 1 + strspn(base + 1, " \t");
    if (*digits && strchr("xXzZ?", *digits)) {
        insert(copy, apostrophe.start, "(0:(0:");
        insert(copy, digits + strspn(digits, "0123456789abcdefABCDEFxXzZ?_"), ":0):0)");
    }
}

// The definition's number and the name.
static Text key_of_mention(uint32_t definition, const char *name, size_t length) {
    Text key = {0};
    text_append(&key, &definition, sizeof definition);
    text_append(&key, name, length);
    return key;
}

static void note_mention(Copy *copy, Lexeme name) {
    Feed *feed = copy->feed;
    bool is_escaped = *name.start == '\\';
    Text key = key_of_mention(feed->last_definition, name.start + is_escaped, name.length - is_escaped);
    if (table_add(&feed->mention_keys, key.items, key.size) == feed->mentions.size)
        PUSH(feed->mentions, origin_of(copy, name.start));
    RELEASE(key);
}

static void note_definition(Copy *copy, Lexeme keyword) {
    Feed *feed = copy->feed;
    Lexeme name = next_word(keyword);
    name = IS_AMONG(name, "static", "automatic") ? next_word(name) : name;
    bool is_escaped = *name.start == '\\';
    uint32_t number = table_add(&feed->definition_names, name.start + is_escaped, name.length - is_escaped);
    if (number == feed->definitions.size)
        PUSH(feed->definitions, (Definition){origin_of(copy, name.start), feed->last_definition});
    feed->definitions.items[number].is_black_box |= copy->follows_black_box;
    copy->follows_black_box = false;

    feed->last_definition = number;
}

static bool is_plain_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

// Beside the file that includes it, in the current folder, and then in those of the options. Empty if it is nowhere.
static Text find_include(const Copy *copy, const char *name) {
    Strings folders = copy->elaboration->options->includes;
    const char *own = copy->elaboration->sources.items[copy->file]->name;
    const char *slash = strrchr(own, '/');
    Text path = {0};
    for (uint32_t i = 0; i < 2 + folders.size; i++) {
        if (*name != '/' && i == 0 && slash)
            text_append(&path, own, (size_t)(slash + 1 - own));
        else if (*name != '/' && (i >= 2 || *name == '-'))
            text_print(&path, "%s/", i >= 2 ? folders.items[i - 2] : ".");
        text_print(&path, "%s", name);
        if (is_plain_file(text_string(&path)))
            break;
        path.size = 0;
    }
    return path;
}

// NO_INDEX after an error.
static uint32_t position_of_file(Elaboration *elaboration, const char *path) {
    for (uint32_t i = elaboration->given; i < elaboration->sources.size; i++)
        if (file_is_same(elaboration->sources.items[i]->name, path))
            return i;
    Source *source = source_read(path, elaboration->diagnostics);
    if (!source)
        return NO_INDEX;
    PUSH(elaboration->sources, source);
    return elaboration->sources.size - 1;
}

// A file may come back to itself once, to find its guard defined.
static bool nests_too_deeply(const Copy *copy, uint32_t file) {
    uint32_t depth = 0;
    uint32_t visits = 0;
    for (; copy; copy = copy->includer, depth++)
        visits += copy->file == file;
    return visits > 1 || depth > DEEPEST_INCLUDE;
}

static bool fill_in(Copy *copy, Lexeme directive) {
    Lexeme quoted = lexeme_after(directive);
    Text name = {0};
    if (!is_in_macro(copy, directive.start) && quoted.length > 2 && *quoted.start == '"' && end_of(quoted)[-1] == '"')
        text_append(&name, quoted.start + 1, quoted.length - 2);
    Text path = name.size ? find_include(copy, text_string(&name)) : (Text){0};
    uint32_t file = path.size ? position_of_file(copy->elaboration, path.items) : NO_INDEX;
    bool ok = !path.size || file != NO_INDEX;
    if (file != NO_INDEX && !nests_too_deeply(copy, file)) {
        insert(copy, directive.start, "\n");
        ok = copy_file((Copy){copy->feed, copy->elaboration, copy, file, copy->given, copy->is_old});
        copy->copied = end_of(quoted);
    } else if (!name.size || path.size) {
        insert(copy, directive.start, REFUSAL_MACRO " ");
        copy->copied = end_of(directive);
    }
    RELEASE(name);
    RELEASE(path);
    return ok;
}

static bool copy_directive(Copy *copy, Lexeme before, Lexeme directive) {
    if (lexeme_is(directive, "`include"))
        return fill_in(copy, directive);
    if (lexeme_is(directive, "`define")) {
        const char *end = strchrnul(directive.start, '\n');
        while (*end && end[-1] == '\\')
            end = strchrnul(end + 1, '\n');
        copy->macro_end = end;
    } else if (lexeme_is(directive, "`unconnected_drive")) {
        insert(copy, directive.start, REFUSAL_MACRO " ");
    } else if (lexeme_is(directive, "`line")) {
        copy_until(copy, directive.start);
        copy->copied = end_of(lexeme_after(lexeme_at(strchrnul(directive.start, '"'))));
    } else if (IS_AMONG(directive, "`__LINE__", "`__FILE__") && !lexeme_is(before, "`")) {
        // They would speak of the whole text. As system functions they are refused wherever their values count.
        insert(copy, directive.start, "$");
        copy->copied++;
    }
    return true;
}

// What the dump does not show, and no mark can.
static void note_name(Copy *copy, Lexeme before, Lexeme name) {
    Feed *feed = copy->feed;
    Definition *around = feed->last_definition == NO_INDEX ? NULL : &feed->definitions.items[feed->last_definition];
    feed->has_let |= lexeme_is(name, "let");
    copy->follows_black_box |= lexeme_is(name, "blackbox") && IS_AMONG(before, "*", ",");
    if (!lexeme_is(before, ".") && !is_in_macro(copy, name.start))
        note_mention(copy, name);
    if (lexeme_is(name, "bind") && around && !copy->is_old)
        around->has_bind = true;
    else if (IS_AMONG(name, "endmodule", "endinterface", "endpackage") && around)
        feed->last_definition = around->outer;
    else if (IS_AMONG(name, "clocking", "endproperty", "endsequence"))
        copy->has_declared_property = *name.start == 'e';
    else if (lexeme_is(name, "endclocking") && copy->has_declared_property)
        feed->hidden = "an assumption in a design whose clocking blocks declare properties";
    else if (lexeme_is(name, "const") && lexeme_is(next_word(name), "'"))
        feed->hidden = "an assumption in a design with a const cast";
    else if (lexeme_is(before, "clocking") && lexeme_is(next_word(name), ";"))
        feed->hidden = "an assumption in a design that makes a clocking block the default by its name";
}

// It stands outside all round brackets.
static void copy_outer_name(Copy *copy, Lexeme name) {
    bool starts_item = IS_AMONG(name, "always", "initial", "assign") ||
                       (IS_AMONG(name, "always_comb", "always_ff", "always_latch") && !copy->is_old);
    if (IS_AMONG(name, "module", "macromodule", "interface", "package"))
        note_definition(copy, name);
    else if (IS_AMONG(name, "property", "primitive", "endproperty", "endprimitive"))
        copy->takes_no_attributes = *name.start == 'p' && !lexeme_is(next_word(name), "(");
    else if (starts_item && !copy->takes_no_attributes && !is_in_macro(copy, name.start))
        mark(copy, name.start, name.start);
}

static void copy_name(Copy *copy, Lexeme before, Lexeme name) {
    note_name(copy, before, name);
    if (IS_AMONG(name, "case", "casez", "casex"))
        mark_full_case(copy, before, name);
    else if (IS_AMONG(name, "assert", "assume", "cover", "restrict") && !copy->is_old)
        mark_assertion(copy, name);
    else if (lexeme_is(name, "bind") && is_in_macro(copy, name.start) && !copy->is_old)
        insert(copy, name.start, REFUSAL_MACRO " "); // it might end up in a module that is not used
    else if (!copy->depth)
        copy_outer_name(copy, name);
}

static void copy_word(Copy *copy, Lexeme before, Lexeme word) {
    copy->depth += lexeme_is(word, "(") - lexeme_is(word, ")");
    if (lexeme_is_name(word))
        copy_name(copy, before, word);
    else if (lexeme_is(word, "'"))
        mark_apostrophe(copy, before, word);
    else if (!strncmp(word.start, "$readmem", strlen("$readmem")))
        mark(copy, word.start, word.start);
}

static bool copy_file(Copy copy) {
    Diagnostics *diagnostics = copy.elaboration->diagnostics;
    if (copy.feed->text.size > LONGEST_TEXT)
        return report_error(diagnostics, (Place){0}, "with its includes the design is too long for Yosys's slang");
    Text prepared = {0};
    bool ok = slang_prepare(&prepared, copy.elaboration->sources.items[copy.file], diagnostics);
    copy.text = copy.copied = prepared.items;
    for (Lexeme before = {"", 0}, word = lexeme_at(copy.text); ok; before = word, word = lexeme_after(word)) {
        while (copy.pending.size && LAST(copy.pending).at <= word.start) {
            Pending pending = POP(copy.pending);
            if (pending.at >= copy.copied && pending.marked)
                mark(&copy, pending.at, pending.marked);
            else if (pending.at >= copy.copied)
                insert(&copy, pending.at, " :0)");
        }
        if (!word.length)
            break;
        if (word.start >= copy.copied && *word.start == '`')
            ok = copy_directive(&copy, before, word);
        else if (word.start >= copy.copied)
            copy_word(&copy, before, word);
    }
    insert(&copy, strchr(copy.text, 0), "\n\n");
    RELEASE(copy.pending);
    RELEASE(prepared);
    return ok;
}

static void define(Feed *feed, const char *setting) {
    int length = (int)verilog_name_length(setting);
    text_print(&feed->text, "`define " OPTION_MACRO "%.*s %s\n", length, setting,
               setting[length] ? setting + length + 1 : "1");
}

bool feed_begin(Feed *feed, Elaboration *elaboration, const bool *is_old) {
    *feed = (Feed){.last_definition = NO_INDEX};
    // The texts of the user's macros need marks too, so they are copied like a file.
    for (uint32_t i = 0; i < elaboration->options->defines.size; i++)
        define(feed, elaboration->options->defines.items[i]);
    Source *macros = source_from_text("<options>", text_string(&feed->text));
    feed->text.size = 0;
    PUSH(elaboration->sources, macros);
    bool ok = copy_file((Copy){feed, elaboration, NULL, elaboration->sources.size - 1, NO_INDEX});

    for (uint32_t i = 0; ok && i < elaboration->given; i++) {
        text_print(&feed->text, "%s\n", is_old[i] ? "`begin_keywords \"1364-2005\"" : "");
        ok = copy_file((Copy){feed, elaboration, NULL, i, i, is_old[i]});
        text_print(&feed->text, "%s\n", is_old[i] ? "`end_keywords" : "");
    }
    for (uint32_t at = 0; at < feed->text.size; at++)
        if (!at || feed->text.items[at - 1] == '\n')
            PUSH(feed->line_starts, at);
    return ok;
}

void feed_end(Feed *feed) {
    RELEASE(feed->text);
    RELEASE(feed->stretches);
    RELEASE(feed->line_starts);
    RELEASE(feed->marks);
    RELEASE(feed->definitions);
    RELEASE(feed->mentions);
    table_free(&feed->mention_keys);
    table_free(&feed->definition_names);
}

Stretch feed_locate(const Feed *feed, uint64_t line, uint64_t column) {
    if (!line || line > feed->line_starts.size || !column || column > feed->text.size)
        return (Stretch){0, NO_INDEX, NO_ORIGIN};
    uint32_t at = feed->line_starts.items[line - 1] + (uint32_t)column - 1;
    uint32_t last = 0;
    for (uint32_t step = 1U << 30; step; step /= 2)
        if (last + step < feed->stretches.size && feed->stretches.items[last + step].start <= at)
            last += step;
    Stretch stretch = feed->stretches.items[last];
    stretch.origin.offset += at - stretch.start;
    // What was inserted belongs to the place where the copy goes on.
    const Origin *next = last + 1 < feed->stretches.size ? &feed->stretches.items[last + 1].origin : NULL;
    if (next && next->file == stretch.origin.file)
        stretch.origin.offset = MIN(stretch.origin.offset, next->offset);
    return stretch;
}

Origin feed_marked(const Feed *feed, int64_t mark) {
    if (mark >= 0)
        return mark < feed->marks.size ? feed->marks.items[mark] : NO_ORIGIN;
    uint64_t line = (uint64_t)-mark;
    size_t indent =
        line <= feed->line_starts.size ? strspn(feed->text.items + feed->line_starts.items[line - 1], " \t") : 0;
    return feed_locate(feed, line, indent + 1).origin;
}

Origin feed_mention(const Feed *feed, const char *definition, const char *name, Origin otherwise) {
    uint32_t owner = table_find(&feed->definition_names, definition, strlen(definition));
    Text key = key_of_mention(owner, name, strlen(name));
    uint32_t number = table_find(&feed->mention_keys, key.items, key.size);
    RELEASE(key);
    return number == NO_INDEX ? otherwise : feed->mentions.items[number];
}

Definition feed_definition(const Feed *feed, const char *name) {
    uint32_t number = table_find(&feed->definition_names, name, strlen(name));
    return number == NO_INDEX ? (Definition){NO_ORIGIN, NO_INDEX} : feed->definitions.items[number];
}
