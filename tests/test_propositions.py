"""HyperQPTL: a quantified proposition ranges over all sequences of one bit, whatever the models are."""

from __future__ import annotations

import contextlib
import re
import shutil
from random import Random

from oracle.alternation import decide
from oracle.automaton import TooLarge
from oracle.circuit import Circuit
from oracle.formula import Atom, Property
from oracle.generate import OPERATORS, is_small, random_circuit, random_formula, seeds, signals_on
from support import CommandTest

FREE = "aag 1 1 0 0 0\n2\ni0 a\n"
NEVER = "aag 0 0 0 1 0\n0\no0 a\n"
# `a` is true at the even steps.
EVEN = "aag 1 0 1 0 0\n2 3 1\nl0 a\n"


class Propositions(CommandTest):
    def test_the_place_in_the_prefix_matters(self) -> None:
        self.assert_verdict(self.check(FREE, "forall P. exists q: bit. G (q <-> F a[P])"), "holds")
        self.assert_verdict(self.check(FREE, "exists q: bit. forall P. G (q <-> F a[P])"), "fails")

    def test_the_model_does_not_limit_a_proposition(self) -> None:
        self.assert_verdict(self.check(EVEN, "forall q: bit. exists P. G (q <-> a[P])"), "fails")
        self.assert_verdict(self.check(EVEN, "forall p, q: bit. forall P. p & G (p xor q) & G (X p <-> q) -> "
                                             "G (p -> a[P])"), "holds")

    def test_propositions_take_no_model(self) -> None:
        models = [self.write("free.aag", FREE), self.write("never.aag", NEVER)]
        formula = "forall q: bit. exists P Q. G (q <-> a[P]) & G !a[Q]"
        self.assert_verdict(self.hyperlive("check", *models, "-f", formula), "holds")
        self.assert_verdict(self.hyperlive("check", *reversed(models), "-f", formula), "fails")
        self.assert_error(self.hyperlive("check", *models, "free.aag", "-f", formula), "3 models were given for 2")

    def test_a_trace_may_be_called_bit(self) -> None:
        self.assert_verdict(self.check(FREE, "exists bit q. a[bit] & !a[q]"), "holds")

    def test_a_strategy_line_drives_a_proposition(self) -> None:
        for value, verdict in (("a[P]", "holds"), ("!a[P]", "unknown")):
            run = self.check(FREE, f"property p {{ forall P. exists q: bit. G (q <-> a[P]); strategy q[q] = {value} }}")
            self.assert_verdict(run, verdict)

    def test_autohypers_formulas_are_printed_as_hltl(self) -> None:
        text = 'E q. forall A. A E. E my-p@1. (q U "a"_A) & ({q & E} -> my-p@1->{a}_A)'
        run = self.hyperlive("check", "--print", self.write("model.aag", FREE), self.write("f.hq", text))
        self.assertEqual(run.stdout, "exists q: bit. forall A. forall E: bit. exists my$p$_1: bit. "
                                     "((q U a[A]) & (((q & E) -> my$p$_1) -> a[A]))\n", run)
        self.assertEqual(self.check(FREE, run.stdout, "--print").stdout, run.stdout)

    def test_errors_name_the_place_and_the_cause(self) -> None:
        self.write("model.aag", FREE)
        for name, text, place, cause in (
                ("f.hltl", "forall q: word. q", "1:11", "'bit'"),
                ("f.hltl", "forall G: bit. G", "1:8", "reads as an operator"),
                ("f.hq", 'forall P. E Go. Go & "a"_P', "1:13", "start with the operator 'G'"),
                ("f.hq", 'forall P. E P. P & "a"_P', "1:13", "quantified twice"),
                ("f.hq", 'forall P. E q. r & "a"_P', "1:16", "found 'r'")):
            with self.subTest(text):
                run = self.hyperlive("check", "model.aag", self.write(name, text))
                self.assert_error(run, f"{name}:{place}", cause)
        self.assert_error(self.hyperlive("synth", "-f", "inputs a; outputs b; exists q: bit. forall P. q -> b[P]"),
                          "over traces only")

    def test_random_formulas_against_the_oracle_with_certificates(self) -> None:
        verdicts = set()
        for seed in seeds(60):
            random = Random(f"propositions {seed}")
            names = random.sample(["P", "q", *random.choice([[], ["r"], ["Q"]])], 2)
            names += [name for name in "Pq" if name not in names]
            circuit = random_circuit(random, 2)
            models = {name: circuit if name.isupper() else Circuit(FREE.replace("i0 a", f"i0 {name}"))
                      for name in names}
            leaves = [random.choice(signals_on(circuit, [name])) if name.isupper() else Atom(name, name)
                      for name in names]
            claim = Property({name: random.choice(["forall", "exists"]) for name in names},
                             random_formula(random, leaves, OPERATORS, 4))
            text = re.sub(r'"?([qr])"?\[\1\]', r"\1", re.sub(r" ([qr])\. ", r" \1: bit. ", str(claim)))
            with self.subTest(seed=seed, text=text), contextlib.suppress(TooLarge):
                if is_small(claim.body):
                    verdict = "holds" if decide(models, claim) else "fails"
                    verdicts.add(verdict)
                    shutil.rmtree(self.folder / "out", ignore_errors=True)
                    self.assert_verdict(self.check(circuit.text, text, "--out", "out"), verdict)
                    self.assertEqual(self.hyperlive("certify", "out", "model.aag", "spec.hltl").status, 0)
        self.assertEqual(verdicts, {"holds", "fails"})
