"""What a released hyperlive has written stays valid. The folders in released/ are never written again.

Their pages and waveforms, which hyperlive never reads, are left out.
"""

from __future__ import annotations

import shutil

from support import ROOT, CommandTest


class FormatOne(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(ROOT / "tests/released/format-1", self.folder, dirs_exist_ok=True)

    def claims(self, *arguments: str) -> list[str]:
        run = self.hyperlive("certify", *arguments, "--json")
        self.assertEqual(run.status, 0, run)
        return [result["claim"] for result in run.results]

    def test_the_evidence_of_check_is_valid(self) -> None:
        self.assertEqual(self.claims("checked", "model.aag", "spec.hltl"),
                         ["holds", "holds", "fails", "holds", "holds", "holds", "fails"])

    def test_the_evidence_of_synth_is_valid(self) -> None:
        for verdict in ("realizable", "unrealizable"):
            self.assertEqual(self.claims(verdict, f"{verdict}.hltl"), [verdict])

    def test_the_strategies_still_win(self) -> None:
        for name in ("lookahead", "prophecy"):
            self.assert_verdict(self.hyperlive("check", "model.aag", "spec.hltl", "--property", name,
                                               "--strategy", f"checked/{name}/strategy.aag"), "holds")

    def test_evidence_on_verilog_is_valid_for_the_classic_reader(self) -> None:
        self.assertEqual(self.claims("verilog/checked", "verilog/design.sv", "verilog/spec.hltl"),
                         ["holds", "fails", "holds", "holds"])

    def test_a_strategy_for_verilog_still_wins_with_the_classic_reader(self) -> None:
        run = self.hyperlive("check", "verilog/design.sv", "verilog/spec.hltl", "--property", "mirrored",
                             "--strategy", "verilog/checked/mirrored/strategy.aag", "--reader", "classic")
        self.assert_verdict(run, "holds")

    def test_a_new_run_can_reuse_the_folder(self) -> None:
        self.assertEqual(self.hyperlive("check", "model.aag", "spec.hltl", "--out", "checked").status, 1)
