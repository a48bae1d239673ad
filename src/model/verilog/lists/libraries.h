// Finds in the libraries of a file list what a design uses and does not define. As in a simulator, the design's own
// definition comes first, and then that of the first library that has one.
#ifndef HYPERLIVE_MODEL_VERILOG_LISTS_LIBRARIES_H
#define HYPERLIVE_MODEL_VERILOG_LISTS_LIBRARIES_H

#include "model/verilog/lists/file_list.h"

typedef ARRAY(Source *) OwnedSources;

// Appends the files of -v, and those in the folders of -y that are named after something that is needed. A definition
// in them that another one overrides gets a new name, so that no reader sees two. False after an error; the sources are
// the caller's either way.
bool libraries_read(OwnedSources *found, const FileList *list, const Source *const *design, uint32_t count,
                    Diagnostics *diagnostics);

#endif
