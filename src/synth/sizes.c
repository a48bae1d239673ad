#include "synth/sizes.h"

// Without existential traces there are no strategies, and without a universal one before them no lookahead.
Sizes sizes_begin(const Obligations *obligations, Size most) {
    Sizes sizes = {.most = {most.states, 1, 0}, .rich = {1, 1, 0}, .shell = 1};
    EACH (obligation, *obligations) {
        if (!obligation->is_universal)
            sizes.most.strategy_states = most.strategy_states;
        if (!obligation->is_universal && !obligation->property->quantifiers.items[0].existential)
            sizes.most.lookahead = most.lookahead;
    }
    return sizes;
}

uint32_t size_shell(Size size) {
    uint64_t sum = (uint64_t)size.states + size.strategy_states + size.lookahead;
    return size.lookahead ? (uint32_t)MIN(sum, NO_INDEX) : MAX(size.states, size.strategy_states);
}

bool sizes_next_plain(Sizes *sizes, Size *size) {
    *size = (Size){MAX(sizes->plain, sizes->too_small) + 1, 1, 0};
    if (size->states > sizes->most.states)
        return false;
    sizes->plain = size->states;
    return true;
}

// Within a shell they go by system, lookahead and strategy.
bool sizes_next_rich(Sizes *sizes, uint32_t last_shell, Size *size) {
    Size most = sizes->most;
    Size *at = &sizes->rich;
    bool exists = sizes->too_small < most.states && (most.strategy_states > 1 || most.lookahead);
    while (exists && sizes->shell <= MIN(last_shell, size_shell(most))) {
        if (at->strategy_states < MIN(sizes->shell, most.strategy_states)) {
            at->strategy_states++;
        } else if (at->lookahead < MIN(sizes->shell, most.lookahead)) {
            *at = (Size){at->states, 1, at->lookahead + 1};
        } else if (at->states < MIN(sizes->shell, most.states)) {
            *at = (Size){at->states + 1, 1, 0};
        } else {
            *at = (Size){1, 1, 0};
            sizes->shell++;
        }
        *size = *at;
        if (size_shell(*at) == sizes->shell && at->states > sizes->too_small && at->states <= most.states &&
            (at->strategy_states > 1 || at->lookahead))
            return true;
    }
    return false;
}

void sizes_give_up(Sizes *sizes, Size size) {
    if (size.lookahead)
        sizes->most.lookahead = MIN(sizes->most.lookahead, size.lookahead - 1);
    else if (size.strategy_states > 1)
        sizes->most.strategy_states = MIN(sizes->most.strategy_states, size.strategy_states - 1);
    else
        sizes->most.states = MIN(sizes->most.states, size.states - 1);
}
