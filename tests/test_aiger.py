"""Reading AIGER: both encodings, every section, names and words, and files that are broken."""

from __future__ import annotations

import gzip

from support import CommandTest

# `state` starts at 1 and takes `a & b`; `kept` is uninitialised and constant.
SYMBOLS = "i0 a\ni1 b\nl0 state\nl1 kept\no0 nand\nc\nanything \x01 goes\n"
ASCII = "aag 5 2 2 1 1\n2\n4\n6 10 1\n8 8 8\n11\n10 4 2\n" + SYMBOLS
BINARY = b"aig 5 2 2 1 1\n10 1\n8 8\n11\n\x06\x02" + SYMBOLS.encode()
BEHAVIOUR = """
    property steps { state & G (X state <-> a & b) & G (nand <-> !(a & b)) & G (kept <-> X kept) }
    property starts_free { exists A B. kept[A] & !kept[B] }"""


def inputs(count: int, symbols: str) -> str:
    return f"aag {count} {count} 0 0 0\n" + "".join(f"{2 * i + 2}\n" for i in range(count)) + symbols


class Encodings(CommandTest):
    def test_every_way_to_save_a_circuit_gives_the_same_circuit(self) -> None:
        variants: dict[str, str | bytes] = {
            "ascii": ASCII, "binary": BINARY, "gzip": gzip.compress(BINARY), "utf-16": ASCII.encode("utf-16"),
            "windows": "\ufeff" + ASCII.replace("\n", " \r\n"), "no final newline": ASCII[:ASCII.index("\nc\n")]}
        for name, model in variants.items():
            with self.subTest(name):
                self.assert_verdict(self.check(model, BEHAVIOUR), "holds")

    def test_gates_may_come_in_any_order_and_numbers_may_be_sparse(self) -> None:
        model = "aag 2000000000 2 0 1 2\n4000000000\n2\n8\n8 7 2\n6 4000000000 2\ni0 a\ni1 b\no0 only_b\n"
        self.assert_verdict(self.check(model, "only_b <-> b & !a"), "holds")

    def test_a_long_chain_of_gates_in_reverse_order_is_ordinary(self) -> None:
        last = 200_002
        gates = "".join(f"{2 * v} {2 * v - 1} {2 + 2 * (v % 2)}\n" for v in range(last, 2, -1))
        model = f"aag {last} 2 0 1 {last - 2}\n2\n4\n{2 * last}\n{gates}i0 a\n"
        self.assert_verdict(self.check(model, "a | !a"), "holds")

    def test_constraints_and_fairness_count_but_bad_states_and_justice_do_not(self) -> None:
        model = "aag 4 4 0 0 0 1 1 1 1\n2\n4\n6\n8\n2\n4\n2\n8\n8\n6\n"
        model += "i0 a\ni1 b\ni2 c\ni3 d\nb0 alarm\nc0 x\nj0 y\nf0 z\n"
        run = self.check(model, """
            property constrained { G b } property fair { G F c } property named { G (alarm <-> a) }
            property no_output { forall A B. G (outputs[A] = outputs[B]) }
            property not_bad { G !a } property just { G F d }""")
        self.assertEqual(run.verdicts, {"constrained": "holds", "fair": "holds", "named": "holds", "no_output": "holds",
                                        "not_bad": "fails", "just": "fails"}, run)


class Names(CommandTest):
    def test_the_whole_symbol_and_each_of_its_pieces_is_a_name(self) -> None:
        self.assert_verdict(self.check(inputs(1, "i0 q top.q !n\n"), 'q = top.q & q = "q top.q !n" & q != n'), "holds")

    def test_a_whole_symbol_wins_over_a_piece(self) -> None:
        self.assert_verdict(self.check(inputs(2, "i0 p q\ni1 q\n"), 'q = "]i1" & p = "]i0"'), "holds")

    def test_positions_name_signals_with_and_without_symbols(self) -> None:
        self.assert_verdict(self.check(ASCII, '"]i1" = b & "]l1" = kept & "]o0" = nand'), "holds")
        run = self.hyperlive("signals", self.write("bare.aag", ASCII.replace(SYMBOLS, "")))
        for name in ("]i0", "]i1", "]l0", "]l1", "]o0"):
            self.assertIn(name, run.stdout, run)

    def test_a_name_on_two_different_signals_is_an_error_only_where_it_is_used(self) -> None:
        model = "aag 3 3 0 1 0\n2\n4\n6\n6\ni0 twice\ni1 twice\ni2 same\no0 same\n"
        self.assert_verdict(self.check(model, "same | !same"), "holds")
        self.assert_error(self.check(model, "G twice"), "spec.hltl:1:3: ", "ambiguous")
        self.assert_verdict(self.check(model, "forall A B. same[A] = same[B] -> inputs[A] = inputs[B]"), "fails")

    def test_three_spellings_of_bits_form_words_whatever_their_order(self) -> None:
        model = inputs(6, "i0 d[1]\ni1 d[0]\ni2 e<0>\ni3 e<1>\ni4 f@0\ni5 f@1\n")
        formula = 'd = 2 * "]i0" + "]i1" & e = "e<0>" + 2 * e[1] & f = f[0] + 2 * "f@1"'
        self.assert_verdict(self.check(model, formula), "holds")

    def test_a_missing_bit_reads_as_zero_with_a_warning(self) -> None:
        run = self.check(inputs(2, "i0 d[0]\ni1 d[2]\n"), "d = 0 | d = 1 | d = 4 | d = 5")
        self.assert_verdict(run, "holds")
        self.assertIn("lacks some bits of 'd'", run.stderr)

    def test_a_signal_wins_over_a_word_of_its_name(self) -> None:
        self.assert_verdict(self.check(inputs(3, "i0 d[0]\ni1 d[1]\ni2 d\n"), 'd = "]i2" & d[0] = "]i0"'), "holds")

    def test_a_register_whose_first_value_yosys_moved_to_an_input_gets_a_warning(self) -> None:
        run = self.check("aag 2 1 1 0 0\n2\n4 4\ni0 init:r\nl0 r\n", "!r")
        self.assert_verdict(run, "holds")
        self.assertIn("'init:r'", run.stderr)


class ResetFunctions(CommandTest):
    def test_a_latch_starts_as_another_literal(self) -> None:
        model = "aag 4 1 2 0 1\n2\n4 4 4\n6 6 9\n8 4 2\ni0 a\nl0 free\nl1 nand\n"
        self.assert_verdict(self.check(model, "nand <-> !(a & free)"), "holds")
        self.assert_verdict(self.check(model, "exists A B. nand[A] & !nand[B] & X !a[B]"), "holds")
        self.assert_verdict(self.check(model, "forall A. exists B. G (latches[A] = latches[B])", "--out", "o"), "holds")
        self.assertEqual(self.hyperlive("certify", "o", "model.aag", "spec.hltl").status, 0)


class BrokenFiles(CommandTest):
    def test_a_broken_text_file_is_refused_at_its_place(self) -> None:
        for model, place, fragment in (
                ("", "1:1", "expected an AIGER circuit"), ("aag 1 1 0\n", "1:10", "expected a number"),
                ("aag 1 2 0 0 0\n2\n4\n", "1:1", "header counts 2"), ("aag 1 1 0 1 0\n2\n", "3:1", "the file ends"),
                ("aag 1 1 0 0 0\n3\n", "2:1", "even literal"), ("aag 2 2 0 0 0\n2\n2\n", "3:1", "defined twice"),
                ("aag 1 1 0 1 0\n2\n4\n", "3:1", "too large"), ("aag 2 1 0 1 0\n2\n5\n", "3:1", "4 is not defined"),
                ("aag 1 1 0 0 0\n99999999999\n", "2:1", "too large"),
                ("aag 1 1 0 0 0\n2 2\n", "2:3", "end of the line"),
                ("aag 2 1 1 0 0\n2\n4 2 8\n", "3:5", "a latch starts"),
                ("aag 3 1 1 0 0\n2\n4 2 6\n", "3:5", "6 is not defined"),
                ("aag 1 0 1 0 0\n2 2 3\n", "2:5", "depends on itself"),
                ("aag 4 1 2 0 1\n2\n4 4 8\n6 6 4\n8 6 2\n", "3:5", "depends on itself"),
                ("aag 2 0 0 0 2\n2 4 1\n4 1 3\n", "3:5", "cycle"),
                ("aag 2 1 0 0 0\n2\n4 2 2\n", "3:1", "more definitions"),
                (inputs(1, "i1 a\n"), "3:1", "out of range"), (inputs(1, "i0 a\ni0 b\n"), "4:4", "already has"),
                (inputs(1, "x0 a\n"), "3:1", "expected a symbol"),
                (inputs(1, "i0 a\x1b\n"), "3:4", "control character")):
            with self.subTest(model):
                self.assert_error(self.check(model, "true"), f"model.aag:{place}: error: ", fragment)

    def test_a_broken_binary_file_is_refused(self) -> None:
        for model, fragment in (
                (BINARY[:BINARY.index(b"\x02")], "byte 27: error: the file ends"),
                (b"aig 2 1 0 0 1\n\x05\x00", "out of range"), (b"aig 2 1 0 0 1\n\x00\x00", "cycle"),
                (b"aig 2 1 0 0 1\n" + b"\xff" * 9, "out of range"), (b"\xef\xbb\xbf" + BINARY, "saved as text"),
                (gzip.compress(BINARY)[:-9], "gzip")):
            with self.subTest(model):
                self.assert_error(self.check(model, "true"), fragment)

    def test_a_lying_header_is_refused_before_anything_is_allocated(self) -> None:
        self.assert_error(self.check("aag 2000000000 0 0 0 2000000000\n", "true"), "the header promises")
        self.assert_error(self.check("aig 2000000000 2000000000 0 0 0\n", "true"), "more inputs than the limit")

    def test_a_file_that_cannot_be_read_is_named(self) -> None:
        self.assert_error(self.hyperlive("check", "missing.aag", "-f", "true"), "cannot read missing.aag")
        self.assert_error(self.hyperlive("check", ".", "-f", "true"), "cannot read .")
