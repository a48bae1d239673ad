"""What the tests with simulators share."""

from __future__ import annotations

import os
import re
import shutil
from pathlib import Path

from support import HYPERLIVE, Run, execute

HAS_SIMULATORS = all(map(shutil.which, ("iverilog", "verilator", "c++")))
# Most of a run with Verilator goes into compiling its own library, which ccache does only once.
CACHED = {**os.environ, "PATH": f"/usr/lib/ccache{os.pathsep}{os.environ['PATH']}"}


def simulate(*arguments: str, cwd: Path, **environment: str) -> Run:
    return execute(HYPERLIVE, "simulate", *arguments, cwd=cwd, env={**CACHED, **environment})


def replay(testbench: str, *design: str, cwd: Path, simulator: str = "icarus") -> Run:
    """Compiles and runs a replay.sv with the design's files."""
    if simulator == "icarus":
        built = execute("iverilog", "-g2012", "-s", "replay", "-o", "replay.vvp", *design, testbench, cwd=cwd)
        return built if built.status else execute("vvp", "replay.vvp", cwd=cwd)
    built = execute("verilator", "--binary", "-Wno-fatal", "--top-module", "replay", "-MAKEFLAGS",
                    "OPT_FAST=-O0 OPT_GLOBAL=-O0", *design, testbench, cwd=cwd, env=CACHED)
    return built if built.status else execute(cwd / "obj_dir/Vreplay", cwd=cwd)


def defined_percent(run: Run) -> float:
    return float(re.findall(r"both sides defined ([\d.]+)%", run.stdout)[0])


def changed_percent(run: Run) -> float:
    return float(re.findall(r"([\d.]+)% of the \d+ register bits? changed", run.stdout)[0])
