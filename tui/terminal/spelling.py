"""Mathematics in ASCII, for a terminal that has no more.

A symbol that takes several letters must be spelled before its text is laid out. Those that take one are
left to `glyphs`, on their way to the terminal.
"""

import re
from collections.abc import Callable
from contextvars import ContextVar
from typing import TypeVar

from rich.text import Text

from problems.core.phrases import translated

Words = TypeVar("Words", str, Text)

# Where one of these stands beside another factor, the product is written with a star.
NAMES = {"μ": "mu", "σ": "sigma", "γ": "gamma", "λ": "lambda", "ρ": "rho", "ε": "eps", "π": "pi", "ν": "nu"}
NAMES |= {"τ": "tau", "Θ": "Theta"}
# verbatim: mathematics
OPERATORS = {"∇": "grad ", "Σ": "sum ", "√": "sqrt", "Ω": "Omega"}
SIGNS = {  # verbatim: likewise
    **{"≤": "<=", "≥": ">=", "≪": "<<", "←": "<-", "∈": "in", "∞": "inf", "½": "(1/2)", "°": " deg"},
    **{"⌈": "ceil(", "⌉": ")", "⌊": "floor(", "⌋": ")", "·": "*", "⋅": "*", "…": "..."},
}
WORDS = NAMES | OPERATORS | SIGNS
RAISED, LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵏⁿᵖⁱᵀ", "₀₁₂ᵢₖ"
LEVELLED = str.maketrans(RAISED + LOWERED, "0123456789-knpiT012ik")


def _power(found: str) -> str:
    power = found.translate(LEVELLED)
    return f"^{power}" if len(power) == 1 or power.isdigit() else f"^({power})"


RULES: dict[str, Callable[[str], str]] = {
    f"(?<=[^\\WΣ])(?=[{''.join(NAMES | OPERATORS)}])": lambda _: "*",
    f"(?<=[{''.join(NAMES)}])(?=[^\\W{RAISED}{LOWERED}])": lambda _: "*",
    r"√(?:[\d.]*\d|[^\W\d])": lambda found: f"sqrt({WORDS.get(found[1:], found[1:])})",
    f"[{RAISED}]+": _power,
    f"[{LOWERED}]+": lambda found: "_" + found.translate(LEVELLED),
    r"(?<!^.)[✓✗]": {"✓": "[ok]", "✗": "[fails]"}.__getitem__,  # but for the tick in a panel's row
    r"(?<=^.)·(?= )": lambda _: "-",  # and for its absence
    r"(?<!\S)·": lambda _: "|",
    f"[{''.join(WORDS)}]": WORDS.__getitem__,
}
SYMBOL = re.compile("|".join(f"({pattern})" for pattern in RULES))

IN_ASCII = ContextVar("in_ascii", default=False)  # a thread that writes a file does not inherit it


def _spelling(match: re.Match[str]) -> str:
    return list(RULES.values())[(match.lastindex or 1) - 1](match[0])


def spelled(words: Words) -> Words:
    """In the reader's language, and otherwise unchanged unless the terminal needs it."""
    if isinstance(words, str):
        words = translated(words)
    if not IN_ASCII.get():
        return words
    if isinstance(words, str):
        return SYMBOL.sub(_spelling, words)
    text = words.blank_copy(spelled(words.plain))
    for start, end, style in words.spans:
        text.stylize(style, *(len(spelled(words.plain[:place])) for place in (start, end)))
    return text
