"""The search for α and β, with its results as they come."""

from contextlib import aclosing
from typing import ClassVar

from rich.console import Group
from rich.text import Text
from textual import work
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.widgets import Static

from problems.core.errors import InputError
from problems.core.phrases import joined, phrase
from problems.figures import palette
from problems.methods.choice import Method
from problems.running.trial import race_goal
from problems.scenes import method_edits
from problems.studies.tuner import Found, ParameterSearch
from tui.controls.keyboard import in_both_layouts
from tui.dialogs.background import progress_line
from tui.dialogs.dialog import Dialog, entitle
from tui.dialogs.link import Link
from tui.engine.engine import edit
from tui.tables import tuned_grid
from tui.terminal.spelling import spelled

KEYS = phrase("Enter uses what is found · y copies for PyTorch · Esc closes")
COPIED = phrase(
    "The first line: sent to the clipboard. "
    "Not every terminal allows that, so it is also printed when you quit."
)


class Tuner(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(f"escape,{in_both_layouts('q')}", "dismiss"),
        Binding("enter", "adopt"),
        Binding(in_both_layouts("y"), "copy"),
    ]

    def __init__(self, link: Link) -> None:
        super().__init__()
        self._link = link
        self._found: list[tuned_grid.Named] = []
        self._choices: dict[int, Method] = {}  # by place in the panel

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="dialog") as box:
            entitle(box, phrase("Tuning"), KEYS)
            yield Static(id="found")
            yield Static(id="remark")

    @work
    async def on_mount(self) -> None:
        frame = await self._link.answer()
        goal, faults = race_goal(frame.document.experiment, frame.objective), list[str]()
        for box in self.query(VerticalScroll):
            box.border_title = Text(spelled(tuned_grid.title(goal)))
        ticked = [place for place, lane in enumerate(frame.lanes) if lane.entry.ticked]
        waiting = sorted(ticked, key=lambda place: place != frame.setup.selected)
        study = ParameterSearch(tuple(frame.lanes[place].entry.method for place in waiting), goal)
        async with aclosing(self._link.answers(study)) as answers:
            async for searched in answers:
                for outcome in searched.outcomes[len(ticked) - len(waiting) :]:
                    lane = frame.lanes[place := waiting.pop(0)]
                    if isinstance(outcome, Found):
                        self._found.append((lane.label, lane.colour, outcome))
                        self._choices[place] = outcome.best.method
                        lines = tuned_grid.torch_lines(self._found)
                        lines += map(
                            Text, map(spelled, tuned_grid.torch_remark(self._found, frame.objective))
                        )
                        self.say(Group(tuned_grid.grid(self._found, goal), "", *lines), "#found")
                    else:
                        faults.append(phrase("{label}: {fault}", label=lane.label, fault=outcome.words))
                if waiting:
                    self.remark(
                        progress_line(
                            phrase("Tuning {label}", label=frame.lanes[waiting[0]].label), searched.share
                        )
                    )
        if faults or not frame.ticked:
            self.remark(joined(" ", faults) or phrase("No method is ticked."), palette.DANGER)
        elif not waiting:
            self.remark(phrase("Done. These suit this problem, start and tolerance, and carry no guarantee."))

    @work
    async def action_adopt(self) -> None:
        try:
            await self._link.carry_out(edit(method_edits.replace_methods, dict(self._choices)))
        except InputError as error:
            self.remark(error.words, palette.DANGER)
        else:
            self.dismiss()

    def action_copy(self) -> None:
        if lines := tuned_grid.torch_lines(self._found):
            self._link.copy(lines[0].plain)
            self.remark(COPIED)
