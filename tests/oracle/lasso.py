"""Lassos: replaying the ones that hyperlive prints, playing them as circuits, and the value of a formula on them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from .circuit import Circuit, State, Step
from .formula import BOOLEAN, PAST, Atom, Formula, count_operators


@dataclass(frozen=True)
class Lasso:
    steps: list[dict[str, int]]
    loop: int

    def at(self, time: int) -> dict[str, int]:
        return self.steps[time if time < self.loop else self.loop + (time - self.loop) % (len(self.steps) - self.loop)]


def player(lasso: Lasso) -> Circuit:
    """A circuit whose only trace is the lasso: for each signal, a shift register that feeds back from the loop."""
    length, names = len(lasso.steps), list(lasso.steps[0])
    latches = [f"{2 * (row * length + k + 1)} {2 * (row * length + (k + 1 if k + 1 < length else lasso.loop) + 1)} "
               f"{lasso.steps[k][name]}" for row, name in enumerate(names) for k in range(length)]
    symbols = [f"l{row * length} {name}" for row, name in enumerate(names)]
    return Circuit("\n".join([f"aag {len(latches)} 0 {len(latches)} 0 0", *latches, *symbols]))


def require(condition: bool, complaint: str) -> None:
    if not condition:
        raise AssertionError(complaint)


def listed_bits(circuit: Circuit, listed: dict[str, int]) -> dict[str, int]:
    return {signal: bit for name, value in listed.items() for signal, bit in circuit.bits(name, value).items()}


def look_up(bits: dict[str, int], names: list[str]) -> int:
    found = [bits[name] for name in names if name in bits]
    require(bool(found), f"{names[0]} is not listed")
    return found[0]


def replay(circuit: Circuit, trace: dict[str, Any], named: list[str]) -> Lasso:
    """Simulates a trace of the JSON output, and fails unless it is a trace of the circuit that lists `named`.

    The latches need not repeat with the listed steps, so the loop is run until they do.
    """
    listed = [listed_bits(circuit, step) for step in trace["steps"]]
    require(0 <= trace["loop"] < len(listed), "the loop starts outside the trace")
    initial = listed_bits(circuit, trace.get("initial", {}))
    state = tuple(look_up(initial, names) if reset == literal else reset
                  for (literal, _, reset), names in zip(circuit.latches, circuit.names["l"]))
    steps: list[Step] = []
    times: dict[tuple[int, State], int] = {}
    position = 0
    while (position, state) not in times:
        times[position, state] = time = len(steps)
        step = circuit.step(state, [look_up(listed[position], names) for names in circuit.names["i"]])
        require(all(step.constraints), f"step {time} breaks a constraint")
        for name in [*listed[position], *named]:
            require(look_up(listed[position], [name]) == step.signals[name], f"{name} is wrong at step {time}")
        steps.append(step)
        state = step.successor
        position = position + 1 if position + 1 < len(listed) else trace["loop"]
    loop = times[position, state]
    require(all(map(any, zip(*(step.fairness for step in steps[loop:])))), "the loop is unfair")
    return Lasso([step.signals for step in steps], loop)


def evaluate(formula: Formula, lassos: dict[str, Lasso]) -> bool:
    """The value at step 0, straight from the definitions of the operators."""
    period = math.lcm(*(len(lasso.steps) - lasso.loop for lasso in lassos.values()))
    # Each past operator delays by at most one period the moment from which its values repeat.
    loop = max(lasso.loop for lasso in lassos.values()) + period * count_operators(PAST, formula)
    times = range(loop + period)

    def future(time: int) -> list[int]:
        return [*times[time:], *range(loop, time)]

    def past(time: int) -> range:
        return range(time, -1, -1)

    def reaches(moments: Any, hold: list[bool], goal: list[bool], at_the_end: bool) -> bool:
        return next((goal[moment] for moment in moments if goal[moment] or not hold[moment]), at_the_end)

    def values(part: Formula) -> list[bool]:
        if isinstance(part, Atom):
            return [bool(lassos[part.trace].at(time)[part.signal]) for time in times]
        operator, operands = part.operator, [values(operand) for operand in part.operands]
        if operator in BOOLEAN:
            return [BOOLEAN[operator](*(operand[time] for operand in operands)) for time in times]
        first, second = operands[0], operands[-1]
        moments = past if operator in PAST else future
        if operator == "X":
            return first[1:] + [first[loop]]
        if operator == "Y":
            return [False] + first[:-1]
        if operator in "FOGH":
            return [(any if operator in "FO" else all)(first[moment] for moment in moments(time)) for time in times]
        if operator == "R":
            both = [a and b for a, b in zip(first, second)]
            return [reaches(moments(time), second, both, True) for time in times]
        return [reaches(moments(time), first, second, operator == "W") for time in times]

    return values(formula)[0]
