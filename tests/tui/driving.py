"""Driving the real app without a terminal."""

import asyncio
from contextlib import asynccontextmanager, nullcontext
from unittest.mock import patch

from problems import Experiment
from problems.studies import kappa_sweep
from tui.app.accel_app import AccelApp

PATIENCE = 60  # seconds: only ever reached by a hang


async def until(pilot, condition):
    async with asyncio.timeout(PATIENCE):
        while not condition():
            await asyncio.sleep(0.005)
    await pilot.pause()


async def settle(pilot, *, computed=True):
    """Waits until the screen shows the answer to every key, with nothing left to compute."""
    main_screen = pilot.app.main_screen

    def settled():
        laying_out = pilot.app.screen is main_screen and any(
            each._layout_required or each.message_queue_size
            for each in main_screen.walk_children(with_self=True)
            if each.display
        )
        return main_screen.up_to_date and not (computed and (main_screen.frame.computing or laying_out))

    await pilot.pause()
    while not settled():  # an answer may change the layout, which asks for another frame
        await until(pilot, settled)
    return main_screen.frame


async def press(pilot, *keys, computed=True):
    for key in keys:
        await pilot.press(key)
        await settle(pilot, computed=computed)
    return pilot.app.main_screen.frame


@asynccontextmanager
async def running(experiment=None, size=(80, 24), computed=True, *, whole_table=False):
    """The app, past its opening playback."""
    # The table's last rows take millions of steps, and a cell that never converges takes 100,000.
    limits = {"STEPS_IF_STRONGLY_CONVEX": 3000, "STEPS_OTHERWISE": 3000}
    shortened = patch.multiple(kappa_sweep, DEFAULT_KAPPAS=kappa_sweep.LECTURE_KAPPAS, **limits)
    with nullcontext() if whole_table else shortened:
        async with AccelApp(experiment or Experiment()).run_test(size=size, notifications=True) as pilot:
            await press(pilot, "end", computed=computed)
            yield pilot


def screen_text(pilot):
    return "\n".join(strip.text for strip in pilot.app.screen._compositor.render_strips()).replace(
        "\xa0", " "
    )


async def shown(pilot, words):
    await until(pilot, lambda: words in screen_text(pilot))
    return screen_text(pilot)


async def click_on(pilot, words):
    lines = screen_text(pilot).split("\n")
    y = next(y for y, line in enumerate(lines) if words in line)
    await pilot.click(offset=(lines[y].index(words), y))
    return await settle(pilot)


async def fill_in(pilot, *, computed=True, **texts):
    """Fills the open form's fields and presses Enter."""
    for name, text in texts.items():
        pilot.app.screen.query_one(f"#{name}").value = text
    form = pilot.app.screen
    await pilot.press("enter")
    await until(pilot, lambda: pilot.app.screen is not form or not form.busy)
    return await settle(pilot, computed=computed)


async def closed(pilot):
    await until(pilot, lambda: pilot.app.screen is pilot.app.main_screen)
