"""Presenter mode's large α, β and κ, and the last key."""

from collections.abc import Sequence

from rich.style import Style
from rich.text import Text
from textual.renderables.digits import Digits
from textual.strip import Strip

from problems.core.notation import short
from problems.core.phrases import translated
from problems.core.text import printable
from problems.figures import palette
from problems.scenes.wording import alpha_text, beta_text
from tui.engine.frame import Frame
from tui.panels.lines import Lines
from tui.terminal.spelling import IN_ASCII

ROWS = 3
KEY_WIDTH = 10


class Banner(Lines):
    last_key = ""

    def show_key(self, key: str) -> None:
        self.last_key = printable(key)[: KEY_WIDTH - 4]
        self.redraw()

    def draw(self, frame: Frame) -> Sequence[Strip]:
        lane, objective = frame.selected, frame.objective
        colour = palette.DANGER if lane.diverging else lane.colour
        values = [("α", translated(alpha_text(lane.entry.method, lane.tuning, objective.L)), colour)]
        if lane.tuning.beta is not None:
            values.append(("β", beta_text(lane.tuning), colour))
        if objective.mu_known and objective.smooth:
            values.append(
                ("κ≈" if objective.estimated_constants else "κ", short(objective.kappa, 4), palette.BOUND)
            )
        room = self.size.width - KEY_WIDTH
        name = Text(f" {lane.label}", f"bold {lane.colour}")
        name.truncate(max(room // 8, 5), overflow="ellipsis")
        for large in (not IN_ASCII.get(), False):  # a number cut short would be a wrong one
            blocks = [[Text(), name, Text()], *(self._block(*value, large=large) for value in values)]
            widths = [max(line.cell_len for line in block) for block in blocks]
            if sum(widths) + len(blocks) <= room:
                break
        gap = min(max((room - sum(widths)) // len(blocks), 1), 8)
        lines = [Text() for _ in range(ROWS)]
        for block, width in zip(blocks, widths, strict=True):
            for line, part in zip(lines, block, strict=True):
                line.append_text(part).append(" " * (width - part.cell_len + gap))
        edge = "─" * (len(self.last_key) + 2)
        for line, cap in zip(lines, (f"╭{edge}╮", f"│ {self.last_key} │", f"╰{edge}╯"), strict=True):
            line.truncate(
                max(self.size.width - len(cap), 0), overflow="ellipsis" if not large else "crop", pad=True
            )
            line.append(cap if self.last_key else "", f"bold {palette.ACCENT}")
        return [self.strip(line) for line in lines]

    def _block(self, symbol: str, value: str, colour: str, *, large: bool) -> list[Text]:
        number, unit = (value[:-2], "/L") if value.endswith("/L") else (value, "")
        style = f"bold {colour}"
        if not (large and number.lstrip("-")[0].isdigit()):
            return [Text(), Text(f"{symbol} {value}", style), Text()]
        rows = "".join(part.text for part in Digits(number.upper()).render(Style(bold=True))).splitlines()  # type: ignore[union-attr]
        return [
            Text(lead + row + tail, style)
            for lead, row, tail in zip(("  ", f"{symbol:<2}", "  "), rows, ("", "", unit), strict=True)
        ]
