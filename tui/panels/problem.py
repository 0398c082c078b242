"""The kinds of problem, and the settings of the current one."""

from collections.abc import Sequence
from pathlib import Path
from typing import ClassVar

from rich.text import Text
from textual.binding import Binding, BindingType
from textual.events import Click, MouseEvent, MouseScrollDown, MouseScrollUp
from textual.geometry import Size
from textual.strip import Strip

from problems.core.phrases import phrase, translated
from problems.core.text import printable
from problems.figures import palette
from problems.objectives import FAMILIES
from problems.scenes import problem_edits
from problems.settings.problem import FILES, PREPARATIONS, SETTINGS, Problem
from tui.controls.fields import problem_form, setting_text
from tui.engine.engine import edit
from tui.engine.frame import Frame
from tui.panels.menu import Menu
from tui.terminal.spelling import spelled

UNSET = {
    "data": phrase("generated"),
    "target": phrase("last column"),
    "positive": phrase("automatic"),
    "x0": phrase("default"),
    "rhs": "A·1",
    "batch": phrase("all rows"),
}
YOUR_OWN = "+"  # the last row
UNFOLDED_HEIGHT = 40  # of the screen


class ProblemPanel(Menu):
    HELP = phrase(
        "↑ ↓ move, Enter or a click chooses a problem or types a setting, ← → or the wheel step it."
    )
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "move(-1)", show=False),
        Binding("down", "move(1)", show=False),
        Binding("left", "nudge(-1)", show=False),
        Binding("right", "nudge(1)", show=False),
        Binding("enter", "choose", show=False),
    ]

    _cursor = 0
    _families = 1  # rows
    _folded = True  # to the current problem alone, for lack of room
    _names: Sequence[str] = ("quadratic",)  # of the families and settings, row by row

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._names)

    def on_mount(self) -> None:
        self.screen.screen_layout_refresh_signal.subscribe(self, self._refold)

    def _refold(self, screen: object) -> None:
        """Its own size follows its rows, so it would not otherwise hear of a taller screen."""
        if self._folded != (self.screen.size.height < UNFOLDED_HEIGHT):
            self.redraw()

    def draw(self, frame: Frame) -> Sequence[Strip]:
        current = frame.setup.problem.name
        self._folded = self.screen.size.height < UNFOLDED_HEIGHT
        families = [current] if self._folded else list(FAMILIES)
        rows = [
            Text(
                f" {'▾' if self._folded else '●'} {translated(FAMILIES[name].title)}",
                f"bold {palette.ACCENT}",
            )
            if name == current
            else Text(f" ○ {translated(FAMILIES[name].title)}")
            for name in families
        ]
        settings = [
            name
            for name in SETTINGS
            if name in frame.objective.origin.settings and _is_listed(name, frame.setup.problem)
        ]
        unset = UNSET | ({"target": phrase("none")} if frame.objective.training else {})
        for name in settings:
            label = (
                phrase("ridge μ")
                if name == "mu" and frame.objective.origin.ridge is not None
                else SETTINGS[name].label
            )
            label, value = spelled(label), setting_text(frame, name)
            value = Path(value).name if name in FILES else value
            shown = printable(value) or (translated(unset.get(name, "")), palette.MUTED)
            rows.append(Text.assemble((f"   {label:<{8 if len(label) <= 8 else 11}} ", palette.MUTED), shown))
        rows.append(Text(" + " + translated(phrase("your own… (D)")), palette.MUTED))
        if len(rows) != len(self._names):
            self.refresh(layout=True)
        self._names = (*families, *settings, YOUR_OWN)
        self._families = len(families)
        self._cursor = min(self._cursor, len(rows) - 1)
        if self.has_focus:
            rows[self._cursor] = Text("▸", rows[self._cursor].style) + rows[self._cursor][1:]
        return self.window(phrase("Problem (p)"), rows, [self._cursor])

    def action_move(self, direction: int) -> None:
        self._cursor = (self._cursor + direction) % len(self._names)
        self.redraw()

    def action_nudge(self, direction: int) -> None:
        if (name := self._names[self._cursor]) == YOUR_OWN:
            return
        if self._cursor >= self._families:
            self.request(edit(problem_edits.nudge_setting, name, direction))
        elif self._folded:
            self.request(edit(problem_edits.next_family, direction))

    async def action_choose(self) -> None:
        name = self._names[self._cursor]
        if name == YOUR_OWN:
            await self.run_action("screen.dialog('own')")
        elif self._cursor < self._families and self._folded:
            await self.run_action("screen.dialog('problems')")
        elif self._cursor < self._families:
            self.request(edit(problem_edits.choose_family, name))
        elif name == "spectrum" or not SETTINGS[name].metavar:
            self.action_nudge(+1)
        elif self.frame:
            self.post_message(problem_form(self.frame, name))

    async def on_click(self, event: Click) -> None:
        if self._point_at(event):
            await self.action_choose()

    def on_mouse_scroll_up(self, event: MouseScrollUp) -> None:
        if self._point_at(event):
            self.action_nudge(+1)

    def on_mouse_scroll_down(self, event: MouseScrollDown) -> None:
        if self._point_at(event):
            self.action_nudge(-1)

    def _point_at(self, event: MouseEvent) -> bool:
        row = self.row_at(event)
        if row is None or row >= len(self._names):
            return False
        self._cursor = row
        self.redraw()
        return True


def _is_listed(name: str, problem: Problem) -> bool:
    wanted = (name in PREPARATIONS and problem.data) or (name == "rhs" and problem.matrix)
    return bool(not SETTINGS[name].rare or wanted or getattr(problem, name) != getattr(Problem(), name))
