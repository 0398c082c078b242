"""What a terminal can show, as far as its environment tells."""

import os
import re
import sys
from collections.abc import Mapping

UNICODE_GLYPHS = ("octants", "sextants", "braille")  # these differ only in their curves
GLYPHS = (*UNICODE_GLYPHS, "blocks", "ascii")
COLOURS = ("true", "256", "16", "none")
PROTOCOLS = ("sixel", "kitty")
PICTURES = ("auto", *PROTOCOLS, "off")

CONSOLES = r"linux|cons25|wsvt25|sun"  # their fonts have a few hundred glyphs
MODERN = r"256|direct|kitty|alacritty|ghostty|wezterm|foot"
UPRIGHT = rf"screen|vt\d|ansi|dumb|{CONSOLES}"  # they show italics reversed, in another colour, or not at all


def glyphs_of(environment: Mapping[str, str], encoding: str) -> str:
    term = environment.get("TERM", "")
    if not encoding.lower().startswith("utf") or re.match(r"vt\d|dumb", term) or _is_c_locale(environment):
        return "ascii"
    return "blocks" if re.match(CONSOLES, term) else _curves_of(environment)


def _curves_of(environment: Mapping[str, str]) -> str:
    """Few fonts have solid ones, so the terminal must draw them itself. Only some tell their version."""
    term, program = environment.get("TERM", ""), environment.get("TERM_PROGRAM", "")
    if any(map(environment.get, ("TMUX", "STY", "ZELLIJ"))):  # their tables of widths may be older
        return "braille"
    # Other variables may be left from the terminal that this one was started in.
    if term == "xterm-256color" and not any(map(environment.get, ("XTERM_VERSION", "KONSOLE_VERSION"))):
        term = {"": "vte", "kgx": "vte", "WezTerm": "wezterm", "ghostty": "xterm-ghostty"}.get(program, term)
    if (term, program) == ("xterm-ghostty", "ghostty"):
        return "octants" if _version(environment.get("TERM_PROGRAM_VERSION", "")) >= [1, 2] else "sextants"
    if term.startswith("vte"):
        version = _version(environment.get("VTE_VERSION", ""))
        return "octants" if version >= [7800] else "sextants" if version >= [6600] else "braille"
    return "sextants" if re.match(r"xterm-kitty|xterm-ghostty|foot|wezterm", term) else "braille"


def _version(text: str) -> list[int]:
    return [int(number) for number in re.findall(r"[0-9]{1,9}", text)]


def _is_c_locale(environment: Mapping[str, str]) -> bool:
    """Python itself puts C.UTF-8 into LC_CTYPE in that locale. No locale at all says nothing."""
    named = (environment.get(name) for name in ("LC_ALL", "LC_CTYPE", "LANG"))
    every, characters, language = named
    coerced = characters == "C.UTF-8" and bool(sys.flags.utf8_mode)
    return (every or (None if coerced else characters) or language) in ("C", "POSIX")


def colours_of(environment: Mapping[str, str]) -> str:
    term = environment.get("TERM", "")
    if environment.get("NO_COLOR") or re.match(r"vt\d|dumb", term):
        return "none"
    if is_legacy_console():
        return "16"
    # GNU screen passes COLORTERM on, but not its colours.
    if environment.get("STY") or term.startswith("screen."):
        return "16" if re.match(CONSOLES, term.removeprefix("screen.")) else "256"
    if environment.get("COLORTERM") in ("truecolor", "24bit") or (os.name == "nt" and not term):
        return "true"
    return "256" if re.search(MODERN, term) else "16"


def has_italics(environment: Mapping[str, str]) -> bool:
    return not (environment.get("STY") or re.match(UPRIGHT, environment.get("TERM", "")))


def is_dumb(environment: Mapping[str, str]) -> bool:
    """It cannot move its cursor."""
    return environment.get("TERM", "").partition("-")[0] in ("dumb", "unknown")


def is_legacy_console() -> bool:
    """Whether Windows shows its own console window, whose fonts have no braille. Other terminals hide it.

    WT_SESSION cannot tell: Windows Terminal does not set it for a console that it takes over.
    """
    if sys.platform == "win32":
        import ctypes

        window, name = ctypes.windll.kernel32.GetConsoleWindow(), ctypes.create_unicode_buffer(64)
        ctypes.windll.user32.GetClassNameW(window, name, len(name))
        return name.value == "ConsoleWindowClass" and bool(ctypes.windll.user32.IsWindowVisible(window))
    return False


def has_light_background(environment: Mapping[str, str]) -> bool:
    return environment.get("COLORFGBG", "").rpartition(";")[2] in ("7", "15")
