"""The circuits, Verilog and DOT that `hyperlive synth --out` writes."""

from __future__ import annotations

import json
import re
import shutil
import subprocess
import unittest

from support import PATIENCE_SECONDS, ROOT
from synthesis import SynthesisTest

ARBITER = (ROOT / "examples" / "synthesis" / "arbiter.hltl").read_text(encoding="utf-8")
DINING = (ROOT / "examples" / "synthesis" / "dining.hltl").read_text(encoding="utf-8")
COUNTER = "outputs n[0] n[1]; semantics moore; n = 0 & G (X n) = (n + 1) mod 3"
STRATEGIES = """inputs i; outputs o;
    property delay { G (o <-> Y i) }
    property some { exists A. G F o[A] & G F !o[A] }
    property top { exists A. forall B. G (o[B] -> o[A]) }
    property early { forall A. exists B. G (i[B] <-> X i[A]) }"""

# Pairs of an input and an output.
PLAIN_IN_VERILOG = [("module", "reg"), ("clk", "state"), ("fsm", "fsm_next"), ("clk_", "clk"), ("<b>", "a&b;"),
                    ("d[0]", "d[1]"), ("a-1", "x.y$"), ("(*", "*)")]
ESCAPED_IN_VERILOG = {('say"', "back\\"): ("say%22", "back%5C"), ("//", "`define"): ("%2F%2F", "%60define"),
                      ("\\n", "%s"): ("%5Cn", "%25s"), ("é", "%C3%A9"): ("%C3%A9", "%25C3%25A9")}
AWKWARD = [*PLAIN_IN_VERILOG, *ESCAPED_IN_VERILOG]


def delay(source: str, target: str) -> str:
    """The specification of an output that follows an input by one step."""
    source, target = (json.dumps(name, ensure_ascii=False) for name in (source, target))
    return f"inputs {source}; outputs {target}; forall A. G ({target}[A] <-> Y {source}[A])"


class Files(SynthesisTest):
    def build(self, specification: str) -> None:
        self.answer("realizable", specification, "--out", "out")

    def written(self) -> set[str]:
        """The systems and strategies; the certificates and reports beside them have tests of their own."""
        return {str(path.relative_to(self.folder / "out")) for path in self.folder.glob("out/**/*")
                if path.suffix in (".aag", ".v", ".dot")}

    def assert_verilog_satisfies(self, specification: str) -> None:
        clock = re.findall(r"input (clk\w*)", self.read("out/system.v"))[0]
        # Yosys leaves an undefined value behind the last branch of a complete case statement.
        script = ("read_verilog out/system.v; hierarchy -top system; proc -norom; check -assert; "
                  f"techmap; opt_expr; aigmap; delete -port w:{clock}; opt_clean -purge; "
                  "write_aiger -ascii -symbols compiled.aag")
        subprocess.run(["yosys", "-q", "-p", script], cwd=self.folder, timeout=PATIENCE_SECONDS, check=True)
        self.assert_verdict(self.hyperlive("check", "compiled.aag", self.write("again.hltl", specification)), "holds")

    def test_the_system_comes_in_three_forms_with_a_strategy_for_each_property_that_needs_one(self) -> None:
        self.build(STRATEGIES)
        self.assertEqual(self.written(), {"system.aag", "system.v", "system.dot", "some/strategy.aag",
                                          "top/strategy.aag", "early/strategy.aag"})

    def test_an_unrealizable_specification_gives_only_the_counter_strategy(self) -> None:
        self.answer("unrealizable", "inputs i; outputs o; G (o <-> X i)", "--out", "out")
        self.assertEqual(self.written(), {"environment/strategy.aag"})

    def test_unknown_gives_no_system(self) -> None:
        self.answer("unknown", delay("i", "o"), "--max-states", "1", "--out", "out")
        self.assertEqual(self.written(), set())

    def test_a_folder_that_cannot_be_made_is_an_error(self) -> None:
        self.assert_error(self.synth(COUNTER, "--out", self.write("taken", "")), "taken")

    def test_the_circuit_passes_the_model_checker_alone_and_with_each_strategy(self) -> None:
        for specification, strategies in [(ARBITER, 1), (DINING, 1), (COUNTER, 0), (STRATEGIES, 3)]:
            with self.subTest(specification):
                shutil.rmtree(self.folder / "out", ignore_errors=True)
                self.build(specification)
                self.assert_verdict(self.hyperlive("check", "out/system.aag", "spec.hltl"), "holds")
                files = list(self.folder.glob("out/*/strategy.aag"))
                self.assertEqual(len(files), strategies)
                for file in files:
                    self.assert_verdict(self.hyperlive("check", "out/system.aag", "spec.hltl", "--property",
                                                       file.parent.name, "--strategy", file), "holds")

    def test_the_circuit_keeps_awkward_names(self) -> None:
        for names in AWKWARD:
            with self.subTest(names):
                self.build(delay(*names))
                self.assert_verdict(self.hyperlive("check", "out/system.aag", "spec.hltl"), "holds")

    def test_the_verilog_satisfies_the_specification_again(self) -> None:
        for specification in [ARBITER, DINING, COUNTER]:
            with self.subTest(specification):
                self.build(specification)
                self.assert_verilog_satisfies(specification)

    def test_the_verilog_keeps_keywords_and_punctuation_and_renames_its_own_signals(self) -> None:
        for names in PLAIN_IN_VERILOG:
            with self.subTest(names):
                self.build(delay(*names))
                self.assert_verilog_satisfies(delay(*names))

    def test_the_verilog_spells_other_bytes_with_a_percent_sign(self) -> None:
        for names, escaped in ESCAPED_IN_VERILOG.items():
            with self.subTest(names):
                self.build(delay(*names))
                self.assert_verilog_satisfies(delay(*escaped))

    def test_the_graph_has_an_edge_for_each_pair_of_states_with_a_transition(self) -> None:
        self.build("inputs set; outputs on; G (on <-> O set)")
        self.assertEqual(re.findall(r'(\d) -> (\d) \[label="(.*)\\l"\]', self.read("out/system.dot")),
                         [("0", "0", "!set /"), ("0", "1", "set / on"), ("1", "1", "* / on")])

    def test_awkward_names_stay_inside_the_labels_of_the_graph(self) -> None:
        for names in AWKWARD:
            with self.subTest(names):
                self.build(delay(*names))
                edges = [line for line in self.read("out/system.dot").splitlines() if "label" in line]
                self.assertEqual(len(edges), 4)
                for edge in edges:
                    self.assertRegex(edge, r'^  \d -> \d \[label="([^"\\]|\\["\\l])*"\];$')

    @unittest.skipUnless(shutil.which("dot"), "Graphviz is not installed")
    def test_graphviz_draws_awkward_names_as_they_are(self) -> None:
        for source, target in AWKWARD:
            with self.subTest(source):
                self.build(delay(source, target))
                drawing = subprocess.run(["dot", "-Tjson", "out/system.dot"], cwd=self.folder, capture_output=True,
                                         timeout=PATIENCE_SECONDS, check=True).stdout
                texts = [part.get("text") for edge in json.loads(drawing)["edges"] for part in edge.get("_ldraw_", [])]
                self.assertIn(f"{source} / {target}", texts)
