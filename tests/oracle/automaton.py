"""Explicit generalised Büchi automata whose letters and marks are bit masks on the edges."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import Any

# The oracle gives up on an automaton with more edges. A count, unlike a time, skips the same cases on every machine.
MOST_EDGES = 30_000

Edge = tuple[int, int, int]  # Letter, target, marks.


class TooLarge(Exception):
    """The oracle has given up."""


@dataclass(frozen=True)
class Automaton:
    """A run accepts if each of the `marks` recurs. Every state lies on such a run, so without one there is no state."""

    starts: frozenset[int]
    edges: list[frozenset[Edge]]
    marks: int


def explore(starts: Iterable[Hashable], moves: Callable[[Any], Iterable[tuple[int, Hashable, int]]],
            marks: int) -> Automaton:
    """Lists the reachable states, drops the useless ones and merges those that behave alike."""
    states = list(dict.fromkeys(starts))
    first = range(len(states))
    numbers = {state: number for number, state in enumerate(states)}
    edges: list[set[Edge]] = []
    size = 0
    for state in states:
        edges.append(set())
        for letter, target, seen in moves(state):
            if target not in numbers:
                numbers[target] = len(states)
                states.append(target)
            edges[-1].add((letter, numbers[target], seen))
        size += len(edges[-1])
        if size > MOST_EDGES:
            raise TooLarge
    return merge_bisimilar(first, edges, useful_states(edges, marks), marks)


def useful_states(edges: list[set[Edge]], marks: int) -> set[int]:
    """The largest set from each state of which an edge with each mark can be reached without leaving the set."""
    entering: list[set[int]] = [set() for _ in edges]
    for state, leaving in enumerate(edges):
        for _, target, _ in leaving:
            entering[target].add(state)
    useful = set(range(len(edges)))
    while True:
        before = len(useful)
        for mask in [1 << k for k in range(marks)] or [0]:
            pending = [state for state in useful
                       if any(target in useful and seen & mask == mask for _, target, seen in edges[state])]
            reached = set(pending)
            for state in pending:
                pending += (found := (entering[state] & useful) - reached)
                reached |= found
            useful = reached
        if len(useful) == before:
            return useful


def merge_bisimilar(starts: range, edges: list[set[Edge]], kept: set[int], marks: int) -> Automaton:
    classes = dict.fromkeys(sorted(kept), 0)
    while True:
        behaviours: dict[frozenset[Edge], int] = {}
        finer = {state: behaviours.setdefault(frozenset((letter, classes[target], seen)
                                                        for letter, target, seen in edges[state] if target in kept),
                                              len(behaviours)) for state in classes}
        if finer == classes:
            return Automaton(frozenset(classes[start] for start in starts if start in kept), list(behaviours), marks)
        classes = finer
