"""What the tests of `hyperlive synth` share."""

from __future__ import annotations

from typing import Any

from support import CommandTest, Run

ANSWERS = {0: "realizable", 1: "unrealizable", 3: "unknown"}


class SynthesisTest(CommandTest):
    def assert_answer(self, run: Run, *allowed: str) -> None:
        """The exit status stands for one of the allowed verdicts, and the output gives the same."""
        self.assertIn(ANSWERS.get(run.status), allowed, run)
        if "--json" in run.arguments:
            self.assertEqual(run.verdicts, {"main": ANSWERS[run.status]}, run)
        else:
            self.assertEqual(run.stdout.splitlines()[0], f"main: {ANSWERS[run.status]}", run)

    def synth(self, specification: str, *options: str) -> Run:
        """Synthesises from the text of a specification, saved as spec.hltl."""
        return self.hyperlive("synth", self.write("spec.hltl", specification), *options)

    def answer(self, verdict: str, specification: str, *options: str) -> dict[str, Any]:
        """The JSON result, which has to have this verdict."""
        run = self.synth(specification, "--json", *options)
        self.assert_answer(run, verdict)
        return run.results[0]

    def read(self, name: str) -> str:
        return (self.folder / name).read_text(encoding="utf-8")
