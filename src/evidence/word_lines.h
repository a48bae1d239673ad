// The moves for all bits of a word as one `strategy` line with arithmetic.
#ifndef HYPERLIVE_EVIDENCE_WORD_LINES_H
#define HYPERLIVE_EVIDENCE_WORD_LINES_H

#include "logic/strategy.h"

typedef struct {
    const Property *property;
    const Strategy *strategy;
    const char *prefix; // of the prophecies that stand for lookahead
    Text *prophecies;   // gets their lines
    Table declared;
} WordPrinter;

// `values` are the strategy's literals for the bits of `word`. False if there is no such line.
bool word_line_print(WordPrinter *printer, Text *to, TraceIndex trace, const Signal *word, const Lits *values);

#endif
