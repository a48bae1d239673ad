"""The oracle judges hyperlive, so it is tested too."""

from __future__ import annotations

import unittest
from random import Random
from typing import Any

from oracle.checker import free_signals, satisfiable
from oracle.circuit import Circuit
from oracle.formula import Atom, Formula, apply
from oracle.generate import OPERATORS, random_formula, seeds
from oracle.lasso import Lasso, evaluate, replay

# The latch `last` starts with any value and then follows `a`, which is never true twice in a row but ever again.
PULSES = Circuit("aag 3 1 1 0 1 0 1 0 1\n2\n4 2 4\n7\n2\n6 2 4\ni0 a\nl0 last\n")


def player(lasso: Lasso) -> Circuit:
    """A circuit whose only trace is the lasso: for each signal, a shift register that feeds back from the loop."""
    length, names = len(lasso.steps), list(lasso.steps[0])
    latches = [f"{2 * (row * length + k + 1)} {2 * (row * length + (k + 1 if k + 1 < length else lasso.loop) + 1)} "
               f"{lasso.steps[k][name]}" for row, name in enumerate(names) for k in range(length)]
    symbols = [f"l{row * length} {name}" for row, name in enumerate(names)]
    return Circuit("\n".join([f"aag {len(latches)} 0 {len(latches)} 0 0", *latches, *symbols]))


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
