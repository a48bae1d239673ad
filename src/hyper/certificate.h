// Proofs in Certifaiger's format.
#ifndef HYPERLIVE_HYPER_CERTIFICATE_H
#define HYPERLIVE_HYPER_CERTIFICATE_H

#include "engine/solve.h"

// Zeroed, it is absent.
typedef struct {
    Observers observers;
    Text product, witness; // AIGER files
} Certificate;

// From the proofs of all cases of the question, whose observers it takes over.
Certificate certificate_of(const Question *question, Solution *solution);
void certificate_free(Certificate *certificate);

#endif
