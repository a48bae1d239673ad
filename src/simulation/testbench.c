#include "simulation/testbench.h"

#include "simulation/instance.h"

// Long enough for the delays of a design, which the model ignores, to have passed.
enum { NANOSECONDS_PER_HALF_TICK = 10000 };

// One probe, or consecutive words of a memory, which a loop over hl_word runs through.
typedef struct {
    uint32_t first, count;
    long low;  // the index of the first word
    Text path; // the expression for the probe, or for the word
    Text seen; // and the variable that holds its last value
    Text loop; // what makes a statement run for each word
} Group;

typedef struct {
    const Probes *probes;
    Instance instance;
    const TestbenchSetup *setup;
    ARRAY(Group) groups;
    Testbench bench;
    uint32_t counted; // the bytes of the text whose lines are in `bench.lines`
} Writer;

// The length of the name of the array that `name` is an element of; 0 if it is none.
static size_t split_element(const Writer *writer, const char *name, long *index) {
    const char *bracket = strrchr(name, '[');
    char *end = NULL;
    *index = bracket ? strtol(bracket + 1, &end, 10) : 0;
    return bracket && !strcmp(end, "]") && !instance_is_whole_port(&writer->instance, name) ? (size_t)(bracket - name)
                                                                                            : 0;
}

// Elements of outputs stay apart, since a simulator may take only constant indices for them.
static bool continues(const Writer *writer, const Probe *probe, const Probe *next) {
    long index = 0;
    long next_index = 0;
    size_t length = split_element(writer, probe->name, &index);
    return length && length == split_element(writer, next->name, &next_index) && next_index == index + 1 &&
           !strncmp(probe->name, next->name, length) && probe->stored.size && next->stored.size == probe->stored.size;
}

static Group group_from(const Writer *writer, uint32_t first) {
    const Probe *probe = &writer->probes->watched.items[first];
    Group group = {first, 1};
    while (first + group.count < writer->probes->watched.size &&
           continues(writer, probe + group.count - 1, probe + group.count))
        group.count++;
    text_print(&group.seen, "hl_seen%u", first);
    if (group.count > 1) {
        instance_print_path(&writer->instance, &group.path, probe->name,
                            split_element(writer, probe->name, &group.low));
        text_print(&group.path, "[hl_word + %ld]", group.low);
        text_print(&group.seen, "[hl_word]");
        text_print(&group.loop, "for (hl_word = 0; hl_word < hl_words%u; hl_word = hl_word + 1) ", first);
    } else {
        instance_print_probe(&writer->instance, &group.path, probe);
    }
    text_string(&group.path);
    text_string(&group.seen);
    text_string(&group.loop);
    return group;
}

static const Probe *probe_of(const Writer *writer, const Group *group) {
    return &writer->probes->watched.items[group->first];
}

// Notes that the line that is being written reads or writes the group.
static void note_access(Writer *writer, const Group *group, bool writes) {
    Testbench *bench = &writer->bench;
    for (; writer->counted < bench->text.size; writer->counted++)
        if (bench->text.items[writer->counted] == '\n')
            PUSH(bench->lines, (Access){0});
    LAST(bench->lines) = (Access){group->first, group->count, writes};
}

static void print_declarations(Writer *writer) {
    Text *to = &writer->bench.text;
    uint32_t widest = 1;
    EACH (drive, writer->probes->drives)
        widest = MAX(widest, drive->bits.size);
    EACH (group, writer->groups) {
        uint32_t width = probe_of(writer, group)->shown.size;
        widest = MAX(widest, probe_of(writer, group)->stored.size);
        text_print(to, "  reg [%u:0] hl_seen%u", width - 1, group->first);
        // A bound that is no constant keeps Verilator from unrolling the loops.
        if (group->count > 1)
            text_print(to, " [0:%u];\n  integer hl_words%u = %u", group->count - 1, group->first, group->count);
        text_print(to, ";\n");
    }
    text_print(to, "  reg [%u:0] hl_mask, hl_value;\n  reg [%u:0] hl_piece;\n", widest - 1,
               MIN(widest, PIECE_BITS) - 1);
}

static uint32_t pieces_of(uint32_t width) { return (width + PIECE_BITS - 1) / PIECE_BITS; }

static void print_drive(Writer *writer) {
    Text *to = &writer->bench.text;
    text_print(to, "      hl_read(1); hl_first = hl_value[0];\n");
    for (uint32_t i = 0; i < writer->probes->drives.size; i++) {
        text_print(to, "      hl_read(%u); ", pieces_of(writer->probes->drives.items[i].bits.size));
        instance_print_driver(&writer->instance, to, i);
        text_print(to, " = hl_value;\n");
    }
}

static bool is_writable(const Probe *probe) {
    return probe->stored.size && !probe->is_unreadable && !probe->is_unwritable;
}

// The braces let a number be assigned to a variable of an enumerated type.
static void print_assignment(Writer *writer, const Group *group) {
    note_access(writer, group, true);
    text_print(&writer->bench.text, writer->setup->first_inputs ? "%s = hl_value[%u:0];" : "{%s} = hl_value[%u:0];",
               group->path.items, probe_of(writer, group)->stored.size - 1);
}

static void print_preset(Writer *writer) {
    Text *to = &writer->bench.text;
    EACH (group, writer->groups) {
        if (!probe_of(writer, group)->stored.size)
            continue;
        uint32_t pieces = pieces_of(probe_of(writer, group)->stored.size);
        text_print(to,
                   "      %sbegin hl_read(%u); hl_mask = hl_value; hl_read(%u); hl_value = hl_value | %s & ~hl_mask; ",
                   group->loop.items, pieces, pieces, group->seen.items);
        if (is_writable(probe_of(writer, group)))
            print_assignment(writer, group);
        text_print(to, " end\n");
    }
}

// If it can be, the probe itself is written, so that a width that differs from the model's shows.
static void print_report(Writer *writer, const Group *group) {
    Text *to = &writer->bench.text;
    uint32_t width = probe_of(writer, group)->shown.size;
    text_print(to, "$fwrite(hl_observations, \"%%0d ");
    if (width <= PIECE_BITS) {
        text_print(to, "%%b\\n\", %u%s, %s);", group->first, group->count > 1 ? " + hl_word" : "", group->path.items);
        return;
    }
    text_print(to, "\", %u%s);", group->first, group->count > 1 ? " + hl_word" : "");
    for (uint32_t piece = pieces_of(width); piece--;)
        text_print(to, " $fwrite(hl_observations, \"%%b%s\", %s[%u:%u]);", piece ? "" : "\\n", group->seen.items,
                   MIN(width, (piece + 1) * PIECE_BITS) - 1, piece * PIECE_BITS);
}

static void print_observe(Writer *writer) {
    Text *to = &writer->bench.text;
    EACH (group, writer->groups) {
        const char *path = group->path.items;
        if (probe_of(writer, group)->is_unreadable)
            continue;
        note_access(writer, group, false);
        text_print(to, "      %sif (hl_first || %s !== %s) begin %s = %s; ", group->loop.items, path, group->seen.items,
                   group->seen.items, path);
        print_report(writer, group);
        text_print(to, " end\n");
    }
    text_print(to, "      $fwrite(hl_observations, \".\\n\");\n");
    EACH (group, writer->groups) {
        if (writer->setup->first_inputs || !is_writable(probe_of(writer, group)))
            continue;
        text_print(to, "      %sif (^%s === 1'bx) begin hl_value = %s; hl_clear(%u); ", group->loop.items,
                   group->seen.items, group->seen.items, probe_of(writer, group)->stored.size);
        print_assignment(writer, group);
        text_print(to, " end\n");
    }
}

static void print_finish(Writer *writer) {
    text_print(&writer->bench.text, "      $fclose(hl_observations);\n      $finish(0);\n");
}

// Verilator 5.006 loses the descriptor of the script unless something other than $fscanf reads it.
static void print_interpreter(Writer *writer) {
    static void (*const PRINTERS[])(Writer *) = {[ORDER_FINISH] = print_finish,
                                                 [ORDER_DRIVE] = print_drive,
                                                 [ORDER_PRESET] = print_preset,
                                                 [ORDER_OBSERVE] = print_observe};
    Text *to = &writer->bench.text;
    text_print(
        to,
        "  initial hl_script = $fopen(\"%s/" SCRIPT_FILE "\", \"r\");\n"
        "  initial hl_observations = $fopen(\"%s/" OBSERVATIONS_FILE "\", \"w\");\n"
        "  task hl_read(input integer pieces);\n"
        "    repeat (pieces) begin\n"
        "      hl_found = $fscanf(hl_script, \"%%h\", hl_piece);\n"
        "      if (hl_found != 1) $finish(0);\n"
        "      hl_value = {hl_value, hl_piece};\n"
        "    end\n"
        "  endtask\n"
        "  task hl_clear(input integer width);\n"
        "    for (hl_bit = 0; hl_bit < width; hl_bit = hl_bit + 1) hl_value[hl_bit] = hl_value[hl_bit] === 1'b1;\n"
        "  endtask\n"
        "  always @(posedge hl_tick) begin\n"
        "    hl_found = $fscanf(hl_script, \"%%h\", hl_order);\n"
        "    if (hl_script == 0 || hl_found != 1) $finish(0);\n"
        "    case (hl_order)\n",
        writer->setup->folder, writer->setup->folder);
    for (size_t order = 0; order < COUNT(PRINTERS); order++) {
        text_print(to, "    %zu: begin\n", order);
        PRINTERS[order](writer);
        text_print(to, "    end\n");
    }
    text_print(to, "    endcase\n  end\n");
}

// It is Verilog-2005, in which a port may be called `logic`.
Testbench testbench_write(const Probes *probes, const Spelling *spelling, const TestbenchSetup *setup) {
    Writer writer = {probes, {setup->design, probes, spelling}, setup};
    for (uint32_t first = 0; first < probes->watched.size; first += LAST(writer.groups).count)
        PUSH(writer.groups, group_from(&writer, first));
    PUSH(writer.bench.lines, (Access){0});
    Text *to = &writer.bench.text;
    text_print(to, "`resetall\n`timescale 1ns/1ps\n`begin_keywords \"1364-2005\"\nmodule " TESTBENCH_MODULE);
    if (setup->first_inputs)
        text_print(to, " (input wire hl_tick);\n");
    else
        text_print(to, ";\n  reg hl_tick = 0;\n  always #%d hl_tick = !hl_tick;\n", NANOSECONDS_PER_HALF_TICK);
    text_print(to, "  integer hl_script, hl_observations, hl_found, hl_order, hl_word, hl_bit;\n  reg hl_first = 1;\n");
    print_declarations(&writer);
    instance_print(&writer.instance, to, setup->first_inputs);
    print_interpreter(&writer);
    text_print(to, "endmodule\n`end_keywords\n");
    EACH (group, writer.groups) {
        RELEASE(group->path);
        RELEASE(group->seen);
        RELEASE(group->loop);
    }
    RELEASE(writer.groups);
    return writer.bench;
}

void testbench_free(Testbench *testbench) {
    RELEASE(testbench->text);
    RELEASE(testbench->lines);
}

bool testbench_give_up_line(const Testbench *testbench, size_t line, Probes *probes) {
    Access access = line && line <= testbench->lines.size ? testbench->lines.items[line - 1] : (Access){0};
    for (uint32_t i = access.first; i < access.first + access.count; i++) {
        probes->watched.items[i].is_unwritable = true;
        probes->watched.items[i].is_unreadable |= !access.writes;
    }
    return access.count > 0;
}
