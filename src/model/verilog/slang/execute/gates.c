// Gate primitives, and combinational primitives that the design defines by a table.
#include "model/verilog/slang/execute/executor.h"

typedef enum { GATE_AND, GATE_OR, GATE_XOR, GATE_BUFFER } GateKind;

static const struct {
    const char *name;
    GateKind kind;
    bool inverts, is_active_low;
} GATES[] = {
    {"and", GATE_AND},
    {"nand", GATE_AND, true},
    {"or", GATE_OR},
    {"nor", GATE_OR, true},
    {"xor", GATE_XOR},
    {"xnor", GATE_XOR, true},
    {"buf", GATE_OR},
    {"not", GATE_OR, true},
    {"pullup", GATE_AND},
    {"pulldown", GATE_OR},
    {"bufif1", GATE_BUFFER},
    {"bufif0", GATE_BUFFER, false, true},
    {"notif1", GATE_BUFFER, true},
    {"notif0", GATE_BUFFER, true, true},
};

static Bit gate_output(Executor *executor, size_t gate, const Lits *inputs) {
    Circuit *circuit = executor->circuit;
    GateKind kind = GATES[gate].kind;
    if (kind == GATE_BUFFER)
        return bit_choose(circuit, lit_not_if(inputs->items[1], GATES[gate].is_active_low),
                          bit_of(lit_not_if(inputs->items[0], GATES[gate].inverts)),
                          (Bit){draft_unknown(executor->draft), LIT_TRUE});
    Lit output = kind == GATE_AND  ? circuit_all(circuit, inputs)
                 : kind == GATE_OR ? circuit_any(circuit, inputs)
                                   : LIT_FALSE;
    for (uint32_t i = 0; kind == GATE_XOR && i < inputs->size; i++)
        output = circuit_xor(circuit, output, inputs->items[i]);
    return bit_of(lit_not_if(output, GATES[gate].inverts));
}

// Where no row gives 0 or 1, the output is x.
static Lit table_output(Executor *executor, const char *rows, const Lits *inputs) {
    Circuit *circuit = executor->circuit;
    Lit gives[2] = {LIT_FALSE, LIT_FALSE};
    for (const char *row = rows; strlen(row) > inputs->size; row += inputs->size + 1) {
        Lit matches = LIT_TRUE;
        for (uint32_t i = 0; i < inputs->size; i++)
            if (!strchr("?bB", row[i]))
                matches = circuit_and(circuit, matches,
                                      strchr("01", row[i]) ? lit_not_if(inputs->items[i], row[i] == '0') : LIT_FALSE);
        if (strchr("01", row[inputs->size]))
            gives[row[inputs->size] - '0'] = circuit_or(circuit, gives[row[inputs->size] - '0'], matches);
    }
    Lit is_defined = circuit_or(circuit, gives[0], gives[1]);
    if (!draft_is_possible(executor->draft, lit_not(is_defined)))
        return gives[1];
    return circuit_choose(circuit, is_defined, gives[1], draft_unknown(executor->draft));
}

Value evaluate_gate(Executor *executor, const Construct *gate) {
    Lits inputs = {0};
    for (uint32_t i = 0; i < gate->part_count; i++)
        PUSH(inputs, value_resize(executor, evaluate(executor, gate->parts[i]), 1, false).bits[0].value);
    size_t known = 0;
    while (known < COUNT(GATES) && strcmp(GATES[known].name, gate->text) != 0)
        known++;
    Value output = value_new(executor, 1);
    if (gate->kind == SV_TABLE)
        output.bits[0].value = table_output(executor, gate->text, &inputs);
    else if (known < COUNT(GATES))
        output.bits[0] = gate_output(executor, known, &inputs);
    else
        refuse(executor, gate, "a switch, such as a transistor,");
    RELEASE(inputs);
    return output;
}
