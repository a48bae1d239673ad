"""The step and the subformula at which a violation becomes certain."""

from __future__ import annotations

import json
from random import Random
from typing import Any

from oracle.checker import free_signals, satisfiable
from oracle.formula import FUTURE, PAST, Atom, Formula, apply
from oracle.generate import is_small, random_formula, seeds
from oracle.lasso import Lasso
from support import CommandTest

# `count` runs 0, 1, 2, 3, 0, ...; `a` is free.
COUNTER = "aag 6 1 2 0 3\n2\n4 5\n6 13\n8 4 7\n10 5 6\n12 9 11\ni0 a\nl0 count[0]\nl1 count[1]\n"


class Violation(CommandTest):
    def violation(self, specification: str) -> dict[str, Any]:
        run = self.check(COUNTER, specification, "--json")
        self.assert_verdict(run, "fails", "unknown")
        return dict(run.results[0]["violation"])

    def assert_certain(self, specification: str, step: int, subformula: str, false_at: int | None = None) -> None:
        self.assertEqual(self.violation(specification), {"step": step, "subformula": subformula, "needs_loop": False,
                                                         "false_at": step if false_at is None else false_at})

    def test_the_conjunct_that_fails_first_is_blamed(self) -> None:
        self.assert_certain("G (count != 3) & G ((count) < 2 & true)", 2, "(count) < 2")

    def test_a_premise_is_never_blamed_and_may_last_for_ever(self) -> None:
        self.assert_certain("G a -> G (count = 1 -> X X (count = 0))", 3, "count = 0")
        self.assert_certain("G (G a -> count != 1)", 1, "count != 1")

    def test_a_subformula_that_looks_ahead_is_false_before_that_is_certain(self) -> None:
        self.assert_certain("G ((X count) != 0)", 4, "(X count) != 0", false_at=3)
        self.assert_certain("count < 2 U count = 3", 2, "count < 2 U count = 3", false_at=0)
        self.assert_certain("G (X X count = 3 -> count = 0)", 3, "count = 0", false_at=1)

    def test_the_step_may_lie_in_a_later_round_of_the_loop(self) -> None:
        self.assert_certain("X " * 9 + "(count = 0)", 9, "count = 0")

    def test_liveness_names_what_never_happens(self) -> None:
        self.assertEqual(self.violation("G !a -> G (count = 2 -> F (a & count = 1))"),
                         {"step": 2, "subformula": "F (a & count = 1)", "false_at": 2, "needs_loop": True,
                          "never": "a & count = 1"})
        self.assertEqual(self.violation("F a | F G (count = 0)"),
                         {"step": 0, "subformula": "F a | F G (count = 0)", "false_at": 0, "needs_loop": True})

    def test_a_part_of_a_let_comes_with_its_call(self) -> None:
        found = self.violation("let low(P, n) = true & count[P] # a comment\n  < n;\n"
                               "property p { forall A. G (low(A, 3) & low(A, 2)) }")
        self.assertEqual((found["step"], found["subformula"], found["within"]), (2, "count[P] < n", "low(A, 2)"))

    def test_other_dialects_are_quoted_as_written(self) -> None:
        self.assert_certain('Forall (G (And (Const True) (Neg (AP "count[1]" 0))))', 2, 'Neg (AP "count[1]" 0)')
        self.assert_certain('Forall (X (X (AP "count[0]" 0)))', 2, 'AP "count[0]" 0')
        bosy = {"semantics": "mealy", "guarantees": ["true", "[] (a => () !a)"], "assumptions": ["[] a"], "outputs": []}
        self.assert_certain(json.dumps(bosy), 1, "!a")

    def test_a_losing_play_is_explained(self) -> None:
        self.assert_certain("property p { forall A. exists B. G (count[A] = 2 -> a[B]); strategy a[B] = false; }",
                            2, "a[B]")

    def test_the_terminal_gets_one_line(self) -> None:
        self.assertIn("\n  the violation is certain at step 3: `count < 3` is false\n",
                      self.check(COUNTER, "G (count\n< 3)").stdout)
        self.assertIn("\n  only the loop makes the violation certain: `a` never holds from step 0 on\n",
                      self.check(COUNTER, "F a").stdout)

    def test_traces_that_violate_nothing_by_themselves_have_none(self) -> None:
        for specification in ("exists A. G a[A]", "forall A. exists B. G (count[A] != count[B])"):
            self.assertNotIn("violation", self.check(COUNTER, specification, "--json").results[0])

    def test_huge_formulas_are_explained_and_quoted_briefly(self) -> None:
        self.assert_certain("G (" + "count < 3 & " * 100_000 + "count < 2)", 2, "count < 2")
        self.assertLess(len(self.violation(" | ".join(["a"] * 100_000))["subformula"]), 500)

    def test_no_continuation_of_the_prefix_satisfies_a_random_formula(self) -> None:
        """Without implications, whose premises may be judged on the whole traces."""
        circuit = free_signals(["a", "b"])
        leaves: list[Formula] = [Atom("a", "A"), Atom("b", "A")]
        for seed in seeds(60):
            body = random_formula(Random(seed), leaves, ("&", "&", "|", "!", "X", "G") + FUTURE + PAST, 5)
            result = self.check(circuit.text, f"forall A. {body}", "--json").results[0]
            with self.subTest(str(body)):
                self.assertEqual("violation" in result, result["verdict"] == "fails")
                if result["verdict"] != "fails" or result["violation"]["needs_loop"] or not is_small(body):
                    continue
                trace = Lasso(result["traces"]["A"]["steps"], result["traces"]["A"]["loop"])
                prefix = apply("true")
                for step in range(result["violation"]["step"], -1, -1):
                    now = [Atom(name, "A") if value else apply("!", Atom(name, "A"))
                           for name, value in trace.at(step).items()]
                    prefix = apply("&", apply("&", *now), apply("X", prefix))
                self.assertFalse(satisfiable({"A": circuit}, apply("&", prefix, body)))
