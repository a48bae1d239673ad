"""Runs can be repeated and looked into, and what is known when they are cut short is kept."""

from __future__ import annotations

import json
import re
import signal
import subprocess
import sys

from evidence import EvidenceTest
from support import HYPERLIVE, PATIENCE_SECONDS
from test_certify_forgeries import COUNTER, with_counter
from test_limits import DELAY, NO_FACTORS, factoring_circuit

SPECIFICATIONS = {"realizable": "inputs r; outputs g h; G (r -> F g) & G F h & G !(g & h)",
                  "unrealizable": "inputs i; outputs o; F G o <-> G F i"}


def shift_register(length: int) -> str:
    """`last` repeats the input `a` after so many steps."""
    latches = "".join(f"{2 * i + 4} {2 * i + 2}\n" for i in range(length))
    return f"aag {length + 1} 1 {length} 0 0\n2\n{latches}i0 a\nl{length - 1} last\n"


class Repeating(EvidenceTest):
    def files_of(self, *arguments: str) -> dict[str, bytes]:
        self.clear()
        run = self.hyperlive(*arguments, "--jobs", "1", "--out", "out")
        self.assertIn(run.status, (0, 1), run)
        files = {str(path): path.read_bytes() for path in (self.folder / "out").rglob("*") if path.is_file()}
        return {**files, "output": run.stdout.encode()}

    def test_one_job_gives_the_same_evidence_beside_a_busy_loop(self) -> None:
        commands = [("check", self.write("long.aag", shift_register(150)), "-f", "G F a -> G F !last"),
                    ("check", "long.aag", "-f", "forall A B. G (a[A] = a[B]) -> G (last[A] = last[B])"),
                    ("check", self.write("short.aag", shift_register(3)), "-f",
                     "forall A. exists B. G (X a[A] <-> a[B]) & G (F last[A] -> F last[B])"),
                    *(("synth", "-f", text) for text in SPECIFICATIONS.values())]
        idle = [self.files_of(*command) for command in commands]
        for _ in range(2):
            loop = subprocess.Popen([sys.executable, "-c", "while True: pass"])
            self.addCleanup(loop.wait)
            self.addCleanup(loop.kill)
        for command, files in zip(commands, idle):
            with self.subTest(command):
                self.assertEqual(self.files_of(*command), files)
                self.assertEqual(self.files_of(*command, "--verbose"), files)


class Log(EvidenceTest):
    def winners(self, model: str, formula: str, *options: str) -> set[str]:
        run = self.hyperlive("check", self.write("m.aag", model), "-f", formula, "--jobs", "1", "-v", "--out", "out",
                             *options)
        self.assertIn(run.status, (0, 1), run)
        self.assert_judgement(self.certify("m.aag", "-f", formula), "valid", "unknown")
        return set(re.findall(r"won by ([\w ]+)", run.stderr))

    def test_it_says_what_was_read_what_was_removed_and_who_won(self) -> None:
        run = self.check(DELAY, "forall A B. G (a[A] = a[B]) -> G (last[A] = last[B])", "--verbose")
        self.assert_verdict(run, "holds")
        for line in (r"has 1 latches, 1 inputs", r"main: substitution leaves \d+ of", "won by IC3", "megaticks: "):
            self.assertRegex(run.stderr, line)
        self.assertEqual(self.check(DELAY, "G a").stderr, "")

    def test_the_first_turn_hands_over_to_the_race_and_that_to_its_late_members(self) -> None:
        self.assertEqual(self.winners(shift_register(300), "G !last"), {"bounded model checking"})
        self.assertEqual(self.winners(DELAY, "G (a -> X last)"), {"IC3"})
        self.assertEqual(self.winners(with_counter(1, ["top"], [], "o0 top\n", bits=9), "G F top"),
                         {"decision diagrams"})

    def test_the_race_of_searches_names_its_winner(self) -> None:
        for winner, formula, method in (
                ("tables", "forall A. exists B. G (a[A] = a[B])", "strategy"),
                ("the explicit procedure", "forall A. exists B. a[B] <-> F G a[A]", "auto")):
            with self.subTest(winner):
                self.assertIn(winner, self.winners(DELAY, formula, "--method", method))


class CutShort(EvidenceTest):
    def test_the_depth_is_the_number_of_steps_without_a_violation(self) -> None:
        run = self.check(factoring_circuit(), NO_FACTORS, "--json", "--timeout", "3")
        self.assert_verdict(run, "unknown")
        self.assertEqual(run.results[0]["depth"], 1)

    def test_liveness_has_no_depth(self) -> None:
        run = self.check(COUNTER, "G F top", "--json", "--timeout", "0.3")
        self.assertNotIn("depth", run.results[0])

    def start(self, *options: str) -> subprocess.Popen[str]:
        specification = f"property hard {{ {NO_FACTORS} }} property easy {{ !factored }}"
        arguments = self.write("model.aag", factoring_circuit()), self.write("spec.hltl", specification)
        process = subprocess.Popen([HYPERLIVE, "check", *arguments, "--timeout", str(PATIENCE_SECONDS), *options],
                                   cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True,
                                   preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def test_a_result_is_printed_while_an_earlier_property_is_open(self) -> None:
        process = self.start()
        self.assertEqual(process.stdout.readline(), "easy: holds\n")
        self.assertIsNone(process.poll())
        process.send_signal(signal.SIGINT)
        self.assertRegex(process.stdout.read(), "hard: unknown\n  the run was cancelled")

    def test_ctrl_c_keeps_verdicts_depths_and_evidence(self) -> None:
        process = self.start("--json", "--verbose", "--out", "out")
        awaited = {"easy: took", "hard, bounded model checking: no violation within 1 steps"}
        while awaited:
            line = process.stderr.readline()
            self.assertTrue(line)
            awaited = {part for part in awaited if part not in line}
        process.send_signal(signal.SIGINT)
        hard, easy = json.loads(process.stdout.read())["results"]
        self.assertEqual((hard["verdict"], hard["depth"], easy["verdict"]), ("unknown", 1, "holds"))
        self.assertEqual(self.certify("model.aag", "spec.hltl").verdicts, {"hard": "unknown", "easy": "valid"})

    def test_a_verdict_is_printed_although_its_evidence_cannot_be_written(self) -> None:
        (self.folder / "out/main").mkdir(parents=True)
        self.write("out/main/report.html", "mine")
        for arguments, verdict in ((("check", self.write("m.aag", DELAY), "-f", "G a"), "fails"),
                                   (("synth", "-f", SPECIFICATIONS["realizable"]), "realizable")):
            run = self.hyperlive(*arguments, "--out", "out", "--json")
            self.assertEqual(run.verdicts, {"main": verdict}, run)
            self.assert_not_written(run, "report.html was not written by hyperlive")
