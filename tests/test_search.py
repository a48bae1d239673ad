"""The search for strategies and refutations, where the quantifiers alternate and the user gives no whole strategy."""

from __future__ import annotations

from support import CommandTest, Run

PAIR = "aag 2 2 0 0 0\n2\n4\ni0 a\ni1 b\n"
# The latch `kept` is uninitialised and constant.
KEEPER = "aag 2 1 1 0 0\n2\n4 4 4\ni0 a\nl0 kept\n"

COPY = "forall A. exists B. G (a[B] = a[A])"
FORESEE = "forall A. exists B. G (a[B] <-> X X a[A])"
REMEMBER = "forall A. exists B. G (a[B] <-> Y Y a[A])"
FAR_FUTURE = "forall A. exists B. a[B] <-> F a[A]"
SMALLEST = ("--lookahead", "0", "--max-strategy-states", "1")


def scrambler(length: int) -> str:
    """Shifts `a` through a register; `out` is `b`, inverted while the register holds only ones."""
    latches = [6 + 2 * k for k in range(length)]
    gates: list[str] = []

    def gate(left: int, right: int) -> int:
        gates.append(f"{2 * (3 + length + len(gates))} {left} {right}")
        return 2 * (2 + length + len(gates))

    full = latches[0]
    for latch in latches[1:]:
        full = gate(full, latch)
    out = gate(gate(full, 4) ^ 1, gate(full ^ 1, 5) ^ 1)
    lines = [f"aag {2 + length + len(gates)} 2 {length} 1 {len(gates)}", 2, 4,
             *(f"{latch} {source}" for latch, source in zip(latches, [2, *latches])), out, *gates,
             "i0 a", "i1 b", "o0 out"]
    return "".join(f"{line}\n" for line in lines)


class SearchTest(CommandTest):
    def search(self, text: str, *options: str, model: str = PAIR) -> Run:
        return self.check(model, f"property main {{\n{text} }}", "--method", "strategy", *options)

    def assert_found(self, text: str, *options: str, model: str = PAIR) -> dict[str, int]:
        """The property holds. Returns the size of its strategy."""
        run = self.search(text, "--json", *options, model=model)
        self.assert_verdict(run, "holds")
        return dict(run.results[0]["strategy"])

    def assert_unknown(self, run: Run, *fragments: str) -> None:
        self.assert_verdict(run, "unknown")
        for fragment in fragments:
            self.assertIn(fragment, run.stdout, run)


class Strategies(SearchTest):
    def test_a_strategy_sees_the_current_step_without_lookahead(self) -> None:
        self.assertEqual(self.assert_found(COPY, *SMALLEST), {"states": 1, "lookahead": 0})

    def test_the_lookahead_grows_as_far_as_needed(self) -> None:
        self.assertGreaterEqual(self.assert_found(FORESEE)["lookahead"], 2)

    def test_the_lookahead_stays_within_its_bound(self) -> None:
        self.assertEqual(self.assert_found(FORESEE, "--lookahead", "2")["lookahead"], 2)
        self.assert_unknown(self.search(FORESEE, "--lookahead", "1", "--max-strategy-states", "2"),
                            "no strategy with at most 2 states and lookahead 1 wins", "higher bounds")

    def test_the_memory_grows_as_far_as_needed(self) -> None:
        self.assertGreaterEqual(self.assert_found(REMEMBER)["states"], 4)

    def test_the_memory_stays_within_its_bound(self) -> None:
        self.assertEqual(self.assert_found(REMEMBER, "--max-strategy-states", "4")["states"], 4)
        self.assert_unknown(self.search(REMEMBER, "--lookahead", "0", "--max-strategy-states", "3"),
                            "no strategy with at most 3 states")

    def test_a_strategy_meets_a_liveness_goal(self) -> None:
        self.assert_found("forall A. exists B. G (a[A] -> F a[B]) & G F !a[B] & G (a[B] -> O a[A])")

    def test_a_strategy_keeps_the_constraints_and_the_fairness_of_its_model(self) -> None:
        # `a` is never true twice in a row, and ever again.
        pulses = "aag 3 1 1 0 1 0 1 0 1\n2\n4 2\n7\n2\n6 2 4\ni0 a\n"
        self.assert_found("forall A. exists B. G !(a[A] & a[B])", model=pulses)
        self.assert_verdict(self.search("forall A. exists B. F G !a[B]", model=pulses), "fails")
        self.assert_verdict(self.search("forall A. exists B. G (a[B] != a[A])", model=pulses), "fails")

    def test_a_strategy_chooses_the_first_value_of_an_uninitialised_latch(self) -> None:
        self.assertEqual(self.assert_found("forall A. exists B. G kept[B] <-> X a[A]", "--lookahead", "1",
                                           model=KEEPER)["lookahead"], 1)

    def test_a_witness_that_depends_on_the_state_of_its_own_copy_is_found(self) -> None:
        self.assert_found("forall A. exists B. G (a[B] = b[A] & out[B] = out[A])", model=scrambler(12))

    def test_each_quantifier_may_have_its_own_model(self) -> None:
        models = [self.write("pair.aag", PAIR), self.write("keeper.aag", KEEPER)]
        self.assert_verdict(self.hyperlive("check", *models, "-f", "forall A. exists B. G (a[B] = b[A])"), "holds")
        self.assert_verdict(self.hyperlive("check", *models, "-f", "forall A. exists B. G (kept[B] = b[A])"), "fails")

    def test_abc_confirms_a_strategy_and_a_refutation(self) -> None:
        self.assert_found(FORESEE, "--engine", "abc")
        self.assert_verdict(self.search("forall A. exists B. G (a[A] & a[B])", "--engine", "abc"), "fails")

    def test_a_bound_or_a_method_that_makes_no_sense_is_refused(self) -> None:
        for option, value in [("--lookahead", "-1"), ("--max-strategy-states", "0"), ("--method", "guess")]:
            self.assert_error(self.search(COPY, option, value), option, f"'{value}'")


class Help(SearchTest):
    def test_the_search_completes_the_given_lines(self) -> None:
        run = self.search("forall A. exists B. G (b[B] <-> a[B] xor b[A]); strategy a[B] = a[A];")
        self.assert_verdict(run, "holds")
        self.assertRegex(run.strategy_lines, r"\A  strategy b\[B\] = .*a\[A\].*;\n\Z")

    def test_given_lines_that_cannot_be_completed_do_not_refute(self) -> None:
        run = self.search("forall A. exists B. G (a[B] != a[A] & b[B] = b[A]); strategy a[B] = a[A];", *SMALLEST)
        self.assert_unknown(run, "with the given moves")

    def test_given_lines_do_not_hide_a_refutation(self) -> None:
        self.assert_verdict(self.search("forall A. exists B. G (a[A] & b[B]); strategy a[B] = a[A];"), "fails")

    def test_a_prophecy_shows_what_no_lookahead_can(self) -> None:
        self.assert_unknown(self.search(FAR_FUTURE, "--lookahead", "2", "--max-strategy-states", "1"), "`prophecy`")
        self.assert_found(f"{FAR_FUTURE}; prophecy p = F a[A];", *SMALLEST)

    def test_a_prophecy_does_not_prove_a_false_formula(self) -> None:
        self.assert_verdict(self.search("forall A. exists B. a[B] & (a[B] <-> F a[A]); prophecy p = F a[A];"), "fails")

    def test_a_search_without_an_end_stops_at_the_time_limit(self) -> None:
        self.assert_unknown(self.search(FAR_FUTURE, "--lookahead", "1000", "--timeout", "1"),
                            "the time limit was reached")


class Prefixes(SearchTest):
    def test_a_refutation_shows_the_universal_trace_that_has_no_partner(self) -> None:
        run = self.search("forall A. exists B. G (a[B] = a[A]) & G F !a[B]", "--json")
        self.assert_verdict(run, "fails")
        result = run.results[0]
        self.assertEqual(list(result["traces"]), ["A"])
        self.assertEqual({step["a"] for step in result["traces"]["A"]["steps"][result["traces"]["A"]["loop"]:]}, {1})
        self.assertIn("no partner", result["reason"])
        self.assertNotIn("strategy", result)

    def test_the_bounds_do_not_limit_a_refutation(self) -> None:
        self.assert_verdict(self.search("forall A. exists B. G (a[B] = a[A]) & F (a[B] = X a[B])", *SMALLEST), "fails")

    def test_exists_forall_is_proved_by_a_trace(self) -> None:
        run = self.search("exists A. forall B. G (a[B] -> a[A])", "--json")
        self.assert_verdict(run, "holds")
        self.assertEqual(list(run.results[0]["traces"]), ["A"])
        self.assertEqual({step["a"] for step in run.results[0]["traces"]["A"]["steps"]}, {1})

    def test_exists_forall_is_refuted_by_a_strategy_for_the_negation(self) -> None:
        run = self.search("exists A. forall B. F (a[B] != X a[A])", "--json")
        self.assert_verdict(run, "fails")
        self.assertGreaterEqual(run.results[0]["counter_strategy"]["lookahead"], 1)
        self.assertNotIn("strategy", run.results[0])

    def test_with_three_blocks_a_trace_sees_the_blocks_before_it(self) -> None:
        self.assert_found("forall A. exists B. forall C. G (a[B] = X a[A] | a[C])")
        self.assert_found("exists A. forall B. exists C. G (a[A] & a[C] != a[B])")

    def test_with_three_blocks_a_trace_sees_no_block_after_it(self) -> None:
        self.assert_verdict(self.search("forall A. exists B. forall C. G (a[B] = a[C])"), "fails")
        self.assert_verdict(self.search("exists A. forall B. exists C. G (a[A] = a[C] & a[C] = a[B])"), "fails")


class Evidence(SearchTest):
    def test_the_printed_lines_prove_the_property_without_a_search(self) -> None:
        for formula in (COPY, FORESEE, "forall A. exists B. G (a[B] <-> a[A] xor X b[A])"):
            pasted = self.search(f"{formula};\n{self.search(formula).strategy_lines}")
            self.assert_verdict(pasted, "holds")
            self.assertIn("the given strategy wins", pasted.stdout)

    def test_a_word_that_is_copied_takes_one_line(self) -> None:
        word = "aag 2 2 0 0 0\n2\n4\ni0 n[0]\ni1 n[1]\n"
        run = self.search("forall A. exists B. G (n[B] = n[A])", model=word)
        self.assertEqual(run.strategy_lines, "  strategy n[B] = n[A];\n", run)

    def test_the_written_circuit_proves_the_property_without_a_search(self) -> None:
        for text in (FORESEE, REMEMBER, f"{FAR_FUTURE}; prophecy p = F a[A];",
                     "exists A. forall B. G (a[A] != X a[A] | a[B])",
                     "forall A. exists B. G (b[B] != a[B] & a[B] = a[A]); strategy a[B] = a[A];"):
            self.assert_found(text, "--out", "evidence")
            again = self.search(text, "--strategy", "evidence/main/strategy.aag")
            self.assert_verdict(again, "holds")
            self.assertIn("the given strategy wins", again.stdout)

    def test_each_property_that_a_strategy_proves_gets_its_own_circuit(self) -> None:
        run = self.check(PAIR, f"property copy {{ {COPY} }} property foresee {{ {FORESEE} }} "
                         "property wrong { forall A. exists B. G (a[A] & a[B]) }", "--out", "evidence")
        self.assertEqual(run.verdicts, {"copy": "holds", "foresee": "holds", "wrong": "fails"}, run)
        self.assertCountEqual([path.parent.name for path in self.folder.glob("evidence/*/strategy.aag")],
                              ["copy", "foresee"])

    def test_a_folder_that_cannot_be_made_is_an_error(self) -> None:
        self.assert_error(self.search(COPY, "--out", self.write("file", "")), "cannot make the folder file")

    def test_a_given_circuit_is_not_completed(self) -> None:
        circuit = self.write("strategy.aag", "aag 0 0 0 1 0\n0\no0 b_1\n")
        self.assert_unknown(self.search(COPY, "--strategy", circuit), "the given strategy loses")
