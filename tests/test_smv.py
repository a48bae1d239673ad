"""SMV models: what they mean, how they are shown, and what is refused."""

import re

from support import CommandTest

MAIN = "MODULE main\n"
LIGHT = MAIN + """VAR light : {red, green, 7}; go : boolean; n : -2..2;
ASSIGN init(light) := red; init(n) := -2;
  next(light) := case go & light = red : {green, 7}; TRUE : red; esac;
  next(n) := n < 2 ? n + 1 : -2;
DEFINE stopped := light = red; unused := !go;
"""


class SmvTest(CommandTest):
    def run_on(self, model, formula, *options):
        return self.hyperlive("check", self.write("m.smv", model), "-f", formula, *options)

    def expect(self, model, holding, failing=()):
        expected = [(formula, "holds") for formula in holding] + [(formula, "fails") for formula in failing]
        cases = {f"p{i}": case for i, case in enumerate(expected)}
        run = self.run_on(model, "".join(f"property {name} {{ {case[0]}; }}" for name, case in cases.items()))
        self.assertEqual(run.verdicts, {name: case[1] for name, case in cases.items()}, run)
        return run

    def refuse(self, cases, head=MAIN):
        """In each model, a `@` marks the place of the error."""
        for model, message in cases.items():
            with self.subTest(model=model):
                before = (head + model).partition("@")[0].split("\n")
                self.assert_error(self.run_on(head + model.replace("@", ""), "true"),
                                  f"m.smv:{len(before)}:{len(before[-1]) + 1}: error: ", message)


class Meaning(SmvTest):
    def test_a_module_defines_names_in_the_instances_that_it_is_given(self):
        ring = (MAIN + "VAR a : cell(b, self); b : cell(a, b);\nMODULE cell(right, owner)\nVAR on : boolean;\n"
                "DEFINE right.left_on := on; owner.right_off := !right.on; sees := left_on;\n")
        self.expect(ring, ["G (a.sees = b.on & b.sees = a.on & right_off = !b.on & b.right_off = !a.on)"],
                    ["G a.sees = a.on"])
        self.refuse({"VAR x : boolean; c : cell(x);\nMODULE cell(p)\nDEFINE @p.y := TRUE;": "'c.p' is no instance",
                     "VAR y : boolean; c : cell(self);\nMODULE cell(p)\nDEFINE @p.y := TRUE;": "declared twice"})

    def test_constant_expressions_have_the_values_and_precedence_of_nusmv(self):
        truths = """2 + 3 * 4 = 14; 7 - 2 - 1 = 4; -7 / 2 = -3; -7 mod 2 = -1; 7 mod -2 = 1; !(!TRUE & FALSE);
            FALSE -> FALSE -> FALSE; TRUE | FALSE & FALSE; !(TRUE | TRUE xor TRUE); FALSE -> TRUE <-> FALSE;
            (TRUE ? 1 : FALSE ? 2 : 3) = 1; !(TRUE ? FALSE : TRUE <-> TRUE); 1 + 1 in 0 union 2..3 = TRUE;
            {1, 2} in 0..2; !(0..3 in {0, 1, 3}); 0..3 in 2..4 union {1, 0}; count(TRUE, FALSE, TRUE) = 2;
            abs(-3) = max(min(3, 4), 1); toint(TRUE) = 1; bool(2); !bool(0ub1_0); word1(TRUE) = 0b_1;
            0ud4_15 + 0ud4_2 = 0ud4_1; 0sd4_7 + 0sd4_1 = -0sd4_8; 0h_f0 = 0ub8_1111_0000; 0o_7 = 0ud3_7;
            0sb4_1000 < 0sd4_0; 0ub4_1000 > 0ud4_0; 0sb4_1000 >> 2 = 0sb4_1110; 0ub4_1001 << 0ud2_1 = 0ub4_0010;
            0ub2_10 :: 0sb2_11 = 0ub4_1011; 0ub4_0110[2:1] = 0ub2_11; extend(0sb2_10, 2) = 0sb4_1110;
            resize(0sb4_1001, 2) = 0sb2_11; resize(0ub4_1001, 2) = 0ub2_01; toint(signed(0ub2_11)) = -1;
            unsigned(swconst(-1, 3)) = uwconst(7, 3); sizeof(0ud9_0) = 9; (!0ub2_01 xnor 0ub2_11) = 0ub2_10;
            -0sd2_1 :: 0ub2_01 = 0ub4_1101; 0ub1_0 :: -0ub2_01 :: 0ub1_1 = 0ub4_0111; -0ub2_10[1:1] = 0ub1_1;
            -0sd4_7 / 0sd4_2 = -0sd4_3; 0ud64_18446744073709551615 + 0ud64_1 = 0ud64_0""".split(";")
        model = MAIN + "DEFINE " + "".join(f"t{i} := {truth};" for i, truth in enumerate(truths))
        run = self.run_on(model, "exists A. " + " & ".join(f"(t{i}[A] | true)" for i in range(len(truths))), "--json")
        values = run.results[0]["traces"]["A"]["steps"][0]
        self.assertEqual([truth for i, truth in enumerate(truths) if values[f"t{i}"] != 1], [])
        self.assertEqual(run.stderr.count("mixed"), 0, run)

    def test_modules_take_values_variables_arrays_and_instances_as_parameters(self):
        self.expect("""MODULE cell(carry) VAR bit : boolean; ASSIGN init(bit) := FALSE; next(bit) := bit xor carry;
            DEFINE out := bit & carry;
            MODULE copier(from, to, top, size) VAR seen : 0..size;
            ASSIGN to[0] := from.bit; to[1] := top.high.bit; seen := count(to[0], to[1]);
            MODULE main VAR low : cell(TRUE); high : cell(low.out); bits : array 0..1 of boolean;
              c : copier(low, bits, self, N); row : array 1..2 of cell(TRUE); i : 1..2;
            DEFINE N := 1 + 1; any := row[i].bit;""",
                    ["G (bits[0] = low.bit & bits[1] = high.bit & any = low.bit)", "X X X c.seen = 2"], ["G !high.out"])

    def test_arrays_take_variable_indices(self):
        self.expect(MAIN + """FROZENVAR a : array -1..0 of array 0..2 of 0..2; VAR i : -1..0; j : unsigned word[1];
            DEFINE got := a[i][toint(j) + 1]; table := [[1, 2], [3, 4]]; entry := table[i + 1][j];""",
                    ['G (i = -1 & j = 1 -> got = "a[-1][2]")', "G (i = 0 & j = 0 -> got = a[0][1])",
                     "G entry = 2 * i + j + 3"], ["G got = a[0][1]"])

    def test_free_variables_take_every_value_of_their_type_and_no_other(self):
        self.expect(MAIN + "VAR x : 3..7; IVAR y : {-4, 1, 9}; FROZENVAR z : 0..2;",
                    ["G (x >= 3 & x <= 7 & (y = -4 | y = 1 | y = 9) & z < 3)", "z = 1 -> G z = 1",
                     "exists A. x[A] = 7 & y[A] = 9 & z[A] = 2 & X (x[A] = 3 & y[A] = -4)"])

    def test_constraints_and_fairness_cut_the_traces(self):
        self.expect(MAIN + """VAR x : 0..5; INIT x < 2 TRANS next(x) = x + 1 | next(x) = 0 & x < 4; INVAR x != 1 | TRUE
            JUSTICE x = 2""", ["G x < 4", "G F x = 2", "exists A. x[A] = 1"], ["G F x = 3"])

    def test_a_transition_out_of_range_does_not_exist(self):
        run = self.expect(MAIN + "VAR x : 0..2; INIT x = 0 TRANS next(x) = x + 1", ["false"])
        self.assertIn("has no trace", run.stderr)

    def test_contradictory_first_values_leave_no_trace(self):
        for condition in ("x = 1 & x = 2", "x = 3"):
            self.expect(MAIN + f"VAR x : 0..2; INIT {condition}", ["false"])

    def test_next_reaches_through_defines_and_plain_assignments(self):
        self.expect(MAIN + "VAR x : 0..2; y : 0..3; ASSIGN y := {x, x + 1}; DEFINE d := y; TRANS next(d) != d",
                    ["G (y = x | y = x + 1)", "G (y = 1 -> X y != 1)", "exists A. y[A] = 3 & X y[A] = 0"])

    def test_symbolic_constants_mean_the_same_in_all_models(self):
        left = self.write("l.smv", MAIN + "VAR x : {a, b};")
        right = self.write("r.smv", MAIN + "CONSTANTS d; VAR y : {c, 0, b}; DEFINE e := d;")
        run = self.hyperlive("check", left, right, "-f",
                             "forall A B. G ((x[A] = y[B] <-> x[A] = b & y[B] = b) & e[B] = d & x[A] != 0)")
        self.assert_verdict(run, "holds")
        self.assert_error(self.run_on(LIGHT, "G light != gren"), "did you mean 'green'")

    def test_sets_of_signals_hold_the_variables_and_defines(self):
        self.expect(MAIN + "VAR i : 0..2; x : 0..2; ASSIGN init(x) := {0, 1}; next(x) := {i, x}; DEFINE d := x > 0;",
                    [f"forall A B. G ({group}[A] = {group}[B] <-> {name}[A] = {name}[B])"
                     for group, name in (("inputs", "i"), ("latches", "x"), ("outputs", "d"))])

    def test_alternation_is_proved_with_evidence_that_certifies(self):
        formula = "forall A. exists B. G (light[A] = light[B] & n[A] = n[B])"
        self.assert_verdict(self.run_on(LIGHT, formula, "--method", "strategy", "--out", "out"), "holds")
        self.assertEqual(self.hyperlive("certify", "out", "m.smv", "-f", formula).status, 0)

    def test_specifications_and_comments_are_skipped(self):
        self.expect("/-- a\nblock --/ MODULE main -- VAR\nLTLSPEC NAME n := G (x U [0, 1] ~x)\nVAR x : boolean;\n"
                    "SPEC AG x; ASSIGN x := TRUE; COMPUTE MIN[x, x]", ["G x"])

    def test_long_chains_need_no_stack(self):
        arms = "".join(f"x = {i} : {(i + 1) % 10000};" for i in range(10000))
        links = "".join(f"d{i} := !d{i + 1};" for i in range(20000))
        model = (f"{MAIN} VAR x : 0..9999; b : boolean; ASSIGN next(x) := case {arms} TRUE : 0; esac;"
                 f"DEFINE all := {' & '.join(['b'] * 100000)}; then := {' -> '.join(['b'] * 20000)};"
                 f"{links} d20000 := b;")
        self.expect(model, ["G (all = b & then & d0 = b)"])

    def test_the_circuit_has_no_needless_constraint_input_or_latch(self):
        model = MAIN + """VAR x : 0..5; s : {a, b}; i : 0..2; INIT s = b ASSIGN init(x) := 5; next(s) := s;
            next(x) := case i = 0 : {0, 1, 2}; i = 1 : {3, 4}; TRUE : x; esac;"""
        self.assert_verdict(self.run_on(model, "G x != 4", "--out", "out"), "fails")
        witness = (self.folder / "out/main").glob("*.wit")
        self.assertRegex(next(witness).read_text(), r"\n1011\n[01]{4}\n")


class Display(SmvTest):
    def test_traces_show_all_variables_and_the_named_defines(self):
        run = self.run_on(LIGHT, "exists A. stopped[A] & X light[A] = green & X X X light[A] = 7", "--json")
        steps = run.results[0]["traces"]["A"]["steps"]
        self.assertEqual(steps[0], {"light": "red", "go": 1, "n": -2, "stopped": 1})
        self.assertEqual([step["light"] for step in steps[:4]], ["red", "green", "red", 7])

    def test_tables_and_waveforms_show_symbolic_constants(self):
        run = self.run_on(LIGHT, "forall A. G light[A] != green", "--out", "out")
        self.assertRegex(run.stdout, r"light .*red.*green")
        self.assertNotIn("choice", run.stdout)
        self.assertIn("\nsgreen ", (self.folder / "out/main/traces.vcd").read_text())

    def test_signals_lists_no_hidden_signal(self):
        run = self.hyperlive("signals", self.write("m.smv", LIGHT))
        self.assertEqual(re.findall(r"^(\w+) +\d+  (.*)", run.stdout, re.MULTILINE),
                         [("input", "go"), ("latch", "light  (symbolic)"), ("latch", "n  (signed)"),
                          ("output", "stopped"), ("output", "unused")])

    def test_a_long_counter_beside_the_property_does_no_harm(self):
        self.expect(MAIN + """VAR c : unsigned word[40]; b : boolean;
            ASSIGN init(c) := 0ud40_0; next(c) := c + 0ud40_1; init(b) := FALSE; next(b) := !b;""", [], ["F G b"])


class Quirks(SmvTest):
    def test_names_may_hold_dots_brackets_and_hyphens(self):
        self.expect(MAIN + """VAR p.line : 0..1; PIN[0] : 0..3; N[1][0] : boolean; p1-T : boolean; x : 0..2;
            x.choice : boolean; DEFINE d := p.line = 1 & PIN[0] = 3 & N[1][0] & (p1-T->x.choice); DEFINE""",
                    ['G (d <-> p.line & PIN[0] = 3 & N[1][0] & ("p1-T" -> x.choice))'])

    def test_what_nusmv_refuses_and_has_one_reading_gets_a_warning(self):
        for model, warning in {
                "ODULE main DEFINE x := TRUE;": "read as 'MODULE'",
                MAIN + "DEFINE x := case TRUE : TRUE esac;": "missing before 'esac'",
                MAIN + "VAR y : boolean; DEFINE y := FALSE; x := TRUE; INVAR y": "this DEFINE is ignored",
                MAIN + "VAR x : boolean; ASSIGN init(x) := 1; next(x) := case 1 : x; esac;": "are mixed"}.items():
            self.assertIn(warning, self.expect(model, ["G x", "exists A. true"]).stderr)


class Constants(SmvTest):
    def test_a_let_that_hides_one_gets_a_warning(self):
        run = self.run_on(LIGHT, "let red = 1; property p { light != red }")
        self.assertIn("hides the model's constant", run.stderr)

    def test_true_and_false_in_lower_case_are_constants_like_others(self):
        self.expect(MAIN + "VAR x : {true, false}; b : boolean; ASSIGN x := true; b := TRUE;",
                    ["G (x = true & false != x & b = true)", "forall A. G X (x[A] = true)"], ["G (x != true)"])

    def test_a_name_with_a_hyphen_is_not_taken_for_a_difference(self):
        model = MAIN + "VAR s : {idle, wait, wait-1}; ASSIGN s := wait-1;"
        self.expect(model, ['G (s = "wait-1")', 'forall A B. G (s[A] = "wait-1")'])
        self.assert_error(self.run_on(model, "G (s != wait-1)"), "'wait' can only be compared", "is quoted")
        self.assert_error(self.run_on(model, "G (s > idle)"), "'idle' can only be compared")


class Faults(SmvTest):
    COUNTER = MAIN + "VAR x : 0..3; y : 0..2; a : array 0..2 of boolean; "
    COUNTER += "ASSIGN init(x) := 0; next(x) := min(x + 1, 3);\n"

    def test_a_reachable_fault_is_an_error_with_its_place_and_step(self):
        self.refuse({"next(y) := @x;": "'y' is assigned a value out of its range, in step 3",
                     "y := @x;": "out of its range, in step 3",
                     "init(y) := @{1, 3};": "out of its range, in step 0",
                     "init(y) := @1..3;": "out of its range, in step 0",
                     "next(y) := @x; TRANS x < 3 | next(y) > 2 | next(y) = 1": "out of its range, in step 3",
                     "next(y) := @case x < 2 : 0; esac;": "no arm of this case matches, in step 2",
                     "INVAR a[@x]": "index is out of bounds, in step 3",
                     "TRANS 4 @/ (1 - x) > 0": "division by zero, in step 1",
                     "DEFINE d := 4 @mod (2 - x); FAIRNESS d = 0": "division by zero, in step 2",
                     "INVAR 0ud2_0 @<< x = 0ud2_0": "shifts by"}, self.COUNTER)

    def test_export_and_certify_refuse_a_fault_too(self):
        counter = MAIN + "VAR x : 0..3; ASSIGN init(x) := 0; next(x) := {};"
        self.assert_verdict(self.run_on(counter.format("(x + 1) mod 4"), "G x < 4", "--out", "o"), "holds")
        self.write("m.smv", counter.format("x + 1"))
        for command in (["export", "-o", "p.aig"], ["certify", "o"]):
            self.assert_error(self.hyperlive(*command, "m.smv", "-f", "G x < 4"), "out of its range")
        self.assertFalse((self.folder / "p.aig").exists())

    def test_a_deep_overflow_is_found(self):
        self.refuse({"VAR x : 0..3000; ASSIGN init(x) := 0; next(x) := @x + 1;": "in step 3000"})

    def test_a_fault_that_is_guarded_or_unreachable_is_none(self):
        for rest in ("next(y) := x < 3 ? x : 0;", "INVAR x > 2 | a[x]", "next(y) := x; INVAR x < 3",
                     "init(y) := 0; next(y) := case y = 0 : 2; y = 2 : 0; FALSE : 9; esac;",
                     "DEFINE d := 2 / x; ASSIGN y := case x = 0 : 0; TRUE : d; esac;"):
            self.expect(self.COUNTER + rest, ["G y < 3"])

    def test_a_define_needs_a_value_if_the_formula_names_it(self):
        for formula in ("G d < 9", "G !d[1]"):
            self.assert_error(self.run_on(self.COUNTER + "DEFINE d := 2 / x;", formula), "m.smv:3:8:", "no value")


class Errors(SmvTest):
    def test_what_is_not_supported_is_refused_by_name(self):
        self.refuse({"VAR x : @integer;": "must be finite",
                     "VAR x : @real;": "'real' is not supported", "@COMPASSION (a, b)": "'COMPASSION' is not supported",
                     "VAR x : array @word[2] of boolean;": "give a range",
                     "INIT @READ(a, 0)": "function 'READ' is not supported"})

    def test_syntax_errors(self):
        self.refuse({"VAR x : boolean @y : boolean;": "expected ';', not 'y'", "INIT (TRUE@": "the file ends",
                     "@x : boolean;": "expected a section", "INIT TRUE & @% 1": "expected an expression",
                     "INIT @abs(1, 2)": "takes 1 argument, not 2", "TRANS next(@next(x))": "inside next()",
                     "INIT @12ab = 0": "no integer and no word", "INIT @0ub2_12": "no integer and no word",
                     "INIT @0ud2_4": "does not fit in 2 bits", "INIT @0ud2000_4": "from 1 to 1024 bits",
                     "INIT " + "(" * 4000 + "@(": "deeper than the limit"})
        self.refuse({"@VAR x : boolean;": "expected 'MODULE'", "@": "the file ends",
                     "MODULE @a MODULE b": "none is called 'main'", "MODULE @main(p)": "cannot have parameters"}, "")

    def test_errors_in_declarations(self):
        self.refuse({"VAR x : boolean; @x : 0..1;": "declared twice", "MODULE @main": "already a module",
                     "VAR x : @bolean;": "did you mean 'boolean'", "VAR x : 3..@1;": "a constant from 3",
                     "VAR x : 0..1; y : 0..@x;": "where a constant is needed", "VAR x : word[@0];": "from 1 to 1024",
                     "VAR a : m; MODULE m VAR b : @m;": "contains itself", "IVAR a : @m; MODULE m": "under VAR",
                     "VAR a : @m(1); MODULE m": "takes 0 arguments, not 1",
                     "VAR a : boolean; x : {@a, b};": "ambiguous"})

    def test_first_values_that_depend_on_themselves(self):
        head = MAIN + "VAR a : boolean; b : boolean; n : 0..3; m : 0..3; t : array 0..3 of boolean; ASSIGN\n"
        circles = ["init(a) := @b & !a;", "init(a) := b; init(b) := @!a;", "init(a) := @d; DEFINE d := !a;",
                   "init(a) := @b; b := !a;", "init(n) := @{0, 3 - n};", "init(n) := @n = 0 ? 1..2 : {0, 1};",
                   "init(n) := @m; m := {0, 3 - n};", "init(a) := t[n]; init(n) := @toint(a);",
                   "init(b) := a; init(a) := n > 1; init(n) := m; init(m) := @3 - n;"]
        self.refuse(dict.fromkeys(circles, "is defined in terms of itself"), head)
        self.expect(head + "init(a) := b & t[n]; init(b) := n > 1; init(n) := {m, 3 - m}; next(m) := toint(a);",
                    ["a -> b & n > 1", "exists A. a[A] & m[A] = 0"], ["!a"])

    def test_errors_in_assignments_and_expressions(self):
        self.refuse({"init(@z) := 0;": "'z' is not declared", "next(x) := @x-1;": "put spaces around",
                     "next(x) := 0; next(@x) := 1;": "assigned twice", "init(x) := 0; @x := 1;": "assigned twice",
                     "next(@i) := 0;": "an IVAR", "next(@f) := 0;": "a FROZENVAR", "@a := a;": "a single variable",
                     "init(@a[2]) := 0;": "out of bounds", "init(a[@x]) := 0;": "where a constant is needed",
                     "init(x) := @next(f);": "only TRANS and next", "x := @next(f);": "cannot use next()",
                     "INVAR @next(x) = 0": "only TRANS and next", "TRANS next(@i) = 0": "an IVAR",
                     "DEFINE d := next(@x); TRANS next(d) = 0": "inside next() twice",
                     "next(x) := @next(x);": "in terms of itself", "DEFINE d := e; e := @d;": "in terms of itself",
                     "INIT @x": "an integer, where a Boolean", "INIT @a = 0": "an array, not a single value",
                     "INIT @{0, 1} = x": "a set, where a single value", "INIT @s < 1": "a symbolic value, where",
                     "INIT w = @0ud3_0": "word[3], where an unsigned word[2]", "INIT w + @1 = w": "an integer, where",
                     "INIT f[@x] = 0": "'f' is no array", "INIT w[@2:0] = w": "from 0 to 1",
                     "init(s) := @TRUE;": "Boolean"},
                    MAIN + "VAR x : 0..3; a : array 0..1 of 0..1; s : {on, off}; w : word[2]; IVAR i : 0..1;\n"
                    "FROZENVAR f : 0..1; ASSIGN\n")
