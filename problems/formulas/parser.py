r"""Text to a `Formula`, by recursive descent. Whatever the grammar does not name is an error.

sum = product (± product)…    product = signed ([*/] signed)…    signed = ±signed | atom [^ signed]
atom = number | variable | (sum) | |sum| | \frac{sum}{sum} | function(sum, …) | function signed…

Where a left-out * or bracket allows two readings, the formula is refused, and both are named.
"""

import math
from functools import lru_cache

from problems.core.errors import InputError
from problems.core.phrases import phrase, plural
from problems.formulas.cursor import CLOSERS, Cursor
from problems.formulas.formula import Formula, Step
from problems.formulas.operations import CONSTANTS, FUNCTIONS, NEGATE, OPERATORS
from problems.formulas.tokens import FRACTION, LEFT_BAR, Token
from problems.formulas.writing import ATOM, PRODUCT, SUM

MAX_LENGTH = 20_000
MAX_NESTING = 100
TIMES, OVER, POWER = (OPERATORS[sign] for sign in "*/^")
BRACKETS = ("(", "[", "{")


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


class Parser(Cursor):
    """Each rule adds the steps of what it has read, so that the last step is always its value."""

    _depth = 0
    _in_bars = False  # then a bar after a value closes them
    _after_bars = False

    def formula(self) -> Formula:
        self._sum()
        self.close(None)
        if not self.names:
            raise InputError(phrase("the formula has no variable; use x, y and z, or x1, x2, …"))
        return Formula(tuple(self.steps), self.names)

    def _sum(self, opening: Token | None = None) -> int:
        outer, self._in_bars = self._in_bars, opening is not None and opening.text == "|"
        left = self._product()
        while token := self.take("+", "-"):
            left = self.apply(OPERATORS[token.text], token, left, self._product())
        self._in_bars = outer
        return left

    def _product(self) -> int:
        left = self._signed()
        while (token := self.take("*", "/")) or self._factor_follows():
            if token is None:
                self._check_factor()
            sign, right = token or self.next, self._signed()
            if token and token.text == "/" and self._factor_follows():
                place, a, b = self.next.place, self.quoted(left, PRODUCT), self.quoted(right)
                c = self.quoted(self._signed())
                self.source.two_ways(place, f"({a}/{b})*{c}", f"{a}/({b}*{c})")
            left = self.apply(OPERATORS[token.text] if token else TIMES, sign, left, right)
        return left

    def _factor_follows(self) -> bool:
        """Never a numeral: the 2 of (x+1)2 may be a power that has lost its ^."""
        kind, text, _, _ = self.next
        if text == "|":
            return not self._in_bars
        return kind in ("variable", "function") or text in (*BRACKETS, *CONSTANTS, LEFT_BAR, FRACTION)

    def _check_factor(self) -> None:
        """Refuses what looks like a product, but is also a way to write something else."""
        last, token, ahead = self.last, self.next, self.ahead(7)
        if last.name and last.name.number is None and ahead[:3] == ["(", "0", ")"]:
            number = self.tokens[-2].text[:9]
            self.source.two_ways(token.place, f"{last.text}_{number}", f"{last.text}*{number}")
        if ahead[:3] == ["[", "0", "]"] or (last.name and token.text == "[" and self.attached):
            self.fail(token, phrase("an index is a whole number, as in x_1"))
        if ahead[0] == "|" and ahead[1] in ("+", "-") and self._after_bars:
            self.fail(token, phrase("these bars pair up in two ways; write abs(…)"))
        numeral = last.text.isdecimal() and self.is_constant(-1)
        if numeral and ahead == [FRACTION, "{", "0", "}", "{", "0", "}"]:
            whole, part = last.text[:9], f"{self.tokens[-3].text[:9]}/{self.tokens[-6].text[:9]}"
            self.source.two_ways(token.place, f"({whole} + {part})", f"{whole}*({part})")

    def _signed(self, *, bare: bool = False) -> int:
        """If it is `bare`, it takes no power."""
        if self._depth > MAX_NESTING:
            self.fail(self.next, phrase("the nesting is past the limit of {limit}", limit=MAX_NESTING))
        self._depth += 1
        if sign := self.take("+", "-"):
            value = self._signed(bare=bare)
            value = self.apply(NEGATE, sign, value) if sign.text == "-" else value
        else:
            value = self._atom()
            if not bare and (token := self.take("^")):
                value = self.apply(POWER, token, value, self._exponent(value))
        self._depth -= 1
        return value

    def _exponent(self, base: int) -> int:
        """x^2y is a product to everyone, but e^2x and e^xy are not."""
        exponent = self._signed(bare=self.next.text == "{")
        token, numeral = self.next, self.is_constant(exponent)
        runs_on = self.last.kind != "sign" and self.attached and self._factor_follows()
        plain = not self.is_constant(base) if numeral else token.text in ("(", "e")
        if token.text == "^" or (runs_on and token.kind != "function" and not plain):
            a, b, sign = self.quoted(base, ATOM), self.quoted(exponent), "^" if self.take("^") else "*"
            c = self.quoted(self._signed())
            self.source.two_ways(token.place, f"({a}^{b}){sign}{c}", f"{a}^({b}{sign}{c})")
        return exponent

    def _atom(self) -> int:
        token = self.pop()
        if token.kind == "number":
            return self.constant(CONSTANTS.get(token.text) or float(token.text), token)
        if token.name:
            return self.add(Step(variable=self.coordinates[token.name]))
        if token.kind == "function":
            return self._call(token)
        if token.text == FRACTION:
            return self.apply(OVER, token, self._group(), self._group())
        if token.kind == "end":
            self.fail(token, phrase("the formula ends where a number, a variable or a bracket should be"))
        if token.text not in CLOSERS:
            fault = phrase(
                "there is {text!r} where a number, a variable or a bracket should be", text=token.text
            )
            self.fail(token, fault)
        value = self._sum(token)
        self.close(token)
        self._after_bars |= token.text == "|"
        return value if token.text in BRACKETS else self.apply(FUNCTIONS["abs"], token, value)

    def _group(self) -> int:
        r"""An argument as LaTeX takes it: in braces, or else one character, as in \frac12."""
        token = self.next
        if token.text.isdecimal() and len(token.text) > 1:
            rest = token._replace(text=token.text[1:], place=token.place + 1)
            self.tokens[-1:] = [rest, token._replace(text=token.text[0])]
        return self._signed(bare=True)

    def _call(self, token: Token) -> int:
        name = token.text
        base = self._mark(token) if name == "log" and self.take("_") else None
        degree = self._mark(token) if name == "sqrt" and self.ahead(3) == ["[", "0", "]"] else None
        power = self._mark(token) if self.take("^") else None
        if power == -1:
            inverse = f"a{name}(…)" if f"a{name}" in FUNCTIONS else phrase("the inverse function")
            self.source.two_ways(token.place, f"1/{name}(…)", inverse)
        if degree is not None and degree != 3 and (degree % 2 or not degree):
            self.fail(token, phrase("write this root as a power"))
        opening = self.take(*BRACKETS)
        value = self._arguments(token) if opening else self._unbracketed(token)
        if opening:
            if name == "log" and base is None and self.ahead(2) == [",", "0"]:  # as math.log takes it
                self.pop()
                base = float(self.pop().text)
            self._close_call(token, opening, value)
        if name == "square" or degree not in (None, 2, 3):
            value = self.apply(POWER, token, value, self.constant(1 / degree if degree else 2.0, token))
        elif len(FUNCTIONS[name].slopes) == 1:
            value = self.apply(FUNCTIONS["cbrt" if degree == 3 else name], token, value)
        if base is not None:
            value = self.apply(
                OVER, token, value, self.constant(math.log(base) if base > 0 else math.nan, token)
            )
        return value if power is None else self.apply(POWER, token, value, self.constant(power, token))

    def _mark(self, token: Token) -> float:
        """A number written on a function: the 2 of sin²x or log₂x."""
        self._signed(bare=True)
        constant = self.steps.pop().constant
        if constant is None:
            self.fail(token, phrase("a power or a base on {function} must be a number", function=token.text))
        return constant

    def _arguments(self, token: Token) -> int:
        """Two or more come back with the function applied."""
        operation, value, count = FUNCTIONS[token.text], self._sum(), 1
        while token.text != "log" and (comma := self.take(",")):
            count += 1
            if count > len(operation.slopes) and token.text not in ("max", "min"):
                self.fail(comma, phrase("{function} has too many arguments", function=token.text))
            value = self.apply(operation, token, value, self._sum())
        if count < len(operation.slopes) and self.next.text in CLOSERS.values():
            self.fail(token, phrase("{function} needs two arguments", function=token.text))
        return value

    def _close_call(self, token: Token, opening: Token, value: int) -> None:
        inside = self.last
        self.close(opening)
        # LaTeX shows \sin{x}^2 as sin x².
        if opening.text == "{" and inside.kind != "sign" and token.text != "sqrt" and self.take("^"):
            self._two_reaches(token, value, "^")

    def _unbracketed(self, token: Token) -> int:
        """sin 2πx is sin(2πx), and the next function ends it, as in sin x cos y. A root takes one factor."""
        if len(FUNCTIONS[token.text].slopes) > 1:
            self.fail(token, phrase("{function} needs brackets, as in {function}(x, y)", function=token.text))
        is_root, value = token.text in ("sqrt", "cbrt"), self._signed()
        while self._factor_follows() and self.next.kind != "function":
            runs_on = self.next.kind != "sign" and (self.attached or self.is_constant(value))
            if is_root or not runs_on or self.next.text == "e":
                self._two_reaches(token, value, "*")
            value = self.apply(TIMES, token, value, self._signed())
        if not is_root and self.next.text in ("*", "/") and self.tokens[-2].kind != "function":
            self._two_reaches(token, value, self.pop().text)
        return value

    def _two_reaches(self, token: Token, value: int, sign: str) -> None:
        name, whole, part = (
            token.text,
            self.quoted(value, SUM),
            self.quoted(value, ATOM if sign == "^" else PRODUCT),
        )
        rest = self.quoted(self._signed())
        self.source.two_ways(token.place, f"{name}({whole}){sign}{rest}", f"{name}({part}{sign}{rest})")
