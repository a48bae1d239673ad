#include "base/nearest.h"

#include "base/array.h"

#include <ctype.h>
#include <stdio.h>
#include <strings.h>

// A letter in the wrong case costs 1.
enum { EDIT = 2 };

static uint32_t replacement_cost(char a, char b) {
    if (a == b)
        return 0;
    return tolower((uint8_t)a) == tolower((uint8_t)b) ? 1 : EDIT;
}

static uint32_t edit_distance(const char *a, uint32_t a_length, const char *b, uint32_t b_length) {
    uint32_t rows[3][NEAREST_LENGTH_LIMIT + 1] = {0};
    for (uint32_t j = 0; j <= b_length; j++)
        rows[0][j] = j * EDIT;
    for (uint32_t i = 1; i <= a_length; i++) {
        uint32_t *row = rows[i % 3];
        const uint32_t *above = rows[(i + 2) % 3];
        row[0] = i * EDIT;
        for (uint32_t j = 1; j <= b_length; j++) {
            uint32_t by_gap = MIN(above[j], row[j - 1]) + EDIT;
            uint32_t by_replacement = above[j - 1] + replacement_cost(a[i - 1], b[j - 1]);
            row[j] = MIN(by_gap, by_replacement);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = MIN(row[j], rows[(i + 1) % 3][j - 2] + EDIT);
        }
    }
    return rows[a_length % 3][b_length];
}

// Whether `full` is `name` with the path of its module in front.
static bool adds_path(const char *name, uint32_t name_length, const char *full, uint32_t full_length) {
    return full_length > name_length && strchr(".|/", full[full_length - name_length - 1]) &&
           !strcmp(full + full_length - name_length, name);
}

void nearest_offer(Nearest *nearest, const char *candidate) {
    uint32_t wanted_length = (uint32_t)strnlen(nearest->wanted, NEAREST_LENGTH_LIMIT + 1);
    uint32_t length = (uint32_t)strnlen(candidate, NEAREST_LENGTH_LIMIT + 1);
    if (wanted_length > NEAREST_LENGTH_LIMIT || length > NEAREST_LENGTH_LIMIT)
        return;
    uint32_t most_edits = MAX((wanted_length + 1) / 3, strncmp(nearest->wanted, candidate, wanted_length) ? 0U : 2U);
    uint32_t too_far = nearest->hint[0] ? nearest->distance : EDIT * most_edits + 2;
    uint32_t distance = EDIT * (MAX(length, wanted_length) - MIN(length, wanted_length));
    if (adds_path(nearest->wanted, wanted_length, candidate, length) ||
        (!strcasecmp(nearest->wanted, candidate) && strcmp(nearest->wanted, candidate) != 0))
        distance = 1;
    else if (distance < too_far)
        distance = edit_distance(nearest->wanted, wanted_length, candidate, length);
    if (distance == 0 || distance >= too_far)
        return;
    nearest->distance = distance;
    (void)snprintf(nearest->hint, sizeof nearest->hint, "; did you mean '%s'?", candidate);
}
