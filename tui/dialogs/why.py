"""The reason for the result, in three depths. It keeps low, and the chart above it stays live."""

from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical, VerticalScroll
from textual.events import Click
from textual.filter import LineFilter
from textual.widgets import Static

from problems.core.phrases import phrase
from problems.figures import palette
from problems.objectives.objective import Objective
from problems.scenes import method_edits
from problems.scenes.setup import Setup
from problems.theory.glossary import Term, terms_in
from problems.views.reason import DEPTHS
from tui.controls.keyboard import in_both_layouts
from tui.controls.keys import KEYS
from tui.dialogs.dialog import Dialog
from tui.dialogs.glossary import Glossary
from tui.dialogs.link import Link
from tui.engine.engine import edit
from tui.engine.frame import Frame
from tui.painters.texts import flowed
from tui.panels.commentary import result_line
from tui.terminal.spelling import spelled

LIVE_KEYS = "aAbBkKoOu"  # they act on the race behind
REFRESH = 0.1  # seconds
WIDEST = 120  # a longer line is hard to read
SHARE = 0.38  # of the screen's rows, at most, for the text
EDGES = 5  # columns: the border, the padding and the scroll bar
TITLE_OFFSET = 3  # the corner, a dash and a space
HINT = phrase("h deeper · n next method · G glossary · Esc closes")


def _next_running(setup: Setup, objective: Objective, direction: int) -> Setup:
    """Or simply the next, if no other runs."""
    count = len(setup.entries)
    places = ((setup.selected + direction * away) % count for away in range(1, count))
    place = next((place for place in places if setup.entries[place].ticked), None)
    return (
        method_edits.select_next(setup, objective, direction)
        if place is None
        else replace(setup, selected=place)
    )


class Why(Dialog[None]):
    AUTO_FOCUS = ""  # or the scrolled text would take the arrows
    # verbatim: styles
    DEFAULT_CSS = """
    Why { align: left bottom; background: transparent; }
    Why #reason {
        width: 100%;
        height: auto;
        padding: 0 0 0 1;
        border: round $primary;
        background: $surface;
    }
    Why VerticalScroll {
        scrollbar-size-vertical: 1;
        scrollbar-background: $surface;
        scrollbar-color: $primary;
    }
    Why #terms { height: 1; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(f"escape,{in_both_layouts('q')}", "dismiss"),
        Binding(in_both_layouts("h"), "cycle"),
        Binding("right", "deepen(1)"),
        Binding("left", "deepen(-1)"),
        Binding("down", "read_on(1)"),
        Binding("up", "read_on(-1)"),
        Binding(in_both_layouts("n"), "select(1)"),
        Binding(in_both_layouts("N"), "select(-1)"),
        Binding(in_both_layouts("G"), "glossary"),
        *(Binding(in_both_layouts(name), f"act('{name}')") for name in LIVE_KEYS),
    ]

    def __init__(self, link: Link) -> None:
        super().__init__()
        self._link = link
        self._depth = 0
        self._frame: Frame | None = None  # the one on show
        self._shown: object = None
        self._terms: dict[Term, str] = {}
        self._tabs: list[int | None] = []  # for each character of the title, the depth that it names
        self._box, self._text = Vertical(id="reason"), VerticalScroll(can_focus=False)

    def compose(self) -> ComposeResult:
        with self._box:
            self._box.border_subtitle = Text(spelled(HINT))
            with self._text:
                yield Static(id="text")
            yield Static(id="terms")

    def get_line_filters(self) -> Sequence[LineFilter]:
        """What shows through has had the light theme's colours once already."""
        return ()

    def on_mount(self) -> None:
        self._turn_to(0)
        self.set_interval(REFRESH, self._follow)

    def on_resize(self) -> None:
        self._write()

    def _follow(self) -> None:
        if self._link.frame is not self._frame:
            self._write()

    def _turn_to(self, depth: int) -> None:
        self._depth = depth
        title = Text(spelled(phrase("Why?")), "bold")
        self._tabs = [None] * len(title)
        for place, each in enumerate(DEPTHS):
            # verbatim: styles
            style = f"reverse {palette.ACCENT}" if place == depth else f"not bold {palette.MUTED}"
            title.append(" ").append(f" {spelled(each.title)} ", style)
            self._tabs += [place] * (len(title) - len(self._tabs))
        self._box.border_title = title
        self._text.scroll_home(animate=False)
        self._write()

    def _write(self) -> None:
        self._frame = frame = self._link.frame
        if frame is None:
            return
        width = self.app.size.width - EDGES
        lines = flowed(DEPTHS[self._depth].panes(frame), min(width, WIDEST))
        lines = [*filter(None, [result_line(frame, width) if self._depth == 0 else None, *lines])]
        height = min(len(lines), max(round(SHARE * self.app.size.height), 1))
        if (lines, width, height) != self._shown:  # an idle screen sends nothing
            self._shown, text = (lines, width, height), Text("\n").join(lines)
            self._text.styles.height = height
            self._terms = terms_in(text.plain, spelled)
            self.say(text, "#text")
            self.say(_listed([*map(spelled, self._terms.values())], width), "#terms")

    def action_cycle(self) -> None:
        self._turn_to((self._depth + 1) % len(DEPTHS))

    def action_deepen(self, direction: int) -> None:
        if 0 <= self._depth + direction < len(DEPTHS):
            self._turn_to(self._depth + direction)

    def action_read_on(self, direction: int) -> None:
        """It scrolls while there is more to read, and then changes the depth."""
        if 0 <= self._text.scroll_y + direction <= self._text.max_scroll_y:
            self._text.scroll_relative(y=direction, animate=False, immediate=True)
        else:
            self.action_deepen(direction)

    def action_select(self, direction: int) -> None:
        self._link.request(edit(_next_running, direction))

    def action_act(self, name: str) -> None:
        self._link.act(next(key for key in KEYS if key.name == name))

    def action_glossary(self) -> None:
        self.app.push_screen(Glossary([*self._terms]))

    def on_click(self, event: Click) -> None:
        box = self._box.region
        column = event.screen_x - box.x - TITLE_OFFSET
        if event.screen_y < box.y:
            self.dismiss()
        elif event.screen_y == box.y and 0 <= column < len(self._tabs) and self._tabs[column] is not None:
            self._turn_to(self._tabs[column] or 0)
        elif event.widget is not None and event.widget.id == "terms":
            self.action_glossary()


def _listed(names: list[str], width: int) -> Text:
    """As many whole names as fit."""
    lead = Text.assemble(
        ("G", f"bold {palette.ACCENT}"), " ", (spelled(phrase("explains")), palette.MUTED), " "
    )
    lists = (
        ", ".join(names[:count] + [spelled("…")] * (count < len(names))) for count in range(len(names), 0, -1)
    )
    fitting = next((each for each in lists if lead.cell_len + len(each) <= width), "")
    return lead + Text(fitting, palette.MUTED) if fitting else Text()
