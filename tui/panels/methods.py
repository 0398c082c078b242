"""The methods, their ticks and their parameters."""

from collections.abc import Sequence

from rich.text import Text
from textual.events import Click, MouseEvent, MouseScrollDown, MouseScrollUp
from textual.strip import Strip

from problems.core.notation import short
from problems.core.phrases import phrase, translated
from problems.figures import palette
from problems.methods.choice import AUTO
from problems.methods.rule import MAIN
from problems.methods.tuning import misfit
from problems.objectives.objective import Objective
from problems.scenes import method_edits
from problems.scenes.lanes import Lane
from problems.scenes.wording import alpha_text, beta_text
from tui.controls.fields import method_form
from tui.engine.engine import edit
from tui.engine.frame import Frame
from tui.panels.menu import Menu

NAME_WIDTH = 8
TICK_WIDTH = 3
ROOMY_WIDTH = 30
NO_ENTRY = -1  # a group's heading
TITLE, LINKED, UNSUITED = phrase("Methods"), phrase("Methods · linked"), phrase("does not suit")
NUDGES = {"alpha": method_edits.nudge_alpha, "beta": method_edits.nudge_beta}


class MethodsPanel(Menu):
    HELP = phrase(
        "↑ ↓ select, Enter ticks. Click a tick, click a value to type it, or roll the wheel over it."
    )

    _places: Sequence[tuple[int, str]] = ()  # for each row, its entry and the parameter on it

    def draw(self, frame: Frame) -> Sequence[Strip]:
        details = [_details(lane, frame.objective, self.size.width - NAME_WIDTH) for lane in frame.lanes]
        if self.size.width >= ROOMY_WIDTH:
            for lane, lines in zip(frame.lanes, details, strict=True):
                title = ("", Text(translated(lane.tuning.rule.title)))
                lines[:] = [title, *lines] if lane.entry.ticked or lane is frame.selected else [title]
        rows, places, group = [], [], MAIN
        for index, (lane, lines) in enumerate(zip(frame.lanes, details, strict=True)):
            if group != (group := lane.tuning.rule.group):
                rows.append(Text(f" {translated(group)}", f"italic {palette.MUTED}"))
                places.append((NO_ENTRY, ""))
            name = f"{'▸' if lane is frame.selected else ' '}{'✓' if lane.entry.ticked else '·'} {lane.label}"
            if lane.entry.method.label or len(name) >= NAME_WIDTH:  # a long name has a row to itself
                rows.append(Text(name, f"bold {lane.colour}" if lane.entry.ticked else palette.MUTED))
                places.append((index, ""))
                name = f"   {lane.tuning.rule.label}"[: NAME_WIDTH - 1] * bool(lane.entry.method.label)
            for parameter, detail in lines:
                row = Text.assemble((name.ljust(NAME_WIDTH), f"bold {lane.colour}"), detail)
                if not lane.entry.ticked:
                    row.stylize(f"not bold {palette.MUTED}")
                rows.append(row)
                places.append((index, parameter))
                name = ""
        self._places = places
        cursor = [row for row, (index, _) in enumerate(places) if index == frame.setup.selected]
        return self.window(LINKED if frame.setup.linked else TITLE, rows, cursor)

    def on_click(self, event: Click) -> None:
        if (place := self._select_at(event)) is None or self.frame is None:
            return
        column = event.x - self.content_offset.x
        if column < TICK_WIDTH:
            self.request(edit(method_edits.toggle))
        elif column >= NAME_WIDTH and place[1]:
            self.post_message(method_form(self.frame, self.frame.lanes[place[0]], place[1]))

    def on_mouse_scroll_up(self, event: MouseScrollUp) -> None:
        self._roll(event, +1)

    def on_mouse_scroll_down(self, event: MouseScrollDown) -> None:
        self._roll(event, -1)

    def _roll(self, event: MouseEvent, direction: int) -> None:
        if event.x - self.content_offset.x < NAME_WIDTH:
            self.request(edit(method_edits.select_next, -direction))
        elif (place := self._select_at(event)) and place[1]:
            self.request(edit(NUDGES[place[1]], direction))

    def _select_at(self, event: MouseEvent) -> tuple[int, str] | None:
        row = self.row_at(event)
        if row is None or row >= len(self._places) or self._places[row][0] == NO_ENTRY:
            return None
        self.request(edit(method_edits.select, self._places[row][0]))
        return self._places[row]


def _details(lane: Lane, objective: Objective, room: int) -> list[tuple[str, Text]]:
    method, tuning, L = lane.entry.method, lane.tuning, objective.L
    if misfit(method, objective):
        return [("", Text(translated(UNSUITED)))]
    if tuning.rule.coefficients and L and lane.entry.ticked:
        alpha, beta = tuning.rule.coefficients(objective.mu, L, lane.step)
        return [("", Text(f"α {short(alpha * L)}/L")), ("", Text(f"β {short(beta)}"))]
    values = {"alpha": f"α {translated(alpha_text(method, tuning, L))}"}
    if not tuning.rule.auto_alpha:
        return [("", Text(values["alpha"]))]
    if tuning.beta is not None:
        values["beta"] = f"β {beta_text(tuning)}"
    lines = []
    for parameter, value in values.items():
        line = Text.assemble((value.ljust(10), palette.DANGER if lane.diverging else ""))
        if getattr(method, parameter) == AUTO and len(line) + len(AUTO) < room:
            line.append(f" {AUTO}", palette.MUTED)
        lines.append((parameter, line))
    return lines
