"""ASCII AIGER circuits: reading and simulation."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

State = tuple[int, ...]


@dataclass(frozen=True)
class Step:
    """The circuit at one moment."""

    signals: dict[str, int]
    constraints: tuple[int, ...]
    fairness: tuple[int, ...]
    successor: State


class Circuit:
    """A circuit whose gates stand in topological order and which has no justice section."""

    def __init__(self, text: str) -> None:
        self.text = text
        lines = iter(text.splitlines())
        _, *sizes = ([int(word) for word in next(lines).split()[1:]] + [0] * 4)[:9]
        inputs, latches, outputs, gates, bad, constraints, justice, fairness = sizes
        assert justice == 0

        def rows(count: int) -> list[list[int]]:
            return [[int(word) for word in next(lines).split()] for _ in range(count)]

        def literals(count: int) -> list[int]:
            return [row[0] for row in rows(count)]

        self.inputs = literals(inputs)
        self.latches = [(row + [0])[:3] for row in rows(latches)]  # Literal, next value, reset.
        sections = {"i": self.inputs, "l": [row[0] for row in self.latches], "o": literals(outputs), "b": literals(bad)}
        self.constraints = literals(constraints)
        self.fairness = literals(fairness)
        self.gates = rows(gates)

        symbols = dict(line.split(" ", 1) for line in itertools.takewhile(lambda line: line != "c", lines))
        self.names = {kind: [symbols.get(f"{kind}{k}", f"]{kind}{k}").split() for k in range(len(section))]
                      for kind, section in sections.items()}
        self.signals = {name: literal for kind, section in sections.items()
                        for names, literal in zip(self.names[kind], section) for name in names}
        self.uninitialised = [names for (literal, _, reset), names in zip(self.latches, self.names["l"])
                              if reset == literal]

    def initial_states(self) -> Iterator[State]:
        return itertools.product(*((0, 1) if reset == literal else (reset,) for literal, _, reset in self.latches))

    def steps(self, state: State) -> Iterator[Step]:
        """One step for each value of the inputs, whether it meets the constraints or not."""
        return (self.step(state, inputs) for inputs in itertools.product((0, 1), repeat=len(self.inputs)))

    def step(self, state: State, inputs: Sequence[int]) -> Step:
        values = {0: 0, **dict(zip(self.inputs, inputs)), **{row[0]: bit for row, bit in zip(self.latches, state)}}

        def value(literal: int) -> int:
            return values[literal & ~1] ^ (literal & 1)

        for gate, left, right in self.gates:
            values[gate] = value(left) & value(right)
        return Step({name: value(literal) for name, literal in self.signals.items()},
                    tuple(map(value, self.constraints)), tuple(map(value, self.fairness)),
                    tuple(value(row[1]) for row in self.latches))

    def bits(self, name: str, value: int) -> dict[str, int]:
        """What a value of a signal or a word says about single signals."""
        indices = {name: 0} if name in self.signals else {
            signal: int(match[1]) for signal in self.signals
            if (match := re.fullmatch(re.escape(name) + r"[\[<@](\d+)[\]>]?", signal))}
        if not indices or not 0 <= value < 2 << max(indices.values()):
            raise ValueError(f"the model has no signal {name} that can be {value}")
        return {signal: value >> index & 1 for signal, index in indices.items()}
