"""Redraws the README's picture: `python docs/screenshot.py`."""

import asyncio
import re
from pathlib import Path

from problems import Experiment
from tui.app import AccelApp

SIZE = (104, 30)


async def take() -> str:
    app = AccelApp(Experiment())
    async with app.run_test(size=SIZE) as pilot:
        await pilot.press("end")
        while not app.explorer.up_to_date or app.explorer.frame is None or app.explorer.frame.computing:
            await pilot.pause(0.05)
        await pilot.pause()
        return app.export_screenshot(simplify=True)


if __name__ == "__main__":
    svg = asyncio.run(take())
    svg = re.sub(r"@font-face \{.*?\}\s*", "", svg, flags=re.DOTALL)  # a README may not fetch fonts
    svg = re.sub(r"terminal-\d+-", "terminal-", svg)
    svg = svg.replace("<text ", '<text xml:space="preserve" ')
    svg = svg.replace("Fira Code, monospace", "Menlo, DejaVu Sans Mono, Consolas, monospace")
    Path(__file__).with_name("screenshot.svg").write_text(svg, encoding="utf-8")
