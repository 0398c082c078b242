"""The last line: the main keys, each of which can be clicked."""

from collections.abc import Sequence
from itertools import groupby

from rich.text import Text
from textual.events import Click
from textual.strip import Strip

from problems.core.phrases import phrase, spoken, translated
from problems.figures import palette
from tui.controls import keys
from tui.controls.keys import Key
from tui.engine.frame import Frame
from tui.panels.lines import Lines
from tui.terminal.spelling import IN_ASCII, spelled

NAMED = {"α": "alpha", "β": "beta", "κ": "kappa"}  # or each would look like its key
MEANT = {"α": phrase("step α"), "β": phrase("momentum β"), "κ": phrase("difficulty κ")}
ROOMY = 100  # columns
ALWAYS = 2  # the last entries: help, and quit


class Footer(Lines):
    _keys: Sequence[Key] = ()  # for each column
    _language = ""

    def show(self, frame: Frame) -> None:
        if self._language != spoken():  # nothing else in a frame changes it
            self._language = spoken()
            super().show(frame)

    def draw(self, frame: Frame) -> Sequence[Strip]:
        """Where room is short, whole entries go."""
        listed = (key for key in keys.KEYS if key.footer)
        entries = [list(group) for _, group in groupby(listed, lambda key: key.footer)]
        while len(line := self._line(entries)) > self.size.width and len(entries) > ALWAYS:
            entries.remove(max(reversed(entries[:-ALWAYS]), key=lambda entry: entry[0].spare))
        return [self.strip(line)]

    def _line(self, entries: Sequence[Sequence[Key]]) -> Text:
        line = Text()
        columns: list[Key] = []
        for entry in entries:
            for key in entry:
                line.append(f" {translated(key.shown)}", f"bold {palette.ACCENT}")
                words = NAMED.get(key.footer, key.footer) if IN_ASCII.get() else key.footer
                words = MEANT.get(key.footer, words) if self.size.width >= ROOMY else words
                line.append(f" {spelled(words)} " * (key is entry[-1]))
                columns += [key] * (len(line) - len(columns))
        self._keys = columns
        line.rstrip()
        return line

    async def on_click(self, event: Click) -> None:
        if event.x < len(self._keys):
            await self.screen.run_action(keys.action_of(self._keys[event.x]))
