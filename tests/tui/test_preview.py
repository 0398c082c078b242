"""Opening a data file through its preview."""

import re

import pytest

from problems import Experiment, Problem
from tests.tui.driving import click_on, closed, fill_in, press, running, screen_text, settle, shown, until

SMALL = Experiment(Problem("hobbits"), iterations=20)
MESSY = (
    "day;age;[b]town;kind;y\n"
    "01.02.2026;1 000,5;Oslo;cat;1\n02.02.2026;NA;OSLO;dog;2\n"
    "03.02.2026;3,5;Riga;owl;4\n04.02.2026;2;Riga;dog;3\n"
)


@pytest.fixture(autouse=True)
def in_a_fresh_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


async def after(pilot, keys):
    """The screen, with single spaces, once the preview has taken every key."""
    await pilot.press(*keys.split())
    await until(pilot, lambda: not pilot.app.screen.busy)
    return re.sub(" +", " ", screen_text(pilot))


async def fitted(pilot, keys="enter"):
    await pilot.press(*keys.split())
    await closed(pilot)
    return (await settle(pilot, computed=False)).setup.problem


async def test_a_refusal_shows_the_rows_with_the_cursor_on_its_cause_and_keys_put_it_right(write):
    write(MESSY)
    async with running(SMALL) as pilot:
        text = await after(pilot, "D enter enter")
        assert all(
            words in text for words in ("'01.02.2026' is not a number", "2 01.02.2026 1 000,5 Oslo cat 1")
        )
        assert (await press(pilot)).setup.problem == SMALL.problem
        text = await after(pilot, "d")
        assert "day age [b]town kind y" in text
        assert "dropped numbers classes classes TARGET" in text
        assert "2 01.02.2026 1000.5 Oslo cat 1" in text
        assert "✗ 02.02.2026 – OSLO dog 2" in text
        assert "Least squares" in text
        text = await after(pilot, "right f k right right t")
        assert "dropped filled classes TARGET numbers" in text
        assert "dog (2 rows) against 2" in text
        problem = await fitted(pilot, "c s enter")
    settings = {"drop": "day", "fill": "age", "case_sensitive": True, "target": "kind", "standardize": True}
    assert problem == Problem("logistic", data="data.csv", positive="cat", **settings)


async def test_each_doubt_has_a_key(write):
    cases = [
        ("2003,2002\n1,2\n2,5\n3,6\n", "h", {"header": 1}),
        ("2003,2002\n1,2\n2,5\n3,6\n", "h h", {"header": 0}),
        ("k,a,y\nu,1,2\nu,2,5\nv,3,6\nAll,1,1\n", "x", {"totals": "skip"}),
        ("a\ty\n1,234\t1\n2,500\t2\n3,100\t5\n", "n n", {"decimal": "comma"}),
    ]
    async with running(SMALL) as pilot:
        for text, keys, settings in cases:
            write(text)
            assert "cannot be fitted yet" in await after(pilot, "D enter")
            problem = await fitted(pilot, f"{keys} enter")
            assert problem == Problem("least-squares", data="data.csv", **settings)


async def test_the_mouse_chooses_a_column_and_a_key_and_the_form_keeps_what_was_chosen(write):
    write("first,second,y\n1,2,0\n2,1,1\n3,5,1\n4,4,0\n")
    async with running(SMALL) as pilot:
        await after(pilot, "D enter")
        await click_on(pilot, "second")
        await click_on(pilot, "t target")
        await pilot.press("p", "m")
        await shown(pilot, "Open (Enter)")
        assert "target: column 'second'" in await after(pilot, "escape")
        await pilot.press("m")
        await shown(pilot, "Open (Enter)")
        await fill_in(pilot, computed=False, mu="2")
        assert await fitted(pilot, "") == Problem("least-absolute", data="data.csv", target="second", mu=2)


async def test_a_wide_table_scrolls_and_libsvm_has_no_keys_for_columns(write):
    write(
        ",".join(f"name{place}" for place in range(60))
        + "\n"
        + "".join(f"{row}," * 59 + f"{row}\n" for row in range(5))
    )
    write("1 1:0.5 3:2\n-1 2:7\n", "z.svm")
    async with running(SMALL) as pilot:
        assert "name59" in await after(pilot, "D enter")
        text = await after(pilot, "home")
        assert ("name0 " in text, "name59 " in text) == (True, False)
        text = await after(pilot, "escape D down enter d")
        assert ("2 -1 0 7 0" in text, "d drop" in text) == (True, False)


async def test_the_penguins_are_offered_in_an_empty_folder_and_their_weights_are_shown():
    async with running(SMALL) as pilot:
        assert await fitted(pilot, "D end enter enter") == Problem("logistic", data="penguins")
        await pilot.press("I")
        await shown(pilot, "logistic")
        await pilot.press("end")
        await shown(pilot, "body_mass_g")
