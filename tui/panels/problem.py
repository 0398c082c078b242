"""The kind of problem and its κ. Its other settings open on Enter."""

from collections.abc import Sequence
from pathlib import Path
from typing import ClassVar

from rich.text import Text
from textual.binding import Binding, BindingType
from textual.events import MouseDown
from textual.geometry import Size
from textual.strip import Strip

from problems.core.notation import short
from problems.core.phrases import phrase, translated
from problems.core.text import printable
from problems.figures import palette
from problems.objectives import FAMILIES
from problems.scenes import problem_edits
from problems.settings.problem import FILES, PREPARATIONS, SETTINGS, Problem
from tui.controls.fields import problem_form, setting_text
from tui.engine.engine import edit
from tui.engine.frame import Frame
from tui.panels.lines import LEFT_BUTTON
from tui.panels.menu import Menu
from tui.panels.slider import Track, slider_row
from tui.terminal.spelling import spelled

UNSET = {
    "data": phrase("generated"),
    "target": phrase("last column"),
    "positive": phrase("automatic"),
    "x0": phrase("default"),
    "rhs": "A·1",
    "batch": phrase("all rows"),
}
FAMILY, KAPPA, YOUR_OWN = "", "kappa", "+"
ARROW_WIDTH = 3


class ProblemPanel(Menu):
    HELP = phrase("Enter opens its settings. ↑ ↓ move, ← → step one, and Enter or a click types it.")
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "move(-1)", show=False),
        Binding("down", "move(1)", show=False),
        Binding("left", "nudge(-1)", show=False),
        Binding("right", "nudge(1)", show=False),
        Binding("enter", "choose", show=False),
    ]

    _cursor = 0
    _open = False
    _names: Sequence[str] = (FAMILY, KAPPA)  # row by row
    _track: Track | None = None

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._names)

    def draw(self, frame: Frame) -> Sequence[Strip]:
        problem, objective = frame.setup.problem, frame.objective
        title = Text(printable(spelled(FAMILIES[problem.name].title)), f"bold {palette.ACCENT}")
        title.truncate(max(self.size.width - 2 * ARROW_WIDTH + 2, 1), overflow="ellipsis")
        title.align("center", max(self.size.width - 2 * ARROW_WIDTH + 2, 1))
        rows, self._track = {FAMILY: Text.assemble(("◂ ", palette.MUTED), title, (" ▸", palette.MUTED))}, None
        if not objective.origin.fixed_kappa:
            kappa = short(objective.kappa, 4)
            rows[KAPPA], self._track = slider_row(
                KAPPA, kappa, frame.setup.method, objective, palette.ACCENT, self.size.width
            )
        if self._open:
            listed = (name for name in SETTINGS if name in objective.origin.settings and name not in rows)
            rows |= {name: _setting(name, frame) for name in listed if _is_listed(name, problem)}
            rows[YOUR_OWN] = Text(" + " + translated(phrase("your own… (D)")), palette.MUTED)
        if len(rows) != len(self._names):
            self.refresh(layout=True)
        self._names = tuple(rows)
        self._cursor = min(self._cursor, len(rows) - 1)
        return self.window(phrase("Problem (p)"), self._hint(frame), [*rows.values()], [self._cursor])

    def _hint(self, frame: Frame) -> str | Text:
        if self._open:
            return phrase("Esc closes")
        if self.has_focus:
            return phrase("Enter: settings")
        if not self._track or frame.objective.origin.ridge == 0:
            return ""
        key = f"bold {palette.ACCENT}"
        return Text.assemble(
            ("K ", key), translated(phrase("harder")), ("  > ", key), translated(phrase("tenfold"))
        )

    def open(self, opened: bool) -> None:
        self._open, self._scrolled = opened, False
        self.screen.set_class(opened, "-settings")
        self.redraw()

    @property
    def is_open(self) -> bool:
        return self._open

    def action_move(self, direction: int) -> None:
        """Going past the last row opens the others."""
        if not self._open and not 0 <= self._cursor + direction < len(self._names):
            self.open(True)
        self._cursor, self._scrolled = (self._cursor + direction) % len(self._names), False
        self.redraw()

    def action_nudge(self, direction: int) -> None:
        if (name := self._names[self._cursor]) == FAMILY:
            self.request(edit(problem_edits.next_family, direction))
        elif name != YOUR_OWN:
            self.request(edit(problem_edits.nudge_setting, name, direction))

    async def action_choose(self) -> None:
        if self._open:
            await self._choose()
        else:
            self.open(True)

    async def _choose(self) -> None:
        name = self._names[self._cursor]
        if name in (FAMILY, YOUR_OWN):
            await self.run_action("screen.dialog('own')" if name else "screen.dialog('problems')")
        elif name == "spectrum" or not SETTINGS[name].metavar:
            self.action_nudge(+1)
        elif self.frame:
            self.post_message(problem_form(self.frame, name))

    async def on_mouse_down(self, event: MouseDown) -> None:
        row, column = self.row_at(event), self.column_at(event)
        if event.button != LEFT_BUTTON:
            return
        if row is None or row >= len(self._names):  # on the border
            self.open(not self._open)
            return
        self._cursor, name = row, self._names[row]
        self.redraw()
        if name == KAPPA and self._track and self._track.holds(column):
            self.begin_drag(self._track, event)
        elif name == FAMILY and not ARROW_WIDTH <= column < self.size.width - ARROW_WIDTH:
            self.action_nudge(-1 if column < ARROW_WIDTH else +1)
        else:
            await self._choose()


def _setting(name: str, frame: Frame) -> Text:
    ridge = name == "mu" and frame.objective.origin.ridge is not None
    label, value = spelled(phrase("ridge μ") if ridge else SETTINGS[name].label), setting_text(frame, name)
    unset = phrase("none") if name == "target" and frame.objective.training else UNSET.get(name, "")
    shown = printable(Path(value).name if name in FILES else value) or (translated(unset), palette.MUTED)
    return Text.assemble((f" {label:<{8 if len(label) <= 8 else 11}} ", palette.MUTED), shown)


def _is_listed(name: str, problem: Problem) -> bool:
    wanted = (name in PREPARATIONS and problem.data) or (name == "rhs" and problem.matrix)
    return bool(not SETTINGS[name].rare or wanted or getattr(problem, name) != getattr(Problem(), name))
