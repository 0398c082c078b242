"""Data files of every format, from a little untidy to ruined."""

import io
import zipfile

from tests.fuzz.damage import ODD_WORDS, corrupted, slipped
from tests.problems.data_forms import FORMS
from tests.problems.test_other_formats import FILES

MARKET = "%%MatrixMarket matrix "
SOUND = FORMS | FILES
SOUND |= {
    "symmetric.mtx": MARKET + "coordinate real symmetric\n% made up\n3 3 4\n1 1 2\n2 1 -1\n2 2 2\n3 3 1\n",
    "pattern.mtx": MARKET + "coordinate pattern general\n2 2 2\n1 1\n2 2\n",
    "array.mtx": MARKET + "array integer symmetric\n2 2\n2\n1\n3\n",
    "square.csv": "2,1,0\n1,3,1\n0,1,4\n",
    "classes.arff": "@relation r\n@attribute 'a b' real\n@attribute d date 'yyyy'\n@attribute s string\n"
    "@attribute y {no,'y es'}\n@data\n1,2020,'u',no\n2,2021,v,'y es'\n?,2020,u,no\n{0 4, 1 2020, 2 v}\n",
}
STORED = [name for name in SOUND if name not in FORMS]
CELLS = (
    lambda draw: f"{draw.gauss(0, 1):.3f}",
    lambda draw: f"{draw.gauss(0, 1):.3f}",
    lambda draw: f"{draw.gauss(0, 1) * 10 ** draw.randint(-300, 300):.3g}",
    lambda draw: f"{draw.uniform(0, 9000):,.2f}",
    lambda draw: f"{draw.random():.2f}".replace(".", ","),
    lambda draw: draw.choice("01"),
    lambda draw: str(draw.randrange(5)),
    lambda draw: draw.choice(["yes", "no", "Yes"]),
    lambda draw: draw.choice(["шар", "球", "[red]", "a\nb", "long " * 30]),
    lambda draw: "7",
    lambda draw: "",
)


def untidy_table(draw):
    columns = draw.choices(CELLS, k=draw.choice([1, 2, 3, 3, 5, 30]))
    odd = draw.choice([0, 0, 0.02, 0.2])
    rows = [
        [draw.choice(ODD_WORDS) if draw.random() < odd else cell(draw) for cell in columns]
        for _ in range(draw.choice([0, 1, 2, 8, 8, 40]))
    ]
    names = [draw.choice([f"c{place}"] * 5 + ["y", draw.choice(ODD_WORDS)]) for place in range(len(columns))]
    above = draw.choice([[], [names], [names], [names], [["A title"], [], names], [names, names]])
    below = draw.choice([[], [], [], [["Total", *"1" * (len(columns) - 1)]], [[], ["Source: made up"]]])
    mark = draw.choice(",,;\t| ")

    def quoted(cell):
        return '"' + cell.replace('"', '""') + '"' if {mark, '"', "\n"} & {*cell} else cell

    end = draw.choice(["\n", "\n", "\r\n", "\r", mark + "\n"])
    return "".join(mark.join(map(quoted, row)) + end for row in above + rows + below)


def _changed_inside(draw, content):
    """An archive that is itself sound."""
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(file := io.BytesIO(), "w") as new:
        names = old.namelist()
        chosen = draw.choice(names + [name for name in names if "sheet1" in name] * 10)
        for name in names:
            new.writestr(name, _changed(draw, old.read(name)) if name == chosen else old.read(name))
    return file.getvalue()


def _changed(draw, content):
    if content.startswith(b"PK") and draw.random() < 0.8:
        return _changed_inside(draw, content)
    if draw.random() < 0.25:
        return corrupted(draw, content)
    return slipped(draw, content.decode(errors="surrogateescape")).encode(errors="surrogateescape")


def data_file(draw, damaged=0.9):
    """Its suffix and its content."""
    if draw.random() < 0.4:
        encoding = draw.choice(["utf-8"] * 5 + ["utf-8-sig", "utf-16", "cp1251"])
        return draw.choice([".csv", ".txt"]), untidy_table(draw).encode(encoding, errors="replace")
    name = draw.choice(draw.choice([list(FORMS), STORED]))
    content = SOUND[name].encode() if isinstance(SOUND[name], str) else SOUND[name]
    return "".join(name.partition(".")[1:]), _changed(draw, content) if draw.random() < damaged else content
