"""From a file to the text of its one table: the encoding, and the sheet of a workbook or the block of a text."""

import os
import re
from typing import IO, TypeAlias

from .._text import decoded
from .cells import folded, is_value
from .options import SHEET, Options
from .questions import Question, check_limit, one_of
from .workbook import SIZE_LIMIT, sheets_of

File: TypeAlias = str | os.PathLike[str] | IO[str] | IO[bytes]
_CODE_PAGES = [f"cp{number}" for number in (1252, 1251, 1250, 1253, 1254, 1255, 1256, 932, 936, 949, 950, 850)]
_NOT_WESTERN = re.compile(rb"(?:[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d])[@-\xff]{0,20}")  # three accents, or no letter
_NOT_A_TABLE = re.compile(r'<\?xml|<html|<!DOCTYPE|%PDF|\s*(\[\s*)?\{\s*"')


def read_bytes(path: File) -> bytes:
    """All that is in a file, given by its path or already open."""
    try:
        if not hasattr(path, "read"):
            check_limit(os.path.getsize(path), SIZE_LIMIT, "bytes")
            with open(os.fspath(path), "rb") as file:
                return read_bytes(file)
        content = path.read(SIZE_LIMIT + 1)
    except (OSError, TypeError) as error:
        raise ValueError(f"The file cannot be opened ({error}). Check the path.") from error
    return content.encode(errors="replace") if isinstance(content, str) else content


def _text_of(content: bytes, encoding: str | None) -> str:
    try:
        text, is_certain = (content.decode(encoding), True) if encoding else decoded(content)
    except (UnicodeError, LookupError) as error:
        raise ValueError(f"The file is not {encoding} text ({error}). Pass another encoding=.") from None
    if "\0" in text or _NOT_A_TABLE.match(text):
        raise ValueError("No numbers were found: the file is binary, JSON or a web page. Save the data as CSV.")
    if not is_certain and (word := _NOT_WESTERN.search(content)):
        choices = {f"{word[0].decode(page, 'replace')}, in {page}": {"encoding": page} for page in _CODE_PAGES}
        raise Question("The file does not say how its letters are encoded. Which reading is right?", choices)
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _blocks(text: str) -> dict[str, str]:
    """The text under each heading like `[AM Values]`, after as many lines as stand above it."""
    headings = [*re.finditer(r"(?m)^\[([^\W\d][^]\n]*)\] *$", text[: 10**6])] if text.lstrip()[:1] == "[" else []
    ends = [*(each.start() for each in headings[1:100]), len(text)]
    spans = {each[1]: (each.end(), end) for each, end in zip(headings, ends, strict=False) if each[1].lower() != "end"}
    return {name: "\n" * text.count("\n", 0, start) + text[start:end] for name, (start, end) in spans.items()}


def _chosen(texts: dict[str, str], hidden: list[str], sheet: str | None, column: object) -> str:
    """The sheet that is named, or else the one visible sheet that has numbers, or the one with the heading `column`."""
    if sheet is not None:
        fitting = [name for name in texts if folded(name) == folded(sheet)]
    else:
        cells = {name: re.split("[\t\n]", text[:100_000].strip()) for name, text in texts.items() if name not in hidden}
        values = {name: sum(map(is_value, each)) for name, each in cells.items()}
        fitting = [name for name in cells if values[name] >= min(2, max(values.values()) or 1)]
        fitting = [name for name in fitting if folded(column) in map(folded, cells[name])] or fitting
    if len(fitting) != 1:
        cause = "Several sheets hold numbers." if fitting else "No visible sheet holds numbers."
        raise Question(cause if sheet is None else f"There is no sheet {sheet!r}.", one_of("sheet", fitting or texts))
    return texts[fitting[0]]


def open_text(content: bytes, options: Options, column: object, notes: list[str]) -> tuple[str, dict[str, str]]:
    """The text of the table, and that of each sheet or block of the file."""
    check_limit(len(content), SIZE_LIMIT, "bytes")
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):  # a zipped or an old-style workbook
        options.delimiter, (sheets, hidden) = SHEET, sheets_of(content, options.decimal)
        return _chosen(sheets, hidden, options.sheet, column), sheets
    text = _text_of(content, options.encoding).lstrip("\ufeff").rstrip("\x1a")
    if len(blocks := _blocks(text)) < 2 and options.sheet is None:
        return text, {}
    name = options.sheet or max(blocks, key=lambda name: len(blocks[name].strip()))
    notes.append(f"Only the block {name!r} was read.")
    return _chosen(blocks, [], name, column), blocks
