"""How a result shows itself at a prompt and in a notebook: as a short table."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from problems.core.lazy import later
from problems.core.text import printable

Columns = dict[str, list[Any]]

MOST_ROWS, MOST_NOTES, LONGEST_TEXT = 20, 4, 240


class Summary(NamedTuple):
    title: str
    rows: Sequence[Sequence[str]]  # the first is the header
    notes: Sequence[str] = ()


summary_of = later("problems.summaries:summary_of")  # its words come from the layers above


class Summarised:
    """For a dataclass with repr=False."""

    def __repr__(self) -> str:
        title, rows, notes = _brief(summary_of(self))
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
        return "\n".join([f"{type(self).__name__}: {title}", *lines, *notes])

    def _repr_html_(self) -> str:
        title, rows, notes = _brief(summary_of(self))
        head, *body = (_tagged("td" if place else "th", row) for place, row in enumerate(rows))
        table = f"<thead><tr>{head}</tr></thead><tbody>{''.join(f'<tr>{row}</tr>' for row in body)}</tbody>"
        # verbatim: HTML. The classes keep MathJax from typesetting a label that has dollars
        opening = '<div class="tex2jax_ignore mathjax_ignore">'
        return f"{opening}{_tagged('p', [title])}<table>{table}</table>{_tagged('p', notes)}</div>"


def columns_from(names: Iterable[str], rows: Sequence[object]) -> Columns:
    return {name: [getattr(row, name) for row in rows] for name in names}


def _brief(summary: Summary) -> Summary:
    title, rows, notes = summary
    if len(rows) > MOST_ROWS + 1:
        rows = [*rows[: MOST_ROWS // 2 + 1], ["…"] * len(rows[0]), *rows[-MOST_ROWS // 2 :]]
    notes = [note for note in notes if note]
    notes = [*notes[:MOST_NOTES], *["…"] * (len(notes) > MOST_NOTES)]
    return Summary(_shown(title), [[*map(_shown, row)] for row in rows], [*map(_shown, notes)])


def _shown(words: str) -> str:
    text = printable(words)
    return text if len(text) <= LONGEST_TEXT else text[:LONGEST_TEXT] + "…"


def _tagged(tag: str, texts: Iterable[str]) -> str:
    from html import escape

    return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)
