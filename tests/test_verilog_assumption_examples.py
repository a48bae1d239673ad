"""Each form and place of an assumption, with the formula of LTL that it means."""

from __future__ import annotations

import re

from support import CommandTest, Run

BITS = ("a", "b", "c", "off", "p", "q")
ANY_INPUTS = "\n".join([f"aag {len(BITS)} {len(BITS)} 0 0 0", *(str(2 * k + 2) for k in range(len(BITS))),
                        *(f"i{k} {name}" for k, name in enumerate(BITS)), ""])
HEADER = f"module dut(input clk, {', '.join(BITS)});\n"


class Examples(CommandTest):
    """The items of a module stand on its second line, and what else the design has follows it."""

    def run_on(self, items: str, others: str, specification: str) -> Run:
        self.write("dut.sv", f"{HEADER}{items}\nendmodule\n{others}\n")
        return self.hyperlive("check", self.write("any.aag", ANY_INPUTS), "dut.sv",
                              self.write("spec.hltl", specification), "--reader", "slang", "--top", "dut", "-j1")

    def assert_means(self, items: str, formula: str, others: str = "") -> None:
        """The design has exactly those sequences of inputs that meet the formula of LTL."""
        on_a, on_b = (re.sub(rf"\b({'|'.join(BITS)})\b", rf"\1[{trace}]", formula) for trace in "AB")
        same = " & ".join(f"{name}[A] = {name}[B]" for name in BITS)
        run = self.run_on(items, others, f"""
            property restricts {{ forall A B. {on_b} }}
            property allows_the_rest {{ forall A. exists B. ({on_a}) -> G ({same}); }}""")
        with self.subTest(items):
            self.assert_verdict(run, "holds")

    def assert_refused(self, items: str, why: str, others: str = "") -> None:
        with self.subTest(items):
            self.assert_error(self.run_on(items, others, "forall A B. true"), "dut.sv:2:", why)


class Forms(Examples):
    def assert_property_means(self, claim: str, formula: str) -> None:
        self.assert_means(f"assume property (@(posedge clk) {claim});", formula)

    def test_implications_and_delays(self) -> None:
        self.assert_property_means("a |-> ##[1:2] b", "G (a -> X (b | X b))")
        self.assert_property_means("a [*2] |=> b ##1 c", "G (a & X a -> X X (b & X c))")
        self.assert_property_means("(a |-> b) or (c |=> b)", "G (a & !b & c -> X b)")

    def test_only_what_is_strong_must_happen(self) -> None:
        self.assert_property_means("a |-> ##[1:$] b", "true")
        self.assert_property_means("a |-> strong(##[1:$] b)", "G (a -> X F b)")
        self.assert_property_means("a |-> b until c", "G (a -> b W c)")
        self.assert_property_means("a |-> b s_until c", "G (a -> b U c)")
        self.assert_property_means("s_eventually (a ##1 b)", "G F (a & X b)")

    def test_disable_iff_ends_the_attempts_that_are_under_way(self) -> None:
        self.assert_property_means("disable iff (off) a |-> ##2 b", "G (a -> off | X (off | X (off | b)))")
        self.assert_property_means("disable iff (off) a |-> s_eventually b", "G (a -> F (b | off))")

    def test_the_past_is_open_before_the_first_tick(self) -> None:
        self.assert_property_means("a == $past(b)", "G (b <-> X a)")
        self.assert_property_means("a == $past(b, 2)", "G (b <-> X X a)")
        self.assert_property_means("$stable(a)", "G (a <-> X a)")
        self.assert_property_means("$rose(a) |-> b", "G (!a & X a -> X b)")

    def test_past_with_a_gate_or_a_clock(self) -> None:
        held = "G (c -> (b <-> X a)) & G (!c -> (a <-> X a))"
        self.assert_property_means("a == $past(b, 1, c)", held)
        self.assert_property_means("a == $past(b, , , @(posedge clk iff c))", held)

    def test_a_distribution_is_a_set(self) -> None:
        self.assert_property_means("{a, b} dist {0 := 3, [2:3] :/ 1}", "G (b -> a)")
        self.assert_refused("assume property (@(posedge clk) a dist {0 := 0, 1 := 1});", "weight")

    def test_restrict_is_assume(self) -> None:
        self.assert_means("restrict property (@(posedge clk) a |=> b);", "G (a -> X b)")

    def test_assertions_and_covers_restrict_nothing(self) -> None:
        self.assert_means("assert property (@(posedge clk) a); cover property (@(posedge clk) b); "
                          "always @* assert (c);", "true")

    def test_actions_that_only_print_are_left_out(self) -> None:
        self.assert_means('named: assume property (@(posedge clk) a) else $error("%m");', "G a")

    def test_what_is_not_obeyed_is_refused(self) -> None:
        for claim, why in {
            "s_eventually always a": "a property in this place",
            "(a |=> b) or (b |=> c)": "takes time",
            "a until (b ##1 c)": "takes time",
            "not (a ##[1:$] b)": "without strong( )",
            "accept_on (off) a |=> b": "accept_on",
            "case (a) 0: b; 1: c; endcase": "case",
            "a |=> @(posedge p) b": "several clocks",
            "a |-> ##100000 b": "states",
        }.items():
            self.assert_refused(f"assume property (@(posedge clk) {claim});", why)
        self.assert_refused("property kept; logic v; (a, v = b) |=> c == v; endproperty "
                            "assume property (@(posedge clk) kept);", "variables")
        self.assert_refused("sequence s; @(posedge clk) a ##1 b; endsequence "
                            "assume property (@(posedge clk) s.triggered |-> c);", "triggered")
        self.assert_refused("property r(e = $inferred_clock); @e a; endproperty assume property (r);", "inferred")
        self.assert_refused("initial $assertoff; assume property (@(posedge clk) a);", "$assertoff")


class Declarations(Examples):
    def test_default_clocking(self) -> None:
        gated = "G (c & a -> X (!c W (c & b)))"
        self.assert_means("assume property (a |=> b); default clocking @(posedge clk iff c); endclocking", gated)
        self.assert_means("clocking slow @(posedge clk iff c); endclocking default clocking slow; "
                          "assume property (a |=> b);", gated)
        self.assert_means("clocking slow @(posedge clk iff c); endclocking assume property (@slow a |=> b);", gated)

    def test_what_is_declared_in_a_clocking_block_has_its_clock(self) -> None:
        self.assert_means("clocking slow @(posedge clk iff c); property r; a; endproperty endclocking "
                          "assume property (slow.r);", "G (c -> a)")

    def test_a_clock_of_its_own_or_of_its_block_beats_the_default(self) -> None:
        default = "default clocking @(posedge clk iff c); endclocking "
        self.assert_means(default + "assume property (@(posedge clk) a);", "G a")
        self.assert_means(default + "always @(posedge clk) assume property (a);", "G a")
        self.assert_means(default + "sequence s; @(posedge clk) a; endsequence assume property (s);", "G a")

    def test_default_clocking_serves_sampled_value_functions(self) -> None:
        self.assert_means("default clocking @(posedge clk); endclocking wire was = $past(b); "
                          "assume property (a == was);", "G (b <-> X a)")

    def test_default_disable_iff(self) -> None:
        self.assert_means("assume property (@(posedge clk) a); default disable iff (off);", "G (a | off)")
        self.assert_means("default disable iff {off, c}; assume property (@(posedge clk) a);", "G (a | off | c)")
        self.assert_means("default disable iff off; assume property (@(posedge clk) disable iff (c) a);", "G (a | c)")
        self.assert_means("default disable iff off; always @(posedge clk) assume (a);", "G a")

    def test_defaults_reach_into_generate_blocks_and_not_out_of_them(self) -> None:
        self.assert_means("default disable iff off; if (1) begin assume property (@(posedge clk) a); end",
                          "G (a | off)")
        self.assert_means("if (1) begin default disable iff off; end assume property (@(posedge clk) a);", "G a")

    def test_defaults_reach_into_what_is_declared_within_and_not_into_what_is_instantiated(self) -> None:
        defaults = "default clocking @(posedge clk iff c); endclocking default disable iff off; "
        for kind in ("module", "checker"):
            self.assert_means(f"{defaults} {kind} inner(input logic x); assume property (x); end{kind} inner i(a);",
                              "G (c -> a | off)")
            self.assert_means(defaults + "outer o(clk, a);", "G a",
                              f"{kind} outer(input logic k, x); assume property (@(posedge k) x); end{kind}")

    def test_named_sequences_and_properties(self) -> None:
        self.assert_means("""
            sequence twice(x, int gap = 1); x ##gap x; endsequence
            property answered(sequence question, property answer); question |=> answer; endproperty
            assume property (@(posedge clk) answered(.answer(not b), .question(twice(a || c))));""",
                          "G ((a | c) & X (a | c) -> X X !b)")
        self.assert_means("sequence s; a ##1 b; endsequence assume property (@(posedge clk) s [*2] |-> c);",
                          "G (a & X b & X X a & X X X b -> X X X c)")

    def test_an_argument_is_cast_to_its_type(self) -> None:
        self.assert_means("property low(bit x); x; endproperty assume property (@(posedge clk) low({a, b}));", "G b")

    def test_a_named_property_brings_its_clock_and_its_disable_iff(self) -> None:
        self.assert_means("default disable iff c; property r(event e); @e disable iff (off) a |=> b; endproperty "
                          "assume property (r(posedge clk));", "G (a & !off -> X (b | off))")

    def test_let(self) -> None:
        self.assert_means("let either(x, y) = x || y; assume property (@(posedge clk) either(a, b) |=> c);",
                          "G (a | b -> X c)")
        self.assert_means("let either(x, y) = x || y; always @* assume (either(a, b));", "G (a | b)")

    def test_macros(self) -> None:
        self.assert_means("""
            `define ASSUME(name, claim, reset = off) \\
                name: assume property (@(posedge clk) disable iff ((reset) !== '0) (claim)) else $error(`"name`");
            `ASSUME(follows, a |=> b)""", "G (a & !off -> X (b | off))")

    def test_an_assumption_after_translate_off_gets_a_warning(self) -> None:
        items = "/* synopsys translate_off */ assume property (@(posedge clk) a); /* synopsys translate_on */"
        self.assert_means(items, "true")
        self.assertRegex(self.run_on(items, "", "forall A B. true").stderr, "dut.sv:2:30: warning: .* not in force")


class Places(Examples):
    def test_generate_blocks(self) -> None:
        self.assert_means("wire [2:0] v = {c, b, a}; for (genvar i = 0; i < 3; i++) if (i != 1) "
                          "assume property (@(posedge clk) off |-> ##i v[i]);", "G (off -> a & X X c)")

    def test_each_instance_has_its_own(self) -> None:
        self.assert_means("sticky both [1:0] (clk, {a, b});", "G (a -> X a) & G (b -> X b)",
                          "module sticky(input k, x); assume property (@(posedge k) x |=> x); endmodule")

    def test_interfaces(self) -> None:
        self.assert_means("bus i(clk); assign i.valid = a, i.ready = b;", "G (a & !b -> X a)", """
            interface bus(input k);
                logic valid, ready;
                assume property (@(posedge k) valid && !ready |=> valid);
            endinterface""")

    def test_a_property_of_a_package_or_of_another_scope(self) -> None:
        self.assert_means("assume property (@(posedge clk) rules::sticky(a));", "G (a -> X a)",
                          "package rules; property sticky(x); x |=> x; endproperty endpackage")
        self.assert_means("part i(clk, a); assume property (@(posedge clk) b |=> i.s);", "G (b -> X a)",
                          "interface part(input k, x); sequence s; @(posedge k) x; endsequence endinterface")

    def test_bind(self) -> None:
        rule = "module rule(input k, x); assume property (@(posedge k) x); endmodule "
        part = "module part(input k, x); endmodule "
        self.assert_means("", "G a", rule + "bind dut rule r(clk, a);")
        self.assert_means("part i(clk, a), j(clk, b);", "G (a & b)", rule + part + "bind part rule r(.*);")
        self.assert_means("part i(clk, a), j(clk, b); bind j rule r(.*);", "G b", rule + part)

    def test_a_bind_in_a_module_that_nothing_instantiates(self) -> None:
        self.assert_means("", "G a", "module rule(input k, x); assume property (@(posedge k) x); endmodule "
                                     "module binds; bind dut rule r(clk, a); endmodule")

    def test_checkers(self) -> None:
        self.assert_means("rule r(a ##1 b, c, posedge clk);", "G (a & X b -> X c)",
                          "checker rule(sequence s, logic x, event e); assume property (@e s |-> x); endchecker")
        self.assert_means("rule r(clk, a, b);", "!b & G (a <-> X b)", """
            checker rule(logic k, x, y);
                bit was = 0;
                always_ff @(posedge k) was <= x;
                assume property (@(posedge k) y == was);
            endchecker""")
        self.assert_means("rule r(clk, a, off);", "G (a | off)", """
            checker rule(logic k, x, d);
                default clocking @(posedge k); endclocking
                default disable iff d;
                assume property (x);
            endchecker""")
        self.assert_refused("always @(posedge clk) if (b) rule r(a);", "a checker within a block",
                            "checker rule(x); assume property (x); endchecker")

    def test_a_concurrent_assumption_starts_where_its_block_reaches_it(self) -> None:
        self.assert_means("always @(posedge clk) if (c) assume property (a |=> b); else assume property (off);",
                          "G (c & a -> X b) & G (!c -> off)")
        self.assert_means("always @(posedge clk) case ({a, b}) 1: assume property (##1 c); default: ; endcase",
                          "G (!a & b -> X c)")
        self.assert_means("always @(posedge clk iff c) assume property (@(posedge clk) a |=> b);", "G (c & a -> X b)")
        self.assert_means("always_comb if (c) assume property (@(posedge clk) a |=> b);", "G (c & a -> X b)")
        self.assert_refused("always @(posedge clk) assume property (@(posedge p) a);", "not that of its block")

    def test_a_block_with_an_asynchronous_reset(self) -> None:
        block = "logic r; always_ff @(posedge clk or posedge off) if (off) r <= 0; else begin r <= a; %s end"
        self.assert_means(block % "assume property (a |=> b);", "G (!off & a -> X b)")
        self.assert_means(block % "assume property (@(posedge clk) a |=> b);", "G (!off & a -> X b)")
        self.assert_means(block % "assume (a);", "G (!off -> a)")
        self.assert_means("always @(posedge clk or posedge off) if (off) assume (a); else assume (b);",
                          "G (off ? a : b)")

    def test_loops(self) -> None:
        for loop in ("for (int i = 0; i < 2; i++)", "foreach (v[i])", "for (i = 0; i < 2; i++)"):
            self.assert_means(f"wire [1:0] v = {{a, b}}; integer i; always @(posedge clk) {loop} "
                              "assume property (v[i] |=> !v[i]);", "G (a -> X !a) & G (b -> X !b)")

    def test_values_that_an_attempt_would_have_to_keep_are_refused(self) -> None:
        self.assert_refused("always @(posedge clk) begin automatic logic v = a; assume property (c |=> b == v); end",
                            "automatic")
        self.assert_refused("always @(posedge clk) assume property (c |=> b == const'(a));", "const cast")

    def test_a_concurrent_assumption_samples_and_an_immediate_one_does_not(self) -> None:
        block = "logic r = 0; always @(posedge clk) begin r = a; %s end"
        self.assert_means(block % "assume property (b == r);", "!b & G (a <-> X b)")
        self.assert_means(block % "assume (b == r);", "G (a <-> b)")

    def test_initial_blocks(self) -> None:
        self.assert_means("initial assume (a);", "a")
        self.assert_means("initial if (b) assume (a);", "b -> a")
        self.assert_means("initial assume property (@(posedge clk) off [*2] ##1 !off);", "off & X off & X X !off")
        self.assert_means("initial assume property (@(posedge clk) off [*2] #=# always !off);",
                          "off & X off & X X G !off")
        self.assert_refused("initial if (b) assume property (@(posedge clk) a);", "under a condition")
        self.assert_refused("initial begin #1; assume (a); end", "after time 0")
        self.assert_refused("initial forever @(posedge clk) assume (a);", "after time 0")

    def test_functions_and_tasks(self) -> None:
        function = "function automatic logic checked(logic x); assume (x); return x; endfunction "
        self.assert_means(function, "true")
        self.assert_means(function + "wire unused = checked(a);", "G a")
        self.assert_means(function + "wire unused = b ? checked(a) : c && checked(off);", "G (b ? a : c -> off)")
        self.assert_means(function + 'always @(posedge clk) if (b) $display("%b", checked(a));', "G (b -> a)")
        self.assert_means(function + "always @(posedge clk) case (b) checked(a): ; endcase", "G a")
        self.assert_means(function + "always @(posedge clk) assert (checked(a));", "G a")
        self.assert_means("task need(input x); if (c) return; assume (x); endtask always @(posedge clk) need(a);",
                          "G (a | c)")

    def test_deferred_assumptions(self) -> None:
        self.assert_means("assume #0 (a); assume final (b || c);", "G (a & (b | c))")
        self.assert_means("always_comb if (b) assume final (a);", "G (b -> a)")

    def test_an_assumption_in_the_action_of_an_assertion(self) -> None:
        self.assert_means("always @(posedge clk) assert (a) else assume (b);", "G (a | b)")


class Clocks(Examples):
    def test_a_gated_clock_ticks_in_some_steps(self) -> None:
        gate = "logic open; always_latch if (!clk) open = c; wire gated = clk & open; "
        self.assert_means(gate + "assume property (@(posedge gated) a |=> b);", "G (c & a -> X (!c W (c & b)))")
        self.assert_means(gate + "always @(posedge gated) assume (a);", "G (c -> a)")

    def test_disable_iff_also_acts_between_ticks(self) -> None:
        self.assert_means("assume property (@(posedge clk iff c) disable iff (off) a |=> b);",
                          "G (c & a & !off -> X (!c W (off | c & b)))")

    def test_a_clock_that_stops_breaks_what_is_strong(self) -> None:
        self.assert_means("assume property (@(posedge clk iff c) a |-> s_eventually b);", "G (c & a -> F (c & b))")
        self.assert_means("assume property (@(posedge clk iff c) not (a ##1 b));", "G (c & a -> X (!c U (c & !b)))")
        self.assert_refused("assume property (@(posedge clk iff c) s_eventually (a ##1 b));", "a clock that can stop")

    def test_with_several_clocks_a_tick_samples_the_step_before_it(self) -> None:
        self.assert_means("assume property (@(posedge p) a); assume property (@(negedge q) b);",
                          "G (!p & X p -> a) & G (q & X !q -> b)")
        self.assert_means("assume property (@(posedge p) a |=> b); always @(posedge q) assume (c);",
                          "G (!p & X p & a -> X (!(!p & X p) W (!p & X p & b))) & G (!q & X q -> c)")

    def test_with_several_clocks_no_attempt_starts_from_a_step_that_is_disabled(self) -> None:
        self.assert_means("assume property (@(posedge p) disable iff (off) a |=> b); always @(posedge q) assume (c);",
                          "G (!p & X p & a & !off -> X (!(!p & X p) W (off | !p & X p & b))) & G (!q & X q -> c)")

    def test_a_second_event_must_be_what_disables_the_assumption(self) -> None:
        self.assert_means("assume property (@(posedge clk or negedge off) disable iff (!off) a |=> b);",
                          "G (a & off -> X (b | !off))")
        self.assert_refused("assume property (@(posedge p or posedge q) q || a);", "several clocks")

    def test_both_edges(self) -> None:
        self.assert_means("assume property (@(edge p) a);", "G ((p xor X p) -> a)")

    def test_the_global_clock_ticks_at_every_step(self) -> None:
        self.assert_means("assume property (@($global_clock) a |=> b);", "G (a -> X b)")
        self.assert_means("always @($global_clock) assume (a != $past(a));", "G (a xor X a)")
        self.assert_means("assume property (a |=> b);", "G (a -> X b)")
        self.assert_means("global clocking @(posedge clk); endclocking assume property (@($global_clock) a |=> b);",
                          "G (a -> X b)")
