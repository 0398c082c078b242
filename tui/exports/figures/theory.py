"""The Theory view's text."""

from matplotlib.figure import Figure

from tui.engine.frame import Frame
from tui.views.theory import theory_lines

COLUMNS = 92
LINE_INCHES = 0.19


def paint(figure: Figure, frame: Frame) -> None:
    lines = [line.plain for line in theory_lines(frame, COLUMNS)]
    figure.set_size_inches(7.5, LINE_INCHES * (len(lines) + 3))
    axes = figure.subplots()
    axes.set_axis_off()
    axes.text(
        0,
        1,
        "\n".join(lines),
        va="top",
        family=["DejaVu Sans Mono", "DejaVu Sans"],
        fontsize=9,
        linespacing=1.4,
    )
