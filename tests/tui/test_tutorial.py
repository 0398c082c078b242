import re
from pathlib import Path

from tests.tui.driving import press, running, screen_text, until

TUTORIAL = Path(__file__).parents[2] / "docs/users/tutorial.md"
NAMES = {">": "greater_than_sign", "<": "less_than_sign", "End": "end", "Enter": "enter", "Esc": "escape"}


def says(pilot, said):
    """At rest and in whole numbers, or a count that goes by could pass for one of them."""
    frame, screen = pilot.app.main_screen.frame, screen_text(pilot)
    at_rest = not frame.playing and all(lane.status for lane in frame.ticked)
    return at_rest and all(re.search(rf"(?<!\d){re.escape(words)}(?!\d)", screen) for words in said)


async def test_the_screen_says_what_the_tutorial_says_it_will(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = re.findall(r"^\| (`.*?`) \| (.*) \|$", TUTORIAL.read_text(encoding="utf-8"), re.MULTILINE)
    assert len(rows) > 10
    async with running(whole_table=True) as pilot:
        for keys, text in rows:
            await press(pilot, *(NAMES.get(key, key) for key in re.findall("`(.*?)`", keys)), computed=False)
            said = re.findall(r"\*\*(.*?)\*\*", text)
            await until(pilot, lambda said=said: says(pilot, said))
