"""The formulas of other tools keep their own precedence, and --print shows how they are read."""

from __future__ import annotations

import json
import random

from support import CommandTest, Run

# Free inputs: the bits a, b, c and d, and the words n and m.
NAMES = ["a", "b", "c", "d", "n[0]", "n[1]", "m[0]", "m[1]"]
MODEL = ("aag 8 8 0 0 0\n" + "".join(f"{2 * i + 2}\n" for i in range(8))
         + "".join(f"i{i} {name}\n" for i, name in enumerate(NAMES)))

# By dialect: the file, its quantifier, and how the signal that stands after '@' is spelt.
DIALECTS = {
    "autohyper": ("f.hq", "forall A. {}", '"{}"_A'),
    "autohyper 2023": ("f.txt", "forall A. {}", "{{{}}}_A"),
    "in braces": ("f.ah", "forall A. {{{}}}", '"{}"_A'),
    "in braces of 2023": ("f.hq", "forall A. {{{}}}_A", "{} "),
    "hyperqb": ("f.hq", "Forall A . {}", "{}[A]"),
    "hyperqb 1": ("f.hq", "forall A. {}", "{}[A]"),
    "hyperltl-bmc": ("f.hq", "Forall A . {}", "{}[A]"),
    "eahyper": ("f", "forall A. {}", "{}_A"),
    "hyperlasso": ("f.hp", "forall A. {}", "{}[A]"),
    "hltl": ("f.hltl", "forall A. {}", "{}[A]"),
}

# The text, how it is read, and whether that deserves a warning.
AUTOHYPER = [
    ("@a -> @b -> @c", "((@a -> @b) -> @c)", True),
    ("@a U @b W @c R @d", "(((@a U @b) W @c) R @d)", True),
    ("@a -> @b xor @c", "((@a -> @b) xor @c)", True),
    ("G @a -> F @b", "((G @a) -> (F @b))", False),
    ("@a <-> @b -> @c | @d & @a U !@b", "(@a <-> (@b -> (@c | (@d & (@a U (!@b))))))", False),
    ("GF!(@a)UX@b&1", "(((G (F (!@a))) U (X @b)) & 1)", False),
]
PRECEDENCE = {
    "autohyper": AUTOHYPER,
    "autohyper 2023": [*AUTOHYPER, ("G @n = @m U !@a = @b", "((G (@n = @m)) U (!(@a = @b)))", False)],
    "in braces": [
        ("@n - @m + 1 = 0", "((@n - (@m + 1)) = 0)", True),
        ("@n + @m - 1 - -2 * 3 >= 0", "((((@n + @m) - 1) - ((-2) * 3)) >= 0)", False),
        ("!@n = @m & @a | true", "(((!(@n = @m)) & @a) | true)", False),
        ("@n < @m = @a", "((@n < @m) = @a)", True),
    ],
    "in braces of 2023": [
        ("@a -> @b -> @c", "(@a -> (@b -> @c))", False),
        ("@a <-> @b -> @c", "((@a <-> @b) -> @c)", True),
        ("@a ? @b : @c -> @d", "((@a ? @b : @c) -> @d)", True),
        ("@n - @m + 1 = @n mod 2 | !@a & TRUE", "((((@n - @m) + 1) = (@n mod 2)) | ((!@a) & true))", False),
    ],
    "hyperqb": [
        ("@a = @b & @c = @d", "(@a = ((@b & @c) = @d))", True),
        ("@a -> @b = @c", "((@a -> @b) = @c)", True),
        ("G @a = @b", "((G @a) = @b)", True),
        ("@a R @b U @c", "((@a R @b) U @c)", True),
        ("~@a = @b", "((!@a) = @b)", False),
        ("@a -> @b -> @c | @d & @a & @b U @c R FALSE", "(@a -> (@b -> (@c | (@d & (@a & (@b U (@c R false)))))))",
         False),
        ("GF~(@n = #b10) | (@m = 3)", "((G (F (!(@n = 0b10)))) | (@m = 3))", False),
        ("XG@a", "(X (G @a))", True),
    ],
    "hyperqb 1": [
        (r"@a /\ @b \/ @c -> @d", "(@a & (@b | (@c -> @d)))", True),
        ("@a -> @b <-> !@c", "(@a -> (@b <-> (!@c)))", True),
        ("!@a U @b", "(!(@a U @b))", True),
        ("\n# a comment\nG~(*@n = 2*)/\\\nF(*@n != @m*)", "((G (!(@n = 2))) & (F (@n != @m)))", False),
    ],
    "hyperltl-bmc": [
        ("!@a -> @b -> @c <-> @d", "((((!@a) -> @b) -> @c) <-> @d)", True),
        ("@n + @m * 2 != 4 & G @a | @b", "((((@n + (@m * 2)) != 4) & (G @a)) | @b)", True),
        ("@n = 1 & @m = @n", "((@n = 1) & (@m = @n))", True),
    ],
    "eahyper": [
        ("@a | @b & @c", "((@a | @b) & @c)", True),
        ("@a => @b <=> ~@c U @d W True", "(((@a -> @b) <-> (!@c)) U (@d W true))", True),
        ("G @a & X !@b", "((G @a) & (X (!@b)))", False),
    ],
    "hyperlasso": [
        ("@a & @b -> @c", "(@a & (@b -> @c))", True),
        ("@a -> @b <-> @c", "(@a -> (@b <-> @c))", True),
        ("@n + @m * 2 = 4", "(((@n + @m) * 2) = 4)", True),
        ("G @a = @b", "((G @a) = @b)", True),
        ("@a | @n = 1 & !@b V TRUE -- a comment -> @c", "(@a | ((@n = 1) & ((!@b) R true)))", False),
    ],
}


def spell(text: str, dialect: str) -> str:
    _, whole, signal = DIALECTS[dialect]
    first, *rest = text.split("@")
    return whole.format(first + "".join(signal.format(piece[0]) + piece[1:] for piece in rest))


# How a dialect spells the unary and the binary operators of .hltl.
AUTOHYPER_OPERATORS = ({name: name for name in "!XFG"}, {name: name for name in "& | -> <-> xor U W R".split()})
OPERATORS = {
    "autohyper": AUTOHYPER_OPERATORS,
    "autohyper 2023": AUTOHYPER_OPERATORS,
    "hyperqb": ({"!": "~", "X": "X", "F": "F", "G": "G"}, {name: name for name in "& | -> = U R".split()}),
    "hyperqb 1": ({name: name for name in "!XFG"}, {"&": "/\\", "|": "\\/", "->": "->", "<->": "<->", "U": "U"}),
    "hyperltl-bmc": ({name: name for name in "!XFG"}, {name: name for name in "& | -> <-> !=".split()}),
    "eahyper": ({name: name for name in "!XFG"}, {name: name for name in "& | -> <-> U W R".split()}),
    "hyperlasso": ({name: name for name in "!XFGYH"}, {"R": "V", **{name: name for name in "& | -> <-> U".split()}}),
    "hltl": ({name: name for name in "!XFGYOH"}, {name: name for name in "& | -> <-> xor != U W R S".split()}),
}


def random_formula(rng: random.Random, dialect: str, depth: int) -> tuple[str, str]:
    """In the dialect and in .hltl, both fully parenthesised."""
    unary, binary = OPERATORS[dialect]
    if depth == 0:
        signal = "@" + rng.choice("abcd")
        return signal, signal
    left = random_formula(rng, dialect, rng.randrange(depth))
    if rng.random() < 0.3:
        name = rng.choice(sorted(unary))
        return f"({unary[name]} {left[0]})", f"({name}{'' if name == '!' else ' '}{left[1]})"
    name = rng.choice(sorted(binary))
    right = random_formula(rng, dialect, depth - 1)
    return f"({left[0]} {binary[name]} {right[0]})", f"({left[1]} {name} {right[1]})"


class DialectTest(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("model.aag", MODEL)

    def printed(self, name: str, text: str, *models: str) -> Run:
        run = self.hyperlive("check", "--print", *models, self.write(name, text))
        self.assertEqual(run.status, 0, run)
        return run

    def formula(self, name: str, text: str) -> Run:
        return self.hyperlive("check", "model.aag", self.write(name, text))


class Precedence(DialectTest):
    def test_each_dialect_groups_as_its_tool_does_and_warns_where_that_surprises(self) -> None:
        for dialect, rows in PRECEDENCE.items():
            for text, meaning, warned in rows:
                with self.subTest(dialect=dialect, text=text):
                    run = self.printed(DIALECTS[dialect][0], spell(text, dialect), "model.aag")
                    self.assertEqual(run.stdout, spell(meaning, "hltl") + "\n")
                    self.assertEqual("warning" in run.stderr, warned, run)

    def test_a_warning_shows_the_place_and_the_grouping(self) -> None:
        run = self.formula("f.hq", "Forall A .\nFALSE = a[A] & FALSE")
        self.assert_verdict(run, "holds")
        self.assertIn("f.hq:2:14: warning: in this dialect 'a = b & c' means 'a = (b & c)'", run.stderr)

    def test_operators_that_hltl_lacks_mean_the_same_when_printed(self) -> None:
        trigger = 'Trigger (AP "a" 0) (AP "b" 0)'
        for name, text in (
                ("f.hq", spell("G ((@a M @b) <-> (@b U (@a & @b)))", "autohyper")),
                ("f.hp", spell("(Z FALSE) & (G ((X Z @a) <-> @a))", "hyperlasso")),
                ("f.mch", f'Forall (G (Eq ({trigger}) (And (AP "b" 0) (Or (AP "a" 0) (Neg (Y (Neg ({trigger}))))))))')):
            with self.subTest(text):
                self.assert_verdict(self.formula(name, text), "holds")
                self.assert_verdict(self.formula("f.hltl", self.printed(name, text).stdout), "holds")


class Names(DialectTest):
    def test_autohypers_smv_names_hold_hyphens_dots_and_brackets(self) -> None:
        run = self.printed("f.hq", "exists Foo. {p1-TOKEN->PIN[0] & proc.x-1 = x - 1}_Foo & {h @ 0}_Foo")
        self.assertEqual(run.stdout, 'exists Foo. (("p1-TOKEN"[Foo] -> (PIN[0][Foo] & ("proc.x-1"[Foo] = '
                                     '(x[Foo] - 1)))) & "h@0"[Foo])\n')

    def test_the_names_of_hyperqb_1_hold_hyphens_and_subscripts_and_may_start_like_operators(self) -> None:
        run = self.printed("f.hq", "exists A. (X-axis[A]->GOAL[A]) U (*p.PIN[2][A] = 1*)")
        self.assertEqual(run.stdout, 'exists A. (("X-axis"[A] -> GOAL[A]) U (p.PIN[2][A] = 1))\n')

    def test_hyperqb_names_bits_of_vectors(self) -> None:
        text = "Forall X . G ((n[X] = #b10) = (n__1_[X] & ~n__0_[X]))"
        self.assert_verdict(self.formula("f.hq", text), "holds")
        self.assert_verdict(self.formula("f.hltl", self.printed("f.hq", text).stdout), "holds")
        self.assert_error(self.formula("f.hq", "Forall A . n__2_[A]"), "n__2_")

    def test_a_bit_pattern_is_not_compared_with_a_signed_word(self) -> None:
        self.write("model.aag", 'Variables: ("x" Int) Init: 0 --BODY-- State: 0 {("x" -2)} 0 --END--')
        self.assert_error(self.formula("f.hq", "Forall A . x[A] = #b10"), "f.hq:1:19", "signed")


class Recognition(DialectTest):
    def test_content_decides_after_f_and_under_any_name(self) -> None:
        for dialect in ("autohyper", "autohyper 2023", "hyperqb"):
            text = spell("G (@a -> F @a)", dialect)
            for run in (self.hyperlive("check", "model.aag", "-f", text), self.formula("f.txt", text),
                        self.formula("f.AH", text)):
                self.assert_verdict(run, "holds")
                self.assertEqual(run.stderr, "")

    def test_valid_hltl_stays_hltl_and_a_file_of_doubtful_name_gets_a_warning(self) -> None:
        text = "forall A. a[A] & b[A] -> a[A]"
        for run, warned in ((self.hyperlive("check", "model.aag", "-f", text), False),
                            (self.formula("f.hltl", text), False), (self.formula("f.txt", text), True)):
            self.assert_verdict(run, "holds")
            self.assertEqual("HyperLasso" in run.stderr, warned, run)
        self.assert_verdict(self.formula("f.hp", text), "fails")

    def test_the_types_decide_between_hyperqb_and_hyperltl_bmc(self) -> None:
        run = self.formula("f.hq", "Forall A . G (n[A] = n[A] & m[A] = m[A])")
        self.assert_verdict(run, "holds")
        self.assertIn("formula of hyperltl-bmc", run.stderr)
        self.assertNotIn("in this dialect", run.stderr)
        run = self.formula("f.hq", "Forall A . G (a[A] = a[A] & b[A] = b[A])")
        self.assert_verdict(run, "fails")
        self.assertIn("in this dialect", run.stderr)

    def test_a_guess_at_the_dialect_is_announced(self) -> None:
        self.assertIn("formula of HyperLasso", self.printed("f.txt", "forall A. a[A] V b[A]").stderr)
        self.assertIn("precedence of HyperQB", self.printed("f.hq", "forall A. G a[A]").stderr)


class Errors(DialectTest):
    def test_errors_name_the_place_and_the_cause(self) -> None:
        for name, text, place, cause in (
                ("f.hq", "Forall A . E t . G a[A][t]", "1:12", "asynchronous quantifiers"),
                ("f.hq", "Forall A . G a[A][t]", "1:18", "asynchronous"),
                ("f.hq", "forall A. G (*a[A] = b[A])", "1:26", "'*'"),
                ("f.hq", r"forall A. a[A] <-> b[A] /\ c[A]", "1:25", "add parentheses"),
                ("f.hq", "forall A. !a[A] # or not", "1:17", "this whole line"),
                ("f.hq", "Forall A . !a[A] U b[A]", "1:18", "an operator of hyperltl-bmc"),
                ("f.hq", "Forall A . ~a[A] + b[A]", "1:18", "an operator of HyperQB 2.0"),
                ("f.hq", 'forall A. {("n"_A & "m"_A) = 0}', "1:13", "condition"),
                ("f.hq", "Forall A . n[A] = #b12", "1:21", "binary digits"),
                ("f.hq", "Forall A . G Exists B . a[B]", "1:14", "at the front"),
                ("f.hq", "Forall A . Forall A . a[A]", "1:19", "quantified twice"),
                ("f.hq", "Forall A . a[A] # b[A]", "1:17", "'#'"),
                ("f.hq", 'forall A.\n"a"_A <-> "b"_A <-> "c"_A', "2:17", "cannot be chained"),
                ("f.hq", 'forall A. "a"_B', "1:15", "trace 'B' is not quantified"),
                ("f.hq", 'forall A. G "a"', "1:16", "such as _A"),
                ("f.hq", "forall A. {a & b_A", "1:19", "'}'"),
                ("f.hq", "forall A. {toInt(a) = 1}_A", "1:12", "'toInt(...)' is not supported"),
                ("f.hq", "forall A. {n = {1, 2}}_A", "1:16", "sets of values"),
                ("f.ea", "forall p. a_q", "1:13", "trace 'q' is not quantified"),
                ("f.hq", "", "1:1", "a trace quantifier"),
                ("f.hp", "forall A. n[A] mod 2 = 0", "1:22", "add parentheses"),
                ("f.hp", "forall A. a[A] U b[A] U c[A]", "1:23", "cannot be chained"),
                ("f.hp", "forall A. case a[A] : b[A]; esac", "1:11", "'case' is not supported")):
            with self.subTest(text):
                self.assert_error(self.formula(name, text), f"{name}:{place}: error", cause)


class Printing(DialectTest):
    def test_random_formulas_are_printed_as_they_were_meant(self) -> None:
        rng = random.Random(1)
        for dialect in sorted(OPERATORS) * 12:
            text, meaning = random_formula(rng, dialect, 5)
            with self.subTest(dialect=dialect, text=text):
                printed = self.printed(DIALECTS[dialect][0], spell(text, dialect)).stdout
                self.assertEqual(printed, spell(meaning, "hltl") + "\n")
                self.assertEqual(self.printed("f.hltl", printed).stdout, printed)

    def test_random_formulas_without_parentheses_keep_their_verdict_when_printed(self) -> None:
        rng = random.Random(2)
        for dialect in ["autohyper", "hyperqb"] * 12:
            text = random_formula(rng, dialect, 3)[0].replace("(", "").replace(")", "")
            text = spell(text.replace("<->", "->").replace("xor", "M"), dialect)
            with self.subTest(text):
                run = self.formula("f.hq", text)
                self.assert_verdict(run, "holds", "fails")
                self.assertEqual(self.formula("f.hltl", self.printed("f.hq", text).stdout).verdicts, run.verdicts)

    def test_every_item_of_hltl_is_printed(self) -> None:
        printed = self.printed("f.hltl", """
            inputs a "let"; outputs n[0]; semantics moore;
            let k = 0x2; let near(p, q) = abs(p - q) <= k;
            property sets { forall A B. inputs except {a, n[0]}[A] = inputs except {a, n[0]}[B] -> {b}[A] = {b}[B] }
            property echo { forall A. exists B. G (X a[A] <-> a[B]); prophecy p = X a[A]; strategy a[B] = p; }
            property plain { G near(a ? n : -m, "n") }""", "model.aag").stdout
        self.assertEqual(self.printed("f.hltl", printed).stdout, printed)
        self.assertEqual(self.formula("f.hltl", printed).verdicts, {"sets": "holds", "echo": "holds", "plain": "fails"})
        for line in ('inputs a "let";', "semantics moore;", "let near(p, q) = (abs((p - q)) <= k);",
                     "  strategy a[B] = p;", '  (G near((a ? n : (-m)), "n"));'):
            self.assertIn(line + "\n", printed)

    def test_the_model_decides_which_names_mchyper_skips(self) -> None:
        text = 'Forall (Forall (Implies (EqualOn 0 1 ["a", "n", "z"]) (SameInputsExcept 0 1 ["z", "b"])))'
        self.assertEqual(self.printed("f.mch", text, "model.aag").stdout,
                         "forall A. forall B. (({a}[A] = {a}[B]) -> (inputs except {b}[A] = inputs except {b}[B]))\n")
        self.assertIn("give the model", self.printed("f.mch", text).stderr)

    def test_a_bosy_specification_can_be_synthesised_from_its_print(self) -> None:
        text = json.dumps({"semantics": "moore", "inputs": ["r"], "outputs": ["abs"], "guarantees": ["G (r <-> abs)"]})
        printed = self.printed("f.bosy", text).stdout
        self.assertEqual(self.hyperlive("synth", self.write("f.hltl", printed)).status, 1)
        self.assertEqual(self.hyperlive("synth", self.write("f.hltl", printed.replace("moore", "mealy"))).status, 0)

    def test_nesting_has_no_limit(self) -> None:
        self.assertEqual(self.printed("f.hq", "Forall A . " + "~" * 50_000 + "a[A]").stdout.count("(!"), 50_000)

    def test_names_are_checked_only_against_a_model(self) -> None:
        self.assertEqual(self.hyperlive("check", "--print", "-f", "G z").stdout, "(G z)\n")
        self.assert_error(self.hyperlive("check", "--print", "model.aag", "-f", "G z"), "'z'")
        self.assert_error(self.hyperlive("check", "--print", "--json", "-f", "G z"), "--json")
        self.assert_error(self.hyperlive("synth", "--print", "-f", "G z"), "does not apply")
