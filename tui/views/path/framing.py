"""Which part of the plane is on screen."""

import numpy as np

from problems.core.arrays import Matrix
from problems.figures.box import Box
from tui.views.path.plane import Plane

OVERSHOOT = 1.5  # how far, in its own size, a new frame grows to take in the paths
BEYOND = 1 / 3  # of the way from the start, shown past x*
CRAMPED = 10


class Framing:
    """It stays still unless the start or x* leaves it, or a new κ shrinks them into a corner."""

    def __init__(self) -> None:
        self.box: Box | None = None
        self._subject: object = None
        self._start: object = None

    def window(self, plane: Plane, paths: list[Matrix], columns: int, rows: int) -> Box:
        """`paths` are those that do not diverge."""

        def shaped(box: Box) -> Box:
            return box.shaped(columns, rows) if plane.whole else box  # a projection keeps no angles anyway

        origin = plane.objective.origin
        visited = np.vstack([[plane.start], *paths])
        visited = visited[np.abs(visited).max(axis=1) < 1e100]
        if origin.region:
            needed = reach = Box.around(np.vstack([plane.start, *origin.region]))
        elif plane.objective.minimiser is None:
            needed = reach = Box.around(visited)
        else:
            needed = Box.around(np.vstack([plane.start, plane.centre]))
            reach = needed.padded(OVERSHOOT if plane.whole else 4 * OVERSHOOT)
            visited = np.vstack([visited, plane.centre + BEYOND * (plane.centre - plane.start)])
        subject = (
            origin.problem.name,
            origin.dim,
            origin.problem.data,
            origin.problem.formula,
            origin.problem.matrix,
            len(plane.centre),
        )
        box = self.box if subject == self._subject else None
        cramped = box is not None and origin.problem.x0 == self._start and CRAMPED * needed.span < box.span
        if box is None or cramped or not shaped(box).holds(needed):
            box = Box.around(np.vstack([*needed, np.clip(visited, *reach)])).padded(0.06)
            self._start = origin.problem.x0
        self.box, self._subject = box, subject
        return shaped(box)
