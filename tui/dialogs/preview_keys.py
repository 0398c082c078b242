"""The keys of a data file's preview, each of which changes one setting."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from problems.core.phrases import phrase
from problems.files.preview import Preview
from problems.settings.problem import SETTINGS
from problems.settings.setting import flag_of

FITS = ("logistic", "least-squares", "least-absolute")

Change = Callable[[Preview, int], dict[str, Any]]  # given the place of the column under the cursor


class PreviewKey(NamedTuple):
    key: str
    label: str
    change: Change
    applies: Callable[[Preview], bool]


def _after(value: object, choices: Sequence[Any]) -> Any:
    return choices[(choices.index(value) + 1) % len(choices) if value in choices else 0]


def _column(shown: Preview, place: int) -> str:
    """By name, which a saved experiment keeps true if columns are added, unless that could be mistaken."""
    names = [column.heading.casefold() for column in shown.columns]
    name = shown.columns[place].heading
    if name and "," not in name and names.count(names[place]) == 1:
        return name
    return str(place + 1)


def _listed(shown: Preview, setting: str, place: int, listed: bool) -> dict[str, Any]:
    places = {each for each, column in enumerate(shown.columns) if setting in column.listed_in}
    places = places | {place} if listed else places - {place}
    return {setting: ",".join(_column(shown, each) for each in sorted(places)) or None}


def _toggling(setting: str) -> Change:
    def change(shown: Preview, place: int) -> dict[str, Any]:
        changes = _listed(shown, setting, place, setting not in shown.columns[place].listed_in)
        if setting == "drop" and shown.columns[place].use == "target":
            return changes | {"target": None, "positive": None}
        return changes

    return change


def _target(shown: Preview, place: int) -> dict[str, Any]:
    freed = _listed(shown, "drop", place, False) | _listed(shown, "fill", place, False)
    return freed | {"target": _column(shown, place), "positive": None, "name": None}


def _header(shown: Preview, place: int) -> dict[str, Any]:
    """The columns lose or change their names, so the settings that name them go too."""
    named = dict.fromkeys(("target", "positive", "drop", "fill", "one_hot"))
    return named | {"header": 0 if shown.is_headed else shown.lines[0]}


def _cycling(setting: str, *choices: Any) -> Change:
    return lambda shown, _: {setting: _after(getattr(shown.problem, setting), choices)}


def _has_columns(shown: Preview) -> bool:
    return shown.has_columns and bool(shown.columns)


def _when_named(key: str, setting: str, *choices: Any) -> PreviewKey:
    """It is offered only once a message has named its flag."""

    def applies(shown: Preview) -> bool:
        said = any(flag_of(setting) in words for words in (shown.fault, *shown.remarks))
        return said or bool(getattr(shown.problem, setting))

    return PreviewKey(key, SETTINGS[setting].label, _cycling(setting, *choices), applies)


KEYS = (
    PreviewKey("t", SETTINGS["target"].label, _target, _has_columns),
    PreviewKey("d", SETTINGS["drop"].label, _toggling("drop"), _has_columns),
    PreviewKey("f", SETTINGS["fill"].label, _toggling("fill"), _has_columns),
    PreviewKey("o", SETTINGS["one_hot"].label, _toggling("one_hot"), _has_columns),
    PreviewKey(
        "h", SETTINGS["header"].label, _header, lambda shown: _has_columns(shown) and shown.is_delimited
    ),
    _when_named("k", "case_sensitive", True, False),
    _when_named("x", "totals", "skip", "keep"),
    _when_named("n", "decimal", "point", "comma"),
    PreviewKey("p", phrase("problem"), _cycling("name", *FITS), lambda shown: bool(shown.columns)),
    PreviewKey(
        "c",
        phrase("class"),
        lambda shown, _: {"positive": _after(shown.problem.positive, shown.classes)},
        lambda shown: shown.problem.name == "logistic" and len(shown.classes) > 1,
    ),
    PreviewKey("s", SETTINGS["standardize"].label, _cycling("standardize", True, False), lambda _: True),
    PreviewKey("i", SETTINGS["intercept"].label, _cycling("intercept", True, False), lambda _: True),
)
