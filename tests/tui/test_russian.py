"""Choosing the language, and Russian on a small screen."""

import re
import shutil
import tomllib
from pathlib import Path

import pytest
from textual.widgets import OptionList

from problems import Experiment, Problem
from problems.core.catalogues import FOLDER, catalogue_of
from problems.core.phrases import speak, spoken, translated
from problems.core.text import searchable
from problems.experiments.lesson import Place
from problems.lessons import built_in, find_lesson
from problems.methods import RULES
from problems.objectives import FAMILIES
from problems.settings.problem import SETTINGS
from problems.studies import kappa_sweep
from problems.views import VIEWS
from tests.tui.driving import press, running, screen_text, settle, shown
from tui.app.accel_app import AccelApp
from tui.app.preferences import Preferences
from tui.commands.language import language_of
from tui.controls.keyboard import SAME_KEY, key_cap
from tui.controls.keys import KEYS, bindings
from tui.engine.engine import Engine
from tui.painters.cell_grid import CellGrid
from tui.panels.methods import BRIEF
from tui.terminal.spelling import spelled

FORMATS = Path(__file__).parent.parent / "formats"
SMALL = Experiment(Problem("quadratic-2d"), tol=1e-3, iterations=60)


@pytest.mark.parametrize(
    ("variables", "language"),
    [
        ("LANG=ru_RU.UTF-8", "ru"),
        ("LANG=ru_RU.UTF-8 LC_ALL=en_GB.UTF-8", "en"),
        ("LANG=en_US.UTF-8 LC_MESSAGES=ru_UA.KOI8-U", "ru"),
        ("LANG=en_US.UTF-8 LC_CTYPE=ru_RU.UTF-8", "en"),
        ("LANG=en_US.UTF-8 LANGUAGE=be:ru:en", "ru"),
        ("LC_ALL=C LANGUAGE=ru", "en"),
        ("LC_ALL= LANG=ru", "ru"),
        ("LANG=rue_SK", "en"),
    ],
)
def test_the_locale(variables, language):
    assert language_of(dict(each.split("=") for each in variables.split())) == language


def test_the_flag_comes_before_what_is_remembered_and_that_before_the_locale(
    accel, config_folder, monkeypatch
):
    def heading(*words):
        return accel(*words)[1].split()[0]

    assert heading("lessons") == "name"
    assert heading("lessons", "--lang", "ru") == heading("--lang=ru", "lessons") == "имя"
    assert not config_folder.exists()
    config_folder.mkdir(parents=True)
    shutil.copy(FORMATS / "settings-1-language.toml", config_folder / "settings.toml")
    assert (heading("lessons"), heading("lessons", "--lang", "en")) == ("имя", "name")
    monkeypatch.setenv("LC_ALL", "ru_RU.UTF-8")
    Preferences.stored().choose(language="en")
    assert heading("lessons") == "name"
    (config_folder / "settings.toml").write_text('language = "xx"')
    assert heading("lessons") == "имя"
    assert "unknown language 'xx'" in Preferences.stored().trouble
    status, _, err = accel("lessons", "--lang", "de")
    assert status == 2
    assert "аргумент --lang: недопустимое значение 'de'" in err


def test_english_reads_no_catalogue(accel):
    catalogue_of.cache_clear()
    assert accel("lessons", "flow")[0] == 0
    assert catalogue_of.cache_info().currsize == 0


ON_DATA = "--problem logistic --data д.csv --iterations 20"


@pytest.mark.parametrize(
    "line",
    [
        f"run {ON_DATA} --format json",
        "run --formula x^4-x^2+y^2 --iterations 5 --format json",
        "run --iterations 5 --format csv",
        "table --kappas 2,3000 --method gd --format json",
        "table --kappas 2,3000 --method gd --format csv",
        "tune --method gd --iterations 3 --format json",
        "worst --method hb --method cg --iterations 2 --format json",
        "lessons --format csv",
        "lessons flow --format json",
        f"lessons {FORMATS.as_posix()}/lesson-1-languages.toml --format json",
        f"export {ON_DATA} --ghost gd --force -o a.toml -o a.json -o a.csv",
        "export --lesson line-fit --step 4 --force -o a.toml -o a.json -o a.csv",
        "completion bash",
    ],
)
def test_what_programs_read_is_the_same_byte_for_byte(accel, write, tmp_path, monkeypatch, line):
    write("а,б,в\n1,да,1\n,нет,0\n3,да,0\n0,нет,0\n4,да,1\n2,нет,1\n", "д.csv")
    monkeypatch.chdir(tmp_path)

    def written(language):
        status, out, _ = accel(*line.split(), "--lang", language)
        assert (status, spoken()) == (0, language)
        return out, [path.read_bytes() for path in sorted(tmp_path.glob("a.*"))]

    assert written("ru") == written("en") != ("", [])


def test_a_figure_follows_the_language(accel, tmp_path):
    line = "export --problem quadratic-2d --iterations 5 --of figure --lang ru -o"
    assert accel(*line.split(), str(tmp_path / "a.svg"))[0] == 0
    assert "<!-- шаги -->" in (tmp_path / "a.svg").read_text(encoding="utf-8")


async def test_the_key_rewords_the_whole_screen_in_either_layout_and_is_remembered(
    config_folder, monkeypatch
):
    monkeypatch.setattr(kappa_sweep, "DEFAULT_KAPPAS", (2, 10))
    lesson = find_lesson("flow")

    async def screens(*keys):
        app = AccelApp(lesson.steps[0].document, Place(lesson, 1), Preferences.stored())
        async with app.run_test(size=(120, 36)) as pilot:
            await press(pilot, "end", "escape")
            return [await press(pilot, key) and screen_text(pilot) for key in keys]

    english, russian, again, _ = await screens("escape", "Z", "Я", "Z")
    assert again == english
    assert "Метод Эйлера" in russian
    assert tomllib.loads((config_folder / "settings.toml").read_text())["language"] == "ru"
    assert await screens("escape") == [russian]


async def test_a_terminal_with_only_ascii_stays_english_and_says_why():
    speak("ru")
    async with AccelApp(SMALL, glyphs="ascii").run_test(notifications=True) as pilot:
        await shown(pilot, "Russian needs more than ASCII")
        await press(pilot, "Z")
        assert spoken() == "en"


def test_every_key_is_bound_under_a_russian_layout_too():
    same_in_both = {*"0123456789", "space", "home", "end", "pageup", "pagedown"}
    same_in_both |= {"equals_sign", "plus", "minus", "asterisk", "question_mark"}
    for key, binding in zip(KEYS, bindings(), strict=True):
        assert key.name in same_in_both or binding.key.split(",") == [key.name, SAME_KEY[key.name]]
    assert [key_cap(name) for name in ("Л", "ю", "ctrl+з")] == ["K", ".", "Ctrl+P"]


@pytest.fixture
def cropped(monkeypatch):
    """The Russian that a painter wrote past the edge of its grid."""
    found, write = [], CellGrid.write

    def watched(grid, column, row, text, style):
        words = spelled(text).rstrip()
        if re.search("[а-я]", words) and not 0 <= column <= grid.width - len(words):
            found.append(words)
        write(grid, column, row, text, style)

    monkeypatch.setattr(CellGrid, "write", watched)
    speak("ru")
    return found


def cut_short(text):
    """Words with dots that the translator did not put there."""
    meant = (FOLDER / "ru" / "messages.po").read_text(encoding="utf-8")
    return [word for word in re.findall(r"\w*[а-яё] ?…", text) if word not in meant]


async def test_no_view_panel_or_dialog_is_cut_short_at_80_by_24(cropped):
    pages = [view.key for view in VIEWS.values() for _ in range(view.pages)]
    dialogs = [key for opener in "pLw=Dsij?Ghy" for key in (opener, "escape")]
    async with running(SMALL) as pilot:
        for key in [*pages, "t", "1", "g", "A", "P", "P", *dialogs, "ctrl+p"]:
            await press(pilot, key, computed=False)
            assert cut_short(screen_text(pilot)) == [], key
            for menu in pilot.app.screen.query(OptionList):  # also the rows that are scrolled away
                room = menu.scrollable_content_region.width
                assert [each.prompt for each in menu.options if len(each.prompt.plain.rstrip()) > room] == []
    assert cropped == []


def test_names_fit_the_panels_at_80_by_24():
    speak("ru")
    assert [title for each in FAMILIES.values() if len(title := translated(each.title)) > 20] == []
    assert [label for each in SETTINGS.values() if len(label := translated(each.label)) > 12] == []
    rows = ((f"▸✓ {rule.label:<3} ", BRIEF.get(rule.name, rule.title)) for rule in RULES.values())
    assert [row for name, title in rows if len(row := name + translated(title)) > 24] == []


@pytest.mark.parametrize("name", [name for name in built_in() if name != "autoencoder"])
def test_no_picture_of_a_lesson_is_cut_short_at_80_by_24(name, cropped):
    """By its first frame. The text of every step is measured with the lessons' tests."""
    for step in find_lesson(name).steps:
        engine = Engine(step.document)
        engine.easels.resize(None, (52, 12))
        frame = engine.frame()
        engine.close()
        assert frame.setup.table or frame.picture.strips
        assert len(translated(frame.picture.hint)) <= 48
    assert cropped == []


def test_a_lesson_s_labels_are_translated_in_every_view():
    speak("ru")
    engine = Engine(find_lesson("line-fit").steps[3].document)
    engine.easels.resize(None, (100, 30))
    texts = []
    for name, view in VIEWS.items():
        for _ in range(view.pages):
            engine.show(name)
            picture = engine.frame().picture
            texts += [strip.text for strip in picture.strips] + [each.plain for each in picture.caption]
    engine.close()
    assert "короткий" in " ".join(texts)
    assert not re.search("short|safe|best|long", " ".join(texts))


async def test_a_list_is_searched_in_russian_with_or_without_the_dots():
    speak("ru")
    async with running(SMALL) as pilot:
        await press(pilot, "Д", *"тяжелого")
        await settle(pilot)
        assert "метод тяжелого шарика" in searchable(screen_text(pilot))
        await press(pilot, "enter")
        assert pilot.app.main_screen.frame.setup.place.lesson.name == "heavy-ball"
