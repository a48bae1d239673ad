"""The bundled examples do what their comments say."""

import shutil
import subprocess
import unittest

from support import PATIENCE_SECONDS, ROOT, SANITIZED
from tables import TableTest

EXAMPLES = ROOT / "examples"


class Examples(TableTest):
    def test_each_example_gets_its_expected_verdict(self) -> None:
        self.assert_rows(EXAMPLES / "cases.tsv")

    @unittest.skipIf(SANITIZED, "it tests the script that makes them")
    def test_circuits_made_afresh_from_the_verilog_get_the_same_verdicts(self) -> None:
        copy = shutil.copytree(EXAMPLES, self.folder / "examples", ignore=shutil.ignore_patterns("*.aag"))
        subprocess.run([ROOT / "scripts" / "make-example-circuits.sh", copy], timeout=PATIENCE_SECONDS, check=True)
        self.assert_rows(copy / "cases.tsv")

    def test_the_table_covers_every_circuit_and_specification(self) -> None:
        files = {str(path.relative_to(EXAMPLES)) for kind in ("aag", "hltl") for path in EXAMPLES.glob(f"*/*.{kind}")}
        self.assertEqual(files - set((EXAMPLES / "cases.tsv").read_text(encoding="utf-8").split()), set())
