"""Properties as jobs: listing them, merging their results, and JUnit XML."""

from __future__ import annotations

import json
import xml.etree.ElementTree as ElementTree

from support import ROOT, CommandTest, Run, execute

MODEL = 'aag 2 1 1 0 0\n2\n4 2\ni0 a\nl0 <&">\n'
SPEC = r"""property delay { G (a -> X "<&\">") }
    property never { G !"<&\">" }
    property far-off { forall A. exists B. a[B] <-> X a[A]; strategy a[B] = a[A]; }"""
VERDICTS = {"delay": "holds", "never": "fails", "far-off": "unknown"}


class Batch(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.inputs = self.write("model.aag", MODEL), self.write("spec.hltl", SPEC)

    def job(self, name: str) -> str:
        return self.write(f"{name}.json", self.hyperlive("check", *self.inputs, "--property", name, "--json").stdout)

    def merge(self, *arguments: str) -> Run:
        return self.hyperlive("merge", "spec.hltl", *arguments)

    def junit(self, name: str = "junit.xml") -> dict[str, str]:
        """The element that each test case has."""
        suite = ElementTree.parse(self.folder / name).getroot()[0]
        kinds = {case.attrib["name"]: case[0].tag for case in suite}
        self.assertEqual([int(suite.attrib[key]) for key in ("tests", "failures", "errors")],
                         [len(kinds), *map(list(kinds.values()).count, ("failure", "error"))])
        return kinds


class Jobs(Batch):
    def test_the_properties_are_listed_in_order(self) -> None:
        self.assertEqual(self.hyperlive("jobs", "spec.hltl").stdout.split("\n"), [*VERDICTS, ""])
        self.assertEqual(json.loads(self.hyperlive("jobs", *self.inputs, "--json").stdout)["jobs"], list(VERDICTS))

    def test_a_misspelt_signal_shows_before_any_job_starts(self) -> None:
        self.assert_error(self.hyperlive("jobs", "model.aag", "-f", "G b"), "'b' is no signal")

    def test_the_recipe_for_gnu_parallel_gives_the_verdicts_of_one_run(self) -> None:
        (self.folder / "model.aag").rename(self.folder / "a '{#}'.aag")
        run = execute(ROOT / "examples/batch/parallel.sh", "my {.} $x", "a '{#}'.aag", "spec.hltl", cwd=self.folder)
        self.assertEqual((run.status, run.verdicts), (1, VERDICTS), run)
        self.assertEqual(len(self.junit("my {.} $x/junit.xml")), 3)


class Merge(Batch):
    def test_warnings_of_vacuity_are_repeated(self) -> None:
        self.write("spec.hltl", "property idle { a & !a -> X a } property other { a }")
        warnings = self.hyperlive("check", *self.inputs, "--property", "idle").stderr
        self.assertIn("can never be met", warnings)
        self.assertEqual(self.merge(self.job("idle"), self.job("other"), "--property", "idle").stderr, warnings)

    def test_results_of_another_design_or_specification_are_refused(self) -> None:
        first, second, third = VERDICTS
        files = [self.job(first)]
        model = (self.folder / "model.aag").read_text()
        self.write("model.aag", model + "c\na comment makes no other design\n")
        files.append(self.job(second))
        self.assertNotEqual(self.merge(*files).status, 2)
        self.write("model.aag", model.replace("\ni0 a", "\ni0 a alias"))
        self.assert_error(self.merge(*files, self.job(third)), "are not from the same design")
        self.write("spec.hltl", (self.folder / "spec.hltl").read_text() + "property more { a }")
        self.assert_error(self.merge(*files), "for another specification")

    def test_results_that_do_not_say_what_they_are_about_are_taken(self) -> None:
        name, verdict = next(iter(VERDICTS.items()))
        result = {"property": name, "verdict": verdict, "reason": "", "seconds": 0}
        run = self.merge(self.write("old.json", json.dumps({"format": 1, "results": [result]})), "--property", name)
        self.assert_verdict(run, verdict)

    def test_results_come_back_unchanged_in_the_order_of_the_specification(self) -> None:
        files = list(map(self.job, VERDICTS))
        run = self.merge(*reversed(files), "--json")
        self.assertEqual(run.results, [json.loads((self.folder / file).read_text())["results"][0] for file in files])
        self.assertEqual((run.status, run.stderr), (1, ""))

    def test_words_of_any_width_survive(self) -> None:
        width = 1100
        model = f"aag {width} {width} 0 0 0\n" + "".join(f"{2 * bit + 2}\n" for bit in range(width))
        model += "".join(f"i{bit} d[{bit}]\n" for bit in range(width))
        result = self.write("wide.json", self.check(model, f"d != {2**width - 3}", "--json").stdout)
        [trace] = self.merge(result, "--json").results[0]["traces"].values()
        self.assertEqual(trace["steps"][0]["d"], 2**width - 3)

    def test_a_missing_or_killed_job_is_unknown(self) -> None:
        whole = (self.folder / self.job("delay")).read_text()
        self.assert_verdict(self.merge("delay.json", "--property", "delay"), "holds")
        self.assertEqual(self.merge("delay.json").status, 3)
        other_command = whole.replace("holds", "valid")
        for text in (None, "", whole[:-3], whole[:len(whole) // 2], whole.replace('": 1', '": 2', 1), other_command):
            run = self.merge("absent.json" if text is None else self.write("job.json", text), "--property", "delay")
            self.assert_verdict(run, "unknown")
            self.assertIn("counts for nothing", run.stderr)

    def test_a_job_that_is_run_again_replaces_an_unknown(self) -> None:
        late = self.write("late.json", (self.folder / self.job("delay")).read_text().replace("holds", "unknown"))
        for files in (("delay.json", late), (late, "delay.json")):
            self.assert_verdict(self.merge(*files, "--property", "delay"), "holds")

    def test_results_that_contradict_each_other_are_refused(self) -> None:
        other = self.write("other.json", (self.folder / self.job("delay")).read_text().replace("holds", "fails"))
        self.assert_error(self.merge("delay.json", other), "disagree on 'delay'")

    def test_an_old_result_of_another_specification_is_named_and_left_out(self) -> None:
        result = {"property": "delay", "verdict": "holds", "reason": "", "seconds": 0}
        old = self.write("old.json", json.dumps({"format": 1, "results": [result]}))
        run = self.hyperlive("merge", "-f", "G a", old)
        self.assert_verdict(run, "unknown")
        self.assertIn("'delay', which is no property", run.stderr)


class JUnit(Batch):
    def test_only_a_property_that_holds_passes(self) -> None:
        for options in ((), ("--json",)):
            self.assertEqual(self.hyperlive("check", *self.inputs, "--junit", "junit.xml", *options).verdicts, VERDICTS)
            self.assertEqual(self.junit(), {"delay": "system-out", "never": "failure", "far-off": "error"})

    def test_a_failure_has_the_reason_and_the_traces(self) -> None:
        self.hyperlive("check", *self.inputs, "--junit", "junit.xml")
        [failure] = ElementTree.parse(self.folder / "junit.xml").iter("failure")
        self.assertEqual(failure.attrib["message"], "these traces violate the formula")
        self.assertIn("<&", failure.text)

    def test_what_no_job_reported_is_an_error(self) -> None:
        self.merge(self.job("delay"), "--junit", "junit.xml")
        self.assertEqual(self.junit(), {"delay": "system-out", "never": "error", "far-off": "error"})

    def test_it_is_written_when_time_runs_out(self) -> None:
        self.hyperlive("check", "model.aag", "-f", "forall A. exists B. a[B] <-> F a[A]", "--method", "strategy",
                       "--lookahead", "1000", "--timeout", "0.2", "--junit", "junit.xml")
        self.assertEqual(self.junit(), {"main": "error"})

    def test_a_place_where_it_cannot_go_is_an_error(self) -> None:
        for path, why in (("spec.hltl", "is an input"), ("no/junit.xml", "cannot write"), ("/dev/full", "space"),
                          (".", "directory")):
            self.assert_not_written(self.hyperlive("check", *self.inputs, "--junit", path), why)
        self.assertEqual((self.folder / "spec.hltl").read_text(), SPEC)
