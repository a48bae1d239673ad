"""The folder of `--out`: reruns leave nothing stale in it, and nobody else's file is lost."""

from __future__ import annotations

from evidence import EvidenceTest
from support import Run

PAIR = "aag 2 2 0 0 0\n2\n4\ni0 a\ni1 b\n"
TRUE = "G (a | !a)"
FALSE = "G a"
COPY = "forall A. exists B. G (a[A] = a[B])"
LOSING = "aag 0 0 0 2 0\n0\n0\no0 a_1\no1 b_1\n"
REALIZABLE = "inputs i; outputs o; G (i <-> X o)"
UNREALIZABLE = "inputs i; outputs o; G (o <-> X i)"


class FolderTest(EvidenceTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("model.aag", PAIR)

    def decide(self, verdict: str, specification: str, *options: str) -> None:
        self.prove(verdict, "model.aag", self.write("spec.hltl", specification), *options)

    def synth(self, verdict: str, specification: str, *options: str) -> None:
        self.prove(verdict, self.write("spec.hltl", specification), *options, command="synth")

    def attempt(self, specification: str, *options: str) -> Run:
        return self.check(PAIR, specification, "--out", "out", *options)

    def contents(self, folder: str = "out") -> dict[str, bytes]:
        root = self.folder / folder
        return {str(path.relative_to(root)): path.read_bytes() for path in root.rglob("*") if path.is_file()}

    def subfolders(self) -> set[str]:
        return {path.name for path in (self.folder / "out").iterdir() if path.is_dir()}

    def plant(self, name: str, content: str = "mine\n") -> str:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        return self.write(name, content)


class Format(FolderTest):
    def test_each_manifest_has_the_format_and_lists_exactly_the_files_beside_it(self) -> None:
        for write, verdict, text in ((self.decide, "holds", COPY), (self.decide, "fails", FALSE),
                                     (self.synth, "realizable", REALIZABLE),
                                     (self.synth, "unrealizable", UNREALIZABLE)):
            write(verdict, text)
            for folder in ["out", *(f"out/{name}" for name in self.subfolders())]:
                with self.subTest(verdict=verdict, folder=folder):
                    manifest = self.manifest(folder)
                    self.assertEqual(manifest["format"], 1)
                    self.assertEqual({name for name in self.contents(folder) if "/" not in name},
                                     {"evidence.json", *manifest["files"]})

    def test_the_manifest_says_what_was_run_and_its_answer(self) -> None:
        self.decide("fails", FALSE)
        self.assertEqual([self.manifest()[key] for key in ("command", "verdict", "specification")],
                         ["check", "fails", "spec.hltl"])
        self.synth("realizable", REALIZABLE)
        self.assertEqual([self.manifest("out")[key] for key in ("command", "verdict")], ["synth", "realizable"])

    def test_missing_parents_are_made(self) -> None:
        self.assert_verdict(self.check(PAIR, FALSE, "--out", "deep/er/out/"), "fails")
        self.assertIn("main/A.wit", self.contents("deep/er/out"))


class Reruns(FolderTest):
    def test_a_changed_verdict_leaves_the_files_of_a_first_run(self) -> None:
        runs = [(self.decide, "holds", COPY), (self.decide, "fails", FALSE), (self.decide, "holds", TRUE),
                (self.synth, "realizable", REALIZABLE), (self.synth, "unrealizable", UNREALIZABLE)]
        for earlier, (write, verdict, text) in zip(runs, runs[1:] + runs[:1]):
            with self.subTest(text):
                self.clear()
                write(verdict, text)
                fresh = set(self.contents())
                self.clear()
                earlier[0](*earlier[1:])
                write(verdict, text)
                self.assertEqual(set(self.contents()), fresh)

    def test_a_renamed_property_or_trace_leaves_nothing_under_its_old_name(self) -> None:
        self.decide("fails", "property old { G a } property kept { forall A. G a[A] }")
        self.decide("fails", "property new { G a } property kept { forall B. G a[B] }")
        self.assertEqual(self.subfolders(), {"new", "kept"})
        self.assertEqual([name for name in self.contents("out/kept") if name.endswith(".wit")], ["B.wit"])

    def test_a_specification_is_recognised_under_another_path(self) -> None:
        self.decide("fails", "property old { G a }")
        self.prove("fails", "model.aag", str(self.folder / self.write("spec.hltl", "property new { G a }")))
        self.assertEqual(self.subfolders(), {"new"})

    def test_a_run_that_ends_unknown_withdraws_the_earlier_proof(self) -> None:
        self.decide("holds", COPY)
        self.decide("unknown", COPY, "--strategy", self.write("losing.aag", LOSING))
        self.assertEqual({"main/certificate.aig", "main/product.aig"} & set(self.contents()), set())
        self.assert_judgement(self.certify("model.aag", "spec.hltl"), "unknown")

    def test_a_synthesis_that_ends_unknown_withdraws_the_earlier_system(self) -> None:
        self.synth("realizable", REALIZABLE)
        self.synth("unknown", REALIZABLE, "--max-states", "1")
        self.assertEqual([name for name in self.contents() if name.startswith(("system", "main/"))], [])

    def test_a_run_for_one_property_keeps_the_evidence_of_the_others(self) -> None:
        self.decide("fails", "property p { G a } property q { G b }")
        before = self.contents("out/q")
        self.decide("holds", f"property p {{ {TRUE} }} property q {{ G b }}", "--property", "p")
        self.assertEqual(self.contents("out/q"), before)
        self.assert_judgement(self.certify("model.aag", "spec.hltl"), "valid")

    def test_the_evidence_of_another_specification_is_kept(self) -> None:
        self.prove("fails", "model.aag", self.write("other.hltl", "property other { G b }"))
        self.decide("holds", TRUE)
        self.assert_valid(self.certify("model.aag", "other.hltl"), "fails")

    def test_bad_input_leaves_the_folder_untouched(self) -> None:
        self.decide("holds", COPY)
        before = self.contents()
        for specification, *options in (("G (",), ("G c",), (COPY, "--property", "none"), (COPY, "--engine", "none"),
                                        (COPY, "--strategy", "missing.aag"), (COPY, "--strategy", "spec.hltl")):
            with self.subTest(specification=specification, options=options):
                self.assert_error(self.attempt(specification, *options))
                self.assertEqual(self.contents(), before)
        self.assert_error(self.hyperlive("synth", "-f", "G o", "--out", "out"))
        self.assertEqual(self.contents(), before)

    def test_bad_input_makes_no_folder(self) -> None:
        self.assert_error(self.attempt("G c"))
        self.assertFalse((self.folder / "out").exists())


class ForeignFiles(FolderTest):
    def test_they_outlive_reruns_and_the_property_in_whose_folder_they_lie(self) -> None:
        names = [self.plant(f"out/{name}") for name in ("notes.txt", "main/notes.txt", "main/B.wit", "main/sub/A.wit",
                                                        "other/product.aig")]
        self.decide("fails", FALSE)
        self.decide("holds", COPY)
        self.decide("fails", "property renamed { G a }")
        self.assertEqual({self.read(name) for name in names}, {b"mine\n"})
        self.assertEqual(set(self.contents("out/main")), {"notes.txt", "B.wit", "sub/A.wit"})

    def test_one_that_is_in_the_way_is_an_error(self) -> None:
        for name in ("out", "out/evidence.json", "out/main", "out/main/evidence.json", "out/main/strategy.aag",
                     "out/main/certificate.aig"):
            with self.subTest(name):
                self.clear()
                self.plant(name)
                run = self.attempt(COPY)
                self.assertEqual(self.read(name), b"mine\n")
                (self.folder / name).unlink()
                self.assert_not_written(run, name)

    def test_a_system_of_the_user_is_not_overwritten(self) -> None:
        self.plant("out/system.v")
        self.assert_not_written(self.hyperlive("synth", "-f", REALIZABLE, "--out", "out"), "not written by hyperlive")
        self.assertEqual(self.read("out/system.v"), b"mine\n")

    def test_a_name_that_an_earlier_run_gave_up_is_foreign_again(self) -> None:
        self.decide("fails", FALSE)
        self.decide("holds", TRUE)
        self.plant("out/main/A.wit")
        self.assert_not_written(self.attempt(FALSE), "not written by hyperlive")
        self.assertEqual(self.read("out/main/A.wit"), b"mine\n")

    def test_a_link_in_place_of_a_file_is_not_followed(self) -> None:
        self.decide("fails", FALSE)
        link = self.folder / "out/main/A.wit"
        link.unlink()
        link.symlink_to(self.folder / self.plant("precious.txt"))
        self.decide("fails", FALSE)
        self.assertEqual(self.read("precious.txt"), b"mine\n")

    def test_a_manifest_that_lists_paths_outside_its_folder_deletes_nothing(self) -> None:
        precious = self.folder / self.plant("precious.txt")
        for folder, path in (("out/main", "../../precious.txt"), ("out/main", str(precious)),
                             ("out", "../precious.txt"), ("out", "main/A.wit")):
            with self.subTest(path):
                self.clear()
                self.decide("fails", FALSE)
                self.edit_manifest(folder, files=[*self.manifest(folder)["files"], path])
                before = self.contents("out/main")
                self.assert_error(self.attempt(FALSE), "does not describe evidence")
                self.assertEqual((precious.read_bytes(), self.contents("out/main")), (b"mine\n", before))

    def test_evidence_of_a_later_format_is_kept(self) -> None:
        self.decide("fails", FALSE)
        self.edit_manifest(format=2)
        before = self.contents("out/main")
        self.assert_error(self.attempt(TRUE), "needs a later hyperlive")
        self.assertEqual(self.contents("out/main"), before)


class InputsInTheFolder(FolderTest):
    def test_the_folder_may_be_the_one_that_holds_the_inputs(self) -> None:
        for verdict, formula in (("holds", COPY), ("fails", FALSE)):
            self.assert_verdict(self.check(PAIR, formula, "--out", "."), verdict)
            self.assertEqual((self.read("model.aag"), self.read("spec.hltl")), (PAIR.encode(), formula.encode()))

    def test_a_synthesised_system_outlives_its_own_check(self) -> None:
        self.synth("realizable", REALIZABLE)
        forms = {name: self.read(name) for name in ("out/system.aag", "out/system.v", "out/system.dot")}
        self.prove("fails", "out/system.aag", "-f", "G o")
        self.assertEqual({name: self.read(name) for name in forms}, forms)

    def test_a_found_strategy_outlives_a_run_that_it_loses(self) -> None:
        self.decide("holds", COPY)
        strategy = self.read("out/main/strategy.aag")
        self.decide("unknown", COPY.replace("=", "!="), "--strategy", "out/main/strategy.aag")
        self.assertEqual(self.read("out/main/strategy.aag"), strategy)
        self.assert_judgement(self.certify("model.aag", "spec.hltl"), "unknown")

    def test_a_found_strategy_can_be_given_from_where_it_lies(self) -> None:
        self.decide("holds", COPY)
        self.decide("holds", COPY, "--strategy", "out/main/strategy.aag")
        self.assert_valid(self.certify("model.aag", "spec.hltl"), "holds")
