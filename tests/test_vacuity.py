"""Warnings about premises that cannot be met and about models without a trace."""

from __future__ import annotations

import json
from random import Random

from oracle.checker import has_trace, satisfiable
from oracle.formula import FUTURE, Property, apply
from oracle.generate import CONNECTIVES, quantifiers, random_circuit, random_formula, seeds, signals_on
from support import CommandTest, Run

# `last` is the previous `a`, and `stuck` stays 0.
DELAY = "aag 3 1 2 0 0\n2\n4 2\n6 6\ni0 a\nl0 last\nl1 stuck\n"
# A constraint keeps `a` true.
FORCED = "aag 1 1 0 0 0 0 1\n2\n2\ni0 a\n"
# The constraint breaks at step 1.
DEAD_END = "aag 2 1 1 0 0 0 1\n2\n4 1\n5\ni0 a\n"


class Vacuity(CommandTest):
    def assert_warns(self, model: str, specification: str, vacuous: bool, *fragments: str) -> Run:
        """The property holds, with one warning for each fragment."""
        run = self.check(model, specification, "--json")
        self.assert_verdict(run, "holds")
        warnings = run.results[0].get("warnings", [])
        self.assertEqual(run.results[0].get("vacuous", False), vacuous, run)
        self.assertEqual("holds vacuously" in run.stderr, vacuous, run)
        self.assertEqual(len(warnings), len(fragments), run)
        for warning, fragment in zip(warnings, fragments):
            self.assertIn(fragment, warning, run)
            self.assertIn(f"warning: {run.results[0]['property']}: {warning}\n", run.stderr, run)
        return run

    def test_a_premise_that_can_be_met_is_not_mentioned(self) -> None:
        self.assertEqual(self.assert_warns(DELAY, "G a -> G (last -> X last)", False).stderr, "")

    def test_a_premise_that_cannot_be_met_is_quoted(self) -> None:
        self.assert_warns(DELAY, "forall A B. (last[A] != last[B]) & G a[A] -> false", True,
                          "`(last[A] != last[B]) & G a[A]` can never be met")

    def test_under_g_a_premise_may_be_met_at_any_step(self) -> None:
        self.assert_warns(DELAY, "G (last -> Y a)", False)
        self.assert_warns(DELAY, "last -> Y a", True, "`last`")
        self.assert_warns(DELAY, "G (stuck -> a)", True, "`stuck`")

    def test_a_premise_counts_together_with_those_before_it(self) -> None:
        self.assert_warns(DELAY, "G !a -> G (last -> stuck)", True, "`last` can never be met together with")

    def test_a_property_is_vacuous_only_if_nothing_else_is_left(self) -> None:
        self.assert_warns(DELAY, "G (stuck -> a) & G (a -> X last)", False, "`stuck`")
        self.assert_warns(DELAY, "G (stuck -> a) & (last -> a)", True, "`stuck`", "`last`")

    def test_only_traces_can_meet_a_premise(self) -> None:
        self.assert_warns(FORCED, "F !a -> false", True, "`F !a`")

    def test_premises_are_found_in_lets_and_other_dialects_and_under_alternation(self) -> None:
        self.assert_warns(DELAY, "let after(p, q) = G (p -> X q); property x { after(stuck, a) }", True,
                          "`p` in `after(stuck, a)`")
        self.assert_warns(DELAY, 'Forall (Implies (F (AP "stuck" 0)) (AP "a" 0))', True, '`F (AP "stuck" 0)`')
        bosy = {"semantics": "mealy", "outputs": [], "assumptions": ["G a", "F !a"], "guarantees": ["stuck"]}
        self.assert_warns(DELAY, json.dumps(bosy), True, '`"G a", "F !a"`')
        self.assert_warns(DELAY, "forall A. exists B. G (stuck[B] -> a[A])", True, "`stuck[B]`")

    def test_a_model_without_a_trace_makes_a_forall_vacuous(self) -> None:
        self.assert_warns(DEAD_END, "a -> false", True, "model.aag has no trace")
        result = self.check(DEAD_END, "exists A. true", "--json").results[0]
        self.assertEqual((result["verdict"], "vacuous" in result, len(result["warnings"])), ("fails", False, 1))

    def test_a_failing_property_gets_no_warning(self) -> None:
        self.assertEqual(self.check(DELAY, "G (stuck -> a) & a").stderr, "")

    def test_very_many_premises_take_bounded_work(self) -> None:
        run = self.check(DELAY, " & ".join(["(stuck -> a)"] * 100_000), "--json")
        self.assert_verdict(run, "holds")
        self.assertLessEqual(len(run.results[0]["warnings"]), 64)
        lets = "".join(f"let f{i + 1} = G f{i} & G f{i};\n" for i in range(200))
        self.assert_warns(DELAY, f"let f0 = !stuck;\n{lets}property p {{ f200 }}", False)

    def test_a_random_property_is_vacuous_exactly_when_no_traces_meet_its_premises(self) -> None:
        for seed in seeds(80):
            random = Random(f"vacuity {seed}")
            prefix = quantifiers("A" * random.randint(1, 2))
            circuit = random_circuit(random, len(prefix))
            leaves = signals_on(circuit, list(prefix))
            outer, inner = (random_formula(random, leaves, CONNECTIVES + FUTURE, random.randint(0, 2)) for _ in "12")
            claim = Property(prefix, apply("->", outer, apply("G", apply("->", inner, apply("|", inner, leaves[0])))))
            with self.subTest(f"\n{circuit.text}{claim}"):
                met = has_trace(circuit) and satisfiable(dict.fromkeys(prefix, circuit),
                                                         apply("&", outer, apply("F", inner)))
                run = self.check(circuit.text, str(claim), "--json")
                self.assert_verdict(run, "holds")
                self.assertEqual(run.results[0].get("vacuous", False), not met, run)
