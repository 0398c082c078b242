import doctest
import re
import shlex
from pathlib import Path

import pytest

import problems
from problems.formulas.operations import FUNCTIONS
from problems.lessons import built_in
from problems.methods import RULES
from problems.objectives import FAMILIES
from problems.theory.further_bounds import FURTHER_BOUNDS
from problems.theory.lower_bounds import LOWER_BOUNDS
from problems.theory.upper_bounds import UPPER_BOUNDS
from tui.commands import command_for
from tui.commands.arguments import parse
from tui.commands.experiment import read_experiment
from tui.keys import KEYS
from tui.settings import SETTINGS, flag_of

ROOT = Path(__file__).parent.parent


def page(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_python_examples_run():
    outcomes = [
        doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False, encoding="utf-8"),
        doctest.testmod(problems),
    ]
    assert all(outcome.attempted and not outcome.failed for outcome in outcomes)


@pytest.mark.parametrize("line", re.findall(r"^accel-tui (.*)", page("README.md"), re.MULTILINE))
def test_the_readme_s_commands_are_accepted(line, write, tmp_path, monkeypatch):
    write("+1 1:1\n-1 1:2\n", "heart_scale")
    monkeypatch.chdir(tmp_path)
    words = shlex.split(line, comments=True)
    command = command_for(words)
    flags = parse(command, words)
    assert not command.takes_experiment or read_experiment(flags).document.experiment != problems.Experiment()


def test_the_teacher_s_page_lists_every_lesson_and_its_example_runs(write, document):
    assert re.findall(r"^\| `([a-z-]+)` \| \d+ \|", page("docs/teaching.md"), re.MULTILINE) == list(
        built_in()
    )
    path = write(re.search(r"```toml\n(.*?)```", page("docs/teaching.md"), re.DOTALL)[1], "lesson.toml")
    assert [run["label"] for run in document("run", path, "--step", "2")["runs"]] == ["шарик"]


def test_the_example_of_own_python_runs_and_every_function_is_listed(write, document):
    text = page("docs/own-problems.md")
    path = write(re.search(r"```python\n(.*?)```", text, re.DOTALL)[1], "own.py")
    assert document("run", "--python", path, "--iterations", "1")["runs"][3]["x"] == pytest.approx(
        [2.99, 1.99]
    )
    assert [name for name in FUNCTIONS if f"`{name}`" not in text] == []


def test_every_key_flag_and_public_name_is_documented():
    assert [key.shown for key in KEYS if f"`{key.shown}`" not in page("docs/app.md")] == []
    assert [name for name in SETTINGS if f"`{flag_of(name)}`" not in page("docs/commands.md")] == []
    assert [name for name in problems.__all__ if f"`{name}" not in page("docs/python.md")] == []


def test_every_method_problem_and_theorem_is_documented():
    assert [name for name in (*RULES, *FAMILIES) if f"`{name}`" not in page("docs/mathematics.md")] == []
    assert [
        each.name
        for each in (*UPPER_BOUNDS, *FURTHER_BOUNDS, *LOWER_BOUNDS)
        if f"`{each.name}`" not in page("docs/theorems.md")
    ] == []
