"""Settles a text file's encoding, and takes a census of its bytes on the way."""

import codecs
import gzip
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import IO, cast

import numpy as np

from census_mortality import limits
from census_mortality.problems import UnreadableError

# Half a line's limit, so that a line past the limit fills a whole block.
BLOCK_BYTES = limits.LINE_BYTES // 2
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
OTHER_FORMATS = (b"PK\x03\x04", b"PAR1", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")
# Neither is usual in western European text: an accent in UTF-8, or a word of another script.
UTF8_ACCENT = re.compile(rb"[\xc3-\xc5][\x80-\xbf]")
OTHER_SCRIPT = re.compile(rb"[\x80-\xff]{4}")
LINE_TOO_LONG = f"has a line longer than the limit of {limits.LINE_BYTES:,} bytes"


@dataclass
class ByteCounts:
    """Counts that show whether a file is a plain table. Those of marks are outside quotes."""

    is_utf8: bool = True
    has_utf8_letters: bool = False
    has_controls: bool = False
    first_foreign_block: bytes = b""
    separators: int = 0
    quoted_separators: int = 0
    line_feeds: int = 0
    returns: int = 0
    ends_in_quotes: bool = False
    tail: bytes = b""


def open_bytes(path: Path) -> IO[bytes]:
    if path.suffix.lower() == ".gz":
        return cast(IO[bytes], gzip.open(path, "rb"))
    return path.open("rb")


def marked_encoding(head: bytes) -> str | None:
    """The encoding that a file's first bytes prove."""
    if head.startswith(OTHER_FORMATS):
        raise UnreadableError("is not a text file, whatever its name says")
    for mark, encoding in MARKS:
        if head.startswith(mark):
            return encoding
    if head[1:200:2].count(0) > len(head[:200]) // 4:
        return "utf-16-le"
    if head[0:200:2].count(0) > len(head[:200]) // 4:
        return "utf-16-be"
    return None


def count_bytes(path: Path, separator: str) -> ByteCounts:
    counts = ByteCounts()
    decoder = codecs.getincrementaldecoder("utf-8")()
    unbroken = 0
    for block in _blocks(path):
        if counts.is_utf8 and not (block.isascii() and not decoder.getstate()[0]):
            try:
                counts.has_utf8_letters |= not decoder.decode(block).isascii()
            except UnicodeDecodeError as error:
                counts.is_utf8, counts.first_foreign_block = False, block
                counts.has_utf8_letters |= not error.object[: error.start].isascii()
        broken = b"\n" in block or b"\r" in block
        unbroken = 0 if broken else unbroken + len(block)
        if unbroken >= limits.LINE_BYTES:
            raise UnreadableError(LINE_TOO_LONG, row=counts.line_feeds + 1)
        counts.has_controls |= b"\x00" in block or b"\x1a" in block

        data = np.frombuffer(block, np.uint8)
        separators = int(np.count_nonzero(data == ord(separator)))
        if counts.ends_in_quotes or b'"' in block:
            quoted = np.logical_xor.accumulate(data == ord('"')) ^ counts.ends_in_quotes
            counts.ends_in_quotes = bool(quoted[-1])
            data = data * ~quoted
            inside = separators - int(np.count_nonzero(data == ord(separator)))
            counts.quoted_separators += inside
            separators -= inside
        counts.separators += separators
        counts.line_feeds += int(np.count_nonzero(data == 10))
        counts.returns += int(np.count_nonzero(data == 13)) if b"\r" in block else 0
        counts.tail = (counts.tail + block[-4096:])[-4096:]
    counts.is_utf8 &= not decoder.getstate()[0]
    return counts


def code_page(counts: ByteCounts) -> tuple[str, str]:
    """The Windows code page of a file that isn't UTF-8, and a warning that says which."""
    block = counts.first_foreign_block
    line = next((line for line in block.splitlines() if not line.isascii()), block)
    if counts.has_utf8_letters or UTF8_ACCENT.search(block):
        raise UnreadableError(
            "seems to mix UTF-8 with another encoding; save it as UTF-8, or set the var encoding"
        )
    # The Baltic page is the only one of Windows that can spell Māori.
    encoding = "cp1257" if "māori" in block.decode("cp1257", "replace").lower() else "cp1252"
    example = line.decode(encoding, "replace")[:80]
    if OTHER_SCRIPT.search(block):
        raise UnreadableError(
            "is in a code page that can't be told from its text; "
            "set the var encoding, as in {encoding: cp1251}",
            value=example,
        )
    return encoding, (
        f"is not UTF-8, so it was read as {encoding}: '{example}'. "
        "If that looks wrong, set the var encoding"
    )


def _blocks(path: Path) -> Iterator[bytes]:
    with open_bytes(path) as file:
        while block := file.read(BLOCK_BYTES):
            yield block
