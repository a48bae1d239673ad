// Reads the models that the files of a command line stand for.
#ifndef HYPERLIVE_MODEL_FILES_H
#define HYPERLIVE_MODEL_FILES_H

#include "circuit/model.h"
#include "model/verilog/options.h"
#include "worker/worker.h"

typedef struct {
    // One for each path, in order, except for Verilog files and file lists that are only part of a design. A path given
    // twice is read once.
    ARRAY(Model *) given;
    ARRAY(Model *) distinct; // the same models, each of them once; the caller's to free
} ModelFiles;

// False after an error. Either way the arrays of `files`, zeroed at first, are to be released.
bool model_files_read(ModelFiles *files, Strings paths, const VerilogOptions *options, const Worker *worker,
                      Diagnostics *diagnostics);

#endif
