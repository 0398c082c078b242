"""The keys, the panels and the methods."""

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
from tui.controls.keyboard import in_both_layouts
from tui.controls.keys import KEYS
from tui.dialogs.dialog import Dialog, entitle
from tui.dialogs.glossary import Glossary
from tui.panels.lesson import LessonPanel
from tui.panels.methods import MethodsPanel
from tui.panels.problem import ProblemPanel
from tui.panels.table import TablePanel
from tui.panels.view import ViewPanel
from tui.terminal.spelling import spelled

NAME_WIDTH = 10  # at least
PANELS: dict[str, str] = {
    phrase("Problem"): ProblemPanel.HELP,
    phrase("Methods"): MethodsPanel.HELP,
    phrase("Views"): ViewPanel.HELP,
    phrase("κ table"): TablePanel.HELP,
    phrase("Lesson"): LessonPanel.HELP,
}


class Help(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(f"escape,question_mark,{in_both_layouts('q')}", "dismiss"),
        Binding(in_both_layouts("G"), "glossary"),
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
        }
        width = max(NAME_WIDTH, *(len(spelled(name)) for name in PANELS))
        with VerticalScroll(classes="dialog") as box:
            entitle(box, phrase("Help"), phrase("↑ ↓ scroll · G glossary · Esc closes"))
            for heading, entries in sections.items():
                table = Table.grid(padding=(0, 1))
                table.add_column(style=f"bold {palette.ACCENT}", width=width)
                table.add_column()
                for name, meaning in entries.items():
                    table.add_row(Text(spelled(name)), Text(spelled(meaning)))
                yield Static(translated(heading), classes="heading", markup=False)
                yield Static(table)

    def action_glossary(self) -> None:
        self.app.push_screen(Glossary())
