"""A slider as a row of a panel."""

from typing import NamedTuple

from rich.text import Text

from problems.figures import palette
from problems.methods.choice import Method
from problems.objectives.objective import Objective
from problems.scenes.sliders import Slider, slider
from tui.terminal.spelling import spelled

SYMBOLS = {"alpha": "α", "beta": "β", "kappa": "κ"}
BEST, KNOB, AT_BEST, EDGE = "◇", "●", "◆", "┃"
LEAD = 3  # columns before the track
VALUE_WIDTH = 8
FEWEST_STOPS = 6


class Track(NamedTuple):
    """Where a slider lies in its row."""

    name: str
    stops: int

    def stop_at(self, column: int) -> int:
        return column - LEAD

    def holds(self, column: int) -> bool:
        return 0 <= self.stop_at(column) < self.stops


def slider_row(
    name: str,
    value: str,
    method: Method,
    objective: Objective,
    colour: str,
    width: int,
    *,
    danger: bool = False,
) -> tuple[Text, Track]:
    """A long value shortens the track, or takes its place."""
    value = spelled(value)
    stops = width - LEAD - 1 - max(VALUE_WIDTH, len(value))
    row = Text(f" {SYMBOLS[name]} ")
    if stops < FEWEST_STOPS:
        return row.append(value, palette.DANGER * danger), Track(name, 0)
    scale = slider(name, method, objective, stops)
    row.append_text(_track(scale, palette.DANGER if scale.past else colour))
    row.append(value.rjust(width - len(row)), f"bold {palette.DANGER}" if scale.past or danger else "bold")
    return row, Track(name, stops)


def _track(scale: Slider, colour: str) -> Text:
    unstable, last = scale.unstable, len(scale.values) - 1
    cells = []
    for stop, beyond in enumerate(unstable):
        if beyond:
            at_edge = not all(unstable[max(stop - 1, 0) : stop + 2])
            cells.append((EDGE if at_edge else "╌", palette.DANGER))
        else:
            cells.append(("━", colour) if stop < (scale.knob or 0) else ("─", palette.GHOST))
    if scale.best is not None:
        cells[scale.best] = BEST, palette.BOUND
    if scale.knob is not None:
        symbol = "←" if scale.knob < 0 else "→" if scale.knob > last else KNOB
        cells[min(max(scale.knob, 0), last)] = (
            AT_BEST if scale.knob == scale.best else symbol,
            f"bold {colour}",
        )
    return Text.assemble(*cells)
