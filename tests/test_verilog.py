"""Verilog and SystemVerilog as models: what both readers do. test_verilog_classic.py repeats it for the classic one."""

from __future__ import annotations

import json
import os
import re
import signal
import subprocess
from dataclasses import replace

from support import HYPERLIVE, PATIENCE_SECONDS, CommandTest, Run

TOP = "module top(input clk, input [1:0] d, output [1:0] q); stage first(clk, d, q); endmodule\n"
STAGE = "module stage(input clk, input [1:0] d, output reg [1:0] q = 0); always @(posedge clk) q <= d; endmodule\n"
SAME = "forall A B. G (d[A] = d[B]) -> G (q[A] = q[B])"
ENDLESS = """module m(output reg y); integer i, j;
    initial for (i = 0; i >= 0; i = i) for (j = 0; j < 10000; j = j + 1) y = 0; endmodule\n"""


class VerilogTest(CommandTest):
    READER = "slang"

    def hyperlive(self, command, *arguments) -> Run:
        """With the reader of the class, and without the warning that the classic one always gives."""
        run = super().hyperlive(command, "--reader", self.READER, *arguments)
        return replace(run, stderr=re.sub("^warning: the classic reader is less sure.*\n", "", run.stderr))

    def design(self, body: str) -> str:
        return self.write("m.sv", f"module m(input clk, input a, input b, input [1:0] n);\n{body}\nendmodule\n")

    def assert_all_hold(self, model: str, formulas: list[str], *options: str) -> None:
        specification = "".join(f"property p{i} {{ {formula}; }}\n" for i, formula in enumerate(formulas))
        self.assert_verdict(self.hyperlive("check", model, self.write("spec.hltl", specification), *options), "holds")

    def signals(self, *arguments: str) -> set[str]:
        run = self.hyperlive("signals", "--json", *arguments)
        self.assertEqual(run.status, 0, run)
        return {f"{entry['kind']} {'signed ' * entry['signed']}{entry['width']} {entry['name']}"
                for entry in json.loads(run.stdout)["signals"]}


class Meaning(VerilogTest):
    def test_names_widths_and_signs_are_kept_and_the_clock_is_no_signal(self) -> None:
        self.write("m.v", STAGE + """module m(input clk, input signed [2:0] s, output [1:0] q);
            reg signed [3:0] mem [1:2]; reg [3:0] plain [0:0]; reg r;
            wire signed [3:0] unused = mem[1] + $signed(plain[r]);
            always @(posedge clk) begin mem[s[0] + 2'd1] <= s; plain[r] <= 0; end
            always @(posedge clk or posedge s[2]) if (s[2]) r <= 0; else r <= 1;
            stage u(clk, s[1:0], q); endmodule""")
        self.assertEqual({entry for entry in self.signals("m.v") if "$undefined" not in entry},
                         {"input signed 3 s", "output 2 q", "latch 2 u.q", "wire 2 u.d", "wire signed 4 unused",
                          "latch signed 4 mem[1]", "latch signed 4 mem[2]", "latch 4 plain[0]", "wire 1 r",
                          "latch 1 r$stored"})

    def test_bits_have_their_declared_indices(self) -> None:
        model = self.design("wire [2:1] down = n; wire [0:1] up = n;")
        self.assert_all_hold(model, ["G (down = n & up = n & down[1] = n[0] & up[0] = n[1])"])
        self.assert_error(self.hyperlive("check", model, "-f", "G down[0]"), "no signal 'down[0]'")

    def test_registers_without_an_initial_value_start_free_and_apart(self) -> None:
        model = self.design("""reg p, q, kept; reg [1:0] part = 2'b1x; reg [1:0] rom [0:3]; wire [1:0] word = rom[n];
            always @(posedge clk) begin p <= 0; q <= 0; kept <= kept; part <= part; end""")
        self.assert_all_hold(model, ["exists A. p[A] & !q[A]", "exists A B. G (kept[A] & !kept[B])", "G (part >= 2)",
                                     "exists A B. part[A] != part[B]", "exists A. word[A] = 3",
                                     "G (n = 1) & word = 2 -> G (word = 2)"])

    def test_undefined_values_are_free_at_every_step_and_no_inputs(self) -> None:
        free = {"open": None, "unknown": "1'bx", "floating": "1'bz", "chosen": "a ? 1'bx : 1'b0", "outside": "n[n]",
                "quotient": "n / n", "word": "mem[n]"}
        wires = "".join(f"wire {name}{f' = {value}' if value else ''};\n" for name, value in free.items())
        model = self.design(f"reg mem [0:2]; initial begin mem[0] = 0; mem[1] = 0; mem[2] = 0; end\n{wires}"
                            "wire copy = unknown;")
        self.assert_all_hold(model, [f"exists A B. G (inputs[A] = inputs[B] & {name}[A] != {name}[B]) "
                                     f"& {name}[A] & X !{name}[A]" for name in free]
                             + ["G (copy = unknown)", "G (!a -> !chosen)", "G (n < 3 -> !word)"])

    def test_assumptions_restrict_the_traces_and_assertions_do_not(self) -> None:
        model = self.design("""always @* assume (n != 3);
            always @(posedge clk) if (a) assume (b);
            initial assume (n == 1);
            assume property (s_eventually a);
            always @(posedge clk) assert (n != 2);
            (* anyconst *) reg fixed;""")
        self.assert_all_hold(model, ["n = 1 & G (n != 3 & (a -> b)) & G F a", "exists A. F (n[A] = 2 & !b[A])",
                                     "fixed -> G fixed", "exists A B. fixed[A] != fixed[B]"])

    def test_a_later_asynchronous_reset_does_not_lift_an_assumption(self) -> None:
        model = self.design("""reg q; always @(posedge clk or posedge b)
            if (b) begin q <= 0; assume (n != 1); end else begin q <= 1; assume (!a); end""")
        self.assert_all_hold(model, ["G (!b -> !a)", "G (b -> n != 1)", "exists A. F (a[A] & b[A]) & F n[A] = 1"])

    def test_only_the_first_matching_arm_acts_whatever_the_case_promises(self) -> None:
        for case in ("unique case", "unique0 case", "(* parallel_case *) case"):
            model = self.design(f"reg p, q; always_comb begin p = 0; q = 0; {case} (1'b1) a: p = 1; b: q = 1; "
                                "default: ; endcase end")
            self.assert_all_hold(model, ["G (p = a & q = (b & !a))"])

    def test_reading_what_nothing_drives_gets_a_warning(self) -> None:
        for declaration, warned in (("reg key;", True), ("(* anyconst *) reg key;", False), ("reg key = 1;", False)):
            run = self.hyperlive("signals", self.design(f"{declaration} wire unused; wire o = key & a;"))
            self.assertEqual("nothing drives all of 'key'" in run.stderr if warned else not run.stderr, True, run)

    def test_no_signal_is_identical_to_x(self) -> None:
        model = self.design("wire unknown = $isunknown(n), known = a !== 1'bx, same = a === b, apart = a !== b;")
        self.assert_all_hold(model, ["G (!unknown & known & same = (a = b) & apart = !same)"])

    def test_sets_compare_the_values_of_signed_and_unsigned_words(self) -> None:
        for name, sign in (("signed.v", "signed"), ("unsigned.v", "")):
            self.write(name, f"module m(input [1:0] d, output {sign} [1:0] y); assign y = d; endmodule")
        for left, right in (("outputs", "y"), ("{y}", "y"), ("{y[1]}", "y[1]")):
            formula = f"forall A B. G ({left}[A] = {left}[B] <-> {right}[A] = {right}[B])"
            self.assert_verdict(self.hyperlive("check", "signed.v", "unsigned.v", "-f", formula), "holds")

    def test_leaving_out_an_output_by_the_name_of_what_it_leaks_gets_a_warning(self) -> None:
        self.write("m.v", "module m(input key, output leak, output o); assign leak = key; assign o = 0; endmodule")
        for name, warned in (("key", True), ("leak", False)):
            run = self.hyperlive("check", "m.v", "-f",
                                 f"forall A B. G outputs except {{{name}}}[A] = outputs except {{{name}}}[B]")
            self.assertEqual("leaves out the output 'leak'" in run.stderr, warned, run)

    def test_a_failure_tells_of_the_first_values_and_the_x_that_cause_it(self) -> None:
        same = "forall A B. G (inputs[A] = inputs[B]) -> G (o[A] = o[B])"
        model = self.design("reg k, idle, o = 0; always @(posedge clk) begin k <= k; idle <= idle; o <= k & a; end")
        run = self.hyperlive("check", model, "-f", same, "--out", "out")
        self.assertRegex(run.stdout, r"leaves open: k starts as (0 on A, 1|1 on A, 0) on B\n")
        self.assertIn("k starts as", (self.folder / "out/report.html").read_text())
        model = self.design("wire o = a ? 1'bx : 1'b0;")
        self.assertIn("$undefined, the values for x, which differ", self.hyperlive("check", model, "-f", same).stdout)
        steps = self.hyperlive("check", model, "-f", "G !o", "--json").results[0]["traces"]["A"]["steps"]
        self.assertTrue(any(step["$undefined"] for step in steps))

    def test_an_asynchronous_load_acts_at_once(self) -> None:
        model = self.design("reg r = 0; always @(negedge clk or posedge a) if (a) r <= b; else r <= 0;")
        self.assert_all_hold(model, ["G (a -> r = b)", "G (X !a -> (X r <-> a & b))"])

    def test_a_name_that_spells_a_bit_of_another_is_ambiguous(self) -> None:
        model = self.design("reg \\n[0] ; always @(posedge clk) \\n[0] <= a;")
        self.assert_error(self.hyperlive("check", model, "-f", "G n[0]"), "ambiguous")
        self.assert_all_hold(model, ["forall A. exists B. G (inputs[A] = inputs[B])"], "--out", "proof")
        self.assertEqual(self.hyperlive("certify", "proof", model, "spec.hltl").status, 0)


class Files(VerilogTest):
    def test_files_that_use_each_other_are_one_design(self) -> None:
        files = [self.write("stage.v", STAGE), self.write("top.v", TOP)]
        self.assert_verdict(self.hyperlive("check", *files, "-f", SAME), "holds")
        self.assertIn("latch 2 first.q", self.signals(*files, "--top", "top"))

    def test_each_file_with_a_top_module_is_a_model_and_they_share_the_rest(self) -> None:
        self.write("stage.v", STAGE)
        self.write("top.v", TOP)
        self.write("inverse.v", TOP.replace("clk, d, q", "clk, ~d, q"))
        formula = "forall A B. G (d[A] = d[B]) -> X G (q[A] + q[B] = 3)"
        for options in [], ["--top", "top"]:
            run = self.hyperlive("check", "top.v", "stage.v", "inverse.v", "-f", formula, *options)
            self.assert_verdict(run, "holds")
        self.assert_error(self.hyperlive("signals", "top.v", "stage.v", "inverse.v"), "one MODEL")

    def test_verilog_mixes_with_other_formats_and_is_known_by_its_content(self) -> None:
        files = [self.write("zero.aag", "aag 0 0 0 1 0\n0\no0 z\n"), self.write("design", "// text\n" + STAGE)]
        self.assert_verdict(self.hyperlive("check", *files, "-f", "forall A B. z[A] = q[B]"), "holds")

    def test_a_top_module_that_is_lost_in_a_part_gets_a_warning(self) -> None:
        files = self.write("old.v", STAGE + TOP.replace("top", "old")), self.write("new.v", TOP)
        self.assertIn("its module old is not checked", self.hyperlive("check", *files, "-f", SAME).stderr)
        self.assertEqual(self.hyperlive("check", *files, "-f", SAME, "--top", "top").stderr, "")

    def test_a_file_that_top_leaves_unused_gets_a_warning(self) -> None:
        run = self.hyperlive("signals", self.write("stage.v", STAGE), self.design(""), "--top", "stage")
        self.assertIn("warning: m.sv has no module stage", run.stderr)

    def test_parameters_defines_and_includes_reach_every_command(self) -> None:
        (self.folder / "src").mkdir()
        (self.folder / "some headers").mkdir()
        self.write("some headers/far.vh", "`define FAR 4\n")
        self.write("src/near.vh", "`define NEAR 8\n")
        self.write("src/rom.hex", "5\n6\n")
        self.write("src/m.v", """`include "far.vh"
            `include "near.vh"
            module m #(parameter N = 0, parameter real R = 0, parameter S = "") (input a, output [7:0] y, output x);
            reg [3:0] rom [0:1]; initial $readmemh("rom.hex", rom);
            localparam integer WHOLE = R * 64;
            wire [3:0] word = rom[a];
            assign y = `ON + `SUM + `FAR + `NEAR + WHOLE, x = N < 0 && S == "a b" ? 1'bx : 1'b0; endmodule""")
        options = ["src/m.v", "-DON", "--define", "SUM=(1 + 1)", "-I", "some headers", "-P", "N=-1", "-PR=0.25",
                   "--parameter", 'S="a b"']
        problem = [*options, "-f", "forall A. exists B. G (y[A] = 31 & word[A] = 5 + a[A] & x[B] != x[A])"]
        self.assert_verdict(self.hyperlive("check", *problem, "--out", "proof"), "holds")
        self.assertEqual(self.hyperlive("certify", "proof", *problem).status, 0)
        self.assertEqual(self.hyperlive("export", *options, "-f", "G x", "-o", "product.aig").status, 0)
        self.assertIn("output 8 y", self.signals(*options))

    def test_the_circuit_does_not_depend_on_where_the_files_lie(self) -> None:
        model = self.design("reg r; always @(posedge clk) if (a) assume (r); else r <= 1'bx;")
        for name in model, self.write("z z.sv", (self.folder / model).read_bytes()):
            self.hyperlive("export", name, "-f", "G r", "-o", f"{name}.aag")
        self.assertEqual((self.folder / "m.sv.aag").read_text(), (self.folder / "z z.sv.aag").read_text())


class Errors(VerilogTest):
    def test_a_parameter_that_the_top_module_lacks_is_named(self) -> None:
        for name in ("L", "w"):
            run = self.hyperlive("signals", self.design("localparam L = 1;"), "-P", f"{name}=2")
            self.assert_error(run, "no parameter of m")

    def test_the_top_module_must_be_clear(self) -> None:
        model = self.write("two.v", "module p; endmodule module q; endmodule")
        self.assert_error(self.hyperlive("signals", model), "several top modules: p, q", "--top")
        self.assert_error(self.hyperlive("signals", model, "--top", "r"), "no module r")
        self.assert_error(self.hyperlive("signals", self.write("empty.v", "")), "no top module")

    def test_a_zero_byte_is_named(self) -> None:
        self.assert_error(self.hyperlive("signals", self.write("m.v", "\n \0" + STAGE)), "m.v:2:2", "zero byte")

    def test_a_design_in_place_of_the_specification_is_noticed(self) -> None:
        self.assert_error(self.hyperlive("check", self.design(""), "m.sv"), "is a model, not a specification")


class Safety(VerilogTest):
    COMMANDS = ["; write_json planted", "\n!touch planted", '" ; exec -- touch planted ; "', "$(touch planted)"]

    def assert_nothing_planted(self, run: Run) -> None:
        self.assertEqual(list(self.folder.glob("planted*")), [], run)

    def test_any_path_is_only_a_path(self) -> None:
        self.write("s1.v", "not the file that was meant")
        for name in [*self.COMMANDS, "s[1]", "-s", "<<EOT"]:
            (self.folder / name).mkdir()
            run = self.hyperlive("signals", "-I", name, "--", self.write(f"{name}.v", STAGE))
            self.assertEqual(run.status, 0, run)
            self.assert_nothing_planted(run)

    def test_options_hold_no_commands(self) -> None:
        model = self.design("parameter P = 0;")
        for command in self.COMMANDS:
            for option in "--top=m", "-PP=1", "-PP", "-DD":
                run = self.hyperlive("signals", model, option + command.replace("$(", " $("))
                self.assert_error(run, "takes")
                self.assert_nothing_planted(run)
        run = self.hyperlive("signals", model, "-DD=1; write_json planted", '-PP="; write_json planted; "')
        self.assertEqual(run.status, 0, run)
        self.assert_nothing_planted(run)

    def test_a_design_cannot_call_the_c_library(self) -> None:
        model = self.design('import "DPI-C" function int abs(int value); wire [31:0] p = abs(-1);')
        self.assert_error(self.hyperlive("signals", model), "Yosys" if self.READER == "classic" else "DPI")

    def test_the_time_limit_covers_reading(self) -> None:
        run = self.hyperlive("check", self.write("m.v", ENDLESS), "-f", "G y", "--timeout", "0.2")
        self.assertEqual(run.status, 3, run)
        self.assertIn("time limit", run.stdout + run.stderr)

    def test_an_interrupt_leaves_no_file(self) -> None:
        with subprocess.Popen([HYPERLIVE, "check", self.write("m.v", ENDLESS), "-f", "G y", "--reader", self.READER],
                              cwd=self.folder,
                              env={**os.environ, "TMPDIR": str(self.folder)}, stdout=subprocess.DEVNULL,
                              stderr=subprocess.DEVNULL) as process:
            with self.assertRaises(subprocess.TimeoutExpired):
                process.wait(0.3)
            process.send_signal(signal.SIGINT)
            process.wait(PATIENCE_SECONDS)
        self.assertEqual(os.listdir(self.folder), ["m.v"])
