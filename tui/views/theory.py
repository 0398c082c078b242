"""View 5: the rule in force, the theorems that apply and those that do not, and the table of rates."""

from collections.abc import Hashable, Iterator

from rich.text import Text

from problems.core.notation import short
from problems.figures import palette
from problems.methods.heavy_ball import rho
from problems.objectives.objective import Objective
from problems.scenes.lanes import Lane
from problems.scenes.race import Extras
from problems.scenes.setup import Setup
from problems.scenes.wording import alpha_text, approach_text, beta_text
from problems.theory.classes import RATES
from problems.theory.theorem import Case, Theorem
from problems.theory.verdicts import closest_approach, verdicts
from tui.engine.frame import Frame, Picture
from tui.painters.chart import check_room
from tui.terminal.spelling import spelled
from tui.terminal.strips import CONSOLE, strip_of
from tui.views.overlay import bounded_quantities
from tui.views.view import View

TABLE_WIDTH = 52
GUTTER = 3
INDENT = 2


class Theory(View):
    name = "theory"
    title = brief = "Theory"
    help = "which theorems apply, how close the run comes, and the table of rates. ↑ ↓ scroll"

    _first = 0  # the line at the top
    _last_first = _height = 0

    @staticmethod
    def extras(setup: Setup, objective: Objective, index: int) -> Extras:
        return Extras(bounded_quantities(setup.method, objective) if index == setup.selected else ())

    def state(self, frame: Frame) -> Hashable:
        return self._first

    def turn_page(self) -> None:
        self._first = 0 if self._first >= self._last_first else self._first + self._height

    def steered(self, setup: Setup, objective: Objective, right: int, up: int) -> Setup:
        self._first = max(self._first - up, 0)
        return super().steered(setup, objective, 0, -right)

    def draw(self, frame: Frame, width: int, height: int) -> Picture:
        check_room(width, height)
        lines = theory_lines(frame, width)
        self._height, self._last_first = height, max(len(lines) - height, 0)
        self._first = min(self._first, self._last_first)
        shown = (lines + [Text()] * height)[self._first : self._first + height]
        more = "↑" * (self._first > 0) + "↓" * (self._first < self._last_first)
        return Picture(
            tuple(strip_of(line, width) for line in shown), (), f"{more} more: 5 or arrows" if more else ""
        )


def theory_lines(frame: Frame, width: int) -> list[Text]:
    beside = width >= 2 * TABLE_WIDTH + GUTTER
    room = width - TABLE_WIDTH - GUTTER if beside else width
    lines, statements = (
        [line for text in part(frame) for line in _wrapped(spelled(text), room)]
        for part in (_verdict_lines, _statement_lines)
    )
    rates = [line for text in _rate_lines(frame.objective) for line in _wrapped(spelled(text), TABLE_WIDTH)]
    if beside:
        lines += statements
        lines += [Text()] * (len(rates) - len(lines))
        for row, text in enumerate(rates):
            lines[row] = Text.assemble(lines[row], " " * (width - TABLE_WIDTH - lines[row].cell_len), text)
    else:
        lines += [Text(), *rates, *statements]
    return lines


def _wrapped(text: Text, width: int) -> list[Text]:
    """Every line after a paragraph's first two characters is indented."""
    if text.cell_len <= width:
        return [text]
    lines = text[INDENT:].wrap(CONSOLE, width - INDENT)
    return [(Text(" " * INDENT) if row else text[:INDENT]) + line for row, line in enumerate(lines)]


def _verdict_lines(frame: Frame) -> Iterator[Text]:
    lane, objective = frame.selected, frame.objective
    tuning, case = lane.tuning, Case(objective, lane.tuning)
    yield Text.assemble((lane.label, f"bold {lane.colour}"), " ", (tuning.rule.formula, "bold"))
    values = [f"α = {alpha_text(lane.entry.method, tuning, objective.L)}"] * bool(tuning.rule.auto_alpha)
    values += [f"β = {beta_text(tuning)}"] if tuning.beta is not None else []
    yield Text.assemble(
        "  ",
        (
            ", ".join(
                [*values, f"on a {objective.kind} f" if objective.classified else "on an f of unknown class"]
            ),
            palette.MUTED,
        ),
    )
    found = sorted(verdicts(case), key=lambda verdict: bool(verdict.failure))
    if not found:
        yield Text.assemble("  ", "There is no bound here for this method.")
    for theorem, failure in found:
        if failure:
            yield Text.assemble(("✗ ", palette.WARNING), f"{theorem.title}: ", (failure, palette.WARNING))
        else:
            yield Text.assemble((f"✓ {theorem.title}: ", palette.GOOD), theorem.formula)
            yield Text.assemble("  ", (_closeness(theorem, case, lane), lane.colour))


def _statement_lines(frame: Frame) -> Iterator[Text]:
    found = verdicts(Case(frame.objective, frame.selected.tuning))
    if found:
        yield from (Text(), Text.assemble(("The theorems in full", "bold")))
        formulas = " ".join(
            " ".join([each.formula, *(part.text for part in each.assumptions)]) for each, _ in found
        )
        for symbol, meaning in _symbols(frame.objective).items():
            if symbol in formulas:
                yield Text.assemble("  ", meaning)
    for theorem, failure in found:
        mark = ("✗ ", palette.WARNING) if failure else ("✓ ", palette.GOOD)
        yield Text.assemble(mark, f"{theorem.title}: {theorem.formula}")
        assumed = ", ".join(assumption.text for assumption in theorem.assumptions)
        yield Text.assemble("  ", (f"Given {assumed}. From {theorem.source}.", palette.MUTED))


def _symbols(objective: Objective) -> dict[str, str]:
    def valued(name: str, value: float | None) -> str:
        return name if value is None else f"{name} {'≈' if objective.estimated else '='} {short(value)}"

    slopes = objective.slope_bound
    return {
        "R": valued("R", objective.radius) + ", the distance from x₀ to a minimiser",
        "ρ": valued(
            "ρ = (√κ − 1)/(√κ + 1)", rho(objective.mu, objective.L) if objective.mu and objective.L else None
        ),
        "G": valued("G", slopes.G if slopes else None) + ", the longest that a subgradient g can be",
        "γ": f"γ = 1 and σ = {short(objective.mu)}, of f = γ·max xᵢ + (σ/2)‖x‖²",
    }


def _closeness(theorem: Theorem, case: Case, lane: Lane) -> str:
    if theorem.bound is None:
        return "it gives no curve, only a region of the α–β map"
    if lane.series is None:
        return f"{lane.label} is not running"
    shown = lane.so_far
    approach = closest_approach(
        theorem.kind, shown.k, shown.record[theorem.quantity], theorem.values(case, shown.k)
    )
    return f"the run {approach_text(theorem.kind, approach)}" if approach else "no step to compare yet"


def _rate_lines(objective: Objective) -> Iterator[Text]:
    def row(name: str, descent: str, limit: str, style: str) -> Iterator[Text]:
        """Spelled in ASCII, the last cell may need a line of its own."""
        start, limit = spelled(name).ljust(27) + spelled(descent).ljust(13), spelled(limit)
        fits = len(start + limit) <= TABLE_WIDTH
        for line in [start + limit] if fits else [start, limit.rjust(TABLE_WIDTH)]:
            yield Text.assemble((line, style))

    for heading, columns in (("Error after k steps", slice(0, 2)), ("Steps to reach ε", slice(2, 4))):
        yield from row(heading, "descent", "any method", "bold")
        for kind, rates in RATES.items():
            here, (descent, limit) = kind == objective.kind, list(rates)[columns]
            yield from row(f"{'▸' if here else ' '} {kind}", descent, limit, f"bold {palette.ACCENT}" * here)
    yield Text.assemble(("The error is f − f*, or min ‖∇f‖ if f is not convex.", palette.MUTED))
    yield Text.assemble(("On smooth convex f, NAG's steps meet both limits.", palette.MUTED))
