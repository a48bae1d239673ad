"""From the texts of a design to slang's elaborated top module."""

from __future__ import annotations

import os
from collections import Counter
from typing import Any

import pyslang
from pyslang import ast, parsing, syntax

Message = tuple[int, int, str]

FLAGS = ast.CompilationFlags
STRICT = FLAGS.AllowTopLevelIfacePorts | FLAGS.DisableInstanceCaching | FLAGS.AllowUnnamedGenerate
# What other tools let pass. It can change which declaration a name means, so it is tried only after STRICT.
LENIENT = (
    STRICT
    | FLAGS.AllowUseBeforeDeclare
    | FLAGS.RelaxEnumConversions
    | FLAGS.AllowHierarchicalConst
    | FLAGS.RelaxStringConversions
    | FLAGS.AllowBareValParamAssignment
    | FLAGS.AllowMergingAnsiPorts
    | FLAGS.AllowRecursiveImplicitCall
)

# slang only warns of these, and goes on with a guess.
FATAL = {
    "DuplicateDefinition",
    "Redefinition",
    "RedefinitionDifferentType",
    "UnknownSystemName",
    "RangeSelectReversed",
    "DuplicateDefparam",
    "ProtectedEnvelope",
}
HARMLESS = {"MissingTimeScale", "UnusedDefinition"}
PASSED_ON = {"WarningTask"}

EACH_STEP = "$at_each_step"  # ../prepare.c spells $global_clock so
FORMAL_FUNCTIONS = ("$anyseq", "$anyconst", "$initstate", EACH_STEP)  # of Yosys's formal flow


DECLARING_PORTS = {"PortDeclaration", "ParameterDeclarationStatement", "TypedefDeclaration"}
BINDING = {"BindDirective", "PackageImportDeclaration", "ParameterDeclarationStatement", "EmptyMember"}


def parts_of_kind(whole: Any, *kinds: Any) -> list[Any]:
    parts = []
    whole.visit(lambda part: parts.append(part) if part.kind in kinds else None)
    return parts


def token_of(literal: Any) -> Any:
    """One that slang has made up has a token without a place."""
    spelling = literal.syntax
    while spelling and spelling.kind.name == "ParenthesizedExpression":
        spelling = spelling.expression
    return spelling.getFirstToken() if spelling else parsing.Token()


class Wanted(Exception):
    def __init__(self, files: list[tuple[str, str]]) -> None:
        self.files = files


class Rejected(Exception):
    def __init__(self, message: Message) -> None:
        self.message = message


class Design:
    """One attempt at compiling the request."""

    def __init__(self, request: dict[str, Any], defines: list[str]) -> None:
        self.request = request
        self.warnings: list[Message] = []
        self.overflows: set[pyslang.SourceLocation] = set()  # of decimal literals that do not fit an int
        self.sources = pyslang.SourceManager()
        self.positions: dict[str, int] = {}
        self.buffer_positions: dict[int, int] = {}
        self.buffers = [self.assign(position, file) for position, file in enumerate(request["files"])]
        preprocessor = parsing.PreprocessorOptions()
        preprocessor.predefines = defines
        preprocessor.additionalIncludePaths = [".", *request["includes"]]  # type: ignore[list-item]
        self.left_out: list[tuple[int, int, int]] = []  # the file, the start and the end of each black box's body
        self.tree = self.parse(pyslang.Bag([preprocessor]))
        self.find_black_boxes()

    def find_black_boxes(self) -> None:
        names = self.request["black_boxes"]
        modules = parts_of_kind(self.tree.root, syntax.SyntaxKind.ModuleDeclaration) if names else []
        for name in names:
            named = [module for module in modules if module.header.name.valueText == name]
            if not named or name == self.request["top"]:
                reason = "the top module" if named else "no module here; declare it with its ports, and an empty body"
                raise Rejected((-1, 0, f"--blackbox names {name}, which is {reason}"))
            for module in named:
                parts = [part for part in module.members if part.kind.name not in DECLARING_PORTS]
                ranges = [part.sourceRange for part in parts]
                self.left_out += [(*self.place(span.start), self.place(span.end)[1]) for span in ranges]

    def assign(self, position: int, file: dict[str, str]) -> pyslang.SourceBuffer:
        folder, name = os.path.split(file["path"])
        key = file.get("key", os.path.join(os.path.realpath(folder), name))
        while key in self.positions:
            key += " "
        self.positions[key] = position
        return self.sources.assignText(key, file["text"])

    def place(self, location: pyslang.SourceLocation) -> tuple[int, int]:
        """The position of the file and the offset in it. Within a macro, the place where that is used."""
        location = self.sources.getFullyExpandedLoc(location)
        buffer = location.buffer
        if buffer.id not in self.buffer_positions:
            known = bool(buffer) and location != pyslang.SourceLocation.NoLocation
            path = str(self.sources.getFullPath(buffer)) if known else ""
            self.buffer_positions[buffer.id] = self.positions.get(path, -1)
        position = self.buffer_positions[buffer.id]
        return position, location.offset if position >= 0 else 0

    def first_error(self, diagnostics: pyslang.Diagnostics) -> Message | None:
        engine = pyslang.DiagnosticEngine(self.sources)
        self.warnings = []
        for diagnostic in diagnostics:
            name = str(diagnostic.code).removeprefix("DiagCode(").removesuffix(")")
            if name == "SignedIntegerOverflow":
                self.overflows.add(diagnostic.location)
            is_error = name in FATAL or (diagnostic.isError() and name not in HARMLESS)
            if is_error or name in PASSED_ON:
                message = (*self.place(diagnostic.location), engine.formatMessage(diagnostic))
                if any(file == message[0] and start <= message[1] <= end for file, start, end in self.left_out):
                    continue
                if is_error:
                    return message
                self.warnings.append(message)
        return None

    def parse_once(self, options: pyslang.Bag, old: set[int]) -> syntax.SyntaxTree:
        """The files are one compilation unit. Those in `old` have only the keywords of Verilog-2005."""
        buffers = []
        for position, buffer in enumerate(self.buffers[: self.request["given"]]):
            buffers += (
                [buffer]
                if position not in old
                else [
                    self.sources.assignText('`begin_keywords "1364-2005"\n'),
                    buffer,
                    self.sources.assignText("`end_keywords\n"),
                ]
            )
        tree = syntax.SyntaxTree.fromBuffers(buffers, self.sources, options)
        self.check_included(tree)
        return tree

    def check_included(self, tree: syntax.SyntaxTree) -> None:
        """slang may use only texts that were decoded like all others. The current folder is searched first."""
        wanted = {}
        for include in tree.getIncludeDirectives():
            key = str(self.sources.getFullPath(include.buffer.id)) if include.buffer else None
            if key and key not in self.positions:
                below = key.startswith(os.path.join(os.getcwd(), ""))
                wanted[key] = include.path if os.path.isfile(include.path) else os.path.relpath(key) if below else key
        if wanted:
            raise Wanted(list(wanted.items()))

    def parse(self, options: pyslang.Bag) -> syntax.SyntaxTree:
        """A .v file may use `assume` or may have a wire called `bit`, so it is read in the way that works."""
        old: set[int] = set()
        tree = self.parse_once(options, old)
        while error := self.first_error(tree.diagnostics):
            files = self.request["files"][: self.request["given"]]
            suspects = {
                position
                for position, file in enumerate(files)
                if file["path"].lower().endswith(".v") and error[0] in (position, *range(len(files), len(self.buffers)))
            }
            if suspects <= old:
                raise Rejected(error)
            old |= suspects
            tree = self.parse_once(options, old)
            again = self.first_error(tree.diagnostics)
            if again and again[0] == error[0]:
                raise Rejected(max(error, again))
        return tree

    def elaborate(self, flags: ast.CompilationFlags, binders: set[str]) -> Message | None:
        options = ast.CompilationOptions()
        options.flags = flags
        options.topModules = {self.request["top"], *binders}
        options.paramOverrides = self.request["parameters"]
        options.maxConstexprSteps = 1 << 26
        options.maxGenerateSteps = 1 << 22
        self.options = pyslang.Bag([options])
        self.compilation = ast.Compilation(self.options)
        self.functions = [
            ast.NonConstantFunction(name, self.compilation.logicType, 0, [self.compilation.intType])
            for name in FORMAL_FUNCTIONS
        ]
        for function in self.functions:
            self.compilation.addSystemSubroutine(function)
        self.compilation.addSyntaxTree(self.tree)
        return self.first_error(self.compilation.getAllDiagnostics())

    def idle_binds(self, top: Any) -> dict[Any, list[Any]]:
        """The modules that hold `bind` directives and are no part of the design, with those directives."""
        binds: dict[Any, list[Any]] = {}
        root: Any = self.tree.root
        for module in root.members if any("bind" in file["text"] for file in self.request["files"]) else []:
            if module.kind.name == "ModuleDeclaration" and "bind" in str(module):
                binds[module] = parts_of_kind(module, syntax.SyntaxKind.BindDirective)
        instances = parts_of_kind(top, ast.SymbolKind.Instance) if any(binds.values()) else []
        used = {instance.definition.name for instance in instances}
        return {module: found for module, found in binds.items() if found and module.header.name.valueText not in used}

    def check_overflows(self) -> None:
        """Tools differ in whether such a literal keeps its value. That is all one if only its 32 bits are used."""
        root = self.compilation.getRoot()
        uses = Counter(token_of(part).location for part in parts_of_kind(root, ast.ExpressionKind.IntegerLiteral))
        for part in parts_of_kind(root, ast.ExpressionKind.Conversion, ast.ExpressionKind.UnaryOp):
            negates = part.kind.name == "UnaryOp"
            if part.type.bitWidth > 32 or (part.op.name != "Minus" if negates else part.type.isSigned):
                continue
            operand = part.operand
            while operand.kind.name == "Conversion" and operand.type.bitWidth == 32 and operand.type.isSigned:
                operand = operand.operand
            if operand.kind.name == "IntegerLiteral" and (token := token_of(operand)).location in self.overflows:
                uses[token.location] -= int(token.rawText.replace("_", "")) <= (1 << 31 if negates else (1 << 32) - 1)
        for location in sorted(self.overflows):
            if uses[location] > 0:
                raise Rejected((*self.place(location), "tools differ on a number this large; give it a size"))

    def find_top(self) -> Any:
        """As a simulator would, it also elaborates the modules that do nothing but bind."""
        top = self.elaborate_top(set())
        binders = {
            module.header.name.valueText
            for module in self.idle_binds(top)
            if all(member.kind.name in BINDING for member in module.members)
        }
        top = self.elaborate_top(binders) if binders else top
        for module, binds in self.idle_binds(top).items():
            if module.header.name.valueText not in binders:
                message = f"this bind is not in force, since {module.header.name.valueText} is no part of the design"
                self.warnings.append((*self.place(binds[0].sourceRange.start), message))
        if self.overflows:
            self.check_overflows()
        return top

    def elaborate_top(self, binders: set[str]) -> Any:
        name = self.request["top"]
        error = self.elaborate(STRICT, binders) and self.elaborate(LENIENT, binders)
        if not any(getattr(definition, "name", "") == name for definition in self.compilation.getDefinitions()):
            raise Rejected((-1, 0, f"the design has no module {name}"))
        if error:
            raise Rejected(error)
        top: Any = next(instance for instance in self.compilation.getRoot().topInstances if instance.name == name)
        settable = {
            member.name
            for member in top.body
            if member.kind.name in ("Parameter", "TypeParameter") and not member.isLocalParam
        }
        for setting in self.request["parameters"]:
            if setting.partition("=")[0] not in settable:
                raise Rejected((-1, 0, f"-P names {setting.partition('=')[0]}, which is no parameter of {name}"))
        return top


class Elaborated:
    def __init__(self, request: dict[str, Any], defines: list[str]) -> None:
        self.design = Design(request, defines)
        self.top = self.design.find_top()
        self.warnings = self.design.warnings
        self.lacks_yosys = request["as_yosys"] and defines == request["defines"]


def compile_design(request: dict[str, Any]) -> Elaborated:
    """YOSYS is defined, unless the design takes that as a cue for text that is not valid."""
    defines = request["defines"]
    if not request["as_yosys"]:
        return Elaborated(request, defines)
    try:
        return Elaborated(request, [*defines, "YOSYS=1"])
    except Rejected:
        if not any("YOSYS" in file["text"] for file in request["files"]):
            raise
    return Elaborated(request, defines)
