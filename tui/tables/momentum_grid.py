"""The autoencoder's table as lines of text, for the app and for the command line."""

import math

from rich.text import Text

from problems.core.notation import short
from problems.figures import palette
from problems.scenes.lanes import curve_colours
from problems.studies.momentum_sweep import BETAS, PAPER_SOURCE, Cell, Table

TITLE = "Squared error on the training images, at each cell's best α"
CREDIT = f"“paper” is Curves in {PAPER_SOURCE}."
NAME_WIDTH, ERROR_WIDTH, OURS_WIDTH, PAPER_WIDTH = 6, 8, 16, 6
RANGE_WIDTH = 18


def _error(value: float) -> str:
    return f"{value:#.3g}" if 1e-3 <= value < 99.9 else short(value)


def _edge(cell: Cell, table: Table) -> str:
    """Which way a better α may lie, beyond those that were tried."""
    ends = {min(table.alphas): "↓", max(table.alphas): "↑"} if len(table.alphas) > 2 else {}
    return ends.get(cell.alpha or 0, "") if cell.done else ""


def _ours(cell: Cell, table: Table, width: int) -> Text:
    if cell.error is None or cell.alpha is None:
        return Text("…".center(width), palette.MUTED)
    if math.isinf(cell.error):
        return Text("diverges".center(width), palette.DANGER)
    spread = f" ({_error(min(cell.errors))}–{_error(max(cell.errors))})" * (len(cell.errors) > 1)
    text = Text.assemble(
        (_error(cell.error).rjust(ERROR_WIDTH), "bold" if cell.done else ""),
        spread,
        (f" α={short(cell.alpha)}", palette.MUTED),
        (_edge(cell, table), palette.WARNING) if cell.done else "…",
    )
    return text + " " * max(width - len(text), 0)


def lines(table: Table) -> list[Text]:
    """Without momentum the two methods are one."""
    width = OURS_WIDTH + RANGE_WIDTH * any(len(cell.errors) > 1 for cell in table.cells)
    cells = {(cell.method, cell.beta_max): cell for cell in table.cells}
    heading = Text("β_max".rjust(NAME_WIDTH), "bold")
    for label, colour in zip(("NAG", "HB"), curve_colours(["nag", "hb"]), strict=True):
        heading.append(label.rjust(ERROR_WIDTH).ljust(width), colour).append(
            "paper".rjust(PAPER_WIDTH), f"not bold {palette.MUTED}"
        )
    rows = [heading]
    for beta in (0.0, *BETAS):
        row = Text(f"{beta:g}".rjust(NAME_WIDTH))
        for name in ("nag", "hb"):
            cell = cells[name if beta else "gd", beta]
            row.append_text(_ours(cell, table, width)).append(
                f"{cell.paper:#.2g}".rjust(PAPER_WIDTH), palette.MUTED
            )
        rows.append(row)
    return rows


def at_the_edge(table: Table) -> str:
    marked = any(_edge(cell, table) for cell in table.cells)
    return "↑ ↓: a better α may lie beyond those that were tried." * marked


def cut_short(table: Table) -> str:
    return f"Here β has time to reach only {table.highest_beta:.3g}." * (table.highest_beta < BETAS[-1])
