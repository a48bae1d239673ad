"""Every text reader gives the same verdict however its file was saved."""

from __future__ import annotations

import gzip

from support import CommandTest

# In each model `b` follows `a`, and each has a place for a comment or a name with an accent.
MODELS = {
    "aag": "aag 2 1 1 0 0\n2\n4 2\ni0 a\nl0 b\nc\ncafé\n",
    "smv": "MODULE main -- café\nVAR a : boolean; b : boolean;\nASSIGN init(b) := FALSE;\n next(b) := a;\n",
    "v": "// café\nmodule m(input clk, input a, output reg b = 0);\n always @(posedge clk) b <= a;\nendmodule\n",
    "txt": 'AP: "a" "b" "café"\nInit: 0\n--BODY--\nState: 0 {0}\n1\nState: 1 {1}\n0\n--END--\n',
    "prog": "a : 1; b : 1; -- café\nb = true;\na = true;\n",
}
FORMULAS = {
    "hltl": "# café\nforall A.\n G (a[A] -> X b[A])\n",
    "mch": 'Forall (G (Implies (AP "a" 0)\n (X (AP "b" 0))))\n',
    "hq": "Forall A .\n G (a[A] -> X b[A])\n",
    "ah": 'forall A.\n G ("a"_A -> X "b"_A)\n',
    "hp": "-- café\nforall A.\n G (a[A] -> X b[A])\n",
    "bosy": '{"semantics": "mealy", "inputs": ["a"], "outputs": ["b"],\n "assumptions": [],\n'
            ' "guarantees": ["G (a -> X b)"]}\n',
}
ROM = """module m #(parameter FILE = "") (input a,\u00a0output [3:0] o);
    reg [3:0] rom [0:1]; initial $readmemh(FILE, rom); assign o = rom[a] ^ `FLIP; endmodule"""
FOLLOWS = "G (a -> X b)"


def variants(extension: str, text: str) -> dict[str, bytes]:
    """The contents by file name."""
    edits = {"crlf": text.replace("\n", "\r\n"), "blank-lines": text + "\n\n", "no-newline": text.rstrip(),
             "trailing": text.replace("\n", " \t\n"), "tabs": text.replace(" ", "\t")}
    files = {f"{name}.{extension}": edited.encode() for name, edited in edits.items()}
    files |= {f"{encoding}.{extension}": text.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "latin-1")}
    return files | {f"UPPER.{extension.upper()}": text.encode(), f"déjà vu.{extension}": text.encode(),
                    f"packed.{extension}.gz": gzip.compress(text.encode())}


class SavedFiles(CommandTest):
    def test_models(self) -> None:
        spec = self.write("spec.hltl", f"property yes {{ {FOLLOWS} }} property no {{ G !b }}")
        for extension, text in MODELS.items():
            for name, contents in variants(extension, text).items():
                with self.subTest(name):
                    run = self.hyperlive("check", self.write(name, contents), spec)
                    self.assertEqual(run.verdicts, {"yes": "holds", "no": "fails"}, run)

    def test_specifications(self) -> None:
        model = self.write("model.aag", "aag 2 1 1 1 0\n2\n4 2\n4\ni0 a\no0 b\n")
        for extension, text in FORMULAS.items():
            for name, contents in variants(extension, text).items():
                with self.subTest(name):
                    self.assert_verdict(self.hyperlive("check", model, self.write(name, contents)), "holds")

    def test_files_that_a_design_names(self) -> None:
        header, contents = "// café\n`define FLIP 4'd3\n", "// café\n5\n6\n"
        for (name, included), loaded in zip(variants("vh", header).items(), variants("hex", contents).values()):
            with self.subTest(name):
                self.write("rom.hex", loaded)
                self.write("outer.vh", f'`include "{self.write(name, included)}"\n'.encode("utf-16"))
                model = self.write("m.v", '`include "outer.vh"\n' + ROM.replace("(FILE", '("rom.hex"'))
                self.assert_verdict(self.hyperlive("check", model, "-f", "G (o + a = 6)"), "holds")

    def test_a_file_that_a_parameter_names_is_read_rightly_or_refused(self) -> None:
        model = self.write("m.v", "`define FLIP 4'd3\n" + ROM)
        for name, contents in {**variants("hex", "// café\n5\n6\n"), "cr.hex": b"// a\r5\r6\r"}.items():
            with self.subTest(name):
                self.write(name, contents)
                arguments = "check", model, "-f", "G (o + a = 6)", "-P", f'FILE="{name}"'
                self.assert_verdict(self.hyperlive(*arguments), "holds")
                run = self.hyperlive(*arguments, "--reader", "classic")
                if name.startswith(("utf", "packed", "cr.")):
                    self.assert_error(run, f"{name} is named through")
                else:
                    self.assert_verdict(run, "holds")

    def test_results_of_jobs(self) -> None:
        text = self.check(MODELS["aag"], FOLLOWS, "--json").stdout
        for name, contents in (variants("json", text) | {"tabs.json": text.replace(": ", ":\t").encode()}).items():
            with self.subTest(name):
                self.assert_verdict(self.hyperlive("merge", "spec.hltl", self.write(name, contents)), "holds")

    def test_the_wrong_order_is_named(self) -> None:
        for (model_kind, model), (spec_kind, spec) in zip([*MODELS.items()] * 2, FORMULAS.items()):
            with self.subTest(spec_kind):
                run = self.hyperlive("check", self.write(f"s.{spec_kind}", spec), self.write(f"m.{model_kind}", model))
                self.assert_error(run, "the order is models first")
        results = self.write("results.json", self.check(MODELS["aag"], FOLLOWS, "--json").stdout)
        self.assert_error(self.hyperlive("merge", results, "spec.hltl"), "the specification first")
