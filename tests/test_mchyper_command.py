"""The program `mchyper` keeps that tool's scripts working."""

from __future__ import annotations

from support import CommandTest, Run, execute

MODEL = "aag 2 1 1 0 0\n2\n4 2\ni0 a\nl0 last\n"
A, LAST = '(AP "a" 0)', '(AP "last" 0)'
COPIED = 'Forall (Exists (G (Eq (AP "a" 0) (AP "a" 1))))'
SAFETY = "Counterexample found. Safety violation."
LIVENESS = "Counterexample found. Liveness involved."


class McHyperCommand(CommandTest):
    def mchyper(self, formula: str, *options: str) -> Run:
        return execute("mchyper", "-f", formula, self.write("model.aag", MODEL), *options, cwd=self.folder)

    def assert_starts(self, run: Run, *lines: str) -> None:
        self.assertEqual((run.status, run.stdout.splitlines()[:len(lines)]), (0, list(lines)), run)

    def test_a_counterexample_is_announced_before_the_verdict(self) -> None:
        for formula, lines in ((f"Forall (G {A})", [SAFETY, "main: fails"]),
                               (f"Forall (F {A})", [LIVENESS, "main: fails"]),
                               (f"Forall (Implies (G {A}) (G {LAST}))", [LIVENESS, "main: fails"]),
                               (f"Forall (Until {A} {LAST})", [SAFETY, "main: fails"]),
                               (f"Forall (G (Implies {A} (X {LAST})))", ["main: holds"]),
                               (f"Exists (F {LAST})", [SAFETY, "main: holds"]),
                               (f"Exists (G {A})", [LIVENESS, "main: holds"]),
                               (f"Exists {LAST}", ["main: fails"])):
            with self.subTest(formula):
                self.assert_starts(self.mchyper(formula, "-pdr"), *lines)

    def test_a_losing_strategy_is_a_counterexample_but_no_refutation(self) -> None:
        for move, lines in ((2, ["main: holds"]), (3, [SAFETY, "main: unknown"])):
            strategy = self.write("strategy.aag", f"aag 1 1 0 1 0\n2\n{move}\ni0 a_0\no0 a_1\n")
            self.assert_starts(self.mchyper(COPIED, "-s", strategy, "-pdr"), *lines)

    def test_every_engine_flag_and_standard_input_will_do(self) -> None:
        for engine in ("-pdr", "-bmc", "-bmc2", "-bmc3", "-int"):
            self.assert_starts(execute("mchyper", engine, "-v", "1", "-f", f"Forall {A}", input=MODEL), SAFETY)

    def test_the_counterexample_goes_to_a_file_on_request(self) -> None:
        self.mchyper(f"Forall (G (Neg {LAST}))", "-pdr")
        self.mchyper(f"Forall (Neg {LAST})", "-pdr", "-cex")
        self.assertEqual([path.name for path in self.folder.iterdir()], ["model.aag"])
        for options, name in (((), "tmp.cex"), (("--cex_file", "mine"), "mine")):
            run = self.mchyper(f"Forall (X (Neg {LAST}))", "-cex", *options)
            self.assert_starts(run, SAFETY, f"Writing counterexample to: {name}", "main: fails")
            self.assertEqual((self.folder / name).read_text().split()[:2], ["a_0@0=1", "last_0@0=0"])

    def test_the_product_is_printed_or_written(self) -> None:
        formula = f"Forall (G {A})"
        printed = self.mchyper(formula, "-aag").stdout.removeprefix("Tool output (-aag):\n")
        self.mchyper(formula, "-aag", "-o", "product")
        self.assertEqual(printed, (self.folder / "product.aag").read_text() + "-------------------\n")
        self.mchyper(formula, "-aig")
        self.assertEqual((self.folder / "tmp").read_bytes()[:4], b"aig ")
        self.assert_verdict(self.hyperlive("check", "tmp", "-f", "G !bad"), "fails")

    def test_mistakes_are_errors(self) -> None:
        self.assert_error(self.mchyper('Forall (AP "b" 0)'), "no signal 'b'")
        self.assert_error(self.mchyper(f"Forall {A}", "-dot"), "-dot is not supported")
        self.assert_error(self.mchyper(f"Forall {A}", "-s"), "-s needs a value")
        self.assert_error(self.mchyper(f"Forall {A}", "-cex", "--cex_file", "model.aag"), "is an input")
        self.assert_error(execute("mchyper", "-pdr"), "-f FORMULA is missing")
