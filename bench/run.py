#!/usr/bin/env python3
"""Run a table of cases beside their baselines, one process at a time, and print verdicts, times, memory and ratios.

A table is a .tsv with the columns suite, name, expect, arguments and baseline, whose paths are relative to the table,
or a .jsonl whose lines hold name, prefix, aiger, formula and expect. A baseline is the circuit that MCHyper makes for
the case (.aig, given to ABC) or a constraint system (.smt2, given to z3). Ratios compare wall times.

Arguments after -- go to hyperlive. The exit status is 1 if an answer is wrong or hyperlive crashes.
"""

from __future__ import annotations

import argparse
import contextlib
import csv
import json
import os
import random
import re
import resource
import shlex
import signal
import statistics
import string
import subprocess
import sys
import tempfile
import threading
import time
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path

VERDICTS = {"check": ("holds", "fails", "error", "unknown"),
            "leaks": ("holds", "fails", "error", "unknown"),
            "synth": ("realizable", "unrealizable", "error", "unknown"),
            "export": ("written", "crash", "error", "unknown")}
GRACE_SECONDS = 5.0  # How long hyperlive may overrun its own --timeout before it is killed.
REPEAT_BELOW_SECONDS = 10.0  # Longer runs vary too little to be worth repeating.
SAMPLE_SECONDS = 0.05  # Shorter runs are never sampled, so nothing disturbs their timing.
MEGABYTE = 1 << 20


# Cases

@dataclass(frozen=True)
class Case:
    suite: str
    name: str
    expect: str
    arguments: list[str]
    folder: Path  # Where the paths in the arguments start.
    baseline: str | None = None


def read_table(path: Path) -> list[Case]:
    with path.open(encoding="utf-8", newline="") as file:
        return [Case(row["suite"], row["name"], row["expect"], shlex.split(row["arguments"]), path.parent,
                     None if row["baseline"] == "-" else row["baseline"])
                for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)]


def read_inline_cases(path: Path, scratch: Path) -> list[Case]:
    """Writes each case's circuit and formula to files. Its quantifier prefix serves as its suite."""
    cases = []
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines()):
        entry = json.loads(line)
        model, specification = f"{number}.aag", f"{number}.hltl"
        (scratch / model).write_text(entry["aiger"], encoding="utf-8")
        (scratch / specification).write_text(entry["formula"], encoding="utf-8")
        cases.append(Case(entry["prefix"], entry["name"], entry["expect"], ["check", model, specification], scratch))
    return cases


# Scrambling: the same question, without the hints that names and the order of latches give

SYMBOL = re.compile(r"([ilobcjf])(\d+) (.*)")
BIT_OF_WORD = re.compile(r"(.+)(\[\d+\]|<\d+>|@\d+)")
QUOTED_NAME = re.compile(r'"[^"\n]*"')
ANY_NAME = re.compile(r'"[^"\n]*"|[\w.$]+')


def split_aiger(text: str) -> tuple[list[str], dict[tuple[str, int], list[str]]]:
    """The header and the numeric lines of an ASCII AIGER file, and the names for each kind and position."""
    body, symbols = [], {}
    for line in text.splitlines():
        if line.strip() == "c":
            break
        if symbol := SYMBOL.fullmatch(line):
            symbols[symbol[1], int(symbol[2])] = symbol[3].split()
        else:
            body.append(line)
    return body, symbols


def join_aiger(body: list[str], symbols: dict[tuple[str, int], list[str]]) -> str:
    ordered = sorted(symbols.items(), key=lambda item: ("ilobcjf".index(item[0][0]), item[0][1]))
    return "\n".join(body + [f"{kind}{position} {' '.join(names)}" for (kind, position), names in ordered]) + "\n"


def move_latches(body: list[str], places: list[int]) -> list[str]:
    """Gives latch k the position and the variable of latch places[k]."""
    _, inputs, latches, outputs, _, bad, constraints, justice = (list(map(int, body[0].split()[1:])) + [0] * 3)[:8]
    first_latch = 1 + inputs
    first_size = first_latch + latches + outputs + bad + constraints
    literals = [int(line.split()[0]) for line in body[first_latch:first_latch + latches]]
    moved = {str(literals[k] + sign): str(literals[place] + sign) for k, place in enumerate(places) for sign in (0, 1)}
    # The sizes of the justice sets are the only numbers below the header that are not literals.
    lines = [line if number == 0 or first_size <= number < first_size + justice
             else " ".join(moved.get(word, word) for word in line.split()) for number, line in enumerate(body)]
    for place, line in zip(places, lines[first_latch:first_latch + latches]):
        lines[first_latch + place] = line
    return lines


class Scrambler:
    """Rewrites the files of one case. Models go first: they decide the new names."""

    def __init__(self, seed: int, every_signal: bool, words: set[str]) -> None:
        self.random = random.Random(seed)
        self.kinds = "ilobcjf" if every_signal else "l"
        self.words = words  # The formula reads these as words, so their bits keep their indices.
        self.names: dict[str, str] = {}

    def invent(self, name: str) -> str:
        if name not in self.names:
            bit = BIT_OF_WORD.fullmatch(name)
            self.names[name] = (self.invent(bit[1]) + bit[2] if bit and bit[1] in self.words
                                else "".join(self.random.choices(string.ascii_lowercase, k=12)))
        return self.names[name]

    def model(self, text: str) -> str:
        body, symbols = split_aiger(text)
        count = int(body[0].split()[3])
        for position in range(count):
            symbols.setdefault(("l", position), [f"]l{position}"])
        for name in (name for (kind, _), names in symbols.items() if kind in self.kinds for name in names):
            self.invent(name)
        places = self.random.sample(range(count), count)
        return join_aiger(move_latches(body, places),
                          {(kind, places[position] if kind == "l" else position): [self.names.get(n, n) for n in names]
                           for (kind, position), names in symbols.items()})

    def strategy(self, text: str) -> str:
        def rename(name: str) -> str:
            stem, _, copy = name.rpartition("_")
            return f"{self.names[stem]}_{copy}" if stem in self.names and copy.isdigit() else name

        body, symbols = split_aiger(text)
        return join_aiger(body, {key: [rename(name) for name in names] for key, names in symbols.items()})

    def specification(self, text: str, names: re.Pattern[str]) -> str:
        def rename(token: re.Match[str]) -> str:
            name = token[0].strip('"')
            return token[0].replace(name, self.names.get(name, name))

        return names.sub(rename, text)


def scramble(case: Case, seed: int, every_signal: bool, scratch: Path) -> Case:
    """The case on rewritten files; unchanged unless it has an ASCII AIGER model and a .hltl or .mch file."""
    arguments = list(case.arguments)
    strategies = [k + 1 for k, argument in enumerate(arguments) if argument == "--strategy"]
    models = [k for k, argument in enumerate(arguments) if argument.endswith(".aag") and k not in strategies]
    place = next((k for k, argument in enumerate(arguments) if argument.endswith((".hltl", ".mch"))), None)
    if not models or place is None:
        return case
    texts = {k: (case.folder / arguments[k]).read_text(encoding="utf-8") for k in [*models, *strategies, place]}
    has_words = arguments[place].endswith(".hltl")
    words = {token.strip('"') for token in ANY_NAME.findall(texts[place]) if has_words}
    scrambler = Scrambler(seed, every_signal, words)
    texts.update({k: scrambler.model(texts[k]) for k in models})
    texts.update({k: scrambler.strategy(texts[k]) for k in strategies})
    texts[place] = scrambler.specification(texts[place], ANY_NAME if has_words else QUOTED_NAME)
    for k, text in texts.items():
        path = scratch / f"scrambled-{k}{Path(arguments[k]).suffix}"
        path.write_text(text, encoding="utf-8")
        arguments[k] = str(path)
    return replace(case, arguments=arguments)


# Measuring

@dataclass(frozen=True)
class Measurement:
    status: int
    output: str
    wall: float
    cpu: float
    memory: int  # Bytes, summed over the processes; pages that they share count once for each.
    memory_is_bound: bool  # A child starts with this script's own peak on record, which hides a smaller one.
    reached_limit: bool


def session_memory(session: int) -> dict[int, int]:
    """The resident bytes of each process in a session."""
    sizes = {}
    for entry in filter(str.isdigit, os.listdir("/proc")):
        with contextlib.suppress(OSError):
            if os.getsid(int(entry)) == session:
                sizes[int(entry)] = int(Path("/proc", entry, "statm").read_bytes().split()[1]) * resource.getpagesize()
    return sizes


def kill_session(session: int) -> None:
    for process in session_memory(session):
        with contextlib.suppress(ProcessLookupError):
            os.kill(process, signal.SIGKILL)


def measure(command: list[str], folder: Path, limit: float, grace: float = 0.0) -> Measurement:
    """Runs a command in a session of its own, which is killed `grace` seconds after the limit."""
    samples = [0]
    started, finished = threading.Event(), threading.Event()

    def watch() -> None:
        started.wait()
        while not finished.wait(SAMPLE_SECONDS):
            samples.append(sum(session_memory(process.pid).values()))
            if time.perf_counter() - start > limit + grace:
                kill_session(process.pid)

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=output, stderr=output,
                                   start_new_session=True)
        try:
            started.set()
            _, status, usage = os.wait4(process.pid, 0)
            wall = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
        finally:
            finished.set()
            watcher.join()
            kill_session(process.pid)
        output.seek(0)
        text = output.read().decode(errors="replace")
    memory = max(*samples, usage.ru_maxrss * 1024)
    return Measurement(process.returncode, text, wall, usage.ru_utime + usage.ru_stime, memory,
                       memory <= resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024, wall >= limit)


def repeat(runs: int, command: list[str], folder: Path, limit: float, grace: float = 0.0) -> list[Measurement]:
    measurements = [measure(command, folder, limit, grace)]
    while len(measurements) < runs and measurements[-1].wall < min(limit, REPEAT_BELOW_SECONDS):
        measurements.append(measure(command, folder, limit, grace))
    return measurements


# Baselines

BASELINE_ANSWER = re.compile(r"Property proved|was asserted in frame|^(un)?sat$|^RESULT: (UN)?SAT", re.MULTILINE)


@dataclass(frozen=True)
class Baseline:
    seconds: float
    answered: bool  # If not, it was stopped, and the time is a lower bound.


def expects_counterexample(case: Case) -> bool:
    """Whether MCHyper's circuit can reach its output: a universal formula fails or an existential one holds."""
    formulas = [(case.folder / name).read_text(encoding="utf-8") for name in case.arguments if name.endswith(".mch")]
    existential = any("Forall" not in formula for formula in formulas)
    return case.expect == "open" or (case.expect == "holds") == existential


def peer_command(ric3: str, product: str) -> list[str]:
    """rIC3's IC3 and its bounded search side by side, until one of them answers."""
    return ["bash", "-c", '"$0" -e ic3 "$1" & "$0" -e bmc "$1" & wait -n', ric3, product]


def baseline_commands(case: Case, baseline: str, options: argparse.Namespace) -> list[list[str]]:
    if options.ric3:
        return [peer_command(options.ric3, baseline)]
    expert = options.expert
    if baseline.endswith(".smt2"):
        return [["z3", "smt.ematching=false", baseline]]
    scripts = ["scorr; dc2; pdr -nct"] if expert else ["bmc3", "pdr"] if expects_counterexample(case) else ["pdr"]
    return [["berkeley-abc", "-q", f'read "{baseline}"; {script}'] for script in scripts]


def run_baseline(case: Case, options: argparse.Namespace) -> Baseline | None:
    """The fastest of the case's baselines. Each is stopped once it can no longer be the fastest."""
    if case.baseline is None or options.no_baseline:
        return None
    best = Baseline(options.baseline_timeout, answered=False)
    stopped = False
    for command in baseline_commands(case, case.baseline, options):
        for run in repeat(options.runs, command, case.folder, best.seconds):
            stopped |= run.reached_limit
            if run.wall < best.seconds and BASELINE_ANSWER.search(run.output):
                best = Baseline(run.wall, answered=True)
    if best.answered or stopped:
        return best
    print(f"{case.name}: the baseline ended without an answer", file=sys.stderr)
    return None


# Judging and printing

def accepted_verdicts(expect: str) -> list[str]:
    opposites = {"not-holds": "fails", "not-fails": "holds", "not-unsatisfiable": "satisfiable"}
    return [opposites[expect], "unknown"] if expect in opposites else expect.split("-or-")


@dataclass(frozen=True)
class Row:
    case: Case
    run: Measurement
    baseline: Baseline | None

    @property
    def verdict(self) -> str:
        if 0 <= self.run.status <= 3:
            return VERDICTS[self.case.arguments[0]][self.run.status]
        return "killed" if self.run.reached_limit else "crash"

    @property
    def judgement(self) -> str:
        if self.verdict in ("unknown", "killed") and self.run.reached_limit:
            return "undecided"
        if self.verdict in accepted_verdicts(self.case.expect):
            return "right"
        if self.verdict in ("unknown", "error"):
            return "undecided"
        return "unconfirmed" if self.case.expect == "open" and self.verdict != "crash" else "WRONG"

    @property
    def ratio(self) -> float | None:
        return self.baseline.seconds / self.run.wall if self.baseline and self.judgement == "right" else None


def exported(case: Case, hyperlive: Path, scratch: Path) -> Case:
    """The question whether the case's product reaches its output, with the same circuit as the baseline."""
    product = str(scratch / f"{case.name}.aig")
    subprocess.run([hyperlive.resolve(), "export", *case.arguments[1:], "-o", product], cwd=case.folder,
                   stderr=subprocess.DEVNULL, check=True)
    expect = "fails" if expects_counterexample(case) else "holds"
    return replace(case, expect=expect, arguments=["check", product, "-f", "G !bad"], baseline=product)


def run_case(case: Case, options: argparse.Namespace, scratch: Path) -> Row:
    if options.products:
        case = exported(case, options.hyperlive, scratch)
    elif options.ric3:
        case = replace(case, baseline=exported(case, options.hyperlive, scratch).baseline)
    ours = case if options.scramble is None else scramble(case, options.scramble, options.all_names, scratch)
    command = [str(options.hyperlive.resolve()), *ours.arguments, "--timeout", f"{options.timeout:g}", *options.extra]
    runs = repeat(options.runs, command, case.folder, options.timeout, GRACE_SECONDS)
    baseline = run_baseline(case, options)
    # One wrong answer among the repetitions is never hidden by a faster right one.
    return min((Row(case, run, baseline) for run in runs), key=lambda row: (row.judgement != "WRONG", row.run.wall))


def print_line(width: int, name: str, verdict: str, judgement: str, *figures: str) -> None:
    print(f"{name:<{width}}  {verdict:<12} {judgement:<11}" + "".join(f"{figure:>11}" for figure in figures),
          flush=True)


def print_row(width: int, row: Row) -> None:
    above = ">" if row.baseline and not row.baseline.answered else ""
    print_line(width, row.case.name, row.verdict, row.judgement, f"{row.run.wall:.3f}", f"{row.run.cpu:.3f}",
               f"{'<' if row.run.memory_is_bound else ''}{row.run.memory / MEGABYTE:.0f}",
               f"{above}{row.baseline.seconds:.3f}" if row.baseline else "-",
               f"{above}{row.ratio:.1f}" if row.ratio else "-")
    if row.verdict in ("error", "crash") and row.judgement != "right":
        print(f"  exit {row.run.status}: {row.run.output.strip()[:400]}", file=sys.stderr)


def print_ratios(title: str, rows: list[Row]) -> None:
    ratios = [(row.ratio, row.case.name) for row in rows if row.ratio]
    if ratios:
        bound = "at least " if any(row.ratio and row.baseline and not row.baseline.answered for row in rows) else ""
        lowest, name = min(ratios)
        print(f"{title} ({len(ratios)} right): geometric mean {bound}"
              f"{statistics.geometric_mean(ratio for ratio, _ in ratios):.1f}, lowest {lowest:.1f} ({name})")


def print_summary(rows: list[Row]) -> None:
    counts = Counter(row.judgement for row in rows)
    print(f"\n{len(rows)} cases: " + ", ".join(f"{count} {judgement}" for judgement, count in counts.most_common()))
    walls = [row.run.wall for row in rows]
    print(f"wall seconds: total {sum(walls):.2f}, geometric mean {statistics.geometric_mean(walls):.3f}, "
          f"median {statistics.median(walls):.3f}, longest {max(walls):.3f}")
    print_ratios("ratio", rows)
    print_ratios("ratio where the baseline takes over 1 s", [r for r in rows if r.baseline and r.baseline.seconds > 1])
    for seconds in (0.2, 1):
        print_ratios(f"ratio where either takes over {seconds} s",
                     [r for r in rows if r.baseline and max(r.baseline.seconds, r.run.wall) > seconds])
    lags = [(r.run.wall - r.baseline.seconds, r.case.name) for r in rows if r.baseline]
    if lags and max(lags)[0] > 0:
        print(f"furthest behind: {max(lags)[0]:.3f} s ({max(lags)[1]})")


def parse_options(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("table", type=Path, help="a .tsv or .jsonl file")
    add("--suite", "--prefix", metavar="REGEX", default=".*",
        help="only the suites (.jsonl: quantifier prefixes) that match in full, such as 'table1|meaning' or 'A+|E+'")
    add("--name", metavar="REGEX", default="", help="only the cases whose name contains a match")
    add("--timeout", metavar="SECONDS", type=float, default=60, help="limit for hyperlive (default: 60)")
    add("--baseline-timeout", metavar="SECONDS", type=float, default=150, help="limit for a baseline (default: 150)")
    add("--no-baseline", action="store_true", help="run hyperlive only")
    add("--expert", action="store_true", help="let ABC run 'scorr; dc2; pdr -nct' in place of 'pdr' and 'bmc3'")
    add("--products", action="store_true", help="give both sides the product that hyperlive exports for the case")
    add("--ric3", metavar="PATH", help="the baseline is rIC3 on the product that hyperlive exports for the case")
    add("--runs", metavar="N", type=int, default=1,
        help=f"report the best of N runs; a run of over {REPEAT_BELOW_SECONDS:g} s is not repeated")
    add("--scramble", metavar="SEED", type=int, help="shuffle and rename the latches of ASCII AIGER models")
    add("--all-names", action="store_true",
        help="with --scramble: rename every signal, so that no word forms unless a .hltl file names it")
    add("--hyperlive", metavar="PATH", type=Path, default=Path(__file__).resolve().parent.parent / "build/hyperlive",
        help="the program to measure (default: build/hyperlive)")
    split = arguments.index("--") if "--" in arguments else len(arguments)
    options = parser.parse_args(arguments[:split], argparse.Namespace(extra=arguments[split + 1:]))
    if options.all_names and options.scramble is None:
        parser.error("--all-names needs --scramble")
    return options


def run_table(options: argparse.Namespace, scratch: Path) -> int:
    table = options.table
    cases = [case for case in (read_inline_cases(table, scratch) if table.suffix == ".jsonl" else read_table(table))
             if re.fullmatch(options.suite, case.suite) and re.search(options.name, case.name)]
    if not cases:
        print(f"{table}: no case matches", file=sys.stderr)
        return 2
    width = max(len(case.name) for case in cases)
    print_line(width, "case", "verdict", "", "wall s", "CPU s", "peak MB", "baseline s", "ratio")
    rows = []
    for case in cases:
        rows.append(run_case(case, options, scratch))
        print_row(width, rows[-1])
    print_summary(rows)
    return int(any(row.judgement == "WRONG" for row in rows))


def main() -> int:
    options = parse_options(sys.argv[1:])
    try:
        with tempfile.TemporaryDirectory(prefix="hyperlive-bench-") as scratch:
            return run_table(options, Path(scratch))
    except (OSError, subprocess.CalledProcessError) as error:
        print(error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 128 + signal.SIGINT


if __name__ == "__main__":
    sys.exit(main())
