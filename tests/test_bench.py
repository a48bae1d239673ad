"""bench/run.py judges answers rightly, and its scrambling changes no verdict."""

from __future__ import annotations

import json
import subprocess
import sys
from pathlib import Path

from oracle.checker import holds
from oracle.generate import alternation_free_case, seeds
from support import HYPERLIVE, PATIENCE_SECONDS, ROOT, CommandTest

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
