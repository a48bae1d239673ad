"""What the slang reader makes of each kind of construct. The expected values follow from IEEE 1800."""

from __future__ import annotations

import json

from test_verilog import VerilogTest


class SystemVerilogTest(VerilogTest):
    def expect(self, body: str, *formulas: str, before: str = "") -> None:
        """The module has the inputs clk, a, b and n[1:0]. `before` stands outside it."""
        self.write("m.sv", f"{before}\nmodule m(input clk, input a, input b, input [1:0] n);\n{body}\nendmodule\n")
        self.assert_all_hold("m.sv", [*formulas, "exists A. true"], "--top", "m")

    def refuse(self, cases: dict[str, str]) -> None:
        """In each body, a `§` marks the place of the error."""
        for body, message in cases.items():
            with self.subTest(body):
                run = self.hyperlive("signals", self.design(body.replace("§", "")), "--top", "m")
                self.assert_error(run, f"m.sv:2:{body.index('§') + 1}: error: ", message)


class Elaboration(SystemVerilogTest):
    def test_packages_import_export_and_calculate(self) -> None:
        self.expect("import outer::*; localparam K = 9; wire [7:0] sum = WIDE, nested = inner::SHAPE.rows;"
                    "wire [3:0] own = K;", "G (sum = 26 & nested = 3 & own = 9)",
                    before="""localparam K = 1;
            package inner; typedef struct packed { logic [3:0] rows, columns; } shape;
              localparam shape SHAPE = '{rows: 3, default: 13};
                localparam [7:0] WIDE = 8'(SHAPE.columns + SHAPE.columns);
            endpackage
            package outer; import inner::WIDE; export inner::WIDE; endpackage""")

    def test_parameters_of_all_kinds_reach_their_instances(self) -> None:
        self.expect("""wire [7:0] x, y, z; part #(.K(1)) u(x); defparam u.K = 5;
            part #(.R(2.0 / 3.0)) v(y); part #(.T(logic [1:0]), .K(7)) w(z);""", "G (x = 5 & y = 200 & z = 3)",
                    before="""module part #(parameter K = 0, parameter real R = 0,
                parameter type T = int)(output [7:0] o);
            assign o = T'(K + $rtoi(R * 300)); endmodule""")

    def test_interfaces_share_their_members_also_in_arrays_and_through_their_ports(self) -> None:
        self.expect("lane l[1:2](.go(n)); server s(l); wire [1:0] o = {l[1].done, l[2].done};", "G (o = 3 - n)",
                    before="""interface lane(input go); logic done; modport back(input go, output .idle(done));
                endinterface
            module server(lane.back p[0:1]); for (genvar i = 0; i < 2; i++) assign p[i].idle = !p[i].go; endmodule""")

    def test_an_interface_port_of_the_top_module_is_inputs_and_outputs(self) -> None:
        self.write("m.sv", """interface bus; logic clk; logic [4:0] d, q; modport own(input clk, d, output q);
                endinterface
            module m(bus.own p); always_ff @(posedge p.clk) p.q <= p.d; endmodule""")
        self.assertEqual(self.signals("m.sv"), {"input 5 p.d", "output 5 p.q", "latch 5 p.q"})
        self.assert_all_hold("m.sv", ["G ((X p.q) = p.d)"])

    def test_names_reach_into_instances_and_bind_adds_one(self) -> None:
        self.expect("if (1) begin : g inner u(a); end wire seen = g.u.hidden;",
                    "G (seen = !a & g.u.spy.copy = seen)",
                    before="""module inner(input x); wire hidden = !x; endmodule
            module watcher(input y); wire copy = y; endmodule bind inner watcher spy(hidden);""")

    def test_ports_may_be_expressions_arrays_and_defaults(self) -> None:
        self.expect("wire both; wire [1:0] row [5:4]; split s(.pair(n), .y(both)); turn t(.o(row), .i(n));",
                    'G (both = (n = 2) & row[5] = n & row[4] = 3)',
                    before="""module split(.pair({high, low}), y); input high, low; output y;
                assign y = high > low; endmodule
            module turn(output [1:0] o [0:1], input [1:0] i, input [1:0] k = 3); assign o = '{i, k}; endmodule""")

    def test_a_verilog_file_may_use_the_keywords_of_systemverilog_as_names_or_as_keywords(self) -> None:
        self.write("old.v", "module old(input bit, output final); assign final = !bit; endmodule")
        self.write("new.v", "module m(input a, output y); old u(a, y); always @* assume (a); endmodule")
        self.assert_verdict(self.hyperlive("check", "old.v", "new.v", "-f", "G !y"), "holds")

    def test_yosys_is_defined_unless_that_makes_the_text_invalid(self) -> None:
        self.expect("`ifdef YOSYS\nwire w = 1;\n`endif", "G w")
        self.expect("`ifdef YOSYS\nwire w = ;\n`else\nwire w = 0;\n`endif", "G !w")

    def test_what_follows_translate_off_is_left_out(self) -> None:
        self.expect("wire w = a;\n// synopsys translate_off\nassign w = b;\n/* pragma translate_on */", "G (w = a)")
        run = self.hyperlive("signals", self.design("// synthesis translate_off\nalways @* assume (a);\n"
                                                    "// synthesis translate_on"))
        self.assertIn("m.sv:3:11: warning: this assumption is not in force", run.stderr)

    def test_a_module_that_only_binds_is_in_force_and_any_other_bind_gets_a_warning(self) -> None:
        rule = "module rule(input x); always @* assume (x); endmodule"
        self.expect("", "G a", before=f"{rule} module binds; bind m rule r(a); endmodule")
        self.expect("binds inside_too();", "G a", before=f"{rule} module binds; bind m rule r(a); endmodule")
        self.expect("", "exists A. !a[A]", before=f"{rule}\nmodule bench; wire w; bind m rule r(a); endmodule")
        run = self.hyperlive("signals", "m.sv", "--top=m")
        self.assertIn("m.sv:2:23: warning: this bind is not in force", run.stderr)

    def test_defaults_for_assumptions_come_from_where_a_unit_is_declared(self) -> None:
        self.expect("""default disable iff (b); nested i(a); apart c(clk, n[0]); own o(clk, n[1], a);
            module nested(input x); assume property (@(posedge clk) x); endmodule""",
                    "G ((a | b) & n[0] & (n[1] | a))", "exists A. !a[A]", "exists A. !n[1][A]",
                    before="""checker apart(logic k, x); assume property (@(posedge k) x); endchecker
            checker own(logic k, x, off); default disable iff off; assume property (@(posedge k) x); endchecker""")

    def test_default_and_global_clockings_stand_in_for_a_clock(self) -> None:
        self.expect("default clocking @(posedge clk iff a); endclocking wire was = $past(b);",
                    "G ((X was) = (a ? b : was))")
        self.expect("global clocking @(posedge clk iff a); endclocking always assume property (@($global_clock) b);",
                    "G (a -> b)", "exists A. !b[A]")

    def test_code_for_simulators_changes_nothing(self) -> None:
        self.expect("""`define WIRE(x) wire ``x = a;
            `WIRE(w)
            reg r = 0; int file; string text = "idle"; event done;
            initial begin if ($value$plusargs("r=%d", r) || $test$plusargs("on")) r = 1; file = $fopen("log"); end
            always @(posedge clk) begin text = a ? "busy" : text; $fdisplay(file, "%s at %t", text, $time); end
            initial forever #5 $display(n);""", "G !r")

    def test_an_assumption_in_a_function_counts_wherever_that_is_called(self) -> None:
        self.expect("function automatic checked(logic x); assume (x); return x; endfunction "
                    "always @(posedge clk) case (b) checked(a): ; endcase", "G a")

    def test_one_note_says_that_assertions_are_not_checked(self) -> None:
        run = self.hyperlive("check", self.design("""assert property (@(posedge clk) a ##[1:$] b |=> $stable(n));
            always @* begin assert (a) else $error("no"); cover (b); $warning("%d", $time); end"""), "-f",
                             "exists A. G !a[A]")
        self.assert_verdict(run, "holds")
        self.assertEqual(run.stderr.count("note:"), 1, run)
        self.assertIn("3 assertions", run.stderr)


class Expressions(SystemVerilogTest):
    def test_literals_without_a_size(self) -> None:
        self.expect("wire [47:0] low = 'h8_0000_0001 | a, open = 'bx; localparam [47:0] P = 'bx; wire [47:0] p = P;",
                    "G (low = 0x800000001)", "exists A. open[47][A] & p[47][A] & X (!open[47][A] & !p[47][A])")

    def test_a_decimal_literal_beyond_an_int_is_refused_where_tools_differ_on_it(self) -> None:
        self.expect("wire [31:0] w = 4294967295; wire same = w == 4294967295; int least = -2147483648;",
                    "G (w = 0xffffffff & same & least = -2147483648)")
        self.refuse({"wire [39:0] w = (§3000000000);": "give it a size", "wire [31:0] w = §5000000000 / n;": "a size",
                     "localparam P = §3000000000; wire w = P > 0;": "a size"})

    def test_a_signal_is_compared_with_a_real_number(self) -> None:
        self.expect("wire [5:0] w = {n < 1.5, n <= 1.0, 2.0 < n, 1.5 >= n, n == 2.0, $signed(n) != -1e0};",
                    "G (w = (n < 2 ? 53 : n = 2 ? 3 : 8))")

    def test_each_copy_of_an_x_is_free(self) -> None:
        self.expect("wire [2:0] w = {3{1'bx}}; wire [1:0] same = {2{w[0]}};", "exists A. w[A] = 5",
                    "G (same = 0 | same = 3)")

    def test_structs_unions_patterns_and_arrays_as_a_whole(self) -> None:
        self.expect("""typedef logic [2:0] triple; typedef triple alias_t;
            typedef struct packed { alias_t high; logic signed [1:0] low; } pair;
            pair p, table_of [2]; union packed { pair as_pair; logic [4:0] raw; } u;
            struct { int k; logic [1:0] m [2]; } loose, copy; logic [2:1][1:0] grid;
            assign p = '{low: n, default: '1}, u.as_pair = p, grid = {n, ~n};
            always_comb begin table_of = '{default: 0}; table_of[a].high = 5; loose = '{p.low, '{n, 2'd1}};
                              copy = loose; end
            wire same = copy == loose;""",
                    "G (p = 28 + n & u.raw = p & p.high = 7 & grid[2] = n & grid[1][0] = !n[0] & same)",
                    'G (table_of[1] = (a ? 20 : 0) & copy.k = (n < 2 ? n : n - 4) & copy.m[0] = n)')

    def test_inside_wildcards_and_streams(self) -> None:
        self.expect("""wire [3:0] v = {n, a, b}; localparam [3:0] SET [2] = '{3, 12};
            wire is_in = v inside {[9:10], 4'b011?, SET, [14:$]}, odd = v ==? 4'bxxx1;
            wire [3:0] reversed = {<<{v}}; wire [4:0] sliced = {<<2{v, 1'b1}}; wire [5:0] padded = {>>{v}};
            logic [4:0] back; always_comb {<<2{back}} = sliced;""",
                    "G (is_in <-> v = 9 | v = 10 | v = 6 | v = 7 | v = 3 | v = 12 | v >= 14)", "G (odd = b)",
                    "G (reversed = 8 * b + 4 * a + 2 * n[0] + n[1] & padded = 4 * v & back = 2 * v + 1)",
                    "G (sliced = 16 * b + 8 + 4 * n[0] + 2 * a + n[1])")

    def test_system_functions_and_methods_on_signals(self) -> None:
        self.expect("""typedef enum logic [2:0] {A = 1, B = 4, C = 6} e; e s; assign s = e'(a ? 6 : 1);
            wire [2:0] v = {n, a}, next = s.next(), previous = s.prev(2), log = $clog2(v), ones = $countones(v);
            wire one = $onehot(v), most = $onehot0(v); wire [2:0] zeros = $countbits(v, '0);""",
                    "G (next = (a ? 1 : 4) & previous = (a ? 1 : 4) & ones + zeros = 3 & ones = a + n[0] + n[1])",
                    "G (log = (v < 2 ? 0 : v = 2 ? 1 : v < 5 ? 2 : 3) & one = (ones = 1) & most = (ones < 2))")

    def test_reductions_of_arrays(self) -> None:
        self.expect("logic [1:0] r [3]; assign r = '{n, 2'(a), 2'd3}; wire [1:0] s = r.sum(), all = r.and();",
                    "G (s = (n + a + 3) mod 4 & all = (a & n[0]))")
        self.refuse({"logic r [2]; int s; always_comb s = §r.sum() with (2'(item));": "sum with an expression"})

    def test_powers_with_negative_exponents(self) -> None:
        self.expect("wire signed [3:0] minus = (-4'sd1) ** $signed(n), two = 4'sd2 ** $signed(n);",
                    "G (minus = (n[0] ? -1 : 1) & two = (n > 1 ? 0 : n + 1))")

    def test_side_effects_happen_only_where_the_operand_is_evaluated(self) -> None:
        self.expect("""logic [2:0] i, j; logic t;
            always_comb begin i = 0; j = 1; t = a && (i++ == 0); t = b ? (j += 2) : t; end""",
                    "G (i = a & j = 1 + 2 * b)")

    def test_what_is_out_of_range_is_not_written(self) -> None:
        self.expect("""logic [1:0] small_one [2], around [-2:1]; logic [3:0] v, w; logic narrow [4];
            always_comb begin small_one = '{0, 0}; small_one[n] = 3; v = 0; v[n -: 3] = 3'b101;
                around = '{default: 0}; around[$signed(n)] = 1; narrow = '{default: 0}; narrow[$signed(n)] = 1;
                w = 0; w[2 * a +: 2] = $signed(b); end
            wire [1:0] minus = around[-1];""",
                    "G (small_one[0] = (n = 0 ? 3 : 0) & minus = (n = 3) & !narrow[3] & narrow[1] = (n = 1))",
                    "G (v = (n = 0 ? 1 : n = 1 ? 2 : n = 2 ? 5 : 10) & w = (b ? (a ? 12 : 3) : 0))")

    def test_an_index_is_as_wide_as_its_own_operands(self) -> None:
        self.expect("localparam [1:0] T [4] = '{0, 1, 2, 3}; wire [1:0] w = T[n + 1'b1];", "G (w = (n + 1) mod 4)")


class Statements(SystemVerilogTest):
    def test_every_way_to_leave_early(self) -> None:
        self.expect("""wire [3:0] v = {n, a, b}; logic [2:0] first, count, found, passes; int k;
            function automatic [2:0] lowest(input [3:0] x); foreach (x[i]) if (x[3 - i]) return 3 - i; return 4;
            endfunction
            always_comb begin count = 0; passes = 0;
                for (first = 0; first < 4; first++) if (v[first]) break;
                for (int i = 0; i < 4; i++) begin if (!v[i]) continue; count++; end
                begin : search found = 4; for (int i = 0; i < 4; i++) if (v[i]) begin found = i; disable search; end end
                repeat (n) passes++;
                k = v; do k &= k - 1; while (k != 0); end
            wire [2:0] returned = lowest(v);""",
                    "G (first = (b ? 0 : a ? 1 : n[0] ? 2 : n[1] ? 3 : 4) & found = first & returned = first)",
                    "G (count = a + b + n[0] + n[1] & passes = n & k = 0)")

    def test_subroutines_recurse_and_pass_arguments_both_ways(self) -> None:
        self.expect("""function automatic int triangle(int k); int own = k; return k == 0 ? 0 : triangle(k - 1) + own;
            endfunction
            task automatic swap(inout logic x, ref logic y, output logic [3:0] sum); sum = x + y; {x, y} = {y,
                x}; endtask
            logic p, q; logic [1:0] s; always_comb begin p = a; q = b; swap(p, q, s); end
            wire [7:0] t = triangle(4) + a;""", "G (t = 10 + a & p = b & q = a & s = a + b)")

    def test_recursion_and_loops_end_where_the_signals_bound_them(self) -> None:
        self.expect("""function automatic int depth(int k); return k <= 0 ? 0 : 1 + depth(k - 1); endfunction
            function automatic int passes(input [15:0] k); passes = 0; for (int i = 0; i < k; i++) passes++; endfunction
            (* anyseq *) reg [15:0] wide; wire [3:0] d = depth(n), p = wide < 5 ? passes(wide) : 9;""",
                    "G (d = n & p = (wide < 5 ? wide : 9))")

    def test_strings_patterns_and_first_values_come_through_parameters_and_ports(self) -> None:
        self.expect("wire y; wire [1:0] q; part #(\"long\") u(clk, n, 2'b1?, 2'd2, y, q);", "G (y = n[1] & q = 2)",
                    before="""module part #(parameter string S)(input clk, input [1:0] x, p, v, output reg y,
                reg [1:0] q);
            always @* case (S) "longer": y = 0; "long": casez (x) p: y = 1; default: y = 0; endcase endcase
            initial q = v; always @(posedge clk) q <= q; endmodule""")

    def test_a_static_variable_of_a_function_lasts_from_call_to_call(self) -> None:
        self.expect("""function [1:0] tally(input up); static bit [1:0] total; total += up; tally = total; endfunction
            reg [1:0] r = 0; always @(posedge clk) r <= tally(a);""", "G ((X r) = (r + a) mod 4)")

    def test_a_nonblocking_assignment_outlasts_a_later_blocking_one(self) -> None:
        self.expect("reg [1:0] r; always @(posedge clk) begin if (a) r <= n; if (b) r = 1; end",
                    "G ((X r) = (a ? n : b ? 1 : r))")

    def test_blocks_may_share_a_loop_counter(self) -> None:
        self.expect("""integer i; reg [1:0] p, q; always @* for (i = 0; i < 2; i = i + 1) p[i] = n[1 - i];
            always @(posedge clk) for (i = 0; i < 2; i = i + 1) q[i] <= p[1 - i];""", "G ((X q) = n)")

    def test_a_wide_casez_is_a_chain_of_priorities(self) -> None:
        arms = "".join(f"90'b{'?' * i}1{'?' * 29}0{'?' * 29}0{'?' * (29 - i)}: w = {i + 1};\n" for i in range(30))
        self.expect(f"(* anyseq *) reg [89:0] v; reg [4:0] w; always @* casez (v) {arms} default: w = 0; endcase",
                    "G (w = 1 <-> v[89] & !v[59] & !v[29])", "exists A. w[A] = 30")

    def test_latches_are_found_by_what_a_block_does(self) -> None:
        self.expect("""logic kept, inverse, fed, full, file [2]; logic [1:0] temporary, y;
            always @* begin if (a) kept = b; inverse = !kept; end
            always @* fed = a ? b : fed;
            always_latch if (a) file[n[0]] = b;
            always @* case (n) 0, 1: full = a; 2: full = b; 3: full = 0; endcase""",
                    "X G (kept = (a ? b : Y kept) & inverse = !kept & fed = (a ? b : Y fed))",
                    "X G (file[1] = (a & n[0] ? b : Y file[1]))")
        self.assertEqual({name for name in self.signals("m.sv") if name.startswith("latch")},
                         {f"latch 1 {name}$stored" for name in ("kept", "fed", "file[0]", "file[1]")})

    def test_a_case_that_claims_to_be_full_gives_x_where_it_is_not(self) -> None:
        for head in ("unique case (n)", "priority case (n)", "(* full_case *) case (n)",
                     "case (n) // synopsys full_case"):
            self.expect(f"reg w; always @* begin w = 0; {head}\n 0: w = a; endcase end", "G (n = 0 -> w = a)",
                        "exists A. n[A] = 1 & w[A]")

    def test_an_incomplete_sensitivity_list_gets_a_warning(self) -> None:
        for events, is_warned in ("a", True), ("a or b", False), ("{a, b}", False), ("*", False):
            run = self.hyperlive("signals", self.design(f"reg t, w; always @({events}) begin t = a; w = t & b; end"))
            self.assertEqual("'b' is read but not in the sensitivity list" in run.stderr, is_warned, run)

    def test_short_delays_are_ignored(self) -> None:
        self.expect("wire w; reg r; nand #2 (w, a, b); always @(posedge clk) r <= #1 w;", "G ((X r) = !(a & b))")


class FirstValues(SystemVerilogTest):
    def test_initial_blocks_run_in_order_with_loops_and_reals(self) -> None:
        self.expect("""reg [5999:0] stripes; reg [7:0] wave [4], late; real angle; bit [1:0] zero; int counted;
            initial begin for (int i = 0; i < 6000; i++) stripes[i] = i % 3 == 0; late <= #1 7; late = 1; counted += 2;
                foreach (wave[i]) begin angle = i * 0.5; wave[i] = $rtoi(100 * $sin(angle)); end end
            always @(posedge clk) zero <= n;""",
                    "stripes[5997] & !stripes[5999] & late = 7 & wave[3] = 99 & wave[1] = 47 & zero = 0 & counted = 2")

    def test_a_first_value_that_is_no_constant_gets_a_warning(self) -> None:
        run = self.hyperlive("check", self.design("logic w = a;"), "-f", "exists A. w[A] != a[A]")
        self.assert_verdict(run, "holds")
        self.assertIn("m.sv:2:7: warning: the initial value of 'w' is not constant", run.stderr)

    def test_memory_files_have_comments_addresses_and_rows(self) -> None:
        self.write("words.hex", "@2 c/*one*/d// two\n@0 A_1 /* 5\n 6 */ x")
        self.write("bits.mem", "1 10 11\n100 101 110")
        self.expect("""reg [7:0] r [3:0], down [4]; reg [2:0] grid [1:0][2:0]; store s();
            initial begin foreach (r[i]) r[i] = 9; $readmemh("words.hex", r); $readmemb("bits.mem", grid);
                $readmemh("words.hex", s.cells); $readmemb("bits.mem", down, 3, 1); end""",
                    "G (r[0] = 161 & r[2] = 12 & r[3] = 13 & s.cells[3] = 13 & down[3] = 1 & down[1] = 3)",
                    "G (grid[0][2] = 3 & grid[1][0] = 4 & grid[5] = 6)", "exists A. r[1][A] = 200",
                    before="module store; reg [7:0] cells [4]; endmodule")

    def test_a_bad_memory_file_is_refused_with_its_place(self) -> None:
        model = self.design('reg [3:0] r [2]; initial $readmemh("r.hex", r);')
        self.assert_error(self.hyperlive("signals", model), "m.sv:2:26: error: there is no file 'r.hex'")
        for text, message in ("1\n0g", "r.hex:2:1: error: this is no hex"), ("@2 1", "r.hex:1:2: error: this address"):
            self.write("r.hex", text)
            self.assert_error(self.hyperlive("signals", model), message)
        self.write("r.hex", "// nothing")
        self.assertIn("r.hex holds no words", self.hyperlive("signals", model).stderr)
        self.write("r.hex", "1f 2 3")
        self.assertRegex(self.hyperlive("signals", model).stderr, "(?s)1:1: .*cut to the 4 bits.*1:6: .*memory is full")


class Nets(SystemVerilogTest):
    def test_a_bus_has_the_value_of_the_driver_that_does_not_float(self) -> None:
        self.expect("""wire bus; reg late = 'z; assign bus = n == 0 ? a : 'z; bufif1 (bus, b, n == 1);
                side s(bus, n == 2);
            wire other = n[0] ? b : 'z; assign other = late; always @(posedge clk) late <= a ? 1'b1 : 1'bz;""",
                    "G (n = 0 -> bus = a) & G (n = 1 -> bus = b) & G (n = 2 -> bus)",
                    "exists A B. n[A] = 3 & n[B] = 3 & bus[A] != bus[B]",
                    "G (n[0] & !(Y a) -> other = b) & G (!n[0] & Y a -> other)",
                    before="module side(output reg o, input on); always @* if (on) o = 1; else o = 'z; endmodule")

    def test_what_nothing_drives_floats(self) -> None:
        self.expect("wire open; tri1 w; assign w = open;", "G w")
        self.expect("tri1 [63:0] w = 1 ? 'bz : 0;", "G w[63]")

    def test_a_latch_keeps_z(self) -> None:
        self.expect("reg l; tri1 w = l; always @* if (a) l = b ? 1'b0 : 1'bz;", "G (a & X !a -> (X w) = !b)")

    def test_drivers_that_disagree_give_x(self) -> None:
        self.expect("wire w = n[0] ? a : 'z; assign w = n[1] ? b : 'z;", "G (n = 3 & a = b -> w = a)",
                    "exists A. G (n[A] = 3 & a[A] & !b[A]) & w[A] & X !w[A]")

    def test_strengths_and_kinds_of_nets(self) -> None:
        self.expect("""wire up, weakly; tri0 down; wand all; wor any; supply1 one; supply0 zero; pad p(up);
            assign up = a ? 1'b0 : 1'bz, down = a ? b : 1'bz, all = a, all = b, any = a, any = b;
            assign (weak0, weak1) weakly = a; assign (strong0, highz1) weakly = b;""",
                    "G (up = !a & down = (a & b) & all = (a & b) & any = (a | b) & one & !zero & weakly = (a & b))",
                    before="module pad(inout line); pullup (line); endmodule")

    def test_an_inout_port_takes_the_outside_where_the_design_lets_go(self) -> None:
        self.write("m.sv", "module m(input on, input d, inout pin); assign pin = on ? d : 'z; endmodule")
        self.assert_all_hold("m.sv", ["G (pin = (on ? d : pin$in))"])
        self.assertIn("input 1 pin$in", self.signals("m.sv"))

    def test_gates_their_arrays_and_tables(self) -> None:
        self.expect("wire [1:0] masked; wire x, m, y, z; nor g[1:0](masked, n, a); xnor (x, a, b, n[0]); not (y, z, a);"
                    "most (m, a, b, n[0]);",
                    "G (masked = (a ? 0 : 3 - n) & x = (a + b + n[0] + 1) mod 2 & y = !a & z = y)",
                    "G (m = (a + b + n[0] > 1))",
                    before="primitive most(output o, input i, j, k); table 1 1 ? : 1; 1 b 1 : 1; ? 1 1 : 1; 0 0 ? : 0;"
                           "0 ? 0 : 0; ? 0 0 : 0; 0 x 1 : 1; endtable endprimitive")

    def test_a_word_may_feed_its_own_higher_bits(self) -> None:
        self.expect("wire [3:0] c = {c[2:0] + 3'd1, a};", "G (c[0] = a & c[1] = !a)")


class Clocks(SystemVerilogTest):
    GATE = "module gate(input c, input on, output g); logic l; always_latch if (!c) l = on; assign g = c & l; endmodule"

    def test_a_clock_gate_is_an_enable(self) -> None:
        self.expect("""wire g, h; gate first(clk, a, g), second(g, b, h); reg [1:0] p, q, r; reg idle;
            always @(posedge g) p <= n; always @(posedge h) q <= p; always @(posedge clk) idle <= a;
            wire held = clk | idle; always @(posedge held) r <= n;""",
                    "G ((X p) = (a ? n : p) & (X q) = (a & b ? p : q) & (X r) = (idle ? r : n))", before=self.GATE)
        self.assertFalse({"input 1 clk", "wire 1 g"} & self.signals("m.sv", "--top", "m"))

    def test_a_gate_without_a_latch_is_one_too_unless_it_can_glitch(self) -> None:
        self.expect("wire g = a & clk; reg r; always @(posedge g) r <= b;", "G ((X r) = (a ? b : r))")
        self.expect("reg on = 0, r = 0; always @(posedge clk) on <= a; wire g = clk & on; always @(posedge g) r <= 1;",
                    "!clk & a & X clk -> X r")

    def test_an_event_with_iff_and_the_clock_within_its_block(self) -> None:
        self.expect("reg p, q; always @(negedge clk iff a) p <= b; always @(negedge clk) q <= clk;",
                    "G ((X p) = (a ? b : p) & X !q)")

    def test_a_bit_of_a_port_may_be_the_clock(self) -> None:
        self.expect("reg r; always @(posedge n[0]) r <= n[1];", "G ((X r) = n[1])")
        self.assert_error(self.hyperlive("check", "m.sv", "-f", "G n[0]"), "no signal")

    def test_with_several_clocks_a_register_acts_in_the_step_of_its_edge(self) -> None:
        self.expect("""reg [1:0] p = 1, q = 2, both = 0; always @(posedge clk) p <= n; always @(negedge a) q <= p;
            always @(posedge b or negedge b) both <= both + 1;""", "p = 1 & q = 2",
                    "G ((X p) = (!clk & X clk ? n : p) & (X q) = (a & X !a ? p : q))",
                    "G ((X both) = (both + ((X b) != b)) mod 4)")
        self.assertIn("its clocks (clk, a, b) are inputs", self.hyperlive("signals", "m.sv").stderr)

    def test_a_clock_gate_among_several_clocks(self) -> None:
        self.expect("wire g; gate u(clk, a, g); reg p, q; always @(posedge g) p <= n[0]; always @(posedge b) q <= p;",
                    "G ((X p) = (!clk & a & X clk ? n[0] : p))", before=self.GATE)
        self.assertIn("its clocks (clk, b) are inputs", self.hyperlive("signals", "m.sv", "--top", "m").stderr)

    def test_a_derived_clock_sees_the_registers_that_acted_before_it(self) -> None:
        self.expect("""reg half = 0, quarter = 0; reg [1:0] fast, slow = 0;
            always @(posedge clk) begin half <= !half; fast <= n; end
            always @(posedge half) begin quarter <= !quarter; slow <= fast; end""",
                    "G ((X slow) = (!half & X half ? n : slow) & ((X quarter) != quarter <-> !half & X half))")

    def test_a_clock_from_a_blocking_assignment_comes_before_the_nonblocking_ones(self) -> None:
        self.expect("""reg half = 0; reg [1:0] fast, slow; always @(posedge clk) half = !half;
            always @(posedge clk) fast <= n; always @(posedge half) slow <= fast;""",
                    "G ((X slow) = (!half & X half ? fast : slow))")

    def test_a_design_that_shows_its_clock_keeps_it_as_an_input(self) -> None:
        self.write("m.sv", "module m(input clk, input key, output o); reg r; always @(posedge clk) r <= key;"
                           "assign o = clk & r; endmodule")
        self.assert_all_hold("m.sv", ["G (o = (clk & r))", "exists A. F o[A]"])

    def test_asynchronous_controls_in_any_form(self) -> None:
        self.expect("""reg [1:0] set_and_clear, ternary, last, vhdl, renamed; wire a_n = !a;
            always @(posedge clk, posedge a, negedge b)
                if (a) set_and_clear <= 0; else if (!b) set_and_clear <= 3; else set_and_clear <= n;
            always @(posedge clk, posedge a) ternary <= a ? 2'd1 : n;
            always @(posedge a, posedge clk) begin last <= n; if (a) last <= 1; end
            always @(posedge a, posedge clk) if (a) vhdl <= 1; else if (clk) vhdl <= n;
            always @(posedge clk, posedge a) if (a_n) renamed <= n; else renamed <= 1;""",
                    "G ((X set_and_clear) = ((X a) ? 0 : (X !b) ? 3 : a ? 0 : !b ? 3 : n))",
                    "G ((X ternary) = (a | X a ? 1 : n)) & X G (last = ternary & vhdl = last & renamed = last)")

    def test_an_asynchronous_load_in_any_form(self) -> None:
        self.expect("""reg [1:0] last, chosen, cased;
            always @(posedge clk, negedge a) begin last <= ~n; if (!a) last <= n; end
            always @(posedge clk, negedge a) chosen <= !a ? n : ~n;
            always @(posedge clk, negedge a) case (a) 0: cased <= n; 1: cased <= ~n; endcase""",
                    "G ((X last) = ((X !a) ? X n : a ? 3 - n : n)) & X G (chosen = last & cased = last)")

    def test_a_reset_that_is_tied_off_leaves_a_plain_register(self) -> None:
        self.expect("wire never = 0; reg r; always @(posedge clk, posedge never) if (never) r <= 0; else r <= a;",
                    "G ((X r) = a)")

    def test_the_global_clock_ticks_at_every_step(self) -> None:
        self.expect("(* gclk *) reg step; reg p, q; always @($global_clock) p <= a; always @(posedge step) q <= p;"
                    "wire first = $initstate; wire [3:0] any = $anyseq, fixed = $anyconst;",
                    "G ((X X q) = a) & first & X G !first & G ((X fixed) = fixed)",
                    "exists A. any[A] = 9 & fixed[A] = 10 & X any[A] = 6")


class Errors(SystemVerilogTest):
    def test_what_has_no_meaning_as_a_circuit_is_refused_at_its_place(self) -> None:
        self.refuse({
            "wire w = §tpyo;": "undeclared identifier 'tpyo'",
            "§absent u(a);": "unknown module 'absent'",
            "wire p = !q, §q = p & a;": "combinational loop through 'q', 'p'",
            "reg §r; always @* if (a) r = !r;": "combinational loop",
            "wire p = a; assign §p = b;": "'p' has more than one driver",
            "reg r; wire w = r; always @* r = a; §always @(posedge clk) r <= b;": "more than one driver",
            "reg r; wire w = r; §always @(posedge clk, negedge a) if (a) r <= 0; else r <= b;": "not reset by it",
            "reg r; §always @(posedge clk, posedge r) if (r) r <= 0; else r <= a;": "loop through the asynchronous",
            "reg r; initial begin r = 0; #5 §r = 1; end": "after time 0",
            "reg r; initial §r <= #50 1;": "after time 0",
            "reg r; §always #5 r = !r;": "does not begin with an event control",
            "reg r; always @(posedge clk) begin r <= 0; §@(posedge clk) r <= 1; end": "waiting for an event",
            "reg r; always @(posedge clk) r <= §$random;": "$random is not supported",
            "reg r; always @(posedge clk) §force r = a;": "force",
            "real x; always @* x = §n * 0.5;": "real number that is not constant",
            "int q [$]; wire w = §q[0];": "is not supported",
            "int k; (* anyseq *) int most; always @* §for (k = 0; k < most; k++) ;": "may not have ended",
            "(* gclk *) reg §step; wire w = step;": "a global clock may only be waited for",
            "task t; static int k; k++; endtask always @(posedge clk) t; wire w = §t.k;": "from outside",
            "wire w; nmos §(w, a, b);": "a switch",
        })

    def test_an_error_in_an_included_file_or_a_macro_has_its_place(self) -> None:
        self.write("part.svh", "`define READ(x) wire w = x;\r\n\r\n  `READ(absent)\r\n".encode("utf-16"))
        self.assert_error(self.hyperlive("signals", self.design('`include "part.svh"')), "part.svh:3:3: error: ")

    def test_deep_nesting_is_an_error_and_no_crash(self) -> None:
        self.assertEqual(self.hyperlive("signals", self.design(f"wire w = {' ^ '.join('ab' * 1000)};")).status, 0)
        for body in (f"wire w = {' ^ '.join('ab' * 4000)};", f"wire w = {'(' * 5000}a{')' * 5000};",
                     "function automatic f(input x); return f(x); endfunction wire w = f(a);"):
            self.assert_error(self.hyperlive("signals", self.design(body)), "error: ")


class Origins(SystemVerilogTest):
    def test_signals_have_their_places_memories_and_enumerations(self) -> None:
        run = self.hyperlive("signals", "--json", self.design(
            "enum logic [1:0] {IDLE, BUSY = 2} state;\n  reg [3:0] ram [2];\nalways @(posedge clk) ram[a] <= n;"))
        signals = {entry["name"]: entry for entry in json.loads(run.stdout)["signals"]}
        self.assertEqual(signals["state"]["enumeration"], {"IDLE": "00", "BUSY": "10"})
        self.assertEqual((signals["ram[1]"]["memory"], signals["ram[1]"]["source"]), ("ram", "m.sv:3:13"))
