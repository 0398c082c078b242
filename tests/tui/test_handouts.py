import base64
import gzip
import hashlib
import io
import json
import math
import os
import re
import shlex
import shutil
import subprocess
from html import unescape
from html.parser import HTMLParser
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement

import numpy as np
import pytest
from PIL import Image

from problems import Experiment, Problem
from problems.experiments.lesson import Place
from problems.figures import palette
from problems.figures.figure import Axis, Figure, Gallery, ImageRow, Plot
from problems.figures.marks import HeatMap
from problems.lessons import find_lesson
from tests.tui.driving import closed, press, running, screen_text, shown
from tui.exports import handout
from tui.exports.handout import sheets, stops
from tui.exports.handout.panes import figure_html

ODD = '</script><img src="x.png" onerror=alert(1)> &amp; $a$ {b} шар'
# On this valley, with α = 2/(μ + L), descent's distance shrinks by exactly (κ − 1)/(κ + 1) a step.
LESSON = f"""
title = '{ODD}'
problem = {{ name = "quadratic-2d", kappa = 10 }}
metric = "distance"
tol = 0.1

[[steps]]
title = '{ODD}'
text = '''{ODD}

The second paragraph.'''
try = '{ODD}'
methods = [{{ name = "gd", label = "<b>best</b>&" }}]

[[steps]]
title = "The matrix"
methods = ["hb:beta=0.3"]
view = "modes"
page = 4
"""


class Parsed(HTMLParser):
    """It fails on an element that is not closed in its turn."""

    def __init__(self, html):
        super().__init__()
        self.open = [Element("root")]
        self.feed(html)
        (self.root,) = self.open

    def handle_starttag(self, tag, attrs):
        element = SubElement(self.open[-1], tag, dict(attrs))
        self.open += [element] * (tag not in ("meta", "link", "input", "img"))

    def handle_endtag(self, tag):
        assert self.open.pop().tag == tag

    def handle_data(self, data):
        SubElement(self.open[-1], "data").text = data


def text_of(html):
    return "".join((Parsed(html).root if isinstance(html, str) else html).itertext())


def sections(html):
    return Parsed(html).root.findall(".//section")


def sliders_of(section):
    """By their symbols."""
    controls = section.find(".//div[@data-sliders]")
    packed = (
        []
        if controls is None
        else json.loads(gzip.decompress(base64.b64decode(controls.get("data-sliders"))))
    )
    return {each["stops"][0][0][0]: each for each in packed}


def moved(slider):
    """The value, figure and command of each stop but the step's own."""
    return [(stop[0].partition(" = ")[2], *stop[1:]) for stop in slider["stops"] if stop[1:]]


def command_in(html):
    return text_of((Parsed(html).root if isinstance(html, str) else html).find(".//code"))


@pytest.fixture(autouse=True)
def quick(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(stops, "STOPS", 4)
    monkeypatch.setattr(sheets, "PATIENCE", math.inf)
    Path("own.toml").write_text(LESSON, encoding="utf-8")


@pytest.fixture
def export(accel):
    def exported(*flags):
        status, _, err = accel("export", "-o", "a.html", "--force", *flags)
        assert status == 0, err
        return Path("a.html").read_text(encoding="utf-8")

    return exported


@pytest.fixture(scope="module")
def made():
    return {}


@pytest.fixture
def own(export, made):
    """The handout of own.toml, which is made once."""
    if not made:
        made["html"] = export("own.toml")
    return made["html"]


@pytest.fixture
def no_sliders(monkeypatch):
    monkeypatch.setattr(sheets, "PATIENCE", -1)


def test_a_lesson_has_every_step_s_words_figure_and_command_with_no_script(export, no_sliders):
    lesson = find_lesson("steepest")
    html = export("--lesson", "steepest")
    for number, (step, section) in enumerate(zip(lesson.steps, sections(html), strict=True), start=1):
        assert all(
            " ".join(each.split()) in text_of(section) for each in (step.title, step.text, step.suggestion)
        )
        assert section.findall(".//figure//svg//path")
        assert command_in(section) == f"accel-tui --lesson steepest --step {number}"
    ids = re.findall(r' id="(.*?)"', html)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'href="#(.*?)"', html)) <= set(ids)
    assert [each.get("id") for each in sections(export("--lesson", "steepest", "--step", "2"))] == ["step-2"]


def test_each_stop_shows_its_own_value_s_run_and_its_command_gives_that_again(own, document):
    section = sections(own)[0]
    slider = sliders_of(section)["κ"]
    assert [stop[0] for stop in slider["stops"]] == [f"κ = {kappa}" for kappa in (2, 5, 10, 20, 50)]
    assert slider["own"] == 2
    assert "κ = 10" in slider["away"]
    assert ", 12 steps" in text_of(section)
    for value, figure, command in moved(slider):
        steps = math.ceil(math.log(0.1) / math.log((int(value) - 1) / (int(value) + 1)))
        assert f", {steps} steps" in text_of(figure)
        assert document("run", *shlex.split(command_in(command))[1:])["runs"][0]["iterations"] == steps


def test_a_method_that_has_moved_loses_its_label_and_diverges_past_two_over_L(own):
    slider = sliders_of(sections(own)[0])["α"]
    told = {float(value.removesuffix("/L")): text_of(figure) for value, figure, _ in moved(slider)}
    assert min(told) < 2 < max(told)
    assert all(("GD diverges" in text) == (alpha > 2) and "best" not in text for alpha, text in told.items())


def test_a_paused_experiment_slides_through_its_steps(export):
    flags = "--problem hobbits --method gd:alpha=0.05 --iterations 3 --pause 1"
    symbol, slider = next(iter(sliders_of(sections(export(*flags.split()))[0]).items()))
    assert (symbol, slider["own"]) == ("k", 1)
    assert [(k, command_in(command)[-9:]) for k, _, command in moved(slider)] == [
        (k, f"--pause {k}") for k in "023"
    ]


def test_an_experiment_with_no_parameter_to_move_slides_through_its_steps(export):
    (section,) = sections(export("--problem", "rosenbrock", "--method", "steepest", "--iterations", "2"))
    assert [stop[0] for stop in sliders_of(section)["k"]["stops"]] == ["k = 0", "k = 1", "k = 2"]


def test_a_user_s_text_stays_text_and_nothing_can_be_fetched(own):
    root = Parsed(own).root
    for path in ("title", "h1", "h2", "nav", "div[@class='text']/p", "div[@class='try']"):
        assert ODD in text_of(root.find(f".//{path}"))
    assert "<b>best</b>&" in text_of(root.find(".//svg"))
    frames = [
        each for part in sections(own) for slider in sliders_of(part).values() for each in moved(slider)
    ]
    elements = [*root.iter(), *(each for frame in frames for each in Parsed("".join(frame)).root.iter())]
    assert not [each for each in elements if each.tag == "img" or (each.tag, text_of(each)) == ("b", "best")]
    addresses = {each.get(key) for each in elements for key in ("src", "href")} - {None}
    assert all(each.startswith(("#", "data:")) for each in addresses)
    assert not re.search(r"https?:|@import|url\((?!#)", own)
    (script,) = root.iter("script")
    digest = base64.b64encode(hashlib.sha256(text_of(script).encode()).digest()).decode()
    policy = root.find(".//meta[@http-equiv='Content-Security-Policy']").get("content")
    assert policy.startswith("default-src 'none';")
    assert f"script-src 'sha256-{digest}';" in policy


def test_a_command_names_the_files_it_needs_but_not_the_author_s_folders(
    export, no_sliders, tmp_path, monkeypatch
):
    (tmp_path / "marks.csv").write_text("1,2\n2,3\n3,7\n")
    (tmp_path / "elsewhere").mkdir()
    monkeypatch.chdir("elsewhere")
    for flags, name in ((["--lesson"], "own.toml"), (["--problem", "least-squares", "--data"], "marks.csv")):
        html = export(*flags, str(tmp_path / name))
        assert f"{flags[-1]} {name}" in command_in(html)
        assert f"It needs the file {name}." in html
        assert tmp_path.name not in html


def test_flags_that_change_a_step_take_its_text_away(accel, no_sliders):
    status, _, err = accel("export", "own.toml", "--kappa", "5", "-o", "a.html")
    (section,) = sections(Path("a.html").read_text(encoding="utf-8"))
    assert (status, "without the lesson's text" in err) == (0, True)
    assert "κ=5" in text_of(section)
    assert "second paragraph" not in text_of(section)


def test_stops_are_given_up_to_fit(own, export, monkeypatch):
    def count(html):
        return sum(len(moved(slider)) for part in sections(html) for slider in sliders_of(part).values())

    monkeypatch.setattr(handout, "MOST_BYTES", most := len(own.encode()) - 1500)
    thinned = export("own.toml")
    assert len(thinned.encode()) <= most
    assert 0 < count(thinned) < count(own)


@pytest.mark.parametrize(
    ("lesson", "fault"),
    [
        (f"[[steps]]\ntext = '{'шар ' * 290_000}'", "a handout may have 2 MB"),
        ("[[steps]]\n[[steps]]\nproblem = { name = 'logistic', data = 'lost.csv' }", "step 2: lost.csv"),
        ("view = 'images'", "there is no figure of this view"),
    ],
    ids=["too large", "a later step", "no figure"],
)
def test_what_cannot_be_handed_out_is_refused_and_writes_nothing(accel, no_sliders, lesson, fault):
    Path("own.toml").write_text(lesson, encoding="utf-8")
    status, _, err = accel("export", "own.toml", "-o", "a.html")
    assert (status != 0, fault in err, Path("a.html").exists()) == (True, True, False), err


def test_a_heat_map_has_each_theme_s_colours_and_images_keep_their_greys():
    def pixels(address):
        return np.asarray(Image.open(io.BytesIO(base64.b64decode(address.partition(",")[2]))).convert("RGB"))

    heat = HeatMap(lambda x, y: (x > 0.5) + 0 * y[:, None].astype(int), palette.SPEEDS[-2:])
    images = Gallery((ImageRow("a", "", "", np.array([[[0.0, 1.0]]])),))
    root = Parsed(
        figure_html(Figure((Plot(Axis("x", 0, 1), Axis("y", 0, 1), (heat,)), images)), "", "a")
    ).root
    for image in (root.find(f".//image[@class='{theme}']") for theme in ("light", "dark")):
        ends = ["#" + bytes(each).hex() for each in pixels(image.get("href"))[0, [0, -1]]]
        assert ends == [palette.in_theme(each, image.get("class") == "light") for each in heat.colours]
    assert pixels(root.find(".//img").get("src"))[0, :, 0].tolist() == [0, 255]


async def test_the_app_writes_the_open_lesson_or_else_what_is_on_screen(no_sliders):
    async with running(Experiment(Problem("hobbits"))) as pilot:
        pilot.app.main_screen.request(lambda engine: engine.turn_to(Place(find_lesson("own.toml"), 1)))
        await press(pilot, "K")
        for keys in (["end"], ["end", "up"]):
            await pilot.press("w")
            await shown(pilot, "─ Export ─")
            assert "HTML of all its steps" in screen_text(pilot)
            await pilot.press(*keys, "enter", "enter")
            await closed(pilot)
            await shown(pilot, "Wrote")
    lesson, screen = (
        sections(Path(name).read_text(encoding="utf-8")) for name in ("own.html", "own-1-handout.html")
    )
    assert (len(lesson), "κ=10" in text_of(lesson[0])) == (2, True)
    assert (len(screen), "κ=15" in text_of(screen[0])) == (1, True)


# The page's own policy lets no other script into it, so this works it from outside, at a phone's width.
DRIVER = """<iframe src="a.html" width="360" height="700"></iframe><pre></pre><script>
onload = async () => {
  const page = frames[0].document, seen = [], find = (selector) => page.querySelector(selector);
  while (find("#still")) await new Promise((resume) => setTimeout(resume, 10));
  const parts = ["output", ".status", "figure", "code"];
  const note = () => seen.push({
    ...Object.fromEntries(parts.map((each) => [each, find(each).textContent])),
    away: find(".back").offsetWidth > 0,
    overflows: page.documentElement.scrollWidth > page.documentElement.clientWidth,
  });
  note();
  find("input").value = 3;
  find("input").dispatchEvent(new Event("input"));
  note();
  find(".back").click();
  note();
  find(".choices button + button").click();
  note();
  document.querySelector("pre").textContent = JSON.stringify(seen);
};
</script>"""


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs Chromium")
def test_in_a_browser_the_slider_moves_the_figure_and_says_so(own, tmp_path):
    Path("a.html").write_text(own, encoding="utf-8")
    Path("driver.html").write_text(DRIVER, encoding="utf-8")
    flags = shlex.split(
        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
        "--disable-sync --disable-component-update --allow-file-access-from-files "
        "--virtual-time-budget=100000000 --dump-dom"
    ) + ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    command = [
        "chromium",
        *flags,
        f"--user-data-dir={tmp_path / 'profile'}",
        (tmp_path / "driver.html").as_uri(),
    ]
    dumped = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300, check=True).stdout
    first, away, back, other = seen = json.loads(unescape(re.search("<pre>(.*?)</pre>", dumped)[1]))
    assert [each["away"] for each in seen] == [False, True, False, False]
    assert not any(each["overflows"] for each in seen)
    assert (first["output"], first["code"]) == ("κ = 10", "accel-tui --lesson own.toml --step 1")
    assert (away["output"], away[".status"]) == ("κ = 20", "The text is about κ = 10, not this figure.")
    assert (
        ", 12 steps" in first["figure"],
        ", 24 steps" in away["figure"],
        "--kappa 20" in away["code"],
    ) == (True,) * 3
    assert back == first
    assert (other["output"], other["figure"]) == ("α = 1.82/L", first["figure"])
