"""The base of the widgets that change with every frame."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest

from rich.cells import cell_len
from rich.style import Style
from rich.text import Text
from textual.geometry import Region
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from tui.engine.engine import Request
from tui.engine.frame import Frame
from tui.terminal.pictures.canvas import Overlay, Pixels
from tui.terminal.spelling import spelled
from tui.terminal.strips import strip_of

LEFT_BUTTON = 1
BORDER_FURNITURE = 4  # a dash and a space at each end of a title


class Requested(Message):
    """Asks the worker for something. A `quiet` request is not the user's doing, and leaves notices alone."""

    def __init__(self, request: Request, quiet: bool) -> None:
        super().__init__()
        self.request, self.quiet = request, quiet


class Lines(Widget):
    """Draws a frame as strips, and repaints only the rows that changed."""

    def __init__(self, id: str | None = None) -> None:
        super().__init__(id=id)
        self.frame: Frame | None = None
        self._strips: Sequence[Strip] = ()
        self._laid_out: Region | None = None
        self.pixels: Pixels | None = None  # that may cover its top right corner
        self._base: tuple[int, Style] | None = None
        self._titles: tuple[Text, Text] = (Text(), Text())

    def draw(self, frame: Frame) -> Sequence[Strip]:
        raise NotImplementedError

    def show(self, frame: Frame) -> None:
        self.frame = frame
        self.redraw()

    def on_mount(self) -> None:
        self.screen.screen_layout_refresh_signal.subscribe(self, self._check_size)

    def on_resize(self) -> None:
        self._check_size()

    def _check_size(self, screen: object = None) -> None:
        """Textual misses a change of layout if a size was asked for meanwhile, and leaves stale rows."""
        before, self._laid_out = self._laid_out, self.content_region
        if before is None or before.size != self._laid_out.size:
            self.resized()
        if before is not None and before != self._laid_out:
            self.screen.refresh()

    def resized(self) -> None:
        self.redraw()

    def redraw(self) -> None:
        if self.frame and self.size.area:
            self.take(self.draw(self.frame))

    def take(self, strips: Sequence[Strip]) -> None:
        old, self._strips = self._strips, strips
        if old is self._strips:
            return
        rows = enumerate(zip_longest(old, self._strips))
        if changed := [y for y, (before, after) in rows if not (before is after or before == after)]:
            width = self.size.width
            self.refresh(*(Region(0, y, width, 1) for y in changed))

    def render_lines(self, crop: Region) -> list[Strip]:
        self._base = None
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        self._base = self._base or (self.size.width, self.rich_style)  # both are dear to look up
        strip = self._strips[y] if y < len(self._strips) else Strip([])
        return strip.adjust_cell_length(self._base[0]).apply_style(self._base[1])

    @property
    def overlay(self) -> Overlay | None:
        if self.pixels is None or not (region := self.content_region).area:
            return None
        rows, columns = self.pixels.words.shape
        return Overlay(region.right - columns, region.y, self.pixels) if self.fits(columns, rows) else None

    def fits(self, columns: int, rows: int) -> bool:
        """A picture may have been drawn for the size that it had before."""
        return columns <= self.size.width and rows == self.size.height

    def set_titles(self, title: Text, subtitle: Text) -> None:
        """Setting a border's title repaints the whole widget, even to the same text."""
        if title != self._titles[0]:
            self.border_title = spelled(title)
        if subtitle != self._titles[1]:
            self.border_subtitle = spelled(subtitle)
        self._titles = (title, subtitle)

    def fitting(self, wordings: Iterable[str]) -> str:
        """The first that the border has room for."""
        spelt = (spelled(each) for each in wordings if each)
        return next((each for each in spelt if cell_len(each) <= self.size.width - BORDER_FURNITURE), "")

    def strip(self, text: Text) -> Strip:
        """One line, cut short with an ellipsis or padded to the widget's width."""
        return strip_of(text, self.size.width)

    def request(self, request: Request, *, quiet: bool = False) -> None:
        self.post_message(Requested(request, quiet))
