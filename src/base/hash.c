#include "base/hash.h"

#include "base/effort.h"

enum { BYTES_PER_LOOKUP = 64 };

uint64_t hash_bytes(const void *key, size_t length) {
    const char *bytes = key;
    uint64_t hash = length;
    effort_count(COUNT_LOOKUPS, 1 + length / BYTES_PER_LOOKUP);
    for (size_t at = 0; at < length; at += 8) {
        uint64_t word = 0;
        if (length - at >= 8)
            memcpy(&word, bytes + at, 8);
        else
            memcpy(&word, bytes + at, length - at);
        hash = hash_mix(hash ^ word) + at;
    }
    return hash;
}

// A slot holds a key's number plus one, or 0.
static uint32_t *slot_of(const Table *table, const void *key, size_t length, uint32_t hash) {
    for (uint32_t at = hash;; at++) {
        uint32_t *slot = &table->slots[at & (table->slot_count - 1)];
        if (!*slot)
            return slot;
        const Key *known = &table->keys.items[*slot - 1];
        if (known->hash == hash && known->length == length && (!length || !memcmp(known->bytes, key, length)))
            return slot;
    }
}

static void enlarge(Table *table) {
    if (table->slot_count > UINT32_MAX / 2)
        memory_exhausted();
    free(table->slots);
    table->slot_count = table->slot_count ? 2 * table->slot_count : 16;
    table->slots = NEW(uint32_t, table->slot_count);
    for (uint32_t i = 0; i < table->keys.size; i++) {
        const Key *key = &table->keys.items[i];
        *slot_of(table, key->bytes, key->length, key->hash) = i + 1;
    }
}

uint32_t table_add(Table *table, const void *key, size_t length) {
    if (table->keys.size >= table->slot_count / 2)
        enlarge(table);
    uint32_t hash = (uint32_t)hash_bytes(key, length);
    uint32_t *slot = slot_of(table, key, length, hash);
    if (!*slot) {
        PUSH(table->keys, (Key){arena_string(&table->storage, key, length), (uint32_t)length, hash});
        *slot = table->keys.size;
    }
    return *slot - 1;
}

uint32_t table_find(const Table *table, const void *key, size_t length) {
    return table->slot_count ? *slot_of(table, key, length, (uint32_t)hash_bytes(key, length)) - 1 : NO_INDEX;
}

void table_free(Table *table) {
    RELEASE(table->keys);
    free(table->slots);
    arena_free(&table->storage);
    *table = (Table){0};
}
