"""What other columns show about the one that is read: a total of part of a year, a wide table, a unit, a state."""

import numpy as np

from ...._types import Array
from ...files.asking import CAUTION, Notes, quoted
from ...files.cells import UNIT, as_text
from ...files.table import Table
from ...files.top import ONE_COLUMN
from .. import headings
from ..guesses import Guesses
from ..remarks import note_day_columns, note_part_rows
from .choosing import read_column

_MOST_CELLS = 200_000  # a table of yearly totals is small
_MOST_STATES = 6


def _note_part_rows(table: Table, guess: Guesses, k: int, values: Array, notes: Notes) -> None:
    """Note the rows that have a value in column `k` but lack the months or quarters beside it."""
    others = [j for j in guess.values if j != k and j not in guess.timing and not guess.is_identifier(j)]
    others = [other for other in others if other or not guess.is_row_number(other)]
    if len(others) < 2 or len(others) * len(values) > _MOST_CELLS or len(others) > 400:
        return
    found = []
    for other in others:
        try:
            found.append(read_column(table, other, Notes())[0])
        except ValueError:
            continue  # a column that was not asked for may hold anything
    note_part_rows(values, guess.words(k), found, table.body.lines, notes)


def _note_wide_layout(table: Table, guess: Guesses, k: int, notes: Notes) -> None:
    """Note a table in which column `k` is only a part of the series, because time also runs across the page."""
    if table.heading(k) and len(table.matches(table.heading(k))[1]) > 1:
        notes.say(f"Another column has the same heading, and may continue this one. {ONE_COLUMN}", CAUTION)
    elif any(len(way) == 2 and guess.is_year(way[0]) for way in guess.times[:1]):
        note_day_columns(len(guess.measured), notes)


def _note_changing_unit(table: Table, guess: Guesses, notes: Notes) -> None:
    """Note a column of units that is not the same in every row."""
    for k in guess.groups:
        if guess.words(k) & {"unit", "units", "einheit", "unite", "unidad", "uom"}:
            units = sorted({text for text in table.body.cells(k).distinct if UNIT.fullmatch(text)})
            if len(units) > 1:
                fact = f"Column {table.name(k)!r} gives several units ({quoted(units, 5)}); none was converted."
                notes.say(fact, CAUTION)


def note_beside(table: Table, guess: Guesses, k: int, values: Array, notes: Notes) -> None:
    """Note all that the other columns show about column `k`."""
    _note_part_rows(table, guess, k, values, notes)
    _note_wide_layout(table, guess, k, notes)
    _note_changing_unit(table, guess, notes)


def note_left_behind(table: Table, guess: Guesses, k: int, notes: Notes) -> None:
    """Name the columns that could say what a row stands for: a few codes that repeat or, with no times, any counts."""
    stations = headings.STATION | headings.PLACE  # which have a note of their own
    others = [j for j in range(min(table.width, 50)) if j not in {k, *guess.timing} and not guess.names_a(j, stations)]
    is_small, found = len(table.body.lines) * table.width <= _MOST_CELLS, []
    for j in others:
        cells = table.body.cells(j).texts().tolist() if is_small else [*map(as_text, table.sampled(j))]
        codes = list(dict.fromkeys(cells))
        counts = not guess.times and all(map(str.isdecimal, codes)) and (np.diff([*map(float, cells)]) <= 0).any()
        if len(codes) > 1 and (counts or len(codes) <= min(_MOST_STATES, len(cells) - 1)):
            found.append(f"{table.name(j)!r} ({quoted(codes, 3)})")
    if found:
        fact = f"Columns that may give each row a state or a count were left behind: {', '.join(found[:5])}."
        notes.say(fact, CAUTION, cure="If they do, take them from read_table.")
