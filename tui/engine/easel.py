"""A view with its viewport and its last picture."""

from dataclasses import replace

from problems.core.phrases import spoken
from problems.figures.viewport import Viewport
from problems.scenes.findings import Findings
from problems.views.view import View
from tui.painters.cells import Picture, paint
from tui.terminal.pictures.canvas import Canvas

CAPTION_ROWS = 2  # of a tile; the main view's caption stands under the panels


class Easel:
    def __init__(self, view: View) -> None:
        self.view, self.viewport = view, Viewport()
        self.picture, self.page = Picture(), 0  # the last that was painted
        self._shows: object = None

    def painted(
        self, found: Findings, size: tuple[int, int], *, thick: bool, tile: bool, canvas: Canvas | None
    ) -> Picture:
        """`found` has only the answers that the view asked for, so other work repaints nothing."""
        runs = [(lane.step, lane.status, lane.diverging) for lane in found.lanes]
        ghosts = [ghost.series.k[-1] for ghost in found.ghosts]
        shows = (
            found.setup,
            found.objective,
            runs,
            ghosts,
            found.limits,
            found.answers,
            found.pending,
            found.step,
            found.paused,
            self.view.has_cursor and found.lens,
            size,
            thick,
            tile,
            canvas,
            spoken(),
        )
        if (shows, self.viewport.first_line) != self._shows:
            figure = self.view.figure(found)
            height = size[1] - CAPTION_ROWS * (tile and bool(figure.caption))
            picture = paint(figure, self.viewport, size[0], height, thick=thick, canvas=canvas)
            earlier = self.picture.pixels  # a run that goes on out of sight must not send it again
            self.picture = (
                replace(picture, pixels=earlier) if earlier and earlier.is_like(picture.pixels) else picture
            )
            self._shows, self.page = (shows, self.viewport.first_line), found.setup.page
        return self.picture
