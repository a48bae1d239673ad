#include "circuit/aiger_write.h"

#include "circuit/structure.h"

typedef struct {
    Text *to;
    uint32_t *numbers; // by variable: the file's literal
} Writer;

static uint32_t number_of(const Writer *writer, Lit lit) { return writer->numbers[lit_var(lit)] ^ lit_negated(lit); }

static void write_lits(const Writer *writer, const Lits *lits) {
    EACH (lit, *lits)
        text_print(writer->to, "%u\n", number_of(writer, *lit));
}

static void write_difference(Text *to, uint32_t difference) {
    for (; difference >= 0x80; difference >>= 7)
        PUSH(*to, (char)(difference | 0x80));
    PUSH(*to, (char)difference);
}

Vars aiger_written_gates(const AigerFile *file) {
    const Circuit *circuit = file->circuit;
    Lits roots = {0};
    APPEND(roots, file->outputs.items, file->outputs.size);
    APPEND(roots, file->bad.items, file->bad.size);
    APPEND(roots, circuit->constraints.items, circuit->constraints.size);
    APPEND(roots, circuit->fairness.items, file->lassos ? circuit->fairness.size : 0);
    EACH (latch, circuit->latches)
        PUSH(roots, latch->next);
    bool *used = circuit_cone(circuit, &roots, CONE_SAME_STEP);
    Vars gates = {0};
    for (Var var = 1; var < circuit->nodes.size; var++) {
        if (used[var] && circuit_is_gate(circuit, lit_of(var)))
            PUSH(gates, var);
    }
    free(used);
    RELEASE(roots);
    return gates;
}

static void write_latches(const Writer *writer, const AigerFile *file) {
    EACH (latch, file->circuit->latches) {
        if (file->ascii)
            text_print(writer->to, "%u ", number_of(writer, latch->lit));
        text_print(writer->to, "%u", number_of(writer, latch->next));
        if (latch->reset != RESET_ZERO)
            text_print(writer->to, " %u", latch->reset == RESET_ONE ? 1 : number_of(writer, latch->lit));
        PUSH(*writer->to, '\n');
    }
}

void aiger_write(Text *to, const AigerFile *file) {
    const Circuit *circuit = file->circuit;
    Writer writer = {to, NEW(uint32_t, circuit->nodes.size)};
    Vars gates = aiger_written_gates(file);
    uint32_t count = 0;
    EACH (input, circuit->inputs)
        writer.numbers[lit_var(*input)] = 2 * ++count;
    EACH (latch, circuit->latches)
        writer.numbers[lit_var(latch->lit)] = 2 * ++count;
    EACH (gate, gates)
        writer.numbers[*gate] = 2 * ++count;
    text_print(to, "%s %u %u %u %u %u", file->ascii ? "aag" : "aig", count, circuit->inputs.size, circuit->latches.size,
               file->outputs.size, gates.size);
    if (file->bad.size || circuit->constraints.size || file->lassos)
        text_print(to, " %u %u", file->bad.size, circuit->constraints.size);
    if (file->lassos)
        text_print(to, " 1 %u", circuit->fairness.size);
    PUSH(*to, '\n');
    if (file->ascii)
        write_lits(&writer, &circuit->inputs);
    write_latches(&writer, file);
    write_lits(&writer, &file->outputs);
    write_lits(&writer, &file->bad);
    write_lits(&writer, &circuit->constraints);
    if (file->lassos) {
        text_print(to, "1\n1\n");
        write_lits(&writer, &circuit->fairness);
    }
    EACH (gate, gates) {
        uint32_t a = number_of(&writer, circuit->nodes.items[*gate].left);
        uint32_t b = number_of(&writer, circuit->nodes.items[*gate].right);
        if (file->ascii) {
            text_print(to, "%u %u %u\n", writer.numbers[*gate], MAX(a, b), MIN(a, b));
        } else {
            write_difference(to, writer.numbers[*gate] - MAX(a, b));
            write_difference(to, MAX(a, b) - MIN(a, b));
        }
    }
    RELEASE(gates);
    free(writer.numbers);
}

void aiger_write_symbol(Text *to, char kind, uint32_t position, const char *name) {
    text_print(to, "%c%u ", kind, position);
    for (; *name; name++)
        PUSH(*to, (char)(*name == '\n' || *name == '\r' ? ' ' : *name));
    PUSH(*to, '\n');
}

void aiger_write_model(Text *to, const Model *model) {
    AigerFile file = {.circuit = model->circuit, .ascii = true};
    EACH (index, model->output_signals)
        PUSH(file.outputs, model->signals.items[*index].bits.items[0]);
    aiger_write(to, &file);
    for (SignalKind kind = SIGNAL_INPUT; kind <= SIGNAL_OUTPUT; kind++) {
        const Indices *signals = model_signals_of_kind(model, kind);
        for (uint32_t i = 0; i < signals->size; i++)
            aiger_write_symbol(to, "ilo"[kind], i, model -> signals.items[signals->items[i]].name);
    }
    RELEASE(file.outputs);
}
