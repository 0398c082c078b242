"""Requests that move the cursor, and zoom and pan the chart."""

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.experiments.display import CONVERGENCE
from problems.figures.viewport import Spot
from problems.scenes.lens import PAN, next_stop, roundest
from tui.engine.engine import Engine


def _spot(engine: Engine, column: int) -> Spot | None:
    chart = engine.easels[CONVERGENCE].picture.chart
    return chart.spot_at(column, 0) if chart else None


def _last_step(engine: Engine) -> int:
    return (scene := engine.scene()).step_at(scene.stretch(None).farthest)


def _step_under(engine: Engine, column: int) -> int | None:
    if (spot := _spot(engine, column)) is None:
        return None
    ends: list[float] = [spot.x - spot.width / 2, spot.x + spot.width / 2]
    if engine.setup.x_axis not in ("steps", "log-steps"):
        ends = [*map(engine.scene().step_at, ends)]
    return min(roundest(*ends), _last_step(engine))


def hover(engine: Engine, column: int | None) -> None:
    engine.playback.hovered = None if column is None else _step_under(engine, column)


def click(engine: Engine, column: int) -> None:
    """It leaves the cursor there, or takes it away if it was there."""
    step = _step_under(engine, column)
    engine.playback.set_cursor(None if step == engine.playback.cursor else step)


def go_to(engine: Engine, step: int, *, showing: bool = False) -> None:
    """The window follows, if it must. `showing` brings the chart into sight."""
    if step > (last := _last_step(engine)):
        raise InputError(phrase("No curve goes past step {last}", last=last))
    if showing:
        _show_chart(engine)
    engine.playback.set_cursor(step)
    stretch, x = engine.scene().stretch(engine.window), engine.scene().x_of(step)
    if not stretch.low <= x <= stretch.high:
        engine.window = stretch.around(x)


def move(engine: Engine, direction: int) -> None:
    scene, playback = engine.scene(), engine.playback
    stretch = scene.stretch(engine.window)
    first, last = scene.step_at(stretch.low), scene.step_at(stretch.high)
    if (step := engine.lens.cursor) is None:
        step = engine.shown_step if playback.paused else first if direction > 0 else last
    go_to(engine, min(next_stop(step, direction, first, last, engine.setup.x_axis), _last_step(engine)))


def _show_chart(engine: Engine) -> None:
    if CONVERGENCE not in engine.easels.shown(engine.setup):
        engine.show(CONVERGENCE)


def zoom(engine: Engine, factor: float, column: int | None = None) -> None:
    """About the mouse, or else the cursor. The wheel just stops at the ends, where a key would say why."""
    scene, step = engine.scene(), engine.lens.cursor
    spot = None if column is None else _spot(engine, column)
    pivot = spot.x if spot else None if step is None else scene.x_of(step)
    try:
        engine.window = scene.stretch(engine.window).zoomed(factor, pivot)
    except InputError:
        if column is None:
            raise
    _show_chart(engine)


def pan(engine: Engine, direction: int) -> None:
    stretch = engine.scene().stretch(engine.window)
    if stretch.low == 0 and stretch.high >= stretch.farthest:
        raise InputError(phrase("Every curve is in sight already; ] zooms in"))
    engine.window, engine.playback.hovered = stretch.panned(direction * PAN), None
    _show_chart(engine)


def drag(engine: Engine, columns: int) -> None:
    engine.playback.hovered = None
    if chart := engine.easels[CONVERGENCE].picture.chart:
        engine.window = engine.scene().stretch(engine.window).panned(-columns / chart.columns)


def put_away(engine: Engine) -> None:
    engine.playback.set_cursor(None)
    engine.window = None
