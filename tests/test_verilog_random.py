"""Random designs are read as a simulator runs them.

The instance `seedN` in a failure is the module of that seed. A long run also meets mistakes of the simulators, about
one in a hundred modules, so work out a difference by hand before blaming the reader.
"""

from __future__ import annotations

import unittest
from typing import Callable

from oracle.generate import seeds
from oracle.generate_verilog import batch, clocked_module, procedural_module
from simulators import HAS_SIMULATORS, changed_percent, defined_percent, simulate
from support import CommandTest


@unittest.skipUnless(HAS_SIMULATORS, "Icarus Verilog or Verilator is not installed")
class RandomVerilogTest(CommandTest):
    def assert_agreement(self, module: Callable[[int], str], count: int, simulator: str) -> None:
        """Several modules share a run, since a simulator is slow to start."""
        numbers, size = seeds(count), 5
        for start in range(0, len(numbers), size):
            modules = {seed: module(seed) for seed in numbers[start:start + size]}
            with self.subTest(seeds=list(modules)):
                name = self.write("design.sv" if simulator == "verilator" else "design.v", batch(modules))
                run = simulate(name, "--top", "top", "--reader", "slang", "--simulator", simulator, "--cycles", "200",
                               cwd=self.folder)
                self.assertEqual(run.status, 0, run)
                self.assertGreater(defined_percent(run), 85, run)
                self.assertGreater(changed_percent(run), 10, run)

    def test_procedural_verilog(self) -> None:
        self.assert_agreement(lambda seed: procedural_module(seed, is_system_verilog=False), 30, "icarus")

    def test_procedural_system_verilog(self) -> None:
        self.assert_agreement(lambda seed: procedural_module(seed, is_system_verilog=True), 5, "verilator")

    def test_one_clock(self) -> None:
        self.assert_agreement(lambda seed: clocked_module(seed, has_one_clock=True), 20, "icarus")

    def test_several_clocks(self) -> None:
        self.assert_agreement(lambda seed: clocked_module(seed, has_one_clock=False), 30, "icarus")
