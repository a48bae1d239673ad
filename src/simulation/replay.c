// Each run has a module with an instance of the design and one process, which sets the inputs and the expected outputs
// step by step. A simulator has `x` where the model has made a choice, so the run is simulated here once more with
// those choices unknown. An output is compared in the bits that stay known, and a register that takes in an unknown bit
// is given the run's value, as it is given its first one.
#include "simulation/replay.h"

#include "base/source.h"
#include "base/unicode.h"
#include "circuit/structure.h"
#include "simulation/instance.h"
#include "simulation/moments.h"

#include <ctype.h>
#include <sys/stat.h>

// Long enough for the delays of a design, which the model ignores, to have passed.
#define PAUSE "#1000"

typedef struct {
    Text *to;
    const ReplayedRun *replayed;
    Instance instance;
    Indices compared, registers; // among the watched probes
    Simulator chosen;            // the run itself
    Simulator open;              // the same with what a testbench cannot set unknown
    Bytes is_driven;             // by input
    Text *values; // the last ones that were written: by drive, and then for each compared probe its value and its mask
} Player;

// For a string or a comment.
static void print_harmless(Text *to, const char *text) {
    for (; *text; text++)
        PUSH(*to, (char)(isalnum((uint8_t)*text) || strchr("_.[]$-", *text) ? *text : '?'));
}

// `bits` has the least significant one first, and is emptied.
static void print_literal(Text *to, Bytes *bits) {
    text_print(to, "%u'h", bits->size);
    EXTEND(*bits, (size_t)(bits->size + 3) / 4 * 4, 0);
    for (bool has_begun = false; bits->size; bits->size -= 4) {
        const uint8_t *digit = bits->items + bits->size - 4;
        int nibble = digit[0] | digit[1] << 1 | digit[2] << 2 | digit[3] << 3;
        has_begun |= nibble || bits->size == 4;
        text_append(to, &"0123456789abcdef"[nibble], has_begun);
    }
}

static const Probe *probe_at(const Player *player, uint32_t number) {
    return &player->instance.probes->watched.items[number];
}

// Assigns to a variable of the testbench, unless it has that value.
static void update(Player *player, Text *last, Bytes *bits, const char *kind, uint32_t number, const char *name) {
    Text value = {0};
    print_literal(&value, bits);
    if (strcmp(text_string(&value), text_string(last)) != 0) {
        text_print(player->to, "    ");
        print_variable_name(player->to, kind, number, name);
        text_print(player->to, " = %s;\n", value.items);
    }
    RELEASE(*last);
    *last = value;
}

static void drive_inputs(Player *player, Moment moment) {
    Bytes bits = {0};
    for (uint32_t i = 0; i < player->instance.probes->drives.size; i++) {
        const Drive *drive = &player->instance.probes->drives.items[i];
        EACH (bit, drive->bits)
            PUSH(bits, driven_value(player->replayed->model, *bit, &player->replayed->run, moment));
        update(player, &player->values[i], &bits, "in", i, drive->name);
    }
    text_print(player->to, "    " PAUSE ";\n");
    RELEASE(bits);
}

// The registers that a simulator may have as x get the run's values, in both simulations. The braces let a number be
// assigned to a variable of an enumerated type.
static void preset_registers(Player *player, uint32_t step, const Bytes *state) {
    const Model *model = player->replayed->model;
    Text lines = {0};
    Bytes bits = {0};
    EACH (number, player->registers) {
        const Probe *probe = probe_at(player, *number);
        bool is_needed = false;
        bits.size = 0;
        for (uint32_t i = 0; i < probe->stored.size; i++) {
            PUSH(bits, simulator_value(&player->chosen, probe->shown.items[i]) == TRUTH_YES);
            is_needed |= !step && needs_preset(model, probe, i, &player->chosen);
            if (probe->stored.items[i] == LIT_NONE)
                continue;
            uint32_t latch = circuit_node(model->circuit, probe->stored.items[i])->index;
            is_needed |= player->open.state.items[latch] == TRUTH_MAYBE;
            player->open.state.items[latch] = state->items[latch];
        }
        if (!is_needed)
            continue;
        text_print(&lines, "      {");
        instance_print_probe(&player->instance, &lines, probe);
        text_print(&lines, "} = ");
        print_literal(&lines, &bits);
        text_print(&lines, ";\n");
    }
    if (lines.size)
        text_print(player->to, "    repeat (%d) begin // %s\n%s      " PAUSE ";\n    end\n", PRESET_ROUNDS,
                   step ? "the values that this run has for x" : "the first values of the registers",
                   text_string(&lines));
    RELEASE(bits);
    RELEASE(lines);
}

static void expect_outputs(Player *player, uint32_t step) {
    Text *values = player->values + player->instance.probes->drives.size;
    Bytes bits = {0};
    Bytes mask = {0};
    EACH (number, player->compared) {
        const Probe *probe = probe_at(player, *number);
        EACH (bit, probe->shown) {
            PUSH(bits, simulator_value(&player->chosen, *bit) == TRUTH_YES);
            PUSH(mask, simulator_value(&player->open, *bit) == TRUTH_MAYBE);
        }
        update(player, values++, &bits, "out", *number, probe->name);
        update(player, values++, &mask, "x", *number, probe->name);
    }
    text_print(player->to, "    hl_compare(%u);\n", step);
    RELEASE(mask);
    RELEASE(bits);
}

static void play_step(Player *player, uint32_t step) {
    const Run *run = &player->replayed->run;
    Moment moments[MOST_MOMENTS] = {{0}};
    text_print(player->to, "    // step %u\n", step);
    for (uint32_t i = 0, count = step ? moments_of_step(player->replayed->model->design.clocking, step, moments) : 1;
         i < count; i++)
        drive_inputs(player, moments[i]);
    Bytes state = {0};
    APPEND(state, player->chosen.state.items, player->chosen.state.size);
    simulator_step(&player->chosen, run_step(run, step));
    preset_registers(player, step, &state);
    Bytes inputs = {0};
    for (uint32_t i = 0; i < run->width; i++)
        PUSH(inputs, player->is_driven.items[i] ? run_step(run, step)[i] : (uint8_t)TRUTH_MAYBE);
    simulator_step(&player->open, inputs.items);
    expect_outputs(player, step);
    RELEASE(inputs);
    RELEASE(state);
}

// With a bit that may be x, a simulator may make more of the word x.
static void print_comparison(Player *player, uint32_t number, Text *declarations) {
    const Probe *probe = probe_at(player, number);
    Text path = {0};
    Text expected = {0};
    Text mask = {0};
    instance_print_probe(&player->instance, &path, probe);
    text_string(&path);
    print_variable_name(&expected, "out", number, probe->name);
    print_variable_name(&mask, "x", number, probe->name);
    text_print(declarations, "  reg [%u:0] %s, %s;\n", probe->shown.size - 1, text_string(&expected),
               text_string(&mask));
    text_print(
        player->to,
        "    if (%s == 0 ? {%s} !== %s : |(({%s} ^ %s) & ~%s) === 1'b1)\n      $fatal(1, \"replay: in step %%0d of ",
        mask.items, path.items, expected.items, path.items, expected.items, mask.items);
    print_harmless(player->to, player->replayed->name);
    text_print(player->to, ", ");
    print_harmless(player->to, probe->name);
    text_print(player->to, " is 'h%%h and not 'h%%h\", hl_step, %s, %s);\n", path.items, expected.items);
    RELEASE(mask);
    RELEASE(expected);
    RELEASE(path);
}

// The comparison has a process of its own, since Verilator 5.006 takes what one process writes and reads for its own.
static void print_task(Player *player, uint32_t shown_step) {
    Text *to = player->to;
    Text task = {0};
    player->to = &task;
    EACH (number, player->compared)
        print_comparison(player, *number, to);
    const Model *model = player->replayed->model;
    uint32_t observed = player->replayed->observed;
    EACH (number, player->compared) {
        const Probe *probe = probe_at(player, *number);
        if (observed == NO_INDEX || strcmp(probe->name, model->signals.items[observed].name) != 0)
            continue;
        text_print(&task, "    if (hl_step == %u) $display(\"replay: in step %u of ", shown_step, shown_step);
        print_harmless(&task, player->replayed->name);
        text_print(&task, ", ");
        print_harmless(&task, probe->name);
        text_print(&task, " is 'h%%h\", ");
        instance_print_probe(&player->instance, &task, probe);
        text_print(&task, ");\n");
    }
    player->to = to;
    text_print(to,
               "  integer hl_step;\n  reg hl_check = 0;\n  always @(posedge hl_check) begin\n%s  end\n"
               "  task hl_compare(input integer step);\n    hl_step = step;\n    hl_check = 1;\n    " PAUSE
               " hl_check = 0;\n  endtask\n",
               text_string(&task));
    RELEASE(task);
}

// The registers that nothing compared depends on are left alone, since each name is one more that a simulator may
// refuse.
static void choose_probes(Player *player, Probes *probes) {
    const Model *model = player->replayed->model;
    const Signal *observed =
        player->replayed->observed == NO_INDEX ? NULL : &model->signals.items[player->replayed->observed];
    bool is_watched = !observed || observed->word != NO_INDEX || observed->hidden || strchr(observed->name, '$');
    EACH (probe, probes->watched)
        is_watched = is_watched || !strcmp(probe->name, observed->name);
    if (!is_watched)
        PUSH(probes->watched, (Probe){.name = observed->name, .shown = observed->bits});
    Lits roots = {0};
    for (uint32_t i = 0; i < probes->watched.size; i++) {
        const Probe *probe = &probes->watched.items[i];
        if (probe->is_output || (observed && !strcmp(probe->name, observed->name))) {
            PUSH(player->compared, i);
            APPEND(roots, probe->shown.items, probe->shown.size);
        }
    }
    bool *cone = circuit_cone(model->circuit, &roots, CONE_ALL_STEPS);
    for (uint32_t i = 0; i < probes->watched.size; i++) {
        bool matters = false;
        EACH (latch, probes->watched.items[i].stored)
            matters |= *latch != LIT_NONE && cone[lit_var(*latch)];
        if (matters)
            PUSH(player->registers, i);
    }
    free(cone);
    RELEASE(roots);
}

static void begin_simulations(Player *player) {
    const Circuit *circuit = player->replayed->model->circuit;
    player->chosen = simulator_begin(circuit, NULL, &player->replayed->run);
    player->open = simulator_begin(circuit, NULL, &player->replayed->run);
    for (uint32_t i = 0; i < circuit->latches.size; i++)
        player->open.state.items[i] = (uint8_t)reset_truth(circuit->latches.items[i].reset);
    EXTEND(player->is_driven, circuit->inputs.size, false);
    EACH (drive, player->instance.probes->drives) {
        EACH (bit, drive->bits)
            if (bit->input != LIT_NONE)
                player->is_driven.items[circuit_node(circuit, bit->input)->index] = true;
    }
}

// A file that cannot be read again only costs the spelling of its names.
static Spelling spelling_of_files(const DesignFacts *design) {
    Text text = {0};
    EACH (path, design->files) {
        Diagnostics diagnostics = {0};
        struct stat status;
        Source *source = !stat(*path, &status) && S_ISREG(status.st_mode) ? source_read(*path, &diagnostics) : NULL;
        if (source)
            text_print(&text, "%s\n", source->bytes);
        source_free(source);
        diagnostics_free(&diagnostics);
    }
    Spelling spelling = spelling_of(text_string(&text), design->top);
    RELEASE(text);
    return spelling;
}

static void print_module(Text *to, const ReplayedRun *replayed, uint32_t number, uint32_t shown_step) {
    Probes probes = probes_of(replayed->model);
    Spelling spelling = spelling_of_files(&replayed->model->design);
    Player player = {to, replayed, {&replayed->model->design, &probes, &spelling}};
    choose_probes(&player, &probes);
    begin_simulations(&player);
    uint32_t value_count = probes.drives.size + 2 * player.compared.size;
    player.values = NEW(Text, value_count);
    text_print(to, "\nmodule ");
    print_variable_name(to, "run", number, replayed->name);
    text_print(to, " (output reg hl_done = 0);\n");
    instance_print(&player.instance, to, NULL);
    print_task(&player, shown_step);
    text_print(to, "  initial begin\n");
    for (uint32_t step = 0; step < replayed->run.length; step++)
        play_step(&player, step);
    text_print(to, "    hl_done = 1;\n  end\nendmodule\n");
    for (uint32_t i = 0; i < value_count; i++)
        RELEASE(player.values[i]);
    free(player.values);
    RELEASE(player.is_driven);
    RELEASE(player.registers);
    RELEASE(player.compared);
    simulator_free(&player.open);
    simulator_free(&player.chosen);
    spelling_free(&spelling);
    probes_free(&probes);
}

static void print_words(Text *to, const char *prefix, const Texts *words) {
    Text word = {0};
    EACH (each, *words) {
        word.size = 0;
        text_print(&word, "%s", prefix);
        unicode_append_printable(&word, *each, strlen(*each));
        text_print_shell_word(to, text_string(&word));
    }
    RELEASE(word);
}

static void print_commands(Text *to, const ReplayedRuns *runs) {
    Text design = {0};
    EACH (replayed, *runs) {
        const DesignFacts *facts = &replayed->model->design;
        if (replayed != runs->items && replayed->model == replayed[-1].model)
            continue;
        print_words(&design, "-I", &facts->includes);
        print_words(&design, "-D", &facts->defines);
        print_words(&design, "", &facts->files);
        print_words(&design, "", &facts->libraries);
    }
    text_print(to,
               "// Written by hyperlive. It runs the traces of a failure, and ends with $fatal where an output differs "
               "from theirs.\n"
               "// $ iverilog -g2012 -s replay -o replay.vvp%s " REPLAY_FILE " && vvp replay.vvp\n"
               "// $ verilator --binary -Wno-fatal --top-module replay%s " REPLAY_FILE " && obj_dir/Vreplay\n",
               text_string(&design), text_string(&design));
    RELEASE(design);
}

void replay_print(Text *to, const ReplayedRuns *runs, uint32_t shown_step) {
    static const char *const WAIVED[] = {"ASSIGNIN",   "BLKANDNBLK",   "ENUMVALUE", "MULTIDRIVEN",
                                         "PINMISSING", "TIMESCALEMOD", "WIDTH"};
    print_commands(to, runs);
    for (size_t i = 0; i < COUNT(WAIVED); i++)
        text_print(to, "/* verilator lint_off %s */\n", WAIVED[i]);
    text_print(to, "\nmodule replay;\n  wire [%u:0] done;\n", runs->size - 1);
    for (uint32_t i = 0; i < runs->size; i++) {
        text_print(to, "  ");
        print_variable_name(to, "run", i, runs->items[i].name);
        text_print(to, " run%u (done[%u]);\n", i, i);
    }
    text_print(
        to, "  initial begin\n    wait (&done);\n    $display(\"replay: ok\");\n    $finish(0);\n  end\nendmodule\n");
    for (uint32_t i = 0; i < runs->size; i++)
        print_module(to, &runs->items[i], i, shown_step);
}
