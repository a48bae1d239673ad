#include "simulation/instance.h"

#include <ctype.h>

enum { LONGEST_SUFFIX = 40 };

void print_variable_name(Text *to, const char *kind, uint32_t number, const char *signal) {
    text_print(to, "hl_%s%u_", kind, number);
    for (size_t i = 0; signal[i] && i < LONGEST_SUFFIX; i++) {
        if (isalnum((uint8_t)signal[i]) || LAST(*to) != '_')
            PUSH(*to, (char)(isalnum((uint8_t)signal[i]) ? signal[i] : '_'));
    }
}

void instance_print_driver(const Instance *instance, Text *to, uint32_t drive) {
    print_variable_name(to, "in", drive, instance->probes->drives.items[drive].name);
}

// What the port is connected to.
static void print_source(const Instance *instance, Text *to, uint32_t drive) {
    const Drive *port = &instance->probes->drives.items[drive];
    print_variable_name(to, port->is_inout ? "inout" : "in", drive, port->name);
}

bool instance_is_whole_port(const Instance *instance, const char *name) {
    return !name[spelling_head_length(instance->spelling, name)];
}

void instance_print_path(const Instance *instance, Text *to, const char *name, size_t length) {
    size_t head = spelling_head_length(instance->spelling, name);
    text_print(to, "%s", table_find(&instance->spelling->interface_ports, name, head) == NO_INDEX ? "hl_design." : "");
    spelling_print(instance->spelling, to, name, length);
}

void instance_print_probe(const Instance *instance, Text *to, const Probe *probe) {
    for (uint32_t i = 0; probe->is_output && i < instance->probes->drives.size; i++) {
        const Drive *drive = &instance->probes->drives.items[i];
        if (drive->is_inout && !strcmp(drive->name, probe->name)) {
            print_source(instance, to, i);
            return;
        }
    }
    instance_print_path(instance, to, probe->name, strlen(probe->name));
}

static void declare_drivers(const Instance *instance, Text *to, const char *first_values) {
    for (uint32_t i = 0; i < instance->probes->drives.size; i++) {
        const Drive *drive = &instance->probes->drives.items[i];
        text_print(to, "  reg [%u:0] ", drive->bits.size - 1);
        instance_print_driver(instance, to, i);
        if (first_values) {
            text_print(to, " = %u'h", drive->bits.size);
            for (; *first_values != '\n'; first_values++)
                PUSH(*to, *first_values == ' ' ? '_' : *first_values);
            first_values++;
        }
        if (drive->is_inout) {
            text_print(to, ";\n  wire [%u:0] ", drive->bits.size - 1);
            print_source(instance, to, i);
            text_print(to, ";\n  assign (weak0, weak1) ");
            print_source(instance, to, i);
            text_print(to, " = ");
            instance_print_driver(instance, to, i);
        }
        text_print(to, ";\n");
    }
}

// The parts of a port that is an array, a struct or an interface are assigned where they are.
void instance_print(const Instance *instance, Text *to, const char *first_values) {
    const Spelling *spelling = instance->spelling;
    const DesignFacts *design = instance->design;
    declare_drivers(instance, to, first_values);
    text_append(to, spelling->instances.items, spelling->instances.size);
    text_print(to, "  \\%s ", design->top);
    EACH (setting, design->parameters) {
        int length = (int)strcspn(*setting, "=");
        text_print(to, "%s.%.*s(%s)", setting == design->parameters.items ? "#(" : ", ", length, *setting,
                   *setting + length + 1);
    }
    text_print(to, "%shl_design (", design->parameters.size ? ") " : "");
    const char *comma = "";
    EACH (port, spelling->interface_ports.keys) {
        text_print(to, "%s\n    .%s(%s)", comma, (const char *)port->bytes, (const char *)port->bytes);
        comma = ",";
    }
    Text assignments = {0};
    for (uint32_t i = 0; i < instance->probes->drives.size; i++) {
        const char *name = instance->probes->drives.items[i].name;
        if (instance_is_whole_port(instance, name)) {
            text_print(to, "%s\n    .", comma);
            spelling_print(spelling, to, name, strlen(name));
            PUSH(*to, '(');
            print_source(instance, to, i);
            PUSH(*to, ')');
            comma = ",";
        } else {
            text_print(&assignments, "  assign ");
            instance_print_path(instance, &assignments, name, strlen(name));
            text_print(&assignments, " = ");
            print_source(instance, &assignments, i);
            text_print(&assignments, ";\n");
        }
    }
    text_print(to, ");\n%s", text_string(&assignments));
    RELEASE(assignments);
}
