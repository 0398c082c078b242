"""A list to choose from."""

from collections.abc import Mapping
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import OptionList
from textual.widgets.option_list import Option

from problems.core.phrases import translated
from tui.controls.keys import in_both_layouts
from tui.dialogs.dialog import CHOOSING, Dialog, entitle
from tui.terminal.spelling import spelled


class Picker(Dialog[str]):
    """`choices` gives a name and a remark for each key. Its result is the key chosen."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding(f"escape,{in_both_layouts('q')}", "dismiss")]

    def __init__(
        self, title: str, choices: Mapping[str, tuple[str, str]], current: str | None = None
    ) -> None:
        super().__init__()
        self._heading, self._choices, self._current = title, choices, current

    def compose(self) -> ComposeResult:
        width = max(len(translated(name)) for name, _ in self._choices.values()) + 2
        options = (
            Option(Text.assemble((translated(name).ljust(width), "bold"), spelled(remark)), id=key)
            for key, (name, remark) in self._choices.items()
        )
        menu = OptionList(*options, classes="dialog")
        entitle(menu, self._heading, CHOOSING)
        menu.highlighted = next((row for row, key in enumerate(self._choices) if key == self._current), 0)
        yield menu

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.dismiss(event.option.id)
