"""Runs that do not end by themselves: limits, Ctrl-C and the progress line."""

from __future__ import annotations

import contextlib
import functools
import itertools
import os
import pty
import re
import select
import signal
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

from support import HYPERLIVE, PATIENCE_SECONDS, CommandTest

WIDTH = 48
PRIME = 2**89 - 1
NO_FACTORS = "forall A. G !factored[A]"
ENGINES = ("native", "abc")


@functools.cache
def factoring_circuit() -> str:
    """Its latch `factored` is set when two input words multiply to PRIME. No solver can show that it never is."""
    gates: list[str] = []
    latch = 2 * (2 * WIDTH + 1)

    def both(a: int, b: int) -> int:
        literal = latch + 2 * (len(gates) + 1)
        gates.append(f"{literal} {a} {b}")
        return literal

    def differ(a: int, b: int) -> int:
        return both(both(a, b) ^ 1, both(a ^ 1, b ^ 1) ^ 1)

    inputs = range(2, latch, 2)
    product = [0] * (2 * WIDTH)
    for shift, x in enumerate(inputs[:WIDTH]):
        carry = 0
        for place, y in enumerate(inputs[WIDTH:], shift):
            a, b = product[place], both(x, y)
            half = differ(a, b)
            product[place], carry = differ(half, carry), both(both(a, b) ^ 1, both(half, carry) ^ 1) ^ 1
        product[shift + WIDTH] = carry
    equal = functools.reduce(both, (bit if PRIME >> place & 1 else bit ^ 1 for place, bit in enumerate(product)))
    lines = [f"aag {latch // 2 + len(gates)} {len(inputs)} 1 0 {len(gates)}", *inputs, f"{latch} {equal}", *gates]
    return "".join(f"{line}\n" for line in lines) + "l0 factored\n"


def living_processes(session: int) -> dict[int, str]:
    """The name of each process in a session that is more than a zombie."""
    names = {}
    for path in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError):
            name, _, rest = path.read_text(errors="replace").partition("(")[2].rpartition(")")
            state, _, _, its_session = rest.split()[:4]
            if int(its_session) == session and state != "Z":
                names[int(path.parent.name)] = name
    return names


class Limits(CommandTest):
    def test_the_time_limit_gives_unknown_and_no_progress_line_on_a_pipe(self) -> None:
        run = self.check(factoring_circuit(), NO_FACTORS, "--json", "--timeout", "1.5")
        self.assert_verdict(run, "unknown")
        self.assertIn("time", run.results[0]["reason"].lower(), run)
        self.assertEqual(run.stderr, "")

    def test_the_time_limit_stops_abc_too(self) -> None:
        run = self.check(factoring_circuit(), NO_FACTORS, "--json", "--timeout", "0.5", "--engine", "abc")
        self.assert_verdict(run, "unknown")
        self.assertIn("time", run.results[0]["reason"].lower(), run)

    def test_the_memory_limit_gives_unknown(self) -> None:
        run = self.check(factoring_circuit(), NO_FACTORS, "--json", "--memory", "8", "--timeout", "60")
        self.assert_verdict(run, "unknown")
        self.assertIn("memory", run.results[0]["reason"].lower(), run)


class WhileRunning(CommandTest):
    def start(self, *options: str, stderr: int = subprocess.DEVNULL) -> subprocess.Popen[bytes]:
        """Starts the endless check in a session of its own, with the test's folder for its temporary files."""
        arguments = [self.write("model.aag", factoring_circuit()), self.write("spec.hltl", NO_FACTORS), *options]
        # A shell starts background jobs, such as these tests, with SIGINT ignored.
        process = subprocess.Popen([HYPERLIVE, "check", "--jobs", "2", *arguments], cwd=self.folder,
                                   env={**os.environ, "TMPDIR": str(self.folder), "TERM": "xterm"},
                                   stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=stderr,
                                   start_new_session=True,
                                   preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.addCleanup(self.stop, process)
        return process

    def stop(self, process: subprocess.Popen[bytes]) -> None:
        for member in living_processes(process.pid):
            with contextlib.suppress(ProcessLookupError):
                os.kill(member, signal.SIGKILL)
        process.wait()

    def wait_until(self, condition: Callable[[], bool], what: str) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not condition():
            self.assertLess(time.monotonic(), deadline, f"gave up waiting until {what}")
            time.sleep(0.01)

    def interrupt(self, engine: str, send: Callable[[int, int], None]) -> None:
        process = self.start("--engine", engine)

        def is_working() -> bool:
            self.assertIsNone(process.poll(), "the check ended by itself")
            names = list(living_processes(process.pid).values())
            return any("abc" in name for name in names) if engine == "abc" else len(names) > 1

        self.wait_until(is_working, "the workers run")
        send(process.pid, signal.SIGINT)
        self.assertIn(process.wait(PATIENCE_SECONDS), (128 + signal.SIGINT, -signal.SIGINT))
        self.wait_until(lambda: not living_processes(process.pid), "the workers are gone")
        self.assertEqual(sorted(os.listdir(self.folder)), ["model.aag", "spec.hltl"])

    def test_ctrl_c_leaves_no_process_and_no_temporary_file(self) -> None:
        # A terminal signals the whole process group; a script usually signals the first process only.
        for engine, send in itertools.product(ENGINES, (os.killpg, os.kill)):
            with self.subTest(engine=engine, send=send.__name__):
                self.interrupt(engine, send)

    def test_a_terminal_shows_a_progress_line_that_overwrites_itself(self) -> None:
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        process = self.start(stderr=terminal)
        shown = bytearray()

        def shows_progress() -> bool:
            self.assertIsNone(process.poll(), "the check ended by itself")
            if select.select([screen], [], [], 0)[0]:
                shown.extend(os.read(screen, 4096))
            return b"\r" in shown and re.search(rb"[a-z]{3}", shown) is not None

        self.wait_until(shows_progress, "a line appears")
        self.assertNotIn(b"\n", shown)
