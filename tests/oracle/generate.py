"""Small random circuits and properties. The same seed gives the same case."""

from __future__ import annotations

import os
from dataclasses import dataclass
from random import Random

from .checker import free_signals, has_trace, holds
from .circuit import Circuit
from .formula import FUTURE, PAST, PROPHECIES, UNARY, Atom, Formula, Property, apply, atoms, count_operators

CONNECTIVES = ("!", "&", "|", "->", "<->", "xor")
OPERATORS = CONNECTIVES + FUTURE + FUTURE + PAST

# The brute-force checker's work doubles with each temporal operator.
MOST_FUTURE_OPERATORS = 5
MOST_PAST_OPERATORS = 3


@dataclass(frozen=True)
class Case:
    seed: int
    circuit: Circuit
    claim: Property

    def __str__(self) -> str:
        return f"\nseed {self.seed}\n{self.circuit.text}{self.claim}"


def seeds(count: int) -> range:
    """For long runs, HYPERLIVE_RANDOM_SCALE multiplies the count and HYPERLIVE_RANDOM_SEED gives the first seed."""
    first = int(os.environ.get("HYPERLIVE_RANDOM_SEED", "0"))
    return range(first, first + round(count * float(os.environ.get("HYPERLIVE_RANDOM_SCALE", "1"))))


def random_symbols(random: Random, kind: str, stem: str, count: int) -> list[str]:
    """Mostly separate names; now and then the bits of one word, or no names."""
    pattern = random.choice(["{}{}"] * 4 + ["{}[{}]", ""])
    return [f"{kind}{k} {pattern.format(stem, k)}" for k in range(count) if pattern]


def any_circuit(random: Random, copies: int) -> Circuit:
    """A circuit small enough for the states of so many copies to be listed."""
    inputs = random.randint(1, 2 if copies < 3 else 1)
    latches = random.randint(1, {1: 6, 2: 4}.get(copies, 2))
    leaves = inputs + latches
    gates: list[str] = []

    def literal() -> int:
        return random.randrange(2, 2 * (leaves + len(gates) + 1)) if random.random() < 0.97 else random.randrange(2)

    def gate(left: int, right: int) -> int:
        result = 2 * (leaves + len(gates) + 1)
        gates.append(f"{result} {left} {right}")
        return result

    def function() -> int:
        a, b, c = literal(), literal(), literal()
        shape = random.randrange(4)
        if shape < 2:
            return gate(a, b) ^ random.randrange(2) if shape else a
        return gate(gate(a, b) ^ 1, gate(a ^ 1, c if shape == 2 else b ^ 1) ^ 1)

    latch_lines = [f"{latch} {function()} {random.choice([0, 0, 1, latch])}"
                   for latch in range(2 * inputs + 2, 2 * leaves + 2, 2)]
    outputs = [function() for _ in range(random.randint(1, 2))]
    # A constraint that reads latches makes dead ends.
    constraints = [gate(literal(), literal()) ^ 1 for _ in range(random.choice([0, 0, 0, 1, 1, 2]))]
    fairness = [literal() for _ in range(random.choice([0, 0, 0, 0, 1, 1, 2]))]
    lines = [f"aag {leaves + len(gates)} {inputs} {latches} {len(outputs)} {len(gates)} "
             f"0 {len(constraints)} 0 {len(fairness)}",
             *range(2, 2 * inputs + 2, 2), *latch_lines, *outputs, *constraints, *fairness, *gates,
             *random_symbols(random, "i", "in", inputs), *random_symbols(random, "l", "reg", latches),
             *random_symbols(random, "o", "out", len(outputs))]
    return Circuit("".join(f"{line}\n" for line in lines))


def random_circuit(random: Random, copies: int) -> Circuit:
    """Seldom one with no trace at all, which says nothing about the formula."""
    while True:
        circuit = any_circuit(random, copies)
        if has_trace(circuit) or random.random() < 0.1:
            return circuit


def random_formula(random: Random, leaves: list[Formula], operators: tuple[str, ...], size: int) -> Formula:
    if size == 0:
        return random.choice(leaves) if leaves and random.random() < 0.96 else apply(random.choice(["true", "false"]))
    operator = random.choice(operators)
    left = random.randrange(size)
    sizes = [size - 1] if operator in UNARY else [left, size - 1 - left]
    return apply(operator, *(random_formula(random, leaves, operators, part) for part in sizes))


def signals_on(circuit: Circuit, traces: list[str]) -> list[Formula]:
    return [Atom(signal, trace) for trace in traces for signal in circuit.signals]


def random_body(random: Random, circuit: Circuit, traces: list[str]) -> Formula:
    """Any nesting of operators, or the shape of real properties, which hyperlive takes apart: premises and a goal."""
    def same(signal: str) -> Formula:
        return apply("<->", *(Atom(signal, trace) for trace in random.sample(traces, 2)))

    leaves = random.sample(signals_on(circuit, traces), 3)
    if len(traces) > 1:
        leaves += [same(random.choice(list(circuit.signals))) for _ in range(2)]

    def piece() -> Formula:
        formula = random_formula(random, leaves, CONNECTIVES * 3 + OPERATORS, random.randint(0, 2))
        for operator in reversed(random.choice(["G", "G", "G", "F", "GF", "FG", "U", "W", ""])):
            formula = apply(operator, formula) if operator in UNARY else apply(operator, formula, random.choice(leaves))
        return formula

    if random.random() < 0.5:
        return random_formula(random, leaves, OPERATORS, random.randint(2, 7))
    premise = piece()
    if len(traces) > 1 and random.random() < 0.6:
        equal_inputs = apply("G", same(random.choice(circuit.names["i"])[0]))
        premise = random.choice([equal_inputs, apply("&", equal_inputs, premise)])
    return apply(random.choice(["->", "->", "->", "&", "|"]), premise, piece())


def is_small(*formulas: Formula) -> bool:
    return (count_operators(FUTURE, *formulas) <= MOST_FUTURE_OPERATORS
            and count_operators(PAST, *formulas) <= MOST_PAST_OPERATORS)


def quantifiers(prefix: str) -> dict[str, str]:
    return {trace: "forall" if letter == "A" else "exists" for trace, letter in zip("ABC", prefix)}


def alternation_free_case(seed: int) -> Case:
    random = Random(f"alternation-free {seed}")
    copies = random.choice([1, 2, 2, 2, 3])
    circuit = random_circuit(random, copies)
    universal = quantifiers("A" * copies)
    # Most bodies are false, or true of any circuit. Half of the cases look for one that this circuit makes true.
    for _ in range(random.choice([1, 10])):
        while not is_small(body := random_body(random, circuit, list(universal))):
            pass
        claim = Property(universal, body)
        if holds(circuit, claim) and not holds(free_signals([atom.signal for atom in atoms(body)]), claim):
            break
    dual = Property(quantifiers("E" * copies), apply("!", body))
    return Case(seed, circuit, random.choice([claim, claim, dual]))


def random_strategy_property(random: Random, circuit: Circuit, prefix: str) -> Property:
    traces = list(quantifiers(prefix))
    outermost = signals_on(circuit, traces[:prefix.index("E")])
    prophecies: dict[Atom, Formula] = {}
    for k in range(random.choice([0, 1, 1, 2]) if outermost else 0):
        operand = random_formula(random, outermost, OPERATORS, random.randint(0, 1))
        prophecies[Atom(f"p{k}", PROPHECIES)] = apply(random.choice("XXFG"), operand)
    strategy = {}
    for position in (position for position, letter in enumerate(prefix) if letter == "E"):
        seen = [trace for trace, letter in zip(traces[:position], prefix) if letter == "A"]
        leaves = signals_on(circuit, seen) + list(prophecies) * 4
        for name, *_ in circuit.names["i"] + circuit.uninitialised:
            strategy[Atom(name, traces[position])] = (
                Atom(name, random.choice(seen)) if seen and random.random() < 0.4
                else random_formula(random, leaves, CONNECTIVES + PAST + ("Y",), random.randint(0, 2)))
    body = random_body(random, circuit, traces)
    foretold = [apply("<->", target, meaning) for name, meaning in prophecies.items()
                for target, value in strategy.items() if value == name]
    if foretold:
        # Only the prophecy lets the strategy meet this.
        body = apply(random.choice(["|", "|", "&"]), apply("G", random.choice(foretold)), body)
    return Property(quantifiers(prefix), body, prophecies, strategy)


def strategy_case(seed: int) -> Case:
    """A property with alternation, whose strategy lines leave nothing open."""
    random = Random(f"strategy {seed}")
    prefix = random.choice(["AE", "AE", "AE", "AE", "AAE", "AEE", "EA", "EA", "EAA", "AEA", "EAE"])
    circuit = random_circuit(random, len(prefix))
    while True:
        claim = random_strategy_property(random, circuit, prefix)
        if is_small(claim.body, *claim.prophecies.values(), *claim.strategy.values()):
            return Case(seed, circuit, claim)
