"""Methods as sentences name them, and such sentences in the methods' colours."""

from collections.abc import Sequence

from problems.core.phrases import Phrase, phrase, plural, translated
from problems.core.text import printable
from problems.figures.words import Span
from problems.scenes.findings import Findings
from problems.scenes.lanes import Lane
from problems.theory.titles import title_of

MARK = "\0"  # no printable text has one


class Name(Phrase):
    """A method's title or, if it is a copy or the user has named it, its label."""

    lane: Lane
    titled: bool


def name_of(lane: Lane, found: Findings) -> Name:
    rule = lane.tuning.rule
    twin = any(other.tuning.rule.name == rule.name for other in found.ticked if other is not lane)
    titled = lane.label == rule.label and not (twin or rule.source)
    name = Name((), {"0": title_of(rule) if titled else lane.label})
    name.lane, name.titled = lane, titled
    return name


def names_of(lanes: Sequence[Lane], found: Findings) -> str:
    """Of many, only one is named: the selected one, if it is among them."""
    first, *others = (name_of(lane, found) for lane in sorted(lanes, key=lambda x: x is not found.selected))
    if not others:
        return first
    if len(others) == 1:
        return phrase("{one} and {other}", one=first, other=others[0])
    if len(lanes) == len(found.ticked):
        return plural("all {count} method", "all {count} methods", len(lanes))
    return plural("{one} and {count} other", "{one} and {count} others", len(others), one=first)


def coloured(sentence: str, colour: str = "", *, brief: bool = False) -> tuple[Span, ...]:
    """In the reader's language, and with a capital unless a label comes first. `brief` takes the labels."""
    names: list[Name] = []

    def marked(words: object) -> object:
        if isinstance(words, Name):
            names.append(words)
            return f"{MARK}{len(names) - 1}{MARK}"
        if isinstance(words, Phrase):
            return Phrase(words.forms, {key: marked(value) for key, value in words.values.items()})
        return printable(words) if isinstance(words, str) else words

    whole = marked(sentence)
    assert isinstance(whole, str)
    spans: list[Span] = []
    for place, text in enumerate(translated(whole).split(MARK)):
        name = names[int(text)] if place % 2 else None
        if name is not None:
            text = printable(name.lane.label if brief else name)
        if not spans and (name is None or (name.titled and not brief)):
            text = text[:1].upper() + text[1:]
        if text:
            spans.append(Span(text, colour) if name is None else Span(text, name.lane.colour, "bold"))
    return tuple(spans)
