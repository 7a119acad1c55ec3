"""What there is to say about a table as a whole, and above all about the rows at its top."""

import numpy as np

from .asking import CAUTION, Notes, short
from .cells import YEAR, as_number, as_text, is_limit
from .dates import kind_of_value
from .layout import is_format
from .rows import Row, cell_at, filled_width
from .table import Table

ONE_COLUMN = "Put the series in one column, with one row for each time."


def table_notes(table: Table, column: str | int | None) -> Notes:
    """What there is to say about the rows of the table, when `column` was asked for."""
    layout, notes = table.layout, Notes()
    notes.include(table.body.notes)
    named_in = table.matches(column)[0] if isinstance(column, str) else layout.header
    units = [row for row in layout.labels if named_in and row.line > named_in.line and not is_format(row)]
    notes.add("Rows under the column names, taken as units", [row.line for row in units])
    like_data = [row.line for row in layout.labels if row not in units and _is_like_data(table, row)]
    notes.add("Rows above the data that hold numbers, taken as headings", like_data)
    if layout.width == 1 and named_in and any(row.line == named_in.line - 1 for row in layout.labels):
        notes.say(
            f"Line {named_in.line}, {short(named_in.cells[0])}, was taken as the name of the column.",
            line=named_in.line,
        )
    elif layout.header and not isinstance(column, str):
        line = layout.header.line
        if any(row.line == line - 1 and filled_width(row) == layout.width for row in layout.labels):
            notes.say(f"Line {line}, and not the line above it, was taken as the names of the columns.", line=line)
    if _year_ends_heading(table):
        first = as_text(table.sampled(0)[0])
        notes.say(f"The first value, {first}, may be the end of the heading. If so, join the two lines.")
    if has_years_across(table):
        notes.say(f"The first row looks like years across the top, and was read as data. {ONE_COLUMN}", CAUTION)
    notes.include(table.remarks)
    return notes


def _is_like_data(table: Table, row: Row) -> bool:
    """Whether a row above the data could be a first row with a slip in it, rather than `Station, 3335500`."""
    if is_format(row) or row.comment:
        return False
    if all(is_limit(cell_at(row, k)) for k in table.layout.numeric):
        return True
    if row is table.layout.header and any(as_number(cell_at(row, k)) for k in table.layout.numeric):
        return any(number and not number.affix for number in map(as_number, row.cells))
    return kind_of_value(row.cells[0]) == table.kinds[0] and (filled_width(row) > 1 or table.width == 1)


def has_years_across(table: Table) -> bool:
    """Whether the first row is like `Station, 2001, 2002, 2003`."""
    cells = [as_text(cell) for cell in table.sample[0].cells[1:]] if table.sample else []
    years = [int(cell) for cell in cells if YEAR.fullmatch(cell)]
    return len(years) == len(cells) > 2 and set(np.diff(years).tolist()) in ({1}, {-1})


def _year_ends_heading(table: Table) -> bool:
    """Whether a lone column opens with a year, as under `level since`, and no other value is anywhere near it."""
    first, *others = table.sampled(0) or [""]
    if table.width > 1 or " " not in table.heading(0) or not YEAR.fullmatch(as_text(first)):
        return False
    return not any(500 < value < 8000 for x in others if (number := as_number(x)) for value in number.readings.values())
