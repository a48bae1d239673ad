// The one growable array. A zeroed ARRAY is empty. The macros evaluate the array argument several times.
#ifndef HYPERLIVE_BASE_ARRAY_H
#define HYPERLIVE_BASE_ARRAY_H

#include "base/memory.h"

#include <assert.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define ARRAY(type)                                                                                                    \
    struct {                                                                                                           \
        type *items;                                                                                                   \
        uint32_t size, capacity;                                                                                       \
    }

typedef ARRAY(uint32_t) Indices;
typedef ARRAY(uint8_t) Bytes;

void *array_grow(void *items, uint32_t *capacity, size_t needed, size_t item_size) __attribute__((returns_nonnull));

// Room for `needed` items; never null.
static inline void *array_room(void *items, uint32_t *capacity, size_t needed, size_t item_size) {
    return items && needed <= *capacity ? items : array_grow(items, capacity, needed, item_size);
}

#define RESERVE(array, needed)                                                                                         \
    ((array).items = array_room((array).items, &(array).capacity, needed, sizeof *(array).items))

// The item is evaluated first, so it may itself grow the array.
#define PUSH(array, ...)                                                                                               \
    do {                                                                                                               \
        __typeof__(*(array).items) pushed_ = __VA_ARGS__;                                                              \
        RESERVE(array, (size_t)(array).size + 1);                                                                      \
        (array).items[(array).size++] = pushed_;                                                                       \
    } while (0)

// Adds `count` items from memory outside the array.
#define APPEND(array, source, count)                                                                                   \
    do {                                                                                                               \
        size_t appended_ = (count);                                                                                    \
        RESERVE(array, (array).size + appended_);                                                                      \
        for (size_t at_ = 0; at_ < appended_; at_++)                                                                   \
            (array).items[(array).size + at_] = (source)[at_];                                                         \
        (array).size += (uint32_t)appended_;                                                                           \
    } while (0)

// Grows to at least `count` items; the new ones are `filler`.
#define EXTEND(array, count, filler)                                                                                   \
    do {                                                                                                               \
        size_t extended_ = (count);                                                                                    \
        RESERVE(array, extended_);                                                                                     \
        while ((array).size < extended_)                                                                               \
            (array).items[(array).size++] = filler;                                                                    \
    } while (0)

#define POP(array) ((array).items[--(array).size])
#define LAST(array) ((array).items[(array).size - 1])
#define RELEASE(array) (free((array).items), (array).items = NULL, (array).size = (array).capacity = 0)

// `item` points to each item in turn. The array must not grow meanwhile.
#define EACH(item, array)                                                                                              \
    for (__typeof__(*(array).items) *item = (array).items, *item##_end = item ? item + (array).size : item;            \
         item != item##_end; item++)

#define SORT(array, compare)                                                                                           \
    ((array).size > 1 ? qsort((array).items, (array).size, sizeof *(array).items, compare) : (void)0)

// For SORT on arrays of uint32_t or of an enumeration.
int compare_indices(const void *left, const void *right);

#endif
