"""Prophecies that are found, and the prophecy variables by which a strategy circuit defines them."""

from __future__ import annotations

from evidence import EvidenceTest

FREE = "aag 2 2 0 0 0\n2\n4\ni0 a\ni1 b\n"
FALSE = "forall A. exists B. a[B] & !a[B]"


class Found(EvidenceTest):
    def test_one_from_the_formula_is_shown_and_can_be_pasted(self) -> None:
        formula = "forall A. exists B. G (b[B] <-> a[A] U b[A])"
        run = self.check(FREE, formula, "--method", "strategy")
        self.assertIn("prophecy future_0 = (a[A] U b[A]);", run.strategy_lines)
        self.assert_verdict(self.check(FREE, f"property main {{ {formula};\n{run.strategy_lines}}}"), "holds")

    def test_every_prefix_and_verdict_is_certified_by_every_method(self) -> None:
        for verdict, formula in (("holds", "forall A. exists B. a[B] <-> G F a[A]"),
                                 ("holds", "forall A. exists B. F G a[A] -> F b[B] & G (b[B] -> G a[A])"),
                                 ("fails", "exists A. forall B. a[B] xor F b[A]"),
                                 ("holds", "exists A. forall B. exists C. G a[A] & (a[C] <-> F G (a[A] & b[B]))"),
                                 ("holds", "forall A. exists B. forall C. (a[B] <-> F a[A]) & "
                                           "(b[C] | !b[C] & a[C] | !a[C])"),
                                 ("holds", "forall A. exists B. forall C. exists D. "
                                           "(a[B] <-> G a[A]) & (a[D] <-> F (b[B] & b[C])) & G F b[B]")):
            for method in ("auto", "exact"):
                with self.subTest(formula, method=method):
                    files = self.write("m.aag", FREE), self.write("spec.hltl", formula)
                    self.prove(verdict, *files, "--method", method)
                    self.assert_valid(self.certify(*files), verdict)

    def test_one_that_no_formula_states(self) -> None:
        """B has to choose at once whether A will first be true at an even step."""
        even = "aag 5 1 2 1 2\n2\n4 5 4\n6 9\n11\n8 7 11\n10 2 4\ni0 a\no0 silent\n"
        formula = "forall A. exists B. X (!a[A] U (a[A] & !silent[B]) | G !a[A])"
        files = self.write("a.aag", FREE), self.write("b.aag", even), self.write("spec.hltl", formula)
        self.prove("holds", *files)
        self.assert_valid(self.certify(*files), "holds")
        self.assertIn(b"]X", self.read("out/main/strategy.aag"))
        self.assert_verdict(self.hyperlive("check", *files, "--strategy", "out/main/strategy.aag"), "holds")

    def test_a_prophecy_may_be_a_word(self) -> None:
        model = "aag 2 2 0 0 0\n2\n4\ni0 n[0]\ni1 n[1]\n"
        files = self.write("m.aag", model), self.write("spec.hltl", """property main {
            forall A. exists B. G (n[B] = ((X n[A]) + 1) mod 4); prophecy p = X n[A]; strategy n[B] = p + 1; }""")
        self.prove("holds", *files)
        self.assert_valid(self.certify(*files), "holds")
        self.assert_verdict(self.hyperlive("check", *files, "--strategy", "out/main/strategy.aag"), "holds")

    def test_a_synthesised_strategy_reads_a_declared_one(self) -> None:
        specification = self.write("spec.hltl", """inputs i; outputs o; property copy { G (o <-> i) }
            property foresee { forall A. exists B. o[B] <-> G i[A]; prophecy p = G i[A]; }""")
        self.prove("realizable", specification, command="synth")
        self.assert_valid(self.certify(specification), "realizable")


class Variables(EvidenceTest):
    """A variable that could not be true would exclude every play, and so prove anything."""

    def given(self, circuit: str, formula: str = FALSE):
        return self.check(FREE, formula, "--strategy", self.write("strategy.aag", circuit))

    def test_each_kind_means_what_it_says(self) -> None:
        for kind, operator, other in ("X", "X", "F"), ("F", "F", "X"):
            circuit = f"aag 2 2 0 2 0\n2\n4\n4\n2\ni0 a_0\ni1 ]{kind}0\no0 a_1\no1 ]{kind}0\n"
            self.assert_verdict(self.given(circuit, f"forall A. exists B. G (a[B] <-> {operator} a[A])"), "holds")
            self.assert_verdict(self.given(circuit, f"forall A. exists B. G (a[B] <-> {other} a[A])"), "unknown")

    def test_one_that_foretells_its_own_negation_alternates(self) -> None:
        circuit = "aag 1 1 0 2 0\n2\n2\n3\ni0 ]X0\no0 a_1\no1 ]X0\n"
        self.assert_verdict(self.given(circuit), "unknown")
        self.assert_verdict(self.given(circuit, "forall A. exists B. G (a[B] xor X a[B])"), "holds")

    def test_a_cycle_through_a_latch_or_an_eventuality_is_refused(self) -> None:
        self.assert_error(self.given("aag 2 1 1 2 0\n2\n4 2\n2\n5\ni0 ]X0\no0 a_1\no1 ]X0\n"), "might exclude traces")
        self.assert_error(self.given("aag 1 1 0 2 0\n2\n2\n3\ni0 ]F0\no0 a_1\no1 ]F0\n"), "might exclude traces")

    def test_it_may_not_speak_of_its_own_block_or_a_later_one(self) -> None:
        circuit = "aag 2 2 0 2 0\n2\n4\n4\n3\ni0 a_1\ni1 ]X0\no0 a_%d\no1 ]X0\n"
        self.assert_error(self.given(circuit % 1), "earlier quantifier blocks")
        self.assert_error(self.given(circuit % 0, "exists A. forall B. a[A] xor X a[B]"), "earlier quantifier blocks")

    def test_certify_refuses_the_same(self) -> None:
        files = self.write("m.aag", FREE), self.write("spec.hltl", "forall A. exists B. a[B] <-> F a[A]")
        self.prove("holds", *files)
        self.write("out/main/strategy.aag", "aag 1 1 0 2 0\n2\n2\n3\ni0 ]F0\no0 a_1\no1 ]F0\n")
        self.assert_invalid(self.certify(*files), "might exclude traces")


ECHO = """inputs secret channel; outputs sent guess;
          property decode { G (channel <-> sent) -> G (guess <-> secret) }
          property receiver { forall A B. guess[A] = guess[B] W channel[A] != channel[B] }
          property sender { forall A B. sent[A] = sent[B] W %s }"""


class Reactions(EvidenceTest):
    """The environment may echo an output within the step only where the specification says that it cannot react."""

    def test_an_echo_refutes_a_sender_that_knows_nothing(self) -> None:
        specification = self.write("spec.hltl", ECHO % "false")
        self.prove("unrealizable", specification, command="synth")
        self.assert_valid(self.certify(specification), "unrealizable")
        reacting = self.write("reacting.hltl", ECHO % "channel[A] != channel[B]")
        self.assert_judgement(self.certify(reacting), "invalid")

    def test_a_sender_that_knows_the_secret_or_can_react_is_realizable(self) -> None:
        for known in "secret", "channel":
            self.prove("realizable", self.write("spec.hltl", ECHO % f"{known}[A] != {known}[B]"), command="synth")
