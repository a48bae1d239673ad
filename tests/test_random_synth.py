"""Seeded random universal specifications, against the enumeration of all machines with one or two states.

HYPERLIVE_RANDOM_SCALE=50 runs fifty times as many cases; HYPERLIVE_RANDOM_SEED=N starts at seed N.
"""

from __future__ import annotations

import functools
import itertools
from dataclasses import dataclass
from random import Random

from oracle.checker import holds
from oracle.circuit import Circuit
from oracle.formula import FUTURE, PAST, Atom, Formula, Property, apply, count_operators
from oracle.generate import CONNECTIVES, OPERATORS, random_formula, seeds
from oracle.lasso import Lasso, evaluate
from synthesis import SynthesisTest

MOST_TEMPORAL_OPERATORS = 4
MOST_LISTED_STATES = 2

# Input sequences, as steps and loop. Most machines fail on one of them, which spares the slow checker.
PROBES = [((0,), 0), ((1,), 0), ((0, 1), 0), ((1, 0), 1), ((0, 1), 1), ((1, 1, 0), 0)]


@dataclass(frozen=True)
class Specification:
    seed: int
    outputs: tuple[str, ...]
    moore: bool
    claim: Property

    def __str__(self) -> str:
        return (f"# seed {self.seed}\ninputs i; outputs {' '.join(self.outputs)}; "
                f"semantics {'moore' if self.moore else 'mealy'};\n{self.claim}")


def random_specification(seed: int) -> Specification:
    random = Random(f"synthesis {seed}")
    outputs = ("o", "p")[:random.choice([1, 1, 2])]
    traces = "AB"[:random.randint(1, 2)]

    def piece(signals: tuple[str, ...], operators: tuple[str, ...], size: int) -> Formula:
        leaves: list[Formula] = [Atom(signal, trace) for signal in signals for trace in traces]
        if len(traces) > 1:
            leaves += [apply("<->", Atom(signal, "A"), Atom(signal, "B")) for signal in signals] * 2
        return random_formula(random, leaves, operators, random.randint(0, size))

    def obligation() -> Formula:
        """Mostly an effect on the outputs for a cause: any formula is nearly always trivial or unrealizable."""
        if random.random() < 0.2:
            return piece(("i", *outputs), OPERATORS, 5)
        effect = apply(random.choice("XXF!"), piece(outputs, CONNECTIVES + FUTURE, 1))
        cause = piece(("i", "i", *outputs), CONNECTIVES + PAST + ("G", "F"), 1)
        rule = apply(random.choice(["->", "<->"]), cause, effect)
        return apply("G", rule) if random.random() < 0.8 else rule

    while True:
        body = apply("&", obligation(), obligation()) if random.random() < 0.5 else obligation()
        if count_operators(FUTURE + PAST, body) <= MOST_TEMPORAL_OPERATORS:
            return Specification(seed, outputs, random.random() < 0.4, Property(dict.fromkeys(traces, "forall"), body))


@functools.cache
def machines(outputs: tuple[str, ...], moore: bool, states: int) -> list[Circuit]:
    """All machines that reach one state, or two. Literal 2 is the input and 4 the state."""
    # With these gates, the literals 0 to 15 are the sixteen functions of the input and the state.
    gates = ["6 2 4", "8 2 5", "10 3 4", "12 3 5", "14 7 13"]
    anything = range(16)
    values = (0, 1, 4, 5) if moore else anything
    successors = [literal for literal in anything if literal not in (0, 4, 6, 10)]  # These never leave state 0.
    if states == 1:
        values, successors = range(2 if moore else 4), [0]
    symbols = ["i0 i", *(f"o{k} {name}" for k, name in enumerate(outputs))]
    return [Circuit("\n".join([f"aag 7 1 1 {len(outputs)} 5", "2", f"4 {successor}", *map(str, chosen), *gates,
                               *symbols]))
            for successor in successors for chosen in itertools.product(values, repeat=len(outputs))]


@functools.cache
def probe(machine: Circuit, inputs: tuple[int, ...], loop: int) -> Lasso:
    times: dict[tuple[int, tuple[int, ...]], int] = {}
    steps = []
    position, state = 0, next(machine.initial_states())
    while (position, state) not in times:
        times[position, state] = len(steps)
        step = machine.step(state, [inputs[position]])
        steps.append(step.signals)
        position, state = position + 1 if position + 1 < len(inputs) else loop, step.successor
    return Lasso(steps, times[position, state])


def satisfies(machine: Circuit, claim: Property) -> bool:
    plays = itertools.product(PROBES, repeat=len(claim.quantifiers))
    return all(evaluate(claim.body, {trace: probe(machine, *inputs) for trace, inputs in zip(claim.quantifiers, play)})
               for play in plays) and holds(machine, claim)


def fewest_states(wanted: Specification) -> int | None:
    for states in range(1, MOST_LISTED_STATES + 1):
        if any(satisfies(machine, wanted.claim) for machine in machines(wanted.outputs, wanted.moore, states)):
            return states
    return None


def reachable_states(circuit: Circuit) -> list[tuple[int, ...]]:
    states = list(circuit.initial_states())
    for state in states:
        states += {step.successor for step in circuit.steps(state)} - set(states)
    return states


class RandomSpecifications(SynthesisTest):
    def assert_system(self, wanted: Specification, states: int) -> None:
        system = Circuit(self.read("out/system.aag"))
        self.assertTrue(holds(system, wanted.claim), system.text)
        self.assertEqual(len(reachable_states(system)), states, system.text)
        for state in reachable_states(system) if wanted.moore else []:
            outputs = {tuple(step.signals[name] for name in wanted.outputs) for step in system.steps(state)}
            self.assertEqual(len(outputs), 1, system.text)

    def test_answers_and_sizes_agree_with_the_enumeration(self) -> None:
        for wanted in map(random_specification, seeds(70)):
            with self.subTest(wanted):
                fewest = fewest_states(wanted)
                # The search for a counter-strategy may be endless. There is no limit where an answer is required.
                limit = () if fewest else ("--timeout", "1")
                run = self.synth(str(wanted), "--json", "--max-states", "4", "--out", "out", *limit)
                self.assert_answer(run, "realizable", *(() if fewest else ("unrealizable", "unknown")))
                system = run.results[0].get("system")
                if fewest:
                    self.assertEqual(system, {"states": fewest, "smallest": True}, run)
                elif system:
                    self.assertIn(system["states"], (3, 4), run)
                if system:
                    self.assert_system(wanted, system["states"])
