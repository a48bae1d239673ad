"""Formulas and properties as trees. As strings they are fully parenthesised .hltl."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Union

BOOLEAN: dict[str, Callable[..., bool]] = {
    "true": lambda: True,
    "false": lambda: False,
    "!": lambda a: not a,
    "&": lambda a, b: a and b,
    "|": lambda a, b: a or b,
    "->": lambda a, b: b or not a,
    "<->": lambda a, b: a == b,
    "xor": lambda a, b: a != b,
}
FUTURE = ("X", "F", "G", "U", "W", "R")
PAST = ("Y", "O", "H", "S")
UNARY = ("!", "X", "F", "G", "Y", "O", "H")

# Prophecies are atoms on this trace.
PROPHECIES = ""


@dataclass(frozen=True)
class Atom:
    signal: str
    trace: str

    def __str__(self) -> str:
        if self.trace == PROPHECIES:
            return self.signal
        name = self.signal if re.fullmatch(r"\w+(\[\d+\])?", self.signal) else f'"{self.signal}"'
        return f"{name}[{self.trace}]"


@dataclass(frozen=True)
class Operation:
    operator: str
    operands: tuple[Formula, ...]

    def __str__(self) -> str:
        if len(self.operands) == 2:
            return f"({self.operands[0]} {self.operator} {self.operands[1]})"
        return f"({self.operator} {self.operands[0]})" if self.operands else self.operator


Formula = Union[Atom, Operation]


def apply(operator: str, *operands: Formula) -> Operation:
    return Operation(operator, operands)


def subformulas(*formulas: Formula) -> list[Formula]:
    """Each subformula once, after its operands."""
    found: list[Formula] = []
    for formula in formulas:
        found += [*subformulas(*formula.operands), formula] if isinstance(formula, Operation) else [formula]
    return list(dict.fromkeys(found))


def atoms(*formulas: Formula) -> list[Atom]:
    return [part for part in subformulas(*formulas) if isinstance(part, Atom)]


def count_operators(operators: tuple[str, ...], *formulas: Formula) -> int:
    return sum(isinstance(part, Operation) and part.operator in operators for part in subformulas(*formulas))


@dataclass(frozen=True)
class Property:
    quantifiers: dict[str, str]  # "forall" or "exists" for each trace, outermost first.
    body: Formula
    prophecies: dict[Atom, Formula] = field(default_factory=dict)
    strategy: dict[Atom, Formula] = field(default_factory=dict)

    def traces(self, quantifier: str) -> list[str]:
        return [trace for trace, its_quantifier in self.quantifiers.items() if its_quantifier == quantifier]

    def __str__(self) -> str:
        lines = ["".join(f"{quantifier} {trace}. " for trace, quantifier in self.quantifiers.items()) + str(self.body),
                 *(f"prophecy {name} = {value}" for name, value in self.prophecies.items()),
                 *(f"strategy {name} = {value}" for name, value in self.strategy.items())]
        return "property main {\n" + "".join(f"  {line};\n" for line in lines) + "}\n"
