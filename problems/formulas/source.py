"""A formula's text, and refusals that point at a place in it."""

import re
import unicodedata
from typing import NoReturn

from problems.core.errors import InputError
from problems.core.phrases import phrase

CONTEXT = 24  # characters that a message shows on each side of the place
RAISED, LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ˣʸᶻᵗ", "₀₁₂₃₄₅₆₇₈₉"
FONT = re.compile(r"\\(?:math(?:rm|bf|it|cal)|operatorname|text|boldsymbol|bm|vec)\s*\{(\\?\w+)\}")
LAYOUT = re.compile(
    r"""
    \\(?:left|right|[bB]igg?[lr]?)(?=\s*(?:[()\[\]]|\\[{}])) | \\[bB]igg?(?![a-zA-Z])
    | \\(?:[,;:!\ ]|(?:q?quad|displaystyle)(?![a-zA-Z])) | [~\u200b\u2061\u2062\ufeff]
    | ^\s*(?:\$\$?|\\[(\[]) | (?:\$\$?|\\[)\]])\s*$
    """,
    re.VERBOSE,
)
AIM = re.compile(r"(?:→|->|\\to|\\rightarrow)\s*\\?min(?:\\limits)?(?:_\w|_\{[\w\s,]*\})?\s*$")


class Source:
    """`plain` is the text without what only sets its look. Every character keeps its place."""

    def __init__(self, text: str) -> None:
        self.text = text
        plain = "".join(map(_upright, text))
        plain = FONT.sub(lambda found: f"{found[1]} ".rjust(len(found[0])), plain)
        for needless in (LAYOUT, AIM):
            plain = needless.sub(lambda found: " " * len(found[0]), plain)
        self.plain = plain

    def fail(self, place: int, fault: str) -> NoReturn:
        first = max(place - CONTEXT, 0)
        before, after = self.text[first:place], self.text[place : place + CONTEXT]
        excerpt = " ".join(f"{'…' * bool(first)}{before}▸{after}".split())
        raise InputError(
            phrase(
                "formula, character {place}: {fault}: {excerpt}",
                place=place + 1,
                fault=fault,
                excerpt=excerpt + "…" * (place + CONTEXT < len(self.text)),
            )
        )

    def two_ways(self, place: int, one: str, other: str) -> NoReturn:
        self.fail(place, phrase("this reads two ways; write {one} or {other}", one=one, other=other))


def _upright(character: str) -> str:
    """Text copied from a slide has mathematical italics, and second forms of Greek letters."""
    tag, *codes = unicodedata.decomposition(character).split() or [""]
    if tag in ("<font>", "<wide>", "<compat>") and len(codes) == 1:
        return _upright(chr(int(codes[0], 16)))
    return character
