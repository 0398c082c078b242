"""Work in slices of time, and how much of it comes before a new setup's first frame."""

import time

from problems.scenes.race import Race
from problems.scenes.scene import Scene
from problems.studies.jobs import Jobs
from tui.engine.easels import DEAR

FIRST_RACE, FIRST_STUDIES = 0.003, 0.0005  # seconds: enough for a small problem to arrive whole
TO_THE_EDGE = 0.005  # more, if a curve would end in mid-chart
FIRST_PICTURE = 0.04  # more, for pixels: a second picture would cost as much, and its bytes too


def advance(job: Race | Jobs, seconds: float) -> float:
    """At least one block, if any is left. Returns the time that it took."""
    started = time.perf_counter()
    while not job.done:
        job.advance()
        if time.perf_counter() - started >= seconds:
            break
    return time.perf_counter() - started


def open_scene(scene: Scene, *, in_pixels: bool, whole_runs: bool) -> None:
    """`whole_runs` is for a view that shows them past the chart's right edge."""
    advance(scene.race, FIRST_RACE + in_pixels * (FIRST_PICTURE if whole_runs else TO_THE_EDGE))
    open_studies(scene)
    scene.look()
    if not scene.filled:
        advance(scene.race, TO_THE_EDGE * (1 + in_pixels))
        scene.look()


def open_studies(scene: Scene) -> None:
    if scene.objective.cost < DEAR:
        advance(scene.jobs, FIRST_STUDIES)
