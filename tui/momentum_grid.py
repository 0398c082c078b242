"""The autoencoder's table as lines of text, for the app and for the command line."""

import math

from rich.text import Text

from problems.deep.table import BETAS, PAPER_SOURCE, Cell, Table
from problems.notation import short
from tui import palette

TITLE = "Squared error on the training images, at each cell's best α"
CREDIT = f"“paper” is Curves in {PAPER_SOURCE}."
NAME_WIDTH, OURS_WIDTH, PAPER_WIDTH = 6, 15, 7
RANGE_WIDTH = 13


def _ours(cell: Cell, width: int) -> Text:
    if cell.error is None or cell.alpha is None:
        return Text("…".center(width), palette.MUTED)
    if math.isinf(cell.error):
        return Text("diverges".center(width), palette.DANGER)
    spread = f" ({min(cell.errors):.3g}–{max(cell.errors):.3g})" * (len(cell.errors) > 1)
    text = Text.assemble(
        (f"{cell.error:>#6.3g}", "bold" if cell.done else ""),
        spread,
        (f" α={short(cell.alpha)}", palette.MUTED),
    )
    return text + "…" * (not cell.done) + " " * max(width - len(text) - (not cell.done), 0)


def lines(table: Table) -> list[Text]:
    """Without momentum the two methods are one."""
    width = OURS_WIDTH + RANGE_WIDTH * any(len(cell.errors) > 1 for cell in table.cells)
    cells = {(cell.method, cell.beta_max): cell for cell in table.cells}
    heading = Text("β_max".rjust(NAME_WIDTH), "bold")
    for label, colour in zip(("NAG", "HB"), palette.curve_colours(["nag", "hb"]), strict=True):
        heading.append(f"{label:>6}".ljust(width), colour).append(
            "paper".rjust(PAPER_WIDTH), f"not bold {palette.MUTED}"
        )
    rows = [heading]
    for beta in (0.0, *BETAS):
        row = Text(f"{beta:g}".rjust(NAME_WIDTH))
        for name in ("nag", "hb"):
            cell = cells[name if beta else "gd", beta]
            row.append_text(_ours(cell, width)).append(f"{cell.paper:#.2g}".rjust(PAPER_WIDTH), palette.MUTED)
        rows.append(row)
    return rows


def at_the_edge(table: Table) -> str:
    """A warning, if a better α may lie beyond those that were tried."""
    ends = (min(table.alphas), max(table.alphas))
    count = sum(cell.done and cell.alpha in ends for cell in table.cells) * (len(table.alphas) > 2)
    return f"In {count} of the cells the best α is the least or the greatest that was tried." if count else ""


def cut_short(table: Table) -> str:
    return f"Here β has time to reach only {table.highest_beta:.3g}." * (table.highest_beta < BETAS[-1])
