"""`check MODEL.smv` checks the model's own LTLSPECs and INVARSPECs."""

from random import Random

from oracle.generate import seeds
from test_smv import MAIN, SmvTest

COUNTER = MAIN + "VAR n : 0..3; a : boolean; b : boolean;\nASSIGN init(n) := 0; next(n) := (n + 1) mod 4;\n"
FORMS = [("({} U {})",) * 2, ("({} S {})",) * 2, ("({} -> {})",) * 2, ("({} V {})", "({} R {})"),
         ("({} T {})", "({1} & ({0} | H {1} | Y ({1} S ({0} & {1}))))"), ("({} xnor {})", "({} <-> {})"),
         ("(Z {})", "(!Y true | Y {})"), *[(f"({letter} {{}})",) * 2 for letter in "!XFGYOH"]]


def random_pair(random, depth):
    """In SMV and in .hltl."""
    if not depth:
        return (random.choice(["a", "b", "(n = 0)", "(n < 2)"]),) * 2
    operands = random_pair(random, depth - 1), random_pair(random, random.randrange(depth))
    return tuple(form.format(*sides) for form, sides in zip(random.choice(FORMS), zip(*operands)))


class OwnSpecifications(SmvTest):
    def own(self, model, *options):
        return self.hyperlive("check", self.write("m.smv", model), *options)

    def test_each_is_checked_in_each_instance_or_said_to_be_skipped(self):
        run = self.own(COUNTER + "VAR p : m(n = 0); q : m(a);\nLTLSPEC NAME wraps := G F n = 0;\nSPEC AG EF a\n"
                       "INVARSPEC (n + 1) * 2 in {2, 4, 6} -- not 8\nMODULE m(x)\nLTLSPEC G F x", "--out", "o")
        self.assertEqual(run.verdicts, {"spec1-wraps": "holds", "spec3": "fails", "spec4": "holds", "spec5": "fails"})
        self.assertIn("m.smv:6:1: warning: this SPEC is skipped", run.stderr)
        self.assertIn("((n + 1) * 2 in {2, 4, 6})", run.stdout)
        self.assertEqual(self.hyperlive("certify", "o", "m.smv").status, 0)

    def test_precedence(self):
        for formula in ("X n = 1", "!G n = 0", "n = 0 U n = 1 & n = 0", "F n = 3 & n = 0", "G (next(n) = 0 <-> n = 3)",
                        "!(n = 0 U n = 3 U n = 1)"):
            with self.subTest(formula):
                self.assert_verdict(self.own(f"{COUNTER}LTLSPEC {formula}"), "holds")

    def test_an_invariant_is_not_judged_by_the_traces_alone(self):
        run = self.own(COUNTER + "TRANS a\nINVARSPEC a\nLTLSPEC G a")
        self.assertEqual(run.verdicts, {"spec2": "holds"})
        self.assertIn("this INVARSPEC is skipped", run.stderr)

    def test_errors(self):
        for rest, message in (("SPEC AG a", "no LTLSPEC or INVARSPEC"), ("LTLSPEC G c", "4:11: error: 'c' is not"),
                              ("LTLSPEC (G a) = b", "cannot take a temporal"), ("INVARSPEC G a", "expected ';'")):
            with self.subTest(rest):
                self.assert_error(self.own(COUNTER + rest), message)
        self.expect(COUNTER + "LTLSPEC G [0,3] c", ["n = 0"])

    def test_random_formulas_mean_what_they_do_in_hltl(self):
        for seed in seeds(10):
            random = Random(f"ltlspec {seed}")
            pairs = [random_pair(random, 3) for _ in range(8)]
            run = self.own(COUNTER + "".join(f"LTLSPEC {smv}\n" for smv, _ in pairs))
            properties = (f"property spec{i + 1} {{ {pair[1]} }}" for i, pair in enumerate(pairs))
            written = self.run_on(COUNTER, "".join(properties))
            self.assertEqual(len(run.verdicts), len(pairs), run)
            self.assertEqual(run.verdicts, written.verdicts, pairs)
