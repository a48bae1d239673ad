"""What real designs need: prefixes that go on, taints, lemmas, black boxes and temporaries."""

from __future__ import annotations

import json
import shutil

from simulators import replay
from support import CommandTest, Run

# It never comes back to a state, and its environment has to answer the address that it puts out.
FETCHER = """module m(input clk, input secret, input [31:0] echo, output reg [31:0] pc = 0, output reg seen = 0);
  always @(posedge clk) begin pc <= pc + 1; seen <= pc == 2 && secret; end
endmodule
"""
ANSWERED = "forall A B. G (echo[A] = pc[A] & echo[B] = echo[A]) -> G (seen[A] = seen[B])"

UNIT = """module engine(input clk, input [31:0] a, b, output reg [31:0] y); always @(posedge clk) y <= a * b; endmodule
module m(input clk, rst, start, input [31:0] a, key, output reg done, output [31:0] y, z);
  reg [2:0] left; reg [31:0] held;
  engine first(clk, a, held, y), second(.clk(clk), .a(a), .b(a), .y(z));
  always @(posedge clk) begin
    left <= rst ? 0 : start ? 5 : left - (left != 0);
    done <= !rst && left == 1;
    if (start) held <= key;
  end
endmodule
"""


class CoreTest(CommandTest):
    def ask(self, design: str, specification: str, *options: str, command: str = "check") -> Run:
        self.files = (self.write("m.sv", design), self.write("s.hltl", specification))
        return self.hyperlive(command, *self.files, *options)

    def certify(self, *options: str) -> Run:
        return self.hyperlive("certify", "out", *self.files, *options)


class Prefixes(CoreTest):
    def test_a_prefix_that_goes_on_by_a_rule_fails_with_evidence(self) -> None:
        run = self.ask(FETCHER, ANSWERED, "--json", "--out", "out")
        self.assert_verdict(run, "fails")
        result = run.results[0]
        self.assertEqual((result["traces"]["A"]["loop"], len(result["traces"]["A"]["steps"])), (None, 4))
        self.assertEqual((result["violation"]["step"], result["path"][0]), (3, {"signal": "secret", "step": 2}))
        self.assertEqual(self.certify().status, 0)
        if shutil.which("iverilog"):
            self.assertIn("replay: ok", replay("out/main/replay.sv", "m.sv", cwd=self.folder).stdout)
        self.assertIn("proved to go on for ever", self.ask(FETCHER, ANSWERED).stdout)

    def test_a_lasso_is_preferred(self) -> None:
        run = self.ask(FETCHER.replace("31:0", "3:0"), ANSWERED, "--json")
        self.assertIsNotNone(run.results[0]["traces"]["A"]["loop"])

    def test_a_prefix_that_is_doomed_late_is_shown_but_is_no_verdict(self) -> None:
        doomed = ANSWERED.replace("G (echo", "G (pc[A] != 0xfffffff0 & echo")
        result = self.ask(FETCHER, doomed, "--json", "--timeout", "2").results[0]
        self.assertEqual((result["verdict"], result["violation"]["step"], result["depth"]), ("unknown", 3, 3))
        self.assertIsNone(result["traces"]["A"]["loop"])
        self.assertIn("it is open whether they can go on", result["reason"])
        self.assertNotIn("no violation", result["reason"])

    def test_a_prefix_that_is_doomed_soon_is_no_violation(self) -> None:
        self.assert_verdict(self.ask(FETCHER, ANSWERED.replace("G (echo", "G (pc[A] != 6 & echo")), "holds")

    def assert_refused(self, name: str, forged: bytes, reason: str) -> None:
        path = self.folder / "out/main" / name
        whole = path.read_bytes()
        path.write_bytes(forged)
        run = self.certify()
        self.assertEqual(run.status, 1, run)
        self.assertIn(reason, run.stdout)
        path.write_bytes(whole)

    def test_forged_prefixes_and_rules_are_refused(self) -> None:
        self.ask(FETCHER, ANSWERED, "--out", "out")
        folder = self.folder / "out/main"
        _, _, latches, _, outputs = (folder / "rule.aig").read_bytes().split()[:5]

        def rule(inputs: int, moves: int, within: int, latch: bytes = b"") -> bytes:
            header = f"aig {inputs + bool(latch)} {inputs} {int(bool(latch))} {moves + 1} 0\n".encode()
            return header + latch + b"0\n" * moves + f"{within}\n".encode()

        latch_count, move_count = int(latches), int(outputs) - 1
        self.assert_refused("rule.aig", rule(latch_count, move_count, 1), "does not keep the premises")
        self.assert_refused("rule.aig", rule(latch_count, move_count, 0), "ends outside")
        for misfit in (rule(latch_count + 1, move_count, 1), rule(latch_count, move_count + 1, 1),
                       rule(latch_count, move_count, 1, b"0\n")):
            self.assert_refused("rule.aig", misfit, "does not fit")
        self.assert_refused("rule.aig", b"no circuit", "rule.aig")
        lines = (folder / "product.prefix.wit").read_bytes().split(b"\n")
        self.assert_refused("product.prefix.wit", b"\n".join([*lines[:3], *[lines[3]] * 4, b".\n"]), "breaks a premise")
        self.assert_refused("product.prefix.wit", b"\n".join([*lines[:4], *lines[3:]]), "end of the prefix")
        lines = (folder / "A.wit").read_bytes().split(b"\n")
        self.assert_refused("A.wit", b"\n".join([*lines[:3], *[lines[3]] * 4, b".\n"]), "are not those of")


class Taints(CoreTest):
    def test_equal_operands_give_equal_products_without_a_look_at_the_multiplier(self) -> None:
        specification = ("forall A B. G ({rst, a, start}[A] = {rst, a, start}[B] & (start[A] -> key[A] = key[B]))"
                         " -> G (Y Y O start[A] -> y[A] = y[B])")
        run = self.ask(UNIT, specification, "-v", "-j1", "--out", "out")
        self.assert_verdict(run, "holds")
        self.assertIn("won by IC3 on taints", run.stderr)
        self.assertEqual(self.certify().status, 0)

    def test_a_memory_that_starts_alike_exists_once(self) -> None:
        run = self.ask("module m(input clk, we, input [7:0] at, d, output reg [7:0] q); reg [7:0] words [256];\n"
                       "always @(posedge clk) begin if (we) words[at] <= d; q <= words[at]; end endmodule",
                       "forall A B. latches[A] = latches[B] & G (inputs[A] = inputs[B]) -> G (q[A] = q[B])",
                       "-v", "--out", "out")
        self.assert_verdict(run, "holds")
        self.assertIn("2056 duplicate latches", run.stderr)
        self.assertEqual(self.certify().status, 0)

    def test_a_loop_counter_is_no_state_but_a_blocking_register_is(self) -> None:
        design = ("module m(input clk, input [3:0] d, output reg [3:0] q = 0); integer i; reg t, last = 0;\n"
                  "always @(posedge clk) begin for (i = 0; i < 4; i++) begin t = d[i]; q[i] <= t; end last = KEPT;\n"
                  "end endmodule")
        same = "forall A B. G (d[A] = d[B]) -> G (latches[A] = latches[B])"
        self.assert_verdict(self.ask(design.replace("KEPT", "d[0]"), same), "holds")
        self.assert_verdict(self.ask(design.replace("KEPT", "1'bx"), same), "fails")


class Lemmas(CoreTest):
    def ask_with(self, lemmas: str, observed: str = "done") -> Run:
        return self.ask(UNIT, f"reset rst = 1;\nproperty p {{ secret {{key}}; observe {{{observed}}};\n{lemmas} }}",
                        "--out", "out", "--json")

    def test_proved_lemmas_are_part_of_the_certificate(self) -> None:
        run = self.ask_with("lemma G (left[A] <= 5); lemma (X G (left[A] = left[B] & (done[A] -> Y left[A] = 1)));")
        self.assert_verdict(run, "holds")
        self.assertEqual(run.stderr, "")
        self.assertEqual(self.certify().status, 0)

    def test_a_false_lemma_gets_a_warning_and_changes_no_verdict(self) -> None:
        for observed, verdict in (("done", "holds"), ("held", "fails")):
            run = self.ask_with("lemma G (held[A] = held[B]);", observed)
            self.assert_verdict(run, verdict)
            self.assertIn("the lemma at s.hltl:3:1 is false, at step 1", run.results[0]["warnings"][0])
            self.assertEqual(self.certify().status, 0)

    def test_a_lemma_that_cannot_be_used_says_so(self) -> None:
        self.assertIn("s.hltl:3:1: warning: this lemma is not used", self.ask_with("lemma F done[A];").stderr)
        run = self.ask(FETCHER, "property p { forall A. exists B. G (secret[A] = secret[B]); lemma G true; }")
        self.assert_verdict(run, "holds")
        self.assertIn("the quantifiers alternate", run.stderr)

    def test_it_is_printed_and_still_a_name(self) -> None:
        self.assertIn("lemma (G a)", self.hyperlive("check", "--print", "-f", "property p { a; lemma G a; }").stdout)
        self.assert_verdict(self.ask(FETCHER, "let lemma(p) = p | !p; property p { lemma(seen) }"), "holds")


class BlackBoxes(CoreTest):
    def leaks(self, design: str, *options: str) -> Run:
        return self.hyperlive("leaks", self.write("m.sv", design), "--top", "m", "--secret", "key", "--reset", "rst=1",
                              "--blackbox", "engine", *options)

    def test_the_outputs_are_a_function_of_the_inputs_so_far(self) -> None:
        run = self.leaks(UNIT, "--json", "--out", "out")
        self.assertEqual(run.verdicts, {"done": "holds", "y": "fails", "z": "holds"}, run)
        self.assertEqual([element["signal"] for element in run.results[1]["path"]][:2], ["key", "held"])
        run = self.hyperlive("certify", "out", "m.sv", "--top", "m", "--secret", "key", "--reset", "rst=1",
                             "--blackbox", "engine", "--json")
        self.assertEqual({result["verdict"] for result in json.loads(run.stdout)["results"]}, {"valid"})

    def test_it_is_any_function_and_the_same_in_all_instances(self) -> None:
        for formula, verdict in {"X G (Y a = 0 -> z = 0)": "fails", "G (held = a) -> G (y = z)": "holds",
                                 "G (held = a -> y = z)": "fails",
                                 "forall A B. G ($undefined[A] = $undefined[B]) -> G (z[A] = z[B])": "fails"}.items():
            self.assert_verdict(self.ask(UNIT, formula, "--blackbox", "engine"), verdict)

    def test_a_premise_that_no_function_meets_is_vacuous(self) -> None:
        run = self.ask(UNIT, "forall A B. G (a[A] = a[B] & z[A] != z[B]) -> false", "--blackbox", "engine")
        self.assertIn("holds vacuously", run.stderr)

    def test_the_body_may_be_empty_or_unreadable(self) -> None:
        for body in ("", "vendor_macro inner(.a(a), .y(y)); initial y = 0;"):
            run = self.leaks(UNIT.replace("always @(posedge clk) y <= a * b;", body))
            self.assertEqual(run.verdicts, {"done": "holds", "y": "fails", "z": "holds"}, run)

    def test_what_cannot_be_meant_is_refused(self) -> None:
        self.assert_error(self.leaks(UNIT, "--blackbox", "other"), "declare it with its ports")
        self.assert_error(self.leaks(UNIT, "--blackbox", "m"), "the top module")
        self.assert_error(self.leaks(UNIT, "--reader", "classic"), "--blackbox needs")
        self.assert_error(self.ask(UNIT, "exists A. G (z[A] = 0)", "--blackbox", "engine"), "`forall`")
