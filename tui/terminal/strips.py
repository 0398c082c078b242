"""A line of text as the cells that Textual draws."""

from functools import lru_cache

from rich.segment import Segment
from rich.style import StyleType
from rich.text import Span, Text
from textual.strip import Strip

from tui.terminal.console import CONSOLE
from tui.terminal.spelling import spelled


def strip_of(line: Text, width: int) -> Strip:
    """Cut short with an ellipsis, or padded."""
    line = spelled(line)
    return _rendered(line.plain, line.style, tuple(line.spans), width)


@lru_cache(maxsize=256)
def _rendered(plain: str, style: StyleType, spans: tuple[Span, ...], width: int) -> Strip:
    text = Text(plain, style, spans=list(spans))
    text.truncate(width, overflow="ellipsis", pad=True)
    return Strip(Segment.apply_style(text.render(CONSOLE), CONSOLE.get_style(style)), width)
