"""The screen as SVG."""

import asyncio
import re
from typing import Any

from textual.app import App
from textual.pilot import Pilot

from problems.core.errors import InputError
from problems.core.phrases import phrase


def svg_of(app: App[Any]) -> str:
    """It stands alone: no font is fetched, and every space keeps its width."""
    svg = re.sub(r"@font-face \{.*?\}\s*", "", app.export_screenshot(simplify=True), count=2, flags=re.DOTALL)
    svg = svg.replace("<text ", '<text xml:space="preserve" ')  # verbatim: SVG
    return svg.replace("Fira Code, monospace", "Menlo, DejaVu Sans Mono, Consolas, monospace", 1)


def finished_screen(app: Any, size: tuple[int, int]) -> str:
    """Runs an AccelApp with no terminal until it has nothing left to compute."""
    shots = []

    async def shoot(pilot: Pilot[None]) -> None:
        main_screen = app.main_screen
        main_screen.request(lambda engine: engine.playback.paused or engine.playback.finish())
        calm = 0
        while calm < 3:  # an answer may change the layout, which asks for another frame
            await pilot.pause(0.02)
            if main_screen.failure:
                break
            calm = calm + 1 if main_screen.up_to_date and not main_screen.frame.computing else 0
        else:
            shots.append(svg_of(app))
        app.exit()

    asyncio.run(app.run_async(headless=True, size=size, auto_pilot=shoot))
    if not shots:
        raise InputError(phrase("the screen could not be drawn: {fault}", fault=app.main_screen.failure))
    return shots[0]
