"""What Yosys would silently misread is corrected or refused, and what only looks like it is read."""

from __future__ import annotations

from test_verilog import VerilogTest

TYPES = ("typedef logic [3:0] nibble; typedef logic [4:1] odd;"
         "typedef struct packed { nibble even; logic [4:1] high, higher; odd named; logic signed [1:0] s; } record;")
RECORD = "record r; assign r = {9{n}};"
RAM = "reg [7:0] ram [0:3];"
FUNCTION = "function [7:0] f(input [7:0] x);"
SHIFT = "function [3:0] shift(input [3:0] x, y); for (int i = 0; i < 2; i++) x = x << y; shift = x; endfunction"
LOOP = "reg [3:0] w; always @* for"
PARTS = """interface bus; logic d; endinterface interface signed_bus; logic signed [1:0] d; endinterface
    module user(bus b); wire y = b.d; endmodule
    module sub #(parameter W = 1, parameter [W-1:0] P = 0)(input [W-1:0] x); wire [W-1:0] y = P;
    if (W > 8) begin logic w = x[0]; end"""
CLOCKED = "reg [7:0] v; always @(posedge clk)"


class Misreadings(VerilogTest):
    READER = "classic"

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
            (f"{RECORD} wire w = r.s[1:0] < 0;", "these bits as signed"),
            (f"{RECORD} wire w = r.s[1] == 1;", "these bits as signed"),
            (f"{RECORD} wire w = r.even[~n];", "a calculated index of a member"),
            ("record r; always @* r.s[a] = 1;", "at a variable place of a member"),
            ("struct packed { logic [3:0] x; } s; always @* s.x[n] = 1;", "at a variable place of a member"),
            ("reg w; always @* begin record r; r = n; w = r.even; end", "as a new wire"),
            ("reg grid [0:1][0:1]; wire w = grid[~a][a];", "a calculated index"),
            ("odd words [2]; wire w = words[a][1];", "bits of an array's word"),
            ("reg [0:3] words [0:1]; always @(posedge clk) words[a][0:1] <= n;", "bits of an array's word"),
            (f"{RAM} always @(posedge clk) ram[~a] <= n;", "a calculated index"),
            (f"{RAM} always @(posedge clk) ram[n][5:2] <= n + n;", "the value for this slice"),
            (f"{CLOCKED} v[4 * a +: 4] <= '1;", "the value for this slice"),
            (f"{CLOCKED} v[4 * a +: 4] <= $signed(n);", "the value for this slice"),
            (f"{CLOCKED} v[2 * a +: 2] <= (n + n) >> 1;", "the value for this slice"),
            ("reg [4:1] v; always @* v[n + 1] = a;", "a variable slice of a latch"),
            ("reg [4:1] v; always @* if (a) v = 0; else v[n + 1] = a;", "a variable slice of a latch"),
            ("logic w = a;", "an initial value"),
            ("reg w; initial if (a) w = 1; else w = 0;", "an initial value"),
            ("task flip(inout x); x = !x; endtask reg w; always @(posedge clk) flip(w);", "an inout argument"),
            ("sub u(a); endmodule module sub(input a); logic w = a;", "an initial value"),
        ]:
            with self.subTest(body):
                self.assert_error(self.hyperlive("signals", self.typed(body)), "error: m.sv:", "Yosys would", message)

    def test_what_yosys_calculates_wrongly_in_advance_is_refused(self) -> None:
        for body, message in [
            ("wire w = NINE <= '1;", "the width of '1"),
            ("`define ONES '1\nlocalparam [3:0] M = `ONES;", "the width of '1"),
            (f"{FUNCTION} f = x; endfunction wire [7:0] w = f('1);", "the width of '1"),
            (f"{FUNCTION} f = x; endfunction wire [7:0] w = f(NINE + NINE);", "the width of its destination"),
            ("wire [63:0] w = 64'(1 << 40);", "the width of its destination"),
            ("localparam nibble M = 2'd3 + 2'd1;", "the width of its destination"),
            ("reg w; always @* case (n) ~1'b0: w = 1; endcase", "the width or the sign of its case"),
            ("reg w; always @* casez (NINE) 4'b1???: w = a; endcase", "selects by a constant"),
            (f"{FUNCTION} casez (x) 8'b1???: f = 1; endcase endfunction wire w = f(9);", "selects by a constant"),
            ("localparam K = 2'b1?; reg w; always @* casez (n) 0, K: w = 1; endcase", "not the first item"),
            ("wire [7:0] w = $bits(n[0]);", "the size of a part"),
            (f"{RAM} wire [7:0] w = $bits(ram[0]);", "the size of a part"),
            ("wire [7:0] w = $high(NINE);", "this bound"),
            (f"{LOOP} (int i = 0; i < 4; i++) begin w[i] = a; i = i + 1; end", "the counter within its loop"),
            (f"{LOOP} (reg [2:0] i = 0; i < 4; i++) w = {{a, i}};", "the type of this counter"),
            (f"{LOOP} (int unsigned i = 0; i < 4; i++) w[i] = $signed(n) < i;", "the type of this counter"),
            ("function int f(input int x); f = x[0]; endfunction localparam M = f(1);", "these bits as signed"),
            ("function f(input [4:1] x); f = x[2]; endfunction wire w = f(2);", "in a call with constant arguments"),
            ("function f(input x, y); {x, y} = {y, x}; f = x; endfunction wire w = f(1, a);", "an argument that"),
            (f"{SHIFT} wire [3:0] w = shift(6, n);", "an argument that"),
            (f"{SHIFT} function g(input x, y); g = shift(x, y); endfunction wire w = g(1, a);", "an argument that"),
            ("task t(input x, output y); begin : k x = !x; y = x; end endtask reg w; always @* t(1, w);",
             "an argument that"),
            (f"{LOOP} (reg [1:0] i = '1; i > 0; i--) w[i] = a;", "the width of '1"),
        ]:
            with self.subTest(body):
                self.assert_error(self.hyperlive("signals", self.typed(f"localparam [3:0] NINE = 9; {body}")),
                                  "error: m.sv:", "Yosys would", message)

    def test_each_instance_is_judged_with_its_own_parameters(self) -> None:
        for body, message in [
            ("sub #(.W(4), .P('1)) u(a);", "the width of '1"),
            ("sub #(4, 2'd3 + 2'd1) u(a);", "the width of its destination"),
            ("sub u(a); defparam u.P = 2'd3 + 2'd1;", "the width of its destination"),
            ("sub #(3) u(n + n);", "the width of its destination"),
            ("sub #(2) u(n); sub #(9) v(n);", "an initial value"),
            ("sub u(a); wire w = u.x;", "'u.x'"),
            ("bus b(); user u(b);", "ports by position"),
            ("signed_bus b();", "a member of an interface"),
        ]:
            with self.subTest(body):
                run = self.hyperlive("signals", self.typed(f"{body} endmodule {PARTS}"), "--top", "m")
                self.assert_error(run, "error: m.sv:", "Yosys would", message)
        model = self.typed(f"sub #(2, -1) u(n + n); bus b(); assign b.d = a; user v(.b(b)); endmodule {PARTS}")
        self.assert_all_hold(model, ["G (u.y = 3 & v.y = a)"], "--top", "m")
        self.assert_error(self.hyperlive("signals", model, "--top", "sub", "-P", "W=9"), "an initial value")

    def test_a_condition_that_wraps_around_hides_no_generated_code(self) -> None:
        for condition in ("!(~ON && 1)", "NINE + NINE == 4'd2", "HALF == 1", "$clog2(NINE + NINE) == 1",
                          "~ON ? 0 : 1"):
            with self.subTest(condition):
                model = self.typed("localparam [0:0] ON = 1; localparam [3:0] NINE = 9, HALF = (NINE + NINE) >> 1;"
                                   f"if ({condition}) begin logic w = a; end")
                self.assert_error(self.hyperlive("signals", model), "an initial value")

    def test_respelt_words_hold_in_assumptions_and_leave_first_values_free(self) -> None:
        model = self.typed("""typedef logic flag; flag kept; always @(posedge clk) kept <= kept;
            always @* assume (!a || n != '1); assume property (s_eventually n == '1);""")
        self.assert_all_hold(model, ["G (a -> n != 3) & G F (n = 3)", "exists A. F (a[A] & n[A] = 1)",
                                     "exists A B. G (kept[A] & !kept[B])"])

    def test_a_module_may_instantiate_itself(self) -> None:
        model = self.typed("""wire w; chain #(70) u(a, w); endmodule
            module chain #(parameter N = 0)(input x, output y);
            function int less(input int k); less = k - 1; endfunction
            if (N == 0) assign y = x; else if (N > 2) chain #(N - 1) c(x, y); else chain #(less(N)) c(x, y);""")
        self.assert_all_hold(model, ["G (w = a)"], "--top", "m")

    def test_ones_fill_a_constant_too(self) -> None:
        self.write("q.svh", "package q; typedef logic [2:0] three; localparam three ALL = '1; localparam ONE = '1;"
                            "typedef enum logic [1:0] {FIRST, LAST = '1} place; endpackage")
        model = self.write("m.sv", f"""`include "q.svh"
            module m(input a, input [1:0] n); localparam [3:0] NONE = 0, M = '1; {FUNCTION} f = '1; endfunction
            localparam [39:0] WIDE = '1; wire full = &WIDE;
            wire [7:0] all = q::ALL, one = q::ONE, last = q::LAST, mask = M, called = f(0), low = ~('1 << 3),
                chosen = M == '1 ? '1 : n, cast = 8'(a ? '1 : '0); endmodule""")
        self.assert_all_hold(model, ["all = 7 & one = 1 & last = 3 & mask = 15 & called = 255 & low = 7 & full",
                                     "G (chosen = 255 & cast = 255 * a)"])

    def test_ones_keep_their_meaning_elsewhere(self) -> None:
        model = self.write("m.sv", f"""module m #(parameter W = 4)(output logic [W-1:0] port = '1, input [1:0] n);
            `define DECLARE localparam K = 3
            wire [3:0] after = '1; localparam unsigned ONE = '1; wire [3:0] one = ONE;
            {FUNCTION} f = x; endfunction wire [7:0] mask = f('1 << n); endmodule""")
        self.assert_all_hold(model, ["G (port = 15 & after = 15 & one = 1 & (n = 2 -> mask = 252))"])

    def test_a_named_type_of_one_bit_gives_its_constants_that_width(self) -> None:
        model = self.typed("""typedef enum logic {OFF, ON = '1} mode; typedef logic flag; localparam flag CLEAR = 0;
            localparam mode M = ON; wire [7:0] all = {1'b1, OFF, M, CLEAR}, on = ON; wire high = n[ON];""")
        self.assert_all_hold(model, ["all = 10 & on = 1 & G (high = n[1])"])

    def test_a_port_takes_a_variable_with_its_sign_changed(self) -> None:
        part = "endmodule module wide(input signed [3:0] x);"
        self.assert_all_hold(self.typed(f"wide u(.x($signed(n))); {part}"), ["G (n = 3 -> u.x = -1)"])
        self.assert_error(self.hyperlive("signals", self.typed(f"wide u($signed(n)); {part}")), "put a + before it")
        self.assert_all_hold(self.typed(f"wide u(+$signed(n)); {part}"), ["G (n = 3 -> u.x = -1)"])

    def test_structs_from_packages_and_text_from_includes_are_seen_too(self) -> None:
        self.write("body.svh", f"{RECORD}\nwire w = r.high[1];")
        self.assert_error(self.hyperlive("signals", self.typed('`include "body.svh"', package=True)),
                          "body.svh:2: 'r.high'")

    def test_their_harmless_neighbours_are_read(self) -> None:
        model = self.typed(f"""{RECORD} {RAM} nibble words [2];
            wire [7:2] even = r.even[0]; wire negative = r.s < 0; wire [3:0] whole = r.high;
            parameter W = 4; reg [W-1:0] pointer; reg fifo [0:2**W-1]; wire next = fifo[pointer + 1'b1];
            reg [7:0] filled, looped; wire signed [3:0] minus = -1;
            always @* begin filled = 0; filled[n] = '1; filled[4 +: 4] = '1; filled[W * a +: W] = minus; end
            always @* for (int i = 0; i < 2; i++) looped[4 * i +: 4] = $signed(n);
            always @(posedge clk) ram[n][3:0] <= ram[n][3:0] + 1'b1;
            wire [1:0] two = 2; logic [7:0] first = two + $bits(n); reg p, q; initial begin p = 1; q = p; end
            reg [3:0] bits; always @* for (int unsigned i = 0; i < W - 1; i++) bits[W - 1 - i] = n[(i + 1) / 2];
            wire [7:0] fits = 8'(W - 1) + 8'(n * n) + $bits({{n[0]}}); if (W == 0) begin logic w = a; end
            {SHIFT} wire [3:0] run = shift(1, 1), inlined = shift(n, a);
            reg middle; always @* case (n) (W - 1) / 2: middle = 1; default: middle = 0; endcase
            function uncalled(input [4:1] x); casez (1) 2'b?1: uncalled = x[1]; endcase endfunction
            endmodule module unused(input a); logic w = a;""")
        self.assert_all_hold(model, ["G (even = n[0] & negative = n[1] & whole = 5 * n & first = 4 & q)",
                                     "G (!a -> filled = 255)", "G (n = 3 -> looped = 255 & fits = 13)",
                                     "G (run = 4 & middle = (n = 1) & (a -> inlined = 4 * n))"], "--top", "m")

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
