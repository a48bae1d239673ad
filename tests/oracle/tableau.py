"""The automaton of a formula that guesses, at each step, the next value of every future subformula."""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Sequence
from typing import Optional

from .formula import BOOLEAN, FUTURE, PAST, Atom, Formula, Operation, atoms, subformulas

Bits = tuple[bool, ...]

# What the past operators remember, and the guesses that the next step has to confirm (None before the first step).
State = tuple[Bits, Optional[Bits]]
Move = tuple[State, int]


def unfold(operator: str, neighbour: bool, first: bool, second: bool = False) -> bool:
    """A temporal operator's value, from its operands now and from what the step before or after hands over."""
    if operator in "XY":
        return neighbour
    if operator in "FO":
        return first or neighbour
    if operator in "GH":
        return first and neighbour
    if operator == "R":
        return second and (first or neighbour)
    return second or (first and neighbour)


def is_settled(operator: str, value: bool, operands: list[bool]) -> bool:
    """False while a future operator owes its value to something that is still to come."""
    if operator in "FU":
        return not value or operands[-1]
    if operator in "GR":
        return value or not operands[-1]
    return operator == "X" or value or not any(operands)


class Tableau:
    """Accepts the words where `goal` is true at first and each invariant always.

    A letter is a bit mask over `atoms`. A move has a mask of marks; a run accepts if each of the `marks` recurs.
    """

    def __init__(self, goal: Formula, invariants: Sequence[Formula]) -> None:
        self.parts = subformulas(goal, *invariants)
        self.atoms = atoms(goal, *invariants)
        number = {part: k for k, part in enumerate(self.parts)}
        self.operands = [[number[operand] for operand in part.operands] if isinstance(part, Operation) else []
                         for part in self.parts]
        self.goal = number[goal]
        self.invariants = [number[invariant] for invariant in invariants]
        operators = [part.operator for part in self.parts if isinstance(part, Operation)]
        self.marks = sum(operator in FUTURE for operator in operators)
        self.initial: State = (tuple(operator == "H" for operator in operators if operator in PAST), None)
        self.known: dict[tuple[Bits, int], dict[Bits | None, list[Move]]] = {}

    def moves(self, state: State, letter: int) -> list[Move]:
        memory, owed = state
        if (memory, letter) not in self.known:
            self.known[memory, letter] = self.try_all_guesses(memory, letter)
        return self.known[memory, letter][owed]

    def try_all_guesses(self, memory: Bits, letter: int) -> dict[Bits | None, list[Move]]:
        """The moves on a letter, by the earlier guesses that they confirm."""
        moves: dict[Bits | None, list[Move]] = defaultdict(list)
        for guesses in itertools.product((False, True), repeat=self.marks):
            values, confirmed, move = self.evaluate(memory, letter, guesses)
            if all(values[invariant] for invariant in self.invariants):
                moves[confirmed].append(move)
                if values[self.goal]:
                    moves[None].append(move)
        return moves

    def evaluate(self, memory: Bits, letter: int, guesses: Bits) -> tuple[list[bool], Bits, Move]:
        values: list[bool] = []
        remembered: list[bool] = []
        confirmed: list[bool] = []
        marks = 0
        for part, numbers in zip(self.parts, self.operands):
            operands = [values[number] for number in numbers]
            if isinstance(part, Atom):
                value = bool(letter & 1)
                letter >>= 1
            elif part.operator in BOOLEAN:
                value = BOOLEAN[part.operator](*operands)
            elif part.operator in PAST:
                value = unfold(part.operator, memory[len(remembered)], *operands)
                remembered.append(operands[0] if part.operator == "Y" else value)
            else:
                value = unfold(part.operator, guesses[len(confirmed)], *operands)
                marks |= is_settled(part.operator, value, operands) << len(confirmed)
                confirmed.append(operands[0] if part.operator == "X" else value)
            values.append(value)
        return values, tuple(confirmed), ((tuple(remembered), guesses), marks)
