"""`secret`, `observe` and `reset` on random designs, against a search of all pairs and the formula written out."""

from __future__ import annotations

import random
import shutil
from typing import Any

from oracle.flow import REGISTERS, Design, names_in
from oracle.generate import seeds
from simulators import replay
from support import CommandTest


def specification(secret: str, reset_steps: int, public: bool, when: bool) -> tuple[str, str]:
    """The same question twice. The second has the reset in its premise, and starts when that is over."""
    def same(*names: str) -> str:
        return " & ".join(f"{name}[A] = {name}[B]" for name in names if name != secret)

    short = f"secret {{{secret}}}; {'public {told};' * public} observe {{seen}} {'when told = 0' * when};"
    seen = "(told[A] = 0 <-> told[B] = 0) & (told[A] = 0 -> seen[A] = seen[B])" if when else same("seen")
    reset = "".join(f"{'X ' * step}(rst[A] & rst[B]) & " for step in range(reset_steps))
    later = "X " * reset_steps
    premise = f"{same(*REGISTERS)} & G (!rst[A] & !rst[B] & {same('key', 'data', *['told'] * public)})"
    return (f"{f'reset rst = 1 for {reset_steps};' if reset_steps else 'assume !rst;'} property short {{ {short} }}",
            f"forall A B. {reset}{later}({premise}) -> {later}G ({seen})")


class RandomLeaks(CommandTest):
    def assert_path(self, design: Design, secret: str, result: dict[str, Any]) -> None:
        def value(trace: str, element: dict[str, Any]) -> int:
            return result["traces"][trace]["steps"][element["step"]][element["signal"]]

        def feeds(name: str, step: int, later: dict[str, Any]) -> bool:
            reads = names_in(design.drivers[later["signal"]])
            return step + (later["signal"] in REGISTERS) == later["step"] and name in reads

        path = result["path"]
        self.assertEqual(path[0]["signal"], secret)
        self.assertIn(path[-1]["signal"], ("seen", "told"))
        for element in path:
            self.assertNotEqual(value("A", element), value("B", element), path)
        for element, later in zip(path, path[1:]):
            self.assertTrue(feeds(element["signal"], element["step"], later), path)

    def test_verdicts_paths_and_testbenches(self) -> None:
        verdicts = set()
        for seed in seeds(40):
            chance = random.Random(seed)
            design = Design.random(chance)
            question = (chance.choice(["key", "key", "r0"]), chance.randrange(3),
                        *(chance.random() < 0.3 for _ in "ab"))
            short, written_out = specification(*question)
            with self.subTest(seed=seed, design=str(design), specification=short):
                expected = "fails" if design.leaks(*question) else "holds"
                verdicts.add(expected)
                model = self.write("m.sv", str(design))
                self.assert_verdict(self.hyperlive("check", model, "-f", written_out), expected)
                run = self.hyperlive("check", model, "-f", short, "--json", "--out", "out")
                self.assert_verdict(run, expected)
                self.assertEqual(self.hyperlive("certify", "out", model, "-f", short).status, 0)
                if expected == "fails":
                    self.assert_path(design, question[0], run.results[0])
                if expected == "fails" and shutil.which("iverilog"):
                    self.assertIn("replay: ok", replay("out/short/replay.sv", model, cwd=self.folder).stdout)
        self.assertTrue(len(verdicts) == 2 or len(seeds(40)) < 10)
