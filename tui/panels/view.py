"""The panels that show views: the main one under its tabs, and the dashboard's tiles."""

import textwrap
from collections.abc import Sequence
from functools import partial
from typing import ClassVar

from rich.text import Text
from textual.binding import Binding, BindingType
from textual.events import MouseDown, MouseEvent, MouseMove
from textual.geometry import Offset
from textual.strip import Strip

from problems.core.phrases import phrase, plural, translated
from problems.experiments.display import CONVERGENCE
from problems.figures import palette
from problems.scenes.wording import counts_steps, finish_line, scored
from problems.views import VIEWS
from problems.views.view import View
from tui.engine import reading
from tui.engine.easel import CAPTION_ROWS
from tui.engine.engine import dragged
from tui.engine.frame import Frame
from tui.painters.cells import Picture
from tui.panels.lines import BORDER_FURNITURE, LEFT_BUTTON, Lines
from tui.terminal.console import CONSOLE
from tui.terminal.diffing import paint_ahead
from tui.terminal.spelling import spelled

TITLE_OFFSET = 3  # the corner, a dash and a space
WHEEL_ZOOM = 1.25


class ViewPanel(Lines, can_focus=True):
    HELP = phrase(
        "On the chart the mouse reads values, a click leaves the cursor, the wheel zooms and a drag pans. "
        "Enter, or a click on its title, makes a tile the main view."
    )
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left", "steer(-1, 0)", show=False),
        Binding("right", "steer(1, 0)", show=False),
        Binding("up", "steer(0, 1)", show=False),
        Binding("down", "steer(0, -1)", show=False),
    ]

    tile: str | None = None  # the view, unless this is the main panel
    _drag: object = None
    _column = 0  # of the mouse, when it last counted
    _panned = False

    @property
    def view(self) -> View | None:
        return VIEWS[self.tile or self.frame.setup.view] if self.frame else None

    def resized(self) -> None:
        width, height = self.size
        self.request(lambda engine: engine.easels.resize(self.tile, (width, height)), quiet=True)
        super().resized()

    def draw(self, frame: Frame) -> Sequence[Strip]:
        picture = frame.pictures.get(self.tile or frame.setup.view, Picture())
        self.entitle(frame, picture)
        self.pixels = picture.pixels
        if picture.strips:
            return picture.strips
        lines = textwrap.wrap(spelled(picture.excuse), self.size.width)
        centred = [self.strip(Text(line.center(self.size.width), palette.MUTED)) for line in lines]
        return [Strip([])] * ((self.size.height - len(lines) + 1) // 2) + centred

    def fits(self, columns: int, rows: int) -> bool:
        return columns == self.size.width and self.size.height - rows in (0, CAPTION_ROWS * bool(self.tile))

    def entitle(self, frame: Frame, picture: Picture) -> None:
        raise NotImplementedError

    async def choose_title(self, column: int) -> None:
        raise NotImplementedError

    @property
    def _reads(self) -> bool:
        return bool(self.view and self.view.has_cursor)

    def action_steer(self, right: int, up: int) -> None:
        if right and self._reads:
            self.request(lambda engine: reading.move(engine, right))
        else:
            self.request(lambda engine: engine.steer(right, up, self.tile))

    def on_mouse_scroll_up(self, event: MouseEvent) -> None:
        self._roll(event, +1)

    def on_mouse_scroll_down(self, event: MouseEvent) -> None:
        self._roll(event, -1)

    def _roll(self, event: MouseEvent, up: int) -> None:
        """The wheel changes no value."""
        column, view = event.x - self.content_offset.x, self.view
        if self._reads:
            self.request(lambda engine: reading.zoom(engine, WHEEL_ZOOM**up, column))
        elif view:
            self.request(lambda engine: engine.easels[view.name].viewport.scroll(-up))

    async def on_mouse_down(self, event: MouseDown) -> None:
        if event.y == 0:
            await self.choose_title(event.x - TITLE_OFFSET)
        elif event.button == LEFT_BUTTON and (offset := event.get_content_offset(self)):
            self._drag, self._column, self._panned = object(), offset.x, False
            self._point(offset)

    def on_mouse_move(self, event: MouseMove) -> None:
        if (offset := event.get_content_offset(self)) is None:
            return
        moved, self._column = offset.x - self._column, offset.x
        if event.button == LEFT_BUTTON and self._drag:
            self._point(offset)
            if self._reads and moved:
                self._panned = True
                self.request(lambda engine: reading.drag(engine, moved))
        elif self._reads and moved:
            self.request(lambda engine: reading.hover(engine, offset.x), quiet=True)

    def on_mouse_up(self) -> None:
        if self._reads and self._drag and not self._panned:
            self.request(partial(reading.click, column=self._column))
        self._drag = None

    def on_leave(self) -> None:
        self._column = -1
        if self._reads:
            self.request(lambda engine: reading.hover(engine, None), quiet=True)

    def _point(self, offset: Offset) -> None:
        if not self._reads:
            self.request(dragged(lambda engine: engine.point(*offset, self.tile), self._drag))


class Tile(ViewPanel):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter", "promote", show=False)]

    tile: str

    def __init__(self, view: str) -> None:
        super().__init__()
        self.tile, self.display = view, view != CONVERGENCE and not VIEWS[view].for_networks

    def show(self, frame: Frame) -> None:
        suits = self.tile == CONVERGENCE or VIEWS[self.tile].for_networks == bool(frame.objective.training)
        self.display = suits and self.tile != frame.setup.view
        super().show(frame)

    def entitle(self, frame: Frame, picture: Picture) -> None:
        title = f"{VIEWS[self.tile].key} {translated(VIEWS[self.tile].title)}"
        self.set_titles(Text(title, "bold"), Text(self.fitting([picture.hint])))

    def draw(self, frame: Frame) -> Sequence[Strip]:
        """A caption may hold what keeps its picture true, so a tile has rows for it."""
        caption = frame.pictures.get(self.tile, Picture()).caption
        texts = (spelled(Text(" ").join(caption[:count])) for count in range(len(caption), 0, -1))
        wrappings = (text.wrap(CONSOLE, self.size.width) for text in texts)
        lines = next((lines for lines in wrappings if len(lines) <= CAPTION_ROWS), ())
        return [*super().draw(frame), *map(self.strip, lines)]

    async def choose_title(self, column: int) -> None:
        await self.action_promote()

    async def action_promote(self) -> None:
        await self.run_action(f"screen.view('{self.tile}')")


class MainView(ViewPanel):
    _tabs: Sequence[str] = ()  # for each character of the title, the view that it names

    def __init__(self, welcome: str) -> None:
        super().__init__()
        self._welcome = welcome  # it stands in the lower border until a key is pressed

    def show_ahead(self, picture: Picture) -> None:
        strips = picture.strips
        if strips and (strips[0].cell_length, len(strips)) == self.size:
            self.pixels = picture.pixels
            paint_ahead(self, strips)
            self.take(strips)

    def dismiss_welcome(self) -> None:
        if self._welcome:
            self._welcome = ""
            self.redraw()

    def entitle(self, frame: Frame, picture: Picture) -> None:
        room = self.size.width - BORDER_FURNITURE
        if self._welcome and not frame.setup.place:
            subtitle = Text(translated(self._welcome), f"bold {palette.ACCENT}")
        else:
            subtitle = Text(translated(picture.hint)) if picture.hint else _score(frame, room)
        self.set_titles(self._title(frame.setup.view, room, network=bool(frame.objective.training)), subtitle)

    def _title(self, current: str, room: int, *, network: bool) -> Text:
        """The fullest tabs that fit. The last ones lose their names first."""
        listed = [
            name
            for name, view in VIEWS.items()
            if name in (current, CONVERGENCE) or view.for_networks == network
        ]
        for full, named in ((True, len(listed)), *((False, count) for count in range(len(listed), -1, -1))):
            title = Text()
            tabs: list[str] = []
            for name in listed:
                view, style = VIEWS[name], f"bold {palette.ACCENT}" if name == current else palette.MUTED
                words = translated(view.title if full else view.brief or view.title)
                title.append(f"{view.key} {words}" if name in (current, *listed[:named]) else view.key, style)
                title.append("  " if full else " ")
                tabs += [name] * (len(title) - len(tabs))
            title.rstrip()
            if len(title) <= room:
                break
        self._tabs = tabs
        return title

    async def choose_title(self, column: int) -> None:
        if 0 <= column < len(self._tabs):
            await self.run_action(f"screen.view('{self._tabs[column]}')")


def _score(frame: Frame, width: int) -> Text:
    """The fullest wording that fits. A number cut short would be a wrong one, so whole entries go instead."""
    goal = frame.goal
    if goal.tol is None or not counts_steps(goal):
        leads = [plural("after {count:,} step", "after {count:,} steps", frame.step), phrase("last")]
    else:
        leads = [phrase("steps to {goal}", goal=finish_line(goal.watched, goal.tol)), phrase("steps")]
    starts = [f"{spelled(lead)}: " for lead in leads]
    results = [Text(spelled(scored(lane, goal)), lane.colour) for lane in frame.ticked]
    wordings = (
        Text.assemble(start, Text(" · ").join(results[:count]), spelled(" …") * (count < len(results)))
        for count in range(len(results), 0, -1)
        for start in starts
    )
    return next((wording for wording in wordings if wording.cell_len <= width), Text())
