"""Every technical term and symbol that the app uses, in a sentence or two."""

import re
from collections.abc import Callable
from functools import cache

from problems.core.phrases import joined, translated
from problems.core.text import searchable
from problems.methods import RULES
from problems.theory.glossary import dynamics, functions, learning, screen
from problems.theory.glossary.term import Term
from problems.theory.titles import title_of
from problems.theory.workings import WORKINGS

__all__ = ["Term", "glossary", "look_up", "terms_in"]

ENDINGS = "(?:s|es|d|ed|ing|ly)?"
RUSSIAN_ENDINGS = "(?:[аеёиоуыьюяй]{0,2}|[аяыи]ми|[ое](?:го|му|в)|[аяеёоыи][мх]|и[яе][мх]и?|ью|[ия]тся)"


def glossary() -> list[Term]:
    """The screen's terms first, and then the deeper ones."""
    methods = (
        Term(joined(", ", [rule.label, title_of(rule)]), _sentence(WORKINGS[rule.name]), rule.name)
        for rule in RULES.values()
        if rule.name in WORKINGS
    )
    return [*screen.TERMS, *methods, *functions.TERMS, *dynamics.TERMS, *learning.TERMS]


def _sentence(words: str) -> str:
    text = translated(words)
    return text[:1].upper() + text[1:]


def _spellings(term: Term) -> list[str]:
    return [*translated(term.name).split(", "), *filter(None, term.forms.split("|"))]


def _declined(word: str) -> str:
    """Matches a Russian word in any case, also where a vowel drops out: корень, корни."""
    stem = re.sub(r"(?<=\w{3})(?:ится|[аеиоыьяй]{1,2})$", "", word)
    pattern = re.sub("е(?=н$)", "е?", re.escape(stem))
    return pattern.replace("ё", "[её]") + RUSSIAN_ENDINGS


@cache
def _pattern(spelling: str) -> re.Pattern[str]:
    """A word in any case and with its usual endings; a label or a symbol as it is."""
    escaped = re.escape(spelling)
    if re.search("[а-я]", spelling):
        words = r"\s+".join(map(_declined, spelling.split()))
        return re.compile(rf"(?<![^\W\d]){words}(?![^\W\d])", re.IGNORECASE)
    if len(spelling) > 2 and not spelling.isupper() and spelling[-1].isalpha():
        return re.compile(rf"(?<![^\W\d]){escaped}{ENDINGS}(?![^\W\d])", re.IGNORECASE)
    latin = spelling.isascii() and spelling.isalpha()
    return re.compile(rf"(?<![A-Za-z']){escaped}(?![A-Za-z*])" if latin else escaped)


def terms_in(text: str, written: Callable[[str], str] = str) -> dict[Term, str]:
    """Those that a translated text uses, in its order, each with the name that it has there.

    `written` is how the text spells a symbol. A term within a longer one does not count.
    """
    uses = [
        (found.start(), found.end(), term, spelling)
        for term in glossary()
        for spelling in _spellings(term)
        for found in _pattern(written(spelling)).finditer(text)
    ]
    terms: dict[Term, str] = {}
    reached = 0
    for _, end, term, spelling in sorted(uses, key=lambda use: (use[0], -use[1])):
        if end > reached:
            terms.setdefault(term, spelling)
            reached = end
    return terms


def look_up(typed: str) -> list[Term]:
    """Terms of that very name, then those that it begins, is part of or helps to explain."""
    wanted = " ".join(typed.split())
    folded = searchable(wanted)

    def begins_a_word(part: str, text: str) -> bool:
        return bool(re.search(f"(?<![a-zа-я]){re.escape(part)}", searchable(text)))

    def closeness(term: Term) -> list[bool]:
        names = [*_spellings(term), *term.name.split(", ")]  # the English finds it in any language
        all_said = " ".join([*names, translated(term.meaning)])
        return [
            wanted in names,
            any(_pattern(name).fullmatch(wanted) or searchable(name) == folded for name in names),
            any(searchable(name).startswith(folded) for name in names),
            begins_a_word(folded, translated(term.name)),
            all(begins_a_word(word, all_said) for word in folded.split()),
        ]

    scores = {term: closeness(term) for term in glossary()}
    return sorted((term for term in scores if any(scores[term])), key=scores.__getitem__, reverse=True)
