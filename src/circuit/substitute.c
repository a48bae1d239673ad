#include "circuit/substitute.h"

void substitution_begin(Substitution *substitution, LeafImage *leaf_image, void *context) {
    substitution->leaf_image = leaf_image;
    substitution->context = context;
    substitution->round++;
}

// The image of an operand, or LIT_NONE after putting it on the path.
static Lit operand(Substitution *substitution, Lit lit) {
    if (lit_is_constant(lit))
        return lit;
    if (substitution->rounds.items[lit_var(lit)] == substitution->round)
        return lit_not_if(substitution->images.items[lit_var(lit)], lit_negated(lit));
    PUSH(substitution->path, lit_var(lit));
    return LIT_NONE;
}

// LIT_NONE if an operand has to be done first.
static Lit try_node(Substitution *substitution, Var var) {
    Node node = substitution->circuit->nodes.items[var];
    if (node.kind != NODE_GATE)
        return substitution->leaf_image(substitution->context, lit_of(var));
    Lit left = operand(substitution, node.left);
    if (left == LIT_NONE || left == LIT_FALSE)
        return left;
    Lit right = operand(substitution, node.right);
    if (right == LIT_NONE)
        return LIT_NONE;
    return left == node.left && right == node.right ? lit_of(var) : circuit_and(substitution->circuit, left, right);
}

Lit substitute(Substitution *substitution, Lit lit) {
    EXTEND(substitution->rounds, (size_t)lit_var(lit) + 1, 0);
    EXTEND(substitution->images, (size_t)lit_var(lit) + 1, LIT_NONE);
    operand(substitution, lit);
    while (substitution->path.size) {
        Lit image = try_node(substitution, LAST(substitution->path));
        if (image != LIT_NONE) {
            substitution->images.items[LAST(substitution->path)] = image;
            substitution->rounds.items[POP(substitution->path)] = substitution->round;
        }
    }
    return operand(substitution, lit);
}

static Lit note_leaf(void *context, Lit leaf) {
    PUSH(*(Lits *)context, leaf);
    return leaf;
}

Lits substitution_leaves(Substitution *substitution, const Lit *roots, uint32_t count) {
    Lits leaves = {0};
    substitution_begin(substitution, note_leaf, &leaves);
    for (uint32_t i = 0; i < count; i++)
        substitute(substitution, roots[i]);
    substitution_begin(substitution, NULL, NULL);
    return leaves;
}

void substitution_free(Substitution *substitution) {
    RELEASE(substitution->rounds);
    RELEASE(substitution->images);
    RELEASE(substitution->path);
}
