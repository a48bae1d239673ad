"""`sat`, `implies` and `equivalent`, against the evaluation of the formulas on small sets of lassos."""

from __future__ import annotations

import itertools
import shutil
from random import Random

from oracle.circuit import Circuit
from oracle.formula import Atom, Property
from oracle.generate import OPERATORS, quantifiers, random_formula, seeds
from oracle.lasso import Lasso, evaluate, replay
from support import CommandTest, Run

FREE = Circuit("aag 1 1 0 0 0\n2\ni0 a\n")
ANSWERS = {"sat": ("satisfiable", "unsatisfiable"), "implies": ("implies", "does-not-imply"),
           "equivalent": ("equivalent", "not-equivalent")}
SHORT_LASSOS = [replay(FREE, {"steps": [{"a": value} for value in values], "loop": loop}, ["a"])
                for values in itertools.product((0, 1), repeat=2) for loop in (0, 1)]


def is_true(claim: Property, traces: list[Lasso], chosen: dict[str, Lasso]) -> bool:
    for name, quantifier in claim.quantifiers.items():
        if name not in chosen:
            values = (is_true(claim, traces, {**chosen, name: trace}) for trace in traces)
            return all(values) if quantifier == "forall" else any(values)
    return evaluate(claim.body, chosen)


def is_sought(command: str, claims: list[Property], traces: list[Lasso]) -> bool:
    first, *second = (is_true(claim, traces, {}) for claim in claims)
    return first if command == "sat" else first and not second[0] if command == "implies" else first != second[0]


def at_most(count: int) -> str:
    """One input has at most so many outputs."""
    names = [f"t{k}" for k in range(count + 1)]
    return ("".join(f"forall {name}. " for name in names)
            + "(" + " & ".join(f"(G (i_t0 <-> i_{name}))" for name in names[1:]) + ") -> ("
            + " | ".join(f"(G (o_{p} <-> o_{q}))" for p, q in itertools.combinations(names, 2)) + ")")


class Inquiries(CommandTest):
    def ask(self, command: str, *formulas: str, options: tuple[str, ...] = ()) -> Run:
        self.files = [self.write(f"f{i}", formula) for i, formula in enumerate(formulas)]
        return self.hyperlive(command, *self.files, *options)

    def assert_answer(self, run: Run, answer: str, status: int) -> None:
        self.assertEqual((run.stdout.partition("\n")[0], run.status), (f"main: {answer}", status), run)

    def test_a_model_is_not_empty_and_two_variables_may_be_one_trace(self) -> None:
        self.assert_answer(self.ask("sat", "forall p. False"), "unsatisfiable", 1)
        self.assert_answer(self.ask("sat", "forall p. forall q. F !(a_p <-> a_q)"), "unsatisfiable", 1)
        run = self.ask("sat", "exists p. exists q. F !(a_p <-> a_q)")
        self.assert_answer(run, "satisfiable", 0)
        self.assertRegex(run.stdout, r"a +T1 +[01]\*.*\n +T2 +[01]\*")

    def test_dialects_mix_and_plain_ltl_speaks_of_all_traces(self) -> None:
        self.assert_answer(self.ask("equivalent", "G a", 'forall A. !F !"a"_A'), "equivalent", 0)
        self.assert_answer(self.ask("implies", "let same(P, Q) = {a, b}[P] = {a, b}[Q]; property p "
                                    "{ forall A B. G same(A, B) }", "Forall A . Forall B . a[A] = a[B]"), "implies", 0)
        self.assert_answer(self.hyperlive("implies", self.write("f", "F a"), "-f", "G a"), "does-not-imply", 1)

    def test_many_instances(self) -> None:
        self.assert_answer(self.ask("implies", at_most(4), at_most(5)), "implies", 0)
        self.assert_answer(self.ask("implies", at_most(3), at_most(2)), "does-not-imply", 1)
        self.assert_error(self.ask("implies", at_most(8), at_most(9)), "more instances than the limit")

    def test_a_formula_with_infinite_models_only_is_not_refuted(self) -> None:
        run = self.ask("sat", "forall p. exists q. (!a_p U (a_p & X G !a_p)) & F (a_p & X a_q)", options=("--out", "o"))
        self.assert_answer(run, "unknown", 3)
        self.assert_answer(self.hyperlive("certify", "o", "sat", *self.files), "unknown", 3)

    def test_evidence_proves_nothing_about_other_formulas(self) -> None:
        for first, second, status in (("G a", "F a", 0), ("F a", "G a", 1)):
            self.assertEqual(self.ask("implies", first, second, options=("--out", "o")).status, status)
            self.assert_answer(self.hyperlive("certify", "o", "implies", *self.files), "valid", 0)
            self.assert_answer(self.hyperlive("certify", "o", "implies", *reversed(self.files)), "invalid", 1)

    def test_what_needs_a_model_is_refused(self) -> None:
        for formula, cause in (("forall A. n[A] = 3", "f0:1:18: error: without a model each signal is one bit"),
                               ("forall A B. n[A] < n[B]", "one bit"), ("G (d[0] & d)", "has no 'd[0]'"),
                               ("forall A B. inputs[A] = inputs[B]", "needs a model"), ("G d[3:0] = 0", "a slice"),
                               ("assume a; G a", "a given model"), ("exists q: bit. q", "only traces"),
                               ("property p { a } property q { b }", "only one property")):
            with self.subTest(formula):
                self.assert_error(self.ask("sat", formula), cause)
        self.assert_error(self.ask("implies", "G a"), "two SPECs")
        self.assert_error(self.hyperlive("certify", ".", "implies", "f0"), "two SPECs")

    def test_random_formulas(self) -> None:
        seen = set()
        for seed in seeds(150):
            random = Random(f"inquiry {seed}")
            command = random.choice(sorted(ANSWERS))
            claims = []
            for _ in range(1 if command == "sat" else 2):
                prefix = quantifiers(random.choice(["A", "E", "AA", "EE", "EA", "AE", "EEA"]))
                leaves = [Atom("a", trace) for trace in prefix]
                claims.append(Property(prefix, random_formula(random, leaves, OPERATORS, random.randint(1, 4))))
            shutil.rmtree(self.folder / "o", ignore_errors=True)
            with self.subTest(seed=seed, claims=[*map(str, claims)]):
                run = self.ask(command, *map(str, claims), options=("--json", "--out", "o"))
                result = run.results[0]
                seen.add(result["verdict"])
                self.assertEqual(result["verdict"], {**dict(enumerate(ANSWERS[command])), 3: "unknown"}[run.status])
                if run.status == (command != "sat"):
                    traces = [replay(FREE, {**trace, "steps": [{"a": 0, **step} for step in trace["steps"]]}, ["a"])
                              for trace in result["traces"].values()]
                    self.assertTrue(is_sought(command, claims, traces), run)
                elif run.status != 3:
                    for pair in itertools.combinations_with_replacement(SHORT_LASSOS, 2):
                        self.assertFalse(is_sought(command, claims, list(pair)), run)
                self.assertEqual(self.hyperlive("certify", "o", command, *self.files).status, 3 * (run.status == 3))
        self.assertGreaterEqual(len(seen), 3)
