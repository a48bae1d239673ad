#include "search/game/arena.h"

#include "circuit/copy.h"

Rules rules_new(const Targets *targets, const Automaton *automaton) {
    const Property *property = targets->property;
    Rules rules = {.targets = targets, .automaton = automaton};
    Lits observed = automaton_guards(automaton);
    EACH (prophecy, property->prophecies)
        PUSH(observed, prophecy->lit);
    rules.product = product_compose(property, property->given, LIT_TRUE, &observed, &rules.guards);
    rules.guards.size -= property->prophecies.size;
    APPEND(rules.prophecies, rules.guards.items + rules.guards.size, property->prophecies.size);
    RELEASE(observed);
    return rules;
}

void rules_free(Rules *rules) {
    product_free(&rules->product);
    RELEASE(rules->guards);
    RELEASE(rules->prophecies);
}

typedef struct {
    const Rules *rules;
    const Property *property;
    Game game;
    Copy copy;
} Builder;

static void declare(Builder *builder, Lit lit, const Signal *signal, Lit read) {
    Game *game = &builder->game;
    EXTEND(game->reads, game->circuit->nodes.size, LIT_NONE);
    game->reads.items[lit_var(lit)] = read;
    if (signal)
        twins_add(&game->twins, lit_var(lit), signal->name);
}

// With lookahead the opponent's inputs pass through a queue, which it fills before the first step.
static void add_opponent_input(Builder *builder, TraceIndex trace, Lit input, Lit image, uint32_t lookahead) {
    const Signal *signal = model_leaf_signal(builder->property->quantifiers.items[trace].model, input);
    Lit lit = circuit_add_input(builder->game.circuit);
    for (uint32_t ahead = lookahead;; ahead--) {
        declare(builder, lit, signal,
                sense_formula(builder->property->formulas, (Sense){trace, input, ahead, NO_INDEX}));
        if (!ahead)
            break;
        lit = circuit_delay(builder->game.circuit, lit, RESET_FREE);
    }
    copy_bind(&builder->copy, image, lit);
}

// A free latch of the strategy's own becomes a move in the first step and a latch from then on.
static void add_moves(Builder *builder, Lits *originals, Lits *registers) {
    Game *game = &builder->game;
    Lit first = circuit_delay(game->circuit, LIT_FALSE, RESET_ONE);
    EACH (target, builder->rules->targets->targets) {
        const Circuit *model = builder->property->quantifiers.items[target->trace].model->circuit;
        Lit image = member_lit(&builder->rules->product.copies.items[target->trace], model, target->signal);
        PUSH(game->moves, image == LIT_NONE ? LIT_NONE : circuit_add_input(game->circuit));
        if (image == LIT_NONE)
            continue;
        Lit value = LAST(game->moves);
        declare(builder, value, target->named, LIT_NONE);
        if (circuit_node(model, target->signal)->kind == NODE_LATCH) {
            PUSH(*originals, image);
            PUSH(*registers, circuit_add_latch(game->circuit, RESET_ZERO));
            declare(builder, LAST(*registers), target->named, LIT_NONE);
            value = circuit_choose(game->circuit, first, value, LAST(*registers));
        }
        copy_bind(&builder->copy, image, value);
    }
}

static void add_copy(Builder *builder, TraceIndex trace, uint32_t lookahead) {
    const Quantifier *quantifier = &builder->property->quantifiers.items[trace];
    const Circuit *model = quantifier->model->circuit;
    const Member *member = &builder->rules->product.copies.items[trace];
    for (uint32_t i = 0; !quantifier->existential && i < model->inputs.size; i++) {
        if (member->inputs.items[i] != LIT_NONE)
            add_opponent_input(builder, trace, model->inputs.items[i], member->inputs.items[i], lookahead);
    }
    for (uint32_t i = 0; i < model->latches.size; i++) {
        Latch latch = model->latches.items[i];
        if (member->latches.items[i] != LIT_NONE && !(quantifier->existential && latch.reset == RESET_FREE))
            declare(builder, copy_lit(&builder->copy, member->latches.items[i]),
                    model_leaf_signal(quantifier->model, latch.lit),
                    formula_signal(builder->property->formulas, trace, latch.lit));
    }
}

// Latch j of a state says that a path has come there with at least j accepting edges in its component.
static void add_counters(Builder *builder, uint32_t visits) {
    const Automaton *automaton = builder->rules->automaton;
    Game *game = &builder->game;
    Circuit *circuit = game->circuit;
    Indices starts = {0};
    EACH (state, automaton->states) {
        PUSH(starts, game->leaders.size);
        for (uint32_t j = 0; j <= (state->kind == COMPONENT_REJECTING ? 0 : visits); j++)
            PUSH(game->leaders, circuit_delay(circuit, LIT_FALSE, game->leaders.size ? RESET_ZERO : RESET_ONE));
    }
    PUSH(starts, game->leaders.size);
    const Lit *guard = builder->rules->guards.items;
    for (uint32_t from = 0; from < automaton->states.size; from++) {
        EACH (edge, automaton->states.items[from].edges) {
            const State *target = &automaton->states.items[edge->target];
            bool inside = target->component == automaton->states.items[from].component;
            Lit allowed = copy_lit(&builder->copy, *guard++);
            for (uint32_t j = 0; j < (inside ? starts.items[from + 1] - starts.items[from] : 1); j++) {
                Lit taken = circuit_and(circuit, game->leaders.items[starts.items[from] + j], allowed);
                for (uint32_t k = j; k <= j + edge->accepting; k++) {
                    Lit *sum = k > visits
                                   ? &game->setback
                                   : &circuit_latch(circuit, game->leaders.items[starts.items[edge->target] + k])->next;
                    sum = target->accepts_all ? &game->lost : sum;
                    *sum = circuit_or(circuit, *sum, taken);
                }
            }
        }
    }
    for (uint32_t state = 0; state < automaton->states.size; state++) {
        for (uint32_t at = starts.items[state] + 1; at < starts.items[state + 1]; at++) {
            Latch *latch = circuit_latch(circuit, game->leaders.items[at]);
            latch->next = circuit_and(circuit, latch->next, lit_not(game->setback));
        }
    }
    RELEASE(starts);
}

Game game_new(const Rules *rules, uint32_t lookahead, uint32_t visits) {
    const Property *property = rules->targets->property;
    const Circuit *product = rules->product.question.circuit;
    Builder builder = {.rules = rules, .property = property, .game = {.circuit = circuit_new(), .lost = LIT_FALSE}};
    builder.copy = copy_begin(product, builder.game.circuit);
    Lits originals = {0};
    Lits registers = {0};
    add_moves(&builder, &originals, &registers);
    for (TraceIndex trace = TRACE_FIRST; trace < property->quantifiers.size; trace++)
        add_copy(&builder, trace, lookahead);
    for (uint32_t i = 0; i < rules->prophecies.size; i++) {
        if (!lit_is_constant(rules->prophecies.items[i]))
            declare(&builder, copy_lit(&builder.copy, rules->prophecies.items[i]), NULL,
                    property->prophecies.items[i].lit);
    }
    add_counters(&builder, visits);
    for (uint32_t i = 0; i < originals.size; i++)
        circuit_set_next(builder.game.circuit, registers.items[i],
                         copy_lit(&builder.copy, circuit_latch(product, originals.items[i])->next));
    copy_finish_latches(&builder.copy);
    declare(&builder, LIT_FALSE, NULL, LIT_NONE);
    copy_free(&builder.copy);
    RELEASE(originals);
    RELEASE(registers);
    return builder.game;
}

void game_free(Game *game) {
    circuit_free(game->circuit);
    RELEASE(game->moves);
    RELEASE(game->reads);
    RELEASE(game->leaders);
    twins_free(&game->twins);
}
