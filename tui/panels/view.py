"""The convergence chart, with the score on its lower border."""

from collections.abc import Sequence

from rich.text import Text
from textual.strip import Strip

from problems.metrics import METRICS
from problems.notation import counted, short
from tui import palette
from tui.engine.frame import Frame, Lane
from tui.lines import Lines
from tui.wording import count_text, tolerance


class ConvergenceView(Lines, can_focus=True):
    def on_resize(self) -> None:
        width, height = self.size
        self.request(lambda engine: engine.resize(width, height))

    def draw(self, frame: Frame) -> Sequence[Strip]:
        subject = f" · {METRICS[frame.goal.metric]} against {frame.setup.x_axis}"
        self.set_titles(Text.assemble(("1 Convergence", "bold"), subject), _score(frame, self.size.width - 4))
        if not frame.ticked:
            return self._message("No method is ticked: choose one and press Enter")
        return frame.chart or self._message("No room for the chart")

    def _message(self, text: str) -> list[Strip]:
        centred = self.strip(Text(text.center(self.size.width), palette.MUTED))
        return [Strip([])] * (self.size.height // 2) + [centred]


def _score(frame: Frame, width: int) -> Text:
    """The fullest wording that fits. A number cut short would be a wrong one, so whole entries go instead."""
    goal = frame.goal
    if goal.tol is None:
        leads = [f"after {counted(frame.step, 'step')}: "]
    else:
        watched, tol = METRICS[goal.watched], tolerance(goal.tol)
        leads = [f"steps to {watched} ≤ {tol} of its start: ", f"to {tol} of start: ", "steps: "]
    results = [
        Text(f"{lane.label} {_standing(lane, racing=goal.tol is not None)}", lane.colour)
        for lane in frame.ticked
    ]
    wordings = (
        Text.assemble(lead, Text(" · ").join(results[:count]), " …" * (count < len(results)))
        for count in range(len(results), 0, -1)
        for lead in leads
    )
    return next((wording for wording in wordings if len(wording) <= width), Text())


def _standing(lane: Lane, *, racing: bool) -> str:
    if lane.diverging:
        return "✗"
    if not racing:
        return short(lane.value, 4)
    if lane.status is None:
        return "…"
    return str(lane.step) if lane.status == "converged" else f">{count_text(lane.step, 4)}"
