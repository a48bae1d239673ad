#!/usr/bin/env python3
"""Fit the prices of src/base/effort.h to processor time, and name the work whose ticks are furthest from its time.

It runs a table of cases, in the format of run.py, with --verbose, and takes each process that had no workers of its own
as one sample. The fit minimises the squares of the relative errors, with no price below zero.
"""

from __future__ import annotations

import argparse
import re
import statistics
import subprocess
from dataclasses import dataclass
from pathlib import Path

from run import Case, read_table

ROOT = Path(__file__).resolve().parent.parent
SHORTEST_SECONDS = 0.03  # Below it, starting the process is much of the time.
ROUNDS = 2000


@dataclass(frozen=True)
class Sample:
    name: str
    nanoseconds: float
    counts: dict[str, int]

    def ticks(self, prices: dict[str, float]) -> float:
        return sum(prices.get(counter, 0) * count for counter, count in self.counts.items())


def current_prices() -> dict[str, float]:
    rows = re.findall(r'ROW\(\w+, (\d+), "(.*)"\)', (ROOT / "src/base/effort.h").read_text(encoding="utf-8"))
    return {words: float(price) for price, words in rows if price != "0"}


def measure(case: Case, options: argparse.Namespace, prices: dict[str, float]) -> list[Sample]:
    command = [str(options.hyperlive), *case.arguments, "--verbose", "--jobs", "1", "--timeout", str(options.timeout)]
    log = subprocess.run(command, cwd=case.folder, capture_output=True, text=True, check=False).stderr
    samples = []
    for label, seconds, megaticks, counts in re.findall(r"\] (.*)took (\S+) s and (\S+) megaticks: (.*)", log):
        sample = Sample(f"{case.name}: {label}", float(seconds) * 1e9,
                        {words: int(count) for count, words in (item.split(" ", 1) for item in counts.split(", "))})
        has_waited = abs(sample.ticks(prices) / 1e6 - float(megaticks)) > 0.1
        if float(seconds) >= SHORTEST_SECONDS and not has_waited:
            samples.append(sample)
    return samples


def fit(samples: list[Sample], prices: dict[str, float]) -> dict[str, float]:
    """By coordinate descent."""
    fitted = dict(prices)
    columns = {counter: [s.counts.get(counter, 0) / s.nanoseconds for s in samples] for counter in prices}
    errors = [sample.ticks(fitted) / sample.nanoseconds - 1 for sample in samples]
    for _ in range(ROUNDS):
        for counter, column in columns.items():
            if norm := sum(value * value for value in column):
                step = max(-sum(value * error for value, error in zip(column, errors)) / norm, -fitted[counter])
                fitted[counter] += step
                errors = [error + step * value for value, error in zip(column, errors)]
    return fitted


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("table", type=Path)
    parser.add_argument("--suite", default="", help="a regular expression for the suites to run")
    parser.add_argument("--timeout", type=float, default=3)
    parser.add_argument("--hyperlive", type=Path, default=ROOT / "build/hyperlive")
    options = parser.parse_args()
    prices = current_prices()
    samples = [sample for case in read_table(options.table.resolve()) if re.search(options.suite, case.suite)
               for sample in measure(case, options, prices)]
    for counter, price in fit(samples, prices).items():
        print(f"{counter:36} {prices[counter]:8.0f} {price:10.1f}")
    ratios = sorted((sample.ticks(prices) / sample.nanoseconds, sample.name) for sample in samples)
    deciles = statistics.quantiles([ratio for ratio, _ in ratios], n=10)
    print(f"\n{len(samples)} samples. Ticks per nanosecond at the first prices, by decile:",
          *(f"{decile:.2f}" for decile in deciles))
    for ratio, name in ratios[:25] + ratios[-10:]:
        print(f"{ratio:6.2f} {name}")


if __name__ == "__main__":
    main()
