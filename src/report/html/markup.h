// Text within HTML and SVG. Whatever comes from a user passes through here.
#ifndef HYPERLIVE_REPORT_HTML_MARKUP_H
#define HYPERLIVE_REPORT_HTML_MARKUP_H

#include "base/text.h"

// Appends the bytes as printable text. Line ends stay.
void markup_append(Text *to, const char *bytes, size_t size);
static inline void markup_print(Text *to, const char *text) { markup_append(to, text, strlen(text)); }
// For an SVG text element: at most `most` characters, and the whole as a tooltip if it has more.
void markup_print_clipped(Text *to, const char *text, uint32_t most);
// A paragraph of that class, in which what stands between backticks is set as code.
void markup_print_paragraph(Text *to, const char *class, const Text *sentence);

#endif
