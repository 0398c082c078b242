"""The base of the widgets that change with every frame."""

from collections.abc import Sequence

from rich.segment import Segment
from rich.text import Text
from textual.geometry import Region
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from tui.engine.engine import Request
from tui.engine.frame import Frame
from tui.terminal.spelling import spelled


class Requested(Message):
    """Asks the worker for something."""

    def __init__(self, request: Request) -> None:
        super().__init__()
        self.request = request


class Lines(Widget):
    """Draws a frame as strips, and repaints only the cells that changed: over SSH, every byte counts."""

    def __init__(self) -> None:
        super().__init__()
        self.frame: Frame | None = None
        self._strips: Sequence[Strip] = ()
        self._titles: tuple[Text, Text] = (Text(), Text())

    def draw(self, frame: Frame) -> Sequence[Strip]:
        raise NotImplementedError

    def show(self, frame: Frame) -> None:
        self.frame = frame
        self.redraw()

    def on_resize(self) -> None:
        self.redraw()

    def redraw(self) -> None:
        if self.frame is None or not self.size.area:
            return
        old, self._strips = self._strips, self.draw(self.frame)
        if old is self._strips:
            return
        changed = [
            region
            for y in range(max(len(old), len(self._strips)))
            if (region := _difference(_segments(old, y), _segments(self._strips, y), y))
        ]
        if changed:
            self.refresh(*changed)

    def render_line(self, y: int) -> Strip:
        strip = self._strips[y] if y < len(self._strips) else Strip([])
        return strip.adjust_cell_length(self.size.width).apply_style(self.rich_style)

    def set_titles(self, title: Text, subtitle: Text) -> None:
        """Setting a border's title repaints the whole widget, even to the same text."""
        if title != self._titles[0]:
            self.border_title = spelled(title)
        if subtitle != self._titles[1]:
            self.border_subtitle = spelled(subtitle)
        self._titles = (title, subtitle)

    def strip(self, text: Text) -> Strip:
        """One line, cut short with an ellipsis or padded to the widget's width."""
        text = spelled(text).copy()
        text.truncate(self.size.width, overflow="ellipsis", pad=True)
        base = self.app.console.get_style(text.style)
        return Strip(Segment.apply_style(text.render(self.app.console), base))

    def request(self, request: Request) -> None:
        self.post_message(Requested(request))


def _segments(strips: Sequence[Strip], y: int) -> list[Segment]:
    return list(strips[y]) if y < len(strips) else []


def _difference(old: list[Segment], new: list[Segment], y: int) -> Region | None:
    if old == new:
        return None
    old_cells, new_cells = (
        [(char, part.style) for part in line for char in part.text] for line in (old, new)
    )
    widths = (Segment.get_line_length(old), Segment.get_line_length(new))
    if {*widths, len(old_cells), len(new_cells)} != {widths[0]}:  # wide characters, or a new width
        return Region(0, y, max(widths), 1)
    differing = [
        x for x, (before, after) in enumerate(zip(old_cells, new_cells, strict=True)) if before != after
    ]
    return Region(differing[0], y, differing[-1] - differing[0] + 1, 1) if differing else None
