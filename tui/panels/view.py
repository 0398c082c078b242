"""The panel that shows the current view, with the views' tabs above it and the score below."""

from collections.abc import Sequence
from typing import ClassVar

from rich.text import Text
from textual.binding import Binding, BindingType
from textual.events import MouseDown, MouseEvent, MouseMove
from textual.strip import Strip

from problems.core.metrics import ACCURACIES
from problems.core.notation import count_text, short, tolerance
from problems.core.phrases import phrase, plural, translated
from problems.experiments.display import CONVERGENCE
from problems.figures import palette
from problems.running.goal import Goal
from problems.scenes.lanes import Lane
from problems.scenes.wording import finish_line
from problems.views import VIEWS
from tui.engine.frame import Frame
from tui.panels.lines import Lines
from tui.terminal.spelling import spelled

TITLE_OFFSET = 3  # the corner, a dash and a space
LEFT_BUTTON = 1


class ViewPanel(Lines, can_focus=True):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left", "steer(-1, 0)", show=False),
        Binding("right", "steer(1, 0)", show=False),
        Binding("up", "steer(0, 1)", show=False),
        Binding("down", "steer(0, -1)", show=False),
    ]

    _tabs: Sequence[str] = ()  # for each character of the title, the view that it names

    def on_resize(self) -> None:
        width, height = self.size
        self.request(lambda engine: engine.resize(width, height))

    def draw(self, frame: Frame) -> Sequence[Strip]:
        picture, room = frame.picture, self.size.width - 4
        subtitle = Text(translated(picture.hint)) if picture.hint else _score(frame, room)
        self.set_titles(
            self._title(frame.setup.view, room, network=frame.objective.training is not None), subtitle
        )
        if picture.strips:
            return picture.strips
        centred = self.strip(Text(spelled(picture.excuse).center(self.size.width), palette.MUTED))
        return [Strip([])] * (self.size.height // 2) + [centred]

    def _title(self, current: str, room: int, *, network: bool) -> Text:
        """The fullest tabs that fit."""
        for gap, full, others in (("  ", True, True), (" ", False, True), (" ", False, False)):
            title = Text()
            tabs: list[str] = []
            for number, (name, view) in enumerate(VIEWS.items(), start=1):
                if name not in (current, CONVERGENCE) and view.for_networks != network:
                    continue
                words = (
                    f" {translated(view.title if full else view.brief or view.title)}"
                    if others or name == current
                    else ""
                )
                title.append(
                    f"{number}{words}", f"bold {palette.ACCENT}" if name == current else palette.MUTED
                )
                title.append(gap)
                tabs += [name] * (len(title) - len(tabs))
            title.rstrip()
            if len(title) <= room:
                break
        self._tabs = tabs
        return title

    def action_steer(self, right: int, up: int) -> None:
        self.request(lambda engine: engine.steer(right, up))

    def on_mouse_scroll_up(self) -> None:
        self.action_steer(0, 1)

    def on_mouse_scroll_down(self) -> None:
        self.action_steer(0, -1)

    async def on_mouse_down(self, event: MouseDown) -> None:
        if event.y == 0 and 0 <= event.x - TITLE_OFFSET < len(self._tabs):
            await self.run_action(f"screen.view('{self._tabs[event.x - TITLE_OFFSET]}')")
        else:
            self._point(event)

    def on_mouse_move(self, event: MouseMove) -> None:
        if event.button == LEFT_BUTTON:
            self._point(event)

    def _point(self, event: MouseEvent) -> None:
        if (offset := event.get_content_offset(self)) is not None:
            self.request(lambda engine: engine.point(*offset))


def _score(frame: Frame, width: int) -> Text:
    """The fullest wording that fits. A number cut short would be a wrong one, so whole entries go instead."""
    goal = frame.goal
    racing = goal.tol is not None and goal.metric not in ACCURACIES
    if goal.tol is None or not racing:
        leads = [plural("after {count:,} step", "after {count:,} steps", frame.step)]
    else:
        leads = [
            phrase("steps to {goal}", goal=finish_line(goal.watched, goal.tol)),
            phrase("to {tol} of start", tol=tolerance(goal.tol)),
            phrase("steps"),
        ]
    starts = [*(f"{spelled(lead)}: " for lead in leads), ""]
    results = [
        Text(spelled(_name(lane) + _standing(lane, goal, racing=racing)), lane.colour)
        for lane in frame.ticked
    ]
    wordings = (
        Text.assemble(start, Text(" · ").join(results[:count]), spelled(" …") * (count < len(results)))
        for count in range(len(results), 0, -1)
        for start in starts
    )
    return next((wording for wording in wordings if wording.cell_len <= width), Text())


def _name(lane: Lane) -> str:
    """A user's label may itself end in a number."""
    return f"{lane.label}: " if lane.entry.method.label else f"{lane.label} "


def _standing(lane: Lane, goal: Goal, *, racing: bool) -> str:
    if lane.diverging or lane.failure:
        return "✗"
    if not racing:
        return short(lane.value, 4)
    if lane.status is None:
        return "…"
    if lane.status == "converged":
        return str(lane.step)
    return translated(phrase("stuck")) if lane.step < goal.iterations else f">{count_text(lane.step, 4)}"
