// Noninterference with declassification (Goguen and Meseguer, 1982; Sabelfeld and Myers, "A model for delimited
// information release", 2003), as the formula that a user would otherwise have to write: two runs that start alike,
// make the same choices and agree on what is public, all but for the secrets, agree on what is observed. The formula is
// made as text and then parsed, so that --print, the report and the messages all quote what is really checked.
#include "spec/binding/flow.h"

#include "spec/syntax/hltl.h"

typedef struct {
    Text text;
    ARRAY(Place) places; // of the members of its sets, where the user wrote them
} Writer;

static void write_equation(Writer *writer, const char *kind, const Names *names) {
    for (const char *trace = "AB"; *trace; trace++) {
        text_print(&writer->text, "%s%s{", *trace == 'A' ? "" : " = ", kind);
        EACH (name, *names) {
            text_print(&writer->text, "%s", name == names->items ? "" : ", ");
            print_signal_name(&writer->text, name->text);
            PUSH(writer->places, name->place);
        }
        text_print(&writer->text, "}[%c]", *trace);
    }
}

// The condition becomes a let, so that it keeps its own text and places.
static void write_observation(Writer *writer, Spec *spec, const ObserveLine *line) {
    if (!line->condition.end) {
        write_equation(writer, "", &line->signals);
        return;
    }
    Text name = {0};
    text_print(&name, "$when");
    for (uint32_t number = 2; table_add(&spec->let_names, name.items, name.size) < spec->lets.size; number++) {
        name.size = 0;
        text_print(&name, "$when%u", number);
    }
    const char *let = spec_text(spec, name.items, name.size);
    PUSH(spec->lets, (LetItem){.name = {let, line->extent}, .body = line->condition, .extent = line->extent});
    text_print(&writer->text, "(%s)[A] = (%s)[B] & (!(%s)[A] | ", let, let, let);
    write_equation(writer, "", &line->signals);
    PUSH(writer->text, ')');
    RELEASE(name);
}

// Two runs that start in the same state might as well have had the same steps of reset before it, unless those steps
// have a say in a secret. That premise changes no verdict, and spares the engines the search for two such pasts.
static bool may_share_reset(const Model *model, const Lits *secrets) {
    bool *is_secret = NEW(bool, model->circuit->nodes.size);
    EACH (leaf, *secrets)
        is_secret[lit_var(*leaf)] = true;
    bool may_share = model->reset.inputs.size;
    EACH (latch, model->reset.tied)
        may_share &= !is_secret[lit_var(*latch)];
    free(is_secret);
    return may_share;
}

static bool find_secrets(const Model *model, const Names *names, Flow *flow, Diagnostics *diagnostics) {
    EACH (name, *names) {
        Secret secret = {.name = name->text};
        bool found = find_secret(model, *name, &secret.leaves, &secret.signals, diagnostics);
        PUSH(flow->secrets, secret);
        if (!found)
            return false;
    }
    return true;
}

bool flow_write_formula(Spec *spec, PropertyItem *item, const Model *model, Diagnostics *diagnostics) {
    const FlowLines *lines = &item->flow;
    Flow flow = {0};
    bool ok = find_secrets(model, &lines->secrets, &flow, diagnostics);
    Lits secrets = flow_secret_leaves(&flow);
    Writer writer = {0};
    text_print(&writer.text, "forall A B.\n  ");
    write_equation(&writer, "$registers except ", &lines->secrets);
    text_print(&writer.text, "%s\n  & G (",
               may_share_reset(model, &secrets) ? " & " RESET_CHOICES "[A] = " RESET_CHOICES "[B]" : "");
    write_equation(&writer, "$choices except ", &lines->secrets);
    if (lines->publics.size) {
        text_print(&writer.text, " & ");
        write_equation(&writer, "", &lines->publics);
    }
    text_print(&writer.text, ")\n  -> G (");
    EACH (line, lines->observed) {
        text_print(&writer.text, "%s", line == lines->observed.items ? "" : "\n    & ");
        write_observation(&writer, spec, line);
    }
    PUSH(writer.text, ')');
    uint32_t first = spec->members.size;
    ok = ok &&
         hltl_parse_formula_of(spec, item, source_from_text(item->name.text, text_string(&writer.text)), diagnostics);
    for (uint32_t i = 0; ok && i < writer.places.size; i++)
        spec->members.items[first + i].place = writer.places.items[i];
    RELEASE(writer.text);
    RELEASE(writer.places);
    RELEASE(secrets);
    flow_free(&flow);
    return ok;
}

bool flow_bind(Binder *binder) {
    Property *property = binder->property;
    const FlowLines *lines = &binder->item->flow;
    bool ok = find_secrets(binder_model(binder, TRACE_FIRST), &lines->secrets, &property->flow, binder->diagnostics);
    EACH (secret, property->flow.secrets)
        secret->name = arena_string(&property->arena, secret->name, strlen(secret->name));
    Selections selections = {0};
    EACH (line, lines->observed) {
        EACH (name, line->signals)
            ok = ok && binder_select_all(binder, TRACE_FIRST, *name, true, &selections);
    }
    APPEND(property->flow.observed, selections.items, selections.size);
    RELEASE(selections);
    return ok;
}
