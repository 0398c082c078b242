"""Every term and symbol of the app, narrowed by typing."""

from collections.abc import Sequence
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical, VerticalScroll
from textual.widgets import Input, Static

from problems.core.phrases import phrase
from problems.figures import palette
from problems.theory.glossary import Term, look_up
from tui.dialogs.dialog import NARROWING, Dialog, entitle, text_box
from tui.terminal.console import CONSOLE
from tui.terminal.spelling import spelled

WIDTH, EDGES, INDENT = 76, 5, 2  # the last two: the border with its padding and scroll bar, and a meaning's


class Glossary(Dialog[None]):
    """Until something is typed, the terms of the words that it was opened from come `first`."""

    # verbatim: styles
    DEFAULT_CSS = f"""
    Glossary {{ align: center middle; background: $background 60%; }}
    Glossary #box {{ width: {WIDTH}; height: 90%; }}
    Glossary Input {{ background: $primary 25%; }}
    Glossary VerticalScroll {{
        height: 1fr;
        scrollbar-size-vertical: 1;
        scrollbar-background: $surface;
        scrollbar-color: $primary;
    }}
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "dismiss"),
        Binding("up", "move(-1)", priority=True),
        Binding("down", "move(1)", priority=True),
        Binding("pageup", "turn(-1)", priority=True),
        Binding("pagedown", "turn(1)", priority=True),
    ]

    def __init__(self, first: Sequence[Term] = ()) -> None:
        super().__init__()
        self._first, self._typed = first, ""
        self._list = VerticalScroll(can_focus=False)

    def compose(self) -> ComposeResult:
        with Vertical(id="box", classes="dialog") as box:
            entitle(box, phrase("Glossary"), phrase("↑ ↓ scroll · Esc closes"))
            yield text_box(NARROWING)
            with self._list:
                yield Static(id="terms")

    def on_resize(self) -> None:
        self._write()

    def on_input_changed(self, event: Input.Changed) -> None:
        self._typed = event.value
        self._list.scroll_home(animate=False)
        self._write()

    def _write(self) -> None:
        terms = look_up(self._typed)
        if not self._typed.strip():
            terms = [*self._first, *(term for term in terms if term not in self._first)]
        width = max(min(self.app.size.width, WIDTH) - EDGES - INDENT, 1)
        lines = []
        for name, meaning, _ in terms:
            entry = Text.assemble((spelled(name), f"bold {palette.ACCENT}"), "  ", spelled(meaning))
            lines += [
                Text(" " * INDENT * bool(row)) + line for row, line in enumerate(entry.wrap(CONSOLE, width))
            ]
        self.say(
            Text("\n").join(lines) or Text(spelled(phrase("No term matches that.")), palette.MUTED), "#terms"
        )

    def action_move(self, rows: int) -> None:
        self._list.scroll_relative(y=rows, animate=False, immediate=True)

    def action_turn(self, pages: int) -> None:
        self.action_move(pages * max(self._list.size.height - 1, 1))
