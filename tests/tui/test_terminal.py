import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

terminal = pytest.importorskip("tests.terminal", reason="needs a Unix pseudo-terminal")


@pytest.mark.parametrize("quit_key", ["q", "\x03"])
def test_the_installed_command_plays_answers_keys_and_restores_the_terminal(tmp_path, quit_key):
    with terminal.Terminal(folder=tmp_path) as app:
        app.wait_for("▶ k=")
        app.send("K")
        app.wait_for("κ=150")
        app.wait_for("783")
        app.send("A")
        app.wait_for("Heavy ball diverges")
        app.send(quit_key)
        assert app.wait_for_exit() == 0
        assert b"\x1b[?1049l" in app.output
        assert b"Traceback" not in app.output


@pytest.mark.usefixtures("forked_launches")
def test_a_copied_command_line_is_printed_at_the_end_and_the_tour_is_offered_once():
    for first in (True, False):
        with terminal.Terminal("--kappa", "9") as app:
            app.wait_for("why?")
            app.wait_for("k=")
            assert ("short tour" in app.text) == first
            app.send("y")
            app.wait_for("clipboard")
            app.send("\x03")
            assert app.wait_for_exit() == 0
            assert b"accel-tui --kappa 9\r\n" in app.output.rpartition(b"\x1b[?1049l")[2]


@pytest.mark.parametrize(("answer", "status"), [("\n", 2), ("y\n", 0)])
@pytest.mark.usefixtures("forked_launches")
def test_export_asks_before_it_replaces_a_file(tmp_path, answer, status):
    (tmp_path / "a.toml").write_text("old")
    with terminal.Terminal("export", "-o", "a.toml", folder=tmp_path) as command:
        command.wait_for("Replace it? [y/N]")
        command.send(answer)
        assert command.wait_for_exit() == status
    assert ((tmp_path / "a.toml").read_text() == "old") == bool(status)


@pytest.mark.usefixtures("forked_launches")
def test_keys_that_arrive_together_do_not_close_a_dialog_twice():
    with terminal.Terminal() as app:
        app.wait_for("k=")
        app.send("p")
        app.wait_for("Enter chooses")
        app.send("\r\r")
        app.send("K")
        app.wait_until(lambda: "Enter chooses" not in app.text)
        app.send("\x03")
        assert app.wait_for_exit() == 0


@pytest.mark.parametrize(("answer", "status"), [("\n", 2), ("y\n", 0)])
@pytest.mark.usefixtures("forked_launches")
def test_a_saved_file_s_python_is_asked_about(tmp_path, answer, status):
    (tmp_path / "a.toml").write_text('python = "own.py"\niterations = 1')
    (tmp_path / "own.py").write_text(
        "from problems import objective\nobjective(x0=1, name='f')(lambda x: x @ x)\nopen('ran', 'w')"
    )
    with terminal.Terminal("run", "a.toml", folder=tmp_path) as command:
        command.wait_for("[y/N]")
        command.send(answer)
        assert command.wait_for_exit() == status
    assert (tmp_path / "ran").exists() == (status == 0)


def trainers_of(process):
    children = Path(f"/proc/{process.pid}/task").glob("*/children")
    return [Path("/proc", number) for each in children for number in each.read_text().split()]


def has_ended(entry):
    try:
        return (entry / "stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return True


@pytest.mark.skipif(not Path("/proc/thread-self/children").exists(), reason="needs Linux's list of children")
@pytest.mark.parametrize(
    ("arguments", "ending"),
    [
        ("autoencoders", signal.SIGINT),
        ("autoencoders", signal.SIGKILL),
        ("--problem autoencoder --view momenta", "q"),
    ],
)
@pytest.mark.usefixtures("forked_launches")
def test_the_table_s_trainers_end_with_the_command(arguments, ending):
    with terminal.Terminal(*arguments.split(), "--updates", "1e7", "--samples", "50") as command:
        command.wait_for("0.074")
        command.wait_until(lambda: trainers_of(command.process))
        trainers = trainers_of(command.process)
        (command.send if ending == "q" else command.process.send_signal)(ending)
        assert command.wait_for_exit() == {"q": 0, signal.SIGINT: 130, signal.SIGKILL: -9}[ending]
        command.wait_until(lambda: all(map(has_ended, trainers)))
        assert b"Traceback" not in command.output


@pytest.mark.usefixtures("forked_launches")
def test_quitting_does_not_wait_for_a_long_computation():
    with terminal.Terminal() as app:
        app.wait_for("k=")
        app.send("\x1b[Z\r")
        app.wait_for("seed")
        app.send("\x1b[B" * 3)
        app.send("\r")
        app.wait_for("the dimension")
        app.send("5000\r")
        app.wait_for("Working…")
        time.sleep(1)  # for the worker to be deep inside the factoring
        app.send("\x03")
        assert app.wait_for_exit() == 0


@pytest.mark.usefixtures("forked_launches")
def test_long_work_shows_a_progress_bar_and_can_be_interrupted():
    with terminal.Terminal("run", "--method", "steepest", "--iterations", "1e9") as command:
        command.wait_for("Running")
        assert "%" in command.text
        command.process.send_signal(signal.SIGINT)
        assert command.wait_for_exit() == 130
        assert b"Traceback" not in command.output


def test_a_closed_pipe_ends_quietly():
    arguments = [terminal.COMMAND, "run", "--iterations", "50000", "--format", "csv"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline().startswith(b"method,")
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_the_first_frame_loads_no_heavy_library_although_pillow_is_there():
    script = (
        "import sys; from tui.__main__ import main; main();"
        "print('loaded:', [name for name in ('matplotlib', 'scipy', 'PIL', 'problems.files.data')"
        " if name in sys.modules]);"
        "import PIL.Image; print('Pillow works')"
    )
    with terminal.Terminal("-c", script, command=sys.executable) as app:
        app.wait_for("k=")
        app.send("q")
        assert app.wait_for_exit() == 0
        assert b"loaded: []\r\nPillow works" in app.output
