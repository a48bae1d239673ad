"""Small random designs, and noninterference on them by a search of all pairs of states."""

from __future__ import annotations

import itertools
import operator
import random
from dataclasses import dataclass
from typing import Any, Iterator

# All words have two bits. An expression is a number, a name, or a tuple of an operator and its operands.
OPERATORS = {"+": operator.add, "&": operator.and_, "|": operator.or_, "^": operator.xor}
INPUTS = ("key", "data")
REGISTERS = ("r0", "r1", "r2")


def expression(chance: random.Random, names: list[str], depth: int) -> Any:
    if depth == 0 or chance.random() < 0.2:
        return chance.choice(names) if chance.random() < 0.85 else chance.randrange(4)
    kind = chance.choice([*OPERATORS, "?"])
    return (kind, *(expression(chance, names, depth - 1) for _ in range(3 if kind == "?" else 2)))


def verilog(node: Any) -> str:
    if not isinstance(node, tuple):
        return node if isinstance(node, str) else f"2'd{node}"
    first, second, *third = map(verilog, node[1:])
    return f"({first} == 2'd3 ? {second} : {third[0]})" if third else f"({first} {node[0]} {second})"


def evaluate(node: Any, values: dict[str, int]) -> int:
    if not isinstance(node, tuple):
        return values[node] if isinstance(node, str) else node
    first, second, *third = (evaluate(operand, values) for operand in node[1:])
    return (second if first == 3 else third[0]) if third else OPERATORS[node[0]](first, second) % 4


def names_in(node: Any) -> set[str]:
    return set().union(*map(names_in, node[1:])) if isinstance(node, tuple) else {node} - set(range(4))


@dataclass
class Design:
    """`drivers` has each register's next value and each output. A register without a reset value ignores the reset."""

    drivers: dict[str, Any]
    reset_values: dict[str, int]

    @staticmethod
    def random(chance: random.Random) -> Design:
        def some(*names: str) -> list[str]:
            return [name for name in names if chance.random() < 0.6] or ["data"]

        drivers = {name: expression(chance, some(*INPUTS, *REGISTERS), 2) for name in REGISTERS}
        drivers |= {name: expression(chance, some("data", *REGISTERS), 1) for name in ("seen", "told")}
        return Design(drivers, {name: chance.randrange(4) for name in REGISTERS if chance.random() < 0.6})

    def __str__(self) -> str:
        lines = ["module m(input clk, input rst, input [1:0] key, data, output [1:0] seen, told);",
                 f"reg [1:0] {', '.join(REGISTERS)};"]
        for name, driver in self.drivers.items():
            reset = f"rst ? 2'd{self.reset_values[name]} : " if name in self.reset_values else ""
            lines.append(f"always @(posedge clk) {name} <= {reset}{verilog(driver)};" if name in REGISTERS
                         else f"assign {name} = {verilog(driver)};")
        return "\n".join([*lines, "endmodule\n"])

    def step(self, state: tuple[int, ...], key: int, data: int, reset: bool = False) -> tuple[Any, ...]:
        """The next state, `seen` and `told`."""
        values = {"key": key, "data": data, **dict(zip(REGISTERS, state))}
        results = {name: evaluate(driver, values) for name, driver in self.drivers.items()}
        results |= self.reset_values if reset else {}
        return tuple(results[name] for name in REGISTERS), results["seen"], results["told"]

    def first_states(self, reset_steps: int) -> set[tuple[int, ...]]:
        states = set(itertools.product(range(4), repeat=len(REGISTERS)))
        for _ in range(reset_steps):
            states = {self.step(state, key, data, True)[0] for state in states for key in range(4) for data in range(4)}
        return states

    def leaks(self, secret: str, reset_steps: int, public: bool, when: bool) -> bool:
        """Whether `seen` tells the secret. `public` speaks of `told`, and `when` of `told == 0`."""
        first = self.first_states(reset_steps)
        table = {(state, key, data): self.step(state, key, data)
                 for state in self.first_states(0) for key in range(4) for data in range(4)}

        def moves(pair: tuple[Any, Any]) -> Iterator[tuple[tuple[Any, Any], bool]]:
            for data, key, other in itertools.product(range(4), repeat=3):
                a, b = table[pair[0], key, data], table[pair[1], other, data]
                if (secret == "key" or key == other) and (not public or a[2] == b[2]):
                    views = [(told == 0, told == 0 and seen) if when else seen for _, seen, told in (a, b)]
                    yield (a[0], b[0]), views[0] != views[1]

        pending = [(a, b) for a in first for b in first
                   if all(x == y or name == secret for name, x, y in zip(REGISTERS, a, b))]
        edges = {}
        while pending:
            pair = pending.pop()
            if pair not in edges:
                edges[pair] = set(moves(pair))
                pending += [target for target, _ in edges[pair]]
        # Only pairs that can go on for ever are traces.
        while stuck := {pair for pair, out in edges.items() if not any(target in edges for target, _ in out)}:
            edges = {pair: out for pair, out in edges.items() if pair not in stuck}
        return any(differs and target in edges for out in edges.values() for target, differs in out)
