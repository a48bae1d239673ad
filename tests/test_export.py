"""`hyperlive export` writes a plain safety problem, which ABC then decides."""

import subprocess

from oracle.checker import has_trace, holds, strategy_wins
from oracle.generate import Case, alternation_free_case, seeds, strategy_case
from support import PATIENCE_SECONDS, CommandTest

# A latch that starts at 1, one that starts with any value, a constraint and a fairness literal.
MODEL = "aag 4 1 2 0 1 0 1 0 1\n2\n4 2 1\n6 6 6\n9\n2\n8 2 6\ni0 a\nl0 last\nl1 key\n"
FORMULA = "forall A B. G F (last[A] & key[A] = key[B])"


class Export(CommandTest):
    def export(self, model: str, specification: str, name: str = "product.aig") -> bytes:
        run = self.hyperlive("export", self.write("model.aag", model), self.write("spec.hltl", specification),
                             "-o", name)
        self.assertEqual(run.status, 0, run)
        return (self.folder / name).read_bytes()

    def assert_plain_safety_problem(self, content: bytes, magic: bytes) -> None:
        lines = content.split(b"\n")
        found, *sizes = lines[0].split()
        _, inputs, latches, outputs, _, *later_sections = map(int, sizes)
        self.assertEqual((found, outputs, sum(later_sections)), (magic, 1, 0))
        # The ASCII format lists the inputs, and each latch's own literal before its next value.
        first_latch, reset_column = (1 + inputs, 2) if magic == b"aag" else (1, 1)
        self.assertGreater(latches, 0)
        for line in lines[first_latch:first_latch + latches]:
            self.assertIn(line.split()[reset_column:], ([], [b"0"]))

    def output_is_reachable(self, case: Case) -> bool:
        self.export(case.circuit.text, str(case.claim))
        answer = subprocess.run(["berkeley-abc", "-q", "read product.aig; pdr"], cwd=self.folder, capture_output=True,
                                text=True, timeout=PATIENCE_SECONDS, check=True).stdout
        self.assertRegex(answer, "Property proved|was asserted")
        return "was asserted" in answer

    def test_the_product_is_binary_with_one_output_no_constraints_and_zero_resets(self) -> None:
        self.assert_plain_safety_problem(self.export(MODEL, FORMULA), b"aig")

    def test_a_name_that_ends_in_aag_gets_ascii(self) -> None:
        self.assert_plain_safety_problem(self.export(MODEL, FORMULA, "product.aag"), b"aag")

    def test_the_output_is_reachable_when_a_forall_formula_fails_or_an_exists_formula_holds(self) -> None:
        for case in map(alternation_free_case, seeds(30)):
            with self.subTest(case):
                existential = bool(case.claim.traces("exists"))
                self.assertEqual(self.output_is_reachable(case), holds(case.circuit, case.claim) == existential)

    def test_the_output_is_reachable_when_the_strategy_loses(self) -> None:
        for case in (case for case in map(strategy_case, seeds(20)) if has_trace(case.circuit)):
            with self.subTest(case):
                self.assertEqual(self.output_is_reachable(case), not strategy_wins(case.circuit, case.claim))
