"""Runs that do not end by themselves or go wrong: limits, signals, full disks, closed pipes; the progress line."""

from __future__ import annotations

import contextlib
import functools
import itertools
import json
import os
import pty
import re
import resource
import select
import signal
import subprocess
import time
import unittest
from collections.abc import Callable
from pathlib import Path
from unittest import mock

from support import HYPERLIVE, PATIENCE_SECONDS, SANITIZED, CommandTest, Run, execute

WIDTH = 48
PRIME = 2**89 - 1
NO_FACTORS = "forall A. G !factored[A]"
DELAY = "aag 2 1 1 0 0\n2\n4 2\ni0 a\nl0 last\n"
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


class Scarcity(CommandTest):
    def limited(self, kind: int, limit: int, *arguments: str) -> Run:
        return execute(HYPERLIVE, *arguments, cwd=self.folder,
                       preexec_fn=lambda: resource.setrlimit(kind, (limit, limit)))

    @unittest.skipIf(SANITIZED, "the sanitizers need terabytes of address space")
    def test_a_lying_header_is_refused_in_little_address_space(self) -> None:
        for header in ("aag 4000000000 1000000000 1000000000 0 2000000000", "aig 2000000000 2000000000 0 0 0",
                       "aig 2000000000 0 0 0 2000000000", "aag 0 0 0 0 0 0 0 1\n4000000000"):
            model = self.write("model.aig", f"{header}\n")
            self.assert_error(self.limited(resource.RLIMIT_AS, 64 << 20, "check", model, "-f", "true"), "model.aig")

    @unittest.skipIf(SANITIZED, "the sanitizers need terabytes of address space")
    def test_running_out_of_address_space_gives_unknown(self) -> None:
        inputs = self.write("model.aag", factoring_circuit()), "-f", NO_FACTORS, "--timeout", "1"
        for megabytes in (12, 28, 32, 40):
            self.assert_verdict(self.limited(resource.RLIMIT_AS, megabytes << 20, "check", *inputs), "unknown")

    @unittest.skipIf(SANITIZED, "the sanitizers need descriptors of their own")
    def test_running_out_of_descriptors_gives_no_wrong_verdict(self) -> None:
        inputs = self.write("model.aag", DELAY), "-f", "forall A. exists B. G (a[B] = X a[A])"
        for count in range(4, 14):
            self.assertIn(self.limited(resource.RLIMIT_NOFILE, count, "check", *inputs).status, (0, 2, 3))

    def test_a_full_disk_is_an_error_and_leaves_no_part_of_a_file(self) -> None:
        self.write("product.aig", "precious")
        inputs = self.write("model.aag", factoring_circuit()), "-f"
        for arguments in (("export", *inputs, NO_FACTORS, "-o", "product.aig"),
                          ("check", *inputs, "factored", "--out", "out")):
            self.assert_not_written(self.limited(resource.RLIMIT_FSIZE, 1000, *arguments), "cannot write")
        self.assertEqual((self.folder / "product.aig").read_text(), "precious")
        self.assertEqual(list(self.folder.rglob(".*")), [])
        self.assertNotEqual(self.hyperlive("certify", "out", *inputs, "factored").status, 0)

    def test_output_that_is_lost_does_not_exit_as_a_verdict(self) -> None:
        reader, writer = os.pipe()
        os.close(reader)
        command = [HYPERLIVE, "check", self.write("model.aag", DELAY), "-f", "G (a -> X last)"]
        for output in (writer, os.open("/dev/full", os.O_WRONLY)):
            done = subprocess.run(command, cwd=self.folder, stdout=output, stderr=subprocess.DEVNULL,
                                  timeout=PATIENCE_SECONDS, check=False)
            os.close(output)
            self.assertIn(done.returncode, (2, -signal.SIGPIPE))

    @unittest.skipIf(SANITIZED, "the sanitizers need terabytes of address space")
    def test_no_result_is_dropped_for_lack_of_memory(self) -> None:
        result = {"property": "main", "verdict": "fails", "reason": "", "seconds": 0, "traces": [{}] * 200_000}
        results = self.write("results.json", json.dumps({"format": 1, "results": [result]}))
        runs = [self.limited(resource.RLIMIT_AS, megabytes << 20, "merge", "-f", "true", results)
                for megabytes in (40, 400)]
        self.assertIn("memory limit", runs[0].stdout)
        self.assert_verdict(runs[1], "fails")

    def test_nesting_does_not_depend_on_the_limit_of_the_stack(self) -> None:
        model = self.write("m.smv", f"MODULE main VAR a : boolean; DEFINE o := {'(' * 3900}a{')' * 3900};")
        self.assert_verdict(self.limited(resource.RLIMIT_STACK, 256 << 10, "check", model, "-f", "G (o = a)"), "holds")

    def test_limits_that_stop_yosys_are_named(self) -> None:
        model = self.write("m.v", "module m(input a, output o); assign o = a; endmodule")
        arguments = "check", model, "-f", "G o", "--reader", "classic"
        self.assert_error(self.limited(resource.RLIMIT_FSIZE, 500, *arguments), "ulimit -f")
        self.assert_error(self.limited(resource.RLIMIT_NOFILE, 64, *arguments), "ulimit -n")

    def test_a_killed_yosys_is_no_bad_input(self) -> None:
        (self.folder / self.write("yosys", "#!/bin/sh\nkill -9 $$\n")).chmod(0o755)
        with mock.patch.dict(os.environ, PATH=f"{self.folder}:{os.environ['PATH']}"):
            run = self.hyperlive("check", self.write("m.v", "module m(input a); endmodule"), "-f", "G a",
                                 "--reader", "classic")
        self.assert_verdict(run, "unknown")
        self.assertIn("killed", run.stdout)

    def test_closed_standard_streams_do_not_disturb_the_workers(self) -> None:
        for closed, engine in itertools.product(([0], [2], [0, 2]), ENGINES):
            run = execute(HYPERLIVE, "check", self.write("model.aag", DELAY), "-f", "G (a -> X X last)", "--engine",
                          engine, cwd=self.folder, preexec_fn=lambda: [os.close(stream) for stream in closed])
            self.assert_verdict(run, "fails")

    def test_a_chain_of_a_million_gates_is_ordinary(self) -> None:
        count = 100_000 if SANITIZED else 1_000_000
        gates = "".join(f"{2 * at + 8} {2 * at + 7} {2 + at % 2 * 2}\n" for at in range(count))
        model = f"aag {count + 3} 2 1 0 {count}\n2\n4\n6 {2 * count + 6}\n{gates}l0 out\n"
        self.assert_verdict(self.check(model, "forall A B. G (inputs[A] = inputs[B]) -> G (out[A] = out[B])"), "holds")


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

    def test_a_killed_process_gives_unknown_and_leaves_no_orphan(self) -> None:
        # In the order of their start: the program, the supervisor, the command's worker, the engines.
        for position in range(4):
            process = self.start("--timeout", "60" if position < 3 else "4")
            self.wait_until(lambda: len(living_processes(process.pid)) > 4, "the engines run")
            with contextlib.suppress(ProcessLookupError):
                os.kill(sorted(living_processes(process.pid))[position], signal.SIGKILL)
            self.assertIn(process.wait(PATIENCE_SECONDS), (3, -signal.SIGKILL))
            self.wait_until(lambda: not living_processes(process.pid), "the workers are gone")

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
