"""The command line that reproduces the screen."""

from collections.abc import Callable
from typing import ClassVar

from rich.text import Text
from textual import work
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.screen import ModalScreen
from textual.widgets import Static

from tui import palette
from tui.dialogs.form import Answer
from tui.keys import in_both_layouts
from tui.reproduction import command_line
from tui.wording import printable

COPIED = "Sent to the clipboard. Not every terminal allows that, so it is also printed when you quit."


class CommandLine(ModalScreen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(f"escape,enter,{in_both_layouts('q')},{in_both_layouts('y')}", "dismiss")
    ]

    def __init__(self, answer: Answer, keep: Callable[[str], None]) -> None:
        super().__init__()
        self._answer, self._keep = answer, keep

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="dialog") as box:
            box.border_title = "Command line"
            box.border_subtitle = "Esc closes"
            yield Static("…")

    @work
    async def on_mount(self) -> None:
        command, lacks = map(printable, command_line(await self._answer()))
        self.query_one(Static).update(
            Text.assemble((command, "bold"), "\n\n", (COPIED, palette.MUTED), " ", (lacks, palette.WARNING))
        )
        self.app.copy_to_clipboard(command)
        self._keep(command)
