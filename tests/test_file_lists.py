"""A simulator's file list stands for one design, with its macros, folders and libraries."""

from __future__ import annotations

import gzip
import os
from unittest import mock

from support import CommandTest, Run

TOP = "module top(input [7:0] d, output [7:0] q); part p(d, q); endmodule\n"


def part(value: str, name: str = "part") -> str:
    return f"module {name}(input [7:0] d, output [7:0] q); assign q = {value}; endmodule\n"


class ListTest(CommandTest):
    def write(self, name: str, content: str | bytes) -> str:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        return super().write(name, content)

    def assert_value(self, value: int, *arguments: str) -> Run:
        run = self.hyperlive("check", *arguments, "-f", f"G (q = {value})")
        self.assert_verdict(run, "holds")
        return run

    def signals_of(self, text: str | bytes) -> Run:
        return self.hyperlive("signals", self.write("design.f", text))


class Spelling(ListTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("top.v", TOP)
        self.write("part.v", part("`A + `B"))

    def test_macros_in_every_spelling(self) -> None:
        for options, value in [("+define+A=3+B=8'h10", 19), ("+define+A +define+B=4+", 5), ("-DA=2 -D B=7", 9),
                               ('+define+A="1 + 2"+B', 4), ("-define 'A=2 + 2' +DEFINE+B=1\\+1", 6),
                               ("-DA=1 -DB=1 -DA=5", 6), ('+define+A=\\"a\\"+B=0', 97)]:
            with self.subTest(options):
                self.assert_value(value, self.write("design.f", f"{options}\ntop.v part.v\n"))

    def test_the_command_line_has_the_last_word(self) -> None:
        self.write("part.v", "`ifdef GONE\nnonsense\n`endif\n" + part("`A"))
        self.assert_value(2, self.write("design.f", "+define+A=1+GONE top.v part.v"), "-DA=2", "-UGONE")

    def test_comments_and_continued_lines(self) -> None:
        self.write("design.f", "// a.v\n# b.v\ntop.v// c.v\n/* d.v\n e.v */ -DA \\\n -DB .//part.v #")
        self.assert_value(2, "design.f")

    def test_environment_variables_are_expanded_and_never_split(self) -> None:
        self.write("a+b c/value.vh", "`define A 3\n")
        self.write("a+b c/part.v", '`include "value.vh"\n' + part("`A"))
        with mock.patch.dict(os.environ, RTL="a+b c", NOTHING=""):
            for variable in "$RTL", "${RTL}", "$(RTL)", '"$RTL"':
                self.assert_value(3, self.write("design.f", f"top.v $NOTHING +incdir+{variable} {variable}/part.v"))

    def test_lists_as_windows_and_editors_save_them(self) -> None:
        self.write("rtl/part.v", part("6"))
        text = "top.v\r\nrtl\\part.v\u00a0\r\n"
        for content in text.encode("utf-8-sig"), text.encode("utf-16"), gzip.compress(text.encode()):
            self.assert_value(6, self.write("DESIGN.F", content))

    def test_options_that_leave_the_design_alone_get_a_warning(self) -> None:
        self.write("design.f", "-DA -DB top.v\n-timescale 1ns/1ps +vcs+lic -Wall tb.cpp part.v")
        run = self.assert_value(2, "design.f")
        for warning in "2:1: warning: -timescale", "2:20: warning: +vcs+lic", "warning: -Wall", "warning: tb.cpp":
            self.assertIn(f"{warning} is passed over", run.stderr)

    def test_a_list_may_name_its_top_module_and_parameters(self) -> None:
        self.write("two.v", part("1", "other") + "module m #(parameter P = 0)(output [7:0] q); assign q = P; endmodule")
        self.assert_error(self.signals_of("two.v"), "design.f has several top modules: other, m")
        self.assert_value(5, self.write("design.f", "two.v --top-module m -GP=4 -GP=5"))
        self.assert_value(6, "design.f", "-PP=6")
        self.assert_value(1, self.write("design.f", "two.v -top m"), "--top", "other")

    def test_a_model_whose_name_ends_in_f_is_no_list(self) -> None:
        self.assert_value(7, self.write("design.f", part("7")))
        self.assert_value(1, self.write("design.f", "aag 0 0 0 1 0\n1\no0 q\n"))


class Paths(ListTest):
    def test_paths_start_at_the_list_or_in_the_current_folder(self) -> None:
        self.write("rtl/top.v", TOP)
        self.write("rtl/part.v", '`include "value.vh"\n' + part("`A"))
        self.write("headers/value.vh", "`define A 4\n")
        for text in "top.v part.v -I ../headers", "rtl/top.v rtl/part.v +incdir+headers":
            self.assertNotIn("could also be", self.assert_value(4, self.write("rtl/design.f", text)).stderr)

    def test_paths_that_fit_both_start_at_the_list_with_a_warning(self) -> None:
        self.write("part.v", part("1"))
        self.write("old/part.v", part("2"))
        run = self.assert_value(2, self.write("old/design.f", "part.v"))
        self.assertIn("old/design.f:1:1: warning: this could also be part.v", run.stderr)

    def test_small_f_keeps_the_folder_and_capital_f_changes_it(self) -> None:
        self.write("top.v", TOP)
        self.write("part.v", part("1"))
        self.write("ip/part.v", part("2"))
        self.write("ip/ip.f", "part.v")
        self.assert_value(1, self.write("design.f", "top.v -f ip/ip.f"))
        self.assert_value(2, self.write("design.f", "top.v -F ip/ip.f"))
        self.assert_value(2, self.write("design.f", "top.v ip/ip.f"))

    def test_what_is_named_many_times_is_read_once(self) -> None:
        self.write("top.v", TOP)
        self.write("part.v", part("3"))
        self.write("30.f", "top.v ./top.v part.v")
        for level in range(30):
            self.write(f"{level}.f", f"-f {level + 1}.f -F {level + 1}.f\n" * 2)
        self.assert_value(3, "0.f", "./part.v", "--top", "top")


class Libraries(ListTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("top.v", TOP)

    def test_a_folder_supplies_only_what_is_needed(self) -> None:
        self.write("lib/part.v", "module part(input [7:0] d, output [7:0] q); leaf l(d, q); endmodule")
        self.write("lib/leaf.sv", part("9", "leaf") + part("0", "unused"))
        self.write("lib/broken.v", "module broken(")
        self.assert_value(9, self.write("design.f", "top.v -y lib"))

    def test_extensions_are_tried_in_order(self) -> None:
        self.write("lib/part.v", part("1"))
        self.write("lib/part.vlib", part("2"))
        self.assert_value(2, self.write("design.f", "top.v -y lib +libext+.vlib+.v"))

    def test_the_design_comes_first_and_then_the_first_library(self) -> None:
        self.write("one.v", part("1") + part("0", "unused"))
        self.write("two.sv", part("2").replace("endmodule", "endmodule : part") + TOP)
        self.write("lib/part.v", part("3"))
        self.write("own.v", part("4"))
        for text, value in [("-v one.v -v two.sv -y lib", 1), ("-v two.sv -v one.v", 2), ("-y lib -v one.v", 3),
                            ("-v one.v -y lib own.v", 4)]:
            with self.subTest(text):
                self.assert_value(value, self.write("design.f", f"top.v {text}"))


class Designs(ListTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("top.v", TOP)
        self.write("part.v", '`include "step.vh"\n' + part("d + `STEP + `MORE"))
        self.write("old/step.vh", "`define STEP 1\n")
        self.write("new/step.vh", "`define STEP 2\n")
        self.write("old.f", "+incdir+old +define+MORE=10 top.v part.v")
        self.write("new.f", "+incdir+new +define+MORE=20 top.v part.v")

    def test_two_lists_are_two_models_with_their_own_macros_and_folders(self) -> None:
        formula = "forall A B. G (d[A] = 0 & d[B] = 0 -> q[A] = 11 & q[B] = 22)"
        for options in [], ["--top", "top"]:
            self.assert_verdict(self.hyperlive("check", "old.f", "new.f", "-f", formula, *options), "holds")

    def test_a_list_serves_a_file_that_instantiates_it(self) -> None:
        self.write("wrapper.v", "module wrapper(output [7:0] q); top t(8'd1, q); endmodule")
        self.assert_value(12, "old.f", "wrapper.v")
        self.assert_value(23, "wrapper.v", "new.f", "--top", "wrapper")
        self.assert_error(self.hyperlive("signals", "old.f", "new.f", "wrapper.v"), "old.f and new.f would be parts")

    def test_every_command_takes_a_list(self) -> None:
        problem = ["old.f", self.write("spec.hltl", "property p { G (d = 0 -> q = 11); }")]
        self.assert_verdict(self.hyperlive("check", *problem, "--out", "proof"), "holds")
        self.assertEqual(self.hyperlive("certify", "proof", *problem).status, 0)
        self.assertEqual(self.hyperlive("certify", "proof", "new.f", "spec.hltl").status, 1)
        self.assertRegex(self.hyperlive("export", *problem, "-o", "-").stdout, "^aag ")
        self.assertEqual(self.hyperlive("jobs", *problem).stdout, "p\n")
        self.assertRegex(self.hyperlive("signals", "old.f").stdout, "output +8 +q")

    def test_the_files_of_a_list_are_never_overwritten(self) -> None:
        self.write("cells.v", part("0", "cell1"))
        self.write("lib/cell2.v", part("0", "cell2"))
        for text in "-F old.f -v cells.v -y lib", "--faulty absent.v -F old.f -v cells.v -y lib":
            self.write("design.f", text)
            for path in "design.f", "old.f", "part.v", "cells.v", "lib/cell2.v":
                before = (self.folder / path).read_bytes()
                self.assert_error(self.hyperlive("export", "design.f", "-f", "true", "-o", path))
                self.assert_error(self.hyperlive("check", "design.f", "-f", "true", "--junit", path), "is an input")
                self.assertEqual((self.folder / path).read_bytes(), before)


class Errors(ListTest):
    def test_mistakes_are_shown_at_their_place(self) -> None:
        self.write("top.v", part("0"))
        os.mkfifo(self.folder / "pipe.v")
        for text, message in [
            ("absent.v", "2:3: error: cannot read absent.v: No such file"),
            ("*.v", "2:3: error: cannot read *.v: No such file or directory; a file list has no wildcards"),
            ("pipe.v", "2:3: error: cannot read pipe.v: it is no regular file"),
            ("-v -", "2:6: error: cannot read ./-"),
            ("x/${HYPERLIVE_UNSET}", "2:5: error: the environment variable HYPERLIVE_UNSET is not set"),
            ("${OPEN", "2:3: error: expected an environment variable"),
            ('"open\n"', "2:3: error: this quote is not closed"),
            ("/* open", "2:3: error: this comment never ends"),
            ("-y", "2:3: error: -y needs a value"),
            ("+define+1x", "2:3: error: expected a macro as NAME or NAME=TEXT, not '1x'"),
            ("-GP", "2:3: error: expected a parameter"),
            ("-pvalue+top.P=1", "2:3: error: the option -pvalue+top.P=1 is not supported"),
            ("+parameter+top.P=1", "2:3: error: the option +parameter+top.P=1 is not supported"),
            ("core.vhd", "2:3: error: VHDL is not supported"),
            ("-top a -top b", "2:15: error: a design has one top module"),
            ("\0", "2:3: error: a zero byte"),
        ]:
            with self.subTest(text):
                self.assert_error(self.signals_of(f"top.v\n  {text}"), f"design.f:{message}")
        self.assert_error(self.signals_of("// nothing"), "design.f names no Verilog file")

    def test_cycles_and_depth(self) -> None:
        self.write("inner.f", "\n-F design.f")
        self.assert_error(self.signals_of("-f inner.f"), "inner.f:2:4: error: the list design.f includes itself")
        for level in range(40):
            self.write(f"{level}.f", f"-f {level + 1}.f")
        self.assert_error(self.hyperlive("signals", "0.f"), "31.f:1:4: error: lists are nested deeper")

    def test_nothing_in_a_list_runs_a_command(self) -> None:
        self.write("top.v", part("0"))
        for text in "$(touch planted)", "`touch planted`", "; touch planted", "-x touch planted", '"|touch planted"':
            self.assert_error(self.signals_of(f"top.v {text}"), "design.f:1:")
        self.write("$(touch planted).v", part("5"))
        self.assert_value(5, self.write("design.f", "'$(touch planted).v' '-DX=; touch planted'"))
        self.assertFalse((self.folder / "planted").exists())
