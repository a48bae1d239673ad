"""The traces of Verilog designs, against simulation in Icarus Verilog."""

from __future__ import annotations

import random
import re
import subprocess
from typing import Callable

from oracle.generate import seeds
from support import PATIENCE_SECONDS
from test_verilog import VerilogTest

STEPS = 24
INPUTS = {"reset": 1, "a": 4, "b": 4, "c": 3}
HEADER = "module dut(input clk, input reset, input [3:0] a, input signed [3:0] b, input [2:0] c);\n"
COUNTER = f"reg [4:0] step = 0; always @(posedge clk) step <= step + (step < {STEPS});\n"

REGISTERS = """
    reg [3:0] cleared = 5, preset = 0, half = 3, level = 0, chosen = 0, spliced = 0;
    reg signed [5:0] sum = -3;
    reg [0:3] ascending = 1;
    reg [5:2] offset = 2;
    reg [3:0] scratch = 0;
    wire reset_n = !reset;
    always @(posedge clk or posedge reset) if (reset) cleared <= 0; else cleared <= cleared + a;
    always @(posedge clk or negedge reset_n) if (!reset_n) preset <= 9; else if (c[0]) preset <= cleared;
    always @(posedge clk or posedge reset) if (reset) half[1:0] <= 1; else half <= a;
    always @* if (c[1]) level = a;
    function [3:0] twist(input [3:0] value); twist = {value[0], value[3:1]} ^ 4'd3; endfunction
    always @(posedge clk) begin
        sum <= sum + b;
        ascending[c[1:0]] <= a[0];
        offset <= {offset[4:2], ascending[0] ^ offset[c[1:0] + 3'd2]};
        spliced[c +: 2] <= a[1:0];
        if (c[0]) begin scratch = a; if (c[1]) scratch = twist(scratch); end
        (* parallel_case *) casez (c)
            3'b1??: chosen <= scratch;
            3'b?1?: chosen <= ~a;
            3'b001: chosen <= level;
        endcase
    end
    wire [4:0] carry = {carry[3:0] & a | b, c[0]};
"""

MEMORIES = """
    reg [3:0] ram [2:6];
    reg signed [3:0] rom [0:3];
    reg [3:0] late = 0;
    integer i;
    initial begin
        for (i = 2; i < 7; i = i + 1) ram[i] = i;
        ram[3] = 15;
        rom[0] = -1; rom[1] = 7; rom[2] = -8; rom[3] = 0;
    end
    always @(posedge clk) begin
        if (!reset) ram[a] <= b;
        ram[c][2:1] <= a[1:0];
        late <= ram[c[1:0] + 3'd2];
    end
    wire [3:0] anywhere = ram[a];
    wire signed [7:0] extended = rom[c[1:0]];
"""

# No parameter of a one-bit type: Icarus gives it the width of its value, against the standard.
RESPELT = """
    typedef enum logic {OFF, ON} mode; localparam [5:0] MASK = '1;
    function [7:0] ones(input x); ones = '1; ones[x] = 0; endfunction
    wire [7:0] joined = {a, ON, OFF}, masked = MASK ^ a, called = ones(1) ^ ones(c[0]);
    wire [7:0] extended; part #(.W(3)) unit(.x($signed(c)), .y(extended));
    reg [3:0] unset;
    always @(posedge clk) unset <= reset ? '1 : unset ^ a;
"""

UNARY = "- ~ ! & | ^ ~^ ~& $signed $unsigned".split()
BINARY = "+ - * & | ^ ~^ && || == != === !== < <= > >= << >> <<< >>>".split()


SIGNALS = ("a", "b", "b", "c", "$signed(c)", "4'sd3", "(-3'sd2)", "2'd1", "a[c[1:0]]", "b[3:1]")
CONSTANTS = ("U", "S", "N", "4'd9", "1'b1", "'1", "3", "3'sd2")

SHARED = """
    localparam [3:0] U = 12; localparam signed [3:0] S = -3; localparam N = 5; typedef logic [7:0] octet;
    typedef struct packed { logic [3:0] plain; logic signed [3:0] minus; } pair; pair both; assign both = {a, b};
    function [7:0] add(input [7:0] x, input [3:0] y); add = x + y; endfunction
"""
PART = """module part #(parameter W = 1, parameter [W-1:0] P = 0, parameter Q = 0)(input [W-1:0] x, output [7:0] y);
    assign y = x + P + Q; endmodule
"""


def expression(chance: random.Random, depth: int, leaves: tuple[str, ...] = SIGNALS) -> str:
    if not depth:
        return chance.choice(leaves)
    left, right = expression(chance, depth - 1, leaves), expression(chance, chance.randrange(depth), leaves)
    condition = "reset" if leaves is SIGNALS else chance.choice(leaves)
    return chance.choice([f"({chance.choice(UNARY)}({left}))", f"({condition} ? {left} : {right})"]
                         + [f"({left} {chance.choice(BINARY)} {right})"] * 5)


def selection(chance: random.Random, name: str) -> str:
    """One line that writes and reads parts of a vector or an array. No part is partly out of range."""
    low, descends = chance.choice([(0, True)] * 4 + [(0, False), (2, True), (2, False)])
    declared = chance.choice(["", "", "signed "]) + (f"[{low + 11}:{low}]" if descends else f"[{low}:{low + 11}]")

    def part() -> str:
        fixed = f"[{low + 7}:{low + 2}]" if descends else f"[{low + 2}:{low + 7}]"
        return chance.choice([fixed, f"[c + {low}]", f"[c + {low} +: 5]", f"[c + {low + 4} -: 2]"])

    def value() -> str:
        left, right = expression(chance, chance.randrange(2)), expression(chance, 0)
        return chance.choice([left, left, right, "'1", f"{left} >> 1", f"{right} >>> 1", f"{left} + {right}"])

    # No sum that overflows its own width: Icarus keeps that carry, against the standard.
    def address() -> str:
        return chance.choice(["c[1:0]", "a[1:0]", "2", "~c[0]", "2'(c[0]) + a[0]", "~a[3:2]"])

    array = f"{name}m [0:3]; initial for (int i = 0; i < 4; i++) {name}m[i] = 1234 * i;"
    read = f"wire [13:0] {name} = {name}m[{address()}]{chance.choice(['', part()])};"
    write = f"always @(posedge clk) {name}m[{address()}]{chance.choice(['', part(), part()])} <= {value()};"
    return chance.choice([
        f"reg {declared} {name} = 5; always @(posedge clk) {name}{part()} <= {value()};",
        f"reg {declared} {name}; always @* begin {name} = a; {name}{part()} = {value()}; end",
        f"reg {declared} {name} = 5; always @* if (reset) {name}{part()} = {value()};",
        f"reg {declared} {array} {write} {read}",
        f"(* mem2reg *) reg {declared} {array} {write} {read}",
        f"wire {declared} {name}m [0:3]; for (genvar i = 0; i < 4; i++) assign {name}m[i] = b * i + 77; {read}",
    ])


def folding(chance: random.Random, name: str) -> str:
    """One line with something that Yosys calculates in advance, or to which it gives a type of its own."""
    def over(*leaves: str) -> str:
        return expression(chance, chance.randrange(3), CONSTANTS + leaves * 3)

    wire, variable = f"wire [7:0] {name}", f"reg [7:0] {name}; always @* begin {name} = a;"
    kind = chance.choice(["[7:0]", "[3:0]", "signed [3:0]", "[0:3]", "[4:1]"])
    counter = chance.choice(["integer", "int unsigned", "reg [2:0]"])
    return chance.choice([
        f"localparam {chance.choice(['', kind, kind, 'octet'])} {name}m = {over()}; {wire} = {name}m;",
        f"{wire} = {over('a')};",
        f"{wire} = 8'({over('a')});",
        f"{wire} = add({over()}, {chance.choice(['a', 'U'])});",
        f"{wire}; part #(.W(8), .{chance.choice('PQ')}({over()})) {name}m(8'd0, {name});",
        f"function [7:0] {name}m(input {kind} x); {name}m = {over('x', 'x[1]', 'x[1 +: 2]')}; endfunction "
        f"{wire} = {name}m({chance.choice(['U', 'S', 'a'])});",
        f"{variable} case ({chance.choice(['a', 'b', 'U'])}) {over()}: {name} = 99; endcase end",
        f"{variable} for ({counter} i = 0; i < 3; i++) {name} = {name} + {over('i', 'i', 'b', '{a, i}')}; end",
        f"{wire} = {over('both.minus[2:1]', 'both.plain[1]', 'b')};",
    ])


def in_turn(steps: list[str]) -> str:
    return "G (" + " & ".join(f"(step[A] = {number} -> {text})" for number, text in enumerate(steps)) + ")"


class Simulation(VerilogTest):
    def simulate(self, names: list[str], stimuli: list[dict[str, int]]) -> list[list[str]]:
        """The inputs change just after the clock edge, and the values are taken just before the next one."""
        values = ", ".join(f"dut.{name}" for name in names)
        show = f'$display("{" ".join(["%0d"] * len(names))}", {values});'
        steps = "".join("".join(f"{name} = {value}; " for name, value in step.items())
                        + f"#1 {show} clk = 1; #1 clk = 0;\n" for step in stimuli)
        registers = "".join(f"reg [{width - 1}:0] {name}; " for name, width in INPUTS.items())
        self.write("bench.v", f"module bench; reg clk = 0; {registers} dut dut(clk, {', '.join(INPUTS)});\n"
                              f"initial begin {steps} end endmodule\n")
        subprocess.run(["iverilog", "-g2012", "-gstrict-expr-width", "-o", "bench", "bench.v", "dut.sv"],
                       cwd=self.folder, timeout=PATIENCE_SECONDS, check=True)
        output = subprocess.check_output(["vvp", "-n", "bench"], cwd=self.folder, timeout=PATIENCE_SECONDS, text=True)
        return [line.split() for line in output.splitlines()]

    def write_design(self, body: str) -> str:
        return self.write("dut.sv", f"{HEADER}{COUNTER}{SHARED}{body}endmodule\n{PART}")

    def assert_agrees(self, body: str, names: list[str], seed: int) -> None:
        """Under random inputs there is a trace, and on every trace each value is the simulator's, unless that is x."""
        chance = random.Random(seed)
        stimuli = [{name: chance.randrange(1 << width) for name, width in INPUTS.items()} for _ in range(STEPS)]
        for step in stimuli:
            step["reset"] &= chance.randrange(2)
        self.write_design(body)
        rows = self.simulate(names, stimuli)
        self.assertEqual(len(rows), STEPS)
        given = [" & ".join(f"{name}[A] = {value}" for name, value in {**step, "b": (step["b"] ^ 8) - 8}.items())
                 for step in stimuli]
        expected = [" & ".join(f"{name}[A] = {value}" for name, value in zip(names, row) if value.strip("-").isdigit())
                    for row in rows]
        claim = f"{in_turn(given)} -> {in_turn(expected)}"
        self.write("spec.hltl", f"property some {{ exists A. {in_turn(given)}; }}\n"
                                f"property all {{ forall A. {claim}; }}")
        self.assert_verdict(self.hyperlive("check", "dut.sv", "spec.hltl", "--top", "dut"), "holds")

    def test_registers_resets_and_latches(self) -> None:
        names = "cleared preset half level chosen spliced sum ascending offset scratch carry ascending[0] offset[2]"
        self.assert_agrees(REGISTERS, names.split(), seed=1)

    def test_memories(self) -> None:
        self.assert_agrees(MEMORIES, "late anywhere extended rom[2] ram[2] ram[3] ram[6] ram[4][1]".split(), seed=2)

    def test_respelt_words(self) -> None:
        self.assert_agrees(RESPELT, "joined masked called extended unset".split(), seed=4)

    def assert_expressions_agree(self, expressions: list[str], seed: int) -> None:
        chance = random.Random(seed)
        body = "".join(f"wire {chance.choice(['', 'signed'])} [{chance.randrange(1, 9)}:0] w{i} = {text};\n"
                       for i, text in enumerate(expressions))
        self.assert_agrees(body, [f"w{i}" for i in range(len(expressions))], seed)

    def test_every_operator(self) -> None:
        operands = [("a", "c"), ("b", "$signed(c)"), ("b", "c")]
        self.assert_expressions_agree(
            [f"{left} {operator} {right}" for operator in BINARY + ["/", "%"] for left, right in operands]
            + ["a ** c", "b ** c", "2 ** c", "b ** 3", "a[b]", "a[b +: 2]", "a[c -: 3]"], seed=3)

    def test_random_expressions(self) -> None:
        for seed in range(2):
            chance = random.Random(seed)
            self.assert_expressions_agree([expression(chance, 3) for _ in range(40)], seed)

    def assert_agree_or_are_refused(self, line: Callable[[random.Random, str], str], seed: int) -> None:
        chance = random.Random(seed)
        lines = {f"s{i}": line(chance, f"s{i}") + "\n" for i in range(24)}
        first = f"{HEADER}{COUNTER}{SHARED}".count("\n") + 1
        while (run := self.hyperlive("signals", self.write_design("".join(lines.values())), "--top", "dut")).status:
            self.assertEqual(self.READER, "classic", run)
            refused = re.search(r"dut.sv:(\d+): .*Yosys would misread", run.stderr)
            self.assertTrue(refused, run)
            del lines[list(lines)[int(refused[1]) - first]]
        self.assertGreaterEqual(len(lines), 6)
        self.assert_agrees("".join(lines.values()), list(lines), seed)

    def test_random_selections_agree_or_are_refused(self) -> None:
        for seed in seeds(2):
            self.assert_agree_or_are_refused(selection, seed)

    def test_random_constants_agree_or_are_refused(self) -> None:
        for seed in seeds(2):
            self.assert_agree_or_are_refused(folding, seed)


class ClassicSimulation(Simulation):
    """This reader may refuse a line, where it knows that Yosys would misread it."""

    READER = "classic"
