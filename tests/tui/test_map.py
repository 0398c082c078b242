"""The α–β map's shades, names and key, against the roots of heavy ball's recurrence."""

import re

import numpy as np
import pytest
from rich.style import Style

from problems import Method, Problem
from problems.figures import palette
from problems.figures.marks import HeatMap
from problems.figures.placing import piecewise
from problems.figures.viewport import Viewport
from problems.methods import RULES
from problems.theory.regimes import Territory
from tests.tui.test_curves import place_of
from tests.tui.test_painters import on_paper
from tests.tui.test_view_claims import figure_of
from tui.painters.cells import paint
from tui.terminal.screen_diff import ScreenDiff

NAMES = ("creeps", "ripples", "zigzag", "diverges", "Ghadimi", "best")


def map_of(kappa=100):
    return figure_of(Problem(dim=2, kappa=kappa), Method("hb", alpha="0.3/L", beta=0.1), 1, view="map")


def roots(step, beta):
    return np.roots([1, step - 1 - beta, beta])


@pytest.mark.parametrize("kappa", [1, 2, 25, 40, 100, 3000, 1e6])
def test_every_rate_lies_between_the_numbers_that_the_key_gives_for_its_shade(kappa):
    [heat] = map_of(kappa).panes[0].each(HeatMap)
    texts = [shade.meaning.removeprefix("≤") for shade in heat.key]
    limits = [0, *(1 - float(text[2:]) if text.startswith("1−") else float(text) for text in texts), np.inf]
    assert limits == sorted(set(limits))
    assert [shade.colours[0] for shade in heat.key] == list(heat.colours[:-1])
    steps, betas = np.linspace(0.013, 4.1, 23), 1 - np.geomspace(1e-4, 0.99, 17)
    for (row, column), shade in np.ndenumerate(heat.field(steps, betas)):
        rate = max(np.abs(roots(steps[column] / each, betas[row])).max() for each in (1, kappa))
        assert limits[shade] - 1e-9 <= rate <= limits[shade + 1] + 1e-9


@pytest.mark.parametrize("size", [(45, 18), (52, 19), (150, 50)])
def test_each_name_stands_in_its_region_and_the_key_takes_one_row(size):
    picture = paint(map_of(), Viewport(), *size)

    def spots(name):
        first, row = place_of(picture, name)
        return [picture.chart.spot_at(first + each, row)[:2] for each in range(len(name))]

    assert all(step > 2 * (1 + beta) for step, beta in spots("diverges"))
    assert all((1 + beta**0.5) ** 2 < step <= 2 * (1 + beta) for step, beta in spots("zigzag"))
    assert all(np.iscomplex(roots(step / 100, beta)).all() for step, beta in spots("ripples"))
    assert all(np.isreal(roots(step / 100, beta)).all() for step, beta in spots("creeps"))
    for step, beta in spots("Ghadimi"):
        assert beta < (step / 200 + np.sqrt((step / 200) ** 2 + 4 - 2 * step)) / 2
    assert picture.chart.spot_at(*place_of(picture, r"\*")).covers(400 / 121, 81 / 121)
    assert re.fullmatch(r" *rate: fast █+ ≤0\.9 .* ≤1 slow *", picture.strips[-1].text)


@pytest.mark.parametrize("name", ["hb", "nag"])
@pytest.mark.parametrize("ratio", [0, 1e-4, 0.01, 0.2, 1])
def test_sampling_only_near_the_borders_finds_the_same_regions(name, ratio):
    territory, steps, betas = (
        Territory(RULES[name], ratio),
        np.linspace(0.01, 4.2, 290),
        np.linspace(1.01, -1, 191),
    )
    found = piecewise(lambda x, y: territory.at(x, y).regime, steps, betas)
    assert np.mean(found != territory.at(steps, betas[:, None]).regime) < 0.001


def test_on_paper_every_region_is_named():
    assert set(NAMES) <= {text.get_text() for text, _ in on_paper(map_of())[1]}


@pytest.mark.parametrize("colours", ["16", "none"])
def test_with_few_colours_the_key_s_swatches_are_shaded_as_the_map_is(colours):
    def sent(character, style):
        diff = ScreenDiff("braille", colours)
        diff.resize(1, 1)
        diff.put(0, 0, [(character, Style.parse(style), None)])
        return re.sub(r"\x1b\[[\d;]*\w", "", diff.changes()[0])

    swatches = [sent("█", colour) for colour in palette.SPEEDS]
    assert swatches == [sent(" ", f"on {colour}") for colour in palette.SPEEDS] == list(" ·░▒▓█")
