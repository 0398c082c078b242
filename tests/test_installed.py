"""The installed package in a student's folder: `accel_tui`, the command and the example notebook."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

import problems

ROOT = Path(__file__).parent.parent


def output_of(folder, *words, **settings):
    return subprocess.check_output(words, cwd=folder, encoding="utf-8", env=os.environ | settings)


def test_the_installed_module_is_the_checkout_s_and_has_the_public_names():
    import accel_tui

    assert Path(accel_tui.__file__).read_bytes() == (ROOT / "tui/accel_tui.py").read_bytes(), "install again"
    assert dir(accel_tui) == sorted(accel_tui.__all__) == sorted(problems.__all__)
    assert all(getattr(accel_tui, name) is getattr(problems, name) for name in problems.__all__)
    assert not hasattr(accel_tui, "core")


SESSION = """
{before}
from accel_tui import *
import pickle, problems
result = run(Experiment(Problem(matrix="a.csv"), iterations=2))
pickle.loads(pickle.dumps(result)).plot("path")
result.plot()  # each view, and what prints it, is imported when first used
print(problems.mine, round(result.problem.kappa))
"""


@pytest.mark.parametrize(
    ("before", "own"),
    [
        ("", "problems.py"),
        ("import problems", "problems.py"),
        ("import problems.core", "problems/__init__.py"),
    ],
)
def test_the_api_works_beside_a_student_s_own_problems_which_stays_theirs(before, own, write, tmp_path):
    (tmp_path / "problems").mkdir()
    write("", "problems/core.py")
    write("mine = 'mine'", own)
    write("2,1\n1,2\n", "a.csv")
    assert output_of(tmp_path, sys.executable, "-c", SESSION.format(before=before)) == "mine 3\n"


@pytest.mark.parametrize("as_module", [True, False])
def test_the_command_works_there_too_and_runs_that_file_if_asked(as_module, write, tmp_path):
    write("from accel_tui import objective\n@objective(x0=[3])\ndef bowl(x): return x[0]**2", "problems.py")
    write("raise SystemExit(9)", "tui.py")
    script = shutil.which("accel-tui", path=sysconfig.get_path("scripts"))
    command = (sys.executable, "-m", "accel_tui") if as_module else (script,)
    words = ["run", "--python", "problems.py", "--iterations", "0", "--format", "json"]
    assert json.loads(output_of(tmp_path, *command, *words, PYTHONPATH="."))["runs"][0]["f"] == [9]


ANSWERS = """
assert np.allclose([slope.measured for slope in table.slopes], [1, 0.5, 0.5], atol=0.05)
for label in ("GD", "HB", "NAG"):
    counts = [steps[label] for steps in steps_by_n.values()]
    assert max(counts) < 1.25 * min(counts)
assert np.allclose(sorted(cycle), np.repeat([-2208, 792, 2592], 2) / 1225)
assert trapped.runs[1].distance[-1] < 1e-3
counts = [trace.iterations if trace.status == "converged" else np.inf for trace in sweep.runs]
assert min(counts[:2]) > counts[2] > counts[-1] > min(counts) > tuned.methods[0].iterations
"""


def test_the_notebook_runs_shows_its_results_and_its_answers_are_true(write, tmp_path, monkeypatch):
    import nbformat  # here, so that only one of the tests' processes loads these
    from nbclient import NotebookClient

    write("raise SystemExit(9)", "problems.py")
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path / "ipython"))
    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebook = nbformat.read(ROOT / "docs/homework.ipynb", as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell(ANSWERS))
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    assert [output.text for output in outputs if output.output_type == "stream"] == []
    kinds = [kind for output in outputs for kind in output.data]
    assert (kinds.count("image/png"), kinds.count("text/html")) == (4, 4)
