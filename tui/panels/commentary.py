"""The words under the chart: why the selected method behaves as it does, and what to know of the problem."""

from collections.abc import Sequence

from rich.text import Text
from textual.strip import Strip

from problems.core.phrases import phrase, translated
from problems.core.text import printable
from problems.experiments.display import CONVERGENCE
from problems.figures import palette
from problems.methods.choice import AUTO
from problems.methods.tuning import misfit
from problems.objectives.objective import Objective
from problems.scenes.lanes import Lane
from problems.theory.explanation import explain
from problems.theory.outcome import Outcome
from tui.engine.frame import Frame
from tui.panels.lines import Lines
from tui.terminal.spelling import spelled

MOST_NOTE_LINES = 3
MORE = phrase("… I shows all")


class Explanation(Lines):
    def draw(self, frame: Frame) -> Sequence[Strip]:
        lane = frame.selected
        if failed := next((each for each in (lane, *frame.ticked) if each.failure), None):
            words = phrase("{label} failed: {fault}", label=failed.label, fault=failed.failure)
            return _wrapped(self, Text(printable(words), palette.DANGER), self.size.height)
        text = Text(translated(_explained(lane, frame)))
        if lane.diverging:
            text.stylize(palette.DANGER)
            if _can_recover(lane, frame.objective):
                text.append(" " + translated(phrase("Press o to recover.")))
        if (start := text.plain.find(lane.label)) >= 0:  # not every language puts it first
            text.stylize(f"bold {lane.colour}", start, start + len(lane.label))
        height = self.size.height
        while (
            len(_wrapped(self, text, height + 1)) > height
            and (end := text.plain.rfind(". ")) > 0
            and not lane.diverging
        ):
            text = text[: end + 1]
        caption = () if frame.setup.table else frame.picture.caption
        if not caption:
            return _wrapped(self, text, height)
        # A formula cut short would be a wrong one, so whole sentences go instead.
        for count in range(len(caption), 0, -1):
            if len(lines := _wrapped(self, Text(" ").join(caption[:count]), height + 1)) <= height:
                break
        both = _wrapped(self, text, height + 1) + lines
        if len(both) <= height:
            return both
        explains_it = frame.setup.bounds and frame.setup.view == CONVERGENCE
        return _wrapped(self, text, height) if lane.diverging and not explains_it else lines[:height]


def _can_recover(lane: Lane, objective: Objective) -> bool:
    method = lane.entry.method
    return (method.alpha, method.beta) != (AUTO, AUTO) and objective.optimum.value is not None


def _explained(lane: Lane, frame: Frame) -> str:
    objective, watched = frame.objective, frame.goal.watched
    if lane.series:
        outcome = Outcome(
            watched,
            lane.series.k,
            lane.series.record[watched],
            converged=lane.status == "converged",
            diverging=lane.diverging,
            undefined=lane.undefined,
            period=lane.period,
            first_within=lane.first_within,
            lost_at=lane.lost_at,
        )
        return explain(lane.label, lane.tuning, objective, outcome)
    named = {"label": lane.label, "title": lane.tuning.rule.title}
    if lack := misfit(lane.entry.method, objective):
        return phrase("{label}, {title}, {needs}.", needs=lack, **named)
    return phrase("{label}, {title}, is not running: tick it in the Methods panel.", **named)


class Notes(Lines):
    """Takes no room unless there is something to say."""

    def __init__(self, welcome: str) -> None:
        super().__init__()
        self._welcome = welcome

    def dismiss_welcome(self) -> None:
        self._welcome = ""
        if self.frame:
            self.show(self.frame)

    def show(self, frame: Frame) -> None:
        self.display = bool(_notes(frame, self._welcome))
        super().show(frame)

    def draw(self, frame: Frame) -> Sequence[Strip]:
        strips = _wrapped(self, _notes(frame, self._welcome), MOST_NOTE_LINES + 1)
        if len(strips) > MOST_NOTE_LINES:
            words = spelled(MORE)
            more = self.strip(Text(words, palette.ACCENT)).crop(0, len(words))
            strips[-2:] = [Strip.join([strips[-2].crop(0, max(self.size.width - len(words), 0)), more])]
        if len(strips) != self.size.height:
            self.styles.height = len(strips)
        return strips


def _notes(frame: Frame, welcome: str) -> Text:
    notes = (
        ("" if frame.setup.place else welcome, f"bold {palette.ACCENT}"),
        (frame.setup.unsuited, palette.WARNING),
        (frame.objective.optimum.caveat, palette.WARNING),
        (frame.objective.origin.report, palette.MUTED),
    )
    return Text(" ").join(Text(printable(note), style) for note, style in notes if note)


def _wrapped(widget: Lines, text: Text, most: int) -> list[Strip]:
    lines = list(spelled(text).wrap(widget.app.console, widget.size.width))
    lines[most - 1 :] = [Text(" ").join(lines[most - 1 :])] if len(lines) >= most else []
    return [widget.strip(line) for line in lines]
