// Text in the encodings that people save, and the UTF-8 that is used inside.
#ifndef HYPERLIVE_BASE_UNICODE_H
#define HYPERLIVE_BASE_UNICODE_H

#include "base/text.h"

typedef struct {
    uint32_t code;
    uint32_t length; // in bytes, at least 1
} Character;

// The first character of `size` > 0 bytes. A byte that is no part of valid UTF-8 is read as Latin-1, with the curly
// quotes of Windows.
Character utf8_character(const char *bytes, size_t size);

static inline bool character_is_control(uint32_t code) { return code < 0x20 || (code >= 0x7f && code < 0xa0); }

// Whether the bytes are ASCII that decoding would leave as it is. Far quicker than decoding.
bool text_is_plain(const char *bytes, size_t size);

// Appends `bytes` as UTF-8, with "\n" for every kind of line end and without a byte-order mark. They may be UTF-8,
// UTF-16, UTF-32 or Latin-1.
void text_append_decoded(Text *text, const char *bytes, size_t size);

// In characters.
uint32_t unicode_length(const char *bytes, size_t size);
// Appends `bytes` with a question mark for each character that could upset a terminal.
void unicode_append_printable(Text *text, const char *bytes, size_t size);

#endif
