// Files and folders reach Yosys as descriptors, so no text of the user's stands in its script. Our own files live in
// memory, so nothing is left behind however the run ends.
#ifndef HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_HANDOVER_H
#define HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_HANDOVER_H

#include "base/source.h"

#include <sys/resource.h>

// With a descriptor's number, its path for Yosys.
#define DESCRIPTORS "/dev/fd/"
// In the folder of handover_folder_of, the name that stands for the file itself.
#define SOURCE_NAME "<source>"

typedef struct {
    int descriptor;
    const char *path; // for messages
    bool is_folder_of;
} Handle;

typedef struct {
    ARRAY(Handle) handles;
    Arena paths;
    struct rlimit own_file_size; // as it was before
    rlim_t largest_file;
    Diagnostics *diagnostics;
} Handover;

// Until handover_end, this process and those that it starts write no file beyond SOURCE_SIZE_LIMIT.
Handover handover_begin(Diagnostics *diagnostics);
void handover_end(Handover *handover);

// Each gives a descriptor that Yosys inherits, or after an error a negative number.
int handover_folder(Handover *handover, const char *path);
int handover_folder_of(Handover *handover, const char *path);
int handover_empty_file(Handover *handover, const char *name);

// Both are false after an error.
bool handover_write(const Handover *handover, int file, const void *bytes, size_t size);
bool handover_read(const Handover *handover, int file, Text *contents);

// With the user's paths in place of the descriptors. Terminated; release it with RELEASE.
Text handover_restore_paths(const Handover *handover, const char *text);

// Of the start of `path`, up to and with its last slash.
size_t folder_length(const char *path);

#endif
