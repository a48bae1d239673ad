#!/usr/bin/env python3
"""Read, simulate and check public RTL designs, one process at a time, and print a table.

The table of cases is a .tsv with the columns name, expect, repository (OWNER/NAME), arguments and spec. The arguments
are relative to the repository's checkout, and the spec to the table. Nothing is fetched or built: CHECKOUTS is a folder
that has each repository as OWNER/NAME, at the commit that the table names.

Arguments after -- go to hyperlive. The exit status is 1 if a design is not read, a simulator does not agree, a verdict
is wrong or hyperlive crashes.
"""

from __future__ import annotations

import argparse
import csv
import re
import shlex
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from run import BASELINE_ANSWER, GRACE_SECONDS, MEGABYTE, VERDICTS, Measurement, measure, peer_command

HEADINGS = {"read": ("read", "seconds", "MB"),
            "simulate": ("simulation", "simulator", "defined", "changed", "seconds"),
            "check": ("verdict", "expected", "seconds", "MB"),
            "peer": ("rIC3",)}
COLUMN_WIDTH = 10


@dataclass(frozen=True)
class Case:
    name: str
    expect: str
    folder: Path
    arguments: tuple[str, ...]
    specification: Path


@dataclass(frozen=True)
class Outcome:
    cells: tuple[str, ...]
    is_fine: bool
    output: str


def read_table(table: Path, checkouts: Path) -> list[Case]:
    with table.open(encoding="utf-8", newline="") as file:
        return [Case(row["name"], row["expect"], checkouts / row["repository"], tuple(shlex.split(row["arguments"])),
                     table.resolve().parent / row["spec"])
                for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)]


def word_for(run: Measurement, words: tuple[str, ...]) -> str:
    """The word for its exit status."""
    if 0 <= run.status < len(words):
        return words[run.status]
    return "killed" if run.reached_limit else "crash"


def first_group(pattern: str, text: str) -> str:
    match = re.search(pattern, text)
    return match[1] if match else "-"


def run_peer(case: Case, options: argparse.Namespace) -> Outcome:
    """rIC3's seconds on the exported product. One with alternation has none."""
    with tempfile.TemporaryDirectory() as folder:
        product = f"{folder}/product.aig"
        command = [str(options.hyperlive.resolve()), "export", *case.arguments, str(case.specification), "-o", product]
        if measure(command, case.folder, options.patience).status != 0:
            return Outcome(("-",), True, "")
        run = measure(peer_command(options.ric3, product), case.folder, options.timeout)
    return Outcome((f"{'' if BASELINE_ANSWER.search(run.output) else '>'}{run.wall:.1f}",), True, run.output)


def run_stage(stage: str, case: Case, options: argparse.Namespace) -> Outcome:
    if stage == "peer":
        return run_peer(case, options)
    command, *more = {"read": ["signals"], "simulate": ["simulate", "--cycles", str(options.cycles)],
                      "check": ["check", str(case.specification)]}[stage]
    limit = options.timeout if stage == "check" else options.patience
    run = measure([str(options.hyperlive.resolve()), command, *case.arguments, *more, "--timeout", str(limit),
                   *options.more], case.folder, limit, GRACE_SECONDS)
    seconds, megabytes = f"{run.wall:.1f}", f"{run.memory / MEGABYTE:.0f}"
    if stage == "read":
        return Outcome((word_for(run, ("yes", "crash", "error", "unknown")), seconds, megabytes), run.status == 0,
                       run.output)
    if stage == "simulate":
        return Outcome((word_for(run, ("agrees", "disagrees", "error", "unknown")),
                        first_group(r"compared .* with (\w+)", run.output),
                        first_group(r"defined ([\d.]+%)", run.output),
                        first_group(r"([\d.]+%) of the \d+ register", run.output), seconds),
                       run.status == 0, run.output)
    verdict = word_for(run, VERDICTS["check"])
    allowed = ("holds", "fails") if case.expect == "open" else (case.expect,)
    return Outcome((verdict, case.expect, seconds, megabytes), verdict in (*allowed, "unknown"), run.output)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("table", type=Path)
    parser.add_argument("checkouts", type=Path)
    parser.add_argument("--hyperlive", type=Path, default=Path(__file__).resolve().parent.parent / "build/hyperlive")
    parser.add_argument("--stage", action="append", choices=list(HEADINGS), help="repeatable; by default all but peer")
    parser.add_argument("--ric3", default="rIC3", metavar="PATH", help="the peer")
    parser.add_argument("--name", default="", metavar="REGEX", help="only the cases whose name has a match")
    parser.add_argument("--cycles", type=int, default=1000)
    parser.add_argument("--timeout", type=float, default=60, metavar="SECONDS", help="for check (default: 60)")
    parser.add_argument("--patience", type=float, default=600, metavar="SECONDS",
                        help="for reading and simulating (default: 600)")
    split = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    options = parser.parse_args(sys.argv[1:split], argparse.Namespace(more=sys.argv[split + 1:]))
    try:
        cases = read_table(options.table, options.checkouts)
    except (OSError, KeyError) as error:
        parser.error(f"cannot read the table: {error}")
    options.cases = [case for case in cases if re.search(options.name, case.name)]
    if not options.cases:
        parser.error("no case is selected")
    for needed in (options.hyperlive, *(case.folder for case in options.cases)):
        if not needed.exists():
            parser.error(f"there is no {needed}")
    return options


def main() -> int:
    options = parse_options()
    stages = [stage for stage in HEADINGS if stage in (options.stage or ("read", "simulate", "check"))]
    name_width = max(len(case.name) for case in options.cases)

    def print_row(name: str, cells: list[str]) -> None:
        print(name.ljust(name_width), *(cell.rjust(COLUMN_WIDTH) for cell in cells), flush=True)

    print_row("", [heading for stage in stages for heading in HEADINGS[stage]])
    # Cases that differ only in their specification are read and simulated once.
    outcomes: dict[tuple[object, ...], Outcome] = {}
    for case in options.cases:
        cells: list[str] = []
        for stage in stages:
            key = (stage, case) if stage in ("check", "peer") else (stage, case.folder, case.arguments)
            if key not in outcomes:
                outcomes[key] = run_stage(stage, case, options)
                if not outcomes[key].is_fine:
                    print(f"{case.name}, {stage}:\n{outcomes[key].output}", file=sys.stderr)
            cells += outcomes[key].cells
        print_row(case.name, cells)
    return 0 if all(outcome.is_fine for outcome in outcomes.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
