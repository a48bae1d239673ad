"""Who reads a Verilog design, with which macros and top module, and what evidence records of that."""

from __future__ import annotations

import json
import os
import shlex
import shutil
from unittest import mock

from support import HYPERLIVE, CommandTest, Run, execute

FRONT_END = HYPERLIVE.parent / "hyperlive-slang"
READERS = "slang", "classic"
LESS_SURE = "the classic reader is less sure"

DELAY = "module delay(input clk, input d, output reg q); always @(posedge clk) q <= d; endmodule\n"
COPIES = "forall A B. G (d[A] = d[B]) -> X G (q[A] = q[B])"
NOISE = "module noise(input a, output [1:0] y); assign y = a ? 2'bxx : 2'b00; endmodule\n"
# The standard forbids a procedural assignment to a net.
ONLY_CLASSIC = DELAY.replace("output reg", "output")
ONLY_SLANG = """package p; typedef enum logic [1:0] {IDLE, BUSY, DONE} state_e; typedef logic [1:0] pair_t; endpackage
module delay import p::*; (input clk, input d, output logic q);
  pair_t [1:0] pairs; always_ff @(posedge clk) pairs <= '{default: {2{d}}}; assign q = pairs[1] inside {3};
endmodule
"""


class ReaderTest(CommandTest):
    def set_variable(self, name: str, value: str) -> None:
        patch = mock.patch.dict(os.environ, {name: value})
        patch.start()
        self.addCleanup(patch.stop)

    def use_front_end(self, program: str) -> None:
        (self.folder / "front").mkdir()
        self.write("front/__main__.py", program)
        shutil.copy(FRONT_END / "interpreter", self.folder / "front")
        self.set_variable("HYPERLIVE_SLANG", str(self.folder / "front"))

    def check_delay(self, text: str, *options: str) -> Run:
        return self.hyperlive("check", self.write("delay.sv", text), "-f", COPIES, *options)

    def assert_holds_quietly(self, run: Run) -> None:
        self.assert_verdict(run, "holds")
        self.assertEqual(run.stderr, "", run)


class Choice(ReaderTest):
    def test_slang_is_the_default(self) -> None:
        self.assert_holds_quietly(self.check_delay(ONLY_SLANG))
        self.assert_error(self.check_delay(ONLY_SLANG, "--reader", "classic"), "Yosys")

    def test_the_classic_reader_warns_once(self) -> None:
        run = self.hyperlive("check", self.write("a.v", DELAY), self.write("b.v", DELAY), "-f", COPIES,
                             "--reader", "classic")
        self.assert_verdict(run, "holds")
        self.assertEqual(run.stderr.count(LESS_SURE), 1, run)

    def test_what_only_the_classic_reader_accepts_is_read_by_it(self) -> None:
        run = self.check_delay(ONLY_CLASSIC)
        self.assert_verdict(run, "holds")
        self.assertRegex(run.stderr, r"slang rejects delay.sv, so the classic reader reads it: delay.sv:1:\d+: ")
        self.assertIn(LESS_SURE, run.stderr)
        self.assert_error(self.check_delay(ONLY_CLASSIC, "--reader", "slang"), "delay.sv:1:")

    def test_where_both_refuse_only_slang_is_heard(self) -> None:
        run = self.check_delay("module delay;\n  wire = ;\nendmodule")
        self.assert_error(run, "delay.sv:2:")
        self.assertNotRegex(run.stderr, "Yosys|classic")

    def test_without_slang_the_classic_reader_serves_unless_slang_is_asked_for(self) -> None:
        self.set_variable("HYPERLIVE_SLANG", str(self.folder / "absent"))
        run = self.check_delay(DELAY)
        self.assert_verdict(run, "holds")
        self.assertIn("slang is not installed", run.stderr)
        self.assert_error(self.check_delay(DELAY, "--reader", "slang"), "slang is not installed", "make slang")

    def test_a_front_end_that_breaks_is_not_replaced_by_the_classic_reader(self) -> None:
        self.use_front_end("import os; os._exit(9)")
        self.assert_error(self.check_delay(DELAY), "slang")

    def test_slang_is_found_through_a_link_and_needs_nothing_on_the_path(self) -> None:
        (self.folder / "link").symlink_to(HYPERLIVE)
        self.write("python3", "#!/bin/sh\nexit 1\n")
        (self.folder / "python3").chmod(0o755)
        self.set_variable("PATH", str(self.folder))
        design = self.write("delay.sv", ONLY_SLANG)
        self.assert_holds_quietly(execute("./link", "check", design, "-f", COPIES, cwd=self.folder, env=None))

    def test_a_design_is_read_once_for_all_properties_and_copies(self) -> None:
        log = self.folder / "log"
        self.use_front_end(f"import runpy; open({str(log)!r}, 'a').write('slang\\n')\n"
                           f"runpy.run_path({str(FRONT_END)!r}, run_name='__main__')")
        self.write("yosys", f'#!/bin/sh\necho classic >> {shlex.quote(str(log))}\nexec {shutil.which("yosys")} "$@"\n')
        (self.folder / "yosys").chmod(0o755)
        self.set_variable("PATH", f"{self.folder}{os.pathsep}{os.environ['PATH']}")
        self.write("spec.hltl", "".join(f"property p{i} {{ {COPIES}; }}\n" for i in range(3)))
        problem = [self.write("delay.v", DELAY), "delay.v", "spec.hltl"]
        for reader in READERS:
            self.assert_verdict(self.hyperlive("check", *problem, "--reader", reader, "--out", "proof"), "holds")
            self.assertEqual(self.hyperlive("certify", "proof", *problem).status, 0)
        self.assertEqual(log.read_text().split(), ["slang", "slang", "classic", "classic"])


class Options(ReaderTest):
    def test_undefine_beats_define_and_the_readers_own_macros_in_every_file(self) -> None:
        def flags(name: str, instance: str) -> str:
            bits = "".join(f"`ifdef {macro}\n1'b1,\n`else\n1'b0,\n`endif\n" for macro in ("FORMAL", "YOSYS", "MINE"))
            return f"module {name}(output [3:0] y); assign y = {{\n{bits}1'b0}}; {instance} endmodule\n"

        files = self.write("top.v", flags("top", "wire [3:0] z; sub u(z);")), self.write("sub.v", flags("sub", ""))
        for reader in READERS:
            for options, value in [("-UFORMAL -UYOSYS -DMINE", 2), ("-UYOSYS -UMINE -DMINE", 8),
                                   ("-DFORMAL --undefine FORMAL -UYOSYS", 0)]:
                with self.subTest(reader=reader, options=options):
                    self.assert_verdict(self.hyperlive("check", *files, "-f", f"G (y = {value} & z = y)", "--reader",
                                                       reader, *options.split()), "holds")
        self.assert_error(self.hyperlive("signals", *files, "-U", "A=1"), "--undefine takes the name of a macro")

    def test_slang_takes_parameters_as_systemverilog_spells_them(self) -> None:
        self.write("m.sv", """package p; typedef enum logic [1:0] {IDLE, BUSY, DONE} state_e; endpackage
            module m #(parameter p::state_e S = p::IDLE, parameter logic [39:0] M = 0, parameter real R = 0)
              (output [1:0] s, output [39:0] mask, output [7:0] r);
              localparam int WHOLE = R * 1e8; assign s = S, mask = M, r = WHOLE; endmodule""")
        self.assert_verdict(self.hyperlive("check", "m.sv", "-PS=p::DONE", "-PM='1", "-PR=1.25e-6", "-f",
                                           f"G (s = 2 & mask = {2 ** 40 - 1} & r = 125)"), "holds")

    def test_the_classic_reader_takes_only_the_values_that_yosys_keeps(self) -> None:
        self.write("m.v", "module m #(parameter P = 0); endmodule")
        for value in "0.1234567", "'1", "p::DONE":
            self.assert_error(self.hyperlive("signals", "m.v", f"-PP={value}", "--reader", "classic"), "classic", value)

    def test_a_value_cannot_reach_beyond_its_parameter(self) -> None:
        self.write("m.v", "module m #(parameter P = 0, Q = 0); endmodule")
        for value in "1), .Q(2", "1, 2", "1 // ", "(1", "`M", " ":
            self.assert_error(self.hyperlive("signals", "m.v", f"-PP={value}"), "--parameter takes NAME=VALUE")


class Tops(ReaderTest):
    def test_only_modules_that_nothing_uses_are_tops(self) -> None:
        files = [
            self.write("macros.svh", "`define WIDTH 4\n"),
            self.write("pkg.sv", "package p; localparam W = `WIDTH; endpackage : p\n"
                                 "module helper(input a); endmodule"),
            self.write("bus.sv", "interface bus; logic [3:0] data; modport source(output data); endinterface"),
            self.write("extras.sv", "program idle; endprogram checker never; endchecker\n"
                                    "primitive same(output y, input a); table 0 : 0; 1 : 1; endtable endprimitive"),
            self.write("driver.sv", "module automatic driver(bus.source b); assign b.data = 9; endmodule : driver"),
            self.write("top.sv", "module top import p::*; #(parameter N = W) (output [N-1:0] y);\n"
                                 "bus b(); driver d(b); assign y = b.data; endmodule"),
            self.write("watch.sv", "module watch(input [3:0] y); wire odd = y[0]; endmodule\nbind top watch w(.y);"),
        ]
        run = self.hyperlive("check", *files, "-f", "G (y = 9 & w.odd)")
        self.assert_verdict(run, "holds")
        self.assertRegex(run.stderr, r"\Awarning: pkg.sv is read as a part[^\n]* helper [^\n]*\n\Z")
        self.assert_holds_quietly(self.hyperlive("check", *files, "-f", "G (y = 9 & w.odd)", "--top", "top"))

    def test_the_file_of_the_top_module_may_hold_the_package_of_its_parts(self) -> None:
        self.write("top.sv", "package p; localparam V = 5; endpackage module top(output [3:0] y); sub u(y); endmodule")
        self.write("sub.sv", "module sub(output [3:0] y); assign y = p::V; endmodule")
        self.assert_holds_quietly(self.hyperlive("check", "top.sv", "sub.sv", "-f", "G (y = 5)"))

    def test_later_keywords_are_names_in_verilog_2005(self) -> None:
        self.write("top.v", "module top(output y); checker interface(y); endmodule")
        self.write("checker.v", "module checker(output y); assign y = 1; endmodule")
        self.assert_verdict(self.hyperlive("check", "top.v", "checker.v", "-f", "G y"), "holds")

    def test_many_unused_files_get_one_warning(self) -> None:
        unused = [self.write(f"u{i}.v", f"module u{i}; endmodule") for i in range(20)]
        run = self.check_delay(DELAY, *unused, "--top", "delay")
        self.assert_verdict(run, "holds")
        self.assertRegex(run.stderr, r"\Awarning: u0.v and 19 more have no module delay[^\n]*\n\Z")

    def test_a_library_supplies_packages_and_interfaces(self) -> None:
        (self.folder / "lib").mkdir()
        self.write("lib/p.sv", "package p; localparam V = 5; endpackage")
        self.write("lib/bus.sv", "interface bus; wire [3:0] data = p::V; endinterface")
        self.write("top.sv", "module top(output [3:0] y); bus b(); assign y = b.data; endmodule")
        self.assert_holds_quietly(self.hyperlive("check", self.write("design.f", "top.sv -y lib"), "-f", "G (y = 5)"))


class Evidence(ReaderTest):
    def recorded(self, name: str = "main") -> str | None:
        return json.loads((self.folder / "proof" / name / "evidence.json").read_text()).get("reader")

    def certify(self, *arguments: str) -> Run:
        run = self.hyperlive("certify", "proof", *arguments)
        self.assertEqual(run.status, 0, run)
        return run

    def test_certify_uses_the_recorded_reader(self) -> None:
        for text, option, reader in [(ONLY_SLANG, "auto", "slang"), (DELAY, "classic", "classic"),
                                     (ONLY_CLASSIC, "auto", "classic")]:
            with self.subTest(option=option, reader=reader):
                self.assert_verdict(self.check_delay(text, "--reader", option, "--out", "proof"), "holds")
                self.assertEqual(self.recorded(), reader)
                self.assertEqual(LESS_SURE in self.certify("delay.sv", "-f", COPIES).stderr, reader == "classic")

    def test_the_properties_of_one_folder_may_have_different_readers(self) -> None:
        problem = self.write("delay.v", DELAY), self.write("spec.hltl", "".join(
            f"property {reader} {{ {COPIES}; }}" for reader in READERS))
        for reader in READERS:
            self.hyperlive("check", *problem, "--property", reader, "--reader", reader, "--out", "proof")
        self.assertEqual(tuple(map(self.recorded, READERS)), READERS)
        self.assertIn(LESS_SURE, self.certify(*problem).stderr)
        self.assertEqual(self.certify(*problem, "--property", "slang").stderr, "")

    def test_the_models_of_one_property_may_have_different_readers(self) -> None:
        problem = self.write("a.sv", ONLY_SLANG), self.write("b.sv", ONLY_CLASSIC), "-f", COPIES
        self.assert_verdict(self.hyperlive("check", *problem, "--out", "proof"), "holds")
        self.assertEqual(self.recorded(), "auto")
        self.certify(*problem)

    def test_other_formats_record_no_reader(self) -> None:
        self.assert_holds_quietly(self.check("aag 0 0 0 1 0\n1\no0 y\n", "G y", "--out", "proof"))
        self.assertIsNone(self.recorded())
        self.assertEqual(self.certify("model.aag", "spec.hltl", "--reader", "slang").stderr, "")

    def test_another_reader_gets_a_warning_and_a_missing_one_an_error(self) -> None:
        self.check_delay(DELAY, "--out", "proof")
        arguments = "certify", "proof", "delay.sv", "-f", COPIES
        self.assertIn("was made with --reader slang", self.hyperlive(*arguments, "--reader", "classic").stderr)
        self.set_variable("HYPERLIVE_SLANG", "absent")
        self.assert_error(self.hyperlive(*arguments), "slang is not installed")

    def test_an_unknown_reader_makes_evidence_invalid(self) -> None:
        self.check_delay(DELAY, "--out", "proof")
        manifest = self.folder / "proof/main/evidence.json"
        manifest.write_text(manifest.read_text().replace('"slang"', '"other"'))
        self.assertEqual(self.hyperlive("certify", "proof", "delay.sv", "-f", COPIES).status, 1)


class Positions(ReaderTest):
    def check_noise(self, specification: str, *options: str) -> Run:
        return self.hyperlive("check", self.write("noise.v", NOISE), self.write("spec.hltl", specification), *options)

    def test_a_formula_that_names_a_position_gets_the_classic_reader_unless_one_is_chosen(self) -> None:
        for name in '"]i0"', "$undefined[1]":
            formula = f"exists A. G {name}[A]"
            run = self.check_noise(formula, "--out", "proof")
            self.assert_verdict(run, "holds")
            self.assertIn("main names bits as the classic reader does", run.stderr)
            self.assertEqual(self.hyperlive("certify", "proof", "noise.v", "spec.hltl").status, 0)
            for reader in READERS:
                self.assert_verdict(self.check_noise(formula, "--reader", reader), "holds")
        self.assert_verdict(self.check_noise(
            "forall A B. G (a[A] = a[B] & $undefined[A] = $undefined[B]) -> G (y[A] = y[B])"), "holds")

    def test_a_position_in_a_design_that_only_slang_reads_needs_a_chosen_reader(self) -> None:
        model = self.write("m.sv", "module m(input a, output y); assign y = a inside {1}; endmodule")
        self.assert_error(self.hyperlive("check", model, "-f", 'G "]i0"'), "<formula>:1:3", "give --reader slang")

    def test_names_that_only_the_classic_reader_needs_keep_working(self) -> None:
        model = self.write("m.v", "module m(input a, output reg y);"
                                  "always @* if (a) y = 1; else if (!a) y = 0; endmodule")
        self.assert_holds_quietly(self.hyperlive(
            "check", model, "-f", "forall A B. G {$undefined, $state}[A] = {$undefined, $state}[B]"))
        self.assert_verdict(self.hyperlive("check", model, "-f", "G (a -> X y$stored)"), "holds")

    def test_a_strategy_may_name_positions_and_is_told_of_the_other_reader_when_it_fails(self) -> None:
        def with_line(line: str) -> Run:
            return self.check_noise("property p { forall A. exists B. G (y[A] = y[B]); strategy a[B] = a[A];"
                                    f"{line} }}", "--method", "strategy")

        first = "strategy $undefined[0][B] = $undefined[0][A];"
        self.assert_holds_quietly(with_line(first + first.replace("0", "1")))
        self.assertIn("may need --reader classic", with_line(first + first.replace("[0][B]", "[1][B]")).stdout)
        self.assert_error(with_line("strategy $state[B] = false;"), "--reader classic")
