"""The oracle judges hyperlive, so it is tested too."""

from __future__ import annotations

import unittest
from random import Random
from typing import Any

from oracle.alternation import decide, project, translate
from oracle.checker import free_signals, holds, satisfiable
from oracle.circuit import Circuit
from oracle.complement import complement
from oracle.formula import Atom, Formula, apply, atoms
from oracle.generate import OPERATORS, alternation_free_case, random_formula, seeds
from oracle.lasso import Lasso, evaluate, player, replay
from oracle.parse import parse

# The latch `last` starts with any value and then follows `a`, which is never true twice in a row but ever again.
PULSES = Circuit("aag 3 1 1 0 1 0 1 0 1\n2\n4 2 4\n7\n2\n6 2 4\ni0 a\nl0 last\n")


def pulses(first: int, inputs: list[int], loop: int) -> dict[str, Any]:
    return {"initial": {"last": first}, "loop": loop, "steps": [{"a": value} for value in inputs]}


class Oracle(unittest.TestCase):
    def test_the_tableau_and_the_evaluation_on_lassos_agree(self) -> None:
        leaves: list[Formula] = [Atom("a", "A"), Atom("b", "A")]
        for seed in seeds(500):
            random = Random(seed)
            steps = [{"a": random.randrange(2), "b": random.randrange(2)} for _ in range(random.randint(1, 5))]
            lasso = Lasso(steps, random.randrange(len(steps)))
            formula = random_formula(random, leaves, OPERATORS, random.randint(1, 6))
            self.assertEqual(satisfiable({"A": player(lasso)}, formula), evaluate(formula, {"A": lasso}),
                             f"{formula} on {lasso}")

    def test_a_complement_accepts_the_lassos_that_the_automaton_rejects(self) -> None:
        hidden, shown = Atom("a", "B"), Atom("a", "A")
        for seed in seeds(200):
            random = Random(seed)
            formula = random_formula(random, [hidden, shown], OPERATORS, random.randint(2, 5))
            bits = {atom: 1 << k for k, atom in enumerate(atoms(formula, hidden, shown))}
            automaton = project(translate(formula), PULSES, {hidden: bits[hidden]})
            opposite = complement(automaton, [0, bits[shown]])
            for length in range(1, 6):
                lasso = Lasso([{"a": random.randrange(2)} for _ in range(length)], random.randrange(length))
                accepted = [bool(project(one, player(lasso), {shown: bits[shown]}).starts)
                            for one in (automaton, opposite)]
                self.assertCountEqual(accepted, [True, False], f"{formula} on {lasso}")

    def test_both_procedures_agree_without_alternation(self) -> None:
        for case in map(alternation_free_case, range(30)):
            self.assertEqual(decide(dict.fromkeys(case.claim.quantifiers, case.circuit), case.claim),
                             holds(case.circuit, case.claim), case)

    def test_a_trace_may_depend_on_the_whole_future_of_the_outer_traces_and_on_no_inner_one(self) -> None:
        for text, truth in [("forall A. exists B. (a[B] <-> (F (G a[A])))", True),
                            ("exists B. forall A. (a[B] <-> (F (G a[A])))", False),
                            ("forall A. exists B. forall C. (G (a[B] <-> (a[A] xor a[C])))", False),
                            ("exists A. forall B. exists C. (G (a[A] & (a[C] <-> (F a[B]))))", True)]:
            self.assertEqual(decide(dict.fromkeys("ABC", free_signals(["a"])), parse(text)), truth, text)

    def test_fairness_rules_out_runs(self) -> None:
        never = apply("G", apply("!", Atom("a", "A")))
        self.assertTrue(satisfiable({"A": free_signals(["a"])}, never))
        self.assertFalse(satisfiable({"A": PULSES}, never))

    def test_replay_runs_the_loop_until_the_latches_repeat(self) -> None:
        lasso = replay(PULSES, pulses(1, [0, 1, 0], 0), ["a"])
        self.assertEqual(([step["last"] for step in lasso.steps], lasso.loop), ([1, 0, 1, 0], 1))

    def test_replay_refuses_what_is_no_trace(self) -> None:
        wrong_latch = {"initial": {"last": 0}, "loop": 0, "steps": [{"a": 1, "last": 0}, {"a": 0, "last": 0}]}
        for trace, named, complaint in [(pulses(0, [1, 0, 1], 0), [], "step 3 breaks a constraint"),
                                        (pulses(0, [1, 0], 1), [], "the loop is unfair"),
                                        (pulses(0, [1, 0], 0), ["last"], "last is not listed"),
                                        (wrong_latch, [], "last is wrong at step 1")]:
            with self.assertRaisesRegex(AssertionError, complaint):
                replay(PULSES, trace, named)
