#include "report/traces/hops.h"

#include "base/unicode.h"

static const char *kind_of(const Model *model, uint32_t index) {
    const Signal *signal = &model->signals.items[index];
    const Origin *origin = model_origin(model, index);
    if (signal_is_register(model, index))
        return origin && origin->memory ? "memory" : "register";
    return signal->kind == SIGNAL_INPUT ? "input" : signal->kind == SIGNAL_OUTPUT ? "output" : "wire";
}

// Where the path has come back to a signal, the round is dropped, unless it has the first decision.
static bool drop_round(Hops *hops, const PathElement *element) {
    uint32_t start = hops->size;
    uint32_t first_decision = NO_INDEX;
    for (uint32_t i = 0; i < hops->size; i++) {
        start = hops->items[i].signal == element->signal ? i : start;
        first_decision = hops->items[i].is_by_control ? MIN(first_decision, i) : first_decision;
    }
    if (start == hops->size || (first_decision > start && (first_decision != NO_INDEX || element->is_by_control)))
        return false;
    hops->size = start + 1;
    LAST(*hops).last = element->step;
    return true;
}

Hops path_hops(const Property *property, const Path *path) {
    const Model *model = property->quantifiers.items[0].model;
    Hops hops = {0};
    EACH (element, *path) {
        if (!drop_round(&hops, element))
            PUSH(hops, (Hop){element->signal, model->signals.items[element->signal].name,
                             kind_of(model, element->signal), signal_place(model, element->signal), element->step,
                             element->step, element->is_by_control, element->condition});
    }
    return hops;
}

void hop_print_steps(Text *to, const Hop *hop) {
    if (hop->first == hop->last)
        text_print(to, "step %u", hop->first);
    else
        text_print(to, "steps %u-%u", hop->first, hop->last);
}

void path_describe(Text *to, const Property *property, const Path *path) {
    const Signal *signals = property->quantifiers.items[0].model->signals.items;
    const char *source = signals[path->items[0].signal].name;
    const char *end = signals[LAST(*path).signal].name;
    text_print(to, "the difference flows from `");
    unicode_append_printable(to, source, strlen(source));
    text_print(to, "` to `");
    unicode_append_printable(to, end, strlen(end));
    text_print(to, "` through %s", path_has_control(path) ? "control" : "data");
}
