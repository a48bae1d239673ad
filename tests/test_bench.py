"""The scripts of bench/ judge answers rightly, and scrambling changes no verdict."""

from __future__ import annotations

import json
import subprocess
import sys
import unittest
from pathlib import Path

from oracle.checker import holds
from oracle.generate import alternation_free_case, seeds
from simulators import HAS_SIMULATORS
from support import HYPERLIVE, PATIENCE_SECONDS, ROOT, CommandTest, Run, execute

HEADER = "suite\tname\texpect\targuments\tbaseline\n"


class Benchmark(CommandTest):
    def bench(self, table: str | Path, *options: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run([sys.executable, ROOT / "bench" / "run.py", table, "--hyperlive", HYPERLIVE, *options],
                              cwd=self.folder, capture_output=True, text=True, timeout=PATIENCE_SECONDS, check=False)

    def assert_all_right(self, run: subprocess.CompletedProcess[str]) -> None:
        self.assertRegex(run.stdout, r"(?m)^(\d+) cases: \1 right$", run.stderr)
        self.assertEqual(run.returncode, 0)

    def test_the_examples_keep_their_verdicts_under_meaningless_names(self) -> None:
        self.assert_all_right(self.bench(ROOT / "examples" / "cases.tsv", "--scramble", "1", "--all-names"))

    def test_random_cases_keep_their_verdicts_when_the_latches_are_shuffled(self) -> None:
        lines = [json.dumps({"name": str(case.seed), "prefix": "", "aiger": case.circuit.text,
                             "formula": str(case.claim),
                             "expect": "holds" if holds(case.circuit, case.claim) else "fails"})
                 for case in map(alternation_free_case, seeds(20))]
        self.assert_all_right(self.bench(self.write("cases.jsonl", "\n".join(lines)), "--scramble", "2"))

    def test_a_wrong_answer_is_marked_and_fails_the_run(self) -> None:
        self.write("free.aag", "aag 1 1 0 0 0\n2\ni0 a\n")
        run = self.bench(self.write("cases.tsv", HEADER + "own\talways\tholds\tcheck free.aag -f 'G a'\t-\n"))
        self.assertRegex(run.stdout, r"(?m)^always +fails +WRONG ")
        self.assertEqual(run.returncode, 1)

    def test_a_row_may_allow_several_answers(self) -> None:
        self.write("free.aag", "aag 1 1 0 0 0\n2\ni0 a\n")
        rows = [("refused", "holds-or-error", "G b"), ("answered", "fails-or-error", "G a"),
                ("refuted", "not-holds", "G a"), ("neither", "holds-or-error", "G a"), ("opposite", "not-fails", "G a")]
        table = "".join(f"own\t{name}\t{expect}\tcheck free.aag -f '{formula}'\t-\n" for name, expect, formula in rows)
        wrong = [line.split()[0] for line in self.bench(self.write("cases.tsv", HEADER + table)).stdout.splitlines()
                 if " WRONG " in line]
        self.assertEqual(wrong, ["neither", "opposite"])


@unittest.skipUnless(HAS_SIMULATORS, "Icarus Verilog or Verilator is not installed")
class PublicDesigns(CommandTest):
    def bench(self, expect: str, *options: str) -> Run:
        (self.folder / "owner/name").mkdir(parents=True, exist_ok=True)
        self.write("owner/name/delay.v",
                   "module delay(input clk, d, output reg q); always @(posedge clk) q <= d; endmodule")
        self.write("same.hltl", "forall A B. G (q[A] = q[B])")
        table = self.write("rtl.tsv", "name\texpect\trepository\targuments\tspec\n"
                                      f"same\t{expect}\towner/name\tdelay.v --top delay\tsame.hltl\n")
        return execute(sys.executable, "-B", ROOT / "bench/rtl.py", table, ".", "--hyperlive", HYPERLIVE, *options,
                       cwd=self.folder)

    def test_a_design_is_read_simulated_and_checked(self) -> None:
        run = self.bench("fails")
        self.assertRegex(run.stdout, r"(?m)^same +yes .* agrees +Icarus +99.9% +100.0% .* fails +fails ", run)
        self.assertEqual(run.status, 0, run)

    def test_a_wrong_verdict_counts_only_in_its_stage(self) -> None:
        self.assertEqual([self.bench("holds", "--stage", stage).status for stage in ("read", "check")], [0, 1])
