"""The worst case between two values, neither of which trusts the solver.

The lower is what a run of the method reaches on a function of the class. The upper has a proof.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from problems.core.arrays import Vector, squared_norms
from problems.core.frozen import frozen
from problems.core.phrases import phrase
from problems.core.progress import checkpoint
from problems.objectives.envelope import Pieces
from problems.worst.functions import function_like, functions_of
from problems.worst.interior import Iterate, iterates
from problems.worst.program import Program
from problems.worst.quadratics import worst_quadratic
from problems.worst.subject import Subject
from problems.worst.tracing import trace

AIM = 1e-6  # the width of a bracket, against its value
CLOSED = 1e-4  # a narrower one is shown as one number
FEW_STEPS, ROUGH, FAR_WORSE = 10, 0.01, 10
ROUNDING = 1e-9
MOST_PASSES = 4
SKEWS = 10.0, 1.0  # of the solver's start: the first takes fewer steps, and the second fails less often
REMEMBERED = 400
RANGE = 1e70  # of the distances from x*, either way: their fourth powers must not overflow


class Witness(NamedTuple):
    """A function, a start at distance 1 from its minimiser, and how the method fares on it."""

    pieces: Pieces
    start: Vector
    value: float
    sizes: Vector  # of the method's points


@frozen()
class Bracket:
    """In the units of `run`. `upper` is ∞ where nothing is proved."""

    lower: float
    upper: float
    quadratic: float
    witness: Witness

    def within(self, width: float) -> bool:
        return self.upper <= self.lower * (1 + width)

    @property
    def closed(self) -> bool:
        return self.within(CLOSED) and self.upper < math.inf

    @property
    def within_quadratics(self) -> bool:
        """Whether no function is worse than they are, as far as a closed bracket can tell."""
        return self.upper <= self.quadratic * (1 + CLOSED)

    @property
    def shortfall(self) -> str:
        """Why an end is missing, if one is."""
        if math.isinf(self.lower):
            return phrase("its error overflows, even on a quadratic")
        return phrase("the solver found no proof of an upper end") if math.isinf(self.upper) else ""


@frozen()
class Question:
    subject: Subject
    steps: int
    metric: str

    @property
    def remembered(self) -> Bracket | None:
        return _answers.get(self)

    def solved(self) -> Bracket:
        for bracket in self.solving():  # noqa: B007
            checkpoint(phrase("Finding the worst function"))
        return bracket

    def solving(self) -> Iterator[Bracket]:
        """The last is the answer, which is remembered. It raises InputError if there can be none."""
        if (bracket := _answers.pop(self, None)) is None:
            for bracket in self.narrowing():
                yield bracket
        assert bracket
        _answers[self] = bracket
        for oldest in list(_answers)[:-REMEMBERED]:
            _answers.pop(oldest, None)
        yield bracket

    def narrowing(self, aim: float = AIM) -> Iterator[Bracket]:
        """Ever narrower, a step of the solver apart."""
        rows, q = trace(self.subject, self.steps), self.subject.ratio
        with np.errstate(all="ignore"):
            quadratic = worst_quadratic(rows, q, self.metric)
            line = function_like(rows, q, quadratic.curvature)
        value, witness = self._in_units(quadratic.value), Witness(*line, quadratic.value, quadratic.sizes)
        alone = q == 1 or (not rows[-1, 1:].any() and (self.metric == "distance" or len(rows) == 1))
        yield (bracket := Bracket(value, value if alone else math.inf, value, witness))
        guesses = [(quadratic.sizes, quadratic.value)]
        if self.steps > FEW_STEPS and not alone:  # the units come from half as many steps
            for half in replace(self, steps=self.steps // 2).narrowing(ROUGH):  # noqa: B007
                yield bracket
            if FAR_WORSE < (excess := half.lower / (half.quadratic or math.inf)) < RANGE:
                growth = excess ** np.linspace(0, 1 if self.metric == "gap" else 2, len(rows))
                guesses.append((quadratic.sizes * growth, quadratic.value * excess**2))
        for _ in range(MOST_PASSES):
            if not guesses or bracket.within(10 * aim):
                return
            (sizes, unit), earlier = guesses.pop(), bracket.witness
            if unit and 1 / RANGE < sizes.min() <= sizes.max() < RANGE:
                program = Program(rows, q, self.metric, sizes, unit)
                for skew in SKEWS:
                    if not bracket.within(10 * aim):
                        for bracket in self._pass(iterates(program, skew), program, bracket, aim):  # noqa: B020
                            yield bracket
            if bracket.witness is not earlier:
                reached = np.resize(bracket.witness.sizes, len(rows))
                guesses.append((np.maximum(reached, quadratic.sizes), bracket.witness.value))

    def _in_units(self, value: float) -> float:
        return self.subject.in_units(value, self.metric)

    def _pass(
        self, steps: Iterator[Iterate], program: Program, bracket: Bracket, aim: float
    ) -> Iterator[Bracket]:
        """A simple function is worth a step or two more, and only then is any other taken."""
        seen: list[Iterate] = []
        for iterate in steps:
            seen.append(iterate)
            if iterate.error < aim / 2:
                bracket = self._narrowed(bracket, program, iterate, aim, tries=1)
                if bracket.within(aim) or iterate.error < aim / 200:
                    break
            yield bracket
        for iterate in sorted(seen, key=lambda each: each.error)[:5]:
            if not bracket.within(10 * aim):
                bracket = self._narrowed(bracket, program, iterate, aim, tries=2)
        yield bracket

    def _narrowed(
        self, bracket: Bracket, program: Program, iterate: Iterate, aim: float, tries: int
    ) -> Bracket:
        with np.errstate(all="ignore"):
            upper = min(bracket.upper, self._in_units(program.proved_by(iterate.multipliers)))
            functions = islice(functions_of(program, iterate), tries)
            while upper > bracket.lower * (1 + aim) and (function := next(functions, None)):
                witness = self._tried(*function)
                if bracket.lower * (1 + ROUNDING) < (lower := self._in_units(witness.value)) < math.inf:
                    bracket = replace(bracket, lower=lower, witness=witness)
        refuted = upper < bracket.lower * (1 - ROUNDING)
        return replace(bracket, upper=math.inf if refuted else max(upper, bracket.lower))

    def _tried(self, pieces: Pieces, start: Vector) -> Witness:
        """Runs the method itself on that function."""
        q, asked = self.subject.ratio, {}

        def slope(x: Vector) -> Vector:
            asked[x.tobytes()] = x
            return pieces.function(q, x)[1]

        start = start / np.linalg.norm(start)
        end = self.subject.iterates(slope, start, self.steps)[-1]
        gap, gradient = pieces.function(q, end)
        value = (
            gap if self.metric == "gap" else np.linalg.norm(end if self.metric == "distance" else gradient)
        )
        return Witness(pieces, start, float(value), np.sqrt(squared_norms(np.array([*asked.values(), end]))))


_answers: dict[Question, Bracket] = {}  # the most recently used come last
