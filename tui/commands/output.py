"""Results go to stdout; progress and warnings go to stderr."""

import argparse
import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from contextvars import ContextVar

from rich.color import Color
from rich.console import Console, RenderableType
from rich.segment import Segment, Segments
from rich.style import Style

from problems.core.phrases import phrase, translated
from problems.core.progress import watched_by
from problems.core.text import printable
from problems.objectives.objective import Objective
from tui.terminal.abilities import colours_of, glyphs_of, has_italics, has_light_background, is_legacy_console
from tui.terminal.glyphs import LETTERS
from tui.terminal.spelling import IN_ASCII, spelled
from tui.terminal.style_codes import hue_of

FORMATS = ("table", "csv", "json")
QUICK_SECONDS = 0.4  # work that ends sooner shows no bar

IN_COLOUR = ContextVar("in_colour", default=True)


def glyphs_for(flags: argparse.Namespace | None) -> str:
    """What is piped goes to no terminal, so only the locale counts."""
    environment = {**os.environ, **({} if sys.stdout.isatty() else {"TERM": ""})}
    detected = glyphs_of(environment, sys.stdout.encoding or "utf-8")
    if detected == "braille" and sys.stdout.isatty() and is_legacy_console():
        detected = "blocks"
    return getattr(flags, "glyphs", None) or detected


def colours_for(flags: argparse.Namespace) -> str:
    return flags.colors or colours_of(os.environ)


def console_for(*, stderr: bool = False) -> Console:
    """With the terminal's own 16 colours at most, which every terminal shows as meant."""
    finer = Console(stderr=stderr).color_system in ("256", "truecolor")
    return Console(
        stderr=stderr,
        color_system="standard" if finer else "auto",
        no_color=not IN_COLOUR.get(),
        markup=False,
        highlight=False,
        emoji=False,
    )


def legible(text: str) -> str:
    """Only symbols are replaced; other scripts are left to the stream's encoding."""
    return spelled(text).translate(str.maketrans(LETTERS)) if IN_ASCII.get() else text


def warn(message: str) -> None:
    print(f"accel-tui: {legible(printable(message))}", file=sys.stderr)


def agrees(question: str) -> bool:
    """With nobody at a terminal to ask, the answer is no."""
    if not (sys.stdin and sys.stdin.isatty() and sys.stderr.isatty()):
        return False
    print(f"{printable(question)} [y/N] ", end="", file=sys.stderr, flush=True)
    yes = translated(phrase("yes"))
    return sys.stdin.readline().strip().lower() in ("y", "yes", yes[0], yes)


def note(words: str) -> None:
    warn(phrase("note: {note}", note=words))


def warn_of_notes(objective: Objective) -> None:
    for words in objective.notes:
        note(words)


@contextmanager
def working(description: str, *, measurable: bool = True) -> Iterator[Callable[[float], None]]:
    """A progress bar on a terminal, for work that turns out to be long."""
    with redirect_stdout(sys.stderr):  # what a user's code prints is no result
        if sys.stderr.isatty():
            yield from _with_bar(description, measurable)
        else:
            yield lambda share: None


def _with_bar(description: str, measurable: bool) -> Iterator[Callable[[float], None]]:
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeElapsedColumn

    columns = ("{task.description}", BarColumn(), TaskProgressColumn(), TimeElapsedColumn())
    bar = Progress(*columns, console=console_for(stderr=True), transient=True, redirect_stdout=False)
    task = bar.add_task(translated(description), total=1 if measurable else None)

    def watch(stage: str, share: float | None) -> None:
        if not measurable:
            bar.tasks[0].total = None if share is None else 1  # `update` cannot take a total away
            bar.update(task, description=translated(stage), completed=share or 0)

    delay = threading.Timer(QUICK_SECONDS, bar.start)
    delay.start()
    try:
        with watched_by(watch):
            yield lambda share: bar.update(task, completed=share)
    finally:
        delay.cancel()
        delay.join()
        if bar.live.is_started:
            bar.stop()


def print_rich(*parts: RenderableType) -> None:
    """Wider than the terminal if need be: a number cut short would be a wrong number."""
    parts = tuple(translated(part) if isinstance(part, str) else part for part in parts)
    console = console_for()
    unlimited = console.options.update_width(100_000)
    console.width = max(console.width, *(console.measure(part, options=unlimited).maximum for part in parts))
    with console.capture() as capture:
        for part in parts:
            console.print(Segments(map(_for_any_background, console.render(part))), crop=False)
    sys.stdout.write("".join(line.rstrip() + "\n" for line in capture.get().splitlines()))


def _for_any_background(segment: Segment) -> Segment:
    """The terminal's own six colours suit its background, whatever that is."""
    text, style, _ = segment
    if style and style.color and style.color.triplet:
        hue = hue_of(style.color, has_light_background(os.environ))
        style = style.without_color + (Style(dim=True) if hue is None else Style(color=Color.from_ansi(hue)))
    if style and not has_italics(os.environ):
        style += Style(italic=False)
    return Segment(legible(text), style)
