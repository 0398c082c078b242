"""Every key, problem, lesson and metric by name. Textual's own palette fails on keys that come quickly."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import ClassVar, NamedTuple

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.widgets import Input, OptionList
from textual.widgets.option_list import Option

from problems.core.metrics import METRICS
from problems.core.phrases import phrase, translated
from problems.core.text import searchable
from problems.lessons import built_in, find_lesson
from problems.objectives import FAMILIES
from problems.scenes import chart_edits, problem_edits
from problems.settings.parts import SPECTRA
from tui.controls import keys
from tui.dialogs.dialog import CHOOSING, NARROWING, Dialog, entitle, text_box
from tui.dialogs.link import Link
from tui.dialogs.menus import lesson_request
from tui.engine.engine import Request, edit
from tui.terminal.spelling import spelled


class Command(NamedTuple):
    title: str
    remark: str
    run: Callable[[], object]


def commands(link: Link) -> Iterator[Command]:
    def requesting(title: str, remark: str, request: Request) -> Command:
        return Command(title, remark, partial(link.request, request))

    for key in keys.KEYS:
        if key.name != "ctrl+p":
            yield Command(key.title, phrase("key: {key}", key=key.shown), partial(link.act, key))
    for name, family in FAMILIES.items():
        title = phrase("Problem: {title}", title=family.title)
        yield requesting(title, "", edit(problem_edits.choose_family, name))
    for name in built_in():
        yield requesting(phrase("Lesson: {title}", title=find_lesson(name).title), name, lesson_request(name))
    for spectrum in SPECTRA if link.frame and "spectrum" in link.frame.objective.origin.settings else ():
        title = phrase("Spectrum: {name}", name=spectrum)
        yield requesting(title, "", edit(problem_edits.change, {"spectrum": spectrum}))
    for metric, symbol in METRICS.items():
        yield requesting(phrase("Metric: {name}", name=metric), symbol, edit(chart_edits.set_metric, metric))


class CommandPalette(Dialog[Command]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "dismiss"),
        Binding("up", "move(-1)", priority=True),
        Binding("down", "move(1)", priority=True),
    ]

    def __init__(self, link: Link) -> None:
        super().__init__()
        self._commands = {
            str(number): Command(translated(title), translated(remark), run)
            for number, (title, remark, run) in enumerate(commands(link))
        }
        self._menu = OptionList(compact=True)
        self._menu.can_focus = False

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as box:
            entitle(box, phrase("Commands"), CHOOSING)
            yield text_box(NARROWING)
            yield self._menu

    def on_mount(self) -> None:
        self._narrow("")

    def on_input_changed(self, event: Input.Changed) -> None:
        self._narrow(event.value)

    def _narrow(self, typed: str) -> None:
        words = searchable(typed).split()
        self._menu.set_options(
            Option(spelled(Text.assemble(each.title, "  ", (each.remark, "italic"))), id=number)
            for number, each in self._commands.items()
            if all(word in searchable(f"{each.title} {each.remark}") for word in words)
        )
        self._menu.action_first()

    def action_move(self, rows: int) -> None:
        (self._menu.action_cursor_down if rows > 0 else self._menu.action_cursor_up)()

    def on_input_submitted(self) -> None:
        if option := self._menu.highlighted_option:
            self.dismiss(self._commands[option.id or ""])

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.dismiss(self._commands[event.option.id or ""])
