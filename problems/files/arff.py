"""Weka's ARFF files. scipy's reader fails on strings, on sparse rows, on some quotes and outside ASCII."""

import itertools
import re
from collections.abc import Iterator
from typing import NamedTuple

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.files.numerals import fault_at
from problems.files.rows import Row, batch_of, uneven
from problems.files.sheet import Batch, Plain, Sheet, batch_rows
from problems.files.text import Text

QUOTED = r"""'(?:\\.|[^'\\])*+'|"(?:\\.|[^"\\])*+\""""
ATTRIBUTE = re.compile(rf"@attribute\s+({QUOTED}|[^\s{{]+)\s*(\{{.*\}}|\w+)", re.IGNORECASE)
TOKEN = re.compile(rf"{QUOTED}|%.*|[{{}},]|[^\s{{}},%]+")
NUMERIC, OTHER = ("numeric", "real", "integer"), ("string", "date")


class Attribute(NamedTuple):
    name: str
    kind: str
    classes: dict[str, None]  # in their order, if it is nominal


def is_arff(text: Text) -> bool:
    lines = (line.strip() for line in itertools.islice(text.lines(), 5000))
    return next((line for line in lines if line and line[0] != "%"), "").lower().startswith("@relation")


def arff_sheet(text: Text) -> Sheet:
    attributes, last = _declarations(text)
    width = len(attributes)

    def batches(plain: Plain) -> Iterator[Batch]:
        lines = itertools.islice(enumerate(text.lines(), start=1), last, None)
        rows = (row for number, line in lines if (row := _row(number, line, attributes))[1])
        while batch := list(itertools.islice(rows, batch_rows(width))):
            yield batch_of(batch)

    declared = {
        number: bool(each.classes)
        for number, each in enumerate(attributes, start=1)
        if each.kind not in OTHER
    }
    names = [each.name for each in attributes]
    return Sheet(width, names, lambda: text.count_rows(1, width + 2, "%"), batches, declared=declared)


def _declarations(text: Text) -> tuple[list[Attribute], int]:
    """Also the line of @data."""
    attributes: list[Attribute] = []
    for number, line in enumerate(map(str.strip, text.lines()), start=1):
        if line.lower().startswith("@data") and attributes:
            return attributes, number
        if not line or line.lower().startswith(("%", "@relation")):
            continue
        match = ATTRIBUTE.match(line)
        if not match or not (match[2][0] == "{" or match[2].lower() in (*NUMERIC, *OTHER)):
            fault = phrase(
                "expected an attribute that is numeric, nominal, a string or a date, not {text!r}",
                text=line[:40],
            )
            raise fault_at(number, "", fault)
        listed = itertools.takewhile(lambda token: token != "}", _tokens(match[2])[1:])
        attributes.append(Attribute(_unquoted(match[1]), match[2].lower(), dict.fromkeys(_cells([*listed]))))
    raise InputError(phrase("this ARFF file has no @data line"))


def _tokens(line: str) -> list[str]:
    return [token for token in TOKEN.findall(line) if token[0] != "%"]


def _unquoted(token: str) -> str:
    is_quoted = len(token) > 1 and token[0] == token[-1] and token[0] in "'\""
    return re.sub(r"\\(.)", r"\1", token[1:-1]) if is_quoted else token


def _groups(tokens: list[str]) -> list[list[str]]:
    groups: list[list[str]] = [[]]
    for token in tokens:
        if token == ",":
            groups.append([])
        else:
            groups[-1].append(token)
    return groups


def _cell(tokens: list[str]) -> str:
    """Empty if it is missing."""
    return "" if tokens == ["?"] else " ".join(map(_unquoted, tokens))


def _cells(tokens: list[str]) -> list[str]:
    """Where there is no comma, spaces part them."""
    return [_cell(group) for group in (_groups(tokens) if "," in tokens else [[token] for token in tokens])]


def _row(number: int, line: str, attributes: list[Attribute]) -> Row:
    """It has no cells if the line is blank or a comment."""
    if not (tokens := _tokens(line)):
        return number, []
    if "{" in tokens[1:]:
        raise fault_at(number, "", phrase("this row has a weight, and rows cannot be weighted"))
    cells = _sparse_cells(number, tokens, attributes) if tokens[0] == "{" else _cells(tokens)
    if len(cells) != len(attributes):
        raise InputError(uneven(number, len(cells), len(attributes)))
    for cell, attribute in zip(cells, attributes, strict=True):
        if cell and attribute.classes and cell not in attribute.classes:
            column = phrase("column {name}", name=repr(attribute.name[:40]))
            raise fault_at(number, column, phrase("{text!r} is none of its declared classes", text=cell[:40]))
    return number, cells


def _sparse_cells(number: int, tokens: list[str], attributes: list[Attribute]) -> list[str]:
    """What a row leaves out is 0, or an attribute's first class."""
    cells = [next(iter(each.classes), "0") for each in attributes]
    for group in filter(None, _groups(tokens[1:-1] if tokens[-1] == "}" else [*tokens[1:], ",", "…"])):
        if len(group) < 2 or not re.fullmatch("[0-9]{1,9}", group[0]) or int(group[0]) >= len(cells):
            fault = phrase(
                "expected an attribute's index and its value, not {text!r}", text=" ".join(group)[:40]
            )
            raise fault_at(number, "", fault)
        cells[int(group[0])] = _cell(group[1:])
    return cells
