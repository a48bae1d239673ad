// Each move becomes a truth table over what it reads, and that an expression. A latch becomes Y or S where it can.
#include "evidence/strategy_lines.h"

#include "circuit/structure.h"
#include "evidence/names.h"
#include "evidence/word_lines.h"
#include "spec/syntax/hltl.h"

enum { MOST_OPERANDS = 6, MOST_LINES = 24, LONGEST_LINE = 240, DEEPEST_MEMORY = 6, NARROWEST_ARITHMETIC = 4 };

static const uint64_t COLUMNS[MOST_OPERANDS] = {0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc, 0xf0f0f0f0f0f0f0f0,
                                                0xff00ff00ff00ff00, 0xffff0000ffff0000, 0xffffffff00000000};

typedef struct {
    const Property *property;
    const Strategy *strategy;
    const Signal *word; // if set: the move is bit `position` of it, and reads are printed as the words they lie in
    uint32_t position;
    const char *prefix; // of the prophecies that stand for lookahead
    Text prophecies;
    bool *declared; // by input of the strategy
    uint32_t depth;
    bool failed;
} Printer;

typedef struct {
    uint64_t table;
    Lits operands;
} Function;

static void print_function(Printer *printer, Text *to, uint64_t table, const Lits *operands);

static Function function_of(Printer *printer, Lit lit) {
    const Circuit *circuit = printer->strategy->circuit;
    bool *cone = circuit_cone(circuit, &(Lits){&lit, 1, 1}, CONE_SAME_STEP);
    uint64_t *tables = NEW(uint64_t, (size_t)lit_var(lit) + 1);
    Function function = {0};
    for (Var var = 1; var <= lit_var(lit) && !printer->failed; var++) {
        const Node *node = &circuit->nodes.items[var];
        if (cone[var] && node->kind == NODE_GATE) {
            tables[var] = (tables[lit_var(node->left)] ^ -(uint64_t)lit_negated(node->left)) &
                          (tables[lit_var(node->right)] ^ -(uint64_t)lit_negated(node->right));
        } else if (cone[var] && function.operands.size < MOST_OPERANDS) {
            tables[var] = COLUMNS[function.operands.size];
            PUSH(function.operands, lit_of(var));
        } else {
            printer->failed |= cone[var];
        }
    }
    function.table = tables[lit_var(lit)] ^ -(uint64_t)lit_negated(lit);
    free(tables);
    free(cone);
    return function;
}

static uint64_t cofactor(uint64_t table, uint32_t operand, bool value) {
    uint64_t half = table & (value ? COLUMNS[operand] : ~COLUMNS[operand]);
    return value ? half | half >> (1U << operand) : half | half << (1U << operand);
}

static void print_bit(Printer *printer, Text *to, TraceIndex trace, Lit lit) {
    const Quantifier *quantifier = &printer->property->quantifiers.items[trace];
    const Signal *signal = signal_of_bit(quantifier->model, lit);
    text_print(to, "%s", signal->bits.items[0] == lit ? "" : "!");
    if (printer->word) {
        printer->failed |=
            signal->bits.items[0] != lit || signal->word == NO_INDEX || signal->position != printer->position;
        signal = printer->failed ? signal : &quantifier->model->signals.items[signal->word];
    }
    print_signal_name(to, signal->name);
    text_print(to, "[%s]", quantifier->name);
}

static void print_read(Printer *printer, Text *to, uint32_t input) {
    Sense sense = sense_of(printer->property, printer->strategy->reads.items[input]);
    printer->failed |= printer->word && (sense.prophecy != NO_INDEX || sense.ahead);
    if (sense.prophecy != NO_INDEX) {
        text_print(to, "%s", printer->property->prophecies.items[sense.prophecy].name);
    } else if (!sense.ahead) {
        print_bit(printer, to, sense.trace, sense.signal);
    } else if (!printer->failed) {
        text_print(to, "%s%u", printer->prefix, input);
        printer->failed |= printer->property->quantifiers.items[sense.trace].block > 0;
        if (printer->declared[input])
            return;
        printer->declared[input] = true;
        text_print(&printer->prophecies, "  prophecy %s%u = ", printer->prefix, input);
        for (uint32_t step = 0; step < sense.ahead; step++)
            text_print(&printer->prophecies, "X ");
        print_bit(printer, &printer->prophecies, sense.trace, sense.signal);
        text_print(&printer->prophecies, ";\n");
    }
}

static void print_operand_function(Printer *printer, Text *to, uint64_t table, const Lits *operands) {
    Text text = {0};
    print_function(printer, &text, table, operands);
    bool compound = strpbrk(text_string(&text), "&|") || strstr(text_string(&text), " xor ");
    text_print(to, compound ? "(%s)" : "%s", text_string(&text));
    RELEASE(text);
}

// A latch that starts at 1 is the negation of one that starts at 0. If the latch reads itself, it must never invert.
static void print_latch(Printer *printer, Text *to, Lit lit) {
    Latch latch = *circuit_latch(printer->strategy->circuit, lit);
    bool inverted = latch.reset == RESET_ONE;
    Function next = function_of(printer, lit_not_if(latch.next, inverted));
    uint64_t sets = next.table;
    uint64_t keeps = next.table;
    for (uint32_t i = 0; i < next.operands.size; i++) {
        if (next.operands.items[i] == latch.lit) {
            sets = cofactor(next.table, i, inverted);
            keeps = cofactor(next.table, i, !inverted);
        }
    }
    printer->failed |= (sets & ~keeps) || ++printer->depth > DEEPEST_MEMORY || printer->word;
    text_print(to, "%sY ", inverted != lit_negated(lit) ? "!" : "");
    if (!printer->failed && sets != keeps) {
        PUSH(*to, '(');
        print_operand_function(printer, to, keeps, &next.operands);
        text_print(to, " S ");
    }
    if (!printer->failed)
        print_operand_function(printer, to, sets, &next.operands);
    text_print(to, "%s", sets != keeps ? ")" : "");
    printer->depth--;
    RELEASE(next.operands);
}

static void print_operand(Printer *printer, Text *to, Lit lit) {
    const Node *node = circuit_node(printer->strategy->circuit, lit);
    if (node->kind == NODE_LATCH) {
        print_latch(printer, to, lit);
        return;
    }
    text_print(to, "%s", lit_negated(lit) ? "!" : "");
    print_read(printer, to, node->index);
}

// A sum of prime products.
static void print_products(Printer *printer, Text *to, uint64_t table, const Lits *operands) {
    for (uint64_t left = table; left && !printer->failed;) {
        uint32_t row = (uint32_t)__builtin_ctzll(left);
        uint64_t product = 1ULL << row;
        text_print(to, "%s", left == table ? "" : " | ");
        const char *separator = "";
        for (uint32_t i = 0; i < MOST_OPERANDS; i++) {
            uint64_t wider = cofactor(product, i, row >> i & 1);
            if (!(wider & ~table)) {
                product = wider;
                continue;
            }
            text_print(to, "%s", separator);
            print_operand(printer, to, lit_not_if(operands->items[i], !(row >> i & 1)));
            separator = " & ";
        }
        left &= ~product;
    }
}

static void print_function(Printer *printer, Text *to, uint64_t table, const Lits *operands) {
    if (table == 0 || table == UINT64_MAX) {
        printer->failed |= printer->word && table;
        text_print(to, "%s", printer->word ? "0" : table ? "true" : "false");
        return;
    }
    for (uint32_t i = 0; i < operands->size; i++) {
        uint64_t rest = cofactor(table, i, false);
        if (rest != ~cofactor(table, i, true))
            continue;
        printer->failed |= printer->word && rest;
        print_operand(printer, to, lit_not_if(operands->items[i], rest == UINT64_MAX));
        if (rest && rest != UINT64_MAX) {
            text_print(to, " xor ");
            print_operand_function(printer, to, rest, operands);
        }
        return;
    }
    printer->failed |= printer->word != NULL;
    print_products(printer, to, table, operands);
}

static Text line_of(Printer *printer, const Move *move) {
    Text line = {0};
    Function function = function_of(printer, move->value);
    text_print(&line, "  strategy ");
    print_bit(printer, &line, move->trace, move->target);
    text_print(&line, " = ");
    if (!printer->failed)
        print_function(printer, &line, function.table, &function.operands);
    text_print(&line, ";\n");
    printer->failed |= line.size > LONGEST_LINE;
    RELEASE(function.operands);
    return line;
}

// One line for a word whose bits all copy the same word, or are 0. It drives them all, so they are taken off `moves`.
static bool print_word(Printer *printer, Text *to, Moves *moves, const Move *first) {
    const Model *model = printer->property->quantifiers.items[first->trace].model;
    uint32_t word = model_leaf_signal(model, first->target)->word;
    if (word == NO_INDEX)
        return false;
    Printer trial = *printer;
    trial.word = &model->signals.items[word];
    Text common = {0};
    ARRAY(Move *) members = {0};
    EACH (move, *moves) {
        if (move->trace != first->trace || model_leaf_signal(model, move->target)->word != word || trial.failed)
            continue;
        trial.position = model_leaf_signal(model, move->target)->position;
        Text line = line_of(&trial, move);
        trial.failed |= members.size && strcmp(text_string(&line), text_string(&common)) != 0;
        SWAP(line, common);
        RELEASE(line);
        PUSH(members, move);
    }
    bool whole = !trial.failed && members.size == trial.word->bits.size;
    for (uint32_t i = 0; whole && i < members.size; i++)
        members.items[i]->trace = TRACE_NONE;
    text_append(to, common.items, whole ? common.size : 0);
    RELEASE(common);
    RELEASE(members);
    return whole;
}

// The same for a word that is computed. A narrow one could fit a wrong expression by chance.
static bool print_arithmetic(WordPrinter *printer, Text *to, Moves *moves, const Move *first) {
    TraceIndex trace = first->trace;
    const Model *model = printer->property->quantifiers.items[trace].model;
    uint32_t number = model_leaf_signal(model, first->target)->word;
    if (number == NO_INDEX || model->signals.items[number].bits.size < NARROWEST_ARITHMETIC)
        return false;
    const Signal *word = &model->signals.items[number];
    Lits values = {0};
    EXTEND(values, word->bits.size, LIT_NONE);
    ARRAY(Move *) members = {0};
    EACH (move, *moves) {
        const Signal *bit = move->trace == trace ? model_leaf_signal(model, move->target) : NULL;
        if (bit && bit->word == number) {
            values.items[bit->position] = move->value;
            PUSH(members, move);
        }
    }
    bool whole = members.size == values.size && word_line_print(printer, to, trace, word, &values);
    for (uint32_t i = 0; whole && i < members.size; i++)
        members.items[i]->trace = TRACE_NONE;
    RELEASE(members);
    RELEASE(values);
    return whole;
}

static const char *unused_prefix(const Property *property, Text *prefix) {
    text_print(prefix, "ahead_");
    EACH (prophecy, property->prophecies) {
        while (!strncmp(prophecy->name, text_string(prefix), prefix->size))
            PUSH(*prefix, '_');
    }
    return text_string(prefix);
}

bool lines_from_gates(Text *to, const Property *property, const Strategy *strategy) {
    Text prefix = {0};
    Printer printer = {property, strategy, .prefix = unused_prefix(property, &prefix),
                       .declared = NEW(bool, strategy->reads.size), .failed = strategy->variables.size};
    Moves moves = {0};
    uint32_t given = property->given ? property->given->moves.size : 0;
    APPEND(moves, strategy->moves.items + given, strategy->moves.size - given);
    WordPrinter of_words = {property, strategy, printer.prefix, &printer.prophecies, .declared = {.slots = NULL}};
    Text lines = {0};
    uint32_t count = 0;
    EACH (move, moves) {
        if (move->trace == TRACE_NONE || printer.failed)
            continue;
        if (!print_word(&printer, &lines, &moves, move) && !print_arithmetic(&of_words, &lines, &moves, move)) {
            Text line = line_of(&printer, move);
            text_append(&lines, line.items, line.size);
            RELEASE(line);
        }
        printer.failed |= ++count > MOST_LINES;
    }
    if (!printer.failed)
        text_print(to, "%s%s", text_string(&printer.prophecies), text_string(&lines));
    RELEASE(lines);
    RELEASE(moves);
    RELEASE(prefix);
    RELEASE(printer.prophecies);
    free(printer.declared);
    table_free(&of_words.declared);
    return !printer.failed;
}

void lines_print(Text *to, const Property *property, const Strategy *strategy) {
    Text lines = {0};
    text_append(&lines, strategy->lines.items, strategy->lines.size);
    if (!lines.size && !lines_from_gates(&lines, property, strategy))
        text_print(to, "  it has no short form as `strategy` lines; --out DIR writes it as a circuit\n");
    else if (lines.size)
        text_print(to, "\n%s", text_string(&lines));
    RELEASE(lines);
}
