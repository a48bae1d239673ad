"""Assumptions in Verilog designs allow exactly the traces that the standard says, or are refused."""

from __future__ import annotations

import re
from collections import Counter
from random import Random

from oracle.generate import seeds
from oracle.generate_sva import INPUTS, LASSO_STEPS, Assumption, random_assumption, random_lasso
from oracle.lasso import Lasso
from support import EXIT_STATUS, CommandTest

ASSUMPTIONS_PER_DESIGN = 8
LASSOS_TRIED = 24
LASSOS_PER_OUTCOME = 3

# The formula pins the inputs by `step`, and disables all assumptions but one by `chosen`.
PLAYER = f"""module dut(input clk, {', '.join(INPUTS)}, input [2:0] loop, input [7:0] chosen);
    reg [2:0] step = 0;
    always @(posedge clk) step <= step == {LASSO_STEPS - 1} ? loop : step + 1;
"""


def pinned(lasso: Lasso, chosen: int) -> str:
    steps = [" & ".join(f"{name}[A] = {value}" for name, value in step.items()) for step in lasso.steps]
    cases = "".join(f" & (step[A] = {number} -> {step})" for number, step in enumerate(steps))
    return f"exists A. G (chosen[A] = {chosen} & loop[A] = {lasso.loop}{cases})"


def telling_lassos(random: Random, assumption: Assumption) -> list[tuple[Lasso, bool]]:
    """Some that meet the assumption and some that do not, even if one kind is rare."""
    found: dict[bool, list[Lasso]] = {False: [], True: []}
    for _ in range(LASSOS_TRIED):
        lasso = random_lasso(random)
        found[assumption.is_met_by(lasso)].append(lasso)
    return [(lasso, is_met) for is_met, lassos in found.items() for lasso in lassos[:LASSOS_PER_OUTCOME]]


class RandomAssumptions(CommandTest):
    def compare(self, seed: int, outcomes: Counter[str]) -> None:
        random = Random(seed)
        assumptions = [random_assumption(random) for _ in range(ASSUMPTIONS_PER_DESIGN)]
        lines = [assumption.spelt(unless=f"chosen != {k}") for k, assumption in enumerate(assumptions)]
        cases = {f"p{k}_{number}": (k, *case) for k, assumption in enumerate(assumptions)
                 for number, case in enumerate(telling_lassos(random, assumption))}
        while cases:
            self.write("dut.sv", PLAYER + "\n".join([*lines, "endmodule"]))
            self.write("spec.hltl", "".join(f"property {name} {{ {pinned(lasso, k)} }}\n"
                                            for name, (k, lasso, _) in cases.items()))
            run = self.hyperlive("check", "dut.sv", "spec.hltl", "--reader", "slang", "--jobs", "1")
            if run.status != EXIT_STATUS["error"]:
                break
            refusal = re.search(r"^dut\.sv:(\d+):\d+: error: .*(not supported|can stop|empty|never|admit)", run.stderr)
            assert refusal, run
            refused = int(refusal[1]) - 1 - PLAYER.count("\n")
            self.assertNotEqual(lines[refused], "", run)
            lines[refused] = ""
            cases = {name: case for name, case in cases.items() if case[0] != refused}
        outcomes.update("obeyed" if line else "refused" for line in lines)
        for name, (k, lasso, is_met) in cases.items():
            outcomes["met" if is_met else "broken"] += 1
            self.assertEqual(run.verdicts.get(name), "holds" if is_met else "fails", f"\n{lines[k]}\n{lasso}")

    def test_a_lasso_is_a_trace_exactly_if_it_meets_the_assumption(self) -> None:
        outcomes: Counter[str] = Counter()
        for seed in seeds(8):
            with self.subTest(seed=seed):
                self.compare(seed, outcomes)
        self.assertGreater(outcomes["obeyed"], outcomes["refused"], outcomes)
        self.assertGreater(min(outcomes["met"], outcomes["broken"]), outcomes["obeyed"], outcomes)
