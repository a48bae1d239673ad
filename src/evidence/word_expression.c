// Recovers an expression from a black box by peeling it from the outside, as deobfuscators do with mixed Boolean and
// arithmetic code (David, Coniglio and Ceccato, "QSynth", BAR 2020). If subtracting a term, or an exclusive or with it,
// leaves a value that no longer changes with the term's operands, then that was the outermost operation. So it finds
// expressions in which each operand occurs once, and it needs to know nothing of the gates.
#include "evidence/word_expression.h"

#include "circuit/samples.h"

enum { MOST_OPERANDS = 12, WIDEST_RESULT = 1024, WIDEST_ROTATION = 128 };

// 64 numbers side by side: entry i has bit i of each.
typedef uint64_t *Numbers;

// The operands are random in sample 0. In sample 1 + i operand i is drawn again.
typedef struct {
    const Operands *operands;
    uint32_t width, samples;
    Numbers values[MOST_OPERANDS + 1][MOST_OPERANDS];
    Numbers rest[MOST_OPERANDS + 1]; // what is still to be explained
    Numbers trial[MOST_OPERANDS + 1], term;
    bool is_gone[MOST_OPERANDS];
    Arena arena;
} Peeler;

static void add(uint32_t width, Numbers sum, const uint64_t *other, uint64_t when, bool subtract) {
    uint64_t carry = subtract ? UINT64_MAX : 0;
    for (uint32_t i = 0; i < width; i++) {
        uint64_t operand = (other[i] & when) ^ (subtract ? UINT64_MAX : 0);
        uint64_t half = sum[i] ^ operand;
        uint64_t next = (sum[i] & operand) | (half & carry);
        sum[i] = half ^ carry;
        carry = next;
    }
}

static void multiply(uint32_t width, Numbers product, const uint64_t *a, const uint64_t *b) {
    memset(product, 0, width * sizeof *product);
    for (uint32_t i = 0; i < width; i++)
        add(width - i, product + i, a, b[i], false);
}

static void rotate(uint32_t width, Numbers to, const uint64_t *from, uint32_t left) {
    for (uint32_t i = 0; i < width; i++)
        to[(i + left) % width] = from[i];
}

// `first OP second`; or with 'r' `first` rotated left by `second`; or with 'k' `first` times the constant.
typedef struct {
    char op;
    uint32_t first, second;
    const uint64_t *constant;
} Piece;

static bool is_binary(Piece piece) { return piece.op != 'r' && piece.op != 'k'; }

static void evaluate(Peeler *peeler, Piece piece, uint32_t sample) {
    uint32_t width = peeler->width;
    const uint64_t *a = peeler->values[sample][piece.first];
    const uint64_t *b = is_binary(piece) ? peeler->values[sample][piece.second] : piece.constant;
    if (piece.op == 'r') {
        rotate(width, peeler->term, a, piece.second);
    } else if (piece.op == '*' || piece.op == 'k') {
        multiply(width, peeler->term, a, b);
    } else {
        for (uint32_t i = 0; i < width; i++)
            peeler->term[i] = piece.op == '&'   ? a[i] & b[i]
                              : piece.op == '|' ? a[i] | b[i]
                              : piece.op == '^' ? a[i] ^ b[i]
                                                : a[i];
        add(width, peeler->term, b, piece.op == '+' ? UINT64_MAX : 0, false);
    }
}

static bool are_equal(const Peeler *peeler, const uint64_t *a, const uint64_t *b) {
    return !memcmp(a, b, peeler->width * sizeof *a);
}

static void undo(Peeler *peeler, char op, Piece piece, uint32_t sample) {
    evaluate(peeler, piece, sample);
    for (uint32_t i = 0; i < peeler->width; i++)
        peeler->trial[sample][i] = peeler->rest[sample][i] ^ (op == '^' ? peeler->term[i] : 0);
    if (op != '^')
        add(peeler->width, peeler->trial[sample], peeler->term, UINT64_MAX, op == '+');
}

static void print_constant(Text *to, uint32_t width, const uint64_t *numbers) {
    text_print(to, "0x");
    bool has_begun = false;
    for (uint32_t digit = (width + 3) / 4; digit--;) {
        uint32_t value = 0;
        for (uint32_t i = 4 * digit; i < MIN(4 * digit + 4, width); i++)
            value |= (uint32_t)(numbers[i] & 1) << i % 4;
        has_begun |= value || !digit;
        if (has_begun)
            text_print(to, "%x", value);
    }
}

static void print_operand(Text *to, const Operand *operand, uint32_t end, uint32_t low) {
    text_append(to, operand->name.items, operand->name.size);
    if (end - low < operand->bits.size)
        text_print(to, "[%u:%u]", end - 1, low);
    text_append(to, operand->trace.items, operand->trace.size);
}

static void print_piece(Text *to, const Peeler *peeler, Piece piece) {
    const Operand *first = &peeler->operands->items[piece.first];
    if (piece.op == 'r' && piece.second) {
        PUSH(*to, '{');
        print_operand(to, first, peeler->width - piece.second, 0);
        text_print(to, ", ");
        print_operand(to, first, peeler->width, peeler->width - piece.second);
        PUSH(*to, '}');
        return;
    }
    if (piece.op == 'k') {
        print_constant(to, peeler->width, piece.constant);
        text_print(to, " * ");
    }
    text_append(to, "(", is_binary(piece));
    print_operand(to, first, first->bits.size, 0);
    if (is_binary(piece)) {
        const Operand *second = &peeler->operands->items[piece.second];
        text_print(to, " %c ", piece.op);
        print_operand(to, second, second->bits.size, 0);
        PUSH(*to, ')');
    }
}

// The outermost operations come first.
typedef struct {
    char op; // one of + - ^; or 'n' for a negation; or 'r' for a rotation to the right
    uint32_t rotation;
    Text operand;
} Layer;

typedef ARRAY(Layer) Layers;

static bool try_piece(Peeler *peeler, const char *ops, Piece piece, Layers *layers) {
    uint32_t last = is_binary(piece) ? piece.second : piece.first;
    for (const char *op = ops; *op && !peeler->is_gone[piece.first] && !peeler->is_gone[last]; op++) {
        undo(peeler, *op, piece, 0);
        undo(peeler, *op, piece, 1 + piece.first);
        undo(peeler, *op, piece, 1 + last);
        if (!are_equal(peeler, peeler->trial[0], peeler->trial[1 + piece.first]) ||
            !are_equal(peeler, peeler->trial[0], peeler->trial[1 + last]))
            continue;
        for (uint32_t sample = 0; sample < peeler->samples; sample++) {
            undo(peeler, *op, piece, sample);
            SWAP(peeler->trial[sample], peeler->rest[sample]);
        }
        peeler->is_gone[piece.first] = peeler->is_gone[last] = true;
        PUSH(*layers, (Layer){.op = *op});
        print_piece(&LAST(*layers).operand, peeler, piece);
        return true;
    }
    return false;
}

// If the rest is linear in the operand, the factor is the quotient of their changes. It is taken from a lane in which
// the operand's is odd, and so can be divided by.
static bool try_multiple(Peeler *peeler, uint32_t operand, Layers *layers) {
    uint32_t width = peeler->width;
    Numbers numbers = arena_allocate(&peeler->arena, (size_t)3 * width, sizeof *numbers);
    Numbers change = numbers + width;
    Numbers divisor = change + width;
    memcpy(change, peeler->rest[1 + operand], width * sizeof *change);
    add(width, change, peeler->rest[0], UINT64_MAX, true);
    memcpy(divisor, peeler->values[1 + operand][operand], width * sizeof *divisor);
    add(width, divisor, peeler->values[0][operand], UINT64_MAX, true);
    uint64_t lane = divisor[0] & -divisor[0];
    for (uint32_t i = 0; i < width; i++) {
        numbers[i] = change[i] & lane ? UINT64_MAX : 0;
        add(width - i, change + i, divisor, numbers[i], true);
    }
    return try_piece(peeler, "+", (Piece){'k', operand, 0, numbers}, layers);
}

static bool try_plain_operands(Peeler *peeler, Layers *layers) {
    // What is subtracted goes first, so that it stands last.
    static const char *const OPS[] = {"-", "+^"};
    for (size_t i = 0; i < COUNT(OPS); i++) {
        for (uint32_t operand = peeler->operands->size; operand--;) {
            if (try_piece(peeler, OPS[i], (Piece){'r', operand, 0, NULL}, layers))
                return true;
        }
    }
    return false;
}

static bool try_compound_pieces(Peeler *peeler, Layers *layers) {
    bool found = false;
    for (uint32_t first = 0; first < peeler->operands->size && !found; first++) {
        const Operand *operand = &peeler->operands->items[first];
        found = !peeler->is_gone[first] && try_multiple(peeler, first, layers);
        bool can_rotate = operand->has_slices && operand->bits.size == peeler->width;
        for (uint32_t left = 1; can_rotate && left < peeler->width && !found; left++)
            found = try_piece(peeler, "+-^", (Piece){'r', first, left, NULL}, layers);
        for (uint32_t second = first + 1; second < peeler->operands->size && !found; second++) {
            for (const char *op = "&|^+*"; *op && !found; op++)
                found = try_piece(peeler, "+-^", (Piece){*op, first, second, NULL}, layers);
        }
    }
    return found;
}

// With `left` 0 it negates.
static void turn_rest(Peeler *peeler, uint32_t left) {
    for (uint32_t sample = 0; sample < peeler->samples; sample++) {
        memset(peeler->trial[sample], 0, peeler->width * sizeof(uint64_t));
        if (left)
            rotate(peeler->width, peeler->trial[sample], peeler->rest[sample], left);
        else
            add(peeler->width, peeler->trial[sample], peeler->rest[sample], UINT64_MAX, true);
        SWAP(peeler->trial[sample], peeler->rest[sample]);
    }
}

static bool try_after_turning(Peeler *peeler, Layers *layers) {
    for (uint32_t left = 0; left < MIN(peeler->width, (uint32_t)WIDEST_ROTATION); left++) {
        turn_rest(peeler, left);
        PUSH(*layers, (Layer){left ? 'r' : 'n', left, {0}});
        if (try_plain_operands(peeler, layers))
            return true;
        layers->size--;
        turn_rest(peeler, left ? peeler->width - left : 0);
    }
    return false;
}

static bool is_explained(Peeler *peeler) {
    bool explained = true;
    for (uint32_t operand = 0; operand < peeler->operands->size; operand++) {
        peeler->is_gone[operand] = are_equal(peeler, peeler->rest[0], peeler->rest[1 + operand]);
        explained &= peeler->is_gone[operand];
    }
    return explained;
}

// `inner` is empty for 0, and `last` is its outermost binary operator, if it has one.
static void wrap(Text *inner, char *last, Layer *layer, uint32_t width) {
    Text outer = {0};
    const char *text = text_string(inner);
    if (layer->op == 'r')
        text_print(&outer, "((%s) << %u | (%s) >>> %u & (1 << %u) - 1)", text, width - layer->rotation, text,
                   layer->rotation, width - layer->rotation);
    else if (layer->op == 'n')
        text_print(&outer, "-(%s)", text);
    else if (!inner->size)
        text_print(&outer, "%s%s", layer->op == '-' ? "-" : "", text_string(&layer->operand));
    else
        text_print(&outer, *last && (layer->op == '^') != (*last == '^') ? "(%s) %c %s" : "%s %c %s", text, layer->op,
                   text_string(&layer->operand));
    *last = (char)(inner->size && layer->op != 'r' ? layer->op : '\0');
    SWAP(outer, *inner);
    RELEASE(outer);
}

static Numbers new_numbers(Peeler *peeler) { return arena_allocate(&peeler->arena, peeler->width, sizeof(uint64_t)); }

static void draw_samples(Peeler *peeler, const Circuit *circuit, const Lits *result) {
    uint64_t *samples = NEW(uint64_t, circuit->nodes.size);
    for (uint32_t sample = 0; sample < peeler->samples; sample++) {
        for (uint32_t number = 0; number < peeler->operands->size; number++) {
            const Lits *bits = &peeler->operands->items[number].bits;
            uint64_t seed = hash_mix(2 * number + 1 + (sample == 1 + number));
            Numbers numbers = peeler->values[sample][number] = new_numbers(peeler);
            for (uint32_t i = 0; i < MAX(bits->size, peeler->width); i++) {
                uint64_t value = i < bits->size ? random_next(&seed) : 0;
                if (i < bits->size && bits->items[i] != LIT_FALSE)
                    samples[lit_var(bits->items[i])] = value;
                if (i < peeler->width)
                    numbers[i] = value;
            }
        }
        samples_evaluate(circuit, samples);
        peeler->rest[sample] = new_numbers(peeler);
        peeler->trial[sample] = new_numbers(peeler);
        for (uint32_t i = 0; i < peeler->width; i++)
            peeler->rest[sample][i] = sample_of(samples, result->items[i]);
    }
    peeler->term = new_numbers(peeler);
    free(samples);
}

bool word_expression_print(Text *to, const Circuit *circuit, const Lits *result, const Operands *operands) {
    if (operands->size > MOST_OPERANDS || result->size > WIDEST_RESULT)
        return false;
    Peeler peeler = {operands, result->size, .samples = operands->size + 1};
    draw_samples(&peeler, circuit, result);
    Layers layers = {0};
    bool fine = true;
    while (fine && !is_explained(&peeler))
        fine = try_plain_operands(&peeler, &layers) || try_compound_pieces(&peeler, &layers) ||
               try_after_turning(&peeler, &layers);
    Text text = {0};
    uint64_t any = 0;
    for (uint32_t i = 0; i < peeler.width; i++) {
        fine &= peeler.rest[0][i] == 0 || peeler.rest[0][i] == UINT64_MAX;
        any |= peeler.rest[0][i];
    }
    if (any || !layers.size)
        print_constant(&text, peeler.width, peeler.rest[0]);
    for (char last = '\0'; layers.size; layers.size--) {
        wrap(&text, &last, &LAST(layers), peeler.width);
        RELEASE(LAST(layers).operand);
    }
    text_append(to, text.items, fine ? text.size : 0);
    RELEASE(text);
    RELEASE(layers);
    arena_free(&peeler.arena);
    return fine;
}
