"""A point as people type or paste it: 1,2 or (1, 2) or [1. 2.] or np.array([1, 2])."""

import re

from problems.core.errors import InputError, must_be, parse_number
from problems.core.phrases import phrase

WRAPPED = re.compile(r"(?:(?:\w+\.)?(?:array|tensor))?\((.*)\)(?:\^T|ᵀ)?|\[(.*)\]|\{(.*)\}", re.DOTALL)
MOST_WRAPPINGS = 3


def parse_point(what: str, text: str) -> tuple[float, ...]:
    inside = re.sub(r"\\left|\\right", "", text.replace("−", "-").strip())
    for _ in range(MOST_WRAPPINGS):
        if found := WRAPPED.fullmatch(inside):
            inside = found[found.lastindex or 0].strip().removesuffix(",")  # as in (1,)
    separator = next((each for each in ";," if each in inside), None)
    parts = [part.strip() for part in inside.split(separator)] or [""]
    if any(re.search(r"\d[\s,]+[-+.\d]", part) for part in parts):  # 1,5 2,5 is two numbers, or four
        expected = phrase("numbers with one kind of separator, and decimals with a point")
        raise InputError(must_be(what, expected, repr(text)))
    return tuple(_coordinate(what, part) for part in parts)


def _coordinate(what: str, text: str) -> float:
    if re.fullmatch(r"[-+]?[0-9]{1,30}/[1-9][0-9]{0,30}", text):
        above, below = text.split("/")
        return int(above) / int(below)
    return parse_number(what, text, phrase("numbers separated by commas"))
