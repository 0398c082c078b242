"""Presenter mode's large results, the value that is being changed, and the last key."""

from collections.abc import Iterator, Sequence

from rich.cells import cell_len
from rich.style import Style
from rich.text import Text
from textual.geometry import Region, Size
from textual.strip import Strip
from textual.timer import Timer

from problems.core.metrics import LEVELS, METRICS
from problems.core.notation import tolerance
from problems.core.phrases import phrase, translated
from problems.core.text import printable
from problems.figures import palette
from problems.running.goal import Goal
from problems.scenes.lanes import Lane
from problems.scenes.wording import counts_steps, standing
from tui.engine.frame import Frame
from tui.panels.knobs import Knob, knobs_of, same_subject, turned
from tui.panels.lines import Lines
from tui.panels.scoreboard import PLAIN, Piece, Score, lines_of, look_of, looks_for, placed, slots_in, worth
from tui.terminal.spelling import IN_ASCII, spelled

LINGER = 2.0  # seconds for which a changed value stays large
LEAST_SIDE = 20  # columns
LEAST_NAME = 6  # columns, beside a plain number
LONGEST_KEY = 6
ROWS_IN_ASCII = 6  # five of whole cells, and the names
# The numbers for which room is kept, so that the digits do not change size with every key.
USUAL_COUNT, USUAL_LEVEL, USUAL_ERROR, USUAL_KNOB = "8888", "8.8888", "8.8e-88", "8.88"


class Banner(Lines):
    """The results are on the left. The side says what they are, or shows the value that is being changed."""

    last_key = ""
    _rows = 0
    _turning: str | None = None
    _fading: Timer | None = None

    def show_key(self, key: str) -> None:
        self.last_key = printable(key)[:LONGEST_KEY]
        self.redraw()

    def show(self, frame: Frame) -> None:
        if (rows := _rows_on(self.screen.size)) != self._rows:
            self.styles.height = self._rows = rows
        if self.frame and frame.setup is not self.frame.setup:
            if not (self.size.area and same_subject(self.frame, frame)):
                self._turning = None
            elif names := turned(self.frame, frame):
                # A drag on the map changes both α and β, which must not flicker.
                self._turning = self._turning if names[0] == "alpha" and self._turning in names else names[0]
                if self._fading:
                    self._fading.stop()
                self._fading = self.set_timer(LINGER, self._fade)
        super().show(frame)

    def _fade(self) -> None:
        self._turning = None
        self.redraw()

    def draw(self, frame: Frame) -> Sequence[Strip]:
        width, height = self.size
        goal, knobs = frame.goal, knobs_of(frame)
        knob = knobs.get(self._turning or "")
        usual = USUAL_COUNT if counts_steps(goal) else USUAL_LEVEL if goal.metric in LEVELS else USUAL_ERROR
        scores = [Score(printable(lane.label), _result(lane, goal), lane.colour) for lane in frame.ticked]
        left = max(width - max(LEAST_SIDE, width // 5), 0)
        side, under_title = Region(left, 0, width - left, height), Region(0, 1, width, height - 1)
        if pieces := _large(scores, usual, Region(0, 0, left, height)):
            pieces += _side(knobs, knob, side)
        elif knob is None and (pieces := _large(scores, usual, under_title, titled=True)):
            left = max(x + text.cell_len for x, y, text in [Piece(0, 0, Text()), *pieces] if y == 0) + 2
        else:
            pieces = _plain(scores, usual, Region(0, 0, left, height)) + _side(knobs, knob, side)
        key = Text(
            f" {spelled(self.last_key)} " * bool(self.last_key),
            Style(color=palette.ACCENT, bold=True, reverse=True),
        )
        room = width - left - 1 - bool(knob) - key.cell_len
        titles = (
            spelled(printable(each)) for each in ([knob.title, knob.score.name] if knob else _captions(frame))
        )
        title = Text(next((each for each in titles if cell_len(each) <= room), ""))
        apart_from_names = width - key.cell_len - 1 - title.cell_len
        x = side.x + 1 if left == side.x else apart_from_names
        pieces += [Piece(x, 0, title), Piece(width - key.cell_len, 0, key)]
        return [self.strip(line) for line in lines_of(pieces, height)]


def _rows_on(screen: Size) -> int:
    """About a sixth of it, unless it is too narrow for digits of that size."""
    rows = max(min((screen.height + 3) // 6, 3 + screen.width // 40), 3)
    return max(rows, ROWS_IN_ASCII) if IN_ASCII.get() and rows > 3 else rows


def _result(lane: Lane, goal: Goal) -> str:
    """An error's later digits matter little, so they are rounded away where they would make it long."""
    forms = [translated(standing(lane, goal, digits)) for digits in (4, 3, 2)]
    return next((form for form in forms if goal.metric in LEVELS or len(form) < len(USUAL_ERROR)), forms[-1])


def _captions(frame: Frame) -> Iterator[str]:
    """What the results are, the fullest wording first."""
    goal = frame.goal
    if goal.tol is not None and counts_steps(goal):
        yield phrase("steps to {tol}", tol=tolerance(goal.tol))
        yield phrase("steps")
        return
    if len(steps := {lane.step for lane in frame.ticked if not (lane.diverging or lane.failure)}) == 1:
        yield phrase("{metric} at step {step:,}", metric=METRICS[goal.metric], step=steps.pop())
    yield METRICS[goal.metric]


def _large(scores: Sequence[Score], usual: str, area: Region, *, titled: bool = False) -> list[Piece]:
    """Nothing, if they do not all fit. Names may use the title's row above a `titled` area."""
    layouts = [slots_in(area, len(scores), bands) for bands in range(1, area.height // 3 + 1) if scores]
    choices = [(looks_for(scores, usual, slots[0].size), slots) for slots in layouts]
    if titled and scores:
        slots = slots_in(area.grow((1, 0, 0, 0)), len(scores), 1)
        choices.insert(
            0, (tuple(each for each in looks_for(scores, usual, slots[0].size) if each.above), slots)
        )
    choices = [(looks, slots) for looks, slots in choices if looks]
    if not choices:
        return []
    looks, slots = max(choices, key=lambda choice: worth(choice[0][0]))
    return [piece for score, slot in zip(scores, slots, strict=True) for piece in placed(score, looks, slot)]


def _plain(scores: Sequence[Score], usual: str, area: Region) -> list[Piece]:
    """Those for which there is no room are counted."""
    longest = max([len(usual) + 1, *(cell_len(spelled(each.number)) for each in scores)])
    most = area.width // (longest + LEAST_NAME + 2) * area.height
    if not (most and scores):
        return []
    if len(scores) > most:
        more = translated(phrase("{count:,} more", count=len(scores) - most + 1))
        scores = [*scores[: most - 1], Score("", more, palette.MUTED)]
    slots = slots_in(area, len(scores), area.height)
    return [piece for score, slot in zip(scores, slots, strict=True) for piece in placed(score, (), slot)]


def _side(knobs: dict[str, Knob], knob: Knob | None, side: Region) -> list[Piece]:
    """Under its title: the value that is being changed, or else α, β and κ in plain text."""
    x, _, width, height = side
    if knob:
        slot = Region(x, 1, width, height - 1)
        looks = looks_for([knob.score], USUAL_KNOB, slot.size)
        nameless = knob.score._replace(name="")  # the title names it too
        return placed(nameless if look_of(knob.score, looks, width) is PLAIN else knob.score, looks, slot)
    scores = [knobs[name].score for name in ("alpha", "beta", "kappa") if name in knobs][: height - 1]
    return [
        piece
        for y, score in enumerate(scores, height - len(scores))
        for piece in placed(score, (), Region(x, y, width, 1))
    ]
