"""What Yosys would silently misread is corrected or refused, and what only looks like it is read."""

from __future__ import annotations

from test_verilog import VerilogTest

TYPES = ("typedef logic [3:0] nibble; typedef logic [4:1] odd;"
         "typedef struct packed { nibble even; logic [4:1] high, higher; odd named; logic signed [1:0] s; } record;")
RECORD = "record r; assign r = {9{n}};"
RAM = "reg [7:0] ram [0:3];"
CLOCKED = "reg [7:0] v; always @(posedge clk)"


class Misreadings(VerilogTest):
    def typed(self, body: str, package: bool = False) -> str:
        types = f"package p; {TYPES} endpackage typedef p::record record;" if package else TYPES
        return self.write("m.sv", f"{types}\nmodule m(input clk, input a, input [1:0] n);\n{body}\nendmodule\n")

    def test_each_kind_is_refused_with_its_place(self) -> None:
        for body, message in [
            ("nibble [1:0] two;", "a packed array of a named type"),
            ("typedef nibble [1:0] pair; pair two;", "a packed array of a named type"),
            ("record queue [2];", "an array of structs"),
            (f"{RECORD} wire w = r.high[1];", "bits of a member"),
            (f"{RECORD} wire w = r.higher[2:1];", "bits of a member"),
            (f"{RECORD} wire w = r.named[1];", "bits of a member"),
            (f"{RECORD} wire w = r.s < 0;", "a signed member"),
            ("odd words [2]; wire w = words[a][1];", "bits of an array's word"),
            ("reg [0:3] words [0:1]; always @(posedge clk) words[a][0:1] <= n;", "bits of an array's word"),
            (f"{RAM} always @(posedge clk) ram[~a] <= n;", "a calculated index"),
            (f"{RAM} always @(posedge clk) ram[n][5:2] <= n + n;", "the value for this slice"),
            (f"{CLOCKED} v[4 * a +: 4] <= '1;", "the value for this slice"),
            (f"{CLOCKED} v[4 * a +: 4] <= $signed(n);", "the value for this slice"),
            (f"{CLOCKED} v[2 * a +: 2] <= (n + n) >> 1;", "the value for this slice"),
            ("reg [4:1] v; always @* v[n + 1] = a;", "a variable slice of a latch"),
            ("logic w = a;", "an initial value"),
            ("reg w; initial if (a) w = 1; else w = 0;", "an initial value"),
            ("task flip(inout x); x = !x; endtask", "an inout argument"),
            ("sub u(a); endmodule module sub(input a); logic w = a;", "an initial value"),
        ]:
            with self.subTest(body):
                self.assert_error(self.hyperlive("signals", self.typed(body)), "error: m.sv:", "Yosys would", message)

    def test_structs_from_packages_and_text_from_includes_are_seen_too(self) -> None:
        self.write("body.svh", f"{RECORD}\nwire w = r.high[1];")
        self.assert_error(self.hyperlive("signals", self.typed('`include "body.svh"', package=True)),
                          "body.svh:2: 'r.high'")

    def test_their_harmless_neighbours_are_read(self) -> None:
        model = self.typed(f"""{RECORD} {RAM} nibble words [2];
            wire even = r.even[0], negative = $signed(r.s) < 0; wire [3:0] whole = r.high;
            parameter W = 4; reg [W-1:0] pointer; reg fifo [0:2**W-1]; wire next = fifo[pointer + 1'b1];
            reg [7:0] filled, looped; wire signed [3:0] minus = -1;
            always @* begin filled = 0; filled[n] = '1; filled[4 +: 4] = '1; filled[W * a +: W] = minus; end
            always @* for (int i = 0; i < 2; i++) looped[4 * i +: 4] = $signed(n);
            always @(posedge clk) ram[n][3:0] <= ram[n][3:0] + 1'b1;
            wire [1:0] two = 2; logic [7:0] first = two + $bits(n); reg p, q; initial begin p = 1; q = p; end
            endmodule module unused(input a); logic w = a;""")
        self.assert_all_hold(model, ["G (even = n[0] & negative = n[1] & whole = 5 * n & first = 4 & q)",
                                     "G (!a -> filled = 255)", "G (n = 3 -> looped = 255)"], "--top", "m")

    def test_an_enum_without_a_base_type_is_signed(self) -> None:
        self.write("types.svh", "typedef enum {LOW, HIGH} level;")
        model = self.typed('`include "types.svh"\nlevel l; always_comb l = a ? HIGH : LOW; wire below = l - 1 < 0;')
        self.assert_all_hold(model, ["G (below = !a)"])

    def test_an_item_with_x_matches_in_casex_only(self) -> None:
        model = self.typed("reg p, q; always @* begin p = 0; q = 0; case (n) 2'b1x: p = 1; endcase\n"
                           "casex (n) 2'b1x: q = 1; endcase end")
        self.assert_all_hold(model, ["G (!p & q = n[1])"])

    def test_includes_may_include_each_other_and_bind_there_gets_a_warning(self) -> None:
        self.write("one.svh", '`ifndef ONE\n`define ONE\n`include "two.svh"\nwire w = a;\n`endif\n')
        self.write("two.svh", '`include "one.svh"\n`ifdef NEVER\n`include "absent.svh"\nbind m extra e();\n`endif\n')
        run = self.hyperlive("check", self.typed('`include "one.svh"'), "-f", "G (w = a)")
        self.assert_verdict(run, "holds")
        self.assertIn("two.svh:4:1: warning: Yosys ignores 'bind'", run.stderr)

    def test_an_instance_after_the_label_of_a_case_is_no_top_module(self) -> None:
        model = self.typed("wire w; case (0) 0: leaf u(a, w); endcase endmodule : m\n"
                           "module leaf(input a, output y); assign y = !a;")
        self.assert_all_hold(model, ["G (w != a)"])
