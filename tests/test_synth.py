"""What `hyperlive synth` answers, and the sizes that it reports."""

from __future__ import annotations

from synthesis import SynthesisTest

MEALY = "inputs i; outputs o;\n"
MOORE = "inputs i; outputs o; semantics moore;\n"
ONLY_THE_SMALLEST = ("--max-states", "1", "--max-strategy-states", "1", "--lookahead", "0")

NEEDS_MEMORY = MEALY + "forall A. exists B. G (i[B] <-> Y i[A])"
NEEDS_LOOKAHEAD = MEALY + "forall A. exists B. G (i[B] <-> X i[A])"


class Systems(SynthesisTest):
    def assert_smallest(self, specification: str, states: int, *options: str) -> None:
        self.assertEqual(self.answer("realizable", specification, *options)["system"],
                         {"states": states, "smallest": True})

    def test_each_step_of_delay_doubles_the_states(self) -> None:
        for delay in range(4):
            with self.subTest(delay):
                self.assert_smallest(MEALY + f"G (i <-> {'X ' * delay}o)", 2 ** delay)

    def test_only_a_mealy_machine_reacts_in_the_same_step(self) -> None:
        self.assert_smallest(MEALY + "G (i <-> o)", 1)
        self.answer("unrealizable", MOORE + "G (i <-> o)")

    def test_a_moore_machine_needs_a_state_for_each_output(self) -> None:
        response = "G (i -> F o) & G (!i -> F !o)"
        self.assert_smallest(MEALY + response, 1)
        self.assert_smallest(MOORE + response, 2)

    def test_past_operators_become_memory(self) -> None:
        for formula, states in {"Y i": 2, "O i": 2, "H i": 2, "Y Y i": 4, "(!i S (i & Y i))": 4}.items():
            with self.subTest(formula):
                self.assert_smallest(MEALY + f"G (o <-> {formula})", states)

    def test_bits_form_words(self) -> None:
        self.assert_smallest("inputs a[0] a[1]; outputs b[0] b[1] b[2]; G b = a + 3", 1)
        self.answer("unrealizable", "inputs a[0] a[1]; outputs b[0] b[1]; G b = a + 1")

    def test_a_system_without_inputs_counts(self) -> None:
        self.assert_smallest("outputs n[0] n[1] n[2]; n = 0 & G (X n) = (n + 1) mod 5", 5)

    def test_an_assumption_has_to_be_kept_for_ever(self) -> None:
        self.assert_smallest(MEALY + "G F i -> G F o & G (o -> i)", 1)
        self.answer("unrealizable", MEALY + "F i -> G F o & G (o -> i)")

    def test_all_properties_hold_together(self) -> None:
        specification = MEALY + "property on { G F o } property off { G F !o }"
        self.assert_smallest(specification, 2)
        self.assert_smallest(specification, 1, "--property", "off")

    def test_a_universal_hyperproperty_can_cost_states(self) -> None:
        self.assert_smallest(MEALY + "property response { G (i -> F o) & G (!i -> F !o) }"
                             "property secrecy { forall A B. G o[A] = o[B] }", 2)

    def test_a_prophecy_stands_for_its_definition(self) -> None:
        self.assert_smallest(MEALY + "property echo { forall A. G (p <-> X o[A]); prophecy p = i[A]; }", 2)

    def test_one_job_suffices(self) -> None:
        self.assert_smallest(MEALY + "G (i <-> X X o)", 4, "--jobs", "1")
        self.answer("unrealizable", MEALY + "G (o <-> X i)", "--jobs", "1")

    def test_abc_can_check_the_answer(self) -> None:
        self.assert_smallest(MEALY + "G F o & G F !o", 2, "--engine", "abc")
        self.assert_smallest(NEEDS_LOOKAHEAD, 1, "--engine", "abc")
        self.answer("unrealizable", MOORE + "G (i <-> o)", "--engine", "abc")


class Strategies(SynthesisTest):
    def assert_sizes(self, specification: str, states: int, memory: int, lookahead: int, *options: str) -> None:
        result = self.answer("realizable", specification, *options)
        self.assertEqual((result["system"]["states"], result["strategy"]),
                         (states, {"states": memory, "lookahead": lookahead}))

    def test_a_universal_specification_has_no_strategy(self) -> None:
        self.assertEqual(set(self.answer("realizable", MEALY + "G o")),
                         {"property", "verdict", "reason", "seconds", "system"})

    def test_existential_traces_are_driven_apart(self) -> None:
        self.assert_sizes(MEALY + "exists A B. G (o[A] & !o[B])", 1, 1, 0)
        self.assert_sizes(MOORE + "exists A B. X G (o[A] & !o[B])", 2, 1, 0)

    def test_an_existential_trace_may_need_memory(self) -> None:
        self.assert_sizes(MEALY + "exists A. G (i[A] <-> X !i[A])", 1, 2, 0)

    def test_one_trace_can_dominate_all(self) -> None:
        self.assert_sizes(MEALY + "exists A. forall B. G (o[B] <-> !i[B]) & G (o[B] -> o[A])", 1, 1, 0)

    def test_an_outer_existential_trace_does_not_see_the_universal_ones(self) -> None:
        self.answer("unknown", MEALY + "exists A. forall B. G i[A] = i[B]", "--max-states", "2",
                    "--max-strategy-states", "2")

    def test_a_strategy_sees_the_current_step(self) -> None:
        self.assert_sizes(MEALY + "forall A. exists B. G o[A] != o[B]", 1, 1, 0)

    def test_a_strategy_remembers(self) -> None:
        self.assert_sizes(NEEDS_MEMORY, 1, 2, 0)

    def test_a_strategy_looks_ahead(self) -> None:
        self.assert_sizes(NEEDS_LOOKAHEAD, 1, 1, 1)
        self.assert_sizes(MEALY + "forall A. exists B. G (i[B] <-> X X i[A])", 1, 1, 2, "--max-states", "1")

    def test_each_strategy_is_listed_and_the_largest_sizes_are_given(self) -> None:
        result = self.answer("realizable", MEALY + "property plain { G o }"
                             "property late { forall A. exists B. G (i[B] <-> Y i[A]) }"
                             "property any { exists A. G i[A] }")
        self.assertEqual(result["strategies"], {"late": {"states": 2, "lookahead": 0},
                                                "any": {"states": 1, "lookahead": 0}})
        self.assertEqual(result["strategy"], {"states": 2, "lookahead": 0})

    def test_a_size_that_fails_only_for_want_of_a_strategy_does_not_make_the_next_the_smallest(self) -> None:
        # One state suffices if the strategy may alternate the input.
        specification = MEALY + "exists A. G (o[A] <-> X !o[A])"
        self.assertEqual(self.answer("realizable", specification, "--max-strategy-states", "1")["system"],
                         {"states": 2, "smallest": False})
        self.assertEqual(self.answer("realizable", specification, "--max-states", "1")["system"],
                         {"states": 1, "smallest": True})


class Bounds(SynthesisTest):
    def test_each_bound_gives_unknown_below_what_is_needed_and_includes_its_value(self) -> None:
        for specification, option, needed in [(MEALY + "G (i <-> X X o)", "--max-states", 4),
                                              (NEEDS_MEMORY, "--max-strategy-states", 2),
                                              (NEEDS_LOOKAHEAD, "--lookahead", 1)]:
            others = {"--max-states": "1", "--max-strategy-states": "1", "--lookahead": "0"}
            with self.subTest(option):
                for verdict, bound in [("unknown", needed - 1), ("realizable", needed)]:
                    options = [word for pair in {**others, option: str(bound)}.items() for word in pair]
                    self.assertEqual("system" in self.answer(verdict, specification, *options), bound == needed)

    def test_unknown_says_which_sizes_are_ruled_out(self) -> None:
        reason = self.answer("unknown", MEALY + "G (i <-> X X o)", "--max-states", "3")["reason"]
        self.assertIn("none has fewer than 4 states", reason)

    def test_the_time_limit_ends_an_endless_search(self) -> None:
        reason = self.answer("unknown", MEALY + "exists A. G o[A] & F !o[A]", "--timeout", "0.3")["reason"]
        self.assertIn("time limit", reason)

    def test_a_system_has_at_least_one_state(self) -> None:
        self.assert_error(self.synth(MEALY + "G o", "--max-states", "0"), "--max-states")

    def test_a_strategy_cannot_be_given(self) -> None:
        self.assert_error(self.synth(MEALY + "G o", "--strategy", self.write("s.aag", "aag 0 0 0 0 0\n")), "--strategy")


class Unrealizable(SynthesisTest):
    def assert_beaten_on(self, traces: int, specification: str, *options: str) -> None:
        result = self.answer("unrealizable", specification, *options)
        self.assertRegex(result["reason"], rf"inputs of [{traces}-6] trace")
        self.assertGreaterEqual(result["counter_strategy"]["states"], 1)
        self.assertNotIn("system", result)

    def test_no_system_meets_a_contradiction(self) -> None:
        self.assert_beaten_on(1, "outputs o; G o & F !o")

    def test_no_system_controls_or_foresees_its_inputs(self) -> None:
        for formula in ["F i", "G (o <-> X i)", "o <-> F i", "F G o <-> G F i"]:
            with self.subTest(formula):
                self.assert_beaten_on(1, MEALY + formula)

    def test_a_system_cannot_both_reveal_and_hide_an_input(self) -> None:
        self.assert_beaten_on(2, MEALY + "property reveal { G (i <-> X o) }"
                              "property hide { forall A B. G o[A] = o[B] }")

    def test_outputs_differ_only_once_inputs_have(self) -> None:
        injective = "forall A B. i[A] != i[B] -> o[A] != o[B]"
        self.answer("realizable", MEALY + injective)
        self.assert_beaten_on(2, MOORE + injective)

    def test_one_bit_cannot_tell_three_values_apart(self) -> None:
        self.assert_beaten_on(3, "inputs a[0] a[1]; outputs o; forall A B. a[A] != a[B] -> o[A] != o[B]")

    def test_the_universal_properties_can_refute_a_specification_that_has_others(self) -> None:
        self.assert_beaten_on(1, MEALY + "property some { exists A. G o[A] } property all { G (o <-> X i) }")

    def test_bounds_do_not_hide_a_counter_strategy(self) -> None:
        self.assert_beaten_on(1, MEALY + "G (o <-> X i)", *ONLY_THE_SMALLEST)


class Text(SynthesisTest):
    def test_a_small_machine_is_a_table_in_which_a_dash_is_any_value(self) -> None:
        run = self.synth("inputs set; outputs on; G (on <-> O set)")
        self.assertEqual(run.stdout.splitlines(), [
            "main: realizable",
            "  a Mealy machine with 2 states satisfies all properties, and it is the smallest",
            "",
            "  state  set -> on  next",
            "      0    0 ->  0     0",
            "      0    1 ->  1     1",
            "      1    - ->  1     1"])

    def test_a_long_table_is_left_out(self) -> None:
        run = self.synth("inputs a b c d e f g; outputs o; G (o <-> a xor b xor c xor d xor e xor f xor g)")
        self.assert_answer(run, "realizable")
        self.assertIn("its table has 128 rows; --out DIR", run.stdout)
        self.assertNotIn("->", run.stdout)

    def test_each_strategy_gets_a_line(self) -> None:
        self.assertIn("main holds by a strategy with 1 state and lookahead 1", self.synth(NEEDS_LOOKAHEAD).stdout)
