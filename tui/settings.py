"""A problem's settings as text: the flags, the panel's rows and the form's fields all come from here."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from problems.errors import check_choice, parse_number, parse_numbers, parse_whole
from problems.objectives.spectra import SPECTRA


@dataclass(frozen=True)
class Setting:
    label: str
    metavar: str
    help: str
    parse: Callable[[str, str], Any]  # given what to call it in a message, and the text


def _verbatim(what: str, text: str) -> str:
    return text


def _spectrum(what: str, text: str) -> str:
    check_choice("spectrum", text, SPECTRA)
    return text


# The keys are the fields of Problem.
SETTINGS = {
    "spectrum": Setting("spectrum", "NAME", ", ".join(SPECTRA), _spectrum),
    "data": Setting("data", "FILE", "a LIBSVM, CSV or TSV file; default: generated", _verbatim),
    "target": Setting("target", "COLUMN", "a name, or a number from 1; default: the last", _verbatim),
    "positive": Setting("positive", "LABEL", "the class to set against the rest", _verbatim),
    "dim": Setting("n", "N", "the dimension; default 60", parse_whole),
    "seed": Setting("seed", "N", "of the random draws; default 228", parse_whole),
    "angle": Setting("angle", "DEGREES", "by which the 2-D valley is turned; default 0", parse_number),
    "kappa": Setting("κ", "K", "the condition number L/μ; default 100", parse_number),
    "mu": Setting("μ", "MU", "the least curvature; on data, the ridge weight", parse_number),
    "L": Setting("L", "L", "the greatest curvature; default 1", parse_number),
    "x0": Setting("x₀", "X,Y,…", "the start; one number fills every coordinate", parse_numbers),
}
