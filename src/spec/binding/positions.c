#include "spec/binding/positions.h"

#include "model/verilog/options.h"

#define DEPENDS_ON_READER "depends on who reads the design"

// Whether slang has read the model without the user having asked for it.
static bool is_in_doubt(const Model *model) {
    return model->design.reader_is_default && strcmp(model->design.reader, verilog_reader_name(READER_CLASSIC)) != 0;
}

static bool starts_with(const char *text, const char *prefix) { return !strncmp(text, prefix, strlen(prefix)); }

bool positions_check_name(const Model *model, const char *name, Place place, Diagnostics *diagnostics) {
    bool is_position = *name == ']' || starts_with(name, "$undefined[") || starts_with(name, "$state[");
    return !is_position || !is_in_doubt(model) ||
           report_error(diagnostics, place,
                        "which bit '%s' is " DEPENDS_ON_READER "; give --reader slang, or --reader classic "
                        "for the positions of hyperlive 0.1.0",
                        name);
}

bool positions_is_stand_in(const Model *model, const Signal *signal) { return model->design.top && signal->hidden; }

bool positions_are_to_blame(Diagnostics *diagnostics) {
    return strstr(text_string(&diagnostics->error), DEPENDS_ON_READER);
}

const char *positions_hint_for_name(const Property *property, const char *name) {
    bool is_readers =
        *name == ']' || starts_with(name, "$undefined") || starts_with(name, "$state") || strstr(name, "$stored");
    EACH (quantifier, property->quantifiers)
        if (is_readers && is_in_doubt(quantifier->model))
            return "; this name " DEPENDS_ON_READER ", and --reader classic gives those of hyperlive 0.1.0";
    return "";
}

static bool has_nameless_bits(const Model *model) {
    EACH (signal, model->signals)
        if (signal->is_nameless)
            return true;
    return false;
}

const char *positions_hint_for_strategy(const Property *property) {
    EACH (quantifier, property->quantifiers)
        if (is_in_doubt(quantifier->model) && has_nameless_bits(quantifier->model))
            return "; one that was written for hyperlive 0.1.0 may need --reader classic";
    return "";
}
