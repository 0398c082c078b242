"""A problem's settings, family by family. The panel and the flags list them in this order."""

import codecs
from dataclasses import dataclass
from typing import TypeVar, dataclass_transform

from problems.core.errors import (
    InputError,
    check_choice,
    check_range,
    check_whole,
    parse_wholes,
)
from problems.core.phrases import phrase
from problems.settings.point import parse_point
from problems.settings.setting import COLUMNS, FILE, SWITCH, TEXT, Kind, flattened, number, setting, whole

MAX_DIM = 5000
MAX_KAPPA = 1e16
MAX_HORIZON = 40  # steps of a worst case, whose cost grows as their sixth power
DEFAULT_HORIZON = 10
WORST_CASE, WORST_METRICS = "worst-case", ("gap", "distance", "grad_norm")
MAX_SIZE = 1e30  # of μ, L and coordinates: their products must stay far from overflow
SPECTRA = ("random", "clustered", "uniform", "hilbert")
DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "\\t": "\t", "space": " "}
DECIMALS = {"point": ".", "comma": ",", ".": ".", ",": ","}

Part = TypeVar("Part")


@dataclass_transform(kw_only_default=True, frozen_default=True)
def part(fields: type[Part]) -> type[Part]:
    """Fields alone: `Problem` has the methods, and writing them for each part too would slow the launch."""
    fields.__doc__ = fields.__name__  # or one would be made up, slowly
    return dataclass(frozen=True, kw_only=True, init=False, repr=False, eq=False)(fields)


@dataclass(frozen=True)
class Named:
    name: str = "quadratic"


@part
class FormulaSettings:
    formula: str | None = setting(
        TEXT,
        phrase("formula"),
        "TEXT",
        phrase("as on a blackboard, in numpy or in LaTeX: (1-x)^2+100(y-x^2)^2"),
    )


def _parse_spectrum(what: str, text: str) -> str:
    check_choice(phrase("spectrum"), text, SPECTRA)
    return text


@part
class MatrixSettings:
    spectrum: str = setting(
        Kind(parse=_parse_spectrum), phrase("spectrum"), "NAME", ", ".join(SPECTRA), default="random"
    )
    matrix: str | None = setting(
        FILE, phrase("matrix"), "FILE", phrase("your own A: Matrix Market, .npy, .npz or CSV"), rare=True
    )
    rhs: str | None = setting(
        FILE, phrase("rhs"), "FILE", phrase("the b of a matrix, in the same formats; default: A·1"), rare=True
    )


@part
class DataSettings:
    data: str | None = setting(
        FILE,
        phrase("data"),
        "FILE",
        phrase("a file such as CSV, Excel or LIBSVM, or penguins; default: generated"),
    )
    target: str | None = setting(
        COLUMNS,
        phrase("target"),
        "COLUMN",
        phrase("a name, or a number from 1; default: the last, or none for images"),
    )
    positive: str | None = setting(
        Kind((str, int, float)), phrase("positive"), "LABEL", phrase("the class to set against the rest")
    )
    drop: str | None = setting(
        COLUMNS,
        phrase("drop"),
        "COLUMNS",
        phrase("names or numbers of columns to leave out, with commas"),
        rare=True,
    )
    one_hot: str | None = setting(
        COLUMNS, phrase("one-hot"), "COLUMNS", phrase("columns of numbers to read as classes"), rare=True
    )
    fill: str | None = setting(
        COLUMNS,
        phrase("fill"),
        "COLUMNS",
        phrase("columns whose gaps take their mean, or a class of their own"),
        rare=True,
    )
    case_sensitive: bool = setting(
        SWITCH, phrase("keep case"), "", phrase("keep words like AA and Aa apart"), default=False, rare=True
    )
    totals: str | None = setting(
        Kind(check=lambda what, value: check_choice(what, value, ("skip", "keep"))),
        phrase("totals"),
        "WHAT",
        phrase("skip or keep the rows labelled as totals; default: by their numbers"),
        rare=True,
    )
    standardize: bool = setting(
        SWITCH, phrase("standardize"), "", phrase("give every feature mean 0 and variance 1"), default=False
    )
    intercept: bool = setting(
        SWITCH, phrase("intercept"), "", phrase("add a feature that is always 1"), default=False, rare=True
    )
    test_share: float = setting(
        number(0, 0.99),
        phrase("test share"),
        "SHARE",
        phrase("of the rows to hold out, such as 0.2"),
        default=0.0,
        rare=True,
    )


def _check_layers(what: str, layers: tuple[int, ...]) -> None:
    check_whole(phrase("the number of layers"), len(layers), 1, 20)
    for units in layers:
        check_whole(phrase("each of {what}", what=what), units, 1, 10_000)


@part
class NetworkSettings:
    layers: tuple[int, ...] | None = setting(
        Kind((list,), parse_wholes, _check_layers, flattened, int),
        phrase("layers"),
        "N,N,…",
        phrase("an autoencoder's, down to its code; default 100,50,25,6"),
    )
    pixels: int | None = setting(
        whole(2, 100), phrase("pixels"), "N", phrase("along the side of a generated curve; default 12")
    )
    samples: int | None = setting(
        whole(1, 10**6), phrase("samples"), "N", phrase("generated curves; default 2000")
    )
    updates: int | None = setting(
        whole(1, 10**9),
        phrase("updates"),
        "N",
        phrase("of an autoencoder, which also pace its ramp; default 1500"),
    )


@part
class AdversarySettings:
    against: str = setting(
        TEXT,
        phrase("against"),
        "METHOD",
        phrase("what worst-case or worst-cycle is built against, as for --method; default hb"),
        default="hb",
    )
    against_steps: int | None = setting(
        whole(1, MAX_HORIZON),
        phrase("at step"),
        "N",
        phrase("at which worst-case is worst; default: --iterations, or 10"),
    )
    against_metric: str | None = setting(
        Kind(check=lambda what, value: check_choice(what, value, WORST_METRICS)),
        phrase("in"),
        "METRIC",
        phrase("in which worst-case is worst; default: --metric, or gap"),
    )


@part
class GeneratorSettings:
    dim: int | None = setting(whole(1, MAX_DIM), "n", "N", phrase("the dimension; default 60"))
    seed: int = setting(
        whole(0, 2**32 - 1), phrase("seed"), "N", phrase("of the random draws; default 228"), default=228
    )
    angle: float = setting(
        number(-360, 360),
        phrase("angle"),
        "DEGREES",
        phrase("by which the 2-D valley is turned; default 0"),
        default=0.0,
    )


@part
class CurvatureSettings:
    kappa: float | None = setting(
        number(1, MAX_KAPPA), "κ", "K", phrase("the condition number L/μ; default 100")
    )
    mu: float | None = setting(
        number(0, MAX_SIZE), "μ", "MU", phrase("the least curvature; on data, the ridge weight")
    )
    L: float | None = setting(
        number(1 / MAX_SIZE, MAX_SIZE), "L", "L", phrase("the greatest curvature; default 1")
    )


def _check_start(what: str, start: tuple[float, ...]) -> None:
    for coordinate in start:
        check_range(what, coordinate, -MAX_SIZE, MAX_SIZE)


@part
class StartSettings:
    x0: tuple[float, ...] | None = setting(
        Kind((list, float), parse_point, _check_start, flattened, float),
        "x₀",
        "X,Y,…",
        phrase("the start; one number fills every coordinate"),
    )


@part
class NoiseSettings:
    noise: float = setting(
        number(0, MAX_SIZE),
        phrase("noise"),
        "SIGMA",
        phrase("the standard deviation added to each entry of a gradient"),
        default=0.0,
        rare=True,
    )
    batch: int | None = setting(
        whole(1, 10**9),
        phrase("batch"),
        "ROWS",
        phrase("on data, the rows drawn for each gradient; default: all"),
        rare=True,
    )


def _check_delimiter(what: str, sign: str) -> None:
    if sign not in DELIMITERS and (len(sign) != 1 or sign in '"\r\n\0'):
        raise InputError(
            phrase("delimiter must be one sign, or comma, semicolon, tab or space, not {sign!r}", sign=sign)
        )


def _check_decimal(what: str, mark: str) -> None:
    if mark not in DECIMALS:
        check_choice(what, mark, ("point", "comma"))


def _check_encoding(what: str, name: str) -> None:
    try:
        "a".encode(name or "utf-8")  # this also refuses codecs that are not for text
        codecs.getincrementaldecoder(name or "utf-8")
    except (LookupError, ValueError):
        raise InputError(
            phrase("unknown encoding {name!r}; try one like utf-8 or cp1251", name=name)
        ) from None


@part
class DialectSettings:
    header: int | None = setting(
        whole(0, 100_000),
        phrase("header"),
        "LINE",
        phrase("the line of the columns' names, or 0 for none"),
        rare=True,
    )
    sheet: str | None = setting(
        COLUMNS,
        phrase("sheet"),
        "NAME",
        phrase("of a workbook, by name or number; default: the first"),
        rare=True,
    )
    delimiter: str | None = setting(
        Kind(check=_check_delimiter),
        phrase("delimiter"),
        "SIGN",
        phrase("one sign, or comma, semicolon, tab or space"),
        rare=True,
    )
    decimal: str | None = setting(
        Kind(check=_check_decimal), phrase("decimal"), "MARK", phrase("point or comma"), rare=True
    )
    encoding: str | None = setting(
        Kind(check=_check_encoding),
        phrase("encoding"),
        "NAME",
        phrase("such as utf-8, cp1251 or koi8-r"),
        rare=True,
    )
