// Allocation. Everything that allocates runs in a worker process (see worker.h), so running out of memory ends that
// process with EXIT_OUT_OF_MEMORY and no caller has to check.
#ifndef HYPERLIVE_BASE_MEMORY_H
#define HYPERLIVE_BASE_MEMORY_H

#include <stddef.h>
#include <stdlib.h>

enum { EXIT_OUT_OF_MEMORY = 101 };

_Noreturn void memory_exhausted(void);

// `count` zeroed items; release with free().
void *memory_zeroed(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_copy(const void *block, size_t count, size_t size) __attribute__((returns_nonnull));

#define NEW(type, count) ((type *)memory_zeroed(count, sizeof(type)))
#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define SWAP(a, b)                                                                                                     \
    do {                                                                                                               \
        __typeof__(a) swapped_ = (a);                                                                                  \
        (a) = (b);                                                                                                     \
        (b) = swapped_;                                                                                                \
    } while (0)

// Blocks that die together. A zeroed Arena is empty.
typedef struct {
    struct ArenaChunk *chunks;
    size_t unused;
} Arena;

// Zeroed and aligned for any type.
void *arena_allocate(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
// A terminated copy of `length` bytes.
char *arena_string(Arena *arena, const char *text, size_t length) __attribute__((returns_nonnull));
void arena_free(Arena *arena);

#endif
