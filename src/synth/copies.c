#include "synth/copies.h"

enum { LONGEST_WORD = 24, MOST_LISTED_OUTPUTS = 8 };

static uint32_t low_bits(uint32_t number, uint32_t count) { return number & ((1U << count) - 1); }

static bool is_existential(const Copies *copies, uint32_t trace) {
    return copies->obligation->property->quantifiers.items[trace].existential;
}

// With one state and no lookahead, a player loses nothing by seeing only what the guards see.
static bool should_abridge(const Copies *copies, uint32_t trace) {
    const Encoding *encoding = copies->encoding;
    uint32_t outputs = 0;
    EACH (signal, copies->obligation->mentioned.items[trace])
        outputs += *signal >= encoding->system.inputs;
    return copies->traces > 1 && copies->obligation->mentioned.items[trace].size < encoding->system.inputs &&
           outputs <= MOST_LISTED_OUTPUTS &&
           (copies->obligation->is_universal || (encoding->size.states == 1 && !copies->lookahead));
}

// Each row of the system implies `shows` for the one part that it matches.
static void relate_row(Copies *copies, CopyPlan *plan, uint32_t row, uint32_t part, Lits *clause) {
    const UnknownMachine *system = &copies->encoding->system;
    uint32_t known = clause->size;
    size_t first = ((size_t)(row >> system->inputs) << plan->chosen.size | part) * system->states;
    for (uint32_t next = 0; next < system->states; next++) {
        PUSH(*clause, lit_not(system->goes.items[(size_t)row * system->states + next]));
        PUSH(*clause, plan->shows.items[first + next]);
        sat_add(copies->encoding->sat, clause->items, clause->size);
        clause->size = known;
    }
}

static void relate_rows(Copies *copies, CopyPlan *plan) {
    const UnknownMachine *system = &copies->encoding->system;
    while (plan->shows.size < ((size_t)system->states << plan->chosen.size) * system->states)
        PUSH(plan->shows, new_variable(copies->encoding));
    Indices outputs = {0};
    for (uint32_t i = 0; i < plan->chosen.size; i++) {
        if (plan->chosen.items[i] >= system->inputs)
            PUSH(outputs, i);
    }
    Lits clause = {0};
    for (uint32_t row = 0; row < system->states << system->inputs; row++) {
        uint32_t inputs = 0;
        for (uint32_t i = 0; i < plan->chosen.size; i++)
            inputs |= plan->chosen.items[i] < system->inputs ? (row >> plan->chosen.items[i] & 1) << i : 0;
        for (uint32_t values = 0; values >> outputs.size == 0; values++) {
            uint32_t part = inputs;
            clause.size = 0;
            for (uint32_t i = 0; i < outputs.size; i++) {
                uint32_t output = plan->chosen.items[outputs.items[i]] - system->inputs;
                part |= (values >> i & 1) << outputs.items[i];
                PUSH(clause, lit_not_if(system->values.items[(size_t)row * system->outputs + output], values >> i & 1));
            }
            relate_row(copies, plan, row, part, &clause);
        }
    }
    RELEASE(clause);
    RELEASE(outputs);
}

static void plan_word(Copies *copies) {
    for (uint32_t trace = 0; trace < copies->traces; trace++) {
        CopyPlan *plan = &copies->plans[trace];
        const Indices *mentioned = &copies->obligation->mentioned.items[trace];
        if (is_existential(copies, trace))
            continue;
        if (should_abridge(copies, trace))
            APPEND(plan->chosen, mentioned->items, mentioned->size);
        for (uint32_t i = 0; !should_abridge(copies, trace) && i < copies->encoding->system.inputs; i++)
            PUSH(plan->chosen, i);
        plan->offset = copies->letter_bits;
        EACH (signal, plan->chosen) {
            bool ignored = *signal < copies->encoding->system.inputs && copies->encoding->system.ignored >> *signal & 1;
            copies->ignored_bits |= (uint32_t)ignored << MIN(copies->letter_bits, LONGEST_WORD);
            copies->letter_bits++;
        }
        if (copies->obligation->property->quantifiers.items[trace].block == 0)
            copies->outermost_bits = copies->letter_bits;
    }
    copies->letter_bits += copies->obligation->prophecies.size;
}

// Inputs that the body fixes are no unknowns.
static void fix_outputs(const Copies *copies, UnknownPlayer *player, uint32_t trace) {
    const Property *property = copies->obligation->property;
    uint32_t inputs = copies->encoding->system.inputs;
    for (uint32_t input = 0; input < inputs; input++) {
        Lit fixed = copies->obligation->fixed.items[trace * inputs + input];
        const Term *source = fixed == LIT_NONE ? NULL : formula_term(property->formulas, fixed);
        uint32_t bit = source ? NO_INDEX : 0;
        for (uint32_t i = 0; source && i < player->player.senses.size; i++) {
            Sense sense = player->player.senses.items[i];
            if (sense.prophecy == NO_INDEX && sense.trace == source->trace && !sense.ahead &&
                sense.signal == source->signal)
                bit = i;
        }
        for (size_t row = 0;
             fixed != LIT_NONE && bit != NO_INDEX && row < (size_t)player->machine.states << player->machine.inputs;
             row++)
            player->machine.values.items[row * player->machine.outputs + copies->plans[trace].offset + input] =
                lit_constant((source && row >> bit & 1) != lit_negated(fixed));
    }
}

static void add_player(Copies *copies, uint32_t number, uint32_t first, uint32_t end) {
    const Quantifier *quantifiers = copies->obligation->property->quantifiers.items;
    UnknownPlayer player = {.player = {number, (TraceIndex)first}};
    for (uint32_t ahead = 0; ahead <= copies->lookahead; ahead++) {
        for (TraceIndex trace = TRACE_FIRST; trace < first && (!ahead || quantifiers[trace].block == 0); trace++) {
            EACH (signal, copies->plans[trace].chosen)
                PUSH(player.player.senses,
                     (Sense){trace, quantifiers[trace].model->circuit->inputs.items[*signal], ahead, NO_INDEX});
        }
    }
    for (uint32_t i = 0; !copies->lookahead && i < copies->obligation->prophecies.size; i++)
        PUSH(player.player.senses, sense_of(copies->obligation->property, copies->obligation->prophecies.items[i]));
    uint32_t inputs = copies->encoding->system.inputs;
    player.machine = unknown_machine_new(copies->encoding, copies->encoding->size.strategy_states,
                                         player.player.senses.size, (end - first) * inputs, (Blindness){0});
    for (uint32_t trace = first; trace < end; trace++) {
        copies->plans[trace].offset = (trace - first) * inputs;
        copies->plans[trace].player = copies->components - copies->traces;
        fix_outputs(copies, &player, trace);
    }
    PUSH(copies->encoding->players, player);
    copies->components++;
}

bool copies_begin(Copies *copies, Encoding *encoding, const Obligation *obligation, uint32_t number) {
    const Property *property = obligation->property;
    uint32_t traces = property->quantifiers.size;
    *copies = (Copies){encoding,
                       obligation,
                       NEW(CopyPlan, traces),
                       traces,
                       encoding->players.size,
                       traces,
                       .successors = NEW(Lits, (size_t)2 * traces)};
    copies->lookahead =
        obligation->is_universal || property->quantifiers.items[0].existential ? 0 : encoding->size.lookahead;
    plan_word(copies);
    if (copies_word_bits(copies) > LONGEST_WORD)
        return false;
    for (uint32_t first = 0, end = 0; first < traces; first = end) {
        while (end < traces && property->quantifiers.items[end].block == property->quantifiers.items[first].block)
            end++;
        if (is_existential(copies, first))
            add_player(copies, number, first, end);
    }
    for (uint32_t trace = 0; trace < traces; trace++) {
        if (!is_existential(copies, trace) && should_abridge(copies, trace))
            relate_rows(copies, &copies->plans[trace]);
    }
    EXTEND(copies->signals, (size_t)traces * (encoding->system.inputs + encoding->system.outputs), LIT_NONE);
    return true;
}

void copies_free(Copies *copies) {
    for (uint32_t trace = 0; trace < copies->traces; trace++) {
        RELEASE(copies->plans[trace].chosen);
        RELEASE(copies->plans[trace].shows);
    }
    for (uint32_t component = 0; component < copies->components; component++)
        RELEASE(copies->successors[component]);
    free(copies->successors);
    free(copies->plans);
    RELEASE(copies->signals);
}

uint32_t component_states(const Copies *copies, uint32_t component) {
    return component < copies->traces ? copies->encoding->size.states : copies->encoding->size.strategy_states;
}

uint32_t copies_part(const Copies *copies, uint32_t trace, uint32_t word) {
    return low_bits(word >> copies->plans[trace].offset, copies->plans[trace].chosen.size);
}

uint32_t copies_bit(const Copies *copies, const Term *term) {
    const Lits *prophecies = &copies->obligation->prophecies;
    for (uint32_t i = 0; i < prophecies->size; i++) {
        if (formula_term(copies->obligation->property->formulas, prophecies->items[i]) == term)
            return copies->letter_bits - prophecies->size + i;
    }
    if (term->kind != TERM_SIGNAL)
        return NO_INDEX;
    const CopyPlan *plan = &copies->plans[term->trace];
    for (uint32_t i = 0; i < plan->chosen.size; i++) {
        if (plan->chosen.items[i] == signal_number(copies->obligation->property, term))
            return plan->offset + i;
    }
    return NO_INDEX;
}

static Lit *signals_of(const Copies *copies, uint32_t trace) {
    return copies->signals.items + (size_t)trace * (copies->encoding->system.inputs + copies->encoding->system.outputs);
}

Lit copies_signal(const Copies *copies, const Term *term) {
    if (term->kind == TERM_PROPHECY)
        return lit_constant(copies->word >> copies_bit(copies, term) & 1);
    return signals_of(copies, term->trace)[signal_number(copies->obligation->property, term)];
}

static void step_universal(Copies *copies, uint32_t trace, uint32_t state, uint32_t word) {
    const UnknownMachine *system = &copies->encoding->system;
    const CopyPlan *plan = &copies->plans[trace];
    Lit *signals = signals_of(copies, trace);
    uint32_t part = copies_part(copies, trace, word);
    size_t row = (size_t)state << plan->chosen.size | part;
    for (uint32_t i = 0; i < plan->chosen.size; i++)
        signals[plan->chosen.items[i]] = lit_constant(part >> i & 1);
    for (uint32_t i = 0; !plan->shows.size && i < system->outputs; i++)
        signals[system->inputs + i] = system->values.items[row * system->outputs + i];
    APPEND(copies->successors[trace], (plan->shows.size ? plan->shows : system->goes).items + row * system->states,
           system->states);
}

// The entry of a column of the system's table in the row that unknown inputs pick.
static Lit look_up(const Copies *copies, const Lit *inputs, uint32_t state, const Lit *column, uint32_t stride) {
    const UnknownMachine *system = &copies->encoding->system;
    Lits address = {0};
    Indices rows = {0};
    PUSH(rows, state << system->inputs);
    for (uint32_t i = 0; i < system->inputs; i++) {
        for (uint32_t at = 0, count = rows.size; inputs[i] != LIT_FALSE && at < count; at++) {
            if (inputs[i] == LIT_TRUE)
                rows.items[at] |= 1U << i;
            else
                PUSH(rows, rows.items[at] | 1U << i);
        }
        if (!lit_is_constant(inputs[i]))
            PUSH(address, inputs[i]);
    }
    Lits entries = {0};
    EACH (row, rows)
        PUSH(entries, column[(size_t)*row * stride]);
    Lit entry = circuit_select(copies->encoding->circuit, &address, &entries);
    RELEASE(entries);
    RELEASE(rows);
    RELEASE(address);
    return entry;
}

static void step_existential(Copies *copies, uint32_t trace, const uint32_t *states, uint32_t word) {
    const UnknownMachine *system = &copies->encoding->system;
    const CopyPlan *plan = &copies->plans[trace];
    const UnknownMachine *player = &copies->encoding->players.items[copies->first_player + plan->player].machine;
    uint32_t future_start = copies->letter_bits - (copies->lookahead ? 0 : copies->obligation->prophecies.size);
    uint32_t present = player->inputs - (copies_word_bits(copies) - future_start);
    size_t row = (size_t)states[copies->traces + plan->player] << player->inputs | low_bits(word, present) |
                 word >> future_start << present;
    if (!copies->successors[copies->traces + plan->player].size)
        APPEND(copies->successors[copies->traces + plan->player], player->goes.items + row * player->states,
               player->states);
    Lit *signals = signals_of(copies, trace);
    for (uint32_t i = 0; i < system->inputs; i++)
        signals[i] = player->values.items[row * player->outputs + plan->offset + i];
    EACH (signal, copies->obligation->mentioned.items[trace]) {
        if (*signal >= system->inputs)
            signals[*signal] = look_up(copies, signals, states[trace], system->values.items + *signal - system->inputs,
                                       system->outputs);
    }
    for (uint32_t next = 0; next < system->states; next++)
        PUSH(copies->successors[trace],
             look_up(copies, signals, states[trace], system->goes.items + next, system->states));
}

void copies_step(Copies *copies, const uint32_t *states, uint32_t word) {
    copies->word = word;
    for (uint32_t component = 0; component < copies->components; component++)
        copies->successors[component].size = 0;
    for (uint32_t trace = 0; trace < copies->traces; trace++) {
        if (is_existential(copies, trace))
            step_existential(copies, trace, states, word);
        else
            step_universal(copies, trace, states[trace], word);
    }
}
