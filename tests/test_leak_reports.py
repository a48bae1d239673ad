"""What a leak comes with: its path, small traces, tables, waveforms, a testbench and pages."""

from __future__ import annotations

import re
import shutil
import subprocess
import unittest

from simulators import HAS_SIMULATORS, replay
from support import ROOT, CommandTest, Run
from test_leaks import SAFE, SafeTest

NESTED = """module stage(input clk, input [7:0] d, output reg [7:0] q); always @(posedge clk) q <= d + 8'd1; endmodule
module top(input clk, input [7:0] key, output [7:0] out);
  wire [7:0] middle; reg [7:0] rows [0:1];
  stage first(clk, key, middle);
  always @(posedge clk) rows[1] <= middle;
  assign out = rows[1];
endmodule
"""
HOSTILE = ["<script>alert(1)</script>", "a\");$finish;//%d", "$end", "*/`x"]


class Understanding(SafeTest):
    def leak(self, secret: str, observed: str, *options: str) -> Run:
        return self.leaks("--secret", secret, "--observe", observed, "--reset", "rst_n=0", *options)

    def test_the_path_has_places_and_tells_control_from_data(self) -> None:
        self.assertRegex(self.leak("code", "open").stdout,
                         r"from `code` to `open` through control:\n +step 0 +code +input +safe.sv:3:\d+\n"
                         r" +step 1 +kept +register +safe.sv:6:\d+\n"
                         r" +step 2 +state +register +safe.sv:5:\d+ +by the condition at safe.sv:14:")
        result = self.leak("code", "kept", "--json").results[0]
        self.assertEqual((result["flow"], result["path"]),
                         ("data", [{"signal": "code", "step": 0}, {"signal": "kept", "step": 1}]))

    def test_the_runs_differ_in_one_bit_and_all_else_is_quiet(self) -> None:
        traces = self.leak("code", "open", "--json").results[0]["traces"]
        steps = list(zip(traces["A"]["steps"], traces["B"]["steps"]))
        self.assertEqual(sum(bin(a["code"] ^ b["code"]).count("1") for a, b in steps), 1)
        self.assertEqual({step[name] for pair in steps for step in pair for name in ("unused", "address")}, {0})
        self.assertLessEqual(len(steps), 4)

    def test_the_inputs_stay_quiet_while_a_long_operation_ends(self) -> None:
        run = self.hyperlive("leaks", ROOT / "examples/divider/divider.f", "-P", "EARLY_EXIT=1", "--secret", "request",
                             "--observe", "done", "--reset", "rst_n=0", "--json")
        for trace in run.results[0]["traces"].values():
            self.assertEqual({(step["request"], step["start"]) for step in trace["steps"][1:]}, {(0, 0)})

    def test_the_table_starts_with_the_path_and_has_names_and_hexadecimal(self) -> None:
        table = self.ask("reset rst_n = 0; assume guess = 8'hab; property p { secret code; observe open; }").stdout
        self.assertEqual(re.findall(r"(?m)^  (\w+) +A", table)[:4], ["code", "kept", "state", "open"])
        self.assertRegex(table, r"state +A +SHUT +TRYING")
        self.assertRegex(table, r"guess +A B +0xab")

    def test_only_the_words_of_a_memory_that_matter_are_listed(self) -> None:
        self.assertEqual(len(re.findall(r"(?m)^  store\[\d] +A", self.leak("store", "word").stdout)), 1)

    def test_open_values_are_named_only_where_they_are_the_cause(self) -> None:
        self.assertNotIn("leaves open", self.leak("code", "word").stdout)
        run = self.ask("reset rst_n = 0; property p { forall A B. G (inputs[A] = inputs[B]) -> word[A] = word[B] }")
        self.assertEqual(len(re.findall(r"store\[\d] starts as", run.stdout)), 1, run)

    def test_the_index_has_secrets_against_outputs_and_pages_say_what_was_checked(self) -> None:
        self.leak("code,unused", "open,beat", "--out", "out")
        page = (self.folder / "out/report.html").read_text()
        rows = re.findall(r"<tr>(.*?)</tr>", page)
        self.assertEqual([re.sub(r"(<[^>]*>)+", "|", row) for row in rows],
                         ["|observed|secret |code|secret |unused|", "|open|leaks|not examined: another leaks|",
                          "|beat|no flow|no flow|"])
        version = self.hyperlive("--version").stdout.split()[1]
        command = "hyperlive leaks safe.sv --secret code,unused --observe open,beat --reset rst_n=0"
        for text in ("safe", command, version):
            self.assertIn(f"<code>{text}</code></dd>", page)
        self.assertLess(page.index('<ol class="path">'), page.index("<svg"))


class Waveforms(CommandTest):
    def declared(self, dump: str) -> dict[str, str]:
        """The code of each variable by its name in GTKWave."""
        scopes, codes = [], {}
        for words in map(str.split, dump.splitlines()):
            if words[:1] == ["$scope"]:
                scopes.append(words[2])
            elif words[:1] == ["$upscope"]:
                scopes.pop()
            elif words[:1] == ["$var"]:
                codes[".".join([*scopes, "".join(words[4:-1])])] = words[3]
        self.assertEqual(scopes, [])
        return codes

    def test_each_run_has_the_clock_and_the_hierarchy_and_gtkwave_opens_on_the_path(self) -> None:
        self.hyperlive("leaks", self.write("top.v", NESTED), "--secret", "key", "--out", "out")
        dump = (self.folder / "out/out/traces.vcd").read_text()
        codes = self.declared(dump)
        for name in ("clk", "middle[7:0]", "first.q[7:0]", "first.d[7:0]", "rows[1][7:0]"):
            self.assertLessEqual({f"lasso.A.{name}", f"lasso.B.{name}"}, set(codes))
        self.assertRegex(dump, rf"#5\n0{codes['lasso.A.clk']}\n#10\n(\w+\n)*1{codes['lasso.A.clk']}\n")
        self.assertIn(f"b00000001 {codes['lasso.A.first.q[7:0]']}\n", dump)
        shown = re.findall(r"lasso\.\S+", (self.folder / "out/out/traces.gtkw").read_text())
        self.assertLessEqual(set(shown), set(codes))
        self.assertEqual([name for name in shown if ".B." in name],
                         [f"lasso.B.{name}[7:0]" for name in ("key", "first.q", "rows[1]", "out")])

    def test_names_stay_text(self) -> None:
        secret, first, second, out = (f"\\{name} " for name in HOSTILE)
        model = self.write("m.sv", f"module m(input clk, input {secret}, output {out}); reg {first}, {second};\n"
                                   f"always @(posedge clk) {{{first}, {second}}} <= {{{secret}, {first}}};\n"
                                   f"assign {out} = {second}; endmodule")
        run = self.hyperlive("leaks", model, "--secret", HOSTILE[0], "--out", "out", "--json")
        self.assertEqual([element["signal"] for element in run.results[0]["path"]], HOSTILE, run)
        folder = self.folder / "out" / run.results[0]["property"]
        self.assertNotIn("<script", (folder / "report.html").read_text() + (folder.parent / "report.html").read_text())
        self.assertEqual(len(self.declared((folder / "traces.vcd").read_text())), 12)
        if shutil.which("vcd2fst"):
            subprocess.run(["vcd2fst", "traces.vcd", "../../traces.fst"], cwd=folder, capture_output=True, check=True)
        if HAS_SIMULATORS:
            played = replay(str(folder / "replay.sv"), model, cwd=self.folder)
            self.assertIn("replay: ok", played.stdout, played)


@unittest.skipUnless(HAS_SIMULATORS, "Icarus Verilog or Verilator is not installed")
class Replay(CommandTest):
    def assert_replays(self, design: str, change: tuple[str, str], *options: str, simulator: str = "icarus") -> None:
        """It runs on the design, and stops on the changed one."""
        run = self.hyperlive(options[0], self.write("m.sv", design), *options[1:], "--out", "out")
        self.assert_verdict(run, "fails")
        testbench = f"out/{next(iter(run.verdicts))}/replay.sv"
        played = replay(testbench, "m.sv", cwd=self.folder, simulator=simulator)
        self.assertEqual((played.status, played.stdout.count("replay: ok\n")), (0, 1), played)
        self.assertIn(change[0], design)
        played = replay(testbench, self.write("m.sv", design.replace(*change)), cwd=self.folder, simulator=simulator)
        self.assertNotEqual(played.status, 0, played)
        self.assertRegex(played.stdout, r"replay: in step \d+ of \w, \w+ is 'h\w+ and not")
        self.assertNotIn("replay: ok", played.stdout)

    def test_verilator_takes_packages_enumerations_and_first_values(self) -> None:
        self.assert_replays(SAFE, ("kept == guess", "kept != guess"), "leaks", "--secret", "code", "--observe", "open",
                            "--reset", "rst_n=0", simulator="verilator")

    def test_a_secret_memory_gets_its_first_values(self) -> None:
        self.assert_replays(NESTED, ("out = rows[1]", "out = ~rows[1]"), "leaks", "--secret", "rows")

    def test_an_observed_signal_is_compared_although_it_is_no_output(self) -> None:
        self.assert_replays(NESTED.replace("assign out = rows[1]", "assign out = 0"), ("d + 8'd1", "d + 8'd2"), "leaks",
                            "--secret", "key", "--observe", "middle")

    def test_a_register_gets_the_value_that_the_run_has_for_x(self) -> None:
        self.assert_replays("module m(input clk, a, output reg [3:0] q = 0, output [3:0] w); assign w = {a, 3'bx};\n"
                            "reg [3:0] r = 0; always @(posedge clk) begin r <= a ? 4'bx : r; q <= r + 4'd1; end "
                            "endmodule",
                            ("r + 4'd1", "r"), "check", "-f", "G q != 9")

    def test_several_clocks_and_parameters(self) -> None:
        self.assert_replays("module m #(parameter W = 1) (input a, b, input [W-1:0] d, output reg [W-1:0] q);\n"
                            "reg [W-1:0] r; always @(posedge a) r <= d; always @(negedge b) q <= r; endmodule",
                            ("q <= r", "q <= ~r"), "leaks", "--secret", "d", "-P", "W=3")
