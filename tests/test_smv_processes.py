"""NuSMV's processes, against the same model with its interleaving written out; and the rarer forms of the language."""

from random import Random

from oracle.generate import seeds
from test_smv import MAIN, SmvTest

SHARED = MAIN + """VAR n : 0..3; free : boolean; up : process step(n, 1); down : process step(n, 3);
ASSIGN init(n) := 0;
MODULE step(n, by)
VAR inner : toggle;
ASSIGN next(n) := (n + by) mod 4;
{}
MODULE toggle
VAR on : boolean;
ASSIGN init(on) := FALSE; next(on) := !on;
"""


def interleaved_pair(random):
    """A model with processes, and one without."""
    def value():
        forms = ["{0}", "!{0}", "{0} xor {1}", "{0} & {1}", "{{{0}, {1}}}"]
        return random.choice(forms).format(*random.sample("abc", 2))

    turns = {owner: {name: value() for name in "abc" if random.random() < 0.5} for owner in ("main", "p", "q")}
    head = MAIN + "VAR a : boolean; b : boolean; c : boolean;\nASSIGN init(a) := FALSE; init(b) := TRUE;\n"
    bodies = {owner: "ASSIGN " + "".join(f"next({name}) := {text};" for name, text in turn.items()) + "\n"
              for owner, turn in turns.items()}
    with_processes = (head + bodies["main"] + "VAR p : process mp(a, b, c); q : process mq(a, b, c);\n"
                      f"MODULE mp(a, b, c)\n{bodies['p']}FAIRNESS running\nMODULE mq(a, b, c)\n{bodies['q']}")
    written_out = head + "IVAR who : 0..2;\nFAIRNESS who = 1\nASSIGN\n"
    for name in "abc":
        arms = "".join(f"who = {who} : {turn[name]}; " for who, turn in enumerate(turns.values()) if name in turn)
        written_out += f"next({name}) := case {arms}TRUE : {name}; esac;\n" if arms else ""
    return with_processes, written_out


class Processes(SmvTest):
    def test_one_process_moves_at_a_time_with_its_instances(self):
        self.expect(SHARED.format(""),
                    ["G (up.running & n = 1 -> X n = 2)", "G (down.running & n = 1 -> X n = 0)",
                     "G (running & n = 1 -> X n = 1)", "G (up.running <-> (up.inner.on xor X up.inner.on))",
                     "G (up.running <-> _process_selector_ = up)"],
                    ["F n != 0", "G (up.running & free -> X free)"])

    def test_fairness_makes_each_run(self):
        self.expect(SHARED.format("FAIRNESS running"), ["G F up.inner.on & G F down.inner.on"], ["F running"])

    def test_a_fault_counts_only_in_the_process_that_runs(self):
        model = MAIN + "VAR n : 0..1; p : process m(n);\nMODULE m(n)\nASSIGN next(n) := @n + 1;\n"
        self.refuse({model: "out of its range"}, "")
        self.expect(model.replace("@", "") + "TRANS running -> n = 0", ["G (n = 1 -> X n = 1)"])

    def test_errors(self):
        self.refuse({"VAR p : process @0..1;": "the name of a module",
                     "VAR p : process m;\nMODULE m\nVAR x : boolean;\nASSIGN next(x) := x; next(@x) := x;": "twice",
                     "VAR p : process m;\nMODULE m\nTRANS next(@running)": "inside next()"})

    def test_random_models_have_the_traces_of_their_interleaving(self):
        for seed in seeds(15):
            models = interleaved_pair(Random(f"processes {seed}"))
            files = [self.write(f"{i}.smv", model) for i, model in enumerate(models)]
            for order in (files, reversed(files)):
                with self.subTest(models=models):
                    formula = "forall A. exists B. G ({a, b, c}[A] = {a, b, c}[B])"
                    self.assert_verdict(self.hyperlive("check", *order, "-f", formula), "holds")


class RareForms(SmvTest):
    def test_isa_includes_a_module(self):
        self.expect(MAIN + "ISA middle\nASSIGN next(x) := !x;\nMODULE middle\nISA base\nASSIGN init(x) := TRUE;\n"
                    "MODULE base\nVAR x : boolean;", ["x & X !x"])
        self.refuse({"ISA @m": "no module 'm'", "ISA m\nMODULE m\nISA @main": "contains itself",
                     "ISA @m\nMODULE m(p)": "has parameters"})

    def test_names(self):
        self.expect(MAIN + """# 3 "other.smv"
            CONSTANTS ;
            VAR x.0 : boolean; "a/b" : boolean; side : {left, right}; left.on : boolean; c : clock; p--q : boolean;
            ASSIGN x.0 := side = left; left.on := x.0; p--q := "a/b";
            DEFINE ok := p--q = "a/b" & left.on = (side != right) & c.tick;
            MODULE clock DEFINE tick := TRUE;""", ["G ok", "G (x.0 <-> side = left)"], ["G x.0"])

    def test_a_comment_may_touch_a_name(self):
        self.expect(MAIN + "VAR x : boolean--free\n; DEFINE y := x--same\n;", ["G (x <-> y)"])

    def test_numbers(self):
        self.expect(MAIN + "VAR n : max(1, 2)..min(4, 5); s : {-1, +1};", ["G (n >= 2 & n <= 4 & s != 0)"], ["G n < 4"])

    def test_a_choice_of_arrays(self):
        arrays = "VAR a : array 0..1 of 0..3; b : array 0..2 of 0..3; i : 0..2; c : boolean;\n"
        self.expect(MAIN + arrays + "DEFINE t := case c : a; i = 0 : a; TRUE : b; esac; x := t[1];"
                    "y := (i < 2 ? a : b)[i];",
                    ["G x = (c | i = 0 ? a[1] : b[1])", "G y = (i = 0 ? a[0] : i = 1 ? a[1] : b[2])"], ["G x = a[1]"])
        self.refuse({"INVAR (c ? a : b)[@i] = 0": "out of bounds", "INVAR (@case c : a; esac)[0] = 0": "no arm",
                     "INVAR (c ? a : @i)[0] = 0": "an array is needed"}, MAIN + arrays)

    def test_init_cannot_read_an_input(self):
        self.refuse({"IVAR i : boolean; VAR s : boolean; DEFINE d := !i; INIT @s = d": "'i' is an IVAR"})
