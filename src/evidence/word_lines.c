#include "evidence/word_lines.h"

#include "circuit/structure.h"
#include "evidence/names.h"
#include "evidence/word_expression.h"
#include "spec/syntax/hltl.h"

#include <ctype.h>

typedef struct {
    uint32_t trace, word, ahead;
} WordRead;

static const Signal *word_of(const WordPrinter *printer, WordRead source) {
    return &printer->property->quantifiers.items[source.trace].model->signals.items[source.word];
}

static Operand operand_of(const WordPrinter *printer, WordRead source) {
    const Signal *word = word_of(printer, source);
    const char *trace = printer->property->quantifiers.items[source.trace].name;
    Operand operand = {.has_slices = !source.ahead && !word->has_own_indices};
    EXTEND(operand.bits, word->bits.size, LIT_FALSE);
    if (source.ahead) {
        text_print(&operand.name, "%s%u_", printer->prefix, source.ahead);
        for (const char *letter = word->name; *letter; letter++)
            PUSH(operand.name, isalnum((unsigned char)*letter) ? *letter : '_');
        text_print(&operand.name, "_%s", trace);
    } else {
        print_signal_name(&operand.name, word->name);
        text_print(&operand.trace, "[%s]", trace);
    }
    return operand;
}

// False if the values read anything but bits of words.
static bool find_operands(const WordPrinter *printer, const Lits *values, Table *sources, Operands *operands) {
    const Circuit *circuit = printer->strategy->circuit;
    bool *cone = circuit_cone(circuit, values, CONE_SAME_STEP);
    bool fine = true;
    EACH (latch, circuit->latches)
        fine &= !cone[lit_var(latch->lit)];
    for (uint32_t i = 0; fine && i < circuit->inputs.size; i++) {
        if (!cone[lit_var(circuit->inputs.items[i])])
            continue;
        Sense sense = sense_of(printer->property, printer->strategy->reads.items[i]);
        const Quantifier *quantifier = &printer->property->quantifiers.items[sense.trace];
        const Signal *bit = sense.prophecy == NO_INDEX ? signal_of_bit(quantifier->model, sense.signal) : NULL;
        fine =
            bit && bit->word != NO_INDEX && bit->bits.items[0] == sense.signal && !(sense.ahead && quantifier->block);
        if (!fine)
            break;
        WordRead source = {sense.trace, bit->word, sense.ahead};
        uint32_t number = table_add(sources, &source, sizeof source);
        if (number == operands->size)
            PUSH(*operands, operand_of(printer, source));
        operands->items[number].bits.items[bit->position] = circuit->inputs.items[i];
        fine = !word_of(printer, source)->has_gaps &&
               (!word_of(printer, source)->is_signed || operands->items[number].bits.size >= values->size);
    }
    free(cone);
    return fine;
}

static void declare_lookahead(WordPrinter *printer, WordRead source, Operand *operand) {
    uint32_t known = printer->declared.keys.size;
    if (!source.ahead || table_add(&printer->declared, &source, sizeof source) < known)
        return;
    text_print(printer->prophecies, "  prophecy %s = ", text_string(&operand->name));
    for (uint32_t step = 0; step < source.ahead; step++)
        text_print(printer->prophecies, "X ");
    print_signal_name(printer->prophecies, word_of(printer, source)->name);
    text_print(printer->prophecies, "[%s];\n", printer->property->quantifiers.items[source.trace].name);
}

bool word_line_print(WordPrinter *printer, Text *to, TraceIndex trace, const Signal *word, const Lits *values) {
    Table sources = {0};
    Operands operands = {0};
    Text expression = {0};
    bool fine = find_operands(printer, values, &sources, &operands) &&
                word_expression_print(&expression, printer->strategy->circuit, values, &operands);
    if (fine) {
        text_print(to, "  strategy ");
        print_signal_name(to, word->name);
        text_print(to, "[%s] = %s;\n", printer->property->quantifiers.items[trace].name, text_string(&expression));
    }
    for (uint32_t i = 0; i < operands.size; i++) {
        if (fine)
            declare_lookahead(printer, *(const WordRead *)sources.keys.items[i].bytes, &operands.items[i]);
        RELEASE(operands.items[i].bits);
        RELEASE(operands.items[i].name);
        RELEASE(operands.items[i].trace);
    }
    RELEASE(expression);
    RELEASE(operands);
    table_free(&sources);
    return fine;
}
