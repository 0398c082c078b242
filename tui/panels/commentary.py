"""The words under the panels: the result and its reason, and what to know of the problem."""

from collections.abc import Hashable, Sequence

from rich.text import Text
from textual.events import Click
from textual.strip import Strip

from problems.core.phrases import phrase, translated
from problems.core.text import printable
from problems.figures import palette
from problems.scenes.findings import Findings
from problems.scenes.result import in_trouble, result
from problems.views.reason import plain_reason
from tui.engine.frame import Frame
from tui.painters.texts import text_of
from tui.panels.lines import Lines
from tui.terminal.console import CONSOLE
from tui.terminal.spelling import spelled

MOST_NOTE_LINES = 3
MORE = phrase("… I shows all")
WHY = phrase("why?")
TWO_LINES, THREE_LINES = 34, 42  # the rows of a screen that has room for so many
GAP = 2  # before the key


def result_line(found: Findings, room: int) -> Text:
    """The fullest wording that fits, since a sentence cut short could be a false one."""
    lines = (spelled(text_of(wording.spans)) for wording in result(found))
    return next((line for line in lines if line.cell_len <= room), Text())


class Explanation(Lines):
    """The result and, as far as there is room, the view's caption or else the reason."""

    def __init__(self) -> None:
        super().__init__()
        self._height = 0
        self._captioned: Hashable = None  # the view that last had a caption, while it stays on show
        self._key: tuple[int, int] | None = None  # the row of `h why?`, and its first column

    def show(self, frame: Frame) -> None:
        """A caption that comes and goes within one view must not shake the panels."""
        setup, rows = frame.setup, self.app.size.height
        view = setup.view, setup.page, setup.table, setup.bounds
        self._captioned = view if _caption(frame) or view == self._captioned else None
        height = 3 if rows >= THREE_LINES else 2 if rows >= TWO_LINES or self._captioned else 1
        if height != self._height:
            self.styles.height = self._height = height
        super().show(frame)

    def draw(self, frame: Frame) -> Sequence[Strip]:
        key, width = Text.assemble(("h", f"bold {palette.ACCENT}"), " ", spelled(WHY)), self.size.width
        room = width - key.cell_len - GAP
        lines = self._lines(frame, result_line(frame, room))
        self._key = None
        for row, line in enumerate(lines):
            line.rstrip()
            if line.cell_len <= room:
                self._key = row, width - key.cell_len
                lines[row] = Text.assemble(line, " " * (width - key.cell_len - line.cell_len), key)
                break
        return [self.strip(line) for line in lines]

    def _lines(self, frame: Frame, first: Text) -> list[Text]:
        width, height = self.size.width, self._height
        if height == 1:
            return [first]
        if caption := _caption(frame):
            alone, below = (_fitted(caption, width, rows) for rows in (height, height - 1))
            result_first = len(alone) < height or (below and self.app.size.height >= TWO_LINES)
            if not (result_first or any(map(in_trouble, frame.ticked))):
                return alone or [first]
            if below:
                return [first, *below]
        troubled = (lane for lane in (frame.selected, *frame.ticked) if lane.diverging)
        reason = [text_of(each) for each in plain_reason(next(troubled, frame.selected), frame)]
        return [first, *_fitted(reason, width, height - 1)]

    async def on_click(self, event: Click) -> None:
        spot = event.get_content_offset(self)
        if spot is not None and self._key and spot.y == self._key[0] and spot.x >= self._key[1]:
            await self.run_action("screen.dialog('why')")


def _caption(frame: Frame) -> list[Text]:
    """Its sentences. A method's label belongs to the one that follows it."""
    sentences: list[Text] = []
    labels = {translated(lane.label) for lane in frame.lanes}
    for part in () if frame.setup.table else frame.picture.caption:
        follows = sentences and {sentences[-1].plain, sentences[-1].plain.removesuffix(":")} & labels
        sentences.append(Text(" ").join([sentences.pop(), part]) if follows else part)
    return sentences


def _fitted(sentences: Sequence[Text], width: int, most: int) -> list[Text]:
    """In at most so many lines. A formula cut short would be a wrong one, so whole sentences go instead."""
    for count in range(len(sentences), 0, -1):
        if len(lines := spelled(Text(" ").join(sentences[:count])).wrap(CONSOLE, width)) <= most:
            return list(lines)
    return []


class Notes(Lines):
    """Takes no room unless there is something to say."""

    def show(self, frame: Frame) -> None:
        self.display = bool(_notes(frame))
        super().show(frame)

    def draw(self, frame: Frame) -> Sequence[Strip]:
        strips = _wrapped(self, _notes(frame), MOST_NOTE_LINES + 1)
        if len(strips) > MOST_NOTE_LINES:
            words = spelled(MORE)
            more = self.strip(Text(words, palette.ACCENT)).crop(0, len(words))
            strips[-2:] = [Strip.join([strips[-2].crop(0, max(self.size.width - len(words), 0)), more])]
        if len(strips) != self.size.height:
            self.styles.height = len(strips)
        return strips


def _notes(frame: Frame) -> Text:
    failed = next((lane for lane in (frame.selected, *frame.ticked) if lane.failure), None)
    notes = (
        (
            phrase("{label} failed: {fault}", label=failed.label, fault=failed.failure) if failed else "",
            palette.DANGER,
        ),
        (frame.setup.unsuited, palette.WARNING),
        (frame.objective.optimum.caveat, palette.WARNING),
        (frame.objective.origin.report, palette.MUTED),
    )
    return Text(" ").join(Text(printable(note), style) for note, style in notes if note)


def _wrapped(widget: Lines, text: Text, most: int) -> list[Strip]:
    lines = list(spelled(text).wrap(widget.app.console, widget.size.width))
    lines[most - 1 :] = [Text(" ").join(lines[most - 1 :])] if len(lines) >= most else []
    return [widget.strip(line) for line in lines]
