"""Bytes as lines of text, in whatever encoding a spreadsheet chose."""

import codecs
import io
import itertools
import re
from collections.abc import Iterator
from typing import Self

import numpy as np
from numpy.typing import NDArray

from problems.core.errors import InputError
from problems.core.frozen import frozen
from problems.core.phrases import phrase
from problems.core.progress import checkpoint
from problems.files.content import CHUNK, Content
from problems.files.samples import check_size

LONGEST_LINE = 50_000_000
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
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


@frozen()
class Text:
    """It is decoded as it is read, so that a large file is never held twice."""

    content: Content
    encoding: str
    guessed: bool = False

    @classmethod
    def of(cls, content: Content, encoding: str | None = None) -> Self:
        if encoding := encoding or _unicode_form(content):
            return cls(content, encoding)
        return cls(content, _code_page(content), guessed=True)

    @property
    def remarks(self) -> list[str]:
        remark = phrase("took the text for {encoding} (--encoding names another)", encoding=self.encoding)
        return [remark] if self.guessed else []

    def lines(self) -> Iterator[str]:
        """Each ends in a line feed."""
        for block in self.blocks():
            yield from (f"{line}\n" for line in block[:-1].split("\n"))

    def blocks(self) -> Iterator[str]:
        """Whole lines, many at a time."""
        decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(self.encoding)(), translate=True)
        done, rest, rest_size = 0, list[str](), 0
        for chunk in itertools.chain(self.content.chunks(), [b""]):
            checkpoint(phrase("Reading"), min(done / (self.content.size or 1), 1))
            try:
                piece = decoder.decode(chunk, not chunk)
            except UnicodeError as error:
                raise InputError(
                    phrase(
                        "line {line} is not {encoding} text; name the file's encoding with --encoding",
                        line=self._line_at(done + getattr(error, "start", 0)),
                        encoding=self.encoding,
                    )
                ) from None
            if "\0" in piece:
                raise InputError(phrase("this is not a text file"))
            piece = piece.replace("\ufeff", "").replace("\x1a", "")
            if end := piece.rfind("\n") + 1:
                yield "".join([*rest, piece[:end]])
                rest, rest_size = [], 0
            rest.append(piece[end:])
            done, rest_size = done + len(chunk), rest_size + len(piece) - end
            if rest_size > LONGEST_LINE:
                raise InputError(
                    phrase(
                        "line {line} is longer than the limit of {limit:,} characters",
                        line=self._line_at(done),
                        limit=LONGEST_LINE,
                    )
                )
        if rest_size:
            yield "".join([*rest, "\n"])

    def codes(self) -> Iterator[NDArray[np.uint8]]:
        """The bytes of whole lines, many at a time. For speed they are not decoded unless they must be."""
        start = self.content.start(CHUNK)
        if b"\0" in start or b"\n" not in start or "\n".encode(self.encoding)[-1:] != b"\n":
            yield from (np.frombuffer(block.encode(errors="replace"), np.uint8) for block in self.blocks())
            return
        with self.content.opened() as file:
            while chunk := file.read(CHUNK) + file.readline(LONGEST_LINE):
                checkpoint(phrase("Counting"), min(file.tell() / self.content.size, 1))
                yield np.frombuffer(chunk if chunk.endswith(b"\n") else chunk + b"\n", np.uint8)

    def count_rows(self, shortest: int, above: int = 0, comment: str = "#") -> int:
        """Quickly, and so roughly: the lines of that many bytes or more, but comments and those `above`."""
        rows = -above
        for codes in self.codes():
            ends = np.flatnonzero(codes == ord("\n"))
            starts = np.append(0, ends[:-1] + 1)
            lengths = ends - starts - (codes[ends - 1] == ord("\r"))
            rows += int(np.count_nonzero((lengths >= shortest) & (codes[starts] != ord(comment))))
            check_size(rows, 0)
        return max(rows, 0)

    def _line_at(self, place: int) -> int:
        return self.content.start(place).count(b"\n") + 1


def _unicode_form(content: Content) -> str | None:
    start = content.start(2000)
    if marked := next((name for mark, name in MARKS.items() if start.startswith(mark)), None):
        return marked
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > 10 * min(even, odd) and max(even, odd) > len(start) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    if start.startswith(codecs.BOM_UTF8) or b"\0" in start or not (words := _foreign_words(content)):
        return "utf-8"
    valid = sum(word.decode(errors="ignore").encode() == word for word in words)
    return "utf-8" if 2 * valid > len(words) else None  # then one bad line is a fault, not another encoding


def _foreign_words(content: Content) -> list[bytes]:
    """The first few, from the chunks that have any."""
    words: list[bytes] = []
    for chunk in content.chunks():
        if not chunk.isascii():
            words += [word for word in re.findall(rb"[A-Za-z\x80-\xff]+", chunk) if not word.isascii()]
        if len(words) > 500:
            break
    return words[:500]


def _code_page(content: Content) -> str:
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
