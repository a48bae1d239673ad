#include "circuit/unroll.h"

void unrolling_free(Unrolling *unrolling) {
    EACH (images, unrolling->images)
        RELEASE(*images);
    RELEASE(unrolling->images);
    RELEASE(unrolling->path);
}

Lit unrolling_image(const Unrolling *unrolling, Lit lit, uint32_t step) {
    if (lit_is_constant(lit))
        return lit;
    if (step >= unrolling->images.size || lit_var(lit) >= unrolling->images.items[step].size)
        return LIT_NONE;
    Lit image = unrolling->images.items[step].items[lit_var(lit)];
    return image == LIT_NONE ? LIT_NONE : lit_not_if(image, lit_negated(lit));
}

void unrolling_bind(Unrolling *unrolling, Lit lit, uint32_t step, Lit image) {
    assert(!lit_negated(lit));
    EXTEND(unrolling->images, (size_t)step + 1, (Lits){0});
    EXTEND(unrolling->images.items[step], unrolling->from->nodes.size, LIT_NONE);
    unrolling->images.items[step].items[lit_var(lit)] = image;
}

// The image, or LIT_NONE after putting it on the path.
static Lit operand(Unrolling *unrolling, Lit lit, uint32_t step) {
    Lit image = unrolling_image(unrolling, lit, step);
    if (image == LIT_NONE)
        PUSH(unrolling->path, (Moment){step, lit_var(lit)});
    return image;
}

static Lit try_moment(Unrolling *unrolling, Moment moment) {
    Node node = unrolling->from->nodes.items[moment.var];
    if (node.kind == NODE_GATE) {
        if (unrolling_image(unrolling, node.right, moment.step) == LIT_FALSE)
            return LIT_FALSE;
        Lit left = operand(unrolling, node.left, moment.step);
        if (left == LIT_NONE || left == LIT_FALSE)
            return left;
        Lit right = operand(unrolling, node.right, moment.step);
        return right == LIT_NONE ? LIT_NONE : circuit_and(unrolling->to, left, right);
    }
    if (node.kind == NODE_LATCH) {
        Latch latch = unrolling->from->latches.items[node.index];
        if (moment.step)
            return operand(unrolling, latch.next, moment.step - 1);
        if (unrolling->from_reset && latch.reset != RESET_FREE)
            return lit_constant(latch.reset == RESET_ONE);
    }
    return circuit_add_input(unrolling->to);
}

Lit unroll(Unrolling *unrolling, Lit lit, uint32_t step) {
    operand(unrolling, lit, step);
    while (unrolling->path.size) {
        Moment moment = LAST(unrolling->path);
        Lit image = try_moment(unrolling, moment);
        if (image != LIT_NONE) {
            unrolling_bind(unrolling, lit_of(moment.var), moment.step, image);
            unrolling->path.size--;
        }
    }
    return unrolling_image(unrolling, lit, step);
}
