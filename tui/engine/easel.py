"""A view with its viewport and its last picture."""

from problems.figures.viewport import Viewport
from problems.scenes.findings import Findings
from problems.views.view import View
from tui.painters.cells import Picture, paint


class Easel:
    def __init__(self, view: View) -> None:
        self.view, self.viewport = view, Viewport()
        self.picture, self.page = Picture(), 0  # the last that was painted
        self._shows: object = None

    def painted(self, found: Findings, size: tuple[int, int], *, thick: bool) -> Picture:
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
            size,
            thick,
        )
        if (shows, self.viewport.first_line) != self._shows:
            self.picture = paint(self.view.figure(found), self.viewport, *size, thick=thick)
            self._shows, self.page = (shows, self.viewport.first_line), found.setup.page
        return self.picture
