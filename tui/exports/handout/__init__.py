"""A lesson or an experiment as one self-contained web page. It loads matplotlib, so import it late."""

import base64
import hashlib
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from problems.core.errors import InputError, within
from problems.core.phrases import phrase, spoken
from problems.core.progress import Progress
from problems.documents.preparing import prepared
from problems.experiments.display import Document
from problems.experiments.lesson import Place
from problems.objectives.objective import Objective
from problems.printing.paper import check_shown
from problems.printing.web import DARK_VARIABLES
from problems.scenes.wording import subject
from tui.exports.handout.markup import Markup, markup, tag
from tui.exports.handout.sheets import Sheet, one_line
from tui.exports.handout.stops import Stage

MOST_BYTES = 2_000_000
HERE = Path(__file__).parent


def of_experiment(document: Document, objective: Objective, progress: Progress) -> bytes:
    stage = Stage(document, objective, lambda _: progress(0))
    check_shown(stage.own.figure)
    sheet = Sheet(stage, None)
    sheet.fill(progress)
    return _fitted(subject(objective), Markup(), [sheet])


def of_lesson(places: Sequence[Place], progress: Progress) -> bytes:
    """Those steps of one lesson."""
    sheets: list[Sheet] = []
    plain = 0  # bytes, without sliders

    def advance(done: int, share: float) -> None:
        progress((done + share) / len(places))

    for done, place in enumerate(places):
        document = place.step.document
        with within(phrase("step {number}", number=place.number)):
            sheets.append(
                Sheet(Stage(document, prepared(document), lambda _: advance(len(sheets), 0)), place)
            )
        _check_size(plain := plain + len(sheets[-1].html().encode()))
        sheets[-1].fill(partial(advance, done))
    links = (
        tag("a", tag("b", str(place.number)), " ", one_line(place.step.title), href=f"#{sheet.anchor}")
        for place, sheet in zip(places, sheets, strict=True)
    )
    return _fitted(one_line(places[0].lesson.title), tag("nav", *links) if places[1:] else Markup(), sheets)


def _fitted(title: str, contents: Markup, sheets: list[Sheet]) -> bytes:
    """The largest sections give up stops until the page is small enough."""
    sections = {sheet: sheet.html() for sheet in sheets}
    while len(page := _page(title, contents, markup(*sections.values()))) > MOST_BYTES:
        if not (sliding := [sheet for sheet in sheets if sheet.sliders]):
            break
        largest = max(sliding, key=lambda sheet: len(sections[sheet]))
        largest.thin()
        sections[largest] = largest.html()
    _check_size(len(page))
    return page


def _check_size(size: int) -> None:
    if size > MOST_BYTES:
        raise InputError(
            phrase(
                "a handout may have {most:g} MB, and this one takes more even with no sliders; "
                "split the lesson, or draw fewer curves or steps",
                most=MOST_BYTES / 1e6,
            )
        )


def _page(title: str, contents: Markup, sections: Markup) -> bytes:
    style, script = ((HERE / name).read_text(encoding="utf-8") for name in ("page.css", "page.js"))
    style = style.replace("/* DARK_VARIABLES */", DARK_VARIABLES)  # verbatim: CSS
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    # verbatim: nothing may be fetched or sent, and no script runs but ours
    policy = (
        f"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{digest}'; "
        "base-uri 'none'; form-action 'none'"
    )
    head = tag(
        "head",
        tag("meta", charset="utf-8"),
        tag("meta", http_equiv="Content-Security-Policy", content=Markup(policy)),
        tag("meta", name="viewport", content="width=device-width,initial-scale=1"),
        tag("title", title),
        tag("link", rel="icon", href="data:,"),  # or a browser would ask the page's server for one
        tag("style", Markup(style)),
    )
    still = phrase(
        "The sliders need scripts, and a browser of 2023 or later. The figures are all here without them."
    )
    sliding = 'data-sliders="' in sections
    header = tag(
        "header",
        tag("p.maker", phrase("A handout from accel-tui")),
        tag("h1", title),
        contents,
        tag("p.note", still, id="still") if sliding else "",
    )
    body = tag("body", header, tag("main", sections), tag("script", Markup(script)))
    return ("<!doctype html>\n" + tag("html", head, body, lang=spoken()) + "\n").encode()  # verbatim: HTML
