"""A file picker."""

import asyncio
import os
from typing import ClassVar

from rich.text import Text
from textual import work
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.events import Key
from textual.widgets import OptionList
from textual.widgets.option_list import Option

from problems.core.errors import reason_of
from problems.core.phrases import joined, phrase
from problems.core.text import printable
from problems.figures import palette
from tui.dialogs.dialog import CHOOSING, NARROWING, Dialog, entitle
from tui.dialogs.file_kinds import FileKind, offered
from tui.dialogs.picker import after_key
from tui.terminal.notices import tell

MOST_LISTED = 2000


def _entries(folder: str, kind: FileKind) -> list[str]:
    """Folders come first."""
    return sorted(offered(folder, kind), key=lambda name: not name.endswith(os.sep))


class Browser(Dialog[str]):
    """It lists folders, and the files of a kind. Its result is the chosen file's path."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "dismiss"),
        Binding("left", "climb", priority=True),
    ]

    def __init__(self, near: str, kind: FileKind) -> None:
        super().__init__()
        self._kind = kind
        near = os.path.expanduser(near)
        self._folder = next(each for each in (near, os.path.dirname(near), os.curdir) if os.path.isdir(each))
        self._names: list[str] = []
        self._typed = ""

    def compose(self) -> ComposeResult:
        yield OptionList(classes="dialog")

    def on_mount(self) -> None:
        self._enter(self._folder)

    @work(exclusive=True)
    async def _enter(self, folder: str) -> None:
        try:
            self._names = await asyncio.to_thread(_entries, folder, self._kind)
        except OSError as error:
            tell(self, joined(": ", [folder, reason_of(error)]))
        else:
            self._folder, self._typed = os.path.normpath(folder), ""
        self._list()

    def _list(self) -> None:
        menu = self.query_one(OptionList)
        fitting = [name for name in self._names if self._typed.casefold() in name.casefold()]
        shown = [os.pardir + os.sep] * (not self._typed) + fitting[:MOST_LISTED]
        styles = {True: f"bold {palette.ACCENT}", False: ""}
        menu.set_options(
            Option(Text(printable(name), styles[name.endswith(os.sep)]), id=name) for name in shown
        )
        menu.highlighted = min(int(not self._typed), len(shown) - 1) if shown else None
        hidden = len(fitting) - MOST_LISTED
        hints = [
            phrase("{count:,} more", count=hidden) if hidden > 0 else "",
            phrase("names with {text!r}", text=self._typed) if self._typed else NARROWING,
            phrase("← up"),
            CHOOSING,
        ]
        entitle(menu, printable(os.path.abspath(self._folder))[-66:], joined(" · ", hints))

    def on_key(self, event: Key) -> None:
        if (typed := after_key(self._typed, event)) != self._typed:
            self._typed = typed
            self._list()

    def action_climb(self) -> None:
        self._enter(os.path.join(self._folder, os.pardir))

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        name = event.option.id or ""  # its row may already hold another
        path = os.path.join(self._folder, name)
        if name.endswith(os.sep):
            self._enter(path)
        else:
            self.dismiss(path.removeprefix(os.curdir + os.sep) if not name.startswith("~") else path)
