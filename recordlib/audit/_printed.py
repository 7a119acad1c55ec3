"""What a paper prints, read from a CSV file or a DataFrame. The numbers stay text, since their last place matters."""

import csv
import io
import re
from decimal import Decimal
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from .._text import decoded

Printed = dict[tuple[str, str], str]  # by place and item; the text of an illegible number is empty

_COLUMNS = "where", "item", "printed"
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d\d?)?%?", re.ASCII)
_DECIMAL_COMMA = re.compile(r"(?<!\d)0,|,(?!\d{3}(?!\d))")  # a comma that cannot set off thousands


class Shortened(str):
    """The digits of a float, which has lost any trailing zeros that the paper printed."""


def label(name: object) -> str:
    return "" if pd.isna(name) else " ".join(str(name).split())


def read_printed(source: str | PathLike[str] | pd.DataFrame) -> Printed:
    rows = _rows(source)
    texts = " ".join(label(number) for *_, number in rows)
    commas = "." not in texts and bool(_DECIMAL_COMMA.search(texts))
    cells: Printed = {}
    for where, item, number in rows:
        key = label(where), label(item)
        if not all(key) or key in cells:
            raise ValueError(f"Each number needs a where and an item, and no two the same pair. Mend the row {key}.")
        cells[key] = _digits(number, key, decimal_comma=commas)
    if not cells:
        raise ValueError("There are no printed numbers. Add a row for each, under where,item,printed.")
    return cells


def _rows(source: str | PathLike[str] | pd.DataFrame) -> list[list[Any]]:
    """The place, item and number of each row that is not blank."""
    if isinstance(source, pd.DataFrame):
        frame = source.reset_index(allow_duplicates=True) if any(source.index.names) else source
        table = [list(frame.columns), *zip(*(column.array for _, column in frame.items()), strict=True)]
    elif isinstance(source, str | PathLike):
        table = _csv_rows(Path(source))
    else:
        raise ValueError(f"Give the printed numbers as a CSV file or a DataFrame, not a {type(source).__name__}.")
    heading, *rows = [row for row in table if any(map(label, row))] or [[]]
    names = [label(name).lower() for name in heading]
    if any(names.count(name) != 1 for name in _COLUMNS):
        raise ValueError(
            f"The columns must include where, item and printed, once each, but are {names}. Give each number a row, "
            "such as: Table 1,coverage m=5,0.950. DataFrame.melt makes such rows of a table in the paper's layout."
        )
    named = [place for place, name in enumerate(names) if name]
    for row in rows:
        if len(row) <= max(map(names.index, _COLUMNS)) or any(map(label, row[named[-1] + 1 :])):
            raise ValueError(f"The row {row} does not fit the heading. Fill it, and quote any text that has a comma.")
    return [[row[names.index(name)] for name in _COLUMNS] for row in rows]


def _csv_rows(path: Path) -> list[Any]:
    if not path.is_file():
        raise ValueError(f"There is no file {str(path)!r} in {Path.cwd()}. Check its name and its folder.")
    text = decoded(path.read_bytes())[0]
    if "\0" in text:
        raise ValueError(f"{path.name} is not a text file. Save it as CSV, in UTF-8.")
    delimiter = max(",;\t", key=text.lstrip().partition("\n")[0].count)
    return [*csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)]


def _digits(number: Any, key: tuple[str, str], *, decimal_comma: bool) -> str:
    text = re.sub("[−–]", "-", label(number)).replace(" %", "%")
    if text and pd.api.types.is_float(number):
        text = f"{float(text):.12g}"
    digits = text.replace(",", ".") if decimal_comma else text
    if digits and not _NUMBER.fullmatch(digits):
        raise ValueError(
            f"{key[1]!r} under {key[0]!r} is {text!r}, which is not one plain number. Write it like 1234.50, "
            "1.2e-5 or 95.0%, with no mark for thousands, or leave it empty if it is illegible."
        )
    if digits.endswith("%"):
        return str(Decimal(digits[:-1]).scaleb(-2))
    return Shortened(digits) if pd.api.types.is_float(number) else digits


def numbers_under(cells: Printed, where: str) -> dict[str, float]:
    """The numbers of one table or example, by item; NaN where illegible."""
    found = {item: float(text or "nan") for (place, item), text in cells.items() if place == where}
    if not found:
        places = ", ".join(map(repr, dict.fromkeys(place for place, _ in cells)))
        raise ValueError(f"The paper has no numbers under {where!r}. Choose from {places}.")
    return found
