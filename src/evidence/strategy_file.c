#include "evidence/strategy_file.h"

#include "circuit/aiger_write.h"
#include "circuit/copy.h"
#include "evidence/names.h"

static bool is_prophecy(const Property *property, const char *name) {
    EACH (prophecy, property->prophecies)
        if (!strcmp(prophecy->name, name))
            return true;
    return false;
}

// True if the name stands for the negation of what is sensed. Where a prophecy is called x_0, the signal is x_0+0.
static bool write_port(Text *to, char kind, uint32_t position, const Property *property, Sense sense) {
    Text name = {0};
    bool negated = false;
    text_print(&name, "%s", sense_name(property, sense, &negated));
    if (sense.prophecy == NO_INDEX)
        text_print(&name, "_%u", sense.trace);
    if (sense.prophecy == NO_INDEX && (sense.ahead || is_prophecy(property, text_string(&name))))
        text_print(&name, "+%u", sense.ahead);
    aiger_write_symbol(to, kind, position, text_string(&name));
    RELEASE(name);
    return negated;
}

void strategy_file_print(Text *to, const Property *property, const Strategy *strategy) {
    Circuit *circuit = circuit_new();
    Copy copy = copy_begin(strategy->circuit, circuit);
    Text symbols = {0};
    for (uint32_t i = 0; i < strategy->reads.size; i++) {
        bool negated = write_port(&symbols, 'i', i, property, sense_of(property, strategy->reads.items[i]));
        copy_bind(&copy, strategy->circuit->inputs.items[i], lit_not_if(circuit_add_input(circuit), negated));
    }
    AigerFile file = {.circuit = circuit, .ascii = true};
    EACH (move, strategy->moves) {
        write_port(&symbols, 'o', file.outputs.size, property, (Sense){move->trace, move->target, 0, NO_INDEX});
        PUSH(file.outputs, copy_lit(&copy, move->value));
    }
    copy_finish_latches(&copy);
    aiger_write(to, &file);
    text_append(to, symbols.items, symbols.size);
    RELEASE(file.outputs);
    RELEASE(symbols);
    copy_free(&copy);
    circuit_free(circuit);
}
