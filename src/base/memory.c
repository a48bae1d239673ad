#include "base/memory.h"

#include "base/effort.h"

#include <stdint.h>
#include <string.h>
#include <unistd.h>

enum { FIRST_CHUNK_BYTES = 1 << 10, CHUNK_BYTES = 1 << 15, CACHE_LINE_BYTES = 64 };

struct ArenaChunk {
    struct ArenaChunk *next;
    max_align_t bytes[];
};

void memory_exhausted(void) { _exit(EXIT_OUT_OF_MEMORY); }

static size_t bytes_of(size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX)
        memory_exhausted();
    return bytes ? bytes : 1;
}

void *memory_zeroed(size_t count, size_t size) {
    size_t bytes = bytes_of(count, size);
    effort_count(COUNT_ALLOCATIONS, 1);
    effort_count(COUNT_CLEARED_LINES, bytes / CACHE_LINE_BYTES);
    void *block = calloc(bytes, 1);
    if (!block)
        memory_exhausted();
    return block;
}

void *memory_resize(void *block, size_t count, size_t size) {
    void *resized = realloc(block, bytes_of(count, size));
    if (!resized)
        memory_exhausted();
    return resized;
}

void *memory_copy(const void *block, size_t count, size_t size) {
    void *copy = memory_resize(NULL, count, size);
    if (count)
        memcpy(copy, block, count * size);
    return copy;
}

void *arena_allocate(Arena *arena, size_t count, size_t size) {
    size_t unit = _Alignof(max_align_t);
    size_t bytes = (bytes_of(count, size) + unit - 1) / unit * unit;
    if (!arena->chunks || bytes > arena->unused) {
        arena->unused = MAX(bytes, (size_t)(arena->chunks ? CHUNK_BYTES : FIRST_CHUNK_BYTES));
        struct ArenaChunk *chunk = memory_zeroed(1, sizeof *chunk + arena->unused);
        chunk->next = arena->chunks;
        arena->chunks = chunk;
    }
    arena->unused -= bytes;
    return (char *)arena->chunks->bytes + arena->unused;
}

char *arena_string(Arena *arena, const char *text, size_t length) {
    char *copy = arena_allocate(arena, length + 1, 1);
    if (length)
        memcpy(copy, text, length);
    return copy;
}

void arena_free(Arena *arena) {
    while (arena->chunks) {
        struct ArenaChunk *next = arena->chunks->next;
        free(arena->chunks);
        arena->chunks = next;
    }
    arena->unused = 0;
}
