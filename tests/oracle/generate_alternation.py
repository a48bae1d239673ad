"""Random properties with alternation that leave all or part of the strategy to the search, with their truth."""

from __future__ import annotations

import contextlib
import itertools
from dataclasses import dataclass, replace
from random import Random

from .alternation import decide
from .automaton import TooLarge
from .circuit import Circuit
from .formula import FUTURE, Atom, Formula, Property, apply, count_operators
from .generate import (CONNECTIVES, OPERATORS, is_small, quantifiers, random_body, random_circuit, random_formula,
                       random_strategy_property, signals_on)

PREFIXES = ["AE"] * 6 + ["EA"] * 3 + ["AAE", "AEE", "EAA", "EEA"] + ["AEA", "EAE"] * 2

# The automata that are complemented grow faster than those of the other random cases.
MOST_FUTURE_OPERATORS = 4


@dataclass(frozen=True)
class SearchCase:
    seed: int
    models: dict[str, Circuit]
    claim: Property
    bounds: dict[str, int]  # By option.
    truth: bool

    def __str__(self) -> str:
        circuits = "".join(circuit.text for circuit in dict.fromkeys(self.models.values()))
        return f"\nseed {self.seed}, {self.bounds}\n{circuits}{self.claim}"


def reactive_body(random: Random, models: dict[str, Circuit]) -> Formula:
    """Ties the innermost trace to the past or the future of the others, which takes memory or lookahead."""
    *outer, inner = models
    seen = [signal for trace in outer for signal in signals_on(models[trace], [trace])]
    inputs: list[Formula] = [Atom(names[0], inner) for names in models[inner].names["i"]]
    own = random.choice(signals_on(models[inner], [inner]) + inputs * 3)
    wanted = random_formula(random, seen, CONNECTIVES + OPERATORS + ("X", "Y") * 6, random.randint(0, 3))
    body: Formula = apply("<->", own, wanted)
    for operator in reversed(random.choice(["G", "G", "G", "XG", "FG", "GF"])):
        body = apply(operator, body)
    return body


def random_problem(random: Random, prefix: str) -> tuple[dict[str, Circuit], Property]:
    traces = quantifiers(prefix)
    circuit = random_circuit(random, len(prefix))
    models = dict.fromkeys(traces, circuit)
    kind = random.choice(["open", "open", "reactive", "reactive", "several models", "partial", "partial"])
    if kind == "open":
        return models, Property(traces, random_body(random, circuit, list(traces)))
    if kind == "partial":
        claim = random_strategy_property(random, circuit, prefix)
        kept = random.sample(list(claim.strategy), random.randrange(len(claim.strategy)))
        return models, replace(claim, strategy={target: claim.strategy[target] for target in kept})
    if kind == "several models":
        models = {trace: random_circuit(random, len(prefix)) for trace in traces}
    body = reactive_body(random, models)
    if random.random() < 0.4:
        leaves = [signal for trace in traces for signal in signals_on(models[trace], [trace])]
        body = apply(random.choice(["&", "|", "<->"]), body, random_formula(random, leaves, OPERATORS, 2))
    return models, Property(traces, body if prefix.endswith("E") else apply("!", body))


def widened(model: Circuit, width: int = 40) -> Circuit:
    """The same traces, with too many states to list: more inputs and latches, tied up in a harmless constraint."""
    header, *lines = model.text.splitlines()
    counts = [*map(int, header.split()[1:])] + [0] * 4
    last, inputs, latches, outputs, gates, bad, constraints, _, fairness = counts[:9]
    fresh = itertools.count(2 * last + 2, 2)
    sources, registers, links = ([next(fresh) for _ in range(width)] for _ in range(3))
    free, both = next(fresh), next(fresh)
    additions = [(inputs, [*map(str, sources), str(free)]),
                 (latches, [f"{register} {source}" for register, source in zip(registers, sources)]),
                 (outputs + bad + constraints, [str(both + 1)]),
                 (fairness + gates, [*(f"{link} {before} {register}"
                                       for link, before, register in zip(links, [1, *links], registers)),
                                     f"{both} {links[-1]} {free}"])]
    written = [f"aag {both // 2} {inputs + width + 1} {latches + width} {outputs} {gates + width + 1} {bad} "
               f"{constraints + 1} 0 {fairness}"]
    for kept, added in additions:
        written += lines[:kept] + added
        lines = lines[kept:]
    names = [f"i{inputs + k} padding{k}" for k in range(width + 1)]
    return Circuit("\n".join(written + names + lines) + "\n")


def search_case(seed: int) -> SearchCase:
    """Draws again where the oracle gives up."""
    random = Random(f"search {seed}")
    prefix = random.choice(PREFIXES)
    bounds = {option: random.randint(least, least + 1)
              for option, least in [("--lookahead", 0), ("--max-strategy-states", 1)] if random.random() < 0.2}
    while True:
        models, claim = random_problem(random, prefix)
        if is_small(claim.body) and count_operators(FUTURE, claim.body) <= MOST_FUTURE_OPERATORS:
            with contextlib.suppress(TooLarge):
                return SearchCase(seed, models, claim, bounds, decide(models, claim))
