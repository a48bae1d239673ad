// JSON in users' files, by Jansson, with places.
#ifndef HYPERLIVE_BASE_JSON_H
#define HYPERLIVE_BASE_JSON_H

#include "base/source.h"

#include <jansson.h>

// From now on Jansson's allocations, like all others, succeed or end the process. By itself it reports most failed ones
// as bad syntax.
void json_share_allocator(void);

// Parses `bytes`, which are the source's or a copy with some of them replaced. Null after an error; release with
// json_decref.
json_t *json_parse(const Source *source, const char *bytes, Diagnostics *diagnostics);

// What stands between the quote at this offset and the one that closes it, or the end.
Place json_string_at(const Source *source, uint32_t quote);

#endif
