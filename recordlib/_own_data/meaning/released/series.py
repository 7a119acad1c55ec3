"""`read_series`: one column of a file, in the order of the file."""

from __future__ import annotations

import numpy as np

from ...._types import Array
from ...files.asking import CAUTION, NeedsOption, Notes
from ...files.cells import as_text
from ...files.source import File, Marks, open_table, read_bytes
from ...files.table import Table
from ...files.top import table_notes
from ..guesses import Guesses
from .beside import note_beside, note_left_behind
from .choosing import ask, find, read_column, unclear
from .stations import Station, check_stations, rows_named
from .timeline import Timeline, read_timeline, time_columns

_FAILURES = "If these are the dates of failures, use read_failures with start=."


def _begins_with_digits(table: Table, k: int) -> bool:
    return all(as_text(cell)[:1].isdecimal() for cell in table.sampled(k))


def _unasked(table: Table, guess: Guesses, notes: Notes) -> int | None:
    """The only column that can be meant, or None for the table's one row."""
    if table.is_one_row and len(guess.values) > 1 and "date" not in table.kinds:
        return None
    numbers = [k for k, kind in enumerate(table.kinds) if kind == "number"]
    if len(numbers) > 1:
        raise ask(table, "Several columns hold numbers.", "column", sorted(guess.values))
    if measured := [k for k in numbers if k in guess.measured] or guess.measured:
        if len(measured) > 1:
            raise ask(table, "Several columns hold durations.", "column", guess.values)
        return measured[0]
    times = [k for k, kind in enumerate(table.kinds) if kind in ("date", "duration")]
    if not numbers:
        raise unclear(f"Column {table.name(times[0])!r} holds dates, and no column holds measurements. {_FAILURES}")
    k, name = numbers[0], table.name(numbers[0])
    unread = [j for j, kind in enumerate(table.kinds) if kind == "text" and _begins_with_digits(table, j)]
    looks = f"{name!r} looks like a time, a row number or an identifier"
    if times and guess.is_plainly_a_label(k):
        cause = f"Column {table.name(times[0])!r} holds dates, and no column holds measurements: {looks}."
        raise ask(table, f"{cause} {_FAILURES}", "column", numbers)
    if unread and guess.is_plainly_a_label(k):
        raise ask(table, f"{looks}, and {table.name(unread[0])!r} is not understood.", "column", numbers)
    if times or unread:
        notes.say(f"{looks}, but no other column holds numbers.", CAUTION, "column", f"column={name!r} confirms it.")
    return k


def _possible_timelines(table: Table, guess: Guesses, columns: tuple[int, ...], notes: Notes) -> list[Timeline]:
    """The times of the rows: twice if day and month could be swapped, and not at all if they cannot be read."""
    try:
        try:
            return [read_timeline(table, guess, columns, None, Notes())] if columns else []
        except NeedsOption as question:
            if question.option != "dayfirst":
                raise
            return [read_timeline(table, guess, columns, dayfirst, Notes()) for dayfirst in (True, False)]
    except ValueError as error:
        cause = getattr(error, "cause", error)
        notes.say(f"The order of the rows could not be checked by {table.name(columns[0])!r}. {cause}")
        return []


def _note_order(table: Table, timelines: list[Timeline], notes: Notes) -> None:
    """Note rows that go back in time, however their dates are read."""
    steps = [np.diff(timeline.values[timeline.known]) for timeline in timelines]
    if not steps or not all((each < 0).any() for each in steps):
        return
    name, cure = timelines[0].name, "Records depend on the order: read_dated sorts the rows oldest first."
    if any((each <= 0).all() for each in steps):
        notes.say(f"The rows run newest first by {name!r}, and were left in that order.", CAUTION, cure=cure)
    else:
        line = table.body.lines[timelines[0].known][1:][steps[0] < 0][0]
        fact = f"The rows are out of order by {name!r}, first at line {line}, and were left so."
        notes.say(fact, CAUTION, cure=cure, line=line)


def read_series(
    path: File,
    column: str | int | None = None,
    *,
    station: Station | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    missing: Marks = (),
) -> Array:
    """Read one column of a text file or a workbook, in the order of the file.

    Cells that are missing, flagged or skipped are reported in one `DataWarning`. So are rows that a
    time column shows to be out of order, rows from several stations, and a column of states or
    counts that is left behind. The rules and the limits of size are in docs/files.md.

    Parameters
    ----------
    path : path or open file
        A CSV, TSV or space-aligned text file, or an .xlsx, .xls or .ods workbook.
    column : str or int, optional
        A name, in any case, or a position from 1. Needed if several columns hold numbers.
    station : str, list of str, or dict, optional
        Keep only the rows of this station, or of these. ``{"site": "A"}`` also names its column.
    sheet, decimal, delimiter, encoding, missing : optional
        As in `read_table`.

    Returns
    -------
    ndarray
        The values, with NaN where one is missing. Durations such as ``1:52.4`` are in seconds, or
        in hours if any reaches a day; the warning names the unit.

    See Also
    --------
    read_dated : The same values with their times, oldest first.
    read_table : Every column, as a DataFrame.

    Examples
    --------
    >>> from io import StringIO
    >>> rl.read_series(StringIO("Year;Flow\\n1990;1.250,5\\n1991;980,25"), "flow").tolist()
    [1250.5, 980.25]
    """
    options = {"sheet": sheet, "decimal": decimal, "delimiter": delimiter, "encoding": encoding}
    table = open_table(read_bytes(path), column=column, missing=missing, **options)
    guess, notes = Guesses(table), table_notes(table, column)
    k = _unasked(table, guess, notes) if column is None else find(table, column, "column", sorted(guess.values))
    if station is not None:
        table = rows_named(table, guess, station)
    values, _ = read_column(table, k, notes)
    if k is not None:
        note_beside(table, guess, k, values, notes)
        columns = time_columns(table, guess, None, k)
        timelines = _possible_timelines(table, guess, columns, notes)
        times = timelines[0].values if timelines else None
        if station is None and (question := check_stations(table, guess, [k, *columns], times, notes)):
            notes.say(f"{question.cause} They were read as one series.", CAUTION, "station", "station= picks one.")
        _note_order(table, timelines, notes)
        if column is None and guess.is_date(k):
            advice = "If they are the dates of failures, use read_failures."
            notes.say("These numbers look like dates.", CAUTION, cure=advice)
        note_left_behind(table, guess, k, notes)
    notes.report("values" if k is None else table.name(k))
    return values
