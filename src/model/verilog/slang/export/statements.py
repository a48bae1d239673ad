"""Statements and subroutines. A statement that cannot change the design's behaviour, such as $display, becomes None.

Every way to leave a statement early (break, continue, return, disable) becomes a jump to the end of a labelled one.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any

from compilation import Elaborated
from properties import Properties
from tables import Place

ASSUMING = ("Assume", "Restrict")
LOADING = ("$readmemh", "$readmemb")
# System tasks and functions that change a variable, or what is assumed.
INTERFERING = re.compile(r"\$(cast|deposit|sscanf|fscanf|fread|fgets|assertoff|assertkill|assertcontrol)$")
FULL_CASE = re.compile(r"(//|/\*)\s*(synopsys|synthesis)\s[\w\s]*\bfull_case\b")
CASES = {"Normal": "Case", "WildcardJustZ": "CaseZ", "WildcardXOrZ": "CaseX", "Inside": "CaseInside"}


@dataclass
class Subroutine:
    position: int
    locals: list[int] = field(default_factory=list)
    has_effects: bool = True  # until its body is known, for a call from within
    names_shared: bool = True


class Statements(Properties):
    def __init__(self, elaborated: Elaborated) -> None:
        super().__init__(elaborated)
        self.subroutines: list[dict[str, Any]] = []
        self.known_subroutines: dict[Any, Subroutine] = {}
        self.labels: dict[Any, int] = {}
        self.loops: list[Any] = []
        self.current_subroutine: Any = None
        self.assertions: set[Place] = set()
        self.default_disable: Any = None  # of the scope that is being exported

    def block(self, place: Place, *parts: int | None) -> int | None:
        kept = [part for part in parts if part is not None]
        return None if not kept else kept[0] if len(kept) == 1 else self.node("Block", place, *kept)

    def jump(self, target: Any, place: Place) -> int:
        return self.node("Jump", place, value=self.labels.setdefault(target, len(self.labels)))

    def labelled(self, target: Any, place: Place, body: int | None) -> int | None:
        return self.node("Labelled", place, body, value=self.labels[target]) if target in self.labels else body

    def refuse_statement(self, what: str, place: Place) -> int:
        self.effects += 1
        return self.unsupported(what, place)

    def declare_locals(self, scope: Any, locals: list[int]) -> None:
        for member in scope:
            if member.kind.name in ("Variable", "FormalArgument"):
                locals.append(self.variable(member, is_local=True))
            elif member.kind.name == "StatementBlock":
                self.declare_locals(member, locals)

    def subroutine(self, symbol: Any) -> Subroutine:
        if symbol in self.known_subroutines:
            return self.known_subroutines[symbol]
        known = self.known_subroutines[symbol] = Subroutine(len(self.subroutines))
        entry: dict[str, Any] = {"locals": known.locals}
        self.subroutines.append(entry)
        self.declare_locals(symbol, known.locals)
        entry["arguments"] = [self.variable(argument) for argument in symbol.arguments]
        entry["result"] = (
            self.variable(symbol.returnValVar) if symbol.returnValVar and not symbol.returnType.isVoid else None
        )
        outer = self.current_subroutine, self.effects, self.shared_names
        self.current_subroutine = symbol
        entry["body"] = self.labelled(symbol, self.design.place(symbol.location), self.statement(symbol.body))
        known.has_effects, known.names_shared = self.effects != outer[1], self.shared_names != outer[2]
        self.current_subroutine = outer[0]
        return known

    def pass_argument(self, formal: Any, actual: Any) -> tuple[int | None, int | None]:
        """What goes in, and the assignment of what comes out."""
        direction, place, type = formal.direction.name, self.place(actual), self.type(formal.type)
        if direction == "In":
            return self.expression(actual), None
        if direction == "Ref":
            target = self.target(actual)
            passed = self.node("EmptyArgument", place, type=type)
            return target, (
                None if "Const" in str(formal.flags) else self.node("Assignment", place, target, passed, type=type)
            )
        kind = "SignExtension" if actual.left.type.isSigned else "Conversion"
        going_in = self.node(kind, place, self.expression(actual.left), type=type) if direction == "InOut" else None
        return going_in, self.expression(actual)

    def call(self, expression: Any) -> int:
        symbol, place, type = expression.subroutine, self.place(expression), self.type(expression.type)
        if expression.thisClass or symbol.thisVar or "DPIImport" in str(symbol.flags) or "BuiltIn" in str(symbol.flags):
            self.effects += 1
            return self.unsupported("a call of a method or of DPI", place, type)
        known = self.subroutine(symbol)
        self.effects += known.has_effects
        self.shared_names += known.names_shared
        pairs = list(zip(symbol.arguments, expression.arguments))
        aliases = [actual.getSymbolReference() for formal, actual in pairs if formal.direction.name == "Ref"]
        if aliases and (known.names_shared or len(set(aliases)) < len(aliases)):
            self.effects += 1
            return self.unsupported("a ref argument that the subroutine may also reach in another way", place, type)
        parts = [part for formal, actual in pairs for part in self.pass_argument(formal, actual)]
        types = [self.variables[variable]["type"] for variable in known.locals]
        if not all(map(self.width, types)) and all(part is None or self.is_constant(part) for part in parts):
            folded = self.fold(expression)
            if folded is not None:
                return folded
        return self.node("Call", place, *parts, type=type, value=known.position)

    def for_effects(self, expression: Any) -> int | None:
        """An expression whose value is not needed."""
        effects, first = self.effects, len(self.nodes)
        node = self.expression(expression)
        changes = any(
            made[0] in ("Assignment", "Nonblocking") or made[0].endswith("crement") for made in self.nodes[first:]
        )
        is_call = expression.kind.name == "Call" and not expression.isSystemCall
        return node if self.effects != effects or changes or is_call else None

    def expression_statement(self, expression: Any, place: Place) -> int | None:
        while expression.kind.name == "Conversion" and expression.type.isVoid:
            expression = expression.operand
        if expression.kind.name != "Call" or not expression.isSystemCall:
            return self.expression(expression)
        name = expression.subroutineName
        if name in LOADING:
            file, memory, *bounds = expression.arguments
            return self.node(
                "ReadMemory",
                place,
                self.expression(file),
                self.target(memory.left),
                *map(self.expression, bounds),
                value=16 if name == "$readmemh" else 2,
            )
        if name.endswith("$plusargs"):
            return None
        if INTERFERING.match(name) or (name[0] != "$" and self.width(self.type(expression.arguments[0].type))):
            return self.refuse_statement(name, place)
        return self.block(place, *map(self.for_effects, expression.arguments))

    def branch(self, condition: Any, then: int | None, otherwise: int | None, place: Place) -> int | None:
        if then is None and otherwise is None:
            return self.for_effects(condition)
        return self.node("If", place, self.expression(condition), then, otherwise)

    def conditional(self, statement: Any, place: Place) -> int | None:
        condition = statement.conditions[0]
        if len(statement.conditions) > 1 or condition.pattern:
            return self.refuse_statement("a pattern in a condition", place)
        return self.branch(condition.expr, self.statement(statement.ifTrue), self.statement(statement.ifFalse), place)

    def case(self, statement: Any, place: Place) -> int | None:
        bodies = [self.statement(item.stmt) for item in statement.items]
        default = self.statement(statement.defaultCase)
        values = [statement.expr, *(value for item in statement.items for value in item.expressions)]
        if all(body is None for body in (default, *bodies)) and all(
            self.for_effects(value) is None for value in values
        ):
            return None
        arms = [
            self.node("Arm", place, body, *map(self.expression, item.expressions))
            for body, item in zip(bodies, statement.items)
        ]
        first = str(statement.syntax.items[0]) if bodies else ""
        is_full = (
            statement.check.name in ("Unique", "Priority")
            or "full_case" in self.attributes(statement)
            or FULL_CASE.search(first.partition(":")[0])
        )
        return self.node(
            CASES[statement.condition.name],
            place,
            self.expression(statement.expr),
            default,
            *arms,
            value=int(bool(is_full) and not statement.defaultCase),
        )

    def foreach(self, statement: Any, place: Place, body: int | None) -> int | None:
        for dimension in reversed(statement.loopDims):
            if dimension.loopVar and not dimension.range:
                return self.refuse_statement("foreach over something of varying size", place)
            if dimension.loopVar:
                body = self.node(
                    "Foreach",
                    place,
                    body,
                    self.name(self.variable(dimension.loopVar), place),
                    self.integer(dimension.range.left),
                    self.integer(dimension.range.right),
                )
        return body

    def loop(self, statement: Any, kind: str, place: Place) -> int | None:
        loop = object()
        self.loops.append(loop)
        effects = self.effects
        body = self.statement(statement.body)
        self.loops.pop()
        is_idle = body is None
        body = self.labelled((loop, "continue"), place, body)
        starts = [self.expression(start) for start in getattr(statement, "initializers", [])]
        if kind == "ForeachLoop":
            whole = self.foreach(statement, place, body)
        elif kind == "RepeatLoop":
            whole = self.node(
                "Repeat",
                place,
                body,
                self.expression(statement.count),
                value=self.labels.setdefault(loop, len(self.labels)),
            )
        else:
            condition = statement.stopExpr if kind == "ForLoop" else getattr(statement, "cond", None)
            test = self.branch(condition, None, self.jump(loop, place), place) if condition else None
            steps = map(self.expression, getattr(statement, "steps", []))
            order = (body, test) if kind == "DoWhileLoop" else (test, body, *steps)
            counters = [self.nodes[start][5][0] for start in starts if self.nodes[start][0] == "Assignment"]
            whole = self.node("Loop", place, self.block(place, *order), *counters)
        if is_idle and self.effects == effects and kind in ("ForeachLoop", "RepeatLoop", "ForeverLoop"):
            return None
        return self.block(place, *starts, self.labelled(loop, place, whole))

    def immediate_assertion(self, statement: Any, place: Place) -> int | None:
        then = self.statement(statement.ifTrue)
        if statement.assertionKind.name not in ASSUMING:
            self.assertions.add(place)
            return self.branch(statement.cond, then, self.statement(statement.ifFalse), place)
        self.effects += 1
        return self.block(place, self.node("Assume", place, self.expression(statement.cond)), then)

    def concurrent_assertion(self, statement: Any, place: Place) -> int | None:
        effects = self.effects
        self.statement(statement.ifTrue)
        assumes = statement.assertionKind.name in ASSUMING
        if not assumes:
            self.assertions.add(place)
            self.statement(statement.ifFalse)
        if self.effects != effects or statement.assertionKind.name == "Expect":
            return self.refuse_statement("a concurrent assertion whose action changes the design", place)
        if not assumes:
            return None
        self.effects += 1
        had_clock, self.has_clock = self.has_clock, True
        assumed = self.property(statement.propertySpec, place)
        self.has_clock = had_clock
        return self.node(
            "AssumeProperty",
            place,
            assumed,
            self.event(self.default_clock) if self.default_clock else None,
            self.expression(self.default_disable) if self.default_disable else None,
        )

    def declaration(self, symbol: Any, place: Place) -> int | None:
        variable = self.variable(symbol)
        if self.variables[variable]["storage"] != "automatic":
            return None
        return (
            self.assign(variable, symbol.initializer)
            if symbol.initializer
            else self.node("Declare", place, value=variable)
        )

    def statement(self, statement: Any) -> int | None:
        kind = statement.kind.name if statement else "Empty"
        if kind == "Empty":
            return None
        place = self.place(statement)
        if kind == "ExpressionStatement":
            return self.expression_statement(statement.expr, place)
        if kind == "List":
            return self.block(place, *map(self.statement, statement.list))
        if kind == "Block" and statement.blockKind.name == "Sequential":
            body = self.statement(statement.body)
            return self.labelled(statement.blockSymbol, place, body)
        if kind == "Conditional":
            return self.conditional(statement, place)
        if kind == "Case":
            return self.case(statement, place)
        if kind.endswith("Loop"):
            return self.loop(statement, kind, place)
        if kind == "VariableDeclaration":
            return self.declaration(statement.symbol, place)
        if kind == "ImmediateAssertion":
            return self.immediate_assertion(statement, place)
        if kind == "ConcurrentAssertion":
            return self.concurrent_assertion(statement, place)
        return self.rare_statement(statement, kind, place)

    def rare_statement(self, statement: Any, kind: str, place: Place) -> int | None:
        if kind == "Return":
            routine = self.current_subroutine
            result = self.assign(self.variable(routine.returnValVar), statement.expr) if statement.expr else None
            return self.block(place, result, self.jump(routine, place))
        if kind in ("Break", "Continue"):
            return self.jump(self.loops[-1] if kind == "Break" else (self.loops[-1], "continue"), place)
        if kind == "Disable":
            return self.jump(statement.target.symbol, place)
        if kind in ("Timed", "Wait"):
            is_delay = kind == "Timed" and statement.timing.kind.name == "Delay"
            return self.block(place, self.node("Wait", place, value=int(is_delay)), self.statement(statement.stmt))
        names = {
            "Block": "fork",
            "ProceduralAssign": "force, or assign within a block,",
            "EventTrigger": "a named event",
            "ProceduralDeassign": "release or deassign",
            "ProceduralChecker": "a checker within a block",
        }
        return self.refuse_statement(names.get(kind, "this statement"), place)
