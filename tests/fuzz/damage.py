"""What happens to a file: slips of the hand, and of the disk."""

import re

# fmt: off
ODD_WORDS = [
    "", " ", "NA", "nan", "-inf", "1e999", "1e-999", "1e308", "-1e308", "5e-324", "-0", "0", "-1", "1",
    "2", "1.5", "9" * 19, "9" * 400, "9" * 5000, "4294967296", "1_000", "0x1f", "1,5", "1.234,5",
    "1 234", "(3)", "12%", "$5", "−1", "²", "½", "١٢", "１", "1e", ".", "-", "1+2j", "true",
    "2026-02-30", "12:30", "1:1", "0:0", "qid:", "Total", "Итого", "mean", "Unnamed: 0", "да", "İ", "ß",
    "球", "e\u0301", "[/bold]", "{0}", "%s", "\\", '"', "'", "#", "%", "@data", "{", "}", "?", "\0",
    "\x1b[2J", "\x1c", "\x85", "\xa0", "\u2028", "\u202e", "\ufeff",
]
# fmt: on
MARKS = [*",;|\t :\"'#{}[]=.\n\r", "\r\n", "\n\n"]


def slipped(draw, text, words=ODD_WORDS):
    """With a few words, marks or lines changed."""
    for _ in range(draw.choice([1, 1, 2, 5])):
        by_line = draw.random() < 0.3
        parts = text.splitlines(keepends=True) if by_line else re.findall(r"[-+.\w]+|.", text, re.DOTALL)
        if not parts:
            break
        place = draw.randrange(len(parts) if draw.random() < 0.6 else min(len(parts), 12))
        old, new = parts[place], draw.choice(words if parts[place][-1].isalnum() else MARKS)
        parts[place] = draw.choice(["", old * 2, draw.choice(parts), new + old, new, new, new])
        text = "".join(parts[: place + 1] if draw.random() < 0.05 else parts)
    return text


def corrupted(draw, content):
    """With a few bytes changed, or cut short."""
    for _ in range(draw.choice([1, 1, 3])):
        place = draw.randint(0, len(content) if draw.random() < 0.6 else min(len(content), 200))
        junk = draw.choice([b"", b"\0", b"\xff" * 4, b"\x7f", draw.randbytes(1), draw.randbytes(8)])
        content = content[:place] + junk + content[place + (len(junk) or 1) :] * (draw.random() < 0.9)
    return content


def pumped(draw, text, size, words=ODD_WORDS):
    """With one piece repeated to that many characters, which a reader that backtracks would never finish."""
    parts = text.splitlines(keepends=True) if draw.random() < 0.25 else re.findall(r"\w+|.", text, re.DOTALL)
    place = draw.randrange(len(parts) if draw.random() < 0.5 else min(len(parts), 20))
    own = "".join(parts[place : place + draw.randint(1, 4)])
    unit = draw.choice([own, own, draw.choice(MARKS), draw.choice(words) + draw.choice(["", *MARKS])]) or "1"
    return "".join([*parts[:place], unit * (size // len(unit)), draw.choice(["", "!"]), *parts[place:]])
