// The value of a net with several drivers, after section 28.12 of IEEE 1800: the strongest ones decide. Where they
// disagree, and where there is none, the net is x.
#include "model/verilog/slang/connect/connector.h"

// Two drivers of equal strength.
static Bit meet(Draft *draft, Storage storage, Bit a, Bit b) {
    Circuit *circuit = draft->circuit;
    if (a.floating == LIT_TRUE || b.floating == LIT_TRUE)
        return a.floating == LIT_TRUE ? b : a;
    Lit both = storage == STORAGE_WAND ? circuit_and(circuit, a.value, b.value)
               : storage == STORAGE_WOR
                   ? circuit_or(circuit, a.value, b.value)
                   : circuit_choose(circuit, circuit_xor(circuit, a.value, b.value), draft_unknown(draft), a.value);
    Lit value = circuit_choose(circuit, a.floating, b.value, circuit_choose(circuit, b.floating, a.value, both));
    return (Bit){value, circuit_and(circuit, a.floating, b.floating)};
}

// What a driver gives at one strength.
static Bit at_strength(Draft *draft, uint32_t index, Strength strength) {
    Circuit *circuit = draft->circuit;
    const Driver *driver = &draft->drivers.items[index];
    const Strength *strengths = draft->processes.items[driver->process].strengths;
    Lit fits = circuit_choose(circuit, driver->bit.value, lit_constant(strengths[1] == strength),
                              lit_constant(strengths[0] == strength));
    return (Bit){driver->bit.value,
                 circuit_implies(circuit, circuit_and(circuit, driver->enable, fits), driver->bit.floating)};
}

static Bit own_drive(Storage storage, Strength strength) {
    bool pulls = strength == STRENGTH_PULL && (storage == STORAGE_TRI0 || storage == STORAGE_TRI1);
    bool supplies = strength == STRENGTH_SUPPLY && (storage == STORAGE_SUPPLY0 || storage == STORAGE_SUPPLY1);
    return (Bit){lit_constant(storage == STORAGE_TRI1 || storage == STORAGE_SUPPLY1),
                 lit_constant(!pulls && !supplies)};
}

Bit resolve_drivers(Draft *draft, uint32_t slot, Storage storage) {
    Circuit *circuit = draft->circuit;
    Bit net = {draft_unknown(draft), LIT_TRUE};
    for (Strength strength = STRENGTH_WEAK; strength <= STRENGTH_SUPPLY; strength++) {
        Bit level = own_drive(storage, strength);
        for (uint32_t driver = draft->slots.items[slot].first_driver; driver != NO_INDEX;
             driver = draft->drivers.items[driver].next)
            level = meet(draft, storage, level, at_strength(draft, driver, strength));
        net = (Bit){circuit_choose(circuit, level.floating, net.value, level.value),
                    circuit_and(circuit, level.floating, net.floating)};
    }
    return net;
}
