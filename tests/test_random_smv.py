"""Random small SMV models have the traces and the faults that listing their states gives."""

import random

from oracle import smv
from oracle.generate import seeds
from support import CommandTest

MODELS = 80
SAMPLES = 2


def state_formula(state):
    return "(" + " & ".join(f"v{i}[A] = {str(value).lower()}" for i, value in enumerate(state)) + ")"


def any_of(formulas):
    return "(" + " | ".join(["false", *formulas]) + ")"


def properties(first, transitions, chance):
    """No trace leaves the transitions, and some of them are taken. All of this is to hold."""
    starts = sorted(map(state_formula, first))
    steps = sorted(f"({state_formula(a)} & X {state_formula(b)})" for a, b in transitions)
    formulas = [f"forall A. {any_of(starts)} & G {any_of(steps)}"]
    formulas += [f"exists A. {start}" for start in chance.sample(starts, min(1, len(starts)))]
    formulas += [f"exists A. F {step}" for step in chance.sample(steps, min(SAMPLES, len(steps)))]
    return "".join(f"property p{i} {{ {formula}; }}\n" for i, formula in enumerate(formulas))


class RandomModels(CommandTest):
    def test_traces_and_faults_agree_with_a_listing_of_the_states(self):
        for seed in seeds(MODELS):
            chance = random.Random(seed)
            model = smv.Model(chance)
            with self.subTest(seed=seed, model=model.text):
                try:
                    specification = properties(*model.behaviour(), chance)
                except smv.Fault:
                    self.assert_error(self.check(model.text, "true"), "of a run")
                else:
                    self.assert_verdict(self.check(model.text, specification), "holds")
