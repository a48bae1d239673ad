"""The sequences and properties of concurrent assumptions. Named ones arrive with their arguments filled in."""

from __future__ import annotations

from typing import Any

from expressions import Expressions
from tables import Place

UNBOUNDED = -1


class Properties(Expressions):
    def bounds(self, range: Any) -> tuple[int, int]:
        return self.integer(range.min), self.integer(UNBOUNDED if range.max is None else range.max)

    def repeated(self, node: int, repetition: Any, place: Place) -> int:
        return self.node(repetition.kind.name, place, node, *self.bounds(repetition.range)) if repetition else node

    def simple(self, expression: Any, place: Place) -> int:
        if expression.kind.name != "AssertionInstance":
            return self.node("Boolean", place, self.expression(expression))
        if expression.isRecursiveProperty or expression.localVars:
            return self.unsupported("a property that is recursive or has variables", place)
        return self.property(expression.body, place)

    def concatenated(self, elements: Any, place: Place) -> int:
        """A delay at the start counts from a step at which anything may happen."""
        sequence = None
        for element in elements:
            part = self.property(element.sequence, place)
            if sequence is None and element.delay.max == 0:
                sequence = part
                continue
            if sequence is None:
                sequence = self.node("Boolean", place, self.integer(1))
            sequence = self.node("Delay", place, sequence, part, *self.bounds(element.delay))
        assert sequence is not None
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
            return self.node(
                "IfProperty", place, self.expression(part.condition), self.property(part.ifExpr, place), otherwise
            )
        return self.unsupported("this form of property", place)
