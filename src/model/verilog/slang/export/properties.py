"""The sequences and properties of concurrent assumptions. Named ones arrive with their arguments filled in."""

from __future__ import annotations

from typing import Any

from expressions import Expressions
from tables import Place

UNBOUNDED = -1
REFUSED = {
    "SequenceWithMatch": "an action at the match of a sequence",
    "FirstMatch": "an action at the match of a sequence",
    "Abort": "accept_on or reject_on",
    "Case": "a case among properties",
}


def has_const_cast(expression: Any) -> bool:
    """It stands for the value at the start of an attempt, which a monitor cannot keep."""
    parts: list[Any] = []
    expression.visit(parts.append)
    return any(getattr(part, "isConstCast", False) for part in parts)


class Properties(Expressions):
    def bounds(self, range: Any) -> tuple[int, int]:
        return self.integer(range.min), self.integer(UNBOUNDED if range.max is None else range.max)

    def repeated(self, node: int, repetition: Any, place: Place) -> int:
        return self.node(repetition.kind.name, place, node, *self.bounds(repetition.range)) if repetition else node

    def distribution(self, expression: Any, place: Place) -> int:
        """The weights only guide a simulator's choice. Tools differ on whether a weight of 0 rules a value out."""
        weights = [item.weight.expr.eval(self.context) for item in expression.items if item.weight]
        if expression.defaultWeight or not all(weight.isTrue() for weight in weights):
            return self.unsupported("a weight that is the default or may be 0", place, self.vector(1))
        parts = [expression.left, *(item.value for item in expression.items)]
        return self.node("Inside", place, *map(self.expression, parts), type=self.vector(1))

    def simple(self, expression: Any, place: Place) -> int:
        if expression.kind.name == "Dist":
            return self.node("Boolean", place, self.distribution(expression, place))
        if expression.kind.name != "AssertionInstance":
            if has_const_cast(expression):
                return self.unsupported("a const cast", place)
            return self.node("Boolean", place, self.expression(expression))
        if expression.isRecursiveProperty or expression.localVars:
            return self.unsupported("a property that is recursive or has variables", place)
        body, declaration = self.property(expression.body, place), expression.symbol.syntax.parent
        if declaration.kind.name != "ClockingDeclaration":
            return body
        clocking = expression.symbol.parentScope.lookupName(declaration.blockName.valueText)
        if not clocking or clocking.kind.name != "ClockingBlock":
            return self.unsupported("a clocking block whose name is hidden", place)
        return self.node("Clocking", place, body, self.event(clocking.event))

    def concatenated(self, elements: Any, place: Place) -> int:
        """At the start, `##[m:n] s` is `1[*m:n] ##1 s`."""
        first, *rest = elements
        sequence = self.property(first.sequence, place)
        if first.delay.max != 0:
            one = self.integer(1)
            wait = self.node("Consecutive", place, self.node("Boolean", place, one), *self.bounds(first.delay))
            sequence = self.node("Delay", place, wait, sequence, one, one)
        for element in rest:
            part = self.property(element.sequence, place)
            sequence = self.node("Delay", place, sequence, part, *self.bounds(element.delay))
        return sequence

    def property(self, part: Any, place: Place) -> int:
        kind = part.kind.name
        place = self.place(part.syntax) if part.syntax else place
        if kind == "Simple":
            return self.repeated(self.simple(part.expr, place), part.repetition, place)
        if kind == "SequenceWithMatch" and not part.matchItems:
            return self.repeated(self.property(part.expr, place), part.repetition, place)
        if kind == "SequenceConcat":
            return self.concatenated(part.elements, place)
        if kind == "FirstMatch" and not part.matchItems:
            return self.node(kind, place, self.property(part.seq, place))
        if kind == "Unary":
            bounds = self.bounds(part.range) if part.range else (None, None)
            return self.node(part.op.name, place, self.property(part.expr, place), *bounds)
        if kind == "Binary":
            return self.node(part.op.name, place, self.property(part.left, place), self.property(part.right, place))
        if kind == "StrongWeak":
            return self.node(part.strength.name, place, self.property(part.expr, place))
        if kind == "Clocking":
            return self.node(kind, place, self.property(part.expr, place), self.event(part.clocking))
        if kind == "DisableIff":
            return self.node(kind, place, self.property(part.expr, place), self.expression(part.condition))
        if kind == "Conditional":
            otherwise = self.property(part.elseExpr, place) if part.elseExpr else None
            if has_const_cast(part.condition):
                return self.unsupported("a const cast", place)
            return self.node(
                "IfProperty", place, self.expression(part.condition), self.property(part.ifExpr, place), otherwise
            )
        return self.unsupported(REFUSED.get(kind, "this form of property"), place)
