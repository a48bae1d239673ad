"""The instances of a design, flattened into one list of variables and one of items."""

from __future__ import annotations

import re
from typing import Any

from compilation import EACH_STEP, Elaborated
from statements import Statements
from tables import Place, digits_of

STRENGTHS = {"highz": 0, "weak": 1, "pull": 2, "strong": 3, "supply": 4}
DEFAULT_DISABLE = "disable$"  # ../prepare.c spells `default disable iff` as a variable of this name
WIDEST_CONSTANT = 1 << 16
DIRECTIONS = {"In": "input", "Out": "output", "InOut": "inout", "Ref": "inout"}
# They declare nothing that acts or has a value of its own.
PASSIVE = {
    "TransparentMember",
    "EmptyMember",
    "TypeAlias",
    "ForwardingTypedef",
    "Parameter",
    "TypeParameter",
    "Genvar",
    "Port",
    "MultiPort",
    "InterfacePort",
    "Modport",
    "ExplicitImport",
    "WildcardImport",
    "Subroutine",
    "DefParam",
    "Specparam",
    "SpecifyBlock",
    "Sequence",
    "Property",
    "LetDecl",
    "Checker",
    "AssertionPort",
    "ClockingBlock",
    "ElabSystemTask",
    "ClassType",
    "GenericClassDef",
    "CovergroupType",
    "NetType",
    "MethodPrototype",
    "Iterator",
    "Definition",
    "Primitive",
    "EnumValue",
    "PatternVar",
}


def strengths_of(symbol: Any, usual: str) -> int:
    """Ten times the strength of a 0, plus that of a 1. pyslang offers them only as text."""
    text = str(getattr(symbol.syntax.parent, "strength", "")) if symbol.syntax else ""
    named = {digit: name for name, digit in re.findall(r"\b(highz|weak|pull|strong|supply)([01])\b", text)}
    return 10 * STRENGTHS[named.get("0", usual)] + STRENGTHS[named.get("1", usual)]


class Hierarchy(Statements):
    def __init__(self, elaborated: Elaborated) -> None:
        super().__init__(elaborated)
        self.top = elaborated.top
        self.items: list[int] = []
        self.ports: list[tuple[int, str]] = []
        self.named_constants: list[tuple[str, str, bool]] = []
        self.boxes: list[dict[str, Any]] = []
        self.scope_defaults: dict[Any, tuple[Any, Any]] = {}

    def drive(self, place: Place, target: int, value: int, strengths: int = 33) -> None:
        assignment = self.node("Assignment", place, target, value, type=self.nodes[target][3])
        self.items.append(self.node("Continuous", place, assignment, value=strengths))

    def declare(self, symbol: Any, prefix: str | None, place: Place) -> None:
        if symbol.name == DEFAULT_DISABLE:
            return
        variable = self.variable(symbol)
        if prefix is not None and self.variables[variable]["storage"] != "automatic":
            self.variables[variable].update(name=prefix + symbol.name, named=True)
        if symbol.kind.name == "Net" and symbol.initializer:
            self.drive(
                place, self.name(variable, place), self.expression(symbol.initializer), strengths_of(symbol, "strong")
            )

    def inside(self, port: Any, place: Place) -> int:
        if port.internalExpr:
            return self.expression(port.internalExpr)
        return self.reference(port.internalSymbol, place)

    def initialise_port(self, port: Any, place: Place) -> None:
        """slang keeps the initialiser of an output with the port."""
        if (
            port.direction.name == "In"
            or not port.initializer
            or not port.internalSymbol
            or port.internalSymbol.initializer
        ):
            return
        if port.internalSymbol.kind.name == "Net":
            self.drive(place, self.inside(port, place), self.expression(port.initializer))
        else:
            self.initialisers.append(self.assign(self.variable(port.internalSymbol), port.initializer))

    def connect(self, connection: Any, instance: Any) -> None:
        port, outside = connection.port, connection.expression
        place = self.place(outside) if outside else self.design.place(instance.location)
        if port.kind.name == "InterfacePort" or port.isNullPort:
            return
        if port.kind.name != "Port":
            self.items.append(self.unsupported("this port", place))
        elif not outside and port.direction.name == "In" and instance.definition.unconnectedDrive.name != "None_":
            self.items.append(self.unsupported("`unconnected_drive", place))
        elif outside and port.direction.name == "In":
            self.items.append(self.node("InputPort", place, self.inside(port, place), self.expression(outside)))
        elif outside and port.direction.name == "Out":
            self.items.append(self.node("OutputPort", place, self.inside(port, place), self.expression(outside)))
        elif outside:
            outside = outside.left if outside.kind.name == "Assignment" else outside
            self.items.append(self.node("Alias", place, self.inside(port, place), self.expression(outside)))

    def body(self, body: Any, definition: Any, prefix: str | None) -> None:
        """Defaults for assumptions come from where it is declared, not from where it is instantiated."""
        outer = self.default_clock, self.default_disable
        declared_in = definition.parentScope.containingInstance
        self.default_clock, self.default_disable = self.scope_defaults.get(declared_in, (None, None))
        self.scope(body, prefix)
        self.default_clock, self.default_disable = outer

    def black_box(self, instance: Any, prefix: str | None, place: Place) -> None:
        ports: dict[str, list[int]] = {"In": [], "Out": []}
        for port in instance.body.portList:
            if port.kind.name != "Port" or port.direction.name not in ports or not port.internalSymbol:
                self.items.append(self.unsupported("a black box with a port that is no plain input or output", place))
                continue
            initialisers = len(self.initialisers)
            variable = self.variable(port.internalSymbol)
            del self.initialisers[initialisers:]
            if prefix is not None:
                self.variables[variable].update(name=prefix + port.name, named=True)
            if port.direction.name == "Out":
                self.variables[variable]["storage"] = "anyseq"
            ports[port.direction.name].append(variable)
        settings = [
            str(parameter.value if parameter.kind.name == "Parameter" else parameter.targetType.type)
            for parameter in instance.body.parameters
        ]
        function = repr((instance.definition.name, settings))
        self.boxes.append({"function": function, "inputs": ports["In"], "outputs": ports["Out"]})

    def instance(self, instance: Any, prefix: str | None) -> None:
        place = self.design.place(instance.location)
        if instance.kind.name == "CheckerInstance":
            if any(
                connection.formal.direction.name == "Out"
                for connection in instance.portConnections
                if connection.formal.direction
            ):
                self.items.append(self.unsupported("a checker with outputs", place))
            self.body(instance.body, instance.body.checker, prefix)
            return
        if instance.definition.name in self.design.request["black_boxes"]:
            self.black_box(instance, prefix, place)
        elif "blackbox" in self.attributes(instance.definition):
            self.items.append(self.unsupported(f"without --blackbox, the black box {instance.definition.name}", place))
        else:
            self.body(instance.body, instance.definition, prefix)
        for connection in instance.portConnections:
            self.connect(connection, instance)

    def gate(self, instance: Any, place: Place) -> None:
        primitive = instance.primitiveType
        outputs = [port for port in instance.portConnections if port.kind.name == "Assignment"]
        inputs = [self.expression(port) for port in instance.portConnections if port.kind.name != "Assignment"]
        bit = self.vector(1)
        if primitive.primitiveKind.name != "UserDefined":
            value = self.node("Gate", place, *inputs, type=bit, value=primitive.name)
        elif primitive.isSequential:
            value = self.unsupported("a sequential primitive", place, bit)
        else:
            value = self.node(
                "Table", place, *inputs, type=bit, value="".join(row.inputs + row.output for row in primitive.table)
            )
        for output in outputs:
            target = self.expression(output.left)
            self.drive(
                place,
                target,
                self.node("Conversion", place, value, type=self.nodes[target][3]),
                strengths_of(instance, "pull" if primitive.name.startswith("pull") else "strong"),
            )

    def is_tick(self, event: int) -> bool:
        kind, *_, parts = self.nodes[event]
        return bool(kind != "AnyChange" or self.nodes[parts[0]][4] == EACH_STEP)

    def process(self, block: Any, place: Place) -> None:
        kind, body, events = block.procedureKind.name, block.body, None
        effects = self.effects
        while kind.startswith("Always") and body.kind.name == "Block" and body.body.kind.name == "Timed":
            body = body.body
        if kind.startswith("Always") and body.kind.name == "Timed" and body.timing.kind.name != "Delay":
            events = None if body.timing.kind.name == "ImplicitEvent" else self.event(body.timing)
            body = body.stmt
        elif block.syntax.kind.name in ("AlwaysBlock", "AlwaysFFBlock") and body.kind.name != "ConcurrentAssertion":
            self.statement(body)
            if self.effects != effects:
                self.items.append(self.unsupported("an always block that does not begin with an event control", place))
            return
        self.has_clock = events is not None and any(map(self.is_tick, self.nodes[events][5]))
        statement = self.statement(body)
        self.has_clock = False
        if self.effects != effects and kind != "Final":
            self.items.append(self.node("Initial" if kind == "Initial" else "Process", place, statement, events))

    def elements(self, array: Any, path: str | None) -> None:
        for index, element in enumerate(array.elements, min(array.range.left, array.range.right)):
            self.member(element, None if path is None else f"{path}[{index}]", None)

    def member(self, symbol: Any, path: str | None, prefix: str | None) -> None:
        """`path` is the symbol's own name and `prefix` that of its scope. Without a name they are None."""
        kind = symbol.kind.name
        place = self.design.place(symbol.location)
        below = None if path is None else path + "."
        if kind in ("Net", "Variable"):
            self.declare(symbol, prefix, place)
        elif kind == "ContinuousAssign":
            self.items.append(
                self.node("Continuous", place, self.expression(symbol.assignment), value=strengths_of(symbol, "strong"))
            )
        elif kind == "ProceduralBlock":
            self.process(symbol, place)
        elif kind in ("Instance", "CheckerInstance"):
            self.instance(symbol, below)
        elif kind == "InstanceArray":
            self.elements(symbol, path)
        elif kind == "PrimitiveInstance":
            self.gate(symbol, place)
        elif kind == "GenerateBlockArray":
            for entry in symbol.entries:
                self.member(entry, None if path is None else f"{path}[{int(entry.arrayIndex)}]", None)
        elif kind == "StatementBlock" or (kind == "GenerateBlock" and not symbol.isUninstantiated):
            self.scope(symbol, below)
        elif kind == "NetAlias":
            self.items.append(self.node("Alias", place, *map(self.expression, symbol.netReferences)))
        elif kind != "GenerateBlock":
            self.items.append(self.unsupported("this kind of item", place))

    def find_defaults(self, scope: Any, members: list[Any]) -> None:
        for member in members:
            if member.kind.name == "ClockingBlock":
                keyword = member.syntax.globalOrDefault.valueText
                self.default_clock = member.event if keyword == "default" else self.default_clock
                self.global_clock = member.event if keyword == "global" else self.global_clock
            elif member.name == DEFAULT_DISABLE:
                self.default_disable = member.initializer
                while self.default_disable.kind.name == "Conversion" and self.default_disable.isImplicit:
                    self.default_disable = self.default_disable.operand
        for item in getattr(scope.syntax, "members", []):
            if item.kind.name == "DefaultClockingReference":
                self.default_clock = scope.lookupName(item.name.valueText).event

    def note_constant(self, member: Any, prefix: str) -> None:
        symbol = member.wrapped if member.kind.name == "TransparentMember" else member
        if symbol.kind.name in ("Parameter", "EnumValue") and symbol.type.isIntegral:
            if symbol.type.bitWidth <= WIDEST_CONSTANT and (digits := digits_of(symbol.value.value)):
                self.named_constants.append((prefix + symbol.name, digits, symbol.type.isSigned))

    def scope(self, scope: Any, prefix: str | None) -> None:
        members = list(scope)
        outer = self.default_clock, self.default_disable, self.global_clock
        self.find_defaults(scope, members)
        self.scope_defaults[scope] = self.default_clock, self.default_disable
        for member in members:
            kind = member.kind.name
            if prefix is not None:
                self.note_constant(member, prefix)
            if kind not in PASSIVE:
                name = member.externalName if kind.startswith("GenerateBlock") else member.name
                self.member(member, prefix + name if name and prefix is not None else None, prefix)
            for port in member.ports if kind == "MultiPort" else [member] if kind == "Port" else []:
                self.initialise_port(port, self.design.place(port.location))
        self.default_clock, self.default_disable, self.global_clock = outer

    def interface_ports(self, instance: Any, modport: str) -> None:
        if instance.kind.name == "InstanceArray":
            for element in instance.elements:
                self.interface_ports(element, modport)
            return
        directions = {member: "either" for member in instance.body if member.kind.name in ("Net", "Variable")}
        for port in instance.body.find(modport) if modport else []:
            if port.kind.name == "ModportPort" and port.internalSymbol in directions:
                directions[port.internalSymbol] = DIRECTIONS[port.direction.name].replace("input", "either")
        self.ports += [(self.variable(symbol), direction) for symbol, direction in directions.items()]

    def top_port(self, port: Any) -> None:
        if port.kind.name == "InterfacePort":
            self.member(port.connection[0], port.name, None)
            self.interface_ports(port.connection[0], port.modport)
        elif port.kind.name == "MultiPort":
            for part in port.ports:
                self.top_port(part)
        elif port.internalSymbol:
            entry = self.variable(port.internalSymbol), DIRECTIONS[port.direction.name]
            self.ports += [entry] if entry not in self.ports else []
        elif not port.isNullPort:
            self.items.append(
                self.unsupported("an expression as a port of the top module", self.design.place(port.location))
            )

    def export(self) -> dict[str, Any]:
        for port in self.top.body.portList:
            self.top_port(port)
        self.scope(self.top.body, "")
        compilation = self.design.compilation
        scopes = [(package, f"{package.name}::") for package in compilation.getPackages()]
        for scope, prefix in [*scopes, *((unit, "$unit::") for unit in compilation.getRoot().compilationUnits)]:
            for member in scope:
                self.note_constant(member, prefix)
        return {
            "boxes": self.boxes,
            "constants": self.named_constants,
            "types": self.types,
            "variables": self.variables,
            "subroutines": self.subroutines,
            "nodes": self.nodes,
            "initialisers": self.initialisers,
            "items": self.items,
            "ports": self.ports,
            "assertions": sorted(self.assertions),
        }
