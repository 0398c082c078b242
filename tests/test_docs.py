import doctest
import json
import re
import shlex
import shutil
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import pytest

import problems
from problems.formulas.operations import FUNCTIONS
from problems.lessons import built_in
from problems.methods import RULES
from problems.objectives import FAMILIES
from problems.settings.problem import SETTINGS
from problems.settings.setting import flag_of
from problems.theory.further_bounds import FURTHER_BOUNDS
from problems.theory.lower_bounds import LOWER_BOUNDS
from problems.theory.upper_bounds import UPPER_BOUNDS
from tests.inline_words import inline_words
from tui.commands.arguments import parse
from tui.commands.experiment import read_experiment
from tui.commands.registry import COMMANDS, command_for
from tui.controls.keys import KEYS
from tui.engine.engine import Engine
from tui.exports.handout import stops

ROOT = Path(__file__).parent.parent


def page(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_python_examples_run():
    outcomes = [
        doctest.testfile(str(ROOT / "docs/users/python.md"), module_relative=False, encoding="utf-8"),
        doctest.testmod(problems),
    ]
    assert all(outcome.attempted and not outcome.failed for outcome in outcomes)


PAGES = ["README.md", *(path.relative_to(ROOT).as_posix() for path in sorted(ROOT.glob("docs/**/*.md")))]


@pytest.mark.parametrize(
    "line", [line for name in PAGES for line in re.findall(r"^accel-tui (.*)", page(name), re.MULTILINE)]
)
def test_every_command_runs(line, accel, tmp_path, monkeypatch):
    """Those for the app go as far as the engine's first picture."""
    monkeypatch.chdir(tmp_path)
    words = shlex.split(line, comments=True)
    if "--step" not in words:  # a whole lesson's handout would draw hundreds of figures
        monkeypatch.setattr(stops, "STOPS", 2)
    if words[0] in COMMANDS:
        status, out, _ = accel(*words)
        assert status == 0
        assert out or all((tmp_path / name).stat().st_size for flag, name in pairwise(words) if flag == "-o")
    else:
        engine = Engine(*read_experiment(parse(command_for(words), words)))
        engine.easels.resize(None, (80, 24))
        assert engine.frame().picture.strips


@pytest.mark.parametrize("name", PAGES)
def test_every_link_leads_somewhere(name):
    for path, _, anchor in (link.partition("#") for link in re.findall(r"\]\(([^):]+)\)", page(name))):
        target = Path(name).parent / path if path else Path(name)
        assert (ROOT / target).is_file(), path
        text = page(target) if anchor else ""
        headings = [
            re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in re.findall(r"#+ (.*)", text)
        ]
        assert not anchor or anchor in headings, f"{path}#{anchor}"


def test_the_readme_lists_every_page():
    assert sorted(re.findall(r"^\| \[.*?\]\((.*?)\)", page("README.md"), re.MULTILINE)) == PAGES[1:]


USE_THE_ADDITIONS = """
import asyncio, gc, json, sys
gc.disable()
from problems import Experiment, Method, Problem
from problems.views.step_sizes import study_of
from tui.commands import main
sys.path.append(sys.argv[1])
from tests.tui.driving import press, running, screen_text

async def press_its_key():
    async with running(Experiment(Problem("hobbits"), [Method("gd")], metric="distance", tol=1e-3)) as pilot:
        frame = await press(pilot, "Y")
        print(json.dumps([screen_text(pilot), frame.answer(study_of(frame.setup, frame.objective))]))

assert main("run --problem booth --method optimistic --format json".split()) == 0
assert main("export --view step-sizes --of figure -o a.png -o a.pdf -o a.svg -o a.toml".split()) == 0
assert main("run a.toml --format json".split()) == 0
asyncio.run(press_its_key())
"""


def test_a_method_a_problem_and_a_view_with_its_own_study_are_added_as_the_manual_says(tmp_path):
    """In a copy of the code, each as one file and one line."""
    for package in ("problems", "tui"):
        shutil.copytree(ROOT / package, tmp_path / package)
    recipe = r"Write `(.*?)`:\s+```python\n(.*?)```\s+Add `(.*?)` at the end of `BUILT_IN` in `(.*?)`"
    for path, code, line, registry in re.findall(recipe, page("docs/developers/extending.md"), re.DOTALL):
        (tmp_path / path).write_text(code, encoding="utf-8")
        before, end, after = re.split(r"(?<=,\n)([)}])", page(registry), maxsplit=1)
        (tmp_path / registry).write_text(before + line + end + after, encoding="utf-8")
        assert inline_words(tmp_path / path) == []
    printed = subprocess.check_output([sys.executable, "-c", USE_THE_ADDITIONS, ROOT], cwd=tmp_path)
    booth, saved, (screen, counts) = map(json.loads, printed.splitlines())
    (run,) = booth["runs"]
    assert (run["status"], run["x"]) == ("converged", pytest.approx([1, 3], abs=1e-4))
    assert all(words in screen for words in ("Y Step sizes", "steps", "α →"))
    assert re.search("[\u2801-\u28ff].{0,3}GD|GD.{0,3}[\u2801-\u28ff]", screen)
    assert [counts[4], counts[9], counts[17]] == [10, 1, 31]  # the error shrinks by |1 − αL| a step
    assert [(tmp_path / name).read_bytes()[1:4] for name in ("a.png", "a.pdf")] == [b"PNG", b"PDF"]
    assert "<!-- HB -->" in (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert saved["runs"]


def test_the_teacher_s_page_lists_every_lesson_and_its_example_runs(write, document):
    assert re.findall(r"^\| `([a-z-]+)` \| \d+ \|", page("docs/users/teaching.md"), re.MULTILINE) == list(
        built_in()
    )
    path = write(re.search(r"```toml\n(.*?)```", page("docs/users/teaching.md"), re.DOTALL)[1], "lesson.toml")
    assert [run["label"] for run in document("run", path, "--step", "2")["runs"]] == ["шарик"]


def test_the_example_of_own_python_runs_and_every_function_is_listed(write, document):
    text = page("docs/users/own-python.md")
    path = write(re.search(r"```python\n(.*?)```", text, re.DOTALL)[1], "own.py")
    assert document("run", "--python", path, "--iterations", "1")["runs"][3]["x"] == pytest.approx(
        [2.99, 1.99]
    )
    assert [name for name in FUNCTIONS if f"`{name}`" not in page("docs/users/formulas.md")] == []


def test_every_key_flag_and_public_name_is_documented():
    assert [key.shown for key in KEYS if f"`{key.shown}`" not in page("docs/users/app.md")] == []
    assert [name for name in SETTINGS if f"`{flag_of(name)}`" not in page("docs/users/commands.md")] == []
    assert [name for name in problems.__all__ if f"`{name}" not in page("docs/users/python.md")] == []


def test_every_method_problem_and_theorem_is_documented():
    assert [
        name for name in (*RULES, *FAMILIES) if f"`{name}`" not in page("docs/users/mathematics.md")
    ] == []
    assert [
        each.name
        for each in (*UPPER_BOUNDS, *FURTHER_BOUNDS, *LOWER_BOUNDS)
        if f"`{each.name}`" not in page("docs/users/theorems.md")
    ] == []
