import sys

import pytest

from problems import Experiment, InputError, save
from tests.monkey.headless import Headless
from tests.monkey.moves import HAUNTS
from tests.monkey.watch import Watch

EVENTS = 100


@pytest.fixture
def on_terminal():
    if sys.platform != "linux":
        pytest.skip("it needs a pseudo-terminal and /proc")
    from tests.monkey.on_terminal import OnTerminal

    return OnTerminal


@pytest.mark.parametrize("seed", [1, 3])
def test_no_key_click_or_resize_is_a_fault(seed, tmp_path):
    monkey = Headless(seed, tmp_path).run(EVENTS)
    assert monkey.faults == []
    assert sum(monkey.state["taken"].values()) > EVENTS / 2


@pytest.mark.parametrize(("seed", "pictures", "language"), [(0, "sixel", "en"), (2, "kitty", "ru")])
def test_nor_is_any_on_a_terminal_which_a_signal_then_restores(
    on_terminal, tmp_path, seed, pictures, language
):
    monkey = on_terminal(seed, tmp_path, pictures, language).run(EVENTS)
    assert monkey.faults == []
    assert monkey.state["taken"][HAUNTS[seed]] > 0


def test_the_monkey_notices_a_fault_in_the_worker(monkeypatch, tmp_path):
    monkeypatch.setattr("tui.engine.engine.Engine.adopt", lambda *_: 1 / 0)
    assert "ZeroDivisionError" in Headless(3, tmp_path).run(EVENTS).faults[0]


def test_it_notices_an_app_that_dies(on_terminal, tmp_path):
    monkey = on_terminal(0, tmp_path)
    monkey.burst = lambda count: (monkey.terminal.process.kill(), monkey.ask())
    assert "it ended with status -9" in monkey.run(EVENTS).faults[0]


def test_under_its_watch_nothing_is_written_outside_its_folder(tmp_path):
    (folder := tmp_path / "inside").mkdir()
    with Watch(print).installed(folder):
        save(Experiment(), folder / "kept.toml")
        with pytest.raises(InputError, match="outside"):
            save(Experiment(), folder / ".." / "refused.toml")
    assert [path.name for path in tmp_path.rglob("*.toml")] == ["kept.toml"]
