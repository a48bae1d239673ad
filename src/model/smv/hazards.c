// Where expressions have no value. The hazards form a graph, so that one within a DEFINE is kept once however often
// it is used, and counts only where the arm that uses it is taken.
#include "model/smv/translator.h"

static Hazard add(Translator *translator, HazardNode node) {
    if (node.any == LIT_FALSE)
        return HAZARD_NONE;
    PUSH(translator->hazards, node);
    return (Hazard)(translator->hazards.size - 1);
}

Hazard smv_hazard(Translator *translator, Lit lit, Place place, const char *message) {
    return add(translator, (HazardNode){.guard = lit, .any = lit, .place = place, .message = message});
}

Hazard smv_hazard_if(Translator *translator, Lit guard, Hazard hazard) {
    Lit any = circuit_and(translator->draft, guard, hazard_strikes(translator, hazard));
    return add(translator, (HazardNode){.guard = guard, .any = any, .below = {hazard}});
}

Hazard smv_hazard_join(Translator *translator, Hazard a, Hazard b) {
    if (!a || !b)
        return a ? a : b;
    Lit any = circuit_or(translator->draft, hazard_strikes(translator, a), hazard_strikes(translator, b));
    return add(translator, (HazardNode){.guard = LIT_TRUE, .any = any, .below = {a, b}});
}

void smv_hazard_use(Translator *translator, Hazard hazard, Lit when) {
    HazardNode *node = &translator->hazards.items[hazard];
    if (hazard)
        node->used = circuit_or(translator->draft, node->used, when);
}

void smv_hazards_settle(Translator *translator) {
    for (uint32_t i = translator->hazards.size; i--;) {
        const HazardNode *node = &translator->hazards.items[i];
        Lit passed = circuit_and(translator->draft, node->used, node->guard);
        smv_hazard_use(translator, node->below[0], passed);
        smv_hazard_use(translator, node->below[1], passed);
    }
}
