// Sets of signals, as in `inputs except {key}[A] = inputs except {key}[B]`.
#include "base/nearest.h"
#include "spec/binding/binder.h"

typedef ARRAY(Member) Members;

// The names in the braces of a set.
typedef struct {
    Selections selections;
    Names names; // by selection
} Listed;

static void warn_of_skipped(const Binder *binder, const Model *model, Name first, uint32_t count) {
    Nearest nearest = {.wanted = first.text};
    EACH (signal, model->signals)
        if (signal->bits.size == 1)
            nearest_offer(&nearest, signal->name);
    Text others = {0};
    if (count > 1)
        text_print(&others, " (and so are %u more in this list)", count - 1);
    report_warning(binder->diagnostics, first.place, "'%s' is no single bit of %s and is skipped%s%s", first.text,
                   model->name, text_string(&others), nearest.hint);
    RELEASE(others);
}

static bool select_listed(Binder *binder, const Syntax *node, TraceIndex trace, Listed *listed) {
    const Model *model = binder_model(binder, trace);
    uint32_t skipped = 0;
    Name first_skipped = {0};
    for (uint32_t i = 0; i < node->count; i++) {
        Name name = binder->spec->members.items[node->first_member + i];
        uint32_t found = model_find(model, name.text);
        if (binder->spec->bits_only && (found == NO_INDEX || model->signals.items[found].bits.size > 1)) {
            first_skipped = skipped++ ? first_skipped : name;
            continue;
        }
        if (!binder_select_all(binder, trace, name, true, &listed->selections))
            return false;
        EXTEND(listed->names, listed->selections.size, name);
    }
    if (skipped)
        warn_of_skipped(binder, model, first_skipped, skipped);
    return true;
}

// Bit `position` of a signal. Its literal is still that of the model. A bit that is named by itself has no sign.
static Member member_of(const Model *model, uint32_t index, uint32_t position, bool by_itself) {
    const Signal *signal = &model->signals.items[index];
    const Signal *word = signal->word == NO_INDEX ? signal : &model->signals.items[signal->word];
    uint32_t place = word == signal ? position : signal->position;
    return (Member){word->name, place, word != signal || word->bits.size > 1,
                    !by_itself && word->is_signed && place + 1 == word->bits.size, signal->bits.items[position]};
}

static void add_selected(const Model *model, Selection selection, Members *members) {
    const Signal *signal = &model->signals.items[selection.signal];
    bool by_itself = signal->word != NO_INDEX || selection.width < signal->bits.size;
    for (uint32_t position = selection.first; position < selection.first + selection.width; position++)
        if (!signal->has_gaps || signal->bits.items[position] != LIT_FALSE)
            PUSH(*members, member_of(model, selection.signal, position, by_itself));
}

// Numbers members by name and position.
typedef struct {
    Table table;
    Text key;
} Roll;

static uint32_t roll_number(Roll *roll, const Member *member) {
    roll->key.size = 0;
    text_append(&roll->key, &member->position, sizeof member->position);
    text_append(&roll->key, member->name, strlen(member->name));
    return table_add(&roll->table, roll->key.items, roll->key.size);
}

static void roll_free(Roll *roll) {
    table_free(&roll->table);
    RELEASE(roll->key);
}

// Marks what `excepted` takes out of `all`: the members of its name or, failing that, those that it is another name
// of. Two outputs may be the same wire, so the name comes first. Returns one of them, or null.
static const Member *mark_excepted(const Members *all, const Member *excepted, bool *dropped) {
    const Member *found = NULL;
    for (int by_wire = 0; by_wire < 2 && !found; by_wire++) {
        for (uint32_t i = 0; i < all->size; i++) {
            const Member *member = &all->items[i];
            if (lit_var(member->lit) == lit_var(excepted->lit) &&
                (by_wire ? !lit_is_constant(member->lit)
                         : member->position == excepted->position && !strcmp(member->name, excepted->name))) {
                dropped[i] = true;
                found = member;
            }
        }
    }
    return found;
}

static bool mark_listed(Binder *binder, const Syntax *node, const Model *model, const Listed *listed,
                        const Members *all, bool *dropped) {
    for (uint32_t i = 0; i < listed->selections.size; i++) {
        Members bits = {0};
        add_selected(model, listed->selections.items[i], &bits);
        Name name = listed->names.items[i];
        bool found = false;
        EACH (bit, bits) {
            const Member *member = mark_excepted(all, bit, dropped);
            found |= member != NULL;
            // An output that is wired to a secret is the very leak that the user is looking for.
            if (member && node->kind == SYNTAX_OUTPUTS && strcmp(member->name, bit->name) != 0)
                report_warning(binder->diagnostics, name.place, "this leaves out the output '%s', which is wired to it",
                               member->name);
        }
        RELEASE(bits);
        if (!found && !binder->spec->bits_only)
            return report_error(binder->diagnostics, name.place, "'%s' is not one of the %s of %s", name.text,
                                node->name.text, model->name);
        if (!found)
            report_warning(binder->diagnostics, name.place, "'%s' is no input of %s and is skipped", name.text,
                           model->name);
    }
    return true;
}

// A loop counter keeps its last value, but that is no state.
static bool is_temporary(const Model *model, uint32_t index) {
    const Signal *signal = &model->signals.items[index];
    const Origin *origin = model_origin(model, signal->word == NO_INDEX ? index : signal->word);
    return signal->kind == SIGNAL_LATCH && origin && origin->is_temporary;
}

static void add_of_kind(const Model *model, SignalKind kind, Members *members) {
    if (!model->has_variables) {
        EACH (index, *model_signals_of_kind(model, kind))
            if (model->signals.items[*index].kind == kind)
                PUSH(*members, member_of(model, *index, 0, false));
        return;
    }
    for (uint32_t i = 0; i < model->signals.size; i++) {
        const Signal *signal = &model->signals.items[i];
        if (signal->kind == kind && signal->listed && !signal->hidden)
            add_selected(model, (Selection){i, 0, signal->bits.size}, members);
    }
}

static bool add_all_except(Binder *binder, const Syntax *node, TraceIndex trace, const Listed *listed,
                           Members *members) {
    SignalKind kind = node->kind == SYNTAX_INPUTS    ? SIGNAL_INPUT
                      : node->kind == SYNTAX_LATCHES ? SIGNAL_LATCH
                                                     : SIGNAL_OUTPUT;
    const Model *model = binder_model(binder, trace);
    Members all = {0};
    add_of_kind(model, kind, &all);
    bool *dropped = NEW(bool, all.size);
    bool ok = mark_listed(binder, node, model, listed, &all, dropped);
    for (uint32_t i = 0; i < all.size; i++) {
        uint32_t signal = model_find(model, all.items[i].name);
        if (dropped[i] || (kind == SIGNAL_LATCH && is_temporary(model, signal)))
            continue;
        PUSH(*members, all.items[i]);
        binder_mention(binder, trace, signal);
    }
    free(dropped);
    RELEASE(all);
    return ok;
}

// The inputs that only serve the steps of a reset, a black box or a strategy circuit are no choices of a run.
static bool add_leaves_except(Binder *binder, const Syntax *node, TraceIndex trace, Members *members) {
    const Model *model = binder_model(binder, trace);
    Lits secrets = {0};
    Indices signals = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < node->count; i++)
        ok = find_secret(model, binder->spec->members.items[node->first_member + i], &secrets, &signals,
                         binder->diagnostics);
    bool *is_left_out = NEW(bool, model->circuit->nodes.size);
    EACH (leaf, secrets)
        is_left_out[lit_var(*leaf)] = true;
    EACH (input, model->reset.inputs)
        is_left_out[lit_var(*input)] = true;
    EACH (box, model->design.boxes) {
        EACH (output, box->outputs)
            is_left_out[lit_var(*output)] = true;
    }
    EACH (signal, signals)
        binder_mention(binder, trace, *signal);
    EACH (index, *(node->kind == SYNTAX_CHOICES ? &model->input_signals : &model->latch_signals)) {
        const Signal *signal = &model->signals.items[*index];
        if (!is_left_out[lit_var(signal->bits.items[0])] && signal->kind != SIGNAL_PROPHECY)
            PUSH(*members, (Member){.name = signal->name, .lit = signal->bits.items[0]});
    }
    free(is_left_out);
    RELEASE(signals);
    RELEASE(secrets);
    return ok;
}

bool binder_set(Binder *binder, const Syntax *node, const Scope *scope, Value *result) {
    TraceIndex trace = TRACE_FIRST;
    Listed listed = {0};
    Members members = {0};
    bool is_of_leaves = node->kind == SYNTAX_CHOICES || node->kind == SYNTAX_REGISTERS;
    bool ok =
        binder_trace(binder, node, scope, &trace) &&
        (is_of_leaves ? add_leaves_except(binder, node, trace, &members) : select_listed(binder, node, trace, &listed));
    if (ok && node->kind != SYNTAX_SET && !is_of_leaves)
        ok = add_all_except(binder, node, trace, &listed, &members);
    else if (ok)
        EACH (selection, listed.selections)
            add_selected(binder_model(binder, trace), *selection, &members);
    Member *kept = arena_allocate(&binder->arithmetic.arena, members.size, sizeof(Member));
    for (uint32_t i = 0; i < members.size; i++) {
        kept[i] = members.items[i];
        kept[i].lit = formula_signal(binder->property->formulas, trace, kept[i].lit);
    }
    *result = (Value){.kind = VALUE_SET, .set = {kept, members.size}};
    RELEASE(members);
    RELEASE(listed.selections);
    RELEASE(listed.names);
    return ok;
}

static bool report_unmatched(const Binder *binder, const Member *member, const char *side, Place place) {
    Text name = {0};
    text_print(&name, "'%s'", member->name);
    if (member->in_word)
        text_print(&name, " (bit %u)", member->position);
    report_error(binder->diagnostics, place, "sets are compared name by name, and only the %s one has %s", side,
                 text_string(&name));
    RELEASE(name);
    return false;
}

// A signed and an unsigned word have the same value only where the highest bits are 0.
static Lit members_equal(Circuit *graph, const Member *a, const Member *b) {
    return a->is_sign == b->is_sign ? circuit_equal(graph, a->lit, b->lit) : lit_not(circuit_or(graph, a->lit, b->lit));
}

bool binder_sets_equal(Binder *binder, Set left, Set right, Place place, Lit *equal) {
    Roll roll = {0};
    ARRAY(Member) distinct = {0};
    for (uint32_t i = 0; i < left.count; i++)
        if (roll_number(&roll, &left.members[i]) == distinct.size)
            PUSH(distinct, left.members[i]);
    bool *matched = NEW(bool, distinct.size);
    Circuit *graph = binder->arithmetic.circuit;
    bool ok = true;
    *equal = LIT_TRUE;
    for (uint32_t i = 0; ok && i < right.count; i++) {
        uint32_t number = roll_number(&roll, &right.members[i]);
        if (number >= distinct.size) {
            ok = report_unmatched(binder, &right.members[i], "right", place);
        } else if (!matched[number]) {
            matched[number] = true;
            *equal = circuit_and(graph, *equal, members_equal(graph, &distinct.items[number], &right.members[i]));
        }
    }
    for (uint32_t i = 0; ok && i < distinct.size; i++)
        ok = matched[i] || report_unmatched(binder, &distinct.items[i], "left", place);
    free(matched);
    RELEASE(distinct);
    roll_free(&roll);
    return ok;
}
