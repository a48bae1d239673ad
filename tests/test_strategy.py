"""Given strategies and prophecies: what they can prove, and that no unsound one is accepted."""

from __future__ import annotations

from support import CommandTest, Run

# Inputs `a` and `b`; `last` is the previous `a`, `kept` is uninitialised and constant, `both` is `a & b`.
MODEL = "aag 5 2 2 1 1\n2\n4\n6 2\n8 8 8\n10\n10 2 4\ni0 a\ni1 b\nl0 last\nl1 kept\no0 both\n"
PAIR = "aag 2 2 0 0 0\n2\n4\ni0 a\ni1 b\n"
WORD = "aag 2 2 0 0 0\n2\n4\ni0 n[0]\ni1 n[1]\n"
COPY = "forall A. exists B. G (a[A] = a[B])"
FORESEE = "forall A. exists B. G (a[B] <-> X a[A])"


def wiring(inputs: list[str], outputs: dict[str, int]) -> str:
    """A strategy circuit without gates. Its inputs are the literals 2, 4, ...; each output is one literal."""
    lines = [f"aag {len(inputs)} {len(inputs)} 0 {len(outputs)} 0", *(str(2 * i + 2) for i in range(len(inputs))),
             *map(str, outputs.values()), *(f"i{i} {name}" for i, name in enumerate(inputs)),
             *(f"o{i} {name}" for i, name in enumerate(outputs))]
    return "\n".join(lines) + "\n"


class Lines(CommandTest):
    def lines(self, model: str, text: str) -> Run:
        return self.check(model, f"property main {{\n{text} }}")

    def assert_refused(self, marked: str, fragment: str) -> None:
        """The property is refused at the place that `@` marks."""
        with self.subTest(marked):
            place = f"spec.hltl:2:{marked.index('@') + 1}: error: "
            self.assert_error(self.lines(MODEL, marked.replace("@", "")), place, fragment)

    def test_a_winning_strategy_proves_the_formula_and_a_losing_one_proves_nothing(self) -> None:
        self.assert_verdict(self.lines(PAIR, f"{COPY}; strategy a[B] = a[A]; strategy b[B] = 0;"), "holds")
        self.assert_verdict(self.lines(PAIR, f"{COPY}; strategy a[B] = b[A]; strategy b[B] = 0;"), "unknown")

    def test_past_operators_give_a_strategy_memory(self) -> None:
        values = ("Y Y a[A]", "a[A] S b[A]", "H a[A] | O b[A]", "!Y a[B]")
        specification = "".join(f"property p{i} {{ forall A. exists B. G (a[B] <-> {value});"
                                f"strategy a[B] = {value}; strategy b[B] = 0; }}" for i, value in enumerate(values))
        self.assert_verdict(self.check(PAIR, specification), "holds")

    def test_a_value_is_cut_to_the_width_of_its_target(self) -> None:
        text = "forall A. exists B. G (n[B] = (n[A] + 3) mod 4); strategy n[B] = n[A] - 1;"
        self.assert_verdict(self.lines(WORD, text), "holds")

    def test_a_word_can_be_driven_bit_by_bit(self) -> None:
        text = "forall A. exists B. G (n[B] = 3 - n[A]); strategy n[0][B] = !n[0][A]; strategy n[1][B] = !n[1][A];"
        self.assert_verdict(self.lines(WORD, text), "holds")

    def test_an_uninitialised_latch_takes_the_value_of_step_0(self) -> None:
        text = "forall A. exists B. a[A] <-> G kept[B]; strategy kept[B] = a[A]; strategy a[B] = 0; strategy b[B] = 0;"
        self.assert_verdict(self.lines(MODEL, text), "holds")

    def test_a_move_may_read_other_moves_of_its_own_block(self) -> None:
        text = """forall A. exists B C. G (a[B] = a[A] & b[B] = a[A]);
                  strategy a[B] = b[B]; strategy b[B] = a[C]; strategy a[C] = a[A]; strategy b[C] = 0;"""
        self.assert_verdict(self.lines(PAIR, text), "holds")

    def test_a_prophecy_shows_the_future_and_may_build_on_earlier_ones(self) -> None:
        text = """forall A. exists B. G (a[B] <-> X X a[A]) & G (b[B] <-> p);
                  prophecy p = X a[A]; prophecy q = X p; strategy a[B] = q; strategy b[B] = p;"""
        self.assert_verdict(self.lines(PAIR, text), "holds")

    def test_a_let_does_not_smuggle_the_future_into_a_strategy(self) -> None:
        run = self.check(PAIR, "let soon = X a[A];\n"
                         "property main { forall A. exists B. G (a[B] <-> soon); strategy a[B] = soon; }")
        self.assert_error(run, "spec.hltl:1:12: ", "future operator 'X'", "prophecy")

    def test_a_strategy_sees_no_trace_that_is_quantified_after_it(self) -> None:
        self.assert_refused("exists A. forall B. true; strategy @a[A] = a[B];", "reads trace 'B'")
        self.assert_refused("exists A. forall B. true; strategy b[A] = 1; strategy @a[A] = Y O b[B];",
                            "reads trace 'B'")
        self.assert_refused("forall A. exists B. forall C. exists D. true; "
                            "strategy a[D] = a[C]; strategy @a[B] = a[D];", "reads trace 'D'")

    def test_a_prophecy_speaks_only_of_the_leading_universal_traces(self) -> None:
        self.assert_refused("forall A. exists B. true; prophecy p = X a[@B];", "'B' is existential")
        self.assert_refused("exists A. forall B. true; prophecy p = X a[@B];", "'B' is quantified later")
        self.assert_refused("forall A. exists B. true; prophecy p = inputs[A] = inputs[@B];", "'B' is existential")
        self.assert_refused("forall A. exists B. true; prophecy p = !@p;", "prophecies before it")
        self.assert_refused("forall A. exists B. true; prophecy p = a[A]; prophecy @p = b[A];", "defined twice")

    def test_a_combinational_cycle_is_refused(self) -> None:
        self.assert_refused(f"{COPY}; strategy @a[B] = !a[B];", "cycle")
        self.assert_refused(f"{COPY}; strategy @a[B] = !both[B];", "cycle")
        self.assert_refused(f"{COPY}; strategy a[B] = kept[B]; strategy @kept[B] = !a[B];", "cycle")

    def test_only_the_free_choices_of_existential_traces_can_be_driven_and_each_once(self) -> None:
        self.assert_refused(f"{COPY}; strategy @a[A] = 1;", "'A' is universal")
        self.assert_refused(f"{COPY}; strategy @last[B] = 1;", "neither an input nor an uninitialised latch")
        self.assert_refused(f"{COPY}; strategy @both[B] = 1;", "neither an input nor an uninitialised latch")
        self.assert_refused(f'{COPY}; strategy a[B] = 1; strategy @"]i0"[B] = 0;', "twice")


class Circuits(CommandTest):
    def play(self, model: str, specification: str, strategy: str) -> Run:
        return self.check(model, specification, "--strategy", self.write("strategy.aag", strategy))

    def test_ports_are_matched_by_name(self) -> None:
        self.assert_verdict(self.play(PAIR, COPY, wiring(["b_0", "a_0"], {"b_1": 0, "a_1": 4})), "holds")
        self.assert_verdict(self.play(PAIR, COPY, wiring(["b_0", "a_0"], {"b_1": 0, "a_1": 2})), "unknown")

    def test_the_position_may_stand_before_or_after_the_index_of_a_bit(self) -> None:
        strategy = wiring(["n[0]_0", "n_0[1]"], {"n_1[0]": 2, "n[1]_1": 4})
        self.assert_verdict(self.play(WORD, "forall A. exists B. G (n[A] = n[B])", strategy), "holds")

    def test_without_symbols_ports_go_by_position_copy_after_copy(self) -> None:
        formula = "forall A B. exists C. G (a[C] = b[A] & b[C] != a[B])"
        self.assert_verdict(self.play(PAIR, formula, "aag 4 4 0 2 0\n2\n4\n6\n8\n4\n7\n"), "holds")
        self.assert_verdict(self.play(PAIR, "exists A. forall B. G a[A]", "aag 0 0 0 2 0\n1\n0\n"), "holds")
        self.assert_error(self.play(PAIR, formula, "aag 3 3 0 2 0\n2\n4\n6\n4\n7\n"), "expected 4, but found 3")
        self.assert_error(self.play(PAIR, formula, "aag 0 0 0 1 0\n1\n"), "expected 2, but found 1")

    def test_latches_of_the_strategy_keep_their_first_value(self) -> None:
        strategy = "aag 2 1 1 2 0\n2\n4 2 1\n4\n0\ni0 a_0\no0 a_1\no1 b_1\n"
        self.assert_verdict(self.play(PAIR, "forall A. exists B. a[B] & G (a[A] <-> X a[B])", strategy), "holds")

    def test_a_circuit_reads_any_signal_and_drives_an_uninitialised_latch(self) -> None:
        formula = "forall A. exists B. G (a[B] = both[A] & b[B] = last[A] & kept[B] != kept[A])"
        strategy = wiring(["both_0", "last_0", "kept_0"], {"a_1": 2, "b_1": 4, "kept_1": 7})
        self.assert_verdict(self.play(MODEL, formula, strategy), "holds")

    def test_a_circuit_reads_a_prophecy_by_name_and_replaces_the_strategy_lines(self) -> None:
        specification = f"property main {{ {FORESEE}; prophecy p = X a[A]; strategy a[B] = 0; }}"
        run = self.play(PAIR, specification, wiring(["p"], {"a_1": 2, "b_1": 0}))
        self.assert_verdict(run, "holds")
        self.assertIn("strategy lines of 'main' are ignored", run.stderr)

    def test_a_prophecy_may_have_the_name_of_a_port(self) -> None:
        for name in ("a_0", "a_1"):
            spec = f"property p {{ {COPY} & G (b[B] <-> X b[A]); prophecy {name} = X b[A]; }}"
            self.assert_verdict(self.check(PAIR, spec, "--out", name, "--method", "strategy"), "holds")
            self.assert_verdict(self.check(PAIR, spec, "--strategy", f"{name}/p/strategy.aag"), "holds")

    def test_a_fresh_input_cannot_take_another_spelling_of_a_bit(self) -> None:
        strategy = self.write("s.aag", "aag 1 1 0 1 0\n2\n2\ni0 n__1_\no0 n[0]_1\n")
        self.assert_error(self.check(WORD, "forall A. exists B. n__1_[A]", "--strategy", strategy), "no single bit")

    def test_a_circuit_looks_ahead_on_a_universal_trace(self) -> None:
        self.assert_verdict(self.play(PAIR, FORESEE, wiring(["a_0+1"], {"a_1": 2, "b_1": 0})), "holds")
        self.assert_verdict(self.play(PAIR, FORESEE, wiring(["a_0+2"], {"a_1": 2, "b_1": 0})), "unknown")

    def test_an_input_that_the_model_lacks_is_a_fresh_universal_input(self) -> None:
        formula = 'Forall (Exists (Implies (G (Eq (AP "p" 0) (X (AP "a" 0)))) (G (Eq (AP "a" 1) (X (AP "a" 0))))))'
        for name in ("p", "p_0"):
            run = self.play(PAIR, formula, wiring([name], {"a_1": 2, "b_1": 0}))
            self.assert_verdict(run, "holds")
            self.assertNotIn("warning", run.stderr)

    def test_a_fresh_input_that_the_formula_never_mentions_gets_a_warning(self) -> None:
        run = self.play(PAIR, COPY, wiring(["aa_0"], {"a_1": 2, "b_1": 0}))
        self.assert_verdict(run, "unknown")
        self.assertIn("strategy.aag:5:4: warning: 'aa_0'", run.stderr)
        self.assertIn("did you mean 'a_0'?", run.stderr)

    def test_a_circuit_serves_the_properties_that_have_an_existential_trace(self) -> None:
        strategy = wiring(["a_0"], {"a_1": 2, "b_1": 0})
        self.assert_verdict(self.play(PAIR, f"property p {{ a | !a }} property q {{ {COPY} }}", strategy), "holds")
        self.assert_error(self.play(PAIR, "a | !a", strategy), "nothing to drive")

    def test_an_unsound_or_unfitting_circuit_is_refused_at_its_place(self) -> None:
        exists_forall = "exists A. forall B. G (a[A] = a[B])"
        for formula, strategy, place, fragment in (
                (exists_forall, wiring(["a_1"], {"a_0": 2}), "5:4", "reads trace 'B'"),
                (exists_forall, "aag 2 1 1 1 0\n2\n4 2\n4\ni0 a_1\no0 a_0\n", "6:4", "reads trace 'B'"),
                (exists_forall, wiring(["a_1+1"], {"a_0": 2}), "5:4", "looks ahead on trace 'B'"),
                (exists_forall, "aag 2 2 0 2 0\n2\n4\n2\n4\n", "4:1", "reads trace 'B'"),
                (exists_forall, wiring(["p"], {"a_0": 2}), "4:4", "first quantifier is existential"),
                (COPY, wiring(["b_1+1"], {"a_1": 2}), "5:4", "looks ahead on trace 'B'"),
                (COPY, wiring(["a_0+99999999999"], {"a_1": 2}), "4:4", "limit"),
                (COPY, wiring(["both_1"], {"a_1": 3}), "5:4", "cycle"),
                (COPY, wiring(["a"], {"a_1": 2}), "4:4", "did you mean 'a_0'?"),
                (COPY, wiring(["a_2"], {"a_1": 2}), "4:4", "no single bit of a trace"),
                (COPY, wiring([], {"aa_1": 0}), "3:4", "did you mean 'a_1'?"),
                (COPY, wiring([], {"a_0": 0}), "3:4", "'A' is universal"),
                (COPY, "aag 1 1 0 1 0\n2\n2\no0 a_1\n", "2:1", "i0 has no symbol"),
                (COPY, "aag 0 0 0 1 0 0 1\n0\n0\no0 a_1\n", "1:1", "constraints or fairness"),
                (COPY, "aag 0 0 0 1 0 0 0 0 1\n0\n0\no0 a_1\n", "1:1", "constraints or fairness"),
                (COPY, "aag 1 0 1 1 0\n2 2 2\n2\no0 a_1\n", "2:1", "uninitialised latch")):
            with self.subTest(strategy):
                self.assert_error(self.play(MODEL, formula, strategy), f"strategy.aag:{place}: error: ", fragment)
