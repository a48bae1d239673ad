// Tells results of different designs or specifications apart. It guards against mistakes, not against forgery.
#ifndef HYPERLIVE_SPEC_FINGERPRINT_H
#define HYPERLIVE_SPEC_FINGERPRINT_H

#include "spec/load.h"

// Of the circuits and the names of their signals, so not of paths or comments.
Fingerprint fingerprint_of_design(const Problem *problem);
// Of the text, whatever its encoding and its line ends.
Fingerprint fingerprint_of_specification(const Source *source);

#endif
