"""Seeded random circuits and properties, against the brute-force checker in oracle/.

HYPERLIVE_RANDOM_SCALE=50 runs fifty times as many cases; HYPERLIVE_RANDOM_SEED=N starts at seed N.
"""

from __future__ import annotations

from typing import Any

from oracle.checker import has_trace, holds, strategy_wins
from oracle.formula import atoms
from oracle.generate import Case, alternation_free_case, seeds, strategy_case
from oracle.lasso import Lasso, evaluate, replay
from support import CommandTest, Run


def replay_traces(case: Case, listed: dict[str, Any], traces: list[str]) -> dict[str, Lasso]:
    named = atoms(case.claim.body)
    return {trace: replay(case.circuit, listed[trace], [atom.signal for atom in named if atom.trace == trace])
            for trace in traces}


class RandomCases(CommandTest):
    def check_case(self, case: Case, engine: str) -> Run:
        return self.check(case.circuit.text, str(case.claim), "--json", "--engine", engine)

    def compare_verdicts_and_traces(self, engine: str, count: int) -> None:
        for case in map(alternation_free_case, seeds(count)):
            with self.subTest(case):
                expected = holds(case.circuit, case.claim)
                run = self.check_case(case, engine)
                self.assert_verdict(run, "holds" if expected else "fails")
                listed = run.results[0].get("traces", {})
                has_evidence = expected == bool(case.claim.traces("exists"))
                self.assertEqual(set(listed), set(case.claim.quantifiers if has_evidence else ()), run)
                if has_evidence:
                    lassos = replay_traces(case, listed, list(listed))
                    self.assertEqual(evaluate(case.claim.body, lassos), expected, run)

    def compare_strategies(self, engine: str, count: int) -> None:
        for case in map(strategy_case, seeds(count)):
            with self.subTest(case):
                wins = strategy_wins(case.circuit, case.claim)
                run = self.check_case(case, engine)
                if wins:
                    self.assert_verdict(run, "holds")
                elif has_trace(case.circuit):
                    self.assert_verdict(run, "unknown")
                else:
                    self.assert_verdict(run, "fails", "unknown")
                # A strategy may lose by breaking a constraint, so its own copies need not show traces then.
                listed = run.results[0].get("traces", {})
                replay_traces(case, listed, [trace for trace in listed if wins or trace in case.claim.traces("forall")])

    def test_alternation_free_verdicts_and_traces_are_right(self) -> None:
        self.compare_verdicts_and_traces("native", 150)

    def test_alternation_free_verdicts_and_traces_are_right_with_abc(self) -> None:
        self.compare_verdicts_and_traces("abc", 35)

    def test_a_complete_strategy_proves_the_property_exactly_when_it_wins(self) -> None:
        self.compare_strategies("native", 80)

    def test_a_complete_strategy_proves_the_property_exactly_when_it_wins_with_abc(self) -> None:
        self.compare_strategies("abc", 10)
