"""The commands that the README and the guides show work, and their links lead somewhere."""

from __future__ import annotations

import re
import shutil

from support import HYPERLIVE, ROOT, CommandTest, execute

PAGES = [ROOT / "README.md", ROOT / "examples/README.md", *sorted(ROOT.glob("docs/*.md"))]
VERDICT = re.compile(r"(?m)^(?:\S+: (?:holds|fails|unknown|realizable|valid|agrees)|Counterexample found.*)$")


class Commands(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(ROOT / "examples", self.folder / "examples")
        (self.folder / "build").symlink_to(HYPERLIVE.parent)

    def run_page(self, page: str, folder: str = ".") -> None:
        """A `console` block shows the verdicts that a command prints. In an `sh` block it must only be decided."""
        blocks = re.findall(r"(?ms)^```(sh|console)\n(.*?)^```", (ROOT / page).read_text().replace("\\\n", ""))
        self.assertTrue(blocks)
        for kind, text in blocks:
            steps = re.findall(r"(?ms)^\$ (.*?)\n(.*?)(?=^\$ |\Z)", text) if kind == "console" else [
                (line, None) for line in text.splitlines()]
            for command, shown in steps:
                with self.subTest(command):
                    self.run_command(command.removeprefix("sudo "), shown, folder)

    def run_command(self, command: str, shown: str | None, folder: str) -> None:
        if command.startswith("make "):
            # test_install.py runs these for real.
            run = execute("sh", "-c", f"make --dry-run {command.removeprefix('make ')}", cwd=ROOT)
            self.assertEqual(run.status, 0, run)
        elif "slurm" not in command:
            run = execute("sh", "-c", command, cwd=self.folder / folder)
            if shown is None:
                self.assertIn(run.status, (0, 1), run)
            else:
                self.assertEqual(VERDICT.findall(run.stdout), VERDICT.findall(shown), run)
            self.assertNotIn("error", run.stderr, run)

    def test_the_readme(self) -> None:
        self.run_page("README.md")

    def test_the_tutorials(self) -> None:
        for page in ("first-leak", "tutorial"):
            self.run_page(f"docs/{page}.md", "examples")

    def test_the_pages_on_evidence_batches_mchyper_and_simulators(self) -> None:
        for page in ("evidence", "batch", "mchyper", "simulate"):
            self.run_page(f"docs/{page}.md")


class Text(CommandTest):
    def test_every_link_leads_to_a_file_and_a_heading(self) -> None:
        for page in PAGES:
            for path, anchor in re.findall(r"\]\((?!https?:)([\w./-]*\.?\w*)#?([\w-]*)\)", re.sub(
                    r"(?s)```.*?```|`[^`\n]*`", "", page.read_text())):
                with self.subTest(f"{page.name}: {path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        headings = re.findall(r"(?m)^#+ (.*)", target.read_text().lower())
                        self.assertIn(anchor, [re.sub(r"[^\w -]", "", text).replace(" ", "-") for text in headings])

    def test_the_reference_lists_every_option(self) -> None:
        reference = (ROOT / "docs/command-line.md").read_text()
        for option in re.findall(r"(?m)^ +(?:-\w, )?(--[\w-]+)", self.hyperlive("--help").stdout):
            self.assertIn(f"`{option}", reference)
