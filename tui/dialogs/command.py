"""The command line that reproduces the screen."""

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

COPIED = "Sent to the clipboard. If the terminal does not allow that, select it with Shift held."


class CommandLine(ModalScreen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(f"escape,enter,{in_both_layouts('q')},{in_both_layouts('y')}", "dismiss")
    ]

    def __init__(self, answer: Answer) -> None:
        super().__init__()
        self._answer = answer

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="dialog") as box:
            box.border_title = "Command line"
            box.border_subtitle = "Esc closes"
            yield Static("…")

    @work
    async def on_mount(self) -> None:
        frame = await self._answer()
        command = printable(command_line(frame.document, frame.objective))
        remark = COPIED + " Pinned curves have no flag; s saves them in a file." * bool(frame.setup.ghosts)
        remark += " With no method ticked, it runs the default ones." * (not frame.ticked)
        self.query_one(Static).update(Text.assemble((command, "bold"), "\n\n", (remark, palette.MUTED)))
        self.app.copy_to_clipboard(command)
