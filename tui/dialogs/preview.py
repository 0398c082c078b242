"""Opening a data file: its first rows as they are understood, and keys to put right what is not."""

import asyncio
import os
import re
from collections.abc import Awaitable, Callable
from dataclasses import replace
from functools import partial
from typing import ClassVar

from rich.style import Style
from rich.text import Text
from textual import work
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical, VerticalScroll
from textual.events import Click
from textual.widgets import Static

from problems.core.phrases import joined, phrase, translated
from problems.core.text import printable
from problems.figures import palette
from problems.files.data import PREVIEWED
from problems.files.preview import ROWS, Preview, preview
from problems.objectives import FAMILIES
from problems.settings.problem import SETTINGS, Problem
from tui.controls.keyboard import in_both_layouts
from tui.dialogs.background import BusyDialog
from tui.dialogs.dialog import entitle
from tui.dialogs.link import Link
from tui.dialogs.preview_keys import KEYS
from tui.dialogs.values import OwnForm, adopt, moved_to
from tui.tables.preview_grid import first_in_sight, grid
from tui.terminal.faults import describe
from tui.terminal.spelling import spelled

WIDEST = 140  # as in the style sheet
BESIDE_ROWS = 17  # lines for the border, the summary, the headings, the remarks and the keys
MORE = "m"
REFUSED = phrase("This cannot be fitted yet")


class DataPreview(BusyDialog):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "cancel"),
        Binding("enter", "fit"),
        Binding("left", "move(-1)", priority=True),
        Binding("right", "move(1)", priority=True),
        Binding("home", "move(-9999)", priority=True),
        Binding("end", "move(9999)", priority=True),
        *(Binding(in_both_layouts(key), f"press('{key}')") for key in (*(each.key for each in KEYS), MORE)),
    ]

    def __init__(self, path: str, link: Link) -> None:
        super().__init__()
        self._link = link
        self._asked = Problem(data=path)
        self._fit: str | None = None  # the target chooses the problem until a key does
        self._shown = Preview(self._asked)
        self._cursor = self._first = 0
        self._turn, self._waiting = asyncio.Lock(), 0

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as box:
            name = printable(os.path.basename(str(self._asked.data)))
            entitle(box, phrase("Fit {name}", name=name), phrase("Enter fits · Esc closes"))
            yield Static(id="summary")
            yield Static(id="rows")
            with VerticalScroll():
                yield Static(id="remark")
            yield Static(id="keys")

    def on_mount(self) -> None:
        self._in_turn(self._open)

    def on_unmount(self) -> None:
        PREVIEWED.clear()  # a table that was not fitted may be large

    def on_resize(self) -> None:
        self._lay_out()

    def on_click(self, event: Click) -> None:
        if (key := event.style.meta.get("key")) is not None:
            self.action_press(key)
        elif (place := event.style.meta.get("column")) is not None:
            self.action_move(place - self._cursor)

    def action_move(self, columns: int) -> None:
        self._in_turn(partial(self._move, columns))

    def action_press(self, key: str) -> None:
        self._in_turn(self._more if key == MORE else partial(self._change, key))

    def action_fit(self) -> None:
        self._in_turn(self._accept)

    def _in_turn(self, step: Callable[[], Awaitable[None]]) -> None:
        """A key that comes while the file is being read acts on what is then shown."""
        self._waiting += 1
        self.begin()
        self._take(step)

    @work
    async def _take(self, step: Callable[[], Awaitable[None]]) -> None:
        async with self._turn:
            try:
                if self.is_active:
                    await step()
            except Exception as error:
                if not self._background.cancelled:
                    self.remark(describe(error), palette.DANGER)
        self._waiting -= 1
        self.busy = self._waiting > 0

    async def _open(self) -> None:
        await self._read()
        uses = [column.use for column in self._shown.columns]
        if "target" in uses and not self._shown.fault:
            await self._move(uses.index("target"))

    async def _read(self) -> None:
        self._shown = await self.slowly(partial(preview, self._asked, self._fit))
        if named := re.search(r"--drop (\d+)", self._shown.fault):
            self._cursor = int(named[1]) - 1
        self._draw()

    async def _move(self, columns: int) -> None:
        self._cursor += columns
        self._lay_out()

    async def _change(self, pressed: str) -> None:
        key = next(each for each in KEYS if each.key == pressed)
        if key.applies(self._shown):
            changes = key.change(self._shown, self._cursor)
            self._fit = changes.pop("name", self._fit)
            self._asked = replace(self._asked, **changes)
            await self._read()

    async def _accept(self) -> None:
        if self._shown.fault:
            await self._read()  # the file may have been put right meanwhile
        else:
            await adopt(self, self._link, partial(moved_to, self._shown.problem))
            self.dismiss()

    async def _more(self) -> None:
        problem = self._shown.problem
        form = OwnForm(problem.name, self._link, problem)
        await self.app.push_screen_wait(form)
        if form.accepted:
            self.dismiss()

    def _draw(self) -> None:
        shown, problem = self._shown, self._shown.problem
        prepared = [SETTINGS[name].label for name in ("standardize", "intercept") if getattr(problem, name)]
        heading = Text(spelled(joined(" · ", [FAMILIES[problem.name].title, *prepared])), "bold")
        lines = [heading, Text(spelled(printable(shown.summary)))]
        self.say(Text("\n").join(lines) if shown.summary else Text(translated(REFUSED), "bold"), "#summary")
        said = [(shown.fault, palette.DANGER), *((remark, palette.WARNING) for remark in shown.remarks)]
        remarks = (Text(f"• {spelled(printable(words))}", style) for words, style in said if words)
        self.say(Text("\n").join(remarks), "#remark")
        self._lay_out()

    def _lay_out(self) -> None:
        shown, width = self._shown, min(self.size.width, WIDEST) - 4
        keys = [(key.key, key.label) for key in KEYS if key.applies(shown)]
        keys = [("←→", phrase("column"))] * bool(shown.columns) + keys + [(MORE, phrase("more"))]
        self.say(_wrapped([_hint(*key) for key in keys], width), "#keys")
        self._cursor = max(min(self._cursor, len(shown.columns) - 1), 0)
        if not shown.columns:
            self.say("", "#rows")
            return
        rows = min(max(self.size.height - BESIDE_ROWS, 2), ROWS)
        self._first = first_in_sight(shown, self._cursor, self._first, width, rows)
        self.say(grid(shown, self._cursor, self._first, width, rows), "#rows")


def _wrapped(hints: list[Text], width: int) -> Text:
    """Never between a key and its meaning."""
    lines = [hints[0]]
    for hint in hints[1:]:
        if lines[-1].cell_len + 2 + hint.cell_len <= width:
            lines[-1] = Text("  ").join([lines[-1], hint])
        else:
            lines.append(hint)
    return Text("\n").join(lines)


def _hint(key: str, label: str) -> Text:
    hint = Text.assemble((key, f"bold {palette.ACCENT}"), " ", spelled(label))
    hint.stylize(Style(meta={"key": key} if key.isalpha() else {}))
    return hint
