"""The list of problems."""

from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.screen import ModalScreen
from textual.widgets import OptionList
from textual.widgets.option_list import Option

from problems.objectives import FAMILIES
from tui.keys import in_both_layouts


class ProblemPicker(ModalScreen[str]):
    """Its result is the name of the problem chosen."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(f"escape,{in_both_layouts('p')},{in_both_layouts('q')}", "dismiss")
    ]

    def __init__(self, current: str) -> None:
        super().__init__()
        self._current = current

    def compose(self) -> ComposeResult:
        width = max(len(family.title) for family in FAMILIES.values()) + 2
        options = (
            Option(Text.assemble((family.title.ljust(width), "bold"), family.summary), id=name)
            for name, family in FAMILIES.items()
        )
        menu = OptionList(*options, classes="dialog")
        menu.border_title = "Problem"
        menu.border_subtitle = "Enter chooses · Esc closes"
        menu.highlighted = list(FAMILIES).index(self._current)
        yield menu

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.dismiss(event.option.id)
