"""Random Verilog modules without races, for comparison with a simulator. The same seed gives the same module.

Icarus Verilog knows little SystemVerilog, and Verilator knows no x and no recursion. So a module is written for one of
them: only Verilog goes out of range, and an x reaches nothing but an output.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from random import Random
from typing import Callable, Union

OUTPUT_WIDTH = 256
PORTS = ("input clk, input clk2, input rst, input rst_n, input e0, input e1, input ticks, input [7:0] a, "
         "input signed [7:0] b, input [0:4] c, input signed [2:0] d, input [40:1] w")
ARGUMENTS = "clk, clk2, rst, rst_n, e0, e1, ticks, a, b, c, d, w"

WIDTHS = (1, 2, 3, 4, 4, 5, 7, 8, 8, 12, 16, 33)
UNARY = ("-", "~", "~", "+", "!", "&", "|", "^", "~&", "~|", "~^")
BINARY = ("+", "+", "-", "-", "^", "^", "&", "|", "~^")
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=", "===", "!==")
SHIFTS = ("<<", ">>", "<<<", ">>>")


@dataclass(frozen=True)
class Range:
    left: int
    right: int

    @property
    def low(self) -> int:
        return min(self.left, self.right)

    @property
    def size(self) -> int:
        return abs(self.left - self.right) + 1

    def __str__(self) -> str:
        return f"[{self.left}:{self.right}]"


@dataclass(frozen=True)
class Vector:
    text: str
    range: Range

    @property
    def width(self) -> int:
        return self.range.size


@dataclass(frozen=True)
class Array:
    text: str  # of the elements, if it is not packed
    range: Range
    element: Type
    is_packed: bool

    @property
    def width(self) -> int:
        return self.range.size * self.element.width


@dataclass(frozen=True)
class Struct:
    text: str
    members: tuple[Value, ...]

    @property
    def width(self) -> int:
        return sum(member.type.width for member in self.members)


Type = Union[Vector, Array, Struct]


@dataclass(frozen=True)
class Value:
    name: str
    type: Type

    @property
    def declaration(self) -> str:
        dimensions, type = "", self.type
        while isinstance(type, Array) and not type.is_packed:
            dimensions, type = f"{dimensions} {type.range}", type.element
        return f"{type.text} {self.name}{dimensions}"

    @property
    def words(self) -> list[str]:
        if not isinstance(self.type, Array) or self.type.is_packed:
            return [self.name]
        return [word for index in range(self.type.range.size)
                for word in Value(f"{self.name}[{self.type.range.low + index}]", self.type.element).words]


INPUTS = [Value(name, Vector("", Range(*bounds)))
          for name, bounds in (("a", (7, 0)), ("b", (7, 0)), ("c", (0, 4)), ("d", (2, 0)), ("w", (40, 1)))]


@dataclass(frozen=True)
class Scope:
    inputs: list[Value]  # they do not change while the code runs
    others: list[Value] = field(default_factory=list)
    blocking: list[Value] = field(default_factory=list)
    nonblocking: list[Value] = field(default_factory=list)
    jumps: tuple[str, ...] = ()
    in_function: bool = False  # where no task may be called, and Icarus Verilog mistakes `disable`

    @property
    def readable(self) -> list[Value]:
        return self.inputs + self.others + self.blocking + self.nonblocking


class Writer:
    """Expressions and statements. What they need in their module is added to `items`."""

    def __init__(self, seed: int, is_system_verilog: bool) -> None:
        self.random = Random(seed)
        self.is_system_verilog = is_system_verilog
        self.items: list[str] = []
        self.functions: list[tuple[str, int]] = []
        self.counters: list[str] = []
        self.name_count = 0

    def name(self, stem: str) -> str:
        self.name_count += 1
        return f"{stem}{self.name_count}"

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def either(self, common: list[Callable[[], str]], newer: list[Callable[[], str]]) -> str:
        return self.random.choice(common + newer if self.is_system_verilog else common)()

    def range(self, size: int, may_be_negative: bool = False) -> Range:
        low = self.random.choice((0, 0, 0, 1, 3) + (-2,) * may_be_negative)
        return Range(low, low + size - 1) if self.chance(0.35) else Range(low + size - 1, low)

    def vector(self, keyword: str = "reg") -> Vector:
        range = self.range(self.random.choice(WIDTHS), not self.is_system_verilog)
        return Vector(f"{keyword}{self.random.choice(('', ' signed'))} {range}", range)

    def named(self, definition: str) -> str:
        name = self.name("t")
        self.items.append(f"typedef {definition} {name};")
        return name

    def packed(self, depth: int = 2) -> Type:
        if not self.is_system_verilog or not depth or self.chance(0.55):
            return self.vector()
        if self.chance(0.5):
            members = tuple(Value(self.name("m"), self.packed(depth - 1)) for _ in range(self.random.randint(1, 3)))
            body = " ".join(f"{member.declaration};" for member in members)
            return Struct(self.named(f"struct packed {{ {body} }}"), members)
        element, bounds = self.packed(depth - 1), self.range(self.random.randint(2, 3))
        base = self.named(element.text.replace(" signed", ""))
        return Array(self.named(f"{base} {bounds}"), bounds, element, True)

    def variable(self) -> Value:
        type = self.packed()
        for _ in range(self.random.choice((0, 0, 0, 1, 1, 2)) if type.width < 20 else 0):
            type = Array(type.text, self.range(self.random.randint(2, 4)), type, False)
        return Value(self.name("v"), type)

    def literal(self) -> str:
        width = self.random.choice(WIDTHS)
        number = self.random.choice((0, 1, 2 ** width - 1, *(self.random.getrandbits(width) for _ in range(4))))
        return f"{width}'{self.random.choice(('', 's'))}h{number:x}"

    def few_bits(self, scope: Scope, most: int = 3) -> str:
        value = self.random.choice([value for value in scope.readable if isinstance(value.type, Vector)])
        assert isinstance(value.type, Vector)
        count = self.random.randint(1, min(most, value.type.width))
        if count == value.type.width:
            return f"{{{value.name}}}"
        return f"{value.name}[{value.type.range.low + self.random.randint(0, value.type.width - count)} +: {count}]"

    def index(self, scope: Scope, low: int, count: int, may_miss: bool) -> str:
        if self.chance(0.35):
            return str(low + self.random.randrange(count))
        bits = self.few_bits(scope, 4)
        if may_miss and self.chance(0.6):
            return self.random.choice((bits, f"$signed({bits})", f"$signed({bits}) + {low + count - 1}"))
        return f"$signed({{1'b0, {bits}}}) % {count} + {low}"

    def part(self, scope: Scope, value: Value, may_miss: bool = False) -> str:
        name, type = value.name, value.type
        if isinstance(type, Array) and (not type.is_packed or self.chance(0.7)):
            # Icarus Verilog checks the range of an array's index only if that is the one selection, and 32 bits wide.
            if may_miss and isinstance(type.element, Vector) and self.chance(0.5):
                return f"{name}[{self.index(scope, type.range.low, type.range.size, True)} + 0]"
            index = self.index(scope, type.range.low, type.range.size, False)
            return self.part(scope, Value(f"{name}[{index}]", type.element))
        if isinstance(type, Struct) and self.chance(0.8):
            member = self.random.choice(type.members)
            return self.part(scope, Value(f"{name}.{member.name}", member.type))
        if isinstance(type, Struct) or type.range.size == 1 or self.chance(0.5):
            return name
        count = self.random.randint(1, type.range.size - 1)  # a slice of all keeps its sign in Icarus Verilog
        low, places = type.range.low, type.range.size - count + 1
        first = low + self.random.randrange(places)
        bounds = (first, first + count - 1) if type.range.left < type.range.right else (first + count - 1, first)
        return name + self.random.choice((
            f"[{self.index(scope, low, type.range.size, may_miss)}]", str(Range(*bounds)),
            f"[{self.index(scope, low, places, may_miss)} +: {count}]",
            f"[{self.index(scope, low + count - 1, places, may_miss)} -: {count}]"))

    def operand(self, scope: Scope) -> str:
        return self.part(scope, self.random.choice(scope.readable))

    def pattern(self, width: int, wildcards: str) -> str:
        return f"{width}'b" + "".join(self.random.choice("0011" + wildcards) for _ in range(width))

    def member_of_set(self) -> str:
        low = self.random.randrange(8)
        return self.random.choice((self.pattern(3, "?"), f"[3'd{low}:3'd{self.random.randint(low, 7)}]"))

    def three_bits(self, scope: Scope) -> str:
        return "{" + ", ".join(self.few_bits(scope, 1) for _ in range(3)) + "}"

    def call(self, scope: Scope, depth: int) -> str:
        if not self.functions:
            return self.operand(scope)
        name, count = self.random.choice(self.functions)
        # A call in a later argument may overwrite an earlier one of a static function.
        arguments = [self.expression(scope, depth), *(self.operand(scope) for _ in range(count - 1))]
        return f"{name}({', '.join(arguments)})"

    def expression(self, scope: Scope, depth: int = 2) -> str:
        if not depth or self.chance(0.15):
            return self.literal() if self.chance(0.15) else self.operand(scope)
        choice = self.random.choice

        def inner() -> str:
            return self.expression(scope, depth - 1)

        def narrow() -> str:
            return choice(("{}", "$signed({})")).format(self.few_bits(scope, 4))

        return self.either([
            *[lambda: f"({inner()} {choice(BINARY)} {inner()})"] * 5,
            lambda: f"({choice(UNARY)}{inner()})",
            lambda: self.condition(scope, depth),
            lambda: f"({inner()} {choice(SHIFTS)} {narrow()})",
            lambda: f"({inner()} * {narrow()})",
            lambda: f"({narrow()} {choice('/%')} {choice(('$signed', ''))}({{{self.few_bits(scope)}, 2'b10}}))",
            lambda: f"({self.condition(scope, depth - 1)} ? {inner()} : {inner()})",
            lambda: f"{{{inner()}, {self.operand(scope)}}}",
            lambda: f"{{{self.random.randint(1, 3)}{{{self.operand(scope)}}}}}",
            lambda: f"{choice(('$signed', '$unsigned'))}({inner()})",
            *[lambda: self.call(scope, depth - 1)] * 2,
        ], [
            lambda: f"{choice(WIDTHS)}'({inner()})",
            lambda: f"{choice(('signed', 'unsigned', 'int', 'byte'))}'({inner()})",
            lambda: f"({self.operand(scope)} {choice(BINARY)} '1)",
            lambda: f"{choice(('$onehot', '$onehot0'))}({self.operand(scope)})",
        ])

    def condition(self, scope: Scope, depth: int = 2) -> str:
        if not depth:
            return self.few_bits(scope, 2)
        choice = self.random.choice
        return self.either([
            lambda: self.few_bits(scope, 2),
            *[lambda: f"({self.expression(scope, depth - 1)} {choice(COMPARISONS[:4])} {self.operand(scope)})"] * 2,
            lambda: f"({self.few_bits(scope)} {choice(COMPARISONS)} {self.few_bits(scope)})",
            lambda: f"({self.condition(scope, depth - 1)} {choice(('&&', '||'))} {self.condition(scope, depth - 1)})",
        ], [
            lambda: f"({self.three_bits(scope)} inside {{{self.member_of_set()}, {self.member_of_set()}}})",
            lambda: f"({self.three_bits(scope)} {choice(('==?', '!=?'))} {self.pattern(3, 'x?')})",
        ])

    def assignment(self, scope: Scope) -> str:
        choice = self.random.choice
        values, operator = choice([way for way in ((scope.blocking, "="), (scope.nonblocking, "<=")) if way[0]])
        value = choice(values)
        target = self.part(scope, value, may_miss=not self.is_system_verilog)
        others = [other for other in values if other != value and other.words == [other.name]]
        if others and self.chance(0.1):
            constant = Scope(scope.inputs)
            target = f"{{{self.part(constant, value)}, {self.part(constant, choice(others))}}}"
        elif self.is_system_verilog and operator == "=" and self.chance(0.3):
            operator = choice(("+=", "-=", "^=", "|=", "&=", "<<=", ">>=", ">>>=", "++", "--"))
            if not operator.endswith("="):
                return f"{target}{operator};"
            if operator[0] in "<>":
                return f"{target} {operator} {self.few_bits(scope)};"
        return f"{target} {operator} {self.expression(scope)};"

    def whole_assignment(self, scope: Scope) -> str:
        """By a pattern or a stream."""
        value = self.random.choice(scope.blocking)
        type = value.type
        if isinstance(type, Struct):
            members = self.random.sample(type.members, len(type.members))
            parts = (f"{member.name}: {member.type.width}'({self.expression(scope, 1)})" for member in members)
            return f"{value.name} = '{{{', '.join(parts)}}};"
        if isinstance(type, Array) and isinstance(type.element, Vector):
            inputs = Scope(scope.inputs)
            parts = (f"{type.element.width}'({self.expression(inputs, 1)})" for _ in range(type.range.size))
            return f"{value.name} = '{{{', '.join(parts)}}};"
        if isinstance(type, Array):
            return self.assignment(scope)
        source = f"{type.width}'({self.expression(Scope(scope.inputs), 1)})"
        return f"{value.name} = {{{self.random.choice(('<<', '>>'))} {self.random.randint(1, 5)} {{{source}}}}};"

    def block(self, scope: Scope, depth: int) -> str:
        return "\n".join(["begin", *(self.statement(scope, depth) for _ in range(self.random.randint(1, 3))), "end"])

    def case(self, scope: Scope, depth: int) -> str:
        kind = self.random.choice(("case", "casez", "casex", "first", "signed") + ("inside",) * self.is_system_verilog)
        selector = self.three_bits(scope)
        head, item = {
            "case": (f"case ({selector})", lambda: self.pattern(self.random.randint(2, 4), "")),
            "casez": (f"casez ({selector})", lambda: self.pattern(3, "?z")),
            "casex": (f"casex ({selector})", lambda: self.pattern(3, "?x")),
            "first": ("case (1'b1)", lambda: self.few_bits(scope, 1)),
            "signed": (f"case ($signed({selector}))", lambda: str(self.random.randint(-4, 3))),
            "inside": (f"case ({selector}) inside", self.member_of_set),
        }[kind]
        labels = [", ".join(item() for _ in range(self.random.randint(1, 2))) for _ in range(self.random.randint(1, 3))]
        if self.chance(0.5):
            labels.append("default")
        return "\n".join([head, *(f"{label}: {self.block(scope, depth)}" for label in labels), "endcase"])

    def loop(self, scope: Scope, depth: int) -> str:
        label, counter, count = self.name("l"), self.name("i"), self.random.randint(1, 4)
        inner = replace(scope, others=[*scope.others, Value(counter, Vector("integer", Range(2, 0)))],
                        jumps=scope.jumps + (("break;", "continue;") if self.is_system_verilog else ()))
        if self.is_system_verilog:  # Verilator has no non-blocking assignments to arrays in loops
            inner = replace(inner, nonblocking=[value for value in scope.nonblocking if value.words == [value.name]])
        if self.chance(0.3) and not self.is_system_verilog and not scope.in_function:
            inner = replace(inner, jumps=(*inner.jumps, f"disable {label};"))
        body = self.block(inner, depth)
        # Never x, not even at time 0, since Icarus Verilog would repeat for ever.
        bound = "{" + ", ".join(f"{self.few_bits(Scope(scope.inputs), 1)} === 1'b1" for _ in range(2)) + "}"
        arrays = [value.name for value in scope.readable if isinstance(value.type, Array)]
        loop = self.either([
            lambda: f"for ({counter} = 0; {counter} < {count}; {counter} = {counter} + 1) {body}",
            lambda: f"for ({counter} = {count}; {counter} >= 0; {counter} = {counter} - 2) {body}",
            lambda: f"for ({counter} = 0; {counter} < {bound}; {counter} = {counter} + 1) {body}",
            lambda: f"{counter} = 0; repeat ({bound}) begin {counter} = {counter} + 1; {body} end",
            lambda: f"{counter} = 0; while ({counter} < {count} && {self.condition(scope, 1)}) "
                    f"begin {counter} = {counter} + 1; {body} end",
        ], [
            lambda: f"for (int {counter} = {count}; {counter} > 0; {counter}--) {body}",
            lambda: f"foreach ({self.random.choice(arrays)}[{counter}]) {body}" if arrays else "",
        ])
        self.counters.append(counter)
        return f"begin : {label}\n{loop}\nend"

    def labelled(self, scope: Scope, depth: int) -> str:
        if scope.in_function and not self.is_system_verilog:
            return self.block(scope, depth)
        label = self.name("l")
        return f"begin : {label}\n{self.block(replace(scope, jumps=(*scope.jumps, f'disable {label};')), depth)}\nend"

    def task_call(self, scope: Scope) -> str:
        """Verilator converts no output."""
        targets = [value for value in scope.blocking if isinstance(value.type, Vector)]
        if scope.in_function or len(targets) < 2 or self.chance(0.3):
            return self.assignment(scope)
        targets = self.random.sample(targets, 2)
        task = self.add_task(*(target.type if self.is_system_verilog else self.vector() for target in targets))
        return f"{task}({self.expression(scope)}, {targets[0].name}, {targets[1].name});"

    def statement(self, scope: Scope, depth: int) -> str:
        if scope.jumps and self.chance(0.25):
            return f"if ({self.condition(scope, 1)}) {self.random.choice(scope.jumps)}"
        if not depth or self.chance(0.3):
            return self.either([*[lambda: self.assignment(scope)] * 5, lambda: self.task_call(scope)],
                               [lambda: self.whole_assignment(scope)])
        return self.random.choice([
            lambda: f"if ({self.condition(scope)}) {self.block(scope, depth - 1)}",
            lambda: f"if ({self.condition(scope)}) {self.block(scope, depth - 1)} else {self.block(scope, depth - 1)}",
            lambda: self.case(scope, depth - 1),
            lambda: self.loop(scope, depth - 1),
            lambda: self.loop(scope, depth - 1),
            lambda: self.labelled(scope, depth - 1),
        ])()

    def body(self, *statements: str, label: str = "") -> str:
        """It declares the counters of its loops, and assigns them on every path lest they become latches."""
        counters, self.counters = self.counters, []
        return "\n".join([f"begin : {label or self.name('l')}", *(f"integer {counter};" for counter in counters),
                          *(f"{counter} = 0;" for counter in counters), *statements, "end"])

    def fill(self, values: list[Value], readable: list[Value], operator: str = "=") -> str:
        return "\n".join(f"{word} {operator} {self.expression(Scope(readable), 1)};"
                         for value in values for word in value.words)

    def add_function(self) -> None:
        name, local = self.name("f"), Value(self.name("v"), self.packed(1))
        arguments = [Value(self.name("p"), self.vector()) for _ in range(self.random.randint(1, 2))]
        result = Value(name, self.vector("logic" if self.is_system_verilog else ""))
        scope = Scope(arguments[:1], blocking=[*arguments[1:], local], in_function=True)
        if self.is_system_verilog:
            scope = replace(scope, jumps=(f"return {self.expression(scope)};",))
        self.items.append("\n".join([
            f"function {self.random.choice(('', 'automatic '))}{result.declaration}"
            f"({', '.join(f'input {argument.declaration}' for argument in arguments)});",
            f"{local.declaration};",
            self.body(self.fill([local], arguments), self.block(scope, 2),
                      f"{name} = {self.expression(scope, 1)} ^ {local.name};"), "endfunction"]))
        self.functions.append((name, len(arguments)))

    def add_recursion(self) -> None:
        inner, name = self.name("f"), self.name("f")
        argument, local = Value(self.name("p"), self.vector()), Value(self.name("v"), self.vector())
        scope = Scope([argument], blocking=[local])
        self.items.append(f"""function automatic [7:0] {inner}(input integer n, input {argument.declaration});
            {local.declaration};
            begin
            {self.fill([local], [argument])}
            {inner} = {self.expression(scope)};
            if (n > 0) if ({self.condition(scope)}) {inner} = {inner}(n - 1, {self.expression(scope)});
            {inner} = {inner} + {local.name};
            end
            endfunction
            function [7:0] {name}(input [7:0] p); {name} = {inner}({self.random.randint(1, 3)}, p); endfunction""")
        self.functions.append((name, 1))

    def add_task(self, changed_type: Type, result_type: Type) -> str:
        name = self.name("k")
        given, changed, result = (Value(self.name("p"), type) for type in (self.vector(), changed_type, result_type))
        scope = Scope([given], blocking=[changed, result],
                      jumps=("return;" if self.is_system_verilog else f"disable {name}_body;",))
        outer, self.counters = self.counters, []
        body = self.body(self.fill([result], [given, changed]), self.block(scope, 1), label=f"{name}_body")
        self.counters = outer
        self.items.append(f"task {name}(input {given.declaration}, inout {changed.declaration}, "
                          f"output {result.declaration});\n{body}\nendtask")
        return name

    def declare(self, count: int) -> list[Value]:
        values = [self.variable() for _ in range(count)]
        self.items += [f"{value.declaration};" for value in values]
        return values

    def module(self, name: str, shown: list[str]) -> str:
        return "\n".join([f"module {name}({PORTS}, output [{OUTPUT_WIDTH - 1}:0] y);", *self.items,
                          f"assign y = {{{', '.join(shown)}}};", "endmodule\n"])


def procedural_module(seed: int, is_system_verilog: bool) -> str:
    """Subroutines, an instance, a combinational block and a clocked one."""
    writer = Writer(seed, is_system_verilog)
    writer.add_function()
    (writer.add_function if is_system_verilog or writer.chance(0.5) else writer.add_recursion)()
    registers, private, results = writer.declare(2), writer.declare(2), writer.declare(3)
    inward, outward, wire = (Value(writer.name("n"), writer.vector("wire")) for _ in range(3))
    child = (f"module child{seed}(input {inward.declaration}, output {outward.declaration});\n"
             f"assign {outward.name} = {Writer(seed, is_system_verilog).expression(Scope([inward]))};\nendmodule\n")
    writer.items.append(f"{wire.declaration};\nchild{seed} child({writer.operand(Scope(INPUTS))}, {wire.name});")

    scope = Scope([*INPUTS, wire], registers, results)
    # With @*, Icarus Verilog lets a block wake itself for ever.
    events = " or ".join(word for value in scope.inputs + registers for word in value.words)
    writer.items += ["always_comb" if is_system_verilog else f"always @({events})",
                     writer.body(writer.fill(results, scope.inputs + registers), writer.block(scope, 3))]
    # Only Icarus Verilog lets one variable be assigned in both ways.
    scope = Scope(scope.inputs, results, private, registers + ([] if is_system_verilog else private[:1]))
    # What is never assigned would be x.
    load = f"if (rst) begin\n{writer.fill(private, INPUTS)}\n{writer.fill(registers, INPUTS, '<=')}\nend"
    writer.items += ["always @(posedge clk)", writer.body(load, *(writer.block(scope, depth) for depth in (0, 2, 2)))]
    shown = [word for value in results for word in value.words]
    if not is_system_verilog:
        parts = [writer.part(Scope(INPUTS), value, may_miss=True) for value in [*registers, *INPUTS[1:3]]]
        writer.items.append(f"reg [79:0] parts;\nalways @({events}) parts = {{{', '.join(parts)}}};")
        shown.append("parts")
    return child + writer.module(f"case{seed}", shown)


def clocked_module(seed: int, has_one_clock: bool) -> str:
    """Registers and latches with all kinds of clocks and controls, and a bus."""
    writer = Writer(seed, False)
    choice = writer.random.choice
    registers = [Value(writer.name("r"), writer.vector()) for _ in range(6)]
    latch = Value(writer.name("q"), writer.vector())
    scope = Scope(INPUTS, registers)
    writer.items += [f"{value.declaration};" for value in [*registers, latch]]
    writer.items.append(f"""always @* if ({choice(("e0", "!e1"))}) {latch.name} = a ^ {writer.operand(Scope(INPUTS))};
        reg open, released, half = 0, quarter = 0;
        always @* if (!clk) open = ticks ^ {writer.few_bits(Scope(registers), 1)};
        wire gated = clk & open;
        wire inverted = !rst;
        always @(posedge clk or negedge rst_n) if (!rst_n) released <= 0; else released <= 1;""")
    clocks = ["posedge clk", "posedge gated"]
    if not has_one_clock:
        clocks += ["negedge clk", "posedge clk2", "negedge clk2", "posedge half", "negedge half", "posedge quarter"]
        writer.items.append(f"""always @({choice(clocks[:5])}) half <= half ^ e1;
            always @({choice(clocks[5:7])}) quarter <= !quarter;""")
    for register in registers:
        body = writer.body(f"if (e1) {writer.fill([register], registers + INPUTS[:1], '<=')}",
                           writer.block(Scope(INPUTS, [*registers, latch], nonblocking=[register]), 1))
        events, value = [choice(clocks)], writer.literal()
        # A simulator misses the end of one control while another lasts, so two of them give the same value.
        for event, test in writer.random.sample([("posedge rst", "rst"), ("negedge rst_n", "!rst_n"),
                                                 ("negedge inverted", "~inverted"),
                                                 ("negedge released", "released == 0")], choice((0, 1, 1, 2))):
            events.insert(writer.random.randint(0, len(events)), event)
            body = f"if ({test}) {register.name} <= {value}; else {body}"
        writer.items.append(f"always @({' or '.join(events)}) {body}")
    net = choice(("wire", "tri0", "tri1", "wand", "wor"))
    strength = "" if net in ("wand", "wor") else choice(("", "(weak0, weak1) ", "(strong0, highz1) "))
    # With a set below a reset, that is made up for by a set that waits.
    writer.items.append(f"""reg flag, set;
        always @* set = !rst && e1;
        always @({choice(clocks)} or posedge rst or posedge set)
            if (rst) flag <= 0; else if (set) flag <= 1; else flag <= {writer.few_bits(scope, 1)};
        {net} [3:0] bus;
        assign bus = {writer.condition(scope, 1)} ? {writer.few_bits(scope, 4)} : 4'bz;
        driver{seed} driver({writer.few_bits(scope, 1)}, a[3:0], bus);
        {choice(("bufif0", "bufif1", "notif0", "notif1"))} gate(bus[1], b[0], {writer.few_bits(scope, 1)});""")
    driver = (f"module driver{seed}(input enable, input [3:0] value, inout [3:0] pad);\n"
              f"assign {strength}pad = enable ? value : 4'bz;\nendmodule\n")
    return driver + writer.module(f"case{seed}", ["bus", latch.name])


def batch(modules: dict[int, str]) -> str:
    """One design with an instance and an output for each seed's module."""
    outputs = "".join(f", output [{OUTPUT_WIDTH - 1}:0] y{seed}" for seed in modules)
    instances = "".join(f"case{seed} seed{seed}({ARGUMENTS}, y{seed});\n" for seed in modules)
    return "".join(modules.values()) + f"module top({PORTS}{outputs});\n{instances}endmodule\n"
