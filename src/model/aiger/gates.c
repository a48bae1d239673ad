// Builds the circuit of an AIGER file from its definitions.
#include "model/aiger/reader.h"

typedef ARRAY(Use) Path;

// LIT_NONE unless it has been built.
static Lit built(AigerReader *reader, Use use) {
    const Variable *variable = aiger_variable(reader, use.literal);
    return variable->state == VARIABLE_BUILT ? lit_not_if(variable->lit, use.literal & 1) : LIT_NONE;
}

static bool enter(AigerReader *reader, Use use, Path *path) {
    Variable *variable = aiger_variable(reader, use.literal);
    if (variable->state != VARIABLE_GATE)
        return report_error(reader->diagnostics, aiger_place(reader, use.offset),
                            variable->state == VARIABLE_ON_PATH ? "gate %u depends on itself: the gates form a cycle"
                                                                : "literal %u is not defined",
                            use.literal & ~1U);
    variable->state = VARIABLE_ON_PATH;
    PUSH(*path, use);
    return true;
}

static bool build_cone(AigerReader *reader, Use root, Path *path) {
    if (built(reader, root) == LIT_NONE && !enter(reader, root, path))
        return false;
    while (path->size) {
        Variable gate = *aiger_variable(reader, LAST(*path).literal);
        Lit left = built(reader, gate.operands[0]);
        Lit right = built(reader, gate.operands[1]);
        if (left != LIT_NONE && right != LIT_NONE) {
            Lit lit = circuit_and(reader->aiger->circuit, left, right);
            *aiger_variable(reader, POP(*path).literal) = (Variable){.state = VARIABLE_BUILT, .lit = lit};
        } else if (!enter(reader, gate.operands[left != LIT_NONE], path)) {
            return false;
        }
    }
    return true;
}

static bool build_section(AigerReader *reader, Section section) {
    Path path = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < reader->uses[section].size; i++)
        ok = build_cone(reader, reader->uses[section].items[i], &path);
    RELEASE(path);
    return ok;
}

static bool build_reset_functions(AigerReader *reader) {
    Path path = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < reader->first_values.size; i++) {
        ok = build_cone(reader, reader->first_values.items[i], &path);
        reader->aiger->reset_functions.items[i].value = built(reader, reader->first_values.items[i]);
    }
    RELEASE(path);
    return ok;
}

static void add_ports(AigerReader *reader, Section section, PortKind kind) {
    EACH (use, reader->uses[section])
        PUSH(reader->aiger->ports[kind], (Port){.lit = built(reader, *use), .place = aiger_place(reader, use->offset)});
}

bool aiger_build(AigerReader *reader) {
    if (!build_section(reader, SECTION_GATES))
        return false;
    for (Section section = 0; section < SECTIONS; section++)
        if (section != SECTION_GATES && !build_section(reader, section))
            return false;
    Circuit *circuit = reader->aiger->circuit;
    for (uint32_t i = 0; i < circuit->latches.size; i++)
        circuit_set_next(circuit, circuit->latches.items[i].lit, built(reader, reader->uses[SECTION_LATCHES].items[i]));
    EACH (use, reader->uses[SECTION_CONSTRAINTS])
        PUSH(circuit->constraints, built(reader, *use));
    EACH (use, reader->uses[SECTION_FAIRNESS])
        PUSH(circuit->fairness, built(reader, *use));
    add_ports(reader, SECTION_OUTPUTS, PORT_OUTPUT);
    add_ports(reader, SECTION_BAD, PORT_BAD);
    return build_reset_functions(reader);
}
