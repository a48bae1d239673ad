"""The model of every Verilog design in the corpus agrees with a simulator, if the corpus lies beside the checkout."""

from __future__ import annotations

import csv
import re
import shlex
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from simulators import HAS_SIMULATORS, defined_percent, simulate
from support import ROOT

CORPUS = ROOT.parent / "shared" / "corpus"
DESIGN_OPTIONS = ("--top", "-D", "-U", "-P", "-I")

# By the name of the file: the exit status with Icarus Verilog 11 and Verilator 5.006, and what the output then says.
# A later simulator may agree instead.
EXCEPTIONS = {
    # Neither simulator compiles `iff` in an event control, nor Yosys's $global_clock.
    "iff_saturate": (2, "no simulator at hand"),
    "global_clock_timer": (2, "no simulator at hand"),
    # The standard lets a tool cut a number without a size to 32 bits, and these do.
    "wide_literal_mask": (1, "the output low is"),
    # A simulator misses that `set` is still active when `clr` ends. The hardware, and the model, do not.
    "async_set_and_clear": (1, "the output q is 1'b1 in the model"),
}
# These have x or a free value in an output much of the time.
LEAST_DEFINED = {"anyseq_coin": 25, "wide_unknown": 25}


def designs() -> dict[tuple[str, ...], bool]:
    """The arguments that make up each distinct design, and whether the corpus lets it be refused."""
    found = {}
    with (CORPUS / "cases.tsv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            words = shlex.split(row["arguments"])
            files = [word for word in words if re.search(r"\.s?v$", word)]
            options = [word for pair in zip(words, words[1:]) if pair[0] in DESIGN_OPTIONS for word in pair]
            if files:
                found[(*files, *options)] = row["expect"].endswith("error")
    return found


@unittest.skipUnless(CORPUS.is_dir(), "there is no corpus")
@unittest.skipUnless(HAS_SIMULATORS, "Icarus Verilog or Verilator is not installed")
class CorpusSimulation(unittest.TestCase):
    def test_every_design_agrees_with_a_simulator(self) -> None:
        cases = designs()
        self.assertTrue(cases)
        with ThreadPoolExecutor(2) as pool:
            runs = list(pool.map(lambda arguments: simulate(*arguments, cwd=CORPUS), cases))
        for (arguments, may_be_refused), run in zip(cases.items(), runs):
            name = Path(arguments[0]).stem
            with self.subTest(" ".join(arguments)):
                if run.status and name in EXCEPTIONS:
                    status, fragment = EXCEPTIONS[name]
                    self.assertEqual(run.status, status, run)
                    self.assertIn(fragment, run.stdout + run.stderr, run)
                elif run.status == 2 and may_be_refused:
                    self.assertRegex(run.stderr, rf"{name}\.s?v:\d+:\d+: error: ", run)
                    self.assertNotIn("simulator at hand", run.stderr, run)
                else:
                    self.assertEqual(run.status, 0, run)
                    self.assertGreaterEqual(defined_percent(run), LEAST_DEFINED.get(name, 95), run)
                    self.assertNotIn("in the simulator:", run.stdout, run)
