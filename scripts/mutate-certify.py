#!/usr/bin/env python3
"""Negate each condition in src/certify in turn, and name those for which no test fails. The exit status is then 1.

With --weaken each condition is made true and false instead. Some of those mutants behave as the original does, such as
one that does a check twice, so that list is for reading. The checkout is not touched: each mutant is compiled by itself
and linked in front of the library in build/, which `make test` has built.
"""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
FLAGS = ["-std=gnu11", "-D_GNU_SOURCE", f"-I{ROOT}/src", f"-I{ROOT}/include", "-w"]
TESTS = ["test_certify_forgeries", "test_certify"]
PATIENCE_SECONDS = 120

Node = dict[str, Any]


def is_connective(node: Node) -> bool:
    while node.get("kind") in ("ParenExpr", "ImplicitCastExpr"):
        node = node["inner"][0]
    return node.get("opcode") in ("&&", "||")


def conditions(node: Node) -> Iterator[Node]:
    children = node.get("inner", [])
    if node.get("kind") in ("IfStmt", "WhileStmt", "ConditionalOperator"):
        yield children[0]
    elif node.get("kind") == "ForStmt":
        yield children[2]
    elif node.get("opcode") in ("&&", "||"):
        yield from children
    elif node.get("opcode") in ("&=", "|="):
        yield children[1]
    for child in children:
        yield from conditions(child)


def extents(path: Path) -> list[tuple[int, int]]:
    """Of the smallest conditions that the file itself spells."""
    dump = subprocess.run(["clang", *FLAGS, "-fsyntax-only", "-Xclang", "-ast-dump=json", path],
                          capture_output=True, check=True).stdout
    text = path.read_text(encoding="ascii")
    found = set()
    for function in json.loads(dump)["inner"]:
        name, offset = function.get("name", "?"), function["loc"].get("offset", 0)
        if function["kind"] == "FunctionDecl" and text.startswith(f"{name}(", offset):
            for node in conditions(function):
                begin, end = node.get("range", {}).get("begin", {}), node.get("range", {}).get("end", {})
                last = end.get("expansionLoc", end)
                is_in_macro = "expansionLoc" in begin and begin["expansionLoc"].get("offset") == last.get("offset")
                if "offset" in last and not is_in_macro and not is_connective(node):
                    found.add((begin.get("expansionLoc", begin)["offset"], last["offset"] + last["tokLen"]))
    return sorted(found)


def link_command(target: Path, mutant: Path, program: Path) -> list[str]:
    words = (target / "link.txt").read_text().split()
    words[words.index("-o") + 1] = str(program)
    return [words[0], str(mutant), *words[1:]]


def survives(source: str, scratch: Path) -> bool:
    (scratch / "mutant.c").write_text(source)
    subprocess.run(["cc", *FLAGS, "-fPIC", "-c", scratch / "mutant.c", "-o", scratch / "mutant.o"], check=True)
    for folder, name in ((BUILD, "hyperlive"), (BUILD / "tests/unit", "test_certify")):
        subprocess.run(link_command(folder / f"CMakeFiles/{name}.dir", scratch / "mutant.o", scratch / name),
                       cwd=folder, check=True)
    commands = [[str(scratch / "test_certify")], [sys.executable, "-B", "-m", "unittest", "--failfast", *TESTS]]
    environment = {**os.environ, "HYPERLIVE": str(scratch / "hyperlive")}
    try:
        return all(subprocess.run(command, cwd=ROOT / "tests", env=environment, capture_output=True, check=False,
                                  timeout=PATIENCE_SECONDS).returncode == 0 for command in commands)
    except subprocess.TimeoutExpired:
        return False


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--weaken", action="store_true")
    forms = ["(({}), 1)", "(({}), 0)"] if parser.parse_args().weaken else ["!({})"]
    mutants = survivors = 0
    with tempfile.TemporaryDirectory() as scratch:
        if not survives((ROOT / "src/certify/certify.c").read_text(encoding="ascii"), Path(scratch)):
            sys.exit("the tests fail without any mutation")
        for path in sorted((ROOT / "src/certify").glob("*.c")):
            text = path.read_text(encoding="ascii")
            for begin, end in extents(path):
                for mutated in (form.format(text[begin:end]) for form in forms):
                    mutants += 1
                    if survives(text[:begin] + mutated + text[end:], Path(scratch)):
                        survivors += 1
                        line = text.count("\n", 0, begin) + 1
                        print(f"{path.name}:{line}: {' '.join(mutated.split())}", flush=True)
    print(f"{survivors} of {mutants} mutants pass the tests")
    return 1 if survivors else 0


if __name__ == "__main__":
    sys.exit(main())
