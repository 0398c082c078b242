"""A plot as an `<svg>` element for a web page. Its words are text, and its colours follow the page's theme.

For a dark theme the page declares `DARK_VARIABLES`, and shows the images of class `dark`, not of `light`.
"""

import base64
import io
import re
import warnings
from xml.etree.ElementTree import Element, fromstring, tostring

import matplotlib
import numpy as np
from matplotlib.figure import Figure
from PIL import Image, ImageColor

from problems.figures import palette
from problems.figures.figure import Plot
from problems.printing.page import GAP, Page, Place
from problems.printing.paper import house_style
from problems.printing.pens import Pens
from problems.printing.plots import print_plot

WIDTH = 220  # points: across a phone, the small type is then 11 pixels high
# Of two colours with one counterpart, the first stands for both, in a plot and in its key alike.
DARK = {"#000000": palette.BOUND} | {light: dark for dark, light in reversed(palette.LIGHT.items())}
DARK_VARIABLES = "".join(f"--{light[1:]}:{dark};" for light, dark in DARK.items())
PLACES = ("d", "x", "y")  # the attributes in which a tenth of a point is fine enough


def themed(css: str) -> str:
    """Each colour on paper becomes a variable, with itself to fall back on."""
    return re.sub(r"#([0-9a-f]{6})", r"var(--\1,#\1)", css)


def png_address(image: Image.Image) -> str:
    content = io.BytesIO()
    image.save(content, "png", optimize=True)
    return "data:image/png;base64," + base64.b64encode(content.getvalue()).decode()


def plot_svg(plot: Plot, pens: Pens, height: float, prefix: str) -> str:
    """`prefix` keeps its ids apart from those of the page's other plots."""
    content = io.BytesIO()
    with house_style(), matplotlib.rc_context({"svg.fonttype": "none"}), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of a glyph that our font lacks: the browser has its own
        page = Page(Figure(), WIDTH)
        bottom = print_plot(plot, page, pens, Place(0, GAP / 2, WIDTH), height)
        page.cut_at(bottom + GAP / 2).savefig(content, format="svg", transparent=True)
    drawn = fromstring(content.getvalue())
    svg = Element("svg", viewBox=drawn.attrib["viewBox"])
    svg.extend(_trimmed(drawn, prefix, {}))
    return tostring(svg, "unicode")


def _trimmed(parent: Element, prefix: str, ids: dict[str, str]) -> list[Element]:
    """Its children, without the groups, names, fonts and digits that a page has no use for."""
    kept = []
    for child in parent:
        name = child.tag.rpartition("}")[2]
        given = {key.rpartition("}")[2]: value for key, value in child.attrib.items()}
        if name == "g":
            given.pop("id", None)
        if name == "g" and not given:
            kept += _trimmed(child, prefix, ids)
        elif name == "image":
            kept += _in_both_themes(given)
        elif name not in ("metadata", "style"):
            kept.append(element := Element(name, {key: _brief(key, value) for key, value in given.items()}))
            for key, sign in (("id", ""), ("href", "#")):
                if key in given:
                    element.set(key, sign + ids.setdefault(given[key].lstrip("#"), f"{prefix}-{len(ids)}"))
            element.text = None if len(child) else child.text
            element.extend(_trimmed(child, prefix, ids))
    return kept


def _brief(key: str, value: str) -> str:
    if key == "style":
        # An older matplotlib writes the size and the family as one `font`.
        value = re.sub(r"font: ([^;]*px)[^;]*", r"font-size: \1", value)
        return themed(re.sub(r"font-family:[^;]*;? ?|(?<=[:;]) ", "", value))
    if key in PLACES:
        rounded = re.sub(r"-?\d+\.\d+", lambda number: f"{round(float(number[0]), 1):g}", value)
        return re.sub(r" ?([A-Za-z]) ?", r"\1", " ".join(rounded.split()))
    return value


def _in_both_themes(given: dict[str, str]) -> list[Element]:
    """A heat map has a few colours, so the two differ only in their palettes."""
    drawn = Image.open(io.BytesIO(base64.b64decode(given["href"].partition(",")[2]))).convert("RGBA")
    used, places = np.unique(np.asarray(drawn).view(np.uint32), return_inverse=True)
    image = Image.fromarray(places.reshape(drawn.height, drawn.width).astype(np.uint8))
    light, dark = (np.array([*map(ImageColor.getrgb, side)]) for side in (DARK, DARK.values()))
    nearest = np.abs(used.view(np.uint8).reshape(-1, 1, 4)[..., :3] - light).sum(axis=2).argmin(axis=1)
    del given["id"]
    both = []
    for theme, colours in (("light", light), ("dark", dark)):
        image.putpalette(colours[nearest].ravel().tolist())
        both.append(Element("image", given | {"class": theme, "href": png_address(image)}))
    return both
