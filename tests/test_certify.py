"""`hyperlive certify` accepts the evidence of every verdict, and none for a false claim.

HYPERLIVE_RANDOM_SCALE=50 runs fifty times as many random cases; HYPERLIVE_RANDOM_SEED=N starts at seed N.
"""

from __future__ import annotations

import contextlib
import shutil
from collections.abc import Iterator
from dataclasses import replace
from random import Random

from evidence import EvidenceTest
from oracle.alternation import decide
from oracle.automaton import TooLarge
from oracle.circuit import Circuit
from oracle.formula import Formula, Operation, Property, apply, subformulas
from oracle.generate import alternation_free_case, seeds
from oracle.generate_alternation import search_case
from support import SANITIZED

PAIR = "aag 2 2 0 0 0\n2\n4\ni0 a\ni1 b\n"
# `last` is the previous `a`; in the others it is the previous `b`, starts at 1, or starts with any value.
DELAY = "aag 3 2 1 0 0\n2\n4\n6 2\ni0 a\ni1 b\nl0 last\n"
DELAY_OF_B = DELAY.replace("6 2\n", "6 4\n")
DELAY_FROM_ONE = DELAY.replace("6 2\n", "6 2 1\n")
DELAY_FROM_ANY = DELAY.replace("6 2\n", "6 2 6\n")
ALWAYS_A = "aag 2 2 0 0 0 0 1\n2\n4\n2\ni0 a\ni1 b\n"
OFTEN_A = "aag 2 2 0 0 0 0 0 0 1\n2\n4\n2\ni0 a\ni1 b\n"
NO_TRACE = "aag 2 2 0 0 0 0 1\n2\n4\n0\ni0 a\ni1 b\n"
# Both latches stay 0, but `second` only because `first` does.
CHAIN = "aag 3 1 2 0 0\n2\n4 4\n6 4\ni0 a\nl0 first\nl1 second\n"

DETERMINISM = "forall A B. G (a[A] = a[B]) -> G (last[A] = last[B])"
COPY = "forall A. exists B. G (a[A] = a[B])"
FORESEE = "forall A. exists B. G (a[B] <-> X a[A])"
NO_PARTNER = "forall A. exists B. G (a[A] & a[B])"
BEATS_ALL = "exists A. forall B. G (a[A] | a[B])"
MATCHES_ALL = "exists A. forall B. G (a[A] = a[B])"
FRESH = 'Forall (Exists (Implies (G (Eq (AP "p" 0) (X (AP "a" 0)))) (G (Eq (AP "a" 1) (X (AP "a" 0))))))'

MEALY = "inputs i; outputs o;\n"
MOORE = "inputs i; outputs o; semantics moore;\n"
ECHO = "G (o <-> i)"


def wire(source: str, target: str, literal: int = 2) -> str:
    """A strategy circuit with one input and one output."""
    return f"aag 1 1 0 1 0\n2\n{literal}\ni0 {source}\no0 {target}\n"


def with_bad_literal(circuit: bytes, literal: int) -> bytes:
    """Replaces the only bad literal of a binary AIGER file."""
    lines = circuit.split(b"\n")
    latches, outputs = map(int, lines[0].split()[3:5])
    lines[1 + latches + outputs] = b"%d" % literal
    return b"\n".join(lines)


def bad_literal(circuit: bytes) -> int:
    lines = circuit.split(b"\n")
    return int(lines[1 + sum(map(int, lines[0].split()[3:5]))])


class CertifyTest(EvidenceTest):
    def files(self, model: str, specification: str) -> list[str]:
        return [self.write("model.aag", model), self.write("spec.hltl", specification)]

    def assert_invalid_for(self, model: str, specification: str, reason: str) -> None:
        with self.subTest(model=model, specification=specification):
            self.assert_invalid(self.certify(*self.files(model, specification)), reason)

    def accepted(self, verdict: str, model: str, specification: str, *options: str) -> list[str]:
        """Writes evidence that is valid, and returns the arguments for which it is."""
        self.clear()
        files = self.files(model, specification)
        self.prove(verdict, *files, *options)
        self.assert_valid(self.certify(*files), verdict)
        return files

    def synthesised(self, verdict: str, specification: str, *options: str) -> str:
        self.clear()
        self.prove(verdict, self.write("spec.hltl", specification), *options, command="synth")
        self.assert_valid(self.certify("spec.hltl"), verdict)
        return "spec.hltl"


class Accepted(CertifyTest):
    def test_traces_that_the_exact_procedure_found(self) -> None:
        self.accepted("fails", PAIR, NO_PARTNER, "--method", "exact")
        self.accepted("holds", PAIR, BEATS_ALL, "--method", "exact")

    def test_traces_of_a_constrained_model_beside_a_certificate(self) -> None:
        self.accepted("fails", ALWAYS_A, "forall A. exists B. forall C. !F G (b[C] <-> a[A])", "--method", "strategy")

    def test_fresh_inputs_in_a_named_property(self) -> None:
        self.accepted("holds", PAIR, "property q { forall A. exists B. G (p[A] <-> a[B]) }",
                      "--strategy", self.write("s.aag", wire("p", "a_1")))

    def test_a_given_strategy_in_the_folder_is_used_again_but_never_replaced(self) -> None:
        files = self.accepted("holds", PAIR, COPY)
        path = "out/main/strategy.aag"
        self.prove("holds", *files, "--strategy", path)
        annotated = self.read(path).decode() + "c\nnotes\n"
        run = self.hyperlive("check", *files, "--strategy", self.write(path, annotated), "--out", "out")
        self.assert_not_written(run, "would replace the input")
        self.assertEqual(self.read(path).decode(), annotated)

    def accept_all(self, *cases: tuple[str, str, str], options: tuple[str, ...] = ()) -> None:
        for case in cases:
            with self.subTest(case):
                self.accepted(*case, *options)

    def test_proofs_of_safety_liveness_and_several_cases(self) -> None:
        self.accept_all(("holds", DELAY, DETERMINISM), ("holds", CHAIN, "G !second"),
                        ("holds", DELAY, "G F a -> G F last"), ("fails", DELAY, "exists A. F G a[A] & G F !last[A]"),
                        ("holds", DELAY, "G (a -> X last) & (G F a -> G F last) & (F G a -> F G last)"))

    def test_counterexamples_and_witnesses(self) -> None:
        self.accept_all(("fails", DELAY_OF_B, DETERMINISM), ("fails", DELAY, "F G last | F G !last"),
                        ("holds", DELAY, "exists A B. G (last[A] != a[B]) & G F a[A] & G F a[B]"))

    def test_models_with_constraints_fairness_uninitialised_latches_or_no_trace(self) -> None:
        self.accept_all(("holds", ALWAYS_A, "G a"), ("fails", ALWAYS_A, "G b"), ("holds", ALWAYS_A, COPY),
                        ("holds", OFTEN_A, "F a"), ("fails", OFTEN_A, "F G a"), ("holds", OFTEN_A, COPY),
                        ("fails", DELAY_FROM_ANY, "!last"), ("holds", DELAY_FROM_ANY, "G (a -> X last)"),
                        ("holds", DELAY_FROM_ANY, "forall A. exists B. G (last[A] != last[B])"),
                        ("holds", NO_TRACE, "G b"), ("fails", NO_TRACE, "exists A. b[A]"))

    def test_found_strategies_with_memory_and_lookahead(self) -> None:
        self.accept_all(("holds", PAIR, COPY), ("holds", PAIR, "forall A. exists B. G (a[B] <-> Y a[A])"),
                        ("holds", PAIR, FORESEE), ("holds", PAIR, BEATS_ALL),
                        ("holds", PAIR, "forall A. exists B. forall C. G (a[A] & a[C] -> a[B])"))

    def test_strategy_lines_and_prophecies(self) -> None:
        self.accept_all(
            ("holds", PAIR, f"property main {{ {COPY}; strategy a[B] = a[A]; strategy b[B] = 0; }}"),
            ("holds", PAIR, f"property main {{ {FORESEE}; prophecy p = X a[A]; strategy a[B] = p; }}"),
            ("holds", PAIR, "property main { forall A. exists B. a[B] <-> G F a[A]; prophecy p = G F a[A]; }"))

    def test_a_given_strategy_circuit_need_not_be_given_again(self) -> None:
        self.accepted("holds", PAIR, COPY, "--strategy", self.write("given.aag", wire("a_0", "a_1")))

    def test_a_formula_that_names_a_fresh_input_of_its_strategy(self) -> None:
        self.accepted("holds", PAIR, FRESH, "--strategy", self.write("given.aag", wire("p", "a_1")))

    def test_traces_without_a_partner_and_counter_strategies(self) -> None:
        for formula in (NO_PARTNER, MATCHES_ALL):
            with self.subTest(formula):
                self.accepted("fails", PAIR, formula)
                self.assertLessEqual({"counter-strategy.aag", "certificate.aig"}, set(self.manifest()["files"]))

    def test_answers_of_abc(self) -> None:
        self.accept_all(("holds", DELAY, DETERMINISM), ("holds", DELAY, "G F a -> G F last"), ("holds", PAIR, COPY),
                        ("fails", DELAY, "F G last"), ("fails", PAIR, NO_PARTNER), options=("--engine", "abc"))

    def test_a_model_for_each_quantifier(self) -> None:
        arguments = [self.write("one.aag", ALWAYS_A), self.write("two.aag", PAIR), "-f", COPY]
        self.prove("holds", *arguments)
        self.assert_valid(self.certify(*arguments), "holds")
        self.assert_judgement(self.certify("two.aag", "one.aag", "-f", COPY), "invalid")

    def test_realizable_and_unrealizable_specifications(self) -> None:
        for verdict, specification in (
                ("realizable", MEALY + ECHO), ("realizable", MOORE + "G (o <-> Y i)"),
                ("realizable", MEALY + "property p { G F o } property q { forall A. exists B. G (i[A] != i[B]) }"),
                ("unrealizable", MEALY + "G (o <-> X i)"), ("unrealizable", MOORE + ECHO),
                ("unrealizable", MEALY + "forall A B. G (o[A] = o[B]) & G (o[A] <-> Y i[A])")):
            with self.subTest(specification):
                self.synthesised(verdict, specification)

    def test_harmless_edits_of_the_model_and_the_specification(self) -> None:
        for verdict, model in (("holds", DELAY), ("fails", DELAY_OF_B)):
            with self.subTest(verdict):
                self.accepted(verdict, model, DETERMINISM)
                reformatted = ("# Determinism.\nlet same(P, Q) = last[P] == last[Q];\n"
                               "property main {\n  forall A. forall B.\n    (G (a[A] = a[B])) -> (G same(A, B));\n}\n")
                self.assert_valid(self.certify(self.write("renamed.aag", model.replace("i1 b", "i1 c") + "c\nnew\n"),
                                               self.write("renamed.hltl", reformatted)), verdict)

    def test_harmless_edits_of_the_evidence(self) -> None:
        files = self.accepted("fails", PAIR, NO_PARTNER)
        for name in ("counter-strategy.aag", "product.aig", "certificate.aig"):
            self.write(f"out/main/{name}", self.read(f"out/main/{name}") + b"c\nreviewed\n")
        self.edit_manifest(reviewer="somebody")
        (self.folder / "out/main/A.model.aig").rename(self.folder / "out/main/other.aig")
        (self.folder / "out").rename(self.folder / "moved")
        self.assert_valid(self.hyperlive("certify", "moved", *files, "--json"), "fails")


class Refused(CertifyTest):
    def forge_environment(self, body: str, strategy: str) -> None:
        """Evidence of `check` about free outputs and inputs, passed off as that of an unrealizable specification."""
        self.prove("holds", self.write("o.aag", "aag 1 1 0 0 0\n2\ni0 o\n"),
                   self.write("i.aag", "aag 1 1 0 0 0\n2\ni0 i\n"), "--strategy", self.write("s.aag", strategy),
                   "-f", f"property environment {{ forall A. exists B. !{body} }}")
        self.edit_manifest("out", command="synth", verdict="unrealizable", counter_traces=1)

    def test_an_environment_that_looks_ahead_on_a_moore_machine(self) -> None:
        self.forge_environment("G (o[A] <-> Y i[B])", wire("o_0+1", "i_1", 3))
        self.assert_judgement(self.certify("-f", MOORE + "G (o <-> Y i)"), "invalid")

    def test_an_environment_that_looks_ahead_on_a_mealy_machine_through_a_latch(self) -> None:
        self.forge_environment("G (o[A] <-> i[B])", "aag 2 1 1 1 0\n2\n4 3\n4\ni0 o_0+1\no0 i_1\n")
        self.assert_judgement(self.certify("-f", MEALY + ECHO), "invalid")

    def test_a_certificate_for_another_model(self) -> None:
        self.accepted("holds", DELAY, DETERMINISM)
        self.assert_invalid_for(DELAY_OF_B, DETERMINISM, "inputs and latches of this product")
        self.accepted("holds", CHAIN, "G !second")
        self.assert_invalid_for(CHAIN.replace("4 4\n", "4 5\n"), "G !second", "not inductive")
        self.accepted("holds", DELAY, "!last")
        self.assert_invalid_for(DELAY_FROM_ONE, "!last", "fails in a first step")
        self.assert_invalid_for(DELAY_FROM_ANY, "!last", "fails in a first step")

    def test_a_certificate_that_needs_a_constraint_or_fairness_that_the_model_lacks(self) -> None:
        self.accepted("holds", ALWAYS_A, "G a")
        self.assert_invalid_for(PAIR, "G a", "certificate.aig")
        self.accepted("holds", OFTEN_A, "G F a")
        self.assert_invalid_for(PAIR, "G F a", "certificate.aig")

    def test_a_certificate_for_another_formula(self) -> None:
        self.accepted("holds", DELAY, DETERMINISM)
        self.assert_invalid_for(DELAY, DETERMINISM.replace("last[A] =", "last[A] !="), "has an invariant that")
        self.assert_invalid_for(DELAY, DETERMINISM.replace("a[", "b["), "inputs and latches of this product")
        self.assert_invalid_for(DELAY, DETERMINISM.replace("forall", "exists"), "does not fit the property's")
        self.assert_invalid_for(DELAY, MATCHES_ALL, "does not fit the property's quantifiers")

    def test_traces_for_another_model(self) -> None:
        self.accepted("fails", PAIR, "F a")
        self.assert_invalid_for(ALWAYS_A, "F a", "break the constraints or the fairness")
        self.assert_invalid_for(OFTEN_A, "F a", "break the constraints or the fairness")
        self.assert_invalid_for(DELAY, "F a", "for another model")
        self.accepted("fails", DELAY_FROM_ANY, "!last")
        self.assert_invalid_for(DELAY, "!last", "not the latch's reset value")

    def test_traces_for_another_formula(self) -> None:
        self.accepted("fails", PAIR, "F a")
        self.assert_invalid_for(PAIR, "F a | F !a", "do not violate the formula")
        self.accepted("holds", PAIR, "exists A. G a[A]")
        self.assert_invalid_for(PAIR, "exists A. G a[A] & F !a[A]", "do not satisfy the formula")
        self.assert_invalid_for(PAIR, "forall A. G a[A]", "does not fit the property's quantifiers")

    def test_a_flipped_verdict(self) -> None:
        for verdict, model, formula in (("holds", DELAY, DETERMINISM), ("fails", DELAY_OF_B, DETERMINISM),
                                        ("holds", PAIR, "exists A. a[A]"), ("fails", ALWAYS_A, "exists A. !a[A]")):
            files = self.accepted(verdict, model, formula)
            self.edit_manifest(verdict="fails" if verdict == "holds" else "holds")
            self.assert_invalid(self.certify(*files), "does not fit the property's quantifiers")

    def test_a_strategy_passed_off_as_a_counter_strategy(self) -> None:
        files = self.accepted("holds", PAIR, COPY)
        self.edit_manifest(verdict="fails")
        self.write("out/main/counter-strategy.aag", self.read("out/main/strategy.aag"))
        self.assert_invalid(self.certify(*files), "drives existential traces only")

    def test_an_invariant_that_is_too_weak_or_too_strong(self) -> None:
        files = self.accepted("holds", CHAIN, "G !second")
        certificate = self.read("out/main/certificate.aig")
        for bad, reason in ((0, "does not exclude a violation"), (1, "fails in a first step")):
            self.write("out/main/certificate.aig", with_bad_literal(certificate, bad))
            self.assert_invalid(self.certify(*files), reason)
        self.write("out/main/certificate.aig", self.read("out/main/product.aig"))
        self.assert_invalid(self.certify(*files), "not inductive")

    def test_a_changed_product(self) -> None:
        files = self.accepted("holds", DELAY, DETERMINISM)
        product = self.read("out/main/product.aig")
        for bad in (0, bad_literal(product) ^ 1):
            self.write("out/main/product.aig", with_bad_literal(product, bad))
            self.assert_invalid(self.certify(*files), "product.aig is not equivalent")

    def test_cases_that_are_not_those_of_the_product(self) -> None:
        files = self.accepted("holds", DELAY, "G F a -> G F last")
        cases = self.manifest()["cases"]
        for changed, reason in ((cases * 2, "cases that do not fit"),
                                ([{"loop": [999]}] * len(cases), "cases that do not fit"),
                                ([{"rounds": -1}] * len(cases), "does not describe evidence")):
            self.edit_manifest(cases=changed)
            self.assert_invalid(self.certify(*files), reason)

    def write_trace(self, *steps: str, loop: int = 0) -> None:
        """Trace A of a model without latches."""
        self.write("out/main/A.wit", "1\nj0\n\n" + "".join(f"{step}\n" for step in steps) + ".\n")
        self.edit_manifest(traces={"length": len(steps), "loop": loop})

    def test_a_changed_trace_unless_it_is_a_counterexample_too(self) -> None:
        files = self.accepted("fails", PAIR, "G F a")
        self.write_trace("11", "01", loop=1)
        self.assert_valid(self.certify(*files), "fails")
        self.write_trace("11", "01", loop=0)
        self.assert_invalid(self.certify(*files), "do not violate the formula")
        self.write_trace("01", "11")
        self.edit_manifest(traces={"length": 1, "loop": 0})
        self.assert_invalid(self.certify(*files), "leaves the loop")

    def test_a_trace_that_has_a_partner(self) -> None:
        files = self.accepted("fails", PAIR, NO_PARTNER)
        self.write_trace("10")
        self.assert_invalid(self.certify(*files), "not the ones that the certificate is about")

    def test_a_witness_that_leaves_its_strategy_late(self) -> None:
        files = self.accepted("holds", PAIR, BEATS_ALL)
        step = self.read("out/main/A.wit").decode().splitlines()[3]
        self.write_trace(step, step, step, "0" + step[1:], loop=3)
        self.assert_invalid(self.certify(*files), "not the ones that the certificate is about")

    def test_a_strategy_that_reads_a_later_trace(self) -> None:
        self.accepted("holds", PAIR, "forall A. exists B. forall C. G (a[A] = a[B])")
        for strategy, reason in ((wire("a_2", "a_1"), "reads trace 'C'"),
                                 (wire("a_2+1", "a_1"), "looks ahead on trace 'C'"),
                                 ("aag 2 1 1 1 0\n2\n4 2\n4\ni0 a_2\no0 a_1\n", "reads trace 'C'")):
            self.write("out/main/strategy.aag", strategy)
            self.assert_invalid_for(PAIR, "forall A. exists B. forall C. G (a[C] = a[B])", reason)

    def test_a_winning_strategy_after_the_quantifiers_are_swapped(self) -> None:
        self.accepted("holds", PAIR, COPY)
        self.write("out/main/strategy.aag", wire("a_1", "a_0"))
        self.assert_invalid_for(PAIR, MATCHES_ALL, "quantified after it")

    def test_a_strategy_that_is_another_or_no_function_at_all(self) -> None:
        self.accepted("holds", PAIR, COPY, "--strategy", self.write("given.aag", wire("a_0", "a_1")))
        for strategy, reason in ((wire("b_0", "a_1"), "certificate.aig"), (wire("a_0", "a_1", 3), "certificate.aig"),
                                 (wire("a_1", "a_1", 3), "cycle"), (wire("a_1", "a_0"), "'A' is universal"),
                                 ("aag 0 0 0 1 0 0 1\n0\n0\no0 a_1\n", "constraints or fairness")):
            self.write("out/main/strategy.aag", strategy)
            self.assert_invalid_for(PAIR, COPY, reason)

    def test_a_prophecy_that_foretells_something_else(self) -> None:
        text = f"property main {{ {FORESEE}; prophecy p = X a[A]; strategy a[B] = p; }}"
        self.accepted("holds", PAIR, text)
        self.assert_invalid_for(PAIR, text.replace("p = X a[A]", "p = X b[A]"), "certificate.aig")

    def test_an_environment_that_sees_the_current_output_of_a_mealy_machine(self) -> None:
        self.synthesised("unrealizable", MOORE + ECHO)
        self.assert_invalid(self.certify(self.write("spec.hltl", MEALY + ECHO)), "reads outputs before it may")

    def test_an_environment_for_another_specification(self) -> None:
        self.synthesised("unrealizable", MEALY + "G (o <-> X i)")
        self.assert_invalid(self.certify(self.write("spec.hltl", MEALY + "G (i <-> X o)")), "certificate.aig")

    def test_a_changed_system(self) -> None:
        specification = self.synthesised("realizable", MEALY + ECHO)
        for system, reason in ((wire("i", "o", 3), "certificate.aig"), (wire("j", "o"), "declares 'i'"),
                               ("aag 1 1 0 1 0 0 1\n2\n0\n3\ni0 i\no0 o\n", "no Mealy machine"),
                               ("aag 1 1 0 1 0 0 0 0 1\n2\n2\n0\ni0 i\no0 o\n", "no Mealy machine"),
                               ("aag 2 1 1 1 0\n2\n4 4 4\n2\ni0 i\no0 o\n", "no Mealy machine")):
            with self.subTest(system):
                self.write("out/system.aag", system)
                self.assert_invalid(self.certify(specification), reason)

    def test_a_mealy_machine_for_a_moore_specification(self) -> None:
        self.synthesised("realizable", MEALY + ECHO)
        self.assert_invalid(self.certify(self.write("spec.hltl", MOORE + ECHO)), "no Moore machine")

    def test_a_system_with_a_proof_that_it_fails(self) -> None:
        self.synthesised("realizable", MEALY + ECHO)
        self.assert_verdict(self.hyperlive("check", "out/system.aag", "-f", "G o", "--out", "other"), "fails")
        shutil.rmtree(self.folder / "out/main")
        (self.folder / "other/main").rename(self.folder / "out/main")
        self.assert_invalid(self.certify(self.write("spec.hltl", MEALY + "G o")), "it fails")

    def assert_needed_whole(self, arguments: list[str], name: str) -> None:
        """Spares what says nothing: the symbols and the comment of a certificate, and the last line break."""
        whole = self.read(name)
        size = whole.index(b"i0 = ") if name.endswith("certificate.aig") else len(whole)
        for length in (0, 1, size // 3, size // 2, size - 2):
            with self.subTest(name=name, length=length):
                self.write(name, whole[:length])
                self.assert_invalid(self.certify(*arguments), name.rpartition("/")[2])
        self.write(name, whole)

    def test_files_that_are_cut_off(self) -> None:
        files = self.accepted("fails", DELAY, NO_PARTNER)
        for name in ("evidence.json", "A.wit", "counter-strategy.aag", "product.aig", "certificate.aig"):
            self.assert_needed_whole(files, f"out/main/{name}")
        files = self.accepted("holds", DELAY, "forall A. exists B. G F a[A] -> G F last[B]")
        for name in ("strategy.aag", "product.aig", "certificate.aig"):
            self.assert_needed_whole(files, f"out/main/{name}")
        specification = self.synthesised("realizable", MOORE + "G (o <-> Y i)")
        for name in ("evidence.json", "system.aag"):
            self.assert_needed_whole([specification], f"out/{name}")

    def test_files_that_are_missing(self) -> None:
        for name in ("A.wit", "counter-strategy.aag", "product.aig", "certificate.aig"):
            files = self.accepted("fails", PAIR, NO_PARTNER)
            (self.folder / "out/main" / name).unlink()
            self.assert_invalid(self.certify(*files), name)

    def test_a_later_format(self) -> None:
        files = self.accepted("holds", DELAY, DETERMINISM)
        self.edit_manifest(format=2)
        self.assert_invalid(self.certify(*files), "needs a later hyperlive")


class WithoutEvidence(CertifyTest):
    def test_the_verdict_unknown_has_none(self) -> None:
        files = self.files(PAIR, COPY)
        self.prove("unknown", *files, "--strategy", self.write("losing.aag", wire("b_0", "a_1")))
        self.assert_judgement(self.certify(*files), "unknown")
        self.prove("unknown", "-f", MEALY + "G (i <-> X o)", "--max-states", "1", command="synth")
        self.assert_judgement(self.certify("-f", MEALY + "G (i <-> X o)"), "unknown")

    def test_a_bare_claim_is_none(self) -> None:
        for verdict, formula in (("holds", DETERMINISM), ("holds", COPY), ("fails", NO_PARTNER)):
            files = self.accepted(verdict, DELAY, formula)
            self.edit_manifest(cases=None)
            self.assert_judgement(self.certify(*files), "unknown")
            self.edit_manifest(strategy=None)
            self.assert_judgement(self.certify(*files), "unknown")

    def test_a_system_needs_evidence_for_every_property(self) -> None:
        self.synthesised("realizable", MEALY + "property p { G o }")
        self.assert_judgement(self.certify("-f", MEALY + "property p { G o } property q { F !o }"), "unknown")

    def test_each_property_is_judged_alone_and_invalid_outweighs_unknown(self) -> None:
        self.accepted("fails", PAIR, "property p { G a } property q { G b }")
        files = self.files(PAIR, "property p { G a } property q { b | !b } property r { G a }")
        run = self.certify(*files)
        self.assertEqual((run.status, run.verdicts), (1, {"p": "valid", "q": "invalid", "r": "unknown"}), run)
        self.assert_valid(self.certify(*files, "--property", "p"), "fails")
        self.assertEqual(self.hyperlive("certify", "out", *files, "--property", "q").stdout.splitlines()[0],
                         "q: invalid")

    def test_a_missing_folder_or_input_is_bad_usage(self) -> None:
        self.assert_error(self.certify(*self.files(PAIR, "G a")), "out is no folder")
        self.accepted("fails", PAIR, "G a")
        self.assert_error(self.certify("missing.aag", "spec.hltl"), "missing.aag")
        self.assert_error(self.certify("model.aag", "-f", "G c"), "'c'")


Problem = tuple[dict[str, Circuit], Property]


def rewired(random: Random, circuit: Circuit) -> Circuit:
    """Negates a next state, an output, a constraint, a fairness literal or an operand of a gate."""
    rows = [line.split() for line in circuit.text.splitlines()]
    row = random.choice([row for row in rows[1 + len(circuit.inputs):] if row[0].isdigit()])
    column = min(1, len(row) - 1)
    row[column] = str(int(row[column]) ^ 1)
    return Circuit("".join(" ".join(row) + "\n" for row in rows))


def negate_in(formula: Formula, part: Formula) -> Formula:
    if formula == part:
        return apply("!", part)
    if isinstance(formula, Operation):
        return apply(formula.operator, *(negate_in(operand, part) for operand in formula.operands))
    return formula


def neighbours(random: Random, models: dict[str, Circuit], claim: Property) -> Iterator[Problem]:
    """Problems so like this one that its evidence mostly has the right shape for them."""
    for _ in range(2):
        changed = {circuit: rewired(random, circuit) for circuit in dict.fromkeys(models.values())}
        yield {trace: changed[circuit] for trace, circuit in models.items()}, claim
        yield models, replace(claim, body=negate_in(claim.body, random.choice(subformulas(claim.body))))


class RandomCases(EvidenceTest):
    def files(self, models: dict[str, Circuit], claim: Property) -> list[str]:
        return [*(self.write(f"{trace}.aag", model.text) for trace, model in models.items()),
                self.write("spec.hltl", str(claim))]

    def count_refusals(self, seed: int, models: dict[str, Circuit], claim: Property) -> int:
        """Certifies the verdict, and then offers its evidence for problems that have the opposite one."""
        self.clear()
        files = self.files(models, claim)
        run = self.hyperlive("check", *files, "--json", "--out", "out", "--timeout", "1", "--lookahead", "1",
                             "--max-strategy-states", "2", "--method", "strategy")
        self.assert_verdict(run, "holds", "fails", "unknown")
        verdict = run.verdicts["main"]
        if verdict == "unknown":
            return 0
        self.assert_valid(self.certify(*files), verdict)
        opposite = []
        for other in neighbours(Random(f"neighbours {seed}"), models, claim):
            with contextlib.suppress(TooLarge):
                if decide(*other) != (verdict == "holds"):
                    opposite.append(other)
        for other in opposite:
            with self.subTest(seed=seed, models=[model.text for model in other[0].values()], claim=str(other[1])):
                self.assert_judgement(self.certify(*self.files(*other)), "invalid")
        return len(opposite)

    def test_alternation_free_evidence_proves_its_own_verdict_and_no_false_one(self) -> None:
        refusals = 0
        for case in map(alternation_free_case, seeds(20)):
            with self.subTest(case):
                refusals += self.count_refusals(case.seed, dict.fromkeys(case.claim.quantifiers, case.circuit),
                                                case.claim)
        self.assertTrue(refusals or SANITIZED, "no evidence was offered for a false claim")

    def test_evidence_with_alternation_proves_its_own_verdict_and_no_false_one(self) -> None:
        refusals = 0
        for case in map(search_case, seeds(22)):
            with self.subTest(case):
                refusals += self.count_refusals(case.seed, case.models, case.claim)
        self.assertTrue(refusals or SANITIZED, "no evidence was offered for a false claim")
