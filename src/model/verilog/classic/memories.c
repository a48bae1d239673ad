// Memories, as one latch for each bit. Outside its addresses a memory gives x and ignores writes.
#include "model/verilog/classic/translator.h"

enum { MOST_MEMORY_BITS = 1 << 22 };

static json_int_t integer_at(const json_t *object, const char *key) {
    return json_integer_value(json_object_get(object, key));
}

static bool belongs_to(const Cell *cell, const Memory *memory) {
    const char *name = cell_text(cell, "MEMID");
    return !strcmp(name + (*name == '\\'), memory->name);
}

// Yosys numbers the writes, and the initial values, in the order of the source text.
static int compare_ranks(const void *left, const void *right) {
    const Cell *a = *(const Cell *const *)left;
    const Cell *b = *(const Cell *const *)right;
    const char *key = a->kind == CELL_WRITE ? "PORTID" : "PRIORITY";
    return compare_indices(&(uint32_t){cell_number(a, key)}, &(uint32_t){cell_number(b, key)});
}

static Cells cells_of(const Netlist *netlist, const Memory *memory, CellKind kind) {
    Cells cells = {0};
    EACH (cell, netlist->cells)
        if (cell->kind == kind && belongs_to(cell, memory))
            PUSH(cells, cell);
    SORT(cells, compare_ranks);
    return cells;
}

// Appends NET_ZERO, NET_ONE or NET_UNDEFINED for each bit. False if the port is not constant.
static bool read_constant(const Netlist *netlist, const Cell *cell, const char *port, Indices *bits) {
    const json_t *nets = cell_port(cell, port);
    for (uint32_t i = 0; i < nets_width(nets); i++) {
        PUSH(*bits, netlist_source(netlist, nets_at(nets, i)));
        if (LAST(*bits) > NET_ONE && LAST(*bits) != NET_UNDEFINED)
            return false;
    }
    return true;
}

static bool fill(const Netlist *netlist, const Memory *memory, const Cell *cell, Indices *initial) {
    Indices address = {0};
    Indices data = {0};
    Indices enable = {0};
    bool ok = read_constant(netlist, cell, "ADDR", &address) && read_constant(netlist, cell, "DATA", &data) &&
              read_constant(netlist, cell, "EN", &enable);
    uint64_t start = 0;
    for (uint32_t i = address.size; i--;)
        start = MIN(2 * start + (address.items[i] == NET_ONE), UINT32_MAX);
    for (uint32_t i = 0; ok && i < data.size; i++) {
        uint64_t word = start + i / memory->width;
        if (word >= memory->first && word - memory->first < memory->size && enable.items[i % memory->width] == NET_ONE)
            initial->items[(word - memory->first) * memory->width + i % memory->width] = data.items[i];
    }
    RELEASE(address);
    RELEASE(data);
    RELEASE(enable);
    return ok || report_error(netlist->diagnostics, (Place){0}, "%s: the initial contents of '%s' are not constant",
                              netlist->name, memory->name);
}

static bool declare(Translator *translator, Memory *memory) {
    const Netlist *netlist = &translator->netlist;
    memory->writes = cells_of(netlist, memory, CELL_WRITE);
    Cells fills = cells_of(netlist, memory, CELL_FILL);
    // Only what is read from a memory shows that it is signed.
    EACH (cell, netlist->cells)
        if (cell->kind == CELL_READ && belongs_to(cell, memory))
            memory->is_signed |= netlist->nets.items[nets_at(cell->result, 0)].is_signed;
    Indices initial = {0};
    EXTEND(initial, (size_t)memory->size * memory->width, NET_UNDEFINED);
    bool ok = true;
    EACH (cell, fills)
        ok = ok && fill(netlist, memory, *cell, &initial);
    EACH (bit, initial) {
        Reset reset = *bit == NET_UNDEFINED ? RESET_FREE : *bit == NET_ONE ? RESET_ONE : RESET_ZERO;
        PUSH(memory->bits, memory->writes.size || reset == RESET_FREE ? circuit_add_latch(translator->circuit, reset)
                                                                      : lit_constant(reset == RESET_ONE));
    }
    RELEASE(fills);
    RELEASE(initial);
    return ok;
}

bool memories_declare(Translator *translator) {
    const Netlist *netlist = &translator->netlist;
    const char *name = NULL;
    json_t *json = NULL;
    json_object_foreach(json_object_get(netlist->module, "memories"), name, json) {
        json_int_t width = integer_at(json, "width");
        json_int_t size = integer_at(json, "size");
        json_int_t first = integer_at(json, "start_offset");
        if (first < 0 || width * size > MOST_MEMORY_BITS)
            return report_error(netlist->diagnostics, (Place){0},
                                "%s: the memory '%s' has negative addresses or more than %d bits", netlist->name, name,
                                MOST_MEMORY_BITS);
        PUSH(translator->memories,
             (Memory){.name = name, .width = (uint32_t)width, .size = (uint32_t)size, .first = (uint32_t)first});
        if (!declare(translator, &LAST(translator->memories)))
            return false;
    }
    return true;
}

static Lit address_is(Circuit *circuit, const Lits *address, uint32_t value) {
    Lit equal = lit_constant(address->size >= 32 || value >> address->size == 0);
    for (uint32_t i = address->size; i--;)
        equal = circuit_and(circuit, equal, lit_not_if(address->items[i], i >= 32 || !(value >> i & 1)));
    return equal;
}

static Lit address_is_below(Circuit *circuit, const Lits *address, uint32_t bound) {
    Lit below = LIT_FALSE;
    for (uint32_t i = 0; i < MAX(address->size, 32); i++) {
        Lit zero = i < address->size ? lit_not(address->items[i]) : LIT_TRUE;
        below = i < 32 && bound >> i & 1 ? circuit_or(circuit, zero, below) : circuit_and(circuit, zero, below);
    }
    return below;
}

// Within the memory, the last bits of an address tell the words apart.
void memory_read(Translator *translator, const Cell *cell, Lits *result) {
    Circuit *circuit = translator->circuit;
    const Memory *memory = translator->memories.items;
    while (!belongs_to(cell, memory))
        memory++;
    Lits address = translator_port(translator, cell, "ADDR");
    Lit before = address_is_below(circuit, &address, memory->first);
    Lit inside =
        circuit_and(circuit, lit_not(before), address_is_below(circuit, &address, memory->first + memory->size));
    uint32_t digits = bits_to_number(memory->size);
    EXTEND(address, digits, LIT_FALSE);
    address.size = digits;
    Lits entries = {0};
    for (uint32_t bit = 0; bit < memory->width; bit++) {
        entries.size = 0;
        EXTEND(entries, 1U << digits, LIT_FALSE);
        for (uint32_t word = 0; word < memory->size; word++)
            entries.items[(memory->first + word) % (1U << digits)] = memory->bits.items[word * memory->width + bit];
        Lit value = circuit_select(circuit, &address, &entries);
        PUSH(*result, inside == LIT_TRUE ? value : circuit_choose(circuit, inside, value, circuit_add_input(circuit)));
    }
    RELEASE(entries);
    RELEASE(address);
}

static void add_write(Translator *translator, const Memory *memory, const Cell *cell) {
    Circuit *circuit = translator->circuit;
    Lits address = translator_port(translator, cell, "ADDR");
    Lits data = translator_port(translator, cell, "DATA");
    Lits enable = translator_port(translator, cell, "EN");
    for (uint32_t word = 0; word < memory->size; word++) {
        Lit addressed = address_is(circuit, &address, memory->first + word);
        for (uint32_t bit = 0; bit < memory->width; bit++) {
            Lit latch = memory->bits.items[word * memory->width + bit];
            Lit written = circuit_and(circuit, addressed, enable.items[bit]);
            circuit_set_next(circuit, latch,
                             circuit_choose(circuit, written, data.items[bit], circuit_latch(circuit, latch)->next));
        }
    }
    RELEASE(address);
    RELEASE(data);
    RELEASE(enable);
}

bool memories_connect(Translator *translator) {
    EACH (memory, translator->memories) {
        EACH (cell, memory->writes) {
            if (!translator_evaluate_all(translator, cell_port(*cell, "ADDR")) ||
                !translator_evaluate_all(translator, cell_port(*cell, "DATA")) ||
                !translator_evaluate_all(translator, cell_port(*cell, "EN")))
                return false;
            add_write(translator, memory, *cell);
        }
    }
    return true;
}
