"""Dialogs that only say something of the frame on screen."""

from typing import ClassVar

from rich.text import Text
from textual import work
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.widgets import Static

from problems.core.phrases import phrase, translated
from problems.core.text import printable
from problems.figures import palette
from problems.running.facts import facts_of
from problems.scenes.wording import heading
from tui.controls.keyboard import in_both_layouts
from tui.controls.reproduction import command_line
from tui.dialogs.dialog import Dialog, entitle
from tui.dialogs.link import Link
from tui.engine.frame import Frame
from tui.terminal.spelling import spelled

COPIED = phrase("Sent to the clipboard. Not every terminal allows that, so it is also printed when you quit.")


class Notice(Dialog[None]):
    HEADING = ""
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(",".join(["escape,enter", *map(in_both_layouts, "qyI")]), "dismiss")
    ]

    def __init__(self, link: Link) -> None:
        super().__init__()
        self._link = link

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="dialog") as box:
            entitle(box, self.HEADING, phrase("Esc closes"))
            yield Static("…")

    @work
    async def on_mount(self) -> None:
        self.say(self.words(await self._link.answer()), "Static")

    def words(self, frame: Frame) -> Text:
        raise NotImplementedError


class CommandLine(Notice):
    HEADING = phrase("Command line")

    def words(self, frame: Frame) -> Text:
        command, lacks = map(printable, command_line(frame))
        self._link.copy(command)
        return Text.assemble(
            (command, "bold"), "\n\n", (translated(COPIED), palette.MUTED), " ", (lacks, palette.WARNING)
        )


class About(Notice):
    HEADING = phrase("This problem")

    def words(self, frame: Frame) -> Text:
        facts = facts_of(frame.objective)
        formula = frame.setup.problem.formula
        lines = [*[f"f = {formula}"] * bool(formula), *frame.objective.notes]
        if facts.f_star is not None and "f_star" not in facts.estimated:
            lines.append(f"f* = {facts.f_star:.12g}")
        if facts.estimated:
            lines.append(phrase("≈ marks an estimate. No bound is drawn that would rest on one."))
        return Text("\n\n").join(
            [
                Text(spelled(heading(frame.objective)), "bold"),
                *(Text(spelled(printable(line))) for line in lines),
            ]
        )
