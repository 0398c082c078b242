"""Named numbers, as large as their room allows. Each has a slot of its own, so that none moves another."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from rich.cells import cell_len
from rich.text import Text
from textual.geometry import Region, Size

from tui.panels.block_font import Font, can_draw, lettered, pixels
from tui.terminal.spelling import IN_ASCII, spelled

FONTS = (*(Font(size, size, size) for size in range(1, 7)), Font(2, 3, 3), Font(1, 2, 2), Font(1, 1, 2))
LARGE_NAME = 1.35


class Score(NamedTuple):
    name: str
    number: str
    colour: str
    unit: str = ""


class Piece(NamedTuple):
    x: int
    y: int
    text: Text


class Look(NamedTuple):
    """Plain text, where there is no font."""

    digits: Font | None = None
    letters: Font | None = None  # of the name
    above: bool = False  # the name has a row of its own


PLAIN = Look()


def rows_of(font: Font | None) -> int:
    return 1 if font is None else font.height if IN_ASCII.get() else (font.height + 1) // 2


def _width(text: str, font: Font | None) -> int | None:
    if font is None:
        return cell_len(spelled(text))
    return len(pixels(text, font)[0]) if can_draw(text) else None


def _beside(name: str) -> str:
    """A name may itself end in a number."""
    return name + ":" * name[-1:].isdigit()


def _looks(rows: int) -> list[Look]:
    """The best first. A large name is worth somewhat smaller digits."""
    looks = []
    for font in (font for font in FONTS if rows_of(font) <= rows):
        looks += [Look(font, Font(size, size, size)) for size in range(font.stroke, 0, -1)]
        looks += [Look(font, above=True)] * (rows_of(font) < rows) + [Look(font)]
    return sorted(looks, key=worth, reverse=True)


def worth(look: Look) -> float:
    return look.digits.height * (LARGE_NAME if look.letters else 1) if look.digits else 0


def _fits(score: Score, look: Look, width: int) -> bool:
    assert look.digits
    number, name = _width(score.number, look.digits), _width(_beside(score.name), look.letters)
    if number is None or name is None:
        return False
    lead = 0 if look.above else name + _gap(score, look)
    return lead + number + len(score.unit) <= width - (2 * look.digits.spacing - 1)


def _gap(score: Score, look: Look) -> int:
    return (1 + 2 * look.letters.spacing if look.letters else 1) * bool(score.name)


@lru_cache(maxsize=64)
def _suitable(scores: tuple[Score, ...], slot: Size, in_ascii: bool) -> tuple[Look, ...]:
    looks = _looks(slot.height)
    first = (
        place for place, look in enumerate(looks) if all(_fits(each, look, slot.width) for each in scores)
    )
    return tuple(looks[next(first, len(looks)) :])


def looks_for(scores: Sequence[Score], usual: str, slot: Size) -> tuple[Look, ...]:
    """The first has room for the `usual` number in every slot. The others are for a longer one."""
    return _suitable(tuple(each._replace(number=usual, colour="") for each in scores), slot, IN_ASCII.get())


def look_of(score: Score, looks: Sequence[Look], width: int) -> Look:
    return next((look for look in looks if _fits(score, look, width)), PLAIN)


def placed(score: Score, looks: Sequence[Look], slot: Region) -> list[Piece]:
    """At the slot's lower left. A number cut short would be a wrong one, so it is whole or absent."""
    look = look_of(score, looks, slot.width)
    style = f"bold {score.colour}"

    def lines(text: str, font: Font | None) -> list[Text]:
        if font is None:
            return [Text(spelled(text), style)]
        return lettered(text, font, score.colour, halves=not IN_ASCII.get())

    def standing_at(x: int, texts: list[Text]) -> list[Piece]:
        return [Piece(x, y, text) for y, text in enumerate(texts, slot.bottom - len(texts))]

    number, x = lines(score.number, look.digits), slot.x + 1
    room = slot.width - 1 - (0 if look.above else number[0].cell_len + len(score.unit) + _gap(score, look))
    name = lines(score.name if look.above else _beside(score.name), look.letters)
    if room < bool(score.name):
        return []
    if score.name and look.letters is None:
        name[0].truncate(room, overflow="ellipsis")
    if look.above:
        pieces = [Piece(x, slot.bottom - len(number) - 1, name[0])]
    else:
        pieces, x = standing_at(x, name), x + name[0].cell_len + _gap(score, look)
    return pieces + standing_at(x, number) + standing_at(x + number[0].cell_len, lines(score.unit, None))


def slots_in(area: Region, count: int, bands: int) -> list[Region]:
    """Equal ones, in reading order."""
    across = -(-count // bands)
    width, height = area.width // across, area.height // bands
    return [
        Region(area.x + place % across * width, area.y + place // across * height, width, height)
        for place in range(count)
    ]


def lines_of(pieces: Sequence[Piece], rows: int) -> list[Text]:
    """Where two pieces of a row meet, the one on the left is cut short."""
    lines = [Text() for _ in range(rows)]
    for x, y, text in sorted(pieces, key=lambda piece: piece.x):
        if text and 0 <= y < rows:
            lines[y].truncate(x, overflow="ellipsis" if x else "crop", pad=True)
            lines[y].append_text(text)
    return lines
