"""BoSy's specifications are read as they are."""

from __future__ import annotations

import json

from support import CommandTest, Run

# Every sequence of values of a, b and c is a trace, so two formulas are equivalent on it only if they are equivalent.
FREE = "aag 3 3 0 0 0\n2\n4\n6\ni0 a\ni1 b\ni2 c\n"
# `last` is the previous value of `a`.
DELAY = "aag 3 2 1 1 0\n2\n4\n6 2\n6\ni0 a\ni1 b\no0 last\n"
DETERMINISM = "forall pi1 pi2. G (a[pi1] <-> a[pi2]) -> G (last[pi1] <-> last[pi2])"


def bosy(**fields: object) -> str:
    """A specification with one field on each line: the guarantees are on line 6."""
    whole = {"semantics": "mealy", "inputs": ["a", "b"], "outputs": ["last"], "assumptions": [], "guarantees": [],
             **fields}
    return "{\n" + ",\n".join(f'"{key}": {json.dumps(value)}' for key, value in whole.items()) + "\n}\n"


class BosyTest(CommandTest):
    def read(self, text: str | bytes, *options: str, model: str = DELAY, name: str = "spec.bosy") -> Run:
        return self.hyperlive("check", self.write("model.aag", model), self.write(name, text), *options)


class Formulas(BosyTest):
    def assert_same(self, *pairs: tuple[str, str], warning: str = "") -> None:
        """Each formula is equivalent to its meaning, whose parentheses leave no doubt."""
        run = self.read(bosy(hyper=[f"({formula}) <-> ({meaning})" for formula, meaning in pairs]), model=FREE)
        self.assert_verdict(run, "holds")
        self.assertEqual(run.stderr.count("warning: "), len(pairs) if warning else 0, run)
        self.assertIn(warning, run.stderr)

    def test_operators_mean_what_they_mean_in_hltl(self) -> None:
        formulas = ("a U b", "a W b", "a R b", "X a", "F a", "G a", "!a", "a && b", "a || b", "a -> b", "a <-> b")
        starts = ("a && b", "!a && !b", "G (a && !b)", "a && !b && X (!a && b)", "!a && b && X G (!a && !b)",
                  "!a && X G a")
        claims = [f"({start}) -> ({formula})" for start in starts for formula in formulas]
        own = self.check(FREE, "".join(f"property hyper{i} {{ {claim} }}" for i, claim in enumerate(claims, 1)))
        self.assertEqual(self.read(bosy(hyper=claims), model=FREE).verdicts, {"ltl": "holds", **own.verdicts})
        self.assertEqual(set(own.verdicts.values()), {"holds", "fails"})

    def test_each_operator_binds_tighter_than_the_one_before(self) -> None:
        self.assert_same(("a <-> b -> c", "a <-> (b -> c)"), ("a -> b <-> c", "(a -> b) <-> c"),
                         ("a || b -> c", "(a || b) -> c"), ("a || b && c", "a || (b && c)"),
                         ("a && b U c", "a && (b U c)"), ("a W b && c", "(a W b) && c"),
                         ("a && b R c", "a && (b R c)"), ("!a U b", "(!a) U b"), ("G a -> F b", "(G a) -> (F b)"),
                         ("X a U b", "(X a) U b"), ("F a && b", "(F a) && b"))

    def test_chains_group_to_the_left_with_a_warning(self) -> None:
        self.assert_same(("a -> b -> c", "(a -> b) -> c"), ("a U b U c", "(a U b) U c"), ("a R b W c", "(a R b) W c"),
                         ("a => b || a -> c", "(a -> (b || a)) -> c"), warning="grouped to the left")
        self.assert_verdict(self.read(bosy(guarantees=["a -> b -> a"])), "fails")
        self.assert_verdict(self.check(DELAY, "a -> b -> a"), "holds")

    def test_chains_whose_grouping_does_not_matter_get_no_warning(self) -> None:
        self.assert_same(("a <-> b <-> c", "a <-> (b <-> c)"), ("a && b && c", "a && (b && c)"),
                         ("a U b && b U c", "(a U b) && (b U c)"))

    def test_aliases(self) -> None:
        self.assert_same(("~a", "!a"), ("a & b", "a && b"), ("a * b", "a && b"), ("a /\\ b", "a && b"),
                         ("a | b", "a || b"), ("a + b", "a || b"), ("a\\/b", "a || b"), ("a => b", "a -> b"),
                         ("a <=> b", "a <-> b"), ("[]<>a", "G F a"), ("()()a", "X X a"), ("a V b", "a R b"),
                         ("1", "true"), ("0", "false"), ("true", "!false"), ("a + b * c", "a || (b && c)"))

    def test_operators_need_no_blank_before_a_name(self) -> None:
        self.assert_same(("GFa", "G (F a)"), ("XXX(b)", "X (X (X b))"), ("a UXb", "a U (X b)"), ("a U[]b", "a U G b"))

    def test_escapes_of_json_are_undone(self) -> None:
        text = bosy(guarantees=["@"]).replace("@", r"(a \u0026\u0026\tb)\n\u003c-\u003e !(!\u0061 \\\/ !b)")
        self.assert_verdict(self.read(text), "holds")
        self.assert_error(self.read(text.replace("!b", "!bb")), f"spec.bosy:6:{text.splitlines()[5].index('!b') + 2}:")

    def test_a_stray_parenthesis_is_ignored_only_at_the_end(self) -> None:
        run = self.read(bosy(guarantees=["(a || !a) )"]))
        self.assert_verdict(run, "holds")
        self.assertIn("spec.bosy:6:27: warning: this ')' closes nothing", run.stderr)
        self.assert_error(self.read(bosy(guarantees=["(a || !a) ) && b"])), "spec.bosy:6:27: error")

    def test_errors_point_into_the_string(self) -> None:
        for formula, place, message in (
                ("G lsat", "6:19", "did you mean 'last'?"), ("a && ", "6:21", "the text ends"),
                ("", "6:17", "expected a formula"), ("a b", "6:19", "expected an operator"),
                ("(a", "6:19", "')'"), ("a # b", "6:19", "found '#'"), ("a = b", "6:19", "found '='"),
                ("a[pi]", "6:19", "not quantified"), ("forall pi. a[pi]", "6:17", '"hyper"')):
            with self.subTest(formula):
                self.assert_error(self.read(bosy(guarantees=[formula])), f"spec.bosy:{place}: error", message, "^")


class Documents(BosyTest):
    def test_the_properties_are_the_ltl_part_and_each_hyper_formula(self) -> None:
        text = bosy(guarantees=["G (a <-> X last)"],
                    hyper=[DETERMINISM, "forall p q.G (b[p] <-> b[q])", "exists p. G a[p]"])
        self.assertEqual(list(self.read(text).verdicts.items()),
                         [("ltl", "holds"), ("hyper1", "holds"), ("hyper2", "fails"), ("hyper3", "holds")])
        self.assertEqual(self.read(text, "--property", "hyper2").verdicts, {"hyper2": "fails"})

    def test_all_assumptions_imply_all_guarantees_but_no_hyper_formula(self) -> None:
        both = {"guarantees": ["X last", "G b"], "hyper": ["forall p. a[p]"]}
        self.assertEqual(self.read(bosy(assumptions=["a", "G b"], **both)).verdicts,
                         {"ltl": "holds", "hyper1": "fails"})
        for assumption in ("a", "G b"):
            self.assert_verdict(self.read(bosy(assumptions=[assumption], **both)), "fails")

    def test_a_file_is_recognised_by_its_content_or_its_extension(self) -> None:
        self.assert_verdict(self.read(bosy(), name="spec.txt"), "holds")
        self.assert_error(self.read("G a", name="spec.JSON"), "not valid JSON")
        self.assert_verdict(self.check(DELAY, 'forall A. {"a", b}[A] = {a, b}[A]'), "holds")

    def test_trailing_commas_any_order_and_any_encoding_are_accepted(self) -> None:
        text = '{"guarantees": ["last",\r\n],\r\n"outputs": ["x,]", ], "assumptions": ["a",], "semantics": "moore",}'
        for encoding in ("utf-8", "utf-8-sig", "utf-16"):
            with self.subTest(encoding):
                self.assert_verdict(self.read(text.encode(encoding)), "fails")

    def test_a_foreign_field_is_skipped_with_a_warning(self) -> None:
        run = self.read(bosy(comment={"guarantees": ["false", {"hyper": "\\"}]}, hyper=[DETERMINISM]))
        self.assert_verdict(run, "holds")
        self.assertIn("spec.bosy:7:2: warning: BoSy has no field 'comment'", run.stderr)

    def test_malformed_documents_are_refused_with_a_place(self) -> None:
        for text, place, message in (
                (bosy(hypers=["false"]), "7:2", "did you mean 'hyper'?"),
                (bosy(guarantees="a"), "6:2", "a list of strings"),
                (bosy(guarantees=["a", ["b"]]), "6:2", "a list of strings"),
                (bosy(semantics=["mealy"]), "2:2", "a string"), (bosy(semantics="more"), "2:15", "'mealy' or 'moore'"),
                (bosy(inputs=["Req"]), "3:13", "lower case"),
                (bosy().replace("assumptions", "guarantees"), "6:12", "duplicate"),
                (bosy().replace('"b"],', '"b"]'), "4:9", "not valid JSON"),
                ('{"semantics": "mealy", "outputs": ["last"]}', "1:1", "'guarantees'"),
                ('{"outputs": ["last"], "guarantees": []}', "1:1", "'semantics'"),
                ('{"outputs": ["la\\', "1:17", "not valid JSON"),
                ("[]", "1:1", "object"), ("", "1:1", "not valid JSON")):
            with self.subTest(text):
                self.assert_error(self.read(text), f"spec.bosy:{place}: error", message)


class Synthesis(CommandTest):
    def synth(self, text: str) -> Run:
        return self.hyperlive("synth", self.write("spec.bosy", text))

    def test_the_declarations_are_checked(self) -> None:
        self.assert_error(self.synth(bosy(guarantees=["G lsat"])), "spec.bosy:6:19:", "did you mean 'last'?")
        self.assert_error(self.synth(bosy(outputs=["b"])), "spec.bosy:4:14:", "declared twice")
        self.assert_error(self.synth(bosy(outputs=[])), "spec.bosy:4:2:", "no outputs")

    def test_the_semantics_decides_whether_an_output_sees_the_input(self) -> None:
        for semantics, status in (("mealy", 0), ("moore", 1)):
            run = self.synth(bosy(semantics=semantics, guarantees=["G (a <-> last)"]))
            self.assertEqual(run.status, status, run)
