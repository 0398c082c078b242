"""A problem's settings as text: the flags, the panel's rows and the form's fields all come from here."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from problems.core.errors import (
    InputError,
    check_choice,
    parse_number,
    parse_numbers,
    parse_whole,
    parse_wholes,
)
from problems.settings.problem import SPECTRA

YES, NO = "yes", "no"


@dataclass(frozen=True)
class Setting:
    label: str
    metavar: str  # empty for a switch
    help: str
    parse: Callable[[str, str], Any]  # given what to call it in a message, and the text
    rare: bool = False  # the panel lists it only once it is set


def flag_of(name: str) -> str:
    return "--" + name.replace("_", "-")


def _verbatim(what: str, text: str) -> str:
    return text


def _spectrum(what: str, text: str) -> str:
    check_choice("spectrum", text, SPECTRA)
    return text


def _switch(what: str, text: str) -> bool:
    answers = {YES: True, "y": True, "true": True, NO: False, "n": False, "false": False}
    if (answer := answers.get(str(text).lower())) is None:
        raise InputError(f"{what} must be yes or no, not {text!r}")
    return answer


def _rare(label: str, metavar: str, help: str, parse: Callable[[str, str], Any] = _verbatim) -> Setting:
    return Setting(label, metavar, help, parse, rare=True)


# The keys are the fields of Problem.
SETTINGS = {
    "formula": Setting(
        "formula", "TEXT", "f in x, y, z or x1, x2, …, such as (1-x)^2+100*(y-x^2)^2", _verbatim
    ),
    "spectrum": Setting("spectrum", "NAME", ", ".join(SPECTRA), _spectrum),
    "matrix": _rare("matrix", "FILE", "your own A: Matrix Market, .npy, .npz or CSV"),
    "rhs": _rare("rhs", "FILE", "the b of a matrix, in the same formats; default: A·1"),
    "data": Setting("data", "FILE", "a LIBSVM, CSV or TSV file; default: generated", _verbatim),
    "target": Setting(
        "target", "COLUMN", "a name, or a number from 1; default: the last, or none for images", _verbatim
    ),
    "positive": Setting("positive", "LABEL", "the class to set against the rest", _verbatim),
    "drop": _rare("drop", "COLUMNS", "names or numbers of columns to leave out, with commas"),
    "one_hot": _rare("one-hot", "COLUMNS", "columns of numbers to read as classes"),
    "standardize": Setting("standardize", "", "give every feature mean 0 and variance 1", _switch),
    "intercept": _rare("intercept", "", "add a feature that is always 1", _switch),
    "test_share": _rare("test share", "SHARE", "of the rows to hold out, such as 0.2", parse_number),
    "layers": Setting(
        "layers", "N,N,…", "an autoencoder's, down to its code; default 100,50,25,6", parse_wholes
    ),
    "pixels": Setting("pixels", "N", "along the side of a generated curve; default 12", parse_whole),
    "samples": Setting("samples", "N", "generated curves; default 2000", parse_whole),
    "updates": Setting(
        "updates", "N", "of an autoencoder, which also pace its ramp; default 1500", parse_whole
    ),
    "dim": Setting("n", "N", "the dimension; default 60", parse_whole),
    "seed": Setting("seed", "N", "of the random draws; default 228", parse_whole),
    "angle": Setting("angle", "DEGREES", "by which the 2-D valley is turned; default 0", parse_number),
    "kappa": Setting("κ", "K", "the condition number L/μ; default 100", parse_number),
    "mu": Setting("μ", "MU", "the least curvature; on data, the ridge weight", parse_number),
    "L": Setting("L", "L", "the greatest curvature; default 1", parse_number),
    "x0": Setting("x₀", "X,Y,…", "the start; one number fills every coordinate", parse_numbers),
    "noise": _rare(
        "noise", "SIGMA", "the standard deviation added to each entry of a gradient", parse_number
    ),
    "batch": _rare("batch", "ROWS", "on data, the rows drawn for each gradient; default: all", parse_whole),
    "header": _rare("header", "LINE", "the line of the columns' names, or 0 for none", parse_whole),
    "delimiter": _rare("delimiter", "SIGN", "one sign, or comma, semicolon, tab or space"),
    "decimal": _rare("decimal", "MARK", "point or comma"),
    "encoding": _rare("encoding", "NAME", "such as utf-8, cp1251 or koi8-r"),
}
