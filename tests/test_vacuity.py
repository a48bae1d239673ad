"""Warnings about premises that cannot be met and models without a trace, and the note on a design's assumptions."""

from __future__ import annotations

import functools
import json
import re
from random import Random
from xml.etree import ElementTree

from oracle.checker import free_signals, has_trace, satisfiable
from oracle.formula import FUTURE, Atom, Formula, Property, apply
from oracle.generate import CONNECTIVES, quantifiers, random_circuit, random_formula, seeds, signals_on
from support import CommandTest, Run

# `last` is the previous `a`, and `stuck` stays 0.
DELAY = "aag 3 1 2 0 0\n2\n4 2\n6 6\ni0 a\nl0 last\nl1 stuck\n"
# A constraint keeps `a` true.
FORCED = "aag 1 1 0 0 0 0 1\n2\n2\ni0 a\n"
# The constraint breaks at step 1.
DEAD_END = "aag 2 1 1 0 0 0 1\n2\n4 1\n5\ni0 a\n"

# Its counter never comes back, and every assumption reads it. The assumptions stand in lines 7, 9 and 11.
CORE = """module core(input clk, input resetn, input ready, input [31:0] data, output valid, output reg [63:0] pc);
  reg started = 0, waited = 0; reg [31:0] last;
  always @(posedge clk) begin started <= 1; waited <= valid && !ready; last <= data; end
  always @(posedge clk) pc <= resetn ? pc + 1 : 0;
  assign valid = ^pc;
`ifdef FORMAL
  always @* assume (resetn == started);

  always @* assume (!(waited && valid) || ready);

  always @* assume (!waited || data == last);
`endif
endmodule
"""


def conjunction(parts: list[Formula]) -> Formula:
    return functools.reduce(lambda left, right: apply("&", left, right), parts, apply("true"))


class Vacuity(CommandTest):
    def assert_warns(self, model: str, specification: str, vacuous: bool, *fragments: str) -> Run:
        """The property holds, with one warning for each fragment."""
        run = self.check(model, specification, "--json")
        self.assert_verdict(run, "holds")
        warnings = run.results[0].get("warnings", [])
        self.assertEqual(run.results[0].get("vacuous", False), vacuous, run)
        self.assertEqual("holds vacuously" in run.stderr, vacuous, run)
        self.assertEqual(len(warnings), len(fragments), run)
        for warning, fragment in zip(warnings, fragments):
            self.assertIn(fragment, warning, run)
            self.assertIn(f"warning: {run.results[0]['property']}: {warning}\n", run.stderr, run)
        return run

    def test_a_premise_that_can_be_met_is_not_mentioned(self) -> None:
        self.assertEqual(self.assert_warns(DELAY, "G a -> G (last -> X last)", False).stderr, "")

    def test_a_premise_that_cannot_be_met_is_quoted(self) -> None:
        self.assert_warns(DELAY, "forall A B. (last[A] != last[B]) & G a[A] -> false", True,
                          "`(last[A] != last[B]) & G a[A]` can never be met")

    def test_under_g_a_premise_may_be_met_at_any_step(self) -> None:
        self.assert_warns(DELAY, "G (last -> Y a)", False)
        self.assert_warns(DELAY, "last -> Y a", True, "`last`")
        self.assert_warns(DELAY, "G (stuck -> a)", True, "`stuck`")

    def test_a_premise_counts_together_with_those_before_it(self) -> None:
        self.assert_warns(DELAY, "G !a -> G (last -> stuck)", True, "`last` can never be met together with")

    def test_under_x_a_premise_counts_from_the_next_step_on(self) -> None:
        self.assert_warns(DELAY, "X (last -> Y a)", False)
        self.assert_warns(DELAY, "!a -> X (last -> stuck)", True, "no run meets `!a` and `last` together")
        self.assert_warns(DELAY, "X G (stuck -> a)", True, "`stuck`")

    def test_the_conjuncts_to_blame_are_named_also_under_g_and_in_lets(self) -> None:
        self.assert_warns(DELAY, "!last & X G (a & !stuck) & X X X !last -> false", True,
                          "; no run meets `a` and `X X X !last` together")
        self.assert_warns(DELAY, "let both(p) = p & !last; property x { a & both(stuck) -> false }", True,
                          "; no run meets `p` in `both(stuck)`")
        self.assert_warns(FORCED, "a & X !a -> false", True,
                          "; `X !a` contradicts the constraints and fairness of model.aag")

    def test_a_strategy_that_wins_by_breaking_the_premise_is_pointed_out(self) -> None:
        self.assert_warns(DELAY, "forall A. exists B. G (a[A] <-> a[B]) -> F stuck[B]", True,
                          "the strategy wins by never meeting the premise `G (a[A] <-> a[B])`")
        self.assert_warns(DELAY, "forall A. exists B. G (a[A] -> X last[B])", False)
        self.assert_warns(DELAY, "forall A. exists B. G (a[B] -> stuck[B]) & G !last[B]", False)

    def test_what_stays_undecided_is_said(self) -> None:
        # A counter of 40 bits, whose highest bit is too far away to be reached or ruled out.
        bits = 40
        latches, gates, carry = [], [], 1
        for k in range(bits):
            bit, gate = 2 * k + 2, 2 * (bits + 3 * k) + 2
            gates += [f"{gate} {bit} {carry}", f"{gate + 2} {bit ^ 1} {carry ^ 1}", f"{gate + 4} {gate ^ 1} {gate + 3}"]
            latches.append(f"{bit} {gate + 4}")
            carry = gate
        counter = "\n".join([f"aag {4 * bits} 0 {bits} 0 {3 * bits}", *latches, *gates, f"l{bits - 1} high\n"])
        run = self.assert_warns(counter, "G (high -> high)", False, "did not finish: it is not known whether the "
                                "premise `high` can be met")
        self.assertIs(run.results[0]["vacuity_undecided"], True)
        self.assertNotIn("vacuity_undecided", self.assert_warns(counter, "G (!high -> !high)", False).results[0])

    def test_a_premise_behind_many_others_is_tried(self) -> None:
        met = " & ".join(f"({'X ' * k}a -> true)" for k in range(10))
        self.assert_warns(DELAY, " & ".join([met] * 10 + ["(stuck -> a)"]), True, "`stuck`")

    def test_a_property_is_vacuous_only_if_nothing_else_is_left(self) -> None:
        self.assert_warns(DELAY, "G (stuck -> a) & G (a -> X last)", False, "`stuck`")
        self.assert_warns(DELAY, "G (stuck -> a) & (last -> a)", True, "`stuck`", "`last`")

    def test_only_traces_can_meet_a_premise(self) -> None:
        self.assert_warns(FORCED, "F !a -> false", True, "`F !a`")

    def test_premises_are_found_in_lets_and_other_dialects_and_under_alternation(self) -> None:
        self.assert_warns(DELAY, "let after(p, q) = G (p -> X q); property x { after(stuck, a) }", True,
                          "`p` in `after(stuck, a)`")
        self.assert_warns(DELAY, 'Forall (Implies (F (AP "stuck" 0)) (AP "a" 0))', True, '`F (AP "stuck" 0)`')
        bosy = {"semantics": "mealy", "outputs": [], "assumptions": ["G a", "F !a"], "guarantees": ["stuck"]}
        self.assert_warns(DELAY, json.dumps(bosy), True, '`"G a", "F !a"`')
        self.assert_warns(DELAY, "forall A. exists B. G (stuck[B] -> a[A])", True, "`stuck[B]`")

    def test_a_model_without_a_trace_makes_a_forall_vacuous(self) -> None:
        self.assert_warns(DEAD_END, "a -> false", True, "model.aag has no trace")
        result = self.check(DEAD_END, "exists A. true", "--json").results[0]
        self.assertEqual((result["verdict"], "vacuous" in result, len(result["warnings"])), ("fails", False, 1))

    def test_a_failing_property_gets_no_warning(self) -> None:
        self.assertEqual(self.check(DELAY, "G (stuck -> a) & a").stderr, "")

    def test_very_many_premises_take_bounded_work(self) -> None:
        run = self.check(DELAY, " & ".join(["(stuck -> a)"] * 100_000), "--json")
        self.assert_verdict(run, "holds")
        self.assertLessEqual(len(run.results[0]["warnings"]), 64)
        lets = "".join(f"let f{i + 1} = G f{i} & G f{i};\n" for i in range(200))
        self.assert_warns(DELAY, f"let f0 = !stuck;\n{lets}property p {{ f200 }}", False)

    def test_a_random_property_is_vacuous_exactly_when_no_traces_meet_its_premises(self) -> None:
        for seed in seeds(80):
            random = Random(f"vacuity {seed}")
            prefix = quantifiers("A" * random.randint(1, 2))
            circuit = random_circuit(random, len(prefix))
            leaves = signals_on(circuit, list(prefix))
            outer, inner = (random_formula(random, leaves, CONNECTIVES + FUTURE, random.randint(0, 2)) for _ in "12")
            claim = Property(prefix, apply("->", outer, apply("G", apply("->", inner, apply("|", inner, leaves[0])))))
            with self.subTest(f"\n{circuit.text}{claim}"):
                met = has_trace(circuit) and satisfiable(dict.fromkeys(prefix, circuit),
                                                         apply("&", outer, apply("F", inner)))
                run = self.check(circuit.text, str(claim), "--json")
                self.assert_verdict(run, "holds")
                self.assertEqual(run.results[0].get("vacuous", False), not met, run)


class Assumptions(CommandTest):
    def check_design(self, design: str, formula: str, *options: str) -> Run:
        """The formula holds."""
        run = self.hyperlive("check", self.write("m.sv", design), "-f", formula, "--json", *options)
        self.assert_verdict(run, "holds")
        return run

    def warnings(self, design: str, formula: str, *options: str) -> str:
        """The warnings of the result, without the columns of their places."""
        found = self.check_design(design, formula, *options).results[0].get("warnings", [])
        return re.sub(r"(\.sv:\d+):\d+", r"\1", "\n".join(found))

    def test_they_are_listed_once_for_all_properties_and_in_each_result(self) -> None:
        files = self.write("m.sv", CORE), self.write("s.hltl", "property p { true } property q { X resetn }")
        run = self.hyperlive("check", *files, "--json", "--junit", "j.xml", "--out", "out")
        self.assertEqual(run.stderr.count("in force"), 1, run)
        note = r"3 assumptions of the design are in force, at m.sv:7\S*, m.sv:9\S* and m.sv:11"
        self.assertRegex(run.stderr, f"note: {note}.*-U FORMAL")
        for result in run.results:
            self.assertEqual([place.split(":")[:2] for place in result["assumptions"]],
                             [["m.sv", "7"], ["m.sv", "9"], ["m.sv", "11"]])
        self.assertRegex(ElementTree.parse(self.folder / "j.xml").findtext("testsuite/system-err", ""), note)
        self.assertRegex((self.folder / "out" / "p" / "report.html").read_text(encoding="utf-8"), note)
        self.assertRegex(self.hyperlive("merge", "s.hltl", self.write("r.json", run.stdout)).stderr, note)

    def test_junit_has_the_warnings(self) -> None:
        self.check(DELAY, "G (stuck -> a)", "--junit", "j.xml")
        self.assertIn("holds vacuously", ElementTree.parse(self.folder / "j.xml").findtext("testsuite/system-err", ""))

    def test_without_formal_they_are_gone_and_so_is_the_advice(self) -> None:
        run = self.check_design(CORE, "!resetn & X !resetn -> X X (pc = 0)", "-U", "FORMAL")
        self.assertEqual(run.results[0].keys() & {"assumptions", "warnings"}, set(), run)
        self.assertNotIn("in force", run.stderr)
        run = self.check_design("module m(input a); always @* assume (a); endmodule", "G a", "-U", "FORMAL")
        self.assertIn("1 assumption of the design is in force, at m.sv:1", run.stderr)
        self.assertNotIn("FORMAL", run.stderr)

    def test_hundreds_make_a_short_note_and_the_two_to_blame_are_found(self) -> None:
        lines = "".join(f"always @* assume (!a[{k}] || a[{k + 1}]);\n" for k in range(300))
        design = f"module m(input [300:0] a);\n{lines}endmodule\n"
        run = self.check_design(design, "true")
        self.assertEqual(len(run.results[0]["assumptions"]), 300)
        self.assertRegex(run.stderr, r"300 assumptions .{,160} and 292 more")
        self.assertRegex(self.warnings(design, "G (a[100] & !a[102] -> false)"),
                         "together contradict the assumptions at m.sv:102 and m.sv:103$")

    def test_each_reader_gives_one_place_for_all_instances_in_the_file_that_has_it(self) -> None:
        self.write("leaf.sv", "module leaf(input clk, input a);\n\nalways @(posedge clk)\n  on: assume (a);\n"
                              "\nassume property (s_eventually a);\nendmodule\n")
        design = "module m(input clk, input a, input b);\nleaf one(clk, a);\nleaf two(clk, b);\nendmodule\n"
        for reader in "auto", "classic":
            result = self.check_design(design, "G (!b -> false)", "leaf.sv", "--reader", reader).results[0]
            self.assertEqual([place.split(":")[:2] for place in result["assumptions"]],
                             [["leaf.sv", "4"], ["leaf.sv", "6"]])
            self.assertIn("`!b` contradicts the assumption at leaf.sv:4", result["warnings"][0])

    def test_premises_that_can_be_met_need_no_state_to_come_back(self) -> None:
        for premise in ("!resetn[A] & X G resetn[A] & G (ready[A] = ready[B])", "G (ready[A] <-> Y valid[A])",
                        "G F ready[A] & G (data[A] != data[B])", "F (pc[A] = 40)"):
            self.assertEqual(self.warnings(CORE, f"forall A B. {premise} -> X G (valid[A] -> resetn[A])"), "")

    def test_a_premise_and_the_assumption_that_it_contradicts_are_named(self) -> None:
        for formula, named in (("forall A B. !resetn[A] & X !resetn[A] & G ready[B] -> G (valid[A] != valid[B])",
                                "`X !resetn[A]` contradicts the assumption at m.sv:7"),
                               ("G F !resetn -> false", "`G F !resetn` contradicts the assumption at m.sv:7"),
                               ("X G (waited & resetn -> valid & !ready -> false)",
                                "`waited`, `valid` and `!ready` together contradict the assumption at m.sv:9")):
            self.assertTrue(self.warnings(CORE, formula).endswith(f"; {named}"), self.warnings(CORE, formula))

    def test_assumptions_that_admit_no_trace_are_named_however_late_they_end_it(self) -> None:
        late = """module m(input clk, input a, input b);
                  reg [5:0] count = 0; always @(posedge clk) count <= count + a;
                  always @* assume (b);
                  always @* assume (count < 50);
                  %s
                  endmodule"""
        for last in "always @* assume (a);", "assume property (s_eventually a);":
            self.assertRegex(self.warnings(late % last, "false"),
                             "^m.sv has no trace.*; no run meets the assumptions at m.sv:4 and m.sv:5$")

    def test_an_assumption_that_speaks_through_a_monitor_is_named(self) -> None:
        design = """module m(input clk, input rst, input a, input b);
                    assume property (@(posedge clk) b |=> !a);
                    assume property (@(posedge clk) disable iff (rst) a |-> ##2 b);
                    endmodule"""
        self.assertRegex(self.warnings(design, "G !rst -> G (a & X X !b -> false)"),
                         "; `G !rst`, `a` and `X X !b` together contradict the assumption at m.sv:3$")
        self.assertEqual(self.warnings(design, "G (a & X X !b -> a)"), "")

    def test_of_several_models_the_one_to_blame_is_named(self) -> None:
        self.write("n.sv", "module n(input a);\n\nalways @* assume (!a);\nendmodule\n")
        design = "module m(input a);\nalways @* assume (a);\nendmodule\n"
        self.assertRegex(self.warnings(design, "forall A B. F a[B] -> false", "n.sv"), "assumption at n.sv:3$")
        self.assertRegex(self.warnings(design, "forall A B. (a[A] = a[B]) -> false", "n.sv"), "m.sv:2 and n.sv:3$")

    def test_what_is_named_in_a_random_case_is_a_minimal_contradiction(self) -> None:
        names = ["a", "b", "c"]
        signals = free_signals(names)
        a, b, c = leaves = [Atom(name, "A") for name in names]
        # Each is an assumption in Verilog, and the same as a formula.
        pool = [("always @* assume (a || b);", apply("G", apply("|", a, b))),
                ("always @* assume (!b || !c);", apply("G", apply("!", apply("&", b, c)))),
                ("always @* assume (!last || c);", apply("G", apply("->", a, apply("X", c)))),
                ("always @* assume (last || b);", apply("&", b, apply("G", apply("|", a, apply("X", b))))),
                ("assume property (s_eventually a);", apply("G", apply("F", a))),
                ("assume property (s_eventually !c);", apply("G", apply("F", apply("!", c))))]
        blamed = 0
        for seed in seeds(12):
            random = Random(f"contradiction {seed}")
            assumptions = random.sample(pool, 4)
            parts = {str(part): part for part in (
                apply(random.choice("XFG"), apply("!", random_formula(random, leaves, ("&", "|", "!", "X"), size)))
                for size in (0, 1, 1))}
            design = "\n".join(["module m(input clk, a, b, c); reg last = 0; always @(posedge clk) last <= a;",
                                *(text for text, _ in assumptions), "endmodule\n"])
            lets = "".join(f"let p{k}(A) = true -> ({text}); " for k, text in enumerate(parts))
            formula = f"{lets} property p {{ forall A. {' & '.join(f'p{k}(A)' for k in range(len(parts)))} -> true }}"
            suspects = {f"m.sv:{line}": meaning for line, (_, meaning) in enumerate(assumptions, 2)}
            suspects |= {f"p{k}(A)": part for k, part in enumerate(parts.values())}
            with self.subTest(f"\n{design}{formula}"):
                warning = self.warnings(design, formula)
                self.assertEqual(not warning, satisfiable({"A": signals}, conjunction(list(suspects.values()))))
                named = [suspects[name] for name in suspects if name in warning.rpartition(";")[2]]
                if warning:
                    blamed += 1
                    self.assertFalse(satisfiable({"A": signals}, conjunction(named)), warning)
                for k in range(len(named)):
                    self.assertTrue(satisfiable({"A": signals}, conjunction(named[:k] + named[k + 1:])), warning)
        self.assertGreater(blamed, 0)
