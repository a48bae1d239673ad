#include "spec/binding/bind.h"

#include "logic/black_boxes.h"
#include "spec/binding/flow.h"
#include "spec/binding/given_strategy.h"
#include "spec/binding/lemmas.h"

static const char *keep(Property *property, const char *text) {
    return arena_string(&property->arena, text, strlen(text));
}

// A name on its own must have one meaning.
static bool check_free_of_lets(const Binder *binder, Name name) {
    return spec_find_let(binder->spec, name.text) == NO_INDEX ||
           report_error(binder->diagnostics, name.place, "'%s' is also the name of a let", name.text);
}

// A proposition of HyperQPTL is a trace of a model that has one input of the same name, and nothing else.
static const Model *add_free_bit(Property *property, const char *name) {
    Model *model = model_new(name, circuit_new());
    model_add_input(model, name);
    model_form_words(model);
    PUSH(property->free_bits, model);
    return model;
}

static bool bind_quantifiers(Binder *binder, const Models *models) {
    const PropertyItem *item = binder->item;
    Property *property = binder->property;
    uint32_t count = MAX(item->quantifiers.size, 1);
    EACH (quantifier, item->quantifiers)
        count -= quantifier->is_proposition;
    if (models->size != 1 && models->size != count)
        return report_error(binder->diagnostics, item->name.place,
                            "%u models were given for %u trace%s; give one model for all traces, or one for each",
                            models->size, count, count == 1 ? "" : "s");
    uint32_t block = 0;
    EACH (quantifier, item->quantifiers) {
        uint32_t position = property->quantifiers.size;
        if (!check_free_of_lets(binder, quantifier->trace))
            return false;
        const Model *model = quantifier->is_proposition
                                 ? add_free_bit(property, quantifier->trace.text)
                                 : models->items[models->size == 1 ? 0 : position - property->free_bits.size];
        block += position && LAST(property->quantifiers).existential != quantifier->existential;
        PUSH(property->quantifiers, (Quantifier){.name = keep(property, quantifier->trace.text),
                                                 .existential = quantifier->existential,
                                                 .block = block,
                                                 .model = model});
    }
    if (!property->quantifiers.size)
        PUSH(property->quantifiers, (Quantifier){.name = "A", .model = models->items[0]});
    return true;
}

bool binder_bind_condition(Binder *binder, Expression expression, Context context, Lit *condition) {
    Value value = {0};
    binder->context = context;
    if (!binder_evaluate(binder, expression, &(Scope){0}, &value))
        return false;
    if (context == IN_BODY && value.sva_implication.source)
        report_warning(binder->diagnostics, value.sva_implication,
                       "unlike an assertion, this is not checked at every step; write G (a |-> b) for that");
    return binder_condition(binder, &value, condition);
}

// Each bit is a prophecy of its own, called `p[0]` and so on.
static Value prophesy_word(Binder *binder, Name name, Value definition) {
    Property *property = binder->property;
    Lits bits = {0};
    Text bit_name = {0};
    for (uint32_t i = 0; i < definition.word.width; i++) {
        PUSH(bits, formula_prophecy(property->formulas, definition.word.bits[i]));
        bit_name.size = 0;
        text_print(&bit_name, "%s[%u]", name.text, i);
        PUSH(property->prophecies, (Prophecy){keep(property, text_string(&bit_name)), LAST(bits)});
    }
    definition.word = word_from_bits(&binder->arithmetic, bits.items, bits.size, true);
    RELEASE(bit_name);
    RELEASE(bits);
    return definition;
}

static bool bind_prophecy(Binder *binder, const ProphecyLine *line) {
    Property *property = binder->property;
    Name name = line->name;
    for (const ProphecyLine *earlier = binder->item->prophecies.items; earlier < line; earlier++)
        if (!strcmp(earlier->name.text, name.text))
            return report_error(binder->diagnostics, name.place, "prophecy '%s' is defined twice", name.text);
    if (binder_find_trace(binder, name.text) != NO_INDEX)
        return report_error(binder->diagnostics, name.place, "'%s' is also the name of a trace", name.text);
    BoundProphecy bound = {0};
    binder->context = IN_PROPHECY;
    if (!check_free_of_lets(binder, name) || !binder_evaluate(binder, line->definition, &(Scope){0}, &bound.definition))
        return false;
    if (bound.definition.kind == VALUE_WORD && !value_is_condition(&bound.definition)) {
        bound.foretold = prophesy_word(binder, name, bound.definition);
    } else {
        Lit definition = LIT_FALSE;
        if (!binder_condition(binder, &bound.definition, &definition))
            return false;
        bound = (BoundProphecy){bit_value(definition), bit_value(formula_prophecy(property->formulas, definition))};
        PUSH(property->prophecies, (Prophecy){keep(property, name.text), bound.foretold.bit});
    }
    PUSH(binder->prophecies, bound);
    return true;
}

static bool assume_black_boxes(Binder *binder) {
    Property *property = binder->property;
    EACH (quantifier, property->quantifiers) {
        if (quantifier->model->design.boxes.size && !property_is_universal(property))
            return report_error(binder->diagnostics, binder->item->name.place,
                                "with --blackbox all quantifiers have to be `forall`");
    }
    property->body = circuit_implies(property->formulas->graph, black_boxes_premise(property), property->body);
    return true;
}

static bool bind_formulas(Binder *binder) {
    EACH (line, binder->item->prophecies)
        if (!bind_prophecy(binder, line))
            return false;
    return binder_bind_condition(binder, binder->item->body, IN_BODY, &binder->property->body) && flow_bind(binder) &&
           assume_black_boxes(binder) && lemmas_bind(binder);
}

static bool bind_with_circuit(Binder *binder, const Aiger *strategy) {
    if (binder->item->strategy.size)
        report_warning(binder->diagnostics, binder->item->strategy.items[0].target.name.place,
                       "the strategy lines of '%s' are ignored, because --strategy is given", binder->property->name);
    return given_extend_model(binder, strategy) && bind_formulas(binder) &&
           given_from_circuit(binder->property, strategy, binder->diagnostics);
}

static bool bind_with_lines(Binder *binder) {
    return bind_formulas(binder) && (!binder->item->strategy.size || given_from_lines(binder));
}

Binder binder_begin(const Spec *spec, const PropertyItem *item, Diagnostics *diagnostics) {
    Property *property = NEW(Property, 1);
    property->name = keep(property, item->name.text);
    property->formulas = formulas_new();
    return (Binder){.spec = spec,
                    .item = item,
                    .property = property,
                    .diagnostics = diagnostics,
                    .arithmetic = {.circuit = property->formulas->graph}};
}

void binder_end(Binder *binder) {
    arena_free(&binder->arithmetic.arena);
    RELEASE(binder->prophecies);
    table_free(&binder->mentions);
    table_free(&binder->calls);
    RELEASE(binder->results);
    RELEASE(binder->let_starts);
}

Property *bind_property(const Spec *spec, const PropertyItem *item, const Models *models, const Aiger *strategy,
                        Diagnostics *diagnostics) {
    Binder binder = binder_begin(spec, item, diagnostics);
    binder_quote_property(&binder);
    bool ok = bind_quantifiers(&binder, models) &&
              (strategy ? bind_with_circuit(&binder, strategy) : bind_with_lines(&binder));
    binder_end(&binder);
    if (ok)
        return binder.property;
    property_free(binder.property);
    return NULL;
}
