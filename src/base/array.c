#include "base/array.h"

void *array_grow(void *items, uint32_t *capacity, size_t needed, size_t item_size) {
    if (needed > UINT32_MAX)
        memory_exhausted();
    size_t grown = MAX((size_t)*capacity * 2, (size_t)4);
    *capacity = (uint32_t)MIN(MAX(grown, needed), (size_t)UINT32_MAX);
    return memory_resize(items, *capacity, item_size);
}

int compare_indices(const void *left, const void *right) {
    uint32_t a = *(const uint32_t *)left;
    uint32_t b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}
