"""Dialogs that only say something of the frame on screen."""

from collections.abc import Mapping
from typing import ClassVar

from rich.console import Group, RenderableType
from rich.text import Text
from textual import work
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.widgets import Static

from problems.core.arrays import Vector
from problems.core.phrases import phrase, translated
from problems.core.text import printable
from problems.figures import palette
from problems.running.facts import facts_of
from problems.scenes.wording import heading
from tui.controls.keyboard import in_both_layouts
from tui.controls.reproduction import command_line
from tui.dialogs.dialog import Dialog, entitle
from tui.dialogs.link import Link
from tui.engine.engine import Engine
from tui.engine.frame import Frame
from tui.tables.weights_grid import weights_grid
from tui.terminal.spelling import spelled

MOST_FITS = 4  # columns of weights that fit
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
        self.say(await self.words(await self._link.answer()), "Static")

    async def words(self, frame: Frame) -> RenderableType:
        raise NotImplementedError


class CommandLine(Notice):
    HEADING = phrase("Command line")

    async def words(self, frame: Frame) -> RenderableType:
        command, lacks = map(printable, command_line(frame))
        self._link.copy(command)
        return Text.assemble(
            (command, "bold"), "\n\n", (translated(COPIED), palette.MUTED), " ", (lacks, palette.WARNING)
        )


class About(Notice):
    HEADING = phrase("This problem")

    async def words(self, frame: Frame) -> RenderableType:
        facts = facts_of(frame.objective)
        formula = frame.setup.problem.formula
        lines = [*[f"f = {formula}"] * bool(formula), *frame.objective.notes]
        if facts.f_star is not None and "f_star" not in facts.estimated:
            lines.append(f"f* = {facts.f_star:.12g}")
        if facts.estimated:
            lines.append(phrase("≈ marks an estimate. No bound is drawn that would rest on one."))
        said = Text("\n\n").join(
            [
                Text(spelled(heading(frame.objective)), "bold"),
                *(Text(spelled(printable(line))) for line in lines),
            ]
        )
        if not (fits := await self._fits(frame)):
            return said
        return Group(said, "", *weights_grid(fits))

    async def _fits(self, frame: Frame) -> dict[str, Mapping[str, float]]:
        """The weights at x*, and where each run that has ended stands."""
        weights, points = frame.objective.origin.weights, dict[str, Vector]()

        def collect(engine: Engine) -> None:
            scene = engine.scene()
            if scene.objective is frame.objective:
                ended = zip(frame.ticked, scene.race.runs, strict=False)
                points.update({lane.label: run.position for lane, run in ended if run.status})

        if weights is None:
            return {}
        if (best := frame.objective.optimum.point) is not None:
            points["x*"] = best
        await self._link.carry_out(collect)
        return {label: weights(point) for label, point in list(points.items())[:MOST_FITS]}
