#include "api/record.h"

#include "api/task.h"
#include "report/traces/values.h"

hyperlive_status status_of_verdict(Verdict verdict) {
    return verdict == VERDICT_HOLDS ? HYPERLIVE_HOLDS : verdict == VERDICT_FAILS ? HYPERLIVE_FAILS : HYPERLIVE_UNKNOWN;
}

static void pack_string(Text *to, const char *string) { text_append(to, string, strlen(string) + 1); }

static void pack_trace(Text *to, const Quantifier *quantifier, const Timeline *timeline, TraceIndex trace) {
    const Signal *signals = quantifier->model->signals.items;
    Indices shown = shown_signals(quantifier, false);
    TraceHead head = {timeline->length, MIN(timeline->loop, timeline->length), shown.size};
    PACK(to, head);
    pack_string(to, quantifier->name);
    EACH (signal, shown)
        pack_string(to, signals[*signal].name);
    for (uint32_t step = 0; step < timeline->length; step++) {
        EACH (signal, shown) {
            print_signal_value(to, timeline, trace, &signals[*signal], step);
            PUSH(*to, '\0');
        }
    }
    RELEASE(shown);
}

void record_send(const Worker *worker, Record record) {
    Text bytes = {0};
    record.head.trace_count = record.result ? record.result->shown_traces : 0;
    PACK(&bytes, record.head);
    pack_string(&bytes, record.reason);
    pack_string(&bytes, record.text ? record.text : "");
    for (TraceIndex trace = TRACE_FIRST; trace < record.head.trace_count; trace++)
        pack_trace(&bytes, &record.property->quantifiers.items[trace], &record.result->timeline, trace);
    worker_send_bytes(worker, MESSAGE_RESULT, &bytes);
    RELEASE(bytes);
}

static const char *take_string(Unpacker *from) {
    const char *string = from->bytes;
    size_t size = strlen(string) + 1;
    from->bytes += size;
    from->remaining -= size;
    return string;
}

// Returns the end of the pointers to strings that it has used.
static const char **unpack_trace(Unpacker *from, hyperlive_trace *trace, const char **strings) {
    TraceHead head;
    UNPACK(from, head);
    *trace = (hyperlive_trace){take_string(from), head.steps, head.loop,
                               head.signal_count, strings,    strings + head.signal_count};
    for (size_t i = 0; i < ((size_t)head.steps + 1) * head.signal_count; i++) {
        const char *string = take_string(from);
        *strings++ = *string || i < head.signal_count ? string : NULL;
    }
    return strings;
}

// The block has the result, its traces, the pointers to them and to strings, and a copy of the bytes.
hyperlive_result *record_receive(const char *bytes, size_t length) {
    RecordHead head;
    memcpy(&head, bytes, sizeof head);
    size_t most_strings = 0;
    for (size_t at = 0; at < length; at++)
        most_strings += !bytes[at];
    size_t trace_bytes = sizeof(hyperlive_trace) + sizeof(void *);
    hyperlive_result *result =
        malloc(sizeof *result + head.trace_count * trace_bytes + most_strings * sizeof(char *) + length);
    if (!result)
        return NULL;
    hyperlive_trace *traces = (hyperlive_trace *)(result + 1);
    const hyperlive_trace **pointers = (const hyperlive_trace **)(traces + head.trace_count);
    const char **strings = (const char **)(pointers + head.trace_count);
    Unpacker from = {memcpy(strings + most_strings, bytes, length), length};
    UNPACK(&from, head);
    *result = (hyperlive_result){.verdict = head.verdict,
                                 .seconds = head.seconds,
                                 .depth = head.depth,
                                 .trace_count = head.trace_count,
                                 .traces = pointers};
    result->reason = take_string(&from);
    result->text = take_string(&from);
    for (uint32_t i = 0; i < head.trace_count; i++) {
        pointers[i] = &traces[i];
        strings = unpack_trace(&from, &traces[i], strings);
    }
    return result;
}
