"""report.html and traces.vcd. The browser tests need Chromium, and one test needs GTKWave's vcd2fst."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import unittest
from html.parser import HTMLParser
from urllib.parse import unquote

from support import PATIENCE_SECONDS, ROOT, CommandTest

CHROMIUM = shutil.which("chromium")
LOCK = [ROOT / "examples" / "noninterference" / name for name in ("leaky_lock.aag", "noninterference.hltl")]
DELAY = "aag 2 1 1 0 0\n2\n4 2\ni0 a\nl0 last\n"

HOSTILE = ["<script>document.title=1</script>", "</text></svg><img src=x onerror=f()>", "\"'&amp;<!--",
           "a $end $upscope $end", "`x` %41 ]]> größe\\", "</pre><h6>[9:0]"]
ELEMENTS = set("html head meta title style body h1 h2 h3 nav a section span p b i div code pre mark figure svg g rect "
               "path circle text table thead tbody tr th td header dl dt dd ol li small".split())
ATTRIBUTES = set("lang charset http-equiv content name id class href role aria-label viewbox width height x y d cx cy "
                 "r title".split())


def quoted(name: str) -> str:
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'


def inputs_named(names: list[str]) -> str:
    return "".join([f"aag {len(names)} {len(names)} 0 0 0\n", *(f"{2 * k + 2}\n" for k in range(len(names))),
                    *(f"i{k} {name}\n" for k, name in enumerate(names))])


class Page(HTMLParser):
    """The elements of a page, each with the text that it starts with."""

    def __init__(self, source: str) -> None:
        super().__init__()
        self.source, self.text = source, ""
        self.elements: list[tuple[str, dict[str, str | None], list[str]]] = []
        self.is_open = False
        self.feed(source)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.elements.append((tag, dict(attrs), []))
        self.is_open = True

    def handle_endtag(self, tag: str) -> None:
        self.is_open = False

    def handle_data(self, data: str) -> None:
        self.text += data
        if self.is_open:
            self.elements[-1][2].append(data)

    def select(self, tag: str, kind: str = "") -> list[str]:
        return ["".join(text).strip() for name, attributes, text in self.elements
                if name == tag and (not kind or kind in (attributes.get("class") or "").split())]


def read_vcd(text: str) -> dict[tuple[str, str], list[int]]:
    """The values at each step, by scope and name."""
    head, _, body = text.partition("$enddefinitions")
    names, scope = {}, ""
    for words in map(str.split, head.split("$end")):
        if words[:1] == ["$scope"]:
            scope = words[2]
        elif words[:1] == ["$var"]:
            names[words[3]] = (scope, unquote(words[4]))
    values: dict[tuple[str, str], list[int]] = {name: [] for name in names.values()}
    current = {}
    for time, bits, code in re.findall(r"^(?:#(\d+)|b?([01]+) ?(\S+))$", body, re.MULTILINE):
        if code:
            current[names[code]] = int(bits, 2)
        for name, value in current.items():
            values[name] += [value] * (int(time or 0) - len(values[name]))
    return values


class ReportTest(CommandTest):
    def read(self, name: str) -> str:
        return (self.folder / "out" / name).read_text(encoding="utf-8")

    def check_hostile_names(self) -> None:
        same = " & ".join(f"{quoted(name)}[A] = {quoted(name)}[B]" for name in HOSTILE)
        run = self.check(inputs_named(HOSTILE),
                         f"property $leak.-ö {{ forall A $end. G ({same.replace('[B]', '[$end]')}) }}"
                         f"property copy {{ forall A. exists B. G ({same}) }}"
                         f"property idle {{ G ({quoted(HOSTILE[0])} & false -> false) }}", "--out", "out")
        self.assertEqual(run.verdicts, {"$leak.-ö": "fails", "copy": "holds", "idle": "holds"}, run)

    def assert_harmless(self, page: Page) -> None:
        for tag, attributes, _ in page.elements:
            self.assertIn(tag, ELEMENTS)
            self.assertLessEqual(set(attributes), ATTRIBUTES)
            self.assertRegex(attributes.get("href") or "#result0", r"^#result\d+$")
        self.assertNotRegex(page.select("style")[0], r"url\(|@import")
        self.assertIn("default-src 'none'", page.source)
        self.assertLessEqual(set(HOSTILE), set(page.select("text", "signal")))
        self.assertEqual(page.select("h2"), ["$leak.-ö", "copy", "idle"])
        self.assertIn(f"{quoted(HOSTILE[0])}[B]", "".join(page.select("div")))


class Report(ReportTest):
    def test_each_property_has_a_page_and_one_page_has_them_all(self) -> None:
        self.check(DELAY, "let unused = a; let now = last; property good { G (a -> X now) } property bad { G !last }"
                   "property idle { last -> false }", "--out", "out")
        page = Page(self.read("report.html"))
        self.assertEqual(page.select("h2"), ["good", "bad", "idle"])
        self.assertEqual(page.select("span", "verdict")[3:], ["holds", "fails", "holds"])
        self.assertIn("It holds vacuously", page.text)
        self.assertIn("the premise last can never be met", page.text)
        self.assertEqual(Page(self.read("good/report.html")).select("pre"),
                         ["property good { G (a -> X now) }\nlet now = last;"])

    def test_a_property_may_be_named_like_the_page(self) -> None:
        for _ in range(2):
            self.assert_verdict(self.check(DELAY, "property report.html { true }", "--out", "out"), "holds")
        self.assertEqual(Page(self.read("report.html/report.html")).select("h2"), ["report.html"])

    def test_a_strategy_and_a_system_are_drawn(self) -> None:
        self.check(DELAY, "property p { forall A. exists B. G (a[B] = Y a[A]); strategy a[B] = Y a[A]; }",
                   "--out", "out")
        page = Page(self.read("report.html"))
        self.assertEqual(len(page.select("circle", "state")), 2)
        self.assertEqual(page.select("div"), ["!a[A] /", "a[A] /", "!a[A] / a[B]", "a[A] / a[B]"])
        self.hyperlive("synth", "-f", "inputs r; outputs g; !g & G (g <-> X !g)", "--out", "out")
        page = Page(self.read("report.html"))
        self.assertEqual((page.select("span", "verdict")[0], page.select("div")), ("realizable", ["* /", "* / g"]))

    def test_a_large_strategy_is_not_drawn(self) -> None:
        self.check(inputs_named([f"d[{k}]" for k in range(20)]), "forall A. exists B. G (d[A] = d[B])", "--out", "out")
        page = Page(self.read("report.html"))
        self.assertIn("strategy d[B] = d[A];", page.text)
        self.assertIn("too large for a diagram", page.text)

    def test_hostile_names_stay_text(self) -> None:
        self.check_hostile_names()
        self.assert_harmless(Page(self.read("report.html")))


class Waveforms(ReportTest):
    def test_the_dump_has_the_values_of_the_json_and_marks_loop_and_violation(self) -> None:
        result = self.hyperlive("check", *LOCK, "--out", "out", "--json").results[0]
        steps = range(len(result["traces"]["A"]["steps"]))
        expected = {(name, signal): [step[signal] for step in trace["steps"]]
                    for name, trace in result["traces"].items() for signal in trace["steps"][0]}
        expected["lasso", "loop"] = [step >= result["traces"]["A"]["loop"] for step in steps]
        expected["lasso", "violation"] = [step == result["violation"]["step"] for step in steps]
        self.assertEqual(read_vcd(self.read("constant_time/traces.vcd")), expected)

    def test_hostile_names_stay_names(self) -> None:
        self.check_hostile_names()
        dump = self.read("$leak.-ö/traces.vcd")
        self.assertTrue(dump.isascii())
        self.assertLessEqual({(scope, name) for scope in ("A", "%24end") for name in HOSTILE}, set(read_vcd(dump)))

    @unittest.skipUnless(shutil.which("vcd2fst"), "needs GTKWave")
    def test_gtkwave_reads_the_same(self) -> None:
        self.check_hostile_names()
        self.hyperlive("check", *LOCK, "--out", "out")
        for name in ("$leak.-ö/traces.vcd", "constant_time/traces.vcd"):
            subprocess.run(["vcd2fst", f"out/{name}", "traces.fst"], cwd=self.folder, capture_output=True, check=True)
            again = subprocess.check_output(["fst2vcd", "traces.fst"], cwd=self.folder, text=True)
            self.assertEqual(read_vcd(again), read_vcd(self.read(name)))


@unittest.skipUnless(CHROMIUM, "needs Chromium")
class Browser(ReportTest):
    def browse(self, *options: str) -> Page:
        """The page as Chromium has understood it."""
        done = subprocess.run(
            [str(CHROMIUM), "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
             "--disable-background-networking", "--disable-component-update", "--enable-logging=stderr",
             f"--user-data-dir={self.folder / 'profile'}", *["--no-sandbox"] * (os.geteuid() == 0), "--dump-dom",
             *options, (self.folder / "out" / "report.html").as_uri()],
            capture_output=True, encoding="utf-8", errors="replace", timeout=PATIENCE_SECONDS, check=True)
        # Broken drawings, and whatever the policy blocks, are reported there.
        self.assertNotIn(":CONSOLE", done.stderr)
        return Page(done.stdout)

    def test_a_counterexample_is_drawn_with_its_differences_loop_and_violation(self) -> None:
        self.hyperlive("check", *LOCK, "--out", "out")
        page = self.browse(f"--screenshot={self.folder / 'page.png'}")
        self.assertEqual(page.select("mark"), ["done[A] = done[B]"])
        self.assertEqual(page.select("text", "signal"), ["secret", "done", "start", "guess"])
        self.assertEqual((len(page.select("rect", "loop")), len(page.select("rect", "blamed"))), (1, 1))
        self.assertGreaterEqual(len(page.select("rect", "differs")), 4)
        self.assertGreater((self.folder / "page.png").stat().st_size, 10_000, "the page is blank")

    def test_hostile_names_stay_text(self) -> None:
        self.check_hostile_names()
        self.assert_harmless(self.browse())
