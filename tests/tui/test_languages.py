"""In a language with no Latin letters, any English that is left on show has missed its translation."""

import gzip
import json
import re
from base64 import b64decode
from gettext import NullTranslations
from html import unescape
from itertools import chain
from pathlib import Path
from string import ascii_letters

import pytest
from textual.widgets import OptionList

from problems import Experiment, Method, Problem
from problems.core import phrases
from problems.core.metrics import METRICS
from problems.core.phrases import speak
from problems.experiments.display import X_AXIS_NAMES
from problems.lessons import built_in
from problems.methods import RULES
from problems.objectives import FAMILIES
from problems.settings.parts import SPECTRA
from problems.views import SHOWN, VIEWS
from tests.tui.driving import fill_in, press, running, screen_text, shown
from tui.commands.arguments import parser_of
from tui.commands.registry import COMMANDS, command_for
from tui.controls.keyboard import SYMBOLS
from tui.exports.handout import stops

CYRILLIC = "абцдефгхийклмнопярстувшжыз"
RESPELT = str.maketrans(ascii_letters, CYRILLIC + CYRILLIC.upper())
LARGE = (160, 45)
DATA = "а,б,в,г\n1,2,да,1\n2,,нет,0\n3,1,да,1\n0,5,нет,0\n4,4,да,0\n2,2,нет,1\n"


def words_in(*texts):
    """Single letters are mathematics, or keys."""
    return {word for text in texts for word in re.findall(r"[A-Za-z]+(?:[-_][A-Za-z]+)+|[A-Za-z]{2,}", text)}


NAMES = words_in(
    *(rule.label for rule in RULES.values()),
    "accel-tui auto lambda ramp csv exp ln log min max penguins Adagrad RMSprop Adam",
)
AUTHORS = "Ghadimi, Feyzmahdavian and Johansson"  # a citation is not translated
TORCH = "torch optim SGD params lr momentum nesterov True weight_decay"


def respelt(template):
    return re.sub(
        r"(\{\w+[^{}]*\})|[A-Za-z]", lambda found: found[1] or found[0].translate(RESPELT), template
    )


class Pseudo(NullTranslations):
    def gettext(self, message):
        return respelt(message)

    def ngettext(self, one, many, count):
        return respelt(one if count == 1 else many)


@pytest.fixture(autouse=True)
def foreign(tmp_path_factory, monkeypatch):
    monkeypatch.chdir(tmp_path_factory.mktemp("0"))  # not named after the test, since forms show it
    Path("д.csv").write_text(DATA, encoding="utf-8")
    monkeypatch.setattr(phrases, "catalogue_of", lambda language: Pseudo())
    monkeypatch.setenv("LANGUAGE", "ru")
    speak("ru")


def check(text, *allowed):
    assert re.search("[а-я]", text)
    folder = str(Path.cwd())  # it may be cut or wrapped anywhere
    assert not {word for word in words_in(text) - NAMES - words_in(*allowed) if word not in folder}, text


async def look(pilot, keys, *allowed, computed=True):
    """After each of the keys."""
    for key in keys.split():
        await press(pilot, key, computed=computed)
        check(screen_text(pilot), *allowed)


async def await_words(pilot, template, *allowed):
    """For what comes later than the key's frame."""
    check(await shown(pilot, respelt(template)), *allowed)


async def test_the_views_and_panels():
    async with running(Experiment(Problem("quadratic-2d"), tol=1e-3, iterations=60), LARGE) as pilot:
        for number, view in enumerate(VIEWS.values(), start=1):
            await look(pilot, f"{number} " * view.pages, AUTHORS * (view.name == "theory"))
        await look(pilot, "t 1 g f l n n n P")


async def test_a_small_screen_with_a_refusal_and_a_diverging_run():
    async with running() as pilot:
        await look(pilot, "A")
        assert respelt("recover") in screen_text(pilot)
        await look(pilot, "4 4 4 1 N b")
        await await_words(pilot, "has no")


async def test_the_reason_and_the_glossary():
    async with running(size=LARGE) as pilot:
        await look(pilot, "h h h G pagedown")


async def test_a_lesson():
    async with running() as pilot:
        await look(pilot, "L", *built_in())
        await look(pilot, "enter pagedown k")


async def test_a_network():
    problem = Problem("autoencoder", layers=(4, 2), pixels=4, samples=20, updates=2)
    async with running(Experiment(problem, [Method("nag")]), LARGE) as pilot:
        await look(pilot, "7 8", computed=False)


async def test_a_data_file_its_notes_and_its_switches():
    async with running(Experiment(Problem("logistic", data="д.csv"), iterations=20), (80, 30)) as pilot:
        assert pilot.app.main_screen.frame.objective.notes
        await look(pilot, "S I")
        await await_words(pilot, "This problem")
        await look(pilot, "escape shift+tab enter down enter")
        assert pilot.app.screen.query_one("#intercept").value == respelt("no")
        frame = await fill_in(pilot, intercept=respelt("yes"), standardize="no")
        assert (frame.setup.problem.intercept, frame.setup.problem.standardize) == (True, False)


async def test_the_dialogs():
    async with running(Experiment(methods=[Method("hb")], tol=0.1), (80, 90)) as pilot:  # the help fits
        await look(pilot, "?", *SYMBOLS.values())
    async with running(Experiment(methods=[Method("hb")], tol=0.1)) as pilot:
        await look(pilot, "p escape = escape")
        await press(pilot, "y")
        await await_words(pilot, "clipboard", "method hb tol")
        await look(pilot, "escape ctrl+p")
        for option in pilot.app.screen.query_one(OptionList).options:
            check(option.prompt.plain, *built_in(), *SPECTRA, *METRICS, *SYMBOLS.values())
        await press(pilot, "escape", "*")
        await await_words(pilot, "Done.", TORCH)
        await look(pilot, "y", TORCH)


async def test_the_dialogs_for_files():
    async with running() as pilot:
        await look(pilot, "w enter", "PNG SVG CSV JSON Markdown LaTeX quadratic-figure png quadratic")
        await press(pilot, "escape", "i", "ctrl+o")
        await await_words(pilot, "type to narrow")
        await press(pilot, "escape", "escape", "s", "enter")
        await await_words(pilot, "Wrote", "quadratic toml")
        await press(pilot, "s", "enter")
        await await_words(pilot, "Replace it", "quadratic toml")


async def test_the_forms_for_own_problems():
    async with running() as pilot:
        await look(pilot, "D", "Python")
        await press(pilot, "enter")
        await await_words(pilot, "TARGET")
        await look(pilot, "left f escape")
        await look(pilot, "D down", "Python")
        await look(pilot, "enter")
        assert respelt("generated") not in screen_text(pilot)  # the file has no default here
        await press(pilot, "enter")
        await await_words(pilot, "is empty")


@pytest.mark.parametrize("name", ["", *COMMANDS])
def test_help(name, monkeypatch):
    monkeypatch.setenv("COLUMNS", "500")  # so that no name is broken at a hyphen
    command = command_for([name])
    parser = parser_of(command)
    text = parser.format_help().replace(command.examples, "").partition("\n\n")[2]
    text = re.sub(r"(?m)^  \S.*?(  |$)", "", text)  # the flags and commands themselves
    check(text, *FAMILIES, *SPECTRA, *RULES, *SHOWN, *X_AXIS_NAMES, *METRICS)


ON_DATA = "--problem logistic --data д.csv --iterations 20"
RESULTS = [
    f"run {ON_DATA} --every 10 --angle 5",
    "run --method gd --method hb:alpha=5/L --method nag --tol 1e-3",
    "run --formula sqrt(x) --x0 1 --method gd:alpha=9",
    f"table {ON_DATA} --kappas 2,10",
    "table --method gd:alpha=5/L --method hb --kappas 2,10",
    "tune --method hb --method gd:alpha=5/L --iterations 3 --tol 1e-9",
    "lessons",
    "lessons flow",
]


@pytest.mark.parametrize("line", RESULTS)
def test_results_and_notes(accel, line):
    status, out, err = accel(*line.split())
    assert status == 0
    names = [*built_in(), *SHOWN] if "lessons" in line else ["nan", TORCH]
    check(out + err, *names, "angle sqrt")


def test_the_table_of_autoencoders(accel):
    line = "autoencoders --layers 4,2 --pixels 4 --samples 20 --updates 2 --alphas 0.01 --seeds 2 --jobs 1"
    _, out, err = accel(*line.split())
    check(out + err)


@pytest.mark.parametrize("form", ["json", "csv"])
@pytest.mark.parametrize("line", RESULTS)
def test_results_for_programs_stay_english(accel, line, form):
    status, out, _ = accel(*line.split(), "--format", form)
    assert (status, out) == (0, accel(*line.split(), "--format", form, "--lang", "en")[1])


def test_a_saved_file_stays_english(accel):
    line = ("export", *ON_DATA.split(), "--standardize", "--ghost", "gd", "-o")
    check(accel(*line, "ф.toml")[2], "toml")
    accel(*line, "english.toml", "--lang", "en")
    assert Path("ф.toml").read_bytes() == Path("english.toml").read_bytes()


def test_a_handout_with_its_frames(accel, monkeypatch):
    monkeypatch.setattr(stops, "STOPS", 3)
    assert accel("export", "--lesson", "line-fit", "-o", "д.html")[0] == 0
    page = Path("д.html").read_text(encoding="utf-8")
    assert '<html lang="ru">' in page
    assert "accel-tui --lesson line-fit --step 4 --lang ru" in re.sub("<[^>]*>", "", page)
    packed = re.findall('data-sliders="(.*?)"', page)
    assert len(packed) == 4
    for slider in (each for data in packed for each in json.loads(gzip.decompress(b64decode(data)))):
        page += " ".join([slider["title"], slider["here"], slider["away"], *chain(*slider["stops"])])
    check(unescape(re.sub(r"(?s)<(style|script|code)>.*?</\1>|<[^>]*>", " ", page)))


@pytest.mark.parametrize("form", ["markdown", "latex"])
def test_typeset_tables(accel, form):
    out = accel("table", "--kappas", "2,10", "--format", form)[1]
    check(re.sub(r"\\(begin|end)\S*|\\[a-z]+", "", out))


@pytest.mark.parametrize(
    "line",
    [
        "run --kappa 0",
        "run --method hb:beta=ы",
        "run --problem logistic --data ы.csv",
        "run д.csv",
        "run ы.toml ы",
        "run --step 2",
        "run --tol",
        "run --present=1",
        "completion",
        "run --lesson tour --step 99",
        "export",
        "export -o д.csv",
        "export -o ы --size 1x1",
        "autoencoders --problem quadratic",
        "autoencoders --alphas 0",
        "",
    ],
)
def test_errors(accel, line):
    status, _, err = accel(*line.split())
    assert status == 2
    check(err, line, "shell", *FAMILIES)
