"""One entry of the glossary."""

from typing import NamedTuple


class Term(NamedTuple):
    name: str  # with commas between the names of one thing
    meaning: str
    forms: str = ""  # other ways in which it is written or typed, with bars between them
