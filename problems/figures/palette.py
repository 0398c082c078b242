"""Colours, all from the 256-colour palette, since SSH often drops true colour.

Everything is drawn in the dark theme's colours; `LIGHT` gives each one's counterpart on white.
"""

LIGHT: dict[str, str] = {}


def _pair(dark: str, light: str) -> str:
    assert LIGHT.setdefault(dark, light) == light, f"{dark} has two counterparts"
    return dark


def _ramp(dark: str, light: str) -> tuple[str, ...]:
    return tuple(map(_pair, dark.split(), light.split()))


BACKGROUND = _pair("#121212", "#ffffff")
CURSOR = _pair("#303030", "#e4e4e4")
ACCENT = _pair("#87afff", "#005faf")
MUTED = _pair("#949494", "#585858")
FAINT = _pair("#585858", "#b2b2b2")
GHOST = _pair("#767676", "#8a8a8a")
WARNING = _pair("#ffd75f", "#875f00")
DANGER = _pair("#ff5f5f", "#d70000")
GOOD = _pair("#87d787", "#005f00")

BOUND = _pair("#eeeeee", "#080808")
DERIVED = _pair("#d7d7af", "#5f5f00")  # an average or a best-so-far
GRADIENT, MOMENTUM = WARNING, _pair("#d787ff", "#8700d7")
BOUNDS = (BOUND, MOMENTUM, MUTED)  # one for each that is drawn at once

# In the order of RULES. The first four differ in lightness too, for those who cannot tell their hues apart.
CURVES = _ramp(
    "#ffaf00 #5fafff #5fff87 #ff5faf #af87ff #d75f00 #87af87 "
    "#ff87ff #00d7d7 #ff8700 #d7d700 #d7afff #afd75f #ffafaf #87d7ff",
    "#af5f00 #005fff #005f5f #870000 #5f00af #d7005f #5f5f87 "
    "#af00af #005f87 #af0000 #3a3a3a #5f00ff #875f5f #87005f #0000d7",
)
SPARES = _ramp("#ffffaf #00afaf #ff875f #afafaf", "#5f005f #000087 #008700 #444444")

# For creeps, ripples and zigzag, each from slow to fast.
REGIMES = (
    _ramp("#00005f #0000af #5f5fd7 #8787ff #afafff", "#d7d7ff #afafff #8787ff #5f5fd7 #0000af"),
    _ramp("#005f5f #008787 #00af87 #00d7af #87ffd7", "#d7ffff #87ffd7 #00d7af #00af87 #008787"),
    _ramp("#5f5f00 #875f00 #af5f00 #d78700 #ffaf5f", "#ffffd7 #ffd787 #ffaf5f #d78700 #af5f00"),
)
GREYS = (CURSOR, *_ramp("#4e4e4e #6c6c6c #9e9e9e #c6c6c6", "#bcbcbc #a8a8a8 #808080 #3a3a3a"), BOUND)
# From nothing left to all of it, and last for more than at the start.
HEAT = (
    BACKGROUND,
    *_ramp(
        "#000087 #5f0087 #8700af #af5faf #ff8787 #ffd787", "#ffffd7 #ffd787 #ff8787 #af5faf #8700af #5f0087"
    ),
    BOUND,
)

OF_METHODS = (*CURVES, *SPARES, GRADIENT, MOMENTUM)
# For a terminal that must shade its heat maps: from 0, for nothing, to 5.
SHADES = {
    **{colour: min(level, 5) for ramp in (HEAT[:-1], GREYS) for level, colour in enumerate(ramp)},
    **{colour: level for ramp in REGIMES for level, colour in enumerate(ramp, start=1)},
}


def in_theme(colour: str, light: bool) -> str:
    return LIGHT[colour] if light else colour
