"""Expressions. slang has already given each its width and sign; what is constant is calculated by slang too."""

from __future__ import annotations

from typing import Any

from pyslang import ast

from compilation import EACH_STEP, Elaborated
from tables import NET_KINDS, Place, Tables, digits_of

LITERALS = {"IntegerLiteral", "RealLiteral", "TimeLiteral", "UnbasedUnsizedIntegerLiteral", "StringLiteral"}
NAMES = {"NamedValue", "HierarchicalValue"}
CONSTANT_SYMBOLS = {"Parameter", "EnumValue", "Specparam"}
COUNTING = {"Preincrement", "Predecrement", "Postincrement", "Postdecrement"}
FREE_ATTRIBUTES = ("anyconst", "anyseq", "gclk")
# Which of their arguments is the clock.
CLOCK_POSITIONS = {"$past": 3, "$rose": 1, "$fell": 1, "$stable": 1, "$changed": 1}
# Their arguments are looked at and not evaluated.
QUERIES = {
    "$bits",
    "$size",
    "$left",
    "$right",
    "$low",
    "$high",
    "$increment",
    "$dimensions",
    "$unpacked_dimensions",
    "$typename",
    "$isunbounded",
    "first",
    "last",
    "num",
}


def unconverted(expression: Any) -> Any:
    while expression.kind.name == "Conversion":
        expression = expression.operand
    return expression


def is_open_ended(expression: Any) -> bool:
    """Whether it widens a literal such as 'bx, whose x fills any width. slang fills with zeros beyond 32 bits."""
    expression = unconverted(expression)
    return bool(
        expression.kind.name == "IntegerLiteral"
        and expression.isDeclaredUnsized
        and str(digits_of(expression.value))[0] in "xz"
    )


class Expressions(Tables):
    def __init__(self, elaborated: Elaborated) -> None:
        super().__init__(elaborated)
        self.context = ast.EvalContext(elaborated.top)
        self.variable_positions: dict[Any, int] = {}
        self.parameters: dict[Any, int | None] = {}
        self.initialisers: list[int] = []
        # How often something was met that changes the design's behaviour. Code without any is left out.
        self.effects = 0
        # How often a variable was named that does not belong to a subroutine or an automatic block.
        self.shared_names = 0
        # Of the scope that is being exported.
        self.default_clock: Any = None
        self.global_clock: Any = None
        self.has_clock = False  # within a clocked block or a concurrent assumption

    def place(self, part: Any) -> Place:
        return self.design.place(part.sourceRange.start)

    def unsupported(self, what: str, place: Place, type: int | None = None) -> int:
        return self.node("Unsupported", place, type=type, value=what)

    def attributes(self, part: Any) -> set[str]:
        return {attribute.name for attribute in self.design.compilation.getAttributes(part) if attribute.value.isTrue()}

    def storage_of(self, symbol: Any, is_local: bool) -> str:
        if symbol.kind.name == "Net":
            return NET_KINDS.get(symbol.netType.netKind.name, "unsupported")
        if symbol.lifetime.name == "Automatic":
            return "automatic"
        if symbol.flags & ast.VariableFlags.CheckerFreeVariable:
            return "anyconst" if symbol.flags & ast.VariableFlags.Const else "anyseq"
        return "local" if is_local else "static"

    def variable(self, symbol: Any, is_local: bool = False) -> int:
        if symbol not in self.variable_positions:
            position = self.variable_positions[symbol] = len(self.variables)
            storage = self.storage_of(symbol, is_local)
            free = [name for name in FREE_ATTRIBUTES if name in self.attributes(symbol)]
            self.variables.append(
                {
                    "name": symbol.name,
                    "place": self.design.place(symbol.location),
                    "type": self.type(symbol.type),
                    "storage": free[0] if free else storage,
                }
            )
            if storage in ("static", "local") and symbol.kind.name == "Variable" and symbol.initializer:
                effects = self.effects
                self.initialisers.append(self.assign(position, symbol.initializer))
                self.effects = effects
        return self.variable_positions[symbol]

    def name(self, variable: int, place: Place) -> int:
        self.shared_names += self.variables[variable]["storage"] not in ("automatic", "local")
        return self.node("Variable", place, type=self.variables[variable]["type"], value=variable)

    def assign(self, variable: int, value: Any) -> int:
        place = self.place(value)
        return self.node(
            "Assignment",
            place,
            self.name(variable, place),
            self.expression(value),
            type=self.variables[variable]["type"],
        )

    def fold(self, expression: Any) -> int | None:
        value = expression.eval(self.context).value
        if isinstance(value, float):
            return self.node("Real", self.place(expression), type=self.type(expression.type), value=repr(value))
        if isinstance(value, str):
            text = value.encode() or b"\0"
            return self.constant(self.vector(8 * len(text)), "".join(f"{byte:08b}" for byte in text))
        digits = digits_of(value)
        type = self.type(expression.type)
        return self.constant(type, digits) if digits and len(digits) == self.width(type) else None

    def is_constant(self, node: int | None) -> bool:
        return node is not None and self.nodes[node][0] in ("Constant", "Real")

    def operation(self, kind: str, expression: Any, *parts: int | None, value: Any = None) -> int:
        """An operation without effects. On values that have no bits, such as strings, only slang can do it."""
        if all(self.is_constant(part) or (part is not None and self.nodes[part][0] == "Unsupported") for part in parts):
            folded = self.fold(expression)
            if folded is not None:
                return folded
        return self.node(kind, self.place(expression), *parts, type=self.type(expression.type), value=value)

    def refuse(self, what: str, expression: Any) -> int:
        folded = self.fold(expression)
        return self.unsupported(what, self.place(expression), self.type(expression.type)) if folded is None else folded

    def parameter(self, expression: Any) -> int:
        symbol = expression.symbol
        if symbol not in self.parameters:
            value = symbol.initializer if symbol.kind.name == "Parameter" else None
            is_open = value and symbol.value.hasUnknown() and is_open_ended(value)
            self.parameters[symbol] = self.expression(value) if is_open else self.fold(expression)
        node = self.parameters[symbol]
        return self.refuse(f"a parameter of the type {expression.type}", expression) if node is None else node

    def reference(self, symbol: Any, place: Place) -> int:
        kind = symbol.kind.name
        if kind == "ModportPort" and symbol.internalSymbol:
            return self.reference(symbol.internalSymbol, place)
        if kind == "ModportPort" and symbol.explicitConnection:
            return self.expression(symbol.explicitConnection)
        if kind in ("Net", "Variable", "FormalArgument", "Iterator"):
            return self.name(self.variable(symbol), place)
        what = "a signal of a clocking block" if kind == "ClockVar" else f"'{symbol.name}' as a value"
        return self.unsupported(what, place, self.type(symbol.type))

    def conversion(self, expression: Any) -> int:
        operand, kind = expression.operand, expression.conversionKind.name
        part = self.expression(operand)
        type = self.type(expression.type)
        if (
            is_open_ended(operand)
            and self.is_constant(part)
            and expression.type.isIntegral
            and expression.type.isFourState
        ):
            digits, width = self.nodes[part][4], self.width(type)
            return self.constant(type, digits.rjust(width, digits[0])[-width:])
        if self.nodes[part][0] == "SystemCall" and self.nodes[part][4] in ("$anyseq", "$anyconst"):
            return self.node("SystemCall", self.place(operand), type=type, value=self.nodes[part][4])
        if kind == "StreamingConcat" or operand.kind.name == "Streaming":
            return self.operation("LeftAligned", expression, part)
        signed = (expression.type if kind == "Propagated" else operand.type).isSigned
        return self.operation("SignExtension" if signed else "Conversion", expression, part)

    def range_select(self, expression: Any) -> int:
        value, kind = self.expression(expression.value), expression.selectionKind.name
        if kind != "Simple":
            return self.operation(kind, expression, value, self.expression(expression.left))
        bounds = [int(bound.eval(self.context).value) for bound in (expression.left, expression.right)]
        return self.operation("IndexedUp", expression, value, self.integer(min(bounds)))

    def member_access(self, expression: Any) -> int:
        fields = self.types[self.type(expression.value.type)].get("fields", [])
        offsets = [offset for name, _, offset in fields if name == expression.member.name]
        if not offsets:
            return self.refuse(f"a member of the type {expression.value.type}", expression)
        return self.operation("Member", expression, self.expression(expression.value), value=offsets[0])

    def concatenation(self, expression: Any, operands: Any) -> int:
        parts = [
            self.expression(operand)
            for operand in operands
            if not operand.type.isVoid or operand.kind.name == "Streaming"
        ]
        if expression.kind.name != "ReplicatedAssignmentPattern":
            return self.operation("Concatenation", expression, *parts)
        return self.operation("Concatenation", expression, *parts * int(expression.count.eval(self.context).value))

    def streaming(self, expression: Any) -> int:
        if not expression.isFixedSize or any(stream.withExpr for stream in expression.streams):
            return self.unsupported("a stream of varying size", self.place(expression), self.vector(1))
        place, type = self.place(expression), self.vector(expression.bitstreamWidth)
        joined = self.node(
            "Concatenation", place, *(self.expression(stream.operand) for stream in expression.streams), type=type
        )
        return self.node("Streaming", place, joined, type=type, value=expression.sliceSize)

    def target(self, expression: Any) -> int:
        """What is assigned. A pattern on the left holds an assignment for each of its elements."""
        if expression.kind.name == "SimpleAssignmentPattern":
            parts = [self.target(getattr(element, "left", element)) for element in expression.elements]
            widths = [self.width(self.type(element.right.type)) for element in expression.elements]
            if any(element.right.kind.name != "EmptyArgument" for element in expression.elements) or not all(widths):
                return self.unsupported(
                    "a pattern that converts what it assigns", self.place(expression), self.type(expression.type)
                )
            return self.node("Concatenation", self.place(expression), *parts, type=self.type(expression.type))
        before = self.shared_names
        node = self.expression(expression)
        self.effects += self.shared_names != before or self.nodes[node][0] == "Unsupported"
        return node

    def assignment(self, expression: Any) -> int:
        timing = expression.timingControl
        place = self.place(expression)
        left = self.target(expression.left)
        if timing and timing.kind.name != "Delay":
            return self.unsupported("an event control within an assignment", place, self.nodes[left][3])
        delay = timing.expr.eval(self.context).convertToReal().value if timing else None
        is_short = isinstance(delay, float) and delay <= 1
        kind = "Nonblocking" if expression.isNonBlocking else "Assignment"
        return self.node(
            kind,
            place,
            left,
            self.expression(expression.right),
            type=self.nodes[left][3],
            value=int(bool(timing) and not is_short),
        )

    def event(self, timing: Any) -> int:
        """The events of a list, as the parts of one node."""
        events = []
        for event in timing.events if timing.kind.name == "EventList" else [timing]:
            place = self.place(event)
            if event.kind.name != "SignalEvent":
                events.append(self.unsupported("this kind of event", place))
            elif self.global_clock and getattr(event.expr, "subroutineName", "") == EACH_STEP:
                events += self.nodes[self.event(self.global_clock)][5]
            elif event.expr.kind.name == "ArbitrarySymbol" and event.expr.symbol.kind.name == "ClockingBlock":
                events += self.nodes[self.event(event.expr.symbol.event)][5]
            else:
                condition = self.expression(event.iffCondition) if event.iffCondition else None
                kind = "AnyChange" if event.edge.name == "None_" else event.edge.name
                events.append(self.node(kind, place, self.expression(event.expr), condition))
        return self.node("Events", self.place(timing), *events)

    def system_call(self, expression: Any) -> int:
        name = expression.subroutineName
        if expression.subroutine.extraInfo and hasattr(expression.subroutine.extraInfo, "iterExpr"):
            if expression.subroutine.extraInfo.iterExpr:
                return self.refuse(f"{name} with an expression", expression)
        if name.endswith("$plusargs"):
            return self.integer(0)  # as in a simulator that is given none
        if name in QUERIES:
            return self.refuse(f"{name} of something of varying size", expression)
        parts = [
            None if argument.kind.name == "EmptyArgument" else self.expression(argument)
            for argument in expression.arguments
        ]
        if name in CLOCK_POSITIONS and self.default_clock and not self.has_clock:
            parts += [None] * (CLOCK_POSITIONS[name] + 1 - len(parts))
            parts[-1] = self.event(self.default_clock) if parts[-1] is None else parts[-1]
        if name == "$anyseq" or name == "$anyconst":
            width = int(expression.arguments[0].eval(self.context).value or 1) if parts else 1
            return self.node("SystemCall", self.place(expression), type=self.vector(max(width, 1)), value=name)
        if expression.arguments and expression.subroutineKind.name == "Function" and name not in ("$past", "$sampled"):
            return self.operation("SystemCall", expression, *parts, value=name)
        return self.node("SystemCall", self.place(expression), *parts, type=self.type(expression.type), value=name)

    def call(self, expression: Any) -> int:
        raise NotImplementedError

    def expression(self, expression: Any) -> int:
        kind = expression.kind.name
        if kind in NAMES:
            if expression.symbol.kind.name in CONSTANT_SYMBOLS:
                return self.parameter(expression)
            known = self.variable_positions.get(expression.symbol)
            if kind == "HierarchicalValue" and known is not None and self.variables[known]["storage"] == "local":
                return self.refuse("naming a subroutine's variable from outside", expression)
            return self.reference(expression.symbol, self.place(expression))
        if kind in LITERALS:
            return self.refuse("this literal", expression)
        if kind == "Conversion":
            return self.conversion(expression)
        if kind == "BinaryOp":
            return self.operation(
                expression.op.name, expression, self.expression(expression.left), self.expression(expression.right)
            )
        if kind == "UnaryOp" and expression.op.name in COUNTING:
            return self.node(
                expression.op.name,
                self.place(expression),
                self.target(expression.operand),
                type=self.type(expression.type),
            )
        if kind == "UnaryOp":
            return self.operation(expression.op.name, expression, self.expression(expression.operand))
        if kind == "ElementSelect":
            return self.operation(
                "IndexedUp", expression, self.expression(expression.value), self.expression(expression.selector)
            )
        if kind == "RangeSelect":
            return self.range_select(expression)
        if kind == "MemberAccess":
            return self.member_access(expression)
        if kind == "Assignment":
            return self.assignment(expression)
        if kind == "Call":
            return self.system_call(expression) if expression.isSystemCall else self.call(expression)
        return self.rare_expression(expression, kind)

    def rare_expression(self, expression: Any, kind: str) -> int:
        if kind == "ConditionalOp" and len(expression.conditions) == 1 and not expression.conditions[0].pattern:
            parts = expression.conditions[0].expr, expression.left, expression.right
            nodes = [self.expression(part) for part in parts]
            if any(map(is_open_ended, parts[1:])):
                return self.node("Conditional", self.place(expression), *nodes, type=self.type(expression.type))
            return self.operation("Conditional", expression, *nodes)
        if kind == "Concatenation":
            return self.concatenation(expression, expression.operands)
        if kind.endswith("AssignmentPattern"):
            return self.concatenation(expression, expression.elements)
        if kind == "Replication":
            return self.operation("Replication", expression, self.expression(expression.concat))
        if kind == "Inside":
            return self.operation("Inside", expression, *map(self.expression, [expression.left, *expression.rangeList]))
        if kind == "ValueRange" and "+" not in str(getattr(expression.syntax, "op", "")):
            bounds = [
                None if unconverted(bound).type.isUnbounded else self.expression(bound)
                for bound in (expression.left, expression.right)
            ]
            return self.node("ValueRange", self.place(expression), *bounds)
        if kind == "Streaming":
            return self.streaming(expression)
        if kind in ("LValueReference", "EmptyArgument"):
            return self.node(kind, self.place(expression), type=self.type(expression.type))
        if kind == "MinTypMax":
            return self.expression(expression.selected)
        if kind == "ClockingEvent":
            return self.event(expression.timingControl)
        return self.refuse("this expression", expression)
