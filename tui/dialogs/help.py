"""The keys, and how to read the screen."""

from itertools import groupby
from typing import ClassVar

from rich.table import Table
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.widgets import Static

from problems.figures import palette
from problems.methods import RULES
from problems.views.kappa_table import LOOSE_PREDICTION
from tui.controls.keys import KEYS, in_both_layouts
from tui.dialogs.dialog import Dialog
from tui.panels.lesson import LessonPanel
from tui.panels.methods import MethodsPanel
from tui.panels.problem import ProblemPanel
from tui.panels.table import TablePanel
from tui.terminal.spelling import spelled

PANELS = {
    "Problem": ProblemPanel.HELP,
    "Methods": MethodsPanel.HELP,
    "κ table": TablePanel.HELP,
    "Lesson": LessonPanel.HELP,
}
READING = {
    "κ = L/μ": "the greatest curvature over the least: how narrow the valley is",
    "α, β": "the step and the momentum. auto is theory's choice, and follows κ",
    "measured": "the first step from which the metric stays within the tolerance",
    "predicted": "⌈ln tol / ln rate⌉, from the spectral radius at that α and β",
    "slope": "p in steps ≈ C·κᵖ: 1 without momentum, ½ with the best momentum",
    "logistic": LOOSE_PREDICTION,
}


class Help(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(f"escape,question_mark,{in_both_layouts('q')}", "dismiss")
    ]

    def compose(self) -> ComposeResult:
        keys = {
            " ".join(key.shown for key in group): purpose
            for purpose, group in groupby(KEYS, key=lambda key: key.help)
        }
        sections = {
            "Keys": keys,
            "Panels (Tab moves between them)": PANELS,
            "Methods": {rule.label: rule.title for rule in RULES.values()},
            "Reading the screen": READING,
        }
        with VerticalScroll(classes="dialog") as box:
            box.border_title = "Help"
            box.border_subtitle = "↑ ↓ scroll · Esc closes"
            for heading, entries in sections.items():
                table = Table.grid(padding=(0, 1))
                table.add_column(style=f"bold {palette.ACCENT}", width=10)
                table.add_column()
                for name, meaning in entries.items():
                    table.add_row(Text(spelled(name)), Text(spelled(meaning)))
                yield Static(heading, classes="heading")
                yield Static(table)
