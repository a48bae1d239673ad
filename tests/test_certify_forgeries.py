"""Forged evidence that only one check of src/certify refuses. scripts/mutate-certify.py shows that each has a test."""

from __future__ import annotations

from test_certify import DELAY, DELAY_FROM_ANY, DETERMINISM, PAIR, CertifyTest, wire

# Its top bit is first set long after any simulation has given up.
BITS = 20


def with_counter(inputs: int, outputs: list[str], constraints: list[str], symbols: str, bits: int = BITS) -> str:
    """An ASCII circuit with a free-running counter. "top" and "!top" stand for its highest bit."""
    state = [2 * (inputs + 1 + bit) for bit in range(bits)]
    gates: list[str] = []

    def conjunction(left: int, right: int) -> int:
        gates.append(f"{state[-1] + 2 * len(gates) + 2} {left} {right}")
        return state[-1] + 2 * len(gates)

    latches, carry = [], 1
    for bit in state:
        both, neither = conjunction(bit, carry), conjunction(bit ^ 1, carry ^ 1)
        latches.append(f"{bit} {conjunction(both ^ 1, neither ^ 1)}")
        carry = both
    uses = [str(state[-1] ^ name.startswith("!")) for name in outputs + constraints]
    header = f"aag {inputs + bits + len(gates)} {inputs} {bits} {len(outputs)} {len(gates)} 0 {len(constraints)}"
    return "\n".join([header, *(str(2 * i + 2) for i in range(inputs)), *latches, *uses, *gates, symbols])


COUNTER = with_counter(1, ["top"], [], "i0 a\no0 top\n")
COUNTER_THAT_ENDS = with_counter(1, ["top"], ["!top"], "i0 a\no0 top\n")


class Circuits(CertifyTest):
    """The invariant is right, but another checker would take the files for a different product."""

    def assert_refused_with(self, part: str, change) -> None:
        files = self.accepted("holds", DELAY, DETERMINISM)
        for name, reason in (("certificate.aig", "does not step as"), ("product.aig", "is not equivalent")):
            whole = self.read(f"out/main/{name}")
            lines = whole.split(b"\n")
            latches = int(lines[0].split()[3])
            number = {"latch": 1, "constraint": 2 + latches}[part]
            lines[number] = change(lines[number])
            self.write(f"out/main/{name}", b"\n".join(lines))
            self.assert_invalid(self.certify(*files), reason)
            self.write(f"out/main/{name}", whole)

    def test_another_constraint(self) -> None:
        self.assert_refused_with("constraint", lambda line: b"1")

    def test_another_reset(self) -> None:
        self.assert_refused_with("latch", lambda line: line.split()[0] + (b"" if b" " in line else b" 1"))

    def test_another_next_state(self) -> None:
        self.assert_refused_with("latch", lambda line: b" ".join([b"0", *line.split()[1:]]))

    def test_more_inputs_latches_or_bad_literals(self) -> None:
        files = self.accepted("holds", PAIR, "G (a | !a)")
        inputs, latches = map(int, self.read("out/main/product.aig").split()[2:4])
        for more_inputs, more_latches, bad in ((1, 0, 1), (0, 1, 1), (0, 0, 2), (0, 0, 0)):
            i, count = inputs + more_inputs, latches + more_latches
            self.write("out/main/product.aig", f"aig {i + count} {i} {count} 0 0 {bad}\n" + "0\n" * (count + bad))
            self.assert_invalid(self.certify(*files), "does not have the inputs and latches")


class Traces(CertifyTest):
    def forge_trace(self, latches: str, inputs: str) -> None:
        self.write("out/main/A.wit", f"1\nj0\n{latches}\n{inputs}\n.\n")
        self.edit_manifest(traces={"length": 1, "loop": 0})

    def test_traces_beside_the_proof_of_a_universal_property(self) -> None:
        files = self.accepted("holds", DELAY, "G (a -> X last)")
        self.forge_trace("0", "00")
        self.assert_invalid(self.certify(*files), "does not fit the property's quantifiers")

    def test_traces_and_a_certificate_without_the_strategy_that_alternation_needs(self) -> None:
        self.accepted("holds", PAIR, "G (a | !a)")
        self.forge_trace("", "10")
        self.assert_invalid_for(PAIR, "exists A. forall B. G a[A]", "does not fit the property's quantifiers")

    def test_a_certificate_in_place_of_the_traces_of_an_existential_property(self) -> None:
        self.accepted("holds", PAIR, "G (a | !a)")
        self.assert_invalid_for(PAIR, "exists A. false", "does not fit the property's quantifiers")

    def test_traces_whose_formula_or_constraints_fail_only_much_later(self) -> None:
        self.accepted("holds", COUNTER, "exists A. G !a[A]")
        self.assert_invalid_for(COUNTER, "exists A. G !top[A]", "do not satisfy the formula")
        self.assert_invalid_for(COUNTER_THAT_ENDS, "exists A. G !a[A]", "break the constraints")

    def test_a_first_value_that_is_not_the_one_that_the_strategy_chooses(self) -> None:
        files = self.accepted("holds", DELAY_FROM_ANY, "exists A. forall B. last[A] | last[B]", "--method", "strategy")
        lines = self.read("out/main/A.wit").decode().split("\n")
        self.assertEqual(lines[2], "1")
        self.write("out/main/A.wit", "\n".join([*lines[:2], "0", *lines[3:]]))
        self.assert_invalid(self.certify(*files), "not the ones that the certificate is about")

    def test_a_trace_that_follows_the_strategy_only_while_a_counter_of_the_model_is_low(self) -> None:
        files = self.accepted("holds", COUNTER, "exists A. forall B. G (a[A] = top[A])",
                              "--strategy", self.write("given.aag", wire("top_0", "a_0")))
        self.forge_trace("0" * BITS, "0")
        self.assert_invalid(self.certify(*files), "not the ones that the certificate is about")

    def test_a_trace_that_follows_the_strategy_only_while_its_own_counter_is_low(self) -> None:
        strategy = self.write("given.aag", with_counter(0, ["top"], [], "o0 a_0\n"))
        files = self.accepted("holds", PAIR, "exists A. forall B. !a[A]", "--strategy", strategy)
        self.forge_trace("", "00")
        self.assert_invalid(self.certify(*files), "not the ones that the certificate is about")
