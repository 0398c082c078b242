"""Text to a `Formula`, by recursive descent. Whatever the grammar does not name is an error.

sum = product (± product)…    product = signed (*/ signed)…    signed = ±signed | atom [^ signed]
atom = number | variable | constant | function(sum, …) | (sum)
"""

import difflib
import re
from functools import lru_cache
from typing import NamedTuple, NoReturn

import numpy as np

from problems.core.errors import InputError
from problems.core.phrases import phrase, plural
from problems.formulas.formula import Formula, Step
from problems.formulas.operations import CONSTANTS, FUNCTIONS, NEGATE, OPERATORS, SYNONYMS, Operation
from problems.settings.parts import MAX_SIZE

MAX_LENGTH = 20_000
MAX_NESTING = 100
MAX_VARIABLES = 1000
LETTERS = ("x", "y", "z")
TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)|(?P<name>[^\W\d²³][^\W²³]*)|(?P<sign>\*\*|\S)"
)
SPELLINGS = {"**": "^", "−": "-", "–": "-", "·": "*", "×": "*", "⋅": "*"}
RAISED = {"²": 2.0, "³": 3.0}
CONTEXT = 24  # characters that a message shows on each side of the place


class Token(NamedTuple):
    kind: str
    text: str
    place: int


@lru_cache(maxsize=8)
def parse_formula(text: str) -> Formula:
    if len(text) > MAX_LENGTH:
        raise InputError(
            plural(
                "the formula has {count:,} character, past the limit of {limit:,}",
                "the formula has {count:,} characters, past the limit of {limit:,}",
                len(text),
                limit=MAX_LENGTH,
            )
        )
    return Parser(text).formula()


class Parser:
    """Each rule adds the steps of what it has read, so that the last step is always its value."""

    def __init__(self, text: str) -> None:
        self._text = text
        start = head.end() if (head := re.match(r"\s*f\s*(\([\w\s,]*\)\s*)?=", text)) else 0
        found = (
            Token(m.lastgroup or "", SPELLINGS.get(m[0], m[0]), m.start())
            for m in TOKEN.finditer(text, start)
        )
        self._tokens = [*found, Token("end", "", len(text))][::-1]
        self._steps: list[Step] = []
        self._depth = self._dim = 0
        self._numbered: bool | None = None

    def formula(self) -> Formula:
        self._sum()
        self._close("")
        if not self._dim:
            raise InputError(phrase("the formula has no variable; use x, y and z, or x1, x2, …"))
        names = (
            tuple(f"x{number + 1}" for number in range(self._dim)) if self._numbered else LETTERS[: self._dim]
        )
        return Formula(tuple(self._steps), names)

    def _fail(self, token: Token, fault: str) -> NoReturn:
        first, place = max(token.place - CONTEXT, 0), token.place
        before, after = self._text[first:place], self._text[place : place + CONTEXT]
        excerpt = " ".join(f"{'…' * bool(first)}{before}▸{after}".split()) + "…" * (
            place + CONTEXT < len(self._text)
        )
        raise InputError(
            phrase(
                "formula, character {place}: {fault}: {excerpt}",
                place=place + 1,
                fault=fault,
                excerpt=excerpt,
            )
        )

    def _take(self, *texts: str) -> Token | None:
        return self._tokens.pop() if self._tokens[-1].text in texts else None

    def _close(self, text: str, opening: Token | None = None) -> None:
        token = self._tokens[-1]
        if self._take(text):
            return
        if token.kind == "end" and opening:
            self._fail(opening, phrase("this bracket is never closed"))
        if token.kind != "sign" or token.text == "(":
            self._fail(token, phrase("an operator is missing, such as *"))
        hints = {
            ")": phrase("this bracket was never opened"),
            ",": phrase("a comma only parts arguments; write decimals with a point"),
        }
        self._fail(token, hints.get(token.text, phrase("{text!r} is not allowed", text=token.text)))

    def _constant(self, value: float, token: Token) -> int:
        if not abs(value) <= MAX_SIZE:
            if np.isnan(value):
                self._fail(token, phrase("this has no real value"))
            self._fail(token, phrase("this is past the limit of {limit:g}", limit=MAX_SIZE))
        self._steps.append(Step(constant=value))
        return len(self._steps) - 1

    def _apply(self, operation: Operation, token: Token, *arguments: int) -> int:
        constants = [self._steps[place].constant for place in arguments]
        if operation is OPERATORS["/"] and constants[1] == 0:
            self._fail(token, phrase("this divides by zero"))
        if None not in constants:
            del self._steps[arguments[0] :]
            with np.errstate(all="ignore"):
                return self._constant(float(operation.apply(*constants)), token)
        self._steps.append(Step(operation, arguments))
        return len(self._steps) - 1

    def _sum(self) -> int:
        left = self._product()
        while token := self._take("+", "-"):
            left = self._apply(OPERATORS[token.text], token, left, self._product())
        return left

    def _product(self) -> int:
        left = self._signed()
        while token := self._take("*", "/"):
            left = self._apply(OPERATORS[token.text], token, left, self._signed())
        return left

    def _signed(self) -> int:
        if self._depth > MAX_NESTING:
            self._fail(
                self._tokens[-1], phrase("the nesting is past the limit of {limit}", limit=MAX_NESTING)
            )
        self._depth += 1
        if sign := self._take("+", "-"):
            value = self._signed()
            value = self._apply(NEGATE, sign, value) if sign.text == "-" else value
        else:
            value = self._atom()
            if token := self._take(*RAISED):
                value = self._apply(OPERATORS["^"], token, value, self._constant(RAISED[token.text], token))
            elif token := self._take("^"):
                value = self._apply(OPERATORS["^"], token, value, self._signed())
        self._depth -= 1
        return value

    def _atom(self) -> int:
        token = self._tokens.pop()
        if token.kind == "number" or token.text in CONSTANTS:
            return self._constant(CONSTANTS.get(token.text) or float(token.text), token)
        if token.text == "(":
            value = self._sum()
            self._close(")", token)
            return value
        if token.kind == "end":
            self._fail(token, phrase("the formula ends where a number, a variable or a bracket should be"))
        if token.kind != "name":
            self._fail(
                token,
                phrase(
                    "there is {text!r} where a number, a variable or a bracket should be", text=token.text
                ),
            )
        name = SYNONYMS.get(token.text, token.text)
        return self._call(name, token) if name in FUNCTIONS else self._variable(token)

    def _call(self, name: str, token: Token) -> int:
        operation, opening = FUNCTIONS[name], self._take("(")
        if opening is None:
            self._fail(token, phrase("{function} needs brackets, as in {function}(x)", function=token.text))
        value, count = self._sum(), 1
        while comma := self._take(","):
            count += 1
            if count > len(operation.slopes) and name not in ("max", "min"):
                self._fail(comma, phrase("{function} has too many arguments", function=token.text))
            value = self._apply(operation, token, value, self._sum())
        self._close(")", opening)
        if count < len(operation.slopes):
            self._fail(token, phrase("{function} needs two arguments", function=token.text))
        return value if count > 1 else self._apply(operation, token, value)

    def _variable(self, token: Token) -> int:
        numbered = re.fullmatch(r"x_?([0-9]+)", token.text)
        if not numbered and token.text not in LETTERS:
            close = difflib.get_close_matches(
                token.text[:20].lower(), [*FUNCTIONS, *LETTERS], n=1, cutoff=0.7
            )
            hint = (
                phrase("did you mean {close}?", close=close[0])
                if close
                else phrase("the variables are x, y, z or x1, x2, …, in Latin letters")
            )
            self._fail(token, phrase("{name!r} is unknown ({hint})", name=token.text[:20], hint=hint))
        if self._numbered not in (None, bool(numbered)):
            self._fail(token, phrase("use either x, y and z, or x1, x2, …"))
        index = int(numbered[1][:9]) - 1 if numbered else LETTERS.index(token.text)
        if not 0 <= index < MAX_VARIABLES:
            self._fail(
                token, phrase("variables are numbered from 1 to the limit of {limit:,}", limit=MAX_VARIABLES)
            )
        self._numbered, self._dim = bool(numbered), max(self._dim, index + 1)
        self._steps.append(Step(variable=index))
        return len(self._steps) - 1
