// The parts of a specification that the command line gives, as text of .hltl.
#ifndef HYPERLIVE_SPEC_OPTIONS_H
#define HYPERLIVE_SPEC_OPTIONS_H

#include "spec/load.h"

// The names in lists with commas. Release with table_free.
Table option_names(Strings lists);
// A property for each observed signal, or else for each of the model's outputs. Null after an error.
Source *leaks_source(const Inputs *inputs, const Model *model, Diagnostics *diagnostics);
Source *resets_source(Strings resets);

#endif
