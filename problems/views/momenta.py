"""The autoencoder's table of error against momentum, filling as other processes train, and the paper's."""

import math

from problems.core.notation import short
from problems.core.phrases import joined, phrase
from problems.figures import palette
from problems.figures.figure import Column, Figure, NothingToShow, Table
from problems.figures.words import Span, Words
from problems.objectives.objective import Objective
from problems.scenes.findings import Findings
from problems.scenes.lanes import curve_colours
from problems.scenes.needs import Needs
from problems.scenes.setup import Setup
from problems.studies.momentum_sweep import BETAS, PAPER_SOURCE, Cell, Errors, MomentumSweep
from problems.views.paper_errors import METHODS, paper_table, quoted

TITLE = phrase("Squared error on the training images, at each cell's best α")
CREDIT = phrase("“paper” is Curves in {source}.", source=PAPER_SOURCE)
PAPER_PAGE = 2
COLUMNS = Column(True, 6), *[Column(True, 8), Column(False, 8), Column(True, 6)] * len(METHODS)
PAGES = 2


def needs(setup: Setup, objective: Objective) -> Needs:
    return Needs(studies=(MomentumSweep(),)) if objective.training and setup.page != PAPER_PAGE else Needs()


def draw(found: Findings) -> Figure:
    if not found.objective.training:
        raise NothingToShow(phrase("This table is of the autoencoder; p chooses it"))
    if found.setup.page == PAPER_PAGE:
        about = phrase("Squared errors on the training images after 750,000 updates, at each cell's best α.")
        return Figure((paper_table(),), (about,), hint=phrase("8 goes back to ours"))
    errors = found.answer(MomentumSweep())
    caption = CREDIT, cut_short(errors), at_the_edge(errors), phrase("{title}.", title=TITLE)
    share = errors.share_done
    hint = (
        phrase("training… {share:.0%}", share=share) if share < 1 else phrase("squared error at the best α")
    )
    hint = joined(" · ", [hint, phrase("8 MNIST, Faces")])
    return Figure((table_of(errors),), tuple(filter(None, caption)), hint=hint, share_done=share)


def table_of(errors: Errors) -> Table:
    """Without momentum the two methods are one."""
    cells = {(cell.method, cell.beta_max): cell for cell in errors.cells}
    rows: list[list[Words]] = [[Span("β_max", style="bold")]]
    rows += [[f"{beta:g}"] for beta in (0, *BETAS)]
    for name, colour in zip(METHODS, curve_colours(METHODS), strict=True):
        rows[0] += [Span(name.upper(), colour, "bold"), "", Span(phrase("paper"), palette.MUTED)]
        for row, cell in zip(rows[1:], [cells["gd", 0], *(cells[name, beta] for beta in BETAS)], strict=True):
            row += [*_ours(cell, errors), Span(quoted(cell.paper), palette.MUTED)]
    return Table(COLUMNS, tuple(map(tuple, rows)))


def _error(value: float) -> str:
    return f"{value:#.3g}" if 1e-3 <= value < 99.9 else short(value)


def _edge(cell: Cell, errors: Errors) -> str:
    """Which way a better α may lie, beyond those that were tried."""
    ends = {min(errors.alphas): "↓", max(errors.alphas): "↑"} if len(errors.alphas) > 2 else {}
    return ends.get(cell.alpha or 0, "") if cell.done else ""


def _ours(cell: Cell, errors: Errors) -> tuple[Words, Words]:
    if cell.error is None or cell.alpha is None:
        return Span("…", palette.MUTED), ""
    if math.isinf(cell.error):
        return "", Span(phrase("diverges"), palette.DANGER)
    spread = f" ({_error(min(cell.errors))}–{_error(max(cell.errors))})" * (len(cell.errors) > 1)
    state = Span(_edge(cell, errors), palette.WARNING) if cell.done else "…"
    alpha = Span(f" α={short(cell.alpha)}", palette.MUTED)
    return Span(_error(cell.error), style="bold" * cell.done), (spread, alpha, state)


def at_the_edge(errors: Errors) -> str:
    marked = any(_edge(cell, errors) for cell in errors.cells)
    return phrase("↑ ↓: a better α may lie beyond those that were tried.") if marked else ""


def cut_short(errors: Errors) -> str:
    beta = errors.highest_beta
    return phrase("Here β has time to reach only {beta:.3g}.", beta=beta) if beta < BETAS[-1] else ""
