"""A view as a matplotlib figure, fit for a report. Only this package imports matplotlib."""

import io
import logging
import threading
import warnings
from collections.abc import Callable
from contextlib import closing
from typing import Any

import matplotlib
import numpy as np
from matplotlib.figure import Figure

from problems.core.errors import InputError
from problems.core.progress import Progress
from problems.experiments.display import TABLE, Document
from problems.objectives.objective import Objective
from problems.scenes.wording import heading
from tui.engine.engine import Engine
from tui.engine.frame import Frame
from tui.exports.figures import convergence, growth, modes, network, path, rate_map, theory
from tui.painters.cell_grid import NothingToShow

PAINTERS: dict[str, Callable[[Figure, Frame], None]] = {
    "convergence": convergence.paint,
    "path": path.paint,
    "map": rate_map.paint,
    "modes": modes.paint,
    "theory": theory.paint,
    "growth": growth.paint,
    "images": network.paint_images,
    "momenta": network.paint_table,
    TABLE: growth.paint_kappas,
}
STYLE: dict[Any, Any] = {
    "text.parse_math": False,  # a $ in a user's label is a dollar
    "axes.formatter.use_mathtext": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "font.size": 10,
    "legend.fontsize": 9,
    "legend.framealpha": 0.9,
    "pdf.fonttype": 42,  # publishers refuse Type 3 fonts
}

_style_lock = threading.Lock()  # matplotlib's settings are global
logging.getLogger("matplotlib").addHandler(logging.NullHandler())  # or it would write over the screen


def finished_frame(document: Document, objective: Objective, progress: Progress) -> Frame:
    engine = Engine(document, objective=objective)
    if not engine.playback.paused:
        engine.playback.finish()
    surveyed = document.display.view in ("growth", "momenta", TABLE) or engine.view.shows_counts
    with closing(engine):
        while engine.computing if surveyed else engine.racing:
            engine.work()
            progress(engine.scene().sweep.share_done if surveyed else 0)
        return engine.frame()


def painted(frame: Frame, view: str) -> Figure:
    figure = Figure(figsize=(7.5, 4.6), layout="constrained")
    figure.suptitle(heading(frame.objective), fontsize=10)
    try:
        PAINTERS[view](figure, frame)
    except NothingToShow as reason:
        raise InputError(f"there is no figure of this view. {reason}") from None
    return figure


def figure_bytes(document: Document, objective: Objective, kind: str, progress: Progress) -> bytes:
    frame, content = finished_frame(document, objective, progress), io.BytesIO()
    with _style_lock, matplotlib.rc_context(), warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")  # such as of a glyph that the font lacks
        matplotlib.rcdefaults()  # a user's own settings could hand labels to LaTeX
        matplotlib.rcParams.update(STYLE)
        painted(frame, document.display.view).savefig(content, format=kind, dpi=200)
    return content.getvalue()
