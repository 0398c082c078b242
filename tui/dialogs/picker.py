"""A list to choose from, which typing narrows."""

from collections.abc import Mapping
from typing import ClassVar, NamedTuple

from rich.cells import cell_len, set_cell_size
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.events import Key
from textual.widgets import OptionList
from textual.widgets.option_list import Option

from problems.core.phrases import joined, phrase
from problems.core.text import printable, searchable
from problems.figures import palette
from tui.controls.keyboard import in_both_layouts
from tui.dialogs.dialog import CHOOSING, NARROWING, Dialog, entitle
from tui.terminal.spelling import spelled

WIDEST_NAME = 24  # a longer one pushes only its own remark aside


class Choice(NamedTuple):
    name: str
    remark: str = ""
    heading: str = ""  # shared by neighbours
    note: str = ""  # a third column
    sought: bool = False  # listed only if what is typed finds it


def after_key(typed: str, event: Key) -> str:
    if event.key == "backspace":
        return typed[:-1]
    return typed + (event.character or "") * event.is_printable


class Picker(Dialog[str]):
    """`choices` gives at least a name and a remark for each key. Its result is the key chosen."""

    DEFAULT_CSS = "Picker OptionList > .option-list--option-disabled { color: $primary; }"  # verbatim: CSS
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "dismiss"),
        Binding(in_both_layouts("q"), "quit"),
    ]

    def __init__(
        self, title: str, choices: Mapping[str, Choice | tuple[str, str]], current: str | None = None
    ) -> None:
        super().__init__()
        self._heading, self._current = title, current
        self._choices = {key: Choice(*each) for key, each in choices.items()}
        self._narrows = len(choices) > 2  # a stray letter must not answer a question
        self._typed = ""
        self._menu = OptionList(classes="dialog")

    def compose(self) -> ComposeResult:
        self._list()
        yield self._menu

    def _rows(self) -> dict[str, Text]:
        """With the columns of the whole list, so that they stay put while it narrows."""
        cells = {
            key: (printable(each.name), spelled(each.remark), spelled(each.note))
            for key, each in self._choices.items()
        }
        names = min(max(cell_len(name) for name, _, _ in cells.values()), WIDEST_NAME)
        remarks = max(cell_len(remark) for _, remark, _ in cells.values())
        return {
            key: Text.assemble(
                "  " * bool(self._choices[key].heading),
                (set_cell_size(name, max(names, cell_len(name)) + 2), "bold"),
                set_cell_size(remark, remarks + 2) if note else remark,
                note,
            )
            for key, (name, remark, note) in cells.items()
        }

    def _list(self) -> None:
        words, rows = searchable(self._typed).split(), self._rows()
        options: list[Option] = []
        heading = ""
        for key, choice in self._choices.items():
            searched = " ".join(map(searchable, (choice.name, choice.remark, choice.note)))
            if all(word in searched for word in words) and (words or not choice.sought):
                if choice.heading not in ("", heading):
                    options.append(Option(Text(spelled(heading := choice.heading), "bold"), disabled=True))
                options.append(Option(rows[key], id=key))
        nothing = Option(Text(spelled(phrase("Nothing is called that.")), palette.MUTED), disabled=True)
        self._menu.set_options(options or [nothing])
        places = {option.id: place for place, option in enumerate(options) if option.id is not None}
        named = (key for key in places if searchable(self._choices[key].name).startswith(words[0]))
        best = next(named, "") if words else self._current
        self._menu.highlighted = places.get(best or "", next(iter(places.values()), None))
        hint = phrase("with {text!r}", text=self._typed[-20:]) if self._typed else NARROWING
        entitle(self._menu, self._heading, joined(" · ", [hint if self._narrows else "", CHOOSING]))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Within a word, q is a letter."""
        return not (action == "quit" and self._typed)

    def action_quit(self) -> None:
        self.dismiss()

    def on_key(self, event: Key) -> None:
        if self._narrows and (typed := after_key(self._typed, event)) != self._typed:
            self._typed = typed
            self._list()

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        if event.option_index == 1:  # or the first heading could never be scrolled back into sight
            self._menu.scroll_home(animate=False)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.dismiss(event.option.id)
