"""Words for people: whole sentences with named values, put into the reader's language only when shown.

A `Phrase` is also a string, its English, which is what JSON, saved files and exceptions get. An f-string,
`str.join` or any string method leaves only that English, so combine phrases with `phrase` or `joined`.
"""

from collections.abc import Iterable, Mapping
from gettext import NullTranslations
from typing import Self

ENGLISH = NullTranslations()

_catalogue = ENGLISH


class Phrase(str):
    """Made by `phrase`, `plural` or `joined`. It has one form, two, or none if it only joins its values."""

    forms: tuple[str, ...]
    values: Mapping[str, object]

    def __new__(cls, forms: tuple[str, ...], values: Mapping[str, object]) -> Self:
        self = super().__new__(cls, _filled(forms, values, ENGLISH))
        self.forms, self.values = forms, values
        return self

    def __reduce__(self) -> tuple[object, ...]:
        return Phrase, (self.forms, self.values)


def phrase(template: str, /, **values: object) -> Phrase:
    """The template must be a literal, for Babel to find. With no values, its braces are plain text."""
    return Phrase((template,), values)


def plural(one: str, many: str, count: int, /, **values: object) -> Phrase:
    """The count chooses the form, and is the value `count`."""
    return Phrase((one, many), {"count": count, **values})


def joined(separator: str, parts: Iterable[str]) -> Phrase:
    """Whole sentences, or the items of a list. Empty ones are left out."""
    spaced = [each for part in parts if part for each in (separator, part)][1:]
    return Phrase((), {str(place): each for place, each in enumerate(spaced)})


def translated(words: str) -> str:
    """In the reader's language. Any other string, such as a user's own text, stays as it is."""
    return _in(_catalogue, words)


def speak(catalogue: NullTranslations) -> None:
    """For the whole process."""
    global _catalogue
    _catalogue = catalogue


def _in(catalogue: NullTranslations, words: str) -> str:
    if isinstance(words, Phrase) and catalogue is not ENGLISH:
        return _filled(words.forms, words.values, catalogue)
    return str(words)


def _filled(forms: tuple[str, ...], values: Mapping[str, object], catalogue: NullTranslations) -> str:
    texts = {
        name: _in(catalogue, each) if isinstance(each, Phrase) else each for name, each in values.items()
    }
    if not forms:
        return "".join(map(str, texts.values()))
    if len(forms) == 2:
        return catalogue.ngettext(*forms, values["count"]).format_map(texts)  # type: ignore[arg-type]
    template = catalogue.gettext(forms[0])
    return template.format_map(texts) if texts else template
