"""Forms. One stays open, with what was typed, until that is accepted."""

import asyncio
import os
from collections.abc import Mapping
from typing import Any, ClassVar

from rich.text import Text
from textual import on, work
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.events import DescendantFocus
from textual.suggester import Suggester
from textual.widgets import Button, Input, Label, Static

from problems.core.errors import InputError
from problems.core.phrases import phrase, translated
from problems.core.text import printable
from problems.figures import palette
from tui.controls.fields import Field, OpenForm
from tui.controls.keyboard import in_both_layouts
from tui.dialogs.background import BusyDialog
from tui.dialogs.browser import Browser
from tui.dialogs.dialog import entitle, text_box
from tui.dialogs.file_kinds import OF_FIELDS, FileKind, offered
from tui.terminal.faults import describe
from tui.terminal.spelling import spelled

LABEL_WIDTH = 13  # at least
BELOW_FIELDS = 10  # rows: the border, the buttons, and a remark of four lines
LONGEST_READING = 190  # characters: three lines


class PathSuggester(Suggester):
    def __init__(self, kind: FileKind) -> None:
        super().__init__(use_cache=False, case_sensitive=True)
        self._kind = kind

    async def get_suggestion(self, value: str) -> str | None:
        try:
            folder, start = os.path.split(os.path.expanduser(value))
            name = await asyncio.to_thread(next, offered(folder or os.curdir, self._kind, start), "")
        except (OSError, ValueError):
            return None
        return value + printable(name[len(start) :]) if name else None


def _button(words: str, **details: Any) -> Button:
    return Button(Text(translated(words)), compact=True, **details)


def _reading(formula: str) -> Text:
    from problems.formulas.parser import parse_formula  # its patterns would delay every dialog
    from problems.formulas.writing import reading_of

    try:
        text, style = reading_of(parse_formula(formula)), ""
        text = text if len(text) <= LONGEST_READING else text[:LONGEST_READING] + "…"
        text = phrase("read as {formula}", formula=text)
    except InputError as error:
        text, style = error.words, palette.WARNING
    return Text(spelled(printable(text)), style)


class Form(BusyDialog):
    NOTE: str = phrase("an empty field takes its default")
    BUTTON = phrase("Apply (Enter)")
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "cancel"),
        Binding(in_both_layouts("ctrl+o"), "browse"),
        Binding("up", "app.focus_previous", priority=True),
        Binding("down", "app.focus_next", priority=True),
    ]

    def __init__(self, asked: OpenForm, files: Mapping[str, FileKind] = OF_FIELDS) -> None:
        """`files` has the kind for each field that names one."""
        super().__init__()
        self._asked, self._files = asked, files
        self._help, self.accepted = "", False
        self._file_field = next((field.name for field in asked.fields if field.name in files), None)
        self.AUTO_FOCUS = f"#{asked.first or asked.fields[0].name}"  # type: ignore[misc]

    def compose(self) -> ComposeResult:
        width = max(LABEL_WIDTH, *(len(spelled(field.label)) + 1 for field in self._asked.fields))
        with Vertical(classes="dialog") as box:
            entitle(box, self._asked.title, self.NOTE)
            with VerticalScroll(id="fields", can_focus=False):
                for field in self._asked.fields:
                    label = Label(spelled(field.label), markup=False)
                    label.styles.width = width
                    yield Horizontal(label, self._input(field), classes="field")
            yield Static(id="remark")
            with Horizontal(classes="buttons"):
                if self._file_field:
                    yield _button(phrase("Browse (Ctrl+O)"), action="screen.browse")
                yield _button(self.BUTTON, id="apply", variant="primary")
                yield _button(phrase("Cancel (Esc)"), action="screen.cancel")

    def _input(self, field: Field) -> Input:
        suggester = PathSuggester(self._files[field.name]) if field.name in self._files else None
        placeholder = "" if field.needed else phrase("default")
        return text_box(placeholder, value=field.text, id=field.name, suggester=suggester)

    def on_resize(self) -> None:
        """The fields scroll, so that a refusal and the buttons stay in sight."""
        self.query_one("#fields").styles.max_height = max(self.size.height - BELOW_FIELDS, 1)

    def on_mount(self) -> None:
        if self.query("#formula"):
            self.query_one("#remark").styles.min_height = 4  # or the form would jump as it is typed in

    def on_descendant_focus(self, event: DescendantFocus) -> None:
        for field in self._asked.fields:
            if field.name == event.widget.id:
                self._help = field.help
                self.explain()
                self._file_field = field.name if field.name in self._files else self._file_field

    @on(Input.Changed, "#formula")
    def explain(self) -> None:
        """The field's help, below how the formula is read, if the form has one."""
        typed = [box.value.strip() for box in self.query("#formula").results(Input)]
        lines = [*map(_reading, filter(None, typed)), Text(spelled(printable(self._help)), palette.MUTED)]
        self.say(Text("\n").join(lines), "#remark")

    @on(Input.Submitted)
    @on(Button.Pressed, "#apply")
    def apply(self) -> None:
        if not self.busy:  # or a second Enter would do the work twice
            self.begin()
            self._apply()

    @work
    async def _apply(self) -> None:
        typed = {field: self.query_one(f"#{field.name}", Input).value.strip() for field in self._asked.fields}
        changed = {field.name: text for field, text in typed.items() if text != field.text}
        self.remark(phrase("Working…"))
        try:
            await self.accept({field.name: text for field, text in typed.items()}, changed)
        except Exception as error:
            if not self._background.cancelled:
                self.remark(describe(error), palette.DANGER)
        else:
            self.accepted = True
            self.dismiss()
        self.busy = False

    async def accept(self, typed: Mapping[str, str], changed: Mapping[str, str]) -> None:
        """Given every field's text and the changed ones, it raises InputError if they are refused."""
        raise NotImplementedError

    def action_browse(self) -> None:
        def chosen(path: str | None) -> None:
            if path is not None:
                box.value = path
            box.focus()

        if self._file_field:
            box = self.query_one(f"#{self._file_field}", Input)
            self.app.push_screen(Browser(box.value, self._files[self._file_field]), chosen)
