// Values as bytes, for replies between the processes of one run. No file is written in this form.
#ifndef HYPERLIVE_BASE_PACK_H
#define HYPERLIVE_BASE_PACK_H

#include "base/text.h"

typedef struct {
    const char *bytes;
    size_t remaining;
} Unpacker;

static inline Unpacker unpacker_of(const Text *text) { return (Unpacker){text->items, text->size}; }

static inline void unpack_bytes(Unpacker *from, void *bytes, size_t length) {
    assert(length <= from->remaining);
    if (!length)
        return;
    memcpy(bytes, from->bytes, length);
    from->bytes += length;
    from->remaining -= length;
}

// For values without pointers, and arrays of them.
#define PACK(to, value) text_append(to, &(value), sizeof(value))
#define UNPACK(from, value) unpack_bytes(from, &(value), sizeof(value))
#define PACK_ARRAY(to, array)                                                                                          \
    (PACK(to, (array).size), text_append(to, (array).items, (array).size * sizeof *(array).items))
#define UNPACK_ARRAY(from, array)                                                                                      \
    (UNPACK(from, (array).size), RESERVE(array, (array).size),                                                         \
     unpack_bytes(from, (array).items, (array).size * sizeof *(array).items))

#endif
