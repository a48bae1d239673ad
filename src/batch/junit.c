#include "batch/junit.h"

#include "report/html/markup.h"

static void print_attribute(Text *to, const char *name, const char *value) {
    text_print(to, " %s=\"", name);
    markup_print(to, value);
    PUSH(*to, '"');
}

static void print_case(Text *to, const char *suite, const TestCase *test) {
    const char *element = test->verdict == VERDICT_HOLDS   ? "system-out"
                          : test->verdict == VERDICT_FAILS ? "failure"
                                                           : "error";
    text_print(to, "  <testcase");
    print_attribute(to, "classname", suite);
    print_attribute(to, "name", test->name);
    text_print(to, " time=\"%.3f\">\n   <%s", test->seconds, element);
    if (test->verdict != VERDICT_HOLDS) {
        print_attribute(to, "type", verdict_name(test->verdict));
        print_attribute(to, "message", test->reason);
    }
    PUSH(*to, '>');
    markup_print(to, test->details);
    text_print(to, "</%s>\n  </testcase>\n", element);
}

void junit_print(Text *to, const char *suite, const TestCase *cases, uint32_t count, const char *warnings) {
    uint32_t counts[VERDICT_FAILS + 1] = {0};
    double seconds = 0;
    for (uint32_t i = 0; i < count; i++) {
        counts[cases[i].verdict]++;
        seconds += cases[i].seconds;
    }
    text_print(to, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n <testsuite");
    print_attribute(to, "name", suite);
    text_print(to, " tests=\"%u\" failures=\"%u\" errors=\"%u\" time=\"%.3f\">\n", count, counts[VERDICT_FAILS],
               counts[VERDICT_UNKNOWN], seconds);
    for (uint32_t i = 0; i < count; i++)
        print_case(to, suite, &cases[i]);
    if (warnings) {
        text_print(to, "  <system-err>");
        markup_print(to, warnings);
        text_print(to, "</system-err>\n");
    }
    text_print(to, " </testsuite>\n</testsuites>\n");
}
