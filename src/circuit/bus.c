// Gathers the bits of a bus into a word: model_form_words.
#include "circuit/model.h"
#include "circuit/word.h"

// A few names with huge positions must not cost much memory: a word has at most this many bits for each named one.
enum { SPARSENESS_LIMIT = 256 };

// The one-bit signals whose names differ in their position only.
typedef ARRAY(Indices) Buses;

static void collect_buses(Model *model, Table *names, Buses *buses) {
    for (uint32_t index = 0; index < model->signals.size; index++) {
        Signal *signal = &model->signals.items[index];
        size_t length = 0;
        if (signal->bits.size != 1 || !split_bit_name(signal->name, &length, &signal->position))
            continue;
        uint32_t bus = table_add(names, signal->name, length);
        EXTEND(*buses, names->keys.size, (Indices){0});
        PUSH(buses->items[bus], index);
    }
}

// Whether the signals of one kind on the bus are the word's `named` bits, each of them once.
static bool kind_covers_word(const Model *model, const Indices *bus, SignalKind kind, uint32_t width, uint32_t named) {
    bool *seen = NEW(bool, width);
    uint32_t count = 0;
    uint32_t distinct = 0;
    EACH (index, *bus) {
        const Signal *bit = &model->signals.items[*index];
        if (bit->kind != kind)
            continue;
        count++;
        distinct += !seen[bit->position];
        seen[bit->position] = true;
    }
    free(seen);
    return count == named && distinct == named;
}

// Lists the word in place of its bits. If it is listed already, as a register that is also a port, it gets a twin.
static void list_word(Model *model, const Indices *bus, uint32_t word, SignalKind kind) {
    if (model->signals.items[word].listed) {
        PUSH(model->signals, model->signals.items[word]);
        word = model->signals.size - 1;
    }
    model->signals.items[word].kind = kind;
    model->signals.items[word].listed = true;
    EACH (index, *bus)
        if (model->signals.items[*index].kind == kind)
            model->signals.items[*index].listed = false;
}

// Fills `bits`, with LIT_NONE for gaps. False if the names do not agree on a bit.
static bool gather_bits(const Model *model, const Indices *bus, Lits *bits) {
    bool agree = true;
    EACH (index, *bus) {
        const Signal *bit = &model->signals.items[*index];
        Lit *known = &bits->items[bit->position];
        agree = agree && !bit->ambiguous && (*known == LIT_NONE || *known == bit->bits.items[0]);
        *known = bit->bits.items[0];
    }
    return agree;
}

static void form_word(Model *model, const char *name, const Indices *bus) {
    uint32_t width = 1;
    EACH (index, *bus)
        width = MAX(width, model->signals.items[*index].position + 1);
    if (width > WORD_WIDTH_LIMIT || width > (uint64_t)SPARSENESS_LIMIT * bus->size ||
        model_find(model, name) != NO_INDEX)
        return;
    Lits bits = {0};
    EXTEND(bits, width, LIT_NONE);
    bool agree = gather_bits(model, bus, &bits);
    uint32_t named = 0;
    EACH (bit, bits) {
        named += *bit != LIT_NONE;
        *bit = *bit == LIT_NONE ? LIT_FALSE : *bit;
    }
    uint32_t word = model_add_signal(model, name, SIGNAL_WIRE, bits.items, width);
    RELEASE(bits);
    model->signals.items[word].ambiguous = !agree;
    model->signals.items[word].has_gaps = named < width;
    if (!agree)
        return;
    EACH (index, *bus)
        model->signals.items[*index].word = word;
    for (SignalKind kind = SIGNAL_INPUT; kind <= SIGNAL_OUTPUT; kind++)
        if (kind_covers_word(model, bus, kind, width, named))
            list_word(model, bus, word, kind);
}

void model_form_words(Model *model) {
    EACH (signal, model->signals)
        signal->listed = signal->kind != SIGNAL_WIRE;
    Table names = {0};
    Buses buses = {0};
    collect_buses(model, &names, &buses);
    for (uint32_t i = 0; i < buses.size; i++) {
        form_word(model, names.keys.items[i].bytes, &buses.items[i]);
        RELEASE(buses.items[i]);
    }
    RELEASE(buses);
    table_free(&names);
}
