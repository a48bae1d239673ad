"""Decides properties by listing the states of all copies together with those of the tableau."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Any

from .circuit import Circuit, State
from .formula import PROPHECIES, Atom, Formula, Property, apply
from .tableau import Tableau

Edges = Iterator[tuple[Hashable, int]]


def has_accepting_cycle(starts: Iterable[Hashable], edges: Callable[[Any], Edges], all_marks: int) -> bool:
    """Whether a reachable cycle collects all marks: a depth-first search that merges components as cycles close."""
    order: dict[Hashable, int] = {}
    closed: set[Hashable] = set()
    unclosed: list[Hashable] = []
    components: list[tuple[int, int, int]] = []  # The root's order, the marks inside, the marks of the edge into it.
    path: list[tuple[int, Edges]] = [(-1, ((start, 0) for start in starts))]
    while path:
        number, remaining = path[-1]
        for target, marks in remaining:
            if target not in order:
                order[target] = len(order)
                unclosed.append(target)
                components.append((order[target], 0, marks))
                path.append((order[target], edges(target)))
                break
            if target not in closed:
                while components[-1][0] > order[target]:
                    _, inside, entry = components.pop()
                    marks |= inside | entry
                root, inside, entry = components[-1]
                components[-1] = (root, inside | marks, entry)
                if inside | marks == all_marks:
                    return True
        else:
            path.pop()
            if components and components[-1][0] == number:
                components.pop()
                while unclosed and order[unclosed[-1]] >= number:
                    closed.add(unclosed.pop())
    return False


def satisfiable(copies: dict[str, Circuit], goal: Formula, invariants: Sequence[Formula] = ()) -> bool:
    """Whether there are traces of the copies on which the goal is true, and each invariant at every step."""
    tableau = Tableau(goal, invariants)
    *first_marks, marks = itertools.accumulate([tableau.marks, *(len(copy.fairness) for copy in copies.values())])

    @functools.cache
    def moves(trace: str, first_mark: int, state: State) -> set[tuple[State, int, int]]:
        """A copy's successors, each with its share of the letter and of the marks."""
        return {(step.successor,
                 sum(step.signals[atom.signal] << k for k, atom in enumerate(tableau.atoms) if atom.trace == trace),
                 sum(bit << k for k, bit in enumerate(step.fairness, first_mark)))
                for step in copies[trace].steps(state) if all(step.constraints)}

    @functools.cache
    def joint_moves(states: tuple[State, ...]) -> list[tuple[tuple[State, ...], int, int]]:
        choices = (zip(*choice) for choice in itertools.product(*map(moves, copies, first_marks, states)))
        return [(successors, sum(letters), sum(fair)) for successors, letters, fair in choices]

    def edges(node: Any) -> Edges:
        states, monitor = node
        for successors, letter, fair in joint_moves(states):
            for next_monitor, settled in tableau.moves(monitor, letter):
                yield (successors, next_monitor), fair | settled

    starts = itertools.product(*(copy.initial_states() for copy in copies.values()))
    return has_accepting_cycle(((states, tableau.initial) for states in starts), edges, (1 << marks) - 1)


def has_trace(circuit: Circuit) -> bool:
    return satisfiable({"A": circuit}, apply("true"))


def holds(circuit: Circuit, claim: Property) -> bool:
    """Decides an alternation-free property."""
    assert len(set(claim.quantifiers.values())) == 1
    copies = dict.fromkeys(claim.quantifiers, circuit)
    if claim.traces("exists"):
        return satisfiable(copies, claim.body)
    return not satisfiable(copies, apply("!", claim.body))


def unrestricted(circuit: Circuit) -> Circuit:
    """The circuit with its constraints and fairness literals turned into the signals ]c0, ... and ]f0, ..."""
    result = Circuit(circuit.text)
    result.signals.update({f"]c{k}": literal for k, literal in enumerate(circuit.constraints)})
    result.signals.update({f"]f{k}": literal for k, literal in enumerate(circuit.fairness)})
    result.constraints, result.fairness = [], []
    return result


def free_signals(names: list[str]) -> Circuit:
    """The circuit that has these inputs and nothing else."""
    names = sorted(set(names))
    return Circuit("\n".join([f"aag {len(names)} {len(names)} 0 0 0", *(str(2 * k + 2) for k in range(len(names))),
                              *(f"i{k} {name}" for k, name in enumerate(names))]))


def strategy_wins(circuit: Circuit, claim: Property) -> bool:
    """Whether a complete strategy answers all universal traces and true prophecies by traces that satisfy the body."""
    if not has_trace(circuit):
        return next(iter(claim.quantifiers.values())) == "forall"
    witnesses = claim.traces("exists")
    copies = {**dict.fromkeys(claim.traces("forall"), circuit), **dict.fromkeys(witnesses, unrestricted(circuit)),
              PROPHECIES: free_signals([prophecy.signal for prophecy in claim.prophecies])}
    rules = {atom: apply("<->", atom, value) for atom, value in {**claim.prophecies, **claim.strategy}.items()}
    # A line for a latch gives its first value only.
    first_values = [rules.pop(Atom(names[0], trace)) for trace in witnesses for names in circuit.uninitialised]
    obligations = [*(apply("G", Atom(f"]c{k}", trace)) for trace in witnesses for k in range(len(circuit.constraints))),
                   *(apply("G", apply("F", Atom(f"]f{k}", trace))) for trace in witnesses
                     for k in range(len(circuit.fairness))),
                   claim.body]
    losses = (functools.reduce(functools.partial(apply, "&"), first_values, apply("!", obligation))
              for obligation in obligations)
    return not any(satisfiable(copies, loss, list(rules.values())) for loss in losses)
