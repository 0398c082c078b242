"""The script that draws the README's animation."""

import numpy as np
from PIL import Image, ImageSequence

from docs.animation import dashboard, ink, picture, shots_of, write_gif
from problems import Experiment, Problem
from problems.studies import kappa_sweep


async def test_keys_move_the_curves_and_the_file_is_the_same_each_time(tmp_path, monkeypatch):
    monkeypatch.setattr(kappa_sweep, "DEFAULT_KAPPAS", kappa_sweep.LECTURE_KAPPAS)
    for name in "ab":
        shots = await shots_of(Experiment(Problem(dim=5)), harder=1)
        write_gif(shots, tmp_path / f"{name}.gif")
    assert (tmp_path / "a.gif").read_bytes() == (tmp_path / "b.gif").read_bytes()
    texts = ["\n".join(line.text for line in shot.lines) for shot in shots]
    assert [shot.key for shot in (*shots[:2], *shots[-2:])] == ["", "K", "A", "o"]
    assert ["diverges" in text for text in texts[-2:]] == [True, False]
    assert texts[0] != texts[1]
    with Image.open(tmp_path / "a.gif") as gif:
        assert gif.info["loop"] == 0
        for frame, shot in zip(ImageSequence.Iterator(gif), shots, strict=True):
            assert np.abs(np.asarray(frame.convert("RGB"), int) - np.asarray(picture(shot))).mean() < 3


def test_shapes_fill_their_cells():
    half, line, dot = (np.asarray(ink(character, False)) for character in "▀─⢀")
    assert (half[:10].min(), half[10:].max()) == (255, 0)
    assert line.max(axis=0).min() == 255
    assert dot[15:, 5:].sum() == dot.sum() > 0


async def test_the_dashboard_is_drawn_in_pixels(monkeypatch):
    monkeypatch.setattr(kappa_sweep, "DEFAULT_KAPPAS", kappa_sweep.LECTURE_KAPPAS)
    path_tile = np.asarray(await dashboard(Experiment(Problem("quadratic-2d"))))[60:380, 1180:1580]
    assert (path_tile != 18).any(axis=2).mean() > 0.4  # level sets are filled, as no text chart's are
