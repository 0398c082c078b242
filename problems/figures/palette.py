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
MUTED = _pair("#9e9e9e", "#585858")
FAINT = _pair("#585858", "#b2b2b2")
GHOST = _pair("#767676", "#8a8a8a")
WARNING = _pair("#ffd75f", "#875f00")
DANGER = _pair("#ff5f5f", "#af0000")
GOOD = _pair("#87d787", "#005f00")

BOUND = _pair("#eeeeee", "#080808")
DERIVED = _pair("#d7d7af", "#5f5f00")  # an average or a best-so-far
GRADIENT, MOMENTUM = WARNING, _pair("#d787ff", "#8700d7")
BOUNDS = (BOUND, MOMENTUM, MUTED)  # one for each that is drawn at once
GUARANTEE = _pair("#ffafff", "#8700af")  # the outline of a theorem's region
CYCLE = _pair("#5f005f", "#ffd7ff")  # where a method can circle for ever

# In the order of RULES. The first four are Okabe and Ito's orange, blue, bluish green and reddish purple: the
# nearest that can be read as text and still differ to every eye. Three more of theirs follow, where they can.
CURVES = _ramp(
    "#ffaf00 #00d7ff #00af87 #d75faf #0087d7 #d75f00 #ffff5f "
    "#ff87ff #af87ff #87ff87 #d7d700 #ffafaf #5fffd7 #d7af87 #5fafff #afd75f #d7afff #ff5f87",
    "#af5f00 #005fd7 #00875f #875faf #000087 #d70000 #875f00 "
    "#af00af #5f00d7 #008700 #87005f #875f5f #00005f #5f0000 #0000d7 #005f5f #5f5f87 #d7005f",
)
SPARES = _ramp("#ffffaf #ff875f #8787ff #afafaf", "#5f005f #870000 #5f5fd7 #444444")
# What a curve carries where there is no colour. A method's is a letter of its label.
LETTERS = dict(zip((*CURVES, *SPARES, *BOUNDS, DERIVED), "ghnsfuvtbcomiGldra1234+x=~", strict=True))

# From slow to fast, in even steps of lightness.
SPEEDS = _ramp(
    "#3a3a3a #005f87 #008787 #5faf87 #87d75f #d7ff5f", "#eeeeee #afd7af #5fafaf #0087af #005f87 #0000af"
)
STRONG = SPEEDS[3:]  # on these, the background's colour shows better than the text's
GREYS = (CURSOR, *_ramp("#4e4e4e #6c6c6c #949494 #c6c6c6", "#bcbcbc #a8a8a8 #808080 #3a3a3a"), BOUND)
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
SHADES = {colour: min(level, 5) for ramp in (HEAT[:-1], GREYS, SPEEDS) for level, colour in enumerate(ramp)}
SHADES[CYCLE] = 0  # its outline and its name show it


def in_theme(colour: str, light: bool) -> str:
    return LIGHT[colour] if light else colour
