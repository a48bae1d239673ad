"""SystemVerilog's concurrent assertions on lassos, after the formal semantics in annex F of IEEE 1800-2017.

As there, each operator is derived from a few basic ones, the clock is rewritten away, and what is left is judged on
words that may hold two more letters: TOP satisfies every condition, even 0, and BOTTOM none.

Sequences and properties are tuples of an operator and its operands. A condition is the name of a column of the word,
so that a letter is the set of the conditions that are true. Matches are followed for HORIZON letters only, which is
ample for short lassos and small properties.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import reduce
from typing import Any, Iterator

Term = tuple[Any, ...]
Letter = frozenset[str] | str

TOP, BOTTOM = "top", "bottom"
TICK = "tick"
HORIZON = 128
LONG_PREFIX = HORIZON // 2


def letter_with(*true: str, false: tuple[str, ...] = ()) -> Term:
    return ("letter", frozenset(true), frozenset(false))


EMPTY: Term = ("empty",)


# Sequences. The upper bound None stands for $.

def repeat(sequence: Term, low: int, high: int | None) -> Term:
    more = ("or", EMPTY, ("plus", sequence)) if high is None else EMPTY
    for _ in range(0 if high is None else high - low):
        more = ("or", EMPTY, ("concat", sequence, more))
    return reduce(lambda rest, _: ("concat", sequence, rest), range(low), more)


def at_tick(*true: str, false: tuple[str, ...] = ()) -> Term:
    return ("concat", repeat(letter_with(false=(TICK,)), 0, None), letter_with(TICK, *true, false=false))


ONE = at_tick()
ANY = repeat(ONE, 0, None)


def delay(left: Term, low: int, high: int | None, right: Term) -> Term:
    if high == 0:
        return ("fuse", left, right)
    if low == 0:
        return ("or", ("fuse", left, right), delay(left, 1, high, right))
    return ("concat", left, ("concat", repeat(ONE, low - 1, None if high is None else high - 1), right))


def basic_sequence(term: Term) -> Term:
    match term:
        case ("condition", name):
            return at_tick(name)
        case ("##", None, low, high, right):
            return ("concat", repeat(ONE, low, high), basic_sequence(right))
        case ("##", left, low, high, right):
            return delay(basic_sequence(left), low, high, basic_sequence(right))
        case ("*", operand, low, high):
            return repeat(basic_sequence(operand), low, high)
        case ("->", (_, name), low, high):
            return repeat(("concat", repeat(at_tick(false=(name,)), 0, None), at_tick(name)), low, high)
        case ("=", (_, name) as condition, low, high):
            return ("concat", basic_sequence(("->", condition, low, high)), repeat(at_tick(false=(name,)), 0, None))
        case ("first_match", operand):
            return ("first_match", basic_sequence(operand))
        case ("or" | "intersect" as operator, left, right):
            return (operator, basic_sequence(left), basic_sequence(right))
        case ("and", left, right):
            one, other = basic_sequence(left), basic_sequence(right)
            return ("or", ("intersect", ("concat", one, ANY), other), ("intersect", one, ("concat", other, ANY)))
        case ("within", left, right):
            return ("intersect", ("concat", ANY, ("concat", basic_sequence(left), ANY)), basic_sequence(right))
        case ("throughout", left, right):
            return ("intersect", repeat(basic_sequence(left), 0, None), basic_sequence(right))
    raise ValueError(term)


# Properties.

TICKS: Term = ("weak", letter_with(TICK))
PAUSES: Term = ("weak", letter_with(false=(TICK,)))
FALSE: Term = ("weak", at_tick(false=(TICK,)))


def negation(claim: Term) -> Term:
    return ("not", claim)


def until(left: Term, right: Term) -> Term:
    return ("until", negation(("and", TICKS, negation(left))), ("and", TICKS, right))


def always(claim: Term) -> Term:
    return until(claim, FALSE)


def s_eventually(claim: Term) -> Term:
    return negation(always(negation(claim)))


def nexttime(count: int, claim: Term) -> Term:
    if count == 0:
        return ("|->", ONE, claim)
    later = ("until", PAUSES, ("and", TICKS, nexttime(count - 1, claim)))
    return ("until", PAUSES, ("and", TICKS, ("nexttime", later)))


def over_range(connective: str, low: int, high: int | None, claim: Term) -> Term:
    if high is None:
        return nexttime(low, always(claim))
    return reduce(lambda left, right: (connective, left, right), (nexttime(k, claim) for k in range(low, high + 1)))


def basic_property(term: Term) -> Term:
    match term:
        case ("sequence" | "weak", sequence):
            return ("weak", basic_sequence(sequence))
        case ("strong", sequence):
            return ("strong", basic_sequence(sequence))
        case ("not", operand):
            return negation(basic_property(operand))
        case ("and" | "or" as operator, left, right):
            return (operator, basic_property(left), basic_property(right))
        case ("implies", left, right):
            return basic_property(("or", ("not", left), right))
        case ("iff", left, right):
            return basic_property(("and", ("implies", left, right), ("implies", right, left)))
        case ("|->", sequence, operand):
            return ("|->", basic_sequence(sequence), basic_property(operand))
        case ("|=>", sequence, operand):
            return ("|->", ("concat", basic_sequence(sequence), ONE), basic_property(operand))
        case ("#-#" | "#=#" as operator, sequence, operand):
            return basic_property(("not", ("|->" if operator == "#-#" else "|=>", sequence, ("not", operand))))
        case ("if", condition, then, None):
            return basic_property(("|->", condition, then))
        case ("if", condition, then, otherwise):
            return basic_property(("and", ("|->", condition, then), ("or", ("weak", condition), otherwise)))
        case ("until", left, right):
            return until(basic_property(left), basic_property(right))
        case ("s_until", left, right):
            return ("and", basic_property(("until", left, right)), s_eventually(basic_property(right)))
        case ("until_with" | "s_until_with" as operator, left, right):
            return basic_property((operator.removesuffix("_with"), left, ("and", left, right)))
        case ("nexttime", count, operand):
            return nexttime(count, basic_property(operand))
        case ("s_nexttime", count, operand):
            return basic_property(("not", ("nexttime", count, ("not", operand))))
        case ("always" | "eventually" as operator, low, high, operand):
            return over_range("and" if operator == "always" else "or", low, high, basic_property(operand))
        case ("s_always" | "s_eventually" as operator, low, high, operand):
            dual = "eventually" if operator == "s_always" else "always"
            return basic_property(("not", (dual, low, high, ("not", operand))))
        # An attempt that is disabled counts as met, and then the two mean the same.
        case ("accept_on" | "disable iff", (_, name), operand):
            return ("accept_on", letter_with(name), basic_property(operand))
        case ("sync_accept_on", (_, name), operand):
            return ("accept_on", letter_with(name, TICK), basic_property(operand))
        case ("reject_on" | "sync_reject_on" as operator, condition, operand):
            return basic_property(("not", (operator.replace("reject", "accept"), condition, ("not", operand))))
    raise ValueError(term)


def satisfies(letter: Letter, condition: Term) -> bool:
    if isinstance(letter, str):
        return letter == TOP
    return bool(condition[1] <= letter and not condition[2] & letter)


def members(lengths: int) -> Iterator[int]:
    while lengths:
        lowest = lengths & -lengths
        yield lowest.bit_length() - 1
        lengths ^= lowest


@dataclass
class Word:
    """An infinite word: after the last letter comes the one at `loop`. It remembers its answers, by the terms' ids."""

    letters: tuple[Letter, ...]
    loop: int
    answers: dict[tuple[int, int], int] = field(default_factory=dict)
    relatives: dict[tuple[Letter, ...], Word] = field(default_factory=dict)

    def place(self, time: int) -> int:
        return time if time < self.loop else self.loop + (time - self.loop) % (len(self.letters) - self.loop)

    def future(self, start: int) -> range:
        """Enough times to visit every place that can be reached from the start."""
        return range(start, max(start, self.loop) + len(self.letters) - self.loop)

    def relative(self, letters: tuple[Letter, ...], loop: int) -> Word:
        return self.relatives.setdefault((*letters, str(loop)), Word(letters, loop))

    def dual(self) -> Word:
        swapped: dict[Letter, Letter] = {TOP: BOTTOM, BOTTOM: TOP}
        letters = tuple(swapped.get(letter, letter) for letter in self.letters)
        return self if letters == self.letters else self.relative(letters, self.loop)

    def cut(self, start: int, end: int) -> Word:
        """The letters from the start to before the end, and then TOP for ever."""
        return self.relative((*(self.letters[self.place(time)] for time in range(start, end)), TOP), end - start)

    def matches(self, sequence: Term, time: int) -> int:
        """Bit n is set if the n letters from this time on satisfy the basic sequence tightly."""
        key = (id(sequence), self.place(time))
        if key not in self.answers:
            self.answers[key] = self.find_matches(sequence, key[1]) & (1 << HORIZON) - 1
        return self.answers[key]

    def continued(self, lengths: int, sequence: Term, start: int, shortest: int = 0) -> int:
        result = 0
        for length in members(lengths):
            result |= self.matches(sequence, start + length) >> shortest << shortest + length
        return result

    def find_matches(self, sequence: Term, start: int) -> int:
        match sequence:
            case ("empty",):
                return 1
            case ("letter", _, _):
                return 2 * satisfies(self.letters[start], sequence)
            case ("concat", left, right):
                return self.continued(self.matches(left, start), right, start)
            case ("fuse", left, right):
                return self.continued(self.matches(left, start) >> 1, right, start, shortest=1)
            case ("or", left, right):
                return self.matches(left, start) | self.matches(right, start)
            case ("intersect", left, right):
                return self.matches(left, start) & self.matches(right, start)
            case ("plus", operand):
                found = new = self.matches(operand, start)
                while new:
                    new = self.continued(new, operand, start) & ~found & (1 << HORIZON) - 1
                    found |= new
                return found
            case ("first_match", operand):
                earlier = self.dual().matches(operand, start)
                return self.matches(operand, start) & 2 * (earlier & -earlier) - 1
        raise ValueError(sequence)

    def holds(self, claim: Term, time: int) -> bool:
        """Whether the word from this time on satisfies the basic property."""
        key = (id(claim), self.place(time))
        if key not in self.answers:
            self.answers[key] = self.judge(claim, key[1])
        return bool(self.answers[key])

    def judge(self, claim: Term, start: int) -> bool:
        match claim:
            case ("strong", sequence):
                return self.matches(sequence, start) > 1
            case ("weak", sequence):
                # Every prefix must extend to a match. If a long one does, so do the shorter ones.
                if self.matches(sequence, start) > 1:
                    return True
                return self.cut(start, start + LONG_PREFIX).matches(sequence, 0) > 1
            case ("not", operand):
                return not self.dual().holds(operand, start)
            case ("and", left, right):
                return self.holds(left, start) and self.holds(right, start)
            case ("or", left, right):
                return self.holds(left, start) or self.holds(right, start)
            case ("|->", sequence, operand):
                return all(self.holds(operand, start + last)
                           for last in members(self.dual().matches(sequence, start) >> 1))
            case ("nexttime", operand):
                return self.holds(operand, start + 1)
            case ("until", left, right):
                for time in self.future(start):
                    if self.holds(right, time):
                        return True
                    if not self.holds(left, time):
                        return False
                return True
            case ("accept_on", condition, operand):
                aborts = [time for time in self.future(start) if satisfies(self.letters[self.place(time)], condition)]
                return self.holds(operand, start) or bool(aborts) and self.cut(start, aborts[0]).holds(operand, 0)
        raise ValueError(claim)


def is_met(claim: Term, letters: list[frozenset[str]], loop: int, initial: bool) -> bool:
    """Whether a lasso meets an assumption: from every tick on, or from the first if it stands in an initial block."""
    word, basic = Word(tuple(letters), loop), basic_property(claim)
    ticks = [time for time, letter in enumerate(letters) if TICK in letter]
    return all(word.holds(basic, time) for time in (ticks[:1] if initial else ticks))
