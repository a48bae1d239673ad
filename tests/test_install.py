"""Installed from the Debian package, and from a clone, hyperlive works outside its checkout."""

from __future__ import annotations

import os
import re
import shlex
import shutil
import subprocess
import unittest
from pathlib import Path

from support import HYPERLIVE, ROOT, CommandTest, execute

BUILD_SECONDS = 500

# The classic reader refuses this.
SYSTEMVERILOG = """package p; typedef struct packed { logic [3:0] high, low; } pair_t; endpackage
module swap import p::*; (input pair_t d, output pair_t q); assign q = '{high: d.low, low: d.high}; endmodule
"""
SWAPS = "G (d = 18 -> q = 33)"


class Installation(CommandTest):
    def sh(self, *command: str | Path, cwd: Path | None = None, **variables: str) -> str:
        # An outer make must not pass its own variables on.
        environment = {**os.environ, "MAKEFLAGS": "", **variables}
        done = subprocess.run(command, cwd=cwd or self.folder, env=environment, capture_output=True, text=True,
                              timeout=BUILD_SECONDS, check=False)
        self.assertEqual(done.returncode, 0, f"{command}\n{done.stdout}{done.stderr}")
        return done.stdout

    def assert_works(self, prefix: Path) -> None:
        examples = prefix / "share/doc/hyperlive/examples"
        lock, leaky, spec = (examples / "noninterference" / name
                             for name in ("lock.v", "leaky_lock.aag", "noninterference.hltl"))
        self.assert_verdict(execute(prefix / "bin/hyperlive", "check", lock, spec, cwd=self.folder), "holds")
        self.assertIn("Counterexample", self.sh(prefix / "bin/mchyper", "-f", 'Forall (AP "done" 0)', leaky))
        self.assert_documented(prefix)
        [library] = prefix.glob("lib*/**/libhyperlive.so")
        self.assertCountEqual(re.findall(r" [A-Z] (\S+)", self.sh("nm", "-D", "--defined-only", library)),
                              set(re.findall(r"(hyperlive_\w+)\(", (prefix / "include/hyperlive.h").read_text()))
                              - {"hyperlive_listener", "hyperlive_watcher"})
        flags = self.sh("pkg-config", "--cflags", "--libs", "hyperlive", PKG_CONFIG_PATH=f"{library.parent}/pkgconfig")
        self.sh("cc", examples / "library/check.c", "-o", "check", *shlex.split(flags), f"-Wl,-rpath,{library.parent}")
        self.sh("cmake", "-S", examples / "library", "-B", "outside", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.sh("cmake", "--build", "outside")
        for program in ("check", "outside/check"):
            self.assert_verdict(execute(self.folder / program, leaky, spec.read_text()), "fails")
        self.assert_reads_systemverilog(prefix)

    def assert_reads_systemverilog(self, prefix: Path) -> None:
        """Both the program and the library find slang, with neither Yosys nor Python on the PATH."""
        design = self.write("swap.sv", SYSTEMVERILOG)
        for command in [prefix / "bin/hyperlive", "check", design, "-f"], [self.folder / "check", design]:
            run = execute(*command, SWAPS, cwd=self.folder, env={"PATH": str(self.folder)})
            self.assert_verdict(run, "holds")
            self.assertEqual(run.stderr, "", run)
        self.assertIn("Permission is hereby granted", (prefix / "share/doc/hyperlive/slang/LICENSE").read_text())
        self.assertIn("nanobind", (prefix / "share/doc/hyperlive/slang/copyright").read_text())

    def assert_documented(self, prefix: Path) -> None:
        program = prefix / "bin/hyperlive"
        options = re.findall(r"(?m)^ +(?:-\w, )?(--[\w-]+)", self.sh(program, "--help"))
        page = (prefix / "share/man/man1/hyperlive.1").read_text().replace("\\-", "-")
        self.assertEqual(re.findall(r"(?m)^\.B (?:-\w, )?(--[\w-]+)", page), options)

        for document in (prefix / "share/doc/hyperlive").rglob("*.md"):
            for link in re.findall(r"\]\((?!https?:)([\w./-]+)[#)]", document.read_text()):
                self.assertTrue((document.parent / link).exists(), f"{document.name}: {link}")

        def complete(*words: str) -> list[str]:
            script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); '
                      '_hyperlive "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"')
            return self.sh("bash", "-c", script, prefix / "share/bash-completion/completions/hyperlive", program,
                           *words).split()

        self.assertCountEqual(complete("c"), ["check", "certify"])
        self.assertCountEqual(complete("check", "--"), options)
        self.assertCountEqual(complete("check", "--engine", ""), ["native", "abc"])
        self.assertEqual(complete("check", "c"), [])

    @unittest.skipUnless(shutil.which("dpkg-deb"), "this is no Debian")
    def test_the_debian_package(self) -> None:
        self.sh("cpack", "-B", self.folder, cwd=HYPERLIVE.parent)
        [package] = self.folder.glob("*.deb")
        needs = self.sh("dpkg-deb", "--field", package, "Depends", "Recommends")
        for name in ("libc6", "libbdd", "libjansson", "libstdc++", "zlib1g", "python3", "yosys"):
            self.assertIn(name, needs)
        self.sh("dpkg-deb", "--extract", package, "root")
        self.assert_works(self.folder / "root/usr")

    def test_setting_up_slang_fails_cleanly_without_python_or_wheels(self) -> None:
        scripts = self.folder / "scripts"
        shutil.copytree(ROOT / "scripts", scripts)
        shutil.copytree(ROOT / "packaging", self.folder / "packaging")
        shutil.copy(ROOT / "Makefile", self.folder)
        (scripts / "install-packages.sh").write_text("#!/bin/sh\nexit 1\n")
        for variables, message in [({"PYTHON": "false"}, "needs Python 3.11"),
                                   ({"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": str(scripts)}, "could not fetch")]:
            environment = {**os.environ, "MAKEFLAGS": "", **variables}
            for target, status in ("slang", 2), ("slang-if-possible", 0):
                run = execute("make", target, cwd=self.folder, env=environment)
                self.assertEqual(run.status, status, run)
                self.assertIn(message, run.stderr)
            self.assertIn("the classic reader will read Verilog", run.stderr)
            self.assertEqual(list(self.folder.glob("build/*/*")), [])

    @unittest.skipUnless((ROOT / ".git").exists(), "this is no git checkout")
    def test_a_clone_with_prefix_and_destdir(self) -> None:
        self.sh("git", "clone", "--quiet", "--depth=1", ROOT.as_uri(), "clone")
        self.assertIn("the difference flows from", self.sh("make", "-C", "clone", "demo"))
        self.sh("make", "-C", "clone", "install", "PREFIX=/opt/hyperlive", f"DESTDIR={self.folder}/stage")
        shutil.rmtree(self.folder / "clone")
        self.assert_works(self.folder / "stage/opt/hyperlive")
