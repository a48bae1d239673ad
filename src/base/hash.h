// Hashing, seeded random numbers, and a table that numbers byte strings.
#ifndef HYPERLIVE_BASE_HASH_H
#define HYPERLIVE_BASE_HASH_H

#include "base/array.h"

static inline uint64_t hash_mix(uint64_t value) {
    value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9ULL;
    value = (value ^ (value >> 27)) * 0x94d049bb133111ebULL;
    return value ^ (value >> 31);
}

uint64_t hash_bytes(const void *key, size_t length);

// SplitMix64. Any value is a seed.
static inline uint64_t random_next(uint64_t *seed) { return hash_mix(*seed += 0x9e3779b97f4a7c15ULL); }

#define NO_INDEX UINT32_MAX

typedef struct {
    const void *bytes;
    uint32_t length, hash;
} Key;

// Numbers distinct keys 0, 1, ... in order of arrival and keeps an aligned, terminated copy of each, which never
// moves. A zeroed Table is empty.
typedef struct {
    ARRAY(Key) keys;
    uint32_t *slots;
    uint32_t slot_count;
    Arena storage;
} Table;

// The key's number; it is new if the table grew.
uint32_t table_add(Table *table, const void *key, size_t length);
// The key's number, or NO_INDEX.
uint32_t table_find(const Table *table, const void *key, size_t length);
void table_free(Table *table);

#endif
