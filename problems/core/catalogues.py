"""The languages, and their translations: the gettext files in `problems/locale/`, read as they are."""

import json
import re
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from gettext import NullTranslations
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent.parent / "locale"


class Language(NamedTuple):
    form_for: Callable[[int], int]  # which of a plural's forms a count takes
    thousands: str  # stands between groups of digits
    least_grouped: int

    def form_after(self, number: str) -> int:
        """A fraction counts as 2 does, and what ends in a word or an exponent as many."""
        digits = number.replace(self.thousands, "")
        if digits.isdecimal():
            return self.form_for(int(digits))
        return self.form_for(2 if re.fullmatch(r"[\d.]+", digits) else 100)


def _russian_form(count: int) -> int:
    """1 шаг, 2 шага, 5 шагов."""
    return 2 if 11 <= count % 100 <= 14 else {1: 0, 2: 1, 3: 1, 4: 1}.get(count % 10, 2)


ENGLISH = "en"
LANGUAGES = {
    ENGLISH: Language(lambda count: count != 1, ",", 1000),
    "ru": Language(_russian_form, "\N{NO-BREAK SPACE}", 10_000),  # a Russian reads 1,234 as a fraction
}


class Catalogue(NullTranslations):
    """What it lacks stays English."""

    def __init__(self, entries: Mapping[str, list[str]], language: Language) -> None:
        super().__init__()
        self._entries, self._form_for = entries, language.form_for

    def gettext(self, message: str) -> str:
        return self._entries[message][0] if message in self._entries else message

    def ngettext(self, one: str, many: str, count: int) -> str:
        forms = self._entries.get(f"{one}\0{many}")
        return forms[self._form_for(count)] if forms else super().ngettext(one, many, count)


@cache
def catalogue_of(language: str) -> NullTranslations:
    texts = (path.read_text(encoding="utf-8") for path in sorted((FOLDER / language).glob("*.po")))
    return Catalogue(dict(entry for text in texts for entry in _entries(text)), LANGUAGES[language])


def _entries(text: str) -> Iterator[tuple[str, list[str]]]:
    """Babel takes longer over this than the app does to start, and compiled files could fall behind."""
    for block in text.replace('"\n"', "").split("\n\n"):
        english: list[str] = []
        forms: list[str] = []
        for keyword, quoted in re.findall(r'^msg(id|str)\S* (".*")$', block, re.MULTILINE):
            said = json.loads(quoted) if "\\" in quoted else quoted[1:-1]
            (english if keyword == "id" else forms).append(said)
        if any(english) and all(forms) and not re.search(r"^#,.* fuzzy", block, re.MULTILINE):
            yield "\0".join(english), forms
