#!/usr/bin/env python3
"""Write scalable cases, each at a usual size and at ten times that, with a table for run.py."""

from __future__ import annotations

import argparse
import functools
from collections.abc import Callable, Iterable
from pathlib import Path

Files = tuple[str, str]  # An ASCII AIGER circuit and a specification.


class Circuit:
    def __init__(self) -> None:
        self.variables = 0
        self.inputs: dict[str, int] = {}
        self.latches: dict[str, int] = {}
        self.outputs: dict[str, int] = {}
        self.next: dict[int, int] = {}
        self.gates: list[str] = []

    def fresh(self) -> int:
        self.variables += 1
        return 2 * self.variables

    def word(self, kind: dict[str, int], name: str, width: int) -> list[int]:
        return [kind.setdefault(f"{name}[{bit}]" if width > 1 else name, self.fresh()) for bit in range(width)]

    def both(self, a: int, b: int) -> int:
        gate = self.fresh()
        self.gates.append(f"{gate} {a} {b}")
        return gate

    def either(self, a: int, b: int) -> int:
        return self.both(a ^ 1, b ^ 1) ^ 1

    def choose(self, condition: int, then: int, otherwise: int) -> int:
        return self.either(self.both(condition, then), self.both(condition ^ 1, otherwise))

    def differ(self, a: int, b: int) -> int:
        return self.choose(a, b ^ 1, b)

    def text(self, uninitialised: Iterable[int] = ()) -> str:
        free = set(uninitialised)
        kinds = {"i": self.inputs, "l": self.latches, "o": self.outputs}
        lines = [f"aag {self.variables} {' '.join(str(len(kind)) for kind in kinds.values())} {len(self.gates)}",
                 *self.inputs.values(),
                 *(f"{latch} {self.next[latch]} {latch if latch in free else 0}" for latch in self.latches.values()),
                 *self.outputs.values(), *self.gates,
                 *(f"{letter}{at} {name}" for letter, kind in kinds.items() for at, name in enumerate(kind))]
        return "".join(f"{line}\n" for line in lines)


def masker(width: int) -> str:
    """The design of examples/masking."""
    circuit = Circuit()
    [load] = circuit.word(circuit.inputs, "load", 1)
    secret, random = (circuit.word(circuit.inputs, name, width) for name in ("secret", "random"))
    data, mask, bus = (circuit.word(circuit.latches, name, width) for name in ("data", "mask", "bus"))
    for bit in range(width):
        circuit.next[data[bit]] = circuit.choose(load, secret[bit], data[bit])
        circuit.next[mask[bit]] = circuit.choose(load, random[bit], mask[bit])
        circuit.next[bus[bit]] = circuit.differ(data[bit], mask[bit])
    return circuit.text()


def ring(processes: int) -> str:
    """A token moves on unless its holder requests, and is then granted. It may start anywhere."""
    circuit = Circuit()
    request = circuit.word(circuit.inputs, "request", processes)
    token, grant = (circuit.word(circuit.latches, name, processes) for name in ("token", "grant"))
    kept = list(map(circuit.both, token, request))
    stays = functools.reduce(circuit.either, kept)
    for at in range(processes):
        circuit.next[grant[at]] = kept[at]
        circuit.next[token[at]] = circuit.choose(stays, token[at], token[at - 1])
    return circuit.text(uninitialised=token)


def word_width(width: int) -> Files:
    return masker(width), "forall A B. exists C. G (secret[A] = secret[C]) & G ({load, bus}[B] = {load, bus}[C])"


def processes(count: int) -> Files:
    def rotated(name: str) -> str:
        return " & ".join(f"{name}[{at}][A] = {name}[{(at + 1) % count}][B]" for at in range(count))

    return ring(count), f"forall A B. {rotated('token')} & G ({rotated('request')}) -> G ({rotated('grant')})"


def formula_length(terms: int) -> Files:
    """Each term is another triple of processes: a grant follows a request, whatever the other two do."""
    count = 32
    triples = ((term % count, term // count % count, term // count**2) for term in range(terms))
    body = " & ".join(f"(request[{a}][A] | token[{b}][A] & request[{c}][B] | X !grant[{a}][A])" for a, b, c in triples)
    return ring(count), f"forall A B. G ({body})"


def copies(count: int) -> Files:
    """Neighbouring copies get the same inputs, so the first and the last agree."""
    names = " ".join(f"T{at}" for at in range(count))
    same = " & ".join(f"inputs[T{at - 1}] = inputs[T{at}]" for at in range(1, count))
    return masker(8), f"forall {names}. G ({same}) -> G (bus[T0] = bus[T{count - 1}])"


def gates(count: int) -> Files:
    circuit = Circuit()
    inputs = circuit.word(circuit.inputs, "in", 64)
    [out] = circuit.word(circuit.latches, "out", 1)
    circuit.next[out] = functools.reduce(lambda chain, at: circuit.both(chain ^ 1, inputs[at % 64]), range(count), out)
    return circuit.text(), "forall A B. G (inputs[A] = inputs[B]) -> G (out[A] = out[B])"


FAMILIES: list[tuple[Callable[[int], Files], int]] = [
    (word_width, 32), (processes, 16), (formula_length, 1000), (copies, 4), (gates, 100_000)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="gets the files and cases.tsv")
    folder: Path = parser.parse_args().folder
    folder.mkdir(parents=True, exist_ok=True)
    rows = ["suite\tname\texpect\targuments\tbaseline"]
    for family, usual in FAMILIES:
        for size in (usual, 10 * usual):
            name = f"{family.__name__}-{size}"
            for suffix, text in zip(("aag", "hltl"), family(size)):
                (folder / f"{name}.{suffix}").write_text(text, encoding="utf-8")
            rows.append(f"check\t{name}\tholds\tcheck {name}.aag {name}.hltl\t-")
            if family is not word_width:  # Its product needs a strategy.
                rows.append(f"export\t{name}-export\twritten\texport {name}.aag {name}.hltl -o product.aig\t-")
    (folder / "cases.tsv").write_text("\n".join(rows) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
