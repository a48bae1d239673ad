"""Complements automata by way of Safra's trees, with nodes numbered by age so that acceptance is a parity condition."""

from __future__ import annotations

import functools
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Optional

from .automaton import Automaton, explore

# The nodes, oldest first, each as the position of its parent and its states. The root's parent is -1.
Tree = tuple[tuple[int, frozenset[int]], ...]
Successors = dict[tuple[int, int], set[int]]  # By state and letter.


def with_one_mark(automaton: Automaton) -> Automaton:
    """Waits for the marks in turn."""
    def moves(node: tuple[int, int]) -> Iterator[tuple[int, tuple[int, int], int]]:
        state, awaited = node
        for letter, target, seen in automaton.edges[state]:
            missing = [mark for mark in range(awaited, automaton.marks) if not seen >> mark & 1]
            yield (letter, (target, missing[0]), 0) if missing else (letter, (target, 0), 1)

    return explore(((start, 0) for start in automaton.starts), moves, 1)


def grow(tree: Tree, letter: int, successors: Successors, marked: Successors) -> tuple[Tree, int]:
    """The next tree and the step's priority. A word is accepted if the least priority that recurs is odd."""
    def image(states: frozenset[int], relation: Successors) -> set[int]:
        return {target for state in states for target in relation[state, letter]}

    nodes = [*((parent, image(states, successors)) for parent, states in tree),
             *((parent, image(states, marked)) for parent, (_, states) in enumerate(tree))]
    # A state stays with the oldest child that has it.
    unclaimed: list[set[int]] = []
    for parent, states in nodes:
        if parent >= 0:
            states &= unclaimed[parent]
            unclaimed[parent] -= states
        unclaimed.append(set(states))
    # A node whose children hold all its states has passed a mark on every run. It succeeds, and they are removed.
    positions = {-1: -1}
    grown: list[tuple[int, frozenset[int]]] = []
    priorities = [2 * len(tree)]
    for age, (parent, states) in enumerate(nodes):
        if states and parent in positions:
            if unclaimed[age]:
                positions[age] = len(grown)
            else:
                priorities.append(2 * age + 1)
            grown.append((positions[parent], frozenset(states)))
        else:
            priorities.append(2 * age)
    return tuple(grown), min(priorities)


def complement(automaton: Automaton, letters: Sequence[int]) -> Automaton:
    """Follows the trees, and at some step guesses an even priority that will recur and never be undercut."""
    simple = with_one_mark(automaton)
    successors: Successors = defaultdict(set)
    marked: Successors = defaultdict(set)
    for state, leaving in enumerate(simple.edges):
        for letter, target, seen in leaving:
            successors[state, letter].add(target)
            if seen:
                marked[state, letter].add(target)
    step = functools.cache(functools.partial(grow, successors=successors, marked=marked))

    def moves(node: tuple[Tree, Optional[int]]) -> Iterator[tuple[int, tuple[Tree, Optional[int]], int]]:
        tree, least = node
        for letter in letters:
            grown, priority = step(tree, letter)
            if least is None or priority >= least:
                yield letter, (grown, least), int(priority == least)
            if least is None and priority % 2 == 0:
                yield letter, (grown, priority), 0

    return explore([(((-1, simple.starts),), None)], moves, 1)
