"""The keys, and how to read the screen."""

from collections.abc import Mapping
from itertools import groupby
from typing import Any, ClassVar

from rich.table import Table
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.widgets import Static

from problems.core.phrases import joined, phrase, translated
from problems.figures import palette
from problems.methods import RULES
from problems.views.kappa_table import LOOSE_PREDICTION
from tui.controls.keys import KEYS, in_both_layouts
from tui.dialogs.dialog import Dialog, entitle
from tui.panels.lesson import LessonPanel
from tui.panels.methods import MethodsPanel
from tui.panels.problem import ProblemPanel
from tui.panels.table import TablePanel
from tui.terminal.spelling import spelled

NAME_WIDTH = 10  # at least
PANELS: dict[str, str] = {
    phrase("Problem"): ProblemPanel.HELP,
    phrase("Methods"): MethodsPanel.HELP,
    phrase("κ table"): TablePanel.HELP,
    phrase("Lesson"): LessonPanel.HELP,
}
READING = {
    "κ = L/μ": phrase("the greatest curvature over the least: how narrow the valley is"),
    "α, β": phrase(
        "the step and the momentum. auto is theory's choice where there is one, and then follows κ"
    ),
    phrase("measured"): phrase("the first step from which the metric stays within the tolerance"),
    phrase("predicted"): phrase(
        "⌈ln tol / ln rate⌉, with the rate squared for the gap. It leaves out a double root's factor k"
    ),
    phrase("lost at"): phrase("the step at which a run left the tolerance that it had reached"),
    phrase("creeps"): phrase("on the map: the slowest mode does not ripple. Others may, and f may rise"),
    phrase("slope"): phrase(
        "p in steps ≈ C·κᵖ: on a quadratic, about 1 without momentum and ½ with the best"
    ),
    phrase("logistic"): LOOSE_PREDICTION,
}


class Help(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(f"escape,question_mark,{in_both_layouts('q')}", "dismiss")
    ]

    def compose(self) -> ComposeResult:
        keys = {
            joined(" ", (key.shown for key in group)): purpose
            for purpose, group in groupby(KEYS, key=lambda key: key.help)
        }
        sections: dict[str, Mapping[Any, str]] = {
            phrase("Keys"): keys,
            phrase("Panels (Tab moves between them)"): PANELS,
            phrase("Methods"): {rule.label: rule.title for rule in RULES.values()},
            phrase("Reading the screen"): READING,
        }
        width = max(NAME_WIDTH, *(len(spelled(name)) for name in PANELS | READING))
        with VerticalScroll(classes="dialog") as box:
            entitle(box, phrase("Help"), phrase("↑ ↓ scroll · Esc closes"))
            for heading, entries in sections.items():
                table = Table.grid(padding=(0, 1))
                table.add_column(style=f"bold {palette.ACCENT}", width=width)
                table.add_column()
                for name, meaning in entries.items():
                    table.add_row(Text(spelled(name)), Text(spelled(meaning)))
                yield Static(translated(heading), classes="heading", markup=False)
                yield Static(table)
