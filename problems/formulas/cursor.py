"""What the grammar works with: the tokens still to read, and the steps made so far."""

from typing import NoReturn

import numpy as np

from problems.core.phrases import phrase
from problems.formulas.coordinates import coordinates_of
from problems.formulas.formula import Step
from problems.formulas.names import head_of
from problems.formulas.operations import OPERATORS, Operation
from problems.formulas.source import Source
from problems.formulas.tokens import LEFT_BAR, RIGHT_BAR, Scanner, Token
from problems.formulas.writing import POWER, written
from problems.settings.parts import MAX_SIZE

CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|", LEFT_BAR: RIGHT_BAR}
LONGEST_QUOTED = 24


class Cursor:
    """A value is the place of its last step."""

    def __init__(self, text: str) -> None:
        self.source = Source(text)
        head = head_of(self.source)
        tokens = Scanner(self.source, head).tokens()
        self.coordinates = {
            name: place for place, name in enumerate(coordinates_of(self.source, head, tokens))
        }
        self.names = tuple(map(str, self.coordinates))
        self.tokens, self.last = tokens[::-1], tokens[0]
        self.steps: list[Step] = []

    @property
    def next(self) -> Token:
        return self.tokens[-1]

    @property
    def attached(self) -> bool:
        """No space comes before the next token."""
        return not self.source.plain[self.next.place - 1].isspace()

    def ahead(self, count: int) -> list[str]:
        """The next texts, with 0 for every whole number."""
        return ["0" if each.text.isdecimal() else each.text for each in self.tokens[: -count - 1 : -1]]

    def pop(self) -> Token:
        self.last = self.tokens.pop()
        return self.last

    def take(self, *signs: str) -> Token | None:
        return self.pop() if self.next.text in signs else None

    def close(self, opening: Token | None) -> None:
        """With no opening, the formula must end."""
        token = self.next
        if self.take(CLOSERS[opening.text] if opening else ""):
            return
        if opening and (token.kind == "end" or token.text in CLOSERS.values()):
            self.fail(opening, phrase("this bracket is never closed"))
        if token.text in CLOSERS.values():
            self.fail(token, phrase("this bracket was never opened"))
        if token.kind != "sign":
            self.fail(token, phrase("an operator is missing, such as * or ^"))
        hints = {
            ",": phrase("a comma only parts arguments; write decimals with a point"),
            "_": phrase("an index is a whole number, as in x_1"),
            "=": phrase("only a head, such as f(x, y), may come before ="),
        }
        self.fail(token, hints.get(token.text, phrase("{text!r} is not allowed", text=token.text)))

    def fail(self, token: Token, fault: str) -> NoReturn:
        self.source.fail(token.place, fault)

    def quoted(self, value: int, rank: int = POWER) -> str:
        text = written(self.steps[: value + 1], self.names).within(rank, first=True)
        return text if len(text) <= LONGEST_QUOTED else "(…)"

    def is_constant(self, value: int) -> bool:
        return self.steps[value].constant is not None

    def add(self, step: Step) -> int:
        self.steps.append(step)
        return len(self.steps) - 1

    def constant(self, value: float, token: Token) -> int:
        if not abs(value) <= MAX_SIZE:
            if np.isnan(value):
                self.fail(token, phrase("this has no real value"))
            self.fail(token, phrase("this is past the limit of {limit:g}", limit=MAX_SIZE))
        return self.add(Step(constant=value))

    def apply(self, operation: Operation, token: Token, *arguments: int) -> int:
        constants = [self.steps[place].constant for place in arguments]
        if operation is OPERATORS["/"] and constants[1] == 0:
            self.fail(token, phrase("this divides by zero"))
        if None not in constants:
            del self.steps[arguments[0] :]
            with np.errstate(all="ignore"):
                return self.constant(float(operation.apply(*constants)), token)
        return self.add(Step(operation, arguments))
