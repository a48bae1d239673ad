"""The classic reader: all that test_verilog.py asks of a reader, and what it alone refuses."""

from __future__ import annotations

import os
from unittest import mock

import test_verilog
from test_verilog import SAME, STAGE, TOP


class Meaning(test_verilog.Meaning):
    READER = "classic"


class Files(test_verilog.Files):
    READER = "classic"


class Safety(test_verilog.Safety):
    READER = "classic"


class Errors(test_verilog.Errors):
    READER = "classic"

    def test_what_has_no_meaning_as_steps_of_one_clock_is_refused(self) -> None:
        for body, message in [
            ("reg p, q; always @(posedge clk) p <= 1; always @(posedge a) q <= 1;", "several clocks"),
            ("reg p, q; always @(posedge clk) p <= 1; always @(negedge clk) q <= 1;", "both edges of the clock 'clk'"),
            ("reg p; wire gated = clk & a; always @(posedge gated) p <= 1;", "the clock 'gated' is no input"),
            ("reg p; always @(posedge n[0]) p <= 1;", "the clock is a bit of 'n'"),
            ("reg p; always @(posedge clk) p <= clk;", "reads its clock 'clk' as data"),
            ("wire p, q; assign p = q & a, q = !p;", "combinational loop through 'q', 'p'"),
            ("wire p, q; assign p = q, q = p;", "combinational loop"),
            ("wire p; assign p = 0, p = 1;", "'p' has more than one driver"),
            ("reg p; always @(posedge clk, posedge a, posedge b) if (a) p <= 0; else if (b) p <= 1; else p <= n;",
             "'p' has several asynchronous controls"),
            ("box u(a); endmodule (* blackbox *) module box(input a);", "black box"),
            ("wire [3:0] p = 3 ** $signed(n);", "exponent"),
        ]:
            with self.subTest(message):
                self.assert_error(self.hyperlive("signals", self.design(body)), message)
        self.assert_error(self.hyperlive("signals", self.write("io.v", "module m(inout p); endmodule")), "inout")

    def test_bind_is_refused(self) -> None:
        for target in ("top", "top.first", "stage : first"):
            model = self.write("m.sv", f"{STAGE}{TOP}bind {target} stage extra(.*);\n")
            self.assert_error(self.hyperlive("check", model, "-f", SAME), "m.sv:3:1", "'bind' is not supported")

    def test_messages_of_yosys_name_the_file_and_line(self) -> None:
        self.assert_error(self.hyperlive("signals", self.design("\nwire = ;")), "Yosys: m.sv:3: syntax error")
        self.assert_error(self.hyperlive("signals", self.design("absent u(a);")), "absent", "not part of the design")
        run = self.hyperlive("signals", self.design("wire w = tpyo;"))
        self.assertRegex(run.stderr, "warning: Yosys: m.sv:2: .*tpyo")
        self.assert_error(self.hyperlive("signals", self.design(""), "-P", "W=1"), "`W`")

    def test_a_memory_that_yosys_splits_into_registers_wraps_with_a_warning(self) -> None:
        model = self.design("reg m [0:1]; always @(posedge clk, posedge a) if (a) m[0] <= 0; else m[n] <= 1;")
        run = self.hyperlive("check", model, "-f", "G (!a & n = 2 & X !a -> X m[0])")
        self.assert_verdict(run, "holds")
        self.assertIn("wraps around", run.stderr)

    def test_a_missing_yosys_is_named(self) -> None:
        with mock.patch.dict(os.environ, PATH=str(self.folder)):
            self.assert_error(self.hyperlive("signals", self.design("")), "needs Yosys")
