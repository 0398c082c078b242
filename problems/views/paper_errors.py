"""Table 1 of Sutskever, Martens, Dahl and Hinton (2013), quoted: nothing here is computed."""

from problems.core.phrases import phrase
from problems.figures import palette
from problems.figures.figure import Column, Table
from problems.figures.words import Span, Words
from problems.scenes.lanes import curve_colours
from problems.studies.momentum_sweep import BETAS, CELLS, PAPER

# Squared errors on the training images, in the order of CELLS.
TASKS = {
    phrase("Curves"): PAPER,
    phrase("MNIST"): (2.1, 1.0, 1.0, 0.73, 0.77, 0.75, 0.84, 0.80, 0.90),
    phrase("Faces"): (36.4, 14.2, 15.3, 8.5, 8.7, 7.8, 8.3, 7.7, 9.3),
}
METHODS = ("nag", "hb")
CREDIT = phrase("The paper's errors, not ours: Table 1 of Sutskever, Martens, Dahl and Hinton (2013).")


def quoted(error: float) -> str:
    """With the digits that the paper gives."""
    return f"{error:#.2g}" if error < 10 else f"{error:.1f}"


def paper_table() -> Table:
    """Without momentum the two methods are one."""
    columns: list[list[Words]] = [["", Span("β_max", style="bold"), *(f"{beta:g}" for beta in (0, *BETAS))]]
    for task, errors in TASKS.items():
        cells = dict(zip(CELLS, map(quoted, errors), strict=True))
        for name, colour, heading in zip(METHODS, curve_colours(METHODS), (task, ""), strict=True):
            headings = Span(heading, style="bold"), Span(name.upper(), colour, "bold")
            columns.append([*headings, cells["gd", 0], *(cells[name, beta] for beta in BETAS)])
    widths = Column(True, 6), *[Column(True, 9), Column(True, 6)] * len(TASKS)
    notes, title = (Span(CREDIT, palette.MUTED),), phrase("Quoted from the paper")
    return Table(widths, tuple(zip(*columns, strict=True)), notes, title)
