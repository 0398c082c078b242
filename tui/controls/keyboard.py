"""Keys' names: under a Russian layout, and as they are shown."""

from problems.core.phrases import phrase

LATIN, RUSSIAN = "qwertyuiopasdfghjklzxcvbnm", "йцукенгшщзфывапролдячсмить"
SAME_KEY = dict(zip(LATIN + LATIN.upper(), RUSSIAN + RUSSIAN.upper(), strict=True)) | {
    "full_stop": "ю",
    "comma": "б",
    "greater_than_sign": "Ю",
    "less_than_sign": "Б",
    "left_square_bracket": "х",
    "right_square_bracket": "ъ",
    "left_curly_bracket": "Х",
    "right_curly_bracket": "Ъ",
}
# A control code is the same in any layout, but kitty's protocol, which only Unix is spared, names the letter.
SAME_KEY |= {f"ctrl+{latin}": f"ctrl+{russian}" for latin, russian in zip(LATIN, RUSSIAN, strict=True)}
SYMBOLS = {
    "equals_sign": "=",
    "full_stop": ".",
    "comma": ",",
    "greater_than_sign": ">",
    "less_than_sign": "<",
    "left_square_bracket": "[",
    "right_square_bracket": "]",
    "left_curly_bracket": "{",
    "right_curly_bracket": "}",
    "plus": "+",
    "minus": "-",
    "asterisk": "*",
    "question_mark": "?",
    "space": phrase("space"),
    "home": "Home",
    "end": "End",
    "pagedown": "PgDn",
    "pageup": "PgUp",
    "ctrl+p": "Ctrl+P",
    "ctrl+t": "Ctrl+T",
}


def in_both_layouts(name: str) -> str:
    return f"{name},{SAME_KEY[name]}" if name in SAME_KEY else name


def key_cap(name: str) -> str:
    """How a key that was pressed is shown: by its Latin letter, whatever the layout."""
    latin = next((latin for latin, russian in SAME_KEY.items() if russian == name), name)
    return (SYMBOLS | {"left": "←", "right": "→", "up": "↑", "down": "↓"}).get(latin, latin)
