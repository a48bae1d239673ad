"""The declarations of inputs, outputs and semantics in .hltl."""

from __future__ import annotations

from support import CommandTest, Run

# `g` is `r`.
WIRE = "aag 2 2 0 1 0\n2\n4\n2\ni0 r\ni1 semantics\no0 g\n"


class Checking(CommandTest):
    def test_check_ignores_the_declarations(self) -> None:
        for text in ("inputs r; outputs g; semantics moore; G (r <-> g)",
                     "inputs other other; forall A. G (r[A] <-> g[A]);",
                     "outputs g; let same = r <-> g; inputs r; property p { G same } semantics mealy;"):
            with self.subTest(text):
                self.assert_verdict(self.check(WIRE, text), "holds")

    def test_a_formula_may_start_like_a_declaration(self) -> None:
        for text in ("semantics | !semantics", "semantics U true", "inputs r; semantics -> true"):
            with self.subTest(text):
                self.assert_verdict(self.check(WIRE, text), "holds")

    def test_malformed_declarations_are_refused_with_a_place(self) -> None:
        for text, place, message in (
                ("inputs r\noutputs g;\nG g", "2:1", "';'"), ("inputs 2; G g", "1:8", "the name of a signal"),
                ("inputs r[A]; G g", "1:10", "no trace"), ("semantics more; G g", "1:11", "'mealy' or 'moore'"),
                ("semantics mealy; semantics moore; G g", "1:28", "both"), ("semantics moore G g", "1:17", "';'"),
                ("G g; outputs g;", "1:6", "before a bare formula"), ("outputs g;", "1:11", "the text ends")):
            with self.subTest(text):
                self.assert_error(self.check(WIRE, text), f"spec.hltl:{place}: error", message)


class Synthesis(CommandTest):
    def synth(self, text: str, *options: str) -> Run:
        return self.hyperlive("synth", self.write("spec.hltl", text), *options)

    def assert_realizable(self, run: Run) -> None:
        self.assertEqual(run.status, 0, run)

    def test_lists_add_up_and_may_hold_commas_quotes_and_bits(self) -> None:
        self.assert_realizable(self.synth('inputs d[0], d[1]; outputs "e<0>"; outputs "e<1>" "a-b",;'
                                          'G (e = 3 - d & "a-b" = d[1])'))

    def test_inputs_may_be_absent(self) -> None:
        for inputs in ("", "inputs;"):
            self.assert_realizable(self.synth(f"{inputs} outputs g; G (g <-> X !g)"))

    def test_the_semantics_is_mealy_unless_declared(self) -> None:
        for semantics, status in (("", 0), ("semantics mealy;", 0), ("semantics moore;", 1)):
            run = self.synth(f"inputs r; outputs g; {semantics} G (r <-> g)")
            self.assertEqual(run.status, status, run)

    def test_the_sets_hold_the_declared_signals(self) -> None:
        self.assert_realizable(self.synth("inputs r h; outputs g; forall A B. G (g[A] = r[A]) & "
                                          "G (inputs except {h}[A] = {r}[B] <-> outputs[A] = {g}[B])"))
        self.assert_error(self.synth("outputs g; forall A. inputs except {g}[A] = inputs[A]"), "not one of the inputs")

    def test_strategy_lines_are_ignored_with_a_warning(self) -> None:
        run = self.synth("inputs r; outputs g; property p { forall A. exists B. G r[B]; strategy r[B] = false; }")
        self.assert_realizable(run)
        self.assertIn("spec.hltl:1:72: warning: the strategy lines of 'p' are ignored", run.stderr)

    def test_one_property_can_be_selected(self) -> None:
        self.assert_realizable(self.synth("outputs g; property p { G !g } property q { G g }", "--property", "q"))

    def test_a_wrong_interface_is_refused_with_a_place(self) -> None:
        for text, place, message in (
                ("G g", "1:1", "no signals are declared"), ("\ninputs r; G r", "2:1", "no outputs"),
                ("outputs grant; G grnat", "1:18", "did you mean 'grant'?"),
                ("outputs grant; forall A. G grnat[A]", "1:28", "did you mean 'grant'?"),
                ("outputs g g; G g", "1:11", "declared twice"),
                ("inputs g; outputs g; G g", "1:19", "as an input and as an output"),
                ('outputs "a b"; true', "1:9", "blanks"), ('outputs "]o0"; true', "1:9", "']'"),
                ("outputs g; forall A. latches[A] = latches[A]", "1:22", "latches")):
            with self.subTest(text):
                self.assert_error(self.synth(text), f"spec.hltl:{place}: error", message)

    def test_the_alphabet_has_limits(self) -> None:
        for kind, limit in (("inputs", 16), ("outputs", 64)):
            names = "".join(f"\ns{i}" for i in range(limit + 1))
            run = self.synth(f"{kind} {names}; outputs g; true")
            self.assert_error(run, f"spec.hltl:{limit + 2}:1:", f"is {limit}")
