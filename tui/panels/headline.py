"""The top line: the problem, its constants, and where the playback stands."""

from collections.abc import Sequence
from fractions import Fraction

from rich.text import Text
from textual.strip import Strip

from problems.core.notation import short
from problems.core.phrases import phrase, translated
from problems.core.text import printable
from problems.figures import palette
from problems.running.facts import facts_of
from problems.scenes.wording import constants, subject
from tui.engine.frame import Frame
from tui.panels.lines import Lines
from tui.terminal.spelling import spelled

STATE_WIDTH = 13
COMPUTING = phrase("computing…")


class Headline(Lines):
    _waiting = False  # for a frame that answers the latest key

    def say_waiting(self, waiting: bool) -> None:
        if waiting != self._waiting:
            self._waiting = waiting
            self.redraw()

    def draw(self, frame: Frame) -> Sequence[Strip]:
        facts = facts_of(frame.objective)
        name = Text(" accel-tui  ", f"bold {palette.ACCENT}")  # verbatim: the program's name
        problem = Text(printable(f" {translated(subject(frame.objective))}"))
        origin, stated = frame.objective.origin, translated(constants(facts))
        if origin.data_kappa and origin.problem.data:  # without it, standardising would seem to leave κ alone
            both = phrase("κ=∞ (data {kappa})", kappa=short(origin.data_kappa, 4))
            stated = stated.replace("κ=∞", translated(both))
        numbers = Text(spelled(f"  {stated}"), "bold")
        state = self._state(frame)
        room = self.size.width - max(STATE_WIDTH, len(state)) - len(numbers)
        left = Text.assemble(name, problem) if len(name) + problem.cell_len <= room else problem
        if left.cell_len > room:  # drop the size whole: a number cut short would be a wrong one
            left = Text(problem.plain.rpartition(" · ")[0])
        left.truncate(max(room, 1), overflow="ellipsis")
        gap = " " * (self.size.width - left.cell_len - len(numbers) - len(state))
        return [self.strip(Text.assemble(left, numbers, gap, state))]

    def _state(self, frame: Frame) -> Text:
        if self._waiting:
            return Text(f" {spelled(COMPUTING)} ", f"bold {palette.WARNING}")
        if frame.lens.cursor is not None:
            return Text(f" {spelled(phrase('cursor at k={step}', step=frame.lens.cursor))} ", palette.ACCENT)
        symbol = "‖" if frame.paused else "▶" if frame.playing else "■"
        speed = f" ×{Fraction(frame.speed)}" if frame.speed != 1 else ""
        return Text(f"{speed} {symbol} k={frame.step} ")
