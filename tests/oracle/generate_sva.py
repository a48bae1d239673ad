"""Random concurrent assumptions over the bits a, b and c, and random lassos for them."""

from __future__ import annotations

from dataclasses import dataclass
from random import Random
from typing import Callable

from .lasso import Lasso
from .sva import TICK, Term, is_met

INPUTS = ("a", "b", "c", "off", "gate")
LASSO_STEPS = 6
LONGEST_PAST = 2

# Each is given the inputs of this step and of the ticks before it, the latest first.
Condition = Callable[[list[dict[str, int]]], object]
PRESENT: dict[str, Condition] = {
    "a": lambda at: at[0]["a"],
    "b": lambda at: at[0]["b"],
    "c": lambda at: at[0]["c"],
    "!a": lambda at: not at[0]["a"],
    "!c": lambda at: not at[0]["c"],
    "(a || b)": lambda at: at[0]["a"] or at[0]["b"],
    "(b && c)": lambda at: at[0]["b"] and at[0]["c"],
    "1": lambda at: True,
}
SAMPLED: dict[str, Condition] = {
    "$past(a)": lambda at: at[1]["a"],
    "$past(b, 2)": lambda at: at[2]["b"],
    "$rose(a)": lambda at: at[0]["a"] > at[1]["a"],
    "$fell(b)": lambda at: at[0]["b"] < at[1]["b"],
    "$stable(c)": lambda at: at[0]["c"] == at[1]["c"],
    "$changed({a, b})": lambda at: (at[0]["a"], at[0]["b"]) != (at[1]["a"], at[1]["b"]),
}
CONDITIONS: dict[str, Condition] = {**PRESENT, **SAMPLED, "off": lambda at: at[0]["off"]}


def spell_range(low: int, high: int | None) -> str:
    return f"{low}:{'$' if high is None else high}"


def spell(term: Term) -> str:
    match term:
        case ("condition", name):
            return str(name)
        case ("sequence", sequence):
            return spell(sequence)
        case ("##", left, low, high, right):
            # A chain of delays groups to the left.
            before = "" if left is None else spell(left)[1:-1] if left[0] == "##" and left[1] else spell(left)
            return f"({before} ##{low if low == high else f'[{spell_range(low, high)}]'} {spell(right)})"
        case ("*" | "->" | "=" as operator, operand, low, high):
            return f"({spell(operand)} [{operator}{low if low == high else spell_range(low, high)}])"
        case ("first_match" | "strong" | "weak" | "not" as operator, operand):
            return f"({operator}({spell(operand)}))"
        case ("if", condition, then, otherwise):
            return f"(if ({spell(condition)}) {spell(then)}{f' else {spell(otherwise)}' if otherwise else ''})"
        case ("nexttime" | "s_nexttime" as operator, count, operand):
            return f"({operator} {'' if count == 1 else f'[{count}] '}{spell(operand)})"
        case (operator, low, high, operand):
            return f"({operator} {'' if (low, high) == (0, None) else f'[{spell_range(low, high)}] '}{spell(operand)})"
        case (operator, condition, operand) if operator.endswith("_on"):
            return f"({operator} ({spell(condition)}) {spell(operand)})"
        case (operator, left, right):
            return f"({spell(left)} {operator} {spell(right)})"
    raise ValueError(term)


@dataclass(frozen=True)
class Assumption:
    claim: Term
    is_gated: bool
    can_be_disabled: bool
    is_initial: bool

    def spelt(self, unless: str) -> str:
        return (f"{'initial ' * self.is_initial}assume property (@(posedge clk{' iff gate' * self.is_gated}) "
                f"disable iff ({unless}{' || off' * self.can_be_disabled}) {spell(self.claim)});")

    def is_met_by(self, lasso: Lasso) -> bool:
        # After so many rounds of the loop, the past repeats as well.
        period = len(lasso.steps) - lasso.loop
        loop = lasso.loop + LONGEST_PAST * period
        ticks = [dict.fromkeys(INPUTS, 0)] * LONGEST_PAST
        letters = []
        for step in map(lasso.at, range(loop + period)):
            true = {name for name, condition in CONDITIONS.items() if condition([step, *ticks])}
            if step["gate"] or not self.is_gated:
                true.add(TICK)
                ticks.insert(0, step)
            letters.append(frozenset(true))
        claim = ("disable iff", ("condition", "off"), self.claim) if self.can_be_disabled else self.claim
        return is_met(claim, letters, loop, self.is_initial)


@dataclass(frozen=True)
class Generator:
    random: Random
    conditions: list[str]

    def condition(self) -> Term:
        return ("condition", self.random.choice(self.conditions))

    def bounds(self, may_be_open: bool = True) -> tuple[int, int | None]:
        low = self.random.choice([0, 1, 1, 1, 2])
        return low, self.random.choice([low, low, low + 1, low + 2, None if may_be_open else low + 1])

    def sequence(self, depth: int) -> Term:
        if depth <= 0 or self.random.random() < 0.15:
            return self.condition()
        operator = self.random.choice(["##"] * 6 + ["*"] * 3 + ["->", "=", "first_match", "or", "and", "intersect",
                                                                "within", "throughout"])
        if operator == "##":
            left = self.sequence(depth - 1) if self.random.random() < 0.8 else None
            return (operator, left, *self.bounds(), self.sequence(depth - 1))
        if operator in ("*", "->", "="):
            return (operator, self.sequence(depth - 1 if operator == "*" else 0), *self.bounds())
        if operator == "first_match":
            return (operator, self.sequence(depth - 1))
        return (operator, self.sequence(0 if operator == "throughout" else depth - 1), self.sequence(depth - 1))

    def mostly_plain(self, depth: int) -> Term:
        """For the places in which few properties that take time are supported."""
        return self.claim(depth) if self.random.random() < 0.2 else ("sequence", self.condition())

    def claim(self, depth: int) -> Term:
        random = self.random
        if depth <= 0 or random.random() < 0.2:
            return (random.choice(["sequence", "sequence", "weak", "strong"]), self.sequence(random.randint(1, 3)))
        operator = random.choice(["|->", "|=>"] * 6 + ["not"] * 3 + [
            "and", "or", "implies", "iff", "if", "#-#", "#=#", "until", "s_until", "until_with", "s_until_with",
            "nexttime", "s_nexttime", "always", "s_always", "eventually", "s_eventually", "s_eventually", "abort"])
        operand = self.claim(depth - 1)
        if operator in ("|->", "|=>", "#-#", "#=#"):
            return (operator, self.sequence(random.randint(0, 3)), operand)
        if operator == "not":
            return (operator, operand)
        if operator == "if":
            return (operator, self.condition(), operand, random.choice([None, self.claim(depth - 1)]))
        if operator == "abort":
            return (random.choice(["", "sync_"]) + random.choice(["accept_on", "reject_on"]),
                    ("condition", random.choice(list(PRESENT))), operand)
        if operator.endswith("nexttime"):
            return (operator, random.randint(0, 2), operand)
        if operator.endswith(("always", "eventually")):
            return (operator, *self.bounds(operator in ("always", "s_eventually")), operand)
        other = self.claim(depth - 1) if operator == "and" else self.mostly_plain(depth - 1)
        is_swapped = operator == "implies" or operator == "or" and random.random() < 0.5
        left, right = (other, operand) if is_swapped else (operand, other)
        if operator in ("and", "or") and left[0] == right[0] == "sequence":
            # Between two sequences, these words are the operators of sequences.
            return ("sequence", (operator, left[1], right[1]))
        return (operator, left, right)


def random_assumption(random: Random) -> Assumption:
    looks_back = random.random() < 0.2
    claim = Generator(random, [*PRESENT, *(SAMPLED if looks_back else ())]).claim(random.randint(1, 2))
    # Before the first ticks, the past has any value.
    claim = ("nexttime", LONGEST_PAST, claim) if looks_back else claim
    return Assumption(claim, random.random() < 0.3, random.random() < 0.4, random.random() < 0.3)


def random_lasso(random: Random) -> Lasso:
    odds = {name: random.choice([0.15, 0.5, 0.85]) for name in INPUTS} | {"off": 0.2, "gate": 0.65}
    steps = [{name: int(random.random() < odds[name]) for name in INPUTS} for _ in range(LASSO_STEPS)]
    return Lasso(steps, random.randrange(LASSO_STEPS))
