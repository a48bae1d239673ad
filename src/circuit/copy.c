#include "circuit/copy.h"

// The image of a variable on the current path.
static const Lit LIT_VISITING = (Lit)(LIT_NONE - 1);

static void cover(Copy *copy) {
    if (copy->image.size < copy->from->nodes.size)
        EXTEND(copy->image, copy->from->nodes.size, LIT_NONE);
}

Copy copy_begin(const Circuit *from, Circuit *to) {
    Copy copy = {.from = from, .to = to, .cycle = VAR_NONE};
    PUSH(copy.image, LIT_FALSE);
    cover(&copy);
    return copy;
}

void copy_free(Copy *copy) {
    RELEASE(copy->image);
    RELEASE(copy->replacement);
    RELEASE(copy->unfinished);
    RELEASE(copy->path);
}

void copy_bind(Copy *copy, Lit lit, Lit image) {
    assert(!lit_is_constant(lit));
    cover(copy);
    copy->image.items[lit_var(lit)] = lit_not_if(image, lit_negated(lit));
}

void copy_bind_by_position(Copy *copy) {
    for (uint32_t i = 0; i < copy->from->inputs.size; i++)
        copy_bind(copy, copy->from->inputs.items[i], copy->to->inputs.items[i]);
    for (uint32_t i = 0; i < copy->from->latches.size; i++)
        copy_bind(copy, copy->from->latches.items[i].lit, copy->to->latches.items[i].lit);
}

void copy_replace(Copy *copy, Lit lit, Lit other) {
    EXTEND(copy->replacement, copy->from->nodes.size, LIT_NONE);
    copy->replacement.items[lit_var(lit)] = lit_not_if(other, lit_negated(lit));
}

Lit copy_image(const Copy *copy, Lit lit) {
    Lit image = lit_var(lit) < copy->image.size ? copy->image.items[lit_var(lit)] : LIT_NONE;
    return image == LIT_NONE ? LIT_NONE : lit_not_if(image, lit_negated(lit));
}

static Lit replacement_of(const Copy *copy, Var var) {
    return var < copy->replacement.size ? copy->replacement.items[var] : LIT_NONE;
}

static void note_cycle(Copy *copy) {
    uint32_t at = copy->path.size - 1;
    while (replacement_of(copy, copy->path.items[at]) == LIT_NONE)
        at--;
    copy->cycle = copy->path.items[at];
}

// The image of an operand, or LIT_NONE after putting it on the path.
static Lit operand(Copy *copy, Lit lit) {
    Lit *image = &copy->image.items[lit_var(lit)];
    if (*image == LIT_VISITING) {
        note_cycle(copy);
        return LIT_FALSE;
    }
    if (*image != LIT_NONE)
        return lit_not_if(*image, lit_negated(lit));
    *image = LIT_VISITING;
    PUSH(copy->path, lit_var(lit));
    return LIT_NONE;
}

static Lit copy_latch(Copy *copy, Var var) {
    Latch original = *circuit_latch(copy->from, lit_of(var));
    Lit latch = circuit_add_latch(copy->to, original.reset);
    PUSH(copy->unfinished, original.lit);
    return latch;
}

// LIT_NONE if an operand has to be copied first.
static Lit try_node(Copy *copy, Var var) {
    if (replacement_of(copy, var) != LIT_NONE)
        return operand(copy, replacement_of(copy, var));
    Node node = copy->from->nodes.items[var];
    if (node.kind == NODE_INPUT)
        return circuit_add_input(copy->to);
    if (node.kind == NODE_LATCH)
        return copy_latch(copy, var);
    Lit left = operand(copy, node.left);
    if (left == LIT_NONE || left == LIT_FALSE)
        return left;
    Lit right = operand(copy, node.right);
    return right == LIT_NONE ? LIT_NONE : circuit_and(copy->to, left, right);
}

Lit copy_lit(Copy *copy, Lit lit) {
    cover(copy);
    operand(copy, lit);
    while (copy->path.size) {
        Lit image = try_node(copy, LAST(copy->path));
        if (image != LIT_NONE)
            copy->image.items[POP(copy->path)] = image;
    }
    return copy_image(copy, lit);
}

void copy_lits(Copy *copy, const Lits *lits, Lits *images) {
    for (uint32_t i = 0, count = lits->size; i < count; i++)
        PUSH(*images, copy_lit(copy, lits->items[i]));
}

void copy_finish_latches(Copy *copy) {
    for (uint32_t i = 0; i < copy->unfinished.size; i++) {
        Lit latch = copy->unfinished.items[i];
        Lit next = copy_lit(copy, circuit_latch(copy->from, latch)->next);
        circuit_set_next(copy->to, copy_image(copy, latch), next);
    }
    copy->unfinished.size = 0;
}
