"""Without the bundled front end, the slang within a Yosys on the PATH gives the same circuits, or refuses."""

from __future__ import annotations

import csv
import json
import os
import shlex
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import test_systemverilog
import test_verilog
from support import EXIT_STATUS, HYPERLIVE, ROOT, CommandTest, Run, execute

BUILD = ROOT / "build"
PYOSYS = BUILD / "pyosys"
CORPUS = ROOT.parent / "shared" / "corpus"
LIMITATION = "without the bundled front end"
# pyosys is a library. This is as much of the program as hyperlive needs; `change` may alter what slang prints.
YOSYS = """#!{python} -IS
import os, re, sys
sys.path.insert(0, {packages!r})
from pyosys import libyosys
if {change!r} and "-q" in sys.argv:
    reading, writing = os.pipe()
    if os.fork():
        os.close(writing)
        print(re.sub(*{change!r}, open(reading).read()))
        sys.exit(os.waitstatus_to_exitcode(os.wait()[1]))
    os.dup2(writing, 1)
libyosys.run_pass(sys.argv[sys.argv.index("-p") + 1])
"""


def setUpModule() -> None:
    if not (PYOSYS / "installed").exists():
        raise unittest.SkipTest("`make pyosys` has not been run")


class YosysTest(CommandTest):
    def environment(self, change: tuple[str, str] | None = None) -> dict[str, str]:
        folder = tempfile.TemporaryDirectory(prefix="hyperlive-test-")
        self.addCleanup(folder.cleanup)
        python = (BUILD / "hyperlive-slang" / "interpreter").read_text().strip()
        program = Path(folder.name) / "yosys"
        program.write_text(YOSYS.format(python=python, packages=str(PYOSYS), change=change))
        program.chmod(0o755)
        return {**os.environ, "HYPERLIVE_SLANG": f"{folder.name}/absent", "PATH": f"{folder.name}:{os.environ['PATH']}"}

    def through_yosys(self, *arguments: str, change: tuple[str, str] | None = None) -> Run:
        return execute(HYPERLIVE, *arguments, cwd=self.folder, env=self.environment(change))


class AlwaysThroughYosys(YosysTest):
    def setUp(self) -> None:
        super().setUp()
        patch = mock.patch.dict(os.environ, self.environment())
        patch.start()
        self.addCleanup(patch.stop)


class Meaning(AlwaysThroughYosys, test_verilog.Meaning):
    pass


class Files(AlwaysThroughYosys, test_verilog.Files):
    pass


class Errors(AlwaysThroughYosys, test_verilog.Errors):
    pass


class Safety(AlwaysThroughYosys, test_verilog.Safety):
    pass


class RightOrRefused(YosysTest):
    """What test_systemverilog.py expects to hold does so, unless it is refused as beyond this front end."""

    def assert_all_hold(self, model: str, formulas: list[str], *options: str) -> None:
        specification = "".join(f"property p{i} {{ {formula}; }}\n" for i, formula in enumerate(formulas))
        run = self.through_yosys("check", "--reader", "slang", model, self.write("spec.hltl", specification), *options)
        if LIMITATION in run.stderr:
            self.assert_error(run)
        else:
            self.assert_verdict(run, "holds")

    def refuse(self, cases: dict[str, str]) -> None:
        for body in cases:
            with self.subTest(body):
                self.write("m.sv", f"module m(input clk, a, b, input [1:0] n);\n{body.replace('§', '')}\nendmodule\n")
                self.assert_error(self.through_yosys("signals", "--reader", "slang", "m.sv", "--top", "m"), "m.sv:")


class Elaboration(RightOrRefused, test_systemverilog.Elaboration):
    pass


class Expressions(RightOrRefused, test_systemverilog.Expressions):
    pass


class Statements(RightOrRefused, test_systemverilog.Statements):
    pass


class Nets(RightOrRefused, test_systemverilog.Nets):
    pass


class Clocks(RightOrRefused, test_systemverilog.Clocks):
    pass


class SameCircuit(YosysTest):
    """Each test is about something that slang's dump leaves out."""

    def assert_same(self, body: str, *options: str, before: str = "") -> None:
        """The module has the inputs clk, a, u[3:0] and a signed s[3:0]. All its signals are compared."""
        self.write("m.sv", f"{before}\nmodule m(input clk, a, input [3:0] u, input signed [3:0] s);\n{body}\nendmodule")
        arguments = ["m.sv", "--top", "m", *options]
        listed = self.hyperlive("signals", "--json", *arguments)
        self.assertEqual(listed.status, 0, listed)
        names = {entry["name"] for entry in json.loads(listed.stdout)["signals"] if entry["name"][0] != "$"}
        formula = "forall A B. G (" + " & ".join(f'"{name}"[A] = "{name}"[B]' for name in sorted(names)) + ")"
        for run in (self.hyperlive("export", *arguments, "-f", formula, "-o", "bundled.aig"),
                    self.through_yosys("export", *arguments, "-f", formula, "-o", "yosys.aig")):
            self.assertEqual(run.status, 0, run)
            self.assertNotIn("classic", run.stderr)
        self.assertEqual((self.folder / "yosys.aig").read_bytes(), (self.folder / "bundled.aig").read_bytes())

    def test_a_cast_extends_the_sign_and_an_unsigned_operator_does_not(self) -> None:
        self.assert_same("""typedef logic [7:0] wide; typedef logic signed [7:0] whole; wire [7:0] w = {u, u};
            wire [7:0] cast = wide'(s) + w, plain = s + w, assigned = s, sized = 8'(s) ^ w, other = whole'(u) + s,
                chosen = a ? s : w, nested = wide'(4'(w)) + wide'(signed'(u)), macro = `WIDE(s) + w, option = `SUM;
            wire less = s < w;""", "-D", "SUM=wide'(s) + w", before="`define WIDE(x) wide'(x)")

    def test_an_x_without_a_size_fills_any_width(self) -> None:
        self.assert_same("""localparam [39:0] P = 'bx; wire [39:0] open = 'bx, closed = 32'bx, p = P, h = a ? 'hx1 : 0;
            logic hit; always_comb casez ({u, 36'd0}) 'b?: hit = a; default: hit = 0; endcase""")

    def test_wildcards_come_through_concatenations(self) -> None:
        self.assert_same("""localparam [1:0] P = 2'b1?; logic [1:0] o;
            always_comb casez (u) {P, {2{1'b?}}}: o = 1; {1'b0, 3'b?1?}: o = 2; default: o = 3; endcase""")

    def test_constants_of_every_spelling(self) -> None:
        self.assert_same("""localparam signed [69:0] N = -70'sd123456789012345678901; localparam [2:0] T [2] = '{5, 2};
            wire [69:0] n = N ^ u, h = 70'h3f_0000_0000_0000_00a1 ^ u; wire [2:0] t = T[a];
            wire [23:0] text = "a\\377\\"" ^ u; wire [7:0] size = $bits(n) + $size(T) + $left(u) + u;""")

    def test_patterns_with_keys(self) -> None:
        self.assert_same("""typedef struct packed { logic [1:0][1:0] x; logic signed [5:0] y; logic z; } record;
            record p, q, r; logic [3:0] row [3:1], up [2]; assign p = '{z: a, default: s}, q = '{y: u, default: '1};
            assign r = '{default: a}, row = '{3: u, default: 9}, up = '{2{u}};""")

    def test_each_instance_has_its_own_type_parameter(self) -> None:
        self.assert_same("""for (genvar i = 7; i > 1; i -= 2) begin : g wire [7:0] o; outer #(logic [i:0]) k(s, o); end
            wire [7:0] first = g[7].o, last = g[3].o;""",
                         before="""module inner #(type T = logic)(input T i, output [7:0] o); assign o = i; endmodule
            module outer #(type T = logic)(input T i, output [7:0] o); inner #(T) k(i, o); endmodule""")

    def test_strengths_gates_and_tables(self) -> None:
        self.assert_same("wire w, p, t; assign (weak0, weak1) w = a; bufif1 (w, u[0], u[1]), (p, a, u[2]); pullup (p);"
                         "both k(t, a, u[3]);", before="""primitive both(output o, input x, y);
            table 1 1 : 1; 0 ? : 0; ? 0 : 0; endtable endprimitive""")

    def test_full_case_in_a_comment(self) -> None:
        self.assert_same("reg o; always @* case (u) // synopsys parallel_case full_case\n 0: o = a; 1: o = 0; endcase")

    def test_assumptions_of_all_forms(self) -> None:
        self.assert_same("""default clocking @(posedge clk); endclocking default disable iff (s);
            sequence twice(x); x [*2]; endsequence property later; twice(a) |=> ##[1:2] $rose(u[0]); endproperty
            named: assume property (later); restrict property (@(posedge clk) if (a) u != 3 else not u[1] ##1 u[2]);
            assume property (s_eventually u[3]) else $error("no"); always @* if (a) assume (u != 7);
            assert property (always a); initial assume (u < 9);""")

    def test_default_and_global_clocks(self) -> None:
        self.assert_same("""global clocking @(posedge clk); endclocking default clocking @(posedge clk); endclocking
            reg r; always @($global_clock) r <= $past(a); wire [3:0] before_now = $past(u, 2); wire rose = $rose(a);""")

    def test_free_values(self) -> None:
        self.assert_same("""wire [3:0] x = $anyseq, y = $anyconst; wire first = $initstate; (* anyconst *) reg [1:0] k;
            reg r; always @($global_clock) r <= a;""")

    def test_includes_count_only_where_the_conditions_let_them(self) -> None:
        self.write("guarded.svh", '`ifndef GUARD\n`define GUARD\n`include "guarded.svh"\nwire w = a;\n`endif')
        self.write("wide.svh", "wire [3:0] v = ~u; // é".encode("utf-16"))
        self.write("first.svh", '`include "wide.svh"')
        self.assert_same('`include "guarded.svh"\n`include "first.svh" wire after = w;\n'
                         '`ifdef SYNTHESIS\n`include "absent.svh"\n`include `NAME\n`endif')

    def test_macros_and_parameters_of_the_options(self) -> None:
        self.assert_same("""parameter TEXT = "", SUM = 0; wire [95:0] text = TEXT ^ u; wire [7:0] sum = SUM + `K + u;
            `ifdef FORMAL wire formal = a; `endif `ifdef YOSYS wire yosys = a; `endif wire [23:0] w = `WORD ^ u;""",
                         "-P", 'TEXT="a; !b #$HOME"', "-P", "SUM=3 - -4", "-D", "K=5", "-D", 'WORD="; #"',
                         before="`define K 1")


class Messages(YosysTest):
    def read(self, body: str, change: tuple[str, str] | None = None) -> Run:
        self.write("m.sv", f"module m(input clk, a, input signed [3:0] s);\n{body}\nendmodule\n")
        return self.through_yosys("signals", "--reader", "slang", "m.sv", "--top", "m", change=change)

    def test_an_error_of_slang_has_its_place_behind_marks_and_includes(self) -> None:
        self.write("part.svh", "wire w;\n")
        self.assert_error(self.read('`include "part.svh"\nassign w = 1\'(a) | absent;'), "m.sv:3:20: error: ", "absent")

    def test_assumptions_are_listed_with_their_places(self) -> None:
        self.write("m.sv", "`define ASSUME(x) always @* assume (x);\nmodule m(input a, b, c);\n"
                           "  `ASSUME(a)\n  `ASSUME(b)\n  always @* assume (c);\nendmodule\n")
        run = self.through_yosys("check", "m.sv", "-f", "G (a & b & c)")
        self.assert_verdict(run, "holds")
        for place in ("m.sv:3:3", "m.sv:4:3", "m.sv:5:13"):
            self.assertIn(place, run.stdout + run.stderr, run)

    def test_what_the_dump_leaves_open_is_refused(self) -> None:
        for body in ["let wide(logic [7:0] x) = x; wire [7:0] w = wide(s) + 8'd1;",
                     "typedef logic signed [1:0] part; part [1:0] pair; assign pair = s; wire [7:0] w = pair;",
                     "typedef logic signed one; one [3:0] four; assign four = s; wire [7:0] w = four;",
                     "typedef enum logic [4:0] {A, B = 31} e; localparam e P = e'('1); wire [4:0] w = P;",
                     "logic [7:0] row [2]; assign row = '{default: s + s};",
                     "assume property (@(posedge clk) ##1 a == const'(a));",
                     "clocking c @(negedge clk); property p; a; endproperty endclocking assume property (c.p);",
                     "default disable iff (a); module part; assume property (@(posedge clk) s); endmodule part k();",
                     "endmodule module part; endmodule module binder; bind m part k();",
                     "part k(a); endmodule module part(.x(y[0])); input [1:0] y;",
                     "part k(a); endmodule (* blackbox *) module part(input x);",
                     "endmodule `unconnected_drive pull1 module part(input x);",
                     '`define NAME "m.sv"\n`include `NAME']:
            with self.subTest(body):
                self.assert_error(self.read(body), "m.sv:", LIMITATION)

    def test_a_dump_of_another_form_is_refused(self) -> None:
        body = "reg r; always @(posedge clk iff a) if (s) r <= a;"
        self.assertEqual(self.read(body, ("nothing like this", "")).status, 0)
        for change in [('"iff"', '"guard"'), ('"isNonBlocking": true', '"name": ""'), ('"Conditional"', '"Branch"'),
                       ("logic signed", "signed logic"), ("PosEdge", "Rising"), (r"\n}", "")]:
            with self.subTest(change):
                self.assert_error(self.read(body, change))

    def test_a_verilog_file_may_use_new_keywords_as_names(self) -> None:
        self.write("m.v", "module m(input bit, output assume); assign assume = !bit; endmodule")
        run = self.through_yosys("check", "m.v", "-f", 'G ("assume" = !bit)')
        self.assert_verdict(run, "holds")
        self.assertEqual(run.stderr, "")


@unittest.skipUnless(CORPUS.is_dir(), "there is no corpus")
class Corpus(YosysTest):
    def test_each_report_is_right_or_refused(self) -> None:
        with (CORPUS / "cases.tsv").open(encoding="utf-8", newline="") as file:
            rows = [row for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
                    if row["suite"] == "reports"]
        self.assertTrue(rows)
        environment = self.environment()
        for row in rows:
            with self.subTest(row["name"]):
                run = execute(HYPERLIVE, *shlex.split(row["arguments"]), cwd=CORPUS, env=environment)
                allowed = row["expect"].split("-or-") + ["error"] * (LIMITATION in run.stderr)
                self.assertIn(run.status, [EXIT_STATUS[verdict] for verdict in allowed], run)
                self.assertNotIn("classic reader", run.stderr)
