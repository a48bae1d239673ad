"""The quick cases of a corpus of other tools' benchmarks, if one lies beside the checkout."""

import contextlib
import itertools
import json
import unittest

from oracle.alternation import decide
from oracle.automaton import TooLarge
from oracle.circuit import Circuit
from oracle.parse import parse
from support import ROOT
from tables import Row, TableTest

CORPUS = ROOT.parent / "shared" / "corpus"


def is_quick(row: Row) -> bool:
    seconds = row["baseline_seconds"]
    return seconds[0].isdigit() and float(seconds) < 1


def random_cases(alternating: bool) -> list[dict[str, str]]:
    lines = (CORPUS / "random.jsonl").read_text(encoding="utf-8").splitlines()
    return [case for case in map(json.loads, lines) if (len(set(case["prefix"])) > 1) == alternating]


@unittest.skipUnless(CORPUS.is_dir(), "there is no corpus")
class Corpus(TableTest):
    def test_each_trap_in_the_meaning_of_formulas_is_avoided(self) -> None:
        self.assert_rows(CORPUS / "cases.tsv", lambda row: row["suite"] == "meaning")

    def test_the_strategies_of_the_papers_table_1_win(self) -> None:
        self.assert_rows(CORPUS / "cases.tsv", lambda row: row["suite"] == "table1")

    def test_the_strategies_of_the_papers_table_1_are_found_for_its_smaller_circuits(self) -> None:
        self.assert_rows(CORPUS / "cases.tsv",
                         lambda row: row["suite"] == "table1-auto" and ".proc" not in row["arguments"])

    def test_each_trap_in_the_search_for_strategies_is_avoided(self) -> None:
        self.assert_rows(CORPUS / "cases.tsv", lambda row: row["suite"] == "search")

    def test_witnesses_that_compute_and_prophecies_are_found(self) -> None:
        self.assert_rows(CORPUS / "cases.tsv", lambda row: row["suite"] in ("witness", "prophecy"))

    def test_the_quick_case_studies_get_the_known_verdicts(self) -> None:
        self.assert_rows(CORPUS / "cases.tsv", lambda row: row["suite"] == "circuits" and is_quick(row))

    def test_the_alternation_free_random_cases_get_the_known_verdicts(self) -> None:
        cases = random_cases(alternating=False)
        self.assertTrue(cases)
        for case in cases:
            with self.subTest(case["name"]):
                self.assert_verdict(self.check(case["aiger"], case["formula"]), case["expect"])

    def test_the_alternating_random_cases_get_the_known_verdicts_by_default_and_exactly(self) -> None:
        cases = random_cases(alternating=True)
        self.assertTrue(cases)
        for case, method in itertools.product(cases, ["auto", "exact"]):
            with self.subTest(case["name"], method=method):
                self.assert_verdict(self.check(case["aiger"], case["formula"], "--method", method), case["expect"])

    def test_the_verilog_that_other_readers_misread_is_read_rightly(self) -> None:
        self.assert_rows(CORPUS / "cases.tsv", lambda row: row["suite"] in ("reports", "leaks"))

    def test_what_no_strategy_proves_is_decided(self) -> None:
        self.assert_rows(CORPUS / "cases.tsv", lambda row: row["suite"] == "exact")

    def test_the_oracle_gets_the_known_verdicts_on_a_sample_of_the_alternating_random_cases(self) -> None:
        cases = random_cases(alternating=True)[::10]
        decided = 0
        for case in cases:
            claim = parse(case["formula"])
            with self.subTest(case["name"]), contextlib.suppress(TooLarge):
                truth = decide(dict.fromkeys(claim.quantifiers, Circuit(case["aiger"])), claim)
                self.assertEqual(truth, case["expect"] == "holds")
                decided += 1
        self.assertGreater(decided, len(cases) / 2)
