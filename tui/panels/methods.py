"""The methods and their ticks, with sliders for as many as there is room for."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from rich.text import Text
from textual.events import MouseDown
from textual.strip import Strip

from problems.core.notation import short
from problems.core.phrases import joined, phrase, translated
from problems.figures import palette
from problems.methods.choice import AUTO
from problems.methods.rule import MAIN
from problems.methods.tuning import misfit
from problems.objectives.objective import Objective
from problems.scenes import method_edits
from problems.scenes.lanes import Lane
from problems.scenes.wording import alpha_text, beta_text
from tui.controls.fields import method_form
from tui.engine.engine import edit
from tui.engine.frame import Frame
from tui.panels.lines import LEFT_BUTTON
from tui.panels.menu import Menu
from tui.panels.slider import BEST, EDGE, LEAD, Track, slider_row

NAME_WIDTH = 7
TICK_WIDTH = 3
ROOMY = 30  # columns
HEADING, MORE = -1, -2  # rows that are no entry's
TITLE, LINKED, UNSUITED = phrase("Methods"), phrase("Methods · linked"), phrase("does not suit")
BRIEF = {  # where a title would be cut short
    "gd": phrase("descent"),
    "nag": phrase("Nesterov"),
    "steepest": phrase("steepest"),
    "flow": phrase("flow"),
    "item": phrase("exact method"),
    "ogm-g": phrase("for ‖∇f‖"),
}
LEGENDS = (
    phrase("{best} theory's best (o) {edge} edge of stability", best=BEST, edge=EDGE),
    phrase("{best} theory's best (o) {edge} edge", best=BEST, edge=EDGE),
    phrase("{best} theory (o) {edge} edge", best=BEST, edge=EDGE),
)


class Row(NamedTuple):
    text: Text
    entry: int
    track: Track | None = None


class MethodsPanel(Menu):
    HELP = phrase("↑ ↓ select, Enter ticks. Click a tick, drag a slider, or click a value to type it.")

    _rows: Sequence[Row] = ()

    def show(self, frame: Frame) -> None:
        if self.frame and self.frame.setup.selected != frame.setup.selected and not self.is_mouse_over:
            self._scrolled = False
        super().show(frame)

    def draw(self, frame: Frame) -> Sequence[Strip]:
        listed, opened = self._plan(frame)
        rows, group = [], MAIN
        for index, lane in ((index, frame.lanes[index]) for index in listed):
            if group != (group := lane.tuning.rule.group) and len(listed) == len(frame.lanes):
                rows.append(Row(Text(f" {translated(group)}", f"italic {palette.MUTED}"), HEADING))
            rows.append(Row(_name(lane, frame, opened=index in opened, width=self.size.width), index))
            if index in opened:
                rows += [Row(text, index, track) for text, track in self._sliders(lane, frame.objective)]
        if hidden := len(frame.lanes) - len(listed):
            rows.append(Row(Text(translated(phrase(" + {count} more", count=hidden)), palette.MUTED), MORE))
        self._rows = rows
        cursor = [place for place, row in enumerate(rows) if row.entry == frame.setup.selected]
        marked = any(row.track for row in rows) and frame.selected.tuning.rule.linear and frame.objective.mu
        title = LINKED if frame.setup.linked else TITLE
        return self.window(title, self.fitting(LEGENDS) if marked else "", [row.text for row in rows], cursor)

    def _plan(self, frame: Frame) -> tuple[list[int], list[int]]:
        """The entries to list, and those to give sliders: the most that fit."""
        lanes, selected = frame.lanes, frame.setup.selected
        everyone = list(range(len(lanes)))
        few = [
            index for index in everyone if lanes[index].entry.ticked or lanes[index].tuning.rule.group == MAIN
        ]
        running = [index for index in everyone if lanes[index].entry.ticked or index == selected]
        browsing = self._scrolled or selected not in few
        headings = len({lane.tuning.rule.group for lane in lanes} - {MAIN})
        for opened, listed in product((running, [selected]), (everyone, few)):
            extra = headings if listed is everyone else 1
            if len(listed) + extra + sum(len(_parameters(lanes[i])) for i in opened) <= self.size.height:
                break
        return everyone if browsing else listed, opened

    def _sliders(self, lane: Lane, objective: Objective) -> list[tuple[Text, Track | None]]:
        method, tuning, L = lane.entry.method, lane.tuning, objective.L
        if misfit(method, objective):
            return []
        if tuning.rule.coefficients and L and lane.entry.ticked:
            alpha, beta = tuning.rule.coefficients(objective.mu, L, lane.step)
            return [(Text(f" α {short(alpha * L)}/L  β {short(beta)}"), None)]
        colour, width = lane.colour if lane.entry.ticked else palette.MUTED, self.size.width
        return [
            slider_row(
                name, _value(name, lane, objective), method, objective, colour, width, danger=lane.diverging
            )
            for name in _parameters(lane)
            if name
        ]

    def on_mouse_down(self, event: MouseDown) -> None:
        place, column = self.row_at(event), self.column_at(event)
        if event.button != LEFT_BUTTON or place is None or place >= len(self._rows) or self.frame is None:
            return
        _, entry, track = self._rows[place]
        if entry == MORE:
            self._roll(place)
        if entry in (HEADING, MORE):
            return
        self.request(edit(method_edits.select, entry))
        if track and track.holds(column):
            self.begin_drag(track, event)
        elif track and column >= LEAD:
            self.post_message(method_form(self.frame, self.frame.lanes[entry], track.name))
        elif column < TICK_WIDTH and (place == 0 or self._rows[place - 1].entry != entry):
            self.request(edit(method_edits.toggle))

    def on_leave(self) -> None:
        self.follow_cursor()


def _parameters(lane: Lane) -> list[str]:
    """One for each row under its name; empty for values that it chooses itself."""
    rule = lane.tuning.rule
    if rule.coefficients:
        return [""] * lane.entry.ticked
    return ["alpha"] * bool(rule.auto_alpha) + ["beta"] * (lane.tuning.beta is not None)


def _value(name: str, lane: Lane, objective: Objective) -> str:
    return (
        alpha_text(lane.entry.method, lane.tuning, objective.L) if name == "alpha" else beta_text(lane.tuning)
    )


def _name(lane: Lane, frame: Frame, *, opened: bool, width: int) -> Text:
    """With its title or, where sliders do not show them, the values that were set."""
    method, objective, ticked = lane.entry.method, frame.objective, lane.entry.ticked
    name = f"{'▸' if lane is frame.selected else ' '}{'✓' if ticked else '·'} {translated(lane.label)}"
    given = [each for each in _parameters(lane) if each and getattr(method, each) != AUTO]
    values = joined(
        " ", (joined(" ", ["α" if each == "alpha" else "β", _value(each, lane, objective)]) for each in given)
    )
    name, rule = f"{name} ".ljust(NAME_WIDTH + (width >= ROOMY)), lane.tuning.rule
    title = rule.title if len(name + translated(rule.title)) <= width else BRIEF.get(rule.name, rule.title)
    remark = UNSUITED if misfit(method, objective) else values if given and not opened else title
    style = palette.DANGER if lane.diverging else "" if ticked else palette.MUTED
    return Text.assemble(
        (name, f"bold {lane.colour}" if ticked else palette.MUTED), (translated(remark), style)
    )
