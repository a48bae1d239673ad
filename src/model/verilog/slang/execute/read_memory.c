// $readmemh and $readmemb, after section 21.4 of IEEE 1800.
#include "model/verilog/lexeme.h"
#include "model/verilog/slang/execute/executor.h"

#include <ctype.h>
#include <sys/stat.h>

typedef struct {
    Executor *executor;
    const Construct *statement;
    Source *source;
    const DataType *memory, *word;
    Pieces pieces;
    int64_t first, last, step; // the addresses to load, in the order of loading
    int64_t address;
    uint32_t column, row_length; // an address of an array with several dimensions holds a row of words
} Loader;

static bool is_file(Text *path) {
    struct stat status;
    return stat(text_string(path), &status) == 0 && !S_ISDIR(status.st_mode);
}

// The file is looked for in the current folder, and then beside the source.
static Source *open_file(Executor *executor, const Construct *statement) {
    Value name = evaluate(executor, statement->parts[0]);
    Text path = {0};
    text_print(&path, "./");
    for (uint32_t end = (name.width + 7) / 8 * 8; end && !executor->draft->has_failed; end -= 8) {
        int64_t byte = 0;
        if (!value_integer((Value){name.bits + end - 8, MIN(8, name.width + 8 - end)}, false, &byte))
            draft_fail(executor->draft, statement->place, "the name of the file must be constant");
        if (byte)
            PUSH(path, (char)byte);
    }
    const char *given = text_string(&path) + strlen("./");
    const char *own = statement->place.source ? statement->place.source->name : "";
    Text found = {0};
    text_print(&found, "%s", *given == '-' ? path.items : given);
    if (!is_file(&found) && *given != '/' && strrchr(own, '/')) {
        found.size = 0;
        text_print(&found, "%.*s/%s", (int)(strrchr(own, '/') - own), own, given);
    }
    Source *source = NULL;
    if (!is_file(&found))
        draft_fail(executor->draft, statement->place, "there is no file '%s' to load, here or beside the source",
                   given);
    else if (!executor->draft->has_failed)
        source = source_read(found.items, executor->draft->diagnostics);
    executor->draft->has_failed |= !source;
    RELEASE(found);
    RELEASE(path);
    return source;
}

static int64_t lowest(const DataType *type) { return MIN(type->left, type->right); }

static bool read_addresses(Loader *loader) {
    const Construct *statement = loader->statement;
    int64_t *bounds[] = {&loader->first, &loader->last};
    int64_t highest = lowest(loader->memory) + type_length(loader->memory) - 1;
    loader->first = lowest(loader->memory);
    loader->last = highest;
    for (uint32_t i = 2; i < statement->part_count && i < 4; i++) {
        if (!evaluate_integer(loader->executor, statement->parts[i], "an address", bounds[i - 2]))
            return false;
        if (*bounds[i - 2] < lowest(loader->memory) || *bounds[i - 2] > highest)
            return draft_fail(loader->executor->draft, statement->place, "the memory has no address %lld",
                              (long long)*bounds[i - 2]);
    }
    loader->step = loader->first <= loader->last ? 1 : -1;
    loader->address = loader->first;
    return true;
}

static bool is_loaded(const Loader *loader, int64_t address) {
    return address >= MIN(loader->first, loader->last) && address <= MAX(loader->first, loader->last);
}

// Every dimension is filled from its lowest index, however it is declared.
static uint32_t offset_of_word(const Loader *loader) {
    uint32_t rest = (uint32_t)(loader->address - lowest(loader->memory)) * loader->row_length + loader->column;
    uint32_t offset = 0;
    for (const DataType *type = loader->memory; type != loader->word; type = type->element) {
        uint32_t words = type->element->width / loader->word->width;
        uint32_t rank = rest / words;
        offset += (type->left >= type->right ? rank : type_length(type) - 1 - rank) * type->element->width;
        rest %= words;
    }
    return offset;
}

static void store(Loader *loader, Value word) {
    uint32_t offset = offset_of_word(loader);
    EACH (piece, loader->pieces)
        for (uint32_t i = 0; i < word.width; i++)
            if (offset + i >= piece->offset && offset + i - piece->offset < piece->width)
                cell_write(loader->executor, piece->slot + offset + i - piece->offset, false, piece->guard,
                           word.bits[i]);
    loader->column = (loader->column + 1) % loader->row_length;
    loader->address += loader->column ? 0 : loader->step;
}

// Appends binary digits. False after an error.
static bool spell(Loader *loader, Place place, uint32_t base, Text *digits) {
    static const char HEXADECIMAL[] = "0123456789abcdef";
    for (uint32_t i = 0; i < place.length; i++) {
        char digit = (char)tolower((unsigned char)place_text(place)[i]);
        const char *known = memchr(HEXADECIMAL, digit, base);
        if (!known && !strchr("xz?_", digit))
            return draft_fail(loader->executor->draft, place, "this is no %s number",
                              base == 2 ? "binary" : "hexadecimal");
        for (uint32_t weight = base / 2; weight && digit != '_'; weight /= 2)
            PUSH(*digits, (char)(!known ? 'x' : (uint32_t)(known - HEXADECIMAL) & weight ? '1' : '0'));
    }
    text_string(digits);
    return digits->size || draft_fail(loader->executor->draft, place, "a number is missing here");
}

static void load_address(Loader *loader, Place place, const Text *digits) {
    const char *significant = digits->items + strspn(digits->items, "0");
    loader->address = strlen(significant) < 32 && !strchr(significant, 'x') ? strtoll(significant, NULL, 2) : INT64_MAX;
    loader->column = 0;
    if (!is_loaded(loader, loader->address))
        draft_fail(loader->executor->draft, place, "this address is outside those to be loaded, %lld to %lld",
                   (long long)loader->first, (long long)loader->last);
}

static void load_word(Loader *loader, Place place, const Text *digits) {
    Executor *executor = loader->executor;
    uint32_t width = loader->word->width;
    if (!is_loaded(loader, loader->address)) {
        if (loader->address == loader->last + loader->step)
            report_warning(executor->draft->diagnostics, place,
                           "the memory is full, so the words from here are left out");
        loader->address = loader->last + 2 * loader->step;
        return;
    }
    if (digits->size > width && memchr(digits->items, '1', digits->size - width))
        report_warning(executor->draft->diagnostics, place, "this number is cut to the %u bits of a word", width);
    Value word = value_new(executor, width);
    for (uint32_t i = 0; i < width; i++) {
        const char *digit = i < digits->size ? &digits->items[digits->size - 1 - i] : *digits->items == 'x' ? "x" : "0";
        word.bits[i] = *digit == 'x' && loader->word->is_two_state ? bit_of(LIT_FALSE)
                                                                   : value_of_digits(executor, digit, 1, 0, 1).bits[0];
    }
    store(loader, word);
}

static void load(Loader *loader) {
    const Source *source = loader->source;
    Text digits = {0};
    const char *at = lexeme_at(source->bytes).start;
    if (at == source->bytes + source->size)
        report_warning(loader->executor->draft->diagnostics, loader->statement->place, "%s holds no words",
                       source->name);
    for (; at < source->bytes + source->size && !loader->executor->draft->has_failed; digits.size = 0) {
        bool is_address = *at == '@';
        size_t length = MAX(strcspn(at + is_address, " \t\n\f/@\xc2"), !is_address);
        Place place = {source, (uint32_t)(at + is_address - source->bytes), (uint32_t)length};
        if (!*at)
            draft_fail(loader->executor->draft, place, "a zero byte cannot stand here");
        else if (spell(loader, place, is_address ? 16 : loader->statement->number, &digits))
            (is_address ? load_address : load_word)(loader, place, &digits);
        at = lexeme_at(at + is_address + length).start;
    }
    RELEASE(digits);
}

void execute_read_memory(Executor *executor, const Construct *statement) {
    Loader loader = {executor, statement, .memory = statement->parts[1]->type, .word = statement->parts[1]->type};
    while (loader.word->kind == TYPE_ARRAY)
        loader.word = loader.word->element;
    if (loader.memory->kind != TYPE_ARRAY || loader.word->kind != TYPE_PACKED || executor->has_waited) {
        refuse(executor, statement, executor->has_waited ? "loading after time 0" : "loading a memory of this type");
        return;
    }
    loader.row_length = loader.memory->element->width / loader.word->width;
    loader.pieces = resolve_target(executor, statement->parts[1]);
    loader.source = read_addresses(&loader) ? open_file(executor, statement) : NULL;
    if (loader.source)
        load(&loader);
    source_free(loader.source);
    RELEASE(loader.pieces);
}
