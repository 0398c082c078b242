"""Fitted weights by the columns' names, for the app and for the command line."""

import heapq
from collections.abc import Mapping

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from problems.core.phrases import phrase, plural
from problems.core.text import printable
from problems.objectives.dataset import INTERCEPT
from tui.terminal.spelling import spelled

MOST_SHOWN = 200


def weights_grid(fits: Mapping[str, Mapping[str, float]]) -> list[RenderableType]:
    """A heading and a table, with a column for each fit."""
    first = next(iter(fits.values()))
    largest = set(heapq.nlargest(MOST_SHOWN, first, key=lambda name: (name == INTERCEPT, abs(first[name]))))
    table = Table(box=None, pad_edge=False, header_style="bold")
    table.add_column(Text(spelled(phrase("feature"))), overflow="fold")
    for label in fits:
        table.add_column(Text(printable(label)), justify="right", no_wrap=True)
    for name in filter(largest.__contains__, first):
        said = phrase("intercept") if name == INTERCEPT else name
        table.add_row(Text(printable(said)), *(f"{weights[name]:.6g}" for weights in fits.values()))
    parts: list[RenderableType] = [Text(spelled(phrase("Weights, in the file's own units:"))), table]
    if hidden := len(first) - len(largest):
        more = plural(
            "{count:,} smaller one is left out; `run --format json` has them all.",
            "{count:,} smaller ones are left out; `run --format json` has them all.",
            hidden,
        )
        parts.append(Text(spelled(more)))
    return parts
