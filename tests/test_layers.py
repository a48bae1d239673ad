"""The folders of src/ include each other as docs/architecture.md says."""

import pathlib
import re
import unittest

ROOT = pathlib.Path(__file__).resolve().parent.parent


def documented_folders():
    return re.findall(r"^\| `(\w+)` \|", (ROOT / "docs/architecture.md").read_text(), re.MULTILINE)


def included_folders(folder):
    texts = [path.read_text() for path in (ROOT / "src" / folder).rglob("*.[ch]")]
    return {name for text in texts for name in re.findall(r'#include "(\w+)/', text)} - {folder}


class Layers(unittest.TestCase):
    def test_the_architecture_page_lists_every_folder(self):
        self.assertCountEqual(documented_folders(), [path.name for path in (ROOT / "src").iterdir()])

    def test_includes_point_one_way(self):
        folders = documented_folders()
        for position, folder in enumerate(folders):
            self.assertLessEqual(included_folders(folder), set(folders[:position]), folder)

    def test_certify_reaches_no_engine_and_no_search(self):
        reached, pending = set(), {"certify"}
        while pending:
            reached |= pending
            pending = set().union(*map(included_folders, pending)) - reached
        self.assertEqual(reached & {"engine", "diagram", "automaton", "search", "exact", "hyper", "synth"}, set())

    def test_the_command_line_sees_only_the_public_header(self):
        self.assertEqual(included_folders("cli"), set())
