"""One table of data, as people and programs save it."""

import bz2
import gzip
import lzma

import numpy as np

RANDOM = np.random.RandomState(1)
FEATURES = np.round(RANDOM.randn(30, 3) * [1, 1, 2000], 2)
CLASSES = np.where(FEATURES[:, 0] + RANDOM.randn(30) > 0, 1, -1)


def table(delimiter=",", header="a,b,c,y", labels=("0", "1"), number=str, end="\n"):
    rows = [
        [*map(number, row), labels[int(y > 0)]] for row, y in zip(FEATURES.tolist(), CLASSES, strict=True)
    ]
    return "".join(delimiter.join(row) + end for row in [header.split(",")] * bool(header) + rows)


def libsvm(first=1, before="", after=""):
    pairs = (" ".join(f"{i}:{value}" for i, value in enumerate(row, first)) for row in FEATURES.tolist())
    return "".join(f"{y:+} {before}{row}{after}\n" for y, row in zip(CLASSES, pairs, strict=True))


def indexed(text, corner):
    header, *rows = text.splitlines()
    return "\n".join([corner + header, *(f"{number},{row}" for number, row in enumerate(rows))])


def comma(value):
    return str(value).replace(".", ",")


CLEAN = table()
RUSSIAN = table(";", "рост,вес,доход,годен", ("Нет", "да"), comma, "\r\n")
FORMS = {
    "clean.csv": CLEAN,
    "marked.csv": CLEAN.encode("utf-8-sig"),
    "utf-16.txt": table("\t", end="\r\n").encode("utf-16"),
    "utf-16-unmarked.csv": CLEAN.encode("utf-16-le"),
    "utf-16-big.csv": RUSSIAN.encode("utf-16-be"),
    "excel-ru.csv": RUSSIAN.encode("cp1251"),
    "dos-ru.csv": RUSSIAN.encode("cp866"),
    "excel-de.csv": table(";", "größe,b,c,y", ("nein", "ja"), comma).encode("cp1252"),
    "old-mac.csv": table(end="\r"),
    "semicolons.csv": table(";"),
    "decimal-commas.tsv": table("\t", number=comma),
    "headless-commas.csv": table(";", "", number=comma),
    "quoted-commas.csv": table(number=lambda value: f'"{comma(value)}"'),
    "thousands.csv": table(number=lambda value: f'"{value:,}"'),
    "thousands-ru.csv": table(";", number=lambda value: comma(f"{value:_}").replace("_", "\xa0")).encode(
        "cp1251"
    ),
    "thousands-de.csv": table(";", number=lambda value: comma(f"{value:_}").replace("_", ".")),
    "exponents.csv": table(";", number=lambda value: comma(f"{value:.6E}")),
    "true-minus.csv": CLEAN.replace("-", "−"),
    "sep.csv": "sep=|\r\n" + table("|"),
    "title.csv": "Estimates, 2026\n\n" + CLEAN,
    "padded-title.csv": "Опрос;;;\r\nДата:;01.02.2026;;\r\n;;;\r\n" + RUSSIAN,
    "title-alone.csv": "My data\n" + table(header=""),
    "headless.csv": table(header="", labels=("-1", "+1")),
    "headless-words.csv": table(header="", labels=("no", "yes")),
    "empty-rows.csv": "\n" + table(end="\n,,,\n \n"),
    "trailing.csv": table(end=",\n"),
    "quoted.csv": table(header='"a; in\ncm","b ""x""","c","y"', number='"{}"'.format, labels=('"1"', '"2"')),
    "spaced.csv": table(" , "),
    "whitespace.dat": table("   ", ""),
    "pandas.csv": indexed(CLEAN, ","),
    "pandas-twice.csv": indexed(indexed(CLEAN, "Unnamed: 0,"), ","),
    "pandas-unnamed.csv": indexed(table(header="0,1,2,3", labels=("0.0", "1.0")), ","),
    "r.csv": indexed(CLEAN, ""),
    "words.csv": table(labels=("no", "yes")).replace("no", " NO", 5).replace("yes", "Yes ", 5),
    "booleans.csv": table(labels=("FALSE", "True")),
    "missing.csv": CLEAN + "1,NA,2,1\n?,1,1,0\n1,2,3,\n#DIV/0!,1,2,1\n",
    "totals.csv": CLEAN + "Total,1,2,3\n",
    "two-totals.csv": CLEAN + "Общий итог,1,2,3\nAverage,1,1,1\n",
    "bare-sums.csv": CLEAN
    + ",".join(f"{total:.2f}" for total in [*FEATURES.sum(axis=0), np.sum(CLASSES > 0)]),
    "trailing-rows-only.csv": table(end=",\n").replace("y,\n", "y\n"),
    "packed.csv.gz": gzip.compress(RUSSIAN.encode("cp1251")),
    "libsvm": libsvm(),
    "from-zero.txt": "# a comment\n\n" + libsvm(0, "qid:7 ", " # more"),
    "libsvm.gz": gzip.compress(libsvm().encode()),
    "libsvm.bz2": bz2.compress(libsvm().encode()),
    "libsvm.xz": lzma.compress(libsvm().encode()),
}
