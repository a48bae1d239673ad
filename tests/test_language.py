"""The specification language: what it means, and how it refuses what it cannot read."""

from __future__ import annotations

import itertools
import random
from collections.abc import Callable
from dataclasses import dataclass

from support import CommandTest, Run


def free(*names: str) -> str:
    """A circuit that consists of inputs with these names."""
    lines = [f"aag {len(names)} {len(names)} 0 0 0", *(str(2 * i + 2) for i in range(len(names)))]
    return "\n".join(lines + [f"i{i} {name}" for i, name in enumerate(names)]) + "\n"


BITS = free("a", "b", "c")
WORDS = free("x[0]", "x[1]", "x[2]", "y[0]", "y[1]", "b")
# `last` is the previous value of `a`; both outputs are that latch.
DELAY = "aag 3 2 1 2 0\n2\n4\n6 2\n6\n6\ni0 a\ni1 key\nl0 last\no0 out\no1 copy\n"


def quotient(a: int, b: int) -> int:
    return 0 if b == 0 else abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


# Spelling: level, grouping, meaning. A higher level binds tighter.
INFIX: dict[str, tuple[int, str, Callable[[int, int], int]]] = {
    "<->": (2, "left", lambda a, b: a == b), "->": (3, "right", lambda a, b: not a or b),
    "|": (4, "left", lambda a, b: a | b), "xor": (5, "left", lambda a, b: a ^ b), "&": (6, "left", lambda a, b: a & b),
    "=": (9, "none", lambda a, b: a == b), "!=": (9, "none", lambda a, b: a != b),
    "<": (9, "none", lambda a, b: a < b), "<=": (9, "none", lambda a, b: a <= b),
    ">": (9, "none", lambda a, b: a > b), ">=": (9, "none", lambda a, b: a >= b),
    "+": (10, "left", lambda a, b: a + b), "-": (10, "left", lambda a, b: a - b),
    "*": (11, "left", lambda a, b: a * b), "/": (11, "left", quotient),
    "mod": (11, "left", lambda a, b: a - quotient(a, b) * b),
}
CHOICE, NOT, SIGN, ATOM = 1, 8, 12, 13
VALUATIONS = list(itertools.product(range(8), range(4), range(2)))


@dataclass(frozen=True)
class Expression:
    """Text with no more parentheses than it needs, and its value under each of VALUATIONS."""

    text: str
    level: int
    values: list[int]

    def at(self, level: int) -> str:
        return self.text if self.level >= level else f"({self.text})"


def infix(spelling: str, left: Expression, right: Expression) -> Expression:
    level, grouping, meaning = INFIX[spelling]
    text = f"{left.at(level + (grouping != 'left'))} {spelling} {right.at(level + (grouping != 'right'))}"
    return Expression(text, level, [int(meaning(a, b)) for a, b in zip(left.values, right.values)])


def random_condition(rng: random.Random, depth: int) -> Expression:
    if depth <= 0:
        return Expression("b", ATOM, [b for _, _, b in VALUATIONS])
    spelling = rng.choice(["!", "<->", "->", "|", "xor", "&", "=", "!=", "<", "<=", ">", ">="])
    if spelling == "!":
        operand = random_condition(rng, depth - 1)
        return Expression(f"!{operand.at(NOT)}", NOT, [1 - value for value in operand.values])
    make = random_number if INFIX[spelling][1] == "none" else random_condition
    return infix(spelling, make(rng, depth - 1), make(rng, depth - 1))


def random_number(rng: random.Random, depth: int) -> Expression:
    if depth <= 0:
        constant = rng.choice([0, 1, 2, 3, 7, 10, 2**31, 2**61 - 1, 2**64 + 1])
        position = rng.choice([0, 0, 0, 1, 1, 2, None, None])
        if position is None:
            return Expression(str(constant), ATOM, [constant] * len(VALUATIONS))
        return Expression("xyb"[position], ATOM, [valuation[position] for valuation in VALUATIONS])
    spelling = rng.choice(["+", "-", "-", "*", "/", "mod", "abs", "negate", "?", "condition"])
    left, right = (random_number(rng, depth - rng.randint(1, 2)) for _ in range(2))
    if spelling == "abs":
        return Expression(f"abs({left.text})", ATOM, [abs(value) for value in left.values])
    if spelling == "negate":
        return Expression(f"-{left.at(SIGN)}", SIGN, [-value for value in left.values])
    if spelling == "condition":
        return random_condition(rng, depth - 1)
    if spelling == "?":
        condition = random_condition(rng, depth - 1)
        return Expression(f"{condition.at(CHOICE + 1)} ? {left.text} : {right.text}", CHOICE,
                          [a if c else b for c, a, b in zip(condition.values, left.values, right.values)])
    return infix("+" if spelling in ("/", "mod") and not any(right.values) else spelling, left, right)


def agreement_with_python(expressions: list[Expression]) -> str:
    """One property for each expression, which holds if it has Python's value under every valuation."""
    return "".join(
        f"let e{i} = {expression.text};\nproperty p{i} {{ "
        + " & ".join(f"(x = {x} & y = {y} & b = {b} -> e{i} = {value})"
                     for (x, y, b), value in zip(VALUATIONS, expression.values)) + " }\n"
        for i, expression in enumerate(expressions))


class LanguageTest(CommandTest):
    def check_each(self, model: str, *formulas: str) -> Run:
        return self.check(model, "".join(f"property p{i} {{ {formula} }}\n" for i, formula in enumerate(formulas)))

    def assert_hold(self, model: str, *formulas: str) -> None:
        self.assert_verdict(self.check_each(model, *formulas), "holds")

    def assert_fail(self, model: str, *formulas: str) -> None:
        self.assert_verdict(self.check_each(model, *formulas), "fails")

    def assert_refused(self, model: str, marked: str, *fragments: str) -> None:
        """The specification is refused at the place that `@` marks."""
        before = marked[:marked.index("@")].split("\n")
        place = f"spec.hltl:{len(before)}:{len(before[-1]) + 1}: error: "
        with self.subTest(marked):
            self.assert_error(self.check(model, marked.replace("@", "")), place, *fragments)


class Operators(LanguageTest):
    def test_random_numbers_and_conditions_have_the_values_that_python_gives(self) -> None:
        rng = random.Random(1)
        expressions = [make(rng, 3) for make in (random_number, random_condition) for _ in range(30)]
        self.assert_verdict(self.check(WORDS, agreement_with_python(expressions)), "holds")

    def test_temporal_operators_bind_as_documented(self) -> None:
        pairs = [("G a -> F b", "(G a) -> (F b)"), ("!a U b & c", "((!a) U b) & c"), ("a U b W c", "a U (b W c)"),
                 ("a R b S c", "a R (b S c)"), ("F a U b", "(F a) U b"), ("G a = b", "G (a = b)"),
                 ("a = X b & c", "(a = (X b)) & c"), ("a + X b = c", "(a + (X b)) = c"), ("GF a", "G (F a)"),
                 ("XX!a", "X (X (!a))"), ("~a && b || c == a", "((!a) & b) | (c = a)")]
        self.assert_hold(BITS, *(f"G (({short}) <-> ({full}))" for short, full in pairs))

    def test_derived_operators_agree_with_their_definitions(self) -> None:
        self.assert_hold(BITS, "G (a W b <-> a U b | G a)", "G (a R b <-> !(!a U !b))", "G (O a <-> a | Y O a)",
                         "G (H a <-> !O !a)", "G (a S b <-> b | a & Y (a S b))", "!Y true & X Y true")

    def test_arithmetic_never_wraps_and_division_truncates(self) -> None:
        self.assert_hold(WORDS, "x + 1 > x", "0 - x <= 0", "-7 / 2 = -3 & -7 mod 2 = -1 & 7 mod -2 = 1",
                         "y = 0 -> x / y = 0 & x mod y = x", "0xff = 255 & 0b101 = 5",
                         f"{2**200} * {2**100} = {2**300}")

    def test_next_and_yesterday_apply_to_every_bit_of_a_word(self) -> None:
        self.assert_hold(WORDS, "(Y x) = 0", "G (x = 5 -> X (5 = Y x))", "G ((X (y - x)) = -2 -> X (x = y + 2))")
        self.assert_fail(WORDS, "G (x = X x)")

    def test_an_index_selects_one_bit_of_a_word(self) -> None:
        self.assert_hold(WORDS, "forall A. x[A] = x[0][A] + 2 * x[1][A] + 4 * x[2][A]", "y = 2 -> y[1] & !y[0]")

    def test_symbols_pasted_from_a_paper_are_read(self) -> None:
        self.assert_hold(DELAY, "∀π.∀B.\u00a0□(a[π] ↔ a[B]) → □(¬“last”[π] ∨ last[B]) ∧ (◇○a[π] → ◇a[B])",
                         "∃A. ◇last[A]", "∀π.∀π′.∃π'.∃π₁. □(a[π'] = a[π] ∧ a[π₁] = a[π′])")


class Names(LanguageTest):
    def test_quantifiers_need_no_blanks(self) -> None:
        self.assert_hold(DELAY, "exists A.exists B.G a[A]", "forall A,B.a[A]=a[B]->X(last[A]=last[B])")

    def test_a_name_before_a_bracket_is_a_signal_even_if_it_reads_like_an_operator(self) -> None:
        model = free("G", "U", "inputs", "top.x$1", "odd name|<*0*>")
        self.assert_hold(model, 'exists A. G G[A] & U[A] U "inputs"[A] & top.x$1[A] & "odd name|<*0*>"[A]')

    def test_plain_ltl_speaks_of_one_universal_trace_named_a(self) -> None:
        result = self.check(DELAY, "G !last", "--json").results[0]
        self.assertEqual((result["property"], result["verdict"], list(result["traces"])), ("main", "fails", ["A"]))

    def test_lets_take_traces_values_or_nothing(self) -> None:
        run = self.check(WORDS, """
            let near(p, q, limit) = abs(p - q) <= limit;  # values
            let close(X, Y) = near(x[X], x[Y], widest);
            let widest = 7;
            property always-close { forall A B. G close(A, B); }
            property within_6 { forall A B. G near(x[A], x[B], widest - 1); }""")
        self.assertEqual(run.verdicts, {"always-close": "holds", "within_6": "fails"}, run)

    def test_a_parameter_hides_a_trace_of_the_same_name(self) -> None:
        self.assert_verdict(self.check(BITS, "let f(A, B) = a[A] & !a[B]; property p { forall A B. f(B, A) -> a[B] }"),
                            "holds")

    def test_one_property_can_be_selected(self) -> None:
        specification = "property good { a | !a } property bad { a }"
        self.assertEqual(self.check(BITS, specification, "--property", "good").verdicts, {"good": "holds"})
        self.assert_error(self.check(BITS, specification, "--property", "godo"), "did you mean 'good'?")


class Sets(LanguageTest):
    def test_sets_compare_all_their_members(self) -> None:
        self.assert_hold(DELAY, "forall A B. inputs[A] = inputs[B] <-> a[A] = a[B] & key[A] = key[B]",
                         "forall A B. G (inputs except {key}[A] = inputs except {key}[B] -> X latches[A] = latches[B])",
                         "forall A B. G ({a, last}[A] != {last, a}[B] <-> a[A] != a[B] | out[A] != out[B])")

    def test_a_word_or_one_of_its_bits_can_be_excepted(self) -> None:
        self.assert_hold(WORDS, "forall A B. inputs except {x, y[0], b}[A] = {y[1]}[B] <-> y[1][A] = y[1][B]")

    def test_excepting_an_output_keeps_another_output_on_the_same_wire(self) -> None:
        self.assert_fail(DELAY, "forall A B. G (outputs except {out}[A] = outputs except {out}[B])")

    def test_sets_of_different_models_are_matched_by_name(self) -> None:
        first = self.write("first.aag", free("a", "d[0]", "d[1]"))
        formula = "forall A B. inputs[A] = inputs[B] <-> a[A] = a[B] & d[A] = d[B]"
        run = self.hyperlive("check", first, self.write("second.aag", free("d<1>", "a", "d<0>")), "-f", formula)
        self.assert_verdict(run, "holds")
        run = self.hyperlive("check", first, self.write("third.aag", free("a", "d[0]", "d[1]", "e")), "-f", formula)
        self.assert_error(run, "only the right one has 'e'")


class Size(LanguageTest):
    def test_long_and_deeply_nested_formulas_are_ordinary(self) -> None:
        self.assert_hold(BITS, " & ".join(["(a | !a)"] * 100_000), "(" * 100_000 + "true" + ")" * 100_000)

    def test_a_let_is_expanded_once_for_the_same_arguments(self) -> None:
        lets = "".join(f"let f{i + 1}(p) = f{i}(p) & f{i}(p);\n" for i in range(200))
        self.assert_verdict(self.check(BITS, f"let f0(p) = p;\n{lets}property p {{ f200(a) -> a }}"), "holds")

    def test_limits_are_stated_when_they_are_passed(self) -> None:
        lets = "".join(f"let f{i + 1} = f{i};\n" for i in range(3000))
        self.assert_error(self.check(BITS, f"let f0 = a;\n{lets}property p {{ f3000 }}"), "limit of 2000")
        self.assert_error(self.check(BITS, "a < " + "9" * 100_000), "limit of 65536 bits")
        self.assert_error(self.check("aag 1 1 0 0 0\n2\ni0 d[65536]\n", "d = 0"), "limit of 65536 bits")
        self.assert_error(self.check(BITS, f"a < {2**2000} * {2**2000}"), "too wide")
        self.assert_error(self.check(BITS, f"forall {' '.join(f'T{i}' for i in range(1001))}. true"), "limit of 1000")


class Files(LanguageTest):
    def test_the_encoding_and_line_ends_of_a_file_do_not_matter(self) -> None:
        text = "# Größe\nforall A.\n\tG (a[A] -> X last[A])  \n\n"
        for encoding, line_end in (("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-be", "\n"), ("latin-1", "\r")):
            with self.subTest(encoding):
                path = self.write("größe 1.HLTL", text.replace("\n", line_end).encode(encoding))
                self.assert_verdict(self.hyperlive("check", self.write("m.aag", DELAY), path), "holds")

    def test_model_and_specification_in_the_wrong_order_are_called_that(self) -> None:
        model, specification = self.write("m.aag", BITS), self.write("s.hltl", "forall A. a[A]")
        self.assert_error(self.hyperlive("check", specification, model), "m.aag is a model", "order")
        self.assert_error(self.hyperlive("check", specification, "-f", "a"), "s.hltl is a specification", "order")

    def test_there_is_one_model_or_one_for_each_trace(self) -> None:
        model = self.write("m.aag", BITS)
        self.assert_error(self.hyperlive("check", model, model, "-f", "forall A B C. a[A]"), "2 models", "3 traces")


class Errors(LanguageTest):
    def test_an_error_shows_the_line_a_caret_and_the_nearest_name(self) -> None:
        self.assert_error(self.check(DELAY, "# première\n∀A. G lsat[A]\n"),
                          "spec.hltl:2:7: error: model.aag has no signal 'lsat'; did you mean 'last'?\n"
                          "  ∀A. G lsat[A]\n"
                          "        ^~~~\n")

    def test_a_long_line_is_cut_and_control_characters_are_not_echoed(self) -> None:
        run = self.check(BITS, "a & " * 1000 + "\x1b[2J" + " & a" * 1000)
        self.assert_error(run, "spec.hltl:1:4001: ", "U+001B")
        self.assertNotIn("\x1b", run.stderr)
        self.assertLess(len(run.stderr), 400)

    def test_mistakes_of_form_are_refused_at_their_place(self) -> None:
        for marked, fragment in (
                ("@", "the text ends"), ("G (a &@", "the text ends"), ("G (a@", "')'"), ("a @b", "an operator"),
                ("a ? b @c", "':'"), ("abs(a@, b)", "')'"), ('@"a', "no closing quote"), ("a < b @< c", "chained"),
                ("forall A @a[A]", "'.'"), ("forall @. a", "name of a trace"), ("forall A. a[A@", "']'"),
                ("forall A. G @exists B. a[B]", "at the front"), ("forall A B @A. a[A]", "quantified twice"),
                ("a; @strategy a = b;", "property NAME"), ("let f = a;\n@f", "property NAME"),
                ("property p { a }\nproperty @p { b }", "defined twice"),
                ("property @../p { a }", "name of a property"),
                ("property @p { }", "no formula"), ("property p { a; @b }", "one formula"),
                ("let f = a; let @f = b;", "defined twice"), ("let f(p, @p) = p;", "declared twice"),
                ("let @GF = a;", "operator")):
            self.assert_refused(BITS, marked, fragment)

    def test_what_other_languages_allow_gets_advice(self) -> None:
        for formula, advice in {"x = '1": "0xf", "x % 2 = 0": "'mod'", "b => b": "'->'", "b // why": "'#'",
                                "forall A. x[A][0]": "trace comes last"}.items():
            self.assert_error(self.check(WORDS, formula), advice)

    def test_slips_on_the_command_line_get_advice(self) -> None:
        model, spec = self.write("m.aag", BITS), self.write("s.hltl", "a")
        for arguments, advice in {(model, "-f", spec): "without it", (model, spec, "-json"): "--json",
                                  (model, spec, "-o", "out"): "--out?",
                                  (self.write("m.vhd", "entity m"), spec): "AIGER, Verilog, SMV"}.items():
            self.assert_error(self.hyperlive("check", *arguments), advice)

    def test_nothing_changes_its_meaning_in_silence(self) -> None:
        self.assert_error(self.check(BITS, "let f(true) = true; property p { f(false) }"), "is a constant")
        self.assert_error(self.check(BITS, "true # and\u2028& false"), "U+2028")

    def test_mistakes_of_meaning_are_refused_at_their_place(self) -> None:
        for marked, fragment in (
                ("G @x", "a word of several bits"), ("x @/ 0 = 1", "division by zero"), ("x @mod (1 - 1) = 1", "zero"),
                ("@x[3]", "highest bit is 2"), ("forall A. b[@B]", "not quantified"), ("b[@A]", "not quantified"),
                ("forall A. @b", "needs a trace"), ("forall A. G @A", "a trace, not a value"),
                ("@ture", "did you mean 'true'?"), ("forall A. @inputs[A] = 1", "another set"),
                ("forall A B. {x}[A] @= {y}[B]", "name by name"),
                ("forall A. outputs except {@b}[A] = outputs[A]", "not one of the outputs"),
                ("let same = b; property p { @smae() }", "did you mean 'same'?"),
                ("let f(p) = p; property p { @f(b, b) }", "takes 1 argument, not 2"),
                ("let f = g; let g = !@f; property p { b }", "in terms of itself"),
                ("let f(P) = b[P]; property p { forall A. f(@1) }", "needs a trace"),
                ("let f(x) = @x[0]; property p { f(y) }", "takes no brackets"),
                ("let A = true; property p { forall @A. b[A] }", "also the name of a let")):
            self.assert_refused(WORDS, marked, fragment)
