"""What the command-line tests share: running hyperlive in a temporary folder that holds small files."""

from __future__ import annotations

import json
import os
import re
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
HYPERLIVE = Path(os.environ.get("HYPERLIVE", ROOT / "build" / "hyperlive")).resolve()
SANITIZED = os.environ.get("HYPERLIVE_SANITIZED") == "ON"
# For scripts that call the programs by name.
ON_PATH = {**os.environ, "PATH": f"{HYPERLIVE.parent}{os.pathsep}{os.environ['PATH']}"}

EXIT_STATUS = {"holds": 0, "fails": 1, "error": 2, "unknown": 3}

# Turns a hang into a failed test. It is far above what any test needs, also under the sanitizers.
PATIENCE_SECONDS = 120


@dataclass(frozen=True)
class Run:
    """A finished call of hyperlive. As a string it is the transcript, for failure messages."""

    arguments: list[str]
    status: int
    stdout: str
    stderr: str

    @property
    def results(self) -> list[dict[str, Any]]:
        """The entries of "results" in the output of --json."""
        return list(json.loads(self.stdout)["results"])

    @property
    def verdicts(self) -> dict[str, str]:
        """The verdict of each property by its name, from the text or the JSON output."""
        if "--json" in self.arguments:
            return {result["property"]: result["verdict"] for result in self.results} if self.stdout else {}
        lines = (line.rpartition(": ") for line in self.stdout.splitlines() if not line.startswith(" "))
        return {name: verdict for name, _, verdict in lines if name and verdict in ("holds", "fails", "unknown")}

    @property
    def strategy_lines(self) -> str:
        """The `prophecy` and `strategy` lines of the text output, as they are pasted into a property."""
        return "".join(re.findall(r"^  (?:prophecy|strategy) .*;\n", self.stdout, re.MULTILINE))

    def __str__(self) -> str:
        return f"\n$ hyperlive {' '.join(self.arguments)}\n{self.stdout}{self.stderr}[exit {self.status}]"


def execute(program: str | Path, *arguments: str | Path, **options: Any) -> Run:
    """Runs a program to its end. The options are those of subprocess.run."""
    words = [str(argument) for argument in arguments]
    done = subprocess.run([program, *words], **{"input": "", "env": ON_PATH, **options}, capture_output=True,
                          encoding="utf-8", errors="replace", timeout=PATIENCE_SECONDS, check=False)
    return Run(words, done.returncode, done.stdout, done.stderr)


def hyperlive(*arguments: str | Path, cwd: Path | None = None) -> Run:
    return execute(HYPERLIVE, *arguments, cwd=cwd, env=None)


class CommandTest(unittest.TestCase):
    """Gives each test an empty folder, `self.folder`, in which it writes files and runs hyperlive."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="hyperlive-test-")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name: str, content: str | bytes) -> str:
        """Writes a file into the folder, byte for byte, and returns its name for use as an argument."""
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def hyperlive(self, *arguments: str | Path) -> Run:
        return hyperlive(*arguments, cwd=self.folder)

    def check(self, model: str | bytes, specification: str, *options: str) -> Run:
        """Checks the text of a specification, saved as spec.hltl, on the text of a model, saved as model.aag."""
        return self.hyperlive("check", self.write("model.aag", model), self.write("spec.hltl", specification), *options)

    def assert_verdict(self, run: Run, *allowed: str) -> None:
        """The exit status stands for one of the allowed verdicts, and every property got that verdict."""
        verdicts = {EXIT_STATUS[verdict]: verdict for verdict in allowed}
        self.assertIn(run.status, verdicts, run)
        self.assertEqual(set(run.verdicts.values()), {verdicts[run.status]}, run)

    def assert_not_written(self, run: Run, fragment: str) -> None:
        """A file could not be written, which costs no verdict that was found."""
        self.assertEqual(run.status, EXIT_STATUS["error"], run)
        self.assertIn(fragment, run.stderr, run)

    def assert_error(self, run: Run, *fragments: str) -> None:
        """The input was refused without a verdict, by a message that holds every fragment."""
        self.assertEqual(run.status, EXIT_STATUS["error"], run)
        self.assertEqual(run.verdicts, {}, run)
        self.assertNotEqual(run.stderr, "", run)
        for fragment in fragments:
            self.assertIn(fragment, run.stderr, run)
