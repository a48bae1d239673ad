"""The quick synthesis cases of a corpus of other tools' benchmarks, if one lies beside the checkout."""

import csv
import re
import shlex
import unittest

from support import ROOT, hyperlive
from synthesis import SynthesisTest

CORPUS = ROOT.parent / "shared" / "corpus"

SLOW = {"bakery_full_tie_realizable_moore", "bus_master_forget_mealy", "encoder_2_3_hamming_2_moore", "i2c_master",
        "scaled_arbiter3_full_sym", "scaled_arbiter4_sym", "scaled_dining4", "scaled_dining5"}


@unittest.skipUnless(CORPUS.is_dir(), "there is no corpus")
class Corpus(SynthesisTest):
    def assert_suite(self, suite: str) -> None:
        """Each quick row has the verdict of the table and the sizes of its note."""
        with (CORPUS / "cases.tsv").open(encoding="utf-8", newline="") as file:
            rows = [row for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
                    if row["suite"] == suite and row["name"] not in SLOW]
        self.assertTrue(rows)
        for row in rows:
            with self.subTest(row["name"]):
                run = hyperlive(*shlex.split(row["arguments"]), "--json", cwd=CORPUS)
                self.assert_answer(run, row["expect"])
                if noted := re.search(r"system (\d+)", row["note"]):
                    self.assertEqual(run.results[0]["system"]["states"], int(noted[1]), run)
                if noted := re.search(r"strateg\w+ ([\d+]+)", row["note"]):
                    found = [strategy["states"] for strategy in run.results[0]["strategies"].values()]
                    for states, most in zip(found, noted[1].split("+"), strict=True):
                        self.assertLessEqual(states, int(most), run)

    def test_the_papers_table_2_is_synthesised_at_its_sizes(self) -> None:
        self.assert_suite("table2")

    def test_the_quick_benchmarks_of_bosy_get_the_known_verdicts_and_sizes(self) -> None:
        self.assert_suite("bosy")
