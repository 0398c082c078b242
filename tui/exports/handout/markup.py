"""HTML that is safe by construction: any string but a `Markup` is translated, and then stays text."""

from html import escape

from problems.core.text import printable

EMPTY = ("meta", "input", "img", "link")  # elements with no end tag


class Markup(str):
    """HTML of our own making."""


def markup(*parts: str) -> Markup:
    return Markup("".join(part if isinstance(part, Markup) else escape(printable(part)) for part in parts))


def tag(name: str, /, *parts: str, **attributes: object) -> Markup:
    """`name` may be followed by classes, as in `p.note`. In an attribute's name, `_` stands for `-`."""
    name, *classes = name.split(".")
    given = {"class": " ".join(classes) or None} | attributes
    written = "".join(
        f' {key.replace("_", "-")}="{markup(value if isinstance(value, str) else str(value))}"'
        for key, value in given.items()
        if value is not None
    )
    return Markup(f"<{name}{written}>" + ("" if name in EMPTY else f"{markup(*parts)}</{name}>"))
