"""A data file's first rows, each column headed by its name and what becomes of it."""

from rich.cells import cell_len, set_cell_size
from rich.style import Style
from rich.text import Text

from problems.core.phrases import phrase
from problems.core.text import printable
from problems.figures import palette
from problems.files.numerals import is_numeral
from problems.files.preview import Preview, Shown
from tui.terminal.spelling import spelled

WIDEST = 18
GAP = "–"  # a missing value
USES = {
    "target": (phrase("TARGET"), f"bold {palette.GOOD}"),
    "numbers": (phrase("numbers"), ""),
    "classes": (phrase("classes"), ""),
    "dropped": (phrase("dropped"), palette.GHOST),
    "": ("", ""),
}


def _texts(column: Shown, number: int, rows: int) -> list[str]:
    use = phrase("filled") if "fill" in column.listed_in and column.use != "dropped" else USES[column.use][0]
    cells = [printable(cell[:99]) or GAP for cell in column.cells[:rows]]
    return [printable(column.heading or str(number))[:99], spelled(use), *cells]


def _width(texts: list[str]) -> int:
    return min(max(map(cell_len, texts)), WIDEST)


def first_in_sight(shown: Preview, cursor: int, first: int, width: int, rows: int) -> int:
    """The nearest to `first` that has the cursor's column in sight."""
    room = width - _margin(shown) - 1
    for place in reversed(range(first, cursor + 1)):
        room -= _width(_texts(shown.columns[place], place + 1, rows)) + 2
        if room < 0:
            return min(place + 1, cursor)
    return min(first, cursor)


def _margin(shown: Preview) -> int:
    return len(str(shown.lines[-1])) + 1


def grid(shown: Preview, cursor: int, first: int, width: int, rows: int) -> Text:
    """Each row begins with its line in the file. A cell's style tells a click its column."""
    margin, numbers = _margin(shown), shown.lines[:rows]
    starts = ["<" * bool(first), "", *("✗" if line in shown.skipped else str(line) for line in numbers)]
    lines = [Text(start.rjust(margin - 1) + " ", no_wrap=True) for start in starts]
    for line in lines:
        line.stylize(palette.MUTED)
    for place in range(first, len(shown.columns)):
        column = shown.columns[place]
        texts = _texts(column, place + 1, rows)
        size, is_numeric = _width(texts), all(is_numeral(cell) for cell in column.cells if cell)
        if place > first and lines[0].cell_len + size + 2 >= width:
            lines[0].append(">".rjust(width - lines[0].cell_len), palette.MUTED)
            break
        for row, (line, text) in enumerate(zip(lines, texts, strict=True)):
            style = Style.parse(USES[column.use][1] or (palette.MUTED if row == 1 else "none"))
            if row > 1 and numbers[row - 2] in shown.skipped:
                style = Style(color=palette.GHOST)
            style += Style(bold=True if row == 0 else None, meta={"column": place})
            if place == cursor:
                style += Style(reverse=True) if row == 0 else Style(bgcolor=palette.CURSOR)
            text = set_cell_size(text, size - 1) + "…" if cell_len(text) > size else text
            padding = " " * (size - cell_len(text))
            line.append(f" {padding}{text} " if is_numeric else f" {text}{padding} ", style)
    return Text("\n", no_wrap=True, overflow="crop").join(lines)
