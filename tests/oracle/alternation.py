"""Decides any prefix by removing the quantifiers from the inside out: a product for `exists`, a complement between."""

from __future__ import annotations

import functools
from collections import defaultdict
from collections.abc import Iterator

from .automaton import Automaton, explore
from .circuit import Circuit, State
from .complement import complement
from .formula import Atom, Formula, Property, apply, atoms
from .lasso import Lasso, player
from .tableau import State as TableauState, Tableau


def translate(formula: Formula) -> Automaton:
    """Bit k of a letter is the formula's atom k."""
    tableau = Tableau(formula, ())

    def moves(state: TableauState) -> Iterator[tuple[int, TableauState, int]]:
        return ((letter, *move) for letter in range(1 << len(tableau.atoms)) for move in tableau.moves(state, letter))

    return explore([tableau.initial], moves, tableau.marks)


def project(automaton: Automaton, circuit: Circuit, bits: dict[Atom, int]) -> Automaton:
    """Accepts the words that some trace of the circuit, put into these bits, completes to an accepted one."""
    mask = sum(bits.values())

    @functools.cache
    def steps(state: State) -> dict[int, set[tuple[State, int]]]:
        found = defaultdict(set)
        for step in circuit.steps(state):
            if all(step.constraints):
                fair = sum(bit << k for k, bit in enumerate(step.fairness, automaton.marks))
                found[sum(bit for atom, bit in bits.items() if step.signals[atom.signal])].add((step.successor, fair))
        return found

    def moves(node: tuple[int, State]) -> Iterator[tuple[int, tuple[int, State], int]]:
        return ((letter & ~mask, (target, successor), seen | fair) for letter, target, seen in automaton.edges[node[0]]
                for successor, fair in steps(node[1])[letter & mask])

    return explore(((start, state) for start in automaton.starts for state in circuit.initial_states()), moves,
                   automaton.marks + len(circuit.fairness))


def decide(models: dict[str, Circuit], claim: Property) -> bool:
    """The truth of the formula, to which strategies and prophecies make no difference. May raise TooLarge."""
    bits = {atom: 1 << k for k, atom in enumerate(atoms(claim.body))}
    letters = list(range(1 << len(bits)))
    negated = list(claim.quantifiers.values())[-1] == "forall"
    automaton = translate(apply("!", claim.body) if negated else claim.body)
    for trace, quantifier in reversed(claim.quantifiers.items()):
        if negated != (quantifier == "forall"):
            automaton, negated = complement(automaton, letters), not negated
        own = {atom: bit for atom, bit in bits.items() if atom.trace == trace}
        automaton = project(automaton, models[trace], own)
        letters = [letter for letter in letters if not letter & sum(own.values())]
    return bool(automaton.starts) != negated


def decide_on(lassos: dict[str, Lasso], models: dict[str, Circuit], claim: Property) -> bool:
    """The truth of what is left of the formula once its outermost traces are these lassos."""
    # Over a single trace both quantifiers mean the same, and joining the next block saves a complement.
    inner = next(quantifier for trace, quantifier in claim.quantifiers.items() if trace not in lassos)
    return decide({**models, **{trace: player(lasso) for trace, lasso in lassos.items()}},
                  Property({**claim.quantifiers, **dict.fromkeys(lassos, inner)}, claim.body))
