"""A stand-in of the same width for each character that a terminal lacks, or has a better one for."""

import unicodedata
from functools import cache, lru_cache

from rich.cells import cell_len

from tui.terminal.abilities import UNICODE_GLYPHS
from tui.terminal.dots import BRAILLE, DOT_BITS, OCTANTS, QUADRANTS, SEXTANTS

PAIRS = (
    'αa βb κK µu μm σs δd ∂d −- –- —- ‖| ’\' “" ”" «" »" •* …~ ·. ≈~ ×x '
    "↑^ ↓v ←< →> ↖\\ ↗/ ↘\\ ↙/ ↻R ■# ▲^ ▶> ▸> ◂< ◇o ◆+ ○o ●@ ✓+ ✗x �?"
)
LETTERS = {pair[0]: pair[1] for pair in PAIRS.split()} | {"\N{NO-BREAK SPACE}": " ", "═": "="}
OF_CONSOLES = "─│┌┐└┘├┤┬┴┼▀▄█░▒▓═║╔╗╚╝"
CORNERS = dict(zip("╭╮╰╯━", "┌┐└┘─", strict=True))
SHADES = dict(zip("░▒▓█▀▄", ":+%# #", strict=True))
BOX = "BOX DRAWINGS"  # verbatim: Unicode's name
UNSPELLED = "Sm", "No", "Lm"  # the categories of operators and indices
# With the row in which each of the four rows of dots lies.
MOSAICS = {"octants": (OCTANTS, (0, 1, 2, 3)), "sextants": (SEXTANTS, (0, 1, 1, 2))}


@lru_cache(maxsize=4096)
def stand_in(cell: str, glyphs: str, *, bold: bool = False) -> str:
    """`bold` is for the dots of a method's own curve."""
    dots = ord(cell[0]) - BRAILLE
    if bold and glyphs in MOSAICS and dots in range(256):
        return _of_parts(dots, *MOSAICS[glyphs])
    if glyphs in UNICODE_GLYPHS or cell.isascii() or (glyphs == "blocks" and cell in OF_CONSOLES):
        return cell
    if cell in LETTERS:
        return LETTERS[cell]
    if dots in range(256):
        return _of_dots(dots, solid=bold and glyphs == "blocks")
    if glyphs == "blocks" and cell in CORNERS:
        return CORNERS[cell]
    if cell in SHADES:
        return SHADES[cell]
    if cell in QUADRANTS:
        quarters = QUADRANTS.index(cell)
        return _of_halves(quarters & 3, quarters & 12) if glyphs == "blocks" else "#"
    name = unicodedata.name(cell[0], "")
    if name.startswith(BOX):
        return "+" if "AND" in name else "|" if "VERTICAL" in name else "-"
    if name.endswith("BLOCK"):  # a scroll bar's end
        return " "
    return (
        cell
        if glyphs == "blocks" and unicodedata.category(cell[0]) not in UNSPELLED
        else "?" * cell_len(cell)
    )


def _of_parts(bits: int, mosaics: str, rows: tuple[int, ...]) -> str:
    lit = {2 * rows[row] + side for row in range(4) for side in (0, 1) if bits & DOT_BITS[row, side]}
    return mosaics[sum(1 << part for part in lit)]


def _of_halves(upper: int, lower: int) -> str:
    return " ▀▄█"[bool(upper) + 2 * bool(lower)]


def _of_dots(bits: int, *, solid: bool) -> str:
    left, right = ([row for row in range(4) if bits & DOT_BITS[row, side]] for side in (0, 1))
    if not (rows := left + right):
        return " "
    if solid:
        return _of_halves(min(rows) < 2, max(rows) >= 2)
    if max(rows) - min(rows) < 2:
        return "'--._"[min(round(1.3 * sum(rows) / len(rows)), 4)] if len(rows) > 1 else "'-.."[rows[0]]
    fall = sum(right) / len(right) - sum(left) / len(left) if left and right else 0
    return "\\" if fall > 0.9 else "/" if fall < -0.9 else ":" if left and right else "|"


def is_plain(text: str) -> bool:
    """Whether each character takes one cell."""
    return all(map(_takes_one_cell, set(text)))


@cache
def _takes_one_cell(character: str) -> bool:
    return cell_len(character) == 1
