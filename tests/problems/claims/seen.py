"""A run and what is said of it, and the register of checks."""

import ast
import itertools
from functools import cache, cached_property
from pathlib import Path

import numpy as np
from pytest import approx
from scipy.linalg import solve_discrete_lyapunov

import problems
from docs.phrases import calls_to_phrases
from problems import Experiment
from problems.core.phrases import Phrase
from problems.methods.choice import parse_method
from problems.methods.oracle import Oracle, UnturnedOracle
from problems.objectives.quadratic import Quadratic
from problems.running.goal import goal_of
from problems.running.run import Run
from problems.theory.explanation import explain
from problems.theory.outcome import Outcome
from problems.theory.plain_words import in_words, landscape
from tests import reference

CHECKS = {}


class Seen:
    """A finished run, what is said of it, and plain loops to compare it with."""

    def __init__(self, objective, text, **stopping):
        method = parse_method(text)
        experiment = Experiment(objective.origin.problem, [method], **stopping)
        self.f, self.goal, self.name = objective, goal_of(experiment, objective), method.name
        self.run = run = Run(objective, method, self.goal, objective.metrics)
        while not run.status:
            run.advance()
        self.tuning, self.alpha, self.record = run.tuning, run.tuning.alpha, run.recorded()
        self.values, self.steps = self.record[self.goal.watched], run.last_step
        known = run.diverging, run.undefined, run.period, run.first_within, run.lost_at
        outcome = Outcome(self.goal.watched, self.record["k"], self.values, run.status == "converged", *known)
        self.words = explain(run.tuning.rule.label, run.tuning, objective, outcome)
        self.plain = [landscape(objective), *in_words(run.tuning, objective, outcome)]
        self.said = by_template(self.words, *self.plain)

    @cached_property
    def betas(self):
        return list(itertools.islice(self.tuning.betas(), self.steps + 1))

    @property
    def beta(self):
        return self.betas[0]

    def path(self, steps, tuning=None):
        """In the coordinates in which the method runs."""
        own = self.tuning.rule.stride == "own"
        start = self.f.position(self.f.start) if own else self.f.start
        points = (tuning or self.tuning).iterate((UnturnedOracle if own else Oracle)(self.f), start)
        return np.array(list(itertools.islice(points, steps + 1)))

    @cached_property
    def ends(self):
        """The least and greatest curvature that the run meets, or else μ and L."""
        f = self.f
        if isinstance(f, Quadratic) and f.spans_its_constants and f.mu and f.radius:
            met = f.eigenvalues[np.abs(f.start) > 1e-14 * f.radius]
            return met.min(), met.max()
        return f.mu, f.L

    def mode(self, curvature, steps):
        return reference.iterates(self.name, lambda e: curvature * e, 1.0, self.alpha, self.beta, steps)

    def matrix(self, curvature, beta=None, alpha=None):
        """Of one step on (error, previous error)."""
        beta, step = self.beta if beta is None else beta, (alpha or self.alpha) * curvature
        push = beta * (1 - step) if self.name == "nag" else beta
        return np.array([[1 - step + push, -push], [1, 0]])

    def root(self, curvature, **changes):
        """The greater of the two."""
        return max(np.linalg.eigvals(self.matrix(curvature, **changes)), key=lambda z: abs(z + 1e-12))

    def rate(self, ends=None, **changes):
        return max(abs(self.root(each, **changes)) for each in ends or (self.f.mu, self.f.L))

    def floor(self, alpha):
        kick = np.diag([(alpha * self.f.origin.problem.noise) ** 2, 0])
        return sum(
            each * solve_discrete_lyapunov(self.matrix(each, alpha=alpha), kick)[0, 0] / 2
            for each in self.f.eigenvalues
        )

    @cached_property
    def rises(self):
        up = [now > before + 1e-9 * abs(before) for before, now in itertools.pairwise(self.values)]
        return [k + 1 for k, (was, now) in enumerate(itertools.pairwise([False, *up])) if now and not was]


def phrases_in(words):
    if isinstance(words, Phrase):
        yield from [words] * bool(words.forms)
        for value in words.values.values():
            yield from phrases_in(value)


def claim(*templates, among=CHECKS):
    def register(check):
        among.update(dict.fromkeys(templates, check))
        return check

    return register


def templates_in(*paths):
    """Of the phrases in those files of `problems`."""
    for path in paths:
        for file in Path(problems.__file__).parent.glob(path):
            yield from (
                ast.literal_eval(forms[0]) for _, forms in calls_to_phrases(ast.parse(file.read_bytes()))
            )


@cache
def check_once(check, subject, /, **values):
    """Several sentences may rest on one check."""
    check(subject, **values)


def verify(checks, template, subjects):
    """`subjects` are by their settings, and each has what is `said` of it."""
    made = [
        (setting, subject, words)
        for setting, subject in subjects.items()
        for words in subject.said.get(template, ())
    ]
    assert made
    for setting, subject, words in made:
        try:
            with np.errstate(all="ignore"):
                check_once(checks[template], subject, **words.values)
        except AssertionError as fault:
            fault.add_note(f"{setting}\n{words}")
            raise


def by_template(*sentences):
    found = {}
    for words in (each for sentence in sentences for each in phrases_in(sentence)):
        found.setdefault(words.forms[0], {})[words] = None
    return found


def number(text):
    """As a plain sentence has it: 3,400, 12 million or 4.5%."""
    value, _, scale = text.replace(",", "").replace("%", " %").partition(" ")
    return float(value) * {"": 1, "%": 0.01, "million": 1e6, "billion": 1e9, "trillion": 1e12}[scale]


def roughly(text):
    return approx(number(text), rel=0.051, abs=0)


def about(text, digits=3):
    return approx(float(text), rel=0.51 * 10 ** (1 - digits))
