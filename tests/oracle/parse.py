"""Reads a property whose formula is fully parenthesised, over signals with plain names."""

from __future__ import annotations

import re

from .formula import UNARY, Atom, Formula, Property, apply


def parse(text: str) -> Property:
    *blocks, body = text.split(".")
    quantifiers = {trace: quantifier for quantifier, *traces in map(str.split, blocks) for trace in traces}
    tokens = iter(re.findall(r"\w+\[\w+\]|\w+|<->|->|\S", body))

    def formula(token: str) -> Formula:
        if token in ("true", "false"):
            return apply(token)
        if token != "(":
            signal, trace = token.removesuffix("]").split("[")
            return Atom(signal, trace)
        first = next(tokens)
        operands = [] if first in UNARY else [formula(first)]
        result = apply(next(tokens) if operands else first, *operands, formula(next(tokens)))
        if next(tokens) != ")":
            raise ValueError(f"{text} is not fully parenthesised")
        return result

    return Property(quantifiers, formula(next(tokens)))
