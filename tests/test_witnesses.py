"""Witnesses that compute, on words too wide for tables and decision diagrams; others on models too large to list."""

from __future__ import annotations

from random import Random

from evidence import EvidenceTest
from oracle.generate import seeds

HIDDEN = "forall A B. exists C. G (secret[C] = secret[A]) & G (pub[C] = pub[B] & out[C] = out[B])"


def design(width: int, body: str, registers: str = "") -> str:
    declared = "".join(f"reg [{width - 1}:0] {name} = 0; " for name in registers.split())
    return (f"module m(input clk, input [{width - 1}:0] secret, mask, pub, output reg [{width - 1}:0] out = 0);\n"
            f"{declared}reg [2:0] ready = 0;\n"
            f"always @(posedge clk) begin ready <= {{ready[1:0], 1'b1}}; {body} end endmodule\n")


def is_hidden(function, width: int) -> bool:
    """For a design that shows `function(secret, mask, pub)`: every secret allows the same outputs."""
    values = range(1 << width)
    return all(len({frozenset(function(secret, mask, pub) % len(values) for mask in values) for secret in values}) == 1
               for pub in values)


def random_expression(random: Random) -> str:
    """It means the same in Verilog and, modulo the width, in Python."""
    expression = "mask"
    for _ in range(random.randint(1, 3)):
        other = random.choice(["secret", "secret", "pub", "(secret & pub)", "(secret * pub)", "5"])
        operator = random.choice("+-^+-^&|*")
        other = random.choice(["3", "6"]) if operator == "*" else other
        expression = "({} {} {})".format(*random.choice([(expression, operator, other), (other, operator, expression)]))
    return expression


class Arithmetic(EvidenceTest):
    def assert_solved(self, model: str, formula: str = HIDDEN, line: str = "", suffix: str = "sv") -> None:
        """The verdict is certified, and the lines that are printed prove it again."""
        files = self.write(f"m.{suffix}", model), self.write("spec.hltl", formula)
        run = self.hyperlive("check", *files, "--out", "out")
        self.assert_verdict(run, "holds")
        self.assert_valid(self.certify(*files), "holds")
        self.assertIn(line, run.strategy_lines)
        if run.strategy_lines:
            pasted = self.write("pasted.hltl", f"property main {{ {formula};\n{run.strategy_lines}}}")
            self.assert_verdict(self.hyperlive("check", files[0], pasted), "holds")

    def test_a_sum_is_undone_by_a_difference(self) -> None:
        self.assert_solved(design(96, "out <= secret + mask;"), line="mask[C] = secret[B] + mask[B] - secret[C];")

    def test_other_operators(self) -> None:
        for body, line in (("out <= (mask ^ pub) + secret;", ") ^ pub[C];"),
                           ("out <= 5 * mask - secret;", "0xcccd * secret[C]"),
                           ("out <= secret * pub + mask;", "(secret[B] * pub[B])"),
                           ("out <= secret + {mask[10:0], mask[15:11]};", "{mask[10:0][B], mask[15:11][B]}"),
                           ("out <= pub[0] ? secret + mask : secret - mask;", "")):
            with self.subTest(body):
                self.assert_solved(design(16, body), line=line)

    def test_a_mask_that_is_used_later_needs_lookahead_on_words(self) -> None:
        self.assert_solved(design(32, "h <= mask; g <= h; if (ready[1]) out <= secret + g;", "g h"),
                           line="prophecy ahead_2_secret_A = X X secret[A];")

    def test_a_mask_that_comes_later_reads_registers(self) -> None:
        self.assert_solved(design(32, "h <= secret; g <= h + pub; out <= g - mask;", "g h"), line="g[C]")

    def test_an_output_is_solved_for_where_it_has_no_twin(self) -> None:
        self.assert_solved(design(32, "h <= pub; out <= secret - mask;", "h"),
                           "forall A. exists B. G (secret[B] = secret[A] & out[B] = h[A])")

    def test_words_of_smv(self) -> None:
        model = """MODULE main VAR secret : unsigned word[40]; mask : unsigned word[40]; pub : boolean;
                   out : unsigned word[40]; ASSIGN init(out) := 0ud40_0; next(out) := mask - secret;"""
        self.assert_solved(model, line="secret[C]", suffix="smv")

    def test_random_expressions_agree_with_all_values_and_scale(self) -> None:
        for seed in seeds(12):
            expression = random_expression(Random(f"witness {seed}"))
            truth = is_hidden(eval(f"lambda secret, mask, pub: {expression}"), 4)
            with self.subTest(expression):
                files = self.write("m.sv", design(4, f"out <= {expression};")), self.write("spec.hltl", HIDDEN)
                self.assert_verdict(self.hyperlive("check", *files), "holds" if truth else "fails")
                if not set(expression.replace("secret & pub", "").replace("secret * pub", "")) & set("&|*"):
                    self.assert_solved(design(24, f"out <= {expression};"))


def ledger(accounts: int) -> str:
    """One step writes one account. Which of them the observer may see never changes."""
    names = range(accounts)
    return ("MODULE main VAR target : 0..%d; amount : 0..255;\n" % accounts
            + "".join(f"open{k} : boolean; balance{k} : 0..255;\n" for k in names) + "ASSIGN\n"
            + "".join(f"next(open{k}) := open{k}; init(balance{k}) := 0; "
                      f"next(balance{k}) := target = {k} ? amount : balance{k};\n" for k in names))


class Mixtures(EvidenceTest):
    def test_a_witness_takes_the_visible_steps_of_one_trace_and_the_hidden_ones_of_another(self) -> None:
        def each(clause: str) -> str:
            return " & ".join(f"({clause.replace('#', str(k))})" for k in range(3))

        formula = (f"forall A B. exists C. {each('open#[A] = open#[B]')} & "
                   f"G ({each('open#[A] -> (target[A] = #) = (target[B] = #)')}) -> {each('open#[C] = open#[A]')} & "
                   f"G ({each('balance#[C] = (open#[A] ? balance#[A] : balance#[B])')})")
        files = self.write("m.smv", ledger(3)), self.write("spec.hltl", formula)
        self.prove("holds", *files)
        self.assert_valid(self.certify(*files), "holds")
