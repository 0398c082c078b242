import csv
import json
import re
import shlex
from unittest.mock import Mock
from xml.etree import ElementTree

import numpy as np
import pytest
from markdown_it import MarkdownIt
from PIL import Image
from pytest import approx

from problems import Experiment, Method, load
from problems.views import SHOWN
from tui import exports

LABELS = ["=1+1", "a|b *c* <i>&amp;[x](y)", r"$\input{x}_%#~^--", '"шар", `α`']
LABELLED = [f"--method=hb:beta=0.{place},label={label}" for place, label in enumerate(LABELS)]


@pytest.fixture
def export(accel, tmp_path):
    def exported(name, *flags):
        status, out, err = accel("export", "-o", str(tmp_path / name), *flags)
        assert (status, out) == (0, ""), err
        return tmp_path / name

    return exported


@pytest.mark.parametrize(
    ("name", "flags", "command"),
    [
        ("a.csv", "--every 7", "run --format csv --every 7"),
        ("a.json", "", "run --format json"),
        ("a.csv", "--of table --kappas 2,10", "table --format csv --kappas 2,10"),
        ("a.json", "--of table --kappas 2,10", "table --format json --kappas 2,10"),
        ("a.md", "--kappas 2,10", "table --format markdown --kappas 2,10"),
        ("a.TEX", "--kappas 2,10", "table --format latex --kappas 2,10"),
    ],
)
def test_a_file_holds_what_the_command_prints(accel, export, name, flags, command):
    written = export(name, "--kappa", "9", *flags.split()).read_text(encoding="utf-8")
    assert written == accel(*command.split(), "--kappa", "9")[1] != ""


def test_files_of_one_content_are_computed_once(export, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(exports, "run_on", spy := Mock(wraps=exports.run_on))
    runs = json.loads(export("a.json", "-o", "a.csv", "--iterations", "2").read_text())["runs"]
    rows = csv.DictReader((tmp_path / "a.csv").read_text().splitlines())
    assert [float(row["gap"]) for row in rows] == [gap for run in runs for gap in run["gap"]]
    assert spy.call_count == 1


def test_in_the_c_locale_the_messages_are_ascii_and_the_file_is_not(accel, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C")
    flags = "--problem least-squares --data penguins --target year --method gd --iterations 1 --size 80x24"
    err = accel("export", "-o", "a.svg", *flags.split())[2]
    assert (err.isascii(), "K = " in err) == (True, True)
    assert "κ=" in (tmp_path / "a.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize(("content", "warned"), [("figure", True), ("traces", False)])
def test_a_content_that_no_file_can_hold_gets_a_warning(accel, monkeypatch, tmp_path, content, warned):
    monkeypatch.chdir(tmp_path)
    status, _, err = accel("export", "-o", "a.csv", "-o", "a.toml", "--of", content, "--iterations", "1")
    assert (status, f"--of {content} has no effect" in err) == (0, warned)


def test_a_saved_file_gives_the_same_numbers_and_flags_override_it(export, document):
    flags = shlex.split("--spectrum clustered --kappa 7 --seed 5 --method nag:beta=k/(k+2) --iterations 30")
    path = str(export("a.toml", *flags))
    assert document("run", path) == document("run", *flags)
    assert document("run", path, "--mu", "0.5")["problem"]["kappa"] == 2
    assert load(path).methods == (Method("nag", beta="k/(k+2)"),)


def test_the_typeset_tables_have_the_lecture_s_counts(export):
    flags = ("--method", "gd", "--tol", "0.1", "--kappas", "10,1000")
    assert re.search(r"\| 1000 \| \d+ \(1152\) \|", export("a.md", *flags).read_text(encoding="utf-8"))
    latex = export("a.tex", *flags).read_text(encoding="ascii")
    assert re.search(r"1000 & \d+ \(1152\) \\\\", latex)
    assert re.findall(r"\\begin\{(\w+)", latex) == re.findall(r"\\end\{(\w+)", latex)[::-1] != []


def test_labels_stay_text_in_csv_and_json(export):
    for name, flags in (("a.csv", ["--iterations", "0"]), ("b.csv", ["--of", "table", "--kappas", "2"])):
        with export(name, *flags, *LABELLED).open(encoding="utf-8", newline="") as file:
            assert [row["label"] for row in csv.DictReader(file)] == ["'=1+1", *LABELS[1:]]
    runs = json.loads(export("a.json", "--iterations", "0", *LABELLED).read_text())["runs"]
    assert [run["label"] for run in runs] == LABELS


def test_labels_stay_text_in_markdown(export):
    text = export("a.md", "--kappas", "2", *LABELLED).read_text(encoding="utf-8")
    page = ElementTree.fromstring(f"<p>{MarkdownIt().enable('table').render(text)}</p>")
    assert [(cell.text, len(cell)) for cell in page.iter("th")] == [(label, 0) for label in ("κ", *LABELS)]


def test_labels_stay_text_in_latex(export):
    text = export("a.tex", "--kappas", "2", *LABELLED).read_text(encoding="utf-8")
    heading = next(line for line in text.splitlines() if "=1+1" in line).split(" & ")
    assert heading[2] == r"a\textbar{}b *c* \textless{}i\textgreater{}\&amp;{[}x{]}(y)"
    assert heading[3] == r"\$\textbackslash{}input\{x\}\_\%\#\textasciitilde{}\textasciicircum{}-{}-{}"


def test_labels_stay_text_in_svg_which_stands_alone(export):
    text = export("a.svg", "--size", "140x40", "--iterations", "20", *LABELLED).read_text(encoding="utf-8")
    picture = ElementTree.fromstring(text)
    words = "".join(picture.itertext()).replace("\xa0", " ")
    assert [label for label in LABELS if label not in words] == []
    assert "k=20" in words
    assert not re.search(r"url\([^#]", text)


@pytest.mark.parametrize("view", SHOWN)
def test_every_view_exports_with_its_fonts_embedded(export, tmp_path, view):
    network = ["--problem=autoencoder", "--layers=2", "--pixels=3", "--samples=9", "--updates=3"]
    problem = (
        network if SHOWN[view].for_networks else ["--problem=quadratic-2d", "--kappas=2,5", "--horizon=4"]
    )
    flags = ("--method", r"hb:label=$\frac{$--<&", "--view", view, "--of", "figure", *problem)
    pdf = export("a.pdf", "-o", str(tmp_path / "a.svg"), "-o", str(tmp_path / "a.png"), *flags).read_bytes()
    assert (pdf[:4], b"/FontFile2" in pdf, b"/Type3" in pdf) == (b"%PDF", True, False)
    svg = ElementTree.parse(tmp_path / "a.svg")
    assert (svg.getroot().get("width"), svg.findall(".//{*}text")) == ("244.8pt", [])  # letters are outlines
    with Image.open(tmp_path / "a.png") as picture:
        assert picture.width == 2040
        picture.verify()


@pytest.mark.parametrize(
    ("size", "inches"), [("7x4", (7, 4)), ("17.78 × 10.16 cm", (7, 4)), ("254x127mm", (10, 5))]
)
def test_a_figure_takes_the_size_that_is_asked(export, size, inches):
    svg = ElementTree.parse(export("a.svg", "--of", "figure", "--figure-size", size)).getroot()
    assert [float(svg.get(side).removesuffix("pt")) / 72 for side in ("width", "height")] == approx(inches)


def test_a_png_is_large_and_on_white_even_when_a_run_diverges(export):
    pixels = np.asarray(Image.open(export("a.png", "--method", "hb:alpha=1e300", "--method", "gd")))
    assert pixels.shape[1] >= 1500
    assert 0.8 < np.mean(pixels == 255) < 0.995


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("", "--output"),
        ("-o a.jpg", "must end in one of .png"),
        ("-o a.svg --size 3", "--size"),
        ("-o a.png --figure-size wide", "--figure-size must be like 7"),
        ("-o a.png --figure-size 900x600", "from 2 to 40 inches"),
        ("-o a.png --view theory --figure-size 3x2", "needs a height of"),
        ("-o a.png --view modes --page 5", "page must be"),
        ("-o a.csv --every 0", "--every"),
        ("-o a.csv -o no/b.csv", "no such folder"),
        ("-o a.png --view map --method steepest", "no figure of this view"),
        ("-o a.png --ghost hb:beta=x", "--ghost hb:beta=x: beta must be"),
        ("-o a.csv --lesson toor", "did you mean 'tour'"),
        ("-o a.csv --lesson tour --step 99", "--step of tour must be"),
        ("-o a.csv --step 2", "--step needs a lesson"),
    ],
)
def test_bad_input_writes_nothing(accel, tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    status, _, err = accel("export", *arguments.split())
    assert (status, list(tmp_path.iterdir())) == (2, [])
    assert cause in err


def test_only_force_replaces_a_file(accel, export, write, tmp_path):
    status, _, err = accel("export", "-o", write("old", "a.toml"))
    assert (status, (tmp_path / "a.toml").read_text()) == (2, "old")
    assert "--force" in err
    assert load(export("a.toml", "--force")) == Experiment()
