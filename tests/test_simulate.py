"""`simulate` compares a model with a simulator, says how much it compared, and runs nothing but the design."""

from __future__ import annotations

import gzip
import os
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path

from simulators import CACHED, HAS_SIMULATORS, changed_percent, defined_percent, simulate
from support import HYPERLIVE, PATIENCE_SECONDS, SANITIZED, CommandTest, Run

# The sanitizers have nothing to see in Verilator's compiling, so most designs go to it only without them.
BOTH = ("icarus",) if SANITIZED else ("icarus", "verilator")

COUNTER = """module counter #(parameter W = 4) (input clk, input rst, input up, output reg [W-1:0] n);
  always @(posedge clk) if (rst) n <= 0; else if (up) n <= n + 1;
endmodule
"""
# The readers skip what stands between these comments, and a simulator does not.
SIMULATOR_ONLY = "\n// synopsys translate_off\n{}\n// synopsys translate_on\n"
ENDLESS = "module spin(input a, output y); assign y = a;" + SIMULATOR_ONLY.format(
    "integer i; initial for (i = 0; 1; i = i + 1) ;") + "endmodule\n"


@unittest.skipUnless(HAS_SIMULATORS, "Icarus Verilog or Verilator is not installed")
class SimulateTest(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.temporary = self.folder / "temporary $(touch ran) `touch ran`"
        self.temporary.mkdir()

    def simulate(self, *arguments: str, **environment: str) -> Run:
        run = simulate(*arguments, cwd=self.folder, **{"TMPDIR": str(self.temporary), **environment})
        self.assertEqual(list(self.temporary.iterdir()), [], run)
        return run

    def assert_agrees(self, design: str, *options: str, name: str = "design.sv", defined: float = 99,
                      simulators: tuple[str, ...] = BOTH) -> Run:
        for simulator in simulators:
            run = self.simulate(self.write(name, design), "--simulator", simulator, *options)
            self.assertEqual((run.status, run.stdout.partition("\n")[0]), (0, "simulation: agrees"), run)
            self.assertGreaterEqual(defined_percent(run), defined, run)
            self.assertNotIn("missing", run.stdout, run)
        return run

    def assert_disagrees(self, design: str, pattern: str, *options: str, simulators: tuple[str, ...] = BOTH) -> None:
        for simulator in simulators:
            run = self.simulate(self.write("design.sv", design), "--simulator", simulator, *options)
            self.assertEqual((run.status, run.stdout.partition("\n")[0]), (1, "simulation: disagrees"), run)
            self.assertRegex(run.stdout, pattern)


class Agreement(SimulateTest):
    def test_a_counter_is_compared_in_full_with_its_parameter(self) -> None:
        run = self.assert_agrees(COUNTER, "-P", "W=6", "--cycles", "500", simulators=("icarus", "verilator"))
        self.assertIn("compared 1 output and 1 register of counter with Verilator over 500 steps", run.stdout)
        self.assertIn("100.0% of the 6 register bits changed", run.stdout)

    def test_the_output_is_the_same_each_time(self) -> None:
        design = self.write("counter.v", COUNTER)
        self.assertEqual(len({self.simulate(design, "-P", "W=12").stdout for _ in range(2)}), 1)

    def test_resets_of_either_level_are_rare_enough_for_a_long_count(self) -> None:
        run = self.assert_agrees("""module slow(input clk, rst, rst_n, go, output reg [5:0] n = 0);
              always @(posedge clk) if (rst || !rst_n) n <= 0; else if (go) n <= n + 1;
            endmodule""", simulators=("icarus",))
        self.assertEqual(changed_percent(run), 100, run)

    def test_registers_and_memories_without_a_reset_start_alike(self) -> None:
        run = self.assert_agrees("""module mix(input clk, we, input [3:0] a, input [7:0] d, output [7:0] y);
              typedef enum logic [1:0] {A, B, C, D} phase_t;
              phase_t phase;
              reg [7:0] sum, words [2:17];
              always @(posedge clk) begin
                sum <= sum + words[a + 2];
                if (we) words[a + 2] <= d ^ sum;
                if (phase == A) phase <= B; else if (d == 0) phase <= A;
              end
              assign y = sum ^ {8{phase == B}};
            endmodule""")
        self.assertIn("18 registers", run.stdout)

    def test_signals_that_are_wider_than_verilator_prints(self) -> None:
        self.assert_agrees("""module wide(input clk, input [8199:0] d, input [4095:0] e, output reg [8199:0] q);
              always @(posedge clk) q <= q ^ d ^ e;
            endmodule""", "--cycles", "10", defined=90)

    def test_falling_edges_instances_generate_loops_and_escaped_names(self) -> None:
        run = self.assert_agrees(r"""module cell_(input c, d, output reg q); always @(negedge c) q <= q ^ d; endmodule
            module top(input clk, input [1:0] logic, input \a.b , output [1:0] \y[0] );
              genvar i;
              generate for (i = 0; i < 2; i = i + 1) begin : lane
                cell_ u(clk, logic[i] & \a.b , \y[0] [i]);
              end endgenerate
            endmodule""", name="design.v")
        self.assertIn("1 output and 2 registers", run.stdout)

    def test_generate_blocks_without_labels_have_the_names_of_the_standard(self) -> None:
        run = self.assert_agrees("""module flop(input clk, d, output reg q); always @(posedge clk) q <= d; endmodule
            module top #(parameter P = 0) (input clk, d, output [6:0] y, output reg z);
              function flip(input a); if (a) flip = 0; else flip = 1; endfunction
              always @(posedge clk) if (d) z <= 0; else if (y[0]) begin z <= 1; end
              genvar i;
              generate
                if (P) begin end else if (!P) begin flop u(clk, flip(d), y[0]); end else begin end
                if (!P) flop u(clk, d, y[1]);
                if (P) begin end else begin if (1) begin flop u(clk, y[1], y[2]); end end
                if (1) begin : named if (1) flop u(clk, y[2], y[3]); end
                for (i = 0; i < 2; i = i + 1) begin flop u(clk, y[i + 3], y[i + 4]); end
                case (P) 1, 2: begin end default: flop u(clk, y[5], y[6]); endcase
              endgenerate
            endmodule""", name="design.v", simulators=("icarus",))
        self.assertIn("8 registers", run.stdout)

    def test_asynchronous_resets_and_latches_act_from_step_0(self) -> None:
        self.assert_agrees("""module level(input clk, a, input [3:0] d, output reg [3:0] p = 1,
                output reg [3:0] q = 2, output reg [3:0] l);
              always @(posedge clk or posedge a) if (a) p <= 9; else p <= p + d;
              always @(posedge clk or negedge a) if (!a) q <= 5; else q <= q - d;
              always @* if (a) l = d;
            endmodule""")

    def test_a_temporary_that_nothing_reads_is_not_compared(self) -> None:
        self.assert_agrees("""module scratch(input clk, a, input [3:0] d, output reg [3:0] y);
              reg [3:0] r = 0, t;
              always @(posedge clk) r <= d;
              always @* begin y = 0; if (a) begin t = ~r; y = t; end end
            endmodule""")

    def test_several_clocks_and_both_edges(self) -> None:
        self.assert_agrees("""module crossing(input [1:0] clk, input rst_n, input [3:0] d, output logic [3:0] c);
              logic [3:0] a = 3, b;
              logic half = 0;
              always @(posedge clk[0]) a <= a + d;
              always @(negedge clk[0]) half <= !half;
              always @(posedge half) b <= b ^ d;
              always @(posedge clk[1] or negedge rst_n) if (!rst_n) c <= 6; else c <= c + a;
            endmodule""")

    def test_a_clock_gate_and_a_clock_that_is_a_bit_of_a_port(self) -> None:
        self.assert_agrees("""module gated(input [1:0] pins, input [3:0] d, output logic [3:0] q = 0);
              logic open;
              always_latch if (!pins[1]) open = pins[0];
              wire clk = pins[1] & open;
              always @(posedge clk) q <= q + d;
            endmodule""")

    def test_an_inout_port_has_the_outside_value_where_the_design_lets_go(self) -> None:
        self.assert_agrees("""module pad(input clk, drive, input [3:0] d, inout [3:0] p, output reg [3:0] q);
              assign p = drive ? d : 4'bz;
              always @(posedge clk) q <= p;
            endmodule""")

    def test_ports_that_are_arrays_structs_enumerations_and_interfaces(self) -> None:
        run = self.assert_agrees("""package p;
              typedef enum logic [1:0] {A, B, C, D} op_t;
              typedef struct packed {logic [1:0] high, low;} pair_t;
            endpackage
            interface bus_if; logic [3:0] data; logic ready; modport sink(input data, output ready); endinterface
            module ports(input clk, input p::op_t op, input p::pair_t pair, input [3:0] t [2], bus_if.sink link,
                         output logic [3:0] u [1:2], output p::op_t last);
              always_ff @(posedge clk) begin u[1] <= t[0] - pair; u[2] <= t[1] ^ link.data; last <= op; end
              assign link.ready = op == p::C;
            endmodule""", simulators=("auto",))
        self.assertIn("4 outputs and 3 registers", run.stdout)

    def test_yosys_is_undefined_for_the_simulator_if_it_was_for_the_model(self) -> None:
        self.assert_agrees('module m(input a, output y); assign y = a;\n`ifdef YOSYS\n`include "gone.vh"\n`endif\n'
                           "endmodule", simulators=("icarus",))

    def test_x_agrees_with_anything_and_does_not_spread_for_ever(self) -> None:
        run = self.assert_agrees("""module open(input clk, input [3:0] d, output reg [3:0] sum = 0, output [3:0] y);
              always @(posedge clk) sum <= d == 7 ? 4'bx : sum + d;
              assign y = 4'd12 / d;
            endmodule""", defined=70)
        self.assertLess(defined_percent(run), 100, run)

    def test_an_x_that_only_the_simulator_has_is_no_disagreement(self) -> None:
        self.assert_agrees("""module wary(input clk, a, output reg r = 0, output reg s = 0);
              wire u = 1'bx;
              always @(posedge clk) begin r <= a ? u | ~u : 1'b0; s <= r; end
            endmodule""", defined=10, simulators=("icarus",))

    def test_assumptions_assertions_and_finish_do_not_stop_the_simulator(self) -> None:
        self.assert_agrees("""module strict(input clk, input [1:0] a, output reg [1:0] q = 0);
              always @(posedge clk) begin
                q <= a;
                if (a == 1) assert (q == 0); else q <= ~a;
                case (a) 2: assume (q != 1); default: named: assert (q != 3); endcase
              end
            `ifdef FORMAL
              restrict property (a != 3);
              always @* if ($initstate) assume (a == 0);
            `endif""" + SIMULATOR_ONLY.format("""
              always @(posedge clk) if (a == 2) $finish; else if (a == 3) $fatal(1, "no");
              property stays; @(posedge clk) a == 1 |=> ##[1:2] q == 0; endproperty
              checked: assert property (stays) else begin $error("broken"); $stop; end""") + "endmodule")

    def test_the_simulator_sees_the_macros_of_the_model(self) -> None:
        design = """module macros(input [3:0] a, output [3:0] y, f, own);
              assign y = a + `STEP;
            `ifdef FORMAL assign f = a; `else assign f = ~a; `endif
            `ifdef __ICARUS__ assign own = 1; `elsif VERILATOR assign own = 2; `else assign own = 3; `endif
            endmodule"""
        self.assert_agrees(design, "-D", "STEP=4'd3")
        self.assert_agrees(design, "-D", "STEP", "-U", "FORMAL", simulators=("icarus",))

    def test_includes_memory_files_and_file_lists_are_found_however_they_are_saved(self) -> None:
        for folder in ("rtl", "inc"):
            (self.folder / folder).mkdir()
        self.write("inc/width.vh", "\ufeff`define WIDTH 8\r\n")
        self.write("rtl/table.hex", "01 23\r45 67")
        self.write("rtl/rom.v", gzip.compress(b"""`include "width.vh"
            module rom(input [1:0] a, output [`WIDTH-1:0] y);
              reg [`WIDTH-1:0] words [0:3];
              initial $readmemh("table.hex", words);
              assign y = words[a];
            endmodule"""))
        self.assert_agrees("+incdir+inc\nrtl/rom.v\n", name="files.f")

    def test_verilator_is_asked_when_icarus_cannot_compile_the_design(self) -> None:
        run = self.assert_agrees("module set(input a, output y); assign y = a;" + SIMULATOR_ONLY.format(
            "wire unused = a inside {1'b0};") + "endmodule", simulators=("auto",))
        self.assertIn("with Verilator", run.stdout)

    def test_a_design_may_need_other_macros_to_compile(self) -> None:
        for macro, note in [("__ICARUS__", "its own macros defined"), ("SYNTHESIS", "and SYNTHESIS defined")]:
            run = self.assert_agrees("module set(input a, output y); assign y = a;" + SIMULATOR_ONLY.format(
                f"`ifndef {macro}\nnonsense\n`endif") + "endmodule", simulators=("icarus",))
            self.assertIn(note, run.stdout)


class Disagreement(SimulateTest):
    def test_a_misreading_of_the_classic_reader_is_found(self) -> None:
        self.assert_disagrees("""module pair(input open, d, output reg held = 0, output reg inverse);
              always @* begin if (open) held = d; inverse = !held; end
            endmodule""", "the output inverse is", "--reader", "classic")

    def test_the_first_step_the_signal_both_values_and_the_inputs_are_shown(self) -> None:
        design = """module late(input clk, input [11:0] d, output y);
              reg [11:0] n = 0;
              assign y = ^d;
              always @(posedge clk) begin n <= n + 1;""" + SIMULATOR_ONLY.format(
            "if (n == 20) n <= 0;") + "end endmodule"
        self.assert_disagrees(design, r"at step 21, the register n is 12'h015 in the model and 12'h000 in .*\n"
                                      r"  inputs at step 20: d = 12'h\w{3}\n  inputs at step 21: d = ")
        self.assert_agrees(design, "--cycles", "21", simulators=("icarus",))

    def test_a_memory_word_that_no_output_shows_is_compared(self) -> None:
        self.assert_disagrees("""module hidden(input clk, input [1:0] a, input [3:0] d, output y);
              reg [3:0] words [0:3];
              assign y = words[a][0];
              always @(posedge clk) begin words[a] <= d;""" + SIMULATOR_ONLY.format(
            "if (a == 2) words[a] <= d ^ 8;") + "end endmodule", r"the register words\[2\] is")

    def test_an_initial_value_is_compared_and_not_imposed(self) -> None:
        self.assert_disagrees("module first(input clk, d, output reg [1:0] q); initial begin q = 1;" +
                              SIMULATOR_ONLY.format("q = 2;") + "end always @(posedge clk) q <= {q[0], d}; endmodule",
                              "at step 0, the output q is 2'b01 in the model and 2'b10 in")

    def test_a_width_that_differs_is_a_disagreement(self) -> None:
        self.assert_disagrees("module wide(input a, output [1" + SIMULATOR_ONLY.format("+ 1") + ":0] y);"
                              "assign y = a; endmodule", "y is 2'b0. in the model and 3'b00. in",
                              simulators=("icarus",))

    def test_a_first_value_that_only_the_simulator_has_is_pointed_out(self) -> None:
        run = self.assert_agrees("module first(input clk, d, output reg q); always @(posedge clk) q <= d;" +
                                 SIMULATOR_ONLY.format("initial q = 0;") + "endmodule", simulators=("icarus",))
        self.assertIn("free at first in the model, but not in the simulator: q\n", run.stdout)


class NothingCompared(SimulateTest):
    def test_a_design_whose_values_are_all_open_does_not_agree(self) -> None:
        for design in ("module open(input a, output y); assign y = 1'bx; endmodule", "module mute(input a); endmodule"):
            run = self.simulate(self.write("design.v", design), "--simulator", "icarus")
            self.assertEqual(run.status, 3, run)
            self.assertIn("simulation: unknown\n  nothing could be compared\n", run.stdout)

    def test_a_register_that_the_simulator_lacks_is_named_and_counts_as_not_defined(self) -> None:
        design = self.write("design.v", "module part(input clk, d, output y); assign y = d; generate if (1" +
                            SIMULATOR_ONLY.format("- 1") +
                            ") begin : a reg r; always @(posedge clk) r <= d; end endgenerate endmodule")
        for simulator in BOTH:
            run = self.simulate(design, "--simulator", simulator)
            self.assertIn("missing or always x in the simulator: a.r\n", run.stdout, run)
            self.assertEqual((run.status, defined_percent(run)), (0, 50), run)

    def test_the_time_limit_ends_a_simulator(self) -> None:
        run = self.simulate(self.write("spin.v", ENDLESS), "--timeout", "3")
        self.assertEqual((run.status, run.stdout), (3, "simulation: unknown\n  the time limit was reached\n"), run)

    def stand_in(self, script: str) -> str:
        """A PATH on which `iverilog` is this shell script."""
        (self.folder / "bin").mkdir()
        (self.folder / self.write("bin/iverilog", f"#!/bin/sh\n{script}\n")).chmod(0o755)
        return f"{self.folder / 'bin'}{os.pathsep}{CACHED['PATH']}"

    @unittest.skipIf(SANITIZED, "the sanitizers need more memory than the limit")
    def test_the_memory_limit_counts_what_a_simulator_starts(self) -> None:
        path = self.stand_in("python3 -c 'import time; kept = b\"x\" * (600 << 20); time.sleep(100)'; exit 1")
        run = self.simulate(self.write("counter.v", COUNTER), "--memory", "400", PATH=path)
        self.assertEqual((run.status, run.stdout), (3, "simulation: unknown\n  the memory limit was reached\n"), run)

    def test_no_process_and_no_file_outlives_an_interrupt_or_a_kill(self) -> None:
        started = self.folder / "started"
        path = self.stand_in(f"sleep 1000 & echo $! > {started}.new; mv {started}.new {started}; wait")
        for ending in (signal.SIGINT, signal.SIGKILL):
            with subprocess.Popen([HYPERLIVE, "simulate", self.write("counter.v", COUNTER)], cwd=self.folder,
                                  env={**CACHED, "PATH": path, "TMPDIR": str(self.temporary)},
                                  stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
                self.wait_until(started.exists)
                process.send_signal(ending)
                self.assertEqual(process.wait(PATIENCE_SECONDS), -ending)
            sleeper = Path("/proc", started.read_text().strip())
            self.wait_until(lambda: not any(self.temporary.iterdir()) and not (sleeper / "exe").exists())
            started.unlink()

    def wait_until(self, condition) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)


class Errors(SimulateTest):
    def test_bad_usage_is_refused(self) -> None:
        design = self.write("counter.v", COUNTER)
        other = self.write("other.v", "module other(input a, output y); assign y = a; endmodule")
        for arguments, message in [
                ([], "takes one MODEL"), ([design, other], "these files are 2"), (["missing.v"], "missing.v"),
                ([self.write("model.aag", "aag 1 1 0 1 0\n2\n2\n")], "takes a Verilog design"),
                ([design, "--cycles", "0"], "--cycles takes"), ([design, "--simulator", "vcs"], "--simulator takes"),
                ([design, "--json"], "does not apply")]:
            with self.subTest(arguments):
                self.assert_error(self.simulate(*arguments), message)
        self.assert_error(self.hyperlive("signals", design, "--cycles", "5"), "does not apply")

    def test_a_missing_simulator_is_named(self) -> None:
        (self.folder / "bin").mkdir()
        for program in filter(None, map(shutil.which, ("yosys", "python3"))):
            (self.folder / "bin" / Path(program).name).symlink_to(program)
        self.assert_error(self.simulate(self.write("counter.v", COUNTER), PATH=str(self.folder / "bin")),
                          "needs Icarus Verilog, or Verilator")

    def test_the_messages_of_both_simulators_have_the_users_file_and_line(self) -> None:
        self.write("my defs.vh", "`define PASS(a) \\\n  (a)\n\n\n")
        design = self.write("my design.v", '`include "my defs.vh"\nmodule m(input a, output y);\nassign y = `PASS(a);' +
                            SIMULATOR_ONLY.format("wire = ;") + "endmodule\n")
        self.assert_error(self.simulate(design), "no simulator at hand runs m", "Icarus Verilog:\n    my design.v:5:",
                          "Verilator:\n    %Error: my design.v:5:")

    def test_a_memory_file_that_the_simulator_does_not_find_is_an_error(self) -> None:
        design = self.write("rom.v", "module rom(input a, output y); assign y = a;" + SIMULATOR_ONLY.format(
            'reg [1:0] words [0:1]; initial $readmemh("gone.hex", words);') + "endmodule")
        self.assert_error(self.simulate(design, "--simulator", "icarus"), "gone.hex")

    def test_a_design_in_a_pipe_cannot_be_read_again(self) -> None:
        run = subprocess.run([HYPERLIVE, "simulate", "-"], input=COUNTER, text=True, capture_output=True, check=False)
        self.assertEqual(run.returncode, 2)
        self.assertIn("must be a regular file", run.stderr)

    def test_a_temporary_folder_that_cannot_be_made_is_an_error(self) -> None:
        self.assert_error(self.simulate(self.write("counter.v", COUNTER), TMPDIR=str(self.folder / "none")),
                          "cannot make a temporary folder in")


class Safety(SimulateTest):
    def assert_only_files(self, *names: str) -> None:
        found = {path.name for path in self.folder.rglob("*")}
        self.assertEqual(found, {self.temporary.name, *names})

    def test_no_path_macro_or_parameter_reaches_a_shell(self) -> None:
        odd = "a b;$(touch ran)`touch ran`'\"$(shell touch ran)"
        (self.folder / odd).mkdir()
        self.write(f"{odd}/step.vh", "`define STEP 1\n")
        self.assert_agrees("""`define HEADER "step.vh"
            `include `HEADER
            module m #(parameter NOTE = "") (input [7:0] a, output [7:0] y, z);
              assign y = a + `STEP + NOTE[7:0];
              assign z = `TEXT;
            endmodule""", "-I", odd, "-D", 'TEXT="$(touch ran)"', "-P", 'NOTE="; touch ran; $(touch ran)"',
                           name=f"{odd}.v")
        self.assert_only_files(odd, "step.vh", f"{odd}.v")

    def test_a_design_runs_no_command_calls_no_c_and_writes_no_file(self) -> None:
        self.write("precious", "kept")
        self.assert_agrees("module m(input a, output y); assign y = a;" + SIMULATOR_ONLY.format("""
            `define CALL(name) $``name
            export "DPI-C" function twice;
            import "DPI-C" function int system(string command);
            function int twice(input int n); return 2 * n; endfunction
            integer status, file;
            reg [7:0] words [0:1];
            initial begin
              $system("touch ran");
              status = `CALL(system)("touch ran");
              if (a) $c("system(\\"touch ran\\");"); else file = $fopen("precious", "w");
              $writememh("precious", words);
              $dumpfile("precious"); $dumpvars;
            end""") + "endmodule")
        self.assert_only_files("design.sv", "precious")
        self.assertEqual((self.folder / "precious").read_text(), "kept")

    def test_a_design_that_needs_c_is_refused(self) -> None:
        for code in ('import "DPI-C" function int system(string command); initial if (system("touch ran")) ;',
                     '`systemc_ctor\nsystem("touch ran");\n`verilog'):
            design = self.write("design.sv", "module m(input a, output y); assign y = a;" +
                                SIMULATOR_ONLY.format(code) + "endmodule")
            self.assert_error(self.simulate(design, "--simulator", "verilator"), "no simulator at hand runs m")
            self.assert_only_files("design.sv")
