"""Columns as features: numbers as they are, True and False as 1 and 0, and other words one-hot."""

import re
from collections import Counter

import numpy as np
from numpy.typing import NDArray

from problems.core.arrays import Matrix
from problems.core.errors import InputError
from problems.core.phrases import phrase, plural
from problems.core.text import first_few
from problems.files.columns import TRUTHS, Column, names_of
from problems.files.samples import FEW_CELLS, check_size

MAX_CATEGORIES = 1000


def encoded(
    store: Matrix,
    columns: list[Column],
    complete: NDArray[np.bool_],
    case_sensitive: bool,
    remarks: list[str],
) -> tuple[Matrix, list[str]]:
    """The features and their names. They overwrite the columns' store, unless they need more room."""
    truths = [column for column in columns if column.holds_truths]
    for column in truths:
        column.values[complete] = np.take(
            [TRUTHS.get(word.lower(), 0) for word in column.words], column.values[complete].astype(int)
        )
        column.is_text = False
    classes = {column: _classes(column, complete, case_sensitive) for column in columns if column.is_text}
    names = _names(columns, {column: words for column, (words, _) in classes.items()})
    rows, width = int(complete.sum()), len(names)
    check_size(rows, width)
    if truths:
        remarks.append(phrase("read True and False in {columns} as 1 and 0", columns=names_of(truths)))
    if classes:
        remarks.append(
            plural(
                "one-hot encoded {columns} as {count:,} feature",
                "one-hot encoded {columns} as {count:,} features",
                width - len(columns) + len(classes),
                columns=names_of(list(classes)),
            )
        )
    guessed = [column for column in classes if not column.is_declared]
    remarks += [remark for column in guessed if not case_sensitive for remark in spellings(column)][:4]
    remarks += [*filter(None, map(_twins, guessed))][:2]

    if rows * width <= FEW_CELLS or classes:
        features = np.zeros((rows, width))
    else:  # each column moves towards the front, so none is overwritten before its turn
        features = store.reshape(-1)[: rows * width].reshape(width, rows).T
    place = 0
    for column in columns:
        if column in classes:
            words, ranks = classes[column]
            features[np.arange(rows), place + ranks] = 1
            place += len(words)
        else:
            features[:, place] = column.values if rows == len(complete) else column.values[complete]
            place += 1
    return features, names


def _names(columns: list[Column], classes: dict[Column, list[str]]) -> list[str]:
    """A column goes by its number if it has no name, and by both if it shares one."""
    counts = Counter(column.heading or str(column.number) for column in columns)
    names = []
    for column in columns:
        name = column.heading or str(column.number)
        name = f"{name} ({column.number})" if counts[name] > 1 else name
        names += [f"{name}={word}" for word in classes[column]] if column in classes else [name]
    return names


def _key(word: str, column: Column, case_sensitive: bool) -> tuple[str, str]:
    return word.casefold(), word if case_sensitive or column.is_declared else ""


def count_classes(column: Column, case_sensitive: bool) -> int:
    return len({_key(word, column, case_sensitive) for word in column.words})


def check_classes(column: Column, count: int) -> None:
    if count > MAX_CATEGORIES:
        raise InputError(
            phrase(
                "the different texts in {column} are past the limit of {limit:,}; "
                "--drop {number} leaves it out",
                column=column.name,
                limit=MAX_CATEGORIES,
                number=column.number,
            )
        )


def _classes(
    column: Column, complete: NDArray[np.bool_], case_sensitive: bool
) -> tuple[list[str], NDArray[np.intp]]:
    """The classes in alphabetical order, each as it was first spelled, and each row's."""
    places, words = column.values[complete].astype(int), list(column.words)
    keys = [_key(word, column, case_sensitive) for word in words]
    first = {keys[place]: words[place] for place in np.unique(places)[::-1]}
    check_classes(column, len(first))
    ranks = {key: rank for rank, key in enumerate(sorted(first))}
    return [first[key] for key in ranks], np.take([ranks.get(key, -1) for key in keys], places)


def spellings(column: Column) -> list[str]:
    """A remark, if words that differ only in case were taken for one."""
    groups: dict[str, list[str]] = {}
    for word in column.words:
        groups.setdefault(word.casefold(), []).append(word)
    merged = ["/".join(word[:20] for word in group[:5]) for group in groups.values() if len(group) > 1]
    remark = phrase(
        "ignored the case of {words} in {column} (--case-sensitive parts them)",
        words=first_few(merged, 3),
        column=column.name,
    )
    return [remark] if merged else []


def _twins(column: Column) -> str:
    """Words that differ only in punctuation are often one word, mistyped."""
    seen: dict[str, str] = {}
    for word in column.words:
        other = seen.setdefault(re.sub(r"[\s.,_'’-]", "", word.casefold()), word)
        if other.casefold() != word.casefold():
            return phrase(
                "{one!r} and {other!r} count as different in {column}",
                one=other[:20],
                other=word[:20],
                column=column.name,
            )
    return ""
