// Finds the front end: a folder that holds the program of export/ and the package pyslang side by side. It lies beside
// the running program or library, or in the library folder of the same prefix. The environment variable
// HYPERLIVE_SLANG names another one.
#ifndef HYPERLIVE_MODEL_VERILOG_SLANG_LOCATE_H
#define HYPERLIVE_MODEL_VERILOG_SLANG_LOCATE_H

#include "base/text.h"

// The absolute, terminated path of the folder, to be run as `PYTHON -I -B FOLDER`. Empty if there is none. Release it
// with RELEASE.
Text slang_program(void);

// The interpreter for which the folder was set up, since pyslang loads under that version of Python only. It is a path,
// or a name to look up in the PATH, and is valid until the next call.
const char *slang_python(void);

#endif
