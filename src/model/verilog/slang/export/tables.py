"""The tables of the tree: types, variables and nodes. Each entry refers to others by their positions."""

from __future__ import annotations

from typing import Any

import pyslang

from compilation import Elaborated

Place = tuple[int, int]
NOWHERE = (-1, 0)

NET_KINDS = {
    "Wire": "wire",
    "Tri": "wire",
    "UWire": "wire",
    "WAnd": "wand",
    "TriAnd": "wand",
    "WOr": "wor",
    "TriOr": "wor",
    "Tri0": "tri0",
    "Tri1": "tri1",
    "Supply0": "supply0",
    "Supply1": "supply1",
}


def digits_of(value: Any) -> str | None:
    """The bits of one of slang's constants, from the left, or None if it holds more than integers."""
    if isinstance(value, pyslang.SVInt):
        width = value.bitWidth
        unsigned = value.slice(width - 1, 0)
        unsigned.setSigned(False)
        return unsigned.toString(pyslang.LiteralBase.Binary, False).rjust(width, "0")
    if not isinstance(value, list):
        return None
    parts = [digits_of(part.value) for part in value]
    return None if None in parts else "".join(map(str, parts))


class Tables:
    def __init__(self, elaborated: Elaborated) -> None:
        self.design = elaborated.design
        self.types: list[dict[str, Any]] = []
        self.variables: list[dict[str, Any]] = []
        self.nodes: list[tuple[Any, ...]] = []
        # pyslang gives the same object for the same symbol as long as that object is kept.
        self.type_positions: dict[Any, int] = {}
        self.type_texts: dict[str, int] = {}
        self.constants: dict[tuple[int, str], int] = {}

    def node(self, kind: str, place: Place, *parts: int | None, type: int | None = None, value: Any = None) -> int:
        self.nodes.append((kind, *place, type, value, parts))
        return len(self.nodes) - 1

    def constant(self, type: int, digits: str) -> int:
        if (type, digits) not in self.constants:
            self.constants[type, digits] = self.node("Constant", NOWHERE, type=type, value=digits)
        return self.constants[type, digits]

    def integer(self, value: int) -> int:
        return self.constant(self.vector(32, signed=True), f"{value & 0xffffffff:032b}")

    def add_type(self, entry: dict[str, Any]) -> int:
        position = self.type_texts.setdefault(repr(entry), len(self.types))
        if position == len(self.types):
            self.types.append(entry)
        return position

    def vector(self, width: int, signed: bool = False) -> int:
        return self.add_type({"kind": "packed", "width": width, "signed": signed, "left": width - 1, "right": 0})

    def type(self, type: Any) -> int:
        if type not in self.type_positions:
            self.type_positions[type] = self.add_type(self.describe(type.canonicalType))
        return self.type_positions[type]

    def width(self, type: int) -> int:
        return int(self.types[type]["width"])

    def fields(self, type: Any) -> list[tuple[str, int, int]]:
        """With their offsets. The first one lies highest, also in a struct that is not packed."""
        fields = []
        offset = 0
        for field in reversed([member for member in type if member.kind.name == "Field"]):
            fields.append((field.name, self.type(field.type), field.bitOffset if type.isIntegral else offset))
            offset += self.width(fields[-1][1])
        return fields[::-1]

    def describe_packed(self, type: Any) -> dict[str, Any]:
        entry = {
            "kind": "packed",
            "width": type.bitWidth,
            "signed": type.isSigned,
            "left": type.fixedRange.left,
            "right": type.fixedRange.right,
            "two_state": not type.isFourState,
        }
        if type.isEnum:
            entry["names"] = [(member.name, digits_of(member.value.value)) for member in type]
        elif type.isPackedArray and type.elementType.bitWidth > 1:
            entry["element"] = self.type(type.elementType)
        elif type.isStruct or type.isPackedUnion:
            entry["fields"] = self.fields(type)
        return entry

    def describe(self, type: Any) -> dict[str, Any]:
        kind = type.kind.name
        if type.isIntegral and not type.isTaggedUnion:
            return self.describe_packed(type)
        if type.isFloating and type.bitWidth == 64:
            return {"kind": "real", "width": 64, "two_state": True}
        if kind == "FixedSizeUnpackedArrayType" and self.width(element := self.type(type.elementType)):
            return {
                "kind": "array",
                "width": self.width(element) * type.range.width,
                "element": element,
                "left": type.range.left,
                "right": type.range.right,
            }
        if kind == "UnpackedStructType" and all(widths := [self.width(field[1]) for field in self.fields(type)]):
            return {"kind": "struct", "width": sum(widths), "fields": self.fields(type)}
        return {"kind": "other", "width": 0, "name": str(type)}
