#include "product/export.h"

#include "circuit/aiger_write.h"
#include "circuit/plain.h"
#include "product/claim.h"
#include "product/product.h"

static void name_inputs(Text *to, const Property *property, const Product *product) {
    const Circuit *circuit = product->question.circuit;
    bool *named = NEW(bool, circuit->inputs.size);
    Text name = {0};
    for (TraceIndex trace = TRACE_FIRST; trace < product->copies.size; trace++) {
        const Model *model = property->quantifiers.items[trace].model;
        const Lits *inputs = &product->copies.items[trace].inputs;
        for (uint32_t i = 0; i < inputs->size; i++) {
            const Node *node = inputs->items[i] == LIT_NONE ? NULL : circuit_node(circuit, inputs->items[i]);
            if (!node || node->kind != NODE_INPUT || lit_negated(inputs->items[i]) || named[node->index])
                continue;
            named[node->index] = true;
            name.size = 0;
            text_print(&name, "%s_%u", model->signals.items[model->input_signals.items[i]].name, trace);
            aiger_write_symbol(to, 'i', node->index, text_string(&name));
        }
    }
    RELEASE(name);
    free(named);
}

void export_product(Text *to, const Property *property, bool ascii) {
    Product product = product_build(property, property->given, claim_sought(property, property->given));
    Observer observer = observer_for_loops(&product.question, &(Lits){0});
    Safety observed = {circuit_clone(product.question.circuit), LIT_FALSE};
    observed.bad = observer_attach(&observer, &product.question, observed.circuit).bad;
    Safety plain = safety_make_plain(&observed);
    aiger_write(to, &(AigerFile){.circuit = plain.circuit, .outputs = {&plain.bad, 1, 1}, .ascii = ascii});
    name_inputs(to, property, &product);
    aiger_write_symbol(to, 'o', 0, "bad");
    const char *meaning = property->quantifiers.items[0].existential ? "it holds" : "it fails";
    text_print(to, "c\nProperty %s: the output can become true if and only if %s.\n", property->name,
               property->given ? "the given strategy loses" : meaning);
    circuit_free(plain.circuit);
    circuit_free(observed.circuit);
    RELEASE(observer.compared);
    product_free(&product);
}
