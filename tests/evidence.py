"""What the tests of `--out` and `hyperlive certify` share."""

from __future__ import annotations

import json
import shutil
from typing import Any

from support import CommandTest, Run

JUDGEMENTS = {0: "valid", 1: "invalid", 3: "unknown"}
STATUS = {"holds": 0, "realizable": 0, "fails": 1, "unrealizable": 1, "unknown": 3}


class EvidenceTest(CommandTest):
    """The evidence lies in the folder `out`."""

    def prove(self, verdict: str, *arguments: str, command: str = "check") -> None:
        """Runs with --out, over whatever is there already."""
        run = self.hyperlive(command, *arguments, "--json", "--out", "out")
        self.assertEqual((run.status, set(run.verdicts.values())), (STATUS[verdict], {verdict}), run)

    def certify(self, *arguments: str) -> Run:
        return self.hyperlive("certify", "out", *arguments, "--json")

    def assert_judgement(self, run: Run, *allowed: str) -> None:
        """The exit status stands for one of the allowed judgements, and every property got that one."""
        self.assertIn(JUDGEMENTS.get(run.status), allowed, run)
        self.assertEqual(set(run.verdicts.values()), {JUDGEMENTS[run.status]}, run)

    def assert_valid(self, run: Run, claim: str) -> None:
        self.assert_judgement(run, "valid")
        self.assertEqual({result["claim"] for result in run.results}, {claim}, run)

    def assert_invalid(self, run: Run, reason: str) -> None:
        self.assert_judgement(run, "invalid")
        self.assertIn(reason, run.results[0]["reason"], run)

    def clear(self) -> None:
        shutil.rmtree(self.folder / "out", ignore_errors=True)

    def read(self, name: str) -> bytes:
        return (self.folder / name).read_bytes()

    def manifest(self, folder: str = "out/main") -> dict[str, Any]:
        return dict(json.loads(self.read(f"{folder}/evidence.json")))

    def edit_manifest(self, folder: str = "out/main", **changes: Any) -> None:
        """None removes a key."""
        entries = {key: value for key, value in {**self.manifest(folder), **changes}.items() if value is not None}
        self.write(f"{folder}/evidence.json", json.dumps(entries))
