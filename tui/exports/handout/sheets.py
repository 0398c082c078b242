"""One section of a handout: a step or an experiment, with its figure and the frames of its sliders."""

import base64
import gzip
import json
import time
from dataclasses import dataclass, field
from typing import NamedTuple

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.core.progress import Progress
from problems.core.text import paragraphs
from problems.experiments.lesson import Place
from problems.figures.words import Span, Words
from problems.scenes.wording import heading
from tui.exports.handout.markup import Markup, markup, tag
from tui.exports.handout.opening import command_html
from tui.exports.handout.panes import figure_html, words_html
from tui.exports.handout.stops import STOPS, Shown, Stage, Stop

PATIENCE = 15  # seconds of the processor for one section's sliders; a slow problem gets fewer stops
FEWEST = 3  # stops that are worth a slider


class OutOfTime(Exception):
    pass


class Frame(NamedTuple):
    value: float
    reading: str
    figure: Markup
    command: Markup


@dataclass
class Slider:
    symbol: str
    title: Span
    own: Stop
    frames: list[Frame] = field(default_factory=list)  # the others, from the most needed


class Sheet:
    def __init__(self, stage: Stage, place: Place | None) -> None:
        self._stage, self._place = stage, place
        self.anchor = f"step-{place.number if place else 1}"
        self._figure = self._drawn(stage.own)
        self.sliders: list[Slider] = []

    def _drawn(self, shown: Shown) -> Markup:
        return figure_html(shown.figure, heading(shown.objective), self.anchor)

    def fill(self, progress: Progress) -> None:
        """Computes the sliders, as far as its patience goes."""
        deadline, offered, done = time.thread_time() + PATIENCE, list(self._stage.sliders()), 0

        def watch(_: float) -> None:
            progress(min(done / (len(offered) * STOPS), 1))
            if time.thread_time() > deadline:
                raise OutOfTime

        for symbol, title, (own, *others) in offered:
            self.sliders.append(slider := Slider(symbol, title, own))
            for stop in others:
                try:
                    watch(done := done + 1)
                    shown = self._stage.at(stop, watch)
                except InputError:  # a value that this problem or method cannot take
                    continue
                except OutOfTime:
                    break
                slider.frames.append(Frame(stop.value, stop.reading, self._drawn(shown), command_html(shown)))
            if len(slider.frames) + 1 < FEWEST or {each.figure for each in slider.frames} == {self._figure}:
                self.sliders.pop()

    def thin(self) -> None:
        """Gives up its least needed frame."""
        self.sliders[-1].frames.pop()
        if len(self.sliders[-1].frames) + 1 < FEWEST:
            self.sliders.pop()

    def html(self) -> Markup:
        words, suggestion = Markup(), Markup()
        if self._place:
            step, number = self._place.step, self._place.number
            title = tag("h2", tag("span.number", str(number)), " ", one_line(step.title))
            words = tag("div.told", title, tag("div.text", _paragraphs(step.text)))
            suggestion = tag("div.try", _paragraphs(step.suggestion)) if step.suggestion else suggestion
        command = tag("div.command", command_html(self._stage.own, self._place))
        return tag(
            "section" if self._place else "section.wordless",
            words,
            tag("div.shown", self._controls(), tag("figure", self._figure)),
            tag("div.onward", tag("h3", phrase("Open it in the app")), command, suggestion),
            id=self.anchor,
        )

    def _controls(self) -> Markup:
        """Hidden until the script has unpacked the frames."""
        if not self.sliders:
            return Markup()
        packed = gzip.compress(
            json.dumps([*map(self._data, self.sliders)], ensure_ascii=False).encode(), mtime=0
        )
        choices = (tag("button", each.symbol, type="button", title=each.title.text) for each in self.sliders)
        return tag(
            "div.controls",
            tag("div.choices", *choices),
            tag("label", tag("output"), " ", tag("span.title"), **{"for": f"{self.anchor}-slider"}),
            tag("div.track", tag("input", type="range", id=f"{self.anchor}-slider", autocomplete="off")),
            tag("p.status", aria_live="polite"),
            tag("button.back", phrase("Go back"), type="button"),
            hidden="",
            data_sliders=base64.b64encode(packed).decode(),
        )

    def _data(self, slider: Slider) -> dict[str, object]:
        """All of it HTML. The own stop has no figure or command: those are on the page."""
        own = slider.own
        ordered = sorted(slider.frames, key=lambda frame: frame.value)
        stops = [[markup(frame.reading), frame.figure, frame.command] for frame in ordered]
        stops.insert(place := sum(frame.value < own.value for frame in ordered), [markup(own.reading)])
        if self._place:
            here = phrase("This is the figure that the text describes.")
            away = phrase("The text is about {reading}, not this figure.", reading=own.reading)
        else:
            here = phrase("This is the experiment as it was set.")
            away = phrase("The experiment itself has {reading}.", reading=own.reading)
        said: dict[str, Words] = {"title": slider.title, "here": here, "away": away}
        return {"own": place, "stops": stops} | {key: words_html(words) for key, words in said.items()}


def one_line(title: str) -> str:
    return " ".join(paragraphs(title).split())


def _paragraphs(text: str) -> Markup:
    return markup(*(tag("p", each) for each in paragraphs(text).split("\n") if each))
