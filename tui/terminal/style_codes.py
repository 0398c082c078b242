"""A style as the codes that a terminal with so many colours is sent."""

import colorsys
from contextvars import ContextVar
from functools import lru_cache
from typing import NamedTuple

from rich.color import Color, ColorSystem
from rich.style import Style

from problems.figures import palette

ATTRIBUTES = {"bold": "1", "dim": "2", "italic": "3", "underline": "4", "reverse": "7"}
RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN = range(1, 7)
# By the degree at which each ends. Yellow and cyan cannot be read on white.
ON_DARK = {20: RED, 75: YELLOW, 172: GREEN, 215: CYAN, 262: BLUE, 345: MAGENTA, 361: RED}
ON_LIGHT = {60: RED, 190: GREEN, 262: BLUE, 345: MAGENTA, 361: RED}
# For a background that is not known. Red and blue are the bright ones, as the plain are faint on black.
ON_EITHER = {65: RED, 172: GREEN, 262: BLUE, 345: MAGENTA, 361: RED}
SHADING = " ·░▒▓█"
UNSEEN = 0.1  # text in the background's own colour was meant for a shade
FAINT, PROMINENT = 0.36, 0.3  # how far a text, and a background, is from the theme's background
DIMMED = 0.5  # text nearer than this has been faded, as behind a dialog

COLOURLESS = ContextVar("colourless", default=False)  # curves then carry letters


class Pen(NamedTuple):
    attributes: str
    ink: str
    paper: str


class Shading(NamedTuple):
    covers: str  # the characters that give way to it
    character: str
    pen: Pen


class Look(NamedTuple):
    pen: Pen
    of_curve: bool
    shading: Shading | None = None


def hue_of(colour: Color, light: bool) -> int | None:
    """The nearest of ANSI's six; None for a grey. Rich's own choice makes most pale colours white."""
    return _hue_among(ON_LIGHT if light else ON_DARK, colour)


def _hue_among(hues: dict[int, int], colour: Color) -> int | None:
    red, green, blue = colour.get_truecolor().normalized
    if max(red, green, blue) - min(red, green, blue) < 0.2:
        return None
    degrees = 360 * colorsys.rgb_to_hsv(red, green, blue)[0]
    return next(hue for end, hue in hues.items() if degrees < end)


@lru_cache(maxsize=1024)
def look_of(style: Style, colours: str, theme: str) -> Look:
    light = theme == "light"
    attributes = [code for name, code in ATTRIBUTES.items() if getattr(style, name)]
    of_curve = _hex(style.color) in {palette.in_theme(colour, light) for colour in palette.OF_METHODS}
    if colours in ("true", "256") and theme != "terminal":
        system = ColorSystem.TRUECOLOR if colours == "true" else ColorSystem.EIGHT_BIT
        ink, paper = (
            ";".join((colour or Color.default()).downgrade(system).get_ansi_codes(is_ink))
            for colour, is_ink in ((style.color, True), (style.bgcolor, False))
        )
        return Look(Pen(";".join(attributes), ink, paper), of_curve)
    # With so few colours nothing has a background: heat maps are shaded, and a highlight is reversed.
    levels = {palette.in_theme(colour, light): level for colour, level in palette.SHADES.items()}
    pen = _pen(attributes, style.color, colours, theme)
    for colour, covers in ((style.bgcolor, " ▀"), (style.color, "▀█")):
        if level := levels.get(_hex(colour)):
            return Look(pen, of_curve, Shading(covers, SHADING[level], _pen([], colour, colours, theme)))
    if _contrast(style.bgcolor, light) > PROMINENT:
        return Look(_pen([*attributes, ATTRIBUTES["reverse"]], style.bgcolor, colours, theme), of_curve)
    return Look(pen, of_curve, Shading("▀█", " ", pen) if _hex(style.color) in levels else None)


def _hex(colour: Color | None) -> str:
    return colour.triplet.hex if colour and colour.triplet else ""


def _contrast(colour: Color | None, light: bool) -> float:
    return max(abs(light - part) for part in colour.triplet.normalized) if colour and colour.triplet else 0


def _pen(attributes: list[str], colour: Color | None, colours: str, theme: str) -> Pen:
    if colours == "none":
        return Pen(";".join(attributes), "", "")
    if theme == "terminal":
        return _pen_on_either(attributes, colour)
    if light := theme == "light":  # bold would be drawn bright
        attributes = [code for code in attributes if code != ATTRIBUTES["bold"]]
    hue = hue_of(colour, light) if colour else None
    if hue is not None:
        ink = (30 if light else 90) + hue
    else:
        ink = 90 if colour and UNSEEN < _contrast(colour, light) < FAINT else 30 if light else 37
    return Pen(";".join(attributes), str(ink), "107" if light else "40")


def _pen_on_either(attributes: list[str], colour: Color | None) -> Pen:
    """For the terminal's own background, dark or light. Greys are its text, dimmed if need be."""
    codes, bold = set(attributes), ATTRIBUTES["bold"]
    hue = _hue_among(ON_EITHER, colour) if colour else None
    if _hex(colour) == palette.WARNING:  # in red it would pass for an error
        codes, hue = codes | {bold}, None
    if UNSEEN < _contrast(colour, light=False) < DIMMED:
        codes = codes - {bold} | {ATTRIBUTES["dim"]}
    if plain := hue in (GREEN, MAGENTA):  # bold would be drawn bright
        codes -= {bold}
    ink = 39 if hue is None else (30 if plain else 90) + hue
    return Pen(";".join(sorted(codes)), str(ink), "")
