"""MCHyper's formulas are read as they are."""

from __future__ import annotations

from support import CommandTest, Run

# `last` is the previous value of `a`.
MODEL = "aag 5 4 1 1 0\n2\n4\n6\n8\n10 2\n10\ni0 a\ni1 b\ni2 d<0>\ni3 d<1>\nl0 last\n"
A, B = '(AP "a" 0)', '(AP "b" 0)'
DETERMINISM = 'Forall (Forall (Implies (G (Eq (AP "a" 0) (AP "a" 1))) (G (Eq (AP "last" 0) (AP "]o0" 1)))))'


class McHyper(CommandTest):
    def formula(self, text: str, *options: str) -> Run:
        return self.hyperlive("check", self.write("model.aag", MODEL), "-f", text, *options)

    def test_a_formula_is_recognised_by_its_content_or_its_extension(self) -> None:
        self.assert_verdict(self.formula(DETERMINISM), "holds")
        self.assert_verdict(self.check(MODEL, f"((({DETERMINISM})))"), "holds")
        self.assert_error(self.hyperlive("check", "model.aag", self.write("f.MCH", "G a")), "no operator of MCHyper")

    def test_operators_take_their_operands_in_mchypers_order(self) -> None:
        for term, meaning in (
                (f"Until {A} {B}", f"Or {B} (And {A} (X (Until {A} {B})))"),
                (f"WUntil {A} {B}", f"Or (Until {A} {B}) (G {A})"),
                (f"Release {A} {B}", f"Neg (Until (Neg {A}) (Neg {B}))"),
                (f"Since {A} {B}", f"Or {B} (And {A} (Y (Since {A} {B})))"),
                (f"Trigger {A} {B}", f"Neg (Since (Neg {A}) (Neg {B}))"),
                (f"F {A}", f"Until (Const True) {A}"), (f"O {A}", f"Since (Const True) {A}"),
                (f"H {A}", f"Trigger (Const False) {A}"), (f"Y {A}", 'AP "last" 0'),
                (f"Implies {A} {B}", f"Or (Neg {A}) {B}"), (f"Neq {A} {B}", f"Eq (Neg {A}) {B}")):
            with self.subTest(term):
                self.assert_verdict(self.formula(f"Forall (G (Eq ({term}) ({meaning})))"), "holds")

    def test_traces_count_from_the_outermost_and_are_named_by_letters(self) -> None:
        result = self.formula('Exists (Exists (And (AP "a" 0) (Neg (AP "a" 1))))', "--json").results[0]
        self.assertEqual({name: trace["steps"][0]["a"] for name, trace in result["traces"].items()}, {"A": 1, "B": 0})

    def test_a_formula_without_quantifiers_is_universal(self) -> None:
        self.assert_verdict(self.formula(f"F {A}"), "fails")

    def test_a_negation_before_a_quantifier_turns_it(self) -> None:
        self.assert_verdict(self.formula(f"Neg (Forall {A})"), "holds")
        self.assert_verdict(self.formula(f"Neg (Exists {A})"), "fails")

    def test_sets_compare_inputs_latches_or_a_list(self) -> None:
        same = 'Implies (G (SameInputsExcept 0 1 ["{}", "d<0>"])) (G (And (SameState 0 1) (EqualOn 0 1 ["d<1>"])))'
        self.assert_verdict(self.formula(f"Forall (Forall ({same.format('b')}))"), "holds")
        self.assert_verdict(self.formula(f"Forall (Forall ({same.format('a')}))"), "fails")

    def test_unknown_names_in_a_list_are_skipped_with_a_warning(self) -> None:
        run = self.formula('Forall (Forall (G (EqualOn 0 1 ["lsat", "a,b"])))')
        self.assert_verdict(run, "holds")
        self.assertIn("<formula>:1:33: warning: 'lsat'", run.stderr)
        self.assertIn("did you mean 'last'?", run.stderr)

    def test_what_a_shell_script_leaves_in_a_formula_is_ignored(self) -> None:
        pasted = DETERMINISM.replace('"', '\\"').replace(" (G", " \\\n  (G")
        for text in (pasted, f'"{pasted}"', f"'{DETERMINISM}'\n"):
            with self.subTest(text):
                self.assert_verdict(self.formula(text), "holds")

    def test_terms_nested_very_deeply_are_ordinary(self) -> None:
        depth = 100_000
        self.assert_verdict(self.check(MODEL, "Forall " + f"(Or {A} " * depth + f"(Neg {A})" + ")" * depth), "holds")

    def test_mistakes_are_refused_at_their_place(self) -> None:
        for marked, fragment in (
                ('Forall (AP @"lsat" 0)', "did you mean 'last'?"), ('Forall (AP "a" @1)', "no trace 1"),
                ("Forall (AP @a 0)", "double quotes"), (f"Forall (@Untli {A} {B})", "did you mean 'Until'?"),
                (f"Forall (And {A}@)", "expected a formula"), (f"Forall (Neg {A} @{B})", "expected ')'"),
                (f"Forall (G {A}@", "the text ends"), (f"Forall {A}@)", "nothing after"),
                (f"Forall (G (@Exists {A}))", "at the front"), ("Forall (Const @1)", "'True' or 'False'"),
                ('Forall (EqualOn 0 0 ["a" @"b"])', "',' or ']'"), ('Forall (AP @"d" 0)', "a word of several bits")):
            with self.subTest(marked):
                place = f"<formula>:1:{marked.index('@') + 1}: "
                self.assert_error(self.formula(marked.replace("@", "")), place, fragment)
