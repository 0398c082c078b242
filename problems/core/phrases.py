"""Words for people: whole sentences with named values, put into the reader's language only when shown.

A `Phrase` is also a string, its English, which is what JSON, saved files and exceptions get. An f-string,
`str.join` or any string method leaves only that English, so combine phrases with `phrase` or `joined`.
"""

from collections.abc import Iterable, Mapping
from string import Formatter
from typing import Any, Self

from problems.core.catalogues import ENGLISH, LANGUAGES, catalogue_of

_language = ENGLISH


class Phrase(str):
    """Made by `phrase`, `plural` or `joined`. It has one form, two, or none if it only joins its values."""

    forms: tuple[str, ...]
    values: Mapping[str, object]

    def __new__(cls, forms: tuple[str, ...], values: Mapping[str, object]) -> Self:
        self = super().__new__(cls, cls.said(forms, values, ENGLISH))
        self.forms, self.values = forms, values
        return self

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.forms, self.values)

    @staticmethod
    def said(forms: tuple[str, ...], values: Mapping[str, Any], language: str) -> str:
        texts = {
            name: _in(language, each) if isinstance(each, Phrase) else each for name, each in values.items()
        }
        if not forms:
            return "".join(map(str, texts.values()))
        if language == ENGLISH:
            template = forms[len(forms) == 2 and bool(values["count"] != 1)]
            return template.format_map(texts) if texts else template
        catalogue = catalogue_of(language)
        if len(forms) == 2:
            template = catalogue.ngettext(*forms, values["count"])
        else:
            template = catalogue.gettext(forms[0])
        return _Filler(language).vformat(template, (), texts) if texts else template


class Versions(Phrase):
    """Made by `in_versions`. Its values are its texts, which no catalogue has."""

    @staticmethod
    def said(forms: tuple[str, ...], values: Mapping[str, Any], language: str) -> str:
        return str(values.get(language, forms[0]))


class Alias(Phrase):
    """Made by `alias`."""

    @staticmethod
    def said(forms: tuple[str, ...], values: Mapping[str, Any], language: str) -> str:
        return forms[0] if language == ENGLISH else _in(language, values["words"])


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


def alias(name: str, words: str) -> Phrase:
    """A name that is typed, which reads well enough in English. Other languages get the words."""
    return Alias((name,), {"words": words})


def in_versions(versions: Mapping[str, str]) -> str:
    """A user's own text by language. A language that it lacks gets the English, or else the first."""
    written = {language: text for language, text in versions.items() if text}
    return Versions((written.get(ENGLISH) or next(iter(written.values())),), written) if written else ""


def translated(words: str) -> str:
    """In the reader's language. Any other string, such as a user's own text, stays as it is."""
    return _in(_language, words)


def speak(language: str) -> None:
    """For the whole process."""
    global _language
    _language = language


def spoken() -> str:
    return _language


def _in(language: str, words: str) -> str:
    if isinstance(words, Phrase) and language != ENGLISH:
        return words.said(words.forms, words.values, language)
    return str(words)


class _Filler(Formatter):
    """Groups digits as a language does, and makes a noun agree with a value: `{times:раз|раза|раз}`."""

    def __init__(self, language: str) -> None:
        self._language = LANGUAGES[language]

    def format_field(self, value: Any, format_spec: str) -> str:
        if "|" in format_spec:
            return f"{value} {format_spec.split('|')[self._language.form_after(str(value))]}"
        text = format(value, format_spec)
        if "," not in format_spec:
            return text
        return text.replace(",", self._language.thousands * int(abs(value) >= self._language.least_grouped))
