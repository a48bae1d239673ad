// Boolean functional synthesis on decision diagrams (Fried, Tabajara and Vardi, "BDD-based Boolean functional
// synthesis", CAV 2016). The outputs are quantified away from the last to the first. Each then takes a value that
// leaves the later ones a solution, as a function of the inputs and the outputs before it.
#include "diagram/skolem.h"

void diagram_skolemize(BDD relation, const Indices *outputs, Circuit *circuit, Lit *leaves) {
    Diagrams options = {0};
    PUSH(options, bdd_addref(relation));
    for (uint32_t i = outputs->size; i-- > 1;)
        PUSH(options, bdd_addref(bdd_exist(LAST(options), diagram_literal(outputs->items[i], true))));
    for (uint32_t i = 0; i < outputs->size; i++) {
        uint32_t output = outputs->items[i];
        BDD option = options.items[outputs->size - 1 - i];
        BDD function = bdd_addref(bdd_restrict(option, diagram_literal(output, true)));
        BDD matters = bdd_addref(bdd_restrict(option, diagram_literal(output, false)));
        hold(&matters, bdd_xor(matters, function));
        hold(&function, matters == BDD_NO ? BDD_NO : bdd_simplify(function, matters));
        leaves[output] = diagram_to_circuit(function, circuit, leaves);
        bdd_delref(function);
        bdd_delref(matters);
    }
    diagrams_release(&options);
}
