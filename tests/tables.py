"""Runs the rows of a table of cases, in the format that bench/run.py describes."""

from __future__ import annotations

import csv
import shlex
from collections.abc import Callable
from pathlib import Path

from support import EXIT_STATUS, hyperlive
from synthesis import SynthesisTest

Row = dict[str, str]


class TableTest(SynthesisTest):
    def assert_rows(self, table: Path, wanted: Callable[[Row], bool] = lambda row: True) -> None:
        """Each wanted row, of which there is at least one, ends as the table expects."""
        with table.open(encoding="utf-8", newline="") as file:
            rows = list(filter(wanted, csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)))
        self.assertTrue(rows)
        for row in rows:
            with self.subTest(row["name"]):
                run = hyperlive(*shlex.split(row["arguments"]), cwd=table.parent)
                may_be_refused = row["expect"].endswith("-or-error")
                if row["expect"] == "error" or (may_be_refused and run.status == EXIT_STATUS["error"]):
                    self.assert_error(run)
                elif run.arguments[0] == "synth":
                    self.assert_answer(run, row["expect"])
                elif run.arguments[0] == "leaks":
                    self.assertEqual(run.status, EXIT_STATUS[row["expect"]], run)
                elif row["expect"] == "not-holds":
                    self.assert_verdict(run, "fails", "unknown")
                else:
                    self.assert_verdict(run, row["expect"].removesuffix("-or-error"))
