"""The themes, and the filters that restyle each line on its way to the terminal."""

from dataclasses import replace
from functools import lru_cache

from rich.color import Color as RichColour
from rich.segment import Segment
from rich.style import Style
from textual.color import Color
from textual.filter import LineFilter
from textual.theme import Theme

from problems.figures import palette


def _theme(name: str, colours: dict[str, str], foreground: str, surface: str, panel: str) -> Theme:
    accent = colours[palette.ACCENT]
    return Theme(
        name=name,
        dark=name != "light",
        primary=accent,
        accent=accent,
        warning=colours[palette.WARNING],
        error=colours[palette.DANGER],
        foreground=foreground,
        background=colours[palette.BACKGROUND],
        surface=surface,
        panel=panel,
        variables={"border-blurred": colours[palette.FAINT], "footer-key-foreground": accent},
    )


DARK = _theme("dark", {colour: colour for colour in palette.LIGHT}, "#e4e4e4", "#1c1c1c", "#262626")
THEMES = (
    DARK,
    # None of these may be a dark colour of the palette, or OnWhite would change it again.
    _theme("light", palette.LIGHT, "#1c1c1c", "#efefef", "#e4e4e4"),
    replace(DARK, name="terminal"),  # its colours give way to the terminal's own in `look_of`
)


class OnWhite(LineFilter):
    """Turns the palette's colours into their light counterparts as each line leaves for the terminal."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(text, style and _on_white(style), control) for text, style, control in segments]


class Upright(LineFilter):
    """For a terminal that has no italics."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            Segment(text, style + Style(italic=False) if style and style.italic else style, control)
            for text, style, control in segments
        ]


@lru_cache(maxsize=1024)
def _on_white(style: Style) -> Style:
    def counterpart(colour: RichColour | None) -> str | None:
        return palette.LIGHT.get(colour.triplet.hex) if colour and colour.triplet else None

    return style + Style(color=counterpart(style.color), bgcolor=counterpart(style.bgcolor))
