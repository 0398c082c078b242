"""Text to tokens. The spellings of a blackboard, numpy and LaTeX all become one here."""

import difflib
import re
import unicodedata
from typing import NamedTuple, NoReturn

from problems.core.phrases import phrase
from problems.formulas.names import GREEK, INDEX, LETTER, Head, Name, number_in
from problems.formulas.operations import CONSTANTS, FUNCTIONS, SYNONYMS
from problems.formulas.source import RAISED, Source

LETTERS = ("x", "y", "z")
FRACTION, LEFT_BAR, RIGHT_BAR = r"\frac", r"\lvert", r"\rvert"
MEANINGS = {
    "^": ("**", ".^"),
    "-": ("−", "–", "—"),
    "*": ("·", "×", "⋅", "∙", "∗", ".*", r"\cdot", r"\times", r"\ast"),
    "/": ("÷", "∕", "⁄", "./", r"\div"),
    "(": (r"\{",),
    ")": (r"\}",),
    "|": ("‖", "∣", r"\|", r"\vert", r"\Vert"),
    LEFT_BAR: (LEFT_BAR, r"\lVert", r"\left|", r"\left\|", r"\left\vert", r"\left\lvert", r"\bigl|"),
    RIGHT_BAR: (RIGHT_BAR, r"\rVert", r"\right|", r"\right\|", r"\right\vert", r"\right\rvert", r"\bigr|"),
    FRACTION: (FRACTION, r"\dfrac", r"\tfrac", r"\cfrac"),
}
SPELLINGS = {spelling: sign for sign, spellings in MEANINGS.items() for spelling in spellings}
LIBRARY = r"(?:np|numpy|math|torch|jnp|jax|scipy|sympy|sp|F)\.(?:(?:nn|functional|special|numpy|linalg)\.)*"
PIECE = re.compile(
    rf"""
    (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
    | (?P<raised>[{RAISED}]+) | (?P<part>[¼-¾⅐-⅞])
    | (?P<bar>\\(?:left|right|big[lr])\s*(?:\\?\||\\[lr]?vert))
    | \\(?P<command>[a-zA-Z]+) | {LIBRARY}(?P<member>[a-zA-Z][a-zA-Z0-9_]*) | (?P<word>{LETTER}|_(?=_))
    | \*\* | \.[*/^] | \\[{{}}|] | \S
    """,
    re.VERBOSE,
)
WORD = re.compile(rf"(?:{LETTER}|_(?=_|{LETTER}))+_*")
REST = re.compile(rf"(?:{LETTER}|[0-9.])*")
LATE_INDEX = re.compile(r"(\^(?:[0-9]|\{[^{}]*\}))(_(?:[0-9]+|\{[0-9]+\}))")  # x^2_1
OVER_VECTORS = ("sum", "prod", "mean", "norm", "dot", "matmul", "top", "langle", "Σ", "∑", "@")


class Token(NamedTuple):
    kind: str  # number, variable, function, sign or end
    text: str
    place: int
    name: Name | None = None


class Scanner:
    """A word is cut into the longest known names, so xy and xsiny are products."""

    def __init__(self, source: Source, head: Head) -> None:
        self._source, self._place = source, head.end
        self._text = LATE_INDEX.sub(r"\2\1", source.plain)
        self._declared = {name.stem for name in head.declared}
        # A letter is a variable only if it somewhere stands alone, or a misspelt word would be a product.
        alone = re.findall(rf"(?<![a-zA-Z\\])[a-zA-Z](?!{LETTER})", self._text[head.end :])
        self._stems = {*LETTERS, *alone, *GREEK.values()} - set(CONSTANTS) | self._declared
        known = sorted({*self._stems, *FUNCTIONS, *SYNONYMS, *CONSTANTS}, key=len, reverse=True)
        self._known = re.compile("|".join(map(self._pattern, known)))
        self._tokens: list[Token] = []

    def _pattern(self, name: str) -> str:
        """In f(t, h), th is a product, and a function only before a bracket."""
        product = name not in self._stems and name not in CONSTANTS and set(name) <= self._stems
        return re.escape(name) + r"(?=\s*\()" * product

    def tokens(self) -> list[Token]:
        while found := PIECE.search(self._text, self._place):
            text, place, self._place = found[0], found.start(), found.end()
            plain = unicodedata.normalize("NFKC", text)
            if found["number"]:
                self._add("number", text, place)
            elif found["raised"]:
                self._spell(f"^{{{plain}}}", place)
            elif found["part"]:
                self._add("sign", FRACTION, place)
                self._spell("{{{}}}{{{}}}".format(*plain.split("⁄")), place)
            elif found["word"]:
                self._word(place)
            elif (text := "".join(text.split())) in SPELLINGS:
                self._add("sign", SPELLINGS[text], place)
            elif name := found["command"] or found["member"]:
                self._name(GREEK.get(name, name), place, foreign=bool(found["member"]))
            elif text in SYNONYMS or text in OVER_VECTORS:
                self._name(text, place)
            else:
                self._add("sign", text, place)
        return [*self._tokens, Token("end", "", len(self._text))]

    def _add(self, kind: str, text: str, place: int, name: Name | None = None) -> None:
        self._tokens.append(Token(kind, text, place, name))

    def _spell(self, text: str, place: int) -> None:
        for piece in re.findall(r"[0-9]+|.", text):
            if piece.isalpha():
                self._add("variable", piece, place, Name(piece))
            else:
                self._add("number" if piece.isdigit() else "sign", SPELLINGS.get(piece, piece), place)

    def _word(self, start: int) -> None:
        word = WORD.match(self._text, start)
        assert word
        if word[0] in GREEK:
            self._place = word.end()
            self._name(GREEK[word[0]], start)
            return
        self._place = start
        while self._place < word.end():
            if not (found := self._known.match(self._text, self._place)):
                self._unknown(word[0], start)
            self._place = found.end()
            self._name(found[0], found.start())

    def _name(self, name: str, place: int, *, foreign: bool = False) -> None:
        if name in self._stems and not foreign:
            index = INDEX.match(self._text, self._place)
            self._place = index.end() if index else self._place
            variable = Name(name, number_in(index[0]) if index else None)
            self._add("variable", str(variable), place, variable)
        elif name in CONSTANTS:
            self._add("number", name, place)
        elif SYNONYMS.get(name, name) in FUNCTIONS:
            self._function(name, place)
        else:
            self._unknown(name, place)

    def _function(self, name: str, place: int) -> None:
        rest = REST.match(self._text, self._place)
        if name in ("log2", "log10") and rest and rest[0]:
            self._source.two_ways(place, f"{name}({rest[0][:20]})", f"log({name[3:]}{rest[0][:20]})")
        self._add("function", SYNONYMS.get(name, name), place)
        index = INDEX.match(self._text, self._place)
        if name == "log" and index and not index[0].strip()[0].isdecimal() and "[" not in index[0]:
            self._place = index.end()
            self._spell(f"_{{{number_in(index[0])}}}", index.start())

    def _unknown(self, word: str, place: int) -> NoReturn:
        word = word[:20]
        close = difflib.get_close_matches(word.lower(), [*FUNCTIONS, *CONSTANTS], n=1, cutoff=0.7)
        if word in OVER_VECTORS:
            hint = phrase("there are no vectors here; write out each coordinate, as in x1^2 + x2^2")
        elif re.match("[xyz]_", word):
            hint = phrase("an index is a whole number, as in x_1")
        elif close:
            hint = phrase("did you mean {close}?", close=close[0])
        else:
            hint = phrase("the variables are x, y, z or x1, x2, …, in Latin letters, or those of f(a, b) = …")
        self._source.fail(place, phrase("{name!r} is unknown ({hint})", name=word, hint=hint))
