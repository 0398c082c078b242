import pytest

from tests.monkey import OPENINGS, Monkey

EVENTS = 120


@pytest.mark.parametrize("seed", range(len(OPENINGS)))
async def test_no_key_click_or_resize_is_a_fault(seed):
    monkey = await Monkey(seed).run(EVENTS)
    assert (monkey.faults, monkey.seen["events"]) == ([], EVENTS)


async def test_the_monkey_notices_a_fault_in_the_worker(monkeypatch):
    monkeypatch.setattr("tui.engine.engine.Engine.adopt", lambda *_: 1 / 0)
    assert "ZeroDivisionError" in (await Monkey(0).run(20)).faults[0]
