// Reads and writes parts of values. What lies out of range reads as x, or as 0 in a type with two states, and is not
// written.
#include "model/verilog/slang/execute/executor.h"

// Bits that are not fetched until it is known which of them are needed, since they may be a whole memory.
typedef struct {
    const Construct *constant; // if this is null and `value` is empty, they are slots
    Value value;
    uint32_t offset;
} View;

// A selection of `count` elements from `length`, whose lowest one has the position `first + index * step`.
typedef struct {
    uint32_t length, count, element_width;
    int64_t first, step;
    Word index;
    int64_t least, most; // the values of the index at which something is in range
} Indexing;

static Value fetch(Executor *executor, View view, uint32_t width) {
    if (view.constant)
        return value_of_digits(executor, view.constant->text, view.constant->type->width, view.offset, width);
    if (view.value.bits)
        return (Value){view.value.bits + view.offset, width};
    Value value = value_new(executor, width);
    for (uint32_t i = 0; i < width; i++)
        value.bits[i] = cell_read(executor, view.offset + i);
    return value;
}

static Indexing indexing_of(Executor *executor, const Construct *selection) {
    const DataType *whole = selection->parts[0]->type;
    const Construct *index = selection->parts[1];
    Indexing indexing = {.length = type_length(whole), .element_width = whole->width / type_length(whole)};
    indexing.count = selection->type->width / indexing.element_width;
    indexing.step = whole->left >= whole->right ? 1 : -1;
    bool starts_lowest = (selection->kind == SV_INDEXED_UP) == (indexing.step == 1);
    indexing.first = -indexing.step * whole->right - (starts_lowest ? 0 : (int64_t)indexing.count - 1);
    indexing.index = value_word(executor, evaluate(executor, index), index->type->is_signed);
    for (uint32_t i = 0; i < indexing.index.width; i++)
        draft_note_test(executor->draft, indexing.index.bits[i], selection->place);
    int64_t lowest = (1 - (int64_t)indexing.count - indexing.first) * indexing.step;
    int64_t highest = (indexing.length - 1 - indexing.first) * indexing.step;
    Range range = indexing.index.range;
    indexing.least = range.known ? MAX(MIN(lowest, highest), range.low) : MIN(lowest, highest);
    indexing.most = range.known ? MIN(MAX(lowest, highest), range.high) : MAX(lowest, highest);
    return indexing;
}

// In bits; it may be negative.
static int64_t offset_at(const Indexing *indexing, int64_t index) {
    return (indexing->first + index * indexing->step) * indexing->element_width;
}

static Lit index_is(Executor *executor, Word index, int64_t value) {
    uint32_t width = 64 - (uint32_t)__builtin_clrsbll(value);
    Lit equal = LIT_TRUE;
    for (uint32_t i = MAX(index.width, width); i-- && equal != LIT_FALSE;)
        equal =
            circuit_and(executor->circuit, equal, lit_not_if(word_bit(index, i), !((uint64_t)value >> MIN(i, 63) & 1)));
    return equal;
}

static Lit index_is_inside(Executor *executor, const Indexing *indexing) {
    Arithmetic *arithmetic = &executor->arithmetic;
    Range range = indexing->index.range;
    Lit below = LIT_FALSE;
    Lit above = LIT_FALSE;
    if (!range.known || range.low < indexing->least)
        below = word_less(arithmetic, indexing->index, word_of_integer(executor, indexing->least));
    if (!range.known || range.high > indexing->most)
        above = word_less(arithmetic, word_of_integer(executor, indexing->most), indexing->index);
    return circuit_and(executor->circuit, lit_not(below), lit_not(above));
}

// A tree of choices on the last `digits` bits of the index, among the values of the index that end in `ending` above
// them. False if none of those is in range.
typedef struct {
    const Indexing *indexing;
    Value whole;
    uint32_t digits, bit;
    Bit outside;
} Multiplexer;

static bool choose_bit(Executor *executor, const Multiplexer *multiplexer, uint32_t level, uint64_t ending, Bit *bit) {
    const Indexing *indexing = multiplexer->indexing;
    if (!level) {
        uint64_t distance = (ending - (uint64_t)indexing->least) & ((UINT64_C(1) << multiplexer->digits) - 1);
        int64_t index = indexing->least + (int64_t)distance;
        int64_t offset = offset_at(indexing, index) + multiplexer->bit;
        *bit =
            offset >= 0 && offset < multiplexer->whole.width ? multiplexer->whole.bits[offset] : multiplexer->outside;
        return index <= indexing->most;
    }
    Lit select = word_bit(indexing->index, level - 1);
    Bit other = {0};
    bool has_zero = select != LIT_TRUE && choose_bit(executor, multiplexer, level - 1, ending, bit);
    bool has_one = select != LIT_FALSE &&
                   choose_bit(executor, multiplexer, level - 1, ending | UINT64_C(1) << (level - 1), &other);
    if (has_one)
        *bit = has_zero ? bit_choose(executor->circuit, select, other, *bit) : other;
    return has_zero || has_one;
}

// Within the range, the last bits of the index tell its values apart.
static Value read_indexed(Executor *executor, const Construct *selection, const Indexing *indexing, View view) {
    Value result = value_default(executor, selection->type);
    if (indexing->least > indexing->most)
        return result;
    Multiplexer multiplexer = {indexing, fetch(executor, view, selection->parts[0]->type->width),
                               bits_to_number((uint64_t)(indexing->most - indexing->least) + 1)};
    Lit inside = index_is_inside(executor, indexing);
    for (; multiplexer.bit < result.width; multiplexer.bit++) {
        Bit chosen = {0};
        multiplexer.outside = result.bits[multiplexer.bit];
        if (choose_bit(executor, &multiplexer, multiplexer.digits, 0, &chosen))
            result.bits[multiplexer.bit] = bit_choose(executor->circuit, inside, chosen, multiplexer.outside);
    }
    return result;
}

static bool has_bits(Executor *executor, const Construct *expression) {
    if (expression->type->width)
        return true;
    if (expression->kind == SV_UNSUPPORTED)
        return refuse(executor, expression, expression->text).width;
    return draft_fail(executor->draft, expression->place, "a value of the type %s is not supported",
                      expression->type->name);
}

static View view_of(Executor *executor, const Construct *expression);

static View view_of_indexed(Executor *executor, const Construct *selection) {
    View view = view_of(executor, selection->parts[0]);
    if (executor->draft->has_failed)
        return (View){.value = value_new(executor, selection->type->width)};
    Indexing indexing = indexing_of(executor, selection);
    Range range = indexing.index.range;
    int64_t offset = indexing.least == indexing.most ? offset_at(&indexing, indexing.least) : -1;
    if (!range.known || range.low != range.high || offset < 0 ||
        offset + selection->type->width > selection->parts[0]->type->width)
        return (View){.value = read_indexed(executor, selection, &indexing, view)};
    view.offset += (uint32_t)offset;
    return view;
}

static View view_of(Executor *executor, const Construct *expression) {
    if (!has_bits(executor, expression) || !descend(executor, expression))
        return (View){.value = value_new(executor, expression->type->width)};
    View view = {0};
    if (expression->kind == SV_CONSTANT) {
        view.constant = expression;
    } else if (expression->kind == SV_VARIABLE) {
        view.offset = executor->draft->first_slots.items[expression->number];
    } else if (expression->kind == SV_MEMBER) {
        view = view_of(executor, expression->parts[0]);
        view.offset += expression->number;
    } else if (expression->kind == SV_INDEXED_UP || expression->kind == SV_INDEXED_DOWN) {
        view = view_of_indexed(executor, expression);
    } else {
        view.value = evaluate(executor, expression);
    }
    executor->depth--;
    return view;
}

Value evaluate_selection(Executor *executor, const Construct *expression) {
    View view = view_of(executor, expression);
    return executor->draft->has_failed ? value_new(executor, expression->type->width)
                                       : fetch(executor, view, expression->type->width);
}

// Adds what the pieces have of the `width` bits from `offset`, as pieces of those bits.
static void narrow(Executor *executor, const Pieces *pieces, Lit guard, int64_t offset, uint32_t width,
                   Pieces *narrowed) {
    EACH (piece, *pieces) {
        int64_t from = MAX(offset, piece->offset);
        int64_t to = MIN(offset + width, (int64_t)piece->offset + piece->width);
        if (from < to)
            PUSH(*narrowed, (Piece){circuit_and(executor->circuit, piece->guard, guard),
                                    piece->slot + (uint32_t)(from - piece->offset), (uint32_t)(from - offset),
                                    (uint32_t)(to - from)});
    }
}

static Pieces resolve_selection(Executor *executor, const Construct *selection) {
    Pieces whole = resolve_target(executor, selection->parts[0]);
    Pieces pieces = {0};
    if (selection->kind == SV_MEMBER) {
        narrow(executor, &whole, LIT_TRUE, selection->number, selection->type->width, &pieces);
    } else if (!executor->draft->has_failed) {
        Indexing indexing = indexing_of(executor, selection);
        for (int64_t index = indexing.least; index <= indexing.most; index++) {
            Lit guard = index_is(executor, indexing.index, index);
            if (guard != LIT_FALSE)
                narrow(executor, &whole, guard, offset_at(&indexing, index), selection->type->width, &pieces);
        }
    }
    RELEASE(whole);
    return pieces;
}

static Pieces resolve_concatenation(Executor *executor, const Construct *target) {
    Pieces pieces = {0};
    uint32_t rest = target->type->width;
    for (uint32_t i = 0; i < target->part_count && !executor->draft->has_failed; i++) {
        Pieces part = resolve_target(executor, target->parts[i]);
        rest -= target->parts[i]->type->width;
        EACH (piece, part)
            piece->offset += rest;
        APPEND(pieces, part.items, part.size);
        RELEASE(part);
    }
    if (rest)
        refuse(executor, target, "assigning to this");
    return pieces;
}

Pieces resolve_target(Executor *executor, const Construct *target) {
    Pieces pieces = {0};
    if (!has_bits(executor, target) || !descend(executor, target))
        return pieces;
    ConstructKind kind = target->kind;
    bool converts = kind == SV_CONVERSION || kind == SV_SIGN_EXTENSION || (kind == SV_STREAMING && !target->number);
    if (kind == SV_VARIABLE)
        PUSH(pieces, (Piece){LIT_TRUE, executor->draft->first_slots.items[target->number], 0, target->type->width});
    else if (kind == SV_MEMBER || kind == SV_INDEXED_UP || kind == SV_INDEXED_DOWN)
        pieces = resolve_selection(executor, target);
    else if (kind == SV_CONCATENATION)
        pieces = resolve_concatenation(executor, target);
    else if (converts && target->parts[0]->type->width == target->type->width)
        pieces = resolve_target(executor, target->parts[0]);
    else
        refuse(executor, target, kind == SV_UNSUPPORTED ? target->text : "assigning to this");
    executor->depth--;
    if (executor->draft->has_failed)
        pieces.size = 0;
    return pieces;
}

Value read_pieces(Executor *executor, const Pieces *pieces, uint32_t width) {
    Value value = value_new(executor, width);
    bool is_whole = pieces->size == 1 && pieces->items[0].guard == LIT_TRUE && pieces->items[0].width == width;
    for (uint32_t i = 0; i < width && !is_whole; i++)
        value.bits[i].value = draft_unknown(executor->draft);
    EACH (piece, *pieces) {
        for (uint32_t i = 0; i < piece->width; i++) {
            Bit *bit = &value.bits[piece->offset + i];
            *bit = bit_choose(executor->circuit, piece->guard, cell_read(executor, piece->slot + i), *bit);
        }
    }
    return value;
}

void write_pieces(Executor *executor, const Pieces *pieces, Value value, bool is_nonblocking) {
    EACH (piece, *pieces)
        for (uint32_t i = 0; i < piece->width; i++)
            cell_write(executor, piece->slot + i, is_nonblocking, piece->guard, value.bits[piece->offset + i]);
}

Value read_variable(Executor *executor, uint32_t variable) {
    const Draft *draft = executor->draft;
    return fetch(executor, (View){.offset = draft->first_slots.items[variable]},
                 draft->tree->variables.items[variable].type->width);
}

void write_variable(Executor *executor, uint32_t variable, Value value) {
    assert(value.width == executor->draft->tree->variables.items[variable].type->width);
    for (uint32_t i = 0; i < value.width; i++)
        cell_write(executor, executor->draft->first_slots.items[variable] + i, false, LIT_TRUE, value.bits[i]);
}
