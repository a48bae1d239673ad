"""AutoHyper's Boolean programs and explicit systems have the traces that a direct interpreter gives them."""

from __future__ import annotations

import itertools
import random
from collections.abc import Callable, Hashable, Iterable
from typing import Any

from support import CommandTest, Run

Bits = tuple[int, ...]
Memory = tuple[Bits, ...]
Statement = tuple[Any, ...]

WIDTHS = {"x": 1, "y": 2, "z": 3}


def random_expression(rng: random.Random, width: int, depth: int) -> tuple[str, Callable[[Memory], Bits]]:
    """The text, and the value as a function of the memory."""
    kind = rng.choice(["variable", "!", "&", "|", "@", "*", "["] if depth else ["variable"])
    if kind == "variable" and width == 1 and rng.random() < 0.3:
        bit = rng.randrange(2)
        return ("false", "true")[bit], lambda memory: (bit,)
    if kind == "variable" or (kind == "@" and width == 1):
        return "xyz"[width - 1], lambda memory: memory[width - 1]
    if kind == "[":
        low = rng.randrange(4 - width)
        text, whole = random_expression(rng, 3, depth - 1)
        index = f"{low}" if width == 1 else f"{low}, {low + width - 1}"
        return f"({text}[{index}])", lambda memory: whole(memory)[low:low + width]
    first_width = rng.randrange(1, width) if kind == "@" else 1 if kind == "*" else width
    first, left = random_expression(rng, first_width, depth - 1)
    if kind == "!":
        return f"!{first}", lambda memory: tuple(1 - bit for bit in left(memory))
    if kind == "*":
        return f"({width} * {first})", lambda memory: left(memory) * width
    second, right = random_expression(rng, width - first_width if kind == "@" else width, depth - 1)
    if kind == "@":
        return f"({first} @ {second})", lambda memory: left(memory) + right(memory)
    return f"({first} {kind} {second})", lambda memory: tuple(map(min if kind == "&" else max, left(memory),
                                                                  right(memory)))


def random_block(rng: random.Random, depth: int) -> tuple[str, tuple[Statement, ...]]:
    parts = [random_statement(rng, depth) for _ in range(rng.randint(1, 3))]
    return "{ " + "\n".join(text for text, _ in parts) + " }", tuple(statement for _, statement in parts)


def random_statement(rng: random.Random, depth: int) -> tuple[str, Statement]:
    kind = rng.choice(["=", "=", "=", "= *", "SKIP"] + ["while", "if", "elif", "else", "if *"] * (depth > 0))
    width = rng.randint(1, 3)
    if kind == "SKIP":
        return "SKIP; -- nothing\n", ("SKIP",)
    if kind == "= *":
        return f"{'xyz'[width - 1]} = *;", ("= *", width - 1)
    if kind == "=":
        text, value = random_expression(rng, width, 2)
        return f"{'xyz'[width - 1]} = {text};", ("=", width - 1, value)
    (condition, guard), (other_condition, other_guard) = random_expression(rng, 1, 2), random_expression(rng, 1, 2)
    (first, then), (second, otherwise) = random_block(rng, depth - 1), random_block(rng, depth - 1)
    skip = (("SKIP",),)
    return {
        "while": (f"while {condition} {first}", ("while", guard, then)),
        "if": (f"if {condition} {first}", ("if", guard, then, skip)),
        "else": (f"if {condition} {first} else {second}", ("if", guard, then, otherwise)),
        "elif": (f"if {condition} {first} elif {other_condition} {second}",
                 ("if", guard, then, (("if", other_guard, otherwise, skip),))),
        "if *": (f"if * {first} else {second}", ("if *", then, otherwise)),
    }[kind]


def program_successors(state: tuple[tuple[Statement, ...], Memory]) -> list[tuple[tuple[Statement, ...], Memory]]:
    """A state is the statements that are left, and the memory."""
    statements, memory = state
    if not statements:
        return [state]
    (kind, *parts), rest = statements[0], statements[1:]
    if kind in ("=", "= *"):
        at = parts[0]
        values = [parts[1](memory)] if kind == "=" else itertools.product((0, 1), repeat=at + 1)
        return [(rest, memory[:at] + (value,) + memory[at + 1:]) for value in values]
    if kind == "while":
        return [(parts[1] + statements if parts[0](memory)[0] else rest, memory)]
    if kind == "if":
        return [(parts[2 - parts[0](memory)[0]] + rest, memory)]
    return [(block + rest, memory) for block in parts or [()]]


def program_label(state: tuple[Any, Memory]) -> tuple[int, ...]:
    return tuple(sum(bit << i for i, bit in enumerate(bits)) for bits in state[1])


def prefixes(initial: Iterable[Hashable], successors: Callable[[Any], Iterable[Hashable]],
             label: Callable[[Any], tuple[int, ...]]) -> list[tuple[tuple[int, ...], ...]]:
    """All sequences of labels of one length, as long as stays affordable."""
    paths: set[tuple[tuple[tuple[int, ...], ...], Hashable]] = {((label(state),), state) for state in initial}
    for _ in range(14):
        if len(paths) > 24:
            break
        paths = {((*labels, label(after)), after) for labels, state in paths for after in successors(state)}
    return sorted({labels for labels, _ in paths})


def starts_with(names: Iterable[str], labels: tuple[tuple[int, ...], ...], trace: str) -> str:
    steps = [" & ".join(f"{name}[{trace}] = {value}" for name, value in zip(names, label)) for label in labels]
    return "(" + " & X (".join(steps) + ")" * len(steps)


TOGGLE = "o : 1;\nwhile true { o = !o; }\n"
# Its proposition is 0 0 1 1 0 0 1 1 ..., as TOGGLE's variable is.
SQUARE_WAVE = 'AP: "p"\nInit: 0\n--BODY--\nState: 0 {}\n1\nState: 1 {}\n2\nState: 2 {0}\n3\nState: 3 {0}\n0\n--END--\n'


class ModelTest(CommandTest):
    def formula(self, model: str, text: str, *options: str) -> Run:
        return self.hyperlive("check", self.write("m.txt", model), "-f", text, *options)

    def assert_prefixes(self, model: str, names: list[str], expected: list[Any], rng: random.Random) -> None:
        """The model has no other prefix, and it has a sample of these."""
        only = " | ".join(starts_with(names, labels, "A") for labels in expected)
        sample = rng.sample(expected, min(len(expected), 4))
        traces = [f"T{i}" for i in range(len(sample))]
        some = " & ".join(starts_with(names, labels, trace) for labels, trace in zip(sample, traces))
        specification = f"property only {{ forall A. {only} }} property some {{ exists {' '.join(traces)}. {some} }}"
        self.assert_verdict(self.check(model, specification), "holds")


class Programs(ModelTest):
    def test_random_programs_have_the_interpreters_traces(self) -> None:
        for seed in range(14):
            rng = random.Random(seed)
            text, statements = random_block(rng, 2)
            program = "".join(f"{name} : {width};\n" for name, width in WIDTHS.items()) + f"y = *; {text}"
            start = ((("= *", 1), *statements), tuple((0,) * width for width in WIDTHS.values()))
            with self.subTest(program):
                self.assert_prefixes(program, list(WIDTHS), prefixes([start], program_successors, program_label), rng)

    def test_operators_without_parentheses_group_as_in_autohyper(self) -> None:
        for text, value in (("true | false & false @ !true & false", 1), ("2 * false | true", 3),
                            ("(true @ false) | (false @ false)[0, 1]", 1), ("!2 * (true @ false)[1]", 3)):
            with self.subTest(text):
                self.assert_verdict(self.formula(f"y : 2; y = {text};", f"X G y = {value}"), "holds")

    def test_bits_have_the_names_of_every_dialect(self) -> None:
        for text in ("forall A. X ({h_1}_A & !{h @ 0}_A & !{l_0}_A)", 'forall A. X ("h@1"_A & !"l@0"_A)',
                     "forall A. X (h[1][A] & h[A] = 2 & !l[A])"):
            self.assert_verdict(self.formula("h : 2; l : 1; h = false @ true;", text), "holds")

    def test_a_program_is_translated_without_listing_its_states(self) -> None:
        program = "h : 64; o : 64; while true { h = *; o = !h; }"
        self.assert_verdict(self.formula(program, "exists A. F o[A] = 0x123456789abcdef"), "holds")

    def test_errors_name_the_place_and_the_cause(self) -> None:
        for text, place, cause in (
                ("x = y;", "2:1", "has width 1, but is assigned a value of width 2"),
                ("y = x & y;", "2:7", "widths 1 and 2"), ("y = y[1, 2];", "2:6", "out of range"),
                ("while y { SKIP; }", "2:7", "width 1, not 2"), ("y = yy;", "2:5", "did you mean 'y'?"),
                ("x : 3; SKIP;", "2:1", "declared twice"), ("w : 0; SKIP;", "2:1", "from 1 to"),
                ("if * { SKIP; }", "2:15", "'else'"), ("while x { SKIP;", "2:16", "'}'"), ("", "1:14", "a statement"),
                ("y = x @ x @ x;", "2:11", "cannot be chained"), ("y = 99999 * y;", "2:5", "wider than the limit"),
                ("y = " + "(" * 5000, "2:1005", "limit of 1000"), ("{" * 5000, "2:1001", "limit of 1000")):
            with self.subTest(text[:40]):
                self.assert_error(self.formula(f"x : 1; y : 2;\n{text}", "true"), f"m.txt:{place}: error", cause)


class Systems(ModelTest):
    def test_random_systems_have_the_traces_of_their_graphs(self) -> None:
        for seed in range(14):
            rng = random.Random(seed)
            typed = seed % 2
            states = rng.sample(range(100), rng.randint(1, 9))
            edges = {state: rng.choices(states, k=rng.choice([1, 1, 2, 3, 5])) for state in states}
            labels = {state: (rng.randint(-9, 9) if typed else rng.randrange(2), rng.randrange(2)) for state in states}
            initial = rng.choices(states, k=rng.randint(1, 5))
            lines = ['Variables: ("n" Int) ("p" Bool)' if typed else 'AP: "n" "p"', "Init:", *initial, "--BODY--"]
            for state, (n, p) in labels.items():
                label = f'("n" {n}) ("p" {("false", "true")[p]})' if typed else "0 " * n + "1" * p
                lines += [f"State: {state} {{{label}}}", *edges[state]]
            system = "\n".join(map(str, lines)) + "\n--END--\n"
            with self.subTest(system):
                self.assert_prefixes(system, ["n", "p"], prefixes(initial, edges.__getitem__, labels.__getitem__), rng)

    def test_a_trace_visits_accepting_states_for_ever(self) -> None:
        system = 'Variables: ("p" Bool) Init: 0 {} --BODY-- State: 0 {{("p" f)}} 0 1 State: 1 {{"p"}} 0 --END--'
        self.assert_verdict(self.formula(system.format("Accepting: 1"), "G F p"), "holds")
        self.assert_verdict(self.formula(system.format(""), "G F p"), "fails")

    def test_errors_name_the_place_and_the_cause(self) -> None:
        plain, typed = 'AP: "p" Init: 0 --BODY--\n', 'Variables: ("n" Int) Init: 0 --BODY--\n'
        for text, place, cause in (
                (plain + "State: 0 {} 1 --END--", "2:13", "state 1 is not defined"),
                (plain + "State: 0 {} --END--", "2:8", "no successor"),
                (plain + "State: 0 {1} 0 --END--", "2:11", "no proposition 1"),
                (plain + "State: 0 {} 0 State: 0 {} 0 --END--", "2:22", "defined twice"),
                (plain + "State: 0 {} 0", "2:14", "'--END--'"),
                (typed + "State: 0 {} 0 --END--", "2:8", "gives 'n' no value"),
                (typed + 'State: 0 {("n" true)} 0 --END--', "2:16", "an integer"),
                (typed + 'State: 0 {("n" 1) ("n" 2)} 0 --END--', "2:21", "two values"),
                (typed + 'State: 0 {("n" 4294967296)} 0 --END--', "2:16", "32 bits"),
                ('AP: "p" "p"', "1:10", "declared twice"), ('AP: "$state"', "1:6", "reserved"),
                ('AP: "p" Init: --BODY--', "1:15", "an initial state")):
            with self.subTest(text):
                self.assert_error(self.formula(text, "true"), f"m.txt:{place}: error", cause)


class Together(ModelTest):
    def test_each_quantifier_may_have_a_model_of_another_format(self) -> None:
        models = [self.write("program.txt", TOGGLE), self.write("system.txt", SQUARE_WAVE),
                  self.write("free.aag", "aag 1 1 0 0 0\n2\ni0 a\n")]
        text = 'forall A. forall B. {} C. G (("o@0"_A <-> "p"_B) & ("p"_B <-> "a"_C))'
        self.assert_verdict(self.hyperlive("check", *models, "-f", text.format("exists")), "holds")
        self.assert_verdict(self.hyperlive("check", *models, "-f", text.format("forall")), "fails")

    def test_a_strategy_makes_the_choices_and_its_evidence_is_valid(self) -> None:
        system = 'AP: "p" Init: 0 1 2 --BODY-- State: 0 {} 0 1 2 State: 1 {0} 0 1 State: 2 {0} 2 --END--'
        program = "p : 1; h : 2; while true { h = *; if * { p = h[0]; } else { p = h[1]; } }"
        for model in (system, program):
            text = "forall A. exists B. G (p[A] = p[B])"
            self.assert_verdict(self.formula(model, text, "--out", "out"), "holds")
            self.assertEqual(self.hyperlive("certify", "out", "m.txt", "-f", text).status, 0)

    def test_traces_show_the_models_own_variables_and_nothing_else(self) -> None:
        system = 'Variables: ("p" Bool) ("n" Int) Init: 0 1 --BODY-- State: 0 {("p" f) ("n" 2)} 0 1 ' \
                 'State: 1 {"p" ("n" -3)} 0 --END--'
        for model, step in ((system, {"p": 1, "n": -3}), ("p : 1; n : 2; n = 2 * true; p = *;", {"p": 1, "n": 3})):
            self.assertIn(step, self.formula(model, "G !p", "--json").results[0]["traces"]["A"]["steps"])
            self.assertNotIn("$", self.hyperlive("signals", "m.txt").stdout)

    def test_a_model_in_the_place_of_the_specification_is_noticed(self) -> None:
        self.assert_error(self.hyperlive("check", self.write("a.txt", TOGGLE), self.write("b.txt", SQUARE_WAVE)),
                          "b.txt is a model")
