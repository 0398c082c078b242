import re
from pathlib import Path

from tests.tui.driving import press, running, screen_text, until

TUTORIAL = Path(__file__).parents[2] / "docs/users/tutorial.md"
NAMES = {">": "greater_than_sign", "<": "less_than_sign", "End": "end", "Enter": "enter", "Esc": "escape"}


async def test_the_screen_says_what_the_tutorial_says_it_will(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = re.findall(r"^\| (`.*?`) \| (.*) \|$", TUTORIAL.read_text(encoding="utf-8"), re.MULTILINE)
    assert len(rows) > 10
    async with running(whole_table=True) as pilot:
        for keys, text in rows:
            await press(pilot, *(NAMES.get(key, key) for key in re.findall("`(.*?)`", keys)), computed=False)
            said = re.findall(r"\*\*(.*?)\*\*", text)
            await until(pilot, lambda said=said: all(words in screen_text(pilot) for words in said))
