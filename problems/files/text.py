"""Bytes as lines of text, in whatever encoding a spreadsheet chose."""

import codecs
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.core.progress import checkpoint

CHUNK = 1 << 18
LONGEST_LINE = 50_000_000
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
ZIPPED = phrase("this is a zip archive or a workbook: unpack it, or save the sheet as CSV")
NOT_TEXT = {
    b"PK\x03\x04": ZIPPED,
    b"\xd0\xcf\x11\xe0": phrase("this is an Excel workbook: save the sheet as CSV"),
    b"\x93NUMPY": phrase("this is a numpy array, which only --matrix reads"),
}
# A few words cannot tell these apart, so the likeliest among our users comes first.
CODE_PAGES = (
    "cp1251",
    "cp1252",
    "cp1250",
    "cp866",
    "cp1253",
    "cp932",
    "gb18030",
    "cp949",
    "cp1255",
    "cp1256",
)


@dataclass(frozen=True)
class Text:
    """It is decoded as it is read, so that a large file is never held twice."""

    content: bytes
    encoding: str
    guessed: bool = False

    @classmethod
    def of(cls, content: bytes, encoding: str | None = None) -> Self:
        for mark, fault in NOT_TEXT.items():
            if content.startswith(mark):
                raise InputError(fault)
        if encoding := encoding or _unicode_form(content):
            return cls(content, encoding)
        return cls(content, _code_page(content), guessed=True)

    @property
    def remarks(self) -> list[str]:
        remark = phrase("took the text for {encoding} (--encoding names another)", encoding=self.encoding)
        return [remark] if self.guessed else []

    def lines(self) -> Iterator[str]:
        """Each ends in a line feed."""
        decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(self.encoding)(), translate=True)
        count, rest = 0, ""
        for start in range(0, len(self.content), CHUNK):
            checkpoint(phrase("Reading"), start / len(self.content))
            try:
                piece = decoder.decode(
                    self.content[start : start + CHUNK], start + CHUNK >= len(self.content)
                )
            except UnicodeError as error:
                before = self.content[start : start + getattr(error, "start", 0)]
                raise InputError(
                    phrase(
                        "line {line} is not {encoding} text; name the file's encoding with --encoding",
                        line=count + 1 + before.count(10),
                        encoding=self.encoding,
                    )
                ) from None
            if "\0" in piece:
                raise InputError(phrase("this is not a text file"))
            *whole, last = piece.replace("\ufeff", "").replace("\x1a", "").split("\n")
            for line in whole:
                yield f"{rest}{line}\n"
                rest = ""
            count, rest = count + len(whole), rest + last
            if len(rest) > LONGEST_LINE:
                raise InputError(
                    phrase(
                        "line {line} is longer than the limit of {limit:,} characters",
                        line=count + 1,
                        limit=LONGEST_LINE,
                    )
                )
        if rest:
            yield rest + "\n"


def _unicode_form(content: bytes) -> str | None:
    if marked := next((name for mark, name in MARKS.items() if content.startswith(mark)), None):
        return marked
    even, odd = content[0:2000:2].count(0), content[1:2000:2].count(0)
    if max(even, odd) > 10 * min(even, odd) and max(even, odd) > len(content[:2000]) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    if content.isascii() or content.startswith(codecs.BOM_UTF8) or b"\0" in content[:2000]:
        return "utf-8"
    words = _foreign_words(content)
    valid = sum(word.decode(errors="ignore").encode() == word for word in words)
    return "utf-8" if 2 * valid > len(words) else None  # then one bad line is a fault, not another encoding


def _foreign_words(content: bytes) -> list[bytes]:
    """The first few, from the chunks that have any."""
    words: list[bytes] = []
    for start in range(0, len(content), CHUNK):
        if not (chunk := content[start : start + CHUNK]).isascii():
            words += [word for word in re.findall(rb"[A-Za-z\x80-\xff]+", chunk) if not word.isascii()]
        if len(words) > 500:
            break
    return words[:500]


def _code_page(content: bytes) -> str:
    from charset_normalizer import from_bytes

    words = _foreign_words(content)
    sample = b" ".join(words)
    accented = sum(bool(re.search(rb"[A-Za-z]{2}", word)) for word in words)
    if 2 * accented > len(words):  # Latin words with an accent here and there
        return (
            "cp1250" if re.search(rb"[\x81\x8d\x8f\x90\x9d\x9f\xa5\xb9]|[a-z]\xb3[a-z]", sample) else "cp1252"
        )
    matches = from_bytes(sample, cp_isolation=list(CODE_PAGES))
    found = [(round(match.chaos, 1), name) for match in matches for name in match.could_be_from_charset]
    ranked = [(chaos, CODE_PAGES.index(name)) for chaos, name in found if name in CODE_PAGES]
    if re.fullmatch(rb"[ -~\xa0\xa8\xb8\xb9\xc0-\xff]*", sample) or not ranked:  # only Russian letters
        return CODE_PAGES[0]
    return CODE_PAGES[min(ranked)[1]]
