"""Seeded random properties with alternation, against the complete procedure in oracle/alternation.py.

HYPERLIVE_RANDOM_SCALE=50 runs fifty times as many cases; HYPERLIVE_RANDOM_SEED=N starts at seed N.
"""

from __future__ import annotations

import contextlib
import dataclasses
import itertools
import shutil
from random import Random
from typing import Any

from oracle.alternation import decide_on
from oracle.automaton import TooLarge
from oracle.formula import FUTURE, Property, atoms, count_operators
from oracle.generate import random_circuit, seeds
from oracle.generate_alternation import SearchCase, reactive_body, search_case, widened
from oracle.lasso import replay
from support import SANITIZED, CommandTest, Run

# Only a search without an end should meet this limit: the others take a few hundredths of a second.
SEARCH_SECONDS = "1"
# A verdict takes hundredths of a second, but the automaton behind its evidence can be too large for the engines.
EVIDENCE_SECONDS = "4"
COMPLETE_SECONDS = "60"
LEAST_SHARE_CERTIFIED = 0.95


class RandomAlternation(CommandTest):
    def check_case(self, case: SearchCase, *options: str, lines: str = "", command: str = "check") -> Run:
        files = [self.write(f"{trace}.aag", model.text) for trace, model in case.models.items()]
        specification = self.write("spec.hltl", str(case.claim).removesuffix("}\n") + lines + "}\n")
        return self.hyperlive(*command.split(), *files[:1 if len(set(case.models.values())) == 1 else None],
                              specification, *options)

    def assert_traces_decide(self, case: SearchCase, listed: dict[str, Any], checked: SearchCase) -> None:
        """Refuting traces have no partner, and witnesses beat all other traces. `checked` has the same traces."""
        quantifier, block = next(itertools.groupby(case.claim.quantifiers, case.claim.quantifiers.get))
        self.assertEqual(list(listed), list(block) if case.truth == (quantifier == "exists") else [])
        lassos = {trace: replay(checked.models[trace], steps,
                                [atom.signal for atom in atoms(case.claim.body) if atom.trace == trace])
                  for trace, steps in listed.items()}
        if lassos:
            with contextlib.suppress(TooLarge):
                self.assertEqual(decide_on(lassos, case.models, case.claim), case.truth)

    def assert_strategy_proves_again(self, case: SearchCase, size: dict[str, int], options: list[str]) -> None:
        self.assertLessEqual(size["lookahead"], case.bounds.get("--lookahead", size["lookahead"]))
        if next(iter(case.claim.quantifiers.values())) == "forall" and "strategy" in options:
            self.assertLessEqual(size["states"], case.bounds.get("--max-strategy-states", size["states"]))
        self.assert_verdict(self.check_case(case, "--strategy", "out/main/strategy.aag"), "holds")
        shown = self.check_case(case, *options)
        self.assert_verdict(shown, "holds", "unknown")
        if shown.strategy_lines:
            pasted = self.check_case(case, lines=shown.strategy_lines)
            self.assert_verdict(pasted, "holds")
            self.assertEqual(pasted.strategy_lines, "", f"the lines leave something open:{shown}{pasted}")

    def is_certified(self, case: SearchCase) -> bool:
        certified = self.check_case(case, "--timeout", EVIDENCE_SECONDS, command="certify out")
        self.assertIn(certified.status, (0, 3), certified)
        return certified.status == 0

    def judge(self, case: SearchCase, *options: str) -> tuple[bool, bool]:
        """Fails on a wrong verdict or wrong evidence. Returns whether there was a verdict, and a certificate."""
        shutil.rmtree(self.folder / "out", ignore_errors=True)
        bounded = [*options, *map(str, itertools.chain(*case.bounds.items()))]
        limited = [*bounded, "--timeout", SEARCH_SECONDS if "strategy" in options else EVIDENCE_SECONDS]
        run = self.check_case(case, *limited, "--json", "--out", "out")
        has_evidence = run.results[0]["verdict"] != "unknown"
        if not has_evidence and "strategy" not in options:
            run = self.check_case(case, *bounded, "--timeout", COMPLETE_SECONDS, "--json")
        self.assert_verdict(run, "holds" if case.truth else "fails", "unknown")
        result = run.results[0]
        if result["verdict"] != "unknown":
            self.assert_traces_decide(case, result.get("traces", {}), case)
        is_certified = has_evidence and self.is_certified(case)
        if "strategy" in result and case.truth and is_certified:
            self.assert_strategy_proves_again(case, result["strategy"], limited)
        return result["verdict"] != "unknown", is_certified

    def compare(self, method: str, engine: str, count: int, least_share: float) -> None:
        """The share counts the cases in which no bound and no given move can stand in the way of a verdict."""
        decided: list[bool] = []
        certified: list[bool] = []
        for case in map(search_case, seeds(count)):
            with self.subTest(case):
                has_verdict, is_certified = self.judge(case, "--method", method, "--engine", engine)
                certified += [is_certified] * has_verdict
                if not case.bounds and not case.claim.strategy:
                    decided.append(has_verdict)
        if least_share == 1 or not SANITIZED:
            self.assertGreaterEqual(sum(decided), least_share * len(decided))
        if not SANITIZED:
            self.assertGreaterEqual(sum(certified), LEAST_SHARE_CERTIFIED * len(certified))

    def test_verdicts_traces_and_strategies_are_right(self) -> None:
        self.compare("auto", "native", 50, 1)

    def test_the_searches_alone_are_right(self) -> None:
        self.compare("strategy", "native", 40, 0.75)

    def test_the_exact_procedure_alone_decides_everything(self) -> None:
        self.compare("exact", "native", 80, 1)

    def test_verdicts_on_four_blocks_are_certified(self) -> None:
        """The oracle cannot follow this far, so the certificate is the second opinion."""
        for seed in seeds(12):
            random = Random(f"blocks {seed}")
            traces = dict(zip("ABCD", itertools.cycle(random.sample(["forall", "exists"], 2))))
            models = dict.fromkeys(traces, random_circuit(random, 3))
            claim = Property(traces, reactive_body(random, models))
            if count_operators(FUTURE, claim.body) > 2:
                continue
            case = SearchCase(seed, models, claim, {}, True)
            with self.subTest(case):
                run = self.check_case(case, "--method", "exact", "--json", "--out", "out")
                self.assert_verdict(run, "holds", "fails")
                self.assertEqual(self.check_case(case, command="certify out").status, 0, run)

    def test_the_exact_procedure_decides_one_alternation_on_copies_too_large_to_list(self) -> None:
        for case in map(search_case, seeds(50)):
            if len(list(itertools.groupby(case.claim.quantifiers.values()))) > 2:
                continue
            with self.subTest(case):
                wide = {model: widened(model) for model in case.models.values()}
                large = dataclasses.replace(case, models={trace: wide[model] for trace, model in case.models.items()})
                run = self.check_case(large, "--method", "exact", "--json")
                self.assert_verdict(run, "holds" if case.truth else "fails")
                self.assert_traces_decide(case, run.results[0].get("traces", {}), large)

    def test_verdicts_traces_and_strategies_are_right_with_strategies_only_and_abc(self) -> None:
        self.compare("strategy", "abc", 12, 0.5)
