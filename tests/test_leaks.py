"""`leaks`, and `secret`, `observe`, `reset` and `assume` in specifications: asking, and the mistakes that are named."""

from __future__ import annotations

from support import CommandTest, Run

SAFE = """package safe_pkg; typedef enum logic [1:0] {SHUT, TRYING, OPEN} state_e; parameter [3:0] ALL = '1; endpackage
module safe import safe_pkg::*; #(parameter signed [3:0] BIAS = -2) (
    input logic clk, rst_n, go, input logic [7:0] code, guess, unused, input logic [1:0] address,
    output logic open, beat, ground, output logic [7:0] word);
  state_e state;
  logic [7:0] kept, store [4];
  struct packed {logic [3:0] high, low;} parts;
  always_ff @(posedge clk or negedge rst_n)
    if (!rst_n) begin state <= SHUT; beat <= 0; kept <= 0; end
    else begin
      beat <= !beat;
      if (go) kept <= code;
      if (state == SHUT && go) state <= TRYING;
      else if (state == TRYING && kept == guess) state <= OPEN;
    end
  assign open = state == OPEN, ground = 0, word = store[address], parts = guess;
  always_ff @(posedge clk) if (open) store[0] <= guess;
endmodule
"""


class SafeTest(CommandTest):
    def leaks(self, *options: str) -> Run:
        return self.hyperlive("leaks", self.write("safe.sv", SAFE), *options)

    def ask(self, specification: str, *options: str) -> Run:
        return self.hyperlive("check", self.write("safe.sv", SAFE), self.write("s.hltl", specification), *options)


class Leaks(SafeTest):
    def test_each_output_gets_a_verdict_and_evidence(self) -> None:
        arguments = ("--secret", "code", "--reset", "rst_n=0")
        run = self.leaks(*arguments, "--out", "out", "--junit", "results.xml")
        self.assertEqual((run.status, run.verdicts),
                         (1, {"open": "fails", "beat": "holds", "ground": "holds", "word": "fails"}), run)
        self.assertEqual(self.hyperlive("certify", "out", "safe.sv", *arguments).stdout.count(": valid"), 4)
        self.assertEqual((self.folder / "results.xml").read_text().count("<failure"), 2)

    def test_lists_may_be_repeated_or_have_commas(self) -> None:
        for options in (("--secret", "code,store", "--observe", "beat, state"),
                        ("--secret", "code", "--secret", "store", "--observe", "beat", "--observe", "state")):
            self.assertEqual(self.leaks(*options).verdicts, {"beat": "holds", "state": "fails"})

    def test_a_secret_may_be_a_slice_a_register_or_a_word_of_a_memory(self) -> None:
        for secret, observed, verdict in (("code[3:0]", "kept[7:4]", "holds"), ("code[4:0]", "kept[7:4]", "fails"),
                                          ("kept", "open", "fails"), ("store[1]", "word", "fails"),
                                          ("store", "open", "holds")):
            self.assert_verdict(self.leaks("--secret", secret, "--observe", observed), verdict)

    def test_bad_requests_are_refused(self) -> None:
        for options, fragment in {(): "--secret NAME", ("--secret", "cod"): "code", ("--secret", "open"): "computed",
                                  ("--secret", ","): "name of a signal",
                                  ("--secret", "code", "--observe", "opn"): "open",
                                  ("--secret", "code", "--reset", "rst_n"): "'='",
                                  ("--secret", "code", "--reset", "guess=1"): "one bit"}.items():
            self.assert_error(self.leaks(*options), fragment)

    def test_what_is_printed_asks_the_same(self) -> None:
        arguments = ("--secret", "code", "--reset", "rst_n=0")
        self.assertEqual(self.ask(self.leaks(*arguments, "--print").stdout).verdicts, self.leaks(*arguments).verdicts)

    def test_a_depth_finds_what_is_within_it_and_proves_nothing(self) -> None:
        arguments = ("--secret", "code", "--reset", "rst_n=0", "--observe", "open,beat", "--json", "--depth")
        self.assertEqual([(result["verdict"], result.get("depth")) for result in self.leaks(*arguments, "1").results],
                         [("unknown", 2), ("unknown", 2)])
        self.assertEqual(self.leaks(*arguments, "2").verdicts, {"open": "fails", "beat": "unknown"})


class Specifications(SafeTest):
    def test_assumptions_and_resets_change_every_property(self) -> None:
        for items, verdict in {"": "fails", "assume !go;": "holds", "initial assume !go;": "fails",
                               "initial assume !go; assume !$rose(go);": "holds",
                               "assume go |-> code = 8'h5a;": "holds",
                               "assume !go |=> !go; initial assume !go;": "holds"}.items():
            self.assert_verdict(self.ask(f"reset rst_n = 0; {items} property p {{ secret {{code}}; observe {{open}}; }}"
                                         "property q { secret {code}; observe {state}; }"), verdict)

    def test_what_is_public_or_not_looked_at_is_no_leak(self) -> None:
        for lines, verdict in {"public {state}; observe {open}": "holds", "public {open}; observe {kept}": "fails",
                               "observe {kept} when false": "holds", "observe {beat} when open": "fails"}.items():
            self.assert_verdict(self.ask(f"reset rst_n = 0; property p {{ secret {{code}}; {lines}; }}"), verdict)

    def test_expressions_have_their_values_in_systemverilog(self) -> None:
        truths = ["G (guess[7:4] = parts.high & guess = {parts.high, parts.low})", "G (guess >> 4 = guess[7:4])",
                  "G ((guess & 8'h0f) = parts.low & (guess ^ guess) = 0 & (guess | 8'hff) = 255)",
                  "G ((~guess) = 255 - guess & guess << 1 = 2 * guess)",
                  "4'sb1110 = BIAS & BIAS = -2 & BIAS >>> 1 = -1",
                  "ALL = 15 & safe_pkg::OPEN = 2 & state = SHUT & $countones(8'b1011_0001) = 4",
                  "G (go |=> kept = $past(code))", "G (!go |=> $stable(kept))", "X G ($rose(beat) xor $fell(beat))",
                  "G (beat |-> ##2 beat)", "G (beat |-> ##[1:2] !beat)", "X[3] beat & F[0:1] beat & !G[1:2] beat",
                  "X[2] G ($past(beat, 2) = beat)"]
        properties = [f"property t{i} {{ {text} }} property f{i} {{ !({text}) }}" for i, text in enumerate(truths)]
        run = self.ask("reset rst_n = 0;" + "\n".join(properties))
        self.assertEqual(run.verdicts, {f"{kind}{i}": verdict for i in range(len(truths))
                                        for kind, verdict in (("t", "holds"), ("f", "fails"))}, run)

    def test_the_new_words_are_still_names(self) -> None:
        model = self.write("m.sv", "module m(input secret, reset, assume_, observe); endmodule")
        for specification in ("secret | !secret", "reset -> reset", "property p { observe U observe | !observe }",
                              "let secret(p) = p | !p; let reset(p) = secret(p); property a { secret(observe) }"
                              "property b { reset(observe) }"):
            self.assert_verdict(self.hyperlive("check", model, self.write("s.hltl", specification)), "holds")

    def test_a_delay_is_never_silently_a_comment(self) -> None:
        for text in ("G (beat | !beat) ##1 open", "G (beat | !beat) ##[1:2] open"):
            run = self.ask(text)
            self.assert_verdict(run, "holds")
            self.assertIn("s.hltl:1:18: warning: '##' starts a comment", run.stderr)
        self.assert_error(self.ask("property p { G (go |-> beat ##1 open\n) }"), "'##' starts a comment")
        self.assertEqual(self.ask("##1 is a heading\nproperty p { true }\n##2 too\n").stderr, "")

    def test_habits_from_sva_get_what_to_write(self) -> None:
        for text, advice in {"G (go[*3])": "G[0:2]", "@(posedge clk) go": "leave out the clock", "go === 1": "'='",
                             "always go": "'G'", "go and beat": "'&'", "guess[0+:2] = 0": "d[7:4]",
                             "guess = 8'hxx": "0 or 1", "assume property (go);": "no clock",
                             "property p { reset rst_n = 0; }": "outside"}.items():
            self.assert_error(self.ask(text), advice)
        self.assertIn("negates the whole comparison", self.ask("~guess = 3").stderr)
        self.assertNotIn("warning", self.ask("~(guess = 3)").stderr)


class Pitfalls(SafeTest):
    def assert_vacuous(self, run: Run, warning: str) -> None:
        self.assert_verdict(run, "holds")
        self.assertIn(warning, run.stderr, run)
        self.assertTrue(run.results[0]["vacuous"], run)

    def test_what_makes_a_proof_meaningless_is_named(self) -> None:
        for options, warning in {("code", "open", "rst_n=1"): "'rst_n' is never released",
                                 ("unused", "open", "rst_n=0"): "'unused' is read by nothing",
                                 ("kept", "open", "rst_n=0"): "'kept' starts with a fixed value",
                                 ("code", "ground", "rst_n=0"): "'ground' is constant"}.items():
            arguments = [word for pair in zip(("--secret", "--observe", "--reset"), options) for word in pair]
            self.assert_vacuous(self.leaks(*arguments, "--json"), warning)

    def test_assumptions_that_no_trace_meets_are_named(self) -> None:
        run = self.ask("reset rst_n = 0;\nassume !beat;\nproperty p { secret code; observe open; }", "--json")
        self.assert_vacuous(run, "s.hltl:2:1")

    def test_a_reset_that_nobody_declared_is_named_once(self) -> None:
        self.assertEqual(self.leaks("--secret", "code").stderr.count("'rst_n' is not declared"), 1)

    def test_a_sound_question_gets_no_warning(self) -> None:
        self.assertEqual(self.leaks("--secret", "code", "--reset", "rst_n=0", "--observe", "open,beat").stderr, "")
