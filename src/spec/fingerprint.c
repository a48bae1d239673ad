#include "spec/fingerprint.h"

#include <inttypes.h>
#include <stdio.h>

static Fingerprint spell(uint64_t hash) {
    Fingerprint fingerprint;
    (void)snprintf(fingerprint.digits, sizeof fingerprint.digits, "%016" PRIx64, hash);
    return fingerprint;
}

static void add_number(uint64_t *hash, uint64_t number) { *hash = hash_mix(*hash ^ number) + 1; }

static void add_lits(uint64_t *hash, const Lits *lits) {
    add_number(hash, lits->size);
    EACH (lit, *lits)
        add_number(hash, *lit);
}

// A name that a tool has made up has a dollar sign, and may hold a path.
static void add_model(uint64_t *hash, const Model *model) {
    const Circuit *circuit = model->circuit;
    EACH (node, circuit->nodes)
        add_number(hash, node->kind == NODE_GATE ? (uint64_t)node->left << 32 | node->right : node->kind);
    EACH (latch, circuit->latches)
        add_number(hash, (uint64_t)latch->reset << 32 | latch->next);
    add_lits(hash, &circuit->constraints);
    add_lits(hash, &circuit->fairness);
    EACH (signal, model->signals) {
        add_number(hash, strchr(signal->name, '$') ? 0 : hash_bytes(signal->name, strlen(signal->name)));
        add_lits(hash, &signal->bits);
    }
}

// A model that some property needs from a second reader comes after all others, under the same name.
Fingerprint fingerprint_of_design(const Problem *problem) {
    uint64_t hash = 0;
    EACH (model, problem->models) {
        if (model > problem->models.items && !strcmp((*model)->name, problem->models.items[0]->name))
            break;
        add_model(&hash, *model);
    }
    return spell(hash);
}

Fingerprint fingerprint_of_specification(const Source *source) {
    uint64_t hash = 0;
    for (uint32_t at = 0; at < source->size; at++) {
        if (source->bytes[at] != '\r')
            add_number(&hash, (uint8_t)source->bytes[at]);
    }
    return spell(hash);
}
