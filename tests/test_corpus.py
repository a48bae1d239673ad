"""The quick cases of a corpus of other tools' benchmarks, if one lies beside the checkout."""

import json
import unittest

from support import ROOT
from tables import Row, TableTest

CORPUS = ROOT.parent / "shared" / "corpus"


def is_quick(row: Row) -> bool:
    seconds = row["baseline_seconds"]
    return seconds[0].isdigit() and float(seconds) < 1


@unittest.skipUnless(CORPUS.is_dir(), "there is no corpus")
class Corpus(TableTest):
    def test_each_trap_in_the_meaning_of_formulas_is_avoided(self) -> None:
        self.assert_rows(CORPUS / "cases.tsv", lambda row: row["suite"] == "meaning")

    def test_the_strategies_of_the_papers_table_1_win(self) -> None:
        self.assert_rows(CORPUS / "cases.tsv", lambda row: row["suite"] == "table1")

    def test_the_quick_case_studies_get_the_known_verdicts(self) -> None:
        self.assert_rows(CORPUS / "cases.tsv", lambda row: row["suite"] == "circuits" and is_quick(row))

    def test_the_alternation_free_random_cases_get_the_known_verdicts(self) -> None:
        lines = (CORPUS / "random.jsonl").read_text(encoding="utf-8").splitlines()
        cases = [case for case in map(json.loads, lines) if len(set(case["prefix"])) == 1]
        self.assertTrue(cases)
        for case in cases:
            with self.subTest(case["name"]):
                self.assert_verdict(self.check(case["aiger"], case["formula"]), case["expect"])
