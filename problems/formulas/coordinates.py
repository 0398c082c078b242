"""Which coordinate each variable is."""

from collections import Counter
from collections.abc import Mapping
from typing import NoReturn

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.formulas.names import Head, Name
from problems.formulas.source import Source
from problems.formulas.tokens import LETTERS, Token

MAX_VARIABLES = 1000
MOST_SUGGESTED = 6

Used = Mapping[Name, int]  # where each first stands


def coordinates_of(source: Source, head: Head, tokens: list[Token]) -> list[Name]:
    """In their order: the head's, or else the one that goes without saying."""
    used: dict[Name, int] = {}
    for token in tokens:
        if token.name:
            used.setdefault(token.name, token.place)
    for name, place in used.items():
        if name == Name(head.function):
            source.fail(place, phrase("{name} is on both sides; give a function, not an equation", name=name))
        if (name.number or 0) > MAX_VARIABLES:
            source.fail(place, _too_many())
    if not used:
        return []
    names = _declared(source, head, used) if head.declared else _usual(used) or _refuse(source, used)
    if len(names) > MAX_VARIABLES:
        raise InputError(_too_many())
    return names


def _too_many() -> str:
    return phrase("a formula's variables are past the limit of {limit:,}", limit=MAX_VARIABLES)


def _numbered(stem: str, used: Used) -> list[Name]:
    """From 0 if a 0 occurs, and else from 1."""
    numbers = [name.number for name in used if name.stem == stem and name.number is not None]
    first = int(all(name.number != 0 for name in used))
    return [Name(stem, number) for number in range(first, max(numbers, default=-1) + 1)]


def _usual(used: Used) -> list[Name]:
    """x, y and z; one letter with numbers; or neighbours in an alphabet, such as u and v. Else none."""
    stems = sorted({name.stem for name in used})
    numbered = [name.number is not None for name in used]
    if any(numbered):
        return _numbered(stems[0], used) if all(numbered) and len(stems) == 1 else []
    if set(stems) <= set(LETTERS):
        return [Name(letter) for letter in LETTERS if letter <= stems[-1]]
    if set(stems) & set(LETTERS) or any(len(stem) > 1 for stem in stems):
        return []  # the a of ax² is a parameter, and to minimise over it would be a misreading
    return [Name(stem) for stem in stems] if ord(stems[-1]) - ord(stems[0]) < len(stems) else []


def _declared(source: Source, head: Head, used: Used) -> list[Name]:
    [(commonest, count)] = Counter(head.declared).most_common(1)
    if count > 1:
        source.fail(0, phrase("{name} is listed twice", name=commonest))
    names: list[Name] = []
    for name in head.declared:
        is_vector = name.number is None and name not in used
        parts = _numbered(name.stem, used) if is_vector else []
        names += [part for part in parts if part not in head.declared] or [name]
        if len(names) > MAX_VARIABLES:
            raise InputError(_too_many())
    listed = set(names)
    stray = next((name for name in used if name not in listed), None)
    if stray is None:
        return names
    # In f(x) = x² + y², and in f(v) = x² + y², the head names the whole point.
    usual = _usual(used) if all(name.stem in LETTERS for name in used) else []
    if not usual or (usual[: len(names)] != names and listed & set(used)):
        fault = phrase(
            "{name} is not among the listed variables; list it, or put a number for it", name=stray
        )
        source.fail(used[stray], fault)
    return usual


def _refuse(source: Source, used: Used) -> NoReturn:
    strangers = [name for name in used if name.stem not in LETTERS]
    strangers += [name for name in used if name.number is not None and name.stem != "x"]
    if not strangers:
        source.fail(max(used.values()), phrase("use either x, y and z, or x1, x2, …"))
    name = strangers[0]
    listed = ", ".join([*map(str, list(used)[:MOST_SUGGESTED]), *["…"] * (len(used) > MOST_SUGGESTED)])
    source.fail(
        used[name],
        phrase(
            "{name!r} is unknown (put a number for it, or list the variables first, as in f({listed}) = …)",
            name=str(name),
            listed=listed,
        ),
    )
