"""`read_dated`: one column of a file with its times, oldest first."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ...._types import Array
from ...files.asking import CAUTION, NOTE, Notes
from ...files.moments import moments
from ...files.source import File, Marks, open_table, read_bytes
from ...files.table import Table
from ...files.top import has_years_across, table_notes
from .. import headings
from ..guesses import Guesses
from ..remarks import note_absent_years, note_sorted
from ..time_scale import seconds_of_years
from .beside import note_beside
from .choosing import ask, find, read_column, unclear
from .stations import Station, check_stations, rows_named
from .timeline import TimeColumns, Timeline, read_timeline, time_columns

if TYPE_CHECKING:
    import pandas as pd

_NUMBERING = (
    headings.NAMING | headings.STATION | headings.SYSTEM | headings.FAILURE | headings.YEAR | {"n", "i", "event"}
)


def _value_column(table: Table, guess: Guesses, column: str | int | None, time: TimeColumns | None) -> int:
    if column is not None:
        return find(table, column, "column", guess.values)
    timing = () if time is None else time_columns(table, guess, time, None)
    likely = [k for k in guess.measured if k not in timing]
    if len(likely) == 1:
        return likely[0]
    if likely:
        raise ask(table, "Several columns hold numbers.", "column", likely)
    others = [k for k in guess.values if k not in (timing or time_columns(table, guess, None, None))]
    if len(others) == 1 and guess.words(others[0]) and not guess.words(others[0]) & _NUMBERING:
        return others[0]  # it counts 1, 2, 3, but is headed like a measurement
    if others:
        raise ask(table, "The numbers all look like times, row numbers or identifiers.", "column", others)
    raise unclear("The file holds times but no measurements. If these are the dates of failures, use read_failures.")


def _index(timeline: Timeline, times: Array) -> pd.Index:
    import pandas as pd

    if timeline.in_years and not (times % 1).any():
        return pd.Index(times.astype(np.int64), name="year")
    return pd.DatetimeIndex(moments(seconds_of_years(times) if timeline.in_years else times), name="date")


def _in_order(table: Table, timeline: Timeline, notes: Notes) -> np.ndarray:
    """The rows that have a time, oldest first."""
    lines, rows = table.body.lines, np.flatnonzero(timeline.known)
    notes.add("Rows with no time, or with a day that does not exist, left out", lines[~timeline.known])
    steps = np.diff(timeline.values[rows])
    if (steps < 0).any():
        newest_first = bool((steps <= 0).all())
        rows = rows[::-1] if newest_first else rows[np.argsort(timeline.values[rows], kind="stable")]
        note_sorted(notes, newest_first=newest_first)
    repeated = rows[1:][np.diff(timeline.values[rows]) == 0]
    notes.add("Repeated times, all kept", np.sort(lines[repeated]))
    return rows


def read_dated(
    path: File,
    column: str | int | None = None,
    time: TimeColumns | None = None,
    *,
    dayfirst: bool | None = None,
    station: Station | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    missing: Marks = (),
) -> pd.Series:
    """Read one column of a text file or a workbook with its years or dates, oldest first.

    One `DataWarning` reports rows that were sorted, absent years, repeated times, and all that
    `read_series` reports. Stations whose periods overlap are refused until `station` picks one.

    Parameters
    ----------
    path : path or open file
        A CSV, TSV or space-aligned text file, or an .xlsx, .xls or .ods workbook.
    column : str or int, optional
        A name or a position from 1. Needed if several columns hold measurements.
    time : str or int, or a list of them, optional
        The column of years or dates, if it is not found unasked. A list gives the year, month and
        day, or a date and the time of day.
    dayfirst : bool, optional
        Whether ``01/02/2021`` is 1 February. Needed only if no date in the column settles it.
    station : optional
        As in `read_series`.
    sheet, decimal, delimiter, encoding, missing : optional
        As in `read_table`.

    Returns
    -------
    pandas.Series
        The values, NaN where one is missing, indexed by whole years or by dates. A year with no row
        in the file has none here. ``.attrs["unit"]`` is the unit, if the cells showed one.

    See Also
    --------
    annual_maxima : One value a year from daily readings.

    Examples
    --------
    >>> from io import StringIO
    >>> peaks = rl.read_dated(StringIO("year,peak\\n1990,20\\n1991,31\\n1992,25"))
    >>> peaks.to_dict()
    {1990: 20.0, 1991: 31.0, 1992: 25.0}
    >>> rl.upper_records(peaks).labels.tolist()
    [1990, 1991]
    """
    import pandas as pd

    options = {"sheet": sheet, "decimal": decimal, "delimiter": delimiter, "encoding": encoding}
    table = open_table(read_bytes(path), column=column, missing=missing, **options)
    guess = Guesses(table)
    if column is None and has_years_across(table):
        raise unclear("The years run across the top of the table. Transpose it, so that each year has a row.")
    k = _value_column(table, guess, column, time)
    columns = time_columns(table, guess, time, k)
    if not columns:
        raise unclear(
            "No column of years or dates was found. "
            "Pass time= its name or position, or use read_series to take the rows in the order of the file."
        )
    if station is not None:
        table = rows_named(table, guess, station)
    notes = table_notes(table, column)
    timeline = read_timeline(table, guess, columns, dayfirst, notes)
    if not timeline.known.any():
        raise unclear(f"Column {timeline.name!r} holds no years or dates. Pass time= another.")
    if station is None and (question := check_stations(table, guess, [k, *columns], timeline.values, notes)):
        raise question
    values, unit = read_column(table, k, notes)
    note_beside(table, guess, k, values, notes)
    if column is None and len(values) > 4 and guess.is_row_number(k):
        notes.say("The values rise or fall by 1 in every row, like row numbers.", CAUTION)
    rivals = [j for j, *_ in guess.times if j not in (k, *columns) and guess.is_date(j) and guess.filled(j) > 0.5]
    if time is None and rivals and guess.is_date(columns[0]):
        fact = f"The times are those of {timeline.name!r}, not {table.name(rivals[0])!r}."
        notes.say(fact, NOTE, "time", "time= changes that.")
    rows = _in_order(table, timeline, notes)
    dated = pd.Series(values[rows], index=_index(timeline, timeline.values[rows]), name=table.name(k))
    dated.attrs["unit"] = unit
    note_absent_years(dated, notes)
    notes.report(table.name(k))
    return dated
