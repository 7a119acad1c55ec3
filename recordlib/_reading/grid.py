"""A text as rows of cells, by the file's line numbers. pandas cuts the bulk of them."""

import csv
import io
import re
from collections.abc import Collection
from contextlib import suppress
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd

from .aligned import with_tabs
from .cells import COMMENT
from .delimiters import find_delimiter
from .options import SHEET, Options
from .questions import check_limit, note_at
from .workbook import CELL_LIMIT

LINE_LIMIT = 100_000  # characters
ROW_LIMIT, COLUMN_LIMIT = 10_000_000, 16_384
LEFT_OUT = "\x1e"  # a line that the user skips, or that was joined to the one above
LINE_BREAK, DITTO = "\x1d", "〃"  # they stand in for what would mislead pandas within a cell
_LINE_WITH_DIGIT = re.compile(rf'(?m)^(?! *"?(?:{COMMENT}))[^\n\d]*+\d.*')
_KEY = re.compile(r"[^\W\d][\w ]*: ")  # as in Station: 12345
_USUAL_GAPS = ("", "NA", "N/A", "NaN", "nan", "#N/A", "-", "---")  # these are no reason to read a cell at a time
Row = list[str]


def _head(text: str) -> list[re.Match[str]]:
    """The first lines that could be data: a thousand, or fewer if they are long."""
    if not (head := [*islice(_LINE_WITH_DIGIT.finditer(text), 1000)]):
        raise ValueError("No numbers or dates were found in the file.")
    return head[: max(10, 200_000 // len(head[-1][0]))]


def _sample(text: str) -> tuple[str, list[str]]:
    """The nearest words above the data, and some rows. Prose has keys, or stands alone, or has fewer digits."""
    head = _head(text)
    head = [found for found in head if not _KEY.match(found[0])] or head
    head = [x for x in head if text[x.start() - 2 : x.start()].strip() or text[x.end() : x.end() + 2].strip()] or head
    density = np.array([sum(map(str.isdecimal, found[0])) / len(found[0].strip()) for found in head])
    rows = [head[k] for k in np.flatnonzero(density >= np.quantile(density, 0.75) / 3)]
    worded = [line for line in text[: rows[0].start()].split("\n")[-20:] if re.match(r"[^\w(]*[^\W\d]", line)]
    return "" if not worded or _KEY.match(worded[-1]) else worded[-1][:2000], [found[0] for found in rows]


def _measured(text: str, separator: str) -> tuple[np.ndarray, int]:
    """Where each line ends, after a line 0, and the most cells that one may have. It checks the limits."""
    characters = np.frombuffer(text.encode("ascii", "replace"), dtype=np.uint8)
    ends = np.append(-1, np.flatnonzero(characters == ord("\n")))
    lengths = np.diff(ends) - 1
    rows = int(np.count_nonzero(lengths))
    check_limit(rows - 1, ROW_LIMIT, "rows")
    check_limit(lengths.max(), LINE_LIMIT, f"characters in line {lengths.argmax() + 1}")
    width = int(np.diff(np.searchsorted(np.flatnonzero(characters == ord(separator)), ends)).max()) + 1
    check_limit(width * rows, 2 * CELL_LIMIT, "cells, filled or empty")
    return ends, width


def _with_quotes_settled(text: str, separator: str, notes: list[str]) -> str:
    """Quotes that all stand alone in their cells are dittos. A quoted cell of several lines is put on one."""
    edge, lines = re.escape(separator) + r"\n", text.split("\n")
    if not re.search(rf'[^{edge}]"|"[^{edge}]', text):
        notes += note_at("Ditto marks, kept", [k for k, line in enumerate(lines, 1) if '"' in line])
        return text.replace('"', DITTO)
    rows, first = csv.reader(lines, delimiter=separator, skipinitialspace=True), 0
    with suppress(csv.Error):  # a cell is too long, which is the limit's to say
        for row in rows if any(line.count('"') % 2 for line in lines) else ():
            if len(spanned := lines[first : rows.line_num]) > 1:
                are_rows = min(each.count(separator) for each in spanned) >= max(1, len(row) - 1)
                if are_rows or rows.line_num == len(lines):
                    raise ValueError(f"Line {first + 1} opens a quote that encloses other rows. Close or remove it.")
                lines[first : rows.line_num] = [LINE_BREAK.join(spanned), *[LEFT_OUT] * len(spanned[1:])]
            first = rows.line_num
        return "\n".join(lines)
    raise ValueError(f"Line {first + 1} opens a quoted cell over the limit of {LINE_LIMIT:,} characters. Shorten it.")


class Grid:
    """Each line of `text` is one row, and is counted from 1. It settles the delimiter in `options`."""

    def __init__(self, text: str, options: Options, notes: list[str]):
        text = text if text.endswith("\n") else f"{text}\n"
        if options.skip:
            lines = text.split("\n")[:-1]
            skipped = {line for each in options.skip for line in each[: len(lines)]}
            text = "".join(f"{LEFT_OUT if k in skipped else line}\n" for k, line in enumerate(lines, 1))
        above, sample = _sample(text)
        if re.search("[,;\t]", above) and all(re.fullmatch(r'"([^"]|"")*+"', line) for line in (above, *sample[:20])):
            # A spreadsheet that took each whole row for one cell has put it in quotes.
            text = re.sub(r'(?m)^"(.*)"$', lambda row: row[1].replace('""', '"'), text)
            above, sample = _sample(text)
        if options.delimiter is None:
            options.delimiter = find_delimiter(above, sample, options.decimal)
        self.separator = {" ": "\t", SHEET: "\t", "": "\x1f"}.get(options.delimiter, options.delimiter)
        quoting = csv.QUOTE_NONE if options.delimiter in (" ", SHEET) else csv.QUOTE_MINIMAL
        self._dialect: dict[str, Any] = {"delimiter": self.separator, "quoting": quoting, "skipinitialspace": True}
        self.text, (self.ends, self.width) = text, _measured(text, self.separator)
        if options.delimiter == " ":
            self.text = with_tabs(text.expandtabs(), above, [row.expandtabs() for row in sample])
        elif '"' in text and options.delimiter != SHEET:
            self.text = _with_quotes_settled(text, self.separator, notes)
        if self.text is not text:
            self.ends, self.width = _measured(self.text, self.separator)
        check_limit(self.width * (len(sample) > 1), COLUMN_LIMIT, "columns")  # a lone row is a series, of any length

    def row(self, line: int) -> Row:
        cells = next(csv.reader([self.text[self.ends[line - 1] + 1 : self.ends[line]]], **self._dialect))
        return [" ".join(cell.split()) for cell in cells] + [""] * (self.width - len(cells))

    def head(self) -> dict[int, Row]:
        """The first rows that are not empty, by their lines."""
        ends = self.ends[self.ends <= _head(self.text)[-1].end()]
        return {line: row for line in (np.flatnonzero(np.diff(ends) > 1) + 1).tolist() if any(row := self.row(line))}

    def rows(self, lines: np.ndarray, numeric: Collection[int] = (), decimal: str = ".") -> pd.DataFrame:
        """The rows at these lines, as text. A column that is `numeric` comes as numbers if all its cells are plain."""
        breaks = np.flatnonzero(np.diff(lines) > 1)
        starts, ends = self.ends[lines[[0, *breaks + 1]] - 1] + 1, self.ends[lines[[*breaks, -1]]] + 1
        text = "".join(self.text[start:end] for start, end in zip(starts, ends, strict=True))
        texts = {k: object for k in range(self.width) if k not in numeric}
        options = {"names": range(self.width), "dtype": texts, "decimal": decimal, "skip_blank_lines": False}
        options |= {"keep_default_na": False, "na_values": dict.fromkeys(numeric, _USUAL_GAPS), "low_memory": False}
        rows = pd.read_csv(io.BytesIO(text.encode()), **self._dialect, **options).set_axis(lines)
        columns = {k: x if x.dtype.kind in "if" else _stripped(x, is_text=k in texts) for k, x in rows.items()}
        return pd.DataFrame(columns, copy=False)


def _stripped(cells: pd.Series, *, is_text: bool) -> pd.Series:
    texts = [*map(str.strip, (cells if is_text else cells.fillna("").astype(str)).tolist())]
    if LINE_BREAK in (joined := "".join(texts)) or DITTO in joined:
        texts = [text.replace(LINE_BREAK, "\n").replace(DITTO, '"') for text in texts]
    return pd.Series(texts, cells.index, dtype=object)
